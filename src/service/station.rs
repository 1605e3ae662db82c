//! An open station, and who is using it.

use std::collections::BTreeMap;
use std::fs::File;
use std::net::SocketAddr;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rusqlite::InterruptHandle;

use super::error::Result;
use crate::core::config::Config;
use crate::core::instrument::{Language, Library};
use crate::core::record::{Actor, Staff};
use crate::core::refusal::Refusal;
use crate::core::voice::Work;
use crate::device::{self, disk};
use crate::storage::data_folder::DataFolder;
use crate::storage::instruments::LibraryCache;
use crate::storage::store::Store;

pub use crate::storage::store::Changes;

/// The least that someone must be. The command line asks for no PIN, and counts as an administrator.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Role {
    /// The request carries its own proof, or shows nothing of patients.
    Anyone,
    Staff,
    Administrator,
}

pub struct Station {
    pub data: DataFolder,
    pub config: Arc<Config>,
    /// Its actor is who is using the station.
    pub(super) store: Store,
    pub(super) common: Arc<Common>,
    /// The mark of the database that an [`Opener`] opened.
    opened: Option<u64>,
}

/// What one program's connections to a station have in common.
#[derive(Default)]
pub(super) struct Common {
    library: Mutex<LibraryCache>,
    /// Breaks off the rewriting of the database, while that is going on.
    pub scouring: Mutex<Option<InterruptHandle>>,
    pub maintenance_fails: AtomicBool,
    /// Staff want what waits for the record system tried at once.
    pub send_now: AtomicBool,
    errands: Mutex<Errands>,
    listening: Mutex<Listening>,
}

/// Where this program serves the desk to browsers, or why it cannot. None where it does not try.
type Listening = Option<std::result::Result<SocketAddr, String>>;

/// What a running station has been asked to do about its voices, and what came of it.
#[derive(Default)]
pub(super) struct Errands {
    pub asked: BTreeMap<Language, Actor>,
    pub work: BTreeMap<Language, Work>,
}

impl Common {
    pub fn listening(&self) -> MutexGuard<'_, Listening> {
        self.listening.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn errands(&self) -> MutexGuard<'_, Errands> {
        self.errands.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Gives another thread a connection of its own, for the same user.
#[derive(Clone)]
pub struct Opener {
    pub data: DataFolder,
    pub(super) config: Arc<Config>,
    pub(super) common: Arc<Common>,
    actor: Actor,
}

impl Opener {
    pub fn open(&self) -> Result<Station> {
        let (opened, mut store) = (self.data.database_mark(), self.data.open()?);
        store.act_as(self.actor.clone());
        Ok(Station { data: self.data.clone(), config: self.config.clone(), store, common: self.common.clone(), opened })
    }

    /// For a browser, with nobody signed in, and with a folder in place of the USB drive.
    pub fn in_browser(&self, name: &str, folder: &Path) -> Self {
        let (browser, drive) = (Some(name.to_owned()), Some(folder.to_owned()));
        let config = Config { browser, drive, installed: false, on_trial: false, ..Config::clone(&self.config) };
        Self { config: Arc::new(config), actor: Actor::Station, ..self.clone() }
    }
}

impl Station {
    pub fn new(data: &DataFolder, config: Config, store: Store) -> Self {
        Self { data: data.clone(), config: Arc::new(config), store, common: Arc::default(), opened: None }
    }

    /// For a command. The data folder is created on first use.
    pub fn open(data: &DataFolder) -> Result<Self> {
        Self::for_command(data, data.open()?)
    }

    /// For a command that needs no records, and so creates nothing.
    pub fn open_if_there(data: &DataFolder) -> Result<Self> {
        Self::for_command(data, if data.database().exists() { data.open()? } else { Store::absent()? })
    }

    /// For a sound test, which must also work where the database does not.
    pub fn for_sound_test(data: &DataFolder) -> Result<Self> {
        Self::open_if_there(data).or_else(|_| Self::for_command(data, Store::absent()?))
    }

    fn for_command(data: &DataFolder, mut store: Store) -> Result<Self> {
        store.act_as(Actor::CommandLine(device::system_user()));
        Ok(Self::new(data, data.config()?, store))
    }

    /// For the screens, with nobody signed in. The file keeps a second program from running them on this folder.
    pub fn start(data: &DataFolder, config: Config) -> Result<(Self, File)> {
        data.create()?;
        let claim = data.claim()?;
        if disk::is_volatile(&data.dir) {
            tracing::warn!("the data folder is on storage that may be emptied at power-off");
        }
        Ok((Self::new(data, config, data.open_even_if_damaged()?), claim))
    }

    pub fn opener(&self) -> Opener {
        let (data, config, common) = (self.data.clone(), self.config.clone(), self.common.clone());
        Opener { data, config, common, actor: self.store.actor().clone() }
    }

    /// False where the database is damaged and set aside, or has yet to be made.
    pub fn has_database(&self) -> bool {
        !self.store.is_absent()
    }

    /// For a connection that is kept: whether its database is still the station's, and undamaged.
    pub fn is_current(&self) -> bool {
        self.opened.is_some() && self.opened == self.data.database_mark()
    }

    /// For such a connection, before it is closed.
    pub fn let_go_if_replaced(&self) {
        if !self.is_current() {
            let _ = self.store.abandon();
        }
    }

    pub fn changes(&self) -> Result<Changes> {
        Ok(self.store.changes()?)
    }

    /// For what would cut a browser off or interrupt a patient, and what lets another browser in.
    pub(super) fn ensure_not_in_browser(&self) -> Result<()> {
        Ok(Refusal::AtTheStation.unless(self.config.browser.is_none())?)
    }

    /// Read afresh, since they may have been removed or demoted since they signed in.
    pub fn signed_in(&self) -> Result<Option<Staff>> {
        let Actor::Staff(member) = self.store.actor() else { return Ok(None) };
        Ok(Some(self.store.staff()?.into_iter().find(|now| now.id == member.id).ok_or(Refusal::SignedOut)?))
    }

    pub(super) fn role(&self) -> Result<Role> {
        Ok(match (self.store.actor(), self.signed_in()?) {
            (Actor::CommandLine(_), _) | (_, Some(Staff { admin: true, .. })) => Role::Administrator,
            (_, Some(_)) => Role::Staff,
            (_, None) => Role::Anyone,
        })
    }

    /// The store, for a user who is at least this. Every use case begins here.
    pub(super) fn store_for(&self, least: Role) -> Result<&Store> {
        Refusal::NotAllowed.unless(least == Role::Anyone || self.role()? >= least)?;
        Ok(&self.store)
    }

    /// Every questionnaire on this station, in the wording that it asks them in. It is read again only after a change.
    pub fn library(&self) -> Result<Arc<Library>> {
        let mut cache = self.common.library.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(cache.library(&self.data.instruments(), self.has_database().then_some(&self.store))?)
    }

    #[cfg(test)]
    pub fn store(&self) -> &Store {
        &self.store
    }

    #[cfg(test)]
    pub fn store_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}
