//! The therapist's side of the station: a stack of pages behind a PIN.
//!
//! A page is plain data and a function from that data to a [`View`]. Each control in the view
//! carries the [`Move`] that it makes, so a page has no handlers of its own.

mod access;
mod analysis;
mod assign;
mod checks;
mod confirm;
mod entry;
mod failure;
pub mod keeping;
mod keyboard;
mod page;
mod patients;
mod refile;
mod request;
mod result;
#[cfg(test)]
mod result_tests;
mod results;
mod sharing;
mod sign_in;
mod sound;
mod status;
#[cfg(test)]
mod tests;
pub mod transfer;
pub mod view;

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use crate::core::config::Config;
use crate::core::instrument::{Language, Library};
use crate::core::record::{Staff, StaffId, Visit};
use crate::core::throttle::{self, Throttle};
use crate::core::voice::{Health, Script};
use entry::Purpose;
use keeping::{Ask, Asking, NOBODY, Sheet};
use keyboard::Layer;
use view::{Control, Row, Tone, View};

pub use analysis::{AnalysisRequest, Study};
pub use page::Page;
pub use patients::{Chart, Search};
pub use request::{Condition, Failure, Reply, Request};
pub use result::{Paperwork, Shown};
pub use results::Latest;
pub use status::Status;

/// How many rows a list shows before it offers more.
pub const PAGE_LENGTH: usize = 30;
/// After this long without a reply, the page says that work is going on.
const SLOW: Duration = Duration::from_millis(700);
/// The least time without a touch that there is for copying the recovery key by hand.
const COPYING: Duration = Duration::from_secs(10 * 60);

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    Open(Page),
    /// Stands in for the page on top, as when a choice on it changes.
    Become(Page),
    Ask(Request),
    Back,
    Lock,
    TestSound,
    Language(Language),
    Type(char),
    Erase,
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
    /// A finger or pointer did something that is no press, such as scrolling.
    Stirred,
    Tick,
    /// What the page shows may have changed, through the server.
    Exchanged,
    Speech(Health),
    /// A script is over. Where `whole` is false, it went unsaid.
    Said {
        script: u64,
        whole: bool,
    },
    Replied {
        request: u64,
        reply: Result<Reply, Failure>,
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
}

/// What every page may read.
pub struct Context {
    pub config: Arc<Config>,
    pub library: Arc<Library>,
    pub language: Language,
    pub speech: Health,
    pub user: Option<Staff>,
}

impl Context {
    fn text(&self, key: &str) -> String {
        self.language.text(key)
    }

    /// A control whose id is also the key of its label.
    fn control(&self, id: &str, then: Move) -> Control {
        Control::new(id, self.text(id), then)
    }

    fn link(&self, id: &str, then: Move) -> Row {
        Row::link(id, self.text(id), then)
    }

    fn language_choice(&self) -> Row {
        let option = |language: &Language| {
            Control::new(format!("language-{language}"), language.native_name(), Move::Language(*language))
                .selected(*language == self.language)
        };
        Row::choice("", Language::ALL.iter().map(option))
    }
}

pub struct Desk {
    context: Context,
    stack: Vec<Page>,
    /// The outcome of the last move, until the next.
    message: Option<Row>,
    layer: Layer,
    /// The request whose reply is wanted, and whether the page waits for it.
    awaited: Option<(u64, bool)>,
    asked: Duration,
    serial: u64,
    pages_shown: u64,
    throttles: HashMap<StaffId, Throttle>,
    /// The misses that the store had counted when the desk last opened.
    counted: HashMap<StaffId, u32>,
    sound_test: Option<sound::SoundTest>,
    /// The station has no staff yet, so there is nothing to close the desk for.
    setting_up: bool,
    now: Duration,
    last_activity: Duration,
    effects: Vec<Effect>,
}

