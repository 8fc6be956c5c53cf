//! The loads of edges and nodes, their errors, and the bounds on those.

use crate::exact::Decimal;
use crate::input::Measure;
use crate::meaning::Problem;
use crate::objectives::{Miss, definition};
use crate::paths::ValidPath;
use crate::sums::Sums;
use crate::violation::Violation;

/// The places that miss their values, if the rules allow all of that.
pub(crate) fn check(problem: &Problem, paths: &[ValidPath]) -> Result<Vec<Miss>, Violation> {
    let mut loads = Sums::new(problem, problem.amounts.step_place);
    for path in paths {
        loads.add(path.edges, &path.visits, &path.weight);
    }
    if problem.amounts.has_whole_weights() && loads.are_within_counts(problem.graph) {
        return Ok(Vec::new());
    }
    let leeways = leeways(problem, paths);
    let misses = check_places(problem, paths, &loads, &leeways)?;
    check_total(problem, &loads, &leeways)?;
    Ok(misses)
}

/// What the paths put on one edge or node.
pub(crate) struct Burden {
    pub(crate) load: Decimal,
    pub(crate) slack: Decimal,
    /// How far the load may be off, beyond dust.
    pub(crate) leeway: Decimal,
}

/// A real weight is written to a step, and a walk multiplies what that loses. So each repeat may be off by one.
fn leeways(problem: &Problem, paths: &[ValidPath]) -> Sums {
    let place = problem.amounts.step_place;
    let mut leeways = Sums::new(problem, place);
    if !problem.amounts.has_whole_weights() {
        for path in paths {
            leeways.add(&repeats(path.edges), &repeats(&path.visits), &Decimal::new(1, place));
        }
    }
    leeways
}

/// The positions, less one of each.
fn repeats(positions: &[usize]) -> Vec<usize> {
    let mut sorted = positions.to_vec();
    sorted.sort_unstable();
    sorted.array_windows().filter(|[before, position]| before == position).map(|&[_, position]| position).collect()
}

fn check_places(problem: &Problem, paths: &[ValidPath], loads: &Sums, leeways: &Sums) -> Result<Vec<Miss>, Violation> {
    let mut slacks = Sums::new(problem, problem.amounts.place);
    for path in paths {
        if let Some(slack) = &path.slack {
            slacks.add(&each_once(path.edges), &each_once(&path.visits), slack);
        }
    }
    let mut misses = Vec::new();
    for (position, measure) in problem.graph.measures().take(loads.len()).enumerate() {
        let burden = Burden { load: loads.get(position), slack: slacks.get(position), leeway: leeways.get(position) };
        if let Some(miss) = check_place(problem, position, measure, burden)? {
            misses.push(miss);
        }
    }
    Ok(misses)
}

fn each_once(positions: &[usize]) -> Vec<usize> {
    let mut positions = positions.to_vec();
    positions.sort_unstable();
    positions.dedup();
    positions
}

/// The rules on one edge or node alone, which is at `position` among the graph's measures.
pub(crate) fn check_place(
    problem: &Problem,
    position: usize,
    measure: &Measure,
    Burden { load, slack, leeway }: Burden,
) -> Result<Option<Miss>, Violation> {
    let amounts = &problem.amounts;
    let Some(value) = measure.counted() else { return Ok(None) };
    let error = amounts.error(value, &load);
    let unforgiven = beyond(&error, &leeway);
    if unforgiven <= amounts.allowance {
        return Ok(None);
    }
    let place = problem.graph.place(position);
    let excess = amounts.excess(measure, &unforgiven);
    if amounts.is_over_bound(&excess) {
        return Err(Violation::Load { place, value: *value, load: amounts.shown(&load) });
    }
    let miss = Miss { place, error, error_weight: amounts.error_weight(measure), excess, slack };
    if let Some(objective) = definition(problem.rules.minimize) {
        objective.check(&miss)?;
    }
    Ok(Some(miss))
}

fn beyond(error: &Decimal, leeway: &Decimal) -> Decimal {
    if error > leeway { error - leeway } else { Decimal::ZERO }
}

/// The total may be off by as much as the dust of every load adds up to, so a load with no error lowers it.
fn check_total(problem: &Problem, loads: &Sums, leeways: &Sums) -> Result<(), Violation> {
    let Some(bound) = problem.rules.max_total_error else { return Ok(()) };
    let amounts = &problem.amounts;
    let mut total = Decimal::ZERO;
    for (position, measure) in problem.graph.measures().enumerate() {
        if let Some(value) = measure.counted() {
            let error = amounts.error(value, &loads.get(position));
            total += &amounts.excess(measure, &beyond(&error, &leeways.get(position)));
        }
    }
    if total > amounts.of(bound) {
        return Err(Violation::TotalError { bound });
    }
    Ok(())
}
