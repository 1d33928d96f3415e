-- The channels of each open incident.
CREATE TABLE holdings (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);

-- The messages of open incidents that a COPY or a response may yet answer.
CREATE TABLE calls (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);

-- One row for each message or announcement, from its queueing to the end of its airtime.
CREATE TABLE transmissions (
    centre text,
    id text,
    live boolean NOT NULL,
    doc json NOT NULL,
    PRIMARY KEY (centre, id)
);
