//! `sayso installed`: what an installed station's own units, and the making of its image, call. It is hidden, and may change with them.

use std::os::unix::process::CommandExt;
use std::path::PathBuf;

use anyhow::{Context, Error, Result, anyhow};

use crate::device::displays;
use crate::service::{settings, updates};
use crate::shell::start_error;
use crate::storage::data_folder::DataFolder;

/// Opening the store is costly, so it is tried again only once in this many looks at the settings.
const RETRY_EVERY: u64 = 5;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the settings that systemd, udev and ALSA need
    Environment,
    /// Show why the station cannot start, until its settings change
    Trouble { reason: String },
    /// Check a station.toml that is to go into an image
    CheckSettings { file: PathBuf },
    /// Check an update, and write its packages into a folder
    Unpack { file: PathBuf, folder: PathBuf },
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    match command {
        Command::Environment => {
            let config = data.salvaged_config();
            print!("{}{}", config.environment(), displays::environment(&config.panel).unwrap_or_default());
            Ok(())
        }
        Command::CheckSettings { file } => Ok(settings::check_for_image(&file)?),
        Command::Unpack { file, folder } => Ok(updates::unpack(&file, &folder)?),
        Command::Trouble { reason } => wait_out(data, &anyhow!(reason.clone()), move || Err(anyhow!(reason.clone()))),
    }
}

/// Shows the error until the settings or the displays change, or `retry` ends otherwise. systemd then starts the station again.
pub fn wait_out(data: &DataFolder, error: &Error, retry: impl Fn() -> Result<()> + Send + 'static) -> Result<()> {
    let (folder, reason) = (data.clone(), format!("{error:#}"));
    tracing::error!("the station cannot start: {reason}");
    let look = move || (std::fs::read(folder.config_file()).ok(), folder.settings().ok(), displays::plugged_in());
    let (first, shown, mut looks) = (look(), reason.clone(), 0);
    start_error::show(&data.salvaged_config(), &shown, move || {
        looks += 1;
        look() != first || (looks % RETRY_EVERY == 0 && !retry().is_err_and(|error| format!("{error:#}") == reason))
    })
}

/// Slint takes the display once in a program's life, so a failure after that is shown by a new one in this process.
pub fn start_afresh_to_show(data: &DataFolder, error: &Error) -> Result<()> {
    let mut program = std::process::Command::new(std::env::current_exe()?);
    program.arg("--data").arg(&data.dir).args(["installed", "trouble", "--"]).arg(format!("{error:#}"));
    Err(program.exec()).with_context(|| format!("{error:#}, and that cannot be shown"))
}
