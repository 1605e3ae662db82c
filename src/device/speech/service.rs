//! What is known of speech-dispatcher, and what to ask it next. Pure.
//!
//! A link is asked one thing at a time, so nothing piles up behind a frozen daemon. After any failure no link speaks
//! until it has seen its voice listed again: a daemon that has lost its synthesiser reads out a technical message.
//!
//! No link connects while another speaks. `tts` takes two locks in one order to connect and in the other to report on a
//! line, and if the two meet, every link is stuck for good.

use std::time::{Duration, Instant};

use super::conductor::Action;
use crate::core::instrument::Language;
use crate::core::voice::Health;

/// How long the daemon may take over anything but a listing.
pub const ANSWER_WITHIN: Duration = Duration::from_secs(5);
const LIST_WITHIN: Duration = Duration::from_secs(60);
const PING_EVERY: Duration = Duration::from_secs(3);
const FIRST_RETRY: Duration = Duration::from_millis(250);
const SLOWEST_RETRY: Duration = Duration::from_secs(5);
/// libspeechd can miss its own wake-up when the daemon dies in the middle of a call, and then never returns.
const ABANDON_AFTER: Duration = Duration::from_secs(120);
/// An abandoned thread may stay for good, so their number is bounded.
const SPARE_THREADS: u8 = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    /// Connect, unless the connection still works.
    Open,
    /// Take the voice for the link's language.
    Choose,
    Ping,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Alive,
    /// The link has its voice if its language is among these.
    Speaks(Vec<Language>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Readiness {
    Ready,
    /// Worth waiting for.
    Soon,
    Unable,
}

struct LinkState {
    language: Language,
    checked: bool,
    /// The open question, and when it is given up.
    asked: Option<(Question, Instant)>,
    /// The open question is from before a failure, so its answer proves nothing.
    outdated: bool,
}

pub struct Service {
    links: Vec<LinkState>,
    /// Unknown until the first listing.
    speaks: Option<Vec<Language>>,
    down: bool,
    /// When to check a link, and when to ping.
    check_at: Instant,
    ping_at: Instant,
    retry: Duration,
    spare_threads: u8,
}

impl Service {
    pub fn new(now: Instant) -> Self {
        let (retry, spare_threads) = (FIRST_RETRY, SPARE_THREADS);
        Self { links: Vec::new(), speaks: None, down: false, check_at: now, ping_at: now, retry, spare_threads }
    }

    pub fn add(&mut self, language: Language) {
        if self.links.iter().all(|link| link.language != language) {
            self.links.push(LinkState { language, checked: false, asked: None, outdated: false });
        }
    }

    pub fn readiness(&self, language: Language) -> Readiness {
        if self.down || self.lacks(language) {
            Readiness::Unable
        } else if self.links.iter().any(|link| link.language == language && link.checked) && !self.is_connecting() {
            Readiness::Ready
        } else {
            Readiness::Soon
        }
    }

    fn is_connecting(&self) -> bool {
        self.links.iter().any(|link| matches!(link.asked, Some((Question::Open, _))) && !link.outdated)
    }

    fn lacks(&self, language: Language) -> bool {
        self.speaks.as_ref().is_some_and(|speaks| !speaks.contains(&language))
    }

    pub fn health(&self) -> Health {
        let languages = self.links.iter().map(|link| link.language);
        match self.speaks {
            _ if self.down => Health::Silent,
            None => Health::Starting,
            Some(_) => Health::Working { lacking: languages.filter(|&language| self.lacks(language)).collect() },
        }
    }

    /// Whether a question is still unanswered.
    pub fn is_waiting(&self) -> bool {
        self.links.iter().any(|link| link.asked.is_some())
    }

    pub fn fail(&mut self, now: Instant) {
        for link in &mut self.links {
            link.checked = false;
            if let (Some((_, deadline)), false) = (&mut link.asked, link.outdated) {
                (*deadline, link.outdated) = (now + ABANDON_AFTER, true);
            }
        }
        (self.down, self.check_at) = (true, now + self.retry);
        self.retry = SLOWEST_RETRY.min(self.retry * 2);
    }

    pub fn answered(&mut self, language: Language, answer: Option<Answer>, now: Instant, actions: &mut Vec<Action>) {
        let Some(link) = self.links.iter_mut().find(|link| link.language == language) else { return };
        let Some((question, _)) = link.asked.take() else { return };
        if std::mem::take(&mut link.outdated) {
            self.check_at = self.check_at.min(now + FIRST_RETRY);
            return;
        }
        match answer {
            None => self.fail(now),
            Some(Answer::Alive) if question == Question::Open => link.ask(Question::Choose, now, actions),
            Some(Answer::Alive) => {}
            Some(Answer::Speaks(languages)) => {
                link.checked = true;
                (self.speaks, self.down, self.retry) = (Some(languages), false, FIRST_RETRY);
                // The daemon answers again, so a link that is still waiting for the old one is stuck.
                let outdated = self.links.iter_mut().filter(|link| link.outdated);
                for (_, deadline) in outdated.filter_map(|link| link.asked.as_mut()) {
                    *deadline = (*deadline).min(now + ANSWER_WITHIN);
                }
            }
        }
    }

    /// Does what is due. Links are checked one at a time, starting with the language that is `needed`.
    pub fn poll(&mut self, needed: Option<Language>, speaking: bool, now: Instant, actions: &mut Vec<Action>) {
        let late = |link: &LinkState| link.asked.is_some_and(|(_, deadline)| deadline <= now);
        if self.links.iter().any(|link| late(link) && !link.outdated) {
            self.fail(now);
        }
        for link in self.links.iter_mut().filter(|link| late(link)) {
            if self.spare_threads > 0 {
                self.spare_threads -= 1;
                (link.asked, link.outdated) = (None, false);
                actions.push(Action::Abandon(link.language));
            }
        }
        let checking = self.links.iter().any(|link| !link.checked && link.asked.is_some() && !link.outdated);
        if !checking && !speaking && self.check_at <= now {
            let unchecked = self.links.iter_mut().filter(|link| !link.checked && link.asked.is_none());
            if let Some(link) = unchecked.min_by_key(|link| Some(link.language) != needed) {
                link.ask(Question::Open, now, actions);
            }
        }
        if self.ping_at <= now {
            self.ping_at = now + PING_EVERY;
            if let Some(link) = self.links.iter_mut().find(|link| link.checked && link.asked.is_none()) {
                link.ask(Question::Ping, now, actions);
            }
        }
    }

    /// The times at which `poll` may have something to do. Some may be past.
    pub fn times(&self) -> impl Iterator<Item = Instant> {
        self.links.iter().filter_map(|link| Some(link.asked?.1)).chain([self.check_at, self.ping_at])
    }
}

impl LinkState {
    fn ask(&mut self, question: Question, now: Instant, actions: &mut Vec<Action>) {
        let within = if question == Question::Choose { LIST_WITHIN } else { ANSWER_WITHIN };
        self.asked = Some((question, now + within));
        actions.push(Action::Ask(self.language, question));
    }
}
