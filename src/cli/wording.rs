//! `sayso wording`: from a published form to the text that this station asks.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::output::warn;
use crate::core::instrument::{Language, listed};
use crate::formats::import::{DraftRow, Source};
use crate::service::destination::Destination;
use crate::service::station::Station;
use crate::service::wording::{self, Drafted};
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
        Command::Install { target, sheet, allow_plain } => install(data, &target, &sheet, allow_plain),
        Command::Remove(Target { instrument, lang }) => {
            wording::remove(&Station::open(data)?, (&instrument, lang))?;
            println!("Removed. Results keep the wording that they were answered in.");
            Ok(())
        }
    }
}

fn draft(data: &DataFolder, Target { instrument, lang }: &Target, from: Option<&Path>, out: &Path) -> Result<()> {
    let is_the_form =
        |form: &Path| form.canonicalize().is_ok_and(|form| out.canonicalize().is_ok_and(|out| out == form));
    ensure!(!from.is_some_and(is_the_form), "--out names the form itself");
    let extension = if out.extension().is_some_and(|own| own.eq_ignore_ascii_case("xlsx")) { "xlsx" } else { "csv" };
    let (to, station) = (Destination::file(data, out)?, Station::open_if_there(data)?);
    let Drafted { draft, found: form_text, earlier, .. } =
        wording::draft(&station, (instrument, *lang), from, (&to, extension))?;
    if let Some(earlier) = earlier {
        eprintln!("The earlier sheet is now {}.", earlier.display());
    }
    let definition = station.library()?.get(instrument)?.definition.clone();
    let found = definition.items().filter(|item| form_text.texts.contains_key(&*item.id)).count();
    match from {
        Some(_) => eprintln!("Found {found} of {} items.", definition.items().count()),
        None if found > 0 => eprintln!("The sheet holds the wording that came with the questionnaire."),
        None => eprintln!("The items are empty, with the plain wording beside them."),
    }
    warn(&form_text.warnings);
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

fn install(data: &DataFolder, Target { instrument, lang }: &Target, path: &Path, allow_plain: bool) -> Result<()> {
    let sheet = wording::install(&Station::open(data)?, (instrument, *lang), path, allow_plain)?;
    let id = instrument.to_ascii_lowercase();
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
