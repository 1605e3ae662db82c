//! Whether a long queue for the record system drains in time that grows with it, and in memory that does not.
//!
//! `make bench-sending` runs it, and docs/contributing/measurements.md gives the method.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[allow(dead_code)]
#[path = "../support/mod.rs"]
mod support;

use std::collections::HashSet;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Result, bail, ensure};
use support::Station;
use support::years::peak_megabytes;

const SLOWEST: f64 = 1.5;
const FATTEST: f64 = 1.1;

fn main() -> Result<()> {
    let (flags, sizes): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|arg| arg == "--bench");
    // `cargo test --all-targets` starts benchmarks too, but without this flag.
    if flags.is_empty() {
        return Ok(());
    }
    let [small, large] = match sizes.iter().map(|size| size.parse()).collect::<Result<Vec<usize>, _>>().as_deref() {
        Ok([]) => [2_000, 10_000],
        Ok(&[small, large]) if small < large => [small, large],
        _ => bail!("give two numbers of results, the smaller first, or none"),
    }
    .map(drain);
    let (time, memory) = (large.0 / small.0, large.1 / small.1);
    println!("Ratios: {time:.2} in time for each, of at most {SLOWEST}; {memory:.2} in memory, of at most {FATTEST}");
    ensure!(time <= SLOWEST && memory <= FATTEST, "a target is missed");
    Ok(())
}

/// Gives the milliseconds for each result, and the peak of memory.
fn drain(results: usize) -> (f64, f64) {
    let (station, listener) =
        (Station::under(Path::new(env!("CARGO_TARGET_TMPDIR"))), TcpListener::bind("127.0.0.1:0").unwrap());
    station.ok(&["settings", "set", "send.hl7", &listener.local_addr().unwrap().to_string()]);
    station.fill_with_years(results);
    let receiver = std::thread::spawn(move || accept(&listener, results));
    let started = Instant::now();
    let megabytes = peak_megabytes(station.command(&["send"]).stdout(Stdio::null()));
    let seconds = started.elapsed().as_secs_f64();
    assert_eq!(receiver.join().unwrap(), results);
    let each = 1000.0 * seconds / results as f64;
    println!("{results} results: {seconds:.0} s, {each:.1} ms for each, {megabytes:.1} MB at the peak");
    (each, megabytes)
}

/// Answers at once, so that the time is the station's. It says how many different ids came.
fn accept(listener: &TcpListener, count: usize) -> usize {
    let answer = |stream: std::io::Result<std::net::TcpStream>| {
        let (mut stream, mut message) = (BufReader::new(stream.unwrap()), Vec::new());
        stream.read_until(0x1c, &mut message).unwrap();
        let id = String::from_utf8_lossy(message.split(|byte| *byte == b'|').nth(9).unwrap()).into_owned();
        stream.get_mut().write_all(format!("\x0bMSH|^~\\&\rMSA|AA|{id}\r\x1c\r").as_bytes()).unwrap();
        id
    };
    listener.incoming().take(count).map(answer).collect::<HashSet<_>>().len()
}
