//! Does the core's disk work, one job at a time, and answers each with an event.

use super::desk::{self, Later, Outcome};
use crate::core::app::Event;
use crate::core::desk::{self as desk_core, Reply, Request};
use crate::core::kiosk;
use crate::core::record::Progress;
use crate::core::refusal::Refusal;
use crate::service::error::{Error, Result};
use crate::service::station::{Opener, Station};
use crate::service::{maintenance, restore, sittings};
use crate::storage::data_folder::DataFolder;

pub enum Job {
    Admit(String),
    Save(Progress),
    Desk(Request),
}

#[expect(clippy::large_enum_variant, reason = "it is taken apart at once")]
pub enum Done {
    Now(Event),
    /// Work that grows with the database or waits for a drive. No patient waits behind it if another thread does it.
    Later(Box<dyn FnOnce() -> Event + Send>),
}

/// Does a job to its end on this thread.
pub fn finish(station: &mut Station, request: u64, job: Job) -> Event {
    match begin(station, request, job) {
        Done::Now(event) => event,
        Done::Later(work) => work(),
    }
}

pub fn begin(station: &mut Station, request: u64, job: Job) -> Done {
    maintenance::make_way(station);
    restore::heed_damage(station);
    Done::Now(match job {
        Job::Admit(digits) => {
            let admission = sittings::admit(station, &digits);
            let admission = logged(station, "a ticket could not be opened", admission);
            Event::Kiosk(kiosk::Event::Admitted { request, admission })
        }
        Job::Save(progress) => {
            let saved = sittings::save(station, &progress);
            let durable = logged(station, "an answer could not be stored", saved).is_some();
            Event::Kiosk(kiosk::Event::Saved { request, durable })
        }
        Job::Desk(what) => Event::Desk(match desk::answer(station, what) {
            Ok(Outcome::Now(reply)) => replied(request, Ok(reply), Some(station)),
            Ok(Outcome::Later(work)) => {
                let opener = station.opener();
                return Done::Later(Box::new(move || apart(&opener, request, work)));
            }
            Err(error) => {
                let had_database = station.has_database();
                restore::look_into(station, &error);
                let lost_database = had_database && !station.has_database();
                let reply = if lost_database { Ok(Reply::Damaged(restore::offer(&station.data))) } else { Err(error) };
                replied(request, reply, Some(station))
            }
        }),
    })
}

/// A browser's desk has a thread and a connection of its own, so it does slow work there too.
pub fn for_browser(station: &mut Station, request: u64, what: Request) -> desk_core::Event {
    maintenance::make_way(station);
    let reply = desk::answer(station, what).and_then(|outcome| match outcome {
        Outcome::Now(reply) => Ok(reply),
        Outcome::Later(work) => work(station),
    });
    replied(request, unless_damaged(&station.data, reply), Some(station))
}

/// The store's thread sets the database aside, before its next job.
fn unless_damaged(data: &DataFolder, reply: Result<Reply>) -> Result<Reply> {
    let is_damage = matches!(&reply, Err(Error::Failed(cause)) if data.is_damage(cause));
    if is_damage { Err(Refusal::Damaged.into()) } else { reply }
}

/// Does slow work through a connection of its own.
fn apart(opener: &Opener, request: u64, work: Later) -> Event {
    let (reply, station) = match opener.open() {
        Ok(station) => (work(&station), Some(station)),
        Err(error) => (Err(error), None),
    };
    Event::Desk(replied(request, unless_damaged(&opener.data, reply), station.as_ref()))
}

fn logged<T>(station: &mut Station, what: &str, outcome: Result<T>) -> Option<T> {
    let note = |error: &Error| {
        tracing::error!("{what}: {error:#}");
        restore::look_into(station, error);
    };
    outcome.inspect_err(note).ok()
}

fn replied(request: u64, reply: Result<Reply>, station: Option<&Station>) -> desk_core::Event {
    let fresh = station.and_then(|station| Some((station.signed_in().ok()??, station.library().ok()?)));
    desk_core::Event::Replied { request, reply: reply.map_err(Into::into), fresh }
}
