//! Whether an exchange costs what is new, and not what is stored.
//!
//! It drives real programs and a real PostgreSQL. `make bench-sharing` runs it, and docs/contributing/measurements.md gives the method.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[allow(dead_code)]
#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use support::postgres::Postgres;
use support::{Station, csv_rows};

const INSTRUMENT: &str = "qol-aphasia-28";
const ITEMS: usize = 28;
const SITTINGS_EACH: usize = 5;
const SHEET_ROWS: usize = 10_000;
const SLOWEST: f64 = 1.5;
const MEASURES: [&str; 6] = [
    "Nothing new, ms",
    "Nothing new, rows read by the server",
    "Sending one result, ms",
    "Sending one result, rows read by the server",
    "Receiving one result from every other station, ms",
    "Every station sends one result at once, ms for all",
];

struct Clinic {
    server: Postgres,
    stations: Vec<Station>,
    sittings: usize,
    random: fastrand::Rng,
    samples: [Vec<f64>; MEASURES.len()],
}

fn main() -> ExitCode {
    let (flags, numbers): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|arg| arg == "--bench");
    // `cargo test --all-targets` starts benchmarks too, but without this flag.
    if flags.is_empty() {
        return ExitCode::SUCCESS;
    }
    let (stations, sizes) =
        match numbers.iter().map(|number| number.parse()).collect::<Result<Vec<usize>, _>>().as_deref() {
            Ok([]) => (50, [10_000, 100_000]),
            Ok(&[stations @ 2..=90, small, large]) if (SITTINGS_EACH..large).contains(&small) => {
                (stations, [small, large])
            }
            _ => {
                eprintln!("give 2 to 90 stations and two numbers of sittings, the smaller first, or nothing");
                return ExitCode::from(2);
            }
        };
    let mut clinics = sizes.map(|sittings| Clinic::new(stations, sittings));
    // Taking turns spreads other load on the machine over both.
    for round in 0..3 {
        for clinic in &mut clinics {
            clinic.prepare(round);
        }
        for measure in [Clinic::send, Clinic::receive, Clinic::idle] {
            (0..stations).for_each(|station| clinics.iter_mut().for_each(|clinic| measure(clinic, station)));
        }
        clinics.iter_mut().for_each(Clinic::rush);
    }
    clinics.iter_mut().for_each(Clinic::check);
    report(&clinics)
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    (work(), started.elapsed().as_secs_f64() * 1000.0)
}

impl Clinic {
    /// One station stores and sends everything, and a second receives it. The others are copies of the second.
    fn new(count: usize, sittings: usize) -> Self {
        // Under `target`, because the system's temporary folder may be in memory. The server's user may not reach that.
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let server = Postgres::under(Path::new("/var/tmp"), "");
        let stations = (0..count).map(|_| Station::under(folder)).collect();
        let mut clinic =
            Self { server, stations, sittings: 0, random: fastrand::Rng::with_seed(1), samples: Default::default() };
        (0..2).for_each(|station| clinic.configure(station));
        for first in (0..sittings).step_by(SHEET_ROWS) {
            clinic.enter(
                0,
                (first..sittings.min(first + SHEET_ROWS)).map(|sitting| sitting % (sittings / SITTINGS_EACH)),
            );
        }
        let [sending, receiving] = [0, 1].map(|station| timed(|| clinic.sync(station)).1 / 1000.0);
        for station in 2..count {
            let [from, to] = [1, station].map(|station| clinic.stations[station].data());
            assert!(Command::new("cp").arg("-a").args([from, to]).status().unwrap().success());
            clinic.configure(station);
        }
        clinic.server.sql("VACUUM ANALYZE");
        clinic.server.sql("CHECKPOINT");
        assert!(Command::new("sync").status().unwrap().success());
        let size = clinic.server.sql("SELECT pg_size_pretty(pg_database_size('sayso'))");
        println!(
            "{sittings} sittings: first sent in {sending:.0} s, first received in {receiving:.0} s, {size} on the server"
        );
        clinic
    }

    fn configure(&self, station: usize) {
        let role = format!("station_{station}");
        self.server.add_station(&role);
        self.stations[station]
            .write("data/station.toml", format!("name = '{role}'\n[sync]\nurl = '{}'", self.server.url(&role)));
    }

