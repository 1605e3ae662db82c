//! The members of staff, and signing in.

use super::error::Result;
use super::station::{Role, Station};
use crate::core::record::{Action, Actor, Pin, Staff, StaffId};
use crate::core::refusal::Refusal;
use crate::storage::store::Store;

/// Who can sign in. Their names stand on the sign-in page.
pub fn names(station: &Station) -> Result<Vec<Staff>> {
    Ok(station.store_for(Role::Anyone)?.staff()?)
}

/// The same people, for managing them.
pub fn list(station: &Station) -> Result<Vec<Staff>> {
    Ok(station.store_for(Role::Administrator)?.staff()?)
}

pub fn by_name(station: &Station, name: &str) -> Result<Staff> {
    let found = list(station)?.into_iter().find(|member| member.name.to_lowercase() == name.trim().to_lowercase());
    Ok(found.ok_or(Refusal::UnknownStaff(name.to_owned()))?)
}

/// Gives nobody where the PIN is wrong. Otherwise what follows is done in that person's name.
pub fn sign_in(station: &mut Station, id: StaffId, pin: &Pin) -> Result<Option<Staff>> {
    sign_out(station);
    let store = station.store_for(Role::Anyone)?;
    let Some(member) = store.staff()?.into_iter().find(|member| member.id == id) else { return Ok(None) };
    // The miss is counted first, so that pulling the plug during the check does not undo it.
    // Where the disk is full the count is the desk's alone, and staff can still get in to see why.
    let counted = store.count_pin_miss(member.id);
    let right = store.pin_fits(&member, pin.digits())?;
    let browser = station.config.browser.as_deref().unwrap_or_default();
    let recorded = store.write(|| {
        if right {
            store.clear_pin_misses(member.id)?;
        }
        store.audit_as(&member.name, if right { Action::SignedIn } else { Action::SignInFailed }, None, browser)
    });
    if let Err(error) = counted.and(recorded) {
        tracing::warn!("a sign-in could not be recorded: {error:#}");
    }
    if right {
        station.store.act_as(Actor::Staff(member.clone()));
    }
    Ok(right.then_some(member))
}

pub fn sign_out(station: &mut Station) {
    station.store.act_as(Actor::Station);
}

/// Whoever comes first to a station without staff becomes its administrator.
pub fn set_up(station: &Station, name: &str, pin: &Pin) -> Result<Staff> {
    let store = station.store_for(Role::Anyone)?;
    store.transaction(|| {
        Refusal::NotAllowed.unless(store.staff()?.is_empty())?;
        store.set_being_set_up(true)?;
        add_as(store, name, name, pin, true)
    })
}

/// The first member of staff is an administrator in any case, so that a station never lacks one.
pub fn add(station: &Station, name: &str, pin: &Pin, admin: bool) -> Result<Staff> {
    let store = station.store_for(Role::Administrator)?;
    store.transaction(|| add_as(store, &store.actor().to_string(), name, pin, admin || store.staff()?.is_empty()))
}

fn add_as(store: &Store, actor: &str, name: &str, pin: &Pin, admin: bool) -> Result<Staff> {
    pin.ensure_strong()?;
    let member = store.add_staff(name, pin, admin)?;
    store.audit_as(actor, Action::StaffAdded, None, &member.name)?;
    if admin {
        store.audit_as(actor, Action::AdminGranted, None, &member.name)?;
    }
    Ok(member)
}

/// If they are signed in somewhere, their next request there is refused.
pub fn remove(station: &Station, id: StaffId) -> Result<Staff> {
    let store = station.store_for(Role::Administrator)?;
    store.transaction(|| {
        let member = dispensable(store, id)?;
        store.remove_staff(id)?;
        store.audit(Action::StaffRemoved, None, &member.name)?;
        Ok(member)
    })
}

pub fn set_admin(station: &Station, id: StaffId, admin: bool) -> Result<Staff> {
    let store = station.store_for(Role::Administrator)?;
    store.transaction(|| {
        let member = if admin { store.member(id)? } else { dispensable(store, id)? };
        if member.admin != admin {
            store.set_admin(id, admin)?;
            store.audit(if admin { Action::AdminGranted } else { Action::AdminRevoked }, None, &member.name)?;
        }
        Ok(Staff { admin, ..member })
    })
}

/// Someone without whom the station still has an administrator.
fn dispensable(store: &Store, id: StaffId) -> Result<Staff> {
    let member = store.member(id)?;
    Refusal::LastAdministrator.unless(store.staff()?.iter().any(|other| other.admin && other.id != id))?;
    Ok(member)
}

/// Anyone may change their own PIN, and an administrator anyone's.
pub fn set_pin(station: &Station, id: StaffId, pin: &Pin) -> Result<Staff> {
    let is_own = station.signed_in()?.is_some_and(|user| user.id == id);
    let store = station.store_for(if is_own { Role::Staff } else { Role::Administrator })?;
    pin.ensure_strong()?;
    store.transaction(|| {
        let member = store.set_pin(id, pin)?;
        store.audit(Action::PinChanged, None, &member.name)?;
        Ok(member)
    })
}
