//! The scale of a model's numbers.

use crate::network::Network;

/// Above this, a solver's tolerances cannot tell whole weights apart, so they are scaled and made continuous.
const LARGEST_WHOLE: i64 = 10_000_000;
/// The largest ratio of greatest to least weight at which a solver's proofs are believed.
const TRUSTED_WHOLE: i64 = 200_000;
const TRUSTED_REAL: i64 = 2_000_000;
/// The largest weight of a scaled model.
const SCALED: f64 = 1e3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Units {
    /// Steps of the network to one unit of the model.
    pub(super) steps: f64,
    /// The size of a step, in the graph's values.
    step: f64,
    pub(super) whole: bool,
    pub(super) trusted: bool,
    /// The largest useful weight, in steps.
    pub(super) max_weight: i64,
}

impl Units {
    pub(super) fn new(network: &Network, step: f64) -> Units {
        let max_weight = network.max_weight();
        let whole = !network.is_real() && max_weight <= LARGEST_WHOLE;
        let trusted = max_weight / network.min_weight <= if network.is_real() { TRUSTED_REAL } else { TRUSTED_WHOLE };
        // A power of ten keeps exported models readable.
        let steps = if whole { 1.0 } else { 10f64.powf((max_weight as f64 / SCALED).log10().ceil()) };
        Units { steps, step, whole, trusted, max_weight }
    }

    pub(super) fn of(&self, steps: i64) -> f64 {
        steps as f64 / self.steps
    }

    pub(super) fn of_value(&self, value: f64) -> f64 {
        value / self.step / self.steps
    }
}
