//! `sayso send`: results for the clinic's record system.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::output::Output;
use super::result::about_result;
use crate::core::instrument::Language;
use crate::core::sending::{Listed, Queue};
use crate::formats::export::Cell;
use crate::service::destination::Destination;
use crate::service::sending::{self, Sender};
use crate::service::sharing;
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Also try again what the receiver refused
    #[arg(long)]
    refused: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    /// The results that this station has yet to send, and why
    List {
        /// Those that are done with too
        #[arg(long)]
        all: bool,
        #[command(flatten)]
        output: Output,
    },
    /// Try each route, without sending anything about a patient
    Try,
    /// Queue one result: an earlier one, or one that was refused, left or is stuck at another station
    Result { id: String },
    /// Queue all results from before the routes were set
    Earlier,
    /// Let a result go, where the settings have each wait for a therapist
    Release { id: String },
    /// Take a result out of the queue. No correction follows for what was sent of it
    Leave { id: String },
    /// Write the station's public key for SMART Backend Services, as a JSON Web Key Set
    Key {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
}

pub fn run(data: &DataFolder, args: Args) -> Result<()> {
    let station = &Station::open(data)?;
    match args.command {
        None => return send_now(station, args.refused),
        Some(Command::List { all, output }) => return list(station, all, output),
        Some(Command::Try) => return try_routes(station),
        Some(Command::Result { id }) => tell(about_result(&id, |id| sending::send(station, id)), "Queued.")?,
        Some(Command::Release { id }) => tell(about_result(&id, |id| sending::release(station, id)), "Released.")?,
        Some(Command::Leave { id }) => tell(about_result(&id, |id| sending::leave(station, id)), "It is left unsent.")?,
        Some(Command::Earlier) => eprintln!("Results queued: {}.", sending::send_earlier(station)?),
        Some(Command::Key { out }) => {
            eprintln!("Wrote {}.", sending::save_key(station, &Destination::file(data, &out)?)?);
        }
    }
    Ok(())
}

fn tell(outcome: Result<()>, done: &str) -> Result<()> {
    outcome.map(|()| eprintln!("{done}"))
}

fn send_now(station: &Station, refused_too: bool) -> Result<()> {
    if refused_too {
        sending::retry_refused(station)?;
    }
    let mut sent = Sender::all_now(station)?.sent;
    let waits = |queue: &Queue| queue.waiting > 0 && queue.trouble.is_none();
    // Another station's result goes only once the server has agreed that this one sends it.
    if station.config.sharing.is_set() && sending::queues(station)?.iter().any(waits) {
        sharing::exchange_now(&station.data)?;
        sent += Sender::all_now(station)?.sent;
    }
    println!("Messages sent: {sent}.");
    let queues = sending::queues(station)?;
    for queue in &queues {
        println!("{}: {}", queue.route, queue.in_words(Language::En));
    }
    ensure!(
        queues.iter().all(|queue| queue.waiting + queue.need_a_person == 0),
        "not everything has arrived. `sayso send list` says why"
    );
    Ok(())
}

fn list(station: &Station, all: bool, output: Output) -> Result<()> {
    let row = |Listed { delivery, code, instrument, date }| {
        let reason = Cell::maybe(delivery.obstacle.map(|obstacle| obstacle.in_words(Language::En)));
        let cells = [
            delivery.sitting.0.to_string(),
            code,
            instrument.0,
            date.to_string(),
            delivery.route.to_string(),
            delivery.state.to_string(),
        ];
        cells.into_iter().map(Cell::text).chain([reason]).collect()
    };
    let columns = ["id", "patient", "instrument", "date", "route", "state", "reason"];
    output.print(&columns, sending::list(station, all, usize::MAX)?.into_iter().map(row))
}

fn try_routes(station: &Station) -> Result<()> {
    let tried = sending::try_routes(station)?;
    for (route, trouble) in &tried {
        println!("{route}: {}", trouble.clone().unwrap_or_else(|| Language::En.text(&format!("route-{route}-works"))));
    }
    ensure!(tried.iter().all(|(_, trouble)| trouble.is_none()), "a route does not work");
    Ok(())
}
