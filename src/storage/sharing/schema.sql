-- What the first station to make contact creates. It all runs as one transaction.

-- A second station that makes contact at the same moment waits here, and then finds the schema there.
SELECT pg_advisory_xact_lock(495555343215);

-- Everything belongs to the database's owner, so that any one station's role can be dropped.
SELECT set_config('role', pg_get_userbyid(datdba), true) FROM pg_database
WHERE datname = current_database() AND pg_has_role(datdba, 'MEMBER');

CREATE SCHEMA sayso_sync;
COMMENT ON SCHEMA sayso_sync IS 'For Sayso''s stations only. Read the views in the schema sayso.';

-- One row. A station holds its lock from numbering its records until it commits, so changes become visible in the
-- order of their numbers. Numbers from a sequence would not.
CREATE TABLE sayso_sync.head (format integer NOT NULL, last bigint NOT NULL);
INSERT INTO sayso_sync.head VALUES (1, 0);

CREATE TABLE sayso_sync.batches (
    last    bigint PRIMARY KEY,
    token   text NOT NULL,
    station text NOT NULL,
    role    name NOT NULL DEFAULT session_user,
    at      timestamptz NOT NULL DEFAULT now()
);
INSERT INTO sayso_sync.batches (last, token, station) VALUES (0, '', '');

-- Earlier versions stay of what other records refer to, so that a station always meets a patient before their ticket.
CREATE TABLE sayso_sync.records (
    change  bigint PRIMARY KEY,
    kind    text NOT NULL,
    id      text NOT NULL,
    edits   jsonb NOT NULL,
    current boolean NOT NULL DEFAULT true,
    patient uuid,
    about   text[] NOT NULL,
    body    text NOT NULL,
    facts   jsonb
);
CREATE INDEX ON sayso_sync.records (id, kind);
CREATE INDEX ON sayso_sync.records (patient);

-- The records after a change, and whether the server still has the batch that the station last knew of.
CREATE FUNCTION sayso_sync.pull(after bigint, known_batch bigint, known_token text, most integer) RETURNS text
LANGUAGE plpgsql STABLE AS $$
BEGIN
    -- PostgreSQL itself would let a connection that is already open go on.
    IF NOT (SELECT rolcanlogin AND coalesce(rolvaliduntil > now(), true) FROM pg_roles WHERE rolname = session_user) THEN
        RAISE invalid_authorization_specification USING MESSAGE = 'this station''s role may no longer log in';
    END IF;
    RETURN (
        WITH page AS (SELECT change, kind, id, edits, body FROM sayso_sync.records WHERE change > after ORDER BY change LIMIT most)
        SELECT json_build_object(
            'format', head.format,
            'is_same_history', EXISTS (SELECT FROM sayso_sync.batches WHERE last = known_batch AND token = known_token),
            'records', (SELECT coalesce(json_agg(page ORDER BY change), '[]') FROM page),
            'after', json_build_object(
                'cursor', coalesce((SELECT max(change) FROM page HAVING count(*) = most), head.last),
                'latest', (SELECT json_build_object('batch', last, 'token', token) FROM sayso_sync.batches WHERE last = head.last)))
        FROM sayso_sync.head);
END $$;

-- Stores a batch and gives its last change. Gives null, and stores nothing, if the station has yet to see something
-- that bears on it. It is one statement, so a station that is switched off never leaves the lock held.
CREATE FUNCTION sayso_sync.push(after bigint, known_batch bigint, known_token text, new_token text, sender text, batch jsonb)
RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    number bigint := (SELECT last FROM sayso_sync.head FOR UPDATE);
    subjects text[] := ARRAY(SELECT DISTINCT jsonb_array_elements_text(one -> 'about') FROM jsonb_array_elements(batch) one);
    sent record;
    persons uuid[];
