//! A station with a real store and real speech, and a patient who is timed on it.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use crate::ear::Ear;
use crate::glass::Glass;
use crate::process::{self, Process, Thread, moment_when};
use crate::report::Samples;
use crate::support::display::Rect;
use crate::support::patient::way_on;
use crate::support::postgres::Postgres;
use crate::support::sound::{Sound, wait_until};
use crate::support::web::{Client, free_port};
use crate::support::window::Window;
use crate::support::{PIN, Station, csv_rows};

const SETTINGS: &str = "[access]\nguard_ms = 0\n";
const INSTRUMENT: &str = "saqol-39g";
pub const ITEMS: usize = 39;
/// The fill of a chosen answer, from ui/theme.slint.
const CHOSEN: [u8; 3] = [0x0b, 0x4f, 0x5c];
/// Long enough for the finger-down state to be drawn.
const FINGER_DOWN: Duration = Duration::from_millis(60);

/// One screen of a sitting: the answer to choose, if it asks for one, and the way on.
struct Step {
    answer: Option<(usize, Rect)>,
    forward: (String, Rect),
    is_item: bool,
}

pub struct Route(Vec<Step>);

/// The time from lifting the finger until the pixels change, and the part of it that is work.
#[derive(Default)]
pub struct Response {
    pub whole: Samples,
    pub work: Samples,
}

impl Response {
    fn add(&mut self, whole: Duration, work: Duration) {
        self.whole.add_time(whole);
        self.work.add_time(work);
    }
}

#[derive(Default)]
pub struct Timings {
    pub tap: Response,
    pub next: Response,
    pub stored: Samples,
    pub speech: Samples,
}

pub struct Sayso {
    station: Station,
    pub sound: Sound,
}

/// The English model, with every line rendered. That takes minutes, so the voices are kept for the next run.
fn add_natural_voice(station: &Station) {
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench-voices");
    fs::create_dir_all(&kept).unwrap();
    std::os::unix::fs::symlink(&kept, station.path("data/voices")).unwrap();
    if !kept.join("en/model").exists() {
        station.ok(&["voice", "get", "en"]);
    }
    station.ok(&["voice", "render"]);
}

impl Sayso {
    pub fn install() -> Self {
        // Under `target`, because the system's temporary folder may be in memory, where a sync is free.
        let station = Station::under(Path::new(env!("CARGO_TARGET_TMPDIR")));
        station.write("data/station.toml", SETTINGS);
        station.ok(&["patient", "add", "P1"]);
        let station = station.with_staff();
        add_natural_voice(&station);
        let mut sound = Sound::without_daemon();
        sound.start_daemon_with_every_voice();
        Self { station, sound }
    }

    pub fn with_server(&self, measure: impl FnOnce()) {
        let server = Postgres::start();
        self.station.write("data/station.toml", format!("{SETTINGS}[sync]\nurl = '{}'\n", server.url("hall")));
        self.station.ok(&["sync"]);
        measure();
        self.station.write("data/station.toml", SETTINGS);
    }

    /// Fills the store, and gives the port at which the station will serve its desk.
    pub fn serve_years(&self, sittings: usize) -> u16 {
        let port = free_port();
        self.station.fill_with_years(sittings);
        // With names that have no clip yet, the voice would be rendered throughout.
        self.station.ok(&["voice", "render"]);
        self.station.write("data/station.toml", format!("{SETTINGS}[web]\nlisten = '127.0.0.1:{port}'\n"));
        port
    }

    /// In a browser that is paired for this.
    pub fn sign_in(&self, port: u16) -> Client {
        // One address may try five codes in ten seconds.
        std::thread::sleep(Duration::from_secs(2));
        let mut client = Client::paired(&self.station, port, "Example");
        client.enter(PIN);
        client
    }

    pub fn daemon(&self) -> u32 {
        self.sound.daemon_id()
    }

    fn ticket(&self) -> String {
        self.station.ticket("P1", INSTRUMENT, "en")
    }

    fn results(&self) -> usize {
        csv_rows(&self.station.ok(&["results", "--patient", "P1", "--format", "csv"])).len()
    }

    /// Each file in the data folder, with its length and the time of its last change.
    pub fn files(&self) -> BTreeSet<(PathBuf, u64, SystemTime)> {
        let entries = fs::read_dir(self.station.data()).unwrap().map(Result::unwrap);
        let files = entries.map(|entry| (entry.path(), entry.metadata().unwrap()));
        files.map(|(path, file)| (path, file.len(), file.modified().unwrap())).collect()
    }

    /// Finds the controls of one sitting through AT-SPI, so that the timed ones need no screen reader.
    pub fn rehearse(&self) -> Route {
        let window = Window::open(&self.station).unguarded();
        let (mut screen, mut steps, mut answer) = (window.arrive(&self.ticket()), Vec::new(), None);
        // Never the worst answer, after which a rule may pass over items.
        while let Some(id) = way_on(&screen, |_| 2 + steps.len() % 4) {
            let rect = window.rect(&id);
            match id.strip_prefix("answer-") {
                Some(card) => answer = Some((card.parse().unwrap(), rect)),
                None => {
                    let is_item = screen.question().is_some_and(|item| item != "practice");
                    steps.push(Step { answer: answer.take(), forward: (id.clone(), rect), is_item });
                }
            }
            screen = window.press(&id);
        }
        steps.push(Step { answer: None, forward: ("finish".to_owned(), window.rect("finish")), is_item: false });
        assert_eq!(steps.iter().filter(|step| step.is_item).count(), ITEMS);
        Route(steps)
    }

