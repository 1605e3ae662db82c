//! Finds what a USB drive holds for the station. It follows no links, and gives up on a very full drive.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use super::copy::{has_ending, is_photograph, lower_name};
use crate::core::drive::{Contents, Find, Found};
use crate::core::instrument::{DEFINITION_FILE, InstrumentId, Language, Library};
use crate::core::kiosk::spoken_lines;
use crate::device::speech::{Clips, Model, Origin};
use crate::formats::certificate::Credentials;
use crate::formats::import::WordingSheet;
use crate::formats::import::questionnaire::{Source, read_value_sets};
use crate::formats::update;
use crate::service::station::Station;

pub const DEEPEST: usize = 4;
const MOST_ENTRIES: usize = 20_000;
const MOST_SHEETS: usize = 200;
const MOST_FOUND: usize = 100;
/// Anything larger is some other file, and opening it would only take time.
const LARGEST_SHEET: u64 = 4 << 20;
const SHEETS: [&str; 3] = ["csv", "tsv", "xlsx"];

/// Hands over each folder with its files and their sizes, and says whether the drive held too much to see all.
fn walk(root: &Path, mut take: impl FnMut(&Path, Vec<(PathBuf, u64)>)) -> bool {
    // Level by level, so that what lies at the top is found however much lies below.
    let (mut folders, mut entries_left) = (VecDeque::from([PathBuf::new()]), MOST_ENTRIES);
    while entries_left > 0
        && let Some(folder) = folders.pop_front()
    {
        let mut entries: Vec<_> =
            fs::read_dir(root.join(&folder)).into_iter().flatten().take(entries_left).flatten().collect();
        entries_left -= entries.len();
        entries.sort_by_key(fs::DirEntry::file_name);
        let mut files = Vec::new();
        for entry in entries {
            let path = folder.join(entry.file_name());
            // Hidden files, Windows' waste bin and Office's lock files.
            let hidden = lower_name(&path).starts_with(['.', '$', '~']);
            let (false, Ok(about)) = (hidden, entry.metadata()) else { continue };
            if about.is_dir() && path.components().count() <= DEEPEST {
                folders.push_back(path);
            } else if about.is_file() {
                files.push((path, about.len()));
            }
        }
        take(&folder, files);
    }
    entries_left == 0
}

pub fn photographs(root: &Path) -> Vec<PathBuf> {
    files(root, is_photograph)
}

pub fn sheets(root: &Path) -> Vec<PathBuf> {
    files(root, |path| has_ending(path, &SHEETS) || has_ending(path, &["txt"]))
}

fn files(root: &Path, is_wanted: fn(&Path) -> bool) -> Vec<PathBuf> {
    let mut found = Vec::new();
    walk(root, |_, files| found.extend(files.into_iter().map(|(path, _)| path).filter(|path| is_wanted(path))));
    found.truncate(MOST_FOUND);
    found
}

pub fn contents(root: &Path, library: &Library, station: &Station) -> Contents {
    let (mut contents, mut sheets) = (Contents::default(), Vec::new());
    let too_full = walk(root, |folder, files| {
        for (path, size) in &files {
            if has_ending(path, &["onnx"]) {
                contents
                    .found
                    .push(Found { what: Find::Model(Model::language_of(&root.join(path))), path: path.clone() });
            } else if has_ending(path, &[update::EXTENSION]) {
                contents.found.push(Found { what: Find::Update, path: path.clone() });
            } else if has_ending(path, &["pem", "crt", "cer"]) {
                // Only a person knows which of the two a file with a key is meant as.
                let own = Credentials::is_in(&root.join(path)).then_some(Find::Certificate);
                contents
                    .found
                    .extend([Find::Authority].into_iter().chain(own).map(|what| Found { what, path: path.clone() }));
            } else if *size <= LARGEST_SHEET && (has_ending(path, &SHEETS) || has_ending(path, &["json", "xml", "zip"]))
            {
                sheets.push(path.clone());
            }
        }
        let finds = in_folder(folder, &Vec::from_iter(files.into_iter().map(|(path, _)| path)), library, station);
        contents.found.extend(finds.into_iter().map(|what| Found { path: folder.to_owned(), what }));
    });
    for path in sheets.iter().take(MOST_SHEETS) {
        contents.found.extend(in_file(&root.join(path), library).map(|what| Found { path: path.clone(), what }));
    }
    contents.cut_short = too_full || sheets.len() > MOST_SHEETS || contents.found.len() > MOST_FOUND;
    contents.found.truncate(MOST_FOUND);
    contents.found.sort_by(|a, b| a.path.cmp(&b.path));
    contents
}

/// The files with value sets in a FHIR file's folder. A value set is found by its address, so no other is taken for it.
pub fn value_sets_beside(file: &Path) -> Vec<PathBuf> {
    let is_fhir = |path: &Path| has_ending(path, &["json", "xml"]);
    let entries = file
        .parent()
        .filter(|_| is_fhir(file))
        .and_then(|folder| folder.read_dir().ok())
        .into_iter()
        .flatten()
        .flatten();
    let is_small =
        |entry: &fs::DirEntry| entry.metadata().is_ok_and(|about| about.is_file() && about.len() <= LARGEST_SHEET);
    let mut paths: Vec<_> =
        entries.filter(is_small).map(|entry| entry.path()).filter(|path| is_fhir(path) && path != file).collect();
    paths.sort();
    paths.into_iter().take(MOST_SHEETS).filter(|path| read_value_sets(path).is_ok()).collect()
}

fn in_file(path: &Path, library: &Library) -> Option<Find> {
    if Source::is_one(path) {
        return Some(Find::Import);
    }
    // A sheet that cannot be read is listed, so that trying it says why.
    let likely = || WordingSheet::likely_instruments(path, library).unwrap_or(Some(Vec::new()));
    has_ending(path, &SHEETS).then(likely)?.map(Find::Wording)
}

fn in_folder(folder: &Path, files: &[PathBuf], library: &Library, station: &Station) -> Vec<Find> {
    let name = lower_name(folder);
    let mut finds = Vec::new();
    if files.iter().any(|file| lower_name(file) == DEFINITION_FILE) {
        finds.push(Find::Questionnaire(InstrumentId(name.clone())));
    } else if library.get(&name).is_ok() && files.iter().any(|file| is_photograph(file)) {
        finds.push(Find::Photographs(InstrumentId(name.clone())));
    }
    let sounds: Vec<_> = files.iter().filter(|file| has_ending(file, &["wav"])).map(|file| lower_name(file)).collect();
    if !sounds.is_empty() {
        let says = |language: &Language| {
            let lines = spoken_lines(library, &station.config, *language, None);
            Clips::new(&station.data.voices(), *language).names_any(&sounds, &lines)
        };
        let mut languages: Vec<_> = Language::ALL.iter().copied().filter(says).map(Some).collect();
        languages.extend(languages.is_empty().then_some(None));
        let built = name == Origin::Built.name();
        finds.extend(languages.into_iter().map(|language| Find::Voice { language, built }));
    }
    finds
}
