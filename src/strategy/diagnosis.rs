//! Why a run ended without an optimum, in the user's terms.

use mfd_core::network::{Arc, Network, SubpathConstraint};
use mfd_core::{Cause, Deadline, Infeasibility, Number, Obstacle, PathCount, Problem, RouteKind, Setting};
use mfd_search::walks::{unreachable_arc, unreachable_arcs};
use mfd_search::{Budget, Failure, Norm, nearest_flows, worst_imbalance};

use super::bounds::Goal;
use super::context::{Context, Contributor};
use super::evidence::LowerBound;

/// The work that it is worth to tell whether the values alone are to blame.
const WORK_TO_BLAME: u64 = 10_000_000;

/// What stood in the way of a proof.
pub(super) fn obstacle(context: &Context) -> Obstacle {
    if context.options.interrupt.is_tripped() {
        return Obstacle::Interrupted;
    }
    match context.obstacle() {
        Some(obstacle) if obstacle.is_backend_failure() => obstacle.clone(),
        Some(obstacle @ (Obstacle::Overflow | Obstacle::WalkTooLong)) => obstacle.clone(),
        Some(obstacle) if !context.deadline.expired() => obstacle.clone(),
        None if !context.deadline.expired() => context.imprecision(),
        _ => match context.last_contributor {
            Contributor::Backend { small_models_only: true, .. } => Obstacle::TimeLimitOnSmallBackend,
            _ => Obstacle::TimeLimit,
        },
    }
}

/// Why no decomposition meets the goal, which `lower` rules out.
pub(super) fn infeasibility(context: &Context, lower: LowerBound, goal: Goal) -> Infeasibility {
    let problem = context.problem;
    let is_balanced = || worst_imbalance(problem.network()).is_none();
    if matches!(problem.rules().paths, PathCount::Exactly(_)) && is_balanced() {
        Infeasibility::NotExactly(goal.most())
    } else if lower.paths().is_some() {
        Infeasibility::NotAtMost(goal.most())
    } else if context.has_variants() && is_balanced() {
        Infeasibility::Variants
    } else {
        blame_the_rules(problem)
    }
}

/// Why there is no flow.
pub(crate) fn cause_of_failure(problem: &Problem, failure: Failure) -> Cause {
    match failure {
        Failure::Stopped => Cause::Failed(Obstacle::TimeLimit),
        Failure::Overflow => Cause::Failed(Obstacle::Overflow),
        Failure::Infeasible => Cause::Infeasible(blame_the_rules(problem)),
    }
}

fn blame_the_rules(problem: &Problem) -> Infeasibility {
    let network = problem.network();
    let has_no_load = |arc: &Arc| arc.min > arc.max || (network.is_required(arc) && !network.is_usable(arc));
    if let Some(arc) = network.arcs.iter().position(has_no_load) {
        let place = place_of(problem, arc);
        return if network.is_real() { Infeasibility::BelowLeastWeight(place) } else { Infeasibility::NotWhole(place) };
    }
    if let Some(not_conserved) = not_conserved(problem) {
        return not_conserved;
    }
    if network.has_walks()
        && let Some(infeasibility) = blame_the_walks(problem)
    {
        return infeasibility;
    }
    let has_least_weight = network.is_real() && problem.rules().min_weight.is_some();
    let has_subpaths = !problem.graph().subpaths().is_empty();
    if !(has_least_weight || has_subpaths) || !may_have_flow(network) {
        Infeasibility::NoFlow
    } else if has_least_weight {
        Infeasibility::LeastWeight(problem.min_weight())
    } else {
        Infeasibility::Subpaths
    }
}

/// Why no flow is a sum of walks. Where several rules could be the reason, it names them all.
fn blame_the_walks(problem: &Problem) -> Option<Infeasibility> {
    let network = problem.network();
    let rules = network.walk_rules();
    // Under the path error, a value above 0 needs the slack of some walk.
    let needing_slack = if network.errors.has_slacks() { stranded_target(network) } else { None };
    if let Some(arc) = unreachable_arc(network).or(needing_slack) {
        return Some(Infeasibility::Unreachable(place_of(problem, arc)));
    }
    if !may_have_flow(network) {
        return None;
    }
    let mut suspects = Vec::new();
    if rules.kind == RouteKind::Trails {
        suspects.push((Infeasibility::Trails, Setting::named("routes").set_to("walks")));
    }
    if let Some(length) = rules.max_length {
        suspects.push((Infeasibility::MaxLength(length as u64), Setting::named("max_length")));
    }
    if !network.subpaths.is_empty() {
        let has_order =
            network.subpaths.iter().flat_map(SubpathConstraint::forms).any(|form| !form.pieces().is_empty());
        let infeasibility = if has_order { Infeasibility::SubpathsInOrder } else { Infeasibility::Subpaths };
        suspects.push((infeasibility, Setting::named("ignore_subpaths")));
    }
    if network.is_real() && problem.rules().min_weight.is_some() {
        suspects.push((Infeasibility::LeastWeight(problem.min_weight()), Setting::named("min_weight")));
    }
    if suspects.len() > 1 {
        return Some(Infeasibility::RoutesTogether(suspects.into_iter().map(|(_, setting)| setting).collect()));
    }
    suspects.pop().map(|(infeasibility, _)| infeasibility)
}

/// An arc with a value above 0 that it may miss, and that no route can take.
pub(super) fn stranded_target(network: &Network) -> Option<usize> {
    let mut has_value = vec![false; network.arcs.len()];
    for target in &network.errors.targets {
        has_value[target.arc] = target.low > 0;
    }
    unreachable_arcs(network).find(|&arc| has_value[arc])
}

pub(super) fn place_of(problem: &Problem, arc: usize) -> String {
    let graph = problem.graph();
    match problem.node_of(arc) {
        Some(node) => format!("node {:?}", graph.name(node)),
        None => format!("edge {:?} -> {:?}", graph.name(graph.edges()[arc].from), graph.name(graph.edges()[arc].to)),
    }
}

fn not_conserved(problem: &Problem) -> Option<Infeasibility> {
    let network = &*problem.network().with_reverse_complements();
    worst_imbalance(network)?;
    // The amounts are named as the user wrote them, with no dust.
    let imbalance = worst_imbalance(&network.with_arcs(network.nodes, network.arcs_without_dust(network.dust)))?;
    let arc = network.arcs.iter().position(|arc| arc.to == imbalance.node).unwrap_or_default();
    let node = problem.node_of(arc).unwrap_or_else(|| problem.graph().edges()[arc].to);
    let amount = |steps: i128| match i64::try_from(steps) {
        Ok(steps) => problem.amount(steps),
        Err(_) => Number::Real(steps as f64 * problem.step()),
    };
    Some(Infeasibility::NotConserved {
        node: problem.graph().name(node).to_owned(),
        inflow: amount(imbalance.inflow),
        outflow: amount(imbalance.outflow),
    })
}

fn may_have_flow(network: &Network) -> bool {
    let never = Deadline::default();
    let nearest =
        nearest_flows(&network.with_reverse_complements(), Norm::Absolute, &mut Budget::new(WORK_TO_BLAME, &never));
    nearest.err() != Some(Failure::Infeasible)
}
