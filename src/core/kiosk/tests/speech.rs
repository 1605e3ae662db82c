use super::*;
use crate::core::config::{Audio, Config};
use crate::core::record::{Details, Note};
use crate::core::screen::Control;
use crate::core::voice::{Health, Heard};

const WALK: [&str; 4] = ["How is walking?", "Poor", "Fair", "Fine"];

fn on_headphones() -> Rig {
    Rig::with(Config { audio: Audio::Headphones, ..Config::default() })
}

#[test]
fn an_item_is_spoken_on_arrival_after_back_and_on_resume() {
    let (mut rig, ticket) = at_first_item(Rig::new());
    assert_eq!(rig.listen(), WALK);
    for way in ["answer-2 next back", "pause resume", "repeat"] {
        rig.press(way);
        assert_eq!(rig.listen(), WALK, "after {way}");
    }
    rig.restart();
    rig.scan(&ticket);
    rig.press("yes");
    assert_eq!(rig.listen(), WALK);
}

#[test]
fn each_answer_is_highlighted_as_it_is_read_and_any_input_stops_the_voice() {
    let (mut rig, _) = at_first_item(Rig::new());
    let script = rig.saying.as_ref().unwrap().id;
    for (index, highlighted) in [(0, None), (1, Some(Control::Answer(0))), (3, Some(Control::Answer(2)))] {
        rig.hear(Heard::Line { script, index });
        assert_eq!(rig.app.kiosk.reading(), highlighted);
    }
    rig.press("answer-2");
    assert_eq!((rig.saying.take(), rig.app.kiosk.reading()), (None, None));
    rig.press("next");
    rig.hear(Heard::Line { script, index: 2 });
    assert_eq!(rig.app.kiosk.reading(), None, "a late report of the last screen's speech is dropped");
}

#[test]
fn a_loudspeaker_keeps_names_choices_and_private_items_from_the_room_until_asked() {
    let mut rig = Rig::new();
    rig.patient(Details { code: "P1".to_owned(), name: Some("**Example**".to_owned()), ..Details::default() });
    rig.scan(&rig.ticket("P1", &[order("tiny", Language::En)]));
    assert_eq!(rig.listen(), ["Is this you?", "Yes", "No"]);
    rig.press("repeat");
    assert_eq!(rig.listen()[1], "**Example**");
    rig.press("yes next skip next answer-1");
    assert!(rig.listen().is_empty());
    rig.press("answer-1");
    assert_eq!(rig.listen(), ["Poor"]);
    rig.press("next next");
    let notice = Language::En.text("private");
    assert!(rig.listen() == [notice.clone()] && rig.shown().contains(&notice));
    rig.press("repeat");
    assert_eq!(rig.listen()[0], "How is your hope?");
    rig.press("answer-3 next back");
    assert_eq!(rig.listen(), [notice]);
}

#[test]
fn headphones_hear_everything() {
    let (mut rig, _) = at_first_item(on_headphones());
    rig.press("answer-1");
    assert_eq!(rig.listen(), ["Poor"]);
    rig.press("next next");
    assert_eq!(rig.listen()[0], "How is your hope?");
}

#[test]
fn without_a_voice_the_sitting_goes_on_and_staff_are_told() {
    for health in [Health::Silent, Health::Working { lacking: vec![Language::En] }] {
        let (mut rig, _) = at_first_item(Rig::new());
        rig.hear(Heard::Health(health));
        rig.press("answer-2 next pause stop staff");
        assert!(!rig.row("speech-warning").title.is_empty());
        assert_eq!((stored(&rig).as_str(), &rig.sittings()[0].notes[..]), ("walk=2", &[Note::Unheard][..]));
    }
}

#[test]
fn the_voice_stops_when_staff_take_the_screen() {
    let mut rig = Rig::new();
    assert!(rig.saying.is_some());
    rig.press("staff");
    assert_eq!(rig.saying, None);
}
