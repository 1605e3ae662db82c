use std::fs;
use std::os::unix::fs::FileExt;
use std::path::Path;

use jiff::SignedDuration;

use super::swap::{INCOMING, OUTGOING, STAGING};
use super::*;
use crate::core::record::{Details, Moment};
use crate::core::refusal::Refusal;
use crate::shell::rig;

fn add(store: &Store, code: &str) -> crate::core::record::Patient {
    store.add_patient(Details { code: code.to_owned(), ..Details::default() }).unwrap()
}

fn codes(data: &DataFolder) -> Vec<String> {
    data.open().unwrap().find_patients("", 100).unwrap().into_iter().map(|patient| patient.details.code).collect()
}

/// Puts the store's clock this many days from the real one.
fn shift(store: &mut Store, days: i64) {
    store.clock = Box::new(move || {
        let now = crate::device::clock::now();
        Moment { at: now.at + SignedDuration::from_hours(24 * days), ..now }
    });
}

fn spoil(file: &Path, page: u64) {
    File::options().write(true).open(file).unwrap().write_all_at(&[0x55; 64], page * 4096 + 100).unwrap();
}

#[test]
fn a_restore_that_is_cut_off_at_any_step_is_finished_by_the_next_start() {
    for cut in 0.. {
        let (_folder, data) = rig::data_folder();
        let store = data.open().unwrap();
        add(&store, "BEFORE");
        let file = data.dir.join("taken.sayso");
        data.back_up_to(&store, &file).unwrap();
        add(&store, "AFTER");
        // As after a power cut, the second patient is only in the write-ahead log.
        store.abandon().unwrap();

        let backup = data.open_backup(&file, None, None).unwrap();
        data.stage(&DataFolder { dir: data.dir.join(STAGING) }, Some(&backup), crate::core::record::Actor::Station)
            .unwrap();
        fs::rename(data.dir.join(STAGING), data.dir.join(INCOMING)).unwrap();
        let unfinished = (0..cut).all(|_| data.step().unwrap());
        assert_eq!(codes(&data), ["BEFORE"], "cut at {cut}");
        let [aside] = &data.set_aside_folders()[..] else { panic!("cut at {cut}") };
        let aside = DataFolder { dir: aside.clone() };
        assert_eq!(codes(&aside), ["AFTER", "BEFORE"], "cut at {cut}");
        assert!([&data, &aside].iter().all(|data| data.library().unwrap().get("tiny").is_ok()));
        if !unfinished {
            return assert!(cut > 10);
        }
    }
}

#[test]
fn a_database_that_was_half_set_aside_never_gives_way_to_an_empty_one() {
    for cut in 0..5 {
        let (_folder, data) = rig::data_folder();
        let store = data.open().unwrap();
        add(&store, "P1");
        store.abandon().unwrap();
        fs::create_dir(data.dir.join(OUTGOING)).unwrap();
        (0..cut).for_each(|_| _ = data.step().unwrap());
        assert!(data.open().is_err_and(|error| error.is::<Damaged>()));
        assert_eq!(codes(&DataFolder { dir: data.set_aside_folders().remove(0) }), ["P1"]);
    }
}

#[test]
fn automatic_backups_follow_changes_and_thin_out_by_day() {
    let (_folder, data) = rig::data_folder();
    let mut store = data.open().unwrap();
    for number in 0..20 {
        shift(&mut store, number / 2);
        add(&store, &format!("P{number}"));
        assert!(data.back_up_changes(&store, false).unwrap().is_some());
        assert!(data.back_up_changes(&store, true).unwrap().is_none());
    }
    let numbers: Vec<_> = data.automatic_backups().iter().filter_map(|path| swap::number_of(path)).collect();
    assert_eq!(numbers, [20, 19, 18, 16, 14, 12, 10, 8]);

    fs::write(data.instruments().join("tiny/notes.txt"), "new").unwrap();
    let latest = data.back_up_changes(&store, false).unwrap().unwrap();
    spoil(&latest, 9);
    assert_ne!(data.latest_backup(None).unwrap().path.file_name(), latest.file_name());
    assert!(data.back_up_changes(&store, true).unwrap().is_some());
}

#[test]
fn damage_to_any_page_is_found_and_costs_no_backup() {
    let (_folder, data) = rig::data_folder();
    let store = data.open().unwrap();
    add(&store, "P1");
    data.back_up_changes(&store, false).unwrap();
    add(&store, "P2");
    drop(store);
    let (sound, backups) = (fs::read(data.database()).unwrap(), data.automatic_backups());
    let mut found_at_start = 0;
    for page in 0..sound.len() as u64 / 4096 {
        spoil(&data.database(), page);
        let opened = data.open();
        found_at_start += u64::from(opened.is_err());
        let error = opened.and_then(|store| data.back_up_changes(&store, true)).unwrap_err();
        assert!(data.is_damage(&error) && data.is_condemned(), "page {page}: {error:#}");
        assert_eq!(data.automatic_backups(), backups);
        fs::remove_file(data.dir.join(DAMAGE_NOTE)).unwrap();
        fs::write(data.database(), &sound).unwrap();
    }
    assert!((1..sound.len() as u64 / 4096 / 2).contains(&found_at_start), "the start reads only a few pages");
}

#[test]
fn an_erasure_that_damage_overtook_is_repeated_on_the_restored_backup() {
    let (_folder, data) = rig::data_folder();
    let store = data.open().unwrap();
    let (gone, _) = (add(&store, "GONE"), add(&store, "KEPT"));
    data.back_up_changes(&store, false).unwrap();
    store.erase_patient(gone.id).unwrap();
    data.remember(&store).unwrap();
    drop(store);
    data.restore(Some(&data.latest_backup(None).unwrap()), crate::core::record::Actor::Station).unwrap();
    assert_eq!(codes(&data), ["KEPT"]);
    assert_eq!(data.open().unwrap().tombstones().unwrap(), [gone.id]);
}

#[test]
fn retention_erases_only_the_long_gone_and_only_by_a_clock_that_is_trusted() {
    let (_folder, data) = rig::data_folder();
    let mut store = data.open().unwrap();
    let (_, ticketed) = (add(&store, "OLD"), add(&store, "TICKETED"));
    store.issue_ticket(ticketed.id, &[rig::order("tiny", crate::core::instrument::Language::En)], 14).unwrap();
    let doubted = |store: &Store| store.apply_retention(30).unwrap_err().downcast_ref() == Some(&Refusal::ClockDoubted);

    // Someone added while the clock is behind is no older for it.
    shift(&mut store, -300);
    add(&store, "BEHIND");
    assert!(doubted(&store));
    shift(&mut store, 6);
    assert_eq!(store.apply_retention(30).unwrap(), 0);

    shift(&mut store, 35);
    assert!(doubted(&store));
    add(&store, "NEW");
    assert!(doubted(&store), "a write does not make a leap good");
    store.vouch_for_clock(false).unwrap();
    assert!(doubted(&store));
    store.vouch_for_clock(true).unwrap();
    assert_eq!(store.apply_retention(30).unwrap(), 2);
    assert_eq!(codes(&data), ["NEW", "TICKETED"]);
}
