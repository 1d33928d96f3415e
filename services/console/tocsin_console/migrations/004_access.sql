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
