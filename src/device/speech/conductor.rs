//! Decides which line is said next, and notices when one is not. Pure.
//!
//! A take starts only when the one before it is accounted for, so two never sound together. Each line is
//! offered to the player first, and is spoken live if that has no clip or cannot play it.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::service::{ANSWER_WITHIN, Answer, Question, Readiness, Service};
use super::take::{Progress, Take, TakeId, is_sayable};
use crate::core::instrument::Language;
use crate::core::voice::{Health, Heard, Script};

/// The breath after a line, on top of the silence that its sound ends with.
const GAP: Duration = Duration::from_millis(150);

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

pub struct Conductor {
    service: Service,
    narration: Option<Narration>,
    sounding: Option<Sounding>,
    takes: u64,
    /// The take that the player has yet to answer for. A stuck player is sent no more.
    playing: Option<TakeId>,
    /// The languages that need no live voice: they have clips, and most of their latest script was said.
    with_clips: BTreeSet<Language>,
    /// The daemon answers, but its last line ended at once or never, as happens without a sound card.
    unheard: bool,
    health: Health,
    actions: Vec<Action>,
}

impl Conductor {
    pub fn new(languages: &[Language], with_clips: BTreeSet<Language>, now: Instant) -> Self {
        let mut service = Service::new(now);
        for &language in languages.iter() {
            service.add(language);
        }
        let (health, actions) = (Health::Starting, Vec::new());
        Self {
            service,
            narration: None,
            sounding: None,
            takes: 0,
            playing: None,
            with_clips,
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
        self.service.poll(needed, now, &mut self.actions);
        if self.service.health() == Health::Silent && self.sounding.as_ref().is_some_and(|sounding| sounding.live) {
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
            Progress::Ended if now - sounding.sent < sounding.take.shortest() => {
                self.unheard = true;
                self.service.fail(now);
            }
            Progress::Ended => {
                (self.sounding, self.unheard) = (None, false);
                narration.advance(true, now + GAP);
            }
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

    fn report_health(&mut self) {
        let mut health = if self.unheard { Health::Silent } else { self.service.health() };
        if let Health::Working { lacking } = &mut health {
            lacking.retain(|language| !self.with_clips.contains(language));
        }
        if health != self.health {
            self.health = health.clone();
            self.actions.push(Action::Report(Heard::Health(health)));
        }
    }

    fn read_on(&mut self, now: Instant) {
        let (Some(narration), None) = (&mut self.narration, &self.sounding) else { return };
        let readiness = self.service.readiness(narration.script.language);
        if narration.owed {
            if readiness != Readiness::Ready || narration.repeats_left == 0 {
                return;
            }
            *narration = Narration::new(narration.script.clone(), narration.repeats_left - 1, now);
        }
        while let Some(text) = narration.script.lines.get(narration.line) {
            let live = narration.no_clip || self.playing.is_some();
            match readiness {
                _ if !is_sayable(text) => narration.line += 1,
                _ if now < narration.not_before => return,
                Readiness::Unable if live => narration.advance(false, now),
                Readiness::Soon if live => return,
                _ => {
                    self.takes += 1;
                    let take = Take::new(TakeId(self.takes), &narration.script, text);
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
        if readiness == Readiness::Unable && narration.unsaid > narration.said {
            self.with_clips.remove(&narration.script.language);
        } else if readiness == Readiness::Unable && narration.said > 0 {
            self.with_clips.insert(narration.script.language);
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Stands in for the threads: each order is answered, and while there are faults some late or with a failure.
    struct World {
        random: fastrand::Rng,
        conductor: Conductor,
        now: Instant,
        faulty: bool,
        due: Vec<(Instant, Event)>,
        current: Option<u64>,
        sounding: Option<TakeId>,
        asked: BTreeSet<Language>,
        reports: Vec<Heard>,
    }

    impl World {
        fn feed(&mut self, event: Event) {
            match &event {
                Event::Say(script) => self.current = Some(script.id),
                Event::Hush => self.current = None,
                Event::Answer(language, _) => drop(self.asked.remove(language)),
                Event::Take(take, progress) => {
                    self.sounding.take_if(|it| it == take && *progress != Progress::Began);
                }
                _ => {}
            }
            for action in self.conductor.update(event, self.now) {
                self.act(action);
            }
        }

        fn act(&mut self, action: Action) {
            let mut fault = || self.faulty && self.random.u8(..6) == 0;
            let (fails, at) = (fault(), self.now + Duration::from_millis(if fault() { 70_000 } else { 20 }));
            match action {
                Action::Report(heard) => {
                    if let Heard::Line { script, .. } | Heard::Done { script, .. } = heard {
                        assert_eq!(Some(script), self.current, "a report of a script that is over");
                    }
                    self.reports.push(heard);
                }
                Action::Ask(language, question) => {
                    assert!(self.asked.insert(language), "a second question to one link");
                    let speaks = Answer::Speaks(Language::ALL.to_vec());
                    let answer = if question == Question::Choose { speaks } else { Answer::Alive };
                    self.due.push((at, Event::Answer(language, Some(answer).filter(|_| !fails))));
                }
                Action::Abandon(language) => {
                    assert!(self.asked.remove(&language), "a link that owes no answer was abandoned");
                    self.due.retain(|(_, event)| !matches!(event, Event::Answer(from, _) if *from == language));
                }
                Action::Stop => self.sounding = None,
                Action::Play(ref take) | Action::Speak(ref take) => {
                    assert_eq!(self.sounding.replace(take.id), None, "two takes at once");
                    assert_eq!(self.current.map(|id| id.to_string()).as_ref(), Some(&take.text), "a stale line");
                    if fails || (matches!(action, Action::Play(_)) && self.random.bool()) {
                        self.due.push((at, Event::Take(take.id, Progress::Dropped)));
                    } else {
                        self.due.push((at, Event::Take(take.id, Progress::Began)));
                        self.due.push((at + Duration::from_secs(1), Event::Take(take.id, Progress::Ended)));
                    }
                }
            }
        }

        /// Wakes the conductor only when it asks to be woken, or when something comes.
        fn run(&mut self, milliseconds: u64) {
            let end = self.now + Duration::from_millis(milliseconds);
            while self.now < end {
                let patience = self.conductor.patience(self.now);
                assert!(!patience.is_zero(), "the worker would spin");
                self.due.sort_by_key(|(at, _)| *at);
                self.now = self.due.first().map_or(end, |(at, _)| *at).min(self.now + patience).min(end);
                let is_due = self.due.first().is_some_and(|(at, _)| *at <= self.now);
                let event = if is_due { self.due.remove(0).1 } else { Event::Time };
                self.feed(event);
            }
        }

        fn say(&mut self, id: u64) {
            let (language, lines) = (Language::ALL[self.random.usize(..3)], vec![id.to_string(); 3]);
            self.feed(Event::Say(Script { id, language, lines, words_per_minute: 150, volume: 3 }));
        }
    }

    #[test]
    fn whatever_fails_no_line_overlaps_or_is_stale_and_speech_comes_back() {
        for seed in 0..200 {
            let now = Instant::now();
            let mut world = World {
                random: fastrand::Rng::with_seed(seed),
                conductor: Conductor::new(Language::ALL, BTreeSet::new(), now),
                now,
                faulty: true,
                due: Vec::new(),
                current: None,
                sounding: None,
                asked: BTreeSet::new(),
                reports: Vec::new(),
            };
            for id in 0..40 {
                if world.random.u8(..5) == 0 {
                    world.feed(Event::Hush);
                } else {
                    world.say(id);
                }
                let pause = [0, 10, 500, 4000, 20_000][world.random.usize(..5)];
                world.run(pause);
            }
            world.say(40);
            world.run(400_000);
            assert!(world.reports.iter().any(|heard| matches!(heard, Heard::Done { script: 40, .. })), "seed {seed}");

            world.faulty = false;
            world.run(200_000);
            world.reports.clear();
            world.say(41);
            world.run(10_000);
            world.reports.retain(|heard| !matches!(heard, Heard::Health(_)));
            let lines = (0..3).map(|index| Heard::Line { script: 41, index });
            let expected: Vec<_> = lines.chain([Heard::Done { script: 41, whole: true }]).collect();
            assert_eq!(world.reports, expected, "seed {seed}");
        }
    }
}
