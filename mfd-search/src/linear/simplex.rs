//! The dual simplex method with bounded variables. No cost is negative, so it can start with every column at its low.

use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::tableau::Tableau;
use super::{Limit, Point, Program, Range, Side, Solved};
use crate::Budget;

/// After this many pivots for each variable, Bland's rule takes over. It is slower, but cannot cycle.
const GREEDY_PIVOTS: usize = 3;

/// The variables are the program's columns, and then its rows.
struct Simplex {
    /// Its last row is the cost.
    tableau: Tableau,
    ranges: Vec<Range>,
    basic: Vec<usize>,
    /// Each other variable, and the limit that it is at.
    nonbasic: Vec<(usize, Side)>,
}

pub(super) fn solve(program: &Program, budget: &mut Budget) -> Solved {
    let Some(mut simplex) = Simplex::new(program) else { return Solved::Undecided };
    let is_empty = |range: &Range| range.low.zip(range.high).is_some_and(|(low, high)| low > high);
    if let Some(variable) = simplex.ranges.iter().position(is_empty) {
        return Solved::Infeasible(vec![simplex.limit(variable, Side::Low), simplex.limit(variable, Side::High)]);
    }
    let mut greedy_pivots = GREEDY_PIVOTS * simplex.ranges.len();
    while budget.spend(simplex.tableau.work()) {
        let values = simplex.basic_values();
        let violations = (0..values.len()).filter_map(|row| simplex.violation(row, &values[row]));
        let leaving = match greedy_pivots {
            0 => violations.min_by_key(|violation| simplex.basic[violation.row]),
            _ => violations.max_by(|a, b| a.amount.cmp(&b.amount)),
        };
        greedy_pivots = greedy_pivots.saturating_sub(1);
        let Some(Violation { row, side, .. }) = leaving else { return Solved::Optimal(simplex.point(values)) };
        let Some(column) = simplex.entering(row, side) else { return Solved::Infeasible(simplex.conflict(row, side)) };
        simplex.tableau.pivot(row, column);
        let leaving = std::mem::replace(&mut simplex.basic[row], simplex.nonbasic[column].0);
        simplex.nonbasic[column] = (leaving, side);
    }
    Solved::Undecided
}

/// A basic variable that is beyond one of its limits.
struct Violation {
    row: usize,
    side: Side,
    amount: IBig,
}

impl Simplex {
    fn new(program: &Program) -> Option<Simplex> {
        let columns = program.columns.len();
        let rows = program.rows.len();
        let mut tableau = Tableau::new(rows + 1, columns)?;
        for (cells, (terms, _)) in tableau.rows.iter_mut().zip(&program.rows) {
            for &(column, factor) in terms {
                cells[column] += factor;
            }
        }
        tableau.rows[rows] = program.columns.iter().map(|column| column.cost.into()).collect();
        let of_columns = program.columns.iter().map(|column| Range { low: Some(column.low), high: column.high });
        Some(Simplex {
            tableau,
            ranges: of_columns.chain(program.rows.iter().map(|row| row.1)).collect(),
            basic: (columns..columns + rows).collect(),
            nonbasic: (0..columns).map(|column| (column, Side::Low)).collect(),
        })
    }

    fn limit(&self, variable: usize, side: Side) -> Limit {
        match variable.checked_sub(self.nonbasic.len()) {
            None => Limit::Column(variable, side),
            Some(row) => Limit::Row(row, side),
        }
    }

    fn nonbasic_value(&self, column: usize) -> IBig {
        let (variable, side) = self.nonbasic[column];
        let range = self.ranges[variable];
        let limit = if side == Side::Low { range.low } else { range.high };
        limit.expect("a variable leaves the basis at a limit that it has").into()
    }

    /// Each times the denominator.
    fn basic_values(&self) -> Vec<IBig> {
        let mut values = vec![IBig::ZERO; self.basic.len()];
        for column in 0..self.nonbasic.len() {
            let value = self.nonbasic_value(column);
            if value.is_zero() {
                continue;
            }
            for (sum, cells) in values.iter_mut().zip(&self.tableau.rows) {
                if !cells[column].is_zero() {
                    *sum += &cells[column] * &value;
                }
            }
        }
        values
    }

    fn violation(&self, row: usize, value: &IBig) -> Option<Violation> {
        let range = self.ranges[self.basic[row]];
        let below = range.low.map(|low| (Side::Low, &self.tableau.denominator * low - value));
        let above = range.high.map(|high| (Side::High, value - &self.tableau.denominator * high));
        let (side, amount) = below.into_iter().chain(above).find(|(_, amount)| *amount > IBig::ZERO)?;
        Some(Violation { row, side, amount })
    }

    /// Which way a column's variable must move to bring a row's back within the limit on `side`. None if it has no
    /// effect on the row.
    fn helpful_direction(&self, row: usize, side: Side, column: usize) -> Option<Side> {
        let cell = &self.tableau.rows[row][column];
        let must_rise = (*cell > IBig::ZERO) == (side == Side::Low);
        (!cell.is_zero()).then_some(if must_rise { Side::High } else { Side::Low })
    }

    /// Of the columns that can help the row, the one that does so at the least cost.
    fn entering(&self, row: usize, side: Side) -> Option<usize> {
        let can_help = |&column: &usize| {
            let (variable, at) = self.nonbasic[column];
            let is_fixed = self.ranges[variable].low == self.ranges[variable].high;
            !is_fixed && self.helpful_direction(row, side, column).is_some_and(|direction| direction != at)
        };
        let cells = &self.tableau.rows[row];
        let costs = &self.tableau.rows[self.basic.len()];
        (0..self.nonbasic.len()).filter(can_help).min_by(|&a, &b| {
            let by_ratio = (&costs[a] * &cells[b]).abs().cmp(&(&costs[b] * &cells[a]).abs());
            by_ratio.then(self.nonbasic[a].0.cmp(&self.nonbasic[b].0))
        })
    }

    /// The limit that the row breaks, and those that keep every column from helping it.
    fn conflict(&self, row: usize, side: Side) -> Vec<Limit> {
        let mut limits = vec![self.limit(self.basic[row], side)];
        for (column, &(variable, _)) in self.nonbasic.iter().enumerate() {
            if let Some(direction) = self.helpful_direction(row, side, column) {
                limits.push(self.limit(variable, direction));
            }
        }
        limits
    }

    fn point(&self, basic_values: Vec<IBig>) -> Point {
        let denominator = self.tableau.denominator.clone();
        let mut numerators = vec![IBig::ZERO; self.ranges.len()];
        for (&variable, value) in self.basic.iter().zip(basic_values) {
            numerators[variable] = value;
        }
        for (column, &(variable, _)) in self.nonbasic.iter().enumerate() {
            numerators[variable] = self.nonbasic_value(column) * &denominator;
        }
        numerators.truncate(self.nonbasic.len());
        Point { numerators, denominator }
    }
}
