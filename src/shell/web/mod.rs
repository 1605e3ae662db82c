//! The desk in a browser. Each browser gets a desk of its own, whose views go out as HTML.
//!
//! One thread keeps the connections. The desks do their work on others, each through its own connection to the store.

mod browser_desk;
mod connections;
mod limits;
mod pages;
mod responses;
mod routes;
mod rows;
mod site;

use std::net::SocketAddr;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use anyhow::Result;
use tokio::task::AbortHandle;

use crate::service::station::Opener;
use site::Site;

pub use site::Hooks;

/// A slow job holds one, and each browser has one job at a time.
const MOST_WORKERS: usize = 16;
/// The patient's screen comes first.
const NICENESS: i32 = 10;

/// It serves until it is dropped.
pub struct Server {
    pub site: Arc<Site>,
    serving: AbortHandle,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    pub fn start(opener: Opener, at: SocketAddr, hooks: Hooks) -> Result<Self> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let runtime = runtime.enable_all().max_blocking_threads(MOST_WORKERS).thread_name("web-desk").build()?;
        let site = Arc::new(Site::new(opener, hooks));
        let task = runtime.spawn(connections::serve(site.clone(), at));
        let serving = task.abort_handle();
        let thread = thread::Builder::new().name("web".to_owned()).spawn(move || {
            // On Linux this holds for the calling thread, and for those that it starts.
            let _ = rustix::process::nice(NICENESS);
            let _ = runtime.block_on(task);
        })?;
        Ok(Self { site, serving, thread: Some(thread) })
    }
}

impl Drop for Server {
    /// Waits for work that has begun, since SQLCipher crashes if a store is in use while the process exits.
    fn drop(&mut self) {
        self.serving.abort();
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}
