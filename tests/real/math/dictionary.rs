//! A system of equations in the dictionary form of the simplex method.

use super::Rational;

/// `variable` = `constant` + the sum of each factor times the non-basic variable of its column.
pub struct Equation {
    pub variable: usize,
    pub constant: Rational,
    pub factors: Vec<Rational>,
}

pub struct Dictionary {
    pub rows: Vec<Equation>,
    /// The non-basic variables, which are 0.
    pub columns: Vec<usize>,
}

impl Dictionary {
    /// Solves a row for the variable of a column, and substitutes that in the other rows.
    pub fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = self.rows.remove(row);
        std::mem::swap(&mut solved.variable, &mut self.columns[column]);
        let divisor = -std::mem::replace(&mut solved.factors[column], Rational::NEG_ONE);
        solved.constant /= &divisor;
        let filled: Vec<usize> = (0..self.columns.len()).filter(|&at| !solved.factors[at].is_zero()).collect();
        for &at in &filled {
            solved.factors[at] /= &divisor;
        }
        for other in self.rows.iter_mut().filter(|other| !other.factors[column].is_zero()) {
            let factor = std::mem::take(&mut other.factors[column]);
            other.constant += &factor * &solved.constant;
            for &at in &filled {
                other.factors[at] += &factor * &solved.factors[at];
            }
        }
        self.rows.insert(row, solved);
    }

    pub fn column_of(&self, variable: usize) -> Option<usize> {
        self.columns.iter().position(|&other| other == variable)
    }

    pub fn value(&self, variable: usize) -> Rational {
        let row = self.rows.iter().find(|row| row.variable == variable);
        row.map_or(Rational::ZERO, |row| row.constant.clone())
    }
}
