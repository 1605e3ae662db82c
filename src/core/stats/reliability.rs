//! Cronbach's alpha and its relatives, from the covariances of items, and the intraclass correlation.

use super::{FEWEST, Figure, Gap, ROUNDING};

/// Sample covariances of items, over the people who have a value for every one of them.
pub(super) struct Covariances {
    pub n: usize,
    pub matrix: Vec<Vec<f64>>,
}

impl Covariances {
    /// From a column per item, in which each person has the same place.
    pub fn of(columns: &[&[Option<f64>]]) -> Self {
        let people = 0..columns.first().map_or(0, |column| column.len());
        let complete: Vec<_> = people.filter(|person| columns.iter().all(|column| column[*person].is_some())).collect();
        let n = complete.len();
        let centred = |column: &&[Option<f64>]| {
            let values = || complete.iter().filter_map(|person| column[*person]);
            let mean = values().sum::<f64>() / n as f64;
            values().map(|value| value - mean).collect()
        };
        let centred: Vec<Vec<f64>> = columns.iter().map(centred).collect();
        let covariance =
            |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>() / (n.max(2) - 1) as f64;
        Self { n, matrix: centred.iter().map(|a| centred.iter().map(|b| covariance(a, b)).collect()).collect() }
    }

    pub fn varies(&self, item: usize) -> bool {
        self.matrix[item][item] > ROUNDING
    }

    /// Alpha of all items, or of all but one.
    pub fn alpha(&self, without: Option<usize>) -> Figure {
        self.figure(|| {
            let items = self.items(without).count() as f64;
            if items < 2.0 {
                return Err(Gap::TooFewItems);
            }
            let apart: f64 = self.items(without).map(|item| self.matrix[item][item]).sum();
            Ok(items / (items - 1.0) * (1.0 - apart / self.variance_of_sum(without)?))
        })
    }

    /// An item's correlation with the sum of the others.
    pub fn item_total(&self, item: usize) -> Figure {
        self.figure(|| {
            if self.matrix.len() < 2 {
                return Err(Gap::TooFewItems);
            }
            if !self.varies(item) {
                return Err(Gap::ConstantItem);
            }
            let with_rest: f64 = self.items(Some(item)).map(|other| self.matrix[item][other]).sum();
            Ok(with_rest / (self.matrix[item][item] * self.variance_of_sum(Some(item))?).sqrt())
        })
    }

    fn figure(&self, compute: impl FnOnce() -> Result<f64, Gap>) -> Figure {
        Figure { value: if self.n < FEWEST { Err(Gap::TooFewPeople) } else { compute() }, n: self.n }
    }

    fn items(&self, without: Option<usize>) -> impl Iterator<Item = usize> {
        (0..self.matrix.len()).filter(move |item| Some(*item) != without)
    }

    fn variance_of_sum(&self, without: Option<usize>) -> Result<f64, Gap> {
        let variance = self.items(without).flat_map(|a| self.items(without).map(move |b| self.matrix[a][b])).sum();
        if variance > ROUNDING { Ok(variance) } else { Err(Gap::ConstantTotal) }
    }
}

/// ICC(A,1) of two raters: two-way, single scores, absolute agreement, so that a steady bias lowers it.
pub(super) fn icc(scores: &[(f64, f64)]) -> Figure {
    let (first, second): (Vec<_>, Vec<_>) = scores.iter().map(|(first, second)| (Some(*first), Some(*second))).unzip();
    let covariances = Covariances::of(&[&first, &second]);
    covariances.figure(|| {
        // With two raters the mean squares of the analysis of variance reduce to these.
        let (n, matrix) = (scores.len() as f64, &covariances.matrix);
        let within = matrix[0][0].midpoint(matrix[1][1]);
        let (people, error) = (within + matrix[0][1], within - matrix[0][1]);
        let bias = scores.iter().map(|(first, second)| second - first).sum::<f64>() / n;
        let raters = n * bias * bias / 2.0;
        if within <= ROUNDING {
            return Err(Gap::ConstantTotal);
        }
        Ok((people - error) / (people + error + 2.0 * (raters - error) / n))
    })
}
