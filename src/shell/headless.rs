//! Serves the desk to browsers from a computer with no display.

use std::net::SocketAddr;
use std::sync::mpsc;

use anyhow::{Error, Result};

use super::Post;
use super::photographs::Photographs;
use super::threads::Threads;
use crate::core::app::Event;
use crate::service::station::Station;

/// Calls `ready` once it listens, and returns when someone has it restart.
pub fn run(station: Station, ready: impl FnOnce(SocketAddr)) -> Result<()> {
    let ((post, inbox), (outcomes, listening)) = (mpsc::channel(), mpsc::channel());
    let report = move |outcome| drop(outcomes.send(outcome));
    let _threads = Threads::start(station, Photographs::default(), None, &Post(post), report)?;
    ready(listening.recv()?.map_err(Error::msg)?);
    while !matches!(inbox.recv()?, Event::RestartWanted) {}
    Ok(())
}
