//! The requests about what leaves the station on a USB drive, and what comes in on one.

use std::path::{Path, PathBuf};

use crate::core::desk::drive::{DriveRequest, ExportForm, Forms, Preview, Wordings};
use crate::core::desk::pictures::{Part, Pictures};
use crate::core::desk::{Page, Reply};
use crate::core::drive::{Find, shown_name};
use crate::core::export::Export;
use crate::core::import::ImportSettings;
use crate::core::instrument::InstrumentId;
use crate::formats::import::questionnaire::Imported;
use crate::service::destination::Destination;
use crate::service::drive::{self, Opened};
use crate::service::error::Result;
use crate::service::station::Station;
use crate::service::{checks, exports, instruments, patients, results, scoring, wording};

pub(super) fn answer(station: &Station, request: DriveRequest) -> Result<Reply> {
    Ok(match request {
        DriveRequest::ExportForm(patient) => {
            let export = Export { patient, ..Export::default() };
            let editions = results::editions(station, &export.filter())?;
            let mut instruments: Vec<_> = editions.iter().map(|edition| edition.definition.id.clone()).collect();
            instruments.dedup();
            let patient =
                patient.map(|id| patients::by_id(station, id)).transpose()?.map(|patient| patient.details.title());
            Page::Export(Box::new(ExportForm { export, patient, instruments })).into()
        }
        DriveRequest::Export(export) => {
            Reply::done("export-saved", exports::data(station, &export, &Destination::DRIVE)?.name, None)
        }
        DriveRequest::Look => Page::Install(drive::contents(station)?).into(),
        DriveRequest::Install(found) => match (drive::install(station, &found), found.what) {
            // The drive may be pulled out now, so the page does not go back to it.
            (Ok(Ok(())), Find::Update) => {
                Reply::done("update-begun", "", Some(Page::Station(checks::condition(station)?)))
            }
            (outcome, _) => installed(station, &found.path, outcome)?,
        },
        DriveRequest::InstallWording { file, instrument, language, allow_plain } => {
            installed(station, &file, drive::install_wording(station, &file, (&instrument, language), allow_plain))?
        }
        DriveRequest::OpenImport { file, form } => match drive::open_import(station, &file, form)? {
            Ok(Opened::Forms(forms)) => Page::Forms(Forms { file, forms }).into(),
            Ok(Opened::Form(settings, imported)) => preview(file, settings, *imported)?,
            Err(faults) => Page::Faults(faults).into(),
        },
        DriveRequest::PreviewImport { file, settings } => match drive::preview_import(station, &file, &settings)? {
            Ok(imported) => preview(file, settings, imported)?,
            Err(faults) => Page::Faults(faults).into(),
        },
        DriveRequest::InstallImport { file, settings } => match drive::install_import(station, &file, &settings)? {
            Ok(()) => Reply::done("import-done", shown_name(&file), Some(pictures(station, &settings.id)?)),
            Err(faults) => Page::Faults(faults).into(),
        },
        DriveRequest::SuggestPictures(id) => pictures(station, &id)?.into(),
        DriveRequest::Illustrate(id, chosen) => {
            instruments::illustrate(station, &id, &chosen)?;
            Reply::done("pictures-saved", "", Some(Page::Instrument(id)))
        }
        DriveRequest::Wordings(id) => wordings(station, id)?.into(),
        DriveRequest::SaveDraft(id, language) => {
            let drafted = wording::draft(station, (&id, language), None, (&Destination::DRIVE, "xlsx"))?;
            Reply::done("export-saved", drafted.name, None)
        }
        DriveRequest::RemoveWording(id, language) => {
            wording::remove(station, (&id, language))?;
            Reply::done("own-wording-removed", "", Some(wordings(station, id)?))
        }
    })
}

fn pictures(station: &Station, id: &InstrumentId) -> Result<Page> {
    let edition = scoring::edition(station, id, None)?;
    Ok(Page::Pictures(Box::new(Pictures {
        edition,
        chosen: instruments::suggest_pictures(station, id)?,
        part: Part::All,
    })))
}

fn wordings(station: &Station, instrument: InstrumentId) -> Result<Page> {
    Ok(Page::Wordings(Wordings { installed: wording::installed(station, &instrument)?, instrument }))
}

fn installed(station: &Station, file: &Path, outcome: drive::Outcome<()>) -> Result<Reply> {
    Ok(match outcome? {
        Ok(()) => Reply::done("install-done", shown_name(file), Some(Page::Install(drive::contents(station)?))),
        Err(faults) => Page::Faults(faults).into(),
    })
}

/// The page shows the language and the flags that the import arrived at, as if they had been chosen.
fn preview(file: PathBuf, settings: ImportSettings, imported: Imported) -> Result<Reply> {
    let (edition, Imported { language, remarks, .. }) = (imported.edition()?, imported);
    let flagged = edition.definition.items().filter(|item| !item.flag.is_empty());
    let flags =
        flagged.map(|item| (item.id.to_string(), item.flag.iter().map(ToString::to_string).collect())).collect();
    let settings = ImportSettings { language, flags, ..settings };
    Ok(Page::Import(Box::new(Preview { file, settings, edition, remarks: remarks.into() })).into())
}
