//! When the next round of maintenance is due, in time since the start. The time of day has no part in it.

use std::time::Duration;

use crate::service::maintenance::Round;

/// How long after the start, or after the station was last used, a round begins.
const QUIET: Duration = Duration::from_secs(60);
/// The least time between two backups, which spares the card, and the most that use can put one off.
const SPACING: Duration = Duration::from_secs(10 * 60);
/// How often an unused station looks for what the command line or the calendar has changed.
const IDLE: Duration = Duration::from_secs(3600);

#[derive(Default)]
pub struct Schedule {
    last_round: Option<Duration>,
    pub last_backup: Option<Duration>,
    /// The first and the latest use since the last round.
    used: Option<(Duration, Duration)>,
}

impl Schedule {
    pub fn note_use(&mut self, now: Duration) {
        self.used = Some((self.used.map_or(now, |(first, _)| first), now));
    }

    pub fn due(&self) -> Duration {
        let wanted = match self.used {
            Some((first, latest)) => (latest + QUIET).min(first + SPACING),
            None => self.last_round.map_or(QUIET, |last| last + IDLE),
        };
        wanted.max(self.last_backup.map_or(Duration::ZERO, |last| last + SPACING))
    }

    pub fn begin(&mut self, now: Duration) -> Round {
        let quiet = self.used.take().is_none_or(|(_, latest)| latest + QUIET <= now);
        // What has to wait for quiet still needs a round of its own.
        self.used = (!quiet).then_some((now, now));
        Round { first: self.last_round.replace(now).is_none(), quiet }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_round_waits_for_quiet_but_not_for_ever() {
        let (at, mut schedule) = (Duration::from_secs, Schedule::default());
        assert_eq!(schedule.due(), at(60));
        (30..900).step_by(30).for_each(|second| schedule.note_use(at(second)));
        assert_eq!(schedule.due(), at(630));
        assert_eq!(schedule.begin(at(900)), Round { first: true, quiet: false });
        schedule.last_backup = Some(at(900));
        assert_eq!(schedule.due(), at(1500));
        assert_eq!(schedule.begin(at(1500)), Round { first: false, quiet: true });
        assert_eq!(schedule.due(), at(5100));
    }
}
