//! Why Sayso turns a request down. Staff read the `refused-` messages in their own language, and the command
//! line prints the English below with advice of its own.

#[derive(Clone, Debug, PartialEq, thiserror::Error, strum::IntoStaticStr)]
#[cfg_attr(test, derive(strum::EnumIter))]
#[strum(serialize_all = "kebab-case")]
pub enum Refusal {
    #[error("only an administrator can do that")]
    NotAllowed,
    #[error("whoever signed in is no longer a member of staff")]
    SignedOut,
    #[error("that record is no longer there")]
    Gone,

    #[error("a patient's code is 1 to 40 characters on one line")]
    BadCode,
    #[error("a name is 1 to 40 characters on one line")]
    BadName,
    #[error("a comprehension score is above the highest that its test gives")]
    BadScore,
    #[error("a record number is 1 to 40 characters on one line")]
    BadRecordNumber,
    #[error("a date of birth lies between 1900 and today")]
    BadBirth,
    #[error(
        "a group has a name of letters and digits, other than age and sex, and a value of up to 40 characters; a patient can be in 20"
    )]
    BadGroup,
    #[error("that is one patient already")]
    MergedAlready,
    #[error("that code was merged into {0}; to erase that person, name them by that code")]
    FormerCode(String),
    #[error("a reason is 1 to 200 characters on one line")]
    BadReason,
    #[error("that result is voided already")]
    VoidedAlready,
    #[error("that result is not voided")]
    NotVoided,
    #[error("an interval is 1 to 999 days or 1 to 60 months, as in 3m, 6w or 10d")]
    BadInterval,
    #[error("a follow-up begins between a year ago and ten years from now")]
    BadStart,
    #[error("{0} has no score or rating to compare with")]
    NoMeasure(String),
    #[error("there are no finished results of {0} with a score")]
    NoResults(String),
    #[error("there is already a patient with that code")]
    CodeTaken,
    #[error("two patients were given the code {code}; give {other} a code of its own first")]
    CodeShared { code: String, other: String },
    #[error("there is no patient `{0}`")]
    UnknownPatient(String),
    #[error("there is no result `{0}`")]
    UnknownResult(String),
    #[error("that result is already filed under that patient")]
    SamePatient,
    #[error("a tag is 8 to 64 letters and digits")]
    BadTag,
    #[error("that tag is in use; withdraw it first")]
    TagInUse,
    #[error("that is no JPEG or PNG photograph that can be used ({0})")]
    BadPhotograph(String),
    #[error("station.toml sets no `retention_days`")]
    NoRetention,
    #[error("other stations may have newer results")]
    NotUpToDate,

    #[error("a PIN is 6 to 16 digits")]
    BadPin,
    #[error("that PIN is a run or a repeat, which is the first that anyone tries; choose another")]
    WeakPin,
    #[error("there is already a member of staff with that name")]
    NameTaken,
    #[error("there is no member of staff `{0}`")]
    UnknownStaff(String),
    #[error("that would leave the station without an administrator")]
    LastAdministrator,

    #[error("this station has no instrument `{asked}`; it has {known}")]
    UnknownInstrument { asked: String, known: String, some_have_faults: bool },
    #[error("{id} has no wording in `{asked}` on this station; it has {known}")]
    NoWording { id: String, asked: String, known: String },
    #[error("{0} has no usable wording")]
    NoUsableWording(String),
    #[error("no wording is installed for {id} in `{asked}`")]
    NoWordingInstalled { id: String, asked: String },
    #[error("{count} of {all} items are Sayso's plain wording, not the form's: {items}. Put the form's text there")]
    PlainItems { count: usize, all: usize, items: String },
    #[error("{0} has no partner's version")]
    NoPartnerVersion(String),
    #[error("{0} is named twice")]
    NamedTwice(String),
    #[error("a paper form needs no ticket")]
    PaperNeedsNoTicket,
    /// With everything that is wrong in the sheet.
    #[error("{0}")]
    DateOrderUnknown(String),
    #[error("`{0}` is built into Sayso; give this one another id")]
    BuiltIn(String),
    #[error("`{0}` is built into Sayso, and its pictures cannot be changed; put in photographs instead")]
    BuiltInPictures(String),
    #[error("{0} has installed wording that would no longer fit; give its items one good end, or remove that wording")]
    WordingInTheWay(String),
    #[error("`{0}` is built into Sayso, and its scoring is its authors'")]
    BuiltInScoring(String),
    #[error("there is no sum to confirm; state 1 to 50 scales and their items")]
    NoScales,
    #[error("{0} needs more items than may be missing")]
    TooFewItems(String),
    #[error("these are reversed, and are in no scale: {0}")]
    ReversedInNoScale(String),
    #[error("a score can be multiplied only by a number above 0")]
    BadFactor,
    #[error("the options of these items have no numbers: {0}")]
    NoValues(String),
    #[error("that result is not a paper form, so the station knows its wording")]
    NotOnPaper,
    #[error("{0}")]
    ValueSetsNeeded(String),
    #[error("{0} has no plain wording in that language")]
    NoPlainWording(String),
    #[error("this station already has `{0}`")]
    AlreadyInstalled(String),
    /// With a line for each.
    #[error("the file holds several forms; choose one:{0}")]
    SeveralForms(String),
    #[error("the clips so far were built with {0}")]
    OtherVoiceModel(String),
    #[error("cannot run {0}")]
    NoPiper(String),
    #[error("the model speaks `{speaks}`, not `{asked}`")]
    ModelLanguage { speaks: String, asked: String },
    #[error("there is no {0}, which comes with the model")]
    ModelIncomplete(String),
    #[error("the model is damaged, or is no Piper voice ({0})")]
    BadModel(String),
    #[error("this station has no model of its own for `{0}`")]
    NoModel(String),
    #[error("the download failed: {0}. What arrived is kept, and the next try carries on from there")]
    DownloadFailed(String),
    #[error("that voice does not speak `{0}`")]
    VoiceLacksLanguage(String),
    #[error("a correction is a word and how to say it, each 1 to 80 characters on one line")]
    BadCorrection,
    #[error("a language can have 200 corrections")]
    TooManyCorrections,
    #[error("there is no correction for `{0}`")]
    UnknownCorrection(String),
    #[error("the card is too full for more clips")]
    NoRoomForClips,

    #[error("{0} is among the station's own files; choose another place")]
    OwnFile(String),
    #[error("{0} is not an ordinary file; give the name of a file to write")]
    NotAFile(String),
    #[error("cannot write {0}: its folder does not exist")]
    NoFolder(String),
    #[error("no USB drive is plugged in")]
    NoDrive,
    #[error("more than one USB drive is plugged in")]
    SeveralDrives,

    #[error("nobody has been given a recovery key yet")]
    NoRecoveryKey,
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
    #[error("the data folder is on storage that is emptied at power-off")]
    Volatile,
    #[error("the system does not let Sayso set the clock ({0})")]
    ClockNotSet(String),
    #[error("there is no setting `{0}`")]
    UnknownSetting(String),
    #[error("`{0}` names a program or a file, and can be set only in station.toml")]
    FileOnlySetting(String),
    #[error("{0}")]
    BadSetting(String),
    #[error("the address holds a password, which would lie on the card as it is")]
    PasswordInAddress,
    #[error("`{0}` is no time zone; name one as in Europe/Amsterdam")]
    UnknownTimeZone(String),
    #[error(
        "the clock has gone back or leapt forward, or nothing has vouched for it since the station was switched on"
    )]
    ClockDoubted,
    #[error("this station has no server")]
    NoServer,
    #[error("the file holds no certificate")]
    NoCertificate,

    #[error("this computer's network is not run by NetworkManager, or it is no locked station")]
    NoNetworkManager,
    #[error("a Wi-Fi password is 8 to 63 characters")]
    BadWifiPassword,
    #[error("cannot join {0}")]
    NotJoined(String),

    #[error("this computer is no locked station, or was given no key for updates")]
    NoUpdateKey,
    #[error("the update is not signed with this station's key")]
    UpdateUnsigned,
    #[error("the file is no update, or is damaged or incomplete")]
    UpdateDamaged,
    #[error("the update is for another kind of computer, or for a later Sayso than this")]
    UpdateForOthers,
    #[error("the update is not newer than this station's {0}")]
    UpdateNotNewer(String),
    #[error("the card is too full for the update")]
    NoRoomForUpdate,

    #[error("that can only be done at the station itself")]
    AtTheStation,
    #[error("that pairing code is wrong, used or too old")]
    WrongPairingCode,
    #[error("a station pairs with up to 50 browsers; withdraw one first")]
    TooManyBrowsers,
    #[error("no paired browser has that number")]
    UnknownBrowser,
    #[error("the file must be PEM, with a certificate that has names and with its private key, which has no password")]
    BadCertificate,
    #[error("that certificate has expired")]
    CertificateExpired,
    #[error("the file name {0} cannot be used")]
    BadFileName(String),
    #[error("an upload is up to 200 files and 32 MB")]
    UploadTooLarge,

    #[error("no route to a record system is set")]
    NoRoute,
    #[error("that result is not in a state for this")]
    NothingToSend,
    #[error("a token is one word of letters, digits and signs")]
    BadToken,
}

