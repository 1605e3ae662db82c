//! A patient's sitting in the real window.

use crate::support::Station;
use crate::support::window::Window;

#[test]
fn a_scanned_ticket_greets_its_patient_after_a_restart() {
    let station = Station::new().with_staff();
    station.ok(&["patient", "add", "P1"]);
    let ticket = station.ticket("P1", "saqol-39g", "en");
    let mut window = Window::open(&station);
    assert!(window.press("start").has("key-1"));
    window.restart();
    window.scan(&ticket);
    assert_eq!(window.wait_for("name").label, "P1");
    window.press("yes");
    window.press("next");
    assert!(window.press("answer-5").get("answer-5").unwrap().selected);
}
