//! `sayso assign`: a ticket for one or more questionnaires.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::core::instrument::Language;
use crate::core::record::{Mode, Order};
use crate::formats::pdf;
use crate::storage::data_folder::DataFolder;
use crate::storage::files::write_whole;

#[derive(clap::Args)]
pub struct Args {
    /// The patient's code
    code: String,
    /// They are asked in this order, and a closing questionnaire last
    #[arg(required = true, value_name = "INSTRUMENT")]
    instruments: Vec<String>,
    /// en, nl or de [default: the patient's language]
    #[arg(long)]
    lang: Option<Language>,
    /// alone, assisted, interview or proxy
    #[arg(long, default_value_t)]
    mode: Mode,
    /// The partner's version: short for --mode proxy
    #[arg(long, conflicts_with = "mode")]
    proxy: bool,
    /// Also write the ticket as a page to print, with its QR code
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
}

pub fn run(data: &DataFolder, args: Args) -> Result<()> {
    let store = data.open()?;
    let (library, patient) = (data.library_of(&store)?, store.known_patient(&args.code)?);
    let language = args.lang.unwrap_or(patient.details.language);
    let mode = if args.proxy { Mode::Proxy } else { args.mode };
    ensure!(mode != Mode::Paper, "a paper form needs no ticket; store it with `sayso enter`");
    let mut editions =
        args.instruments.iter().map(|id| library.edition(id, language)).collect::<Result<Vec<_>, _>>()?;
    editions.sort_by_key(|edition| edition.definition.closing);
    let mut orders: Vec<Order> = Vec::new();
    for definition in editions.iter().map(|edition| &edition.definition) {
        let id = &definition.id;
        ensure!(mode != Mode::Proxy || definition.proxy, "{id} has no partner's version");
        ensure!(orders.iter().all(|order| order.instrument != *id), "{id} is named twice");
        for (test, score, limit) in patient.details.below_limits(definition).into_iter().filter(|_| mode != Mode::Proxy)
        {
            eprintln!(
                "Warning: {id} may be too hard. The patient's {test} comprehension score is {score}, below its limit of {limit}."
            );
        }
        orders.push(Order { instrument: id.clone(), language, mode });
    }
    // A page that cannot be written leaves no ticket behind.
    let ticket = store.write(|| {
        let ticket = store.issue_ticket(patient.id, &orders, data.config()?.ticket_days.0)?;
        if let Some(path) = &args.pdf {
            write_whole(path, pdf::ticket(&patient.details, &ticket)?)?;
        }
        Ok(ticket)
    })?;
    eprintln!("The ticket is valid until {}.", ticket.expires.date());
    println!("{}", ticket.digits);
    Ok(())
}
