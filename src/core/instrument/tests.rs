//! Scoring, rules and the checker, against values worked out from the instruments' descriptions.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::*;

static BUNDLED: LazyLock<Library> = LazyLock::new(Library::bundled);

fn definition(id: &str) -> Arc<Definition> {
    BUNDLED.get(id).unwrap().definition.clone()
}

/// Answers from `ITEM=code` pairs. `*` stands for every item, and `-` for a skip.
fn answers(definition: &Definition, given: &str) -> Answers {
    let mut answers = Answers::new();
    for (id, code) in given.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        let items = if id == "*" { definition.items().collect() } else { vec![definition.item(id).unwrap()] };
        for item in items {
            let answer = if code == "-" {
                Answer::SKIPPED
            } else {
                Answer::choosing(definition.set_of(item).choice(code).unwrap())
            };
            answers.insert(item.id.clone(), answer);
        }
    }
    answers
}

#[track_caller]
fn check(instrument: &str, given: &str, scale: &str, expected: Option<f64>) -> Score {
    let definition = definition(instrument);
    let scores = definition.score(&answers(&definition, given));
    let score = scores.into_iter().find(|score| &*score.scale == scale).unwrap();
    let rounded = |value: Option<f64>| value.map(|value| (value * 1e6).round());
    assert_eq!(rounded(score.value), rounded(expected), "{instrument} {given}: {score:?}");
    score
}

#[test]
fn a_mean_needs_half_of_its_items() {
    check("saqol-39g", "*=4 L2=1 SR8=2", "communication", Some(23.0 / 7.0));
    check("saqol-39g", "*=4 L2=1 SR8=2", "overall", Some(151.0 / 39.0));
    check("saqol-39g", "L2=1 L3=2 L5=4 FR9=4 L6=-", "communication", Some(2.75));
    let short = check("saqol-39g", "L2=1 L3=2 L5=4 L6=-", "communication", None);
    assert_eq!((short.answered, short.applicable, short.needed), (3, 7, 4));
}

#[test]
fn the_same_id_counts_in_another_scale_on_the_dutch_form() {
    check("saqol-39g", "*=5 T4=1", "communication", Some(5.0));
    check("saqol-39g", "*=5 T4=1", "psychosocial", Some(4.75));
    check("saqol-39nl", "*=5 T4=1", "communication", Some(31.0 / 7.0));
}

#[test]
fn not_walking_sets_the_next_two_items() {
    check("saqol-39g", "*=5 M1=1", "physical", Some(4.25));
    check("saqol-39nl", "*=5 M1=1 M2=- M3=-", "physical", Some(4.25));
    check("saqol-39g", "*=5 M1=2", "physical", Some(77.0 / 16.0));
}

#[test]
fn changing_the_gating_answer_opens_its_items_again() {
    let definition = definition("saqol-39g");
    let mut standing = definition.resolve(&answers(&definition, "M1=1"));
    assert_eq!(standing["M4"], Answer { how: How::Rule, code: Some("1".into()) });
    standing.extend(answers(&definition, "M1=3"));
    assert_eq!(definition.resolve(&standing), answers(&definition, "M1=3"));
}

#[test]
fn a_sum_is_prorated_and_no_counts_as_best() {
    assert!(!check("qol-aphasia-28", "*=-1 Q28=no", "independence", Some(-2.0)).prorated);
    assert!(check("qol-aphasia-28", "Q1=2 Q2=1 Q3=0", "independence", Some(5.0)).prorated);
    check("qol-aphasia-28", "Q1=2 Q2=1", "independence", None);
    check("qol-aphasia-38", "*=0 Q32=no Q38=-2 Q1=1", "total", Some(1.0));
}

#[test]
fn not_applicable_is_not_missing() {
    check("qol-a-56", "Q40=na Q41=na Q42=na Q43=-1", "social", Some(-1.0));
    check("qol-a-56", "Q43=-1", "social", None);
    assert_eq!(check("qol-a-56", "*=na", "total", None).applicable, 0);
}

#[test]
fn reversed_and_stretched_items_reach_a_hundred() {
    // Six of the nine list the worst option first.
    check("qualeffo-41", "*=1", "mental", Some((33.0 / 9.0 - 1.0) * 25.0));
    // 3 + 5 + 2.3 + 3.6 + 5 over the five that apply.
    check("qualeffo-41", "Q23=2 Q24=4 Q25=3 Q26=4 Q27=2 Q28=3 Q29=4", "social", Some(69.5));
    check("qualeffo-41", "Q1=5 Q2=5 Q3=5 Q4=5", "pain", Some(100.0));
    check("qualeffo-41", "Q1=5 Q2=5 Q3=5", "pain", None);
}

