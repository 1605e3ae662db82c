//! `sayso result`: changes to one stored result.

use anyhow::{Context, Result};
use uuid::Uuid;

use crate::core::record::{Refusal, SittingId};
use crate::storage::data_folder::DataFolder;

#[derive(clap::Subcommand)]
pub enum Command {
    /// File a result under another patient. If it can be carried on, the last line of output is their ticket
    Move {
        /// The `id` that `sayso results --format csv` gives
        id: String,
        /// The code of the patient that it belongs to
        code: String,
    },
}

pub fn run(data: &DataFolder, Command::Move { id, code }: Command) -> Result<()> {
    let unknown = || format!("there is no result `{id}`; `sayso results --unfinished --format csv` lists their ids");
    let sitting = SittingId(Uuid::parse_str(id.trim()).ok().with_context(unknown)?);
    let store = data.open()?;
    let from = match store.sitting(sitting) {
        Err(error) if error.downcast_ref() == Some(&Refusal::Gone) => anyhow::bail!(unknown()),
        found => found?.patient,
    };
    let to = store.known_patient(&code)?;
    let ticket = store.move_sitting(sitting, to.id, data.config()?.ticket_days.0)?;
    eprintln!("Moved from {} to {}.", from.details.code, to.details.code);
    if let Some(ticket) = ticket {
        eprintln!("It is unfinished. The old ticket starts afresh, and this one carries on:");
        println!("{}", ticket.digits);
    }
    Ok(())
}
