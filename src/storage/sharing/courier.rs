//! The thread that exchanges in the background. Only a station with a server has one.

use std::os::unix::fs::MetadataExt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use anyhow::Result;

use super::{Exchange, Tally};
use crate::core::config::Config;
use crate::storage::data_folder::DataFolder;
use crate::storage::store::Store;

/// A ticket that is made in the office is at the station before its patient is.
const INTERVAL: Duration = Duration::from_secs(2);
/// After each failure the wait doubles, up to this.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

pub struct Courier {
    stop: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

struct Rounds {
    exchange: Exchange,
    /// With the inode of its file. A restore puts another file in its place.
    store: Option<(Store, u64)>,
}

impl Courier {
    /// `tell` is called when there is something new for staff to see.
    pub fn start(data: DataFolder, config: Arc<Config>, tell: impl Fn() + Send + 'static) -> Result<Self> {
        let mut rounds = Rounds { exchange: Exchange::new(data, config), store: None };
        let (stop, stopped) = (rounds.exchange.stop.clone(), rounds.exchange.stop.clone());
        let work = move || {
            let mut wait = INTERVAL;
            while !stopped.load(Ordering::Relaxed) {
                let outcome = rounds.next();
                if outcome.as_ref().map_or(wait == INTERVAL, |tally| *tally != Tally::default() || wait > INTERVAL) {
                    tell();
                }
                wait = if outcome.is_ok() { INTERVAL } else { LONGEST_WAIT.min(2 * wait) };
                thread::park_timeout(wait);
            }
        };
        Ok(Self { stop, thread: Some(thread::Builder::new().name("courier".to_owned()).spawn(work)?) })
    }
}

impl Drop for Courier {
    /// SQLCipher crashes if its store is still being closed while the process exits.
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

impl Rounds {
    fn next(&mut self) -> Result<Tally> {
        let data = self.exchange.data.clone();
        let _alone = data.lock_exchange()?;
        let file = data.database().metadata().map(|file| file.ino()).ok().filter(|_| !data.is_condemned());
        if let Some((store, _)) = self.store.take_if(|(_, inode)| file != Some(*inode)) {
            store.abandon()?;
        }
        let (store, _) = match &mut self.store {
            Some(open) => open,
            none => none.insert((data.open()?, data.database().metadata()?.ino())),
        };
        self.exchange.run(store).inspect_err(|error| {
            let trouble = format!("{error:#}");
            // The same failure is logged once, however many days it lasts.
            if !self.exchange.stop.load(Ordering::Relaxed) && store.note_trouble(&trouble).unwrap_or(true) {
                tracing::warn!("the exchange with the server failed: {trouble}");
            }
        })
    }
}
