//! Why a request failed, in the reader's language.

use super::view::{Row, Tone};
use super::{Context, Failure};
use crate::core::record::Refusal;

impl Failure {
    pub(super) fn note(&self, context: &Context) -> Row {
        match self {
            Self::Refused(refusal) => Row::note(Tone::Caution, context.text(refusal.key())),
            Self::Broken(cause) => {
                Row::note(Tone::Alarm, context.language.fill("failed", [("cause", cause.into())])).icon("warning")
            }
        }
    }
}

impl Refusal {
    pub(super) fn key(self) -> &'static str {
        match self {
            Self::BadCode => "refused-bad-code",
            Self::BadName => "refused-bad-name",
            Self::BadPin => "refused-bad-pin",
            Self::BadScore => "refused-bad-score",
            Self::CodeTaken => "refused-code-taken",
            Self::NameTaken => "refused-name-taken",
            Self::Gone => "refused-gone",
            Self::NotAllowed => "refused-not-allowed",
            Self::LastAdministrator => "refused-last-administrator",
            Self::KeySlip => "refused-key-slip",
            Self::WrongKey => "refused-wrong-key",
            Self::KeyNeeded => "refused-key-needed",
            Self::NoBackup => "refused-no-backup",
            Self::NotABackup => "refused-not-a-backup",
            Self::BackupDamaged => "refused-backup-damaged",
            Self::BackupNewer => "refused-backup-newer",
            Self::Damaged => "refused-damaged",
            Self::ClockNotSet => "refused-clock-not-set",
            Self::ClockDoubted => "refused-clock-doubted",
            Self::NoDrive => "refused-no-drive",
            Self::SeveralDrives => "refused-several-drives",
        }
    }
}
