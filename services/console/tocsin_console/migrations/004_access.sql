-- No centres means every centre.
CREATE TABLE accounts (
    name text PRIMARY KEY,
    role text NOT NULL,
    centres text[] NOT NULL,
    seat text,
    password_hash text
);

CREATE TABLE sessions (
    digest text PRIMARY KEY,
    account text NOT NULL REFERENCES accounts ON DELETE CASCADE,
    expires timestamptz NOT NULL
);

-- Who the identity provider says this is, from the first single sign-on onwards.
ALTER TABLE accounts ADD subject text;

-- Tries at a password that have not succeeded. `account` is a digest of the name that was typed.
CREATE TABLE password_tries (account text NOT NULL, address text NOT NULL, at timestamptz NOT NULL);
CREATE INDEX ON password_tries (at);

CREATE TABLE usual_addresses (
    account text REFERENCES accounts ON DELETE CASCADE,
    address text,
    PRIMARY KEY (account, address)
);

-- A line with no centres is for those who are limited to none.
CREATE TABLE audit (
    seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL,
    who text,
    role text,
    via text NOT NULL,
    address text,
    centres text[] NOT NULL,
    action text NOT NULL,
    about text,
    outcome text NOT NULL,
    status integer
);
CREATE INDEX ON audit (who, seq);

CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE insufficient_privilege USING MESSAGE = 'the audit log is append-only';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
ALTER TABLE audit ENABLE ALWAYS TRIGGER append_only;

-- Whether the caller's details have been erased.
ALTER TABLE alarms ADD erased boolean NOT NULL DEFAULT false;
CREATE INDEX ON alarms (received_at) WHERE NOT erased;
ALTER TABLE timeline ADD erased boolean NOT NULL DEFAULT false;
CREATE INDEX ON timeline (at) WHERE type = 'alarm.resent' AND NOT erased;
ALTER TABLE dead_letters ADD erased boolean NOT NULL DEFAULT false;
