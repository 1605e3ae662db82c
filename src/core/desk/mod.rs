//! The therapist's side of the station: a stack of pages behind a PIN.
//!
//! A page is plain data and a function from that data to a [`View`]. Each control in the view
//! carries the [`Move`] that it makes, so a page has no handlers of its own.

mod access;
pub mod admin;
mod analysis;
mod assign;
mod caseload;
mod confirm;
mod context;
mod details;
pub mod drive;
mod entry;
mod failure;
mod focus;
mod follow_ups;
mod frame;
mod guide;
mod identity;
mod keyboard;
mod lock;
mod page;
mod patients;
pub mod pictures;
mod purpose;
mod refile;
mod replies;
mod request;
mod result;
#[cfg(test)]
mod result_tests;
mod results;
mod room;
mod scoring;
mod sending;
pub mod settings;
mod sheets;
mod sound;
mod stack;
mod status;
#[cfg(test)]
mod tests;
pub mod view;
mod voices;
#[cfg(test)]
mod week_tests;

use std::sync::Arc;
use std::time::Duration;

use crate::core::config::Config;
use crate::core::instrument::{Language, Library};
use crate::core::record::{Staff, Visit};
use crate::core::refusal::Failure;
use crate::core::voice::{Health, Script, Voice};
use context::Context;
use keyboard::Layer;
use refile::Refile;
use view::{Row, Tone};

pub use analysis::Study;
pub use assign::{Draft, Means};
pub use caseload::{CaseloadPage, CaseloadRequest};
pub use details::RecordRequest;
pub use follow_ups::{FollowUpRequest, WaitingList};
pub use identity::{Identity, IdentityRequest};
pub use lock::Misses;
pub use page::Page;
pub use patients::Search;
pub use purpose::{PinFor, Purpose};
pub use request::{Reply, Request};
pub use result::Shown;
pub use results::Latest;
pub use sending::{Queues, SendRequest};
pub use sheets::{FormsPreview, ListPreview, SheetRequest};
pub use voices::VoiceRequest;

/// How many rows a list shows before it offers more.
pub const PAGE_LENGTH: usize = 30;
/// After this long without a reply, the page says that work is going on.
const SLOW: Duration = Duration::from_millis(700);

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    Open(Page),
    /// Stands in for the page on top, as when a choice on it changes.
    Become(Page),
    /// Goes back, and stands in for the page that it comes to.
    Return(Page),
    Ask(Request),
    Back,
    Lock,
    Restart,
    TestSound,
    /// Says lines in this voice, or with none as the station would.
    Hear(Language, Option<Voice>, Vec<String>),
    Language(Language),
    Type(char),
    Erase,
    /// Puts this in the field in place of what is there, and submits it.
    Enter(String),
    Submit,
    Layer(Layer),
}

#[derive(Clone, Debug)]
pub enum Event {
    /// The desk takes the screen, locked.
    Open(Language),
    Pressed(String),
    /// From a real keyboard.
    Key(Move),
    /// Tab, forward or back.
    Focus {
        forward: bool,
    },
    /// Files have arrived for the page that takes them.
    Uploaded(Result<(), Failure>),
    /// A press was meant for a page that has changed since, and so counts for nothing.
    Outdated,
    /// Whoever is signed in may have been removed or given another role.
    Recheck,
    /// A finger or pointer did something that is no press, such as scrolling.
    Stirred,
    Tick,
    /// What the page shows may have changed, through the server.
    Exchanged,
    /// A download or the rendering has come further.
    VoicesChanged,
    Speech(Health),
    /// A script is over. Where `whole` is false, it went unsaid.
    Said {
        script: u64,
        whole: bool,
    },
    Replied {
        request: u64,
        reply: Result<Reply, Failure>,
        /// Whoever is signed in, and the questionnaires, as they are now.
        fresh: Option<(Staff, Arc<Library>)>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Ask {
        request: u64,
        what: Request,
    },
    Say(Script),
    /// The desk is locked, and the patient's side takes the screen.
    Close(Option<Box<Visit>>),
    Restart,
}

#[derive(Default)]
pub struct Desk {
    context: Context,
    stack: Vec<Page>,
    /// The outcome of the last move, until the next.
    message: Option<Row>,
    layer: Layer,
    awaited: Option<replies::Awaited>,
    serial: u64,
    pages_shown: u64,
    /// Desks that are open side by side pass these on to each other.
    pub misses: Misses,
    /// The number of the page, and the id of its control.
    focus: Option<(u64, String)>,
    sound_test: Option<sound::SoundTest>,
    /// The station has no staff yet, so there is nothing to close the desk for.
    setting_up: bool,
    now: Duration,
    last_activity: Duration,
    effects: Vec<Effect>,
}

impl Desk {
    pub fn new(config: Arc<Config>) -> Self {
        Self { context: Context { language: config.language(), config, ..Context::default() }, ..Self::default() }
    }

