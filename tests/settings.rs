//! Settings, the display, the clock, the network and the report for whoever helps, as a clinic with no shell meets them.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::support::display::Display;
use crate::support::window::Window;
use crate::support::{Station, csv_rows};

#[track_caller]
fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Stands in for a program of the system, in the scratch folder `bin`.
fn script(station: &Station, name: &str, lines: &str) {
    let program = station.write(&format!("bin/{name}"), format!("#!/bin/sh\n{lines}"));
    fs::set_permissions(program, fs::Permissions::from_mode(0o755)).unwrap();
}

fn setting(station: &Station, key: &str) -> String {
    let rows = csv_rows(&station.ok(&["settings", "list", "--format", "csv"]));
    let row = rows.iter().find(|row| row["setting"] == key).unwrap();
    format!("{} {}", row["value"], row["source"])
}

#[test]
fn a_setting_is_chosen_by_command_and_a_later_change_of_the_file_counts_again() {
    let station = Station::new();
    assert_eq!(setting(&station, "ticket_days"), "14 default");
    station.write("data/station.toml", "ticket_days = 3");
    station.told("settings set ticket_days 7");
    assert_eq!(setting(&station, "ticket_days"), "7 chosen");
    station.write("data/station.toml", "ticket_days = 5");
    assert_eq!(setting(&station, "ticket_days"), "5 station.toml");

    station.told("settings set time_zone tokyo");
    assert!(station.ok(&["clock", "show"]).contains("+09:00"));
    station.told("settings reset time_zone");
    assert_eq!(setting(&station, "time_zone"), " default");
    for (key, value, cause) in [
        ("ticket_days", "0", "between 1 and 365"),
        ("scanner", "perhaps", "true or false"),
        ("pannel", "pi7", "settings list"),
        ("key_command", "true", "only in station.toml"),
        ("sync.url", "postgres://a:hush@localhost/b", "sync.password"),
        ("sync.url", "mysql://a@localhost/b", "not of the form"),
        ("sync.password", "hush", "standard input"),
    ] {
        let message = station.refused(&["settings", "set", key, value]);
        assert!(message.contains(cause) && !message.contains("hush"), "{message}");
    }
    assert_eq!(station.ok(&["audit", "--format", "csv"]).matches("setting-changed").count(), 3);
    station.write("data/chosen-settings.json", "{ \"choi");
    assert_eq!(setting(&station, "ticket_days"), "5 station.toml");
}

#[test]
fn an_installed_station_takes_no_settings_file_from_the_folder_that_it_can_write() {
    let station = Station::new();
    station.write("data/station.toml", "key_command = ['touch', 'ran']");
    let mut list = station.command(&["settings", "list", "--format", "csv"]);
    list.env("SAYSO_DATA", station.data()).env("SAYSO_SETTINGS", station.write("etc/station.toml", "name = 'Hall'"));
    assert!(printed(&mut list).contains("name,Hall,station.toml") && !station.path("ran").exists());
}

#[test]
fn the_panel_follows_the_display_unless_the_file_names_one() {
    let station = Station::new();
    let panel = || {
        station.installed(&["doctor", "--report", "report.txt"]).output().unwrap();
        let report = fs::read_to_string(station.path("report.txt")).unwrap();
        report.lines().find_map(|line| line.strip_prefix("Panel ")).unwrap().to_owned()
    };
    let output = || printed(&mut station.installed(&["installed", "environment"]));
    station.write("system/sys/class/drm/card1-HDMI-A-1/modes", "1920x1080\n1280x720\n");
    assert_eq!(panel(), "15in");
    // 294 by 165 mm.
    station.write("system/sys/class/drm/card1-HDMI-A-1/edid", [&[0; 66][..], &[0x26, 0xa5, 0x10], &[0; 59]].concat());
    assert_eq!(panel(), "1920x1080@294.0x165.0");
    assert!(!output().contains("SLINT_DRM_OUTPUT"));

    station.write("system/sys/class/drm/card2-DSI-1/modes", "720x1280\n");
    station.told("settings set rotation 90");
    assert_eq!(panel(), "1280x720@154.5x87.0");
    assert!(output().starts_with("SLINT_KMS_ROTATION=90\n") && output().ends_with("SLINT_DRM_OUTPUT=DSI-1\n"));
    station.write("data/station.toml", "panel = '15in'");
    assert_eq!(panel(), "15in");
    assert!(output().ends_with("SLINT_DRM_OUTPUT=HDMI-A-1\n"));
}

