//! Every engine counts in whole steps. For integer weights a step is 1; for real ones, a small power of ten.

use crate::{Graph, Measure, Number, Rules, Value, Weights};

/// Parts to a step. Tolerances and fractional values are exact to nine decimals.
pub(crate) const PARTS: i128 = 1_000_000_000;
/// Parts to an error weight of 1.
pub(crate) const WEIGHT_PARTS: i128 = 1_000_000;

const DEFAULT_MIN_WEIGHT: f64 = 1e-6;
pub(crate) const LEAST_MIN_WEIGHT: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    /// A step is 10 to this power. None for integer weights.
    exponent: Option<i32>,
    /// The least weight, in steps.
    pub(crate) min_weight: i64,
    /// How many steps a load may be off and still count as right.
    pub(crate) allowance: i64,
    tolerance: i128,
}

impl Grid {
    pub(crate) fn new(graph: &Graph, rules: &Rules) -> Grid {
        let values = || graph.measures().filter_map(|measure| measure.value);
        let tolerance = (rules.tolerance * PARTS as f64).round() as i128;
        let whole = |value: Value| value.low.is_whole() && value.high.is_whole();
        if rules.weights == Weights::Integer || (rules.weights == Weights::Auto && values().all(whole)) {
            return Grid { exponent: None, min_weight: 1, allowance: 0, tolerance };
        }
        let positive = || values().map(|value| value.high.to_f64()).filter(|&high| high > 0.0);
        let largest = positive().reduce(f64::max).unwrap_or(1.0);
        let default = (positive().fold(largest, f64::min) / largest).clamp(LEAST_MIN_WEIGHT, DEFAULT_MIN_WEIGHT);
        let min_weight = largest * rules.min_weight.unwrap_or(default);
        let allowance = (min_weight / 1e3).clamp(largest * 1e-13, largest * 1e-9);
        // Far finer than the allowance, but no finer than a float can tell.
        let exponent = (allowance / 1e4).log10().floor().max((largest / 1e15).log10().ceil()) as i32;
        let steps = |amount: f64| (amount * 10f64.powi(-exponent)).round() as i64;
        Grid { exponent: Some(exponent), min_weight: steps(min_weight), allowance: steps(allowance), tolerance }
    }

    pub(crate) fn is_real(&self) -> bool {
        self.exponent.is_some()
    }

    /// The size of a step.
    pub(crate) fn step(&self) -> f64 {
        10f64.powi(self.exponent.unwrap_or(0))
    }

    /// An amount in parts of a step. Absurd amounts are capped where sums of them still fit.
    pub(crate) fn parts(&self, amount: Number) -> i128 {
        const CAP: f64 = 1e19;
        match (self.exponent, amount) {
            (None, Number::Integer(whole)) => i128::from(whole) * PARTS,
            (None, Number::Real(real)) => real.min(CAP) as i128 * PARTS + (real.fract() * PARTS as f64).round() as i128,
            (Some(exponent), _) => (amount.to_f64() * 10f64.powi(-exponent)).min(CAP).round() as i128 * PARTS,
        }
    }

    /// The loads with no error, in parts of a step.
    pub(crate) fn band(&self, value: Value) -> (i128, i128) {
        let (low, high) = (self.parts(value.low), self.parts(value.high));
        if self.tolerance == 0 {
            return (low, high);
        }
        let margin = |amount: i128| amount / PARTS * self.tolerance + amount % PARTS * self.tolerance / PARTS;
        let on_grid = |amount: i128| if self.is_real() { amount / PARTS * PARTS } else { amount };
        (on_grid(low - margin(low)).max(0), on_grid(high + margin(high)))
    }

    /// The amount that is this many steps.
    pub(crate) fn number(&self, steps: i64) -> Number {
        match self.exponent {
            None => Number::Integer(steps),
            // Read as a decimal, so that 37 hundredths print as 0.37.
            Some(exponent) => format!("{steps}e{exponent}").parse().unwrap_or(steps as f64 * self.step()).into(),
        }
    }
}

/// The value and the error weight, in [`WEIGHT_PARTS`], of a measure that counts.
pub(crate) fn counted(measure: &Measure) -> Option<(Value, i128)> {
    let weight = match measure.error_weight {
        1.0 => WEIGHT_PARTS,
        weight => i128::from((weight * WEIGHT_PARTS as f64).round() as i64),
    };
    measure.value.filter(|_| weight > 0).map(|value| (value, weight))
}
