//! Runs the station in a real window: on a desktop, or straight on the display through DRM.

use std::cell::OnceCell;
use std::{panic, thread};

use anyhow::{Context, Error, Result, bail};
use slint::ComponentHandle;
use slint::platform::Key as Special;

use super::direct::Direct;
use super::{Shell, contacts};
use crate::core::app::KeyPress;
use crate::core::panel::{NAMED, Panel};
use crate::device::{displays, has_desktop};
use crate::service::station::Station;

thread_local! {
    static SELECTED: OnceCell<Result<(), String>> = const { OnceCell::new() };
}

/// Slint takes the display once in a program's life, so later calls give the first one's outcome.
pub(super) fn select_backend() -> Result<()> {
    let select = || open_display().map_err(|error| format!("{error:#}"));
    SELECTED.with(|selected| selected.get_or_init(select).clone()).map_err(Error::msg)
}

/// Opening the display and listing the fonts leave the disk and the other cores free for this work.
pub fn while_the_display_opens<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    crate::device::speech::share_heap();
    thread::scope(|scope| {
        let working = scope.spawn(work);
        // `run` reports a failure, after the work has reported its own.
        let _ = select_backend();
        working.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}

fn open_display() -> Result<()> {
    if let Some(direct) = (!has_desktop()).then(Direct::open).flatten() {
        return Ok(slint::platform::set_platform(Box::new(direct)).map_err(slint::PlatformError::SetPlatformError)?);
    }
    let backend = if has_desktop() { "winit" } else { "linuxkms" };
    slint::BackendSelector::new()
        .backend_name(backend.to_owned())
        .renderer_name("software".to_owned())
        .with_libinput_event_hook(contacts::libinput_hook())
        .select()
        .context("cannot open a display")
}

#[derive(Clone, Copy, PartialEq)]
#[must_use]
pub enum Ending {
    Closed,
    /// To take up its settings.
    Restart,
}

pub fn run(station: Station, caption: &str) -> Result<Ending> {
    // Before the backend starts its first thread.
    crate::device::speech::share_heap();
    select_backend()?;
    let (panel, aloud) = (station.config.panel, !station.config.desk_only);
    let shell = Shell::start(station, aloud)?;
    let window = shell.borrow().window.clone_strong();
    contacts::hook_winit(window.window());
    if displays::is_direct() {
        let size = window.window().size();
        check_pixels((size.width, size.height), &panel)?;
    }
    let _fed = crate::device::watchdog::feed("Running");
    window.set_caption(caption.into());
    // Events that were posted before there was an event loop to wake.
    slint::invoke_from_event_loop(super::pump)?;
    window.run().context("cannot open a display")?;
    Ok(shell.borrow().ending)
}

pub(super) fn key(text: &str) -> Option<KeyPress> {
    let letter = text.chars().next()?;
    let is = |keys: &[Special]| keys.iter().any(|key| char::from(*key) == letter);
    Some(match letter {
        _ if is(&[Special::Return]) || letter == '\r' => KeyPress::Enter,
        _ if is(&[Special::Backspace, Special::Delete]) => KeyPress::Backspace,
        _ if is(&[Special::Escape]) => KeyPress::Escape,
        _ if is(&[Special::RightArrow, Special::DownArrow, Special::Tab]) => KeyPress::Forward,
        _ if is(&[Special::LeftArrow, Special::UpArrow, Special::Backtab]) => KeyPress::Backward,
        // Slint gives its other special keys control characters and private-use ones.
        _ if letter.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&letter) => return None,
        _ => KeyPress::Character(letter),
    })
}

/// Fails unless the display, as it is turned, has the panel's pixels. Otherwise every size would be wrong.
fn check_pixels(display: (u32, u32), panel: &Panel) -> Result<()> {
    if display == panel.pixels {
        return Ok(());
    }
    let ((width, height), (set_width, set_height)) = (display, panel.pixels);
    let remedy = match NAMED.iter().find(|(_, named)| named.pixels == display) {
        _ if (height, width) == panel.pixels => "turn it a quarter with `rotation`".to_owned(),
        Some((name, _)) => format!("if it is that size, set panel = \"{name}\""),
        None => format!("set panel = \"{width}x{height}@WxH\", with its width and height in millimetres"),
    };
    bail!("the display has {width}x{height} pixels, but `panel` in station.toml has {set_width}x{set_height}; {remedy}")
}

#[cfg(test)]
#[test]
fn a_display_that_differs_from_the_panel_comes_with_its_remedy() {
    let remedy = |pixels| check_pixels(pixels, &Panel::default()).unwrap_err().to_string();
    check_pixels((1280, 800), &Panel::default()).unwrap();
    assert!(remedy((800, 1280)).contains("`rotation`"));
    assert!(remedy((800, 480)).contains("panel = \"pi7\""));
    assert!(remedy((1024, 600)).contains("1024x600@"));
}
