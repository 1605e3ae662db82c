//! The real `sayso run` in a real window, read through AT-SPI and worked with a pointer and keys.
//!
//! ```ignore
//! let window = Window::open(&station);
//! window.press("start");
//! window.scan(&ticket);
//! assert_eq!(window.wait_for("name").label, "Example");
//! ```
//!
//! With `SAYSO_TEST_PICTURES` set to a folder, each screen that a test acts on is saved there.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::fmt;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::Station;
use super::accessibility::Accessibility;
pub use super::accessibility::{Control, Role};
use super::display::{Display, Rect};
use super::sound::{Running, Sound};

/// How long the station ignores input after a change, unless it is set otherwise.
pub const GUARD: Duration = Duration::from_millis(400);
/// For a loaded machine.
const PATIENCE: Duration = Duration::from_secs(90);
/// Two colours of ui/theme.slint, for what is drawn and not told to AT-SPI.
const FOCUS: [u8; 3] = [0xb3, 0x3c, 0x00];
const SPOKEN: [u8; 3] = [0xff, 0xe9, 0xa8];

/// Everything in the window at one moment, in reading order.
#[derive(Clone, Default, PartialEq)]
pub struct Screen(pub Vec<Control>);

impl Screen {
    pub fn get(&self, id: &str) -> Option<&Control> {
        self.0.iter().find(|control| control.id == id)
    }

    pub fn has(&self, id: &str) -> bool {
        self.get(id).is_some()
    }

    /// Whether any label holds these words.
    pub fn shows(&self, words: &str) -> bool {
        self.0.iter().any(|control| control.label.contains(words))
    }

    /// The id of the item that is being asked.
    pub fn question(&self) -> Option<&str> {
        self.0.iter().find_map(|control| control.id.strip_prefix("question-"))
    }

    /// Every screen that any test comes to must be usable with a screen reader.
    fn assert_accessible(&self) {
        let mut ids = BTreeSet::new();
        for control in &self.0 {
            assert!(!matches!(control.role, Role::Other(_)), "{control:?} has no known role on\n{self}");
            if control.role != Role::Text {
                assert!(!control.label.is_empty(), "{control:?} has no label on\n{self}");
                assert!(
                    !control.id.is_empty() && ids.insert(&control.id),
                    "{control:?} has no id of its own on\n{self}"
                );
            }
        }
    }
}

impl fmt::Display for Screen {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|Control { id, label, role, selected, .. }| {
            writeln!(out, "  {id}: {role:?} {label:?}{}", if *selected { " (selected)" } else { "" })
        })
    }
}

pub struct Window {
    program: RefCell<Option<Running>>,
    command: Command,
    log: PathBuf,
    guard: Cell<Duration>,
    /// What was last seen, and since when nothing has happened.
    seen: RefCell<Screen>,
    still_since: Cell<Instant>,
    pictures: Cell<usize>,
    accessibility: Accessibility,
    pub display: Display,
}

impl Window {
    /// The station with no sound at all.
    pub fn open(station: &Station) -> Self {
        Self::start(station, station.command(&["run"]), Display::start(), None)
    }

    pub fn with_sound(station: &Station, sound: &Sound) -> Self {
        Self::start(station, station.command(&["run"]), Display::start(), Some(sound))
    }

    /// Runs any command that opens Sayso's window, on any X server, and waits for its first screen.
    pub fn start(station: &Station, mut command: Command, display: Display, sound: Option<&Sound>) -> Self {
        let accessibility = Accessibility::start();
        command.env("DISPLAY", display.name()).env("DBUS_SESSION_BUS_ADDRESS", accessibility.session_address());
        command.env_remove("WAYLAND_DISPLAY").env_remove("AT_SPI_BUS_ADDRESS");
        command.envs(sound.map_or_else(|| station.silence(), Sound::env));
        let mut window = Self {
            program: RefCell::new(None),
            command,
            log: station.path("window.log"),
            guard: Cell::new(GUARD),
            seen: RefCell::default(),
            still_since: Cell::new(Instant::now()),
            pictures: Cell::new(0),
            accessibility,
            display,
        };
        window.restart();
        window
    }

    /// Says that the station's guard is set to another time than [`GUARD`].
    pub fn guarded_for(self, guard: Duration) -> Self {
        self.guard.set(guard);
        self
    }

