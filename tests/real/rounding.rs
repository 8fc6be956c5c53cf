//! The interval that a rounded number stands for.

use mfd::Number;

use super::math::{Digits, Rational, exact, power_of_ten};

/// From this many significant digits on, a float's digits may be dust, and another rule applies.
const FLOAT_DIGITS: i32 = 15;

/// Fractions of one digit are no sign that whole numbers have fewer digits than this.
const FEWEST_ASSUMED_DIGITS: i32 = 3;

/// The most decimals and the most significant digits that any of a graph's numbers shows.
pub struct Precision {
    decimals: i32,
    significant: i32,
}

impl Precision {
    pub fn of(numbers: &[Number]) -> Precision {
        let digits = || numbers.iter().map(|&number| Digits::of(number));
        let decimals = digits().map(|digits| digits.decimals()).max().unwrap_or(0);
        let mut significant = digits().map(|digits| digits.significant()).max().unwrap_or(0);
        if digits().all(|digits| digits.decimals() == 0 || digits.significant() == 1) {
            significant = significant.max(FEWEST_ASSUMED_DIGITS);
        }
        assert!(significant < FLOAT_DIGITS, "the brute force knows only short decimals");
        Precision { decimals, significant }
    }

    /// How far above a number those lie that round to it.
    pub fn margin(&self, number: Number) -> Rational {
        self.half_unit(Digits::of(number).magnitude())
    }

    /// The same below it. Under a power of ten, the digits reach one place further.
    pub fn margin_below(&self, number: Number) -> Rational {
        let magnitude = Digits::of(number).magnitude();
        self.half_unit(magnitude.map(|power| if exact(number) == power_of_ten(power) { power - 1 } else { power }))
    }

    fn half_unit(&self, magnitude: Option<i32>) -> Rational {
        let last_digit = match magnitude {
            Some(magnitude) => (magnitude - self.significant + 1).max(-self.decimals),
            None => -self.decimals,
        };
        power_of_ten(last_digit) / Rational::from(2)
    }
}
