//! Has a released program fill an example station, and records what it prints, accepts and shows.
//!
//! `make record-release PROGRAM=FILE NAME=COMMIT` runs it. tests/promises.rs holds every later program to the record.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[allow(dead_code)]
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;
use std::time::Duration;

use support::release::{NEXT_DAY, Release, copy, lines, usage};
use support::window::{Screen, Window};
use support::{PIN, STAFF, Station, csv_rows};

const FIRST_DAY: &str = "2026-03-02T09:00:00Z";
const ASSISTANT_PIN: &str = "582046";
const SETTINGS: &str = "name = \"Example station\"\nticket_days = 30\ndrive = \"given\"\n\n\
    [timeouts]\nstaff_lock = 300\n\n[access]\nguard_ms = 0\n\n[help_text]\nen = \"Please tell the **front desk**.\"\n";

fn main() {
    let [_, program, name] = &std::env::args().collect::<Vec<_>>()[..] else {
        panic!("usage: make record-release PROGRAM=FILE NAME=COMMIT");
    };
    let program = fs::canonicalize(program).unwrap();
    let fresh = || Station::new().running(&program);
    let (root, release) = (Release::root(), Release(Release::root().join(name)));
    assert!(!release.0.exists(), "{name} is recorded already, and a record is never changed");
    copy(&root.join("given"), &release.0.join("given"));
    fs::copy(root.join("listings.txt"), release.0.join("listings.txt")).unwrap();

    let [begun, open] = fill(&fresh().at(FIRST_DAY), &release);

    let station = release.copy_to(fresh());
    fs::create_dir(release.0.join("printed")).unwrap();
    for listing in release.listings() {
        fs::copy(listing.print(&station), release.0.join("printed").join(&listing.file)).unwrap();
    }

    let (mut usages, mut flags) = (String::new(), String::new());
    describe(&station, &[], &mut usages, &mut flags);
    fs::write(release.0.join("usage.txt"), usages).unwrap();
    fs::write(release.0.join("flags.txt"), flags).unwrap();

    let new = fresh().at(NEXT_DAY);
    new.write("data/station.toml", SETTINGS);
    let blanks = [("{begun}", &*begun), ("{open}", &open), ("{pin}", PIN), ("{assistant}", ASSISTANT_PIN)];
    for (file, station) in [("walk-station.txt", release.copy_to(fresh())), ("walk-new.txt", new)] {
        let mut route = lines(&root.join(file)).join(", ");
        for (blank, text) in blanks {
            route = route.replace(blank, text);
        }
        fs::write(release.0.join(file), walk(&station, &route)).unwrap();
    }
}

/// Uses a station as a clinic would, and keeps its folder and a backup. Gives a begun ticket and an unused one.
fn fill(station: &Station, release: &Release) -> [String; 2] {
    let run = |line: &str| station.ok(&line.split(' ').collect::<Vec<_>>());
    copy(&release.0.join("given"), &station.path("given"));
    station.write("data/station.toml", SETTINGS);
    let first = station.run(&["staff", "add", STAFF, "--admin"], &format!("{PIN}\n"));
    let said = String::from_utf8(first.stdout).unwrap();
    let key = said.lines().find_map(|line| line.strip_prefix("Recovery key: ")).unwrap();
    assert!(station.run(&["staff", "add", "Example Assistant"], &format!("{ASSISTANT_PIN}\n")).status.success());

    station.ok(&["patient", "add", "EXAMPLE-1", "--name", "Example One", "--comprehension", "aat=90"]);
    station.ok(&["patient", "add", "EXAMPLE-2", "--name", "Example Two"]);
    run("patient add EXAMPLE-3 --name Voorbeeld-Drië --lang nl --arrangement column --side left --large-text \
         --high-contrast --pictures=false --scanning --scan-ms 3000 --hold-ms 200 --words-per-minute 120");
    run("patient add EXAMPLE-ERASED");
    run("patient erase EXAMPLE-ERASED --yes");
    run("instruments import given/week.csv --id week --form week --lang en --better lower --flag alone=2");
    run("enter week given/week-answers.csv");
    run("enter qol-aphasia-28 given/qol-answers.csv");
    run("enter qol-aphasia-28 given/qol-partners.csv --proxy");
    // The paper results above keep the imported wording, and the sittings below get this one.
    run("wording install week --lang en given/week-wording.csv");

    let script = csv_rows(&run("voice script --lang en --instrument week --format csv"));
    let line = script.iter().find(|line| line["text"] == "Did you miss company?").unwrap();
    record_tone(&station.write(&format!("takes/{}", line["file"]), ""));
    run("voice install --lang en takes");

    let [done, begun] = ["EXAMPLE-1", "EXAMPLE-2"].map(|patient| station.ticket(patient, "week", "en"));
    let window = Window::open(station).unguarded();
    window.arrive(&done);
    window.answer_until("thanks", |_| 2);
    window.press("finish");
    window.arrive(&begun);
    window.answer_until("question-nap", |_| 3);
    window.stop_for_now();
    drop(window);
    let open = station.ticket("EXAMPLE-1", "qol-aphasia-28", "en");

    run("backup --out backup.sayso");
    run("backup");
    fs::copy(station.path("backup.sayso"), release.0.join("backup.sayso")).unwrap();
    fs::write(release.0.join("recovery-key.txt"), format!("{key}\n")).unwrap();
    copy(&station.data(), &release.0.join("station"));
    [begun, open]
}

