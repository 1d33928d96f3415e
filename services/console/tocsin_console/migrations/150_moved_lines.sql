-- Set once a line has been moved. The radio's events about it are on that incident's timeline.
ALTER TABLE messages ADD COLUMN first_logged_in text COLLATE "C";
