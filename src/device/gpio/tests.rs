use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::*;
use crate::core::app::{App, Effect, Event};
use crate::core::config::Config;
use crate::core::instrument::{How, Language};
use crate::core::kiosk;
use crate::core::record::Filter;
use crate::core::record::{Details, Mode, Order};
use crate::core::screen::{Control, Style};
use crate::storage::data_folder::DataFolder;
use crate::storage::store::Store;

const WIRING: &str = "[gpio]\nanswers = [5, 6, 13, 19, 26, 12]\nnext = 16\nback = 20\nrepeat = 21\nhelp = 22\n\
                      move = 23\nselect = 24\nlamp = 17\n";
const ANSWERS: [u8; 5] = [5, 6, 13, 19, 26];
const NEXT: u8 = 16;
const BACK: u8 = 20;
const HELP: u8 = 22;
/// Taken by something else on the fake board.
const BUSY: u8 = 12;
const PATIENCE: Duration = Duration::from_secs(60);

type Interrupts = Arc<Mutex<BTreeMap<u8, Box<dyn FnMut() + Send>>>>;

struct Fake {
    interrupts: Interrupts,
    levels: mpsc::Sender<(u8, bool)>,
}

impl Board for Fake {
    fn watch(&mut self, pin: GpioPin, pressed: Box<dyn FnMut() + Send>) -> Result<()> {
        anyhow::ensure!(pin.0 != BUSY, "the pin is busy");
        self.interrupts.lock().unwrap().insert(pin.0, pressed);
        Ok(())
    }

    fn drive(&mut self, pin: GpioPin, high: bool) -> Result<()> {
        Ok(self.levels.send((pin.0, high))?)
    }
}

/// The real core and store, with a patient handed over and a fake board.
struct Wired {
    app: App,
    store: Store,
    header: Header,
    interrupts: Interrupts,
    inputs: mpsc::Receiver<Input>,
    levels: mpsc::Receiver<(u8, bool)>,
    now: Duration,
    _folder: tempfile::TempDir,
}

fn configured(text: &str) -> (tempfile::TempDir, Result<Config>) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("station.toml"), text).unwrap();
    let config = Config::parse(text, &folder.path().join("station.toml"));
    (folder, config)
}

impl Wired {
    fn start() -> Self {
        let (folder, config) = configured(WIRING);
        let (data, config) = (DataFolder { dir: folder.path().to_owned() }, Arc::new(config.unwrap()));
        let store = data.open().unwrap();
        let patient = store.add_patient(Details { code: "EXAMPLE".to_owned(), ..Details::default() }).unwrap();
        let order = Order { instrument: "saqol-39g".into(), language: Language::ALL[0], mode: Mode::Alone };
        let ticket = store.issue_ticket(patient.id, &[order], 1).unwrap();
        let visit = store.visit(ticket.id, &data.library().unwrap()).unwrap();

        let ((lamp, levels), (sender, inputs)) = (mpsc::channel(), mpsc::channel());
        let interrupts = Interrupts::default();
        let board = Fake { interrupts: interrupts.clone(), levels: lamp };
        let header = Header::start(&config.gpio, || Ok(Some(board)), move |input| sender.send(input).unwrap());
        // The lamp is put out once the buttons are watched.
        assert_eq!(levels.recv_timeout(PATIENCE), Ok((17, false)));
        let (app, now) = (App::new(&config), Duration::ZERO);
        let mut wired = Self { app, store, header, interrupts, inputs, levels, now, _folder: folder };
        wired.handle(Event::Kiosk(kiosk::Event::Open(Some(Box::new(visit)))));
        wired
    }

    fn handle(&mut self, event: Event) {
        for effect in self.app.update(event, self.now) {
            if let Effect::Kiosk(kiosk::Effect::Save { request, progress }) = effect {
                self.store.save(&progress).unwrap();
                self.handle(Event::Kiosk(kiosk::Event::Saved { request, durable: true }));
            }
        }
        self.header.light(self.app.kiosk.lamp());
    }

