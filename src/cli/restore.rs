//! `sayso restore`: puts a backup in the place of the station's data, which is set aside.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};

use crate::core::record::Refusal;
use crate::core::recovery_key::RecoveryKey;
use crate::storage::data_folder::DataFolder;
use crate::storage::store::Backup;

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
    // A station that is not there yet is created only once the backup has proved good.
    let claim = || data.claim().context("stop the station before restoring");
    let early = data.dir.exists().then(claim).transpose()?;
    let name = args.source.file.as_ref().map_or_else(|| "the latest backup".into(), |file| file.display().to_string());
    let cannot = || format!("cannot restore {name}, and nothing has changed");
    let backup = (!args.source.empty).then(|| open(data, args)).transpose().with_context(cannot)?;
    data.create()?;
    let _only_user = early.map_or_else(claim, Ok)?;
    let restored = data.restore(backup.as_ref(), None)?;
    match backup {
        Some(backup) => eprintln!("Restored the backup of {}.", backup.made),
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

fn open(data: &DataFolder, args: &Args) -> Result<Backup> {
    let with = |key: Option<&RecoveryKey>| match &args.source.file {
        Some(file) => data.open_backup(file, None, key).and_then(|backup| backup.verify().map(|()| backup)),
        None => data.latest_backup(key),
    };
    let given = args.recovery_key.as_deref().filter(|key| !key.trim().is_empty()).map(str::parse).transpose()?;
    match with(given.as_ref()) {
        Err(error) if error.downcast_ref() == Some(&Refusal::KeyNeeded) => with(Some(&read_key()?)),
        opened => opened,
    }
}

fn read_key() -> Result<RecoveryKey> {
    let mut bytes = Vec::new();
    if io::stdin().is_terminal() {
        eprint!("Recovery key: ");
    }
    io::stdin().lock().take(1024).read_until(b'\n', &mut bytes)?;
    // A key is ASCII, so it survives this from any encoding that it was saved in.
    let line = String::from_utf8_lossy(&bytes);
    ensure!(!line.trim().is_empty(), "{}; give it with --recovery-key or on standard input", Refusal::KeyNeeded);
    // The line as `sayso staff add` printed it will do.
    Ok(line.rsplit(':').next().unwrap_or_default().parse()?)
}

/// Where a command failed on a damaged database, sets that aside and says how to go on.
pub(super) fn advise(data: &DataFolder, error: anyhow::Error) -> anyhow::Error {
    if !data.is_damage(&error) {
        return error;
    }
    // A running station sets it aside itself.
    let fate = match data.claim().map(|_only_user| data.set_database_aside()) {
        Err(_) => "The running station offers to restore it under Staff; or stop the station.".to_owned(),
        Ok(Err(error)) => format!("It could not be set aside: {error:#}."),
        Ok(Ok(())) => match data.set_aside_folders().pop() {
            Some(folder) => format!("What is left of it is set aside in {}.", folder.display()),
            None => "Nothing is left of it.".to_owned(),
        },
    };
    let way_on = match data.latest_backup(None) {
        Ok(backup) => format!("`sayso restore --latest` restores the backup of {}.", backup.made),
        Err(_) => "Restore a backup with `sayso restore FILE`, or start again with `sayso restore --empty`.".to_owned(),
    };
    anyhow!("the database is damaged or missing. {fate}\n{way_on}")
}
