//! The thread that owns the store, and does the core's disk work in the order it was asked.

mod analysis;
mod desk;
mod paperwork;
mod transfer;

use std::sync::{Arc, mpsc};
use std::thread;

use anyhow::Result;

use super::Post;
use crate::app::Event;
use crate::config::Config;
use crate::desk::{Failure, Request};
use crate::home::Home;
use crate::instrument::Library;
use crate::record::{Progress, Refusal};
use crate::sitting;
use crate::store::Store;

pub enum Job {
    Admit(String),
    Save(Progress),
    Desk(Request),
}

pub struct Clerk {
    jobs: mpsc::Sender<(u64, Job)>,
    /// Dropped after `jobs`, whose end is what ends the thread.
    _thread: Joined,
}

/// Waits for the store to be closed. SQLCipher crashes if that is still going on while the process exits.
struct Joined(Option<thread::JoinHandle<()>>);

impl Drop for Joined {
    fn drop(&mut self) {
        // A panic on that thread has been reported already.
        let _ = self.0.take().map(thread::JoinHandle::join);
    }
}

impl Clerk {
    pub fn start(home: Home, config: Arc<Config>, store: Store, post: Post) -> Result<Self> {
        let (sender, jobs) = mpsc::channel();
        let mut office = Office::new(home, config, store);
        let work = move || jobs.into_iter().for_each(|(request, job)| post.send(office.work(request, job)));
        let thread = thread::Builder::new().name("store".to_owned()).spawn(work)?;
        Ok(Self { jobs: sender, _thread: Joined(Some(thread)) })
    }

    pub fn give(&self, request: u64, job: Job) {
        // Without its store the station can do nothing, and whatever runs it should start it anew.
        self.jobs.send((request, job)).expect("the store's thread is running");
    }
}

pub struct Office {
    home: Home,
    config: Arc<Config>,
    pub store: Store,
    library: Arc<Library>,
}

impl Office {
    pub fn new(home: Home, config: Arc<Config>, store: Store) -> Self {
        Self { home, config, store, library: Arc::default() }
    }

    pub fn work(&mut self, request: u64, job: Job) -> Event {
        match job {
            Job::Admit(digits) => {
                self.store.actor = "station".to_owned();
                let admission = self.reload().and_then(|library| self.store.admit(&digits, &library));
                Event::Kiosk(sitting::Event::Admitted {
                    request,
                    admission: logged("a ticket could not be opened", admission),
                })
            }
            Job::Save(progress) => {
                let durable = logged("an answer could not be stored", self.store.save(&progress)).is_some();
                Event::Kiosk(sitting::Event::Saved { request, durable })
            }
            Job::Desk(what) => {
                let reply = self.serve(what).map_err(|error| match error.downcast_ref::<Refusal>() {
                    Some(refusal) => Failure::Refused(*refusal),
                    None => Failure::Broken(format!("{error:#}")),
                });
                Event::Desk(crate::desk::Event::Replied { request, reply })
            }
        }
    }

    /// Reads the questionnaires afresh, since the command line may have changed them meanwhile.
    fn reload(&mut self) -> Result<Arc<Library>> {
        self.library = Arc::new(self.home.library_of(&self.store)?);
        Ok(self.library.clone())
    }
}

fn logged<T>(what: &str, outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| tracing::error!("{what}: {error:#}")).ok()
}
