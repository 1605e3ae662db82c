//! What staff see and decide about the results that go to the clinic's record system.

mod receivers;
mod sender;

use std::sync::atomic::Ordering;

use super::destination::Destination;
use super::error::Result;
use super::station::{Role, Station};
use crate::core::record::{Action, SittingId};
use crate::core::refusal::Refusal;
use crate::core::sending::{Delivery, Listed, Queue, Route, SendState};
use crate::storage::files::write_whole;
use crate::storage::store::{OPEN_STATES, Store};
use receivers::Receiver;

pub use sender::Sender;

pub fn queues(station: &Station) -> Result<Vec<Queue>> {
    Ok(station.store_for(Role::Staff)?.queues()?)
}

/// What this station has yet to send, and with `all` what it has sent too.
pub fn list(station: &Station, all: bool, most: usize) -> Result<Vec<Listed>> {
    let done = SendState::ALL.iter().filter(|state| all && !state.is_open());
    Ok(station.store_for(Role::Staff)?.deliveries_in(&Vec::from_iter(OPEN_STATES.iter().chain(done).copied()), most)?)
}

/// How a result stands, and the routes on which a person can have it sent from here.
pub fn of_result(station: &Station, id: SittingId) -> Result<(Vec<Delivery>, Vec<Route>)> {
    let store = station.store_for(Role::Staff)?;
    let (deliveries, mut routes) = (store.deliveries(id)?, store.routes()?);
    let counts = !routes.is_empty() && store.sitting(id).map(|it| it.finished.is_some() && it.voided.is_none())?;
    routes.retain(|route| match deliveries.iter().find(|delivery| delivery.route == *route) {
        None | Some(Delivery { state: SendState::Left, .. }) => counts,
        Some(Delivery { state: SendState::Waiting, elsewhere: Some(_), .. }) => counts,
        Some(Delivery { state: SendState::Blocked | SendState::Refused, elsewhere, .. }) => {
            counts || elsewhere.is_none()
        }
        Some(_) => false,
    });
    Ok((deliveries, routes))
}

fn audit(store: &Store, action: Action, id: SittingId) -> Result<()> {
    let sitting = store.sitting(id)?;
    Ok(store.audit(action, Some(sitting.patient.id), &format!("{} {}", sitting.edition.definition.id, id.0))?)
}

/// Sends a result that is from before the route was set, was left or refused, or is stuck at another station.
pub fn send(station: &Station, id: SittingId) -> Result<()> {
    let store = station.store_for(Role::Staff)?;
    Refusal::NoRoute.unless(!store.routes()?.is_empty())?;
    store.transaction(|| {
        let (_, routes) = of_result(station, id)?;
        Refusal::NothingToSend.unless(!routes.is_empty())?;
        routes.into_iter().try_for_each(|route| store.queue_on_request(id, route))?;
        store.release(id)?;
        audit(store, Action::SendingAsked, id)
    })
}

/// It holds for whichever station sends the result.
pub fn release(station: &Station, id: SittingId) -> Result<()> {
    let store = station.store_for(Role::Staff)?;
    store.transaction(|| {
        audit(store, Action::Released, id)?;
        Refusal::NothingToSend.unless(store.deliveries(id)?.iter().any(|delivery| delivery.state.is_open()))?;
        Ok(store.release(id)?)
    })
}

/// Takes a result out of this station's queues.
pub fn leave(station: &Station, id: SittingId) -> Result<()> {
    let store = station.store_for(Role::Staff)?;
    store.transaction(|| {
        audit(store, Action::LeftUnsent, id)?;
        let open =
            Vec::from_iter(store.deliveries(id)?.into_iter().filter(|it| it.state.is_open() && it.elsewhere.is_none()));
        Refusal::NothingToSend.unless(!open.is_empty())?;
        Ok(open.into_iter().try_for_each(|delivery| store.leave_unsent(id, delivery.route))?)
    })
}

/// Queues the results from before the routes were set, and says how many the longest queue gained.
pub fn send_earlier(station: &Station) -> Result<usize> {
    let store = station.store_for(Role::Administrator)?;
    store.transaction(|| {
        let counts = store.routes()?.into_iter().map(|route| store.queue_earlier(route));
        let count = counts.collect::<anyhow::Result<Vec<_>>>()?.into_iter().max().ok_or(Refusal::NoRoute)?;
        store.audit(Action::SendingAsked, None, &format!("earlier {count}"))?;
        Ok(count)
    })
}

/// Puts what was refused back in the queue, as after the receiver has been mended.
pub fn retry_refused(station: &Station) -> Result<()> {
    let store = station.store_for(Role::Staff)?;
    Ok(store.routes()?.into_iter().try_for_each(|route| store.wake(route, SendState::Refused))?)
}

/// Has the running station try all that waits, without its growing waits.
pub fn hurry(station: &Station) -> Result<()> {
    station.store_for(Role::Staff)?;
    station.common.send_now.store(true, Ordering::Relaxed);
    Ok(())
}

/// Tries each route as the settings have it now. Nothing about a patient is sent.
pub fn try_routes(station: &Station) -> Result<Vec<(Route, Option<String>)>> {
    station.store_for(Role::Staff)?;
    let routes = station.data.config()?.routes;
    Refusal::NoRoute.unless(!routes.set().is_empty())?;
    let trouble =
        |route| Receiver::new(&station.data, &routes, route).and_then(|mut receiver| receiver.try_out()).err();
    Ok(routes.set().into_iter().map(|route| (route, trouble(route).map(|error| format!("{error:#}")))).collect())
}

/// Writes the public half of the key with which the station signs in by SMART, and gives the file's name.
pub fn save_key(station: &Station, to: &Destination) -> Result<String> {
    station.store_for(Role::Administrator)?;
    let keys = receivers::signing_key(&station.data)?.public()?;
    to.save(station, ("sayso-jwks", "json"), |path| write_whole(path, format!("{keys:#}\n")))
}
