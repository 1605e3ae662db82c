//! Installing what a USB drive holds.

mod copy;
mod search;
pub mod upload;

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};

use super::error::{Error, Result};
use super::station::{Role, Station};
use super::{browsers, instruments, patients, sharing, updates, voices, wording};
use crate::core::drive::{Contents, Faults, Find, Found};
use crate::core::import::{FormName, ImportSettings};
use crate::core::instrument::{InstrumentId, Language, Library};
use crate::core::record::{Action, Photograph};
use crate::core::refusal::Failure;
use crate::device::drives::Drive;
use crate::device::speech::Origin;
use crate::formats::import::questionnaire::{Imported, Source};

const LONGEST_ID: usize = 50;

/// What came of a file on the drive. Its faults are for the person to mend, and no error of the station's.
pub type Outcome<T> = Result<std::result::Result<T, Faults>>;

pub enum Opened {
    /// A person has to choose one of them.
    Forms(Vec<FormName>),
    Form(ImportSettings, Box<Imported>),
}

pub fn contents(station: &Station) -> Result<Contents> {
    station.store_for(Role::Administrator)?;
    Ok(search::contents(&Drive::find(&station.config)?.root, &*station.library()?, station))
}

/// Installs a questionnaire, a voice, photographs, a certificate or an update.
pub fn install(station: &Station, found: &Found) -> Outcome<()> {
    installing(station, &found.path, |path| match &found.what {
        Find::Questionnaire(id) => {
            let staged = station.data.stage_instrument(&copy::questionnaire(path, id)?)?;
            // Photographs that nothing shows do no harm, so they go first and the questionnaire is never without them.
            let (count, faults) = copy::photographs(path, &staged.definition, &station.data.pictures())?;
            staged.install(&station.store, &count.to_string())?;
            Ok((true, faults))
        }
        Find::Photographs(id) => install_photographs(station, path, id),
        Find::Voice { language, built } => {
            let language = language.context(
                "no file here is named after a line that this station says. Install the questionnaire and its \
                 wording first, and keep the names of the voice script",
            )?;
            copy::files_in(path)?;
            let done =
                voices::clips::install(station, language, if *built { Origin::Built } else { Origin::Recorded }, path)?;
            Ok((done.count > 0, done.refused))
        }
        Find::Model(language) => {
            let settings = path.with_added_extension("json");
            if settings.is_symlink() {
                return Err(anyhow!("{} is a link; put the file itself there", settings.display()).into());
            }
            voices::models::install(station, *language, path).map(|_| (true, Vec::new()))
        }
        Find::Update => updates::begin(station, path).map(|_| (true, Vec::new())),
        Find::Authority => sharing::trust(station, path).map(|()| (true, Vec::new())),
        Find::Certificate => browsers::use_certificate(station, Some(path)).map(|()| (true, Vec::new())),
        Find::Wording(_) | Find::Import => {
            Err(anyhow!("this file has a page of its own, with questions about it").into())
        }
    })
}

fn install_photographs(station: &Station, folder: &Path, id: &InstrumentId) -> Result<(bool, Vec<String>)> {
    let definition = station.library()?.get(id)?.definition.clone();
    let (count, faults) = copy::photographs(folder, &definition, &station.data.pictures())?;
    if count > 0 {
        station.store.audit(Action::PhotographsInstalled, None, &format!("{id} {count}"))?;
    } else if faults.is_empty() {
        return Err(anyhow!("there are no photographs in {}", folder.display()).into());
    }
    Ok((count > 0, faults))
}

/// The pictures on the drive that could be a patient's photograph.
pub fn photographs(station: &Station) -> Result<Vec<PathBuf>> {
    station.store_for(Role::Staff)?;
    Ok(search::photographs(&Drive::find(&station.config)?.root))
}

pub fn read_photograph(station: &Station, file: &Path) -> Result<Photograph> {
    patients::read_photograph(station, &whole_path(station, file)?)
}

/// The files on the drive that could be a list of patients or a sheet of forms.
pub fn sheets(station: &Station) -> Result<Vec<PathBuf>> {
    station.store_for(Role::Staff)?;
    Ok(search::sheets(&Drive::find(&station.config)?.root))
}

