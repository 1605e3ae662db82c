//! The patient's side of the station, from the welcome screen to the thanks.
//!
//! [`Kiosk::update`] takes an event and the time since start, and returns effects. The shell
//! carries them out and feeds their outcomes back as events.

mod arrival;
mod course;
mod keys;
mod narration;
mod pages;
#[cfg(test)]
mod tests;
mod tour;

use std::sync::Arc;
use std::time::Duration;

use crate::core::art::Art;
use crate::core::config::{Audio, Config};
use crate::core::instrument::Language;
use crate::core::layout::{self, Scene};
use crate::core::record::{Access, Admission, Note, Progress, Visit};
use crate::core::screen::Input;
use crate::core::screen::{Control, Style};
use crate::core::throttle::Throttle;
use crate::core::voice::{Health, Heard, LOUDEST, Script, USUAL_VOLUME};
use course::{Course, Page, Step};
use keys::Keys;
use narration::Narration;

pub use tour::{spoken_lines, tour};

/// A disk that has not answered for this long is failing.
const DISK_PATIENCE: Duration = Duration::from_secs(10);
const THANKS_STAYS: Duration = Duration::from_secs(30);
const RATES: std::ops::RangeInclusive<u16> = crate::core::within::Pace::RANGE;
const RATE_STEP: u16 = 20;

#[derive(Clone, Debug)]
pub enum Event {
    Input(Input),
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
    Admit { request: u64, digits: String },
    Save { request: u64, progress: Progress },
    OpenDesk,
}

#[derive(Clone, Debug, PartialEq)]
enum Stage {
    Welcome,
    Languages,
    Ticket { digits: String, problem: Option<TicketProblem> },
    Visit(Box<Course>),
    Thanks,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum TicketProblem {
    Unknown,
    Expired,
    Used,
    Clashing,
    Wait,
}

/// A screen that stands in front of the stage until it is dismissed.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Overlay {
    ConfirmSkip,
    Examples,
    Paused,
    Sound,
    Help,
    Trouble,
    /// The clinic's own words after a flagged answer.
    Support,
    StillThere,
}

/// A request that the store has not answered yet.
#[derive(Clone, Debug)]
struct Pending {
    request: u64,
    since: Duration,
    then: Option<Course>,
    newly_flagged: bool,
}

/// Everything that belongs to the person at the screen. It is replaced whole when they leave.
#[derive(Clone, Debug)]
struct Person {
    stage: Stage,
    /// The last one is on top.
    overlays: Vec<Overlay>,
    language: Language,
    access: Access,
    volume: u8,
    pending: Option<Pending>,
    /// They asked to hear this screen, private or not.
    asked_aloud: bool,
    /// A question went unspoken since the last step was stored.
    unheard: bool,
}

impl Person {
    fn new(config: &Config) -> Self {
        Self {
            stage: Stage::Welcome,
            overlays: Vec::new(),
            language: config.language(),
            access: config.access,
            volume: USUAL_VOLUME,
            pending: None,
            asked_aloud: false,
            unheard: false,
        }
    }

    fn course(&self) -> Option<&Course> {
        if let Stage::Visit(course) = &self.stage { Some(course) } else { None }
    }
}

