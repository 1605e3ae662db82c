//! A patient's sitting in the real window, and what it survives.

use std::collections::BTreeMap;
use std::process::Command;

use crate::support::display::Display;
use crate::support::patient::choosing;
use crate::support::window::Window;
use crate::support::{PIN, Station};

/// The scoring key of the SAQOL-39g, written out here so that the station's own is not taken on trust.
const DOMAINS: [(&str, &str); 3] = [
    ("physical", "SC1 SC4 SC5 M1 M4 M6 M7 M8 M9 W1 W2 UE1 UE2 UE4 UE5 UE6"),
    ("communication", "L2 L3 L5 L6 L7 FR9 SR8"),
    ("psychosocial", "T4 T5 P1 P3 MD2 MD3 MD6 MD7 E2 E3 E4 FR7 SR1 SR4 SR5 SR7"),
];

#[test]
fn a_sitting_is_killed_halfway_resumed_finished_and_read_by_the_therapist() {
    let station = Station::new().with_staff();
    station.ok(&["patient", "add", "P1", "--name", "Example Patient"]);
    let ticket = station.ticket("P1", "saqol-39g", "en");
    let mut random = fastrand::Rng::with_seed(39);
    let items = DOMAINS.iter().flat_map(|(_, items)| items.split(' '));
    let mut answers: BTreeMap<_, _> = items.map(|item| (item, random.usize(1..=5))).collect();
    // Someone who cannot walk would not be asked every item.
    answers.insert("M1", 3);

    let mut window = Window::open(&station);
    window.press("start");
    window.tap_in(&ticket);
    assert_eq!(window.wait_for("name").label, "Example Patient");
    window.answer_until("question-L6", |item| answers[item]);
    window.press(&format!("answer-{}", answers["L6"] % 5 + 1));

    window.restart();
    assert!(!window.screen().shows("Example Patient"));
    assert!(window.arrive(&ticket).has("identity-resume"));
    let resumed = window.press("yes");
    assert_eq!(resumed.question(), Some("L6"));
    assert!(resumed.0.iter().all(|control| !control.selected), "an answer that was never confirmed came back");
    window.answer_until("thanks", |item| answers[item]);
    window.press("finish");

    window.sign_in();
    assert!(window.wait_for("result-1").label.contains("Example Patient"));
    assert!(!window.screen().has("result-2"));
    window.press("result-1");
    let everything = DOMAINS.map(|(_, items)| items).join(" ");
    let stored = station.only_result();
    for (scale, items) in [("overall", everything.as_str())].into_iter().chain(DOMAINS) {
        let count = items.split(' ').count();
        let mean = items.split(' ').map(|item| answers[item]).sum::<usize>() as f64 / count as f64;
        let label = window.wait_for(&format!("score-{scale}")).label;
        let shown: f64 = label.split(", ").nth(1).unwrap().parse().unwrap();
        assert!((shown - mean).abs() < 0.00501, "{label} is not {mean}");
        assert!(label.contains(&format!("{count} of {count} items")), "{label}");
        assert_eq!(stored[scale], format!("{mean:.4}"));
    }

    assert!(!window.press("lock").shows("Example Patient"));
    window.scan(&ticket);
    window.wait_for("ticket-used");
    let log = window.log();
    assert!(["Example Patient", "P1", &ticket, PIN].iter().all(|secret| !log.contains(secret)), "{log}");
}

/// Makes every write to a file fail for a running process, its log included, or lifts that again.
fn set_disk_full(window: &Window, full: bool) {
    let limit = if full { "--fsize=0:" } else { "--fsize=unlimited:" };
    assert!(
        Command::new("prlimit").arg(format!("--pid={}", window.process_id())).arg(limit).status().unwrap().success()
    );
}

#[test]
fn a_full_disk_asks_for_staff_and_loses_nothing() {
    let station = Station::brisk("");
    let ticket = station.ticket("P1", "short", "en");
    // The limit would end the program with a signal, which a full disk does not.
    let (sayso, mut ignoring) = (station.command(&["run"]), Command::new("env"));
    ignoring.arg("--ignore-signal=XFSZ").arg(sayso.get_program()).args(sayso.get_args());
    let mut window = Window::start(&station, ignoring, Display::start(), None).unguarded();
    let cards = choosing([3, 1, 2]);
    window.arrive(&ticket);
    window.answer_until("question-B", &cards);

    set_disk_full(&window, true);
    window.press("answer-1");
    for _ in 0..2 {
        let trouble = window.press("next");
        assert!(trouble.has("ask-staff") && trouble.shows("You did nothing wrong"), "{trouble}");
        let again = window.press("retry");
        assert!(again.question() == Some("B") && again.get("answer-1").unwrap().selected, "{again}");
    }
    set_disk_full(&window, false);
    assert_eq!(window.press("next").question(), Some("C"));

    // The last answer is no different: there are no thanks for a result that was not stored.
    set_disk_full(&window, true);
    window.press("answer-3");
    assert!(window.press("next").has("ask-staff"));
    window.restart();
    window.arrive(&ticket);
    assert_eq!(window.press("yes").question(), Some("C"));
    window.answer_until("thanks", &cards);
    assert_eq!(station.short_answers(), [3, 1, 2]);
}

#[test]
fn a_second_station_on_the_same_folder_is_refused() {
    let station = Station::brisk("");
    let window = Window::open(&station).unguarded();
    let second = station.command(&["run"]).env("DISPLAY", window.display.name()).output().unwrap();
    assert!(String::from_utf8_lossy(&second.stderr).contains("already running"), "{second:?}");
    assert!(window.press("start").has("key-1"));
}
