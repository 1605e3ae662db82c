//! Whether a station stays as quick, and an export as lean, with ten times the results.
//!
//! It drives the real program. `make bench-store` runs it, and docs/contributing/measurements.md gives the method.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[allow(dead_code)]
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use support::years::{SITTINGS_EACH, code, peak_megabytes};

const TIME_ROUNDS: usize = 31;
const MEMORY_ROUNDS: usize = 3;
const SLOWEST: f64 = 1.5;
/// SQLite's page cache may still be filling in the smaller store. Ten times the rows would be far above this.
const FATTEST: f64 = 1.1;

/// Every measurement of one store, by what was measured.
type Samples = BTreeMap<String, Vec<f64>>;

struct Station {
    real: support::Station,
    sittings: usize,
    samples: Samples,
}

fn main() -> Result<()> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` starts benchmarks too, but without this flag.
    if !args.iter().any(|arg| arg == "--bench") {
        return Ok(());
    }
    let sizes: Result<Vec<usize>, _> = args.iter().filter(|arg| *arg != "--bench").map(|arg| arg.parse()).collect();
    let sizes = match sizes.as_deref() {
        Ok([]) => [10_000, 100_000],
        Ok(&[small, large]) if SITTINGS_EACH <= small && small < large => [small, large],
        _ => bail!("give two numbers of sittings, the smaller first, or none"),
    };
    // Under `target`, because the system's temporary folder may be in memory.
    let mut stations = sizes.map(|sittings| {
        let (start, real) =
            (Instant::now(), support::Station::under(Path::new(env!("CARGO_TARGET_TMPDIR"))).with_staff());
        real.fill_with_years(sittings);
        let megabytes = fs::metadata(real.path("data/sayso.db")).unwrap().len() / 1_000_000;
        println!("Stored {sittings} sittings in {:.0?}: {megabytes} MB", start.elapsed());
        Station { real, sittings, samples: Samples::new() }
    });
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..TIME_ROUNDS {
        let code = code(random.usize(..sizes[0] / SITTINGS_EACH));
        // Taking turns, and turns at going first, spreads other load on the machine over both.
        for at in [round % 2, 1 - round % 2] {
            stations[at].time(&code)?;
        }
    }
    for _ in 0..MEMORY_ROUNDS {
        stations.iter_mut().try_for_each(Station::weigh)?;
    }
    report(&stations)
}

impl Station {
    fn command(&self, args: &[&str]) -> Command {
        let mut command = self.real.command(args);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn note(&mut self, what: &str, value: f64) {
        self.samples.entry(what.to_owned()).or_default().push(value);
    }

    fn time(&mut self, code: &str) -> Result<()> {
        let start = Instant::now();
        let mut child = self.command(&["stopwatch", code]).stderr(Stdio::inherit()).spawn()?;
        for line in BufReader::new(child.stdout.take().context("no output")?).lines() {
            match line?.split_once(' ') {
                Some((what, seconds)) => self.note(what, seconds.parse::<f64>()? * 1000.0),
                None => self.note("start-up", start.elapsed().as_secs_f64() * 1000.0),
            }
        }
        ensure!(child.wait()?.success(), "the stopwatch failed");
        Ok(())
    }

    fn weigh(&mut self) -> Result<()> {
        let (exported, listed) = (self.real.path("export.csv"), self.real.path("results.csv"));
        let export = peak_megabytes(&mut self.command(&["export", "--format", "csv", "--out", "export.csv"]));
        let list = peak_megabytes(self.command(&["results", "--format", "csv"]).stdout(fs::File::create(&listed)?));
        for (what, peak, file) in [("export", export, exported), ("list", list, listed)] {
            ensure!(lines_in(&file)? == self.sittings + 1, "{} lacks rows", file.display());
            fs::remove_file(file)?;
            self.note(what, peak);
        }
        Ok(())
    }

    fn median(&self, what: &str) -> f64 {
        let mut samples = self.samples[what].clone();
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }
}

fn lines_in(path: &Path) -> Result<usize> {
    Ok(BufReader::new(fs::File::open(path)?).lines().count())
}

fn report([small, large]: &[Station; 2]) -> Result<()> {
    let rows = [
        ("start-up", "Start-up to the first screen, ms", SLOWEST),
        ("results", "The list of results, ms", SLOWEST),
        ("search", "Patient search, all keystrokes, ms", SLOWEST),
        ("history", "One patient's history, ms", SLOWEST),
        ("name", "Search for a common name, ms", SLOWEST),
        ("waiting", "The four lists of who has yet to answer, ms", SLOWEST),
        ("groups", "The groups to plan for, ms", SLOWEST),
        ("caseload", "The caseload, ms", SLOWEST),
        ("export", "`export --format csv`, peak MB", FATTEST),
        ("list", "`results --format csv`, peak MB", FATTEST),
    ];
    println!("\n| Median | {} sittings | {} sittings | Ratio | Limit |", small.sittings, large.sittings);
    println!("|---|--:|--:|--:|--:|");
    let mut over = Vec::new();
    for (what, title, limit) in rows {
        let (before, after) = (small.median(what), large.median(what));
        println!("| {title} | {before:.2} | {after:.2} | {:.2} | {limit} |", after / before);
        over.extend((after / before > limit).then_some(what));
    }
    ensure!(over.is_empty(), "over the limit: {}", over.join(", "));
    Ok(())
}
