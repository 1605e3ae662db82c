//! Each conflict in docs/install/sharing.md.

use super::*;
use crate::core::record::{Moment, Note};

#[test]
fn one_code_on_two_stations_is_one_patient_unless_the_names_differ() {
    let (_server, mut stations) = clinic::<2>();
    for (station, names, answers) in
        [(0, [None, Some("Example One")], "2222"), (1, [Some("Example"), Some("Example Two")], "3333")]
    {
        for (code, name) in [["P1", "P2"], ["p1", "P2"]][station].into_iter().zip(names) {
            let station = &mut stations[station];
            station.add(code, name);
            let ticket = station.issue(code);
            station.sit(&ticket, answers);
            station.leave();
        }
    }
    settle(&mut stations);
    assert_eq!(stations[0].results(), ["P1 2222", "P1 3333", "P2 2222", "P2~2 3333"]);
    let name = |code| stations[0].store().patient_by_code(code).unwrap().unwrap().details.name.unwrap();
    assert_eq!(["P1", "P2", "P2~2"].map(name), ["Example", "Example One", "Example Two"]);
    stations[0].sign_in();
    assert!(stations[0].row("kept-apart-warning").title.ends_with("P2~2"));
}

#[test]
fn a_code_that_was_given_up_or_changed_to_never_joins_two_patients() {
    let (_server, mut stations) = clinic::<3>();
    let rename = |station: &Station, from: &str, to: &str| {
        let mut patient = station.add(from, None);
        patient.details.code = to.to_owned();
        station.store().change_patient(patient).unwrap();
    };
    stations[0].add("P1", None);
    stations[0].add("P2", None);
    stations[0].sync();
    stations[1].sync();
    rename(&stations[0], "P1", "P9");
    rename(&stations[1], "P2", "P9");
    stations[2].add("P1", None);
    settle(&mut stations);
    let mut codes: Vec<_> = stations[0].patients().into_iter().map(|patient| patient.details.code).collect();
    codes.sort();
    assert_eq!(codes, ["P1", "P9", "P9~2"]);
}

#[test]
fn edits_to_different_settings_are_all_kept_and_two_names_give_a_warning() {
    use crate::core::instrument::ComprehensionTest::{Aat, Fast, San};
    let (_server, mut stations) = clinic::<2>();
    stations[0].patient(Details { code: "P1".into(), comprehension: [(San, 3)].into(), ..Details::default() });
    settle(&mut stations);
    let [mut one, mut other] = stations.each_ref().map(|station| station.add("P1", None));
    (one.details.access.side, one.details.comprehension) =
        (crate::core::record::Side::Left, [(San, 3), (Fast, 10)].into());
    (other.details.access.large_text, other.details.comprehension) = (true, [(Aat, 50)].into());
    (one.details.name, other.details.name) = (Some("Example One".into()), Some("Example Two".into()));
    stations
        .iter()
        .zip([one, other])
        .for_each(|(station, patient)| drop(station.store().change_patient(patient).unwrap()));
    settle(&mut stations);
    let Details { access, comprehension, .. } = stations[0].add("P1", None).details;
    assert_eq!(
        (access.side, access.large_text, comprehension),
        (crate::core::record::Side::Left, true, [(Fast, 10), (Aat, 50)].into())
    );
    assert_eq!(stations[1].store().sharing().unwrap().kept_apart, ["P1"]);
}

#[test]
fn erasing_a_patient_under_the_id_that_was_joined_away_erases_them_everywhere() {
    let (server, mut stations) = clinic::<2>();
    let [_, twice] = stations.each_ref().map(|station| station.add("GONE-1", None).id);
    let old = stations[1].data.dir.join("old.sayso");
    stations[1].data.back_up_to(stations[1].store(), &old).unwrap();
    settle(&mut stations);
    stations[1].restore(&old);
    stations[1].store().erase_patient(twice).unwrap();
    settle(&mut stations);
    assert!(stations[0].patients().is_empty() && !server.tool("pg_dump", &["sayso"]).contains("GONE-1"));
}

