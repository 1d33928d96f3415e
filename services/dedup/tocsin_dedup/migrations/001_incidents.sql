CREATE TABLE incidents (
    centre text COLLATE "C",
    number bigint,
    open boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, number)
);
CREATE INDEX ON incidents (number) WHERE open;

-- The key also serves a search by the sender's id alone.
CREATE TABLE alarms (
    centre text COLLATE "C",
    id text COLLATE "C",
    source text COLLATE "C",
    incident bigint NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id, source)
);
CREATE INDEX ON alarms (incident);

-- The digest of a message's text tells a repeat from another message with the same id.
CREATE TABLE logged_messages (
    centre text COLLATE "C",
    incident bigint,
    id text COLLATE "C",
    digest text NOT NULL,
    -- The incident that logged it, before any merge.
    origin bigint NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, incident, id)
);

CREATE TABLE waiting_messages (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);

-- A second copy of an alarm skips the classifier, so it can arrive before the first.
CREATE TABLE early_copies (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);

-- This centre's side of each transfer to or from another centre. Live ones are undecided.
CREATE TABLE transfers (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON transfers (centre) WHERE live;
