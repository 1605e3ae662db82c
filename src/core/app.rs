//! The whole pure core: the patient's side and the desk, one of which has the screen.

use std::sync::Arc;
use std::time::Duration;

use crate::core::config::Config;
use crate::core::desk::{self, Desk, Move};
use crate::core::kiosk::{self, Kiosk};
use crate::core::screen::{Control, Input};
use crate::core::voice::Heard;
use crate::core::web::Room;

/// A key on a keyboard, a switch interface or a scanner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyPress {
    Character(char),
    Enter,
    Backspace,
    Escape,
    Forward,
    Backward,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "it is taken apart at once")]
pub enum Event {
    /// The station has started, with or without staff.
    Started {
        has_staff: bool,
    },
    /// A control, by its id.
    Pressed(String),
    Key(KeyPress),
    /// A button on GPIO.
    Wired(Input),
    /// A finger has landed anywhere on a dimmed panel.
    Wake,
    Tick,
    /// Something has come from the server or gone to it, or the exchange has begun or ceased to fail.
    Exchanged,
    /// Someone in a browser wants the settings taken up. That waits until nobody is using the screen.
    RestartWanted,
    Kiosk(kiosk::Event),
    Desk(desk::Event),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Kiosk(kiosk::Effect),
    Ask {
        request: u64,
        what: desk::Request,
    },
    /// The program starts again, to take up its settings.
    Restart,
}

pub struct App {
    pub kiosk: Kiosk,
    pub desk: Desk,
    pub at_desk: bool,
    desk_only: bool,
    on_trial: bool,
    restart_wanted: bool,
    /// How long an unused station stays bright. None where it has no backlight to dim.
    pub dim_after: Option<Duration>,
    pub dimmed: bool,
    last_used: Duration,
}

impl App {
    pub fn new(config: &Arc<Config>) -> Self {
        let (kiosk, desk, desk_only) = (Kiosk::new(config.clone()), Desk::new(config.clone()), config.desk_only);
        Self {
            kiosk,
            desk,
            at_desk: false,
            desk_only,
            on_trial: config.on_trial,
            restart_wanted: false,
            dim_after: None,
            dimmed: false,
            last_used: Duration::ZERO,
        }
    }

    pub fn deadline(&self) -> Option<Duration> {
        let own = if self.at_desk { self.desk.deadline() } else { self.kiosk.deadline() };
        own.into_iter().chain(self.dim_deadline()).min()
    }

    fn dim_deadline(&self) -> Option<Duration> {
        (!self.dimmed && self.is_unused()).then_some(self.last_used + self.dim_after?)
    }

    fn is_unused(&self) -> bool {
        !self.at_desk && self.kiosk.is_vacant()
    }

    pub fn has_patient(&self) -> bool {
        !self.at_desk && !self.kiosk.is_vacant()
    }

    /// Whether the store has yet to answer something.
    pub fn is_waiting(&self) -> bool {
        self.kiosk.is_waiting() || self.desk.is_waiting()
    }

    /// It has no count of flagged results, which the store knows.
    pub fn room(&self) -> Room {
        let is_shown = !self.at_desk;
        Room {
            answering: is_shown && self.kiosk.has_visit(),
            wants_help: is_shown && self.kiosk.wants_help(),
            flagged: 0,
        }
    }

    pub fn update(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        self.restart_wanted |= matches!(event, Event::RestartWanted);
        let mut effects = self.wake_or_route(event, now);
        let is_free = if self.desk_only { !self.desk.is_signed_in() } else { self.is_unused() };
        effects.extend((self.restart_wanted && is_free && !self.is_waiting()).then_some(Effect::Restart));
        effects
    }

    fn wake_or_route(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        let is_input = matches!(event, Event::Pressed(_) | Event::Key(_) | Event::Wired(_) | Event::Wake);
        if is_input || !self.is_unused() {
            self.last_used = now;
        }
        if !(is_input && self.dimmed) {
            self.dimmed |= self.dim_deadline().is_some_and(|deadline| deadline <= now);
            return self.route(event, now);
        }
        // Waking shows the welcome as a new screen, so whatever woke it presses nothing. A scanned ticket or card still counts.
        self.dimmed = false;
        let mut effects = self.in_kiosk(kiosk::Event::Open(None), now);
        if matches!(event, Event::Key(KeyPress::Character(sign)) if sign.is_ascii_alphanumeric()) {
            effects.extend(self.route(event, now));
        }
        effects
    }

