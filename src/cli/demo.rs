//! `sayso demo`: the station on throwaway data, in a window or, with no display, off-screen.

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use super::output::{Format, Output};
use crate::core::config::{Config, Setting, Web};
use crate::core::instrument::Language;
use crate::core::record::Filter;
use crate::core::voice::Robot;
use crate::core::within::Within;
use crate::device::detection;
use crate::service::demo::{self, Demo, Waiting};
use crate::service::station::Station;
use crate::service::{browsers, destination, patients, settings, voices};
use crate::shell::offscreen::Unattended;
use crate::shell::window::{self, Ending};
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    station: super::run::PanelArg,
    /// Play a sitting off-screen and leave its pictures here, even where there is a display
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// The station in `real` is left alone, even by `--out`.
pub fn run(real: &DataFolder, args: Args) -> Result<()> {
    let out = args.out.map(|out| destination::create_folder(real, &out)).transpose()?;
    let folder = tempfile::Builder::new().prefix("sayso-demo-").tempdir()?;
    let data = DataFolder { dir: folder.path().to_owned() };
    let demo = demo::furnish(&mut Station::open(&data)?)?;
    voices::models::lend(real, &data)?;
    if voices::state(&Station::open(&data)?, Language::Nl)?.robot() == Some(Robot::NoModel) {
        let advice = super::voice::robot_advice(Language::Nl, Robot::NoModel);
        println!("{advice}\nIn the source folder that is `cargo run -- voice get nl`. The demo then uses it too.\n");
    }
    let config = args.station.applied_to(Config::default());
    if out.is_some() || !detection::has_display() {
        return unattended(&data, config, &demo, out);
    }
    println!("Example patients, on data that is thrown away at the end.\n");
    for Waiting { digits, edition, .. } in &demo.tickets {
        println!("  Ticket {digits}  {}, {}", edition.definition.name, edition.wording.language.native_name());
    }
    println!("\n  Staff PIN {}  ({})", demo.pin.digits(), demo::THERAPIST);
    let config = Config { web: invite_a_browser(&data)?, ..config };
    let ticket = demo.tickets.first().map_or("", |waiting| &waiting.digits);
    let (station, claim) = Station::start(&data, config)?;
    let caption = format!("Sayso demo: ticket {ticket}, staff PIN {}", demo.pin.digits());
    if window::run(station, &caption)? == Ending::Restart {
        drop(claim);
        // This program stays, to throw the data away at the end.
        Command::new(std::env::current_exe()?).arg("--data").arg(&data.dir).arg("run").status()?;
    }
    Ok(())
}

/// On this computer only, at a port that is free.
fn invite_a_browser(data: &DataFolder) -> Result<Web> {
    let at = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?.local_addr()?;
    settings::choose(&Station::open(data)?, &[(Setting::WEB_LISTEN, at.to_string())])?;
    let station = Station::open(data)?;
    let code = browsers::invite(&station)?.code;
    println!("\n  The desk in a browser: https://{at}\n  Pairing code {code}");
    println!("  The browser will warn that it does not know the demo's certificate.");
    Ok(station.config.web.clone())
}

fn unattended(data: &DataFolder, mut config: Config, demo: &Demo, out: Option<PathBuf>) -> Result<()> {
    let folder = if let Some(folder) = out {
        folder
    } else {
        println!("There is no display, so one sitting is played through the real screens off-screen.\n");
        tempfile::Builder::new().prefix("sayso-pictures-").tempdir()?.keep()
    };

    // The player has no tremor to guard against, and taps at once.
    let mut patient = demo.tickets.first().context("the demo has no ticket")?.patient.clone();
    (config.access.guard_ms, patient.details.access.guard_ms) = (Within(0), Within(0));
    let patient = patients::change(&Station::open(data)?, patient)?;
    let (station, _claim) = Station::start(data, config)?;
    let pictures = crate::shell::demo::play(&Unattended::start(station)?, demo, &folder)?;
    println!("The example patient's scores. The last row is the sitting that was just played.\n");
    let filter = Filter { patient: Some(patient.id), ..Filter::default() };
    super::results::print(&Station::open(data)?, &filter, Output { format: Format::Table })?;
    println!("\n{pictures} pictures of the screens are in {}", folder.display());
    Ok(())
}
