//! The dual simplex method, with Bland's least-index rule against cycling.
//!
//! No cost is negative, so the point 0 is dual feasible and there is no first phase.

use super::dictionary::{Dictionary, Equation};
use super::{Program, Rational};

/// A point of least linear cost, or None if no point meets the rows.
pub fn solve(program: &Program) -> Option<Vec<Rational>> {
    let mut dictionary = first_dictionary(program);
    let cost_row = program.rows.len();
    loop {
        let Dictionary { rows, columns } = &dictionary;
        let violated = (0..cost_row).filter(|&row| rows[row].constant < Rational::ZERO);
        let Some(row) = violated.min_by_key(|&row| rows[row].variable) else {
            return Some((0..program.costs.len()).map(|variable| dictionary.value(variable)).collect());
        };
        let helpful = (0..columns.len()).filter(|&column| rows[row].factors[column] > Rational::ZERO);
        let price = |column: usize| &rows[cost_row].factors[column] / &rows[row].factors[column];
        let column = helpful.min_by_key(|&column| (price(column), columns[column]))?;
        dictionary.pivot(row, column);
    }
}

/// An equation for the surplus of each row, and a last one for the cost.
fn first_dictionary(program: &Program) -> Dictionary {
    let variables = program.costs.len();
    let mut rows = Vec::new();
    for row in &program.rows {
        let mut factors = vec![Rational::ZERO; variables];
        for (variable, factor) in &row.terms {
            factors[*variable] += factor;
        }
        rows.push(Equation { variable: variables + rows.len(), constant: -&row.least, factors });
    }
    let factors = program.costs.iter().map(|cost| cost.linear.clone()).collect();
    rows.push(Equation { variable: variables + rows.len(), constant: Rational::ZERO, factors });
    Dictionary { rows, columns: (0..variables).collect() }
}
