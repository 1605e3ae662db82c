//! The audit trail, newest first, a stretch at a time.

use super::AdminRequest;
use crate::core::desk::view::{Row, View, joined};
use crate::core::desk::{Context, PAGE_LENGTH};
use crate::core::record::{AuditEntry, Subject};

#[derive(Clone, Debug, PartialEq)]
pub struct Trail {
    pub entries: Vec<AuditEntry>,
    /// The entry that this stretch comes before.
    pub before: Option<i64>,
}

impl Trail {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let mut rows = Vec::new();
        for day in self.entries.chunk_by(|one, other| one.at.date() == other.at.date()) {
            rows.push(Row::heading(context.language.date(day[0].at.date())));
            rows.extend(day.iter().map(|entry| row(context, entry)));
        }
        let last = self.entries.last().filter(|last| self.entries.len() == PAGE_LENGTH && last.seq > 1);
        rows.extend(last.map(|last| {
            context.link("earlier", AdminRequest::Trail { before: Some(last.seq) }.into()).icon("history")
        }));
        View::titled(context.text("audit-trail"), rows)
    }
}

fn row(context: &Context, entry: &AuditEntry) -> Row {
    let action = entry.action_in_words(context.language);
    let patient = match &entry.patient {
        Some(Subject { code: Some(code), .. }) => code.clone(),
        Some(_) => context.text("erased-patient"),
        None => String::new(),
    };
    let time = entry.at.local().strftime("%H:%M").to_string();
    let columns = context.columns([
        ("column-time", &time),
        ("column-who", &entry.actor),
        ("column-what", &action),
        ("column-patient", &patient),
        ("details", &entry.detail),
    ]);
    let fact = Row::fact(format!("{time}  {}", entry.actor), joined(" · ", [&action, &patient, &entry.detail]));
    Row { columns, ..fact.id(format!("audit-{}", entry.seq)) }
}
