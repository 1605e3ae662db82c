//! Reads an instrument's official wording from its published form. It knows no form by name.
//!
//! A file becomes rows ([`document`]) and then [`pieces`]. The printed ids or numbers ([`anchors`])
//! part those into questions ([`blocks`]) and what stands above them ([`header`]). Wherever it is
//! unsure which item a text belongs to, it leaves a gap.

mod anchors;
mod blocks;
mod document;
mod docx;
mod header;
mod html;
mod labels;
mod phrases;
mod pieces;
mod sentences;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use self::blocks::Block;
use self::header::Header;
use self::labels::Known;
use self::pieces::{Kind, Piece};
use self::sentences::{ItemText, Refrains};
use super::likeness::{Topics, in_place, other_language};
use crate::core::instrument::{Choice, Definition, Instrument, Item, Language, Library, TextKey, Wording};
use crate::storage::text_file::read_bytes;

const LARGEST_FILE: u64 = 16 << 20;
const MOST_TEXT: usize = 300_000;
const LONGEST_LINE: usize = 10_000;
/// The mean likeness above which a form's questions are plainly those of the instrument.
const RECOGNISED: f64 = 0.08;

pub struct Form {
    pieces: Vec<Piece>,
    refrains: Refrains,
}

/// What a form gave for one instrument. Both maps go by [`TextKey::name`].
#[derive(Debug, Default)]
pub struct FormText {
    pub texts: BTreeMap<String, String>,
    /// What a person should look at.
    pub notes: BTreeMap<String, String>,
    /// The same, for the form as a whole.
    pub warnings: Vec<String>,
}

/// A form's questions, set against one instrument.
struct Attempt<'a> {
    definition: &'a Definition,
    /// The wording that came with the instrument.
    known: Option<&'a Wording>,
    questions: Vec<(Block, ItemText)>,
    anchors: anchors::Anchors,
    /// For each question that claims an item: the item, and the question's likeness to every item.
    claims: Vec<(usize, Vec<f64>)>,
}

impl Attempt<'_> {
    fn fit(&self) -> f64 {
        self.claims.iter().map(|(item, likeness)| likeness[*item]).sum()
    }
}

impl Form {
    pub fn open(path: &Path) -> Result<Self> {
        Self::parse(&read_bytes(path, LARGEST_FILE)?).with_context(|| path.display().to_string())
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let rows = document::rows(bytes)?;
        let cells = || rows.iter().flatten();
        let length: usize = cells().map(|cell| cell.trim().len() + 1).sum();
        ensure!(length <= MOST_TEXT, "it holds more than {} kB of text; keep only the form's pages", MOST_TEXT / 1000);
        let short = cells().flat_map(|cell| cell.lines()).all(|line| line.len() <= LONGEST_LINE);
        ensure!(short, "it has a paragraph of more than {LONGEST_LINE} characters");
        let pieces = pieces::pieces(&rows);
        ensure!(!pieces.is_empty(), "it holds no text; a scanned picture needs text recognition first");
        let prose = pieces.iter().filter(|piece| piece.kind == Kind::Prose || piece.leads);
        let refrains = Refrains::of(&prose.map(|piece| piece.text.as_str()).collect::<Vec<_>>().join(" "));
        Ok(Self { pieces, refrains })
    }

    /// The form's words for an instrument. The rest of the library serves to tell another form from its own.
    pub fn read(&self, instrument: &Instrument, language: Language, library: &Library) -> Result<FormText> {
        let id = &instrument.definition.id;
        let all: Vec<_> = self.pieces.iter().map(|piece| piece.text.as_str()).collect();
        if let Some(other) = other_language(library, language, &all.join(" ")) {
            bail!("the form is in `{other}`, not `{language}`");
        }
        let mut attempt = self.attempt(instrument, language);
        let rivals = library.instruments.values().filter(|rival| rival.definition.id != *id);
        let rivals = rivals.map(|rival| (self.attempt(rival, language).fit(), &rival.definition.id));
        let likelier = rivals.filter(|(fit, _)| *fit > 1.5 * attempt.fit() + 1.0);
        if let Some((_, rival)) = likelier.max_by(|a, b| a.0.total_cmp(&b.0)) {
            bail!("the form is not that of {id}: its questions are those of {rival}");
        }
        let mut warnings = std::mem::take(&mut attempt.anchors.warnings);
        let recognised = attempt.fit() > RECOGNISED * attempt.claims.len() as f64 && !attempt.anchors.foreign;
        match &attempt.anchors.doubt {
            Some(doubt) if !recognised => bail!("the form does not seem to be that of {id}: {doubt}"),
            Some(doubt) => warnings.push(format!("the form differs from {id}: {doubt}")),
            None if !recognised && attempt.known.is_some() && !attempt.claims.is_empty() => {
                warnings.push("its questions are unlike the plain wording; check that it is the right form".into());
            }
            None => {}
        }
        let mut form_text = FormText { warnings, ..FormText::default() };
        form_text.withdraw_doubtful(&mut attempt, recognised);
        form_text.fill(&attempt, &self.pieces);
        Ok(form_text)
    }

    fn attempt<'a>(&self, instrument: &'a Instrument, language: Language) -> Attempt<'a> {
        let (definition, known) = (&*instrument.definition, instrument.supplied.get(&language).map(|known| &**known));
        let (anchors, topics) = (anchors::find(&self.pieces, definition), Topics::of(definition, known));
        let (mut questions, mut claims) = (Vec::new(), Vec::new());
        for block in blocks::blocks(&self.pieces, &anchors.all, &self.refrains, definition.items().count()) {
            let words = ItemText::of(&block.printed, &self.refrains);
            if let Some(item) = block.item {
                claims.push((item, topics.likeness(&format!("{} {}", words.text, words.examples))));
            }
            questions.push((block, words));
        }
        Attempt { definition, known, questions, anchors, claims }
    }
}

