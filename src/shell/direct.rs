//! Slint's platform on a station that has no desktop. It draws only what has changed, and does so at once.
//!
//! Slint's own one draws every frame whole, into memory that is slow to read back.

use std::cell::RefCell;
use std::os::fd::AsFd;
use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use calloop::channel::{self, Channel, Sender};
use calloop::generic::Generic;
use calloop::{EventLoop, Interest, Mode, PostAction};
use slint::platform::software_renderer::{MinimalSoftwareWindow, RenderingRotation, RepaintBufferType};
use slint::platform::{EventLoopProxy, Platform, WindowAdapter};
use slint::{EventLoopError, PhysicalSize, PlatformError};

use super::contacts;
use super::pixel::Pixel;
use crate::core::config::Rotation;
use crate::core::frame::{Area, Frame};
use crate::device::scanout::Scanout;
use crate::device::seat::{self, Translator};

/// While something moves by itself, as a list that was flicked.
const FRAME: Duration = Duration::from_millis(16);

enum Errand {
    Run(Box<dyn FnOnce() + Send>),
    Quit,
}

#[derive(Clone)]
struct Proxy(Sender<Errand>);

impl EventLoopProxy for Proxy {
    fn quit_event_loop(&self) -> Result<(), EventLoopError> {
        self.0.send(Errand::Quit).map_err(|_| EventLoopError::EventLoopTerminated)
    }

    fn invoke_from_event_loop(&self, event: Box<dyn FnOnce() + Send>) -> Result<(), EventLoopError> {
        self.0.send(Errand::Run(event)).map_err(|_| EventLoopError::EventLoopTerminated)
    }
}

pub(super) struct Direct {
    window: Rc<MinimalSoftwareWindow>,
    rotation: Rotation,
    proxy: Proxy,
    /// Until the event loop takes them.
    parts: RefCell<Option<(Scanout, Channel<Errand>)>>,
}

#[derive(Default)]
struct Turn {
    translator: Translator,
    ends: bool,
}

impl Direct {
    /// It goes by the variables that Slint's own platform reads, and leaves to that one those that it does not know.
    pub fn open() -> Option<Self> {
        let variable = |name| std::env::var(name).ok();
        if variable("SLINT_BACKEND_LINUXFB").or(variable("SLINT_DRM_MODE")).is_some() {
            return None;
        }
        let degrees = variable("SLINT_KMS_ROTATION").and_then(|degrees| degrees.parse::<i64>().ok());
        let rotation = degrees.and_then(|degrees| Rotation::try_from(degrees).ok()).unwrap_or_default();
        let scanout = Scanout::open(variable("SLINT_DRM_OUTPUT").as_deref());
        let scanout = scanout.inspect_err(|error| tracing::warn!("DRM is left to Slint: {error:#}")).ok()?;
        let ((width, height), (errands, inbox)) = (scanout.size(), channel::channel());
        let window = MinimalSoftwareWindow::new(RepaintBufferType::ReusedBuffer);
        let (width, height) = if rotation.is_quarter() { (height, width) } else { (width, height) };
        window.set_size(PhysicalSize::new(width, height));
        Some(Self { window, rotation, proxy: Proxy(errands), parts: RefCell::new(Some((scanout, inbox))) })
    }

    fn run(&self, mut scanout: Scanout, inbox: Channel<Errand>) -> Result<()> {
        let mut events = EventLoop::<Turn>::try_new()?;
        let errands = events.handle().insert_source(inbox, |errand, (), turn| match errand {
            channel::Event::Msg(Errand::Run(errand)) => errand(),
            channel::Event::Msg(Errand::Quit) | channel::Event::Closed => turn.ends = true,
        });
        errands.map_err(|error| error.error)?;

        let (mut seat, window, keeps) = (seat::open()?, self.window.clone(), contacts::libinput_hook());
        let readable = Generic::new(seat.as_fd().try_clone_to_owned()?, Interest::READ, Mode::Level);
        let input = events.handle().insert_source(readable, move |_, _, turn| {
            seat.dispatch()?;
            // Slint's clock stood still while the loop slept.
            slint::platform::update_timers_and_animations();
            for event in &mut seat {
                for event in turn.translator.translate(&event, window.size().to_logical(1.0), keeps(&event)) {
                    window.dispatch_event(event);
                }
            }
            Ok(PostAction::Continue)
        });
        input.map_err(|error| error.error)?;

        let (mut frame, mut turn) = (Frame::new(scanout.size()), Turn::default());
        while !turn.ends {
            slint::platform::update_timers_and_animations();
            let mut changed = self.draw(&mut frame, scanout.size().0);
            changed.extend(frame.point_at(turn.translator.pointer(), self.rotation));
            if !changed.is_empty() {
                scanout.show(&frame, &changed)?;
            }
            let next_frame = self.window.has_active_animations().then_some(FRAME);
            let wait = slint::platform::duration_until_next_timer_update().into_iter().chain(next_frame).min();
            events.dispatch(wait, &mut turn)?;
        }
        Ok(())
    }

    /// Gives the areas that have changed.
    fn draw(&self, frame: &mut Frame, width: u32) -> Vec<Area> {
        let mut changed = Vec::new();
        self.window.draw_if_needed(|renderer| {
            renderer.set_rendering_rotation(match self.rotation {
                Rotation::None => RenderingRotation::NoRotation,
                Rotation::Right => RenderingRotation::Rotate90,
                Rotation::Half => RenderingRotation::Rotate180,
                Rotation::Left => RenderingRotation::Rotate270,
            });
            let pixels: &mut [Pixel] = bytemuck::cast_slice_mut(&mut frame.pixels);
            let region = renderer.render(pixels, width as usize);
            changed.extend(region.iter().map(|(corner, size)| {
                let (left, top) = (corner.x as u32, corner.y as u32);
                Area { left, top, right: left + size.width, bottom: top + size.height }
            }));
        });
        changed
    }
}

impl Platform for Direct {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(self.window.clone())
    }

    fn run_event_loop(&self) -> Result<(), PlatformError> {
        let (scanout, inbox) = self.parts.take().ok_or("the display can be taken only once")?;
        self.run(scanout, inbox).map_err(|error| format!("{error:#}").into())
    }

    fn new_event_loop_proxy(&self) -> Option<Box<dyn EventLoopProxy>> {
        Some(Box::new(self.proxy.clone()))
    }
}
