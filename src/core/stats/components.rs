//! Principal components of the items' correlation matrix, unrotated.

use super::reliability::Covariances;
use super::{FEWEST, Gap, ROUNDING};

/// Jacobi's method converges quadratically, and needs about ten.
const MOST_SWEEPS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    pub eigenvalue: f64,
    /// Its share of the variance of all items.
    pub explained: f64,
    /// Each item's correlation with it. None for an item that does not vary.
    pub loadings: Vec<Option<f64>>,
}

/// Every component, largest first.
pub(super) fn components(covariances: &Covariances) -> Result<Vec<Component>, Gap> {
    let Covariances { n, matrix } = covariances;
    let varying: Vec<_> = (0..matrix.len()).filter(|item| covariances.varies(*item)).collect();
    match varying.len() {
        _ if *n < FEWEST => return Err(Gap::TooFewPeople),
        0 | 1 => return Err(Gap::TooFewItems),
        // The matrix would be singular, and its components would describe these people only.
        items if *n <= items => return Err(Gap::NoMorePeopleThanItems),
        _ => {}
    }
    let correlation = |a: usize, b: usize| matrix[a][b] / (matrix[a][a] * matrix[b][b]).sqrt();
    let correlations = varying.iter().map(|a| varying.iter().map(|b| correlation(*a, *b)).collect()).collect();
    let component = |(eigenvalue, vector): (f64, Vec<f64>)| {
        let eigenvalue = eigenvalue.max(0.0);
        // An eigenvector's sign is arbitrary, so it is chosen to make the loadings add up to a positive number.
        let length = eigenvalue.sqrt().copysign(vector.iter().sum());
        let mut loadings = vec![None; matrix.len()];
        varying.iter().zip(vector).for_each(|(item, weight)| loadings[*item] = Some(weight * length));
        Component { eigenvalue, explained: eigenvalue / varying.len() as f64, loadings }
    };
    Ok(eigen(correlations).into_iter().map(component).collect())
}

/// The components worth reading: the first, and any other that explains more than a single item does.
pub(super) fn leading(all: &[Component]) -> &[Component] {
    &all[..all.iter().take_while(|one| one.eigenvalue > 1.0 + ROUNDING).count().max(1).min(all.len())]
}

/// The eigenvalues of a symmetric matrix with their unit vectors, largest first, by cyclic Jacobi rotations.
fn eigen(mut matrix: Vec<Vec<f64>>) -> Vec<(f64, Vec<f64>)> {
    let size = matrix.len();
    let mut vectors: Vec<Vec<f64>> = (0..size).map(|row| (0..size).map(|at| f64::from(at == row)).collect()).collect();
    for _ in 0..MOST_SWEEPS {
        let mut settled = true;
        for (p, q) in (0..size).flat_map(|q| (0..q).map(move |p| (p, q))) {
            if matrix[p][q].abs() < 1e-13 {
                continue;
            }
            settled = false;
            // The smaller of the two angles that bring this element to zero.
            let (sin, cos) = ((2.0 * matrix[p][q] / (matrix[q][q] - matrix[p][p])).atan() / 2.0).sin_cos();
            let turn = |a: f64, b: f64| (cos * a - sin * b, sin * a + cos * b);
            for row in &mut matrix {
                (row[p], row[q]) = turn(row[p], row[q]);
            }
            for rows in [&mut matrix, &mut vectors] {
                let (before, from) = rows.split_at_mut(q);
                before[p].iter_mut().zip(&mut from[0]).for_each(|(a, b)| (*a, *b) = turn(*a, *b));
            }
        }
        if settled {
            break;
        }
    }
    let mut pairs: Vec<_> = vectors.into_iter().enumerate().map(|(at, vector)| (matrix[at][at], vector)).collect();
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    pairs
}
