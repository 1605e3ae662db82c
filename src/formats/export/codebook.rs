//! What the columns of an export mean: each edition's items, options, scales and rules.

use super::rows::item_column;
use super::{Cell, PLAIN_NOTICE};
use crate::core::instrument::{Better, Code, Condition, Definition, Edition, Item, ItemId, TextKey};
use crate::core::instrument::{Method, NotAsked, Rounding, Rule, Scale, Section, WordingKind, listed};
use crate::core::text::unmarked;

/// Each heading, and its width.
pub(super) const COLUMNS: [(&str, u8); 10] = [
    ("instrument", 16),
    ("version", 9),
    ("language", 10),
    ("wording", 10),
    ("kind", 11),
    ("column", 24),
    ("code", 14),
    ("value", 8),
    ("text", 60),
    ("detail", 60),
];

/// The columns that every sheet has: the column, one of its codes, and the meaning.
const COMMON: [(&str, &str, &str); 22] = [
    ("id", "", "The result's own id, the same in every export."),
    ("patient", "", "The clinic's code for the patient."),
    ("wording", "plain", "Sayso's own wording."),
    ("wording", "official", "The questionnaire's own text."),
    ("mode", "alone", "The patient answered on the station, alone."),
    ("mode", "assisted", "The patient answered with help."),
    ("mode", "interview", "The questions were put by an interviewer."),
    ("mode", "proxy", "A partner answered. It does not stand in for the patient's own result."),
    ("mode", "paper", "Entered from a paper form."),
    ("date", "", "The local day on which it was finished. `started` and `finished` add the time and UTC offset."),
    ("clock_trusted", "", "False where the station's clock had gone back, so that the date may be wrong."),
    ("prorated", "", "The scales whose sum was scaled up from fewer than all of their items."),
    ("notes", "", "`flagged` for an answer that the questionnaire flags, and notes on how far to trust the result."),
    ("notes", "two-choices", "Items were asked as a few choices between two faces, which can itself move scores."),
    ("notes", "answered-unheard", "Someone who does not read answered an item before it had been said to its end."),
    ("notes", "check-5-of-6", "How many of the questions with known answers were right, here five of six."),
    ("a scale", "", "Blank where too few of its items were answered. A blank never counts as zero."),
    ("an item", "", "The code of the answer. Both of an item's columns are blank where it was left blank on paper."),
    ("an item:how", "chosen", "The answer was chosen."),
    ("an item:how", "skipped", "The item was asked and skipped."),
    ("an item:how", "not-applicable", "The option for 'does not apply' was chosen."),
    ("an item:how", "rule", "The item was not asked. A rule gave its answer, or left it out."),
];

struct Line {
    kind: &'static str,
    column: String,
    code: String,
    value: Option<f64>,
    text: String,
    detail: String,
}

impl Line {
    fn new(kind: &'static str, column: &str, text: &str, detail: &str) -> Self {
        Self { kind, column: column.into(), code: String::new(), value: None, text: text.into(), detail: detail.into() }
    }

    fn cells(self, edition: Option<&Edition>) -> Vec<Cell> {
        let source = edition.map_or_else(Default::default, |Edition { definition, wording }| {
            [&*definition.id, &definition.version, wording.language.name(), wording.kind.name()]
        });
        let mut cells: Vec<_> = source.into_iter().chain([self.kind, &self.column]).map(Cell::text).collect();
        cells.extend([Cell::code(&self.code), Cell::number(self.value)]);
        cells.extend([self.text, self.detail].map(Cell::Text));
        cells
    }
}

pub(super) fn rows(editions: &[Edition]) -> Vec<Vec<Cell>> {
    let plain = editions.iter().any(|edition| edition.wording.kind == WordingKind::Plain);
    let notice = plain.then(|| Line::new("notice", "", PLAIN_NOTICE, ""));
    let common = COMMON.map(|(column, code, text)| Line { code: code.into(), ..Line::new("column", column, text, "") });
    let own = editions.iter().flat_map(|edition| lines(edition).into_iter().map(|line| line.cells(Some(edition))));
    notice.into_iter().chain(common).map(|line| line.cells(None)).chain(own).collect()
}

