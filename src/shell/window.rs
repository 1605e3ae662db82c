//! Runs the station in a real window: on a desktop, or straight on the display through DRM.

use anyhow::{Context, Result};
use slint::ComponentHandle;
use slint::platform::Key as Special;

use super::{Shell, contacts};
use crate::core::app::KeyPress;
use crate::device::detection::has_desktop;
use crate::service::station::Station;

pub(super) fn select_backend() -> Result<()> {
    let backend = if has_desktop() { "winit" } else { "linuxkms" };
    slint::BackendSelector::new()
        .backend_name(backend.to_owned())
        .renderer_name("software".to_owned())
        .with_libinput_event_hook(contacts::libinput_hook())
        .select()
        .context("cannot open a display")
}

pub fn run(station: Station, caption: &str) -> Result<()> {
    select_backend()?;
    let (panel, aloud) = (station.config.panel, !station.config.desk_only);
    let shell = Shell::start(station, aloud)?;
    let window = shell.borrow().window.clone_strong();
    contacts::hook_winit(window.window());
    if crate::device::is_installed() && !has_desktop() {
        let size = window.window().size();
        super::start_error::check_pixels((size.width, size.height), &panel)?;
    }
    let _fed = crate::device::watchdog::feed("Running");
    window.set_caption(caption.into());
    // Events that were posted before there was an event loop to wake.
    slint::invoke_from_event_loop(super::pump)?;
    window.run().context("cannot open a display")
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
