-- Open incidents, with the dispatcher of each service. Loads are summed from these on loading.
CREATE TABLE cases (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON cases (centre) WHERE live;

-- One row for each dispatcher.
CREATE TABLE duties (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
