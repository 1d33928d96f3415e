-- The last change of each directory entry. A listing hides the secrets in its contacts.
CREATE TABLE directory (
    centre text,
    id text,
    seq bigint GENERATED ALWAYS AS IDENTITY,
    as_in_file boolean NOT NULL,
    listing json,
    PRIMARY KEY (centre, id)
);
