//! Large buttons and a help lamp on a Raspberry Pi's header. All use of rppal is in this file.
//!
//! A thread of its own claims the pins and drives the lamp, and presses arrive by interrupt, so the screen never waits.

#[cfg(test)]
mod tests;

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use rppal::gpio::{self, Gpio, InputPin, OutputPin, Trigger};

use crate::core::config::{GpioPin, Wiring};
use crate::core::screen::Input;

/// The kernel reports a change only once the contact has been steady for this long.
const DEBOUNCE: Duration = Duration::from_millis(20);

/// What the station needs of a header.
pub trait Board {
    /// Calls `pressed`, on any thread, each time that the pin is connected to ground.
    fn watch(&mut self, pin: GpioPin, pressed: Box<dyn FnMut() + Send>) -> Result<()>;
    fn drive(&mut self, pin: GpioPin, high: bool) -> Result<()>;
}

pub struct Pi {
    gpio: Gpio,
    buttons: Vec<InputPin>,
    lamp: Option<OutputPin>,
}

impl Pi {
    /// `None` on any other computer. This claims no pin yet.
    pub fn open() -> Result<Option<Self>> {
        match Gpio::new() {
            Ok(gpio) => Ok(Some(Self { gpio, buttons: Vec::new(), lamp: None })),
            Err(gpio::Error::UnknownModel) => Ok(None),
            Err(error) => Err(error.into()),
        }
    }
}

impl Board for Pi {
    fn watch(&mut self, pin: GpioPin, mut pressed: Box<dyn FnMut() + Send>) -> Result<()> {
        let mut button = self.gpio.get(pin.0)?.into_input_pullup();
        button.set_async_interrupt(Trigger::FallingEdge, Some(DEBOUNCE), move |_| pressed())?;
        self.buttons.push(button);
        Ok(())
    }

    fn drive(&mut self, pin: GpioPin, high: bool) -> Result<()> {
        let lamp = match &mut self.lamp {
            Some(lamp) => lamp,
            unclaimed => unclaimed.insert(self.gpio.get(pin.0)?.into_output_low()),
        };
        lamp.write(high.into());
        Ok(())
    }
}

/// The station's end of the header. The pins are let go when it is dropped.
pub struct Header {
    lamp: mpsc::Sender<bool>,
    lit: bool,
}

impl Header {
    /// A header that is absent or fails never stops the station, which still has its screen.
    pub fn start<B: Board>(
        wiring: &Wiring,
        open: impl FnOnce() -> Result<Option<B>> + Send + 'static,
        send: impl Fn(Input) + Clone + Send + 'static,
    ) -> Self {
        let (lamp, changes) = mpsc::channel();
        if !wiring.is_empty() {
            let wiring = wiring.clone();
            let work = move || match logged(open().context("cannot open GPIO")) {
                Some(Some(board)) => serve(board, &wiring, changes, send),
                Some(None) => tracing::warn!("this is not a Raspberry Pi, so the station runs without GPIO"),
                None => {}
            };
            logged(thread::Builder::new().name("gpio".to_owned()).spawn(work).context("cannot start GPIO"));
        }
        Self { lamp, lit: false }
    }

    pub fn light(&mut self, lit: bool) {
        if std::mem::replace(&mut self.lit, lit) != lit {
            // Without a header nobody is listening.
            let _ = self.lamp.send(lit);
        }
    }
}

fn serve(
    mut board: impl Board,
    wiring: &Wiring,
    changes: mpsc::Receiver<bool>,
    send: impl Fn(Input) + Clone + Send + 'static,
) {
    for (pin, input) in wiring.buttons() {
        let send = send.clone();
        let watched = board.watch(pin, Box::new(move || send(input)));
        logged(watched.with_context(|| format!("the button on GPIO {} does not work", pin.0)));
    }
    for lit in [false].into_iter().chain(changes).chain([false]) {
        if let Some(pin) = wiring.lamp() {
            logged(board.drive(pin, lit).with_context(|| format!("the lamp on GPIO {} does not work", pin.0)));
        }
    }
}

fn logged<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| tracing::error!("{error:#}")).ok()
}
