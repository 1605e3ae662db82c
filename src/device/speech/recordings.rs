//! Installs a person's recordings as clips.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::audio::Audio;
use super::clips::{Clips, Origin};
use super::take::standard_words;

/// Paces, in words a minute, beyond which a recording must be of something else than its line.
const FASTEST: f64 = 600.0;
const SLOWEST: f64 = 40.0;

#[derive(Debug, Default)]
pub struct Installed {
    pub count: usize,
    /// Each file with the reason.
    pub refused: Vec<String>,
}

impl Clips {
    /// Whether one of these file names, in lower case, is that of one of `lines`.
    pub fn names_any(&self, names: &[String], lines: &[String]) -> bool {
        lines.iter().map(|line| self.key(line)).any(|key| names.iter().any(|name| name.contains(&key)))
    }

    /// Installs each good recording of one of `lines` in a folder, levelled and trimmed. Takes seconds.
    /// Clips that were built on another computer come in as such, so that they replace nobody's recordings.
    pub fn install(&self, origin: Origin, dir: &Path, lines: &[String]) -> Result<Installed> {
        let listed = fs::read_dir(dir).and_then(|files| files.map(|file| Ok(file?.path())).collect());
        let mut paths: Vec<PathBuf> = listed.with_context(|| format!("cannot read the folder {}", dir.display()))?;
        paths.sort();
        let keys: Vec<_> = lines.iter().map(|line| (self.key(line), line)).collect();
        let (mut installed, mut by_line) = (Installed::default(), BTreeMap::<_, Vec<_>>::new());
        // macOS leaves a hidden file beside each one on a USB drive.
        for path in paths.iter().filter(|path| !name(path).starts_with('.')) {
            let name = name(path).to_lowercase();
            match keys.iter().find(|(key, _)| name.contains(key)) {
                Some((_, line)) => by_line.entry(*line).or_default().push(path.as_path()),
                None if name.ends_with(".wav") => {
                    installed.refuse(path, "no line has this file name; keep the names of the voice script".to_owned());
                }
                None => {}
            }
        }
        ensure!(by_line.len() + installed.refused.len() > 0, "there are no WAV files in {}", dir.display());

        let _lock = self.lock()?;
        for (line, mut paths) in by_line {
            // An editor keeps its project under the same name as the WAV file.
            let is_wav = |path: &&Path| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("wav"));
            if paths.iter().any(is_wav) {
                paths.retain(is_wav);
            }
            for path in &paths {
                match recording(path, line, paths.len()) {
                    Ok(audio) => {
                        self.save(origin, line, &audio)?;
                        installed.count += 1;
                    }
                    Err(error) => installed.refuse(path, format!("{error:#}")),
                }
            }
        }
        self.measure_pace(origin, lines)?;
        Ok(installed)
    }
}

impl Installed {
    fn refuse(&mut self, path: &Path, reason: String) {
        self.refused.push(format!("{}: {reason}", name(path)));
    }
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().replace(char::is_control, " ")
}

/// `files` is how many there are for this line.
fn recording(path: &Path, line: &str, files: usize) -> Result<Audio> {
    ensure!(files == 1, "{files} files are for this line. Keep one");
    let audio = Audio::read(path)?;
    ensure!(!audio.is_distorted(), "it is distorted. Record it again with the level turned down");
    let audio = audio.groomed()?;
    let (seconds, at_pace) = (audio.spoken_seconds(), |pace| standard_words(line) / pace * 60.0);
    ensure!(seconds >= at_pace(FASTEST), "{seconds:.1} seconds of speech is too short for \"{line}\"");
    ensure!(seconds <= at_pace(SLOWEST) + 2.0, "{seconds:.1} seconds of speech is too long for \"{line}\"");
    Ok(audio)
}
