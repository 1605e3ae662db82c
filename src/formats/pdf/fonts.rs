//! One font in a PDF: only the glyphs that are used, each with the text that it stands for.

use std::borrow::Cow;
use std::collections::HashMap;

use anyhow::{Context, Result, anyhow};
use harfrust::GlyphBuffer;
use harfrust::{Direction, FontRef, ShapeOptions, ShaperData, UnicodeBuffer};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};
use read_fonts::TableProvider;
use subsetter::GlyphRemapper;

use super::document::deflated;

/// Of a line's height above its baseline, in ems.
pub const ASCENT: f32 = 0.93;
const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// What one code in the PDF's text stands for. Letters that the font lacks share a glyph but not a
/// code, so they can still be searched for and copied.
#[derive(Clone, PartialEq)]
struct Sign {
    glyph: u16,
    text: String,
    /// In thousandths of an em, as all widths are here.
    width: f32,
}

/// A code in the PDF's text, and how far it stands from where the widths alone would put it.
#[derive(Clone, Copy)]
struct Placed {
    code: u16,
    before: f32,
    rise: f32,
    after: f32,
}

pub struct Font {
    /// Its name in a page's resources.
    pub key: String,
    name: String,
    bold: bool,
    file: Cow<'static, [u8]>,
    /// Its place in that file.
    index: u32,
    data: ShaperData,
    /// A sign's code is its place here plus one, since code 0 is reserved.
    signs: Vec<Sign>,
    /// Each word, with whether it runs from the right.
    words: HashMap<(String, bool), Vec<Placed>>,
}

impl Font {
    pub fn own(bold: bool) -> Self {
        let (key, name, file) = match bold {
            true => ("Bold", "SAYSOB+DejaVuSans-Bold", dejavu::sans::bold()),
            false => ("Regular", "SAYSOR+DejaVuSans", dejavu::sans::regular()),
        };
        Self::new(key, name, bold, (file.into(), 0)).expect("the bundled font is sound")
    }

    /// One of the system's, under a number of its own. None where the file is no font.
    pub fn other(number: usize, bold: bool, file: Vec<u8>, index: u32) -> Option<Self> {
        Self::new(&format!("Other{number}"), &format!("SAYSOX+Other{number}"), bold, (file.into(), index))
    }

