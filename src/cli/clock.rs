//! `sayso clock`: whether the station trusts its clock, and making it do so again.

use anyhow::Result;
use jiff::civil::DateTime;

use crate::core::record::Action;
use crate::device::clock;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Subcommand)]
pub enum Command {
    /// The time, and whether it is trusted
    Show,
    /// Say that the clock is right
    Confirm,
    /// Set the system's clock
    Set {
        /// Local time, as in "2030-01-31 14:05"
        #[arg(value_parser = date_and_time)]
        time: DateTime,
    },
}

fn date_and_time(text: &str) -> Result<DateTime, &'static str> {
    // A date alone would be taken for its midnight.
    text.parse().ok().filter(|_| text.contains(':')).ok_or("write it as in \"2030-01-31 14:05\"")
}

pub fn run(data: &DataFolder, command: &Command) -> Result<()> {
    let store = data.open()?;
    match command {
        Command::Show => {}
        Command::Confirm => store.vouch_for_clock(Action::ClockConfirmed, true)?,
        Command::Set { time } => {
            clock::set(*time, &data.config()?.clock_command)?;
            store.vouch_for_clock(Action::ClockSet, true)?;
        }
    }
    let verdict = match (store.clock_trusted()?, store.clock_leapt()?) {
        (false, _) => "went-back",
        (true, true) => "leapt",
        (true, false) => "trusted",
    };
    println!("{} {verdict}", store.now());
    Ok(())
}
