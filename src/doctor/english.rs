//! The findings in the command line's words.

use super::Finding;
use crate::instrument::Language;

fn listed(languages: &[Language]) -> String {
    languages.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

impl Finding {
    pub fn in_english(&self) -> String {
        match self {
            Self::NotChecked(check) => format!("not checked, because the {check} check failed"),
            Self::Configured => "the settings are valid".into(),
            Self::Desktop => "the station opens as a window on this desktop".into(),
            Self::Screen => "a screen is connected".into(),
            Self::ScreenDiffers { found, configured } => {
                format!("the screen has {}x{} pixels, and `panel` {}x{}", found.0, found.1, configured.0, configured.1)
            }
            Self::NoDisplay { .. } => "there is no screen and no desktop".into(),
            Self::TouchScreen(name) => format!("found {name}"),
            Self::AbsolutePointer(name) => format!("{name} reports as a mouse, so palms and tremor are not filtered"),
            Self::NoTouch => "no touch screen was found".into(),
            Self::SpeechAnswers => "speech-dispatcher answers; `sayso voice say` tests the loudspeaker".into(),
            Self::Silent => "speech-dispatcher does not answer, or cannot reach the sound card".into(),
            Self::Voices(languages) => format!("there is a voice for {}", listed(languages)),
            Self::VoicesLacking(languages) => format!("there is no voice for {}", listed(languages)),
            Self::NotAPi { .. } => "this is not a Raspberry Pi, so the station runs without GPIO".into(),
            Self::NothingWired => "no buttons or lamp are configured".into(),
            Self::Wired { buttons, lamp } => {
                format!("GPIO opens; buttons: {buttons}, lamp: {}", if *lamp { "yes" } else { "no" })
            }
            Self::Writable { free_mb } => format!("the station's folder can be written, with {free_mb} MB free"),
            Self::NearlyFull { free_mb } => format!("only {free_mb} MB is free"),
            Self::Volatile => "the station's folder is on storage that may be emptied at power-off".into(),
            Self::Unwritable(cause) => format!("the station's folder cannot be written: {cause}"),
            Self::KeyFile => "read from the key file".into(),
            Self::KeyCommand => "given by the key command".into(),
            Self::DatabaseOpens => "the encrypted database opens".into(),
            Self::SetAside(count) => format!("damaged sittings that were set aside: {count}"),
            Self::Time(now) => format!("it is {now}"),
            Self::ClockBehind(now) => format!("the clock says {now}, which is in the past"),
            Self::Questionnaires(count) => format!("{count} can be asked"),
            Self::QuestionnairesBroken(faults) => {
                format!("faults: {}, the first at {}", faults.len(), faults.first().map_or("", String::as_str))
            }
            Self::ConfigurationBroken(cause)
            | Self::GpioUnusable(cause)
            | Self::KeyUnusable(cause)
            | Self::DatabaseUnusable(cause) => cause.clone(),
        }
    }

    pub fn remedy_in_english(&self) -> Option<&'static str> {
        Some(match self {
            Self::NotChecked(_) => "Mend that first",
            Self::ConfigurationBroken(_) => "Correct that line of station.toml",
            Self::ScreenDiffers { .. } => "Set `panel` in station.toml to this screen",
            Self::NoDisplay { .. } => "Connect a screen before switching on. Only `sayso run` needs one",
            Self::AbsolutePointer(_) => "Use a multi-touch panel for patients with a tremor",
            Self::NoTouch => "Check the panel's USB or ribbon cable, or use keys, switches or buttons",
            Self::Silent => "Install speech-dispatcher and speech-dispatcher-espeak-ng, and plug in a loudspeaker",
            Self::VoicesLacking(_) => "Install the package speech-dispatcher-espeak-ng",
            Self::NotAPi { wired: true } => "Remove [gpio] from station.toml, or run the station on a Pi",
            Self::GpioUnusable(_) => "Add the station's user to the group gpio",
            Self::NearlyFull { .. } => "Free some space",
            Self::Volatile => "Turn off the read-only overlay, or name a folder on a disk with --data",
            Self::Unwritable(_) => "Check the folder's owner, and that the disk is neither full nor read-only",
            Self::KeyUnusable(_) => "Put back this station's key file, or mend `key_command` in station.toml",
            Self::SetAside(_) => "Assign those questionnaires again, and replace the card if it happens again",
            Self::DatabaseUnusable(_) => "Check that the key is this station's own, or restore a backup",
            Self::ClockBehind(_) => "Set the date and time",
            Self::QuestionnairesBroken(_) => "Run `sayso instruments check` for the whole list",
            _ => return None,
        })
    }
}