#[test]
fn bundled_instruments_have_no_faults() {
    assert_eq!(BUNDLED.faults, []);
    assert!(BUNDLED.instruments.len() >= 7);
}

#[test]
fn scores_keep_their_promises_for_any_answers() {
    let mut random = fastrand::Rng::with_seed(39);
    for definition in BUNDLED.instruments.values().map(|instrument| &instrument.definition) {
        for _ in 0..100 {
            let share = random.f64() * 1.3;
            let mut given = Answers::new();
            let mut skipped = Answers::new();
            for item in definition.items() {
                let choice = random.choice(&definition.set_of(item).options).unwrap();
                given.extend((random.f64() < share).then(|| (item.id.clone(), Answer::choosing(choice))));
                skipped.insert(item.id.clone(), given.get(&item.id).cloned().unwrap_or(Answer::SKIPPED));
            }
            let (standing, scores) = (definition.resolve(&given), definition.score(&given));
            assert_eq!(definition.resolve(&standing), standing);
            assert_eq!(definition.score(&skipped), scores, "a skip is a blank");
            for (scale, score) in definition.scales.iter().zip(&scores) {
                assert_eq!(score.value.is_some(), score.answered >= score.needed);
                let Range { low, high } = definition.range(scale);
                assert!(score.value.is_none_or(|value| (low - 1e-9..=high + 1e-9).contains(&value)), "{score:?}");
            }
        }
    }
}

#[test]
fn a_happier_face_never_gives_a_worse_score() {
    let mut random = fastrand::Rng::with_seed(41);
    for definition in BUNDLED.instruments.values().map(|instrument| &instrument.definition) {
        for item in definition.items() {
            let any = |item: &Item| {
                (item.id.clone(), Answer::choosing(random.choice(&definition.set_of(item).options).unwrap()))
            };
            let mut given: Answers = definition.items().map(any).collect();
            let mut faces: Vec<_> = definition.set_of(item).options.iter().filter(|c| c.face.is_some()).collect();
            faces.sort_by_key(|choice| choice.face);
            let mut before = vec![0.0; definition.scales.len()];
            for choice in faces {
                given.insert(item.id.clone(), Answer::choosing(choice));
                for ((scale, score), before) in definition.scales.iter().zip(definition.score(&given)).zip(&mut before)
                {
                    let now = score.value.map_or(0.0, |value| definition.range(scale).wellness(value, scale.better));
                    assert!(now >= *before - 1e-9, "{} {} {}", definition.id, item.id, scale.id);
                    *before = now;
                }
            }
        }
    }
}

const DEFINITION: &str = r#"format = 1
id = "mini"
name = "Mini"
version = "1"
[answers.two]
options = [
    { code = "0", value = 0, face = 1 },
    { code = "1", value = 1, face = 5 },
]
[[sections]]
id = "all"
items = [
    { id = "A", answers = "two" },
    { id = "B", answers = "two", flag = ["0"] },
]
[[rules]]
when = "A"
is = ["0"]
skip = ["B"]
[[scales]]
id = "total"
items = ["A", "B"]
method = "mean"
better = "higher"
"#;

const WORDING: &str = r#"[scales]
total = "Total"
[answers.two]
0 = "No"
1 = "Yes"
[sections.all]
title = "All"
intro = "Two questions."
[items]
A = "First?"
B = "Second?"
"#;

fn read(definition: &str, wording: &str) -> Result<Instrument, Vec<Fault>> {
    let files = [(DEFINITION_FILE, definition), ("en.toml", wording)].map(|(name, text)| (name.into(), text.into()));
    Folder { path: "mini".to_owned(), files: BTreeMap::from(files) }.read()
}

/// Makes each replacement in whichever file has it, and expects exactly these faults.
#[track_caller]
fn check_faults(edits: &[(&str, &str)], expected: &[&str]) {
    let edit = |text: &str| edits.iter().fold(text.to_owned(), |text, (from, to)| text.replacen(from, to, 1));
    let faults = read(&edit(DEFINITION), &edit(WORDING)).unwrap_err();
    let faults: Vec<_> = faults.iter().map(Fault::to_string).collect();
    let matches = faults.iter().zip(expected).all(|(fault, start)| fault.starts_with(&format!("mini/{start}")));
    assert!(matches && faults.len() == expected.len(), "{faults:#?}");
}

#[test]
fn a_rule_without_an_answer_leaves_its_items_out() {
    let definition = read(DEFINITION, WORDING).unwrap().definition;
    let score = &definition.score(&answers(&definition, "A=0 B=1"))[0];
    assert_eq!((score.value, score.applicable), (Some(0.0), 1));
}

