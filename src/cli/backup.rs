//! `sayso backup`: one encrypted file that holds the station's data.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, anyhow};

use crate::core::recovery_key::RecoveryKey;
use crate::service::destination::Destination;
use crate::service::station::Station;
use crate::service::{backups, recovery};
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Args {
    /// Without it, an automatic backup is made in the data folder, if anything has changed
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let out = args.out.as_deref().map(|out| Destination::backup(data, out)).transpose()?;
    let station = Station::open(data)?;
    recovery::ensure_key(&station, show_recovery_key)?;
    if let Some(out) = out {
        let name = backups::back_up(&station, &out)?;
        eprintln!("Wrote {name} and read it back. On another station it needs the recovery key.");
    } else if let Some(path) = backups::back_up_changes(&station)? {
        eprintln!("Wrote {} and read it back.", path.display());
    } else {
        eprintln!("Nothing has changed since the latest automatic backup.");
    }
    Ok(())
}

pub(super) fn show_recovery_key(key: &RecoveryKey) -> Result<()> {
    let printed = writeln!(io::stdout(), "Recovery key: {}", key.written("-")).and_then(|()| io::stdout().flush());
    // Not an I/O error any longer, because a closed pipe would pass for success.
    printed.map_err(|error| anyhow!("the recovery key could not be shown, and was not made: {error}"))?;

    eprintln!(
        "Write the recovery key down and keep it away from the station. It is not shown again.\n\
         It opens this station's backups anywhere, and replaces an administrator's forgotten PIN."
    );
    Ok(())
}
