-- One row for each session or token that has had the console open at a seat.
CREATE TABLE presence (
    centre text,
    seat text,
    session text,
    name text NOT NULL,
    until timestamptz NOT NULL,
    PRIMARY KEY (centre, seat, session)
);

-- When any replica last ran. It tells a seat that was left from one that an outage cut off.
CREATE TABLE last_running (only_row boolean PRIMARY KEY CHECK (only_row), at timestamptz NOT NULL);