impl FormText {
    fn put(&mut self, key: TextKey, text: &str) {
        if !text.is_empty() {
            self.texts.insert(key.name(), text.to_owned());
        }
    }

    fn note(&mut self, key: TextKey, note: impl ToString) {
        self.notes.entry(key.name()).or_insert_with(|| note.to_string());
    }

    /// Takes the item from each question that may not be that item's.
    fn withdraw_doubtful(&mut self, attempt: &mut Attempt, recognised: bool) {
        let keys: Vec<_> = attempt.definition.items().map(TextKey::Question).collect();
        // Without any likeness to go by, a form that ends early has only been warned of.
        let short = if recognised { attempt.claims.last().map_or(0, |(last, _)| keys.len() - 1 - last) } else { 0 };
        let mut printings = BTreeMap::<usize, Vec<&mut (Block, ItemText)>>::new();
        let claiming = attempt.questions.iter_mut().filter_map(|question| Some((question.0.item?, question)));
        for ((item, question), sure) in claiming.zip(in_place(&attempt.claims, short)) {
            question.0.item = None;
            if !sure && (attempt.anchors.by_number || question.0.unnumbered) {
                self.note(keys[item], "the form's question with this number seems to be about something else");
            } else if question.1.text.contains(char::is_alphabetic) {
                printings.entry(item).or_default().push(question);
            }
        }
        for (item, mut printings) in printings {
            if printings.iter().any(|(_, words)| words.text.contains('?')) {
                printings.retain(|(_, words)| words.text.contains('?'));
            }
            let equal = |text: &String| printings.iter().filter(|(_, words)| words.text == *text).count();
            match printings.iter().position(|(_, words)| equal(&words.text) * 2 > printings.len()) {
                Some(agreed) => printings[agreed].0.item = Some(item),
                None => self.note(keys[item], "the form has several different questions under this number"),
            }
        }
    }

    fn fill(&mut self, attempt: &Attempt, pieces: &[Piece]) {
        let (definition, sections) = (attempt.definition, attempt.definition.sections.iter());
        let items: Vec<_> = sections.flat_map(|section| section.items.iter().map(move |it| (section, it))).collect();
        let (mut frame, mut stem, mut grid, mut set) = (String::new(), None, Header::default(), None);
        for (block, words) in &attempt.questions {
            let mut header = Header::of(&pieces[block.before.clone()]);
            let place = block.item.map(|item| items[item]);
            // A stem and its labels do not outlast the options that they were printed for.
            if let Some((_, item)) = place.filter(|(_, item)| !definition.set_of(item).labels_per_item)
                && set.replace(&item.answers).is_some_and(|before| *before != item.answers)
            {
                (stem, grid) = (None, Header::default());
            }
            (frame, stem) = (header.frame.take().unwrap_or(frame), header.stem.take().or(stem));
            let intro = header.intro.take();
            if header.labels.len() + header.legend.len() > 1 {
                grid = header;
            }
            let Some((section, item)) = place else { continue };
            if section.items.first() == Some(item) {
                self.put(TextKey::Intro(section), &intro.unwrap_or_default());
            }
            match self.texts.get(&TextKey::Frame(section).name()) {
                None => self.put(TextKey::Frame(section), &frame),
                Some(shared) if *shared != frame => self.put(TextKey::ItemFrame(item), &frame),
                Some(_) => {}
            }
            self.question(item, block, words, stem.as_deref());
            let marks: Vec<_> = block.marks.iter().map(|mark| &pieces[*mark]).collect();
            self.labels(item, block, &grid, &marks, attempt);
        }
    }

    fn question(&mut self, item: &Item, block: &Block, words: &ItemText, stem: Option<&str>) {
        let key = TextKey::Question(item);
        let text = stem.and_then(|stem| header::completed(stem, &words.text)).unwrap_or_else(|| words.text.clone());
        if block.cut {
            self.note(key, "the form is damaged here, and only its first line could be pieced together");
        } else if block.unnumbered {
            self.note(key, "the form gives it no number, so it was placed by its neighbours");
        } else if header::is_fragment(&text) {
            self.note(key, "this seems to be only the end of a question; write its start before it");
        }
        self.put(key, &text);
        self.put(TextKey::Examples(item), &words.examples);
        self.put(TextKey::Then(item), &words.then);
    }

    fn labels(&mut self, item: &Item, block: &Block, grid: &Header, marks: &[&Piece], attempt: &Attempt) {
        let (definition, set) = (attempt.definition, attempt.definition.set_of(item));
        let text = |key: TextKey| attempt.known.map_or("", |known| known.text(key));
        let label = |choice: &Choice| text(definition.label_key(item, choice)).to_owned();
        let scales: Vec<_> = definition.scales.iter().map(|scale| text(TextKey::Scale(scale))).collect();
        let known = Known { set, label: &label, scales: &scales };
        let Some(labels) = known.listed(block).or_else(|| known.headed(grid, marks)) else { return };
        let name = |choice| definition.label_key(item, choice).name();
        if set.options.iter().any(|choice| self.texts.contains_key(&name(choice))) {
            let differs = labels.found.iter().any(|(choice, label)| self.texts.get(&name(choice)) != Some(label));
            if differs && !block.options.is_empty() {
                let note = "the form gives it other options than the items that it shares them with";
                self.note(TextKey::Question(item), note);
            }
            return;
        }
        labels.found.iter().for_each(|(choice, label)| self.put(definition.label_key(item, choice), label));
        if let Some((first, warning)) = set.options.first().zip(labels.warning) {
            self.note(definition.label_key(item, first), warning);
        }
    }
}
