//! Reads the files of an instrument's folder, and gives each fault its file and line.

use std::collections::BTreeMap;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::check::check;
use super::shape::Shape;
use super::{Definition, Instrument, Language, Wording, WordingKind};

pub const DEFINITION_FILE: &str = "instrument.toml";

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{file}:{line}: {problem}")]
pub struct Fault {
    pub file: String,
    pub line: usize,
    pub problem: String,
}

/// The text of the `.toml` files in one folder.
pub struct Folder {
    /// Where it is, for messages. Its last part must be the instrument's id.
    pub path: String,
    pub files: BTreeMap<String, String>,
}

impl Folder {
    /// The instrument, or every fault that could be found.
    pub fn read(&self) -> Result<Instrument, Vec<Fault>> {
        let mut faults = Vec::new();
        let definition = self.definition(&mut faults);
        let mut supplied = BTreeMap::new();
        for name in self.files.keys().filter(|name| *name != DEFINITION_FILE) {
            let mut file = self.file(name, &mut faults);
            match name.split('.').next().unwrap_or_default().parse::<Language>() {
                Ok(language) if supplied.contains_key(&language) => {
                    file.fault(0, format!("another file already holds the wording in `{language}`; remove one"));
                }
                Ok(language) => {
                    let wording = file.wording(language, definition.as_ref());
                    supplied.insert(language, Arc::new(wording));
                }
                Err(problem) => file.fault(0, format!("a wording file is named after its language: {problem}")),
            }
        }
        if supplied.is_empty() {
            self.file(DEFINITION_FILE, &mut faults).fault(0, "there is no wording beside it, such as en.toml");
        }
        faults.sort_by_key(|fault| (!fault.file.ends_with(DEFINITION_FILE), fault.file.clone(), fault.line));
        match definition {
            Some(definition) if faults.is_empty() => {
                Ok(Instrument { definition: Arc::new(definition), supplied, installed: BTreeMap::new() })
            }
            _ => Err(faults),
        }
    }

    fn file<'a>(&'a self, name: &str, faults: &'a mut Vec<Fault>) -> File<'a> {
        let text = self.files.get(name).map_or("", String::as_str);
        File { path: format!("{}/{name}", self.path), text, faults }
    }

    /// The definition, where it is whole enough for wording to be checked against it.
    fn definition(&self, faults: &mut Vec<Fault>) -> Option<Definition> {
        let mut file = self.file(DEFINITION_FILE, faults);
        if !self.files.contains_key(DEFINITION_FILE) {
            file.fault(0, "this file is missing");
            return None;
        }
        let table = file.parse()?;
        let read = serde::Deserialize::deserialize(toml::de::Deserializer::from(table.clone()));
        let root = Spanned::new(0..0, DeValue::Table(table.into_inner()));
        let (shape, definition) = match read {
            Ok(definition) => (Shape::default(), Some(definition)),
            Err(error) => {
                let (shape, definition) = Shape::of(&root);
                if shape.problems.is_empty() {
                    file.syntax(&error);
                }
                (shape, definition)
            }
        };
        shape.problems.iter().for_each(|(offset, problem)| file.fault(*offset, problem));
        let mut definition = definition?;
        for finding in check(&definition) {
            if !shape.stand_ins.iter().any(|path| path.starts_with(&finding.path)) {
                file.fault(offset_of(&root, &finding.path), finding.problem);
            }
        }
        let folder = self.path.rsplit('/').next().unwrap_or_default();
        if folder != &*definition.id && !definition.id.is_empty() {
            let problem = format!("the id `{}` must be the folder's name, `{folder}`", definition.id);
            file.fault(offset_of(&root, &["id"]), problem);
        }
        // An unknown set has been reported. An empty one in its place lets the wording be checked too.
        for name in definition.items().map(|item| item.answers.clone()).collect::<Vec<_>>() {
            definition.answers.entry(name).or_default();
        }
        let named = !shape.stand_ins.iter().any(|path| path.last().is_some_and(|key| key == "id" || key == "code"));
        named.then_some(definition)
    }
}

struct File<'a> {
    path: String,
    text: &'a str,
    faults: &'a mut Vec<Fault>,
}

impl<'a> File<'a> {
    fn fault(&mut self, offset: usize, problem: impl ToString) {
        let line = 1 + self.text.bytes().take(offset).filter(|byte| *byte == b'\n').count();
        self.faults.push(Fault { file: self.path.clone(), line, problem: problem.to_string() });
    }

    fn syntax(&mut self, error: &toml::de::Error) {
        self.fault(error.span().map_or(0, |span| span.start), error.message());
    }

    fn parse(&mut self) -> Option<Spanned<DeTable<'a>>> {
        let (table, errors) = DeTable::parse_recoverable(self.text);
        for error in &errors {
            self.syntax(error);
        }
        errors.is_empty().then_some(table)
    }

    fn wording(&mut self, language: Language, definition: Option<&Definition>) -> Wording {
        let mut wording = Wording { language, kind: WordingKind::Official, texts: BTreeMap::new() };
        let Some(table) = self.parse() else { return wording };
        let mut offsets = BTreeMap::new();
        self.flatten("", table.get_ref(), &mut wording.texts, &mut offsets);
        match wording.texts.remove("wording").map(|kind| kind.parse()) {
            Some(Ok(kind)) => wording.kind = kind,
            Some(Err(problem)) => self.fault(offsets["wording"], problem),
            None => {}
        }
        for flaw in definition.map(|definition| wording.flaws(definition)).unwrap_or_default() {
            // A missing key is reported at the table that should hold it.
            let parents = flaw.key.rmatch_indices('.').map(|(dot, _)| &flaw.key[..dot]);
            let mut places = [flaw.key.as_str()].into_iter().chain(parents).chain(["items"]);
            let offset = places.find_map(|key| offsets.get(key)).copied().unwrap_or(0);
            self.fault(offset, format!("`{}` {}", flaw.key, flaw.problem));
        }
        wording
    }

    /// Turns nested tables into dotted keys. `items.Q1` and `items.Q1.text` both become `Q1`.
    fn flatten(
        &mut self,
        prefix: &str,
        table: &DeTable,
        texts: &mut BTreeMap<String, String>,
        offsets: &mut BTreeMap<String, usize>,
    ) {
        for (name, value) in table {
            let path = format!("{prefix}{}", name.get_ref());
            let key = path.strip_prefix("items.").map_or(&*path, |rest| rest.strip_suffix(".text").unwrap_or(rest));
            offsets.insert(key.to_owned(), name.span().start);
            match value.get_ref() {
                DeValue::Table(inner) => self.flatten(&format!("{path}."), inner, texts, offsets),
                DeValue::String(text) => drop(texts.insert(key.to_owned(), text.trim().to_owned())),
                _ => self.fault(name.span().start, format!("`{key}` must be text in quotes")),
            }
        }
    }
}

/// Where a path leads in the file, or as far along it as the file goes.
fn offset_of(value: &Spanned<DeValue>, path: &[impl AsRef<str>]) -> usize {
    let deeper = path.split_first().and_then(|(step, rest)| {
        let inner = match value.get_ref() {
            DeValue::Table(table) => table.get(step.as_ref()),
            DeValue::Array(array) => array.get(step.as_ref().parse::<usize>().ok()?),
            _ => None,
        };
        Some(offset_of(inner?, rest))
    });
    deeper.unwrap_or(value.span().start)
}
