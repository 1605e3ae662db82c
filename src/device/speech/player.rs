//! Plays clips, on a thread that may block on the disk or the sound card.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use rodio::cpal::BufferSize;
use rodio::{ChannelCount, DeviceSinkBuilder, DeviceSinkError, MixerDeviceSink, SampleRate, Source};
use tracing::warn;

use super::audio::{SAMPLE_RATE, Samples};
use super::clips::Clips;
use super::conductor::Event;
use super::take::{Progress, Take, Wanted};

/// The card stays open from one line to the next, because some loudspeakers click when it opens.
const LINGER: Duration = Duration::from_secs(1);
const LOOK_EVERY: Duration = Duration::from_millis(10);
const STALLED_AFTER: Duration = Duration::from_secs(3);
/// About 50 ms.
const BUFFER: u32 = 1024;

/// Every take that is sent is answered with `Ended` or `Dropped`. The thread ends when the sender is dropped.
pub fn start(voices: PathBuf, wanted: Wanted, events: Sender<Event>) -> Sender<Take> {
    let (takes, inbox) = mpsc::channel();
    super::spawn("speech-clips", move || Player { voices, wanted, events, card: None }.serve(&inbox));
    takes
}

struct Player {
    voices: PathBuf,
    wanted: Wanted,
    events: Sender<Event>,
    card: Option<MixerDeviceSink>,
}

impl Player {
    fn serve(mut self, inbox: &Receiver<Take>) {
        while let Some(take) = self.next(inbox) {
            let progress = self.play(&take).unwrap_or_else(|| {
                // Closing the card silences what is in its buffer, and leaves it free for live speech.
                self.card = None;
                Progress::Dropped
            });
            let _ = self.events.send(Event::Take(take.id, progress));
        }
    }

    fn next(&mut self, inbox: &Receiver<Take>) -> Option<Take> {
        inbox.recv_timeout(LINGER).ok().or_else(|| {
            self.card = None;
            inbox.recv().ok()
        })
    }

    fn play(&mut self, take: &Take) -> Option<Progress> {
        let samples = Clips::new(&self.voices, take.language).at_rate(&take.text, take.words_per_minute)?;
        // The last word must have left the card's buffer when the line is called ended.
        let samples = Box::new(samples.chain(std::iter::repeat_n(0.0, 2 * BUFFER as usize)));
        let card =
            self.card.take().or_else(|| open_card().inspect_err(|error| warn!("no sound card: {error}")).ok())?;
        let still_wanted = || self.wanted.is(take.id).then_some(());
        still_wanted()?;
        let played = Arc::new(AtomicUsize::new(0));
        self.card.insert(card).mixer().add(Mono { samples, played: played.clone() }.amplify(take.gain));
        let (mut seen, mut moved_at) = (0, Instant::now());
        while seen != ALL {
            std::thread::sleep(LOOK_EVERY);
            still_wanted()?;
            let played = played.load(Ordering::Relaxed);
            if seen == 0 && played > 0 {
                let _ = self.events.send(Event::Take(take.id, Progress::Began));
            }
            if played > seen {
                (seen, moved_at) = (played, Instant::now());
            } else if moved_at.elapsed() > STALLED_AFTER {
                warn!("the sound card has stopped playing");
                return None;
            }
        }
        Some(Progress::Ended)
    }
}

/// The default sound card. No other is tried: it might be a loudspeaker where headphones were meant.
fn open_card() -> Result<MixerDeviceSink, DeviceSinkError> {
    // A sound card that works reports errors too, as it starts. One that has failed takes no more samples.
    // The pause keeps its thread from spinning until that is noticed.
    let builder = DeviceSinkBuilder::from_default_device()?.with_error_callback(|_| std::thread::sleep(LOOK_EVERY));
    let builder = builder.with_sample_rate(SAMPLE_RATE).with_buffer_size(BufferSize::Fixed(BUFFER));
    let mut card = builder.open_sink_or_fallback()?;
    card.log_on_drop(false);
    Ok(card)
}

struct Mono {
    samples: Samples,
    /// How many the sound card has taken, or [`ALL`].
    played: Arc<AtomicUsize>,
}

const ALL: usize = usize::MAX;

impl Iterator for Mono {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        let sample = self.samples.next();
        let played = sample.map_or(ALL, |_| self.played.load(Ordering::Relaxed).saturating_add(1));
        self.played.store(played, Ordering::Relaxed);
        sample
    }
}

impl Source for Mono {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        ChannelCount::MIN
    }

    fn sample_rate(&self) -> SampleRate {
        SAMPLE_RATE
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}
