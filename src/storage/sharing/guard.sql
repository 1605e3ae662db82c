-- Stops a station of format 1, which drops what it does not know, as soon as the server holds any such thing.
-- It only adds to schema.sql, and in a schema of its own, so that a dump from before it can be restored over it.

SELECT pg_advisory_xact_lock(495555343215);
SELECT set_config('role', pg_get_userbyid(datdba), true) FROM pg_database
WHERE datname = current_database() AND pg_has_role(datdba, 'MEMBER');
SELECT FROM sayso_sync.head FOR UPDATE;
CREATE SCHEMA IF NOT EXISTS sayso_guard;

-- The list is all that format 1 knows, so it never grows. A station of that format stops at a page of any other.
CREATE OR REPLACE FUNCTION sayso_guard.raise_format() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE body jsonb;
BEGIN
    IF (SELECT format FROM sayso_sync.head) > 1 THEN RETURN NULL; END IF;
    BEGIN
        -- jsonb cannot hold a NUL.
        body := replace(new.body, E'\\u0000', E'\\u0020');
        IF new.kind = 'wording' THEN body := body || jsonb_build_object('content', (body ->> 'content')::jsonb); END IF;
        IF new.kind = 'folder' THEN body := body || jsonb_build_object('files', (body ->> 'files')::jsonb); END IF;
    EXCEPTION WHEN data_exception THEN body := NULL;
    END;
    UPDATE sayso_sync.head SET format = 2 WHERE (
        SELECT count(*) = 0 OR bool_or(EXISTS (
            SELECT FROM jsonb_object_keys(CASE jsonb_typeof(body #> path::text[]) WHEN 'object' THEN body #> path::text[] END) name
            WHERE name !~ ('^(' || names || ')$')))
        FROM (VALUES
            ('erasure', '{}', ''), ('edition', '{}', 'content'), ('alias', '{}', 'patient'), ('moved-form', '{}', 'patient'),
            ('folder', '{}', 'files'), ('folder', '{files}', '.*[.]toml'),
            ('wording', '{}', 'content'), ('wording', '{content}', 'language|kind|texts'),
            ('patient', '{}', 'code|name|language|access|comprehension'), ('patient', '{comprehension}', 'fast|aat|san'),
            ('patient', '{access}', 'arrangement|side|large_text|high_contrast|pictures|scanning|scan_ms|hold_ms|guard_ms|words_per_minute'),
            ('ticket', '{}', 'patient|digits|expires|expires_offset|withdrawn'),
            ('task', '{}', 'ticket|position|instrument|language|mode|done'),
            ('sitting', '{}', 'patient|task|seen|course'),
            ('sitting', '{course}', 'instrument|edition|mode|station|started|finished|clock_trusted|ordinal|place|bookmark|flagged|fingerprint|notes|answers')
        ) known (kind, path, names) WHERE kind = new.kind);
    RETURN NULL;
END $$;

-- For a batch that was on its way when the format rose. A station of format 1 does not say which it knows.
CREATE OR REPLACE FUNCTION sayso_guard.refuse_older() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF (SELECT format FROM sayso_sync.head) > coalesce(nullif(current_setting('sayso.format', true), ''), '1')::integer THEN
        RAISE 'it is in use by a newer Sayso; update this one';
    END IF;
    RETURN new;
END $$;

CREATE TRIGGER raise_format AFTER INSERT OR UPDATE OF body ON sayso_sync.records
FOR EACH ROW EXECUTE FUNCTION sayso_guard.raise_format();
CREATE TRIGGER refuse_older BEFORE INSERT ON sayso_sync.batches FOR EACH ROW EXECUTE FUNCTION sayso_guard.refuse_older();
