//! The thread that owns the store, and does the core's disk work in the order it was asked.

mod analysis;
mod desk;
mod keeper;
mod keeping;
mod paperwork;
mod rescue;
mod transfer;

use std::sync::{Arc, mpsc};
use std::thread;

use anyhow::Result;

use super::Post;
use super::photographs::Photographs;
use crate::core::app::Event;
use crate::core::config::Config;
use crate::core::desk::keeping::Ask;
use crate::core::desk::{Failure, Reply, Request};
use crate::core::instrument::{InstrumentId, ItemId, Library};
use crate::core::kiosk;
use crate::core::record::{Progress, Refusal, StaffId};
use crate::storage::data_folder::DataFolder;
use crate::storage::sharing::Courier;
use crate::storage::store::Store;
use keeper::{Keeper, Watch};

#[cfg(test)]
pub use keeper::Round;

pub enum Job {
    Admit(String),
    Save(Progress),
    Desk(Request),
}

impl Job {
    /// The item that is shown once this is done.
    fn next_item(&self) -> Option<(InstrumentId, ItemId)> {
        let Self::Save(progress) = self else { return None };
        Some((progress.edition.definition.id.clone(), progress.bookmark.clone()?))
    }
}

/// What comes of a job: at once, or from work that is too slow for the clerk's own thread.
enum Outcome<T> {
    Now(T),
    Later(Box<dyn FnOnce() -> Result<Reply> + Send>),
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
    pub(super) fn start(
        data: DataFolder,
        config: Arc<Config>,
        store: Store,
        photographs: Photographs,
        post: Post,
    ) -> Result<Self> {
        let (sender, jobs) = mpsc::channel::<(u64, Job)>();
        let mut office = Office::new(data.clone(), config.clone(), store);
        let keeper = Arc::new(Keeper::start(data.clone(), config.clone(), office.watch.clone())?);
        let (stirred, told) = (keeper.clone(), post.clone());
        let tell = move || {
            stirred.stir(None);
            told.send(Event::Exchanged);
        };
        let courier = config.sharing.is_set().then(|| Courier::start(data, config, tell)).transpose()?;
        let work = move || {
            let _courier = courier;
            for (request, job) in jobs {
                let (post, next_item) = (post.clone(), job.next_item());
                match office.take(request, job) {
                    Outcome::Now(event) => {
                        // Where the answer was not stored, the question stays, and so must its photograph.
                        if let (Some((instrument, item)), Event::Kiosk(kiosk::Event::Saved { durable: true, .. })) =
                            (next_item, &event)
                        {
                            photographs.fetch(&instrument, &item);
                        }
                        post.send(event);
                        keeper.stir(None);
                    }
                    Outcome::Later(errand) => {
                        keeper.stir(Some(Box::new(move || post.send(replied(request, errand())))))
                    }
                }
            }
        };
        let thread = thread::Builder::new().name("store".to_owned()).spawn(work)?;
        Ok(Self { jobs: sender, _thread: Joined(Some(thread)) })
    }

    pub fn give(&self, request: u64, job: Job) {
        // Without its store the station can do nothing, and whatever runs it should start it anew.
        self.jobs.send((request, job)).expect("the store's thread is running");
    }
}

pub struct Office {
    data: DataFolder,
    config: Arc<Config>,
    pub store: Store,
    library: Arc<Library>,
    /// Who has signed in at the desk.
    user: Option<StaffId>,
    watch: Arc<Watch>,
}

impl Office {
    pub fn new(data: DataFolder, config: Arc<Config>, store: Store) -> Self {
        Self { data, config, store, library: Arc::default(), user: None, watch: Arc::default() }
    }

    /// Does a job to its end on this thread.
    pub fn work(&mut self, request: u64, job: Job) -> Event {
        match self.take(request, job) {
            Outcome::Now(event) => event,
            Outcome::Later(errand) => replied(request, errand()),
        }
    }

