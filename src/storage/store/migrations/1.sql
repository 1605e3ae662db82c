-- Times are seconds since 1970 with the UTC offset, in seconds, that held then.
-- `id` is a UUID and names a record everywhere; `seq` orders records on this station.

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value ANY NOT NULL
) STRICT;

CREATE TABLE staff (
    id          BLOB PRIMARY KEY,
    name        TEXT NOT NULL,
    folded_name TEXT NOT NULL UNIQUE,
    pin_hash    TEXT NOT NULL,
    admin       INTEGER NOT NULL,
    misses      INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE patients (
    seq           INTEGER PRIMARY KEY,
    id            BLOB NOT NULL UNIQUE,
    code          TEXT NOT NULL,
    folded_code   TEXT NOT NULL UNIQUE,
    name          TEXT,
    language      TEXT NOT NULL,
    access        TEXT NOT NULL,
    comprehension TEXT NOT NULL,
    added         INTEGER NOT NULL
) STRICT;

-- The words of each code and name, so that a search is a range in an index.
-- By `seq`, because random ids would scatter a search's reads over more pages as patients are added.
CREATE TABLE patient_words (
    word    TEXT NOT NULL,
    patient INTEGER NOT NULL REFERENCES patients (seq) ON DELETE CASCADE,
    PRIMARY KEY (word, patient)
) STRICT, WITHOUT ROWID;
CREATE INDEX patient_words_by_patient ON patient_words (patient);

-- Every definition and wording that a sitting has begun with, as JSON under its SHA-256.
CREATE TABLE editions (
    hash    TEXT PRIMARY KEY,
    content TEXT NOT NULL
) STRICT;

-- The official wording that is this station's default.
CREATE TABLE wordings (
    instrument TEXT NOT NULL,
    language   TEXT NOT NULL,
    content    TEXT NOT NULL,
    PRIMARY KEY (instrument, language)
) STRICT;

CREATE TABLE tickets (
    seq            INTEGER PRIMARY KEY,
    id             BLOB NOT NULL UNIQUE,
    patient        BLOB NOT NULL REFERENCES patients (id) ON DELETE CASCADE,
    digits         TEXT NOT NULL,
    expires        INTEGER NOT NULL,
    expires_offset INTEGER NOT NULL,
    withdrawn      INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX tickets_by_digits ON tickets (digits);
CREATE INDEX tickets_by_patient ON tickets (patient);

-- The questionnaires on a ticket.
CREATE TABLE tasks (
    id         BLOB PRIMARY KEY,
    ticket     BLOB NOT NULL REFERENCES tickets (id) ON DELETE CASCADE,
    position   INTEGER NOT NULL,
    instrument TEXT NOT NULL,
    language   TEXT NOT NULL,
    mode       TEXT NOT NULL,
    done       INTEGER NOT NULL DEFAULT 0,
    UNIQUE (ticket, position)
) STRICT;

CREATE TABLE sittings (
    seq             INTEGER PRIMARY KEY AUTOINCREMENT,
    id              BLOB NOT NULL UNIQUE,
    task            BLOB UNIQUE REFERENCES tasks (id) ON DELETE SET NULL,
    patient         BLOB NOT NULL REFERENCES patients (id) ON DELETE CASCADE,
    instrument      TEXT NOT NULL,
    edition         TEXT NOT NULL REFERENCES editions (hash),
    mode            TEXT NOT NULL,
    station         TEXT NOT NULL,
    started         INTEGER NOT NULL,
    started_offset  INTEGER NOT NULL,
    finished        INTEGER,
    finished_offset INTEGER,
    clock_trusted   INTEGER NOT NULL,
    -- Results are ordered by this, then by `seq`. It is the time, held from ever going back,
    -- so that a paper form can still take its place among them by its date.
    ordinal         INTEGER NOT NULL,
    bookmark        TEXT,
    flagged         INTEGER NOT NULL DEFAULT 0,
    seen            INTEGER NOT NULL DEFAULT 0,
    -- A sitting that could not be read is kept, and left out of everything.
    set_aside       INTEGER NOT NULL DEFAULT 0,
    -- For a paper form: a digest of its content, by which it is known if it is entered again.
    fingerprint     TEXT
) STRICT;
CREATE INDEX sittings_in_order ON sittings (ordinal);
CREATE INDEX sittings_by_patient ON sittings (patient, ordinal);
CREATE INDEX sittings_flagged ON sittings (seen, ordinal) WHERE flagged;
CREATE INDEX sittings_set_aside ON sittings (seq) WHERE set_aside;

-- Paper forms that were moved away from a patient, so that entering the same sheet again does not bring them back.
CREATE TABLE moved_forms (
    patient     BLOB NOT NULL REFERENCES patients (id) ON DELETE CASCADE,
    fingerprint TEXT NOT NULL,
    PRIMARY KEY (patient, fingerprint)
) STRICT, WITHOUT ROWID;

-- A changed answer is a further row. The last row for an item stands.
CREATE TABLE answers (
    sitting INTEGER NOT NULL REFERENCES sittings (seq) ON DELETE CASCADE,
    seq     INTEGER NOT NULL,
    id      BLOB NOT NULL,
    item    TEXT NOT NULL,
    how     TEXT NOT NULL,
    code    TEXT,
    took_ms INTEGER,
    PRIMARY KEY (sitting, seq)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER answers_never_change BEFORE UPDATE ON answers
BEGIN SELECT RAISE(ABORT, 'answers are append-only'); END;

CREATE TRIGGER answers_go_only_with_their_sitting BEFORE DELETE ON answers
WHEN EXISTS (SELECT 1 FROM sittings WHERE seq = old.sitting)
BEGIN SELECT RAISE(ABORT, 'answers are append-only'); END;

CREATE TABLE notes (
    sitting INTEGER NOT NULL REFERENCES sittings (seq) ON DELETE CASCADE,
    note    TEXT NOT NULL,
    PRIMARY KEY (sitting, note)
) STRICT, WITHOUT ROWID;

-- All that is left of an erased patient.
CREATE TABLE erased (
    id BLOB PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- Patients stand here by id alone, so the trail outlives an erasure and tells nothing of them.
CREATE TABLE audit (
    seq       INTEGER PRIMARY KEY AUTOINCREMENT,
    id        BLOB NOT NULL,
    at        INTEGER NOT NULL,
    at_offset INTEGER NOT NULL,
    actor     TEXT NOT NULL,
    action    TEXT NOT NULL,
    patient   BLOB,
    detail    TEXT NOT NULL
) STRICT;