#[test]
fn a_ticket_that_is_used_on_two_stations_gives_two_results_and_mixes_nothing() {
    let (_server, mut stations) = clinic::<2>();
    let (fresh, begun) = (stations[0].issue("P1"), stations[0].issue("P2"));
    stations[0].sit(&begun, "3");
    stations[0].leave();
    settle(&mut stations);
    for (station, answer) in stations.iter_mut().zip(["2", "3"]) {
        for (ticket, count) in [(&fresh, 4), (&begun, 3)] {
            station.sit(ticket, &answer.repeat(count));
            station.leave();
        }
    }
    settle(&mut stations);
    assert_eq!(stations[0].results(), ["P1 2222", "P1 3333", "P2 3222", "P2 3333"]);
    assert_eq!(
        stations[0].sittings().iter().filter(|sitting| sitting.notes.contains(&Note::TicketUsedTwice)).count(),
        2
    );
}

#[test]
fn whoever_is_answering_notices_nothing_of_what_arrives_on_their_ticket() {
    // What the second station has stored by then: nothing, answers of its own, or only what the first also has.
    for (shared, own, rest) in [("", "", "3333"), ("", "33", "33"), ("3", "", "333"), ("3", "3", "33")] {
        let (_server, mut stations) = clinic::<2>();
        let ticket = stations[0].issue("P1");
        stations[0].sit(&ticket, shared);
        settle(&mut stations);
        stations[1].scan(&ticket);
        if !own.is_empty() {
            stations[1].press("yes");
            stations[1].answer(own);
        }
        stations[0].answer(&"2".repeat(4 - shared.len()));
        settle(&mut stations);
        if own.is_empty() {
            stations[1].press("yes");
        }
        stations[1].answer(rest);
        assert_eq!(stations[1].screen(), "thanks");
        settle(&mut stations);
        assert_eq!(
            stations[0].results(),
            [format!("P1 {shared}{}", "2".repeat(4 - shared.len())), "P1 3333".to_owned()]
        );
    }
}

#[test]
fn a_number_that_two_patients_hold_opens_neither_ticket_and_staff_can_hand_over() {
    let (_server, mut stations) = clinic::<2>();
    let digits = stations[0].issue("P1");
    stations[1].issue("P2");
    stations[1].store().renumber_tickets(&digits);
    settle(&mut stations);
    for station in &mut stations {
        station.scan(&digits);
        assert!(station.screen() == "ticket" && station.shown().contains(&"Please ask staff.".to_owned()));
        station.press("back");
    }
    stations[0].sign_in();
    stations[0].press("patients patient-P2");
    assert_eq!(stations[0].row(&format!("ticket-{digits}")).detail, "Another patient has the same number");
    stations[0].press(&format!("ticket-{digits} hand-over yes"));
    stations[0].answer("2222");
    settle(&mut stations);
    assert_eq!(stations[1].results(), ["P2 2222"]);
}

#[test]
fn an_erasure_takes_a_late_result_with_it_whichever_is_sent_first() {
    for first in [0, 1] {
        let (server, mut stations) = clinic::<2>();
        let (ticket, patient) = (stations[0].issue("GONE-1"), stations[0].add("GONE-1", None).id);
        settle(&mut stations);
        let old = stations[1].data.dir.join("old.sayso");
        stations[1].data.back_up_to(stations[1].store(), &old).unwrap();
        stations[0].store().erase_patient(patient).unwrap();
        stations[1].sit(&ticket, "2222");
        stations[first].sync();
        stations[1 - first].sync();
        settle(&mut stations);
        assert!(stations[1].patients().is_empty() && stations[1].sittings().is_empty());
        let trail = stations[1].store().trail(None, None, 50).unwrap();
        assert_eq!(trail.iter().any(|entry| entry.action == "late-result-erased"), first == 0);
        assert!(!server.tool("pg_dump", &["--data-only", "sayso"]).to_lowercase().contains("gone-1"));

        stations[1].restore(&old);
        assert_eq!(stations[1].patients().len(), 1);
        settle(&mut stations);
        assert!(stations[1].patients().is_empty());
    }
}

