//! The requests about staff, backups, the audit trail, erasure and the clock.

use super::{Outcome, latest, search, sign_in};
use crate::core::desk::admin::{AdminRequest, Trail};
use crate::core::desk::{PAGE_LENGTH, Page, PinFor, Purpose, Reply};
use crate::core::record::PatientId;
use crate::core::refusal::Refusal;
use crate::service::destination::Destination;
use crate::service::error::{Error, Result};
use crate::service::station::Station;
use crate::service::{audit, backups, checks, clock, patients, recovery, restore, staff};

pub(super) fn answer(station: &mut Station, request: AdminRequest) -> Result<Outcome> {
    let roster = |station: &Station| staff::list(station).map(Page::Staff);
    let backups = |station: &Station| backups::state(station).map(Page::Backups);
    let clock = |station: &Station| clock::state(station).map(Page::Clock);
    Ok(Outcome::Now(match request {
        AdminRequest::Staff => roster(station)?.into(),
        AdminRequest::AddStaff { name, pin } => {
            Reply::done("staff-added", staff::add(station, &name, &pin, false)?.name, Some(roster(station)?))
        }
        AdminRequest::RemoveStaff(id) => {
            Reply::done("staff-removed", staff::remove(station, id)?.name, Some(roster(station)?))
        }
        AdminRequest::SetAdmin(id, admin) => Page::Member(staff::set_admin(station, id, admin)?).into(),
        AdminRequest::SetPin(id, pin) => {
            let name = staff::set_pin(station, id, &pin)?.name;
            let is_own = station.signed_in()?.is_some_and(|user| user.id == id);
            let page = if is_own { Page::Station(checks::condition(station)?) } else { roster(station)? };
            Reply::done("pin-changed", name, Some(page))
        }
        AdminRequest::Forgotten(staff) => Page::ForgottenPin { staff, misses: recovery::misses(station)? }.into(),
        AdminRequest::TryKey(id, key) => {
            Purpose::NewPin(PinFor::Recovered(recovery::try_key(station, id, &key)?, key)).page().into()
        }
        AdminRequest::Recover(id, key, pin) => sign_in(station, recovery::replace_pin(station, id, &key, &pin)?, &pin)?,
        // A backup that was made before there were staff has already shown one.
        AdminRequest::NewKey { set_up: true } if recovery::has_key(station)? => latest(station, PAGE_LENGTH)?.into(),
        AdminRequest::NewKey { set_up } => new_key(station, set_up)?,
        AdminRequest::AdoptKey { key, set_up } => {
            recovery::adopt_key(station, &key)?;
            let page = if set_up { latest(station, PAGE_LENGTH)? } else { backups(station)? };
            Reply::done("recovery-key-adopted", "", Some(page))
        }
        AdminRequest::Trail { before } => {
            Page::Trail(Trail { entries: audit::trail(station, None, before, PAGE_LENGTH)?, before }).into()
        }
        AdminRequest::Erase(id) => return Ok(Outcome::Later(Box::new(move |station| erase(station, id)))),
        AdminRequest::Backups => backups(station)?.into(),
        AdminRequest::BackUpToDrive => return Ok(Outcome::Later(Box::new(back_up_to_drive))),
        AdminRequest::DiscardSetAside => {
            backups::discard_set_aside(station)?;
            Reply::done("set-aside-discarded", "", Some(backups(station)?))
        }
        AdminRequest::Clock => clock(station)?.into(),
        AdminRequest::SetClock(time) => {
            clock::set(station, time)?;
            Reply::done("clock-is-set", "", Some(clock(station)?))
        }
        AdminRequest::ConfirmClock => {
            clock::confirm(station)?;
            Reply::done("clock-is-confirmed", "", Some(clock(station)?))
        }
        AdminRequest::DriveBackups => Page::DriveBackups(restore::backups_on_drive(station)?).into(),
        AdminRequest::Restore { file, proof } => match restore::on_screen(station, file.as_deref(), proof)? {
            Some(made) => Reply::Restored { staff: staff::names(station)?, made },
            None => Reply::WrongPin,
        },
    }))
}

fn new_key(station: &Station, set_up: bool) -> Result<Reply> {
    Ok(Page::RecoveryKey { key: recovery::new_key(station)?, set_up }.into())
}

fn erase(station: &Station, id: PatientId) -> Result<Reply> {
    let code = patients::by_id(station, id)?.details.code;
    let patients::Erased { swept, sent, .. } = patients::erase(station, id)?;
    let swept = swept.inspect_err(|error| tracing::warn!("an erasure is still to be swept: {error:#}"));
    let key = if swept.is_ok() { "patient-erased" } else { "patient-erased-unswept" };
    Ok(Reply::Erased { key, code, sent, page: search(station, String::new())? })
}

fn back_up_to_drive(station: &Station) -> Result<Reply> {
    match backups::back_up(station, &Destination::DRIVE) {
        Err(Error::Refused(Refusal::NoRecoveryKey)) => new_key(station, false),
        Err(Error::Failed(cause)) => Err(Error::Failed(cause.context("no backup was made"))),
        saved => Ok(Reply::done("backup-saved", saved?, None)),
    }
}
