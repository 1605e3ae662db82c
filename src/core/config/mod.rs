//! `station.toml`: how one station is set up. Every setting has a default, and the file is optional.

mod chosen;
mod routes;
mod server;
mod setting;
mod system;
#[cfg(test)]
mod tests;
mod web;
mod wiring;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use serde::Deserialize;

use crate::core::instrument::Language;
use crate::core::panel::Panel;
use crate::core::record::Access;
use crate::core::within::Within;

pub use chosen::{Chosen, Settings, Source, Start};
pub use routes::{Charset, Hl7Version, HostAndPort, Routes, WebAddress};
pub use server::{Secret, Server};
pub use setting::Setting;
pub use system::Rotation;
pub use web::{HostName, Web};
pub use wiring::{GpioPin, Wiring};

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    /// Recorded with each result.
    pub name: Option<String>,
    pub panel: Panel,
    pub rotation: Rotation,
    /// Offered on the welcome screen. The first is the station's own.
    #[serde(deserialize_with = "some_languages")]
    pub languages: Vec<Language>,
    /// As in `Europe/Amsterdam`. Without it, the system's.
    pub time_zone: Option<String>,
    pub audio: Audio,
    /// Whether the welcome screen asks for a card.
    pub scanner: bool,
    pub sound_card: Option<system::SoundCard>,
    /// The sound card's own volume in per cent, on a locked station. Without it, that is left as it is.
    pub volume: Option<Within<10, 100>>,
    pub ticket_days: Within<1, 365>,
    /// A program and its arguments that print the database's secret, in place of the key file.
    pub key_command: Vec<String>,
    /// A folder that stands in for the USB drive, as on a desktop.
    pub drive: Option<std::path::PathBuf>,
    /// Patients are erased this long after their last ticket or result. Without it, never.
    pub retention_days: Option<Within<30, 36_500>>,
    /// A program and its arguments that set the clock, in place of `timedatectl` and `date`.
    pub clock_command: Vec<String>,
    pub timeouts: Timeouts,
    /// How the screens work before anyone is known, and what a new patient starts with.
    pub access: Access,
    /// What a patient reads after an answer that the instrument flags.
    pub help_text: BTreeMap<Language, String>,
    pub gpio: Wiring,
    #[serde(rename = "sync")]
    pub sharing: Server,
    pub web: Web,
    #[serde(rename = "send")]
    pub routes: Routes,
    /// The name of the browser that this desk is in. Its `drive` is then a folder for uploads and downloads.
    #[serde(skip)]
    pub browser: Option<String>,
    /// This is a therapist's computer, with no patient's side. It comes from `sayso desk`, and not from the file.
    #[serde(skip)]
    pub desk_only: bool,
    /// This is a locked station, whose network is Sayso's to set.
    #[serde(skip)]
    pub installed: bool,
    /// The display was changed just before this start, and goes back unless someone keeps it.
    #[serde(skip)]
    pub on_trial: bool,
}

/// Who can hear the station, which decides what it says unasked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Audio {
    #[default]
    Loudspeaker,
    Headphones,
}

/// In seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Timeouts {
    /// Of silence, before the station asks whether the patient is still there.
    pub still_there: Within<1, 3600>,
    /// After that question, before the screen is cleared.
    pub clear: Within<30, 3600>,
    /// Without a touch, before the staff screens lock.
    pub staff_lock: Within<1, 3600>,
    /// With nobody at the station, before its backlight dims.
    pub dim: Within<10, 36_000>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            name: None,
            panel: Panel::default(),
            rotation: Rotation::default(),
            languages: Language::ALL.to_vec(),
            time_zone: None,
            audio: Audio::default(),
            scanner: true,
            sound_card: None,
            volume: None,
            ticket_days: Within(14),
            key_command: Vec::new(),
            drive: None,
            retention_days: None,
            clock_command: Vec::new(),
            timeouts: Timeouts::default(),
            access: Access::default(),
            help_text: BTreeMap::new(),
            gpio: Wiring::default(),
            sharing: Server::default(),
            web: Web::default(),
            routes: Routes::default(),
            browser: None,
            desk_only: false,
            installed: false,
            on_trial: false,
        }
    }
}

impl Default for Timeouts {
    fn default() -> Self {
        Self { still_there: Within(120), clear: Within(60), staff_lock: Within(120), dim: Within(300) }
    }
}

impl Config {
    /// `path` is for the errors, which name it.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        let line = |offset: usize| text.get(..offset).unwrap_or_default().matches('\n').count() + 1;
        let config: Self = toml::from_str(text).map_err(|error| {
            let at = line(error.span().map_or(0, |span| span.start));
            anyhow!("{}:{at}: {}", path.display(), server::without_address(error.message()))
        })?;
        if let Some((pin, first, second)) = config.gpio.clash() {
            bail!("{}:{}: GPIO {} is already used on line {}", path.display(), line(second), pin.0, line(first));
        }
        Ok(config)
    }

    /// The lines that can be used of a file with a mistake, so that the mistake is shown upright and in the right language.
    pub fn salvage(text: &str) -> String {
        if Self::parse(text, Path::new("")).is_ok() {
            return text.to_owned();
        }
        let lines = text.lines().take_while(|line| !line.trim_start().starts_with('['));
        lines.fold(String::new(), |kept, line| {
            let more = format!("{kept}{line}\n");
            if !line.starts_with('#') && toml::from_str::<Self>(&more).is_ok() { more } else { kept }
        })
    }

    /// Whether the desk is on a computer, which has a keyboard, and no patient's screen or loudspeaker beside it.
    pub fn is_on_computer(&self) -> bool {
        self.desk_only || self.browser.is_some()
    }

    pub fn language(&self) -> Language {
        self.languages[0]
    }
}

fn some_languages<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vec<Language>, D::Error> {
    let languages = Vec::<Language>::deserialize(from)?;
    let distinct = std::collections::BTreeSet::from_iter(&languages).len();
    if distinct == 0 || distinct < languages.len() {
        return Err(serde::de::Error::custom("name at least one language, and each only once"));
    }
    Ok(languages)
}
