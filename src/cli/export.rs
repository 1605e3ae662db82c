//! `sayso export`: finished results, with every answer, as one file.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::results::Which;
use crate::core::export::{Export, ExportFormat, Report};
use crate::core::instrument::Language;
use crate::formats::export::PLAIN_NOTICE;
use crate::service::destination::Destination;
use crate::service::exports::{self, Reported, Saved};
use crate::service::results;
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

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
    /// Include patients' names, dates of birth, sex and record numbers
    #[arg(long)]
    names: bool,
    /// Suit CSV to an Excel that is set to this language, or write a PDF in it: en, nl or de
    #[arg(long, value_name = "L")]
    lang: Option<Language>,
    /// For a PDF: a page of pictures for each result, to talk through with the patient
    #[arg(long)]
    summary: bool,
    /// For FHIR: a batch that a server can load, and load again with no duplicate
    #[arg(long)]
    loadable: bool,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    ensure!(!args.summary || matches!(args.format, Format::Pdf), "--summary goes with --format pdf");
    ensure!(!args.loadable || matches!(args.format, Format::Fhir), "--loadable goes with --format fhir");
    let out = Destination::file(data, &args.out)?;
    let station = Station::open(data)?;
    let filter = args.which.filter(&station)?;
    let export = |format| {
        let (patient, instrument, consented) = (filter.patient, filter.instrument.clone(), filter.consented);
        exports::data(
            &station,
            &Export {
                format,
                patient,
                instrument,
                consented,
                names: args.names,
                excel: args.lang,
                loadable: args.loadable,
            },
            &out,
        )
    };
    let report = if args.summary { Report::Summary } else { Report::Record };
    let Saved { name, count } = match args.format {
        Format::Csv => export(ExportFormat::Csv),
        Format::Xlsx => export(ExportFormat::Xlsx),
        Format::Fhir => export(ExportFormat::Fhir),
        Format::Pdf => exports::reports(&station, Reported::All(filter.clone()), (report, args.lang, args.names), &out),
    }?;
    eprintln!("Results written to {name}: {count}.");
    if results::any_in_plain_wording(&station, &filter)? {
        eprintln!("{PLAIN_NOTICE}");
    }
    Ok(())
}
