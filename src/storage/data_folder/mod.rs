//! The data folder, and what lies where in it.

mod backups;
mod damage;
mod log;
mod own_files;
mod restore;
mod settings;
mod staging;
mod swap;
#[cfg(test)]
mod tests;

use std::fs::{DirBuilder, File};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::core::config::Config;
use crate::storage::store::{self, CipherKey, Damaged, Keyring, Store};

pub use backups::BACKUP_EXTENSION;
pub use restore::Restored;
pub use staging::REPLACED;

const DATABASE: &str = "sayso.db";
const KEY: &str = "key";
const SETTINGS: &str = "station.toml";
const CHOSEN: &str = "chosen-settings.json";
const LOG: &str = "sayso.log";
const OLDER_LOG: &str = "sayso.log.old";
const AUTHORITY: &str = "server-authority.pem";
/// `sayso-update.path` watches for it.
const UPDATE: &str = "waiting-update";
const BACKUPS: &str = "backups";
/// Left beside a database that was found damaged, by whichever program or thread found it.
const DAMAGE_NOTE: &str = "damaged";
const INSTRUMENTS: &str = "instruments";
const PICTURES: &str = "pictures";
const VOICES: &str = "voices";
const KEYRING: &str = "keyring";
const SET_ASIDE: &str = "set-aside";
const RUNNING_LOCK: &str = "running";
const EXCHANGE_LOCK: &str = "exchanging";
const SENDING_LOCK: &str = "sending";
const BACKUP_LOCK: &str = "backing-up";
/// Nothing that is written for people may take one of these names, or go into such a folder.
#[rustfmt::skip]
const OWN_NAMES: [&str; 23] = [
    DATABASE, KEY, KEYRING, SETTINGS, CHOSEN, LOG, OLDER_LOG, AUTHORITY, UPDATE, DAMAGE_NOTE, BACKUPS, INSTRUMENTS,
    PICTURES, VOICES, SET_ASIDE, RUNNING_LOCK, EXCHANGE_LOCK, BACKUP_LOCK, swap::STAGING, swap::INCOMING,
    swap::ARRIVING, swap::OUTGOING, SENDING_LOCK,
];
/// The folders that go into a backup.
const ENCLOSED: [&str; 2] = [INSTRUMENTS, PICTURES];

/// Changes whenever the keyring does.
#[derive(PartialEq)]
pub struct KeyringMark(u64, i64, i64);

#[derive(Clone, Debug)]
pub struct DataFolder {
    pub dir: PathBuf,
}

impl DataFolder {
    pub fn create(&self) -> Result<()> {
        let made = DirBuilder::new().recursive(true).mode(0o700).create(&self.dir);
        made.with_context(|| format!("cannot create the data folder {}", self.dir.display()))
    }

    pub fn instruments(&self) -> PathBuf {
        self.dir.join(INSTRUMENTS)
    }

    pub fn voices(&self) -> PathBuf {
        self.dir.join(VOICES)
    }

    /// A clinic's photographs, as `<instrument>/<item>.jpg` or `.png`.
    pub fn pictures(&self) -> PathBuf {
        self.dir.join(PICTURES)
    }

    /// The certificate of a clinic's own authority, which an administrator installed.
    pub fn authority(&self) -> PathBuf {
        self.dir.join(AUTHORITY)
    }

    pub fn waiting_update(&self) -> PathBuf {
        self.dir.join(UPDATE)
    }

    pub fn database(&self) -> PathBuf {
        self.dir.join(DATABASE)
    }

    /// Tells this database from one that a restore puts in its place. A damaged one has none.
    pub fn database_mark(&self) -> Option<u64> {
        self.database().metadata().ok().filter(|_| !self.is_condemned()).map(|file| file.ino())
    }

