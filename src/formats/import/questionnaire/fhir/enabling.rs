//! When an item is enabled: by its own `enableWhen`, and by that of everything around it.

use serde_json::Value as Json;

use super::items::{ENABLING, Role};
use super::json::{extensions, is_true, list, text, typed};
use super::path::Paths;
use crate::core::import::Why;
use crate::formats::import::questionnaire::formula::{Expr, Op, Value};
use crate::formats::import::questionnaire::outline::Offer;

/// Nothing where it always is.
pub(super) fn shown_if(question: usize, paths: &mut Paths) -> Option<Expr> {
    let (mut all, mut next) = (Vec::new(), Some(question));
    while let Some(node) = next {
        let json = paths.nodes[node].json;
        // What stands beneath a question is part of its answer.
        if node != question && matches!(paths.nodes[node].role, Role::Question(_)) {
            all.push(paths.answer(node).blankness().negated());
        }
        let tests: Vec<_> = list(&json["enableWhen"]).iter().map(|test| holds(test, node, paths)).collect();
        // R4 demands a behaviour for several tests. Files without one come from before R4, when any was enough.
        let is_all = json["enableBehavior"].as_str().is_some_and(|behaviour| behaviour.eq_ignore_ascii_case("all"));
        if !tests.is_empty() {
            all.push(Expr::call(if is_all { Op::And } else { Op::Or }, tests));
        }
        all.extend(extensions(json, &ENABLING).map(|extension| paths.expression(node, extension)));
        next = paths.nodes[node].parent;
    }
    (!all.is_empty()).then(|| Expr::call(Op::And, all))
}

fn holds(test: &Json, holder: usize, paths: &mut Paths) -> Expr {
    let link_id = text(&test["question"]).unwrap_or_default();
    let Some(node) = paths.named(&link_id, holder) else { return Why::naming("needs", link_id).into() };
    let answer = paths.answer(node);
    let operator =
        test["operator"].as_str().map_or(if test["hasAnswer"].is_null() { "=" } else { "exists" }, str::trim);
    let wanted = typed(test, "answer").map_or(&test["hasAnswer"], |(_, wanted)| wanted);
    if operator == "exists" {
        return if wanted.is_null() || is_true(wanted) { answer.blankness().negated() } else { answer.blankness() };
    }
    let code =
        [wanted, &wanted["code"], &wanted["value"], &wanted["display"]].into_iter().find_map(text).unwrap_or_default();
    let Role::Question(place) = paths.nodes[node].role else {
        return Expr::operation(operator, vec![answer, Value::text(&code).into()]);
    };
    let options = &paths.questions[place].options;
    let by = |matches: &dyn Fn(&Offer) -> bool| options.iter().find(|option| matches(option));
    let named = by(&|option| option.code == code)
        .or_else(|| by(&|option| option.code.eq_ignore_ascii_case(&code) || option.label.own == code));
    let is_number = |code: &str| Value::text(code).number().is_some();
    match (operator, named) {
        ("=" | "!=", Some(named)) => Expr::operation(operator, vec![answer, Value::text(&named.code).into()]),
        // Codings have no order of their own, so their weights must give one.
        ("<" | "<=" | ">" | ">=", Some(Offer { weight: Some(weight), .. })) if wanted.is_object() => {
            let weights = Expr::answer(place, options.iter().map(|option| Value::of(option.weight)));
            Expr::operation(operator, vec![weights, (*weight).into()])
        }
        ("<" | "<=" | ">" | ">=", _) if is_number(&code) && options.iter().any(|option| is_number(&option.code)) => {
            Expr::operation(operator, vec![answer, Value::text(&code).into()])
        }
        _ => Why::naming("no-such-answer", format!("{link_id} {operator} {code}")).into(),
    }
}