#[test]
fn a_result_that_was_moved_stays_moved_and_outlives_its_first_patient() {
    let (_server, mut stations) = clinic::<2>();
    let (ticket, right) = (stations[0].issue("P1"), stations[0].add("P2", None).id);
    stations[0].sit(&ticket, "33");
    stations[0].leave();
    settle(&mut stations);
    let sitting = stations[0].sittings().remove(0);
    let new = stations[0].store().move_sitting(sitting.id, right, 14).unwrap().unwrap();
    crate::service::results::open(&stations[1].command_line(), sitting.id).unwrap();
    stations[1].store().erase_patient(sitting.patient.id).unwrap();
    stations[1].sync();
    settle(&mut stations);
    stations[1].sit(&new.digits, "22");
    settle(&mut stations);
    assert_eq!(stations[0].results(), ["P2 3322"]);
}

#[test]
fn a_result_that_is_moved_to_a_patient_who_is_then_erased_goes_from_every_station() {
    for is_move_sent in [false, true] {
        let (_server, mut stations) = clinic::<2>();
        let (ticket, right) = (stations[0].issue("P1"), stations[0].add("P2", None).id);
        stations[0].sit(&ticket, "2222");
        settle(&mut stations);
        stations[0].store().move_sitting(stations[0].sittings()[0].id, right, 14).unwrap();
        if is_move_sent {
            stations[0].sync();
        }
        stations[0].store().erase_patient(right).unwrap();
        settle(&mut stations);
        assert!(stations[1].results().is_empty() && stations[1].patients().len() == 1);
    }
}

#[test]
fn neither_the_order_of_results_nor_who_wins_depends_on_a_clock() {
    let (_server, mut stations) = clinic::<2>();
    let slow = Moment::from(&"2001-01-01T09:00[UTC]".parse::<jiff::ZonedDateTime>().unwrap());
    stations[1].station.store_mut().clock = Box::new(move || slow);
    for (station, answers) in [(0, "2222"), (1, "3333"), (0, "2323")] {
        let ticket = stations[0].issue("P1");
        settle(&mut stations);
        let station = &mut stations[station];
        station.sit(&ticket, answers);
        station.leave();
        let mut patient = station.add("P1", None);
        patient.details.name = Some(format!("Example {answers}"));
        station.store().change_patient(patient).unwrap();
        settle(&mut stations);
        assert_eq!(stations[0].patients()[0].details.name, Some(format!("Example {answers}")));
    }
    let totals: Vec<_> = stations[1].sittings().iter().map(|sitting| sitting.scores()[0].value.unwrap()).collect();
    assert_eq!(totals, [8.0, 12.0, 10.0]);
}

#[test]
fn a_batch_that_commits_late_is_not_passed_over() {
    let (server, mut stations) = clinic::<2>();
    settle(&mut stations);
    server.sql(
        "CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(1); RETURN NULL; END';
         CREATE TRIGGER dawdle AFTER INSERT ON sayso_sync.records FOR EACH ROW WHEN (new.facts ->> 'code' = 'SLOW') EXECUTE FUNCTION dawdle()",
    );
    stations[0].add("SLOW", None);
    stations[1].add("QUICK", None);
    let [slow, quick] = &mut stations;
    let (exchange, data) = (&mut slow.exchange, &slow.rig.data);
    std::thread::scope(|scope| {
        let sending = scope.spawn(|| exchange.run(&mut data.open().unwrap()).unwrap());
        while !sending.is_finished()
            && server.sql("SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'") == "0"
        {}
        quick.sync();
    });
    settle(&mut stations);
    assert_eq!(stations[1].patients().len(), 2);
}
