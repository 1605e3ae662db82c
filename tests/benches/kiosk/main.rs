//! The release build, measured from outside, beside a browser kiosk that asks as many questions.
//!
//! `make bench` runs it, and docs/contributing/measurements.md gives the method.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod browser;
mod desks;
mod ear;
mod glass;
mod process;
mod report;
mod sayso;
#[allow(dead_code)]
#[path = "../../support/mod.rs"]
mod support;

use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use browser::Browser;
use ear::Ear;
use glass::Glass;
use process::Process;
use report::{Report, Samples};
use sayso::{Route, Sayso};

/// The last runs only where it is named.
const PARTS: [&str; 5] = ["start", "taps", "idle", "soak", "web"];
const STORED_SITTINGS: usize = 100_000;
const BROWSERS: usize = 10;
const STARTS: usize = 7;
/// Sayso may take this share of the browser's time to start, and of its memory.
const SHARE: f64 = 1.0 / 12.0;
/// With 39 items each, enough for a 99th percentile that is not simply the worst.
const TIMED_SITTINGS: usize = 8;
/// A station checks and backs up its store a minute after it starts, and is idle only then.
const CHORES: Duration = Duration::from_secs(65);
const IDLE: Duration = Duration::from_secs(30);
const SOAK: [usize; 2] = [10, 1000];

fn main() -> ExitCode {
    let (flags, parts): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|arg| arg == "--bench");
    // `cargo test --all-targets` starts benchmarks too, but without this flag.
    if flags.is_empty() {
        return ExitCode::SUCCESS;
    }
    if let Some(unknown) = parts.iter().find(|part| !PARTS.contains(&part.as_str())) {
        eprintln!(
            "`{unknown}` is no part of this benchmark; name any of {}, or none for the first four",
            PARTS.join(", ")
        );
        return ExitCode::from(2);
    }
    let wanted = |part: &str| (parts.is_empty() && part != "web") || parts.iter().any(|named| named == part);

    for program in [env!("CARGO_BIN_EXE_sayso"), "/usr/lib/chromium/chromium"] {
        process::forget_cached(program);
    }
    let (glass, sayso, mut report) = (Glass::start(), Sayso::install(), Report::begin());
    let route = ["taps", "soak", "web"].into_iter().any(wanted).then(|| sayso.rehearse());
    let browser_megabytes = wanted("start").then(|| start(&glass, &sayso, &mut report));
    if let Some(route) = route.as_ref().filter(|_| wanted("taps")) {
        taps(&glass, &sayso, route, browser_megabytes, &mut report);
    }
    if wanted("idle") {
        idle(&glass, &sayso, "no server", &mut report);
        sayso.with_server(|| idle(&glass, &sayso, "a server", &mut report));
    }
    if let Some(route) = route.as_ref().filter(|_| wanted("soak")) {
        soak(&glass, &sayso, route, &mut report);
    }
    if let Some(route) = route.as_ref().filter(|_| wanted("web")) {
        web(&glass, &sayso, route, &mut report);
    }
    report.end()
}

/// Starts each in turn, so that other load on the machine falls on both. Gives the browser's memory.
fn start(glass: &Glass, sayso: &Sayso, report: &mut Report) -> f64 {
    let browser = Browser::install();
    let launchers: [&dyn Fn() -> Process; 2] = [&|| sayso.launch(glass), &|| browser.launch(glass)];
    let rest = |program: &Process| process::wait_until_quiet(&[program.id(), sayso.daemon()]);
    // The first start is not timed. It warms the caches, makes the profile, and shows what to wait for.
    let first_screens = [("sayso", launchers[0]), ("browser", launchers[1])].map(|(name, launch)| {
        glass.wait_until_blank();
        let program = launch();
        glass.wait_until_drawn();
        rest(&program);
        glass.remember(name)
    });
    let [mut times, mut sizes] = [(); 2].map(|()| [Samples::default(), Samples::default()]);
    let mut daemon = Samples::default();
    for _ in 0..STARTS {
        for (side, launch) in launchers.iter().enumerate() {
            glass.wait_until_blank();
            let program = launch();
            times[side].add_time(glass.wait_for(&first_screens[side]) - program.started);
            rest(&program);
            sizes[side].add(process::megabytes(program.id()));
        }
        daemon.add(process::megabytes(sayso.daemon()));
    }
    report.heading(&format!("Start and memory: medians of {STARTS} starts, beside {}", browser.describe()));
    for (what, unit, [ours, theirs]) in
        [("Start to first screen", "ms", &times), ("PSS at the first screen", "MB", &sizes)]
    {
        report.note(&format!("{what}, browser"), theirs.median(), unit, &theirs.range());
        report.judge(what, ours.median(), unit, theirs.median() * SHARE, &format!("1/12; {}", ours.range()));
    }
    report.note("PSS of speech-dispatcher and its modules", daemon.median(), "MB", "");
    sizes[1].median()
}

