//! One browser's desk: the core's state, a connection to the store, and a folder in place of a USB drive.

use std::fs::File;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use hyper::body::Bytes;
use tempfile::TempDir;

use crate::core::desk::view::View;
use crate::core::desk::{Desk, Effect, Event, Misses};
use crate::core::instrument::Language;
use crate::core::record::StaffId;
use crate::core::refusal::Refusal;
use crate::core::voice::Health;
use crate::core::web::Room;
use crate::service::browsers::{self, Gate};
use crate::service::drive::upload;
use crate::service::staff;
use crate::service::station::{Changes, Opener, Station};
use crate::shell::worker;

/// A locked desk that its browser has not asked for in this time is put away.
const LEFT_AFTER: Duration = Duration::from_secs(120);

/// A page that a press has just led to is not read from the store again before it is shown.
const FRESH_FOR: Duration = Duration::from_millis(900);

/// What the desks of all browsers have in common.
pub struct Shared {
    pub opener: Opener,
    pub started: Instant,
    pub used: Box<dyn Fn() + Send + Sync>,
    pub restart: Box<dyn Fn() + Send + Sync>,
    /// A desk holds it for as long as it tries a PIN, so that several browsers guess no faster than one.
    pub misses: Mutex<Misses>,
    pub screen: Mutex<(Room, Health)>,
}

/// A file that waits to be downloaded, until the next press.
#[derive(Clone)]
pub struct Saved {
    pub name: String,
    pub token: String,
    pub file: Arc<File>,
}

impl Saved {
    pub fn is_printable(&self) -> bool {
        self.name.ends_with(".pdf")
    }
}

pub struct BrowserDesk {
    shared: Arc<Shared>,
    pub desk: Desk,
    station: Station,
    _folder: TempDir,
    /// The cookie that a request must bring. Signing in changes it.
    pub secret: String,
    pub view: View,
    /// Stands for this view. A press must name it, so none is forged, repeated, or lands on a row that has moved.
    pub turn: String,
    pub room: Room,
    pub saved: Option<Saved>,
    pub last_asked_for: Instant,
    changes: Changes,
    acted: Option<Instant>,
    /// Those whom the locked desk offers to sign in.
    staff: Vec<StaffId>,
}

impl BrowserDesk {
    pub fn open(shared: &Arc<Shared>, browser: &str, language: Language) -> Result<Self> {
        let folder = tempfile::Builder::new().prefix("sayso-browser-").tempdir()?;
        let station = shared.opener.in_browser(browser, folder.path()).open()?;
        let mut opened = Self {
            shared: shared.clone(),
            desk: Desk::new(station.config.clone()),
            changes: station.changes()?,
            staff: staff_of(&station)?,
            station,
            _folder: folder,
            secret: Gate::secret()?,
            view: View::default(),
            turn: String::new(),
            room: Room::default(),
            saved: None,
            acted: None,
            last_asked_for: Instant::now(),
        };
        opened.handle(Event::Open(language))?;
        opened.catch_up()?;
        Ok(opened)
    }

    pub fn is_left(&self) -> bool {
        !self.desk.is_signed_in() && self.last_asked_for.elapsed() > LEFT_AFTER
    }

    /// Takes in what has happened meanwhile. It fails where the database has been replaced or found damaged.
    pub fn catch_up(&mut self) -> Result<()> {
        ensure!(self.station.is_current(), Refusal::Damaged);
        let (room, speech) = self.shared.screen.lock().unwrap_or_else(PoisonError::into_inner).clone();
        self.room = browsers::room(&self.station, room)?;
        self.handle(Event::Speech(speech))?;
        self.handle(Event::Tick)?;
        let changes = self.station.changes()?;
        if self.changes.by_others != changes.by_others {
            self.handle(Event::Recheck)?;
            if self.acted.is_none_or(|acted| acted.elapsed() >= FRESH_FOR) {
                self.changes = changes;
                self.handle(Event::Exchanged)?;
            }
        }
        if !self.desk.is_signed_in() && self.desk.depth() == 0 {
            let staff = staff_of(&self.station)?;
            if std::mem::replace(&mut self.staff, staff) != self.staff {
                self.handle(Event::Open(self.desk.language()))?;
            }
        }
        let view = self.desk.view();
        if view != self.view { self.begin_turn(view) } else { Ok(()) }
    }

