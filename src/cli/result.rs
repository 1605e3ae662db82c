//! `sayso result`: changes to one stored result.

use anyhow::Result;
use uuid::Uuid;

use crate::core::record::SittingId;
use crate::core::refusal::Refusal;
use crate::service::error::Error;
use crate::service::patients;
use crate::service::results::{self, Moved};
use crate::service::station::Station;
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
    let unknown = Refusal::UnknownResult(id.clone());
    let sitting = SittingId(Uuid::parse_str(id.trim()).or(Err(unknown.clone()))?);
    let station = Station::open(data)?;
    let Moved { from, to, ticket } = match results::move_to(&station, sitting, patients::by_code(&station, &code)?.id) {
        Err(Error::Refused(Refusal::Gone)) => return Err(unknown.into()),
        moved => moved?,
    };
    eprintln!("Moved from {} to {}.", from.details.code, to.details.code);
    if let Some(ticket) = ticket {
        eprintln!("It is unfinished. The old ticket starts afresh, and this one carries on:");
        println!("{}", ticket.digits);
    }
    Ok(())
}