#[test]
fn after_a_boot_only_network_time_a_running_clock_chip_or_staff_vouch_for_the_clock() {
    let station = Station::new();
    let is = |state: &str| {
        let shown = printed(&mut station.installed(&["clock", "show"]));
        assert!(shown.trim().ends_with(state), "{shown} is not {state}");
    };
    let boot = |id: &str| station.write("system/proc/sys/kernel/random/boot_id", id);
    boot("monday");
    is("unknown");
    printed(&mut station.installed(&["clock", "confirm"]));
    is("trusted");
    boot("tuesday");
    // A chip without a battery counts from 1970.
    station.write("system/sys/class/rtc/rtc0/since_epoch", "40\n");
    is("unknown");
    station.write("system/sys/class/rtc/rtc0/since_epoch", jiff::Timestamp::now().as_second().to_string());
    is("trusted");
    fs::remove_dir_all(station.path("system/sys")).unwrap();
    station.write("system/run/systemd/timesync/synchronized", "");
    is("trusted");
}

#[test]
fn the_clock_is_set_in_the_stations_zone_with_network_time_paused() {
    let station = Station::new();
    station.told("settings set time_zone Asia/Tokyo");
    // The only program in reach, so that this computer's own clock is safe.
    script(&station, "timedatectl", "shift\necho \"$*\" >>calls\necho yes\n");
    let mut set = station.installed(&["clock", "set", "2030-01-31 14:05"]);
    printed(set.env("PATH", station.path("bin")).env("TZ", "UTC0"));
    let calls = fs::read_to_string(station.path("calls")).unwrap();
    assert!(calls.ends_with("set-ntp false\nset-time 2030-01-31 05:05:00\nset-ntp true\n"), "{calls}");
}

#[test]
fn a_new_pin_is_no_run_and_no_repeat() {
    let station = Station::new();
    for pin in ["123456", "000000", "987654", "7890123", "121212", "4714714"] {
        let output = station.run(&["staff", "add", "Example"], pin);
        assert!(String::from_utf8_lossy(&output.stderr).contains("a run or a repeat"), "{pin}");
    }
    assert!(station.run(&["staff", "add", "Example"], "123457").status.success());
}

#[test]
fn staff_are_asked_the_time_and_save_a_report_that_names_no_patient() {
    let station = Station::brisk("drive = 'stick'\ngpio.lamp = 17");
    fs::create_dir(station.path("stick")).unwrap();
    station.ok(&["patient", "add", "QX-77", "--name", "Zebedee", "--family-name", "Exampleson"]);
    let ticket = station.ticket("QX-77", "short", "en");
    let window = Window::start(&station, station.installed(&["run"]), Display::start(), None).unguarded();
    window.arrive(&ticket);
    window.answer_until("thanks", |_| 1);
    window.press("finish");
    window.sign_in();
    window.click("check-the-clock");
    window.wait_for("clock-question");
    window.click("confirm-clock");
    window.wait_until("the question is gone", |screen| screen.has("clock-now") && !screen.has("clock-question"));
    window.click("back");
    window.wait_until("nobody is asked", |screen| screen.has("result-1") && !screen.has("check-the-clock"));
    window.click("result-1");
    window.wait_for("worst-domain");
    station.ok(&["export", "--format", "csv", "--out", "all.csv"]);
    assert_eq!(csv_rows(&fs::read_to_string(station.path("all.csv")).unwrap())[0]["clock_trusted"], "false");

    for control in ["back", "station", "checks", "save-checks"] {
        window.click(control);
    }
    window.wait_for_words("Saved as sayso-report-");
    let file = fs::read_dir(station.path("stick")).unwrap().next().unwrap().unwrap();
    let report = fs::read_to_string(file.path()).unwrap();
    for part in ["database: ok", "gpio.lamp = 17 (station.toml)", "runs without GPIO"] {
        assert!(report.contains(part), "{part} is not in {report}");
    }
    assert!(["QX-77", "Zebedee", "Exampleson", &ticket].iter().all(|part| !report.contains(part)), "{report}");
}

