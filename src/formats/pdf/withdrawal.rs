//! The page that takes the place of a report which was sent and is withdrawn. It has no answer and no score.

use anyhow::Result;

use super::block::{CAUTION, Pen};
use super::sheets::{Sheets, WIDTH};
use crate::core::instrument::Language;
use crate::core::record::Sitting;
use crate::core::sending::Message;

const MARGIN: f32 = 12.0;

pub fn withdrawal(message: &Message, sitting: &Sitting, language: Language) -> Result<Vec<u8>> {
    let (mut sheets, title, pen) = (Sheets::new(language), language.text("withdrawal"), Pen::new(language, 11.0));
    sheets.title(&sitting.edition.definition.name, &title);
    let why = pen.bold().write(&language.text(&format!("withdrawal-{}", message.purport)), WIDTH - 2.0 * MARGIN);
    sheets.flow.add(16.0, why.on(CAUTION, WIDTH, MARGIN));
    for (key, value) in [("record-number", &message.to.number), ("date-label", &sitting.when(language))] {
        sheets.flow.add(10.0, pen.write(&format!("{}: {value}", language.text(key)), WIDTH));
    }
    sheets.finish(&title, &title)
}