fn lines(edition: &Edition) -> Vec<Line> {
    let Edition { definition, wording } = edition;
    let (about, text) = (&definition.about, |key| unmarked(wording.text(key)));
    let credit = format!("{} {}", about.authors, about.rights);
    let mut lines = vec![Line::new("instrument", "", &definition.name, credit.trim())];
    for scale in &definition.scales {
        lines.push(Line::new("scale", &scale.id, &text(TextKey::Scale(scale)), &scoring(definition, scale)));
    }
    let rules = rules_in_words(definition).chain(about.own_rules.iter().map(|own| format!("Sayso's own: {own}")));
    lines.extend(rules.map(|rule| Line::new("rule", "", &rule, "")));
    for section in &definition.sections {
        for item in &section.items {
            let column = item_column(&definition.id, &item.id);
            lines.push(Line::new("item", &column, &question(edition, section, item), &text(TextKey::Title(section))));
            for choice in &definition.set_of(item).options {
                let marks = [
                    (choice.not_applicable, "not applicable"),
                    (choice.missing, "counts as missing"),
                    (item.flag.contains(&choice.code), "flagged"),
                ];
                let marks = listed(marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark)));
                let line = Line::new("option", &column, &text(definition.label_key(item, choice)), &marks);
                lines.push(Line { code: choice.code.to_string(), value: choice.value, ..line });
            }
        }
    }
    lines
}

/// All that an item asks, from its time frame to its second question.
pub(super) fn question(edition: &Edition, section: &Section, item: &Item) -> String {
    let wording = &edition.wording;
    let frame = wording.get(TextKey::ItemFrame(item)).unwrap_or(wording.text(TextKey::Frame(section)));
    // On the screen the frame has a line of its own, and so needs no mark at its end.
    let frame = unmarked(frame);
    let frame = if frame.ends_with(char::is_alphanumeric) { frame + ":" } else { frame };
    let [question, examples, then] =
        [TextKey::Question, TextKey::Examples, TextKey::Then].map(|key| wording.text(key(item)));
    unmarked(&[&frame, question, examples, then].join(" "))
}

pub(super) fn rules_in_words(definition: &Definition) -> impl Iterator<Item = String> {
    let clause = |(id, codes): (&ItemId, &Vec<Code>)| {
        let codes: Vec<&str> = codes.iter().map(|code| if code.is_empty() { "unanswered" } else { code }).collect();
        format!("{id} is {}", codes.join(" or "))
    };
    let condition = move |condition: &Condition| condition.iter().map(clause).collect::<Vec<_>>().join(" and ");
    let asked = definition.items().filter(|item| !item.ask_if.is_empty()).map(move |item| {
        let conditions: Vec<_> = item.ask_if.iter().map(condition).collect();
        format!("{} is asked only if {}.", item.id, conditions.join("; or if "))
    });
    definition.rules.iter().map(rule_in_words).chain(asked)
}

fn rule_in_words(Rule { when, is, skip, set }: &Rule) -> String {
    let outcome = set.as_ref().map_or("left out of the scales".to_owned(), |code| format!("given the answer {code}"));
    let codes: Vec<&str> = is.iter().map(|code| &**code).collect();
    format!("If {when} is {}, these are not asked and are {outcome}: {}.", codes.join(" or "), listed(skip))
}

fn scoring(definition: &Definition, scale: &Scale) -> String {
    let items = listed(definition.items_of(scale).map(|item| &item.id));
    let mut text = format!("The {} of the values of {items}", scale.method);
    for group in &scale.groups {
        text += &format!(", with only the {} of {}", group.take, listed(&group.items));
    }
    if scale.offset != 0.0 {
        text += &format!(", {} {}", if scale.offset < 0.0 { "minus" } else { "plus" }, scale.offset.abs());
    }
    if scale.factor != 1.0 {
        text += &format!(", then times {}", scale.factor);
    }
    if let Some(decimals) = scale.round {
        let way = if scale.rounding == Rounding::Nearest { String::new() } else { format!(" {}", scale.rounding) };
        text += &format!(", rounded{way} to {decimals} decimals");
    }
    if !scale.table.is_empty() {
        text +=
            &format!(". That becomes {}", listed(scale.table.iter().map(|[raw, score]| format!("{score} for {raw}"))));
    }
    for band in &scale.bands {
        text += &format!(". {} to {} is called {}", band.from, band.to, band.name);
    }
    for (id, values) in &scale.values {
        let counts = listed(values.iter().map(|(code, value)| format!("{value} for {code}")));
        text += &format!(". Here {id} counts {counts}");
    }
    let share = (scale.min_answered * 1000.0).round() / 10.0;
    text += &format!(". {} It needs answers to {share}% of the items that apply.", span(definition, scale));
    text + match (scale.not_asked, scale.method) {
        (NotAsked::Prorate, Method::Sum) => " With answers missing, the sum is prorated from their mean.",
        (NotAsked::Omit | NotAsked::Zero, Method::Sum) => " An item that is not asked adds nothing.",
        (NotAsked::Missing, _) => " An item that is not asked counts as missing.",
        (_, Method::Mean) => "",
    }
}

/// A scale's ends, and which is the good one.
pub(super) fn span(definition: &Definition, scale: &Scale) -> String {
    let range = definition.range(scale);
    let [low, high] = [range.low, range.high].map(super::rounded);
    match scale.better {
        Better::Unknown => format!("From {low} to {high}; which end is better is not known."),
        better => format!("From {low} to {high}; {better} is better."),
    }
}
