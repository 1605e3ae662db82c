//! `sayso export`: finished results, with every answer, as one file.

use std::path::PathBuf;

use anyhow::Result;

use super::results::Which;
use crate::home::Home;
use crate::instrument::{Language, WordingKind};
use crate::report::{Export, ExportFormat, PLAIN_NOTICE, check_destination};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A row for each result
    Csv,
    /// An Excel workbook: a sheet for each questionnaire, and a codebook
    Xlsx,
    /// A FHIR R4 Bundle, as JSON
    Fhir,
}

#[derive(clap::Args)]
pub struct Args {
    #[arg(long, value_enum, ignore_case = true)]
    format: Format,
    /// The file to write. One that is there is replaced
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    #[command(flatten)]
    which: Which,
    /// Include patients' names beside their codes
    #[arg(long)]
    names: bool,
    /// Suit CSV to an Excel that is set to this language: en, nl or de
    #[arg(long, value_name = "L")]
    lang: Option<Language>,
}

pub fn run(home: &Home, args: &Args) -> Result<()> {
    let store = home.open()?;
    let filter = args.which.filter(home, &store)?;
    check_destination(&args.out, &[home.database(), home.dir.join("key"), home.dir.join("station.toml")])?;
    let format = match args.format {
        Format::Csv => ExportFormat::Csv,
        Format::Xlsx => ExportFormat::Xlsx,
        Format::Fhir => ExportFormat::Fhir,
    };
    let (patient, instrument) = (filter.patient, filter.instrument.clone());
    let count = Export { format, patient, instrument, names: args.names, excel: args.lang }.write(&store, &args.out)?;
    eprintln!("Results written to {}: {count}.", args.out.display());
    if store.editions_of(&filter)?.iter().any(|edition| edition.wording.kind == WordingKind::Plain) {
        eprintln!("{PLAIN_NOTICE}");
    }
    Ok(())
}
