//! `sayso staff`: the people who may read results.

use std::io::{self, IsTerminal};

use anyhow::{Result, ensure};

use super::output::Output;
use crate::home::Home;
use crate::record::Pin;
use crate::report::Cell;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add a member of staff. The PIN is read from the terminal or standard input
    Add {
        name: String,
        /// The first member of staff is an administrator in any case
        #[arg(long)]
        admin: bool,
    },
    /// The members of staff
    List(Output),
}

pub fn run(home: &Home, command: Command) -> Result<()> {
    match command {
        Command::Add { name, admin } => {
            let pin = read_pin()?;
            let staff = home.open()?.add_staff(&name, &pin, admin)?;
            eprintln!("Added {}{}.", staff.name, if staff.admin { " as an administrator" } else { "" });
            Ok(())
        }
        Command::List(output) => {
            let staff = home.open()?.staff()?;
            output.print(
                &["name", "admin"],
                staff.into_iter().map(|staff| vec![Cell::Text(staff.name), Cell::Truth(staff.admin)]),
            )
        }
    }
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