BEGIN
    IF NOT EXISTS (SELECT FROM sayso_sync.batches WHERE last = known_batch AND token = known_token)
        OR EXISTS (SELECT FROM (SELECT about FROM sayso_sync.records WHERE change > after AND change <= number ORDER BY change OFFSET 0) news
                   WHERE about && subjects) THEN
        RETURN NULL;
    END IF;
    FOR sent IN SELECT * FROM jsonb_to_recordset(batch)
        AS (kind text, id text, edits jsonb, patient uuid, about text[], body text, facts jsonb)
    LOOP
        number := number + 1;
        IF sent.kind = 'erasure' THEN
            -- Each id under which the patient was added again is erased too.
            persons := sent.patient || ARRAY(SELECT id::uuid FROM sayso_sync.records WHERE patient = sent.patient AND kind = 'alias');
            -- What was moved to them leaves a null, since a station can still have it under someone else.
            WITH gone AS (
                DELETE FROM sayso_sync.records WHERE change = ANY (ARRAY(
                    SELECT change FROM sayso_sync.records WHERE patient = ANY (persons)
                    UNION SELECT every.change FROM sayso_sync.records own JOIN sayso_sync.records every USING (id, kind)
                    WHERE own.patient = ANY (persons) AND own.current))
                RETURNING kind, id, edits, current)
            INSERT INTO sayso_sync.records (change, kind, id, edits, about, body)
            SELECT number + row_number() OVER (ORDER BY kind) - 1, kind, id, edits, ARRAY[id], body FROM (
                SELECT 'erasure', upper(replace(person::text, '-', '')), '{}'::jsonb, '{}' FROM unnest(persons) person
                UNION SELECT kind, id, edits, 'null' FROM gone
                WHERE kind IN ('sitting', 'task') AND current AND edits ?| ARRAY['patient', 'ticket']
            ) remains (kind, id, edits, body);
            number := (SELECT max(change) FROM sayso_sync.records);
        ELSE
            IF sent.kind IN ('sitting', 'folder', 'wording') THEN
                DELETE FROM sayso_sync.records WHERE id = sent.id AND kind = sent.kind;
            ELSE
                UPDATE sayso_sync.records SET current = false WHERE id = sent.id AND kind = sent.kind AND current;
            END IF;
            INSERT INTO sayso_sync.records (change, kind, id, edits, patient, about, body, facts)
            VALUES (number, sent.kind, sent.id, sent.edits, sent.patient, sent.about, sent.body, sent.facts);
        END IF;
    END LOOP;
    UPDATE sayso_sync.head SET last = number;
    INSERT INTO sayso_sync.batches (last, token, station) VALUES (number, new_token, sender);
    RETURN number;
END $$;

CREATE VIEW sayso_sync.finished AS
SELECT sitting.id::uuid AS result, person.facts ->> 'code' AS patient, fact.*
FROM sayso_sync.records sitting
JOIN sayso_sync.records person ON person.patient = sitting.patient AND person.kind = 'patient' AND person.current,
jsonb_to_record(sitting.facts) AS fact (
    instrument text, version text, language text, wording text, mode text, station text, date date, started timestamptz,
    finished timestamptz, clock_trusted boolean, flagged boolean, notes text[], scores jsonb, answers jsonb)
WHERE sitting.kind = 'sitting' AND fact.finished IS NOT NULL;

CREATE SCHEMA sayso;
COMMENT ON SCHEMA sayso IS 'Finished results from Sayso''s stations, without names.';

CREATE VIEW sayso.results AS
SELECT result, patient, instrument, version, language, wording, mode, station, date, started, finished, clock_trusted,
       flagged, notes
FROM sayso_sync.finished;

CREATE VIEW sayso.scores AS
SELECT result, patient, instrument, date, mode, one ->> 0 AS scale, (one ->> 1)::double precision AS score,
       (one ->> 2)::integer AS answered, (one ->> 3)::integer AS applicable, (one ->> 4)::boolean AS prorated
FROM sayso_sync.finished, jsonb_array_elements(scores) one;

CREATE VIEW sayso.answers AS
SELECT result, patient, instrument, date, mode, one ->> 0 AS item, one ->> 1 AS how, one ->> 2 AS code,
       (one ->> 3)::double precision AS value
FROM sayso_sync.finished, jsonb_array_elements(answers) one;

CREATE VIEW sayso.stations AS
SELECT station, role, max(at) AS last_sent FROM sayso_sync.batches WHERE last > 0 GROUP BY station, role;

-- For where the first station's role is no member of the owner, so that those which are can still take part.
DO $$ BEGIN
    EXECUTE format(
        'GRANT ALL ON SCHEMA sayso_sync, sayso TO %1$s; GRANT ALL ON ALL TABLES IN SCHEMA sayso_sync, sayso TO %1$s',
        (SELECT datdba::regrole FROM pg_database WHERE datname = current_database()));
END $$;
