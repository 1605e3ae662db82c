//! A view's rows and controls as HTML. Rows of one kind that follow each other become one table or list.

use std::mem::discriminant;

use maud::{Markup, PreEscaped, html};

use crate::core::art::Art;
use crate::core::desk::view::{Cell, Control, Kind, Row, Tone};
use crate::core::instrument::Language;

pub fn all(rows: &[Row], language: Language) -> Markup {
    let go_together = |one: &Row, next: &Row| {
        discriminant(&one.kind) == discriminant(&next.kind) && one.columns.len() == next.columns.len()
    };
    html! { @for alike in rows.chunk_by(go_together) { (together(alike, language)) } }
}

fn together(rows: &[Row], language: Language) -> Markup {
    let headed = |class, keys: &[&str], row: fn(&Row) -> Markup| {
        table(class, keys.iter().map(|key| language.text(key)), rows, row)
    };
    let first = &rows[0];
    match &first.kind {
        _ if !first.columns.is_empty() => {
            table("list", first.columns.iter().map(|(name, _)| name.clone()), rows, columns)
        }
        Kind::Score { .. } => {
            let has_change = |row: &Row| matches!(&row.kind, Kind::Score { change, .. } if !change.is_empty());
            let keys = ["column-scale", "column-score", "column-range", "column-change"];
            headed("scores", &keys[..if rows.iter().any(has_change) { 4 } else { 3 }], score)
        }
        Kind::Answer => headed("answers", &["column-question", "column-answer"], answer),
        Kind::Pair(_) => {
            let has_bars = rows.iter().flat_map(cells).any(|side| side.share.is_some());
            headed(
                "answers",
                &[if has_bars { "column-scale" } else { "column-question" }, "pair-patient", "pair-partner"],
                pair,
            )
        }
        Kind::Link(_) => html! { ul.links { @for row in rows { li { (link(row)) } } } },
        Kind::Fact => {
            html! { dl { @for row in rows { div data-id=[id(row)] { dt { (row.title) } dd { (row.value) } } } } }
        }
        Kind::Step => html! { ol.steps { @for row in rows { (step(row)) } } },
        Kind::Charts(_) => html! { div.charts { @for cell in rows.iter().flat_map(cells) { (chart(cell)) } } },
        Kind::Heading => html! { @for row in rows { h2 data-id=[id(row)] { (row.title) } } },
        Kind::Choice(_) => html! { @for row in rows { (choice(row)) } },
        Kind::Cards(_) => html! { @for row in rows { (cards(row)) } },
        Kind::Figure => html! { @for row in rows { (figure(row)) } },
        Kind::Note | Kind::Ruler(_) => html! { @for row in rows { (note(row)) } },
    }
}

fn id(row: &Row) -> Option<&str> {
    Some(row.id.as_str()).filter(|id| !id.is_empty())
}

fn tone(row: &Row) -> &'static str {
    match row.tone {
        Tone::Plain => "plain",
        Tone::Good => "good",
        Tone::Caution => "caution",
        Tone::Alarm => "alarm",
    }
}

fn cells(row: &Row) -> &[Cell] {
    match &row.kind {
        Kind::Cards(cells) | Kind::Charts(cells) | Kind::Pair(cells) => cells,
        _ => &[],
    }
}

/// A picture that is part of the page, so that a patient's has no address of its own.
pub fn data_address(kind: &str, bytes: &[u8]) -> String {
    format!("data:{kind};base64,{}", openssl::base64::encode_block(bytes))
}

fn drawing(svg: &str) -> String {
    data_address("image/svg+xml", svg.as_bytes())
}

/// Only the program's own drawings go into the page unescaped, where they take the colour of the text.
pub fn icon(art: Option<&Art>) -> Markup {
    let file = Art::Pictogram("report".to_owned());
    let art = art.map(|art| if matches!(art, Art::Pictogram(name) if name == "usb") { &file } else { art });
    match art.and_then(|art| Some((art, art.svg(false)?))) {
        Some((art, svg)) if art.has_own_colours() => html! { img.face src=(drawing(&svg)) alt=""; },
        Some((_, svg)) => html! { span.icon aria-hidden="true" { (PreEscaped(svg.replace("#000", "currentColor"))) } },
        None => html! {},
    }
}

pub fn button(control: &Control, is_toggle: bool) -> Markup {
    html! {
        button.primary[control.primary] form="desk" name="press" value=(control.id) data-id=(control.id)
            aria-pressed=[is_toggle.then_some(control.selected)] disabled[control.then.is_none()] {
            (icon(control.icon.as_ref())) (control.label)
        }
    }
}

pub fn note(row: &Row) -> Markup {
    html! { p.note.(tone(row)) data-id=[id(row)] { (icon(row.icon.as_ref())) span { (row.title) } } }
}

