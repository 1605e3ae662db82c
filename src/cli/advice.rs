//! What to type next, after a refusal or after damage to the database.

use anyhow::Error;

use crate::core::refusal::Refusal;
use crate::service::{error, restore};
use crate::storage::data_folder::DataFolder;

/// The error in words, with what a person at the command line can do about it.
pub fn explain(data: &DataFolder, error: &Error) -> String {
    if data.is_damage(cause(error)) {
        return after_damage(data);
    }
    let refusal = match error.downcast_ref() {
        Some(error::Error::Refused(refusal)) => Some(refusal),
        _ => error.downcast_ref(),
    };
    match refusal.and_then(advice) {
        // After a list, it has a line of its own.
        Some(advice) if format!("{error:#}").contains('\n') => format!("{error:#}\n{advice}"),
        Some(advice) => format!("{error:#}. {advice}"),
        None => format!("{error:#}"),
    }
}

/// What went wrong beneath a use case.
pub fn cause(error: &Error) -> &Error {
    match error.downcast_ref() {
        Some(error::Error::Failed(cause)) => cause,
        _ => error,
    }
}

fn advice(refusal: &Refusal) -> Option<&'static str> {
    Some(match refusal {
        Refusal::UnknownPatient(_) => "Add one with `sayso patient add`",
        Refusal::UnknownResult(_) => "`sayso results --unfinished --format csv` lists their ids",
        Refusal::UnknownStaff(_) => "`sayso staff list` names them",
        Refusal::UnknownInstrument { some_have_faults: true, .. } | Refusal::NoUsableWording(_) => {
            "Some have faults, which `sayso instruments check` lists"
        }
        Refusal::PlainItems { .. } => "Or pass --allow-plain if the mix is meant",
        Refusal::PaperNeedsNoTicket => "Store it with `sayso enter`",
        Refusal::DateOrderUnknown(_) => "Say which with --dates dmy or --dates mdy",
        Refusal::AlreadyInstalled(_) => "Choose another id, or pass --replace",
        Refusal::ValueSetsNeeded(_) => "Give the file that holds them with --value-set",
        Refusal::NoScales => "Use --scale total=all, --scale ID=ITEM,ITEM or --by-section",
        Refusal::NoValues(_) => "Leave them out with --leave-out, or count by place with --count from-0 or from-1",
        Refusal::SeveralForms(_) => "Name it with --form",
        Refusal::OtherVoiceModel(_) => "Name that model, or add --replace to start again",
        Refusal::NoPiper(_) => {
            "Install Piper with `pipx install piper-tts`, or leave --piper out to use the built-in one"
        }
        Refusal::UnknownCorrection(_) => "`sayso voice correct` with only the language lists them",
        Refusal::NotUpToDate => "Run `sayso sync` first",
        Refusal::KeyNeeded => "Give it with --recovery-key or on standard input",
        Refusal::ClockDoubted => "If it is right, say so with `sayso clock confirm`",
        Refusal::UnknownSetting(_) => "`sayso settings list` names them",
        Refusal::PasswordInAddress => "Leave it out, and give it to `sayso settings set sync.password`",
        Refusal::UnknownBrowser => "`sayso browser list` numbers them",
        Refusal::NoRoute => "Set send.folder, send.hl7 or send.fhir with `sayso settings set`",
        Refusal::NothingToSend => "`sayso send list --all` says how it stands",
        Refusal::NoServer => "Give `url` under [sync] in station.toml, or SAYSO_SYNC_URL",
        _ => return None,
    })
}

fn after_damage(data: &DataFolder) -> String {
    let fate = match restore::set_aside_by_command(data) {
        Ok(Some(folder)) => format!("What is left of it is set aside in {}.", folder.display()),
        Ok(None) => "Nothing is left of it.".to_owned(),
        Err(error) => format!("It could not be set aside: {:#}.", Error::from(error)),
    };
    let way_on = match restore::offer(data).made {
        Some(made) => format!("`sayso restore --latest` restores the backup of {made}."),
        None => "Restore a backup with `sayso restore FILE`, or start again with `sayso restore --empty`.".to_owned(),
    };
    format!("the database is damaged or missing. {fate}\n{way_on}")
}
