//! What a staff page shows: rows and controls, each control with the move that it makes.

use super::Move;
use crate::core::art::Art;
use crate::core::record::Photograph;
use crate::core::results::Plot;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    pub title: String,
    pub subtitle: String,
    pub leading: Vec<Control>,
    pub tabs: Vec<Control>,
    pub trailing: Vec<Control>,
    /// Notes that stay in view above the rows.
    pub messages: Vec<Row>,
    pub rows: Vec<Row>,
    pub actions: Vec<Control>,
    pub field: Option<Field>,
    /// The page lists files, which a browser can send in place of a USB drive.
    pub upload: Option<Upload>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Upload {
    /// It lists the files again.
    pub then: Move,
    pub takes_folders: bool,
}

/// What a field takes, for a browser, which has its own ways to type each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Takes {
    #[default]
    Text,
    Secret,
    Number,
    /// As in 1950-03-25.
    Date,
    /// As in 14:05.
    Time,
    /// The rows follow what is typed.
    Search,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Field {
    pub label: String,
    pub shown: String,
    pub takes: Takes,
    /// What a browser's field begins with.
    pub value: String,
    pub is_keypad: bool,
    pub keys: Vec<Vec<Control>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Control {
    pub id: String,
    pub label: String,
    pub icon: Option<Art>,
    pub selected: bool,
    pub primary: bool,
    /// For a key: its share of the keyboard's width.
    pub weight: f32,
    /// With none, it is disabled.
    pub then: Option<Move>,
}

impl Control {
    pub fn new(id: impl Into<String>, label: impl Into<String>, then: Move) -> Self {
        Self { id: id.into(), label: label.into(), then: Some(then), ..Self::default() }
    }

    pub fn icon(self, name: &str) -> Self {
        Self { icon: Some(Art::Pictogram(name.to_owned())), ..self }
    }

    pub fn selected(self, selected: bool) -> Self {
        Self { selected, ..self }
    }

    pub fn primary(self) -> Self {
        Self { primary: true, ..self }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { then: if enabled { self.then } else { None }, ..self }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tone {
    #[default]
    Plain,
    Good,
    Caution,
    Alarm,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub kind: Kind,
    pub id: String,
    pub title: String,
    pub detail: String,
    pub value: String,
    pub icon: Option<Art>,
    pub tone: Tone,
    pub selected: bool,
    /// A link that turns itself on and off, and leads nowhere.
    pub toggles: bool,
    /// For a figure: its value for a scanner, as SVG.
    pub picture: Option<String>,
    pub photograph: Option<Photograph>,
    /// The same row as part of a table, where there is room for one: each cell with its column's heading.
    pub columns: Vec<(String, String)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Kind {
    Heading,
    #[default]
    Note,
    /// A name and its value.
    Fact,
    Link(Move),
    Choice(Vec<Control>),
    /// A bar from the worst end, which is on the left, to the best.
    Score {
        share: Option<f64>,
        worst: String,
        best: String,
        /// Where last time's score lies on the bar.
        before: Option<f64>,
        /// The change since then, in words.
        change: String,
        /// It is a detail of the score above it.
        minor: bool,
    },
    Answer,
    /// Of a guide.
    Step,
    Figure,
    /// A bar of so many pixels, to hold something against.
    Ruler(f32),
    /// Answers side by side, under the row's title.
    Cards(Vec<Cell>),
    /// One or two charts side by side.
    Charts(Vec<Cell>),
    /// What two people made of the row's title.
    Pair(Vec<Cell>),
}

/// One of several things that stand side by side in a row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub id: String,
    pub title: String,
    pub value: String,
    pub icon: Option<Art>,
    /// As for a score.
    pub share: Option<f64>,
    pub plot: Option<Plot>,
}

impl Cell {
    /// The whole cell in one line, for a screen reader.
    pub fn label(&self) -> String {
        joined(", ", [&self.title, self.plot.as_ref().map_or(&self.value, |plot| &plot.spoken)])
    }
}

impl Row {
    pub fn new(kind: Kind, title: impl Into<String>) -> Self {
        Self { kind, title: title.into(), ..Self::default() }
    }

    pub fn heading(title: impl Into<String>) -> Self {
        Self::new(Kind::Heading, title)
    }

    pub fn note(tone: Tone, text: impl Into<String>) -> Self {
        let note = Self { tone, ..Self::new(Kind::Note, text) };
        match tone {
            Tone::Plain => note,
            Tone::Good => note.icon("tick"),
            Tone::Caution => note.icon("warning"),
            Tone::Alarm => note.icon("flag"),
        }
    }

    pub fn fact(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self::new(Kind::Fact, name).value(value)
    }

    pub fn link(id: impl Into<String>, title: impl Into<String>, then: Move) -> Self {
        Self::new(Kind::Link(then), title).id(id)
    }

    pub fn choice(title: impl Into<String>, options: impl IntoIterator<Item = Control>) -> Self {
        Self::new(Kind::Choice(options.into_iter().collect()), title)
    }

    pub fn id(self, id: impl Into<String>) -> Self {
        Self { id: id.into(), ..self }
    }

    pub fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    pub fn value(self, value: impl Into<String>) -> Self {
        Self { value: value.into(), ..self }
    }

    pub fn icon(self, name: &str) -> Self {
        Self { icon: Some(Art::Pictogram(name.to_owned())), ..self }
    }

    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// For a link that is a box to tick.
    pub fn tick_box(self, selected: bool) -> Self {
        Self { selected, toggles: true, ..self.icon(if selected { "checked" } else { "unchecked" }) }
    }

    /// The whole row in one line, for a screen reader.
    pub fn label(&self) -> String {
        let more = match &self.kind {
            Kind::Score { change, .. } => change.clone(),
            Kind::Pair(cells) => joined(", ", cells.iter().map(Cell::label)),
            _ => String::new(),
        };
        joined(", ", [&self.title, &self.value, &self.detail, &more])
    }
}

/// Joins the parts that are not empty.
pub fn joined(between: &str, parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let parts: Vec<String> =
        parts.into_iter().map(|part| part.as_ref().to_owned()).filter(|part| !part.is_empty()).collect();
    parts.join(between)
}

impl View {
    pub fn titled(title: impl Into<String>, rows: Vec<Row>) -> Self {
        Self { title: title.into(), rows, ..Self::default() }
    }

    /// Every enabled control's id and move, in the order of reading.
    pub fn moves(&self) -> impl Iterator<Item = (&str, &Move)> {
        fn of(controls: &[Control]) -> impl Iterator<Item = (&str, &Move)> {
            controls.iter().filter_map(|control| Some((control.id.as_str(), control.then.as_ref()?)))
        }
        let in_rows = self.rows.iter().flat_map(|row| match &row.kind {
            Kind::Link(then) => vec![(row.id.as_str(), then)],
            Kind::Choice(options) => of(options).collect(),
            _ => Vec::new(),
        });
        let keys = self.field.iter().flat_map(|field| &field.keys).flat_map(|row| of(row));
        let header = of(&self.leading).chain(of(&self.tabs)).chain(of(&self.trailing));
        header.chain(in_rows).chain(of(&self.actions)).chain(keys)
    }

    /// The move of the control with this id, if it is on the page and enabled.
    pub fn move_of(&self, id: &str) -> Option<&Move> {
        self.moves().find_map(|(own, then)| (own == id).then_some(then))
    }

    pub fn taking_files(self, then: Move, takes_folders: bool) -> Self {
        Self { upload: Some(Upload { then, takes_folders }), ..self }
    }
}
