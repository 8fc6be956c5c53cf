//! Convex squares for backends that are linear.

use super::{Column, LinearRow, Program};
use crate::backend::{Limits, Stop};
use crate::ir::Sense;

/// For each squared column, the column that stands for its square.
#[derive(Default)]
pub(super) struct Squares(Vec<(usize, usize)>);

/// The slope and the intercept of a line that meets x² at `at` and is nowhere above it. For a whole x, that is
/// the chord to the next whole number, which is tighter than the tangent.
pub(crate) fn cut(at: f64, integer: bool) -> (f64, f64) {
    if integer { (2.0 * at.round() + 1.0, -at.round() * (at.round() + 1.0)) } else { (2.0 * at, -at * at) }
}

/// Replaces each square with a column that is held up by a first few cuts.
pub(super) fn rewrite(program: &mut Program, limits: &Limits) -> Result<Squares, Stop> {
    let mut squares = Squares::default();
    limits.for_each(std::mem::take(&mut program.squares), |(column, factor)| {
        let Column { ref name, lower, upper, start, .. } = program.columns[column];
        let square = Column::continuous(format!("{name}_squared"), f64::INFINITY, factor);
        program.columns.push(Column { start: start.map(|start| start * start), ..square });
        let pair = (column, program.columns.len() - 1);
        let spread = std::iter::successors(Some(0.0), |at: &f64| Some(at + (at / 3.0).floor().max(1.0)));
        let points = spread.take_while(|&at| at <= 1e3).flat_map(|at| [at, -at - 1.0]);
        points.filter(|at| (lower..=upper).contains(at)).for_each(|at| add_cut(program, pair, at));
        squares.0.push(pair);
    })?;
    Ok(squares)
}

fn add_cut(program: &mut Program, (column, square): (usize, usize), at: f64) {
    let (slope, intercept) = cut(at, program.columns[column].integer);
    if slope != 0.0 {
        let name = format!("{}_cut_{}", program.columns[square].name, program.rows.len());
        program.rows.push(LinearRow::new(name, vec![(square, 1.0), (column, -slope)], Sense::AtLeast, intercept));
    }
}

impl Squares {
    /// Adds a cut for each square that `values` understate, and says whether there was one.
    pub(super) fn refine(&self, program: &mut Program, values: &[f64]) -> bool {
        let rows = program.rows.len();
        for &(column, square) in &self.0 {
            let at = if program.columns[column].integer { values[column].round() } else { values[column] };
            if at * at - values[square] > 1e-6 + 1e-9 * at * at {
                add_cut(program, (column, square), at);
            }
        }
        program.rows.len() > rows
    }
}
