ALTER TABLE incidents ADD opened_at timestamptz;
UPDATE incidents SET opened_at = (SELECT min(at) FROM timeline WHERE incident = incidents.id)
    WHERE status = 'open';

-- The latest event on each matter of an incident, such as its `post` for a service or its `chain`
-- for a role. `since` is when the matter entered its `phase`.
CREATE TABLE latest_events (
    incident text COLLATE "C",
    matter text COLLATE "C",
    about text COLLATE "C",
    centre text NOT NULL,
    seq bigserial,
    event text NOT NULL,
    type text NOT NULL,
    at timestamptz NOT NULL,
    why text NOT NULL,
    loud boolean NOT NULL,
    phase text NOT NULL,
    since timestamptz NOT NULL,
    doc text,
    PRIMARY KEY (incident, matter, about)
);
CREATE INDEX ON latest_events (centre, type) WHERE loud;

-- What stood on the board is carried over, with how it stood. News that was seen is over.
INSERT INTO latest_events (incident, matter, about, centre, event, type, at, why, loud, phase, since)
SELECT DISTINCT ON (1, 2, 3) incident, coalesce(known.matter, told.type), about, centre, event,
    coalesce(known.type, told.type), at, why, true, kind, at
FROM troubles JOIN incidents ON id = incident
    LEFT JOIN (VALUES
        ('unassigned', 'post', 'incident.waiting'),
        ('not-accepted', 'post', 'acceptance.overdue'),
        ('nobody-reached', 'chain', 'escalation.exhausted'),
        ('held', 'hold', 'escalation.held'),
        ('throttled', 'attempt', 'escalation.progressed'),
        ('unanswered', 'answer', 'message.unanswered'),
        ('unaccounted-for', 'roll-call.changed', 'roll-call.changed'),
        ('negotiation-unit-taken', 'negotiation.unit-taken', 'negotiation.unit-taken')
    ) AS known (kind, matter, type) USING (kind),
    LATERAL (SELECT regexp_replace(kind, '-([a-z]+)$', '.\1') AS type) told
WHERE kind NOT IN ('negotiation', 'unit-overdue', 'roll-call-changed', 'proposal-changed',
    'task-changed', 'transfer-received', 'transfer-overdue')
ORDER BY 1, 2, 3, at DESC;

INSERT INTO latest_events
    (incident, matter, about, centre, event, type, at, why, loud, phase, since, doc)
SELECT id, 'proposal', '', centre, event, type, at, coalesce(data ->> 'why', ''),
    coalesce((data ->> 'loud')::boolean, false), 'lacking', at, data ->> 'proposal'
FROM incidents, LATERAL (SELECT event, type, at, data FROM timeline
    WHERE incident = id AND type = 'proposal.changed' ORDER BY seq DESC LIMIT 1) latest
WHERE status = 'open';

DROP TABLE troubles;
ALTER TABLE troubles_seen ADD at timestamptz;
