//! Scales computed from answers. A blank never counts as zero.

use super::{Answers, Better, Choice, Definition, How, Item, Method, NotAsked, Scale, ScaleId};

/// Keeps 7 of 10 from falling short of a share of 0.7 by rounding.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq)]
pub struct Score {
    pub scale: ScaleId,
    /// None where fewer than `needed` items were answered.
    pub value: Option<f64>,
    pub answered: usize,
    /// The scale's items, less those that did not apply.
    pub applicable: usize,
    pub needed: usize,
    /// A sum that was scaled up from fewer than all of its items.
    pub prorated: bool,
}

/// The least and greatest possible values of a scale or an item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    fn of(values: impl Iterator<Item = f64> + Clone) -> Self {
        Self { low: values.clone().reduce(f64::min).unwrap_or(0.0), high: values.reduce(f64::max).unwrap_or(0.0) }
    }

    /// Where a value lies, from 0 at the worst end to 1 at the best, or at the highest where that is not known.
    pub fn wellness(self, value: f64, better: Better) -> f64 {
        let share = if self.high > self.low { (value - self.low) / (self.high - self.low) } else { 0.5 };
        match better {
            Better::Higher | Better::Unknown => share,
            Better::Lower => 1.0 - share,
        }
        .clamp(0.0, 1.0)
    }
}

impl Definition {
    /// Every scale's score, in the definition's order. Rules are applied first.
    pub fn score(&self, given: &Answers) -> Vec<Score> {
        let answers = self.resolve(given);
        self.scales.iter().map(|scale| self.score_scale(scale, &answers)).collect()
    }

    fn score_scale(&self, scale: &Scale, answers: &Answers) -> Score {
        let (mut items, mut applicable, mut answered, mut sum) = (0, 0, 0, 0.0);
        for item in self.items_of(scale) {
            items += 1;
            let choice = self.chosen(item, answers);
            let by_rule = answers.get(&item.id).is_some_and(|answer| answer.how == How::Rule);
            if choice.map_or(by_rule, |choice| choice.not_applicable) {
                continue;
            }
            applicable += 1;
            if let Some(value) = choice.and_then(|choice| scale.value(item, choice)) {
                answered += 1;
                sum += value;
            }
        }
        match scale.not_asked {
            NotAsked::Omit => items = applicable,
            NotAsked::Missing if applicable > 0 => applicable = items,
            _ => {}
        }
        let needed = ((applicable as f64 * scale.min_answered - ROUNDING).ceil() as usize).max(1);
        let value = (answered >= needed).then(|| {
            scale.transform(match scale.method {
                Method::Mean => sum / answered as f64,
                Method::Sum => sum * items as f64 / answered as f64,
            })
        });
        let prorated = value.is_some() && scale.method == Method::Sum && answered < items;
        Score { scale: scale.id.clone(), value, answered, applicable, needed, prorated }
    }

    pub fn item_range(&self, item: &Item) -> Range {
        Range::of(self.set_of(item).options.iter().filter_map(|choice| choice.value))
    }

    pub fn range_within(&self, scale: &Scale, item: &Item) -> Range {
        Range::of(self.set_of(item).options.iter().filter_map(|choice| scale.value(item, choice)))
    }

    pub fn range(&self, scale: &Scale) -> Range {
        let join = |a: Range, b: Range| match scale.method {
            Method::Mean => Range { low: a.low.min(b.low), high: a.high.max(b.high) },
            Method::Sum => Range { low: a.low + b.low, high: a.high + b.high },
        };
        let raw = self.items_of(scale).map(|item| self.range_within(scale, item)).reduce(join);
        let Range { low, high } = raw.unwrap_or(Range { low: 0.0, high: 0.0 });
        Range { low: scale.transform(low), high: scale.transform(high) }
    }
}

impl Scale {
    /// What an option of one of its items counts.
    pub fn value(&self, item: &Item, choice: &Choice) -> Option<f64> {
        self.values.get(&item.id).map_or(choice.value, |own| own.get(&choice.code).copied())
    }

    fn transform(&self, raw: f64) -> f64 {
        let score = (raw + self.offset) * self.factor;
        self.round.map_or(score, |decimals| rounded(score, decimals))
    }
}

/// A half goes away from zero, also where arithmetic has left it a hair short.
pub fn rounded(number: f64, decimals: u8) -> f64 {
    let shift = 10_f64.powi(decimals.into());
    (number * shift + ROUNDING.copysign(number)).round() / shift + 0.0
}