/// Of a file that is named from the drive's root.
pub fn whole_path(station: &Station, file: &Path) -> Result<PathBuf> {
    station.store_for(Role::Staff)?;
    let root = Drive::find(&station.config)?.root.canonicalize().context("cannot read the USB drive")?;
    Ok(copy::on_drive(&root, file)?)
}

pub fn install_wording(station: &Station, file: &Path, which: (&str, Language), allow_plain: bool) -> Outcome<()> {
    installing(station, file, |path| wording::install(station, which, path, allow_plain).map(|_| (true, Vec::new())))
}

/// What a FHIR or REDCap file would give, with the questions that suggest self-harm flagged.
pub fn open_import(station: &Station, file: &Path, form: Option<String>) -> Outcome<Opened> {
    reading(station, file, |path| {
        let form = match (form, Source::read(path)?.forms()) {
            (Some(form), _) => form,
            (None, mut forms) if forms.len() == 1 => forms.remove(0).name,
            (None, forms) => return Ok(Opened::Forms(forms)),
        };
        let value_sets = search::value_sets_beside(path);
        let mut settings =
            ImportSettings { id: id_for(&form), form: Some(form), value_sets, ..ImportSettings::default() };
        let mut imported = instruments::preview_import(station, path, &settings)?;
        if !imported.sensitive.is_empty() {
            settings.flags = imported.sensitive.iter().map(|item| (item.to_string(), Vec::new())).collect();
            imported = instruments::preview_import(station, path, &settings)?;
        }
        Ok(Opened::Form(settings, Box::new(imported)))
    })
}

pub fn preview_import(station: &Station, file: &Path, settings: &ImportSettings) -> Outcome<Imported> {
    reading(station, file, |path| instruments::preview_import(station, path, settings))
}

/// It takes the place of a questionnaire with its id, which the page has had confirmed.
pub fn install_import(station: &Station, file: &Path, settings: &ImportSettings) -> Outcome<()> {
    installing(station, file, |path| {
        instruments::install_import(station, &instruments::preview_import(station, path, settings)?, true)?;
        Ok((true, Vec::new()))
    })
}

/// A command is told an id. Here it follows from the form's name, so that a newer file replaces an older.
fn id_for(name: &str) -> InstrumentId {
    let lower = name.to_lowercase();
    let words: Vec<_> = lower.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let id: String = words.join("-").chars().take(LONGEST_ID).collect();
    let is_free = !id.is_empty() && Library::ensure_not_bundled(&id).is_ok();
    InstrumentId(if is_free { id } else { format!("imported-{id}") }.trim_end_matches('-').to_owned())
}

/// `install` says whether any of it was installed, and why the rest was not.
fn installing(
    station: &Station,
    file: &Path,
    install: impl FnOnce(&Path) -> Result<(bool, Vec<String>)>,
) -> Outcome<()> {
    let mut partly = false;
    let outcome = reading(station, file, |path| {
        let before = station.library()?;
        let (any, mut faults) = install(path)?;
        partly = any;
        // A new version of a questionnaire can leave its installed wording behind.
        let after = station.library()?;
        faults.extend(after.faults.iter().filter(|it| !before.faults.contains(it)).map(ToString::to_string));
        if faults.is_empty() { Ok(()) } else { Err(anyhow!(faults.join("\n")).into()) }
    })?;
    Ok(outcome.map_err(|faults| Faults { partly, ..faults }))
}

/// Hands over the whole path of something on the drive. Each line of an error becomes a fault.
fn reading<T>(station: &Station, file: &Path, read: impl FnOnce(&Path) -> Result<T>) -> Outcome<T> {
    station.store_for(Role::Administrator)?;
    let root = Drive::find(&station.config)?.root.canonicalize().context("cannot read the USB drive")?;
    let from_root = |line: &str| Failure::Broken(line.trim().replace(&format!("{}/", root.display()), ""));
    let lines = match copy::on_drive(&root, file).map_err(Error::from).and_then(|path| read(&path)) {
        Ok(value) => return Ok(Ok(value)),
        Err(Error::Refused(refusal)) => vec![Failure::Refused(refusal)],
        Err(Error::Failed(cause)) => format!("{cause:#}").lines().map(from_root).collect(),
    };
    Ok(Err(Faults { file: file.to_owned(), partly: false, lines }))
}
