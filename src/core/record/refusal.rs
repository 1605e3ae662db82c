//! Changes that the store turns down.

use super::LONGEST_NAME;

/// Why the store would not make a change. Staff read these in their own language.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("a patient's code is 1 to {LONGEST_NAME} characters on one line")]
    BadCode,
    #[error("a name is 1 to {LONGEST_NAME} characters on one line")]
    BadName,
    #[error("a PIN is 6 to 16 digits")]
    BadPin,
    #[error("a comprehension score is above the highest that its test gives")]
    BadScore,
    #[error("there is already a patient with that code")]
    CodeTaken,
    #[error("there is already a member of staff with that name")]
    NameTaken,
    #[error("that record is no longer there")]
    Gone,
    #[error("only an administrator can do that")]
    NotAllowed,
    #[error("that would leave the station without an administrator")]
    LastAdministrator,
    #[error("there is a slip in the recovery key, which has 7 groups of 4 letters and digits")]
    KeySlip,
    #[error("that is not the right recovery key")]
    WrongKey,
    #[error("the backup needs its recovery key")]
    KeyNeeded,
    #[error("there is no backup")]
    NoBackup,
    #[error("the file is not a Sayso backup")]
    NotABackup,
    #[error("the backup is damaged or incomplete")]
    BackupDamaged,
    #[error("the backup is from a newer Sayso; update this one first")]
    BackupNewer,
    #[error("the database is damaged")]
    Damaged,
    #[error("the system does not let Sayso set the clock")]
    ClockNotSet,
    #[error("the clock has gone back or leapt forward; if it is right, say so with `sayso clock confirm`")]
    ClockDoubted,
    #[error("no USB drive is plugged in")]
    NoDrive,
    #[error("more than one USB drive is plugged in")]
    SeveralDrives,
}
