//! A tableau of whole numbers, with Edmonds's fraction-free pivots: every cell stays a determinant of the first.

use dashu_int::IBig;

use super::MAX_CELLS;

/// The work of updating one cell.
const CELL_WORK: usize = 50;

/// Each row says: `denominator` × its basic variable = the sum of each cell × its column's variable.
pub(super) struct Tableau {
    pub(super) rows: Vec<Vec<IBig>>,
    /// Always above 0.
    pub(super) denominator: IBig,
}

impl Tableau {
    /// A tableau of zeros, unless it would be too large.
    pub(super) fn new(rows: usize, columns: usize) -> Option<Tableau> {
        let fits = rows.saturating_mul(columns) <= MAX_CELLS;
        fits.then(|| Tableau { rows: vec![vec![IBig::ZERO; columns]; rows], denominator: IBig::ONE })
    }

    /// The work of one pivot, which grows with the length of the numbers.
    pub(super) fn work(&self) -> usize {
        let words = self.denominator.as_sign_words().1.len();
        CELL_WORK * self.rows.len() * self.rows.first().map_or(1, Vec::len) * words * words
    }

    /// Exchanges a row's variable with a column's. Their cell must not be 0.
    pub(super) fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = std::mem::take(&mut self.rows[row]);
        let pivot = std::mem::replace(&mut solved[column], -&self.denominator);
        let is_negative = pivot < IBig::ZERO;
        if !is_negative {
            for cell in &mut solved {
                *cell = -std::mem::take(cell);
            }
        }
        let denominator = if is_negative { -pivot } else { pivot };
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            if other[column].is_zero() && denominator == self.denominator {
                continue;
            }
            let factor = std::mem::take(&mut other[column]);
            for (cell, solved) in other.iter_mut().zip(&solved) {
                if !cell.is_zero() || !solved.is_zero() {
                    *cell = (&*cell * &denominator + &factor * solved) / &self.denominator;
                }
            }
        }
        self.rows[row] = solved;
        self.denominator = denominator;
    }
}
