//! The conductor among threads that fail at random.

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
    /// The take that the daemon is saying, and the link that is connecting.
    live: Option<TakeId>,
    connecting: Option<Language>,
    reports: Vec<Heard>,
}

impl World {
    fn new(seed: u64, faulty: bool) -> Self {
        let now = Instant::now();
        Self {
            random: fastrand::Rng::with_seed(seed),
            conductor: Conductor::new(
                Language::ALL,
                Means { relayed: seed.is_multiple_of(2), ..Means::default() },
                now,
            ),
            now,
            faulty,
            due: Vec::new(),
            current: None,
            sounding: None,
            asked: BTreeSet::new(),
            live: None,
            connecting: None,
            reports: Vec::new(),
        }
    }

    fn feed(&mut self, event: Event) {
        match &event {
            Event::Say(script) => self.current = Some(script.id),
            Event::Hush => self.current = None,
            Event::Answer(language, _) => {
                self.asked.remove(language);
                self.connecting.take_if(|it| it == language);
            }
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
                if question == Question::Open {
                    assert!(self.live.is_none() || self.live != self.sounding, "a link connects while one speaks");
                    self.connecting = Some(language);
                }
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
                if matches!(action, Action::Speak(_)) {
                    // One that is stuck cannot be waited for.
                    assert!(self.connecting.is_none() || self.faulty, "a link speaks while one connects");
                    self.live = Some(take.id);
                }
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
        self.feed(Event::Say(Script { id, language, lines, words_per_minute: 150, volume: 3, ..Script::default() }));
    }
}

#[test]
fn whatever_fails_no_line_overlaps_or_is_stale_and_speech_comes_back() {
    for seed in 0..200 {
        let mut world = World::new(seed, true);
        for id in 0..40 {
            if world.random.u8(..5) == 0 {
                world.feed(Event::Hush);
            } else {
                world.say(id);
            }
            match world.random.u8(..12) {
                0 | 1 => world.feed(Event::Card(id % 2 == 0)),
                2 => {
                    let preference =
                        Preference { prefer: world.random.choice(Voice::ALL).copied(), ..Preference::default() };
                    world.feed(Event::Choose(Language::ALL.iter().map(|it| (*it, preference.clone())).collect()));
                }
                _ => {}
            }
            let pause = [0, 10, 500, 4000, 20_000][world.random.usize(..5)];
            world.run(pause);
        }
        world.say(40);
        world.run(400_000);
        assert!(world.reports.iter().any(|heard| matches!(heard, Heard::Done { script: 40, .. })), "seed {seed}");

        world.faulty = false;
        world.feed(Event::Card(true));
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

#[test]
fn the_first_script_is_said_whole_between_the_connections_of_the_other_languages() {
    for seed in 0..20 {
        let mut world = World::new(seed, false);
        world.say(1);
        world.run(10_000);
        assert_eq!(world.reports.last(), Some(&Heard::Done { script: 1, whole: true }), "seed {seed}");
        assert!(Language::ALL.iter().all(|it| world.conductor.service.readiness(*it) == Readiness::Ready));
    }
}

#[test]
fn a_relayed_line_counts_as_said_however_fast_the_card_took_it() {
    let (now, language) = (Instant::now(), Language::Nl);
    let mut conductor = Conductor::new(&[language], Means { relayed: true, ..Means::default() }, now);
    let script =
        Script { id: 1, language, lines: vec!["Hoe gaat het?".into()], words_per_minute: 150, ..Script::default() };
    let (mut events, mut reports) = (vec![Event::Say(script), Event::Card(true)], Vec::new());
    while let Some(event) = events.pop() {
        for action in conductor.update(event, now) {
            match action {
                Action::Ask(_, Question::Choose) => {
                    events.push(Event::Answer(language, Some(Answer::Speaks(vec![language]))));
                }
                Action::Ask(..) => events.push(Event::Answer(language, Some(Answer::Alive))),
                Action::Play(take) => events.push(Event::Take(take.id, Progress::Dropped)),
                Action::Speak(take) => events.push(Event::Take(take.id, Progress::Ended)),
                Action::Report(heard) => reports.push(heard),
                Action::Abandon(_) | Action::Stop => {}
            }
        }
    }
    assert_eq!(reports.last(), Some(&Heard::Done { script: 1, whole: true }));
}
