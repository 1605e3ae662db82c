//! Examines a station, and says what it found as values that any language can put into words.

use std::io::Write;
use std::sync::atomic::Ordering;
use std::sync::mpsc;
use std::time::Duration;

use anyhow::Result;

use super::station::{Role, Station};
use super::{error, voices};
use crate::core::checks::{Check, Finding, Status};
use crate::core::config::Config;
use crate::core::instrument::{Language, Library};
use crate::core::status::Condition;
use crate::core::voice::{Health, Heard, Preferences};
use crate::device::gpio::Pi;
use crate::device::speech::{Cards, Setup, Speaker};
use crate::device::{clock, detection, disk, package};
use crate::storage::data_folder::DataFolder;
use crate::storage::instruments::LibraryCache;
use crate::storage::store::Store;

/// The speaker has deadlines of its own, which are shorter.
const SPEECH_PATIENCE: Duration = Duration::from_secs(60);
/// Sayso did not exist before this year, so a clock that is behind it was never set.
const FIRST_YEAR: i16 = 2026;

/// A patient is not let in to give answers that would be gone by morning.
pub(super) fn keeps_answers(data: &DataFolder) -> bool {
    !(crate::device::is_installed() && disk::is_volatile(&data.dir))
}

/// What staff are warned of. It is quick, unlike the checks.
pub fn condition(station: &Station) -> error::Result<Condition> {
    let (store, dir, library) = (station.store_for(Role::Staff)?, &station.data.dir, station.library()?);
    let faults = &library.faults;
    let amiss = [
        (store.clock_went_back()?, "clock-warning"),
        (disk::free_mb(dir).is_ok_and(|free| free < disk::LITTLE_SPACE_MB), "low-space-warning"),
        (disk::is_volatile(dir), "volatile-warning"),
        (store.set_aside_count()? > 0, "set-aside-warning"),
        (!faults.is_empty(), "instruments-warning"),
        (!store.has_recovery_key()?, "recovery-key-warning"),
        (station.common.maintenance_fails.load(Ordering::Relaxed), "backup-warning"),
        (store.unswept()?.is_some(), "sweep-warning"),
        (station.config.retention_days.is_some() && store.clock_leapt()?, "leap-warning"),
        (package::update_failure().is_some(), "update-warning"),
        (matches!(*station.common.listening(), Some(Err(_))), "web-warning"),
    ];
    Ok(Condition {
        name: store.station().to_owned(),
        version: package::version(),
        warnings: amiss.into_iter().filter_map(|(holds, key)| holds.then_some(key)).collect(),
        sharing: station.config.sharing.is_set().then(|| store.sharing().map(Box::new)).transpose()?,
        queues: store.queues()?,
        clock_unknown: store.clock_unknown()?,
        being_set_up: store.is_being_set_up()?,
        look_alikes: store.look_alike_codes()?,
        revised: library.revised.iter().cloned().collect(),
        broken_instruments: faults.iter().map(ToString::to_string).collect(),
    })
}

/// The checks of a station that knows how its own speech is.
pub fn while_running(station: &Station, speech: Health) -> error::Result<Vec<(Check, Finding)>> {
    station.store_for(Role::Staff)?;
    Ok(examine(&station.data, Some(speech)))
}

/// One finding for each check. This waits for the disk and for speech, and is safe beside a running station.
pub fn examine(data: &DataFolder, known: Option<Health>) -> Vec<(Check, Finding)> {
    let (config, configuration) = match data.config() {
        Ok(config) => (config, Finding::Configured),
        Err(error) => (Config::default(), Finding::ConfigurationBroken(cause(&error))),
    };
    let pi = Pi::open().map(|pi| pi.is_some());
    let storage = folder(data).unwrap_or_else(|error| Finding::Unwritable(cause(&error)));
    // With the default settings in place of broken ones, a key file could be made beside a key command.
    let obstacle = [(Check::Configuration, &configuration), (Check::Storage, &storage)]
        .into_iter()
        .find_map(|(check, finding)| (finding.status() == Status::Fault).then_some(check));
    let (key, database, store) = match obstacle {
        Some(check) => (Finding::NotChecked(check), Finding::NotChecked(check), None),
        None => database(data, &config),
    };

    let library = LibraryCache::default().library(&data.instruments(), store.as_ref()).unwrap_or_default();
    let preferences = store.as_ref().and_then(|store| store.voice_preferences().ok()).unwrap_or_default();
    let health = known.unwrap_or_else(|| listen(Setup::new(&config, data.voices(), preferences.clone())));
    let (sound, voices) = speech(data, &config, &library, &preferences, health);
    let backed_up = |store| data.last_backed_up(store).map_or(Finding::NeverBackedUp, Finding::BackedUp);
    let shared = store.as_ref().and_then(|store| store.sharing().ok());
    let mut findings = vec![
        (Check::Configuration, configuration),
        (Check::Display, detection::display(&config.panel, !matches!(pi, Ok(false)))),
        (Check::Touch, detection::touch()),
        (Check::Sound, sound),
        (Check::Voices, voices),
        (Check::Gpio, gpio(pi, &config)),
        (Check::Storage, storage),
        (Check::Key, key),
        (Check::Database, database),
        (Check::Clock, time(store.as_ref())),
        (Check::Backup, store.as_ref().map_or(Finding::NotChecked(Check::Database), backed_up)),
        (Check::Questionnaires, questionnaires(&library)),
    ];
    if config.sharing.is_set() {
        findings.push((Check::Server, shared.map_or(Finding::NotChecked(Check::Database), Finding::Shared)));
    }
    if !config.routes.set().is_empty() {
        let queues = store.and_then(|store| store.queues().ok());
        findings.push((Check::Sending, queues.map_or(Finding::NotChecked(Check::Database), Finding::Sending)));
    }
    findings
}

