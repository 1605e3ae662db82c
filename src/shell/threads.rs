//! The threads that wait for the disk and the server, so that the window's own never does.

use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::Post;
use super::photographs::Photographs;
use super::schedule::Schedule;
use super::voices::{self, Watch};
use super::web::{Hooks, Server};
use super::worker::{self, Done, Job};
use crate::core::app::Event;
use crate::core::kiosk;
use crate::device::speech::Speaker;
use crate::service::maintenance;
use crate::service::sending::Sender;
use crate::service::sharing::Exchanges;
use crate::service::station::{Opener, Station};

/// A ticket that is made in the office is at the station before its patient is.
const BETWEEN_EXCHANGES: Duration = Duration::from_secs(2);
/// How soon a result goes to the record system.
const BETWEEN_LOOKS: Duration = Duration::from_secs(2);
/// After each failed exchange the wait doubles, up to this.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

/// Slow work, or with none only word that the station is in use.
type Errand = Option<Box<dyn FnOnce() -> Event + Send>>;

/// The store's thread does jobs in the order that they were given. The maintenance thread does backups and
/// slow work. A station that speaks has one more for its voices, and so has one that shares or sends results.
pub struct Threads {
    /// None unless the desk is served to browsers.
    pub web: Option<Server>,
    /// Its end is what ends the store's thread.
    jobs: Option<mpsc::Sender<(u64, Job)>>,
    stop: Arc<AtomicBool>,
    running: Vec<JoinHandle<()>>,
}

impl Threads {
    pub(super) fn start(
        station: Station,
        photographs: Photographs,
        speaker: Option<&Speaker>,
        post: &Post,
        listening: impl Fn(Result<SocketAddr, String>) + Send + Sync + 'static,
    ) -> Result<Self> {
        let ((jobs, job_inbox), (errands, errand_inbox)) = (mpsc::channel(), mpsc::channel());
        let mut threads = Self { web: None, jobs: Some(jobs), stop: Arc::default(), running: Vec::new() };
        let opener = station.opener();
        if station.config.sharing.is_set() {
            let (stop, errands) = (threads.stop.clone(), errands.clone());
            let exchanges = Exchanges::new(&station, stop.clone());
            threads.spawn("sharing", post, move |post| share(exchanges, &stop, &errands, post))?;
        }
        if !station.config.routes.set().is_empty() {
            let (sender, stop) = (Sender::new(opener.clone()), threads.stop.clone());
            threads.spawn("sending", post, move |post| send(sender, &stop, post))?;
        }
        if let Some(at) = station.config.web.listen {
            let (errands, post) = (errands.clone(), post.clone());
            let used = Box::new(move || drop(errands.send(None)));
            let hooks = Hooks {
                used,
                restart: Box::new(move || post.send(Event::RestartWanted)),
                listening: Box::new(listening),
            };
            threads.web = Some(Server::start(opener.clone(), at, hooks)?);
        }
        let mut watch = None;
        if let Some(speaker) = speaker {
            let ((wake, wakes), opener, stop) = (mpsc::channel(), opener.clone(), threads.stop.clone());
            watch = Some(Watch::new(speaker.chooser(), wake));
            threads.spawn("voices", post, move |post| voices::keep_up(&opener, &wakes, &stop, post))?;
        }
        threads.spawn("store", post, move |post| store(station, &job_inbox, watch, &errands, &photographs, post))?;
        threads.spawn("maintenance", post, move |post| maintain(&opener, &errand_inbox, post))?;
        Ok(threads)
    }

    fn spawn(&mut self, name: &str, post: &Post, work: impl FnOnce(&Post) + Send + 'static) -> Result<()> {
        let post = post.clone();
        self.running.push(thread::Builder::new().name(name.to_owned()).spawn(move || work(&post))?);
        Ok(())
    }

    pub fn give(&self, request: u64, job: Job) {
        // Without its store the station can do nothing, and whatever runs it should start it anew.
        let sent = self.jobs.as_ref().is_some_and(|jobs| jobs.send((request, job)).is_ok());
        assert!(sent, "the store's thread has ended");
    }
}