    /// Ends the program with SIGKILL.
    pub fn kill(&mut self) {
        let Some(id) = self.program.take().map(|program| program.0.id()) else { return };
        // A program under `Station::at` leaves these behind, and they would be in the way of the next with its id.
        for name in ["faketime_shm", "sem.faketime_sem"] {
            let _ = fs::remove_file(format!("/dev/shm/{name}_{id}"));
        }
    }

    /// Presses a key, and ends the program with SIGKILL this long after the X server has it.
    pub fn kill_after_key(&mut self, name: &str, delay: Duration) {
        let (pid, pause) = (self.process_id().to_string(), delay.as_secs_f64().to_string());
        // One xdotool does both, since starting a second would take longer than the write that is being raced.
        self.display.xdotool(&[
            "keydown",
            "--delay",
            "0",
            name,
            "sleep",
            &pause,
            "exec",
            "--sync",
            "sh",
            "-c",
            &format!("kill -9 {pid}"),
        ]);
        self.display.xdotool(&["keyup", name]);
        self.kill();
    }

    /// Kills the program if it runs, and starts it again.
    pub fn restart(&mut self) {
        self.kill();
        let log = File::options().create(true).append(true).open(&self.log).unwrap();
        self.command.stdin(Stdio::null()).stdout(log.try_clone().unwrap()).stderr(log);
        self.program.replace(Some(Running(self.command.spawn().unwrap())));
        self.seen.take();
        self.wait_until("the window opens", |_| self.display.focus_window());
    }

    pub fn process_id(&self) -> u32 {
        self.program.borrow().as_ref().expect("a running station").0.id()
    }

    /// Everything that the program has printed, over all its starts.
    pub fn log(&self) -> String {
        fs::read_to_string(&self.log).unwrap()
    }

    /// Whether the drawing thread is asleep a few frames from now.
    ///
    /// Slint announces new labels at once, but new controls only after it has drawn them. In between,
    /// AT-SPI shows a mixture of two screens.
    fn settles(&self) -> bool {
        std::thread::sleep(Duration::from_millis(40));
        let status = fs::read_to_string(format!("/proc/{}/status", self.process_id()));
        status.is_ok_and(|status| status.contains("State:\tS"))
    }

