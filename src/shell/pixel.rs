//! A pixel as a display's memory has it, so that showing a frame is a plain copy.

use slint::platform::software_renderer::{PremultipliedRgbaColor, TargetPixel};

/// Blue, green, red and a spare byte.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub(super) struct Pixel([u8; 4]);

impl TargetPixel for Pixel {
    fn blend(&mut self, color: PremultipliedRgbaColor) {
        let under = |channel: u8| (u16::from(channel) * u16::from(u8::MAX - color.alpha) / 255) as u8;
        let [blue, green, red, _] = self.0;
        *self = Self::from_rgb(under(red) + color.red, under(green) + color.green, under(blue) + color.blue);
    }

    /// This crate is compiled for size, which would fill one pixel at a time.
    fn blend_slice(pixels: &mut [Self], color: PremultipliedRgbaColor) {
        if color.alpha == u8::MAX {
            let pixel = Self::from_rgb(color.red, color.green, color.blue);
            let (blocks, rest) = pixels.as_chunks_mut();
            blocks.fill([pixel; 16]);
            rest.fill(pixel);
        } else {
            for pixel in pixels {
                pixel.blend(color);
            }
        }
    }

    fn from_rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([blue, green, red, u8::MAX])
    }
}

#[cfg(test)]
#[test]
fn it_takes_the_colours_that_slints_own_pixel_does() {
    let mut chance = fastrand::Rng::with_seed(1);
    let (mut ours, mut theirs) = ([Pixel::background(); 70], [slint::Rgb8Pixel::background(); 70]);
    for _ in 0..500 {
        let alpha = if chance.bool() { u8::MAX } else { chance.u8(..) };
        let [red, green, blue] = [(); 3].map(|()| chance.u8(..=alpha));
        let (color, part) =
            (PremultipliedRgbaColor { red, green, blue, alpha }, chance.usize(..30)..chance.usize(30..70));
        Pixel::blend_slice(&mut ours[part.clone()], color);
        TargetPixel::blend_slice(&mut theirs[part], color);
        assert_eq!(ours, theirs.map(|it| Pixel([it.b, it.g, it.r, u8::MAX])));
    }
}
