//! Slows down guessing. It runs on the time since start, so no change of the clock shortens a wait.

use std::time::Duration;

/// The misses that cost nothing, less the one that starts the first wait.
const FREE: u32 = 5;

#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub first: Duration,
    pub longest: Duration,
}

pub const PINS: Policy = Policy { first: Duration::from_secs(15), longest: Duration::from_secs(15 * 60) };
/// Shorter, because the next patient in the room waits too.
pub const TICKETS: Policy = Policy { first: Duration::from_secs(10), longest: Duration::from_secs(60) };

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Throttle {
    pub misses: u32,
    /// When the last miss was. For misses from before a restart it is the start, so they wait in full again.
    pub since: Duration,
}

impl Throttle {
    pub fn miss(&mut self, now: Duration) {
        *self = Self { misses: self.misses.saturating_add(1), since: now };
    }

    /// How long until the next try is allowed.
    pub fn remaining(&self, policy: Policy, now: Duration) -> Duration {
        let Some(doublings) = self.misses.checked_sub(FREE) else { return Duration::ZERO };
        let wait = policy.first.saturating_mul(2_u32.saturating_pow(doublings)).min(policy.longest);
        (self.since + wait).saturating_sub(now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wait_starts_at_the_fifth_miss_and_doubles_up_to_a_quarter_of_an_hour() {
        let wait = |misses| Throttle { misses, since: Duration::ZERO }.remaining(PINS, Duration::ZERO).as_secs();
        assert_eq!([4, 5, 6, 7, 10, 11, u32::MAX].map(wait), [0, 15, 30, 60, 480, 900, 900]);
    }
}
