//! Therapists at their browsers, who go from page to page far faster than people do.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::support::web::Client;
use crate::support::years::code;

/// Between one page and the next, in milliseconds.
const READING: std::ops::Range<u64> = 500..1500;

/// The time from each press until the page that it leads to has been read.
pub fn browse(mut client: Client, seed: u64, patients: usize, stop: &AtomicBool) -> Vec<Duration> {
    let (mut random, mut times, mut watcher) = (fastrand::Rng::with_seed(seed), Vec::new(), client.in_another_tab());
    std::thread::scope(|scope| {
        // As the script does, which has the station look each second for what has changed.
        scope.spawn(move || {
            while !stop.load(Ordering::Relaxed) {
                watcher.page =
                    watcher.get(&format!("/news?seen={}", watcher.page.after("data-state=\"").unwrap_or_default()));
            }
        });
        while !stop.load(Ordering::Relaxed) {
            let code = code(random.usize(..patients));
            let (newest, patient) = (format!("result-{}", random.u8(1..=30)), format!("patient-{code}"));
            let steps = ["results", &newest, "to-answer", "patients", "", &patient, "result-1", "station"];
            for id in steps {
                std::thread::sleep(Duration::from_millis(random.u64(READING)));
                let field = if id.is_empty() { ("text", &*code) } else { ("press", id) };
                times.push(press(&mut client, field));
            }
        }
        // The watcher has news of this, and ends.
        press(&mut client, ("press", "lock"));
    });
    times
}

/// A page that changed under the press is pressed again, as a person would.
fn press(client: &mut Client, field: (&str, &str)) -> Duration {
    loop {
        let started = Instant::now();
        let status = client.post("/press", &[("turn", &client.page.turn()), field]).status;
        assert!([303, 409].contains(&status), "{field:?} gave {status}");
        assert_eq!(client.look().status, 200);
        if status == 303 {
            return started.elapsed();
        }
    }
}

/// Exports every result, again and again, and says how long each took.
pub fn export(mut client: Client, stop: &AtomicBool) -> Vec<Duration> {
    for id in ["station", "export", "export-csv"] {
        press(&mut client, ("press", id));
    }
    let once = || press(&mut client, ("press", "export-save"));
    let times = std::iter::repeat_with(once).take_while(|_| !stop.load(Ordering::Relaxed)).collect();
    client.offered();
    times
}
