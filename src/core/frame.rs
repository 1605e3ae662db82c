//! The picture that a station shows on a display of its own, with the pointer of a mouse.

use crate::core::config::Rotation;

/// The pointer is a black dot in a white ring, which shows on any colour and at any rotation.
const DOT: u32 = 6;
const RING: u32 = 9;

/// In the display's own pixels, without its right and bottom edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub left: u32,
    pub top: u32,
    pub right: u32,
    pub bottom: u32,
}

pub struct Frame {
    size: (u32, u32),
    /// Blue, green, red and a spare byte, row by row, as the display has them.
    pub pixels: Vec<u8>,
    pointer: Option<(u32, u32)>,
}

impl Frame {
    pub fn new(size: (u32, u32)) -> Self {
        Self { size, pixels: vec![0; 4 * (size.0 * size.1) as usize], pointer: None }
    }

    /// Takes a place in the turned picture, and gives the areas that have changed.
    pub fn point_at(&mut self, place: Option<(f32, f32)>, rotation: Rotation) -> Vec<Area> {
        let (width, height) = (self.size.0 as f32, self.size.1 as f32);
        let pointer = place.map(|(x, y)| match rotation {
            Rotation::None => (x as u32, y as u32),
            Rotation::Right => ((width - y) as u32, x as u32),
            Rotation::Half => ((width - x) as u32, (height - y) as u32),
            Rotation::Left => (y as u32, (height - x) as u32),
        });
        let before = std::mem::replace(&mut self.pointer, pointer);
        [before, pointer].into_iter().flatten().filter(|_| before != pointer).map(|at| self.around(at)).collect()
    }

    fn around(&self, (x, y): (u32, u32)) -> Area {
        let (right, bottom) = ((x + RING + 1).min(self.size.0), (y + RING + 1).min(self.size.1));
        Area { left: x.saturating_sub(RING).min(right), top: y.saturating_sub(RING).min(bottom), right, bottom }
    }

    /// Into memory with `pitch` bytes to a row. It is written, and never read.
    pub fn copy(&self, area: Area, memory: &mut [u8], pitch: usize) {
        let (left, width) = (area.left as usize, (area.right - area.left) as usize);
        for y in area.top as usize..area.bottom as usize {
            let row = &self.pixels[4 * (y * self.size.0 as usize + left)..][..4 * width];
            memory[y * pitch + 4 * left..][..4 * width].copy_from_slice(row);
        }
        let Some(centre) = self.pointer else { return };
        let dot = self.around(centre);
        for y in dot.top.max(area.top)..dot.bottom.min(area.bottom) {
            for x in dot.left.max(area.left)..dot.right.min(area.right) {
                let distance = x.abs_diff(centre.0).pow(2) + y.abs_diff(centre.1).pow(2);
                if distance <= RING * RING {
                    let shade = if distance <= DOT * DOT { 0 } else { 0xff };
                    memory[y as usize * pitch + 4 * x as usize..][..4].copy_from_slice(&[shade, shade, shade, 0xff]);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copying_what_changed_gives_the_same_as_copying_all_with_any_length_of_row() {
        let mut chance = fastrand::Rng::with_seed(1);
        for rotation in Rotation::ALL {
            let (mut frame, pitch) = (Frame::new((50, 30)), 4 * chance.usize(50..70));
            frame.pixels.fill_with(|| chance.u8(..));
            let whole = |frame: &Frame| {
                let mut memory = vec![0; 30 * pitch + 100];
                frame.copy(Area { left: 0, top: 0, right: 50, bottom: 30 }, &mut memory, pitch);
                memory
            };
            let (plain, mut memory) = (whole(&frame), whole(&frame));
            assert_eq!(plain[2 * pitch + 4..][..4], frame.pixels[404..408]);
            for _ in 0..50 {
                let place = (chance.f32() * 50.0, chance.f32() * 50.0);
                for area in frame.point_at(chance.bool().then_some(place), rotation) {
                    frame.copy(area, &mut memory, pitch);
                }
                assert!(memory == whole(&frame));
            }
            frame.point_at(Some((15.0, 15.0)), rotation);
            assert!(whole(&frame) != plain);
        }
    }
}
