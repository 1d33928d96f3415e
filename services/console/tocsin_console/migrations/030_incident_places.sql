-- What finds the incidents at an address, as the address reader gives it. `building` is '' for an
-- incident at no house or corner, and null until the console has read its address. A release
-- whose reader spells differently sets it to null again.
ALTER TABLE incidents ADD building text COLLATE "C", ADD spelling text, ADD lat float8, ADD lon float8;
CREATE INDEX ON incidents (centre, building) WHERE building <> '';
CREATE INDEX ON incidents (centre, lat, lon) WHERE lat IS NOT NULL;
CREATE INDEX ON incidents (centre, number) WHERE building IS NULL;
