-- Every alarm ever accepted, so that one sent twice stays one. The digest tells a plain repeat
-- from a copy whose content differs.
CREATE TABLE alarms (
    centre text COLLATE "C",
    key text COLLATE "C",
    digest text NOT NULL,
    received_at timestamptz NOT NULL,
    PRIMARY KEY (centre, key)
);