impl Desk {
    pub fn new(config: Arc<Config>) -> Self {
        let language = config.language();
        Self {
            context: Context { config, library: Arc::default(), language, speech: Health::default(), user: None },
            stack: Vec::new(),
            message: None,
            layer: Layer::default(),
            awaited: None,
            asked: Duration::ZERO,
            serial: 0,
            pages_shown: 0,
            throttles: HashMap::new(),
            counted: HashMap::new(),
            sound_test: None,
            setting_up: false,
            now: Duration::ZERO,
            last_activity: Duration::ZERO,
            effects: Vec::new(),
        }
    }

    pub fn update(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        self.now = now;
        if matches!(event, Event::Open(_) | Event::Pressed(_) | Event::Key(_) | Event::Stirred) {
            self.last_activity = now;
        }
        match event {
            Event::Open(language) => {
                self.context.language = language;
                self.ask(Request::Door);
            }
            Event::Pressed(id) => self.view().move_of(&id).cloned().into_iter().for_each(|next| self.make(next)),
            Event::Key(next) => self.make(next),
            Event::Tick if self.lock_deadline().is_some_and(|deadline| deadline <= now) => self.close(None),
            Event::Tick | Event::Stirred => {}
            Event::Exchanged if self.is_waiting() => {}
            Event::Exchanged => self.refresh(),
            Event::Said { script, whole } => self.said(script, whole),
            Event::Speech(health) => self.context.speech = health,
            Event::Replied { request, reply } => {
                if self.awaited.take_if(|(awaited, _)| *awaited == request).is_some() {
                    self.replied(reply);
                }
            }
        }
        std::mem::take(&mut self.effects)
    }

