//! Whole pages as HTML. maud escapes every value, so users' text stays text.

use maud::{DOCTYPE, Markup, html};

use super::browser_desk::{BrowserDesk, Saved};
use super::rows::{self, button, data_address, icon, note};
use crate::core::art::Art;
use crate::core::desk::view::{Field, Row, Takes, Tone, Upload, joined};
use crate::core::instrument::{FaceSet, Language};
use crate::core::record::LONGEST_NAME;
use crate::core::refusal::Refusal;
use crate::core::web::Room;

pub const STYLE: &str = include_str!("../../../ui/web/desk.css");
pub const SCRIPT: &str = include_str!("../../../ui/web/desk.js");

fn document(language: Language, title: &str, body: &Markup) -> Markup {
    let face = Art::Face(FaceSet::ALL[0], 5).svg(false).unwrap_or_default();
    html! {
        (DOCTYPE)
        html lang=(language) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                link rel="icon" href=(data_address("image/svg+xml", face.as_bytes()));
                link rel="stylesheet" href="/desk.css";
            }
            (body)
        }
    }
}

/// For someone who has no desk. It says nothing of the station.
fn outside(language: Language, title: &str, content: &Markup) -> Markup {
    let body = html! {
        body {
            header #top { span.brand { "Sayso" } }
            main.narrow { div #head { h1 { (title) } } (content) }
        }
    };
    document(language, &format!("{title} – Sayso"), &body)
}

pub fn denial(language: Language, key: &str) -> Markup {
    outside(language, &language.text(key), &html! { p { a href="/" { (language.text("to-the-desk")) } } })
}

pub fn pairing(language: Language, name: &str, refusal: Option<&Refusal>) -> Markup {
    let text = |key| language.text(key);
    let content = html! {
        @if let Some(refusal) = refusal {
            div role="alert" { (note(&Row::note(Tone::Caution, language.refusal(refusal)).id("message"))) }
        }
        p.note { (text("pair-hint")) }
        form.stacked method="post" action="/pair" {
            label for="code" { (text("pairing-code")) }
            input #code name="code" inputmode="numeric" autocomplete="one-time-code" required autofocus;
            label for="name" { (text("pair-name")) }
            input #name name="name" value=(name) maxlength=(LONGEST_NAME) autocomplete="off" required;
            button.primary data-id="pair" { (text("pair-now")) }
        }
        p { a href="/certificate" { (text("pair-certificate")) } }
    };
    outside(language, &text("pair-title"), &content)
}

/// Changes whenever the page would.
pub fn state(desk: &BrowserDesk) -> String {
    let Room { answering, wants_help, flagged } = desk.room;
    format!("{}-{answering}-{wants_help}-{flagged}", desk.turn)
}

/// The script replaces those parts with `data-part` that have changed.
pub fn desk(own: &BrowserDesk) -> Markup {
    let (view, language, user) = (&own.view, own.desk.language(), own.desk.user());
    let text = |key| language.text(key);
    let is_form = view.field.as_ref().is_some_and(|field| field.takes != Takes::Search);
    let body = html! {
        body data-state=(state(own)) data-page=(own.desk.page_number()) data-depth=(own.desk.depth()) {
            header #top data-part {
                a.skip href="#title" { (text("skip-to-page")) }
                span.brand { "Sayso" }
                @if !view.tabs.is_empty() {
                    nav aria-label=(text("main-pages")) {
                        @for tab in &view.tabs {
                            button form="desk" name="press" value=(tab.id) data-id=(tab.id) aria-current=[tab.selected.then_some("page")] {
                                (icon(tab.icon.as_ref())) (tab.label)
                            }
                        }
                    }
                }
                div.trailing {
                    @if let Some(user) = user { span.user { (user.name) } }
                    @for control in &view.trailing { (button(control, false)) }
                }
            }
            section aria-label=(text("room")) {
                div #room data-part aria-live="assertive" { @for row in own.room.notes(language) { (note(&row)) } }
                div role="alert" { div #offline hidden { (note(&Row::note(Tone::Caution, text("no-connection")))) } }
            }
            main.narrow[is_form || user.is_none()] {
                div #head data-part {
                    @for control in &view.leading { (button(control, false)) }
                    div.titles {
                        h1 #title tabindex="-1" { (view.title) }
                        @if !view.subtitle.is_empty() { p { (view.subtitle) } }
                    }
                    div.actions { @for control in &view.actions { (button(control, control.selected)) } }
                }
                div #messages data-part role="status" {
                    @for row in &view.messages { (note(row)) }
                    @if let Some(saved) = &own.saved { (file(language, saved)) }
                }
                div #field data-part {
                    @if let Some(own) = &view.field { (field(own)) }
                    @if let Some(own) = &view.upload { (upload(language, own)) }
                }
                div #rows data-part { (rows::all(&view.rows, language)) }
            }
            div #forms data-part hidden {
                @for id in ["desk", "entry"] {
                    form id=(id) method="post" action="/press" { input type="hidden" name="turn" value=(own.turn); }
                }
                form #upload method="post" action={ "/upload?turn=" (own.turn) } enctype="multipart/form-data" {}
            }
            script src="/desk.js" {}
        }
    };
    // A tab that is behind others shows its title. The browser's history keeps that, so it names no patient.
    let alarm = if own.room.wants_help || own.room.flagged > 0 { "⚑" } else { "" };
    let tab = view.tabs.iter().find(|tab| tab.selected).map_or("", |tab| &tab.label);
    document(language, &joined(" ", [alarm, &joined(" – ", [tab, "Sayso"])]), &body)
}

fn field(field: &Field) -> Markup {
    let (kind, keys) = match field.takes {
        Takes::Text => ("text", None),
        Takes::Secret => ("password", Some("numeric")),
        Takes::Number => ("text", Some("numeric")),
        Takes::Date => ("date", None),
        Takes::Time => ("time", None),
        Takes::Search => ("search", None),
    };
    // A browser offers to remember a password, but not a one-time code.
    let remember = if field.takes == Takes::Secret { "one-time-code" } else { "off" };
    html! {
        div.field {
            label for="text" { (field.label) }
            input #text form="entry" name="text" type=(kind) inputmode=[keys] value=(field.value)
                autocomplete=(remember) spellcheck="false" autofocus;
            @for enter in field.keys.iter().flatten() {
                button.primary[field.takes != Takes::Search] form="entry" data-id=(enter.id) { (enter.label) }
            }
        }
    }
}

fn upload(language: Language, upload: &Upload) -> Markup {
    html! {
        div.field {
            label for="files" { (language.text("upload-files")) }
            input #files form="upload" name="files" type="file" multiple;
            button form="upload" data-id="upload" { (language.text("upload")) }
            @if upload.takes_folders {
                label for="folder" { (language.text("upload-folder")) }
                input #folder form="upload" name="files" type="file" webkitdirectory;
            }
        }
    }
}

/// The script begins the download of what is not for printing.
fn file(language: Language, saved: &Saved) -> Markup {
    html! {
        p.file {
            @if saved.is_printable() {
                a.button.primary data-id="print" href={ "/print?file=" (saved.token) } target="_blank" {
                    (language.text("open-to-print"))
                }
            }
            a.button data-id="download" href={ "/download?file=" (saved.token) } download data-at-once[!saved.is_printable()] {
                (language.text("download"))
            }
        }
    }
}