    pub fn launch(&self, glass: &Glass) -> Process {
        let mut command = self.station.command(&["run"]);
        command.envs(self.sound.env()).env("DISPLAY", glass.display.name()).env_remove("AT_SPI_BUS_ADDRESS");
        command.env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", self.station.path("no-bus").display()));
        Process::start(&mut command, &self.station.path("log"))
    }

    /// Starts the station, and waits until it has its voices.
    pub fn open<'a>(&'a self, glass: &'a Glass) -> Open<'a> {
        glass.wait_until_blank();
        let (results_before, program) = (self.results(), self.launch(glass));
        glass.wait_until_drawn();
        wait_until("the window has the keyboard", || glass.display.focus_window());
        process::wait_until_quiet(&[program.id(), self.daemon()]);
        let (drawing, storing) = (Thread::main(program.id()), Thread::named(program.id(), "store"));
        Open { sayso: self, glass, program, drawing, storing, results_before }
    }
}

pub struct Open<'a> {
    sayso: &'a Sayso,
    glass: &'a Glass,
    program: Process,
    drawing: Thread,
    storing: Thread,
    results_before: usize,
}

impl Open<'_> {
    pub fn id(&self) -> u32 {
        self.program.id()
    }

    pub fn megabytes(&self) -> f64 {
        process::wait_until_quiet(&[self.id()]);
        process::megabytes(self.id())
    }

    /// Input is sent blind, so this is the proof that it arrived.
    pub fn check_results(&self, sittings: usize) {
        assert_eq!(self.sayso.results() - self.results_before, sittings, "not every sitting was finished");
    }

    /// Waits until all input is handled and stored. The frame may be yet to come.
    fn settle(&self) {
        self.glass.deliver();
        let used = || (self.drawing.cpu(), self.storing.cpu());
        moment_when("the station rests", || {
            let before = used();
            let is_idle = || self.drawing.awaits_events();
            is_idle() && self.storing.is_asleep() && is_idle() && used() == before
        });
    }

    fn type_keys(&self, keys: &str) {
        self.glass.type_keys(keys);
        // The store's thread also sleeps while another holds the heap's lock, and a key that came then would be ignored.
        self.settle();
        moment_when("every thread rests", || process::all_asleep(self.id()));
        self.settle();
    }

    /// As fast as the station takes them, so not every screen is drawn.
    pub fn sit_by_keys(&self, route: &Route) {
        self.type_keys(&format!("{}\n", self.sayso.ticket()));
        for step in &route.0 {
            let card = step.answer.map(|(card, _)| card).or((step.forward.0 == "yes").then_some(1));
            self.type_keys(&format!("{}\n", card.map(|card| card.to_string()).unwrap_or_default()));
        }
    }

    fn put_finger_on(&self, control: Rect) {
        self.glass.press(control.centre());
        std::thread::sleep(FINGER_DOWN);
        self.settle();
    }

    fn tap(&self, control: Rect) {
        self.put_finger_on(control);
        self.glass.release();
        self.settle();
        std::thread::sleep(FINGER_DOWN);
    }

    pub fn sit_by_touch(&self, route: &Route, ear: &Ear, timings: &mut Timings) {
        self.type_keys(&format!("{}\n", self.sayso.ticket()));
        std::thread::sleep(FINGER_DOWN);
        for Step { answer, forward: (_, forward), is_item } in &route.0 {
            match answer {
                Some((_, card)) if *is_item => self.time_item(*card, *forward, ear, timings),
                _ => answer.iter().map(|(_, card)| card).chain([forward]).for_each(|control| self.tap(*control)),
            }
        }
    }

    fn time_item(&self, card: Rect, next: Rect, ear: &Ear, timings: &mut Timings) {
        let is_chosen = || self.glass.colour_at((card.x + 6, card.centre().1)) == CHOSEN;

        self.put_finger_on(card);
        assert!(!is_chosen(), "an answer is chosen before the finger lifts");
        let (cpu, lifted) = (self.drawing.cpu(), Instant::now());
        self.glass.release();
        let shown = moment_when("the answer shows as chosen", is_chosen);
        self.settle();
        timings.tap.add(shown - lifted, self.drawing.cpu() - cpu);

        // The tap has stopped the reading, so the next sound belongs to the next screen.
        ear.wait_for_silence(Duration::from_millis(100));
        self.put_finger_on(next);
        let (store_cpu, lifted) = (self.storing.cpu(), Instant::now());
        self.glass.release();
        let stored = moment_when("the answer is stored", || self.storing.cpu() > store_cpu && self.storing.is_asleep());
        let cpu = self.drawing.cpu();
        let shown = moment_when("the next screen shows", || !is_chosen());
        self.settle();
        timings.stored.add_time(stored - lifted);
        timings.next.add(shown - lifted, (stored - lifted) + (self.drawing.cpu() - cpu));
        // Speech that comes before the frame counts as no delay.
        timings.speech.add_time(ear.onset(lifted).saturating_duration_since(shown));
    }
}