fn taps(glass: &Glass, sayso: &Sayso, route: &Route, browser_megabytes: Option<f64>, report: &mut Report) {
    let browser = Browser::install().time_taps(glass, TIMED_SITTINGS * sayso::ITEMS);
    let (station, ear) = (sayso.open(glass), Ear::at(&sayso.sound));
    let mut timings = sayso::Timings::default();
    for _ in 0..TIMED_SITTINGS {
        station.sit_by_touch(route, &ear, &mut timings);
    }
    station.check_results(TIMED_SITTINGS);
    report.heading(&format!("Taps: 99th percentiles of {} items", timings.tap.work.count()));
    let mut row = |what: &str, samples: &Samples, limit: Option<f64>| {
        let beside = format!("median {:.1}, worst {:.1}", samples.median(), samples.percentile(100));
        match limit {
            Some(limit) => report.judge(what, samples.percentile(99), "ms", limit, &beside),
            None => report.note(what, samples.percentile(99), "ms", &beside),
        }
    };
    row("Tap: handled and drawn", &timings.tap.work, Some(4.0));
    row("Tap: in all, until the pixels change", &timings.tap.whole, Some(browser.percentile(99)));
    row("Tap: in all, browser", &browser, None);
    row("Next: stored, and the next screen drawn", &timings.next.work, Some(16.0));
    row("Next: of that, until it is stored", &timings.stored, None);
    row("Next: in all, until the pixels change", &timings.next.whole, None);
    row("From the new screen to its first sound", &timings.speech, Some(50.0));
    report.judge("Tap: in all, median", timings.tap.whole.median(), "ms", browser.median(), "the browser's");
    let (what, megabytes) = (format!("PSS after {TIMED_SITTINGS} sittings"), station.megabytes());
    match browser_megabytes {
        Some(theirs) => {
            report.judge(&what, megabytes, "MB", theirs / 10.0, "1/10 of the browser's at its first screen");
        }
        None => report.note(&what, megabytes, "MB", ""),
    }
}

fn idle(glass: &Glass, sayso: &Sayso, with: &str, report: &mut Report) {
    let station = sayso.open(glass);
    std::thread::sleep(CHORES);
    let usage = || (process::cpu(station.id()), process::bytes_written(station.id()), process::cpu(sayso.daemon()));
    let (before, files) = (usage(), sayso.files());
    std::thread::sleep(IDLE);
    let after = usage();
    let changed = sayso.files().symmetric_difference(&files).count();
    let percent = |from: Duration, to: Duration| 100.0 * to.saturating_sub(from).div_duration_f64(IDLE);
    report.heading(&format!("Idle: {} s at the welcome screen, with {with}", IDLE.as_secs()));
    report.judge("CPU, of one core", percent(before.0, after.0), "%", 0.5, "");
    report.note("CPU of speech-dispatcher and its modules", percent(before.2, after.2), "%", "");
    report.judge("Written to storage", (after.1 - before.1) as f64, "bytes", 0.0, "");
    report.judge("Changes in the data folder", changed as f64, "files", 0.0, "");
}

fn soak(glass: &Glass, sayso: &Sayso, route: &Route, report: &mut Report) {
    let station = sayso.open(glass);
    let mut done = 0;
    let [early, late] = SOAK.map(|sittings| {
        (done..sittings).for_each(|_| station.sit_by_keys(route));
        done = sittings;
        station.check_results(sittings);
        station.megabytes()
    });
    report.heading("A long run");
    report.note(&format!("PSS after {} sittings", SOAK[0]), early, "MB", "");
    report.note(&format!("PSS after {} sittings", SOAK[1]), late, "MB", "");
    report.judge("Growth", 100.0 * (late / early - 1.0), "%", 5.0, "");
}

fn web(glass: &Glass, sayso: &Sayso, route: &Route, report: &mut Report) {
    let port = sayso.serve_years(STORED_SITTINGS);
    let (station, ear) = (sayso.open(glass), Ear::at(&sayso.sound));
    for exporting in [0, 1] {
        let mut clients = Vec::from_iter((0..BROWSERS).map(|_| sayso.sign_in(port)));
        let (stop, mut timings) = (&AtomicBool::new(false), sayso::Timings::default());
        let [mut pages, mut exports] = [(); 2].map(|()| Samples::default());
        std::thread::scope(|scope| {
            let exporters = Vec::from_iter(
                clients.drain(..exporting).map(|client| scope.spawn(move || desks::export(client, stop))),
            );
            let patients = STORED_SITTINGS / support::years::SITTINGS_EACH;
            let browse = |(seed, client)| scope.spawn(move || desks::browse(client, seed, patients, stop));
            let browsers = Vec::from_iter((1..).zip(clients).map(browse));
            for _ in 0..TIMED_SITTINGS {
                station.sit_by_touch(route, &ear, &mut timings);
            }
            stop.store(true, Ordering::Relaxed);
            for (samples, threads) in [(&mut pages, browsers), (&mut exports, exporters)] {
                for time in threads.into_iter().flat_map(|thread| thread.join().unwrap()) {
                    samples.add_time(time);
                }
            }
        });
        report.heading(&format!(
            "{STORED_SITTINGS} sittings and {BROWSERS} browsers, {exporting} of them exporting: 99th percentiles"
        ));
        for (what, samples, limit) in
            [("A page", &pages, 50.0), ("Next: stored, and the next screen drawn", &timings.next.work, 16.0)]
        {
            let beside =
                format!("median {:.1}, worst {:.1}, of {}", samples.median(), samples.percentile(100), samples.count());
            // An export takes a core, and only the patient must not notice that.
            match (what, exporting) {
                ("A page", 1) => report.note(what, samples.percentile(99), "ms", &beside),
                _ => report.judge(what, samples.percentile(99), "ms", limit, &beside),
            }
        }
        let median = format!("median {:.1}", timings.stored.median());
        report.note("Next: of that, until it is stored", timings.stored.percentile(99), "ms", &median);
        if exporting > 0 {
            report.note(
                "An export of every result, median",
                exports.median(),
                "ms",
                &format!("of {}", exports.count()),
            );
        }
    }
    station.check_results(2 * TIMED_SITTINGS);
    report.note("PSS at the end", station.megabytes(), "MB", "");
}
