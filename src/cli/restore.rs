//! `sayso restore`: puts a backup in the place of the station's data, which is set aside.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::core::recovery_key::RecoveryKey;
use crate::core::refusal::Refusal;
use crate::service::error::Error;
use crate::service::restore;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// Not needed on the station that made the backup. Otherwise it is read from the terminal or standard input
    #[arg(long, value_name = "KEY", env = "SAYSO_RECOVERY_KEY", hide_env_values = true)]
    recovery_key: Option<String>,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Source {
    file: Option<PathBuf>,
    /// The latest automatic backup that is sound
    #[arg(long)]
    latest: bool,
    /// No backup: start again with an empty station
    #[arg(long)]
    empty: bool,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let (source, name) = match &args.source {
        Source { file: Some(file), .. } => (restore::Source::File(file.clone()), file.display().to_string()),
        Source { latest: true, .. } => (restore::Source::Latest, "the latest backup".to_owned()),
        _ => (restore::Source::Empty, "an empty station".to_owned()),
    };
    let given = args
        .recovery_key
        .as_deref()
        .filter(|key| !key.trim().is_empty() && !args.source.empty)
        .map(str::parse)
        .transpose()?;
    let restored = match restore::by_command(data, &source, given.as_ref()) {
        Err(Error::Refused(Refusal::KeyNeeded)) => restore::by_command(data, &source, Some(&read_key()?)),
        restored => restored,
    };
    let unchanged = if matches!(restored, Err(Error::Refused(_))) { ", and nothing has changed" } else { "" };
    let restored = restored.with_context(|| format!("cannot restore {name}{unchanged}"))?;
    match restored.made {
        Some(made) => eprintln!("Restored the backup of {made}."),
        None => eprintln!("The station is empty. Add its administrator with `sayso staff add`."),
    }
    if let Some(folder) = restored.set_aside {
        eprintln!("What was here is set aside in {}.", folder.display());
    }
    if restored.revived > 0 {
        eprintln!("Patients who had been erased are back ({}). Erase them again.", restored.revived);
    }
    Ok(())
}

fn read_key() -> Result<RecoveryKey> {
    let mut bytes = Vec::new();
    if io::stdin().is_terminal() {
        eprint!("Recovery key: ");
    }
    io::stdin().lock().take(1024).read_until(b'\n', &mut bytes)?;
    // A key is ASCII, so it survives this from any encoding that it was saved in.
    let line = String::from_utf8_lossy(&bytes);
    ensure!(!line.trim().is_empty(), Refusal::KeyNeeded);
    // The line as `sayso staff add` printed it will do.
    Ok(line.rsplit(':').next().unwrap_or_default().parse()?)
}