impl Drop for Threads {
    /// SQLCipher crashes if a store is still being closed while the process exits.
    fn drop(&mut self) {
        (self.web, self.jobs) = (None, None);
        self.stop.store(true, Ordering::Relaxed);
        for thread in self.running.drain(..) {
            thread.thread().unpark();
            // A panic on that thread has been reported already.
            let _ = thread.join();
        }
    }
}

fn store(
    mut station: Station,
    jobs: &mpsc::Receiver<(u64, Job)>,
    mut watch: Option<Watch>,
    errands: &mpsc::Sender<Errand>,
    photographs: &Photographs,
    post: &Post,
) {
    let mut look = |station: &Station, by_staff| watch.as_mut().map(|watch| watch.look(station, by_staff));
    loop {
        let (request, job) = match jobs.recv_timeout(voices::LOOK_EVERY) {
            Ok(next) => next,
            Err(RecvTimeoutError::Timeout) => {
                look(&station, false);
                continue;
            }
            Err(RecvTimeoutError::Disconnected) => return,
        };
        let by_staff = matches!(job, Job::Desk(_));
        let next_item = match &job {
            Job::Save(progress) => progress.bookmark.clone().map(|item| (progress.edition.definition.clone(), item)),
            _ => None,
        };
        let errand = match worker::begin(&mut station, request, job) {
            Done::Later(work) => Some(work),
            Done::Now(event) => {
                // Where the answer was not stored, the question stays, and so must its photograph.
                if let (Some((definition, item)), Event::Kiosk(kiosk::Event::Saved { durable: true, .. })) =
                    (next_item, &event)
                {
                    photographs.fetch(&definition.id, &item);
                }
                post.send(event);
                None
            }
        };
        look(&station, by_staff);
        if errands.send(errand).is_err() {
            tracing::error!("the maintenance thread has ended, so no backups are made");
        }
    }
}

fn maintain(opener: &Opener, errands: &mpsc::Receiver<Errand>, post: &Post) {
    let (started, mut schedule) = (Instant::now(), Schedule::default());
    loop {
        match errands.recv_timeout(schedule.due().saturating_sub(started.elapsed())) {
            Ok(errand) => {
                if let Some(work) = errand {
                    post.send(work());
                }
                schedule.note_use(started.elapsed());
            }
            Err(RecvTimeoutError::Timeout) => {
                if maintenance::round(opener, schedule.begin(started.elapsed())) {
                    schedule.last_backup = Some(started.elapsed());
                }
            }
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

fn share(mut exchanges: Exchanges, stop: &AtomicBool, errands: &mpsc::Sender<Errand>, post: &Post) {
    let mut wait = BETWEEN_EXCHANGES;
    while !stop.load(Ordering::Relaxed) {
        let (outcome, was_failing) = (exchanges.next(), wait > BETWEEN_EXCHANGES);
        // Staff see what moved, and that the exchange has begun or ceased to fail.
        if outcome.is_err() != was_failing || matches!(outcome, Ok(true)) {
            let _ = errands.send(None);
            post.send(Event::Exchanged);
        }
        wait = if outcome.is_ok() { BETWEEN_EXCHANGES } else { LONGEST_WAIT.min(2 * wait) };
        thread::park_timeout(wait);
    }
}

fn send(mut sender: Sender, stop: &AtomicBool, post: &Post) {
    // On Linux this holds for the calling thread alone.
    let _ = rustix::process::nice(10);
    while !stop.load(Ordering::Relaxed) {
        let outcome = sender.next(stop).inspect_err(|error| tracing::error!("no results can be sent: {error:#}"));
        if outcome.as_ref().is_ok_and(|tally| tally.tried > 0) {
            post.send(Event::Exchanged);
        }
        thread::park_timeout(if outcome.is_ok() { BETWEEN_LOOKS } else { LONGEST_WAIT });
    }
}