    pub fn is_signed_in(&self) -> bool {
        self.context.user.is_some()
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

    fn lock_deadline(&self) -> Option<Duration> {
        let patience = Duration::from_secs(self.context.config.timeouts.staff_lock.0.into());
        let patience = if self.shows_recovery_key() { patience.max(COPYING) } else { patience };
        let has_nowhere_to_go =
            self.setting_up || (self.context.config.desk_only && self.stack.len() <= 1 && !self.is_signed_in());
        (!has_nowhere_to_go).then_some(self.last_activity + patience)
    }

    fn shows_recovery_key(&self) -> bool {
        matches!(self.stack.last(), Some(Page::Keeping(sheet)) if matches!(**sheet, Sheet::Key { .. }))
    }

    pub fn deadline(&self) -> Option<Duration> {
        let countdown = self.pin_wait().map(|wait| self.now + wait.min(Duration::from_secs(1)));
        let slow = Some(self.asked + SLOW).filter(|slow| self.is_waiting() && *slow > self.now);
        self.lock_deadline().into_iter().chain(countdown).chain(slow).min()
    }

    /// How long the person whose PIN is being asked must still wait.
    fn pin_wait(&self) -> Option<Duration> {
        Some(self.throttles.get(&self.guesser()?)?.remaining(throttle::PINS, self.now)).filter(|wait| !wait.is_zero())
    }

    /// Whose misses a try on this page counts towards.
    fn guesser(&self) -> Option<StaffId> {
        let Some(Page::Entry(entry)) = self.stack.last() else { return None };
        match &entry.purpose {
            Purpose::Pin(staff) => Some(staff.id),
            Purpose::Keeping(asking) => Asking::is_guess(asking).then_some(NOBODY),
            _ => None,
        }
    }

    pub fn view(&self) -> View {
        let context = &self.context;
        let mut view = self.stack.last().map(|page| page.view(context, self.layer)).unwrap_or_default();
        if self.is_signed_in() {
            view.trailing.push(context.control("lock", Move::Lock).icon("lock"));
        }
        if self.is_signed_in() && self.stack.len() == 1 {
            // Set-up leads on only through the recovery key.
            view.tabs = if self.shows_recovery_key() { Vec::new() } else { self.tabs() };
        } else if self.stack.len() > 1 || !(self.setting_up || context.config.desk_only) {
            view.leading.push(context.control("back", Move::Back).icon("back"));
        }
        let seconds = self.pin_wait().map(|wait| wait.as_secs_f64().ceil());
        let why = if self.guesser() == Some(NOBODY) { "tries-wait" } else { "pin-wait" };
        let wait = seconds
            .filter(|_| self.awaited.is_none())
            .map(|seconds| Row::note(Tone::Caution, context.language.fill(why, [("seconds", seconds.into())])));
        let slow = self.is_waiting() && self.now >= self.asked + SLOW;
        let busy = slow.then(|| Row::note(Tone::Caution, context.text("working")).icon("waiting"));
        view.messages.extend(wait.or(busy).or_else(|| self.message.clone()).map(|message| message.id("message")));
        view
    }

    fn tabs(&self) -> Vec<Control> {
        let top = self.stack.first();
        let tabs = [
            ("results", "results", Request::Results { most: PAGE_LENGTH }, matches!(top, Some(Page::Results(_)))),
            (
                "patients",
                "patients",
                Request::Patients { typed: String::new() },
                matches!(top, Some(Page::Patients(_))),
            ),
            ("station", "settings", Request::Station, matches!(top, Some(Page::Station(_)))),
        ];
        tabs.map(|(id, icon, request, selected)| {
            self.context.control(id, Move::Ask(request)).icon(icon).selected(selected)
        })
        .into()
    }

    fn make(&mut self, next: Move) {
        // A second tap must not repeat a change that is on its way, but a slow disk never keeps the desk open.
        let leaving = next == Move::Lock || (next == Move::Back && !self.is_signed_in());
        if self.awaited.is_some_and(|(_, waits)| waits) && !leaving {
            return;
        }
        (self.message, self.sound_test) = (None, None);
        match next {
            Move::TestSound => self.test_sound(),
            Move::Open(page) => {
                // A late refresh of the page beneath would take this one away.
                self.awaited = None;
                self.push(page);
            }
            Move::Become(page) => self.stack.last_mut().into_iter().for_each(|top| *top = page.clone()),
            Move::Ask(request) => self.ask(request),
            Move::Back => self.back(),
            Move::Lock => self.close(None),
            Move::Language(language) => self.context.language = language,
            Move::Layer(layer) => self.layer = layer,
            Move::Type(letter) => self.edit(Some(letter)),
            Move::Erase => self.edit(None),
            Move::Submit => self.submit(),
        }
    }

    fn push(&mut self, page: Page) {
        self.layer =
            if matches!(&page, Page::Entry(entry) if entry.text.is_empty()) { Layer::Capitals } else { Layer::Small };
        if let Page::Keeping(sheet) = &page {
            let known = self.throttles.entry(NOBODY).or_default();
            known.misses = known.misses.max(sheet.misses());
        }
        self.stack.push(page);
        self.pages_shown += 1;
    }

    fn back(&mut self) {
        if self.stack.len() > 1 {
            self.stack.pop();
            self.pages_shown += 1;
            self.awaited = None;
            self.refresh();
        } else if !self.is_signed_in() && !self.setting_up {
            self.close(None);
        }
    }

    fn refresh(&mut self) {
        if let Some(request) = self.stack.last().and_then(Page::refresh) {
            self.ask_in_passing(request);
        }
    }

    fn close(&mut self, visit: Option<Box<Visit>>) {
        self.stack.clear();
        self.sound_test = None;
        (self.context.user, self.message, self.awaited) = (None, None, None);
        self.effects.push(Effect::Close(visit));
    }

    fn ask(&mut self, what: Request) {
        // A try is a miss until it proves right, so that leaving the page does not escape the count.
        if let Request::SignIn { staff, .. } = &what {
            self.throttles.entry(staff.id).or_default().miss(self.now);
        }
        if matches!(&what, Request::Keeping(ask) if ask.is_guess()) {
            self.throttles.entry(NOBODY).or_default().miss(self.now);
        }
        (self.serial, self.asked) = (self.serial + 1, self.now);
        self.awaited = Some((self.serial, true));
        self.effects.push(Effect::Ask { request: self.serial, what });
    }

    /// Asks without holding the page up. A later request takes its place.
    fn ask_in_passing(&mut self, what: Request) {
        self.ask(what);
        self.awaited = Some((self.serial, false));
    }

    /// Adds a letter to what is being typed, or with none takes the last away.
    fn edit(&mut self, letter: Option<char>) {
        match self.stack.last_mut() {
            Some(Page::Entry(entry)) => {
                entry.edit(letter);
                self.layer = self.layer.after(&entry.text, entry.is_code());
            }
            Some(Page::Patients(search)) => {
                let request = search.edit(letter);
                self.ask_in_passing(request);
            }
            Some(Page::Refile(refile)) => {
                let request = refile.edit(letter);
                self.ask_in_passing(request);
            }
            _ => {}
        }
    }

    fn submit(&mut self) {
        let waiting = self.pin_wait().is_some();
        match self.stack.last_mut() {
            Some(Page::Entry(entry)) => match entry.submit(&self.context) {
                _ if waiting => {}
                Ok(next) => self.make(next),
                Err(key) => self.message = Some(Row::note(Tone::Caution, self.context.text(key))),
            },
            Some(Page::Patients(search)) => search.typing = false,
            Some(Page::Refile(refile)) => refile.search.typing = false,
            _ => {}
        }
    }

    fn replied(&mut self, reply: Result<Reply, Failure>) {
        match reply {
            Ok(Reply::Door(staff)) => {
                self.setting_up = staff.is_empty();
                for member in &staff {
                    let known = self.throttles.entry(member.id).or_default();
                    // The store's count is back at nothing where they have been given a new PIN.
                    let renewed = self.counted.insert(member.id, member.misses) > Some(member.misses);
                    known.misses = if renewed { member.misses } else { known.misses.max(member.misses) };
                }
                self.stack.clear();
                self.push(sign_in::first_page(staff));
            }
            Ok(Reply::SignedIn(staff, library)) => {
                self.throttles.retain(|id, _| ![staff.id, NOBODY].contains(id));
                let set_up = self.setting_up;
                (self.context.user, self.context.library, self.setting_up) = (Some(staff), library, false);
                self.stack.clear();
                self.ask(if set_up {
                    Request::Keeping(Ask::NewKey { set_up })
                } else {
                    Request::Results { most: PAGE_LENGTH }
                });
            }
            Ok(Reply::Damaged(offer)) => {
                (self.context.user, self.setting_up) = (None, false);
                self.stack.clear();
                self.push(Sheet::Damaged(offer).into());
            }
            Ok(Reply::Restored { staff, made }) => {
                self.last_activity = self.now;
                self.replied(Ok(Reply::Door(staff)));
                self.message = Some(self.context.restored(made));
            }
            Ok(Reply::WrongPin) => self.message = Some(Row::note(Tone::Caution, self.context.text("pin-wrong"))),
            Ok(Reply::Page(page)) => self.show(page),
            Ok(Reply::Done { key, name, page }) => {
                page.into_iter().for_each(|page| self.show(page));
                self.message = Some(Row::note(Tone::Good, self.context.language.fill(key, [("name", name.into())])));
            }
            Ok(Reply::Changed(library, reply)) => {
                self.context.library = library;
                self.replied(Ok(*reply));
            }
            Ok(Reply::HandOver(visit)) => self.close(Some(visit)),
            Err(failure) => self.message = Some(failure.note(&self.context)),
        }
    }

    /// Shows a page that the store filled. A form that led to it is done with.
    fn show(&mut self, mut page: Page) {
        if let Some(top) = self.stack.last_mut().filter(|top| top.is_same_as(&page)) {
            match (&*top, &mut page) {
                (Page::Patients(old), Page::Patients(new)) => new.typing = old.typing,
                (Page::Refile(old), Page::Refile(new)) => new.search.typing = old.search.typing,
                _ => {}
            }
            *top = page;
            return;
        }
        let earlier = self.stack.iter().position(|earlier| earlier.is_like(&page));
        self.stack.truncate(if page.is_tab() { 0 } else { earlier.unwrap_or(usize::MAX) });
        // Before sign-in a form is the way back, as to the PIN or to set-up.
        let done = self.is_signed_in();
        while self
            .stack
            .pop_if(|top| done && matches!(top, Page::Entry(_) | Page::Confirm(_) | Page::Assign(_)))
            .is_some()
        {}
        self.push(page);
    }
}
