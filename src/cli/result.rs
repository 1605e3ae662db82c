//! `sayso result`: changes to one stored result.

use anyhow::Result;
use uuid::Uuid;

use crate::core::instrument::WordingKind;
use crate::core::record::SittingId;
use crate::core::refusal::Refusal;
use crate::service::error::Error;
use crate::service::results::{self, Moved};
use crate::service::station::Station;
use crate::service::{paper, patients};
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
    /// Take a result out of lists, trends, flags, analysis and exports. It is kept for the record
    Void {
        id: String,
        /// The reason, which is kept with the result
        #[arg(long, value_name = "TEXT")]
        why: String,
    },
    /// Let a voided result count again. `sayso results --voided` lists them
    Unvoid { id: String },
    /// Correct which wording was printed on a paper form
    Wording {
        id: String,
        /// official for the published one, or plain for Sayso's
        wording: WordingKind,
    },
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    let (Command::Move { id, .. } | Command::Void { id, .. } | Command::Unvoid { id } | Command::Wording { id, .. }) =
        &command;
    let station = Station::open(data)?;
    about_result(id, |sitting| match &command {
        Command::Move { code, .. } => {
            results::move_to(&station, sitting, patients::by_code(&station, code)?.id).map(tell)
        }
        Command::Void { why, .. } => {
            results::void(&station, sitting, why).map(|()| eprintln!("Voided. `sayso result unvoid` undoes this."))
        }
        Command::Unvoid { .. } => results::unvoid(&station, sitting).map(|()| eprintln!("It counts again.")),
        Command::Wording { wording, .. } => {
            paper::label(&station, sitting, *wording).map(|()| eprintln!("It is recorded as {wording} wording."))
        }
    })
}

/// Does something to the result whose id was typed.
pub fn about_result(id: &str, act: impl FnOnce(SittingId) -> Result<(), Error>) -> Result<()> {
    let unknown = Refusal::UnknownResult(id.to_owned());
    match act(SittingId(Uuid::parse_str(id.trim()).or(Err(unknown.clone()))?)) {
        Err(Error::Refused(Refusal::Gone)) => Err(unknown.into()),
        done => Ok(done?),
    }
}

fn tell(Moved { from, to, ticket }: Moved) {
    eprintln!("Moved from {} to {}.", from.details.code, to.details.code);
    if let Some(ticket) = ticket {
        eprintln!("It is unfinished. The old ticket starts afresh, and this one carries on:");
        println!("{}", ticket.digits);
    }
}
