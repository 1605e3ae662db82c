//! Small cases worked out on paper, and laws that hold for any answers.

use std::sync::LazyLock;

use super::analysis::{ItemFigures, Pairs, ScaleFigures};
use super::components::components;
use super::reliability::{Covariances, icc};
use super::*;
use crate::core::instrument::{Answer, Answers, Definition, Library};

static BUNDLED: LazyLock<Library> = LazyLock::new(Library::bundled);

fn covariances(columns: &[impl AsRef<[f64]>]) -> Covariances {
    let columns: Vec<Vec<_>> =
        columns.iter().map(|column| column.as_ref().iter().copied().map(Some).collect()).collect();
    Covariances::of(&columns.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

#[track_caller]
fn close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "{found} is not {expected}");
}

#[track_caller]
fn check(figure: Figure, expected: f64, n: usize) {
    close(figure.value.unwrap(), expected);
    assert_eq!(figure.n, n);
}

/// Each item takes the code that `code` gives for its place. Any other text is a skip.
fn answers<'a>(definition: &Definition, mut code: impl FnMut(usize) -> &'a str) -> Answers {
    let answer = |item, code| definition.set_of(item).choice(code).map_or(Answer::SKIPPED, Answer::choosing);
    definition.items().enumerate().map(|(at, item)| (item.id.clone(), answer(item, code(at)))).collect()
}

/// A person for each row, whose last code stands for all further items.
fn cohort(instrument: &str, rows: &[&[&str]]) -> Cohort {
    let mut cohort = Cohort::empty(BUNDLED.get(instrument).unwrap().definition.clone());
    for (number, row) in rows.iter().enumerate() {
        cohort.people.insert(number.to_string(), answers(&cohort.definition, |at| row[at.min(row.len() - 1)]));
    }
    cohort
}

#[test]
fn alpha_and_item_total_of_three_items() {
    // In thirds, the variances are 5, 5 and 4, and the covariances 3, 4 and 4.
    let three = covariances(&[[1.0, 2.0, 3.0, 4.0], [2.0, 1.0, 4.0, 3.0], [1.0, 1.0, 3.0, 3.0]]);
    check(three.alpha(None), 1.5 * (1.0 - 14.0 / 36.0), 4);
    check(three.alpha(Some(2)), 2.0 * (1.0 - 10.0 / 16.0), 4);
    check(three.item_total(0), 7.0 / (5.0_f64 * 17.0).sqrt(), 4);
    check(three.item_total(2), 1.0, 4);
}

#[test]
fn two_items_have_components_of_one_plus_and_minus_their_correlation() {
    let found = components(&covariances(&[[1.0, 2.0, 3.0, 4.0], [7.0; 4], [2.0, 1.0, 4.0, 3.0]])).unwrap();
    close(found[0].eigenvalue, 1.6);
    close(found[1].eigenvalue, 0.4);
    close(found[0].explained, 0.8);
    close(found[0].loadings[2].unwrap(), 0.8_f64.sqrt());
    assert_eq!((found.len(), found[0].loadings[1]), (2, None));
}

#[test]
fn a_steady_bias_lowers_the_icc() {
    check(icc(&[(1.0, 1.0), (2.0, 2.0), (3.0, 3.0)]), 1.0, 3);
    // Mean squares: people 2, raters 1.5, error 0.
    check(icc(&[(1.0, 2.0), (2.0, 3.0), (3.0, 4.0)]), 2.0 / 3.0, 3);
    // People 8/3, raters 2, error 2/3.
    check(icc(&[(1.0, 3.0), (2.0, 2.0), (3.0, 5.0), (4.0, 4.0)]), 0.5, 4);
    assert_eq!(icc(&[(1.0, 2.0); 5]).value, Err(Gap::ConstantTotal));
    assert_eq!(icc(&[(1.0, 2.0), (2.0, 1.0)]).value, Err(Gap::TooFewPeople));
}

#[test]
fn loadings_give_back_the_correlations_and_alpha_ignores_the_unit() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..60 {
        let (items, people) = (random.usize(3..12), random.usize(20..50));
        let traits: Vec<_> = (0..people).map(|_| random.f64() * 3.0).collect();
        let mut column = || traits.iter().map(|level| (level + random.f64() * 3.0).round()).collect::<Vec<_>>();
        let mut columns: Vec<_> = (0..items).map(|_| column()).collect();
        // A repeated item makes the matrix singular.
        columns.extend(random.bool().then(|| columns[0].clone()));
        let all = covariances(&columns);
        let (found, matrix) = (components(&all).unwrap(), &all.matrix);
        assert!(found.is_sorted_by(|a, b| a.eigenvalue >= b.eigenvalue));
        for (a, b) in (0..columns.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            let rebuilt = found.iter().map(|one| one.loadings[a].unwrap() * one.loadings[b].unwrap()).sum();
            close(rebuilt, matrix[a][b] / (matrix[a][a] * matrix[b][b]).sqrt());
        }
        for one in &found {
            close(one.loadings.iter().flatten().map(|loading| loading * loading).sum(), one.eigenvalue);
        }
        check(all.alpha(Some(0)), covariances(&columns[1..]).alpha(None).value.unwrap(), people);
        columns.iter_mut().flatten().for_each(|value| *value = 100.0 - 25.0 * *value);
        check(covariances(&columns).alpha(None), all.alpha(None).value.unwrap(), people);
    }
}

