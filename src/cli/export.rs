//! `sayso export`: finished results, with every answer, as one file.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::results::Which;
use crate::core::export::Export;
use crate::core::export::ExportFormat;
use crate::core::export::Report;
use crate::core::instrument::{Language, WordingKind};
use crate::core::record::Action;
use crate::formats::export::{PLAIN_NOTICE, check_destination};
use crate::formats::pdf::{Document, Options};
use crate::storage::data_folder::DataFolder;
use crate::storage::files::write_whole;
use crate::storage::store::{Filter, Store};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A row for each result
    Csv,
    /// An Excel workbook: a sheet for each questionnaire, and a codebook
    Xlsx,
    /// A FHIR R4 Bundle, as JSON
    Fhir,
    /// A report of each result, for the record
    Pdf,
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
    /// Suit CSV to an Excel that is set to this language, or write a PDF in it: en, nl or de
    #[arg(long, value_name = "L")]
    lang: Option<Language>,
    /// For a PDF: a page of pictures for each result, to talk through with the patient
    #[arg(long)]
    summary: bool,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let store = data.open()?;
    let filter = args.which.filter(data, &store)?;
    check_destination(
        &args.out,
        &[data.database(), data.dir.join("key"), data.dir.join("keyring"), data.dir.join("station.toml")],
    )?;
    ensure!(!args.summary || matches!(args.format, Format::Pdf), "--summary goes with --format pdf");
    let write = |format| {
        let (patient, instrument) = (filter.patient, filter.instrument.clone());
        Export { format, patient, instrument, names: args.names, excel: args.lang }.write(&store, &args.out)
    };
    let count = match args.format {
        Format::Csv => write(ExportFormat::Csv),
        Format::Xlsx => write(ExportFormat::Xlsx),
        Format::Fhir => write(ExportFormat::Fhir),
        Format::Pdf => reports(data, &store, &filter, args),
    }?;
    eprintln!("Results written to {}: {count}.", args.out.display());
    if store.editions_of(&filter)?.iter().any(|edition| edition.wording.kind == WordingKind::Plain) {
        eprintln!("{PLAIN_NOTICE}");
    }
    Ok(())
}

fn reports(data: &DataFolder, store: &Store, filter: &Filter, args: &Args) -> Result<usize> {
    let (library, staff_language) = (&data.library_of(store)?, data.config()?.language());
    let report = if args.summary { Report::Summary } else { Report::Record };
    let (mut document, mut count) = (Document::default(), 0);
    store.each_sitting(filter, |sitting| {
        let language = args.lang.unwrap_or(report.usual_language(&sitting.patient.details, staff_language));
        count += 1;
        report.add_to(&mut document, &store.scored(sitting)?, &Options { library, language, named: args.names })
    })?;
    write_whole(&args.out, document.finish()?)?;
    let detail = report.audited(filter.instrument.as_deref().unwrap_or("all"), count, args.names);
    store.audit_reading(Action::Exported, filter.patient, &detail);
    Ok(count)
}
