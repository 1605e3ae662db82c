//! Connecting a locked station to the clinic's Wi-Fi. Any other computer looks after its own network.

use super::error::Result;
use super::station::{Role, Station};
use crate::core::config::Secret;
use crate::core::network::{Network, Wifi};
use crate::core::record::Action;
use crate::core::refusal::Refusal;
use crate::device::{is_installed, network};
use crate::storage::store::Store;

fn store(station: &Station) -> Result<&Store> {
    let store = station.store_for(Role::Administrator)?;
    station.ensure_not_in_browser()?;
    Refusal::NoNetworkManager.unless(is_installed())?;
    Ok(store)
}

/// The cause goes to the log, since it is in English and for whoever helps.
fn or_refuse<T>(outcome: anyhow::Result<T>, refusal: Refusal) -> Result<T> {
    Ok(outcome.inspect_err(|error| tracing::warn!("the network: {error:#}")).map_err(|_| refusal)?)
}

pub fn state(station: &Station) -> Result<Network> {
    store(station)?;
    or_refuse(network::state(), Refusal::NoNetworkManager)
}

pub fn set_radio(station: &Station, on: bool) -> Result<()> {
    let store = store(station)?;
    or_refuse(network::set_radio(on), Refusal::NoNetworkManager)?;
    Ok(store.audit(Action::NetworkChanged, None, if on { "on" } else { "off" })?)
}

pub fn join(station: &Station, wifi: &Wifi, password: &Secret) -> Result<()> {
    let store = store(station)?;
    wifi.ensure_fits(password)?;
    or_refuse(network::join(wifi, password), Refusal::NotJoined(wifi.name.clone()))?;
    Ok(store.audit(Action::NetworkChanged, None, &wifi.name)?)
}
