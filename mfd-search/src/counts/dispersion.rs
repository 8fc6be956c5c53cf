//! The dispersion that a fit's residuals show.

use super::evidence::{Counts, Kind};

/// The standard deviation of the logarithm of the dispersion, among graphs.
const SPREAD_OF_LOG: f64 = 1.5;
/// The dispersions that are tried are the usual one times these powers of √2.
const POWERS: std::ops::RangeInclusive<i32> = -30..=12;

/// The most probable dispersion, if so many paths were fitted and gave these loads.
pub(super) fn estimate(counts: &Counts, loads: &[f64], paths: usize) -> f64 {
    let mut residuals = Vec::new();
    for (on_stretch, &mean) in counts.by_stretch.iter().zip(loads).filter(|&(_, &load)| load > 0.0) {
        for count in on_stretch {
            residuals.push(Residual { mean, square: count.exposure * (count.nearest_to(mean) - mean).powi(2) });
        }
    }
    // Each weight has fitted one residual away.
    let free_share = residuals.len().saturating_sub(paths) as f64 / residuals.len().max(1) as f64;
    let surprise = |dispersion: f64| {
        let of_residual = |residual: &Residual| {
            let variance = residual.mean * (1.0 + dispersion * residual.mean);
            let miss = match counts.kind {
                Kind::Reads => residual.square / variance,
                Kind::Depths(tempering) => tempering.cost(residual.square / variance),
            };
            miss + free_share * variance.ln()
        };
        let of_dispersion = ((dispersion / counts.usual_dispersion).ln() / SPREAD_OF_LOG).powi(2);
        residuals.iter().map(of_residual).sum::<f64>() + of_dispersion
    };
    let candidates = POWERS.map(|power| counts.usual_dispersion * 2f64.sqrt().powi(power));
    let scored = candidates.map(|dispersion| (surprise(dispersion), dispersion));
    scored.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(counts.usual_dispersion, |(_, dispersion)| dispersion)
}

struct Residual {
    mean: f64,
    /// Times its exposure.
    square: f64,
}
