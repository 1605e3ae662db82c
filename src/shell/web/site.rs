//! What all connections have in common: the gate, each browser's desk, and how the station's own screen stands.

use std::collections::HashMap;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use tokio::task::spawn_blocking;

use super::browser_desk::{BrowserDesk, Shared};
use super::limits::{self, Asker, Rates};
use crate::core::voice::Health;
use crate::core::web::Room;
use crate::service::browsers::Gate;
use crate::service::station::Opener;

pub type Slot = Arc<tokio::sync::Mutex<Option<BrowserDesk>>>;

/// What the server tells the program that it runs in.
pub struct Hooks {
    /// Staff have done something, so maintenance should wait and a backup may be due.
    pub used: Box<dyn Fn() + Send + Sync>,
    pub restart: Box<dyn Fn() + Send + Sync>,
    /// The server has begun to listen, or has failed to.
    pub listening: Box<dyn Fn(Result<SocketAddr, String>) + Send + Sync>,
}

pub struct Site {
    pub(super) gate: Gate,
    pub(super) shared: Arc<Shared>,
    listening: Box<dyn Fn(Result<SocketAddr, String>) + Send + Sync>,
    /// By the number of their browser.
    desks: Mutex<HashMap<u32, Slot>>,
    rates: Mutex<Rates>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Site {
    pub(super) fn new(opener: Opener, Hooks { used, restart, listening }: Hooks) -> Self {
        let (gate, started) = (Gate::new(opener.clone()), Instant::now());
        let shared = Shared { opener, started, used, restart, misses: Mutex::default(), screen: Mutex::default() };
        Self { gate, shared: Arc::new(shared), listening, desks: Mutex::default(), rates: Mutex::default() }
    }

    /// For the window's thread, which holds the lock only for this.
    pub fn show(&self, room: Room, speech: &Health) {
        *locked(&self.shared.screen) = (room, speech.clone());
    }

    pub(super) fn report(&self, outcome: Result<SocketAddr, String>) {
        self.gate.report(outcome.clone());
        (self.listening)(outcome);
    }

    pub(super) fn allows(&self, asker: Asker) -> bool {
        locked(&self.rates).allows(asker)
    }

    pub(super) fn slot(&self, browser: u32) -> Slot {
        locked(&self.desks).entry(browser).or_default().clone()
    }

    /// Begins each window of the rates, and locks the idle desks of browsers that have gone away.
    pub(super) async fn keep_tidy(self: Arc<Self>) {
        loop {
            tokio::time::sleep(limits::WINDOW).await;
            *locked(&self.rates) = Rates::default();
            let slots = locked(&self.desks).clone();
            for (browser, slot) in slots {
                let Some(mut slot) = slot.try_lock_owned().ok().filter(|slot| slot.is_some()) else { continue };
                let is_paired = self.gate.known().is_ok_and(|known| known.is_paired(browser));
                spawn_blocking(move || {
                    drop(slot.take_if(|desk| !is_paired || desk.is_left() || desk.catch_up().is_err()));
                });
            }
        }
    }
}
