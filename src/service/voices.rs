//! The clips that give the station a natural voice.

use std::path::Path;

use super::error::Result;
use super::station::{Role, Station};
use crate::core::instrument::Language;
use crate::core::kiosk::spoken_lines;
use crate::core::record::Action;
use crate::device::speech::{Clips, Installed, Origin, Recipe, is_sayable};

/// A language's clips, and every line that the station says in it. With an instrument, only that one's lines
/// and those of the screens around it.
pub fn lines(station: &Station, language: Language, instrument: Option<&str>) -> Result<(Clips, Vec<String>)> {
    let library = station.library()?;
    let edition = instrument.map(|id| library.edition(id, language)).transpose()?;
    let mut lines = spoken_lines(&library, language, edition.as_ref().map(|edition| &edition.definition.id));
    lines.retain(|line| is_sayable(line));
    Ok((Clips::new(&station.data.voices(), language), lines))
}

/// Renders the lines that have no clip yet. It says how many that were, and how many had one.
pub fn build(
    station: &Station,
    (language, instrument): (Language, Option<&str>),
    recipe: &Recipe,
    progress: impl FnMut(usize, usize),
) -> Result<(usize, usize)> {
    station.store_for(Role::Administrator)?;
    let (clips, lines) = lines(station, language, instrument)?;
    station.data.create()?;
    let built = clips.build(recipe, &lines, progress)?;
    Ok((built, lines.len() - built))
}

/// Installs each good WAV file in a folder, and names the others.
pub fn install(station: &Station, language: Language, origin: Origin, folder: &Path) -> Result<Installed> {
    let store = station.store_for(Role::Administrator)?;
    let (clips, lines) = lines(station, language, None)?;
    let installed = clips.install(origin, folder, &lines)?;
    if installed.count > 0 {
        store.audit(Action::VoiceInstalled, None, &format!("{language} {origin} {}", installed.count))?;
    }
    Ok(installed)
}
