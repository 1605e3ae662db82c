//! `sayso demo`: the station on throwaway data, in a window or, with no display, off-screen.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::output::{Format, Output};
use crate::core::config::Config;
use crate::core::instrument::Library;
use crate::core::within::Within;
use crate::device::detection;
use crate::service::demo::{self, Demo};
use crate::shell::offscreen::Unattended;
use crate::shell::window;
use crate::storage::data_folder::DataFolder;
use crate::storage::store::{Filter, Store};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    station: super::run::PanelArg,
    /// Play a sitting off-screen and leave its pictures here, even where there is a display
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let folder = tempfile::Builder::new().prefix("sayso-demo-").tempdir()?;
    let data = DataFolder { dir: folder.path().to_owned() };
    let mut store = data.open()?;
    let demo = demo::furnish(&mut store, &Library::bundled())?;
    let config = args.station.applied_to(Config::default());
    if args.out.is_some() || !detection::has_display() {
        return unattended(&data, config, store, &demo, args.out);
    }
    println!("Example patients, on data that is thrown away at the end.\n");
    for waiting in &demo.tickets {
        println!(
            "  Ticket {}  {}, {}",
            waiting.digits,
            waiting.edition.definition.name,
            waiting.edition.wording.language.native_name()
        );
    }
    println!("\n  Staff PIN {}  ({})", demo.pin.digits(), demo::THERAPIST);
    let ticket = demo.tickets.first().map_or("", |waiting| &waiting.digits);
    window::run(&data, config, store, &format!("Sayso demo: ticket {ticket}, staff PIN {}", demo.pin.digits()))
}

fn unattended(data: &DataFolder, mut config: Config, store: Store, demo: &Demo, out: Option<PathBuf>) -> Result<()> {
    if out.is_none() {
        println!("There is no display, so one sitting is played through the real screens off-screen.\n");
    }
    let folder = match out {
        Some(folder) => folder,
        None => tempfile::Builder::new().prefix("sayso-pictures-").tempdir()?.keep(),
    };
    std::fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    // The player has no tremor to guard against, and taps at once.
    let mut patient = demo.tickets.first().context("the demo has no ticket")?.patient.clone();
    (config.access.guard_ms, patient.details.access.guard_ms) = (Within(0), Within(0));
    let patient = store.change_patient(patient)?;
    let pictures = crate::shell::demo::play(&Unattended::start(data, config, store)?, demo, &folder)?;
    println!("The example patient's scores. The last row is the sitting that was just played.\n");
    super::results::print(
        &data.open()?,
        &Filter { patient: Some(patient.id), ..Filter::default() },
        Output { format: Format::Table },
    )?;
    println!("\n{pictures} pictures of the screens are in {}", folder.display());
    Ok(())
}
