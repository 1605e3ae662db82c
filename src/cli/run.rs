//! `sayso run`: the station.

use anyhow::{Result, ensure};

use crate::config::Config;
use crate::home::Home;
use crate::panel::Panel;
use crate::station::window;

#[derive(clap::Args)]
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
    let config = args.applied_to(home.config()?);
    ensure!(window::has_display(), "there is no display; `sayso demo` and `sayso screens` work without one");
    home.create()?;
    let _only_station = home.claim()?;
    let store = home.open_even_if_damaged()?;
    if crate::device::storage::is_volatile(&home.dir) {
        tracing::warn!("the station's folder is on storage that may be emptied at power-off");
    }
    window::run(home, config, store, "Sayso")
}
