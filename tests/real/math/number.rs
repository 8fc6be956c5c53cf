//! Rational numbers, and the decimal that a float stands for.

use mfd::Number;

pub type Rational = dashu_ratio::RBig;

/// The shortest decimal form of a number: `significand`·10^`exponent`, with no zero at the end of the significand.
pub struct Digits {
    significand: i64,
    exponent: i32,
}

impl Digits {
    pub fn of(number: Number) -> Digits {
        // Rust prints the fewest digits that read back as the same number.
        let text = match number {
            Number::Integer(whole) => format!("{whole:e}"),
            real => format!("{:e}", real.to_f64()),
        };
        let (mantissa, exponent) = text.split_once('e').unwrap();
        let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let significand = format!("{before}{after}").parse().unwrap();
        let exponent = exponent.parse::<i32>().unwrap() - after.len() as i32;
        Digits { significand, exponent }
    }

    /// How many digits follow the decimal point.
    pub fn decimals(&self) -> i32 {
        (-self.exponent).max(0)
    }

    /// How many digits are significant. Zero has none.
    pub fn significant(&self) -> i32 {
        self.significand.checked_ilog10().map_or(0, |log| log as i32 + 1)
    }

    /// floor(log10) of the number, unless it is zero.
    pub fn magnitude(&self) -> Option<i32> {
        self.significand.checked_ilog10().map(|log| log as i32 + self.exponent)
    }
}

/// The value of a number's shortest decimal form.
pub fn exact(number: impl Into<Number>) -> Rational {
    let digits = Digits::of(number.into());
    Rational::from(digits.significand) * power_of_ten(digits.exponent)
}

pub fn power_of_ten(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent as isize)
}

pub fn distance(a: &Rational, b: &Rational) -> Rational {
    if a < b { b - a } else { a - b }
}

pub fn sum(terms: impl IntoIterator<Item = Rational>) -> Rational {
    terms.into_iter().fold(Rational::ZERO, |total, term| total + term)
}

pub fn to_f64(number: &Rational) -> f64 {
    number.to_f64().value()
}