fn cause(error: &anyhow::Error) -> String {
    format!("{error:#}")
}

/// Starts the station's own speaker, and gives it nothing to say.
fn listen(setup: Setup) -> Health {
    let (reports, inbox) = mpsc::channel();
    let _speaker = Speaker::start(setup, move |heard| drop(reports.send(heard)));
    if let Ok(Heard::Health(health)) = inbox.recv_timeout(SPEECH_PATIENCE) { health } else { Health::Silent }
}

/// The findings on sound and on voices.
fn speech(
    data: &DataFolder,
    config: &Config,
    library: &Library,
    preferences: &Preferences,
    health: Health,
) -> (Finding, Finding) {
    let (Health::Working { lacking }, Some(outlet)) = (health, Cards::of(config).choose()) else {
        return (Finding::Silent, Finding::NotChecked(Check::Sound));
    };
    let state = |&language: &Language| {
        let stock =
            voices::Stock::new(&data.voices(), language, preferences.get(&language).cloned().unwrap_or_default());
        stock.state(&voices::lines(library, config, language))
    };
    let states: Vec<_> = config.languages.iter().map(state).collect();
    let live: Vec<_> = states.iter().filter(|state| state.robot().is_some()).map(|state| state.language).collect();
    let voices = match (lacking.is_empty(), live.is_empty()) {
        (false, _) => Finding::VoicesLacking(lacking),
        (true, false) => Finding::VoicesLive(live),
        (true, true) => Finding::Voices(states.iter().map(|state| (state.language, state.main_voice())).collect()),
    };
    (Finding::SoundCard(outlet.name().to_owned()), voices)
}

fn gpio(on_pi: Result<bool>, Config { gpio: wiring, .. }: &Config) -> Finding {
    match on_pi {
        Ok(false) => Finding::NotAPi { wired: !wiring.is_empty() },
        _ if wiring.is_empty() => Finding::NothingWired,
        Ok(true) => Finding::Wired { buttons: wiring.buttons().count(), lamp: wiring.lamp().is_some() },
        Err(error) => Finding::GpioUnusable(cause(&error)),
    }
}

fn folder(data: &DataFolder) -> Result<Finding> {
    data.create()?;
    let mut probe = tempfile::tempfile_in(&data.dir)?;
    probe.write_all(&[0; 4096])?;
    probe.sync_all()?;
    let free_mb = disk::free_mb(&data.dir)?;
    Ok(match free_mb {
        _ if disk::is_volatile(&data.dir) => Finding::Volatile { refused: !keeps_answers(data) },
        ..disk::LITTLE_SPACE_MB => Finding::NearlyFull { free_mb },
        _ => Finding::Writable { free_mb },
    })
}

/// The findings on the key and on the database, and the store if it opens.
fn database(data: &DataFolder, config: &Config) -> (Finding, Finding, Option<Store>) {
    let key = if config.key_command.is_empty() { Finding::KeyFile } else { Finding::KeyCommand };
    match data.open().and_then(|store| Ok((store.set_aside_count()?, store))) {
        Ok((0, store)) => (key, Finding::DatabaseOpens, Some(store)),
        Ok((damaged, store)) => (key, Finding::SetAside(damaged), Some(store)),
        Err(error) => match data.key(config) {
            Ok(_) => (key, Finding::DatabaseUnusable(cause(&error)), None),
            Err(error) => (Finding::KeyUnusable(cause(&error)), Finding::NotChecked(Check::Key), None),
        },
    }
}

fn time(store: Option<&Store>) -> Finding {
    let now = store.map_or_else(clock::now, Store::now);
    let holds = |test: fn(&Store) -> Result<bool>| store.is_some_and(|store| matches!(test(store), Ok(true)));
    if holds(Store::clock_went_back) || now.date().year() < FIRST_YEAR {
        Finding::ClockBehind(now)
    } else if holds(Store::clock_unknown) {
        Finding::ClockUnknown(now)
    } else {
        Finding::Time(now)
    }
}

fn questionnaires(library: &Library) -> Finding {
    if library.faults.is_empty() {
        Finding::Questionnaires(library.instruments.len())
    } else {
        Finding::QuestionnairesBroken(library.faults.iter().map(ToString::to_string).collect())
    }
}
