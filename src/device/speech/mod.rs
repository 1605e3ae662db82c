//! Says what is on the screen, without ever making the screen wait.
//!
//! One worker thread runs the pure `conductor`, which decides what is said next and keeps every deadline. Whatever
//! can block has a thread of its own that the worker never waits for: the `player`, which owns the `card` and plays
//! what `sources` finds, and a `link` to speech-dispatcher per language. Pico and Piper each run as an `engine`.

mod audio;
mod building;
mod card;
mod cards;
mod clips;
mod conductor;
pub mod engine;
mod espeak;
mod file;
mod heap;
mod link;
mod model;
mod player;
mod recordings;
mod relay;
mod rendered;
mod service;
mod sources;
mod stream;
mod take;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Instant;

use self::conductor::{Action, Conductor, Event, Means};
use self::link::{Common, Link, Order, Voices};
use self::player::Job;
use self::take::Wanted;
use crate::core::config::Config;
use crate::core::instrument::Language;
use crate::core::voice::{Heard, Preferences, Script, Voice};

pub use self::building::Recipe;
pub use self::cards::Cards;
pub use self::clips::{Clips, Origin};
pub use self::file::as_wav;
pub use self::heap::{give_back as give_back_memory, share as share_heap};
pub use self::model::Model;
pub use self::recordings::Installed;
pub use self::rendered::Rendered;
pub use self::take::{RATES, USUAL_RATE, is_sayable};

/// Listing the robot's voices keeps a core busy and leaves the heap full of holes, so the first screen is drawn before that.
const ROBOT_AFTER: std::time::Duration = std::time::Duration::from_millis(250);

/// What a station speaks with.
#[derive(Default)]
pub struct Setup {
    pub languages: Vec<Language>,
    pub preferences: Preferences,
    voices: PathBuf,
    cards: Cards,
    /// Where speech-dispatcher's sound comes out, if it does not play for itself.
    pipe: Option<PathBuf>,
    /// False in unit tests, whose program is no engine.
    has_pico: bool,
}

impl Setup {
    pub fn new(config: &Config, voices: PathBuf, preferences: Preferences) -> Self {
        let (languages, cards) = (config.languages.clone(), Cards::of(config));
        let pipe = std::env::var_os("SAYSO_SPEECH_PIPE").map(PathBuf::from);
        Self { languages, preferences, voices, cards, pipe, has_pico: true }
    }

    fn means(&self) -> Means {
        let has_clips = |language: &Language| {
            let clips = Clips::new(&self.voices, *language);
            Origin::ALL.iter().any(|origin| clips.any(*origin)) || Model::find(&self.voices, *language).is_some()
        };
        let all = || Language::ALL.iter().copied();
        Means {
            preferences: self.preferences.clone(),
            with_pico: all().filter(|language| self.has_pico && Voice::Pico.can_speak(*language)).collect(),
            with_clips: all().filter(has_clips).collect(),
            relayed: self.pipe.is_some(),
        }
    }
}

pub struct Speaker {
    events: Sender<Event>,
    player: Sender<Job>,
    standing_by: bool,
}

impl Speaker {
    /// Starts the worker and prepares a voice for each language. `report` is called on another thread.
    ///
    /// A script that ended with lines unsaid is said again, with new reports, if speech comes back before the next
    /// `say` or `hush`.
    pub fn start(setup: Setup, report: impl Fn(Heard) + Send + Sync + 'static) -> Self {
        let ((events, inbox), wanted) = (mpsc::channel(), Wanted::default());
        let player = player::start(&setup, wanted.clone(), events.clone());
        let (voices, pipe) = (Voices::default(), setup.pipe.clone());
        let common = Common { voices, wanted, events: events.clone(), player: player.clone(), pipe };
        spawn("speech", move || {
            let conductor = Conductor::new(&setup.languages, setup.means(), Instant::now() + ROBOT_AFTER);
            Worker { common, links: BTreeMap::new(), report: Box::new(report) }.run(conductor, &inbox);
        });
        Self { events, player, standing_by: false }
    }

    /// Stops whatever is being said, and says this.
    pub fn say(&self, script: Script) {
        let _ = self.events.send(Event::Say(script));
    }

    pub fn hush(&self) {
        let _ = self.events.send(Event::Hush);
    }

    /// While someone is at the station, the card stays open and Pico stays loaded.
    pub fn stand_by(&mut self, now: bool) {
        if std::mem::replace(&mut self.standing_by, now) != now {
            let _ = self.player.send(Job::StandBy(now));
        }
    }

    /// Lets another thread pass on what the clinic has chosen since the start.
    pub fn chooser(&self) -> impl Fn(Preferences) + Send + use<> {
        let events = self.events.clone();
        move |preferences| drop(events.send(Event::Choose(preferences)))
    }
}

impl Drop for Speaker {
    fn drop(&mut self) {
        let _ = self.events.send(Event::Quit);
    }
}

/// Carries out what the conductor decides.
struct Worker {
    common: Common,
    links: BTreeMap<Language, Link>,
    report: Box<dyn Fn(Heard) + Send>,
}

impl Worker {
    fn run(mut self, mut conductor: Conductor, inbox: &Receiver<Event>) {
        let mut event = Event::Time;
        loop {
            let last = event == Event::Quit;
            let now = Instant::now();
            conductor.update(event, now).into_iter().for_each(|action| self.act(action));
            if last {
                return;
            }
            event = match inbox.recv_timeout(conductor.patience(now)) {
                Ok(event) => event,
                Err(RecvTimeoutError::Timeout) => Event::Time,
                Err(RecvTimeoutError::Disconnected) => Event::Quit,
            };
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Report(heard) => (self.report)(heard),
            Action::Ask(language, question) => self.link(language).send(Order::Ask(question)),
            Action::Abandon(language) => drop(self.links.remove(&language)),
            Action::Speak(take) => {
                self.common.wanted.set(Some(take.id));
                self.link(take.language).send(Order::Speak(take));
            }
            Action::Play(take) => {
                self.common.wanted.set(Some(take.id));
                let _ = self.common.player.send(Job::Play(take));
            }
            Action::Stop => {
                self.common.wanted.set(None);
                self.links.values().for_each(|link| link.send(Order::Stop));
            }
        }
    }

    fn link(&mut self, language: Language) -> &Link {
        self.links.entry(language).or_insert_with(|| Link::start(language, self.common.clone()))
    }
}

/// Starts a thread that nobody joins. One that cannot start misses its deadlines, like one that is stuck.
fn spawn(name: &str, work: impl FnOnce() + Send + 'static) {
    if let Err(error) = thread::Builder::new().name(name.to_owned()).spawn(work) {
        tracing::error!("cannot start the thread {name}: {error}");
    }
}
