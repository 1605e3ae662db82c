-- What several stations need in order to share their records. docs/contributing/exchange.md explains the scheme.

-- Among results with one ordinal, `seq` would give each station another order. `place` travels with the result.
ALTER TABLE sittings ADD COLUMN place INTEGER NOT NULL DEFAULT 0;
UPDATE sittings SET place = seq;
DROP INDEX sittings_in_order;
CREATE INDEX sittings_in_order ON sittings (ordinal, place, id);

-- A patient who arrived with a code that is in use here waits under a `folded_code` of a space and their id.
-- One who was found to be someone else has a code such as P1~2.
CREATE INDEX patients_kept_apart ON patients (code) WHERE code GLOB '*~[0-9]*';

-- No row, on a station that has never had a server.
CREATE TABLE link (
    only      INTEGER PRIMARY KEY CHECK (only = 1),
    -- Off while the server's own records are being applied.
    recording INTEGER NOT NULL DEFAULT 1,
    -- Everything that was here before has been put in the outbox.
    listed    INTEGER NOT NULL DEFAULT 0,
    -- The last change that was applied.
    cursor    INTEGER NOT NULL DEFAULT 0,
    -- The latest batch that the server is known to have stored. A server without it has lost something.
    batch     INTEGER NOT NULL DEFAULT 0,
    token     TEXT NOT NULL DEFAULT '',
    caught_up INTEGER NOT NULL DEFAULT 0,
    worked    INTEGER,
    worked_offset INTEGER,
    trouble   TEXT
) STRICT;

-- Each field that was changed here and that the server has not confirmed. `*` is the record as a whole.
-- Kinds are numbered so that a record is sent after all that it refers to: see `Kind`.
CREATE TABLE outbox (
    kind  INTEGER NOT NULL,
    id    TEXT NOT NULL,
    field TEXT NOT NULL,
    -- Differs after a further change, which a confirmation of the earlier one must not clear.
    stamp INTEGER NOT NULL,
    PRIMARY KEY (kind, id, field)
) STRICT, WITHOUT ROWID;

-- How often a field has been edited, on any station. It decides between two values.
CREATE TABLE edits (
    kind  INTEGER NOT NULL,
    id    TEXT NOT NULL,
    field TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (kind, id, field)
) STRICT, WITHOUT ROWID;

-- Records that arrived and could not be applied. Each exchange asks for them again.
CREATE TABLE unapplied (kind INTEGER NOT NULL, id TEXT NOT NULL, PRIMARY KEY (kind, id)) STRICT, WITHOUT ROWID;

-- The patients that a server has had. Only another can be found to have been added twice.
CREATE TABLE shared_patients (id BLOB PRIMARY KEY) STRICT, WITHOUT ROWID;

-- Patients whom two stations named differently, until staff here have edited them.
CREATE TABLE doubted (patient BLOB PRIMARY KEY REFERENCES patients (id) ON DELETE CASCADE) STRICT, WITHOUT ROWID;

