//! The backup file: a SQLCipher database under the backup key, with two tables more than the
//! station's own. Its first 16 bytes are SQLCipher's salt, which is stored in the clear. Here
//! they say what the file is and which key it needs.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use nix::fcntl::{PosixFadviseAdvice, posix_fadvise};
use rusqlite::OpenFlags;
use sha2::{Digest, Sha256};

use super::columns::moment;
use super::{CipherKey, REVISION, Store, health, key, schema, unlock};
use crate::core::record::{Moment, Staff};
use crate::core::refusal::Refusal;

const MAGIC: &[u8; 5] = b"Sayso";
const FORMAT: u8 = 1;

/// Says which key a backup needs, and gives nothing of that key away.
#[derive(Clone, Copy, PartialEq)]
pub struct KeyMark([u8; 4]);

impl KeyMark {
    pub fn of(key: &CipherKey) -> Self {
        let digest = Sha256::new().chain_update("sayso key mark").chain_update(key.0).finalize();
        Self([digest[0], digest[1], digest[2], digest[3]])
    }

    pub fn read(path: &Path) -> Result<Self> {
        // Opening a pipe would wait for ever.
        ensure!(fs::metadata(path)?.is_file(), Refusal::NotABackup);
        let mut head = Vec::new();
        File::open(path)?.take(16).read_to_end(&mut head)?;
        match head.strip_prefix(MAGIC).context(Refusal::NotABackup)? {
            [FORMAT, a, b, c, d, ..] => Ok(Self([*a, *b, *c, *d])),
            [format, ..] if (FORMAT + 1..b' ').contains(format) => Err(Refusal::BackupNewer.into()),
            _ => Err(Refusal::NotABackup.into()),
        }
    }
}

/// Files that go into a backup beside the database.
pub struct Enclosures {
    pub root: PathBuf,
    /// From the root.
    pub paths: Vec<PathBuf>,
}

impl Store {
    /// Differs whenever a backup that was made now would differ.
    pub fn state(&self, files: &Enclosures) -> Result<String> {
        let mut digest = Sha256::new().chain_update(self.setting::<i64>(REVISION)?.unwrap_or(0).to_le_bytes());
        for path in &files.paths {
            let file = fs::metadata(files.root.join(path))?;
            digest.update(format!("{path:?} {} {:?}", file.len(), file.modified()?));
        }
        Ok(hex::encode(digest.finalize()))
    }

    /// Writes a backup, and gives it its name only once it has been read back whole.
    /// Other connections go on writing meanwhile.
    pub fn back_up(&self, path: &Path, files: &Enclosures) -> Result<()> {
        let key = self.backup_key()?;
        health::check(&self.db)?;
        crate::storage::files::replace_with(path, |file| {
            let salt = [MAGIC.as_slice(), &[FORMAT], &KeyMark::of(&key).0, &CipherKey::random()?.0[..6]].concat();
            let literal = format!("x'{}{}'", hex::encode(key.0), hex::encode(salt));
            self.db.execute("ATTACH CAST(? AS TEXT) AS copy KEY ?", (file.path().as_os_str().as_bytes(), literal))?;
            let copied = self.fill_copy(files);
            let detached = self.db.execute_batch("DETACH copy");
            copied.and(detached.map_err(Into::into)).with_context(|| format!("cannot write {}", path.display()))?;
            file.as_file().sync_all()?;
            // What is checked should come from the medium, and not from the memory that it was written through.
            let _ = posix_fadvise(file.as_file(), 0, 0, PosixFadviseAdvice::POSIX_FADV_DONTNEED);
            let read_back = Backup::open(file.path(), &key).and_then(|backup| backup.verify());
            read_back.context("the backup does not read back as it was written")
        })
    }

