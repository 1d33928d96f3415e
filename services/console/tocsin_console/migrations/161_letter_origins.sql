-- So that the attention list can count letters without reading their records.
ALTER TABLE dead_letters ADD COLUMN origin text, ADD COLUMN centre_known boolean,
    ADD COLUMN first_arrival timestamptz;
UPDATE dead_letters SET origin = doc ->> 'origin',
    centre_known = coalesce(doc ->> 'centre_known', 'true') <> 'false';

ALTER TABLE mendings ADD COLUMN at timestamptz;

-- Lines that were flagged before the column was there.
UPDATE messages SET answer = 'unanswered' FROM radio
    WHERE kind = 'unanswered' AND (messages.id, messages.incident) = (key, radio.incident);
