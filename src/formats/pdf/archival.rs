//! What makes a file PDF/A-2b, beside its embedded fonts: it says what it is, and what its colours mean.

use anyhow::Result;
use moxcms::ColorProfile;
use pdf_writer::types::OutputIntentSubtype;
use pdf_writer::{Filter, Pdf, Ref, TextStr};
use sha2::{Digest, Sha256};
use xmp_writer::{LangId, XmpWriter};

use super::document::deflated;
use crate::core::instrument::Language;

const CREATOR: &str = concat!("Sayso ", env!("CARGO_PKG_VERSION"));

/// Writes the catalogue, and gives the whole file.
pub(super) fn finish(mut pdf: Pdf, next: &mut Ref, pages: Ref, title: &str, language: Language) -> Result<Vec<u8>> {
    let [about, colours] = [(); 2].map(|()| next.bump());
    let title = &title.replace(char::is_control, " ");
    let mut xmp = XmpWriter::new();
    xmp.title([(None, &**title)]).language([LangId(language.name())]).creator_tool(CREATOR);
    xmp.pdfa_part(2).pdfa_conformance("B");
    pdf.metadata(about, xmp.finish(None).as_bytes());
    pdf.document_info(next.bump()).title(TextStr(title)).creator(TextStr(CREATOR));
    pdf.icc_profile(colours, &deflated(&srgb()?)?).n(3).filter(Filter::FlateDecode);

    let mut catalog = pdf.catalog(next.bump());
    catalog.pages(pages).lang(TextStr(language.name())).metadata(about);
    let mut intents = catalog.output_intents();
    intents
        .push()
        .subtype(OutputIntentSubtype::PDFA)
        .output_condition_identifier(TextStr("sRGB"))
        .dest_output_profile(colours);
    drop(intents);
    drop(catalog);
    let id = Sha256::digest(pdf.as_bytes())[..16].to_vec();
    pdf.set_file_id((id.clone(), id));
    Ok(pdf.finish())
}

fn srgb() -> Result<Vec<u8>> {
    const MADE_AT: std::ops::Range<usize> = 24..36;
    let mut profile = ColorProfile::new_srgb().encode()?;
    // It would bear the present time, and the same report must give the same bytes.
    profile[MADE_AT].copy_from_slice(&[2026, 1, 1, 0, 0, 0].map(u16::to_be_bytes).concat());
    Ok(profile)
}
