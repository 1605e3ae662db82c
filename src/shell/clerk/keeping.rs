//! Answers the desk's requests about staff, backups, erasure and the clock, and decides who may make them.

use anyhow::{Context, Result, bail, ensure};

use super::{Office, Outcome};
use crate::core::desk::keeping::{Ask, Backups, Clock, Rank, Sheet, Trail};
use crate::core::desk::{PAGE_LENGTH, Page, Reply, Request, Search};
use crate::core::record::{Action, Refusal, Staff, StaffId};
use crate::core::recovery_key::RecoveryKey;
use crate::device::clock;
use crate::device::drives::Drive;
use crate::storage::data_folder::BACKUP_EXTENSION;
use crate::storage::store::new_recovery_key;

fn done(key: &'static str, name: impl Into<String>, page: impl Into<Page>) -> Reply {
    Reply::Done { key, name: name.into(), page: Some(page.into()) }
}

impl Office {
    pub(super) fn keep(&mut self, ask: Ask) -> Result<Outcome<Reply>> {
        // Read afresh, since the command line may have removed or demoted them meanwhile.
        let user = self.user.filter(|_| !self.store.is_absent()).and_then(|id| self.store.member(id).ok());
        let admin = user.as_ref().is_some_and(|user| user.admin);
        let allowed = match ask.needs(self.user) {
            Rank::Anyone => true,
            Rank::Staff => user.is_some(),
            Rank::Administrator => admin,
        };
        ensure!(allowed, Refusal::NotAllowed);
        let store = &self.store;
        Ok(Outcome::Now(match ask {
            Ask::Staff => Reply::Page(self.roster()?.into()),
            Ask::AddStaff { name, pin } => {
                done("staff-added", store.add_staff(&name, &pin, false)?.name, self.roster()?)
            }
            Ask::RemoveStaff(id) => done("staff-removed", store.remove_staff(id)?.name, self.roster()?),
            Ask::SetAdmin(id, admin) => Reply::Page(Sheet::Member(store.set_admin(id, admin)?).into()),
            Ask::SetPin(id, pin) => {
                let name = store.set_pin(id, &pin, Action::PinChanged)?.name;
                let page = if Some(id) == self.user { self.status()? } else { self.roster()?.into() };
                done("pin-changed", name, page)
            }
            Ask::Forgotten(staff) => Reply::Page(Sheet::Forgotten { staff, misses: store.recovery_misses()? }.into()),
            Ask::TryKey(id, key) => Reply::Page(Sheet::new_pin_after(self.recoverable(id, &key)?, key)),
            Ask::Recover(id, key, pin) => {
                self.recoverable(id, &key)?;
                let staff = self.store.set_pin(id, &pin, Action::PinRecovered)?;
                self.serve(Request::SignIn { staff, pin })?
            }
            // A backup that was made before there were staff has already shown one.
            Ask::NewKey { set_up: true } if store.has_recovery_key()? => {
                self.serve(Request::Results { most: PAGE_LENGTH })?
            }
            Ask::NewKey { set_up } => Reply::Page(Sheet::Key { key: new_recovery_key()?, set_up }.into()),
            Ask::AdoptKey { key, set_up } => {
                store.adopt_recovery_key(&key)?;
                self.data.remember(store)?;
                let page = if set_up { self.results(PAGE_LENGTH)? } else { self.backups()?.into() };
                done("recovery-key-adopted", "", page)
            }
            Ask::Trail { before } => {
                if before.is_none() {
                    store.audit_reading(Action::AuditRead, None, "");
                }
                Reply::Page(Sheet::Trail(Trail { entries: store.trail(None, before, PAGE_LENGTH)?, before }).into())
            }
            Ask::Erase(id) => {
                let code = store.patient(id)?.details.code;
                store.erase_patient(id)?;
                return Ok(self.sweep_after_erasing(code));
            }
            Ask::Backups => Reply::Page(self.backups()?.into()),
            // A backup that no key on paper opens would only seem to be one.
            Ask::BackUpToDrive if !store.has_recovery_key()? => return self.keep(Ask::NewKey { set_up: false }),
            Ask::BackUpToDrive => return self.back_up_to_drive(),
            Ask::DiscardSetAside => {
                store.audit(Action::SetAsideDiscarded, None, "")?;
                self.data.discard_set_aside()?;
                done("set-aside-discarded", "", self.backups()?)
            }
            Ask::Clock => Reply::Page(self.clock()?.into()),
            Ask::SetClock(time) => {
                if let Err(error) = clock::set(time, &self.config.clock_command) {
                    tracing::warn!("{error:#}");
                    bail!(Refusal::ClockNotSet);
                }
                store.vouch_for_clock(Action::ClockSet, admin)?;
                done("clock-is-set", "", self.clock()?)
            }
            Ask::ConfirmClock => {
                store.vouch_for_clock(Action::ClockConfirmed, admin)?;
                done("clock-is-confirmed", "", self.clock()?)
            }
            Ask::DriveBackups => self.drive_backups()?,
            Ask::Restore { file, proof } => self.restore(file, proof)?,
        }))
    }

