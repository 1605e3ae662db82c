//! `sayso wording`: from a published form to the text that this station asks.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::core::instrument::{Language, WordingKind, listed};
use crate::formats::import::{Draft, DraftRow, Form, FormText, PlainItems, Source, WordingSheet};
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Target {
    instrument: String,
    /// en, nl or de
    #[arg(long, value_name = "L")]
    lang: Language,
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a sheet of every string, to fill in or review
    Draft {
        #[command(flatten)]
        target: Target,
        /// The published form to fill it from: text, HTML or .docx
        #[arg(long, value_name = "FORM")]
        from: Option<PathBuf>,
        /// A name ending in .xlsx gives a workbook, and any other CSV
        #[arg(long, value_name = "SHEET")]
        out: PathBuf,
    },
    /// Check a reviewed sheet, and ask its text from now on
    Install {
        #[command(flatten)]
        target: Target,
        sheet: PathBuf,
        /// Accept items that are still in plain wording
        #[arg(long)]
        allow_plain: bool,
    },
    /// Go back to the wording that came with the instrument
    Remove(Target),
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    match command {
        Command::Draft { target, from, out } => draft(data, &target, from.as_deref(), &out),
        Command::Install { target, sheet, allow_plain } => {
            install(data, &target, &sheet, if allow_plain { PlainItems::Allow } else { PlainItems::Refuse })
        }
        Command::Remove(target) => remove(data, &target),
    }
}

fn draft(data: &DataFolder, Target { instrument, lang }: &Target, from: Option<&Path>, out: &Path) -> Result<()> {
    let library = data.library()?;
    let instrument = library.get(instrument)?;
    let definition = &instrument.definition;
    let supplied = instrument.supplied.get(lang).map(|wording| &**wording);
    // An imported questionnaire comes in its own words, which are there to be shortened or corrected.
    let official = supplied.filter(|wording| wording.kind == WordingKind::Official);
    let mut form_text =
        FormText { texts: official.map(|it| it.texts.clone()).unwrap_or_default(), ..FormText::default() };
    if let Some(path) = from {
        let form = Form::open(path)?;
        ensure!(out.canonicalize().ok() != Some(path.canonicalize()?), "--out names the form itself");
        form_text = form.read(instrument, *lang, &library).with_context(|| path.display().to_string())?;
    }
    let draft = Draft::new(definition, *lang, supplied, &form_text);
    let workbook = out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"));
    let bytes = if workbook { draft.xlsx()? } else { draft.csv()? };
    save(out, &bytes).with_context(|| format!("cannot write {}", out.display()))?;

    let found = definition.items().filter(|item| form_text.texts.contains_key(&*item.id)).count();
    match from {
        Some(_) => eprintln!("Found {found} of {} items.", definition.items().count()),
        None if official.is_some() => eprintln!("The sheet holds the wording that came with the questionnaire."),
        None => eprintln!("The items are empty, with the plain wording beside them."),
    }
    form_text.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let named = |row: &DraftRow| format!("row {}, {}", row.number, row.key);
    let of = |source| draft.rows.iter().filter(move |row| row.source == source);
    if from.is_some() {
        list("Not found; fill these in", of(Source::Gap).map(named));
    }
    list("Check these", draft.rows.iter().filter_map(|row| Some(format!("{}: {}", named(row), row.doubt.as_ref()?))));
    let plain: Vec<_> = of(Source::Plain).collect();
    let stretches = plain.chunk_by(|a, b| a.number + 1 == b.number).map(|rows| match rows {
        [first, .., last] => format!("rows {} to {}, {} to {}", first.number, last.number, first.key, last.key),
        _ => listed(rows.iter().map(|row| named(row))),
    });
    list("Taken from the plain wording; replace what the form has its own words for", stretches);
    eprintln!("\nCompare the `text` column with the form, then run:");
    eprintln!("  sayso wording install {} --lang {lang} {}", definition.id, out.display());
    Ok(())
}

fn list(heading: &str, lines: impl Iterator<Item = String>) {
    let lines: Vec<_> = lines.collect();
    if !lines.is_empty() {
        eprintln!("\n{heading}:\n  {}", lines.join("\n  "));
    }
}

/// Writes a sheet whole or not at all. One that is there may hold someone's review, so it is kept.
fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    ensure!(!path.exists() || path.is_file(), "it is not a file");
    let path = std::path::absolute(path)?;
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(bytes)?;
    // A temporary file is private, and the sheet is there to be opened by someone else.
    file.as_file().set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o644))?;
    file.as_file().sync_all()?;
    if fs::metadata(&path).is_ok_and(|old| old.len() > 0) {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let mut names = (1..).map(|number| path.with_extension(format!("old-{number}.{extension}")));
        let kept = names.find(|name| !name.exists()).context("there is no free name for the earlier sheet")?;
        fs::rename(&path, &kept)?;
        eprintln!("The earlier sheet is now {}.", kept.display());
    }
    file.persist(&path)?;
    Ok(())
}

fn install(
    data: &DataFolder,
    Target { instrument, lang }: &Target,
    path: &Path,
    plain_items: PlainItems,
) -> Result<()> {
    let store = data.open()?;
    let library = data.library_of(&store)?;
    let instrument = library.get(instrument)?;
    let id = &instrument.definition.id;
    let sheet = WordingSheet::read(path, instrument, *lang, &library, plain_items)?;
    store.install_wording(id, &sheet.wording)?;
    if !sheet.plain_items.is_empty() {
        eprintln!("warning: these items equal the plain wording: {}", listed(&sheet.plain_items));
    }
    if sheet.plain_others > 0 {
        eprintln!("Other strings that equal the plain wording, such as introductions: {}.", sheet.plain_others);
    }
    println!("New sittings of {id} in `{lang}` use this sheet, and record their wording as {}.", sheet.wording.kind);
    eprintln!("See that it fits the panel: sayso screens {id} --lang {lang} --panel NAME --out DIR");
    Ok(())
}

fn remove(data: &DataFolder, Target { instrument, lang }: &Target) -> Result<()> {
    // The instrument's folder may be gone, so it is not looked up.
    let id = instrument.to_ascii_lowercase().as_str().into();
    ensure!(data.open()?.remove_wording(&id, *lang)?, "no wording is installed for {id} in `{lang}`");
    println!("Removed. Results keep the wording that they were answered in.");
    Ok(())
}
