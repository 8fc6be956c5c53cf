//! Small linear and convex quadratic programs, solved in exact arithmetic.
//!
//! They decide the weights of given routes, where a floating-point solver would lose 0.1 beside 10^6.

mod criss_cross;
mod simplex;
mod tableau;
#[cfg(test)]
mod tests;

use dashu_int::IBig;

use crate::Budget;

/// A program whose tableau would have more cells than this is not tried.
const MAX_CELLS: usize = 400_000;

/// Pairs of a column and its factor.
pub(crate) type Terms = Vec<(usize, i128)>;

/// The limits of a column or a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) low: Option<i128>,
    pub(crate) high: Option<i128>,
}

impl Range {
    pub(crate) fn at_least(low: impl Into<i128>) -> Range {
        Range { low: Some(low.into()), high: None }
    }

    pub(crate) fn at_most(high: impl Into<i128>) -> Range {
        Range { low: None, high: Some(high.into()) }
    }
}

struct Column {
    low: i128,
    high: Option<i128>,
    cost: i128,
}

/// `weight` × (`terms` − `target`)².
struct Square {
    weight: i128,
    terms: Terms,
    target: i128,
}

/// A sum of costs and squares to minimize. No cost or weight may be negative, so there is always a least value.
#[derive(Default)]
pub(crate) struct Program {
    columns: Vec<Column>,
    rows: Vec<(Terms, Range)>,
    squares: Vec<Square>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Low,
    High,
}

/// One limit of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Column(usize, Side),
    Row(usize, Side),
}

#[derive(Debug)]
pub(crate) enum Solved {
    Optimal(Point),
    /// For a linear program, these limits cannot hold together. A quadratic one names none.
    Infeasible(Vec<Limit>),
    /// The program is too large, or the budget ran out.
    Undecided,
}

/// A value for each column, as fractions over one denominator.
#[derive(Debug)]
pub(crate) struct Point {
    numerators: Vec<IBig>,
    denominator: IBig,
}

impl Point {
    pub(crate) fn is_zero(&self, column: usize) -> bool {
        self.numerators[column].is_zero()
    }

    /// The whole number nearest to a column's value, which must not be negative.
    pub(crate) fn nearest(&self, column: usize) -> i128 {
        saturate((2 * &self.numerators[column] + &self.denominator) / (2 * &self.denominator))
    }

    /// The value of a sum, times the denominator.
    fn sum(&self, terms: &Terms) -> IBig {
        terms.iter().map(|&(column, factor)| &self.numerators[column] * factor).sum()
    }
}

fn saturate(number: IBig) -> i128 {
    i128::try_from(number).unwrap_or(i128::MAX)
}

impl Program {
    pub(crate) fn column(&mut self, low: impl Into<i128>, high: Option<i128>, cost: i128) -> usize {
        self.columns.push(Column { low: low.into(), high, cost });
        self.columns.len() - 1
    }

    pub(crate) fn row(&mut self, terms: Terms, range: Range) {
        self.rows.push((terms, range));
    }

    pub(crate) fn square(&mut self, weight: i128, terms: Terms, target: i128) {
        self.squares.push(Square { weight, terms, target });
    }

    pub(crate) fn solve(&self, budget: &mut Budget) -> Solved {
        if self.squares.is_empty() { simplex::solve(self, budget) } else { criss_cross::solve(self, budget) }
    }

    /// The objective at a point, rounded down, or `i128::MAX` if it is more.
    pub(crate) fn objective(&self, point: &Point) -> i128 {
        let denominator = &point.denominator;
        let costs = self.columns.iter().zip(&point.numerators).map(|(column, numerator)| numerator * column.cost);
        let mut total: IBig = costs.sum::<IBig>() * denominator;
        for square in &self.squares {
            let distance = point.sum(&square.terms) - denominator * square.target;
            total += &distance * &distance * square.weight;
        }
        saturate(total / (denominator * denominator))
    }
}
