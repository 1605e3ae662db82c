use std::collections::BTreeMap;

use jiff::Timestamp;
use strum::IntoEnumIterator;

use super::*;

/// Staff change the result at random, while messages are lost, refused or left unanswered.
#[test]
fn whatever_is_lost_the_receiver_ends_with_the_result_once_under_the_right_number() {
    for seed in 0..2000 {
        let (mut random, mut ledger) = (fastrand::Rng::with_seed(seed), Ledger::default());
        let mut wanted = Wanted::default();
        // The receiver's results by their keys, and each message that it has seen by its id.
        let (mut filed, mut seen) = (BTreeMap::<String, (String, Vec<String>)>::new(), BTreeMap::new());
        for turn in 0..40 {
            let is_calm = turn >= 36;
            match if is_calm { 9 } else { random.u8(..8) } {
                0 => {
                    wanted.to = [None, Some("1"), Some("2")][random.usize(..3)]
                        .map(|it| Addressee { number: it.into(), ..Default::default() });
                }
                1 => wanted.is_voided = random.bool(),
                2 => (wanted.content, wanted.scales) = (turn.to_string(), vec![turn.to_string()]),
                _ => {}
            }
            let Some(next) = ledger.next(&wanted, Timestamp::from_second(turn).unwrap()) else { continue };
            let message = next.last.clone().unwrap();
            let (arrives, is_answered) = (is_calm || random.bool(), is_calm || random.bool());
            let earlier = seen.get(&message.id).cloned();
            assert!(earlier.as_ref().is_none_or(|earlier| *earlier == message), "seed {seed}");
            if arrives && seen.insert(message.id.clone(), message.clone()).is_none() {
                let before = filed.remove(&message.key);
                assert!(before.is_none_or(|(number, scales)| number == message.to.number
                    && scales.iter().all(|it| message.scales.contains(it))));
                filed.extend(
                    (!message.purport.withdraws()).then(|| (message.key, (message.to.number, wanted.scales.clone()))),
                );
            }
            assert!(filed.len() <= 1, "seed {seed}");
            ledger = match (arrives, is_answered) {
                (true, true) => next.arrived(),
                (false, true) => ledger.after_refusal(&next),
                (_, false) => next,
            };
        }
        let expected = wanted.to.filter(|_| !wanted.is_voided).map(|to| (to.number, wanted.scales));
        assert_eq!(filed.into_values().next(), expected, "seed {seed}");
    }
}

#[test]
fn every_state_and_obstacle_has_words_in_every_language() {
    for language in Language::ALL {
        let keys = Obstacle::iter().map(|obstacle| format!("obstacle-{}", <&str>::from(obstacle)));
        let mut keys = keys.chain(SendState::ALL.iter().map(|state| format!("send-state-{state}")));
        assert_eq!(keys.find(|key| !language.has(key)), None);
    }
}
