//! What was chosen on the screen or by command, and how it lies over `station.toml`.
//!
//! A choice holds until the file's own value for that setting changes. So whichever was changed last counts.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::{Config, Setting};
use crate::core::macros::named_enum;
use crate::core::refusal::Refusal;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Choice {
    value: String,
    /// What the file said when this was chosen.
    over: String,
}

/// A change of the display that nobody has yet seen to work.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Trial {
    before: BTreeMap<String, Choice>,
    /// The station has started with it.
    begun: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Chosen {
    choices: BTreeMap<String, Choice>,
    trial: Option<Trial>,
}

named_enum! {
    Source { Usual = "default", File = "station.toml", Chosen = "chosen" }
}

/// What a start does about a change of the display.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Usual,
    OnTrial,
    /// The last start tried it, and nobody kept it.
    Undone,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    file: Table,
    pub chosen: Chosen,
}

fn find(table: &Table, setting: Setting) -> Option<&Value> {
    match setting.key.split_once('.') {
        Some((group, name)) => table.get(group)?.get(name),
        None => table.get(setting.key),
    }
}

fn put(table: &mut Table, key: &str, value: Option<Value>) {
    match (key.split_once('.'), value) {
        (Some((group, name)), value) => {
            if let Value::Table(group) = table.entry(group).or_insert(Table::new().into()) {
                put(group, name, value);
            }
        }
        (None, Some(value)) => drop(table.insert(key.to_owned(), value)),
        (None, None) => drop(table.remove(key)),
    }
}

impl Settings {
    /// `text` is a file that [`Config::parse`] takes. A choice that does not go with it is left out.
    pub fn new(text: &str, chosen: Chosen) -> Self {
        let mut settings = Self { file: text.parse().unwrap_or_default(), chosen };
        let mut choices = std::mem::take(&mut settings.chosen.choices);
        let is_choosable = |it: &Setting| !it.is_secret();
        choices.retain(|key, choice| {
            Setting::find(key).ok().filter(is_choosable).is_some_and(|it| settings.in_file(it) == choice.over)
        });
        settings.chosen.choices.clone_from(&choices);
        if settings.config().is_err() {
            settings.chosen.choices.clear();
            for (key, choice) in choices {
                let _ = Setting::find(&key).and_then(|setting| settings.choose(&[(setting, choice.value)]));
            }
        }
        settings
    }

    fn in_file(&self, setting: Setting) -> String {
        find(&self.file, setting).map(|value| setting.typed(value)).unwrap_or_default()
    }

    /// The value that counts, as it would be typed.
    pub fn get(&self, setting: Setting) -> (String, Source) {
        let (text, source) = match self.chosen.choices.get(setting.key) {
            Some(choice) => (choice.value.clone(), Source::Chosen),
            None if find(&self.file, setting).is_some() => (self.in_file(setting), Source::File),
            None => (String::new(), Source::Usual),
        };
        (if text.is_empty() { setting.usual.to_owned() } else { text }, source)
    }

    pub fn config(&self) -> Result<Config, Refusal> {
        let mut table = self.file.clone();
        for (key, choice) in &self.chosen.choices {
            put(&mut table, key, Setting::find(key)?.value(&choice.value)?);
        }
        // The place is one in a text that nobody has.
        let cause = |error: anyhow::Error| {
            let error = error.to_string();
            let cause = error.split_once(": ").map_or(&*error, |(_, cause)| cause);
            Refusal::BadSetting(cause.split(" on line").next().unwrap_or_default().to_owned())
        };
        Config::parse(&table.to_string(), Path::new("")).map_err(cause)
    }

    /// Makes all of the changes or none.
    pub fn choose(&mut self, changes: &[(Setting, String)]) -> Result<(), Refusal> {
        let mut changed = self.clone();
        for (setting, text) in changes {
            let value = setting.value(text.trim())?.map(|value| setting.typed(&value)).unwrap_or_default();
            changed.chosen.choices.insert(setting.key.to_owned(), Choice { value, over: self.in_file(*setting) });
        }
        changed.config()?;
        *self = changed;
        Ok(())
    }

    /// Lets the file or the default count again.
    pub fn reset(&mut self, setting: Setting) -> Result<(), Refusal> {
        self.chosen.choices.remove(setting.key);
        self.config().map(drop)
    }

    /// Call it before the display is changed.
    pub fn put_on_trial(&mut self) {
        let before = self.chosen.trial.take().map_or(self.chosen.choices.clone(), |trial| trial.before);
        self.chosen.trial = Some(Trial { before, begun: false });
    }

    pub fn end_trial(&mut self) {
        self.chosen.trial = None;
    }

    pub fn start(&mut self) -> Start {
        let Some(Trial { mut before, begun }) = self.chosen.trial.take() else { return Start::Usual };
        if !begun {
            self.chosen.trial = Some(Trial { before, begun: true });
            return Start::OnTrial;
        }
        for key in [Setting::PANEL.key, Setting::ROTATION.key] {
            self.chosen.choices.remove(key);
            self.chosen.choices.extend(before.remove_entry(key));
        }
        Start::Undone
    }
}
