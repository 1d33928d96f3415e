-- The latest surge of each area, as its start or its end told it.
CREATE TABLE surges (
    centre text NOT NULL,
    area text NOT NULL,
    started_at timestamptz NOT NULL,
    ended boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, area)
);
