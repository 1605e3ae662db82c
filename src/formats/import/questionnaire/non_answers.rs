//! Tells the options that are no answer, such as "don't know", by their words and by their numbers.
//!
//! Taking a real answer for none costs a score, and the reverse gives a wrong one, so doubt goes the first way.

use super::meaning::phrases;
use super::outline::{Offer, Question};
use super::text::phrase;

/// These count anywhere in a label.
const PHRASES: &str = "dont know|do not know|no answer|not answered|no response|no opinion|prefer not|rather not\
    |choose not|refuse to answer|refused to answer|refuses to answer|decline to|declined to|declines to\
    |unable to answer|cannot answer|cant answer|want to answer|wish to answer|not applicable|does not apply\
    |doesnt apply|does not concern|not relevant|not asked|not assessed|not administered|not understood|weet niet\
    |weet ik niet|weet het niet|geen antwoord|geen mening|liever niet|niet van toepassing|n v t|weiß nicht\
    |weiss nicht|weiß es nicht|weiß ich nicht|keine angabe|keine antwort|nicht zutreffend";
/// These count only alone, since "Not sure at all" and "Refuses to eat" are steps of a scale.
const LABELS: &str = "dk|unknown|not known|not sure|am not sure|im not sure|unsure|not certain|cannot say|cant say\
    |dont remember|do not remember|cant remember|cannot remember|dont recall|do not recall|cant recall|cannot recall\
    |refuse|refused|refuses|decline|declined|declines|n a|na|missing|missing data|skip|skipped|onbekend|nvt\
    |unbekannt|verweigert|entfällt";
/// A longer label is a sentence that happens to hold such a phrase.
const MOST_WORDS: usize = 14;
/// The numbers that studies give to such options.
const STAND_INS: [u32; 11] = [7, 8, 9, 55, 66, 77, 88, 96, 97, 98, 99];
const LARGE_STAND_INS: [u32; 11] = [555, 666, 777, 888, 996, 997, 998, 999, 7777, 8888, 9999];
/// Among fewer, an option in the middle may stand there by chance.
const FEWEST_STEPS_AROUND: usize = 4;

/// For each option, whether it is no answer to the question.
///
/// A "don't know" in the middle of a scale is an answer. A 999 beside 0 to 4 is none, whatever its label.
pub fn non_answers(question: &Question) -> Vec<bool> {
    let options = &question.options;
    let unsaid: Vec<_> = options.iter().filter(|option| !says_so(option)).filter_map(number).collect();
    let steps = steps(unsaid, question.has_weights());
    let is_midpoint = |number: f64| {
        steps.len() >= FEWEST_STEPS_AROUND
            && (steps[0]..steps[steps.len() - 1]).contains(&number)
            && !steps.contains(&number)
            && is_even([&steps[..], &[number]].concat())
    };
    let judge = |option: &Offer| match number(option) {
        Some(number) if says_so(option) => !is_midpoint(number),
        Some(number) => !steps.contains(&number),
        None => says_so(option),
    };
    options.iter().map(judge).collect()
}

/// Whether the numbers are equal steps apart.
pub fn is_even(mut numbers: Vec<f64>) -> bool {
    numbers.sort_by(f64::total_cmp);
    numbers.windows(3).all(|three| (three[2] - 2.0 * three[1] + three[0]).abs() < 1e-9)
}

fn number(option: &Offer) -> Option<f64> {
    option.weight.or_else(|| option.code.parse().ok().filter(|number: &f64| number.is_finite()))
}

fn says_so(option: &Offer) -> bool {
    let system = option.fhir.as_ref().and_then(|fhir| fhir.system.as_ref());
    let holds_phrase = |label: String| {
        label.split_whitespace().count() <= MOST_WORDS
            && PHRASES.split('|').any(|known| label.contains(&format!(" {known} ")))
    };
    let is_label = |part: &str| {
        let part = phrase(part);
        let part = part.trim().trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
        LABELS.split('|').any(|known| known == part.strip_prefix("i ").unwrap_or(part))
    };
    let has_label = |text: &String| {
        let parts = text.to_lowercase().replace("n/a", "na").replace(" or ", "/").replace(" - ", "/");
        parts.split(['/', ',', ';', ':', '(', ')']).any(is_label)
    };
    system.is_some_and(|system| ["data-absent-reason", "NullFlavor"].iter().any(|name| system.ends_with(name)))
        || phrases(&option.label).any(holds_phrase)
        || option.label.texts().any(has_label)
}

/// The numbers that make up the scale, in order, without those that stand apart from it.
fn steps(numbers: Vec<f64>, are_weights: bool) -> Vec<f64> {
    let is_among = |list: [u32; 11], number: f64| list.map(f64::from).contains(&number.abs());
    let is_usual = |number: f64| is_among(STAND_INS, number) || is_among(LARGE_STAND_INS, number);
    let is_mirrored = numbers.iter().all(|number| numbers.contains(&-number));
    let is_doubtful = |number: &f64| is_usual(*number) || number.abs() >= 100.0 || (*number < 0.0 && !is_mirrored);
    let (mut doubtful, mut steps): (Vec<_>, Vec<_>) = numbers.iter().copied().partition(is_doubtful);
    doubtful.sort_by(|one, other| one.abs().total_cmp(&other.abs()));
    steps.sort_by(f64::total_cmp);
    for number in doubtful {
        let belongs = match steps[..] {
            [] | [_] => number.abs() < 10.0 || !is_usual(number),
            [least, .., most] => {
                let (gap, range) = ((number - most).max(least - number), most - least);
                let is_run = steps.windows(2).all(|two| two[1] - two[0] <= 1.0);
                match () {
                    // Codes from a terminology are names, and lie anywhere.
                    () if most >= 100.0 && !is_usual(number) => true,
                    () if are_weights && number.abs() < 10.0 => true,
                    () if is_run => gap <= 1.0,
                    () => gap <= if is_usual(number) { range } else { 10.0 * range },
                }
            }
        };
        if belongs {
            steps.push(number);
            steps.sort_by(f64::total_cmp);
        }
    }
    steps
}
