//! The staff screens in the real window.

use crate::support::patient::choosing;
use crate::support::window::Window;
use crate::support::{PIN, Station, csv_rows};

#[test]
fn a_new_station_is_set_up_and_handed_to_its_first_patient_on_the_screen_alone() {
    let station = Station::new();
    station.write("data/station.toml", "[access]\nguard_ms = 0\n");
    let mut window = Window::open(&station).unguarded();
    let fill = |field: &str, text: &str| {
        window.wait_until(field, |screen| screen.get("field").is_some_and(|shown| shown.label == field));
        window.tap_in(text);
    };
    fill("Your name", "example admin");
    fill("Choose a PIN", PIN);
    fill("The PIN once more", "000001");
    window.wait_for_words("The two PINs differ");
    fill("Choose a PIN", PIN);
    fill("The PIN once more", PIN);
    let shown = window.wait_for("recovery-key").label;
    window.click("recovery-key-written");
    fill("The key, from your paper", &shown.rsplit(", ").next().unwrap().replace(' ', ""));

    window.click("patients");
    window.click("add-patient");
    fill("Patient code", "ex-7");
    fill("Name", "example seven");
    window.click("assign");
    window.press("instrument-qol-aphasia-28");
    window.click("hand-over");
    assert_eq!(window.wait_for("name").label, "Example Seven");
    assert!(window.press("yes").has("sound-check"));
    window.stop_for_now();

    window.restart();
    window.sign_in();
    let unfinished = window.wait_for("result-1").label;
    assert!(unfinished.contains("EX-7") && unfinished.contains("Unfinished"), "{unfinished}");
    let staff = csv_rows(&station.ok(&["staff", "list", "--format", "csv"]));
    assert_eq!((staff.len(), &*staff[0]["name"], &*staff[0]["admin"]), (1, "Example Admin", "true"));
}

#[test]
fn five_wrong_pins_lock_staff_out_across_a_restart_but_never_a_patient() {
    let station = Station::brisk("");
    let ticket = station.ticket("P1", "short", "en");
    let mut window = Window::open(&station).unguarded();
    window.click("staff");
    window.wait_for("field");
    for miss in 1..=5 {
        window.click("key-0");
        window.wait_until("the last message has gone", |screen| !screen.has("message"));
        window.scan("00000");
        window.wait_for_words(if miss < 5 { "That PIN is wrong" } else { "Too many wrong PINs" });
    }

    window.restart();
    window.click("staff");
    window.wait_for_words("Too many wrong PINs");
    window.scan(PIN);
    // The countdown moves on, which it would not behind an open desk.
    assert!(window.changed("the countdown").has("message"));
    window.click("back");
    window.wait_for("welcome");
    window.arrive(&ticket);
    window.answer_until("thanks", choosing([1, 2, 3]));
    window.press("finish");

    window.click("staff");
    window.wait_until("the wait is over", |screen| screen.has("field") && !screen.has("message"));
    window.scan(PIN);
    window.wait_for("result-1");
}

#[test]
fn an_idle_desk_locks_and_leaves_nothing_behind() {
    let station = Station::brisk("timeouts.staff_lock = 8");
    station.write("paper.csv", "id,A,B,C\nP1,0,1,2\n");
    station.ok(&["enter", "short", "paper.csv"]);
    let window = Window::open(&station).unguarded();
    window.sign_in();
    window.click("result-1");
    window.wait_for("score-a");

    assert!(!window.wait_until("the desk locks", |screen| screen.has("welcome")).shows("P1"));
    window.click("staff");
    assert_eq!(window.wait_for("field").label, "PIN");
    assert!(!window.screen().shows("P1"));
}

#[test]
fn tab_and_enter_reach_a_row_that_is_out_of_view() {
    let station = Station::brisk("");
    let window = Window::open(&station).unguarded();
    window.sign_in();
    for key in ["Tab", "Tab", "Tab", "Tab", "Return"] {
        window.key(key);
    }
    window.wait_for("checks");
    // The last row that can be pressed is the last questionnaire's.
    window.key("shift+Tab");
    window.wait_for("instrument-short");
    crate::support::sound::wait_until("the row has the ring", || window.has_desks_ring("instrument-short"));
    window.key("space");
    window.wait_until("its page opens", |screen| screen.get("title").is_some_and(|title| title.label == "Short"));
}
