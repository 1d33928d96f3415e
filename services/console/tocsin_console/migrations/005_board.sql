CREATE INDEX ON timeline (centre, seq);

ALTER TABLE incidents ADD changed_at timestamptz;
CREATE INDEX ON incidents (centre, number) WHERE status = 'open';

-- What an event raised and none has settled. `about` is a service, a role or a message.
CREATE TABLE troubles (
    incident text COLLATE "C",
    kind text,
    about text,
    event text NOT NULL,
    at timestamptz NOT NULL,
    why text NOT NULL,
    PRIMARY KEY (incident, kind, about)
);

CREATE TABLE troubles_seen (
    incident text COLLATE "C",
    trouble text,
    by text NOT NULL,
    PRIMARY KEY (incident, trouble)
);
CREATE INDEX ON troubles_seen (trouble);
