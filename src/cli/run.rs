//! `sayso run`: the station. `sayso desk`: its staff screens alone.

use std::fs::File;

use anyhow::{Result, ensure};

use super::installed;
use crate::core::config::Config;
use crate::core::panel::Panel;
use crate::device::detection;
use crate::device::is_installed;
use crate::shell::window;
use crate::storage::data_folder::DataFolder;
use crate::storage::store::Store;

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
    let (config, store, _only_station) = match prepare(data, args) {
        Err(error) if is_installed() => {
            let (station, args) = (data.clone(), *args);
            return installed::wait_out(data, &error, move || prepare(&station, &args).map(drop));
        }
        prepared => prepared?,
    };
    match window::run(data, config, store, "Sayso") {
        Err(error) if is_installed() => installed::start_afresh_to_show(data, &error),
        ended => ended,
    }
}

pub fn desk(data: &DataFolder, args: &PanelArg) -> Result<()> {
    let (config, store, _only_station) = prepare(data, args)?;
    window::run(data, Config { desk_only: true, panel: args.panel.unwrap_or(Panel::DESKTOP), ..config }, store, "Sayso")
}

/// Everything that can be refused before there is a window. The file is the claim on the folder.
fn prepare(data: &DataFolder, args: &PanelArg) -> Result<(Config, Store, File)> {
    let config = args.applied_to(data.config()?);
    ensure!(detection::has_display(), "there is no display; `sayso demo` and `sayso screens` work without one");
    data.create()?;
    let only_station = data.claim()?;
    let store = data.open_even_if_damaged()?;
    if crate::device::disk::is_volatile(&data.dir) {
        tracing::warn!("the data folder is on storage that may be emptied at power-off");
    }
    Ok((config, store, only_station))
}
