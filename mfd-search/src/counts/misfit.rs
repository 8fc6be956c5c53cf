//! What it costs that a segment's load is not its depth.
//!
//! Depths fall towards a genome's ends, and double where those meet. No count is that far from its mean by chance, so
//! under the deviance, a few such segments would be worth a strain of their own. This cost grows as the deviance does at
//! first, and then only as its logarithm, as under Student's distribution.

use super::deviance::NOTHING;
use super::evidence::{Count, Counts};
use crate::heuristics::local::{Bend, Loss};

/// The deviance at which the cost turns from one to the other is the first number, and the second divided by the number
/// of segments. Among few segments, there are few to be outvoted by.
const KNEE: f64 = 3.0;
const KNEE_OF_ONE_SEGMENT: f64 = 100.0;

/// How the cost of one count follows from its deviance.
#[derive(Clone, Copy)]
pub(super) struct Tempering {
    knee: f64,
}

impl Tempering {
    pub(super) fn among(segments: usize) -> Tempering {
        Tempering { knee: KNEE + KNEE_OF_ONE_SEGMENT / segments.max(1) as f64 }
    }

    pub(super) fn cost(self, deviance: f64) -> f64 {
        self.knee * (1.0 + deviance / self.knee).ln()
    }

    fn slope(self, deviance: f64) -> f64 {
        self.knee / (self.knee + deviance)
    }
}

pub(super) struct Misfit<'a> {
    pub(super) counts: &'a Counts,
    pub(super) tempering: Tempering,
    pub(super) dispersion: f64,
}

impl Misfit<'_> {
    fn variance(&self, mean: f64) -> f64 {
        mean * (1.0 + self.dispersion * mean)
    }

    /// Pearson's square, with the variance a third of the way to the count, agrees with it to the third order.
    fn deviance(&self, count: &Count, mean: f64) -> f64 {
        let seen = count.nearest_to(mean);
        if seen == mean { 0.0 } else { (seen - mean).powi(2) / self.variance((2.0 * mean + seen) * (1.0 / 3.0)) }
    }
}

impl Loss for Misfit<'_> {
    fn value(&self, stretch: usize, load: f64) -> f64 {
        let is_unused = load < NOTHING * self.counts.least_weight;
        let of_count = |count: &Count| {
            let mean = if is_unused { count.low.min(self.counts.backgrounds[stretch]) } else { load };
            count.exposure * self.tempering.cost(self.deviance(count, mean))
        };
        self.counts.by_stretch[stretch].iter().map(of_count).sum()
    }

    /// That of the deviance, with less worth for a count that is far off.
    fn bend(&self, stretch: usize, load: f64) -> Bend {
        let mean = load.max(self.counts.least_weight);
        let mut total = Bend::default();
        for count in &self.counts.by_stretch[stretch] {
            let precision =
                2.0 * count.exposure * self.tempering.slope(self.deviance(count, mean)) / self.variance(mean);
            total.slope += precision * (mean - count.nearest_to(mean));
            total.curvature += precision;
        }
        total
    }

    fn ideal_load(&self, stretch: usize) -> Option<f64> {
        self.counts.by_stretch[stretch].first().map(|count| count.low.midpoint(count.high))
    }
}
