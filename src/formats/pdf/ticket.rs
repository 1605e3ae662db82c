//! A ticket to hand to the patient: one step to a line, each with its picture, and the number large.

use anyhow::Result;

use super::block::{Block, Pen, QUIET, SOFT_INK};
use super::document::{A5, Document};
use crate::core::record::{Details, Mode, Ticket};
use crate::core::text::Rich;

const MARGIN: f32 = 34.0;
const WIDTH: f32 = A5.0 - 2.0 * MARGIN;
const CODE: f32 = 130.0;

/// It is in the language in which the patient will be asked, and bears their code but not their name.
pub fn ticket(patient: &Details, ticket: &Ticket) -> Result<Vec<u8>> {
    let first = ticket.open.first();
    let language = first.map_or(patient.language, |order| order.language);
    let pen = Pen::new(language, 16.0);
    let step = |picture, key| {
        let words = pen.rich(&Rich::marked(&language.text(key)), WIDTH - 50.0);
        Block::row([(0.0, Block::pictogram(Some(picture), 38.0)), (50.0, words)])
    };
    let is_proxy = first.is_some_and(|order| order.mode == Mode::Proxy);
    let title = language.text(if is_proxy { "slip-title-proxy" } else { "slip-title" });
    let scan = pen.rich(&Rich::marked(&language.text("slip-scan")), WIDTH - CODE - 20.0);
    let code = Block::svg(crate::core::ticket::qr_svg(&ticket.digits), CODE, CODE);
    let page = pen
        .size(26.0)
        .fitted(&Rich::literal(&title, true), WIDTH, 32.0)
        .then(16.0, step("walking", "slip-go"))
        .then(10.0, step("start", "slip-start"))
        .then(10.0, step("practice", "slip-enter"))
        .then(12.0, digits(&ticket.digits, pen))
        .then(10.0, Block::row([(0.0, code), (CODE + 20.0, scan)]))
        .then(8.0, step("help", "slip-help"));
    let until = language.fill("valid-until", [("date", language.date(ticket.expires.date()).into())]);
    let footer = Block::rule(WIDTH)
        .then(6.0, pen.size(13.0).write(&until, WIDTH))
        .then(3.0, pen.size(9.0).colour(SOFT_INK).write(&patient.code, WIDTH));
    let mut document = Document::default();
    let sheet = Block::default().with(MARGIN, MARGIN, page).with(MARGIN, A5.1 - MARGIN - footer.height, footer);
    document.page(A5, &title, language, sheet)?;
    document.finish()
}

/// Each digit on a tile of its own, like the keys that it is matched with.
fn digits(digits: &str, pen: Pen) -> Block {
    let (gap, height) = (7.0, 78.0);
    let step = (WIDTH + gap) / digits.len() as f32;
    Block::row((0_u8..).zip(digits.chars()).map(|(place, digit)| {
        let figure = pen.size(54.0).bold().centred().write(&digit.to_string(), step - gap);
        (f32::from(place) * step, Block::row([(0.0, Block::fill(step - gap, height, 7.0, QUIET)), (0.0, figure)]))
    }))
}
