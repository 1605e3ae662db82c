-- What a station keeps of a later release's records. docs/contributing/exchange.md explains it.

-- The number by which `outbox`, `edits`, `unapplied` and the triggers know each kind of record.
CREATE TABLE kinds (number INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE) STRICT;
INSERT INTO kinds VALUES (0, 'erasure'), (1, 'edition'), (2, 'folder'), (3, 'wording'), (4, 'patient'), (5, 'alias'),
    (6, 'ticket'), (7, 'task'), (8, 'moved-form'), (9, 'sitting');

-- In both tables `kind` is a name, and `schema` is the version under which the row was last found to be unknown.
CREATE TABLE unknown_fields (kind TEXT, id TEXT, fields TEXT NOT NULL, schema INTEGER NOT NULL, PRIMARY KEY (kind, id)) STRICT;
CREATE INDEX unknown_fields_by_schema ON unknown_fields (schema);

CREATE TABLE unknown_records (
    kind    TEXT,
    id      TEXT,
    patient BLOB,
    record  TEXT NOT NULL,
    unsent  INTEGER NOT NULL,
    schema  INTEGER NOT NULL,
    PRIMARY KEY (kind, id)
) STRICT;
CREATE INDEX unknown_records_by_patient ON unknown_records (patient);
CREATE INDEX unknown_records_by_schema ON unknown_records (schema);
CREATE INDEX unknown_records_unsent ON unknown_records (unsent) WHERE unsent;

-- Unknown fields go where their record goes.
CREATE TRIGGER patient_gone AFTER DELETE ON patients BEGIN DELETE FROM unknown_fields WHERE (kind, id) = ('patient', hex(old.id)); END;
CREATE TRIGGER alias_gone AFTER DELETE ON aliases BEGIN DELETE FROM unknown_fields WHERE (kind, id) = ('alias', hex(old.id)); END;
CREATE TRIGGER ticket_gone AFTER DELETE ON tickets BEGIN DELETE FROM unknown_fields WHERE (kind, id) = ('ticket', hex(old.id)); END;
CREATE TRIGGER task_gone AFTER DELETE ON tasks BEGIN DELETE FROM unknown_fields WHERE (kind, id) = ('task', hex(old.id)); END;
CREATE TRIGGER moved_form_gone AFTER DELETE ON moved_forms
BEGIN DELETE FROM unknown_fields WHERE (kind, id) = ('moved-form', hex(old.patient) || ' ' || old.fingerprint); END;
CREATE TRIGGER sitting_gone AFTER DELETE ON sittings BEGIN DELETE FROM unknown_fields WHERE (kind, id) = ('sitting', hex(old.id)); END;
CREATE TRIGGER sitting_forked AFTER UPDATE OF id ON sittings
BEGIN UPDATE unknown_fields SET id = hex(new.id) WHERE (kind, id) = ('sitting', hex(old.id)); END;

-- A program of schema 2 sets a result aside if it cannot read its questionnaire. The server is asked for each again.
INSERT OR IGNORE INTO unapplied SELECT number, hex(id) FROM sittings, kinds, link WHERE set_aside AND name = 'sitting';