    pub fn update(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        self.now = now;
        if matches!(event, Event::Open(_) | Event::Pressed(_) | Event::Key(_) | Event::Focus { .. } | Event::Stirred) {
            self.last_activity = now;
        }
        match event {
            Event::Open(language) => {
                self.context.language = language;
                if self.context.config.on_trial && self.pages_shown == 0 {
                    self.push(Page::DisplayOnTrial);
                } else {
                    self.ask(Request::Door);
                }
            }
            Event::Pressed(id) => {
                if let Some(next) = self.view().move_of(&id) {
                    self.make(next.clone());
                }
            }
            Event::Key(next) => self.key(next),
            Event::Focus { forward } => self.move_focus(forward),
            Event::Uploaded(Ok(())) => {
                if let Some(upload) = self.view().upload {
                    self.make(upload.then);
                }
            }
            Event::Uploaded(Err(failure)) => self.message = Some(failure.note(&self.context)),
            Event::Outdated => self.message = Some(Row::note(Tone::Caution, self.context.text("page-changed"))),
            Event::Recheck => self.recheck(),
            Event::Tick if self.lock_deadline().is_some_and(|deadline| deadline <= now) => self.close(None),
            Event::Tick | Event::Stirred => {}
            Event::Exchanged | Event::VoicesChanged if self.is_held() => {}
            Event::VoicesChanged if !matches!(self.stack.last(), Some(Page::Voices(_) | Page::Voice(_))) => {}
            Event::Exchanged | Event::VoicesChanged => self.refresh(),
            Event::Said { script, whole } => self.said(script, whole),
            Event::Speech(health) => self.context.speech = health,
            Event::Replied { request, reply, fresh } => {
                if self.awaited.take_if(|awaited| awaited.request == request).is_some() {
                    if let Some((user, library)) = fresh {
                        (self.context.user, self.context.library) = (Some(user), library);
                    }
                    self.replied(reply);
                }
            }
        }
        std::mem::take(&mut self.effects)
    }

    pub fn is_signed_in(&self) -> bool {
        self.context.user.is_some()
    }

    pub fn user(&self) -> Option<&Staff> {
        self.context.user.as_ref()
    }

    pub fn speech(&self) -> &Health {
        &self.context.speech
    }

    /// How many pages Back would lead through.
    pub fn depth(&self) -> usize {
        self.stack.len().saturating_sub(1)
    }

    pub fn is_waiting(&self) -> bool {
        self.awaited.is_some()
    }

    pub fn language(&self) -> Language {
        self.context.language
    }

    /// Changes with each new page, which starts scrolled to its top.
    pub fn page_number(&self) -> u64 {
        self.pages_shown
    }

    pub fn deadline(&self) -> Option<Duration> {
        let countdown = self.pin_wait().map(|wait| self.now + wait.min(Duration::from_secs(1)));
        let slow = self.awaited.as_ref().map(|awaited| awaited.since + SLOW).filter(|slow| *slow > self.now);
        self.lock_deadline().into_iter().chain(countdown).chain(slow).min()
    }

    fn make(&mut self, next: Move) {
        // A second tap must not repeat a change that is on its way, but a slow disk never keeps the desk open.
        let leaving = next == Move::Lock || (next == Move::Back && !self.is_signed_in());
        if self.is_held() && !leaving {
            return;
        }
        (self.message, self.sound_test) = (None, None);
        match next {
            Move::TestSound => self.say_in_turn(0, Vec::new()),
            Move::Hear(language, only, lines) => self.hear(language, only, lines),
            Move::Open(page) => {
                // A late refresh of the page beneath would take this one away.
                self.awaited = None;
                self.push(page);
            }
            Move::Become(page) => {
                self.stack.pop();
                self.stack.push(page);
            }
            Move::Return(page) => {
                self.stack.truncate(self.stack.len().saturating_sub(2));
                self.push(page);
            }
            Move::Ask(request) => self.ask(request),
            Move::Back => self.back(),
            Move::Lock => self.close(None),
            Move::Restart => self.effects.push(Effect::Restart),
            Move::Language(language) => self.context.language = language,
            Move::Layer(layer) => self.layer = layer,
            Move::Type(letter) => self.edit(Some(letter)),
            Move::Erase => self.edit(None),
            Move::Enter(text) => self.enter(&text),
            Move::Submit => self.submit(),
        }
        // Someone who has been removed is locked out, also by a move among pages that are already here.
        self.recheck();
    }

    fn recheck(&mut self) {
        if self.is_signed_in() && !self.is_waiting() {
            self.ask_in_passing(Request::StillSignedIn);
        }
    }
}