#[test]
fn each_fault_has_its_file_and_line() {
    let cases = [
        ("format = 1", "format = 2", "instrument.toml:1: this Sayso reads format 1"),
        ("\"mini\"", "\"other\"", "instrument.toml:2: the id `other` must be the folder's name"),
        ("\"Mini\"", "\"Mini", "instrument.toml:3: "),
        ("version = \"1\"", "version = 1", "instrument.toml:4: `version` must be text"),
        ("face = 5", "face = 6", "instrument.toml:8: faces go from 1 to 5"),
        ("face = 5", "face = -1", "instrument.toml:8: `face` must be a small whole number"),
        ("value = 1,", "value = nan,", "instrument.toml:8: the value must be a number"),
        ("value = 1,", "", "instrument.toml:21: option `1` of [answers.two] needs a value"),
        ("\"B\", answers = \"two\"", "\"B\", answers = \"2\"", "instrument.toml:14: there is no [answers.2]"),
        ("flag = [\"0\"]", "flag = [\"7\"]", "instrument.toml:14: `7` is not an option of B"),
        ("flag = [\"0\"]", "flag = [0]", "instrument.toml:14: each entry of `flag` must be text"),
        ("when = \"A\"", "when = \"C\"", "instrument.toml:17: there is no item `C`"),
        ("skip = [\"B\"]", "skip = [\"A\"]", "instrument.toml:19: A must come after A"),
        ("[\"A\", \"B\"]", "[\"A\", \"A\"]", "instrument.toml:22: A is listed twice"),
        ("\"mean\"", "\"median\"", "instrument.toml:23: `method` must be one of mean, sum"),
        ("better = \"higher\"", "", "instrument.toml:20: `better` is missing"),
        ("B = \"Second?\"", "", "en.toml:9: `B` has no text"),
        ("\"Yes\"", "\"no\"", "en.toml:5: `answers.two.1` is the same as `answers.two.0`"),
        ("First?", "**First?", "en.toml:10: `A` opens bold text"),
    ];
    for (from, to, expected) in cases {
        check_faults(&[(from, to)], &[expected]);
    }
}

#[test]
fn faults_of_every_kind_are_reported_together() {
    check_faults(
        &[
            ("value = 0", "value = \"0\""),
            ("face = 5", "fase = 5"),
            ("\"A\", answers = \"two\"", "\"A\", answers = \"2\""),
            ("skip = [\"B\"]", "skip = [\"C\"]"),
            ("\"higher\"", "\"up\""),
            ("\"Second?\"", "\"\""),
        ],
        &[
            "instrument.toml:7: `value` must be a number",
            "instrument.toml:8: `fase` is not a key",
            "instrument.toml:13: there is no [answers.2]",
            "instrument.toml:19: there is no item `C`",
            "instrument.toml:24: `better` must be one of",
            "en.toml:11: `B` has no text",
        ],
    );
}

#[test]
fn mutated_files_are_refused_with_a_place_or_can_be_scored() {
    let pieces = ["", "\"", "[", "]", "{}", "[]", "\n", "=", "é", "-1", "1e999", "true", "\"A\"", "\"\"", ".", "#"];
    let mut random = fastrand::Rng::with_seed(28);
    let mut sound = 0;
    for _ in 0..1500 {
        let mut files = [DEFINITION, WORDING].map(|text| text.split_inclusive([' ', '\n']).collect::<Vec<_>>());
        for _ in 0..random.usize(1..3) {
            let words = &mut files[random.usize(..3) / 2];
            let (place, other) = (random.usize(..words.len()), random.usize(..words.len()));
            words[place] = if random.bool() { pieces[random.usize(..pieces.len())] } else { words[other] };
        }
        let [definition, wording] = files.map(|words| words.concat());
        match read(&definition, &wording) {
            Ok(Instrument { definition, .. }) => {
                let last = |item: &Item| Answer::choosing(definition.set_of(item).options.last().unwrap());
                let scores = definition.score(&definition.items().map(|item| (item.id.clone(), last(item))).collect());
                assert!(scores.iter().all(|score| score.value.is_none_or(f64::is_finite)));
                sound += 1;
            }
            Err(faults) => assert!(!faults.is_empty() && faults.iter().all(|fault| (1..30).contains(&fault.line))),
        }
    }
    assert!(sound > 0);
}

#[test]
fn endless_nesting_is_a_fault() {
    assert!(read(&format!("a = {}", "[".repeat(50_000)), &format!("{}b = \"\"", "a.".repeat(50_000))).is_err());
}
