-- The roll calls that were unfinished when their incidents ended, until all are accounted for.
CREATE TABLE roll_calls (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON roll_calls (centre) WHERE live;
