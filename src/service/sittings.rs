//! Letting a patient in, and storing their answers.

use super::error::Result;
use super::station::{Role, Station};
use super::{checks, staff};
use crate::core::record::{Admission, Progress, TicketId, Visit};
use crate::core::refusal::Refusal;

/// What a typed ticket number leads to. Whoever was signed in no longer is.
pub fn admit(station: &mut Station, digits: &str) -> Result<Admission> {
    staff::sign_out(station);
    Refusal::Volatile.unless(checks::keeps_answers(&station.data))?;
    Ok(station.store_for(Role::Anyone)?.admit(digits, &*station.library()?)?)
}

/// A member of staff opens a ticket for its patient, and is signed out.
pub fn hand_over(station: &mut Station, ticket: TicketId) -> Result<Visit> {
    let store = station.store_for(Role::Staff)?;
    Refusal::Volatile.unless(checks::keeps_answers(&station.data))?;
    let visit = store.visit(ticket, &*station.library()?)?;
    staff::sign_out(station);
    Ok(visit)
}

/// When this returns, the step is on the disk.
pub fn save(station: &Station, progress: &Progress) -> Result<()> {
    Ok(station.store_for(Role::Anyone)?.save(progress)?)
}
