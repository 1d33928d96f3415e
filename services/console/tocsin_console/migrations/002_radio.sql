-- The radio as it stands. `kind` is waiting, unanswered, holder or air; `key` a message or channel.
CREATE TABLE radio (
    centre text COLLATE "C",
    kind text COLLATE "C",
    incident text COLLATE "C",
    key text COLLATE "C",
    seq bigserial,
    channel bigint NOT NULL,
    criticality int NOT NULL,
    at timestamptz NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, kind, incident, key)
);
