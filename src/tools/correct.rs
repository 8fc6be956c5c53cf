//! Flow correction.

use mfd_core::{
    Cause, Deadline, Graph, Objective, PathCount, Problem, ProblemError, ProblemFault, Refusal, RouteKind, Rules,
    Setting,
};
use mfd_search::{Budget, Norm, nearest_flows};

use super::error::Error;
use crate::strategy::cause_of_failure;

/// The same as [`nearest_flow`], with the cause of a failure as text.
pub fn correct(graph: &Graph, rules: &Rules, deadline: &Deadline) -> Result<Graph, Error> {
    nearest_flow(graph, rules, deadline).map_err(|cause| match cause {
        Cause::Problem(fault) => Error::Problem(fault.into()),
        Cause::NotWithWalks(_) => Error::Problem(ProblemError::Rule(cause.to_string())),
        cause => Error::NoFlow(cause.to_string()),
    })
}

/// The graph with the nearest flow as its values: by absolute error if the rules minimize that, and otherwise by
/// squared error. Subpaths are kept, but play no part.
pub fn nearest_flow(graph: &Graph, rules: &Rules, deadline: &Deadline) -> Result<Graph, Cause> {
    let objective = rules.minimize.unwrap_or(Objective::SquaredError);
    let is_convex = matches!(objective, Objective::SquaredError | Objective::AbsoluteError);
    let speaks_of_paths = rules.paths != PathCount::Fewest || rules.path_cost.is_some() || rules.noisy.is_some();
    if !is_convex || rules.max_total_error.is_some() || speaks_of_paths {
        return Err(Cause::Problem(ProblemFault::NotForFlows));
    }
    if graph.has_both_strands() {
        return Err(Cause::NotWithWalks(Refusal::BothStrandsOnlySolved));
    }
    let problem = Problem::checked(graph, &rules.clone().minimize(objective)).map_err(Cause::Problem)?;
    if let Some(setting) = limit_on_routes(&problem) {
        return Err(Cause::NotWithWalks(Refusal::Flow(setting)));
    }
    let nearest = nearest_flows(problem.network(), Norm::of(Some(objective)), &mut Budget::until(deadline));
    let nearest = nearest.map_err(|failure| cause_of_failure(&problem, failure))?;
    Ok(with_flow(&problem, &nearest.flow))
}

/// One that the nearest flow may not be able to meet.
fn limit_on_routes(problem: &Problem) -> Option<Setting> {
    let rules = problem.rules();
    if rules.max_length.is_some() {
        return Some(Setting::named("max_length"));
    }
    (problem.has_cycles() && rules.routes == RouteKind::Trails).then_some(Setting::named("routes").set_to("trails"))
}

fn with_flow(problem: &Problem, flow: &[i64]) -> Graph {
    let mut corrected = problem.graph().clone();
    let mut last_node = None;
    for (arc, &load) in flow.iter().enumerate() {
        let value = Some(problem.amount(load).into());
        let Some(node) = problem.node_of(arc) else {
            corrected.edge_measure_mut(arc).value = value;
            continue;
        };
        // A node's first arc is the one that carries its value.
        if last_node != Some(node) && corrected.node_measure(node).value.is_some() {
            corrected.node_measure_mut(node).value = value;
        }
        last_node = Some(node);
    }
    corrected
}