    fn route(&mut self, event: Event, now: Duration) -> Vec<Effect> {
        match event {
            Event::Started { has_staff: true } if !(self.desk_only || self.on_trial) => {
                self.in_kiosk(kiosk::Event::Open(None), now)
            }
            Event::Started { .. } => self.open_desk(now),
            Event::Exchanged => self.in_desk(desk::Event::Exchanged, now),
            Event::Wake | Event::RestartWanted => Vec::new(),
            Event::Desk(event) => self.in_desk(event, now),
            Event::Kiosk(kiosk::Event::Heard(Heard::Health(health))) => {
                self.desk.update(desk::Event::Speech(health.clone()), now);
                self.in_kiosk(kiosk::Event::Heard(Heard::Health(health)), now)
            }
            Event::Kiosk(kiosk::Event::Heard(Heard::Done { script, whole })) if self.at_desk => {
                self.in_desk(desk::Event::Said { script, whole }, now)
            }
            Event::Kiosk(_) | Event::Wired(_) if self.at_desk => Vec::new(),
            Event::Wired(input) => self.in_kiosk(kiosk::Event::Wired(input), now),
            Event::Kiosk(event) => self.in_kiosk(event, now),
            Event::Tick if self.at_desk => self.in_desk(desk::Event::Tick, now),
            Event::Tick => self.in_kiosk(kiosk::Event::Tick, now),
            Event::Pressed(id) if self.at_desk => self.in_desk(desk::Event::Pressed(id), now),
            Event::Key(key) if self.at_desk => self.in_desk(desk_event(key), now),
            Event::Pressed(id) => {
                let button = self.kiosk.scene().buttons().find(|button| button.control.id() == id);
                self.input(button.map(|button| Input::Press(button.control)), now)
            }
            Event::Key(key) => self.input(Some(kiosk_input(key, self.kiosk.access().scanning)), now),
        }
    }

    fn input(&mut self, input: Option<Input>, now: Duration) -> Vec<Effect> {
        input.map(|input| self.in_kiosk(kiosk::Event::Input(input), now)).unwrap_or_default()
    }

    fn open_desk(&mut self, now: Duration) -> Vec<Effect> {
        self.at_desk = true;
        self.in_desk(desk::Event::Open(self.kiosk.language()), now)
    }

    fn in_kiosk(&mut self, event: kiosk::Event, now: Duration) -> Vec<Effect> {
        let effects = self.kiosk.update(event, now);
        let route = |effect| {
            if effect == kiosk::Effect::OpenDesk { self.open_desk(now) } else { vec![Effect::Kiosk(effect)] }
        };
        effects.into_iter().flat_map(route).collect()
    }

    fn in_desk(&mut self, event: desk::Event, now: Duration) -> Vec<Effect> {
        let effects = self.desk.update(event, now);
        if self.desk.is_signed_in() {
            self.kiosk.attended();
        }
        let route = |effect| match effect {
            desk::Effect::Ask { request, what } => vec![Effect::Ask { request, what }],
            desk::Effect::Say(script) => vec![Effect::Kiosk(kiosk::Effect::Say(script))],
            desk::Effect::Restart => vec![Effect::Restart],
            desk::Effect::Close(_) if self.desk_only => self.in_desk(desk::Event::Open(self.desk.language()), now),
            desk::Effect::Close(visit) => {
                self.at_desk = false;
                self.in_kiosk(kiosk::Event::Open(visit), now)
            }
        };
        effects.into_iter().flat_map(route).collect()
    }
}

/// Switch interfaces send Space and Enter. With one switch, either of them selects.
fn kiosk_input(key: KeyPress, scanning: bool) -> Input {
    match key {
        KeyPress::Character(' ') if scanning => Input::Select,
        KeyPress::Character(' ') | KeyPress::Forward => Input::Forward,
        KeyPress::Character(digit @ '0'..='9') => Input::Digit(digit as u8 - b'0'),
        KeyPress::Character(letter) => Input::Letter(letter),
        KeyPress::Backward => Input::Backward,
        KeyPress::Enter => Input::Select,
        KeyPress::Backspace => Input::Erase,
        KeyPress::Escape => Input::Press(Control::Pause),
    }
}

fn desk_event(key: KeyPress) -> desk::Event {
    desk::Event::Key(match key {
        KeyPress::Character(letter) => Move::Type(letter),
        KeyPress::Enter => Move::Submit,
        KeyPress::Backspace => Move::Erase,
        KeyPress::Escape => Move::Back,
        KeyPress::Forward | KeyPress::Backward => return desk::Event::Focus { forward: key == KeyPress::Forward },
    })
}
