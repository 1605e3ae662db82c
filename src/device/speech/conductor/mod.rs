//! Decides which line is said next, and notices when one is not. Pure.
//!
//! A take starts only when the one before it is accounted for, so two never sound together. Each line is
//! offered to the player first, and goes live to the robot if the player has no sound for it or the robot is preferred.

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::service::{ANSWER_WITHIN, Answer, Question, Readiness, Service};
use super::take::{Progress, Take, TakeId, is_sayable};
use crate::core::instrument::Language;
use crate::core::voice::{Health, Heard, Preference, Preferences, Script, Voice};

/// The breath after a line, on top of the silence that its sound ends with.
pub const GAP: Duration = Duration::from_millis(150);

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Say(Script),
    Hush,
    Quit,
    Choose(Preferences),
    /// Whether the player has a sound card.
    Card(bool),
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
    Play(Take),
    Speak(Take),
    Stop,
}

/// The current script, and how far it has come.
struct Narration {
    script: Script,
    line: usize,
    /// The player could not say this line.
    no_clip: bool,
    not_before: Instant,
    said: usize,
    unsaid: usize,
    /// It has been reported done, with lines unsaid, and waits for speech to come back.
    owed: bool,
    /// A line that brings the synthesiser down must not do so for ever.
    repeats_left: u8,
}

/// The take that is under way.
struct Sounding {
    take: Take,
    live: bool,
    sent: Instant,
    deadline: Instant,
    /// It belongs to an earlier script, and has been told to stop.
    stopping: bool,
}

/// What a station can speak with, apart from the daemon.
#[derive(Default)]
pub struct Means {
    pub preferences: Preferences,
    pub with_pico: BTreeSet<Language>,
    /// The languages that have clips, and most of whose latest script was said without the robot.
    pub with_clips: BTreeSet<Language>,
    /// The daemon's sound goes through the player, and so needs its card.
    pub relayed: bool,
}

pub struct Conductor {
    languages: Vec<Language>,
    means: Means,
    /// Unknown until the player has looked.
    card: Option<bool>,
    service: Service,
    narration: Option<Narration>,
    sounding: Option<Sounding>,
    takes: u64,
    /// The take that the player has yet to answer for. A stuck player is sent no more.
    playing: Option<TakeId>,

    /// The daemon answers, but its last line ended at once or never, as happens without a sound card.
    unheard: bool,
    health: Health,
    actions: Vec<Action>,
}

impl Conductor {
    pub fn new(languages: &[Language], means: Means, ask_robot_at: Instant) -> Self {
        let mut service = Service::new(ask_robot_at);
        for &language in languages.iter() {
            service.add(language);
        }
        let (health, actions) = (Health::Starting, Vec::new());
        Self {
            languages: languages.to_vec(),
            means,
            card: None,
            service,
            narration: None,
            sounding: None,
            takes: 0,
            playing: None,
            unheard: false,
            health,
            actions,
        }
    }

    pub fn update(&mut self, event: Event, now: Instant) -> Vec<Action> {
        match event {
            Event::Say(script) => {
                self.hush(now);
                self.service.add(script.language);
                self.narration = Some(Narration::new(script, 2, now));
            }
            Event::Hush | Event::Quit => self.hush(now),
            Event::Choose(preferences) => self.means.preferences = preferences,
            Event::Card(found) => {
                if self.card.replace(found) == Some(false)
                    && let Some(owed) = self.narration.take_if(|narration| narration.owed && narration.repeats_left > 0)
                {
                    self.narration = Some(Narration::new(owed.script, owed.repeats_left - 1, now));
                }
            }
            Event::Time => {}
            Event::Answer(language, answer) => {
                // A daemon that has gone takes the doubt about it along. The next one is given a fresh start.
                self.unheard &= answer.is_some();
                self.service.answered(language, answer, now, &mut self.actions);
            }
            Event::Take(take, progress) => self.progress(take, progress, now),
        }
        match self.sounding.as_ref().filter(|sounding| sounding.deadline <= now) {
            Some(sounding) if sounding.live => {
                self.unheard |= !sounding.stopping && !self.service.is_waiting();
                self.service.fail(now);
            }
            Some(_) => self.give_up_take(),
            None => {}
        }
        let needed = self.narration.as_ref().map(|narration| narration.script.language);
        self.service.poll(needed, self.is_live(), now, &mut self.actions);
        if self.service.health() == Health::Silent && self.is_live() {
            self.give_up_take();
        }
        self.report_health();
        self.read_on(now);
        std::mem::take(&mut self.actions)
    }

    /// How long the worker may sleep if nothing happens.
    pub fn patience(&self, now: Instant) -> Duration {
        let own = [self.sounding.as_ref().map(|it| it.deadline), self.narration.as_ref().map(|it| it.not_before)];
        let next = self.service.times().chain(own.into_iter().flatten()).filter(|&time| time > now).min();
        next.map_or(Duration::ZERO, |time| time - now)
    }

    fn hush(&mut self, now: Instant) {
        self.narration = None;
        if let Some(sounding) = self.sounding.as_mut().filter(|sounding| !sounding.stopping) {
            (sounding.stopping, sounding.deadline) = (true, now + ANSWER_WITHIN);
            self.actions.push(Action::Stop);
        }
    }

