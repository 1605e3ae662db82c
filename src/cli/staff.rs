//! `sayso staff`: the people who may read results.

use std::io::{self, IsTerminal};

use anyhow::{Result, ensure};

use super::backup::{ensure_recovery_key, issue_recovery_key};
use super::output::Output;
use crate::core::record::{Action, Pin};
use crate::formats::export::Cell;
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
    match command {
        Command::Add { name, admin } => {
            let pin = read_pin()?;
            let store = data.open()?;
            let staff = store.add_staff(&name, &pin, admin)?;
            eprintln!("Added {}{}.", staff.name, if staff.admin { " as an administrator" } else { "" });
            ensure_recovery_key(data, &store)
        }
        Command::Remove { name } => {
            let store = data.open()?;
            eprintln!("Removed {}.", store.remove_staff(store.known_member(&name)?.id)?.name);
            Ok(())
        }
        Command::Promote { name } => set_admin(data, &name, true),
        Command::Demote { name } => set_admin(data, &name, false),
        Command::Pin { name } => {
            let store = data.open()?;
            let member = store.known_member(&name)?;
            eprintln!("{} has a new PIN.", store.set_pin(member.id, &read_pin()?, Action::PinChanged)?.name);
            Ok(())
        }
        Command::NewRecoveryKey { yes } => {
            let old_backups = "On another station, backups made so far open only with the old key";
            ensure!(yes, "this replaces the recovery key. {old_backups}. Add --yes to go on");
            let store = data.open()?;
            issue_recovery_key(&store)?;
            data.remember(&store)?;
            data.back_up_changes(&store, false)?;
            eprintln!("{old_backups}, so make a new one.");
            Ok(())
        }
        Command::List(output) => {
            let staff = data.open()?.staff()?;
            output.print(
                &["name", "admin"],
                staff.into_iter().map(|staff| vec![Cell::Text(staff.name), Cell::Truth(staff.admin)]),
            )
        }
    }
}

fn set_admin(data: &DataFolder, name: &str, admin: bool) -> Result<()> {
    let store = data.open()?;
    let member = store.set_admin(store.known_member(name)?.id, admin)?;
    eprintln!("{} is {} administrator.", member.name, if admin { "an" } else { "not an" });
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
