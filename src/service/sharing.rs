//! Exchanges with the clinic's server: one on request, or one after another while the station runs.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Context;

use super::error::Result;
use super::maintenance;
use super::station::{Role, Station};
use crate::core::record::{Action, Sharing};
use crate::core::refusal::Refusal;
use crate::storage::data_folder::DataFolder;
use crate::storage::files::write_whole;
use crate::storage::sharing::{Exchange, Tally, certificates_in};
use crate::storage::store::Store;

/// What is waiting, and when an exchange last worked.
pub fn state(station: &Station) -> Result<Sharing> {
    let store = station.store_for(Role::Staff)?;
    Refusal::NoServer.unless(station.config.sharing.is_set())?;
    store.link()?;
    Ok(store.sharing()?)
}

/// For a command. The database is opened only once no restore can put another in its place.
pub fn exchange_now(data: &DataFolder) -> Result<Tally> {
    Refusal::NoServer.unless(data.config()?.sharing.is_set())?;
    data.create()?;
    let alone = data.lock_exchange()?;
    let station = &mut Station::open(data)?;
    let outcome = Exchange::new(station.data.clone(), station.config.clone(), Arc::default()).run(&mut station.store);
    let tally = outcome
        .inspect_err(|error| _ = station.store.note_trouble(&format!("{error:#}")))
        .context("the exchange failed, and what is waiting stays here for the next")?;
    station.store.note_success(true)?;
    drop(alone);
    // A running station sweeps by itself, when no patient has to wait for it.
    if station.store.unswept()?.is_some() && station.data.claim().is_ok() {
        maintenance::sweep(station)
            .context("an erasure arrived, and its traces are left until the station clears them")?;
    }
    Ok(tally)
}

/// A running station's exchanges, which keep their connections from one to the next.
pub struct Exchanges {
    data: DataFolder,
    exchange: Exchange,
    stop: Arc<AtomicBool>,
    /// With the mark of its file.
    store: Option<(Store, Option<u64>)>,
}

impl Exchanges {
    /// Setting `stop` ends any wait for the server.
    pub fn new(station: &Station, stop: Arc<AtomicBool>) -> Self {
        let exchange = Exchange::new(station.data.clone(), station.config.clone(), stop.clone());
        Self { data: station.data.clone(), exchange, stop, store: None }
    }

    /// Says whether anything was sent or received.
    pub fn next(&mut self) -> anyhow::Result<bool> {
        let _alone = self.data.lock_exchange()?;
        let mark = self.data.database_mark();
        if let Some((store, _)) = self.store.take_if(|(_, known)| mark.is_none() || *known != mark) {
            store.abandon()?;
        }
        let (store, _) = match &mut self.store {
            Some(open) => open,
            none => none.insert((self.data.open()?, self.data.database_mark())),
        };
        let outcome = self.exchange.run(store).inspect_err(|error| {
            let trouble = format!("{error:#}");
            // The same failure is logged once, however many days it lasts.
            if !self.stop.load(Ordering::Relaxed) && store.note_trouble(&trouble).unwrap_or(true) {
                tracing::warn!("the exchange with the server failed: {trouble}");
            }
        });
        Ok(outcome? != Tally::default())
    }
}

/// Lets the authority in this file vouch for the server, in place of any that was installed before.
pub fn trust(station: &Station, file: &Path) -> Result<()> {
    let store = station.store_for(Role::Administrator)?;
    // Written afresh, so that a private key in the same file stays behind.
    let texts: Vec<_> = certificates_in(file)?.iter().filter_map(|certificate| certificate.to_pem().ok()).collect();
    Refusal::NoCertificate.unless(!texts.is_empty())?;
    write_whole(&station.data.authority(), texts.concat())?;
    Ok(store.audit(Action::AuthorityInstalled, None, "")?)
}
