//! Decides which line is said next, and notices when one is not. Pure.
//!
//! A take starts only when the one before it is accounted for, so two never sound together.

use std::time::{Duration, Instant};

use super::service::{ANSWER_WITHIN, Answer, Question, Readiness, Service};
use super::take::{Progress, Take, TakeId, is_sayable};
use crate::instrument::Language;
use crate::voice::{Health, Heard, Script};

/// The breath between two lines.
const GAP: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Say(Script),
    Hush,
    Quit,
    /// Nothing but time has passed.
    Time,
    /// What a link says to its open question. `None` is a failure.
    Answer(Language, Option<Answer>),
    Take(TakeId, Progress),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Report(Heard),
    Ask(Language, Question),
    /// Leave a stuck link behind. The next order starts another.
    Abandon(Language),
    Speak(Take),
    Stop(Language),
}

/// The current script, and how far it has come.
struct Reading {
    script: Script,
    line: usize,
    not_before: Instant,
    unsaid: usize,
    /// It has been reported done, with lines unsaid, and waits for speech to come back.
    owed: bool,
    /// A line that brings the synthesiser down must not do so for ever.
    repeats_left: u8,
}

/// The take that is under way.
struct Sounding {
    take: Take,
    sent: Instant,
    deadline: Instant,
    /// It belongs to an earlier script, and has been told to stop.
    stopping: bool,
}

pub struct Conductor {
    service: Service,
    reading: Option<Reading>,
    sounding: Option<Sounding>,
    takes: u64,
    /// The daemon answers, but its last line was over too soon to have reached a sound card.
    unheard: bool,
    health: Health,
    actions: Vec<Action>,
}

impl Conductor {
    pub fn new(languages: &[Language], now: Instant) -> Self {
        let mut service = Service::new(now);
        languages.iter().for_each(|&language| service.add(language));
        let (health, actions) = (Health::Starting, Vec::new());
        Self { service, reading: None, sounding: None, takes: 0, unheard: false, health, actions }
    }

    pub fn update(&mut self, event: Event, now: Instant) -> Vec<Action> {
        match event {
            Event::Say(script) => {
                self.hush(now);
                self.service.add(script.language);
                self.reading =
                    Some(Reading { script, line: 0, not_before: now, unsaid: 0, owed: false, repeats_left: 2 });
            }
            Event::Hush | Event::Quit => self.hush(now),
            Event::Time => {}
            Event::Answer(language, answer) => self.service.answered(language, answer, now, &mut self.actions),
            Event::Take(take, progress) => self.progress(take, progress, now),
        }
        if self.sounding.as_ref().is_some_and(|sounding| sounding.deadline <= now) {
            self.service.fail(now);
        }
        let needed = self.reading.as_ref().map(|reading| reading.script.language);
        self.service.poll(needed, now, &mut self.actions);
        if self.service.health() == Health::Silent {
            self.give_up_take();
        }
        self.report_health();
        self.read_on(now);
        std::mem::take(&mut self.actions)
    }

    /// How long the worker may sleep if nothing happens.
    pub fn patience(&self, now: Instant) -> Duration {
        let own = [self.sounding.as_ref().map(|it| it.deadline), self.reading.as_ref().map(|it| it.not_before)];
        let next = self.service.times().chain(own.into_iter().flatten()).filter(|&time| time > now).min();
        next.map_or(Duration::ZERO, |time| time - now)
    }

    fn hush(&mut self, now: Instant) {
        self.reading = None;
        if let Some(sounding) = self.sounding.as_mut().filter(|sounding| !sounding.stopping) {
            (sounding.stopping, sounding.deadline) = (true, now + ANSWER_WITHIN);
            self.actions.push(Action::Stop(sounding.take.language));
        }
    }

    fn progress(&mut self, take: TakeId, progress: Progress, now: Instant) {
        let Some(sounding) = self.sounding.as_mut().filter(|sounding| sounding.take.id == take) else { return };
        let Some(reading) = self.reading.as_mut().filter(|_| !sounding.stopping) else {
            self.sounding.take_if(|_| progress != Progress::Began);
            return;
        };
        match progress {
            Progress::Began => {
                sounding.deadline = now + ANSWER_WITHIN + sounding.take.longest();
                self.actions.push(Action::Report(Heard::Line { script: reading.script.id, index: reading.line }));
            }
            Progress::Ended if now - sounding.sent < sounding.take.shortest() => {
                self.unheard = true;
                self.service.fail(now);
            }
            Progress::Ended => {
                (self.sounding, self.unheard) = (None, false);
                (reading.line, reading.not_before) = (reading.line + 1, now + GAP);
            }
            Progress::Dropped => self.service.fail(now),
        }
    }

    fn give_up_take(&mut self) {
        let Some(sounding) = self.sounding.take().filter(|sounding| !sounding.stopping) else { return };
        self.actions.push(Action::Stop(sounding.take.language));
        if let Some(reading) = &mut self.reading {
            reading.skip();
        }
    }

    fn report_health(&mut self) {
        let health = if self.unheard { Health::Silent } else { self.service.health() };
        if health != self.health {
            self.health = health.clone();
            self.actions.push(Action::Report(Heard::Health(health)));
        }
    }

    fn read_on(&mut self, now: Instant) {
        let Some(reading) = self.reading.as_mut().filter(|_| self.sounding.is_none()) else { return };
        let readiness = self.service.readiness(reading.script.language);
        if reading.owed {
            if readiness != Readiness::Ready || reading.repeats_left == 0 {
                return;
            }
            (reading.line, reading.unsaid, reading.owed) = (0, 0, false);
            reading.repeats_left -= 1;
        }
        while let Some(text) = reading.script.lines.get(reading.line) {
            match readiness {
                _ if !is_sayable(text) => reading.line += 1,
                Readiness::Unable => reading.skip(),
                Readiness::Soon => return,
                Readiness::Ready if now < reading.not_before => return,
                Readiness::Ready => {
                    self.takes += 1;
                    let take = Take::new(TakeId(self.takes), &reading.script, text);
                    self.actions.push(Action::Speak(take.clone()));
                    self.sounding = Some(Sounding { take, sent: now, deadline: now + ANSWER_WITHIN, stopping: false });
                    return;
                }
            }
        }
        reading.owed = reading.unsaid > 0;
        self.actions.push(Action::Report(Heard::Done { script: reading.script.id, whole: !reading.owed }));
        self.reading.take_if(|reading| !reading.owed);
    }
}

impl Reading {
    fn skip(&mut self) {
        self.line += 1;
        self.unsaid += 1;
    }
}
