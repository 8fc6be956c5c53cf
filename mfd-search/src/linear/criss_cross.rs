//! Convex quadratic programs, by the criss-cross method of Klafszky and Terlaky.
//!
//! A point is optimal exactly if it solves a linear complementarity problem: w = M·z + q with w, z ≥ 0, and one of
//! each pair zero. Here z is the columns, less their lows, and then a multiplier for each limit. M is positive
//! semidefinite, so the least-index rule ends.

use dashu_int::IBig;

use super::tableau::Tableau;
use super::{Point, Program, Solved, Terms};
use crate::Budget;

/// For this many pivots for each pair, the most negative row goes first. That is faster, but could cycle.
const GREEDY_PIVOTS: usize = 2;

pub(super) fn solve(program: &Program, budget: &mut Budget) -> Solved {
    let Some(mut tableau) = optimality_conditions(program) else { return Solved::Undecided };
    // The last column is q. Row i and column i always hold the two variables of pair i.
    let pairs = tableau.rows.len();
    let mut z_is_basic = vec![false; pairs];
    let mut greedy_pivots = GREEDY_PIVOTS * pairs;
    while budget.spend(tableau.work()) {
        let rows = &tableau.rows;
        let mut negative = (0..pairs).filter(|&pair| rows[pair][pairs] < IBig::ZERO);
        let first = if greedy_pivots > 0 { negative.min_by_key(|&pair| &rows[pair][pairs]) } else { negative.next() };
        greedy_pivots = greedy_pivots.saturating_sub(1);
        let Some(first) = first else { return Solved::Optimal(point(program, &tableau, &z_is_basic)) };
        if !rows[first][first].is_zero() {
            tableau.pivot(first, first);
            z_is_basic[first] ^= true;
            continue;
        }
        let Some(second) = (0..pairs).find(|&pair| rows[first][pair] > IBig::ZERO) else {
            return Solved::Infeasible(Vec::new());
        };
        if second > first && !rows[second][second].is_zero() {
            tableau.pivot(second, second);
        } else {
            exchange(&mut tableau, first, second);
            z_is_basic[first] ^= true;
        }
        z_is_basic[second] ^= true;
    }
    Solved::Undecided
}

/// Swaps the variables of two pairs at once.
fn exchange(tableau: &mut Tableau, first: usize, second: usize) {
    tableau.pivot(first, second);
    tableau.pivot(second, first);
    tableau.rows.swap(first, second);
    for row in &mut tableau.rows {
        row.swap(first, second);
    }
}

/// Every limit but the lows of the columns, as terms that are at least a constant.
fn limits(program: &Program) -> Vec<(Terms, i128)> {
    let mut limits = Vec::new();
    for (at, column) in program.columns.iter().enumerate() {
        if let Some(high) = column.high {
            limits.push((vec![(at, -1)], -high));
        }
    }
    for (terms, range) in &program.rows {
        if let Some(low) = range.low {
            limits.push((terms.clone(), low));
        }
        if let Some(high) = range.high {
            limits.push((terms.iter().map(|&(column, factor)| (column, -factor)).collect(), -high));
        }
    }
    limits
}

/// M, with q as a last column. The rows are the slopes along the columns, and then the room in each limit.
fn optimality_conditions(program: &Program) -> Option<Tableau> {
    let limits = limits(program);
    let columns = program.columns.len();
    let pairs = columns + limits.len();
    let mut tableau = Tableau::new(pairs, pairs + 1)?;
    let rows = &mut tableau.rows;
    let at_lows = |terms: &Terms| -> IBig {
        terms.iter().map(|&(column, factor)| IBig::from(factor) * program.columns[column].low).sum()
    };
    for (row, column) in rows.iter_mut().zip(&program.columns) {
        row[pairs] = column.cost.into();
    }
    for square in &program.squares {
        let distance = at_lows(&square.terms) - square.target;
        for &(column, factor) in &square.terms {
            let slope = IBig::from(2 * square.weight * factor);
            rows[column][pairs] += &slope * &distance;
            for &(other, other_factor) in &square.terms {
                rows[column][other] += &slope * other_factor;
            }
        }
    }
    for (pair, (terms, least)) in (columns..).zip(&limits) {
        rows[pair][pairs] = at_lows(terms) - *least;
        for &(column, factor) in terms {
            rows[pair][column] += factor;
            rows[column][pair] -= factor;
        }
    }
    Some(tableau)
}

fn point(program: &Program, tableau: &Tableau, z_is_basic: &[bool]) -> Point {
    let mut numerators = Vec::new();
    for (at, column) in program.columns.iter().enumerate() {
        let low = &tableau.denominator * column.low;
        numerators.push(if z_is_basic[at] { low + &tableau.rows[at][z_is_basic.len()] } else { low });
    }
    Point { numerators, denominator: tableau.denominator.clone() }
}
