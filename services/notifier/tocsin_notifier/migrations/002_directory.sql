-- The entries that differ from the centre file. Null stands for an entry that is not there.
CREATE TABLE directory_changes (
    centre text,
    id text,
    seq bigint GENERATED ALWAYS AS IDENTITY,
    filed json,
    live json,
    PRIMARY KEY (centre, id)
);
