-- Whether a line is answered or unanswered; null while it is neither.
ALTER TABLE messages ADD COLUMN answer text;

-- The alarms that a dead letter gave when it was resent.
CREATE TABLE mendings (
    letter text COLLATE "C",
    centre text COLLATE "C",
    alarm text COLLATE "C",
    PRIMARY KEY (letter, centre, alarm)
);