#[test]
fn each_figure_rests_on_those_who_have_what_it_needs() {
    let analysis = Analysis::of(&cohort("qol-a-56", &[&["2"], &["-2"], &["0"], &["", "2"], &["na", "1"]]));
    check(analysis.alpha(), 1.0, 3);
    check(analysis.scales[2].alpha, 1.0, 5);
    check(analysis.scales[0].ends.ceiling, 0.4, 5);
    check(analysis.scales[0].ends.floor, 0.2, 5);
    check(analysis.items[0].missing, 0.25, 4);
    check(analysis.items[0].ends.floor, 1.0 / 3.0, 3);
    check(analysis.missing, 1.0 / 279.0, 5);
    assert_eq!(analysis.cautions, [Caution::Incomplete(2), Caution::SmallGroup]);
    assert_eq!(analysis.components, Err(Gap::NoMorePeopleThanItems));
    assert!(analysis.scales.iter().any(|scale| scale.items == 1 && scale.alpha.value == Err(Gap::TooFewItems)));
}

#[test]
fn what_cannot_be_computed_says_why() {
    let of = |instrument, rows: &[&[&str]]| Analysis::of(&cohort(instrument, rows));
    assert_eq!(of("saqol-39g", &[&["2"], &["3"]]).alpha().value, Err(Gap::TooFewPeople));
    assert_eq!(of("saqol-39g", &[&["2"], &["2"], &["2"]]).alpha().value, Err(Gap::ConstantTotal));
    let constant = of("saqol-39g", &[&["5", "2"], &["5", "3"], &["5", "4"]]);
    assert_eq!((constant.items[0].item_total.value, &constant.pairs), (Err(Gap::ConstantItem), &Err(Gap::NoPairs)));
    let unscored = of("feedback", &[&["yes"], &["no"], &["yes"]]);
    assert_eq!((unscored.alpha().value, &unscored.components), (Err(Gap::Unscored), &Err(Gap::Unscored)));
    check(unscored.missing, 1.0 / 7.0, 3);
    for (gap, language) in Gap::ALL.iter().zip(crate::core::instrument::Language::ALL.iter().cycle()) {
        assert!(gap.text(*language).contains(' '));
    }
}

#[test]
fn no_answers_whatever_give_a_figure_that_is_not_a_number() {
    let mut random = fastrand::Rng::with_seed(6);
    for (round, instrument) in BUNDLED.instruments.values().cycle().take(70).enumerate() {
        let mut cohort = Cohort::empty(instrument.definition.clone());
        let codes = &["1", "2", "3", "", "na", "-2", "no"][..random.usize(1..8)];
        for group in [&mut cohort.people, &mut cohort.seconds] {
            for person in 0..random.usize(..8) {
                group.insert(
                    person.to_string(),
                    answers(&instrument.definition, |_| codes[random.usize(..codes.len())]),
                );
            }
        }
        let analysis = Analysis::of(&cohort);
        let items = analysis.items.iter().flat_map(ItemFigures::figures);
        let scales = analysis.scales.iter().flat_map(ScaleFigures::figures);
        for (name, figure) in items.chain(scales).chain(analysis.pairs.iter().flat_map(Pairs::figures)) {
            let sound = figure.value.ok().is_none_or(|value| value.is_finite() && value <= 1.0 + ROUNDING);
            assert!(sound && figure.n <= analysis.people, "round {round}: {name} is {figure:?}");
        }
    }
}

#[test]
fn pairs_pool_the_items_that_both_answered() {
    let mut both = cohort("qol-aphasia-28", &[&["2"], &["0"], &["-1"]]);
    both.seconds = cohort("qol-aphasia-28", &[&["", "1"], &["0"], &["1", "-1"], &["2"]]).people;
    let analysis = Analysis::of(&both);
    let pairs = analysis.pairs.unwrap();
    check(pairs.identical, 55.0 / 83.0, 3);
    check(pairs.same_side, 82.0 / 83.0, 3);
    check(pairs.second_lower, 1.0 / 3.0, 3);
    check(pairs.second_higher, 1.0 / 3.0, 3);
    assert!(analysis.cautions.contains(&Caution::Unpaired(1)));
    let alone = agreement(&both.definition, &both.people["0"], &Answers::new());
    assert_eq!((alone.share_identical(), alone.share_same_side(), alone.second_scored()), (None, None, None));
}
