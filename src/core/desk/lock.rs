//! When an idle desk locks, and how long someone waits after wrong PINs.

use std::time::Duration;

use super::admin::NOBODY;
use super::{Desk, Effect, Page, Purpose};
use crate::core::record::{StaffId, Visit};
use crate::core::throttle;

/// The least time without a touch that there is for copying the recovery key by hand.
const COPYING: Duration = Duration::from_secs(10 * 60);

impl Desk {
    pub(super) fn lock_deadline(&self) -> Option<Duration> {
        let patience = Duration::from_secs(self.context.config.timeouts.staff_lock.0.into());
        let patience = if self.shows_recovery_key() { patience.max(COPYING) } else { patience };
        let has_nowhere_to_go =
            self.setting_up || (self.context.config.desk_only && self.stack.len() <= 1 && !self.is_signed_in());
        (!has_nowhere_to_go).then_some(self.last_activity + patience)
    }

    pub(super) fn shows_recovery_key(&self) -> bool {
        matches!(self.stack.last(), Some(Page::RecoveryKey { .. }))
    }

    /// How long the person whose PIN is being asked must still wait.
    pub(super) fn pin_wait(&self) -> Option<Duration> {
        Some(self.throttles.get(&self.guesser()?)?.remaining(throttle::PINS, self.now)).filter(|wait| !wait.is_zero())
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
        self.stack.clear();
        self.sound_test = None;
        (self.context.user, self.message, self.awaited) = (None, None, None);
        self.effects.push(Effect::Close(visit));
    }
}
