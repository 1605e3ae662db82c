//! `sayso voice`: a sound test, and the clips that give the station a natural voice.

use std::sync::mpsc;

use anyhow::{Result, bail, ensure};
use clap::value_parser;

use crate::device::speech::{RATES, Speaker, USUAL_RATE, is_sayable};
use crate::home::Home;
use crate::instrument::Language;
use crate::voice::{Health, Heard, LOUDEST, Script, USUAL_VOLUME};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Say something as the station would, to test the sound
    Say {
        /// Each argument is one line
        #[arg(required = true)]
        text: Vec<String>,
        #[arg(long, value_name = "L")]
        lang: Language,
        /// Words a minute, 80 to 260
        #[arg(long, default_value_t = USUAL_RATE)]
        #[arg(value_parser = value_parser!(u16).range(i64::from(*RATES.start())..=i64::from(*RATES.end())))]
        rate: u16,
        /// 1 to 5
        #[arg(long, default_value_t = USUAL_VOLUME, value_parser = value_parser!(u8).range(1..=i64::from(LOUDEST)))]
        volume: u8,
    },
}

pub fn run(home: &Home, command: Command) -> Result<()> {
    match command {
        Command::Say { text, lang, rate, volume } => {
            say(home, Script { id: 0, language: lang, lines: text, words_per_minute: rate, volume })
        }
    }
}

fn say(home: &Home, script: Script) -> Result<()> {
    ensure!(script.lines.iter().any(|line| is_sayable(line)), "there are no words to say");
    let (language, (reports, inbox)) = (script.language, mpsc::channel());
    let speaker = Speaker::start(&[language], home.voices(), move |heard| drop(reports.send(heard)));
    speaker.say(script);
    let mut health = Health::Starting;
    for heard in inbox {
        match heard {
            Heard::Health(now) => health = now,
            Heard::Line { .. } => {}
            Heard::Done { whole: true, .. } => return Ok(()),
            Heard::Done { whole: false, .. } => break,
        }
    }
    if let Health::Working { .. } = health {
        bail!("speech-dispatcher has no voice for `{language}`. Install the package speech-dispatcher-espeak-ng");
    }
    bail!(
        "speech-dispatcher does not answer, or cannot reach the sound card. Check that the packages speech-dispatcher \
         and speech-dispatcher-espeak-ng are installed and that a loudspeaker is plugged in, then restart it"
    )
}