    /// Does what a person did on the page that they were shown.
    pub fn act(&mut self, event: Event) -> Result<()> {
        ensure!(self.station.is_current(), Refusal::Damaged);
        self.saved = None;
        // What is late or comes from someone who has been removed finds the desk locked, and is not tried there.
        if !self.handle(Event::Tick)? && !self.handle(Event::Recheck)? {
            self.handle(event)?;
        }
        // The time that a long export took is not idleness.
        self.handle(Event::Stirred)?;
        if let Some((name, file)) = upload::take_saved(&self.station) {
            self.saved = Some(Saved { name, token: Gate::secret()?, file: Arc::new(file) });
        }
        if self.desk.is_signed_in() {
            (self.shared.used)();
        }
        self.acted = Some(Instant::now());
        self.begin_turn(self.desk.view())
    }

    /// Someone is still reading.
    pub fn stir(&mut self) -> Result<()> {
        self.handle(Event::Tick).and_then(|_| self.handle(Event::Stirred)).map(drop)
    }

    pub fn receive(&mut self, files: Result<Vec<(String, Bytes)>, Refusal>) -> Result<()> {
        let received = files.map_err(Into::into).and_then(|files| upload::receive(&self.station, &files));
        self.act(Event::Uploaded(received.map_err(Into::into)))
    }

    fn begin_turn(&mut self, view: View) -> Result<()> {
        (self.view, self.turn) = (view, Gate::secret()?);
        Ok(())
    }

    /// Says whether the desk was locked. Nothing of the sign-in is then left, not even its files.
    fn handle(&mut self, event: Event) -> Result<bool> {
        let (shared, was_signed_in) = (self.shared.clone(), self.desk.is_signed_in());
        let may_guess = !was_signed_in && !matches!(event, Event::Speech(_) | Event::Stirred);
        let mut misses = may_guess.then(|| shared.misses.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(misses) = &misses {
            self.desk.misses.clone_from(misses);
        }
        let is_locked = self.carry_out(event);
        if let Some(mut misses) = misses.take() {
            misses.clone_from(&self.desk.misses);
        }
        if is_locked {
            let browser = self.station.config.browser.clone().unwrap_or_default();
            let (secret, last_asked_for) = (self.secret.clone(), self.last_asked_for);
            *self = Self::open(&shared, &browser, self.desk.language())?;
            (self.secret, self.last_asked_for) = (secret, last_asked_for);
        } else if self.desk.is_signed_in() && !was_signed_in {
            self.secret = Gate::secret()?;
        }
        Ok(is_locked)
    }

    fn carry_out(&mut self, event: Event) -> bool {
        let (mut events, mut is_locked) = (vec![event], false);
        while let Some(event) = events.pop() {
            for effect in self.desk.update(event, self.shared.started.elapsed()) {
                match effect {
                    Effect::Ask { request, what } => events.push(worker::for_browser(&mut self.station, request, what)),
                    Effect::Close(_) => is_locked = true,
                    Effect::Restart => {
                        (self.shared.restart)();
                        is_locked = true;
                    }
                    Effect::Say(_) => {}
                }
            }
        }
        is_locked
    }
}

fn staff_of(station: &Station) -> Result<Vec<StaffId>> {
    Ok(staff::names(station)?.iter().map(|member| member.id).collect())
}

impl Drop for BrowserDesk {
    fn drop(&mut self) {
        self.station.let_go_if_replaced();
    }
}
