//! `sayso run`: the station. `sayso desk`: its staff screens alone.

use std::fs::File;

use anyhow::{Result, ensure};

use super::installed;
use crate::core::config::Config;
use crate::core::panel::Panel;
use crate::device::detection;
use crate::device::is_installed;
use crate::shell::window;
use crate::storage::data_folder::Home;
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

pub fn run(home: &Home, args: &PanelArg) -> Result<()> {
    let (config, store, _only_station) = match prepare(home, args) {
        Err(error) if is_installed() => {
            let (station, args) = (home.clone(), *args);
            return installed::wait_out(home, &error, move || prepare(&station, &args).map(drop));
        }
        prepared => prepared?,
    };
    match window::run(home, config, store, "Sayso") {
        Err(error) if is_installed() => installed::start_afresh_to_show(home, &error),
        ended => ended,
    }
}

pub fn desk(home: &Home, args: &PanelArg) -> Result<()> {
    let (config, store, _only_station) = prepare(home, args)?;
    window::run(home, Config { desk_only: true, panel: args.panel.unwrap_or(Panel::DESKTOP), ..config }, store, "Sayso")
}

/// Everything that can be refused before there is a window. The file is the claim on the folder.
fn prepare(home: &Home, args: &PanelArg) -> Result<(Config, Store, File)> {
    let config = args.applied_to(home.config()?);
    ensure!(detection::has_display(), "there is no display; `sayso demo` and `sayso screens` work without one");
    home.create()?;
    let only_station = home.claim()?;
    let store = home.open_even_if_damaged()?;
    if crate::device::disk::is_volatile(&home.dir) {
        tracing::warn!("the station's folder is on storage that may be emptied at power-off");
    }
    Ok((config, store, only_station))
}
