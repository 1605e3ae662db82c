//! `sayso browser`: the browsers that may use the desk, and the certificate that they are shown.

use std::path::PathBuf;

use anyhow::Result;

use super::output::Output;
use crate::core::web::{Browser, CODE_MINUTES, Invitation};
use crate::formats::export::Cell;
use crate::service::browsers;
use crate::service::destination::Destination;
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Make the code that pairs one browser. It is the last line of output
    Pair,
    /// The paired browsers
    List(Output),
    /// Shut a browser out
    Withdraw {
        /// Its number in the list
        number: u32,
    },
    /// Write the certificate that browsers are shown, or choose another
    #[group(required = true, multiple = false)]
    Certificate {
        /// Write it, without its key, for a computer that is to trust it
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Use the clinic's: a PEM file with the certificate, those that vouch for it, and its key
        #[arg(long, value_name = "FILE")]
        install: Option<PathBuf>,
        /// Use the station's own again
        #[arg(long)]
        own: bool,
    },
}

pub fn run(data: &DataFolder, command: Command) -> Result<()> {
    let station = Station::open(data)?;
    match command {
        Command::Pair => {
            let Invitation { code, addresses, certificate } = browsers::invite(&station)?;
            for address in addresses {
                println!("Address: {address}");
            }
            println!("The certificate's SHA-256 fingerprint: {}", certificate.fingerprint);
            println!("This code pairs one browser, within {CODE_MINUTES} minutes:\n{code}");
        }
        Command::List(output) => {
            let row = |it: Browser| vec![Cell::Count(it.number.into()), Cell::text(it.name), Cell::text(it.paired)];
            output.print(&["number", "name", "paired"], browsers::state(&station)?.browsers.into_iter().map(row))?;
        }
        Command::Withdraw { number } => eprintln!("Withdrawn: {}.", browsers::withdraw(&station, number)?.name),
        Command::Certificate { out: Some(file), .. } => {
            eprintln!("Wrote {}.", browsers::save_certificate(&station, &Destination::file(data, &file)?)?);
        }
        Command::Certificate { install, .. } => {
            browsers::use_certificate(&station, install.as_deref())?;
            eprintln!("Browsers are shown it from their next connection.");
        }
    }
    Ok(())
}
