//! The form reader on invented forms, and on published ones that are saved again, cut or renumbered.

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

use super::*;

type Texts = BTreeMap<String, String>;

static LIBRARY: LazyLock<Library> = LazyLock::new(Library::bundled);

fn read(id: &str, language: Language, form: impl AsRef<[u8]>) -> Result<FormText> {
    Form::parse(form.as_ref())?.read(LIBRARY.get(id)?, language, &LIBRARY)
}

#[track_caller]
fn texts(id: &str, form: impl AsRef<[u8]>) -> Texts {
    read(id, Language::En, form).unwrap().texts
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

fn docx(body: &str, numbering: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, root, content) in [("document", "document", body), ("numbering", "numbering", numbering)] {
        zip.start_file(format!("word/{name}.xml"), zip::write::SimpleFileOptions::default()).unwrap();
        let namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
        write!(zip, "<w:{root} xmlns:w='{namespace}'>{content}</w:{root}>").unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn paragraph(text: &str) -> String {
    format!("<w:p><w:r><w:t>{}</w:t></w:r></w:p>", escaped(text).replace('\t', "</w:t><w:tab/><w:t>"))
}

/// A text form in the other ways that it could have been saved.
fn savings(form: &str) -> Vec<(&'static str, Vec<u8>)> {
    let lines = |line: &dyn Fn(&str) -> String| form.lines().map(line).collect::<Vec<_>>().join("\n");
    let cells = |line: &str, cell: &dyn Fn(&str) -> String| line.split('\t').map(cell).collect::<String>();
    let html_row = |line: &str| format!("<tr>{}</tr>", cells(line, &|cell| format!("<td>{cell}</td>")));
    let word_row =
        |line: &str| format!("<w:tr>{}</w:tr>", cells(line, &|cell| format!("<w:tc>{}</w:tc>", paragraph(cell))));
    vec![
        ("UTF-16", form.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("HTML table", format!("<table>{}</table>", lines(&html_row)).into_bytes()),
        ("HTML paragraphs", format!("<html>{}", lines(&|line| format!("<p>{}</p>", escaped(line)))).into_bytes()),
        ("HTML pre", format!("<pre>{}</pre>", escaped(form)).into_bytes()),
        ("Word table", docx(&format!("<w:tbl>{}</w:tbl>", lines(&word_row)), "")),
        ("Word paragraphs", docx(&lines(&paragraph), "")),
    ]
}

/// An invented grid: our own plain questions, which a stem opens.
fn grid() -> String {
    let definition = &LIBRARY.get("saqol-39g").unwrap().definition;
    let mut form = "Example form\nIN THE LAST 7 DAYS\n".to_owned();
    for (place, item) in definition.items().enumerate() {
        form += match place {
            0 => "No.\tHow heavy did you find... (Read aloud)\tHopeless\tHeavy\tSo-so\tLight\tEasy\n",
            21 => "\nNo.\tWere you:\tAlways\tOften\tAt times\tSeldom\tNever\n",
            _ => "",
        };
        let aside = if place == 3 { " (Interviewer: skip to M7)" } else { "" };
        form += &format!("{}.\tthing {place} (e.g. at home)?{aside}\t1\t2\t3\t4\t5\n", item.id);
    }
    form
}

/// A numbered line for each of the plain English questions, put in other words around its topic.
fn topics(id: &str) -> Vec<String> {
    let edition = LIBRARY.edition(id, Language::En).unwrap();
    let topic = |item| {
        let bold: Vec<_> = edition.wording.text(TextKey::Question(item)).split("**").skip(1).step_by(2).collect();
        format!("What about {}?", bold.join(" and "))
    };
    edition.definition.items().map(topic).collect()
}

fn numbered(questions: &[String]) -> String {
    (1..).zip(questions).map(|(number, question)| format!("{number}. {question}\n")).collect()
}

#[test]
fn a_grid_gives_whole_questions_its_frame_and_its_labels_however_it_is_saved() {
    let found = texts("saqol-39g", grid());
    assert_eq!(found["M1"], "How heavy did you find thing 3?");
    assert_eq!(found["M1.examples"], "e.g. at home");
    assert_eq!(found["SR8"], "Were you thing 38?");
    assert_eq!(found["sections.energy.frame"], "In the last 7 days");
    assert_eq!([&found["answers.trouble.1"], &found["answers.happened.5"]], ["Hopeless", "Never"]);
    for (name, form) in savings(&grid()) {
        assert_eq!(texts("saqol-39g", form), found, "{name}");
    }
    assert_eq!(texts("saqol-39g", grid().replace('\t', "    ")), found);
    assert_eq!(questions(&texts("saqol-39g", grid().replace('\t', " ").replace("No. ", ""))), questions(&found));
    let backwards = texts("saqol-39g", grid().replace("1\t2\t3\t4\t5", "5\t4\t3\t2\t1"));
    assert_eq!(backwards["answers.trouble.5"], "Hopeless");
}

#[test]
fn a_missing_header_lends_no_stem_or_labels_from_the_other_part() {
    let form_text =
        read("saqol-39g", Language::En, grid().replace("No.\tWere you:\tAlways\tOften\tAt times\tSeldom\tNever", ""))
            .unwrap();
    assert_eq!(form_text.texts["T4"], "thing 21?");
    assert!(form_text.notes.contains_key("T4") && !form_text.texts.contains_key("answers.happened.1"));
}

#[test]
fn automatic_numbering_is_counted_in_html_and_word() {
    let mut questions = topics("qol-aphasia-28");
    questions.remove(0);
    let items: String = questions.iter().map(|text| format!("<li><p>\n{}</p></li>", escaped(text))).collect();
    let listed = "<w:p><w:pPr><w:numPr><w:ilvl w:val='0'/><w:numId w:val='7'/></w:numPr></w:pPr>\
                  <w:del><w:r><w:t>Struck out?</w:t></w:r></w:del>";
    let body: String = questions.iter().map(|text| paragraph(text).replace("<w:p>", listed)).collect();
    let numbering = "<w:abstractNum w:abstractNumId='1'><w:lvl w:ilvl='0'><w:start w:val='2'/></w:lvl></w:abstractNum>\
                     <w:num w:numId='7'><w:abstractNumId w:val='1'/></w:num>";
    let html = format!("<html><style>p {{ a: '1. No?' }}</style><ol start=2>{items}</ol>");
    for form in [html.into_bytes(), docx(&body, numbering)] {
        let found = texts("qol-aphasia-28", form);
        assert_eq!((found.get("Q1"), &found["Q2"], &found["Q28"]), (None, &questions[0], &questions[26]));
    }
}

#[test]
fn options_are_read_in_each_way_that_they_are_listed() {
    let questions = topics("qualeffo-41");
    let labels = ["alpha", "bravo", "charlie", "delta", "echo"];
    let styles: [fn(usize, &str) -> String; 6] = [
        |_, label| format!(" ☐ {label}"),
        |_, label| format!("\n  - {label}"),
        |number, label| format!("\n{number}. {label}"),
        |_, label| format!("\t{label}"),
        |_, label| format!("\t[ ]\t{label}"),
        |_, label| format!("\n{label}"),
    ];
    for (number, style) in styles.into_iter().enumerate() {
        let options: String = (1..).zip(labels).map(|(number, label)| style(number, label)).collect();
        let form = numbered(&questions.iter().map(|question| format!("{question}{options}")).collect::<Vec<_>>());
        let form_text = read("qualeffo-41", Language::En, &form).unwrap();
        for (item, question) in (1..).zip(&questions) {
            assert_eq!(form_text.texts.get(&format!("Q{item}")), Some(question), "style {number}");
        }
        assert_eq!(form_text.texts.get("Q6.answers.5").map(String::as_str), Some("echo"), "style {number}");
        assert!(!form_text.texts.contains_key("Q23.answers.1"), "it has three options");
        assert!(number > 2 || form_text.notes["Q23.answers.1"].contains("5 options here, not 3"));
    }
}

#[test]
fn a_form_renumbered_after_a_cut_leaves_gaps() {
    let all = topics("qol-a-56");
    for cut in [0, 7, 30, 50] {
        let mut questions = all.clone();
        questions.remove(cut);
        let found = read("qol-a-56", Language::En, numbered(&questions)).unwrap().texts;
        assert!(found.len() + 3 >= cut, "{cut}: {found:?}");
        for (item, question) in (1..).zip(&all) {
            assert!(found.get(&format!("Q{item}")).is_none_or(|text| text == question), "{cut}: Q{item}");
        }
    }
}

#[test]
fn another_questionnaire_is_refused() {
    let refusal = |id, form: String| read(id, Language::En, form).unwrap_err().to_string();
    assert!(refusal("qol-aphasia-38", numbered(&topics("qol-aphasia-28"))).contains("those of qol-aphasia-28"));
    assert!(refusal("qol-aphasia-28", numbered(&topics("qol-aphasia-38"))).contains("those of qol-aphasia-38"));
    assert!(refusal("saqol-39g", numbered(&vec!["Is the soup warm?".to_owned(); 9])).contains("up to 9, not 39"));
}

#[test]
fn what_is_too_deep_or_too_long_is_refused() {
    let deep = docx(&format!("{}{}", "<w:p>".repeat(5000), "</w:p>".repeat(5000)), "");
    for form in [deep, "<ol>".repeat(5000).into_bytes(), "1. Why?\n".repeat(50_000).into_bytes(), "%PDF-1.7".into()] {
        assert!(Form::parse(&form).is_err());
    }
}

#[test]
fn any_jumble_is_read_or_refused_without_a_panic() {
    let parts = [
        "1.",
        "2.",
        "3 ",
        "19. ",
        "M1",
        "Q2",
        "?",
        "(",
        ")",
        "[",
        "é",
        "Één ",
        "hoe ",
        "Did you:",
        "...",
        "☐",
        "\t",
        "\n",
        "\n",
        " ",
        "<td>",
        "<ol>",
        "<li>",
        "&amp;",
        "-",
        "last week",
        "1 = a",
        "Ok? ",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let text: String = (0..random.usize(..60)).map(|_| parts[random.usize(..parts.len())]).collect();
        let form = Form::parse(format!("Title\n{text}").as_bytes()).unwrap();
        for id in ["saqol-39g", "feedback"] {
            let instrument = LIBRARY.get(id).unwrap();
            let keys: Vec<_> = instrument.definition.keys().iter().map(TextKey::name).collect();
            let found = form.read(instrument, Language::En, &Library::default()).unwrap_or_default();
            assert!(found.texts.keys().all(|key| keys.contains(key)), "{text:?}");
        }
    }
}

/// Each published form, with its instrument, its language and what is read from it as it stands.
fn published() -> Vec<(String, Language, String, Texts)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/forms");
    let load = |entry: std::io::Result<std::fs::DirEntry>| {
        let path = entry.unwrap().path();
        let (id, language) = path.file_stem().unwrap().to_str().unwrap().split_once('.').unwrap();
        let (language, form) = (language.parse().unwrap(), std::fs::read_to_string(&path).unwrap());
        let texts = read(id, language, &form).unwrap().texts;
        (id.to_owned(), language, form, texts)
    };
    let all: Vec<_> = std::fs::read_dir(folder).unwrap().map(load).collect();
    assert!(all.len() >= 7);
    all
}

fn questions(texts: &Texts) -> Vec<(&String, &String)> {
    texts.iter().filter(|(key, _)| !key.contains('.')).collect()
}

/// Checks that no question differs from the intact form's, and says how many there are.
#[track_caller]
fn none_misplaced(changed: Result<FormText>, intact: &Texts, case: &str) -> usize {
    let changed = changed.unwrap_or_default().texts;
    for (key, text) in questions(&changed) {
        // Where an item's first line is lost, its next line is still its own.
        let examples = intact.get(&format!("{key}.examples"));
        let related =
            |right: &String| right.contains(text.as_str()) || examples.is_some_and(|own| own.contains(text.as_str()));
        assert!(intact.get(key).is_none_or(related), "{case}: {key} is {text:?}");
    }
    questions(&changed).len()
}

#[test]
#[ignore = "reads ../shared"]
fn published_forms_read_the_same_when_saved_again() {
    for (id, language, form, intact) in published() {
        for (name, saved) in savings(&form) {
            assert_eq!(read(&id, language, saved).unwrap().texts, intact, "{id} {name}");
        }
        let found = none_misplaced(read(&id, language, form.replace('\t', " ")), &intact, &id);
        assert!(found + 1 >= questions(&intact).len(), "{id} without tabs: {found}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn published_forms_are_refused_for_every_other_instrument_and_language() {
    for (id, language, form, _) in published() {
        let form = Form::parse(form.as_bytes()).unwrap();
        for (other, instrument) in &LIBRARY.instruments {
            for asked in instrument.languages().into_iter().filter(|asked| (&**other, *asked) != (&*id, language)) {
                let found = form.read(instrument, asked, &LIBRARY).unwrap_or_default().texts;
                assert!(found.is_empty(), "{id} in {language} was read as {other} in {asked}");
            }
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn published_forms_with_lines_missing_misplace_nothing() {
    let mut random = fastrand::Rng::with_seed(56);
    for (id, language, form, intact) in published() {
        for round in 0..4 {
            let kept: Vec<_> = form.lines().filter(|line| !line.contains('?') || random.u8(..10) > 0).collect();
            let found = none_misplaced(read(&id, language, kept.join("\n")), &intact, &format!("{id} {round}"));
            assert!(found * 3 > questions(&intact).len() * 2, "{id} {round}: {found}");
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn published_forms_that_are_renumbered_misplace_nothing() {
    let label = Regex::new(r"(?m)(^\s*[A-Z]{1,2}\d\.?|^\d+\.|<b>\d+</b>|^41)(\s)").unwrap();
    for (id, language, _, intact) in published() {
        // The form is printed afresh from its own questions, so that any one can be cut.
        let definition = &LIBRARY.get(&id).unwrap().definition;
        let all: Vec<_> =
            definition.items().map(|item| intact.get(&*item.id).cloned().unwrap_or("Xyz?".into())).collect();
        for cut in [0, 11, 20, all.len() - 3, all.len() - 2] {
            let mut rest = all.clone();
            rest.remove(cut);
            none_misplaced(read(&id, language, numbered(&rest)), &intact, &format!("{id} without {cut}"));
        }
        let restarting: String = all.chunks(10).map(numbered).collect();
        assert!(none_misplaced(read(&id, language, restarting), &intact, &id) + 3 >= all.len(), "{id}");
    }
    for (id, language, form, intact) in published().into_iter().filter(|(id, ..)| !id.starts_with("qol")) {
        for first in [1, 101] {
            let mut numbers = first..;
            let form = label.replace_all(&form, |found: &Captures| {
                let footnote = found[1].len() == 2 && found[1].ends_with('.');
                if footnote { found[0].to_owned() } else { format!("{}){}", numbers.next().unwrap(), &found[2]) }
            });
            assert_eq!(questions(&read(&id, language, &*form).unwrap().texts), questions(&intact), "{id} from {first}");
        }
    }
}
