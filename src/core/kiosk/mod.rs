//! The patient's side of the station, from the welcome screen to the thanks.
//!
//! [`Kiosk::update`] takes an event and the time since start, and returns effects. The shell
//! carries them out and feeds their outcomes back as events.

mod arrival;
mod choices;
mod course;
mod keys;
mod narration;
mod pages;
mod person;
mod practice;
mod presses;
mod questions;
#[cfg(test)]
mod tests;
mod timeouts;
mod tour;

use std::sync::Arc;
use std::time::Duration;

use crate::core::art::Art;
use crate::core::config::Config;
use crate::core::instrument::Language;
use crate::core::layout::{self, Scene};
use crate::core::record::{Access, Admission, Choices, Progress, Visit};
use crate::core::screen::{Control, Input};
use crate::core::throttle::Throttle;
use crate::core::voice::{Health, Heard, Script};
use course::Course;
use keys::Keys;
use narration::Narration;
use person::{Overlay, Pending, Person, Stage};

pub use tour::{spoken_lines, tour, whole_tour};

#[derive(Clone, Debug)]
pub enum Event {
    Input(Input),
    /// From a button on GPIO.
    Wired(Input),
    /// The time that [`Kiosk::deadline`] named has come.
    Tick,
    Heard(Heard),
    /// `None` where the store failed.
    Admitted {
        request: u64,
        admission: Option<Admission>,
    },
    Saved {
        request: u64,
        durable: bool,
    },
    /// The patient's side takes the screen, with a visit where staff hand it over.
    Open(Option<Box<Visit>>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Say(Script),
    Hush,
    /// A ticket's digits, or what a card holds.
    Admit {
        request: u64,
        digits: String,
    },
    Save {
        request: u64,
        progress: Progress,
    },
    OpenDesk,
}

#[derive(Default)]
pub struct Kiosk {
    config: Arc<Config>,
    person: Person,
    scene: Scene,
    keys: Keys,
    last_wired: Option<(Input, Duration)>,
    narration: Option<Narration>,
    speech: Health,
    tickets: Throttle,
    scanned: arrival::Scanned,
    /// A flagged answer is waiting for staff.
    calling: bool,
    now: Duration,
    /// When this screen appeared, and when the page beneath any overlay did.
    screen_since: Duration,
    page_since: Duration,
    last_activity: Duration,
    /// Numbers requests and scripts, so that a late reply is known for one.
    serial: u64,
    screens: u64,
    effects: Vec<Effect>,
}

impl Kiosk {
    pub fn new(config: Arc<Config>) -> Self {
        let person = Person::new(&config);
        Self { scene: layout::place(&person.screen(&config), &config.panel), config, person, ..Self::default() }
    }

    pub fn update(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        self.now = now;
        match event {
            Event::Input(input) => self.input(input),
            Event::Wired(input) => self.wired(input),
            Event::Tick => self.tick(),
            Event::Heard(heard) => self.heard(heard),
            Event::Admitted { request, admission } => self.admitted(request, admission),
            Event::Saved { request, durable } => self.saved(request, durable),
            Event::Open(Some(visit)) => self.welcome_visitor(*visit),
            Event::Open(None) => self.leave(),
        }
        std::mem::take(&mut self.effects)
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Changes with each new screen, so that a touch begun on one never counts on the next.
    pub fn screen_number(&self) -> u64 {
        self.screens
    }

    pub fn access(&self) -> Access {
        self.person.access
    }

    pub fn language(&self) -> Language {
        self.person.language
    }

    pub fn is_waiting(&self) -> bool {
        self.person.pending.is_some()
    }

    pub fn lamp(&self) -> bool {
        self.calling || self.wants_help()
    }

    pub fn wants_help(&self) -> bool {
        self.person.overlays.iter().any(|overlay| matches!(overlay, Overlay::Help | Overlay::Trouble))
    }

    pub fn has_visit(&self) -> bool {
        self.person.course().is_some()
    }

    /// Staff have signed in, and so seen what the lamp was lit for.
    pub fn attended(&mut self) {
        self.calling = false;
    }

    /// Whether nobody is using the station.
    pub fn is_vacant(&self) -> bool {
        self.person.stage == Stage::Welcome && self.person.overlays.is_empty()
    }

    fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }

    fn redraw(&mut self) {
        let mut screen = self.person.screen(&self.config);
        // Staff who walk past a station that cannot speak can see that it needs them.
        if !self.can_speak()
            && let Some(staff) = screen.bar.iter_mut().find(|button| button.control == Control::Staff)
        {
            staff.art = Some(Art::Pictogram("warning".to_owned()));
        }
        self.scene = layout::place(&screen, &self.config.panel);
    }

    /// Shows and speaks a new screen.
    fn enter(&mut self) {
        self.screens += 1;
        (self.screen_since, self.last_activity) = (self.now, self.now);
        self.keys = Keys::default();
        self.redraw();
        self.read_screen();
    }

    fn show(&mut self, stage: Stage) {
        let item = |course: &Course| Some((course.current, course.item_index()?));
        let mut is_same_item = false;
        if let Stage::Visit(course) = &stage {
            self.person.language = course.language();
            is_same_item = item(course).is_some() && item(course) == self.person.course().and_then(item);
        }
        // Whoever asked to hear an item is not asked again at each of its steps.
        self.person.asked_aloud &= is_same_item;
        if !is_same_item || self.person.access.choices == Choices::All {
            self.page_since = self.now;
        }
        self.person.stage = stage;
        self.enter();
    }

    fn cover(&mut self, overlay: Overlay) {
        self.person.overlays.push(overlay);
        self.enter();
    }

    fn leave(&mut self) {
        self.person = Person::new(&self.config);
        self.enter();
    }

    fn welcome_visitor(&mut self, visit: Visit) {
        self.person = Person { access: visit.access, ..Person::new(&self.config) };
        self.show(Stage::Visit(Box::new(Course::new(visit))));
    }

    fn wait_for(&mut self, then: Option<Course>, newly_flagged: bool) -> u64 {
        let request = self.next_serial();
        self.person.pending = Some(Pending { request, since: self.now, then, newly_flagged });
        request
    }

    /// The pending request, if this is the answer to it.
    fn answered(&mut self, request: u64) -> Option<Pending> {
        let pending = self.person.pending.take_if(|pending| pending.request == request)?;
        self.person.overlays.clear();
        Some(pending)
    }
}