    /// Polls until `find` finds something on the screen.
    #[track_caller]
    pub fn find<T>(&self, what: &str, mut find: impl FnMut(&Screen) -> Option<T>) -> T {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(screen) = self.accessibility.read(|| self.settles()).map(Screen) {
                if *self.seen.borrow() != screen {
                    screen.assert_accessible();
                    self.seen.replace(screen.clone());
                    self.still_since.set(Instant::now());
                }
                if let Some(found) = find(&screen) {
                    return found;
                }
            }
            let ended = self.program.borrow_mut().as_mut().expect("a running station").0.try_wait().unwrap();
            assert!(ended.is_none(), "the station ended with {ended:?} before {what}\n{}", self.log());
            assert!(Instant::now() < deadline, "gave up waiting until {what}\n{}{}", self.seen.borrow(), self.log());
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    #[track_caller]
    pub fn wait_until(&self, what: &str, mut is_so: impl FnMut(&Screen) -> bool) -> Screen {
        self.find(what, |screen| is_so(screen).then(|| screen.clone()))
    }

    #[track_caller]
    pub fn screen(&self) -> Screen {
        self.wait_until("the window can be read", |_| true)
    }

    #[track_caller]
    pub fn wait_for(&self, id: &str) -> Control {
        self.find(&format!("`{id}` is there"), |screen| screen.get(id).cloned())
    }

    #[track_caller]
    pub fn wait_for_words(&self, words: &str) -> Screen {
        self.wait_until(&format!("`{words}` is shown"), |screen| screen.shows(words))
    }

    /// Where a control is, once it is there.
    #[track_caller]
    pub fn rect(&self, id: &str) -> Rect {
        // Slint hands a control's object on to another when it rebuilds them, so a place counts only when read twice.
        let mut last = None;
        self.find(&format!("`{id}` is there"), |screen| {
            let now = screen.get(id).and_then(|control| self.accessibility.rect(control));
            now.filter(|_| std::mem::replace(&mut last, now) == now)
        })
    }

    /// Every button's id and place.
    #[track_caller]
    pub fn buttons(&self) -> Vec<(String, Rect)> {
        self.find("the buttons can be read", |screen| {
            let buttons = screen.0.iter().filter(|control| control.role == Role::Button);
            buttons.map(|button| Some((button.id.clone(), self.accessibility.rect(button)?))).collect()
        })
    }

    fn colour_at(&self, x: i32, y: i32) -> [u8; 3] {
        self.display.pixels(Rect { x, y, width: 1, height: 1 })[0]
    }

    /// Which of these buttons is drawn with the focus ring around it, on the default panel.
    pub fn focus<'a>(&self, buttons: &'a [(String, Rect)]) -> Option<&'a str> {
        let is_ringed = |rect: Rect| {
            let (x, y) = rect.centre();
            // A neighbour's ring can pass by on one side.
            [(rect.x - 6, y), (x, rect.y - 6), (x, rect.y + rect.height + 5)]
                .iter()
                .all(|(x, y)| self.colour_at(*x, *y) == FOCUS)
        };
        buttons.iter().find(|(_, rect)| is_ringed(*rect)).map(|(id, _)| id.as_str())
    }

    /// The desk draws its ring inside the control.
    pub fn has_desks_ring(&self, id: &str) -> bool {
        let rect = self.rect(id);
        self.colour_at(rect.x + 1, rect.centre().1) == FOCUS
    }

    /// Which of these buttons is lit as the one that is being read out.
    pub fn being_read<'a>(&self, buttons: &'a [(String, Rect)]) -> Option<&'a str> {
        let is_lit = |rect: Rect| self.colour_at(rect.x + 12, rect.y + 12) == SPOKEN;
        buttons.iter().find(|(_, rect)| is_lit(*rect)).map(|(id, _)| id.as_str())
    }

    /// Waits out the guard. It is counted from when a change was seen, which is never before it happened.
    pub fn rest(&self) {
        std::thread::sleep(self.guard.get().saturating_sub(self.still_since.get().elapsed()));
    }

    fn act(&self, act: impl FnOnce(&Display)) {
        self.rest();
        if let Some(folder) = std::env::var_os("SAYSO_TEST_PICTURES") {
            let test = std::thread::current().name().unwrap_or_default().replace("::", "-");
            let number = self.pictures.replace(self.pictures.get() + 1);
            self.screenshot(&Path::new(&folder).join(format!("{test}-{number:03}.png")));
        }
        act(&self.display);
        self.still_since.set(Instant::now());
    }

    /// Clicks the middle of a control with the pointer, and does not wait for what it does.
    #[track_caller]
    pub fn click(&self, id: &str) {
        let place = self.rect(id).centre();
        self.act(|display| display.click(place));
    }

    /// Clicks a control, and gives the screen once it has changed.
    #[track_caller]
    pub fn press(&self, id: &str) -> Screen {
        self.click(id);
        self.changed(id)
    }

    /// Scrolls down a page of the desk until a control is in view.
    #[track_caller]
    pub fn scroll_to(&self, id: &str) {
        while self.screen().get(id).is_none() {
            self.press("scroll-down");
        }
    }

    /// Sends a key by its X name, such as `Return`, `space` or `3`, and does not wait for what it does.
    pub fn key(&self, name: &str) {
        self.act(|display| display.xdotool(&["key", name]));
    }

    /// Sends a key, and gives the screen once it has changed.
    #[track_caller]
    pub fn press_key(&self, name: &str) -> Screen {
        self.key(name);
        self.changed(name)
    }

    /// Types text and Enter in one burst, as a barcode scanner does.
    pub fn scan(&self, text: &str) {
        self.act(|display| display.xdotool(&["type", "--delay", "8", text]));
        self.display.xdotool(&["key", "Return"]);
    }

    /// The screen, once it differs from the one that was last seen.
    #[track_caller]
    pub fn changed(&self, cause: &str) -> Screen {
        let before = self.seen.borrow().clone();
        self.wait_until(&format!("`{cause}` changes the screen"), |screen| *screen != before)
    }

    pub fn screenshot(&self, path: &Path) {
        self.display.screenshot(path);
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.kill();
    }
}
