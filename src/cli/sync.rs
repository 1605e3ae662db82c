//! `sayso sync`: one exchange with the clinic's server, or how the exchange stands.

use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use super::output::Output;
use crate::core::instrument::listed;
use crate::core::record::Sharing;
use crate::formats::export::Cell;
use crate::storage::data_folder::DataFolder;
use crate::storage::sharing::{Exchange, Tally};
use crate::storage::store::Store;

#[derive(clap::Args)]
pub struct Args {
    /// Only print what is waiting and when it last worked
    #[arg(long)]
    status: bool,
    #[command(flatten)]
    output: Output,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let config = Arc::new(data.config()?);
    ensure!(
        config.sharing.is_set(),
        "this station has no server; give `url` under [sync] in station.toml, or SAYSO_SYNC_URL"
    );
    let alone = data.create().and_then(|()| (!args.status).then(|| data.lock_exchange()).transpose())?;
    let mut store = data.open()?;
    store.link()?;
    let mut tally = Tally::default();
    if !args.status {
        let outcome = Exchange::new(data.clone(), config).run(&mut store);
        tally = outcome
            .inspect_err(|error| _ = store.note_trouble(&format!("{error:#}")))
            .context("the exchange failed, and what is waiting stays here for the next")?;
        store.note_success(true)?;
        drop(alone);
        // A running station sweeps by itself, when no patient has to wait for it.
        if store.unswept()?.is_some() && data.claim().is_ok() {
            data.sweep(&store, Store::scour)
                .context("an erasure arrived, and its traces are left until the station clears them")?;
        }
    }
    let Sharing { waiting_results, waiting_others, worked, trouble, kept_apart } = store.sharing()?;
    if !kept_apart.is_empty() {
        eprintln!(
            "Two stations gave one code different names. Check these patients and their results: {}.",
            listed(kept_apart)
        );
    }
    let counts =
        [tally.sent as i64, tally.received as i64, waiting_results.into(), waiting_others.into()].map(Cell::Count);
    let row =
        counts.into_iter().chain([worked.map_or(Cell::Blank, Cell::text), trouble.map_or(Cell::Blank, Cell::Text)]);
    args.output
        .print(&["sent", "received", "waiting_results", "waiting_others", "last_worked", "trouble"], [row.collect()])
}
