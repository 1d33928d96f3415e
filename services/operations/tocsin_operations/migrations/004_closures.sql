-- The roads that are closed now. The history of the others is in their events.
CREATE TABLE road_closures (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON road_closures (centre) WHERE live;

-- How many each centre has had, which numbers the next.
CREATE TABLE road_closure_counts (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
