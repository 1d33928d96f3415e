-- Topics are not ordered against each other, so no table here refers to another.

CREATE TABLE incidents (
    id text COLLATE "C" PRIMARY KEY,
    centre text NOT NULL,
    number bigint NOT NULL,
    status text NOT NULL,
    merged_into text COLLATE "C",
    doc json NOT NULL
);
CREATE INDEX ON incidents (centre, number);
CREATE INDEX ON incidents (merged_into) WHERE merged_into IS NOT NULL;

-- The classifier's event brings the alarm and its typing, and dedup's the incident.
CREATE TABLE alarms (
    centre text COLLATE "C",
    key text COLLATE "C",
    id text NOT NULL,
    at timestamptz NOT NULL,
    received_at timestamptz NOT NULL,
    seq bigserial,
    incident text COLLATE "C",
    typed_at timestamptz,
    doc json,
    typing json,
    PRIMARY KEY (centre, key)
);
CREATE INDEX ON alarms (incident);

-- No dispatcher means that the incident waits for one.
CREATE TABLE assignments (
    incident text COLLATE "C",
    service text,
    dispatcher text,
    PRIMARY KEY (incident, service)
);

CREATE TABLE duty (centre text, dispatcher text, on_duty boolean NOT NULL, PRIMARY KEY (centre, dispatcher));

-- `named` is the incident as the sender named it. The router's event may come before the message.
CREATE TABLE messages (
    id text COLLATE "C",
    incident text COLLATE "C",
    named text,
    queued boolean NOT NULL DEFAULT false,
    doubtful boolean NOT NULL DEFAULT false,
    seq bigserial,
    at timestamptz,
    doc json,
    typing json,
    PRIMARY KEY (id, incident)
);
CREATE INDEX ON messages (incident);
CREATE INDEX ON messages (at) WHERE doubtful;

-- From imported reports. A unit that went out twice has two runs.
CREATE TABLE unit_times (
    incident text COLLATE "C",
    run integer,
    unit text NOT NULL,
    name text,
    dispatched timestamptz,
    en_route timestamptz,
    at_scene timestamptz,
    transport timestamptz,
    at_hospital timestamptz,
    available timestamptz,
    PRIMARY KEY (incident, run)
);

-- An entry belongs to an incident or, where that is not known, to an alarm. With neither, it is
-- about the whole centre.
CREATE TABLE timeline (
    seq bigserial PRIMARY KEY,
    centre text NOT NULL,
    event text NOT NULL,
    incident text COLLATE "C",
    alarm text COLLATE "C",
    at timestamptz NOT NULL,
    type text NOT NULL,
    data json NOT NULL
);
CREATE INDEX ON timeline (incident);
CREATE INDEX ON timeline (seq) WHERE type = 'message.corrected';
CREATE INDEX ON timeline (centre, alarm) WHERE alarm IS NOT NULL;

CREATE TABLE dead_letters (
    id text COLLATE "C" PRIMARY KEY,
    seq bigserial,
    centre text NOT NULL,
    at timestamptz NOT NULL,
    service text NOT NULL,
    about text,
    doc json NOT NULL
);
CREATE INDEX ON dead_letters (at);

CREATE TABLE resends (letter text COLLATE "C" PRIMARY KEY, at timestamptz NOT NULL, by text NOT NULL);

CREATE TABLE decisions (command text COLLATE "C" PRIMARY KEY, at timestamptz NOT NULL, doc json NOT NULL);
