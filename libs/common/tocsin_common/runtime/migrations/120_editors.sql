-- Who last set each fact of a thing by a command, and a digest of the value that they gave it.
CREATE TABLE editors (
    centre text,
    kind text,
    id text,
    fact text,
    digest text NOT NULL,
    name text NOT NULL,
    PRIMARY KEY (centre, kind, id, fact)
);
