//! How the exchange with the clinic's server stands.

use super::Context;
use super::view::{Row, Tone, joined};
use crate::core::record::Sharing;

/// For the top of the list of results, which may be incomplete.
pub(super) fn warnings(context: &Context, sharing: &Sharing) -> impl Iterator<Item = Row> {
    let failing = sharing.trouble.is_some().then(|| ("server-warning", context.text("server-warning")));
    let codes = Some(joined(", ", &sharing.kept_apart)).filter(|codes| !codes.is_empty());
    let apart = codes
        .map(|codes| ("kept-apart-warning", context.language.fill("kept-apart-warning", [("codes", codes.into())])));
    failing.into_iter().chain(apart).map(|(id, text)| Row::note(Tone::Caution, text).id(id))
}

pub(super) fn rows(context: &Context, sharing: &Sharing) -> Vec<Row> {
    let fact = |key: &str, value| Row::fact(context.text(key), value).id(key);
    let mut rows = vec![
        fact("server-worked", sharing.worked_in_words(context.language)),
        fact("server-waiting", sharing.waiting_in_words(context.language)),
    ];
    rows.extend(sharing.trouble.clone().map(|cause| fact("server-trouble", cause)));
    rows
}
