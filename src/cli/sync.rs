//! `sayso sync`: one exchange with the clinic's server, or how the exchange stands.

use anyhow::Result;

use super::output::Output;
use crate::core::instrument::listed;
use crate::core::record::Sharing;
use crate::formats::export::Cell;
use crate::service::sharing;
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Args {
    /// Only print what is waiting and when it last worked
    #[arg(long)]
    status: bool,
    #[command(flatten)]
    output: Output,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let tally = if args.status { Default::default() } else { sharing::exchange_now(data)? };
    let Sharing { waiting_results, waiting_others, worked, trouble, kept_apart } =
        sharing::state(&Station::open(data)?)?;
    if !kept_apart.is_empty() {
        let codes = listed(kept_apart);
        eprintln!("Two stations gave one code different names. Check these patients and their results: {codes}.");
    }
    let counts = [tally.sent as i64, tally.received as i64, waiting_results.into(), waiting_others.into()];
    let mut row = Vec::from(counts.map(Cell::Count));
    row.extend([worked.map_or(Cell::Blank, Cell::text), trouble.map_or(Cell::Blank, Cell::Text)]);
    args.output.print(&["sent", "received", "waiting_results", "waiting_others", "last_worked", "trouble"], [row])
}
