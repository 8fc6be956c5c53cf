//! Exact numbers, and linear and quadratic programs over them.

mod dictionary;
mod lemke;
mod number;
mod program;
mod simplex;

pub use number::{Digits, Rational, distance, exact, power_of_ten, sum, to_f64};
pub use program::{Program, Terms};
