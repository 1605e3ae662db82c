//! The real screens without a display: drawn into memory by the renderer that a station uses.

#[cfg(test)]
mod references;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use sayso_ui::MainWindow;
use slint::platform::software_renderer::{MinimalSoftwareWindow, RepaintBufferType};
use slint::platform::{Platform, PointerEventButton, WindowAdapter, WindowEvent};
use slint::{ComponentHandle, LogicalPosition, PhysicalSize, Rgba8Pixel, SharedPixelBuffer};

use super::paint_patient::{Marks, PatientPainter};
use super::photographs::Photographs;
use super::{Shell, new_window, pump};
use crate::core::app::{App, Event};
use crate::core::layout::Scene;
use crate::core::panel::Panel;
use crate::core::screen::{self, Control};
use crate::service::station::Station;

thread_local!(static NEWEST: RefCell<Option<Rc<MinimalSoftwareWindow>>> = const { RefCell::new(None) });

struct Memory;

impl Platform for Memory {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, slint::PlatformError> {
        let window = MinimalSoftwareWindow::new(RepaintBufferType::NewBuffer);
        NEWEST.set(Some(window.clone()));
        Ok(window)
    }
}

/// A window's pixels.
struct Canvas(Rc<MinimalSoftwareWindow>);

impl Canvas {
    /// Makes Slint draw this thread's windows into memory. A second call changes nothing.
    fn prepare() {
        let _ = slint::platform::set_platform(Box::new(Memory));
    }

    fn of(window: &MainWindow, panel: &Panel) -> Result<Self> {
        window.show()?;
        let adapter = NEWEST.take().context("this thread already draws on a display")?;
        adapter.set_size(PhysicalSize::new(panel.pixels.0, panel.pixels.1));
        Ok(Self(adapter))
    }

    fn draw(&self) -> Result<Picture> {
        slint::platform::update_timers_and_animations();
        Ok(Picture(self.0.take_snapshot()?))
    }
}

pub struct Picture(pub SharedPixelBuffer<Rgba8Pixel>);

impl Picture {
    pub fn save(&self, path: &Path) -> Result<()> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.0.width(), self.0.height());
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        encoder.write_header()?.write_image_data(self.0.as_bytes())?;
        // A link that lies there is replaced, and never written through.
        let _ = std::fs::remove_file(path);
        std::fs::File::create_new(path)
            .and_then(|mut file| file.write_all(&bytes))
            .with_context(|| format!("cannot write {}", path.display()))
    }
}

/// Draws the patient's scenes one by one, with no station behind them.
pub struct Easel {
    window: MainWindow,
    canvas: Canvas,
    painter: PatientPainter,
    photographs: Photographs,
    drawn: u64,
    pub(super) marks: Marks,
}

impl Easel {
    pub fn new(panel: &Panel, photographs: PathBuf) -> Result<Self> {
        Canvas::prepare();
        let (window, photographs) = (new_window(panel)?, Photographs::new(photographs));
        let (canvas, painter) = (Canvas::of(&window, panel)?, PatientPainter::new(&window, photographs.clone()));
        Ok(Self { window, canvas, painter, photographs, drawn: 0, marks: Marks::default() })
    }

    pub fn draw(&mut self, scene: &Scene) -> Result<Picture> {
        self.drawn += 1;
        if let Some((_, screen::Picture::Item { instrument, item, .. })) = &scene.picture {
            self.photographs.fetch(instrument, item);
        }
        self.painter.paint(&self.window, scene, self.drawn);
        self.painter.mark(self.marks);
        self.window.global::<sayso_ui::Theme>().set_high_contrast(scene.high_contrast);
        self.canvas.draw()
    }
}

/// A whole station, store and all, that is used through pointer and key events.
pub struct Unattended {
    shell: Rc<RefCell<Shell>>,
    canvas: Canvas,
}

impl Unattended {
    const PATIENCE: Duration = Duration::from_secs(60);

    pub fn start(station: Station) -> Result<Self> {
        Canvas::prepare();
        let panel = station.config.panel;
        let shell = Shell::start(station, false)?;
        let canvas = Canvas::of(&shell.borrow().window, &panel)?;
        let unattended = Self { shell, canvas };
        unattended.settle()?;
        Ok(unattended)
    }

    pub fn look<T>(&self, at: impl FnOnce(&App) -> T) -> T {
        at(&self.shell.borrow().app)
    }

    pub fn picture(&self) -> Result<Picture> {
        self.canvas.draw()
    }

    /// Waits until the store has answered whatever it was asked.
    fn settle(&self) -> Result<()> {
        let deadline = Instant::now() + Self::PATIENCE;
        pump();
        while self.look(App::is_waiting) {
            ensure!(Instant::now() < deadline, "the store did not answer");
            std::thread::sleep(Duration::from_millis(1));
            pump();
        }
        Ok(())
    }

    /// Taps the middle of a patient's control, where it is drawn.
    pub fn tap(&self, control: Control) -> Result<()> {
        let placed = |app: &App| {
            app.kiosk.scene().placed.iter().find(|placed| placed.button.control == control).map(|placed| placed.rect)
        };
        let rect = self.look(placed).with_context(|| format!("`{}` is not on the screen", control.id()))?;
        let position = LogicalPosition::new((rect.x + rect.width / 2) as f32, (rect.y + rect.height / 2) as f32);
        let button = PointerEventButton::Left;
        self.canvas.0.dispatch_event(WindowEvent::PointerPressed { position, button });
        self.canvas.0.dispatch_event(WindowEvent::PointerReleased { position, button });
        self.settle()
    }

    /// Presses a control on a staff page, as a screen reader would.
    pub fn press(&self, id: &str) -> Result<()> {
        ensure!(self.look(|app| app.desk.view().move_of(id).is_some()), "`{id}` is not on the page");
        self.shell.borrow_mut().handle(Event::Pressed(id.to_owned()));
        self.settle()
    }

    /// Turns the wheel over the rows of a staff page.
    pub fn scroll(&self, pixels: f32) {
        let size = self.canvas.0.size();
        let position = LogicalPosition::new(size.width as f32 / 2.0, size.height as f32 / 2.0);
        self.canvas.0.dispatch_event(WindowEvent::PointerScrolled { position, delta_x: 0.0, delta_y: -pixels });
        // Slint glides to the new place.
        std::thread::sleep(Duration::from_millis(600));
    }

    pub fn type_keys(&self, keys: &str) -> Result<()> {
        for key in keys.chars() {
            self.canvas.0.dispatch_event(WindowEvent::KeyPressed { text: key.into() });
            self.canvas.0.dispatch_event(WindowEvent::KeyReleased { text: key.into() });
            self.settle()?;
        }
        Ok(())
    }
}