    fn enter(&mut self, station: usize, patients: impl Iterator<Item = usize>) {
        let mut sheet = format!("id{}\n", (1..=ITEMS).map(|item| format!(",Q{item}")).collect::<String>());
        for patient in patients {
            sheet += &format!(
                "EX-{patient:06}{}\n",
                (0..ITEMS).map(|_| format!(",{}", self.random.i8(-2..=2))).collect::<String>()
            );
            self.sittings += 1;
        }
        self.stations[station].write("sheet.csv", sheet);
        self.stations[station].ok(&["enter", INSTRUMENT, "sheet.csv"]);
    }

    /// How many records were sent and received.
    fn sync(&self, station: usize) -> [usize; 2] {
        let row = csv_rows(&self.stations[station].ok(&["sync", "--format", "csv"])).remove(0);
        ["sent", "received"].map(|column| row[column].parse().unwrap())
    }

    /// Of the table of records. A connection's counts are in once it has ended.
    fn rows_read(&self) -> f64 {
        while self.server.sql("SELECT count(*) FROM pg_stat_activity WHERE application_name = 'sayso'") != "0" {}
        let sql = "SELECT seq_tup_read + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes WHERE relname = 'records')
                   FROM pg_stat_user_tables WHERE relname = 'records'";
        self.server.sql(sql).parse().unwrap()
    }

    fn measure(&mut self, station: usize, first: usize) -> [usize; 2] {
        let before = self.rows_read();
        let (moved, milliseconds) = timed(|| self.sync(station));
        let rows = self.rows_read() - before;
        self.samples[first].push(milliseconds);
        self.samples[first + 1].push(rows);
        moved
    }

    fn prepare(&mut self, round: usize) {
        (0..self.stations.len()).filter(|_| round > 0).for_each(|station| _ = self.sync(station));
    }

    fn send(&mut self, station: usize) {
        self.sync(station);
        self.enter(station, [station].into_iter());
        assert_eq!(self.measure(station, 2), [1, 0]);
    }

    /// Only the first station has yet to hear from all the others.
    fn receive(&mut self, station: usize) {
        let (moved, milliseconds) = timed(|| self.sync(station));
        assert_eq!(moved, [0, self.stations.len() - 1 - station]);
        self.samples[4].extend((station == 0).then_some(milliseconds));
    }

    fn idle(&mut self, station: usize) {
        assert_eq!(self.measure(station, 0), [0, 0]);
    }

    fn rush(&mut self) {
        (0..self.stations.len()).for_each(|station| self.enter(station, [station].into_iter()));
        let ((), milliseconds) = timed(|| {
            let all: Vec<_> =
                self.stations.iter().map(|it| it.command(&["sync"]).stdout(Stdio::null()).spawn().unwrap()).collect();
            for mut exchange in all {
                assert!(exchange.wait().unwrap().success());
            }
        });
        self.samples[5].push(milliseconds);
    }

    /// The server has every result once, and so have the first and the last station.
    fn check(&mut self) {
        self.prepare(1);
        assert_eq!(self.server.sql("SELECT count(*) FROM sayso.results"), self.sittings.to_string());
        let [first, last] =
            [0, self.stations.len() - 1].map(|station| self.stations[station].ok(&["results", "--format", "csv"]));
        assert!(first == last && first.lines().count() == self.sittings + 1, "the stations differ");
    }

    fn median(&self, measure: usize) -> f64 {
        let mut samples = self.samples[measure].clone();
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }
}

fn report([small, large]: &[Clinic; 2]) -> ExitCode {
    println!(
        "\n| Median, {} stations | {} sittings | {} sittings | Ratio |\n|---|--:|--:|--:|",
        small.stations.len(),
        small.sittings,
        large.sittings
    );
    let mut over = false;
    for (measure, title) in MEASURES.iter().enumerate() {
        let (before, after) = (small.median(measure), large.median(measure));
        let ratio = if before == after { 1.0 } else { after / before };
        println!("| {title} | {before:.0} | {after:.0} | {ratio:.2} |");
        over |= ratio > SLOWEST;
    }
    if over {
        eprintln!("A ratio is over the limit of {SLOWEST}.");
    }
    ExitCode::from(u8::from(over))
}
