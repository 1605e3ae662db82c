//! `sayso backup`: one encrypted file that holds the station's data.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::storage::data_folder::DataFolder;
use crate::storage::store::{Store, new_recovery_key};

#[derive(clap::Args)]
pub struct Args {
    /// Without it, an automatic backup is made in the data folder, if anything has changed
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let store = data.open()?;
    args.out.as_deref().map_or(Ok(()), |out| check_target(data, out))?;
    ensure_recovery_key(data, &store)?;
    let Some(out) = &args.out else {
        data.sweep(&store, Store::scour)?;
        match data.back_up_changes(&store, true)? {
            Some(path) => eprintln!("Wrote {} and read it back.", path.display()),
            None => eprintln!("Nothing has changed since the latest automatic backup."),
        }
        return Ok(());
    };
    data.back_up_to(&store, out)?;
    eprintln!("Wrote {} and read it back. On another station it needs the recovery key.", out.display());
    Ok(())
}

fn check_target(data: &DataFolder, out: &Path) -> Result<()> {
    let name = out.display();
    ensure!(!out.exists() || out.is_file(), "{name} is not a file; name the file to write");
    let folder = std::path::absolute(out)?.parent().and_then(|folder| folder.canonicalize().ok());
    ensure!(folder.is_some(), "cannot write {name}: its folder does not exist");
    let own =
        out.exists() && folder == Some(data.dir.canonicalize()?) && crate::storage::store::KeyMark::read(out).is_err();
    ensure!(!own, "{name} is one of the station's own files");
    Ok(())
}

/// Gives a station that has no recovery key one.
pub(super) fn ensure_recovery_key(data: &DataFolder, store: &Store) -> Result<()> {
    // In one transaction, so that two commands at once do not each show a key.
    store.write(|| if store.has_recovery_key()? { Ok(()) } else { issue_recovery_key(store) })?;
    data.remember(store)
}

/// Shows a new recovery key. It is adopted only if it could be printed.
pub(super) fn issue_recovery_key(store: &Store) -> Result<()> {
    let key = new_recovery_key()?;
    let printed = writeln!(io::stdout(), "Recovery key: {}", key.written("-")).and_then(|()| io::stdout().flush());
    // Not an I/O error any longer, because a closed pipe would pass for success.
    printed.map_err(|error| anyhow::anyhow!("the recovery key could not be shown, and was not made: {error}"))?;
    store.adopt_recovery_key(&key)?;
    eprintln!(
        "Write the recovery key down and keep it away from the station. It is not shown again.\n\
         It opens this station's backups anywhere, and replaces an administrator's forgotten PIN."
    );
    Ok(())
}
