//! Which of two stations' values for a field stands, without a clock.
//!
//! Each field carries the number of times that it has been edited, so an edit that was made on top of another
//! outranks it, however late either arrives. Between equals, the one that has yet to be sent stands.
//! Only of two claims to send a result does the first stand, since that station may have begun.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

/// By the field's name, which for part of a field is as in `access.side`. One that was never edited is absent.
pub type Edits = BTreeMap<String, i64>;

/// Once true anywhere, they stay so.
const FINAL: [&str; 2] = ["done", "withdrawn"];

/// A record as one side has it.
pub(super) struct Version {
    pub body: Value,
    pub edits: Edits,
}

impl Version {
    fn count(&self, field: &str) -> i64 {
        self.edits.get(field).copied().unwrap_or(0)
    }

    fn value(&self, field: &str) -> Option<&Value> {
        field.split('.').try_fold(&self.body, |value, key| value.get(key))
    }
}

/// What comes of comparing two versions field by field.
#[derive(Default)]
pub(super) struct Comparison {
    /// The fields in which this station's value stands.
    pub ours_stands: BTreeSet<String>,
    /// Those of them that both had edited, each unaware of the other.
    pub both_edited: BTreeSet<String>,
    /// The counts that the merged record has.
    pub edits: Edits,
}

impl Comparison {
    pub fn of(ours: Option<&Version>, theirs: &Version, unsent: &BTreeSet<String>) -> Self {
        let mut comparison = Self { edits: theirs.edits.clone(), ..Self::default() };
        let Some(ours) = ours else { return comparison };
        for (field, &count) in &ours.edits {
            if count > theirs.count(field) {
                comparison.ours_stands.insert(field.clone());
                comparison.edits.insert(field.clone(), count);
            } else if count == theirs.count(field)
                && !field.starts_with("sending.")
                && unsent.contains(field)
                && ours.value(field) != theirs.value(field)
            {
                comparison.ours_stands.insert(field.clone());
                comparison.both_edited.insert(field.clone());
                comparison.edits.insert(field.clone(), count + 1);
            }
        }
        comparison
    }

    /// A field that only we have stays, unless they removed it: their release may never have heard of it.
    pub fn merged(&self, ours: &Version, theirs: &Version) -> Value {
        let mut merged = theirs.body.clone();
        fill_gaps(&mut merged, &ours.body);
        for (field, &count) in &theirs.edits {
            if count > ours.count(field) {
                copy_field(&mut merged, theirs, field);
            }
        }
        let finals = FINAL.into_iter().filter(|field| ours.body[field] == true);
        for field in self.ours_stands.iter().map(String::as_str).chain(finals) {
            copy_field(&mut merged, ours, field);
        }
        merged
    }
}

/// Makes a field as it is in `from`, where it may be absent.
fn copy_field(into: &mut Value, from: &Version, field: &str) {
    let mut path = field.split('.');
    let key = path.next_back().unwrap_or_default();
    let Some(Value::Object(holder)) = path.try_fold(into, |value, key| value.get_mut(key)) else { return };
    match from.value(field) {
        Some(value) => holder.insert(key.to_owned(), value.clone()),
        None => holder.remove(key),
    };
}

/// Adds the fields and the notes that `body` lacks, at any depth.
pub(super) fn fill_gaps(body: &mut Value, from: &Value) {
    let (Value::Object(body), Value::Object(from)) = (body, from) else { return };
    for (key, value) in from {
        match (body.entry(key).or_insert_with(|| value.clone()), value) {
            (Value::Array(notes), Value::Array(others)) if key == "notes" => notes.extend(lacking(notes, others)),
            (own, _) => fill_gaps(own, value),
        }
    }
}

/// The fields and the notes that `body` lacks, at any depth, if there are any.
pub(super) fn gaps(body: &Value, from: &Value) -> Option<Value> {
    let mut found = serde_json::Map::new();
    for (key, value) in from.as_object()? {
        let gap = match (body.get(key), value) {
            (None, _) => Some(value.clone()),
            (Some(Value::Array(notes)), Value::Array(others)) if key == "notes" => {
                Some(lacking(notes, others)).filter(|lacking| !lacking.is_empty()).map(Value::Array)
            }
            (Some(own), _) => gaps(own, value),
        };
        if let Some(gap) = gap {
            found.insert(key.clone(), gap);
        }
    }
    if found.is_empty() { None } else { Some(found.into()) }
}

pub(super) fn lacking<T: Clone + PartialEq>(own: &[T], others: &[T]) -> Vec<T> {
    others.iter().filter(|other| !own.contains(other)).cloned().collect()
}
