-- Sending results to the clinic's record system.

-- The routes that the settings name, each with when it was set.
CREATE TABLE routes (route TEXT PRIMARY KEY, since INTEGER NOT NULL, trouble TEXT) STRICT;

-- What stations share of it: `released`, and under each route's name the station that sends it and how far that is.
ALTER TABLE sittings ADD COLUMN sending TEXT NOT NULL DEFAULT '{}';
CREATE TRIGGER sending_changed AFTER UPDATE OF sending ON sittings BEGIN
    INSERT INTO changes SELECT 9, hex(new.id), 'sending.' || key FROM json_each(new.sending)
    WHERE new.sending -> fullkey IS NOT old.sending -> fullkey;
END;

-- This station's queue. A row stays once it is sent, since a correction may follow.
CREATE TABLE deliveries (
    sitting   INTEGER NOT NULL REFERENCES sittings (seq) ON DELETE CASCADE,
    route     TEXT NOT NULL,
    state     TEXT NOT NULL DEFAULT 'waiting',
    obstacle  TEXT,
    -- No other station will send it. Until the server has confirmed that, it waits.
    is_ours   INTEGER NOT NULL,
    -- One that keeps failing goes to the back.
    tries     INTEGER NOT NULL DEFAULT 0,
    since     INTEGER NOT NULL DEFAULT (unixepoch()),
    -- Differs after a change to the result, which a try that began before it must not clear.
    stamp     INTEGER NOT NULL DEFAULT 0,
    ledger    TEXT NOT NULL DEFAULT '{}',
    -- The patient in the ledger, who after a move is not the result's.
    addressee BLOB,
    PRIMARY KEY (sitting, route)
) STRICT, WITHOUT ROWID;
CREATE INDEX deliveries_in_turn ON deliveries (route, state, tries, sitting);
CREATE INDEX deliveries_unclaimed ON deliveries (sitting) WHERE NOT is_ours;
CREATE INDEX deliveries_by_addressee ON deliveries (addressee) WHERE addressee IS NOT NULL;

-- Inserting a result here has it compared again with what its receivers have.
CREATE VIEW resend (sitting) AS SELECT sitting FROM deliveries;
CREATE TRIGGER resend INSTEAD OF INSERT ON resend BEGIN
    UPDATE deliveries SET state = 'waiting', obstacle = NULL, tries = 0, since = unixepoch(), stamp = stamp + 1
    WHERE sitting = new.sitting AND state != 'left';
END;
CREATE TRIGGER sent_result_changed AFTER UPDATE OF patient, voided, form_wording, sending ON sittings
WHEN (new.patient, new.voided, new.form_wording, new.sending -> 'released')
    IS NOT (old.patient, old.voided, old.form_wording, old.sending -> 'released')
BEGIN INSERT INTO resend VALUES (new.seq); END;
CREATE TRIGGER sent_patient_changed AFTER UPDATE OF particulars ON patients WHEN new.particulars != old.particulars
BEGIN INSERT INTO resend SELECT seq FROM sittings WHERE patient = new.id; END;
CREATE TRIGGER sent_scoring_added AFTER INSERT ON scorings
BEGIN INSERT INTO resend SELECT seq FROM sittings WHERE instrument = new.instrument AND finished IS NOT NULL; END;
CREATE TRIGGER sent_scoring_changed AFTER UPDATE OF content ON scorings WHEN new.content != old.content
BEGIN INSERT INTO resend SELECT seq FROM sittings WHERE instrument = new.instrument AND finished IS NOT NULL; END;

-- A result that was moved away from an erased patient keeps nothing of them, even if it has yet to be withdrawn there.
CREATE TRIGGER addressee_erased AFTER INSERT ON erased BEGIN
    UPDATE deliveries SET ledger = json_remove(ledger, '$.last'), addressee = NULL, obstacle = NULL, stamp = stamp + 1,
                          state = iif(state = 'left', 'left', 'waiting')
    WHERE addressee = new.id;
END;
