//! `sayso score`: the scores of paper forms, with nothing stored.

use std::path::PathBuf;

use anyhow::Result;

use super::output::{Format, Output, warn};
use crate::core::instrument::Score;
use crate::formats::export::Cell;
use crate::formats::import::AnswerSheet;
use crate::service::station::Station;
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Command {
    instrument: String,
    /// CSV, TSV or xlsx: a row per form, with `id` and a column per item
    sheet: PathBuf,
    #[command(flatten)]
    output: Output,
}

pub fn run(data: &DataFolder, Command { instrument, sheet, output }: Command) -> Result<()> {
    let library = Station::open_if_there(data)?.library()?;
    let definition = &library.get(&instrument)?.definition;
    let sheet = AnswerSheet::read(&sheet, definition, &library)?;
    warn(&sheet.warnings);
    let explained = output.format == Format::Table;
    let mut columns = vec!["id"];
    columns.extend(definition.scales.iter().map(|scale| &*scale.id));
    columns.extend(explained.then_some("notes"));
    let rows = sheet.forms.iter().map(|form| {
        let scores = definition.score(&form.answers);
        let mut row = vec![Cell::text(&form.id)];
        row.extend(scores.iter().map(|score| Cell::number(score.value)));
        row.extend(explained.then(|| Cell::text(notes(&scores, form.answers.is_empty()))));
        row
    });
    output.print(&columns, rows)
}

fn notes(scores: &[Score], blank: bool) -> String {
    if blank {
        return "no score: nothing was answered".to_owned();
    }
    let note = |Score { scale, value, answered, applicable, needed, prorated }: &Score| match value {
        None if *applicable == 0 => Some(format!("no {scale} score: none of its items applies")),
        None => Some(format!("no {scale} score: {answered} of {applicable} answered, {needed} needed")),
        Some(_) => prorated.then(|| format!("{scale} prorated from {answered} answered")),
    };
    scores.iter().filter_map(note).collect::<Vec<_>>().join("; ")
}