    fn fill_copy(&self, files: &Enclosures) -> Result<()> {
        self.db.execute_batch("PRAGMA copy.journal_mode = MEMORY; PRAGMA copy.synchronous = OFF")?;
        // One transaction reads every table as it stood at one moment.
        let snapshot = self.db.unchecked_transaction()?;
        let (state, now) = (self.state(files)?, self.now());
        self.db.query_row("SELECT sqlcipher_export('copy')", [], |_| Ok(()))?;
        self.db.pragma_update(Some("copy"), "user_version", schema::version(&self.db)? as u32)?;
        self.db.execute_batch(
            "CREATE TABLE copy.backup (made INTEGER, made_offset INTEGER, state TEXT);
             CREATE TABLE copy.backup_files (path BLOB, content BLOB)",
        )?;
        self.db
            .execute("INSERT INTO copy.backup VALUES (?, ?, ?)", (now.at.as_second(), now.offset.seconds(), state))?;
        for path in &files.paths {
            let content = fs::read(files.root.join(path)).with_context(|| format!("cannot read {}", path.display()))?;
            self.db.execute("INSERT INTO copy.backup_files VALUES (?, ?)", (path.as_os_str().as_bytes(), content))?;
        }
        Ok(snapshot.commit()?)
    }
}

/// A backup that is open for reading.
pub struct Backup {
    pub path: PathBuf,
    pub made: Moment,
    /// The [`Store::state`] that it was made in.
    pub state: String,
    key: CipherKey,
    content: Store,
}

/// A fault in a backup must not be taken for one in the station's own database.
fn backups_fault(error: anyhow::Error) -> anyhow::Error {
    match error {
        _ if error.is::<schema::Newer>() => Refusal::BackupNewer.into(),
        _ if health::is_suspect(&error) => Refusal::BackupDamaged.into(),
        _ => error,
    }
}

impl Backup {
    /// Reads only its first pages.
    pub fn open(path: &Path, key: &CipherKey) -> Result<Self> {
        ensure!(KeyMark::read(path)? == KeyMark::of(key), Refusal::WrongKey);
        let read = || {
            let path = path.canonicalize()?;
            let content = Store::on(unlock(&path, key, OpenFlags::SQLITE_OPEN_READ_ONLY)?);
            schema::version(&content.db)?;
            let sql = "SELECT made, made_offset, state FROM backup";
            let (made, state) = content.db.query_row(sql, [], |row| Ok((moment(row, 0)?, row.get(2)?)))?;
            Ok(Self { path, made, state, key: key.clone(), content })
        };
        read().map_err(backups_fault)
    }

    /// Reads all of it.
    pub fn verify(&self) -> Result<()> {
        // SQLCipher names each page that is cut short or fails its check, used or not.
        let forged = self.content.exists("PRAGMA cipher_integrity_check", []).map_err(backups_fault)?;
        ensure!(!forged, Refusal::BackupDamaged);
        health::check(&self.content.db).map_err(backups_fault)
    }

    pub fn staff(&self) -> Result<Vec<Staff>> {
        self.content.staff().map_err(backups_fault)
    }

    pub fn pin_fits(&self, staff: &Staff, digits: &str) -> Result<bool> {
        self.content.pin_fits(staff, digits).map_err(backups_fault)
    }

    /// Hands over each enclosed file, with its path.
    pub fn each_file(&self, mut take: impl FnMut(&Path, &[u8]) -> Result<()>) -> Result<()> {
        let mut query = self.content.db.prepare("SELECT path, content FROM backup_files")?;
        let mut rows = query.query([])?;
        while let Some(row) = rows.next()? {
            take(Path::new(OsStr::from_bytes(row.get_ref(0)?.as_blob()?)), row.get_ref(1)?.as_blob()?)?;
        }
        Ok(())
    }

    /// Makes a new database of it, under a station's own key.
    pub fn unpack(&self, database: &Path, key: &CipherKey) -> Result<Store> {
        key::create_private(database)?;
        let db = unlock(database, key, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
        db.pragma_update(None, "user_version", schema::version(&self.content.db)? as u32)?;
        db.execute("ATTACH CAST(? AS TEXT) AS source KEY ?", (self.path.as_os_str().as_bytes(), self.key.literal()))?;
        db.query_row("SELECT sqlcipher_export('main', 'source')", [], |_| Ok(()))?;
        db.execute_batch("DETACH source; DROP TABLE backup; DROP TABLE backup_files")?;
        drop(db);
        let store = Store::open(database, key, None)?;
        health::check(&store.db)?;
        Ok(store)
    }
}
