//! A clinic's own wording: a draft to fill in, installing the sheet that comes back, and removing it.

use std::path::Path;

use anyhow::Context;

use super::destination::Destination;
use super::error::Result;
use super::station::{Role, Station};
use crate::core::instrument::{InstrumentId, Language, WordingKind};
use crate::core::refusal::Refusal;
use crate::formats::import::{Draft, Form, FormText, WordingSheet};
use crate::storage::files::write_keeping_earlier;

/// A sheet of every string, and what went into it.
pub struct Drafted {
    pub draft: Draft,
    pub found: FormText,
    /// The file's name, and the one that an earlier sheet there was given.
    pub name: String,
    pub earlier: Option<std::path::PathBuf>,
}

/// It is filled from a published `form` if there is one, and saved as `xlsx` or `csv`.
pub fn draft(
    station: &Station,
    (instrument, language): (&str, Language),
    form: Option<&Path>,
    (to, extension): (&Destination, &str),
) -> Result<Drafted> {
    station.store_for(Role::Administrator)?;
    let library = station.library()?;
    let instrument = library.get(instrument)?;
    let supplied = instrument.supplied.get(&language).map(|wording| &**wording);
    let found = match (form, supplied) {
        (Some(path), _) => {
            Form::open(path)?.read(instrument, language, &library).with_context(|| path.display().to_string())?
        }
        // An imported questionnaire comes in its own words, which are there to be shortened or corrected.
        (None, Some(own)) if own.kind == WordingKind::Official => {
            FormText { texts: own.texts.clone(), ..FormText::default() }
        }
        (None, _) => FormText::default(),
    };
    let draft = Draft::new(&instrument.definition, language, supplied, &found);
    let bytes = if extension == "xlsx" { draft.xlsx()? } else { draft.csv()? };
    let (stem, mut earlier) = (format!("wording-{}-{language}", instrument.definition.id), None);
    // A sheet that is there may hold someone's review.
    let name =
        to.save(station, (&stem, extension), |path| write_keeping_earlier(path, &bytes).map(|kept| earlier = kept))?;
    Ok(Drafted { draft, found, name, earlier })
}

/// Checks a reviewed sheet, and asks its text from now on.
pub fn install(
    station: &Station,
    (instrument, language): (&str, Language),
    path: &Path,
    allow_plain: bool,
) -> Result<WordingSheet> {
    let (store, library) = (station.store_for(Role::Administrator)?, station.library()?);
    let instrument = library.get(instrument)?;
    let sheet = WordingSheet::read(path, instrument, language, &library, allow_plain)?;
    store.install_wording(&instrument.definition.id, &sheet.wording)?;
    Ok(sheet)
}

/// Also those languages whose wording no longer matches the instrument, and so is not in the library.
pub fn installed(station: &Station, instrument: &InstrumentId) -> Result<Vec<Language>> {
    let wordings = station.store_for(Role::Administrator)?.wordings()?.into_iter();
    Ok(wordings.filter(|stored| stored.instrument == *instrument).map(|stored| stored.language).collect())
}

/// The instrument's folder may be gone, so it is not looked up.
pub fn remove(station: &Station, (instrument, language): (&str, Language)) -> Result<()> {
    let id = InstrumentId(instrument.to_ascii_lowercase());
    let removed = station.store_for(Role::Administrator)?.remove_wording(&id, language)?;
    Ok(Refusal::NoWordingInstalled { id: id.0, asked: language.to_string() }.unless(removed)?)
}
