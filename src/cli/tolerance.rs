//! The argument of `--tolerance`.

use std::str::FromStr;

/// A tolerance, as it was written.
#[derive(Clone, Copy, Debug)]
pub(super) enum Tolerance {
    /// `0.1`
    Bare(f64),
    /// `10%`, as the fraction that it stands for.
    Percent(f64),
}

impl Tolerance {
    pub(super) fn fraction(self) -> f64 {
        match self {
            Tolerance::Bare(fraction) | Tolerance::Percent(fraction) => fraction,
        }
    }

    /// From 1 on, every value may be 0, so no paths at all will do. A percentage was more likely meant.
    pub(super) fn warning(self) -> Option<String> {
        match self {
            Tolerance::Bare(number) if number >= 1.0 && number.is_finite() => Some(format!(
                "a tolerance of {number} lets every value be 0, as it is a fraction; for {number}%, write {} or {number}%",
                hundredth(number)
            )),
            _ => None,
        }
    }
}

/// Moves the decimal point, as dividing would make 0.006999999999999999 of 0.7.
fn hundredth(number: f64) -> f64 {
    format!("{number}e-2").parse().unwrap_or(number)
}

impl FromStr for Tolerance {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Tolerance, Self::Err> {
        let tolerance = match text.strip_suffix('%') {
            Some(percent) => percent.trim_end().parse().map(hundredth).map(Tolerance::Percent),
            None => text.parse().map(Tolerance::Bare),
        };
        tolerance.map_err(|_| "give a fraction such as 0.1, or a percentage such as 10%")
    }
}
