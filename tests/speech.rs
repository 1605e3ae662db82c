//! Live speech, recorded from the sound server.

use crate::support::Station;
use crate::support::sound::{Said, Sound, Tape};

/// Records `sayso voice say` with these arguments.
#[track_caller]
pub fn say(station: &Station, sound: &Sound, args: &[&str]) -> Tape {
    let tape = sound.record();
    let output = station.command(&["voice", "say"]).args(args).envs(sound.env()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    tape.wait_for_speech().wait_for_silence();
    tape
}

#[track_caller]
pub fn cannot_say(station: &Station, sound: &Sound, args: &[&str]) -> String {
    let output = station.command(&["voice", "say"]).args(args).envs(sound.env()).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn each_language_is_heard_in_its_own_voice() {
    let (station, sound) = (Station::new(), Sound::start());
    for (language, text) in
        [("en", "How are you today?"), ("nl", "Hoe gaat het met u?"), ("de", "Wie fühlen Sie sich?")]
    {
        assert!(say(&station, &sound, &[text, "--lang", language]).speech_seconds() > 0.6);
        assert_eq!(sound.said().pop(), Some(Said { language: language.into(), text: text.into() }));
    }
}

#[test]
fn rate_and_volume_are_obeyed() {
    let (station, sound) = (Station::new(), Sound::start());
    let measure = |rate, volume| {
        let args = ["Did you have trouble getting dressed?", "--lang", "en", "--rate", rate, "--volume", volume];
        let tape = say(&station, &sound, &args);
        (tape.speech_seconds(), tape.decibels())
    };
    let (slow, fast, quiet) = (measure("120", "5"), measure("240", "5"), measure("240", "1"));
    assert!((1.6..2.5).contains(&(slow.0 / fast.0)), "{slow:?} {fast:?}");
    assert!((16.0..23.0).contains(&(fast.1 - quiet.1)), "{fast:?} {quiet:?}");
}

#[test]
fn the_sound_test_fails_with_a_remedy() {
    let (station, mut sound) = (Station::new(), Sound::without_daemon());
    let hello = ["Hallo", "--lang", "nl"];
    assert!(cannot_say(&station, &sound, &hello).contains("does not answer"));
    sound.start_daemon_without(&["nl"]);
    assert!(cannot_say(&station, &sound, &hello).contains("no voice for `nl`. Install"));
    // The program must end although a thread of its own is stuck.
    sound.freeze_daemon();
    assert!(cannot_say(&station, &sound, &hello).contains("does not answer"));
    assert!(cannot_say(&station, &sound, &[".", "--lang", "en"]).contains("no words"));
    assert!(station.refused(&["voice", "say", "Hello", "--lang", "en", "--volume", "6"]).contains("1..=5"));
    assert_eq!(sound.said(), []);
}

#[test]
fn the_usual_rate_is_about_150_words_a_minute() {
    let (station, sound) = (Station::new(), Sound::start());
    let text = "Did being tired keep you from things that you wanted to do with your family?";
    let seconds = say(&station, &sound, &[text, "--lang", "en"]).speech_seconds();
    // Pauses are left out, because a loaded machine lengthens them.
    let rate = text.split(' ').count() as f64 / seconds * 60.0;
    assert!((135.0..185.0).contains(&rate), "{rate}");
}
