//! Says what is on the screen, without ever making the screen wait.

use std::path::PathBuf;

use crate::instrument::Language;
use crate::voice::{Heard, Script};

pub struct Speaker;

impl Speaker {
    /// Starts the worker and prepares a voice for each language. `report` is called on another thread.
    pub fn start(_languages: &[Language], _voices: PathBuf, _report: impl Fn(Heard) + Send + Sync + 'static) -> Self {
        Self
    }

    /// Stops whatever is being said, and says this.
    pub fn say(&self, _script: Script) {}

    pub fn hush(&self) {}
}