#[test]
fn the_window_starts_again_with_what_was_chosen_on_it() {
    let station = Station::brisk("");
    let window = Window::open(&station).unguarded();
    window.sign_in();
    window.press("station");
    window.scroll_to("settings");
    for control in ["settings", "settings-languages", "language-nl", "restart"] {
        window.click(control);
    }
    window.wait_until("the welcome is in Dutch", |screen| screen.has("staff") && screen.shows("Welkom"));
    assert_eq!(setting(&station, "languages"), "nl,en,de chosen");
}

/// This computer has no radio. `make test-appliance` has one, with the real NetworkManager.
const NMCLI: &str = r#"
shift 3
echo "$*" >>calls
case "$*" in
    *TYPE,STATE*) printf 'ethernet:unavailable\nwifi:disconnected\n' ;;
    'radio wifi') echo enabled ;;
    *'wifi list') if [ -e joined ]; then printf '*'; fi; printf ':70:WPA2:ward\n :90:WPA2 802.1X:staff\n' ;;
    'connection up'*) read -r line; [ "${line#*:}" = '\141\141\142\142\143\143\144\041' ] && : >joined ;;
esac
"#;

#[test]
fn a_wrong_wifi_password_keeps_the_old_network_and_the_right_one_is_in_no_command() {
    let station = Station::brisk("");
    script(&station, "nmcli", NMCLI);
    let mut run = station.installed(&["run"]);
    run.env("PATH", format!("{}:{}", station.path("bin").display(), std::env::var("PATH").unwrap()));
    let window = Window::start(&station, run, Display::start(), None).unguarded();
    window.sign_in();
    window.press("station");
    for control in ["settings", "network"] {
        window.scroll_to(control);
        window.press(control);
    }
    window.wait_for_words("cannot sign in to this kind");
    let calls = || fs::read_to_string(station.path("calls")).unwrap();

    window.press("wifi-ward");
    window.tap_in("aabbccdd");
    window.wait_for_words("could not join ward");
    assert!(calls().ends_with("connection delete id sayso-trial\n") && !calls().contains("delete id sayso\n"));

    for key in ["delete", "accents", "!", "enter"] {
        window.click(&format!("key-{key}"));
    }
    window.wait_until("it is joined", |screen| screen.has("wifi-ward") && screen.shows("Connected"));
    assert!(calls().contains("connection.id sayso connection.autoconnect yes") && !calls().contains("aabbccd"));
    assert!(station.ok(&["audit", "--format", "csv"]).contains("network-changed"));
}

#[test]
fn settings_that_would_strand_every_card_or_hold_a_password_go_into_no_image() {
    let station = Station::new();
    let check = ["installed", "check-settings", "card.toml"];
    assert!(station.refused(&check).contains("card.toml"));
    for (text, cause) in [
        ("name = 'Hall'\nstation = 'Hall'", "card.toml:2"),
        ("time_zone = 'Europe/Nowhere'", "Europe/Nowhere"),
        ("[sync]\nurl = 'postgres://hall:example@db.example/sayso'", "password"),
    ] {
        fs::write(station.path("card.toml"), text).unwrap();
        let message = station.refused(&check);
        assert!(message.contains(cause) && !message.contains("hall:example"), "{message}");
    }
    // The command is the station's, and must not run on the computer that makes the image.
    fs::write(station.path("card.toml"), "key_command = ['touch', 'ran']").unwrap();
    station.ok(&check);
    assert!(!station.path("ran").exists());
}