impl Refusal {
    pub fn unless(self, holds: bool) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(self) }
    }

    /// The key of its message, and the `$name` that the message may use.
    pub fn message(&self) -> (String, &str) {
        let name = match self {
            Self::UnknownPatient(name) | Self::UnknownStaff(name) | Self::NoUsableWording(name) => name,
            Self::NoPartnerVersion(name) | Self::NamedTwice(name) | Self::BuiltIn(name) => name,
            Self::AlreadyInstalled(name) | Self::OwnFile(name) | Self::NotAFile(name) | Self::NoFolder(name) => name,
            Self::TooFewItems(name) | Self::ReversedInNoScale(name) | Self::NoValues(name) => name,
            Self::FormerCode(name) | Self::NoMeasure(name) | Self::NoResults(name) => name,
            Self::UnknownInstrument { asked: name, .. } | Self::NoWording { id: name, .. } => name,
            Self::CodeShared { other: name, .. } | Self::PlainItems { items: name, .. } => name,
            Self::BadPhotograph(name)
            | Self::ModelIncomplete(name)
            | Self::BadModel(name)
            | Self::DownloadFailed(name) => name,
            Self::ModelLanguage { speaks: name, .. } | Self::UnknownCorrection(name) | Self::BadFileName(name) => name,
            Self::UnknownTimeZone(name) | Self::NotJoined(name) | Self::UpdateNotNewer(name) => name,
            _ => "",
        };
        (format!("refused-{}", <&str>::from(self)), name)
    }
}

/// Why something was not done, as a page holds it.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    Refused(Refusal),
    /// With the cause in English, for whoever looks after the station or mends the file.
    Broken(String),
}