    /// Does one of the keeper's rounds on this thread.
    #[cfg(test)]
    pub fn round(&self, round: Round) -> bool {
        self.watch.round(&self.data, &self.config, round)
    }

    fn take(&mut self, request: u64, job: Job) -> Outcome<Event> {
        self.watch.make_way();
        if !self.store.is_absent() && self.data.is_condemned() {
            self.give_up_database();
        }
        Outcome::Now(match job {
            Job::Admit(digits) => {
                (self.store.actor, self.user) = ("station".to_owned(), None);
                let admission = self
                    .may_collect()
                    .and_then(|()| self.reload())
                    .and_then(|library| self.store.admit(&digits, &library));
                let admission = self.logged("a ticket could not be opened", admission);
                Event::Kiosk(kiosk::Event::Admitted { request, admission })
            }
            Job::Save(progress) => {
                let saved = self.store.save(&progress);
                let durable = self.logged("an answer could not be stored", saved).is_some();
                Event::Kiosk(kiosk::Event::Saved { request, durable })
            }
            Job::Desk(what) => match self.attend(what) {
                Ok(Outcome::Later(errand)) => return Outcome::Later(errand),
                Ok(Outcome::Now(reply)) => replied(request, Ok(reply)),
                Err(error) => {
                    let had_database = !self.store.is_absent();
                    self.look_into(&error);
                    replied(request, if had_database && self.store.is_absent() { Ok(self.offer()) } else { Err(error) })
                }
            },
        })
    }

    fn attend(&mut self, request: Request) -> Result<Outcome<Reply>> {
        if matches!(request, Request::Door | Request::SignIn { .. }) {
            self.user = None;
        }
        let outcome = match request {
            Request::Keeping(ask @ (Ask::DriveBackups | Ask::Restore { .. })) => self.keep(ask)?,
            _ if self.store.is_absent() => Outcome::Now(self.offer()),
            Request::Keeping(ask) => self.keep(ask)?,
            Request::Transfer(request) => self.transfer(request),
            request => Outcome::Now(self.serve(request)?),
        };
        match &outcome {
            Outcome::Now(Reply::SignedIn(staff, _)) => self.user = Some(staff.id),
            Outcome::Now(Reply::HandOver(_)) => self.user = None,
            _ => {}
        }
        Ok(outcome)
    }

    /// Leaves slow work to the keeper, with a store of its own that audits under the same name.
    fn later(&self, work: impl FnOnce(Store) -> Result<Reply> + Send + 'static) -> Outcome<Reply> {
        let (data, actor) = (self.data.clone(), self.store.actor.clone());
        Outcome::Later(Box::new(move || {
            let outcome = data.open().and_then(|mut store| {
                store.actor = actor;
                work(store)
            });
            outcome.map_err(|error| if data.is_damage(&error) { Refusal::Damaged.into() } else { error })
        }))
    }

    fn logged<T>(&mut self, what: &str, outcome: Result<T>) -> Option<T> {
        let note = |error: &anyhow::Error| {
            tracing::error!("{what}: {error:#}");
            self.look_into(error);
        };
        outcome.inspect_err(note).ok()
    }

    /// A patient is not let in to give answers that would be gone by morning.
    fn may_collect(&self) -> Result<()> {
        let volatile = crate::device::is_installed() && crate::device::disk::is_volatile(&self.data.dir);
        anyhow::ensure!(!volatile, "the data folder is on storage that is emptied at power-off");
        Ok(())
    }

    /// Reads the questionnaires afresh, since the command line may have changed them meanwhile.
    fn reload(&mut self) -> Result<Arc<Library>> {
        self.library = Arc::new(self.data.library_of(&self.store)?);
        Ok(self.library.clone())
    }
}

fn replied(request: u64, reply: Result<Reply>) -> Event {
    let reply = reply.map_err(|error| match error.downcast_ref::<Refusal>() {
        Some(refusal) => Failure::Refused(*refusal),
        None => Failure::Broken(format!("{error:#}")),
    });
    Event::Desk(crate::core::desk::Event::Replied { request, reply })
}
