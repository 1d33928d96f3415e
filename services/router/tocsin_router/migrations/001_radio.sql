-- The channels of each open incident that has had a message.
CREATE TABLE holdings (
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
