-- `transports` has each of the run's trips with a patient.
ALTER TABLE runs ADD staging timestamptz, ADD transports json NOT NULL DEFAULT '[]';

CREATE INDEX unfinished_roll_calls ON elements (centre)
    WHERE kind = 'roll_call' AND doc ->> 'state' IN ('running', 'overdue');
