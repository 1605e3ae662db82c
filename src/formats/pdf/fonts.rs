//! DejaVu Sans in a PDF: only the glyphs that are used, each with the text that it stands for.

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow};
use harfrust::{Feature, FontRef, ShapeOptions, ShaperData, Tag, UnicodeBuffer};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use unicode_normalization::UnicodeNormalization;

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

pub struct Font {
    bold: bool,
    face: FontRef<'static>,
    data: ShaperData,
    /// A sign's code is its place here plus one, since code 0 is reserved.
    signs: Vec<Sign>,
    /// The codes of each word, with the kerning after each.
    words: HashMap<String, Vec<(u16, f32)>>,
}

fn file(bold: bool) -> &'static [u8] {
    if bold { dejavu::sans::bold() } else { dejavu::sans::regular() }
}

impl Font {
    pub fn new(bold: bool) -> Self {
        let face = FontRef::new(file(bold)).expect("the bundled font is sound");
        Self { bold, data: ShaperData::new(&face), face, signs: Vec::new(), words: HashMap::new() }
    }

    /// Its name in a page's resources.
    pub fn key(&self) -> Name<'static> {
        Name(if self.bold { b"Bold" } else { b"Regular" })
    }

    pub fn show(&mut self, content: &mut Content, text: &str) -> Result<()> {
        let mut shown = content.show_positioned();
        let (mut items, mut codes) = (shown.items(), Vec::new());
        for word in text.split_inclusive(' ') {
            if !self.words.contains_key(word) {
                let shaped = self.shape(&word.nfc().collect::<String>())?;
                self.words.insert(word.to_owned(), shaped);
            }
            for (code, kerning) in &self.words[word] {
                codes.extend(code.to_be_bytes());
                if *kerning != 0.0 {
                    items.show(Str(&std::mem::take(&mut codes))).adjust(-kerning);
                }
            }
        }
        items.show(Str(&codes));
        Ok(())
    }

    fn shape(&mut self, word: &str) -> Result<Vec<(u16, f32)>> {
        let shaper = self.data.shaper(&self.face).build();
        let shape = |features: &[Feature]| {
            let mut buffer = UnicodeBuffer::new();
            buffer.push_str(word);
            buffer.guess_segment_properties();
            shaper.shape(buffer, ShapeOptions::new().features(features))
        };
        let (kerned, bare) = (shape(&[]), shape(&[Feature::new(Tag::new(b"kern"), 0, ..)]));
        let thousandths = |units: i32| units as f32 * 1000.0 / shaper.units_per_em() as f32;
        let starts: Vec<_> = bare.glyph_infos().iter().map(|glyph| glyph.cluster as usize).collect();
        let advances = bare.glyph_positions().iter().zip(kerned.glyph_positions());
        let mut codes = Vec::new();
        for (place, (glyph, (own, kerned))) in bare.glyph_infos().iter().zip(advances).enumerate() {
            let start = starts[place];
            let end = starts.iter().copied().filter(|other| *other > start).min().unwrap_or(word.len());
            // Of several glyphs for one letter, the first carries its text.
            let text = if starts[..place].contains(&start) { "" } else { &word[start..end] };
            let sign = Sign { glyph: glyph.glyph_id as u16, text: text.to_owned(), width: thousandths(own.x_advance) };
            let known = self.signs.iter().position(|known| *known == sign).unwrap_or_else(|| {
                self.signs.push(sign);
                self.signs.len() - 1
            });
            let code = u16::try_from(known + 1).context("the text has too many different letters for one PDF")?;
            codes.push((code, thousandths(kerned.x_advance - own.x_advance)));
        }
        Ok(codes)
    }

    /// Writes the font as the object `id`, taking further ids from `next`.
    pub fn embed(&self, pdf: &mut Pdf, id: Ref, next: &mut Ref) -> Result<()> {
        let [descendant, descriptor, program, glyphs, unicode] = [(); 5].map(|()| next.bump());
        // Six capitals and a plus sign mark a subset.
        let name = Name(if self.bold { b"SAYSOB+DejaVuSans-Bold" } else { b"SAYSOR+DejaVuSans" });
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
        let subset = subsetter::subset(file(self.bold), 0, &kept).map_err(|error| anyhow!("the font: {error}"))?;
        pdf.stream(program, &deflated(&subset)?)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
        pdf.stream(glyphs, &map);
        pdf.cmap(unicode, &texts.finish());
        Ok(())
    }
}
