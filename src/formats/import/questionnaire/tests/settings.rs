//! Faces and flags.

use super::*;

#[test]
fn a_flag_spares_only_an_answer_that_is_surely_harmless() {
    let flagged = |choices, better| {
        let file = dictionary(&[["a", "radio", choices, ""], ["b", "radio", choices, ""]]);
        let settings =
            ImportSettings { better: vec![(None, better)], flags: vec![("b".to_owned(), Vec::new())], ..settings() };
        crate::core::instrument::listed(&import_with(file, &settings).unwrap().definition().item("b").unwrap().flag)
    };
    assert_eq!(
        [Better::Unknown, Better::Lower, Better::Higher].map(|end| flagged(OFTEN, end)),
        ["1, 2", "1, 2", "0, 1, 2"]
    );
    assert_eq!(flagged("1, Agree | 2, Neither | 3, Disagree", Better::Unknown), "1, 2, 3");
}

#[test]
fn faces_and_flags_come_only_from_what_the_person_states() {
    let heading = json!({ "linkId": "g", "type": "group", "text": "In the last week, how often:", "item": [weighted("a"), with(weighted("b"), "text", json!("Thoughts of hurting yourself"))] });
    let file = questionnaire(json!([heading]));
    let faces = |imported: &Imported| {
        imported.definition().answers["set-1"].options.iter().map(|choice| choice.face).collect::<Vec<_>>()
    };
    let plain = import(&file);
    assert_eq!(
        (faces(&plain), plain.definition().scales[0].better, &plain.sensitive[..]),
        (vec![None; 3], Better::Unknown, &["b".into()][..])
    );
    assert_eq!(
        plain.instrument.supplied[&Language::En].text(TextKey::Frame(&plain.definition().sections[0])),
        "In the last week, how often:"
    );
    let flags = vec![("b".to_owned(), Vec::new()), ("A".to_owned(), vec!["TOP".to_owned()])];
    let stated =
        import_with(&file, &ImportSettings { better: vec![(None, Better::Lower)], flags, ..settings() }).unwrap();
    assert_eq!(faces(&stated), [Some(5), Some(3), Some(1)]);
    assert_eq!(stated.definition().items().map(|item| item.flag.len()).collect::<Vec<_>>(), [1, 2]);
    assert_eq!(stated.definition().version, plain.definition().version);
    assert!(import_with(&file, &ImportSettings { flags: vec![("c".to_owned(), Vec::new())], ..settings() }).is_err());
}