    fn press_after(&mut self, ms: u64, pin: u8) {
        self.now += Duration::from_millis(ms);
        self.interrupts.lock().unwrap().get_mut(&pin).unwrap()();
        self.handle(Event::Wired(self.inputs.try_recv().unwrap()));
    }

    fn press(&mut self, pin: u8) {
        self.press_after(1000, pin);
    }
}

#[test]
fn a_whole_sitting_by_buttons_alone() {
    let (mut wired, mut given) = (Wired::start(), Vec::new());
    wired.press(ANSWERS[0]);
    for screens in 0.. {
        assert!(screens < 100, "the sitting does not end");
        let scene = wired.app.kiosk.scene().clone();
        if scene.cards().any(|card| card.style == Style::Answer) {
            wired.press(ANSWERS[screens % 5]);
            let item = scene.blocks.iter().find_map(|block| block.id.strip_prefix("question-")).unwrap();
            given.extend((item != "practice").then(|| (item.to_owned(), screens % 5)));
        }
        wired.press(NEXT);
        if scene.button(Control::Finish).is_some() {
            break;
        }
    }
    assert!(wired.app.kiosk.is_vacant());
    let sitting = wired.store.sittings(&Filter::default()).unwrap().remove(0);
    let definition = &sitting.edition.definition;
    let asked = definition.items().filter(|item| sitting.answers[&item.id].how != How::Rule);
    let stored = asked.map(|item| {
        let chosen = definition.chosen(item, &sitting.answers);
        (item.id.to_string(), definition.set_of(item).shown().position(|choice| Some(choice) == chosen).unwrap())
    });
    assert_eq!(stored.collect::<Vec<_>>(), given);
    assert!(sitting.finished.is_some());
}

#[test]
fn the_lamp_is_lit_while_help_is_wanted_and_is_out_when_the_station_ends() {
    let mut wired = Wired::start();
    wired.press(ANSWERS[0]);
    for (pin, lit) in [(HELP, true), (NEXT, false), (HELP, true)] {
        wired.press(pin);
        assert_eq!(wired.levels.recv_timeout(PATIENCE), Ok((17, lit)));
    }
    drop(wired.header);
    assert_eq!(wired.levels.iter().collect::<Vec<_>>(), [(17, false)]);
}

#[test]
fn a_trembling_hand_presses_a_button_once() {
    let mut wired = Wired::start();
    wired.press(ANSWERS[0]);
    wired.press(NEXT);
    let before = wired.app.kiosk.screen_number();
    (0..10).for_each(|_| wired.press_after(200, BACK));
    assert_eq!(wired.app.kiosk.screen_number(), before);
    wired.press(BACK);
    (0..10).for_each(|_| wired.press_after(200, BACK));
    assert_eq!(wired.app.kiosk.screen_number(), before + 1);
}

#[test]
fn two_wired_switches_move_and_select() {
    let mut wired = Wired::start();
    wired.press(23);
    wired.press_after(200, 23);
    assert_eq!(wired.app.kiosk.focus(), Some(Control::No));
    wired.press(24);
    assert!(wired.app.kiosk.is_vacant());
}

#[test]
fn a_wrong_pin_is_named_by_its_line() {
    for (text, problem) in [
        ("[gpio]\nlamp = 6\nanswers = [5,\n  6]", "station.toml:4: GPIO 6 is already used on line 2"),
        ("[gpio]\nanswers = [5, 5]", "station.toml:2: GPIO 5 is already used on line 2"),
        ("[gpio]\nnext = 4\nback = 40", "station.toml:3: 40 is not between 2 and 27"),
        ("[gpio]\nanswers = [\n  5,\n  -1,\n]", "station.toml:4: -1 is not between 2 and 27"),
        ("[gpio]\n\nlight = 4", "station.toml:3: unknown field `light`"),
    ] {
        let error = configured(text).1.unwrap_err().to_string();
        assert!(error.contains(problem), "{error}");
    }
}

#[test]
fn the_example_in_the_manual_is_valid() {
    let manual = include_str!("../../../docs/install/wiring.md");
    let example = manual.split("```toml").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(configured(example).1.unwrap().gpio.buttons().count(), 14);
}
