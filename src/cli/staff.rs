//! `sayso staff`: the people who may read results.

use std::io::{self, IsTerminal};

use anyhow::{Result, ensure};

use super::backup::show_recovery_key;
use super::output::Output;
use crate::core::record::Pin;
use crate::formats::export::Cell;
use crate::service::station::Station;
use crate::service::{backups, recovery, staff};
use crate::storage::data_folder::DataFolder;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add a member of staff. The PIN is read from the terminal or standard input
    ///
    /// The first time, the station's recovery key is printed.
    Add {
        name: String,
        /// The first member of staff is an administrator in any case
        #[arg(long)]
        admin: bool,
    },
    /// The members of staff
    List(Output),
    /// Remove a member of staff. The audit trail keeps what they did
    Remove { name: String },
    /// Make someone an administrator
    Promote { name: String },
    /// Make an administrator an ordinary member of staff
    Demote { name: String },
    /// Give someone a new PIN, which is read from the terminal or standard input
    Pin { name: String },
    /// Replace the recovery key, and print the new one
    NewRecoveryKey {
        /// Confirms that backups made so far will need the old key on another station
        #[arg(long)]
        yes: bool,
    },
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    let station = Station::open(data)?;
    let id = |name: &str| staff::by_name(&station, name).map(|member| member.id);
    match command {
        Command::Add { name, admin } => {
            let member = staff::add(&station, &name, &read_pin()?, admin)?;
            eprintln!("Added {}{}.", member.name, if member.admin { " as an administrator" } else { "" });
            recovery::ensure_key(&station, show_recovery_key)?;
        }
        Command::Remove { name } => eprintln!("Removed {}.", staff::remove(&station, id(&name)?)?.name),
        Command::Promote { name } => {
            eprintln!("{} is an administrator.", staff::set_admin(&station, id(&name)?, true)?.name);
        }
        Command::Demote { name } => {
            eprintln!("{} is not an administrator.", staff::set_admin(&station, id(&name)?, false)?.name);
        }
        Command::Pin { name } => {
            eprintln!("{} has a new PIN.", staff::set_pin(&station, id(&name)?, &read_pin()?)?.name);
        }
        Command::NewRecoveryKey { yes } => {
            let old_backups = "On another station, backups made so far open only with the old key";
            ensure!(yes, "this replaces the recovery key. {old_backups}. Add --yes to go on");
            let key = recovery::new_key(&station)?;
            show_recovery_key(&key)?;
            recovery::adopt_key(&station, &key)?;
            backups::back_up_changes(&station)?;
            eprintln!("{old_backups}, so make a new one.");
        }
        Command::List(output) => {
            let rows = staff::list(&station)?.into_iter().map(|it| vec![Cell::Text(it.name), Cell::Truth(it.admin)]);
            output.print(&["name", "admin"], rows)?;
        }
    }
    Ok(())
}

fn read_pin() -> Result<Pin> {
    if !io::stdin().is_terminal() {
        let mut line = String::new();
        io::stdin().read_line(&mut line)?;
        return Ok(Pin::new(line.trim())?);
    }
    let pin = Pin::new(rpassword::prompt_password("PIN (6 or more digits): ")?.trim())?;
    ensure!(rpassword::prompt_password("The same PIN again: ")?.trim() == pin.digits(), "the two PINs differ");
    Ok(pin)
}
