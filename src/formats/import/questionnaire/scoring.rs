//! Decides an import's scores: the file's own formulas, or an assumed sum, or none.

use std::collections::{BTreeMap, BTreeSet};

use super::assumed::assumed;
use super::formula::{Linear, Subject};
use super::outline::{Outline, Question, Words};
use crate::core::import::{Remark, Topic, Why};
use crate::core::instrument::listed;

/// The id of a questionnaire's only score.
pub const TOTAL: &str = "total";
const MOST_FORMULAS: usize = 1000;
const MOST_SCORES: usize = 50;

pub struct ImportedScore {
    /// As the file has it.
    pub id: String,
    pub name: Words,
    pub linear: Linear,
    pub is_assumed: bool,
}

/// The widest score comes first.
pub fn scores(outline: &Outline, subjects: &[Subject], remarks: &mut Vec<Remark>) -> Vec<ImportedScore> {
    let (mut scores, mut unfollowed) = (Vec::new(), Vec::new());
    for (count, formula) in outline.formulas.iter().enumerate() {
        let is_recoding =
            formula.expr.obstacle().is_none() && formula.expr.questions().len() == 1 && subjects.len() > 1;
        let linear = match () {
            () if count >= MOST_FORMULAS || scores.len() >= MOST_SCORES => Err(Why::new("too-many")),
            () if is_recoding => Err(Why::new("one-question")),
            () => Linear::of(&formula.expr, subjects),
        };
        match linear {
            Ok(linear) => {
                let name =
                    if formula.label.own.is_empty() { Words::universal(&formula.id) } else { formula.label.clone() };
                scores.push(ImportedScore { id: formula.id.clone(), name, linear, is_assumed: false });
                if formula.is_conditional {
                    remarks.push(Topic::Score.at(&formula.place, Why::new("score-always")));
                }
            }
            Err(why) => {
                remarks.push(Topic::Formula.at(&formula.place, why));
                unfollowed.push(&formula.about);
            }
        }
    }
    scores.sort_by_key(|score| std::cmp::Reverse(score.linear.values().count()));
    if scores.is_empty() {
        // Even a formula that only recodes an item shows that a plain sum is not what the file has in mind.
        let has_own = unfollowed.iter().any(|about| !about.is_empty());
        let sum = if has_own { Err(Why::new("unscored-formula")) } else { assumed(outline, subjects) };
        let name = Words::interface("imported-total");
        match sum {
            Ok(linear) => scores.push(ImportedScore { id: TOTAL.to_owned(), name, linear, is_assumed: true }),
            Err(why) => remarks.push(Topic::Score.at("", why)),
        }
    }
    // Where the file's real total cannot be followed, a part of it must not pass for the total.
    let is_part = |score: &ImportedScore| {
        let own: BTreeSet<_> = score.linear.values().map(|(question, _)| question).collect();
        unfollowed.iter().any(|about| about.len() > own.len() && about.is_superset(&own))
    };
    let is_total = matches!(&scores[..], [only] if !is_part(only));
    remarks.extend(scores.iter().flat_map(|score| explained(score, &outline.questions, is_total)));
    if is_total {
        scores[0].id = TOTAL.to_owned();
    }
    scores
}

fn explained(score: &ImportedScore, questions: &[Question], is_total: bool) -> Vec<Remark> {
    let place = if is_total { TOTAL } else { &score.id };
    let values: BTreeMap<_, _> = score.linear.values().collect();
    let origin =
        if score.is_assumed { Why::naming("score-assumed", values.len()) } else { Why::naming("score-own", &score.id) };
    let outside = questions.iter().enumerate().filter(|(place, _)| score.is_assumed && !values.contains_key(place));
    let outside = listed(outside.map(|(_, question)| &question.id));
    let options = values.iter().flat_map(|(question, values)| questions[*question].options.iter().zip(*values));
    let uncounted: BTreeSet<_> = options.filter(|(_, value)| value.is_none()).map(|(option, _)| &option.code).collect();
    let whys = [
        Some(origin),
        (!outside.is_empty()).then(|| Why::naming("score-outside", outside)),
        Some(Why::new(if score.linear.allows_blanks() { "score-of-answered" } else { "score-needs-all" })),
        (!uncounted.is_empty()).then(|| Why::naming("score-uncounted", listed(uncounted))),
    ];
    whys.into_iter().flatten().map(|why| Topic::Score.at(place, why)).collect()
}
