//! The deviance of the negative binomial distribution: twice the log-likelihood that a mean loses against the count.
//!
//! Far above the count, that bends downwards. From there it is continued as a straight line, and likewise below the
//! least weight, where no load can be. So the loss is convex, but for its own value at a load of 0.

use super::evidence::{Count, Counts};
use crate::heuristics::local::{Bend, Loss};

/// The deviance at this dispersion is Poisson's to many digits, and it can still be divided by.
const LEAST_DISPERSION: f64 = 1e-30;

/// What rounding can leave of no load, as a share of the least weight.
pub(super) const NOTHING: f64 = 1e-3;

pub(super) struct Deviance {
    dispersion: f64,
    least_weight: f64,
    stretches: Vec<Stretch>,
}

struct Stretch {
    /// Its plain counts as one, and then each interval.
    terms: Vec<Term>,
    /// The loss if no path takes it.
    unused: f64,
}

struct Term {
    count: Count,
    /// The mean above which it is a straight line.
    straight_from: f64,
}

impl Deviance {
    pub(super) fn new(counts: &Counts, dispersion: f64) -> Deviance {
        let dispersion = dispersion.max(LEAST_DISPERSION);
        let least_weight = counts.least_weight;
        let term = |count: Count| {
            let inflection = count.high + (count.high * (count.high + 1.0 / dispersion)).sqrt();
            Term { count, straight_from: inflection.max(least_weight) }
        };
        let stretch = |(on_it, &background): (&Vec<Count>, &f64)| {
            let terms: Vec<Term> = pooled(on_it).into_iter().map(term).collect();
            let beyond_background = terms.iter().filter(|term| term.count.low > background);
            let mut unused = beyond_background.map(|term| curve(&term.count, background, dispersion)).sum();
            if terms.iter().any(|term| term.count.low > background) {
                unused += counts.stray_cost;
            }
            Stretch { terms, unused }
        };
        Deviance {
            dispersion,
            least_weight,
            stretches: counts.by_stretch.iter().zip(&counts.backgrounds).map(stretch).collect(),
        }
    }

    /// The value of the convex loss, which at a load of 0 is not [`Loss::value`].
    pub(super) fn convex_value(&self, stretch: usize, load: f64) -> f64 {
        let value = |term: &Term| {
            let mean = load.clamp(self.least_weight, term.straight_from);
            let on_curve = curve(&term.count, mean, self.dispersion);
            if mean == load { on_curve } else { on_curve + self.bend_of(term, mean).slope * (load - mean) }
        };
        self.stretches[stretch].terms.iter().map(value).sum()
    }

    /// The curvature is Fisher's, which unlike the true one leads from any mean straight to the count.
    fn bend_of(&self, term: &Term, load: f64) -> Bend {
        let mean = load.clamp(self.least_weight, term.straight_from);
        let precision = 2.0 * term.count.exposure / (mean * (1.0 + self.dispersion * mean));
        let seen = term.count.nearest_to(mean);
        let slope = precision * (mean - seen);
        let curvature = if load > mean && slope > 0.0 { slope / (load - seen) } else { precision };
        Bend { slope, curvature }
    }
}

impl Loss for Deviance {
    fn value(&self, stretch: usize, load: f64) -> f64 {
        if load < NOTHING * self.least_weight {
            self.stretches[stretch].unused
        } else {
            self.convex_value(stretch, load)
        }
    }

    /// Pearson's square, with the variance a third of the way to the count, agrees with the deviance to the third order.
    fn rough_value(&self, stretch: usize, load: f64) -> f64 {
        let Stretch { terms, unused } = &self.stretches[stretch];
        if load < NOTHING * self.least_weight {
            return *unused;
        }
        let value = |term: &Term| {
            let seen = term.count.nearest_to(load);
            let between = (2.0 * load + seen) * (1.0 / 3.0);
            term.count.exposure * (seen - load).powi(2) / (between * (1.0 + self.dispersion * between))
        };
        terms.iter().map(value).sum()
    }

    fn bend(&self, stretch: usize, load: f64) -> Bend {
        let mut total = Bend::default();
        for term in &self.stretches[stretch].terms {
            let bend = self.bend_of(term, load);
            total.slope += bend.slope;
            total.curvature += bend.curvature;
        }
        total
    }

    fn ideal_load(&self, stretch: usize) -> Option<f64> {
        self.stretches[stretch].terms.first().map(|term| term.count.low.midpoint(term.count.high))
    }
}

/// The terms are grouped so that neither is large where they nearly cancel.
fn curve(count: &Count, mean: f64, dispersion: f64) -> f64 {
    let seen = count.nearest_to(mean);
    let miss = seen - mean;
    let of_count = seen * (miss / (mean * (1.0 + dispersion * seen))).max(f64::EPSILON - 1.0).ln_1p();
    let of_dispersion = (dispersion * miss / (1.0 + dispersion * mean)).ln_1p() / dispersion;
    2.0 * count.exposure * (of_count - of_dispersion).max(0.0)
}

/// Counts with one mean have the likelihood of their weighted average, but for a constant.
fn pooled(counts: &[Count]) -> Vec<Count> {
    let (plain, mut pooled): (Vec<Count>, Vec<Count>) = counts.iter().partition(|count| count.low == count.high);
    if !plain.is_empty() {
        let exposure: f64 = plain.iter().map(|count| count.exposure).sum();
        let average = plain.iter().map(|count| count.exposure * count.low).sum::<f64>() / exposure;
        pooled.insert(0, Count { low: average, high: average, exposure });
    }
    pooled
}
