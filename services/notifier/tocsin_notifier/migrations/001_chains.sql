-- A chain stays live until its incident closes, which is what keeps a rule from firing twice.
CREATE TABLE chains (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON chains (centre) WHERE live;

-- An acknowledgement link names its chain, but no centre.
CREATE UNIQUE INDEX ON chains (id);

-- So that a chain is never started by hand for an incident that has just been closed.
CREATE TABLE ended_incidents (centre text, id text, PRIMARY KEY (centre, id));
