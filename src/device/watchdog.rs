//! Tells systemd that the station is up, and keeps telling it. Without systemd this does nothing.

use sd_notify::NotifyState;

/// Reports from the event loop, for as long as the timer is held, so that a frozen screen is restarted.
#[must_use]
pub fn feed(status: &str) -> slint::Timer {
    let status = status.to_owned();
    slint::Timer::single_shot(std::time::Duration::ZERO, move || ready(&status));
    let timer = slint::Timer::default();
    if let Some(limit) = sd_notify::watchdog_enabled() {
        timer.start(slint::TimerMode::Repeated, limit / 3, || tell(&[NotifyState::Watchdog]));
    }
    timer
}

/// `systemctl status` shows the status. It counts as a sign of life too.
pub fn ready(status: &str) {
    tell(&[NotifyState::Ready, NotifyState::Watchdog, NotifyState::Status(&status.replace('\n', " "))]);
}

fn tell(states: &[NotifyState]) {
    if let Err(error) = sd_notify::notify(states) {
        tracing::warn!("systemd cannot be reached: {error}");
    }
}
