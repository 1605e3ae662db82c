//! Says what is on the screen, without ever making the screen wait.
//!
//! One worker thread runs the pure `conductor`, which decides what is said next and keeps every deadline. Whatever
//! can block has a thread of its own that the worker never waits for: the `player` of clips, which come first, and
//! a `link` to speech-dispatcher per language. Clips are made by `piper` or from a person's `recordings`.

mod audio;
mod clips;
mod conductor;
mod heap;
mod link;
mod piper;
mod player;
mod recordings;
mod service;
mod take;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Instant;

use self::conductor::{Action, Conductor, Event};
use self::link::{Link, Order, Voices};
use self::take::{Take, Wanted};
use crate::core::instrument::Language;
use crate::core::voice::{Heard, Script};

pub use self::clips::{Clips, Origin};
pub use self::piper::Recipe;
pub use self::recordings::Installed;
pub use self::take::{RATES, USUAL_RATE, is_sayable};

pub struct Speaker {
    events: Sender<Event>,
}

impl Speaker {
    /// Starts the worker and prepares a voice for each language. `report` is called on another thread.
    ///
    /// A script that ended with lines unsaid is said again, with new reports, if speech comes back before the next
    /// `say` or `hush`.
    pub fn start(languages: &[Language], voices: PathBuf, report: impl Fn(Heard) + Send + Sync + 'static) -> Self {
        heap::share();
        let (events, inbox) = mpsc::channel();
        let (languages, own_events, report) = (languages.to_vec(), events.clone(), Box::new(report));
        spawn("speech", move || {
            let with_clips = Language::ALL.iter().copied().filter(|&language| Clips::new(&voices, language).any());
            let conductor = Conductor::new(&languages, with_clips.collect(), Instant::now());
            let wanted = Wanted::default();
            let player = player::start(voices, wanted.clone(), own_events.clone());
            Worker { events: own_events, player, links: BTreeMap::new(), voices: Voices::default(), wanted, report }
                .run(conductor, &inbox);
        });
        Self { events }
    }

    /// Stops whatever is being said, and says this.
    pub fn say(&self, script: Script) {
        let _ = self.events.send(Event::Say(script));
    }

    pub fn hush(&self) {
        let _ = self.events.send(Event::Hush);
    }
}

impl Drop for Speaker {
    fn drop(&mut self) {
        let _ = self.events.send(Event::Quit);
    }
}

/// Carries out what the conductor decides.
struct Worker {
    events: Sender<Event>,
    player: Sender<Take>,
    links: BTreeMap<Language, Link>,
    voices: Voices,
    wanted: Wanted,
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
                self.wanted.set(Some(take.id));
                self.link(take.language).send(Order::Speak(take));
            }
            Action::Play(take) => {
                self.wanted.set(Some(take.id));
                let _ = self.player.send(take);
            }
            Action::Stop => {
                self.wanted.set(None);
                self.links.values().for_each(|link| link.send(Order::Stop));
            }
        }
    }

    fn link(&mut self, language: Language) -> &Link {
        let start = || Link::start(language, self.voices.clone(), self.wanted.clone(), self.events.clone());
        self.links.entry(language).or_insert_with(start)
    }
}

/// Starts a thread that nobody joins. One that cannot start misses its deadlines, like one that is stuck.
fn spawn(name: &str, work: impl FnOnce() + Send + 'static) {
    if let Err(error) = thread::Builder::new().name(name.to_owned()).spawn(work) {
        tracing::error!("cannot start the thread {name}: {error}");
    }
}
