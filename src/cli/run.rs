//! `sayso run`: the station. `sayso desk`: its staff screens alone.

use std::fs::File;
use std::net::SocketAddr;
use std::os::unix::process::CommandExt;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::installed;
use crate::core::config::{Config, Start};
use crate::core::panel::Panel;
use crate::device::{detection, is_installed};
use crate::service::settings;
use crate::service::station::Station;
use crate::shell::headless;
use crate::shell::window::{self, Ending};
use crate::storage::data_folder::DataFolder;

#[derive(Clone, Copy, clap::Args)]
pub struct PanelArg {
    /// 10in, 10in-portrait, 15in, pi7, pi7-portrait, or pixels and millimetres as in 1024x600@222x125
    #[arg(long, value_name = "NAME")]
    panel: Option<Panel>,
}

impl PanelArg {
    pub fn applied_to(&self, config: Config) -> Config {
        Config { panel: self.panel.unwrap_or(config.panel), ..config }
    }
}

pub fn run(data: &DataFolder, args: &PanelArg) -> Result<()> {
    let began = settings::begin(data);
    // systemd has to turn the display back before it starts the station again.
    if began == Start::Undone && is_installed() {
        return Ok(());
    }
    let on_trial = began == Start::OnTrial;
    let config = move |config| Config { on_trial, installed: is_installed(), ..config };
    let (station, claim) = match start(data, *args, config) {
        Err(error) if is_installed() => {
            let (folder, args) = (data.clone(), *args);
            let retry = move || Ok(Station::start(&folder, config_for_window(&folder, args, config)?).map(drop)?);
            return installed::wait_out(data, &error, retry);
        }
        started => started?,
    };
    match window::run(station, "Sayso") {
        Err(error) if is_installed() && !on_trial => installed::start_afresh_to_show(data, &error),
        ended => end(ended?, claim),
    }
}

#[derive(clap::Args)]
pub struct DeskArgs {
    #[command(flatten)]
    window: PanelArg,
    /// Open no window, and serve the desk to browsers at an address such as 0.0.0.0:8443
    #[arg(long, value_name = "ADDRESS", conflicts_with = "panel")]
    listen: Option<SocketAddr>,
}

pub fn desk(data: &DataFolder, args: &DeskArgs) -> Result<()> {
    if let Some(at) = args.listen {
        let mut config = Config { desk_only: true, ..data.config()? };
        (config.web.listen, config.web.is_by_command) = (Some(at), true);
        let (station, claim) = Station::start(data, config)?;
        headless::run(station, |at| println!("Listening at https://{at}\n`sayso browser pair` lets a browser in."))?;
        return end(Ending::Restart, claim);
    }
    let args = PanelArg { panel: args.window.panel.or(Some(Panel::DESKTOP)) };
    let (station, claim) = start(data, args, |config| Config { desk_only: true, ..config })?;
    end(window::run(station, "Sayso")?, claim)
}

/// An installed station is started again by systemd.
fn end(ending: Ending, claim: File) -> Result<()> {
    drop(claim);
    if ending == Ending::Closed || is_installed() {
        return Ok(());
    }
    Err(Command::new(std::env::current_exe()?).args(std::env::args_os().skip(1)).exec()).context("cannot start again")
}

/// Everything that can be refused before there is a window.
fn start(data: &DataFolder, args: PanelArg, finish: impl Fn(Config) -> Config) -> Result<(Station, File)> {
    let config = config_for_window(data, args, finish)?;
    Ok(window::while_the_display_opens(|| Station::start(data, config))?)
}

fn config_for_window(data: &DataFolder, args: PanelArg, finish: impl Fn(Config) -> Config) -> Result<Config> {
    let config = finish(args.applied_to(data.config()?));
    ensure!(detection::has_display(), "there is no display; `sayso demo` and `sayso screens` work without one");
    Ok(config)
}