fn link(row: &Row) -> Markup {
    html! {
        button.(tone(row)) form="desk" name="press" value=(row.id) data-id=(row.id) aria-pressed=[row.toggles.then_some(row.selected)] {
            (icon(row.icon.as_ref()))
            span.words { strong { (row.title) } @if !row.detail.is_empty() { " " small { (row.detail) } } }
            @if !row.value.is_empty() { " " span { (row.value) } }
        }
    }
}

fn choice(row: &Row) -> Markup {
    let Kind::Choice(options) = &row.kind else { return html! {} };
    html! {
        fieldset {
            @if !row.title.is_empty() { legend { (row.title) } }
            @for option in options { (button(option, true)) }
        }
    }
}

fn table(class: &str, headings: impl Iterator<Item = String>, rows: &[Row], cells: fn(&Row) -> Markup) -> Markup {
    html! {
        table class=(class) {
            thead { tr { @for heading in headings { th scope="col" { (heading) } } } }
            tbody {
                @for row in rows {
                    @let is_minor = matches!(row.kind, Kind::Score { minor: true, .. });
                    tr.(tone(row)).selected[row.selected].minor[is_minor] data-row=(row.id) { (cells(row)) }
                }
            }
        }
    }
}

fn columns(row: &Row) -> Markup {
    let Some(((_, first), others)) = row.columns.split_first() else { return html! {} };
    html! {
        th scope="row" {
            @if let Kind::Link(_) = row.kind {
                button form="desk" name="press" value=(row.id) data-id=(row.id) { (icon(row.icon.as_ref())) (first) }
            } @else {
                (first)
            }
        }
        @for (_, cell) in others { td { (cell) } }
    }
}

/// From the worst end to the best, with a mark where last time's score lies. The numbers stand beside it.
fn bar(share: Option<f64>, before: Option<f64>) -> Markup {
    let percent = |share: f64| format!("{:.1}%", 100.0 * share);
    html! {
        svg.bar aria-hidden="true" {
            rect.track y="4" width="100%" height="12" rx="6" {}
            @if let Some(share) = share { rect.filled y="4" width=(percent(share.max(0.015))) height="12" rx="6" {} }
            @if let Some(at) = before.map(percent) { line x1=(at) x2=(at) y1="0" y2="20" {} }
        }
    }
}

fn score(row: &Row) -> Markup {
    let Kind::Score { share, worst, best, before, change, .. } = &row.kind else { return html! {} };
    html! {
        th scope="row" { (row.title) @if !row.detail.is_empty() { " " small { (row.detail) } } }
        td.value { (row.value) }
        td.range { (bar(*share, *before)) div.ends { small { (worst) } " " small { (best) } } }
        @if !change.is_empty() { td.change { (change) } }
    }
}

fn answer(row: &Row) -> Markup {
    html! { th scope="row" { (row.title) } td { div.given { (icon(row.icon.as_ref())) (row.value) } } }
}

fn pair(row: &Row) -> Markup {
    html! {
        th scope="row" { (row.title) }
        @for side in cells(row) {
            td { div.given { (icon(side.icon.as_ref())) (side.value) @if side.share.is_some() { (bar(side.share, None)) } } }
        }
    }
}

fn cards(row: &Row) -> Markup {
    html! {
        @if !row.title.is_empty() { p.note data-id=[id(row)] { (row.title) } }
        ul.cards {
            @for cell in cells(row) {
                li data-id=(cell.id) { (icon(cell.icon.as_ref())) span.words { (cell.title) " " strong { (cell.value) } } }
            }
        }
    }
}

fn chart(cell: &Cell) -> Markup {
    let plot = cell.plot.clone().unwrap_or_default();
    html! {
        figure.chart data-id=(cell.id) {
            figcaption { strong { (cell.title) } " " span { (cell.value) } }
            div.scale aria-hidden="true" { small { (plot.best) } small { (plot.worst) } }
            img src=(drawing(&plot.svg)) alt=(plot.spoken);
            div.ends aria-hidden="true" { small { (plot.first) } small { (plot.last) } }
        }
    }
}

fn step(row: &Row) -> Markup {
    html! { li data-id=(row.id) { (icon(row.icon.as_ref())) span.words { strong { (row.title) } " " (row.value) } } }
}

fn figure(row: &Row) -> Markup {
    html! {
        div.figure data-id=(row.id) {
            div { p { (row.title) } p.value.long[row.value.len() > 14] { (row.value) } p { (row.detail) } }
            @if let Some(svg) = &row.picture { img src=(drawing(svg)) alt=""; }
            @if let Some(photograph) = &row.photograph { img src=(data_address("image/jpeg", &photograph.0)) alt=(row.detail); }
        }
    }
}