    fn progress(&mut self, take: TakeId, progress: Progress, now: Instant) {
        self.playing.take_if(|playing| *playing == take && progress != Progress::Began);
        let Some(sounding) = self.sounding.as_mut().filter(|sounding| sounding.take.id == take) else { return };
        let (Some(narration), false) = (&mut self.narration, sounding.stopping) else {
            self.sounding.take_if(|_| progress != Progress::Began);
            return;
        };
        match progress {
            Progress::Began => {
                sounding.deadline = now + ANSWER_WITHIN + sounding.take.longest();
                self.actions.push(Action::Report(Heard::Line { script: narration.script.id, index: narration.line }));
            }
            Progress::Ended if !sounding.live => {
                self.sounding = None;
                narration.advance(true, now + GAP);
            }
            Progress::Dropped if !sounding.live => (self.sounding, narration.no_clip) = (None, true),
            // A relayed line has passed through the player, which knows whether it made a sound.
            Progress::Ended if !self.means.relayed && now - sounding.sent < sounding.take.shortest() => {
                self.unheard = true;
                self.service.fail(now);
            }
            Progress::Ended => {
                (self.sounding, self.unheard) = (None, false);
                narration.advance(true, now + GAP);
            }
            Progress::Dropped if self.means.relayed && self.card == Some(false) => self.give_up_take(),
            Progress::Dropped => self.service.fail(now),
        }
    }

    fn give_up_take(&mut self) {
        let Some(sounding) = self.sounding.take().filter(|sounding| !sounding.stopping) else { return };
        self.actions.push(Action::Stop);
        if let (Some(narration), true) = (&mut self.narration, sounding.live) {
            narration.advance(false, sounding.sent);
        }
    }

    fn is_live(&self) -> bool {
        self.sounding.as_ref().is_some_and(|sounding| sounding.live)
    }

    fn is_cut_off(&self) -> bool {
        self.means.relayed && self.card == Some(false)
    }

    fn health(&self) -> Health {
        let Some(card) = self.card else { return Health::Starting };
        let Means { with_pico, with_clips, .. } = &self.means;
        let needs_robot =
            |language: &Language| !(card && (with_pico.contains(language) || with_clips.contains(language)));
        let mut lacking: Vec<_> = self.languages.iter().copied().filter(needs_robot).collect();
        match if self.unheard || self.is_cut_off() { Health::Silent } else { self.service.health() } {
            Health::Starting if !lacking.is_empty() => return Health::Starting,
            Health::Silent if lacking.len() == self.languages.len() => return Health::Silent,
            Health::Working { lacking: by_robot } => lacking.retain(|language| by_robot.contains(language)),
            Health::Starting | Health::Silent => {}
        }
        Health::Working { lacking }
    }

    fn report_health(&mut self) {
        let health = self.health();
        if health != self.health {
            self.health = health.clone();
            self.actions.push(Action::Report(Heard::Health(health)));
        }
    }

    fn read_on(&mut self, now: Instant) {
        let cut_off = self.is_cut_off();
        let (Some(narration), None) = (&mut self.narration, &self.sounding) else { return };
        let Script { language, only, .. } = narration.script;
        let usual = Preference::default();
        let preference = self.means.preferences.get(&language).unwrap_or(&usual);
        let voices = preference.order(only);
        let barred = cut_off || !voices.contains(&Voice::Robot);
        let robot = if barred { Readiness::Unable } else { self.service.readiness(language) };
        if narration.owed {
            if robot != Readiness::Ready || narration.repeats_left == 0 {
                return;
            }
            *narration = Narration::new(narration.script.clone(), narration.repeats_left - 1, now);
        }
        while let Some(text) = narration.script.lines.get(narration.line) {
            let preferred = voices[0] == Voice::Robot && robot != Readiness::Unable;
            let live = preferred || narration.no_clip || self.playing.is_some();
            match robot {
                _ if !is_sayable(text) => narration.line += 1,
                _ if now < narration.not_before => return,
                Readiness::Unable if live => narration.advance(false, now),
                Readiness::Soon if live => return,
                _ => {
                    self.takes += 1;
                    let take = Take::new(TakeId(self.takes), &narration.script, text, preference);
                    self.playing = if live { self.playing } else { Some(take.id) };
                    self.actions.push(if live { Action::Speak(take.clone()) } else { Action::Play(take.clone()) });
                    let deadline = now + ANSWER_WITHIN;
                    self.sounding = Some(Sounding { take, live, sent: now, deadline, stopping: false });
                    return;
                }
            }
        }
        narration.owed = narration.unsaid > 0;
        let done = Heard::Done { script: narration.script.id, whole: !narration.owed };
        if robot == Readiness::Unable && only.is_none() && self.card == Some(true) {
            if narration.unsaid > narration.said {
                self.means.with_clips.remove(&language);
            } else if narration.said > 0 {
                self.means.with_clips.insert(language);
            }
        }
        self.narration.take_if(|narration| !narration.owed);
        self.report_health();
        self.actions.push(Action::Report(done));
    }
}

impl Narration {
    fn new(script: Script, repeats_left: u8, now: Instant) -> Self {
        Self { script, line: 0, no_clip: false, not_before: now, said: 0, unsaid: 0, owed: false, repeats_left }
    }

    fn advance(&mut self, said: bool, not_before: Instant) {
        *if said { &mut self.said } else { &mut self.unsaid } += 1;
        (self.line, self.no_clip, self.not_before) = (self.line + 1, false, not_before);
    }
}