    /// In `name`, six capitals and a plus sign mark a subset.
    fn new(key: &str, name: &str, bold: bool, (file, index): (Cow<'static, [u8]>, u32)) -> Option<Self> {
        let data = ShaperData::new(&FontRef::from_index(&file, index).ok()?);
        Some(Self {
            key: key.into(),
            name: name.into(),
            bold,
            file,
            index,
            data,
            signs: Vec::new(),
            words: HashMap::new(),
        })
    }

    /// The glyphs from left to right, and the units in an em.
    fn glyphs(&self, word: &str, from_right: bool) -> Result<(GlyphBuffer, f32)> {
        let face = FontRef::from_index(&self.file, self.index).map_err(|error| anyhow!("the font: {error}"))?;
        let (shaper, mut buffer) = (self.data.shaper(&face).build(), UnicodeBuffer::new());
        buffer.push_str(word);
        buffer.set_direction(if from_right { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        Ok((shaper.shape(buffer, ShapeOptions::new()), shaper.units_per_em() as f32))
    }

    pub fn has(&self, word: &str) -> bool {
        self.glyphs(word, false).is_ok_and(|(glyphs, _)| glyphs.glyph_infos().iter().all(|glyph| glyph.glyph_id != 0))
    }

    /// The words are in the order in which they stand from the left.
    pub fn show(&mut self, content: &mut Content, size: f32, words: &[(String, bool)]) -> Result<()> {
        let mut all = Vec::new();
        for word in words {
            if !self.words.contains_key(word) {
                let shaped = self.shape(&word.0, word.1)?;
                self.words.insert(word.clone(), shaped);
            }
            all.extend_from_slice(&self.words[word]);
        }
        content.set_font(Name(self.key.as_bytes()), size);
        for level in all.chunk_by(|one, next| one.rise == next.rise) {
            let mut shown = content.set_rise(level[0].rise * size / 1000.0).show_positioned();
            let (mut items, mut codes, mut shift) = (shown.items(), Vec::new(), 0.0);
            for Placed { code, before, after, .. } in level {
                if shift + before != 0.0 {
                    items.show(Str(&std::mem::take(&mut codes))).adjust(-(shift + before));
                }
                codes.extend(code.to_be_bytes());
                shift = *after;
            }
            items.show(Str(&codes)).adjust(-shift);
        }
        Ok(())
    }

    fn shape(&mut self, word: &str, from_right: bool) -> Result<Vec<Placed>> {
        let (kerned, em) = self.glyphs(word, from_right)?;
        let face = FontRef::from_index(&self.file, self.index).map_err(|error| anyhow!("the font: {error}"))?;
        // PDF/A forbids the glyph for a missing letter, and any other width than the font's own.
        let (missing, widths) = (face.cmap()?.map_codepoint('\u{fffd}').unwrap_or_default(), face.hmtx()?);
        let thousandths = |units: i32| units as f32 * 1000.0 / em;
        let starts: Vec<_> = kerned.glyph_infos().iter().map(|glyph| glyph.cluster as usize).collect();
        let mut placed = Vec::new();
        for (place, (glyph, kerned)) in kerned.glyph_infos().iter().zip(kerned.glyph_positions()).enumerate() {
            let shown = if glyph.glyph_id == 0 { missing } else { glyph.glyph_id.into() };
            let own = i32::from(widths.advance(shown).unwrap_or_default());
            let start = starts[place];
            let end = starts.iter().copied().filter(|other| *other > start).min().unwrap_or(word.len());
            // Of several glyphs for one letter, the first carries its text.
            let text = if starts[..place].contains(&start) { "" } else { &word[start..end] };
            // A reader turns a line from the right round letter by letter, also inside a ligature.
            let text = if from_right { text.chars().rev().collect() } else { text.to_owned() };
            let sign = Sign { glyph: shown.to_u32() as u16, text, width: thousandths(own) };
            let known = self.signs.iter().position(|known| *known == sign).unwrap_or_else(|| {
                self.signs.push(sign);
                self.signs.len() - 1
            });
            let code = u16::try_from(known + 1).context("the text has too many different letters for one PDF")?;
            let advance = if glyph.glyph_id == 0 { own } else { kerned.x_advance };
            let [before, rise, after] =
                [kerned.x_offset, kerned.y_offset, advance - own - kerned.x_offset].map(thousandths);
            placed.push(Placed { code, before, rise, after });
        }
        Ok(placed)
    }

    /// Writes the font as the object `id`, taking further ids from `next`.
    pub fn embed(&self, pdf: &mut Pdf, id: Ref, next: &mut Ref) -> Result<()> {
        let [descendant, descriptor, program, glyphs, unicode] = [(); 5].map(|()| next.bump());
        let name = Name(self.name.as_bytes());
        pdf.type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode);
        pdf.cid_font(descendant)
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_stream(glyphs)
            .widths()
            .consecutive(0, [0.0].into_iter().chain(self.signs.iter().map(|sign| sign.width)));
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-1070.0, -463.0, 1976.0, 1233.0))
            .italic_angle(0.0)
            .ascent(928.0)
            .descent(-236.0)
            .cap_height(729.0)
            .stem_v(if self.bold { 165.0 } else { 87.0 })
            .font_file2(program);

        let (mut kept, mut map) = (GlyphRemapper::new(), vec![0, 0]);
        let mut texts = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (code, sign) in (1..=u16::MAX).zip(&self.signs) {
            map.extend(kept.remap(sign.glyph).to_be_bytes());
            texts.pair_with_multiple(code, sign.text.chars());
        }
        let subset = subsetter::subset(&self.file, self.index, &kept).map_err(|error| anyhow!("the font: {error}"))?;
        pdf.stream(program, &deflated(&subset)?)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
        pdf.stream(glyphs, &map);
        pdf.cmap(unicode, &texts.finish());
        Ok(())
    }
}
