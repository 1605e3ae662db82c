//! `sayso settings`: what counts on this station, and choosing otherwise.

use anyhow::{Context, Result, ensure};

use super::output::Output;
use crate::core::config::{Setting, Source};
use crate::formats::export::Cell;
use crate::service::settings;
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Each setting that can be chosen, its value, and where that comes from
    List(Output),
    /// Choose a value. It counts over station.toml until that setting is changed there
    Set {
        /// As in ticket_days or timeouts.dim
        key: String,
        /// A list has commas, and "" is no value. sync.password and send.fhir_token take none, and are read from standard input
        value: Option<String>,
    },
    /// Let station.toml or the default count again
    Reset { key: String },
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    let station = Station::open(data)?;
    match command {
        Command::List(output) => return list(&station, output),
        Command::Reset { key } => settings::reset(&station, Setting::find(&key)?)?,
        Command::Set { key, value } => {
            let setting = Setting::find(&key)?;
            let value = if setting.is_secret() {
                ensure!(value.is_none(), "others can see a command's words; give the secret on standard input");
                super::secret::read(&format!("{key}: "))?
            } else {
                value.context("give a value after the setting's name")?
            };
            settings::choose(&station, &[(setting, value)])?;
        }
    }
    eprintln!("Stored. A station that is running takes it up when it starts again.");
    Ok(())
}

fn list(station: &Station, output: Output) -> Result<()> {
    let state = settings::state(station)?;
    let row = |setting: &Setting| {
        let (value, source) = match *setting {
            secret if state.secrets.contains(&secret) => ("…".to_owned(), Source::Chosen),
            _ => state.settings.get(*setting),
        };
        vec![Cell::text(setting.key), Cell::maybe(Some(value).filter(|it| !it.is_empty())), Cell::text(source)]
    };
    output.print(&["setting", "value", "source"], Setting::ALL.iter().map(row))
}
