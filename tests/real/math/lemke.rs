//! Lemke's complementary pivoting method, with the lexicographic rule against cycling.
//!
//! A point x is least in a convex program with rows A·x ≥ b just if some multipliers y make z = (x, y) and
//! w = (gradient − Aᵀ·y, A·x − b) non-negative, with wᵢ·zᵢ = 0 for each i. Of n such pairs, zᵢ is variable i, wᵢ is
//! variable n + i, and variable 2n is an artificial one that is added to every wᵢ until it can be dropped.

use super::dictionary::{Dictionary, Equation};
use super::{Program, Rational};

/// A point of least cost, or None if no point meets the rows.
pub fn solve(program: &Program) -> Option<Vec<Rational>> {
    let mut dictionary = first_dictionary(program);
    let pairs = dictionary.rows.len();
    if dictionary.rows.iter().any(|row| row.constant < Rational::ZERO) {
        let artificial = 2 * pairs;
        let mut column = dictionary.column_of(artificial).unwrap();
        let mut candidates: Vec<usize> = (0..pairs).collect();
        loop {
            let row = least_ratio(&dictionary, candidates, column)?;
            let leaving = dictionary.rows[row].variable;
            dictionary.pivot(row, column);
            if leaving == artificial {
                break;
            }
            let partner = if leaving < pairs { leaving + pairs } else { leaving - pairs };
            column = dictionary.column_of(partner).unwrap();
            candidates = (0..pairs).filter(|&row| dictionary.rows[row].factors[column] < Rational::ZERO).collect();
        }
    }
    // One of each pair is non-basic, so this proves the point least.
    assert!(dictionary.rows.iter().all(|row| row.constant >= Rational::ZERO));
    Some((0..program.costs.len()).map(|variable| dictionary.value(variable)).collect())
}

fn first_dictionary(program: &Program) -> Dictionary {
    let variables = program.costs.len();
    let pairs = variables + program.rows.len();
    let mut rows = Vec::new();
    for pair in 0..pairs {
        let mut factors = vec![Rational::ZERO; pairs];
        factors.push(Rational::ONE);
        rows.push(Equation { variable: pairs + pair, constant: Rational::ZERO, factors });
    }
    for (variable, cost) in program.costs.iter().enumerate() {
        rows[variable].constant = cost.linear.clone();
        rows[variable].factors[variable] = Rational::from(2) * &cost.square;
    }
    for (at, row) in program.rows.iter().enumerate() {
        let multiplier = variables + at;
        rows[multiplier].constant = -&row.least;
        for (variable, factor) in &row.terms {
            rows[multiplier].factors[*variable] += factor;
            rows[*variable].factors[multiplier] -= factor;
        }
    }
    Dictionary { rows, columns: (0..pairs).chain([2 * pairs]).collect() }
}

/// The row whose constant is least beside the size of its factor in the column.
///
/// Ties are broken as if the constant of each wᵢ had been raised by εⁱ⁺¹ at the start.
fn least_ratio(dictionary: &Dictionary, mut candidates: Vec<usize>, column: usize) -> Option<usize> {
    let pairs = dictionary.rows.len();
    for power in 0..=pairs {
        if candidates.len() <= 1 {
            break;
        }
        let ratio = |row: usize| {
            let factor = &dictionary.rows[row].factors[column];
            perturbed_constant(dictionary, row, power) / (factor * factor.signum())
        };
        let least = candidates.iter().map(|&row| ratio(row)).min()?;
        candidates.retain(|&row| ratio(row) == least);
    }
    candidates.first().copied()
}

/// The factor of this power of ε in the constant of a row.
fn perturbed_constant(dictionary: &Dictionary, row: usize, power: usize) -> Rational {
    let equation = &dictionary.rows[row];
    if power == 0 {
        return equation.constant.clone();
    }
    let raised = dictionary.rows.len() + power - 1;
    match dictionary.column_of(raised) {
        Some(column) => -&equation.factors[column],
        None if equation.variable == raised => Rational::ONE,
        None => Rational::ZERO,
    }
}
