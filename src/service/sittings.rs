//! Letting a patient in, and storing their answers.

use super::error::Result;
use super::station::{Role, Station};
use super::{checks, follow_ups, patients, staff};
use crate::core::record::{Admission, CardText, Progress, TicketId, Visit};
use crate::core::refusal::Refusal;

/// What a ticket's number or a card leads to. Whoever was signed in no longer is.
pub fn admit(station: &mut Station, typed: &str) -> Result<Admission> {
    staff::sign_out(station);
    Refusal::Volatile.unless(checks::keeps_answers(&station.data))?;
    let (store, library) = (station.store_for(Role::Anyone)?, station.library()?);
    let admission = match CardText::read(typed) {
        Some(card) => {
            if let [holder] = store.holders_of(&card)?[..] {
                follow_ups::open_what_is_due(station, holder)?;
            }
            store.admit_card(&card, &library)?
        }
        None => store.admit(typed, &library)?,
    };
    Ok(match admission {
        Admission::Open(visit) => Admission::Open(Box::new(drawable(*visit))),
        refusal => refusal,
    })
}

fn drawable(mut visit: Visit) -> Visit {
    visit.name.take_if(|name| !patients::can_draw(Some(name)));
    visit
}

/// A member of staff opens a ticket for its patient, and is signed out.
pub fn hand_over(station: &mut Station, ticket: TicketId) -> Result<Visit> {
    let store = station.store_for(Role::Staff)?;
    station.ensure_not_in_browser()?;
    Refusal::Volatile.unless(checks::keeps_answers(&station.data))?;
    let visit = store.visit(ticket, &*station.library()?)?;
    staff::sign_out(station);
    Ok(drawable(visit))
}

/// When this returns, the step is on the disk.
pub fn save(station: &Station, progress: &Progress) -> Result<()> {
    Ok(station.store_for(Role::Anyone)?.save(progress)?)
}
