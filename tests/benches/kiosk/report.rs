//! Samples, and the tables in which each figure stands beside its target.

use std::fs;
use std::process::ExitCode;
use std::time::Duration;

#[derive(Default)]
pub struct Samples(Vec<f64>);

impl Samples {
    pub fn add(&mut self, value: f64) {
        self.0.push(value);
        self.0.sort_by(f64::total_cmp);
    }

    /// In milliseconds.
    pub fn add_time(&mut self, time: Duration) {
        self.add(time.as_secs_f64() * 1000.0);
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// By nearest rank, so it is always a value that was measured.
    pub fn percentile(&self, percent: usize) -> f64 {
        self.0[(self.0.len() * percent).div_ceil(100).max(1) - 1]
    }

    pub fn median(&self) -> f64 {
        self.percentile(50)
    }

    pub fn range(&self) -> String {
        format!("{:.0} to {:.0}", self.percentile(0), self.percentile(100))
    }
}

pub struct Report {
    missed: Vec<String>,
}

impl Report {
    pub fn begin() -> Self {
        let processors = fs::read_to_string("/proc/cpuinfo").unwrap();
        let model = processors.lines().find(|line| line.starts_with("model name") || line.starts_with("Model"));
        let model = model.and_then(|line| line.split_once(':')).map_or("an unnamed processor", |(_, name)| name.trim());
        println!("{} cores of {model}. {}", std::thread::available_parallelism().unwrap(), load());
        Self { missed: Vec::new() }
    }

    pub fn heading(&self, title: &str) {
        println!("\n{title}. {}\n\n| | Measured | At most | | |\n|---|--:|--:|---|---|", load());
    }

    pub fn note(&self, what: &str, value: f64, unit: &str, beside: &str) {
        println!("| {what} | {} | | | {beside} |", amount(value, unit));
    }

    pub fn judge(&mut self, what: &str, value: f64, unit: &str, most: f64, beside: &str) {
        let verdict = if value <= most { "met" } else { "**missed**" };
        println!("| {what} | {} | {} | {verdict} | {beside} |", amount(value, unit), amount(most, unit));
        self.missed.extend((value > most).then(|| what.to_owned()));
    }

    pub fn end(self) -> ExitCode {
        if self.missed.is_empty() {
            return ExitCode::SUCCESS;
        }
        eprintln!("\nMissed: {}", self.missed.join("; "));
        ExitCode::FAILURE
    }
}

fn amount(value: f64, unit: &str) -> String {
    let decimals = match unit {
        "%" => 2,
        "ms" | "MB" if value < 100.0 => 1,
        _ => 0,
    };
    format!("{value:.decimals$} {unit}")
}

fn load() -> String {
    let averages = fs::read_to_string("/proc/loadavg").unwrap();
    format!("Load over the last minute: {}", averages.split(' ').next().unwrap())
}
