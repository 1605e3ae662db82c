//! A private X server, with its pointer, keyboard and pixels.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, ImageFormat};
use x11rb::rust_connection::RustConnection;

/// In pixels, from the top left of the display.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    pub fn centre(self) -> (i32, i32) {
        (self.x + self.width / 2, self.y + self.height / 2)
    }
}

pub struct Display {
    server: Child,
    name: String,
    connection: RustConnection,
}

impl Display {
    /// An Xvfb the size of the default panel.
    pub fn start() -> Self {
        Self::sized(1280, 800)
    }

    pub fn sized(width: u32, height: u32) -> Self {
        Self::served_by(Command::new("Xvfb").args(["-screen", "0", &format!("{width}x{height}x24")]))
    }

    /// Runs any X server. It picks a free display number itself, so that several can run at once.
    pub fn served_by(server: &mut Command) -> Self {
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]);
        server.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = server.spawn().unwrap_or_else(|error| panic!("cannot run {server:?}: {error}"));
        let mut number = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        assert!(!number.is_empty(), "{server:?} ended with {}", child.wait().unwrap());
        let name = format!(":{}", number.trim());
        let (connection, _) = RustConnection::connect(Some(&name)).unwrap();
        Self { server: child, name, connection }
    }

    /// The value for `DISPLAY`.
    pub fn name(&self) -> &str {
        &self.name
    }

    #[track_caller]
    pub fn xdotool(&self, args: &[&str]) {
        let output = Command::new("xdotool").args(args).env("DISPLAY", &self.name).output().expect("xdotool");
        assert!(output.status.success(), "xdotool {args:?}: {}", String::from_utf8_lossy(&output.stderr));
    }

    pub fn click(&self, (x, y): (i32, i32)) {
        self.xdotool(&["mousemove", &x.to_string(), &y.to_string(), "mousedown", "1", "mouseup", "1"]);
    }

    /// Gives the keyboard to the visible window, as a window manager would, and says whether there is one.
    pub fn focus_window(&self) -> bool {
        use x11rb::protocol::xproto::InputFocus;
        let windows = self.connection.query_tree(self.screen().root).unwrap().reply().unwrap().children;
        let focus = |window| self.connection.set_input_focus(InputFocus::PARENT, window, x11rb::CURRENT_TIME);
        windows.into_iter().any(|window| focus(window).unwrap().check().is_ok())
    }

    fn screen(&self) -> &x11rb::protocol::xproto::Screen {
        &self.connection.setup().roots[0]
    }

    pub fn bounds(&self) -> Rect {
        Rect { x: 0, y: 0, width: self.screen().width_in_pixels.into(), height: self.screen().height_in_pixels.into() }
    }

    /// Red, green and blue, row by row.
    pub fn pixels(&self, Rect { x, y, width, height }: Rect) -> Vec<[u8; 3]> {
        let (x, y, width, height) = (x as i16, y as i16, width as u16, height as u16);
        let image = self.connection.get_image(ImageFormat::Z_PIXMAP, self.screen().root, x, y, width, height, !0);
        let data = image.unwrap().reply().unwrap().data;
        data.as_chunks().0.iter().map(|[blue, green, red, _]| [*red, *green, *blue]).collect()
    }

    pub fn screenshot(&self, path: &Path) {
        let bounds = self.bounds();
        let file = std::fs::File::create(path).unwrap();
        let mut encoder = png::Encoder::new(file, bounds.width as u32, bounds.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header().unwrap().write_image_data(self.pixels(bounds).as_flattened()).unwrap();
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // A server that is killed outright leaves its socket behind.
        let _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.server.id())).status();
        let _ = self.server.wait();
    }
}
