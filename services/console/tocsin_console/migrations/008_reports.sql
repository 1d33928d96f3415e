-- What statistics ask of an incident, so that they need not open its document.
CREATE TABLE incident_facts (
    id text COLLATE "C" PRIMARY KEY,
    centre text NOT NULL,
    raised_at timestamptz NOT NULL,
    uncounted text, -- drill or merged
    type text NOT NULL,
    area text NOT NULL,
    service text NOT NULL,
    urgency int NOT NULL
);
CREATE INDEX ON incident_facts (centre, raised_at, id);

-- The alarm that opened an incident, and when its clock starts.
-- `origin` is call, instant, imported, replayed, split or transferred.
CREATE TABLE openings (
    incident text COLLATE "C" PRIMARY KEY,
    alarm text COLLATE "C" NOT NULL,
    at timestamptz NOT NULL,
    origin text NOT NULL
);

-- Alarms whose time is a guess.
CREATE TABLE untimed_alarms (centre text, key text COLLATE "C", flag text NOT NULL, PRIMARY KEY (centre, key));

CREATE INDEX ON timeline (incident, at) WHERE type = 'incident.assigned';

-- Nothing of the incident is copied here, so what retention erases is gone from the library too.
CREATE TABLE case_studies (
    incident text COLLATE "C" PRIMARY KEY,
    seq bigint GENERATED ALWAYS AS IDENTITY,
    centre text NOT NULL,
    title text NOT NULL,
    lessons text NOT NULL,
    tags text[] NOT NULL,
    kept_by text NOT NULL,
    kept_at timestamptz NOT NULL
);
CREATE INDEX ON case_studies (centre, seq);