    /// The keys of the warnings that staff should see.
    pub(super) fn keeping_warnings(&self) -> Result<Vec<&'static str>> {
        let amiss = [
            (!self.store.has_recovery_key()?, "recovery-key-warning"),
            (self.watch.is_failing(), "backup-warning"),
            (self.store.unswept()?.is_some(), "sweep-warning"),
            (self.config.retention_days.is_some() && self.store.clock_leapt()?, "leap-warning"),
        ];
        Ok(amiss.into_iter().filter_map(|(holds, key)| holds.then_some(key)).collect())
    }

    fn roster(&self) -> Result<Sheet> {
        self.store.staff().map(Sheet::Staff)
    }

    fn clock(&self) -> Result<Sheet> {
        let store = &self.store;
        Ok(Sheet::Clock(Clock { now: store.now(), went_back: !store.clock_trusted()?, leapt: store.clock_leapt()? }))
    }

    fn backups(&self) -> Result<Sheet> {
        Ok(Sheet::Backups(Backups {
            automatic: self.data.last_backed_up(&self.store),
            has_key: self.store.has_recovery_key()?,
            set_aside: self.data.set_aside_folders().len(),
        }))
    }

    /// The administrator whose PIN this key may replace.
    fn recoverable(&mut self, id: StaffId, key: &RecoveryKey) -> Result<Staff> {
        let staff = self.store.member(id)?;
        ensure!(staff.admin, Refusal::NotAllowed);
        ensure!(self.store.try_recovery_key(&staff, key)?, Refusal::WrongKey);
        Ok(staff)
    }

    fn sweep_after_erasing(&self, code: String) -> Outcome<Reply> {
        let (data, watch) = (self.data.clone(), self.watch.clone());
        self.later(move |store| {
            let key = match data.sweep(&store, |store| watch.scour(store)) {
                Ok(()) => "patient-erased",
                Err(error) => {
                    tracing::warn!("an erasure is still to be swept: {error:#}");
                    "patient-erased-unswept"
                }
            };
            let found = store.find_patients("", PAGE_LENGTH)?;
            Ok(done(key, code, Page::Patients(Search { found, typed: String::new(), typing: false })))
        })
    }

    fn back_up_to_drive(&self) -> Result<Outcome<Reply>> {
        let (data, drive) = (self.data.clone(), Drive::find(&self.config)?);
        Ok(self.later(move |store| {
            let stem = format!("{}-{}", store.station(), store.now().local().strftime("%Y-%m-%d-%H%M"));
            let saved = drive.save(&stem, BACKUP_EXTENSION, |path| data.back_up_to(&store, path));
            Ok(Reply::Done { key: "backup-saved", name: saved.context("no backup was made")?, page: None })
        }))
    }
}
