//! Notes when sound reaches the sound server's output.

use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::support::sound::{Running, SAMPLE_RATE, Sound};

/// 50 dB below full scale.
const AUDIBLE: u16 = 100;

pub struct Ear {
    /// When each audible millisecond arrived here, which is never before it was played.
    sounds: Receiver<Instant>,
    _recorder: Running,
}

impl Ear {
    pub fn at(sound: &Sound) -> Self {
        let mut parec = Command::new("parec");
        parec.args(["-d", "room.monitor", "--raw", "--format=s16le", "--channels=1", "--latency-msec=5"]);
        parec.arg(format!("--rate={SAMPLE_RATE}")).envs(sound.env()).stdout(Stdio::piped());
        let mut recorder = Running(parec.spawn().expect("parec"));
        let (mut tape, (heard, sounds)) = (recorder.0.stdout.take().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut samples = [[0; 2]; SAMPLE_RATE / 1000];
            while tape.read_exact(samples.as_flattened_mut()).is_ok() {
                if samples.iter().any(|sample| i16::from_le_bytes(*sample).unsigned_abs() > AUDIBLE) {
                    let _ = heard.send(Instant::now());
                }
            }
        });
        Self { sounds, _recorder: recorder }
    }

    pub fn wait_for_silence(&self, length: Duration) {
        while self.sounds.recv_timeout(length).is_ok() {}
    }

    /// The first sound after this moment.
    pub fn onset(&self, after: Instant) -> Instant {
        let sounds = std::iter::from_fn(|| self.sounds.recv_timeout(Duration::from_secs(30)).ok());
        sounds.into_iter().find(|sound| *sound > after).expect("the screen is read out")
    }
}
