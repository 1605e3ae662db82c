//! Finds every unknown key, missing key and value of the wrong kind in a definition.
//!
//! Serde stops at the first of these. This walks the file beside the JSON Schema instead, and
//! puts a stand-in where a value is unusable, so that the rest can still be checked.

use serde_json::{Map, Value, json};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Definition, listed};

#[derive(Default)]
pub(super) struct Shape {
    /// Each problem, with its offset in the file.
    pub problems: Vec<(usize, String)>,
    /// The paths of the stand-ins, about which nothing more should be said.
    pub stand_ins: Vec<Vec<String>>,
    /// A whole table or list is unusable, so further checks would only report its absence.
    gutted: bool,
    path: Vec<String>,
}

impl Shape {
    /// The problems, and as much of the definition as can be made out.
    pub fn of(file: &Spanned<DeValue>) -> (Self, Option<Definition>) {
        let schema = schemars::schema_for!(Definition).to_value();
        let mut shape = Self::default();
        let mended = shape.value(file, &schema, &schema);
        let definition = if shape.gutted { None } else { serde_json::from_value(mended).ok() };
        (shape, definition)
    }

    fn value(&mut self, value: &Spanned<DeValue>, schema: &Value, root: &Value) -> Value {
        let schema = resolved(schema, root);
        let names = names(schema);
        let read = match (kind(schema), value.get_ref()) {
            ("object", DeValue::Table(table)) => Some(self.table(table, value.span().start, schema, root)),
            ("array", DeValue::Array(array)) if schema["maxItems"].as_u64().is_none_or(|n| n == array.len() as u64) => {
                let each = |(index, value): (usize, _)| {
                    self.within(&index.to_string(), |shape| shape.value(value, &schema["items"], root))
                };
                Some(array.iter().enumerate().map(each).collect())
            }
            ("string", DeValue::String(text)) if names.is_empty() || names.contains(&&**text) => Some(json!(text)),
            ("boolean", DeValue::Boolean(truth)) => Some(json!(truth)),
            ("integer", DeValue::Integer(whole)) => {
                u64::from_str_radix(whole.as_str(), whole.radix()).ok().filter(|n| *n <= most(schema)).map(Value::from)
            }
            ("number", DeValue::Integer(whole)) => {
                i64::from_str_radix(whole.as_str(), whole.radix()).ok().map(Value::from)
            }
            ("number", DeValue::Float(number)) => {
                number.as_str().parse().ok().and_then(serde_json::Number::from_f64).map(Value::Number)
            }
            _ => None,
        };
        read.unwrap_or_else(|| {
            let key = self.path.iter().rfind(|step| step.parse::<usize>().is_err()).map_or("", String::as_str);
            let within = if self.path.last().is_some_and(|last| last != key) { "each entry of " } else { "" };
            self.problems.push((value.span().start, format!("{within}`{key}` must be {}", expected(schema))));
            self.stand_in(schema)
        })
    }

    fn table(&mut self, table: &DeTable, start: usize, schema: &Value, root: &Value) -> Value {
        let mut mended = Map::new();
        for (key, value) in table {
            let name: &str = key.get_ref();
            let inner = schema["properties"].get(name).or(schema.get("additionalProperties"));
            if let Some(inner) = inner.filter(|inner| inner.is_object()) {
                mended.insert(name.to_owned(), self.within(name, |shape| shape.value(value, inner, root)));
            } else {
                let known = listed(schema["properties"].as_object().into_iter().flat_map(Map::keys));
                self.problems.push((key.span().start, format!("`{name}` is not a key here; there are {known}")));
            }
        }
        for name in schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str) {
            if !mended.contains_key(name) {
                self.problems.push((start, format!("`{name}` is missing")));
                let inner = resolved(&schema["properties"][name], root);
                mended.insert(name.to_owned(), self.within(name, |shape| shape.stand_in(inner)));
            }
        }
        Value::Object(mended)
    }

    fn within(&mut self, step: &str, visit: impl FnOnce(&mut Self) -> Value) -> Value {
        self.path.push(step.to_owned());
        let value = visit(self);
        self.path.pop();
        value
    }

    fn stand_in(&mut self, schema: &Value) -> Value {
        self.stand_ins.push(self.path.clone());
        match kind(schema) {
            "string" => json!(names(schema).first().unwrap_or(&"")),
            "boolean" => json!(false),
            "integer" | "number" => json!(1),
            _ => {
                self.gutted = true;
                Value::Null
            }
        }
    }
}

/// The schema behind a reference or an option.
fn resolved<'a>(schema: &'a Value, root: &'a Value) -> &'a Value {
    let target = schema["$ref"].as_str().and_then(|name| root.pointer(name.trim_start_matches('#')));
    target.or(schema["anyOf"].get(0)).map_or(schema, |inner| resolved(inner, root))
}

fn kind(schema: &Value) -> &str {
    schema["type"].as_str().or(schema["type"][0].as_str()).unwrap_or("string")
}

/// The only texts that are allowed, where there is such a list.
fn names(schema: &Value) -> Vec<&str> {
    let own = schema["enum"].as_array().into_iter().flatten().chain([&schema["const"]]).filter_map(Value::as_str);
    own.chain(schema["oneOf"].as_array().into_iter().flatten().flat_map(names)).collect()
}

fn most(schema: &Value) -> u64 {
    schema["maximum"].as_u64().unwrap_or(u32::MAX.into())
}

fn expected(schema: &Value) -> String {
    match (kind(schema), schema["maxItems"].as_u64()) {
        ("string", _) if !names(schema).is_empty() => format!("one of {}, in quotes", listed(names(schema))),
        ("string", _) => "text in quotes".to_owned(),
        ("boolean", _) => "true or false, without quotes".to_owned(),
        ("integer", _) => "a small whole number, without quotes".to_owned(),
        ("number", _) => "a number, without quotes".to_owned(),
        ("array", Some(length)) => format!("a list of {length}, in [ ]"),
        ("array", None) => "a list, in [ ]".to_owned(),
        _ => "a table".to_owned(),
    }
}
