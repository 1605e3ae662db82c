//! `sayso patient`: adding, merging and erasing patients, and what is held on them.

mod details;
mod import;
mod show;

use anyhow::{Context, Result, ensure};

use super::output::Output;
use crate::core::instrument::{Language, listed};
use crate::core::record::{Details, Group, Patient};
use crate::core::sending::Listed;
use crate::formats::export::{Cell, particulars};
use crate::service::patients::{self, Erased, Merged};
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add a patient under the clinic's own code
    Add(details::Args),
    /// Change a patient's details or access settings
    Set(details::Args),
    /// Add or complete patients from a CSV or Excel list: all of it, or none
    Import(import::Args),
    /// Print all that is held on a patient
    Show(show::Args),
    /// File everything of a duplicate under the right patient, for good. The old code then leads there too
    Merge {
        /// The code of the duplicate
        from: String,
        /// The code that stays
        into: String,
    },
    /// Erase a patient for good, with their results, unfinished sittings and tickets
    Erase {
        code: String,
        /// Confirms it, since it cannot be undone
        #[arg(long)]
        yes: bool,
    },
    /// List the codes of the patients whose retention period is over
    Expire {
        /// Erase them now, as a running station would
        #[arg(long)]
        yes: bool,
    },
    /// The patients, or those whose code, name or record number matches
    List {
        search: Option<String>,
        #[command(flatten)]
        output: Output,
    },
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    let station = Station::open(data)?;
    match command {
        Command::Add(args) => eprintln!("Added {}.", args.add(&station)?),
        Command::Set(args) => eprintln!("Changed {}.", args.set(&station)?),
        Command::Import(args) => import::run(&station, args)?,
        Command::Show(args) => show::run(&station, &args)?,
        Command::Merge { from, into } => merge(&station, &from, &into)?,
        Command::Erase { code, yes } => {
            let patient = patients::by_own_code(&station, &code)?;
            let code = patient.details.code;
            ensure!(yes, "this erases {code} with all their results, and cannot be undone. Add --yes to go on");
            report(&code, patients::erase(&station, patient.id)?)?;
            if station.config.sharing.is_set() {
                eprintln!("The server and the other stations erase them at their next exchange.");
            }
        }
        Command::Expire { yes } => {
            for patient in patients::expired(&station)? {
                println!("{}", patient.details.code);
            }
            if yes {
                let erased = patients::erase_expired(&station)?;
                report(&format!("{} of the patients", erased.count), erased)?;
            }
        }
        Command::List { search, output } => {
            let patients = patients::search(&station, &search.unwrap_or_default(), u32::MAX as usize)?;
            let columns = [
                "code",
                "name",
                "language",
                "family_name",
                "born",
                "sex",
                "record_number",
                "groups",
                "research_consent",
            ];
            output.print(&columns, patients.into_iter().map(row))?;
            let codes = patients::look_alike_codes(&station)?;
            if !codes.is_empty() {
                eprintln!("Warning: {}", Language::En.fill("look-alikes-warning", [("codes", listed(codes).into())]));
            }
        }
    }
    Ok(())
}

fn row(Patient { details, .. }: Patient) -> Vec<Cell> {
    let groups = Some(listed(Group::all_of(&details.groups))).filter(|groups| !groups.is_empty());
    let first = [Cell::Text(details.code), Cell::maybe(details.name), Cell::text(details.language)];
    let last = [Cell::maybe(groups), Cell::maybe(details.consent.map(|consent| consent.name()))];
    first.into_iter().chain(particulars(&details.particulars)).chain(last).collect()
}

fn merge(station: &Station, from: &str, into: &str) -> Result<()> {
    let (from, into) = (patients::by_code(station, from)?, patients::by_code(station, into)?);
    let Merged { patient, differences, twice } = patients::merge(station, from.id, into.id)?;
    let (old, code) = (from.details.code, patient.details.code);
    eprintln!("Merged {old} into {code}. The code {old} now leads there too.");
    if !differences.is_empty() {
        eprintln!("Warning: they differed in {}. What {code} had was kept.", listed(differences));
    }
    for (instrument, day) in twice {
        eprintln!(
            "Warning: {code} has several results of {instrument} on {day}. `sayso result void` takes out a copy."
        );
    }
    Ok(())
}

pub fn warn_of_name(details: &Details) {
    if !patients::can_draw(details.name.as_deref()) {
        eprintln!("Warning: {}", Language::En.text("name-undrawn"));
    }
}

/// Says what an erasure could not reach.
fn report(who: &str, Erased { swept, set_aside, sent, .. }: Erased) -> Result<()> {
    if !sent.is_empty() {
        eprintln!(
            "These had been sent to the record system, and stay there: {}.",
            Listed::all_in_words(&sent, Language::En)
        );
    }
    let unswept = format!("erased {who}, but traces are left until the station or `sayso backup` clears them");
    swept.context(unswept)?;
    eprintln!("Erased {who} from the database and the automatic backups.");
    eprintln!("Exports, reports and backups that have left the station still hold what they held.");
    for folder in set_aside {
        eprintln!("So does the copy that was set aside in {}.", folder.display());
    }
    Ok(())
}
