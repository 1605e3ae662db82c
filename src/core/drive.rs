//! What a USB drive holds for the station.

use std::path::{Path, PathBuf};

use crate::core::instrument::{InstrumentId, Language};
use crate::core::refusal::Failure;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub found: Vec<Found>,
    /// The drive holds too much to be searched to its end.
    pub cut_short: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// From the drive's root.
    pub path: PathBuf,
    pub what: Find,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Find {
    /// A sheet, with the instruments whose items it has.
    Wording(Vec<InstrumentId>),
    Questionnaire(InstrumentId),
    /// With no language, none of its files is named after a line that this station says.
    Voice {
        language: Option<Language>,
        built: bool,
    },
    /// A Piper model. With no language, its settings are missing or are for another.
    Model(Option<Language>),
    Photographs(InstrumentId),
    /// A questionnaire in FHIR or REDCap.
    Import,
    Update,
    /// The certificate of the authority that signed the server's.
    Authority,
    /// One with its key, for the desk in a browser.
    Certificate,
}

/// What is wrong with a file or a folder on the drive.
#[derive(Clone, Debug, PartialEq)]
pub struct Faults {
    pub file: PathBuf,
    /// Whether the sound part of it was installed all the same.
    pub partly: bool,
    pub lines: Vec<Failure>,
}

/// A path from the drive's root, on one line.
pub fn shown_name(path: &Path) -> String {
    let name = path.to_string_lossy().replace(char::is_control, " ");
    if name.is_empty() { "/".to_owned() } else { name }
}