pub struct Kiosk {
    config: Arc<Config>,
    person: Person,
    scene: Scene,
    keys: Keys,
    narration: Option<Narration>,
    speech: Health,
    tickets: Throttle,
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
        Self {
            scene: layout::place(&person.screen(&config), &config.panel),
            config,
            person,
            keys: Keys::default(),
            narration: None,
            speech: Health::default(),
            tickets: Throttle::default(),
            calling: false,
            now: Duration::ZERO,
            screen_since: Duration::ZERO,
            page_since: Duration::ZERO,
            last_activity: Duration::ZERO,
            serial: 0,
            screens: 0,
            effects: Vec::new(),
        }
    }

    pub fn update(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        self.now = now;
        match event {
            Event::Input(input) => self.input(input),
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
        self.calling || self.person.overlays.iter().any(|overlay| matches!(overlay, Overlay::Help | Overlay::Trouble))
    }

    /// Staff have signed in, and so seen what the lamp was lit for.
    pub fn attended(&mut self) {
        self.calling = false;
    }

    /// Whether nobody is using the station.
    pub fn is_vacant(&self) -> bool {
        self.person.stage == Stage::Welcome && self.person.overlays.is_empty()
    }

    /// When the next [`Event::Tick`] is due. An unused station needs none.
    pub fn deadline(&self) -> Option<Duration> {
        [self.disk_deadline(), self.idle_deadline(), self.keys.next_scan].into_iter().flatten().min()
    }

    fn disk_deadline(&self) -> Option<Duration> {
        let told = self.person.overlays.contains(&Overlay::Trouble);
        self.person.pending.as_ref().filter(|_| !told).map(|pending| pending.since + DISK_PATIENCE)
    }

    fn idle_deadline(&self) -> Option<Duration> {
        let seconds = |seconds: u16| Duration::from_secs(seconds.into());
        let patience = match (&self.person.stage, self.person.overlays.last()) {
            _ if self.is_vacant() && self.person.language == self.config.language() => return None,
            (_, Some(Overlay::StillThere)) => seconds(self.config.timeouts.clear.0),
            (Stage::Thanks, None) => THANKS_STAYS,
            _ => seconds(self.config.timeouts.still_there.0),
        };
        Some(self.last_activity + patience)
    }

    fn tick(&mut self) {
        let due = |deadline: Option<Duration>| deadline.is_some_and(|deadline| deadline <= self.now);
        if due(self.disk_deadline()) {
            self.cover(Overlay::Trouble);
        } else if due(self.idle_deadline()) {
            let asked = self.person.overlays.last() == Some(&Overlay::StillThere);
            if asked || self.person.course().is_none() { self.leave() } else { self.cover(Overlay::StillThere) }
        } else if due(self.keys.next_scan) {
            self.scan();
        }
    }

    fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }

    fn redraw(&mut self) {
        let mut screen = self.person.screen(&self.config);
        // Staff who walk past a station that cannot speak can see that it needs them.
        if let Some(staff) = screen.bar.iter_mut().find(|button| button.control == Control::Staff && !self.can_speak())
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
        if let Stage::Visit(course) = &stage {
            self.person.language = course.language();
        }
        (self.person.stage, self.person.asked_aloud, self.page_since) = (stage, false, self.now);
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

    /// Acts on a control, if it is on the screen.
    fn press(&mut self, control: Control) {
        let Some(button) = self.scene.button(control) else { return };
        let (style, enabled) = (button.style, button.enabled);
        match (self.person.overlays.last().copied(), control) {
            _ if style == Style::Sample => self.read_control(control),
            // Someone who presses Next too soon has lost the thread, so the question is read again.
            _ if !enabled => self.read_screen(),
            _ if style == Style::Answer => self.select(control),
            (_, Control::Repeat) => {
                self.person.asked_aloud = true;
                self.read_screen();
            }
            (_, Control::Help) => self.cover(Overlay::Help),
            (_, Control::Pause) => self.cover(Overlay::Paused),
            (_, Control::Sound) => self.cover(Overlay::Sound),
            (_, Control::Examples) => self.cover(Overlay::Examples),
            (_, Control::Stop | Control::Finish) => self.leave(),
            (_, Control::Softer | Control::Louder | Control::Slower | Control::Faster) => self.adjust(control),
            (Some(Overlay::ConfirmSkip), Control::Yes) => self.step(Control::Skip),
            (Some(_), _) => {
                self.person.overlays.pop();
                self.enter();
            }
            (None, _) => self.press_on_stage(control),
        }
    }

    fn press_on_stage(&mut self, control: Control) {
        match (&self.person.stage, control) {
            (Stage::Visit(course), Control::Skip) if course.item_index().is_some() => self.cover(Overlay::ConfirmSkip),
            (Stage::Visit(_), _) => self.step(control),
            (_, Control::Start) => self.show(Stage::Ticket { digits: String::new(), problem: None }),
            (_, Control::Languages) => self.show(Stage::Languages),
            (_, Control::Language(language)) => {
                self.person.language = language;
                self.show(Stage::Welcome);
            }
            (_, Control::Staff) => self.effects.push(Effect::OpenDesk),
            (_, Control::Digit(_) | Control::Delete) => self.type_key(control),
            (Stage::Ticket { digits, .. }, Control::Enter) => self.try_ticket(digits.clone()),
            _ => self.show(Stage::Welcome),
        }
    }

    fn select(&mut self, control: Control) {
        let Stage::Visit(course) = &mut self.person.stage else { return };
        let again = course.selected.replace(control) == Some(control);
        let practice = matches!(course.page, Page::Practice { .. });
        self.redraw();
        // The room must not hear what was chosen, unless a second tap asks for it.
        if again || practice || self.config.audio == Audio::Headphones {
            self.read_control(control);
        }
    }

    fn adjust(&mut self, control: Control) {
        let (volume, rate) = (&mut self.person.volume, &mut self.person.access.words_per_minute.0);
        match control {
            Control::Softer => *volume = (*volume - 1).max(1),
            Control::Louder => *volume = (*volume + 1).min(LOUDEST),
            Control::Slower => *rate = (*rate - RATE_STEP).max(*RATES.start()),
            _ => *rate = (*rate + RATE_STEP).min(*RATES.end()),
        }
        self.redraw();
        self.read_heading();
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

    fn step(&mut self, control: Control) {
        match self.person.course().and_then(|course| course.press(control)) {
            Some(Step::Go(course)) => self.show(Stage::Visit(Box::new(course))),
            Some(Step::Save { mut progress, then, newly_flagged }) => {
                progress.took_ms = u32::try_from((self.now - self.page_since).as_millis()).ok();
                if !progress.answers.is_empty() && (self.person.unheard || !self.can_speak()) {
                    progress.notes.push(Note::Unheard);
                }
                let request = self.wait_for(then, newly_flagged);
                self.effects.push(Effect::Save { request, progress });
            }
            Some(Step::Thanks) => self.show(Stage::Thanks),
            Some(Step::Leave) => self.leave(),
            None => {}
        }
    }

    fn saved(&mut self, request: u64, durable: bool) {
        let Some(Pending { then, newly_flagged, .. }) = self.answered(request) else { return };
        if !durable {
            return self.cover(Overlay::Trouble);
        }
        self.person.unheard = false;
        if newly_flagged {
            self.calling = true;
            self.person.overlays.push(Overlay::Support);
        }
        self.show(then.map_or(Stage::Thanks, |course| Stage::Visit(Box::new(course))));
    }
}
