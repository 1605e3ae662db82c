//! The pages before the desk is unlocked, the wait after wrong PINs, and when an idle desk locks.

use std::collections::HashMap;
use std::time::Duration;

use super::admin::NOBODY;
use super::view::{Row, View};
use super::{Context, Desk, Effect, Page, Purpose, settings, status};
use crate::core::record::{Staff, StaffId, Visit};
use crate::core::throttle::{self, Throttle};

/// The least time without a touch that there is for copying the recovery key by hand.
const COPYING: Duration = Duration::from_secs(10 * 60);

/// The wrong PINs and keys that a desk knows of.
#[derive(Clone, Default)]
pub struct Misses {
    pub(super) throttles: HashMap<StaffId, Throttle>,
    /// What the store had counted when a desk last opened.
    pub(super) counted: HashMap<StaffId, u32>,
}

impl Desk {
    pub(super) fn lock_deadline(&self) -> Option<Duration> {
        if self.is_display_on_trial() {
            return Some(settings::TRIAL);
        }
        let patience = Duration::from_secs(self.context.config.timeouts.staff_lock.0.into());
        let patience = if self.shows_recovery_key() { patience.max(COPYING) } else { patience };
        let has_nowhere_to_go =
            self.setting_up || (self.context.config.is_on_computer() && self.stack.len() <= 1 && !self.is_signed_in());
        (!has_nowhere_to_go).then_some(self.last_activity + patience)
    }

    fn is_display_on_trial(&self) -> bool {
        matches!(self.stack.last(), Some(Page::DisplayOnTrial))
    }

    pub(super) fn shows_recovery_key(&self) -> bool {
        matches!(self.stack.last(), Some(Page::RecoveryKey { .. }))
    }

    /// How long the person whose PIN is being asked must still wait.
    pub(super) fn pin_wait(&self) -> Option<Duration> {
        Some(self.misses.throttles.get(&self.guesser()?)?.remaining(throttle::PINS, self.now))
            .filter(|wait| !wait.is_zero())
    }

    /// Whose misses a try on this page counts towards.
    pub(super) fn guesser(&self) -> Option<StaffId> {
        let Some(Page::Entry(entry)) = self.stack.last() else { return None };
        match &entry.purpose {
            Purpose::Pin(staff) => Some(staff.id),
            Purpose::KeyForPin(_) | Purpose::KeyToRestore(_) | Purpose::PinToRestore(_) => Some(NOBODY),
            _ => None,
        }
    }

    pub(super) fn close(&mut self, visit: Option<Box<Visit>>) {
        let restarts = visit.is_none() && (self.context.restart_due || self.is_display_on_trial());
        self.stack.clear();
        self.sound_test = None;
        (self.context.user, self.message, self.awaited) = (None, None, None);
        self.effects.push(if restarts { Effect::Restart } else { Effect::Close(visit) });
    }
}

/// Set-up on a new station, the PIN where there is one member of staff, and otherwise their names.
pub(super) fn first_page(mut staff: Vec<Staff>) -> Page {
    match staff.len() {
        0 => Purpose::FirstAdministrator.page(),
        1 => Purpose::Pin(staff.remove(0)).page(),
        _ => Page::Who(staff),
    }
}

pub(super) fn who(context: &Context, staff: &[Staff]) -> View {
    let link = |member: &Staff| {
        Row::link(format!("staff-{}", member.name), &member.name, Purpose::Pin(member.clone()).open()).icon("person")
    };
    let rows = status::speech_warning(context).into_iter().chain(staff.iter().map(link));
    View::titled(context.text("who"), rows.collect())
}
