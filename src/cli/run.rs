//! `sayso run`: the station. `sayso desk`: its staff screens alone.

use std::fs::File;

use anyhow::{Result, ensure};

use super::installed;
use crate::core::config::Config;
use crate::core::panel::Panel;
use crate::device::{detection, is_installed};
use crate::service::station::Station;
use crate::shell::window;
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
    let (station, _claim) = match start(data, *args, false) {
        Err(error) if is_installed() => {
            let (folder, args) = (data.clone(), *args);
            return installed::wait_out(data, &error, move || start(&folder, args, false).map(drop));
        }
        started => started?,
    };
    match window::run(station, "Sayso") {
        Err(error) if is_installed() => installed::start_afresh_to_show(data, &error),
        ended => ended,
    }
}

pub fn desk(data: &DataFolder, args: &PanelArg) -> Result<()> {
    let (station, _claim) = start(data, PanelArg { panel: args.panel.or(Some(Panel::DESKTOP)) }, true)?;
    window::run(station, "Sayso")
}

/// Everything that can be refused before there is a window.
fn start(data: &DataFolder, args: PanelArg, desk_only: bool) -> Result<(Station, File)> {
    let config = Config { desk_only, ..args.applied_to(data.config()?) };
    ensure!(detection::has_display(), "there is no display; `sayso demo` and `sayso screens` work without one");
    Ok(Station::start(data, config)?)
}
