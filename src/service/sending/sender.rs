//! Works through the queues, one message at a time.

use std::collections::{BTreeMap, HashSet};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};

use super::receivers::{Receiver, Setback};
use crate::core::record::{Action, PatientId};
use crate::core::refusal::Refusal;
use crate::core::sending::{Ledger, Obstacle, Route, SendState, Wanted};
use crate::formats::sending::Parcel;
use crate::service::error::Result;
use crate::service::station::{Opener, Role, Station};
use crate::storage::store::Turn;

/// After each round that ends in trouble the wait doubles, from the first to the longest.
const FIRST_WAIT: Duration = Duration::from_secs(5);
const LONGEST_WAIT: Duration = Duration::from_secs(15 * 60);
/// A patient whom the record system lacks may have been added there by then.
const ASK_AGAIN: Duration = Duration::from_secs(3600);
/// One message that a receiver chokes on must not pass for a receiver that is down.
const TROUBLES_IN_A_ROW: u32 = 3;
const START: (i64, i64) = (-1, 0);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    /// Messages that arrived.
    pub sent: usize,
    /// Results that had their turn.
    pub tried: usize,
}

/// A running station's sending, which keeps its connection to the store and its waits.
pub struct Sender {
    opener: Opener,
    station: Option<Station>,
    /// For a route in trouble: when it was last tried, and how long it waits.
    waits: BTreeMap<Route, (Instant, Duration)>,
    asked_again: Option<Instant>,
}

impl Sender {
    pub fn new(opener: Opener) -> Self {
        Self { opener, station: None, waits: BTreeMap::new(), asked_again: None }
    }

    /// For a command: everything that waits or is blocked is tried once.
    pub fn all_now(station: &Station) -> Result<Tally> {
        Refusal::NoRoute.unless(!station.store_for(Role::Staff)?.routes()?.is_empty())?;
        Self::new(station.opener()).next(&AtomicBool::new(false))
    }

    /// Sends what is due. With nothing to send it writes nothing, and opens no connection.
    pub fn next(&mut self, stop: &AtomicBool) -> Result<Tally> {
        if let Some(replaced) = self.station.take_if(|station| !station.is_current()) {
            replaced.let_go_if_replaced();
        }
        let station = match &mut self.station {
            Some(station) => station,
            none => none.insert(self.opener.open()?),
        };
        if station.common.send_now.swap(false, Ordering::Relaxed) {
            (self.waits, self.asked_again) = (BTreeMap::new(), None);
        }
        let (store, routes) = (&station.store, station.config.routes.set());
        store.settle_claims(station.config.sharing.is_set())?;
        if self.asked_again.is_none_or(|at| at.elapsed() >= ASK_AGAIN) {
            routes.iter().try_for_each(|route| store.wake(*route, SendState::Blocked))?;
            self.asked_again = Some(Instant::now());
        }
        let mut tally = Tally::default();
        // A route that has been turned off since this program started stops at once.
        for route in store.routes()?.into_iter().filter(|route| routes.contains(route)) {
            let wait = self.waits.get(&route).copied();
            if wait.is_some_and(|(since, wait)| since.elapsed() < wait) || store.next_turn(route, START)?.is_none() {
                continue;
            }
            let _alone = station.data.lock_sending()?;
            let trouble = round(station, route, stop, &mut tally).err().map(|error| format!("{error:#}"));
            store.note_route(route, trouble.as_deref())?;
            self.waits.remove(&route);
            if trouble.is_some() {
                // A receiver's words may name a patient, so they stay out of the log.
                tracing::warn!("results could not be sent by {route}");
                self.waits
                    .insert(route, (Instant::now(), wait.map_or(FIRST_WAIT, |(_, wait)| LONGEST_WAIT.min(2 * wait))));
            }
        }
        Ok(tally)
    }
}

/// Gives each waiting result one turn. It fails with the last trouble, if there was any.
fn round(station: &Station, route: Route, stop: &AtomicBool, tally: &mut Tally) -> anyhow::Result<()> {
    let mut receiver = Receiver::new(&station.data, &station.config.routes, route)?;
    let (mut place, mut failed, mut in_a_row, mut outcome) = (START, HashSet::new(), 0, Ok(()));
    while in_a_row < TROUBLES_IN_A_ROW
        && !stop.load(Ordering::Relaxed)
        && station.is_current()
        && let Some(turn) = station.store.next_turn(route, place)?
    {
        place = turn.place;
        if failed.contains(&place.1) {
            continue;
        }
        tally.tried += 1;
        let sent_before = tally.sent;
        let (state, obstacle) = match deliver(station, &mut receiver, &turn, tally) {
            Ok(state) => (state, None),
            Err(Setback::Blocked(obstacle)) => (SendState::Blocked, Some(obstacle)),
            Err(Setback::Refused { reason, .. }) => (SendState::Refused, Some(Obstacle::Receiver(reason))),
            Err(Setback::Trouble(cause)) => {
                failed.insert(place.1);
                (in_a_row, outcome) = (in_a_row + 1, Err(cause));
                (SendState::Waiting, None)
            }
        };
        if tally.sent > sent_before || state == SendState::Refused {
            in_a_row = 0;
        }
        station.store.giving_way(|| station.store.end_turn(&turn, state, obstacle))?;
    }
    outcome
}

/// Brings the receiver into line with the result, which after a move takes two messages.
fn deliver(
    station: &Station,
    receiver: &mut Receiver,
    turn: &Turn,
    tally: &mut Tally,
) -> std::result::Result<SendState, Setback> {
    let unreadable = |cause: anyhow::Error| Setback::Blocked(Obstacle::Unreadable(format!("{cause:#}")));
    let (store, library) = (&station.store, station.library().context("cannot read the questionnaires")?);
    let result = store.sitting(turn.sitting).and_then(|sitting| store.scored(sitting)).map_err(unreadable)?;
    let (wanted, mut ledger) = (Wanted::of(&result.sitting), turn.ledger.clone());
    let may_go = turn.is_released || !station.config.routes.release;
    while let Some(next) = ledger.next(&wanted, store.now().at) {
        let message = next.last.clone().context("there is no message")?;
        if ledger.last.is_none() && !may_go {
            return Ok(SendState::Unreleased);
        }
        let parcel = Parcel::new(&message, &result, &library, station.config.language()).map_err(unreadable)?;
        let mut begin = || {
            ensure!(store.enter_message(turn, &next)?, "the result changed while it was being sent");
            Ok(())
        };
        let outcome = receiver.take(&parcel, &mut begin);
        if let Err(Setback::Refused { took_nothing: true, .. }) = outcome {
            store.write(|| store.enter_outcome(turn, &ledger.clone().after_refusal(&next)))?;
        }
        outcome?;
        ledger = Ledger::arrived(next);
        tally.sent += 1;
        store.write(|| {
            store.enter_outcome(turn, &ledger)?;
            let detail = format!("{} {} {}", turn.route, message.purport, turn.sitting.0);
            store.audit(Action::Sent, Some(PatientId(message.to.patient)), &detail)
        })?;
    }
    match ledger.last {
        Some(_) => Ok(SendState::Sent),
        None if wanted.is_voided => Ok(SendState::Withdrawn),
        None => Err(Setback::Blocked(Obstacle::NoRecordNumber)),
    }
}
