//! The station's folder, and what lies where in it.

use std::fs::DirBuilder;
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::instrument::Library;

#[derive(Clone, Debug)]
pub struct Home {
    pub dir: PathBuf,
}

impl Home {
    /// The named folder, or the user's own. Nothing is created yet.
    pub fn at(dir: Option<PathBuf>) -> Result<Self> {
        let xdg = std::env::var_os("XDG_DATA_HOME").filter(|dir| !dir.is_empty()).map(PathBuf::from);
        let usual = xdg.or_else(|| Some(std::env::home_dir()?.join(".local/share"))).map(|dir| dir.join("sayso"));
        Ok(Self { dir: dir.or(usual).context("there is no home folder; name the station's folder with --data")? })
    }

    pub fn create(&self) -> Result<()> {
        let made = DirBuilder::new().recursive(true).mode(0o700).create(&self.dir);
        made.with_context(|| format!("cannot create the station's folder {}", self.dir.display()))
    }

    pub fn instruments(&self) -> PathBuf {
        self.dir.join("instruments")
    }

    pub fn voices(&self) -> PathBuf {
        self.dir.join("voices")
    }

    /// Every questionnaire on this station, in the wording that it asks them in.
    pub fn library(&self) -> Result<Library> {
        Ok(Library::with_folders(&self.instruments()))
    }
}
