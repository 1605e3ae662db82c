//! Renders lines as clips with Piper, a neural synthesiser that the clinic installs.

use std::fs;
use std::io::{BufRead, BufReader, PipeReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use tempfile::TempDir;

use super::audio::Audio;
use super::clips::{About, Clips, Origin};
use super::take::plain;
use crate::core::instrument::Language;
use crate::core::refusal::Refusal;

/// Without noise Piper says a line the same way each time. Slowing it here leaves less to stretch when it is played.
const SETTINGS: [&str; 8] =
    ["--noise_scale", "0", "--noise_w", "0", "--length_scale", "1.5", "--sentence_silence", "0.4"];

pub struct Recipe {
    pub program: PathBuf,
    pub model: PathBuf,
    /// Throw away what was built before.
    pub replace: bool,
}

impl Clips {
    /// Renders each line that has no sound built clip yet, and says how many that were.
    ///
    /// `progress` is given the number done and the number to do. Recordings lie in another folder and are not touched.
    pub fn build(&self, recipe: &Recipe, lines: &[String], mut progress: impl FnMut(usize, usize)) -> Result<usize> {
        check_model(&recipe.model, self.language)?;
        let _lock = self.lock()?;
        let model = recipe.model.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let earlier = if recipe.replace { None } else { self.about(Origin::Built).model };
        if let Some(earlier) = earlier.as_ref().filter(|earlier| **earlier != model) {
            bail!(Refusal::OtherVoiceModel(earlier.clone()));
        }
        let wanted = |line: &&String| recipe.replace || self.load(Origin::Built, line).is_none();
        let to_do: Vec<_> = lines.iter().filter(wanted).collect();
        if !to_do.is_empty() {
            let mut piper = Piper::start(recipe, &self.dir.join(".piper"))?;
            for (done, line) in to_do.iter().enumerate() {
                progress(done, to_do.len());
                let audio = piper.render(line).with_context(|| format!("cannot render \"{line}\""))?;
                // The old voice goes only now that the new one is known to work.
                if done == 0 && earlier.is_none() {
                    if recipe.replace {
                        clear(&self.folder(Origin::Built))?;
                    }
                    self.save_about(Origin::Built, &About { model: Some(model.clone()), words_per_minute: None })?;
                }
                self.save(Origin::Built, line, &audio)?;
            }
            progress(to_do.len(), to_do.len());
        }
        self.measure_pace(Origin::Built, lines)?;
        Ok(to_do.len())
    }
}

/// A model reads any text aloud, so one for another language would go unnoticed until a patient heard it.
fn check_model(model: &Path, language: Language) -> Result<()> {
    ensure!(model.is_file(), "there is no model at {}", model.display());
    let path = model.with_added_extension("json");
    let read = || anyhow::Ok(serde_json::from_slice::<Value>(&fs::read(&path)?)?);
    let config = read().with_context(|| format!("cannot read {}, which comes with the model", path.display()))?;
    let tag = ["/language/code", "/espeak/voice"].iter().find_map(|place| config.pointer(place)?.as_str());
    let tag = tag.with_context(|| format!("{} does not name the model's language", path.display()))?;
    let speaks = tag.split(['-', '_']).next().is_some_and(|primary| primary.eq_ignore_ascii_case(language.name()));
    ensure!(speaks, "{} speaks `{tag}`, not `{language}`", model.display());
    Ok(())
}

fn clear(dir: &Path) -> Result<()> {
    let cleared = if dir.exists() { fs::remove_dir_all(dir) } else { Ok(()) };
    cleared.and_then(|()| fs::create_dir(dir)).with_context(|| format!("cannot empty {}", dir.display()))
}

/// A running Piper with its model loaded. It writes a file for each line that it is sent.
struct Piper {
    process: Child,
    messages: BufReader<PipeReader>,
    out: TempDir,
}

impl Piper {
    fn start(recipe: &Recipe, scratch: &Path) -> Result<Self> {
        // The Piper of an interrupted build may still be writing its last line, so each has a folder of its own.
        clear(scratch)?;
        let out = tempfile::tempdir_in(scratch)?;
        let (messages, sink) = std::io::pipe()?;
        let mut command = Command::new(&recipe.program);
        command.arg("--model").arg(&recipe.model).arg("--output_dir").arg(out.path()).args(SETTINGS);
        command.env("PYTHONIOENCODING", "utf-8").stdin(Stdio::piped()).stdout(sink.try_clone()?).stderr(sink);
        let process = command.spawn().context(Refusal::NoPiper(recipe.program.display().to_string()))?;
        Ok(Self { process, messages: BufReader::new(messages), out })
    }

    fn render(&mut self, line: &str) -> Result<Audio> {
        // If Piper has ended, its last words explain more than the broken pipe does.
        let _ = self.process.stdin.as_mut().map(|input| writeln!(input, "{}", plain(line)));
        let mut last = "it ended without a word".to_owned();
        for message in (&mut self.messages).split(b'\n') {
            let message = String::from_utf8_lossy(&message?).trim().to_owned();
            if message.contains("Wrote ") {
                let path = fs::read_dir(self.out.path())?.next().context("Piper wrote no file")??.path();
                let audio = Audio::read(&path);
                fs::remove_file(path)?;
                return audio?.groomed();
            } else if !message.is_empty() {
                last = message;
            }
        }
        bail!("Piper failed: {last}")
    }
}

impl Drop for Piper {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
