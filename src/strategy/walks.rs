//! What is refused on walks, and what the user is warned of.

use mfd_core::network::MAX_STEPS;
use mfd_core::{
    Cause, Coverage, Infeasibility, Naming, Path, PathCount, Problem, Refusal, RouteKind, Rules, Setting, SubpathOrder,
};

use super::diagnosis::{place_of, stranded_target};
use crate::options::Options;

/// A walk gets a warning if it has so many steps, and so many times as many as any other.
const SUSPECT_STEPS: usize = 100;
const SUSPECT_RATIO: usize = 10;
/// A walk with no other beside it gets one from this many on.
const SUSPECT_STEPS_ALONE: usize = MAX_STEPS as usize / 10;

/// What has no meaning on the problem's walks, if it has any.
pub(crate) fn refusal(problem: &Problem, options: &Options) -> Option<Refusal> {
    let extensions = &options.extensions;
    let rules = problem.rules();
    if problem.graph().has_both_strands()
        && let Some(setting) = at_odds_with_both_strands(rules, options)
    {
        return Some(Refusal::BothStrands(setting));
    }
    if problem.network().has_walks() && extensions.encoding.is_some() && extensions.walk_encoding.is_none() {
        return Some(Refusal::PathEncoding);
    }
    if !problem.has_cycles() {
        return None;
    }
    if extensions.variants.iter().any(|variant| !variant.takes_walks()) {
        return Some(Refusal::Variant);
    }
    if extensions.linearization.as_ref().is_some_and(|linearization| !linearization.takes_walks()) {
        return Some(Refusal::Linearization);
    }
    if rules.noisy.is_some() && rules.routes == RouteKind::PathsAndCycles {
        return Some(Refusal::NoisyCycles);
    }
    if rules.subpath_order == SubpathOrder::AsSets || problem.graph().subpaths().is_empty() {
        return None;
    }
    match rules.coverage {
        Coverage::Edges(_) => Some(Refusal::Coverage(Setting::named("subpath_coverage"))),
        Coverage::Length(_) => Some(Refusal::Coverage(Setting::named("subpath_length_coverage"))),
        _ => None,
    }
}

/// Only the search for the fewest walks, and that for noisy depths, know that two strands are one segment.
fn at_odds_with_both_strands(rules: &Rules, options: &Options) -> Option<Setting> {
    let at_odds = [
        (rules.minimize.is_some(), Setting::named("minimize")),
        (rules.max_edge_error.is_some(), Setting::named("max_edge_error")),
        (rules.max_total_error.is_some(), Setting::named("max_total_error")),
        (matches!(rules.paths, PathCount::Exactly(_)), Setting::named("paths")),
        (rules.routes != RouteKind::Walks, Setting::named("routes")),
    ];
    let of_rules = at_odds.into_iter().find(|(is_given, _)| *is_given).map(|(_, setting)| setting);
    of_rules.or_else(|| options.beyond_one_search())
}

/// The fewest walks can have a light one that takes all that the others leave on the cycles.
pub(super) fn long_walk_warning(problem: &Problem, paths: &[Path], name: Naming) -> Option<String> {
    if !problem.has_cycles() || problem.rules().max_length.is_some() {
        return None;
    }
    let longest = (0..paths.len()).max_by_key(|&at| paths[at].edges.len())?;
    let steps = paths[longest].edges.len();
    let others = (0..paths.len()).filter(|&at| at != longest);
    let beside = match others.map(|at| paths[at].edges.len()).max() {
        Some(next) if steps >= SUSPECT_STEPS.max(SUSPECT_RATIO * next) => {
            format!(", and no other has more than {next}")
        }
        None if steps >= SUSPECT_STEPS_ALONE => String::new(),
        _ => return None,
    };
    (steps > problem.graph().edges().len()).then(|| {
        format!(
            "the walk of weight {} has {steps} steps{beside}; if it cannot be that long, set {}",
            paths[longest].weight,
            name(Setting::named("max_length"))
        )
    })
}

/// Where errors are allowed, counts on a cycle that no walk can reach are left unexplained, however high they are.
pub(super) fn stranded_counts(problem: &Problem, naming: Naming) -> Option<String> {
    if !problem.has_cycles() {
        return None;
    }
    let arc = stranded_target(problem.network())?;
    Some(format!(
        "some counts are left out: {}",
        Cause::Infeasible(Infeasibility::Unreachable(place_of(problem, arc))).describe(naming)
    ))
}
