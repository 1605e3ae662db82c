//! `sayso results`: a row for each finished sitting, oldest first.

use anyhow::Result;

use super::output::{Format, Output};
use crate::core::instrument::WordingKind;
use crate::core::record::Action;
use crate::formats::export::{PLAIN_NOTICE, ResultColumns};
use crate::storage::data_folder::DataFolder;
use crate::storage::store::{Filter, Store};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    which: Which,
    /// Also the sittings that were not finished, whose `finished` is blank
    #[arg(long)]
    unfinished: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
pub struct Which {
    /// Only this patient's
    #[arg(long, value_name = "CODE")]
    patient: Option<String>,
    /// Only this questionnaire's
    #[arg(long, value_name = "ID")]
    instrument: Option<String>,
}

impl Which {
    pub fn filter(&self, data: &DataFolder, store: &Store) -> Result<Filter> {
        let patient =
            self.patient.as_deref().map(|code| store.known_patient(code)).transpose()?.map(|patient| patient.id);
        let filter = Filter {
            patient,
            instrument: self.instrument.as_deref().map(|id| id.to_lowercase().as_str().into()),
            unfinished_too: false,
        };
        // Results outlive the folder of their instrument, so a name is unknown only where it has none.
        if let Some(id) = &filter.instrument
            && store.editions_of(&filter)?.is_empty()
        {
            data.library_of(store)?.get(id)?;
        }
        Ok(filter)
    }
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let store = data.open()?;
    let filter = Filter { unfinished_too: args.unfinished, ..args.which.filter(data, &store)? };
    store.audit_reading(Action::Listed, filter.patient, "");
    print(&store, &filter, args.output)
}

pub fn print(store: &Store, filter: &Filter, output: Output) -> Result<()> {
    let editions = store.editions_of(filter)?;
    let columns = ResultColumns::of(&editions);
    let names = columns.names();
    // A terminal has room for what a person reads, and not for all that a program may want.
    let kept = |name: &&String| {
        output.format != Format::Table
            || !["id", "version", "station", "started", "finished", "clock_trusted"].contains(&name.as_str())
    };
    output.stream(&names.iter().filter(kept).collect::<Vec<_>>(), |put| {
        store.each_sitting(filter, |sitting| {
            let cells = names.iter().zip(columns.row(&sitting));
            put(cells.filter_map(|(name, cell)| kept(&name).then_some(cell)).collect())
        })
    })?;
    if editions.iter().any(|edition| edition.wording.kind == WordingKind::Plain) {
        eprintln!("{PLAIN_NOTICE}");
    }
    Ok(())
}
