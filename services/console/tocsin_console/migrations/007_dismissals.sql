-- Dead letters that someone has decided not to resend.
CREATE TABLE dismissals (letter text COLLATE "C" PRIMARY KEY, at timestamptz NOT NULL, by text NOT NULL);
CREATE INDEX ON dead_letters (seq);
CREATE INDEX ON dead_letters (about) WHERE about IS NOT NULL;
