//! A station's settings: `station.toml`, which Sayso only reads, and what was chosen over it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{CHOSEN, DataFolder, SETTINGS};
use crate::core::config::{Chosen, Config, Setting, Settings, Source};
use crate::device::{clock, displays};
use crate::storage::files::{resolved, write_whole};
use crate::storage::text_file::read_text;

const LARGEST: u64 = 64 << 10;

impl DataFolder {
    /// The file that people edit. It can name programs, so an installed station has it where it cannot write.
    pub fn config_file(&self) -> PathBuf {
        let named = |name| std::env::var_os(name).map(PathBuf::from);
        let is_named = named("SAYSO_DATA").is_some_and(|dir| resolved(&dir) == resolved(&self.dir));
        named("SAYSO_SETTINGS").filter(|_| is_named).unwrap_or_else(|| {
            let file = self.dir.join(SETTINGS);
            file.read_link().map_or(file, |target| self.dir.join(target))
        })
    }

    /// Empty where there is no file.
    pub fn config_text(&self) -> Result<String> {
        let file = self.config_file();
        if file.exists() { read_text(&file, LARGEST) } else { Ok(String::new()) }
    }

    /// What a file says that belongs to no station yet.
    pub fn config_in(file: &Path) -> Result<Config> {
        let config = Config::parse(&read_text(file, LARGEST)?, file)?;
        clock::zone(&config).with_context(|| file.display().to_string())?;
        Ok(config)
    }

    /// A damaged file of choices counts as none, so that the station still starts.
    fn chosen(&self) -> Chosen {
        let text = read_text(&self.dir.join(CHOSEN), LARGEST).unwrap_or_default();
        serde_json::from_str(&text).unwrap_or_default()
    }

    pub fn settings(&self) -> Result<Settings> {
        let text = self.config_text()?;
        Config::parse(&text, &self.config_file())?;
        Ok(Settings::new(&text, self.chosen()))
    }

    /// Writes only if there is a change.
    pub fn change_settings<T>(&self, change: impl FnOnce(&mut Settings) -> Result<T>) -> Result<T> {
        let _folder = self.lock_folder()?;
        let mut settings = self.settings()?;
        let outcome = change(&mut settings)?;
        if settings.chosen != self.chosen() {
            write_whole(&self.dir.join(CHOSEN), serde_json::to_vec_pretty(&settings.chosen)?)?;
        }
        Ok(outcome)
    }

    /// The settings that count. A server's address in the environment takes the place of any other.
    pub fn config(&self) -> Result<Config> {
        let settings = self.settings()?;
        let mut config = settings.config()?;
        if let Some(url) = std::env::var("SAYSO_SYNC_URL").ok().filter(|url| !url.trim().is_empty()) {
            config.sharing.url = Some(url.as_str().into());
        }
        clock::zone(&config).with_context(|| self.config_file().display().to_string())?;
        // Whoever wrote a panel into the file is told that it does not fit. Anyone else could not mend it.
        if settings.get(Setting::PANEL).1 != Source::File {
            config.panel = displays::panel(&config);
        }
        Ok(config)
    }

    /// As much of the settings as can be had, for showing what is wrong.
    pub fn salvaged_config(&self) -> Config {
        self.config().unwrap_or_else(|_| {
            let text = Config::salvage(&self.config_text().unwrap_or_default());
            Settings::new(&text, self.chosen()).config().unwrap_or_default()
        })
    }
}
