//! One row of a dictionary, and the question that it gives.

use super::choices;
use super::tags::Tags;
use crate::core::import::{Remark, Topic, Why};
use crate::core::instrument::listed;
use crate::formats::import::questionnaire::outline::{Question, Words};
use crate::formats::import::questionnaire::text::from_html;

const CHOICE_KINDS: [&str; 5] = ["radio", "dropdown", "select", "yesno", "truefalse"];

pub(super) struct Field {
    pub row: usize,
    pub name: String,
    pub form: String,
    pub kind: String,
    pub label: String,
    /// Or its formula.
    pub choices: String,
    pub header: String,
    pub note: String,
    pub logic: String,
    pub is_ranking: bool,
    pub tags: Tags,
    pub validation: String,
}

impl Field {
    pub fn place(&self) -> String {
        format!("{} (row {})", self.name, self.row)
    }

    /// The patient's screen is the survey, so what is hidden only on the staff's form is asked.
    pub fn is_hidden(&self) -> bool {
        self.tags.has(["@HIDDEN", "@HIDDEN-SURVEY"])
    }

    pub fn question(&self) -> Result<Question, Why> {
        let is_checked_as = |kinds: [&str; 2]| kinds.iter().any(|kind| self.validation.starts_with(kind));
        let hindrance = match &*self.kind {
            "text" if is_checked_as(["date", "time"]) => Some(Why::new("date")),
            "text" if is_checked_as(["number", "integer"]) => Some(Why::new("number")),
            "text" | "notes" | "textarea" => Some(Why::new("free-text")),
            "slider" => Some(Why::new("slider")),
            "checkbox" => Some(Why::new("several-answers")),
            kind if !CHOICE_KINDS.contains(&kind) => Some(Why::naming("other-kind", kind)),
            _ if self.is_ranking => Some(Why::naming("other-kind", "matrix ranking")),
            _ if self.is_hidden() => Some(Why::new("hidden")),
            _ => self.tags.has(["@READONLY", "@READONLY-SURVEY"]).then(|| Why::new("read-only")),
        };
        hindrance.map_or(Ok(()), Err)?;
        let question = Question {
            id: self.name.clone(),
            place: self.place(),
            words: Words::from(from_html(&self.label)),
            note: Words::from(from_html(&self.note)),
            options: choices::of(self)?,
            ..Question::default()
        };
        question.hindrance().map_or(Ok(question), Err)
    }

    /// How a question will differ from the field in REDCap.
    pub fn differences(&self) -> Vec<Remark> {
        let (place, retired) = (self.place(), self.tags.retired_codes());
        let has_picture = [&self.label, &self.choices].iter().any(|html| html.to_lowercase().contains("<img"));
        let remarks = [
            (!retired.is_empty()).then(|| Topic::LeftOut.at(&place, Why::naming("hidden-options", listed(retired)))),
            has_picture.then(|| Topic::LeftOut.at(&place, Why::new("picture"))),
            self.tags.hides_sometimes.then(|| Topic::Logic.at(&place, Why::naming("unknown-function", "@IF"))),
        ];
        remarks.into_iter().flatten().collect()
    }
}
