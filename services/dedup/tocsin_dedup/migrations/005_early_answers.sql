-- A caller's answers that overtook their alarm.
CREATE TABLE early_answers (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON early_answers (centre) WHERE live;
