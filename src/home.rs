//! The station's folder, and what lies where in it.

use std::fs::{DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::config::Config;
use crate::instrument::Library;
use crate::store::{Key, Store};

#[derive(Clone, Debug)]
pub struct Home {
    pub dir: PathBuf,
}

impl Home {
    /// The named folder, or the user's own. Nothing is created yet.
    pub fn at(dir: Option<PathBuf>) -> Result<Self> {
        let xdg = std::env::var_os("XDG_DATA_HOME").filter(|dir| !dir.is_empty()).map(PathBuf::from);
        let usual = xdg.or_else(|| Some(std::env::home_dir()?.join(".local/share"))).map(|dir| dir.join("sayso"));
        Ok(Self { dir: dir.or(usual).context("there is no home folder; name the station's folder with --data")? })
    }

    pub fn create(&self) -> Result<()> {
        let made = DirBuilder::new().recursive(true).mode(0o700).create(&self.dir);
        made.with_context(|| format!("cannot create the station's folder {}", self.dir.display()))
    }

    pub fn instruments(&self) -> PathBuf {
        self.dir.join("instruments")
    }

    pub fn voices(&self) -> PathBuf {
        self.dir.join("voices")
    }

    /// A clinic's photographs, as `<instrument>/<item>.jpg` or `.png`.
    pub fn pictures(&self) -> PathBuf {
        self.dir.join("pictures")
    }

    pub fn database(&self) -> PathBuf {
        self.dir.join("sayso.db")
    }

    pub fn config(&self) -> Result<Config> {
        Config::read(&self.dir.join("station.toml"))
    }

    /// Opens the store, creating the folder, the key and the database on first use.
    pub fn open(&self) -> Result<Store> {
        self.create()?;
        let config = self.config()?;
        // Two first uses at once must not each make a key.
        let folder = File::open(&self.dir)?;
        folder.lock()?;
        Store::open(&self.database(), &self.key(&config)?, config.name.as_deref())
    }

    /// Keeps a second station from running on this folder for as long as the file is held.
    pub fn claim(&self) -> Result<File> {
        let file = File::options().create(true).append(true).open(self.dir.join("running"))?;
        file.try_lock().ok().with_context(|| format!("a station is already running on {}", self.dir.display()))?;
        Ok(file)
    }

    pub fn key(&self, config: &Config) -> Result<Key> {
        match config.key_command.split_first() {
            Some((program, arguments)) => Key::from_command(program, arguments),
            None => Key::from_file(&self.dir.join("key"), &self.database()),
        }
    }

    /// Every questionnaire on this station, in the wording that it asks them in. This creates no station.
    pub fn library(&self) -> Result<Library> {
        if self.database().exists() {
            self.library_of(&self.open()?)
        } else {
            Ok(Library::with_folders(&self.instruments()))
        }
    }

    pub fn library_of(&self, store: &Store) -> Result<Library> {
        let mut library = Library::with_folders(&self.instruments());
        for (instrument, wording) in store.wordings()? {
            library.install(&instrument, wording);
        }
        Ok(library)
    }
}