    /// Opens the store, creating the folder, the key and the database on first use.
    /// It fails with [`Damaged`] where the database is damaged or has gone.
    pub fn open(&self) -> Result<Store> {
        self.create()?;
        let config = self.config()?;
        // Two first uses at once must not each make a key.
        let _folder = self.lock_folder()?;
        self.settle()?;
        let key = self.key(&config)?;
        ensure!(!self.is_condemned() && !self.is_bereft(), Damaged);
        let mut store = Store::open(&self.database(), &key, config.name.as_deref()).map_err(|error| {
            let verdict = store::is_suspect(&error).then(|| self.examine(&key).err()).flatten();
            verdict.filter(anyhow::Error::is::<Damaged>).unwrap_or(error)
        })?;
        store.set_zone(crate::device::clock::zone(&config)?);
        if let Err(error) = store.set_routes(&config.routes.set()) {
            tracing::warn!("the routes could not be noted: {error:#}");
        }
        if !self.keyring_file().exists() {
            let mut keyring = Keyring::default();
            if let Err(error) = keyring.learn(&store).and_then(|()| keyring.write(&self.keyring_file(), &key)) {
                tracing::warn!("the keyring could not be made: {error:#}");
            }
        }
        Ok(store)
    }

    /// For the station, which holds the [`Self::claim`]. A damaged database is set aside, and the
    /// station starts with an absent one, so that staff can restore a backup on the screen.
    pub fn open_even_if_damaged(&self) -> Result<Store> {
        match self.open() {
            Err(error) if error.is::<Damaged>() => {
                tracing::error!("the database is damaged or missing; staff are offered the latest backup");
                if let Err(error) = self.set_database_aside() {
                    tracing::error!("it could not be set aside: {error:#}");
                }
                Store::absent()
            }
            opened => opened,
        }
    }

    fn lock_folder(&self) -> Result<File> {
        let folder = File::open(&self.dir)?;
        folder.lock()?;
        Ok(folder)
    }

    /// Waits until no other program is exchanging with the server for this station, or restoring it.
    pub fn lock_exchange(&self) -> Result<File> {
        self.lock_file(EXCHANGE_LOCK)
    }

    /// Waits until no other program is sending this station's results.
    pub fn lock_sending(&self) -> Result<File> {
        self.lock_file(SENDING_LOCK)
    }

    fn lock_file(&self, name: &str) -> Result<File> {
        let file = File::options().create(true).append(true).open(self.dir.join(name))?;
        file.lock()?;
        Ok(file)
    }

    /// Keeps a second station from running on this folder for as long as the file is held.
    pub fn claim(&self) -> Result<File> {
        let file = File::options().create(true).append(true).open(self.dir.join(RUNNING_LOCK))?;
        file.try_lock().ok().with_context(|| format!("a station is already running on {}", self.dir.display()))?;
        Ok(file)
    }

    pub fn key(&self, config: &Config) -> Result<CipherKey> {
        match config.key_command.split_first() {
            Some((program, arguments)) => CipherKey::from_command(program, arguments),
            None if self.keyring_file().exists() => CipherKey::from_file(&self.dir.join(KEY), &self.keyring_file()),
            None => CipherKey::from_file(&self.dir.join(KEY), &self.database()),
        }
    }

    fn keyring_file(&self) -> PathBuf {
        self.dir.join(KEYRING)
    }

    pub fn keyring_mark(&self) -> Result<KeyringMark> {
        let file = self.keyring_file().metadata().context("there is no keyring")?;
        Ok(KeyringMark(file.ino(), file.ctime(), file.ctime_nsec()))
    }

    /// Empty where there is none that the station's key opens.
    pub fn keyring(&self) -> Keyring {
        let read = || Keyring::read(&self.keyring_file(), &self.key(&self.config()?)?);
        if self.keyring_file().exists() { read().unwrap_or_default() } else { Keyring::default() }
    }

    /// Writes only if there is a change, or the keyring is missing or damaged.
    pub fn change_keyring(&self, change: impl FnOnce(&mut Keyring) -> Result<()>) -> Result<()> {
        let _folder = self.lock_folder()?;
        let key = self.key(&self.config()?)?;
        let old = Keyring::read(&self.keyring_file(), &key).ok();
        let mut new = old.clone().unwrap_or_default();
        change(&mut new)?;
        if old.as_ref() == Some(&new) { Ok(()) } else { new.write(&self.keyring_file(), &key) }
    }

    /// Keeps the backup key and the tombstones outside the database too, for the day that it is damaged.
    pub fn remember(&self, store: &Store) -> Result<()> {
        self.change_keyring(|keyring| keyring.learn(store))
    }
}
