//! What a running station does by itself: automatic backups, retention, and clearing the traces of erasures.

use std::sync::PoisonError;
use std::sync::atomic::Ordering;

use rusqlite::ErrorCode;

use super::error::{Error, Result};
use super::station::{Opener, Station};
use crate::core::record::Actor;
use crate::core::refusal::Refusal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Round {
    /// The first since the start, which reads everything even if nothing has changed.
    pub first: bool,
    /// Nobody is using the station.
    pub quiet: bool,
}

/// Does whatever is due, and says whether it made a backup. Nothing is written where nothing is due.
pub fn round(opener: &Opener, round: Round) -> bool {
    let outcome = opener.open().and_then(|mut station| {
        station.store.act_as(Actor::Station);
        let tidied = if round.quiet { tidy(&station) } else { Ok(()) };
        let made = station.data.back_up_changes(&station.store, round.first)?;
        tidied.map(|()| made.is_some())
    });
    // Damage is noted in the data folder, where the store's thread sees it before its next job.
    let fails =
        outcome.as_ref().is_err_and(|error| !matches!(error, Error::Failed(cause) if opener.data.is_damage(cause)));
    opener.common.maintenance_fails.store(fails, Ordering::Relaxed);
    outcome.inspect_err(|error| tracing::error!("a backup or a sweep failed: {error:#}")).unwrap_or(false)
}

fn tidy(station: &Station) -> Result<()> {
    let erased = retention_days(station).and_then(|days| Ok(station.store.apply_retention(days)?));
    // A refusal only means that nobody can be erased now.
    if let Err(failure @ Error::Failed(_)) = erased {
        return Err(failure);
    }
    let Err(error) = sweep(station) else { return Ok(()) };
    let code = error.downcast_ref::<rusqlite::Error>().and_then(rusqlite::Error::sqlite_error_code);
    // Making way for a patient is no failure.
    if code == Some(ErrorCode::OperationInterrupted) { Ok(()) } else { Err(error.into()) }
}

/// The period, provided that no other station may have seen a patient whom this one has not.
pub(super) fn retention_days(station: &Station) -> Result<u16> {
    Refusal::NotUpToDate.unless(!station.config.sharing.is_set() || station.store.is_up_to_date()?)?;
    Ok(station.config.retention_days.ok_or(Refusal::NoRetention)?.0)
}

/// Clears erased patients out of the automatic backups and the database's files, if any are left there.
pub(super) fn sweep(station: &Station) -> anyhow::Result<()> {
    let offer = |handle| *station.common.scouring.lock().unwrap_or_else(PoisonError::into_inner) = handle;
    station.data.sweep(&station.store, |store| {
        offer(Some(store.interrupter()));
        let outcome = store.scour();
        offer(None);
        outcome
    })
}

/// Breaks off the one chore that would keep an answer from being stored. A later round does it again.
pub fn make_way(station: &Station) {
    if let Some(scouring) = &*station.common.scouring.lock().unwrap_or_else(PoisonError::into_inner) {
        scouring.interrupt();
    }
}
