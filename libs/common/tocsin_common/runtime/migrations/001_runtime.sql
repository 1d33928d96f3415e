-- Each transaction raises its centre's version, which is how a stale replica finds out.
CREATE TABLE versions (centre text PRIMARY KEY, version bigint NOT NULL);

CREATE TABLE handled (id text COLLATE "C" PRIMARY KEY, at timestamptz NOT NULL);
CREATE INDEX ON handled (at);

-- One row holds the events of one transaction, in order.
CREATE TABLE outbox (
    centre text,
    version bigint,
    at timestamptz NOT NULL,
    topics text[] NOT NULL,
    types text[] NOT NULL,
    records bytea[] NOT NULL,
    PRIMARY KEY (centre, version)
);
ALTER TABLE outbox ALTER records SET STORAGE EXTERNAL;

CREATE TABLE timers (
    centre text,
    key text,
    due timestamptz NOT NULL,
    trace text NOT NULL,
    PRIMARY KEY (centre, key)
);
