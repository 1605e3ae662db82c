//! Turns pages of marks into a PDF file.

use std::collections::HashMap;
use std::io::Write;

use anyhow::{Result, ensure};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};

use super::block::{Block, Mark, Shape, Tint};
use super::fonts::ASCENT;
use super::lines::Fonts;
use super::{archival, vector};
use crate::core::instrument::Language;
use crate::formats::photograph;

/// Width and height.
pub type Paper = (f32, f32);
pub const A4: Paper = (595.28, 841.89);
pub const A5: Paper = (419.53, 595.28);

/// A document is built in memory, so its length has a limit.
const MOST_PAGES: usize = 5000;

pub struct Document {
    pdf: Pdf,
    next: Ref,
    tree: Ref,
    pages: Vec<Ref>,
    fonts: Fonts,
    /// A picture is written once, however often it is shown.
    pictures: HashMap<(String, Tint), Ref>,
    /// Those of the first page. They name no patient, since a file's properties are easily overlooked.
    about: Option<(String, Language)>,
}

impl Default for Document {
    fn default() -> Self {
        let mut next = Ref::new(1);
        let (tree, fonts) = (next.bump(), Fonts::new(&mut next));
        Self { pdf: Pdf::new(), next, tree, pages: Vec::new(), fonts, pictures: HashMap::new(), about: None }
    }
}

impl Document {
    pub(super) fn page(&mut self, paper: Paper, title: &str, language: Language, block: Block) -> Result<()> {
        ensure!(self.pages.len() < MOST_PAGES, "a PDF holds at most {MOST_PAGES} pages; choose fewer results");
        self.about.get_or_insert_with(|| (title.to_owned(), language));
        let (mut content, mut pictures) = (Content::new(), Vec::new());
        content.transform([1.0, 0.0, 0.0, -1.0, 0.0, paper.1]);
        for mark in &block.marks {
            pictures.extend(self.draw(&mut content, mark)?);
        }
        pictures.sort();
        pictures.dedup();
        let (id, contents) = (self.next.bump(), self.next.bump());
        self.pdf.stream(contents, &deflated(&content.finish())?).filter(Filter::FlateDecode);
        let mut page = self.pdf.page(id);
        page.parent(self.tree).media_box(Rect::new(0.0, 0.0, paper.0, paper.1)).contents(contents);
        let mut resources = page.resources();
        resources.fonts().pairs(self.fonts.all.iter().map(|(id, font)| (Name(font.key.as_bytes()), *id)));
        let mut objects = resources.x_objects();
        for picture in pictures {
            objects.pair(Name(key(picture).as_bytes()), picture);
        }
        objects.finish();
        self.pages.push(id);
        Ok(())
    }

    /// Gives the picture that the mark shows, if it is one.
    fn draw(&mut self, content: &mut Content, mark: &Mark) -> Result<Option<Ref>> {
        match &mark.shape {
            Shape::Text { text, size, bold, colour } => {
                let [red, green, blue] = vector::shares(*colour);
                content.set_fill_rgb(red, green, blue).begin_text();
                content.set_text_matrix([1.0, 0.0, 0.0, -1.0, mark.x, mark.y + ASCENT * size]);
                self.fonts.show(content, &mut self.next, text, (*size, *bold))?;
                content.end_text();
            }
            Shape::Fill { colour, radius } => {
                let [red, green, blue] = vector::shares(*colour);
                vector::rounded(content.set_fill_rgb(red, green, blue), mark, *radius);
            }
            Shape::Photograph(photograph) => {
                let Some(pixels) = photograph::pixels(photograph) else { return Ok(None) };
                let id = self.next.bump();
                let mut image = self.pdf.image_xobject(id, &photograph.0);
                image.filter(Filter::DctDecode);
                image
                    .width(pixels.width() as i32)
                    .height(pixels.height() as i32)
                    .bits_per_component(8)
                    .color_space()
                    .device_rgb();
                content.save_state().transform([mark.width, 0.0, 0.0, -mark.height, mark.x, mark.y + mark.height]);
                content.x_object(Name(key(id).as_bytes())).restore_state();
                return Ok(Some(id));
            }
            Shape::Picture { svg, tint } => {
                let id = self.picture(svg, *tint)?;
                content.save_state().transform([mark.width, 0.0, 0.0, mark.height, mark.x, mark.y]);
                content.x_object(Name(key(id).as_bytes())).restore_state();
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    /// A form that draws the picture in the unit square.
    fn picture(&mut self, svg: &str, tint: Tint) -> Result<Ref> {
        let wanted = (svg.to_owned(), tint);
        if let Some(id) = self.pictures.get(&wanted) {
            return Ok(*id);
        }
        let tree = usvg::Tree::from_str(svg, &usvg::Options::default())?;
        let (id, mut content) = (self.next.bump(), Content::new());
        let (width, height) = (tree.size().width(), tree.size().height());
        vector::group(&mut content, tree.root(), tint);
        self.pdf
            .form_xobject(id, &deflated(&content.finish())?)
            .bbox(Rect::new(0.0, 0.0, width, height))
            .matrix([1.0 / width, 0.0, 0.0, 1.0 / height, 0.0, 0.0])
            .filter(Filter::FlateDecode);
        self.pictures.insert(wanted, id);
        Ok(id)
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        let Some((title, language)) = self.about else { anyhow::bail!("there is no result to put in a PDF") };
        for (id, font) in &self.fonts.all {
            font.embed(&mut self.pdf, *id, &mut self.next)?;
        }
        self.pdf.pages(self.tree).count(self.pages.len() as i32).kids(self.pages);
        archival::finish(self.pdf, &mut self.next, self.tree, &title, language)
    }
}

fn key(picture: Ref) -> String {
    format!("P{}", picture.get())
}

pub(super) fn deflated(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}
