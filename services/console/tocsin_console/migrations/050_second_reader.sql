-- Alarms that await the second reader. The request and its end come by different topics, in either
-- order, and the row goes once both have come.
CREATE TABLE readings (
    centre text,
    key text COLLATE "C",
    asked_at timestamptz,
    bulk boolean,
    done boolean,
    PRIMARY KEY (centre, key)
);
CREATE INDEX ON readings (centre, asked_at) WHERE NOT bulk;

CREATE TABLE second_readers (centre text PRIMARY KEY, state text NOT NULL, why text NOT NULL);
