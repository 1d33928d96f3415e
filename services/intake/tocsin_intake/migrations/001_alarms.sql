-- Every alarm ever accepted, so that one sent twice stays one. The digest tells a plain repeat
-- from a copy whose content differs.
CREATE TABLE alarms (
    centre text COLLATE "C",
    key text COLLATE "C",
    digest text NOT NULL,
    received_at timestamptz NOT NULL,
    PRIMARY KEY (centre, key)
);

-- Recent calls, for the rule on many calls from one number. `caller` is a digest of the number.
CREATE TABLE calls (
    centre text COLLATE "C" NOT NULL,
    caller text COLLATE "C" NOT NULL,
    at timestamptz NOT NULL,
    kept_until timestamptz NOT NULL
);
CREATE INDEX ON calls (caller, at);
CREATE INDEX ON calls (centre, kept_until);
