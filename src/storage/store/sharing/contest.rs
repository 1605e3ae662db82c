//! Which of two stations' values for a field stands, without a clock.
//!
//! Each field carries the number of times that it has been edited, so an edit that was made on top of another
//! outranks it, however late either arrives. Between equals, the one that has yet to be sent stands.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

/// By the field's name, which for part of a field is as in `access.side`. One that was never edited is absent.
pub type Edits = BTreeMap<String, i64>;

/// Once true anywhere, they stay so.
const FINAL: [&str; 2] = ["done", "withdrawn"];

#[derive(Default)]
pub(super) struct Contest {
    /// The fields in which this station's value stands.
    pub won: BTreeSet<String>,
    /// Those that both had edited, each unaware of the other.
    pub tied: BTreeSet<String>,
    /// The counts that the merged record has.
    pub edits: Edits,
}

/// A record as one side has it.
pub(super) struct Side<'a> {
    pub body: &'a Value,
    pub edits: &'a Edits,
}

impl Side<'_> {
    pub fn count(&self, field: &str) -> i64 {
        self.edits.get(field).copied().unwrap_or(0)
    }

    fn value(&self, field: &str) -> &Value {
        field.split('.').fold(self.body, |value, key| &value[key])
    }
}

impl Contest {
    pub fn between(ours: &Side, theirs: &Side, unsent: &BTreeSet<String>) -> Self {
        let mut contest = Self { edits: theirs.edits.clone(), ..Self::default() };
        for (field, count) in ours.edits {
            let is_tie =
                *count == theirs.count(field) && unsent.contains(field) && ours.value(field) != theirs.value(field);
            if is_tie || *count > theirs.count(field) {
                contest.won.insert(field.clone());
                contest.tied.extend(is_tie.then(|| field.clone()));
                contest.edits.insert(field.clone(), count + i64::from(is_tie));
            }
        }
        contest
    }

    pub fn merged(&self, ours: &Side, theirs: &Side) -> Value {
        let mut merged = theirs.body.clone();
        let finals = FINAL.into_iter().filter(|field| ours.body[field] == true);
        for field in self.won.iter().map(String::as_str).chain(finals) {
            let (outer, key) =
                field.split_once('.').map_or((String::new(), field), |(outer, key)| (format!("/{outer}"), key));
            let Some(holder) = merged.pointer_mut(&outer).and_then(Value::as_object_mut) else { continue };
            match ours.value(field) {
                Value::Null if !outer.is_empty() => holder.remove(key),
                value => holder.insert(key.to_owned(), value.clone()),
            };
        }
        merged
    }
}
