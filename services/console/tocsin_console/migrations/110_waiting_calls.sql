-- The proposal of each incident that waits for a unit.
CREATE TABLE waiting_calls (
    incident text COLLATE "C" PRIMARY KEY,
    centre text NOT NULL,
    proposal json NOT NULL
);
CREATE INDEX ON waiting_calls (centre);

INSERT INTO waiting_calls
SELECT id, centre, latest.proposal
FROM incidents, LATERAL (
    SELECT data FROM timeline WHERE incident = incidents.id AND type = 'proposal.changed'
    ORDER BY seq DESC LIMIT 1
) AS told, LATERAL (
    -- PostgreSQL cannot take apart JSON that holds a null character.
    SELECT replace(told.data::text, '\u0000', '\ufffd')::json -> 'proposal' AS proposal
) AS latest
WHERE status = 'open' AND latest.proposal ->> 'state' = 'open' AND EXISTS (
    SELECT FROM json_array_elements(latest.proposal -> 'needs') AS need
    WHERE (need ->> 'short')::int > 0
);
