//! The interval that a rounded number stands for.

use mfd::Number;

use super::math::{Digits, Rational, power_of_ten};

/// From this many significant digits on, a float's digits may be dust, and another rule applies.
const FLOAT_DIGITS: i32 = 15;

/// The most decimals and the most significant digits that any of a graph's numbers shows.
pub struct Precision {
    decimals: i32,
    significant: i32,
}

impl Precision {
    pub fn of(numbers: &[Number]) -> Precision {
        let digits = || numbers.iter().map(|&number| Digits::of(number));
        let decimals = digits().map(|digits| digits.decimals()).max().unwrap_or(0);
        let significant = digits().map(|digits| digits.significant()).max().unwrap_or(0);
        assert!(significant < FLOAT_DIGITS, "the brute force knows only short decimals");
        Precision { decimals, significant }
    }

    /// How far rounding may have moved a number.
    pub fn margin(&self, number: Number) -> Rational {
        let last_digit = match Digits::of(number).magnitude() {
            Some(magnitude) => (magnitude - self.significant + 1).max(-self.decimals),
            None => -self.decimals,
        };
        power_of_ten(last_digit) / Rational::from(2)
    }
}
