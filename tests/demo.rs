//! `sayso demo`, with a display and without.

use std::fs;

use crate::support::display::Display;
use crate::support::web::Client;
use crate::support::window::Window;
use crate::support::{Station, png_size};

#[test]
fn with_no_display_the_demo_plays_a_sitting_and_leaves_its_pictures() {
    let station = Station::new();
    fs::create_dir(station.path("tmp")).unwrap();
    // A machine with a monitor has a display even with no desktop, and the demo would take it over.
    let has_card = std::path::Path::new("/dev/dri").exists();
    let args: &[_] = if has_card { &["demo", "--out", "tmp/pictures"] } else { &["demo"] };
    let output = station.command(args).env("TMPDIR", station.path("tmp")).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.contains("There is no display"), !has_card, "{printed}");
    assert!(printed.contains("overall") && printed.contains("saqol-39g"), "{printed}");

    let (count, folder) = printed.lines().last().unwrap().split_once(" pictures of the screens are in ").unwrap();
    let pictures: Vec<_> = fs::read_dir(station.path(folder)).unwrap().map(|file| file.unwrap().path()).collect();
    assert_eq!(pictures.len().to_string(), count);
    assert!(pictures.iter().all(|picture| png_size(picture) == (1280, 800)));
    for name in ["-welcome.png", "-question-SC1.png", "-question-SR8.png", "-thanks.png", "-result.png"] {
        assert!(pictures.iter().any(|picture| picture.to_string_lossy().ends_with(name)), "{name}");
    }
    assert!(!station.data().exists(), "the demo touched the station's own folder");
    assert_eq!(fs::read_dir(station.path("tmp")).unwrap().count(), 1, "more than the pictures was left");
}

#[test]
fn in_a_window_the_ticket_pin_and_pairing_code_that_the_demo_prints_all_work() {
    let station = Station::new();
    fs::create_dir(station.path("tmp")).unwrap();
    let mut demo = station.command(&["demo"]);
    demo.env("TMPDIR", station.path("tmp"));
    let window = Window::start(&station, demo, Display::start(), None);
    let printed = window.log();
    let number_after = |words| printed.split_once(words).unwrap().1.split_whitespace().next().unwrap();

    assert!(window.arrive(number_after("Ticket")).shows("Example patient"));
    window.press("no");
    window.click("staff");
    window.wait_for("field");
    window.scan(number_after("Staff PIN"));
    window.press("result-1");
    window.wait_until("a score is shown", |screen| screen.0.iter().any(|control| control.id.starts_with("score-")));

    let port = number_after("https://127.0.0.1:").parse().unwrap();
    let folder = fs::read_dir(station.path("tmp")).unwrap().next().unwrap().unwrap().path();
    std::os::unix::fs::symlink(folder, station.data()).unwrap();
    let code = printed.split_once("Pairing code ").unwrap().1.lines().next().unwrap();
    assert_eq!(Client::stranger(&station, port).post("/pair", &[("code", code), ("name", "Example")]).status, 303);
}
