//! The display that both programs draw on: input goes in and pixels come out with no other program in between.

use std::io::IoSlice;
use std::path::Path;
use std::time::{Duration, Instant};

use x11rb::connection::{Connection, RequestConnection};

use x11rb::protocol::xproto::{self, ConnectionExt};
use x11rb::rust_connection::RustConnection;

use crate::process::moment_when;
use crate::support::display::{Display, Rect};
use crate::support::sound::wait_until;

type Colour = [u8; 3];

pub struct Glass {
    input: RustConnection,
    xtest: u8,
    /// The unshifted symbol of each key, by its code.
    keys: Vec<(u8, u32)>,
    pub display: Display,
}

/// A screen as it looks when it is complete.
pub struct Likeness {
    pixels: Vec<Colour>,
    /// The row with the most detail, which is cheap enough to look at every millisecond.
    row: usize,
}

impl Glass {
    pub fn start() -> Self {
        let display = Display::start();
        let (input, _) = RustConnection::connect(Some(display.name())).unwrap();
        let xtest = input.extension_information("XTEST").unwrap().expect("an X server with XTEST").major_opcode;
        let (first, last) = (input.setup().min_keycode, input.setup().max_keycode);
        let map = input.get_keyboard_mapping(first, last - first + 1).unwrap().reply().unwrap();
        let keys = (first..=last).zip(map.keysyms.into_iter().step_by(map.keysyms_per_keycode.into())).collect();
        Self { input, xtest, keys, display }
    }

    /// XTEST's FakeInput. Turning on x11rb's own would change the features of the program that is measured.
    fn fake(&self, event: u8, detail: u8, (x, y): (i32, i32)) {
        const FAKE_INPUT: u8 = 2;
        let mut request = [0; 36];
        let words = (request.len() / 4) as u16;
        request[..2].copy_from_slice(&[self.xtest, FAKE_INPUT]);
        request[2..4].copy_from_slice(&words.to_ne_bytes());
        request[4..6].copy_from_slice(&[event, detail]);
        request[24..26].copy_from_slice(&(x as i16).to_ne_bytes());
        request[26..28].copy_from_slice(&(y as i16).to_ne_bytes());
        self.input.send_request_without_reply(&[IoSlice::new(&request)], Vec::new()).unwrap();
        self.input.flush().unwrap();
    }

    pub fn press(&self, place: (i32, i32)) {
        self.fake(xproto::MOTION_NOTIFY_EVENT, 0, place);
        self.fake(xproto::BUTTON_PRESS_EVENT, 1, (0, 0));
    }

    pub fn release(&self) {
        self.fake(xproto::BUTTON_RELEASE_EVENT, 1, (0, 0));
    }

    /// Types digits, and Enter for a line break.
    pub fn type_keys(&self, keys: &str) {
        for key in keys.chars() {
            let symbol = if key == '\n' { 0xff0d } else { u32::from(key) };
            let (code, _) = self.keys.iter().find(|(_, known)| *known == symbol).expect("a key for each digit");
            self.fake(xproto::KEY_PRESS_EVENT, *code, (0, 0));
            self.fake(xproto::KEY_RELEASE_EVENT, *code, (0, 0));
        }
    }

    /// Returns once the server has passed all input on. Its first reply may leave before that input does.
    pub fn deliver(&self) {
        for _ in 0..2 {
            self.input.get_input_focus().unwrap().reply().unwrap();
        }
    }

    pub fn colour_at(&self, (x, y): (i32, i32)) -> Colour {
        self.display.pixels(Rect { x, y, width: 1, height: 1 })[0]
    }

    fn all(&self) -> Vec<Colour> {
        self.display.pixels(self.display.bounds())
    }

    pub fn wait_until_blank(&self) {
        wait_until("the display is blank", || detail(&self.all()) == 0);
    }

    pub fn wait_until_drawn(&self) {
        wait_until("something is drawn", || detail(&self.all()) > 5000);
    }

    /// What is on the display now. It is saved too, to show what was measured.
    pub fn remember(&self, name: &str) -> Likeness {
        self.display.screenshot(&Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("bench-{name}.png")));
        let pixels = self.all();
        // Controls lower down light up while they are read out.
        let upper = pixels[..pixels.len() / 2].chunks(self.display.bounds().width as usize);
        let (row, _) = upper.enumerate().max_by_key(|(_, row)| detail(row)).unwrap();
        Likeness { pixels, row }
    }

    /// When the busiest row, and 95% of all the pixels, first were as remembered.
    pub fn wait_for(&self, likeness: &Likeness) -> Instant {
        let strip = Rect { y: likeness.row as i32, height: 1, ..self.display.bounds() };
        let row = likeness.pixels.chunks(strip.width as usize).nth(likeness.row).unwrap();
        let mut seen = Instant::now();
        moment_when("the first screen is complete", || {
            std::thread::sleep(Duration::from_millis(1));
            let has_row = self.display.pixels(strip) == row;
            seen = Instant::now();
            let same = || self.all().iter().zip(&likeness.pixels).filter(|(now, then)| now == then).count();
            has_row && same() * 100 >= likeness.pixels.len() * 95
        });
        seen
    }
}

/// How often the colour changes from one pixel to the next.
fn detail(pixels: &[Colour]) -> usize {
    pixels.windows(2).filter(|pair| pair[0] != pair[1]).count()
}
