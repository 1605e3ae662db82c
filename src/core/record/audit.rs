//! The audit trail's entries, and the closed list of what they can record.

use super::{Moment, PatientId, Staff};
use crate::core::instrument::Language;
use crate::core::macros::named_enum;

/// Who is acting. It decides what they may do, and whose name the audit trail gets.
#[derive(Clone, Debug, PartialEq)]
pub enum Actor {
    /// Nobody is signed in.
    Station,
    Staff(Staff),
    /// With the name of the system's user.
    CommandLine(String),
    /// What arrives from other stations.
    Server,
    RecoveryKey,
}

impl std::fmt::Display for Actor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Station => f.write_str("station"),
            Self::Staff(member) => f.write_str(&member.name),
            Self::CommandLine(user) => write!(f, "shell:{user}"),
            Self::Server => f.write_str("server"),
            Self::RecoveryKey => f.write_str("recovery-key"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct AuditEntry {
    pub seq: i64,
    pub at: Moment,
    pub actor: String,
    /// The name of an [`Action`], perhaps of one that only a later Sayso knows.
    pub action: String,
    pub patient: Option<Subject>,
    pub detail: String,
}

impl AuditEntry {
    pub fn action_in_words(&self, language: Language) -> String {
        let key = format!("audit-{}", self.action);
        if language.has(&key) { language.text(&key) } else { self.action.clone() }
    }
}

/// The patient that an entry is about.
#[derive(Clone, Debug, PartialEq)]
pub struct Subject {
    pub id: PatientId,
    /// None once they are erased.
    pub code: Option<String>,
}

named_enum! {
    /// Everything that the audit trail can hold.
    Action {
        SignedIn = "signed-in",
        SignInFailed = "sign-in-failed",
        StaffAdded = "staff-added",
        StaffRemoved = "staff-removed",
        AdminGranted = "admin-granted",
        AdminRevoked = "admin-revoked",
        PinChanged = "pin-changed",
        PinRecovered = "pin-recovered",
        RecoveryFailed = "recovery-failed",
        RecoveryKeyMade = "recovery-key-made",
        BackedUp = "backed-up",
        Restored = "restored",
        SetAsideDiscarded = "set-aside-discarded",
        AuditRead = "audit-read",
        SettingChanged = "setting-changed",
        NetworkChanged = "network-changed",
        AuthorityInstalled = "authority-installed",
        PairingCodeMade = "pairing-code-made",
        BrowserPaired = "browser-paired",
        BrowserWithdrawn = "browser-withdrawn",
        CertificateChanged = "certificate-changed",
        UpdateBegun = "update-begun",
        ClockSet = "clock-set",
        ClockConfirmed = "clock-confirmed",
        PatientErased = "patient-erased",
        PatientExpired = "patient-expired",
        PatientAdded = "patient-added",
        PatientChanged = "patient-changed",
        Assigned = "assigned",
        TicketWithdrawn = "ticket-withdrawn",
        CardIssued = "card-issued",
        CardWithdrawn = "card-withdrawn",
        PhotographChanged = "photograph-changed",
        Viewed = "viewed",
        Listed = "listed",
        Entered = "entered",
        Exported = "exported",
        MovedFrom = "moved-from",
        MovedTo = "moved-to",
        WordingInstalled = "wording-installed",
        WordingRemoved = "wording-removed",
        ScoringStated = "scoring-stated",
        FormRelabelled = "form-relabelled",
        InstrumentInstalled = "instrument-installed",
        VoiceInstalled = "voice-installed",
        VoiceRemoved = "voice-removed",
        VoiceChanged = "voice-changed",
        PhotographsInstalled = "photographs-installed",
        Sent = "sent",
        SendingAsked = "sending-asked",
        Released = "released",
        LeftUnsent = "left-unsent",
        SetAside = "set-aside",
        InstrumentRemoved = "instrument-removed",
        PatientsJoined = "patients-joined",
        PatientKeptApart = "patient-kept-apart",
        NamesDiffer = "names-differ",
        TicketUsedTwice = "ticket-used-twice",
        LateResultErased = "late-result-erased",
        ResultVoided = "result-voided",
        ResultUnvoided = "result-unvoided",
        PatientMerged = "patient-merged",
        MergesDiffer = "merges-differ",
        ListImported = "list-imported",
        ConsentGiven = "consent-given",
        ConsentWithdrawn = "consent-withdrawn",
        FollowUpPlanned = "follow-up-planned",
        FollowUpStopped = "follow-up-stopped",
    }
}
