//! The thread for work that grows with the database: backups, checks and sweeps. It has
//! connections of its own, so the clerk goes on storing answers meanwhile.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use rusqlite::{ErrorCode, InterruptHandle};

use super::Joined;
use crate::core::config::Config;
use crate::core::record::Refusal;
use crate::storage::data_folder::DataFolder;
use crate::storage::store::Store;

/// How long after the start, or after the station was last used, a round begins.
const QUIET: Duration = Duration::from_secs(60);
/// The least time between two backups, which spares the card, and the most that use can put one off.
const SPACING: Duration = Duration::from_secs(10 * 60);
/// How often an unused station looks for what the command line or the calendar has changed.
const IDLE: Duration = Duration::from_secs(3600);

/// What the clerk and the keeper know of each other.
#[derive(Default)]
pub struct Watch {
    scouring: Mutex<Option<InterruptHandle>>,
    failing: AtomicBool,
}

impl Watch {
    /// Breaks off the one chore that would keep the clerk from writing. A later round does it again.
    pub fn make_way(&self) {
        self.scouring.lock().unwrap_or_else(PoisonError::into_inner).iter().for_each(InterruptHandle::interrupt);
    }

    pub fn is_failing(&self) -> bool {
        self.failing.load(Ordering::Relaxed)
    }

    pub fn scour(&self, store: &Store) -> Result<()> {
        let offer = |handle| *self.scouring.lock().unwrap_or_else(PoisonError::into_inner) = handle;
        offer(Some(store.interrupter()));
        let outcome = store.scour();
        offer(None);
        outcome
    }

    /// Does whatever is due, and says whether it made a backup. Nothing is written where nothing is due.
    pub fn round(&self, data: &DataFolder, config: &Config, round: Round) -> bool {
        let outcome = data.open().and_then(|mut store| {
            store.actor = "station".to_owned();
            let tidied = if round.quiet { self.tidy(data, config, &store) } else { Ok(()) };
            let made = data.back_up_changes(&store, round.first)?;
            tidied.map(|()| made.is_some())
        });
        // Damage is noted in the folder, where the clerk sees it before its next job.
        let failed = outcome.as_ref().is_err_and(|error| !data.is_damage(error));
        self.failing.store(failed, Ordering::Relaxed);
        outcome.inspect_err(|error| tracing::error!("a backup or a sweep failed: {error:#}")).unwrap_or(false)
    }

    fn tidy(&self, data: &DataFolder, config: &Config, store: &Store) -> Result<()> {
        // Another station may have seen a patient whom this one has not.
        let knows_all = !config.sharing.is_set() || store.is_up_to_date()?;
        match config.retention_days.filter(|_| knows_all).map(|days| store.apply_retention(days.0)) {
            Some(Err(error)) if error.downcast_ref() != Some(&Refusal::ClockDoubted) => return Err(error),
            _ => {}
        }
        let swept = data.sweep(store, |store| self.scour(store));
        let code = swept.as_ref().err().and_then(|error| error.downcast_ref::<rusqlite::Error>()?.sqlite_error_code());
        // Making way for a patient is no failure.
        if code == Some(ErrorCode::OperationInterrupted) { Ok(()) } else { swept }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Round {
    /// The first since the start, which reads everything even if nothing has changed.
    pub first: bool,
    /// Nobody is using the station.
    pub quiet: bool,
}

/// When the next round is due, in time since the start. The time of day has no part in it.
#[derive(Default)]
struct Schedule {
    last_round: Option<Duration>,
    last_backup: Option<Duration>,
    /// The first and the latest use since the last round.
    used: Option<(Duration, Duration)>,
}

impl Schedule {
    fn stir(&mut self, now: Duration) {
        self.used = Some((self.used.map_or(now, |(first, _)| first), now));
    }

    fn due(&self) -> Duration {
        let wanted = match self.used {
            Some((first, latest)) => (latest + QUIET).min(first + SPACING),
            None => self.last_round.map_or(QUIET, |last| last + IDLE),
        };
        wanted.max(self.last_backup.map_or(Duration::ZERO, |last| last + SPACING))
    }

    fn begin(&mut self, now: Duration) -> Round {
        let quiet = self.used.take().is_none_or(|(_, latest)| latest + QUIET <= now);
        // What has to wait for quiet still needs a round of its own.
        self.used = (!quiet).then_some((now, now));
        Round { first: self.last_round.replace(now).is_none(), quiet }
    }
}

type Errand = Box<dyn FnOnce() + Send>;

pub struct Keeper {
    errands: mpsc::Sender<Option<Errand>>,
    /// Dropped after `errands`, whose end is what ends the thread.
    _thread: Joined,
}

impl Keeper {
    pub fn start(data: DataFolder, config: Arc<Config>, watch: Arc<Watch>) -> Result<Self> {
        let (sender, inbox) = mpsc::channel::<Option<Errand>>();
        let (started, mut schedule) = (Instant::now(), Schedule::default());
        let thread = thread::Builder::new().name("keeper".to_owned()).spawn(move || {
            loop {
                match inbox.recv_timeout(schedule.due().saturating_sub(started.elapsed())) {
                    Ok(errand) => {
                        errand.into_iter().for_each(|errand| errand());
                        schedule.stir(started.elapsed());
                    }
                    Err(RecvTimeoutError::Timeout) => {
                        if watch.round(&data, &config, schedule.begin(started.elapsed())) {
                            schedule.last_backup = Some(started.elapsed());
                        }
                    }
                    Err(RecvTimeoutError::Disconnected) => return,
                }
            }
        })?;
        Ok(Self { errands: sender, _thread: Joined(Some(thread)) })
    }

    /// Says that the station is in use, and hands over any slow work that this brought.
    pub fn stir(&self, errand: Option<Errand>) {
        if self.errands.send(errand).is_err() {
            tracing::error!("the keeper's thread has ended, so no backups are made");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_round_waits_for_quiet_but_not_for_ever() {
        let (at, mut schedule) = (Duration::from_secs, Schedule::default());
        assert_eq!(schedule.due(), at(60));
        (30..900).step_by(30).for_each(|second| schedule.stir(at(second)));
        assert_eq!(schedule.due(), at(630));
        assert_eq!(schedule.begin(at(900)), Round { first: true, quiet: false });
        schedule.last_backup = Some(at(900));
        assert_eq!(schedule.due(), at(1500));
        assert_eq!(schedule.begin(at(1500)), Round { first: false, quiet: true });
        assert_eq!(schedule.due(), at(5100));
    }
}
