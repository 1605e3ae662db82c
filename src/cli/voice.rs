//! `sayso voice`: a sound test, and the clips that give the station a natural voice.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use anyhow::{Result, bail, ensure};
use clap::value_parser;

use super::output::Output;
use crate::core::instrument::Language;
use crate::core::voice::{Health, Heard, LOUDEST, Script, USUAL_VOLUME};
use crate::device::speech::{Origin, RATES, Recipe, Speaker, USUAL_RATE, is_sayable};
use crate::formats::export::Cell;
use crate::service::station::Station;
use crate::service::voices;
use crate::storage::data_folder::DataFolder;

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
    /// Render every line as a clip with a Piper model. An interrupted build carries on where it stopped
    Build {
        #[command(flatten)]
        lines: Selection,
        /// The model, with its .onnx.json file beside it
        #[arg(long, value_name = "FILE.onnx")]
        model: PathBuf,
        /// The Piper program
        #[arg(long, value_name = "CMD", default_value = "piper")]
        piper: PathBuf,
        /// Throw away the language's built clips and start again. Recordings stay
        #[arg(long)]
        replace: bool,
    },
    /// List the lines for a person to record, each with its file name
    Script {
        #[command(flatten)]
        lines: Selection,
        #[command(flatten)]
        output: Output,
    },
    /// Install a person's recordings, levelled and trimmed
    Install {
        #[arg(long, value_name = "L")]
        lang: Language,
        /// A folder of WAV files, named as in the script
        dir: PathBuf,
    },
    /// Count the clips of each language, or list the lines of one that have none or a damaged one
    Check {
        #[arg(long, value_name = "L")]
        lang: Option<Language>,
        /// Only this questionnaire's lines, and those of the screens around it
        #[arg(long, value_name = "ID")]
        instrument: Option<String>,
        #[command(flatten)]
        output: Output,
    },
}

#[derive(clap::Args)]
pub struct Selection {
    #[arg(long, value_name = "L")]
    lang: Language,
    /// Only this questionnaire's lines, and those of the screens around it
    #[arg(long, value_name = "ID")]
    instrument: Option<String>,
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    match command {
        Command::Say { text, lang, rate, volume } => {
            say(data, Script { id: 0, language: lang, lines: text, words_per_minute: rate, volume })
        }
        Command::Build { lines, model, piper, replace } => {
            build(data, &lines, &Recipe { program: piper, model, replace })
        }
        Command::Script { lines: Selection { lang, instrument }, output } => {
            let (clips, lines) = voices::lines(&Station::open_if_there(data)?, lang, instrument.as_deref())?;
            let row = |line: String| {
                let recorded = clips.origin(&line) == Some(Origin::Recorded);
                vec![Cell::Text(clips.file_name(&line)), Cell::Truth(recorded), Cell::Text(line)]
            };
            output.print(&["file", "recorded", "text"], lines.into_iter().map(row))
        }
        Command::Install { lang, dir } => install(data, lang, &dir),
        Command::Check { lang: Some(lang), instrument, output } => {
            list_missing(data, lang, instrument.as_deref(), output)
        }
        Command::Check { lang: None, instrument, output } => count_clips(data, instrument.as_deref(), output),
    }
}

fn build(data: &DataFolder, selection: &Selection, recipe: &Recipe) -> Result<()> {
    let terminal = std::io::stderr().is_terminal();
    let progress = |done, all| {
        if terminal && done < all {
            eprint!("Rendered {done} of {all}\r");
        } else if done % 10 == 0 || done == all {
            eprintln!("Rendered {done} of {all}");
        }
    };
    let which = (selection.lang, selection.instrument.as_deref());
    let (built, there) = voices::build(&Station::open_if_there(data)?, which, recipe, progress)?;
    println!("Clips built: {built}. Already there: {there}.");
    Ok(())
}

fn install(data: &DataFolder, language: Language, dir: &Path) -> Result<()> {
    let installed = voices::install(&Station::open(data)?, language, Origin::Recorded, dir)?;
    for refused in &installed.refused {
        eprintln!("{refused}");
    }
    println!("Recordings installed: {}.", installed.count);
    ensure!(installed.refused.is_empty(), "recordings refused: {}", installed.refused.len());
    Ok(())
}

fn list_missing(data: &DataFolder, language: Language, instrument: Option<&str>, output: Output) -> Result<()> {
    let (clips, lines) = voices::lines(&Station::open_if_there(data)?, language, instrument)?;
    let row = |line: &String| {
        let problem =
            if clips.is_damaged(line) { "damaged" } else { clips.origin(line).is_none().then_some("missing")? };
        Some(vec![Cell::Text(clips.file_name(line)), Cell::text(problem), Cell::text(line)])
    };
    let rows: Vec<_> = lines.iter().filter_map(row).collect();
    let sound = lines.len() - rows.len();
    output.print(&["file", "problem", "text"], rows)?;
    eprintln!("Lines with a good clip: {sound} of {}.", lines.len());
    Ok(())
}

fn count_clips(data: &DataFolder, instrument: Option<&str>, output: Output) -> Result<()> {
    let station = Station::open_if_there(data)?;
    let library = station.library()?;
    let languages = instrument.map_or(Ok(Language::ALL.to_vec()), |id| library.get(id).map(|it| it.languages()))?;
    let mut rows = Vec::new();
    for language in languages {
        let (clips, lines) = voices::lines(&station, language, instrument)?;
        let origins: Vec<_> = lines.iter().map(|line| clips.origin(line)).collect();
        let count = |origin| origins.iter().filter(|&&it| it == origin).count();
        let counts = [lines.len(), count(Some(Origin::Recorded)), count(Some(Origin::Built)), count(None)];
        rows.push([Cell::text(language)].into_iter().chain(counts.map(|count| Cell::Count(count as i64))).collect());
    }
    output.print(&["language", "lines", "recorded", "built", "missing"], rows)
}

fn say(data: &DataFolder, script: Script) -> Result<()> {
    ensure!(script.lines.iter().any(|line| is_sayable(line)), "there are no words to say");
    let (language, (reports, inbox)) = (script.language, mpsc::channel());
    let speaker = Speaker::start(&[language], data.voices(), move |heard| drop(reports.send(heard)));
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
