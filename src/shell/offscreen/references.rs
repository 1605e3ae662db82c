//! For tests: holds drawn screens against the pictures in `tests/pictures`.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use super::Picture;

/// Of 255. Processors may round the soft edge of a shape differently.
const TOLERANCE: u8 = 3;

/// Red, green and blue, row by row.
#[derive(Clone)]
struct Pixels {
    size: (u32, u32),
    colours: Vec<[u8; 3]>,
}

impl Pixels {
    fn read(path: &Path) -> Option<Self> {
        let mut reader = png::Decoder::new(BufReader::new(File::open(path).ok()?)).read_info().ok()?;
        let mut bytes = vec![0; reader.output_buffer_size()?];
        let frame = reader.next_frame(&mut bytes).ok()?;
        Some(Self { size: (frame.width, frame.height), colours: bytes.as_chunks().0.to_vec() })
    }

    fn write(&self, path: &Path) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        let mut encoder = png::Encoder::new(File::create(path).unwrap(), self.size.0, self.size.1);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
        encoder.write_header().unwrap().write_image_data(self.colours.as_flattened()).unwrap();
    }

    /// This picture faded, and red where `other` differs. Nothing if they are alike.
    fn difference(&self, other: &Self) -> Option<Self> {
        let differs = |at: usize| {
            let (one, two) = (self.colours[at], other.colours[at]);
            one != two && (0..3).any(|channel| one[channel].abs_diff(two[channel]) > TOLERANCE)
        };
        let is_changed = |at| self.size != other.size || differs(at);
        let mark = |at| if is_changed(at) { [255, 0, 0] } else { [192 + self.colours[at][1] / 4; 3] };
        let all = 0..self.colours.len();
        all.clone().any(is_changed).then(|| Self { size: self.size, colours: all.map(mark).collect() })
    }
}

pub struct References {
    kept: PathBuf,
    changed: PathBuf,
    accepting: bool,
    drawn: BTreeSet<String>,
    faults: Vec<String>,
}

impl References {
    pub fn of(group: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (kept, changed) = (root.join("tests/pictures").join(group), root.join("target/pictures").join(group));
        Self::between(kept, changed, std::env::var_os("SAYSO_ACCEPT_PICTURES").is_some())
    }

    fn between(kept: PathBuf, changed: PathBuf, accepting: bool) -> Self {
        let _ = fs::remove_dir_all(&changed);
        Self { kept, changed, accepting, drawn: BTreeSet::new(), faults: Vec::new() }
    }

    pub fn check(&mut self, name: &str, Picture(picture): &Picture) {
        let file = format!("{name}.png");
        assert!(self.drawn.insert(file.clone()), "two screens are named {name}");
        let colours = picture.as_slice().iter().map(|pixel| [pixel.r, pixel.g, pixel.b]).collect();
        let actual = Pixels { size: (picture.width(), picture.height()), colours };
        let difference = match Pixels::read(&self.kept.join(&file)).map(|kept| actual.difference(&kept)) {
            Some(None) => return,
            Some(difference) => difference,
            None => None,
        };
        if self.accepting {
            return actual.write(&self.kept.join(file));
        }
        actual.write(&self.changed.join(file));
        if let Some(difference) = difference {
            difference.write(&self.changed.join(format!("{name}.difference.png")));
            self.faults.push(format!("{name} has changed"));
        } else {
            self.faults.push(format!("{name} has no reference picture"));
        }
    }

    fn faults(mut self) -> Vec<String> {
        for entry in fs::read_dir(&self.kept).into_iter().flatten().map(Result::unwrap) {
            let file = entry.file_name().into_string().unwrap();
            if self.drawn.contains(&file) {
                continue;
            }
            if self.accepting {
                fs::remove_file(entry.path()).unwrap();
            } else {
                self.faults.push(format!("{file} is a picture of no screen"));
            }
        }
        self.faults
    }

    #[track_caller]
    pub fn assert_unchanged(self) {
        let (changed, faults) = (self.changed.clone(), self.faults());
        assert!(
            faults.is_empty(),
            "{}\nLook at the pictures in {}. If they are as you meant, run `make accept-pictures`.",
            faults.join("\n"),
            changed.display()
        );
    }
}

#[test]
fn a_changed_a_new_and_a_stale_picture_fail_until_they_are_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let run = |accepting, screens: &[(&str, u8)]| {
        let mut references = References::between(folder.path().join("kept"), folder.path().join("changed"), accepting);
        for (name, red) in screens {
            let mut picture = slint::SharedPixelBuffer::<slint::Rgba8Pixel>::new(4, 4);
            picture.make_mut_slice()[5].r = *red;
            references.check(name, &Picture(picture));
        }
        references.faults()
    };
    run(true, &[("one", 0), ("two", 0)]);
    let later = [("one", 9), ("three", 0)];
    assert_eq!(
        run(false, &later),
        ["one has changed", "three has no reference picture", "two.png is a picture of no screen"]
    );
    let difference = Pixels::read(&folder.path().join("changed/one.difference.png")).unwrap();
    assert_eq!(difference.colours[4..6], [[192; 3], [255, 0, 0]]);
    run(true, &later);
    assert_eq!(run(false, &later), [""; 0]);
}
