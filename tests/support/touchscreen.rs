//! An Xorg with a multi-touch screen, whose contacts reach the window as real XInput 2 touch events.
//!
//! Xorg's `inputtest` driver takes them on a socket, as the C structs of `xf86-input-inputtest-protocol.h`.

use std::cell::Cell;
use std::io::{Read, Write};
use std::os::unix::net::UnixStream;
use std::process::Command;
use std::time::Duration;

use super::Station;
use super::display::Display;
use super::sound::wait_until;

const SIZE: (i32, i32) = (1280, 800);
const AXIS_MOST: f64 = 65535.0;
const VALUATORS: usize = 64;

const CLIENT_VERSION: u32 = 0;
const WAIT_FOR_SYNC: u32 = 1;
const TOUCH: u32 = 6;
// From XI2.h.
const BEGIN: u32 = 18;
const UPDATE: u32 = 19;
const END: u32 = 20;

const CONFIGURATION: &str = r#"
Section "ServerFlags"
    Option "AutoAddDevices" "false"
    Option "AutoAddGPU" "false"
EndSection
Section "Module"
    Disable "glx"
EndSection
Section "Device"
    Identifier "card"
    Driver "dummy"
    VideoRam 16384
EndSection
Section "Monitor"
    Identifier "panel"
    HorizSync 5-200
    VertRefresh 5-200
    Modeline "1280x800" 83.5 1280 1352 1480 1680 800 803 809 831
EndSection
Section "Screen"
    Identifier "screen"
    Device "card"
    Monitor "panel"
    DefaultDepth 24
    SubSection "Display"
        Depth 24
        Modes "1280x800"
        Virtual 1280 800
    EndSubSection
EndSection
Section "InputDevice"
    Identifier "glass"
    Driver "inputtest"
    Option "DeviceType" "Touch"
    Option "TouchCount" "10"
    Option "SocketPath" "SOCKET"
EndSection
Section "ServerLayout"
    Identifier "station"
    Screen "screen"
    InputDevice "glass"
EndSection
"#;

pub struct Touchscreen {
    driver: UnixStream,
    contacts: Cell<u32>,
}

/// A contact that is on the glass.
#[must_use]
pub struct Finger<'a> {
    glass: &'a Touchscreen,
    id: u32,
    at: (i32, i32),
}

impl Touchscreen {
    /// The glass, and the display of the default panel's size that it lies on.
    pub fn start(station: &Station) -> (Self, Display) {
        let socket = station.path("touch.socket");
        station.write("xorg.conf", CONFIGURATION.replace("SOCKET", socket.to_str().unwrap()));
        // The server does not finish starting until its driver has a client.
        let connecting = std::thread::spawn(move || {
            let mut driver = None;
            wait_until("Xorg's touch driver listens", || {
                driver = UnixStream::connect(&socket).ok();
                driver.is_some()
            });
            let glass = Self { driver: driver.unwrap(), contacts: Cell::new(0) };
            glass.driver.set_read_timeout(Some(Duration::from_secs(90))).unwrap();
            glass.send(CLIENT_VERSION, &[1_u16, 1].map(u16::to_ne_bytes).concat());
            (&glass.driver).read_exact(&mut [0; 12]).unwrap();
            glass
        });
        // The server itself, and not the wrapper that wants a console.
        let mut server = Command::new("/usr/lib/xorg/Xorg");
        server.current_dir(station.path("")).args(["-config", "xorg.conf", "-novtswitch", "-sharevts"]);
        let display = Display::served_by(server.arg("-logfile").arg(station.path("xorg.log")));
        (connecting.join().unwrap(), display)
    }

    fn send(&self, kind: u32, body: &[u8]) {
        let header = [8 + body.len() as u32, kind].map(u32::to_ne_bytes).concat();
        (&self.driver).write_all(&[&header, body].concat()).unwrap();
    }

    /// Returns once the server has dealt with it.
    fn touch(&self, id: u32, phase: u32, (x, y): (i32, i32)) {
        let mut body = [id, phase, 0].map(u32::to_ne_bytes).concat();
        // The mask names the first two axes, and is padded to where the doubles begin.
        body.extend([0b11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        let mut axes = [0.0; 2 * VALUATORS];
        axes[0] = AXIS_MOST * f64::from(x) / f64::from(SIZE.0);
        axes[1] = AXIS_MOST * f64::from(y) / f64::from(SIZE.1);
        body.extend(axes.into_iter().flat_map(f64::to_ne_bytes));
        self.send(TOUCH, &body);
        self.send(WAIT_FOR_SYNC, &[]);
        (&self.driver).read_exact(&mut [0; 8]).unwrap();
    }

    pub fn land(&self, at: (i32, i32)) -> Finger<'_> {
        let id = self.contacts.replace(self.contacts.get() + 1) + 1;
        self.touch(id, BEGIN, at);
        Finger { glass: self, id, at }
    }

    pub fn tap(&self, at: (i32, i32)) {
        self.land(at).lift();
    }
}

impl Finger<'_> {
    pub fn slide(self, at: (i32, i32)) -> Self {
        self.glass.touch(self.id, UPDATE, at);
        Self { at, ..self }
    }

    pub fn lift(self) {
        self.glass.touch(self.id, END, self.at);
    }
}