/// A second of sound between two silences, which stands in for a person's voice.
fn record_tone(path: &Path) {
    let mut sox = std::process::Command::new("sox");
    sox.args(["-n", "-r", "16000", "-b", "16"]).arg(path).args("synth 1 sine 220 vol 0.4 pad 0.3 0.3".split(' '));
    assert!(sox.status().unwrap().success());
}

/// Notes how a command and those under it are used, and each of their flags with every value that it names.
fn describe(station: &Station, command: &[&str], usages: &mut String, flags: &mut String) {
    let help = station.ok(&[command, &["-h"]].concat());
    *usages += &format!("{}: {}\n", command.join(" "), usage(&help));
    let flag = regex_lite::Regex::new(r"(?m)^ +(?:(-\w), )?(--[\w-]+)(\[=| <)?(.*(?:\n {10}.*)?)").unwrap();
    for found in flag.captures_iter(&help) {
        let (name, about) = (&found[2], &found[4]);
        let mut forms = Vec::from_iter(found.get(1).map(|short| short.as_str().to_owned()));
        let takes = found.get(3).map(|opening| opening.as_str());
        if takes != Some(" <") {
            forms.push(name.to_owned());
        }
        if takes.is_some() {
            forms.extend(values(name, about).split(", ").map(|value| format!("{name}={value}")));
        }
        // Every call below has these two already.
        if ["--help", "--data"].contains(&name) {
            continue;
        }
        for form in forms {
            station.ok(&[command, &[&form, "--help"]].concat());
            *flags += &format!("{}\n", [command, &[&form]].concat().join(" "));
        }
    }
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    for name in listed.map(|line| line.split_whitespace().next().unwrap()).filter(|name| *name != "help") {
        describe(station, &[command, &[name]].concat(), usages, flags);
    }
}

/// The values that a flag's help lists or words, or else examples.
fn values<'a>(flag: &str, about: &'a str) -> &'a str {
    if let Some((_, listed)) = about.split_once("[possible values: ") {
        return listed.split_once(']').unwrap().0;
    }
    match flag {
        "--lang" => "en, nl, de",
        "--mode" => "alone, assisted, interview, proxy",
        "--panel" => "10in, 10in-portrait, 15in, pi7, pi7-portrait, 1024x600@222x125",
        "--arrangement" => "auto, row, column",
        "--side" => "left, centre, right",
        "--comprehension" => "fast=9, aat=90, san=3",
        "--better" => "higher, lower, total=higher",
        "--flag" => "alone, alone=2",
        "--words-per-minute" => "90, 210",
        "--rate" => "80, 260",
        "--volume" | "--last" => "1, 5",
        "--scan-ms" | "--hold-ms" | "--guard-ms" => "1000",
        "--recovery-key" => "HNK0-VZ1K-HG41-CXA9-BZ0E-3034-9QMT",
        _ => "example",
    }
}

/// A line for the first screen and for each step: the step, and then the ids that AT-SPI gives, between tabs.
fn walk(station: &Station, route: &str) -> String {
    let window = Window::tall(station);
    let mut screen = settled(&window);
    let mut record = format!("open\t{}\n", ids(&screen));
    for step in route.split(", ") {
        assert!(step.starts_with("type ") || screen.has(step), "`{step}` is not there after\n{record}");
        window.take_step(step);
        screen = settled(&window);
        record += &format!("{step}\t{}\n", ids(&screen));
    }
    record
}

/// The screen, once it has stood still for a second and no longer says that work is going on.
fn settled(window: &Window) -> Screen {
    loop {
        let before = window.screen();
        std::thread::sleep(Duration::from_secs(1));
        if window.screen() == before && !before.shows("Working.") {
            return before;
        }
    }
}

/// It leaves out what comes and goes with the computer, or with the length of a page or of the audit trail.
fn ids(screen: &Screen) -> String {
    let passing = regex_lite::Regex::new(r"^$|-warning$|^scroll-|^audit-\d+$|^earlier$").unwrap();
    let ids = screen.0.iter().map(|control| control.id.as_str()).filter(|id| !passing.is_match(id));
    ids.collect::<Vec<_>>().join("\t")
}
