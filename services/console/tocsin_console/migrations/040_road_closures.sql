-- Each closure of a road, as it was last told.
CREATE TABLE road_closures (
    centre text,
    id text COLLATE "C",
    over boolean NOT NULL,
    until timestamptz NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
CREATE INDEX ON road_closures (centre, until) WHERE NOT over;