-- Ids under which a patient was added a second time, so that erasing the patient covers them too.
CREATE TABLE aliases (
    id      BLOB PRIMARY KEY,
    patient BLOB NOT NULL REFERENCES patients (id) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX aliases_by_patient ON aliases (patient);

-- The clinic's own questionnaires as they are shared: a JSON object of files, which is empty once one is removed.
CREATE TABLE folders (
    id     TEXT PRIMARY KEY,
    files  TEXT NOT NULL,
    -- A digest of the folder on the disk when the two were last the same.
    placed TEXT NOT NULL DEFAULT ''
) STRICT;

-- Inserting here notes a change, if the station has a server and the change is its own.
CREATE VIEW changes (kind, id, field) AS SELECT kind, id, field FROM outbox;
CREATE TRIGGER note_change INSTEAD OF INSERT ON changes WHEN new.field IS NOT NULL AND (SELECT recording FROM link)
BEGIN
    INSERT INTO outbox VALUES (new.kind, new.id, new.field, random()) ON CONFLICT DO UPDATE SET stamp = random();
    INSERT INTO edits SELECT new.kind, new.id, new.field, 1 WHERE new.field NOT IN ('*', 'course', 'seen', 'done', 'withdrawn')
    ON CONFLICT DO UPDATE SET count = count + 1;
END;

CREATE TRIGGER erasure_added AFTER INSERT ON erased BEGIN INSERT INTO changes VALUES (0, hex(new.id), '*'); END;
CREATE TRIGGER edition_added AFTER INSERT ON editions BEGIN INSERT INTO changes VALUES (1, new.hash, '*'); END;
CREATE TRIGGER edition_mended AFTER UPDATE ON editions BEGIN INSERT INTO changes VALUES (1, new.hash, '*'); END;
CREATE TRIGGER folder_added AFTER INSERT ON folders BEGIN INSERT INTO changes VALUES (2, new.id, '*'); END;
CREATE TRIGGER folder_changed AFTER UPDATE OF files ON folders WHEN new.files != old.files
BEGIN INSERT INTO changes VALUES (2, new.id, 'files'); END;
CREATE TRIGGER wording_added AFTER INSERT ON wordings
BEGIN INSERT INTO changes VALUES (3, new.instrument || ' ' || new.language, 'content'); END;
CREATE TRIGGER wording_removed AFTER DELETE ON wordings
BEGIN INSERT INTO changes VALUES (3, old.instrument || ' ' || old.language, 'content'); END;

CREATE TRIGGER patient_added AFTER INSERT ON patients BEGIN INSERT INTO changes VALUES (4, hex(new.id), '*'); END;
CREATE TRIGGER patient_changed AFTER UPDATE ON patients BEGIN
    INSERT INTO changes VALUES
        (4, hex(new.id), iif(new.code != old.code, 'code', NULL)),
        (4, hex(new.id), iif(new.name IS NOT old.name, 'name', NULL)),
        (4, hex(new.id), iif(new.language != old.language, 'language', NULL));
    INSERT INTO changes SELECT 4, hex(new.id), 'access.' || key FROM json_each(new.access)
    WHERE new.access -> key IS NOT old.access -> key;
    INSERT INTO changes SELECT 4, hex(new.id), 'comprehension.' || key FROM json_each(json_patch(old.comprehension, new.comprehension))
    WHERE new.comprehension -> key IS NOT old.comprehension -> key;
END;
CREATE TRIGGER alias_added AFTER INSERT ON aliases BEGIN INSERT INTO changes VALUES (5, hex(new.id), '*'); END;

CREATE TRIGGER ticket_added AFTER INSERT ON tickets BEGIN INSERT INTO changes VALUES (6, hex(new.id), '*'); END;
CREATE TRIGGER ticket_changed AFTER UPDATE ON tickets BEGIN
    INSERT INTO changes VALUES
        (6, hex(new.id), iif(new.patient != old.patient, 'patient', NULL)),
        (6, hex(new.id), iif(new.withdrawn != old.withdrawn, 'withdrawn', NULL));
END;
CREATE TRIGGER task_added AFTER INSERT ON tasks BEGIN INSERT INTO changes VALUES (7, hex(new.id), '*'); END;
CREATE TRIGGER task_changed AFTER UPDATE ON tasks BEGIN
    INSERT INTO changes VALUES
        (7, hex(new.id), iif(new.ticket != old.ticket, 'ticket', NULL)),
        (7, hex(new.id), iif(new.ticket != old.ticket, 'position', NULL)),
        (7, hex(new.id), iif(new.done != old.done, 'done', NULL));
END;
CREATE TRIGGER form_moved AFTER INSERT ON moved_forms
BEGIN INSERT INTO changes VALUES (8, hex(new.patient) || ' ' || new.fingerprint, '*'); END;

-- Every step of a sitting updates its row, so its answers and notes need no trigger of their own.
CREATE TRIGGER sitting_added AFTER INSERT ON sittings BEGIN INSERT INTO changes VALUES (9, hex(new.id), '*'); END;
CREATE TRIGGER sitting_changed AFTER UPDATE ON sittings BEGIN
    INSERT INTO changes VALUES
        (9, hex(new.id), iif(new.patient != old.patient, 'patient', NULL)),
        (9, hex(new.id), iif(new.task IS NOT old.task, 'task', NULL)),
        (9, hex(new.id), iif(new.seen != old.seen, 'seen', NULL));
END;
CREATE TRIGGER sitting_went_on AFTER UPDATE OF bookmark ON sittings
BEGIN INSERT INTO changes VALUES (9, hex(new.id), 'course'); END;
