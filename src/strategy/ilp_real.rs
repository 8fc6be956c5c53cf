//! One question about real weights to the backend.
//!
//! A floating-point solver sees neither dust nor the least weight, so it only proposes routes. An exact program
//! weighs them. If they are not as good as the solver took them to be, they are ruled out and it is asked again.

use mfd_core::Objective;
use mfd_core::backend::{BackendError, Verdict};
use mfd_core::dsl::{Count, PathModel};
use mfd_core::network::{Network, Route, merge};
use mfd_search::{Fit, Weighed, fit_nearest, weigh};

use super::ilp::Solved;
use super::question::Reply;
use super::{Obstacle, Question, Run};

/// The solver is asked at most this often.
const MAX_PROPOSALS: usize = 200;
/// A solver's bound proves an error least only if that is this many times what it can resolve.
const RESOLUTIONS_PER_ERROR: i128 = 100;

impl Run<'_> {
    pub(super) fn ask_real(&mut self, network: &Network, question: &Question) -> Result<Reply, BackendError> {
        let mut excluded = question.excluded.to_vec();
        let mut best: Option<Weighed> = None;
        let mut proven = false;
        for _ in 0..MAX_PROPOSALS {
            let start = if excluded.is_empty() { question.start } else { None };
            let Some(solved) = self.solve_model(network, &Question { excluded: &excluded, start, ..*question })? else {
                break;
            };
            let proposal = solved.routes();
            let fit = proposal.as_ref().map_or(Fit::Undecided, |routes| self.judge(network, question, &solved, routes));
            // Routes may be ruled out once the best that they can do is known. A variant keeps the solver's weights.
            let is_settled = match fit {
                Fit::Infeasible => true,
                Fit::Found(_) => !self.has_variants(),
                Fit::Undecided => false,
            };
            if let Fit::Found(weighed) = fit
                && self.is_within_cap(&solved.model, question, &weighed)
                && best.as_ref().is_none_or(|best| weighed.error < best.error)
            {
                best = Some(weighed);
            }
            proven = solved.model.is_trusted() && is_proof(network, question, &solved, best.as_ref());
            let is_worth_more = match &best {
                Some(best) if question.seeks_least_error(network) => {
                    solved.model.is_trusted() && is_resolved(network, &solved.model, best.error)
                }
                best => best.is_none(),
            };
            let can_exclude = is_settled && question.count != Count::Unlimited && question.nodes.is_none();
            match proposal {
                Some(routes) if !proven && is_worth_more && can_exclude => excluded.push(routes),
                _ => break,
            }
        }
        if !proven && self.obstacle.is_none() && question.nodes.is_none() {
            self.obstacle = Some(Obstacle::Precision);
        }
        Ok(Reply { routes: best.map(|best| best.routes), proven })
    }

    /// The exact weights of the routes that the solver proposes.
    fn judge(&self, network: &Network, question: &Question, solved: &Solved, routes: &[Route]) -> Fit {
        let budget = &mut self.budget();
        let values = &solved.outcome.values;
        let counts_nodes = network.errors.objective == Some(Objective::DiscordantNodes);
        if self.has_variants() {
            return match fit_nearest(network, routes, budget) {
                Fit::Found(weighed) if !solved.model.variants_hold(values, &weighed.routes) => Fit::Undecided,
                Fit::Infeasible if counts_nodes => Fit::Undecided,
                fit => fit,
            };
        }
        let routes = merge(routes.to_vec());
        if counts_nodes {
            // Which nodes agree is a search of its own, which the solver has done already.
            let claimed = solved.model.ir().objective_value(values).round() as i128;
            let enough = if question.least_error { claimed } else { question.cap.unwrap_or(i128::MAX) };
            if let Fit::Found(weighed) = fit_nearest(network, &routes, budget)
                && weighed.error <= enough
            {
                return Fit::Found(weighed);
            }
        }
        let fit = weigh(network, &routes, 0, budget);
        // To the solver, a path that carries nothing costs nothing. Where their number is free, such paths may go.
        let mut carrying = routes.clone();
        carrying.retain(|route| route.weight > network.min_weight);
        if carrying.len() == routes.len() || !(question.least_error || question.count == Count::Unlimited) {
            return fit;
        }
        match (fit, weigh(network, &carrying, 0, budget)) {
            (Fit::Found(all), Fit::Found(fewer)) if fewer.error <= all.error => Fit::Found(fewer),
            (Fit::Infeasible, Fit::Found(fewer)) => Fit::Found(fewer),
            (fit, _) => fit,
        }
    }

    fn is_within_cap(&self, model: &PathModel, question: &Question, weighed: &Weighed) -> bool {
        let Some(cap) = question.cap else { return true };
        let resolution = if self.has_variants() { model.error_resolution(cap) } else { 0 };
        weighed.error <= cap.saturating_add(resolution)
    }
}

/// Whether the solver's outcome, if it is believed, proves `best` to be the answer.
fn is_proof(network: &Network, question: &Question, solved: &Solved, best: Option<&Weighed>) -> bool {
    let Solved { model, outcome, minimizes_error } = solved;
    if outcome.verdict != Verdict::Optimal {
        return outcome.verdict == Verdict::Infeasible;
    }
    // No solution that is left has less error than this.
    let floor = solved.error_bound(network).map(|bound| bound.round() as i128);
    match (best, floor) {
        (Some(best), Some(floor)) if question.least_error => is_least(network, model, best, floor),
        (Some(_), _) => !(*minimizes_error && question.fewest_paths),
        (None, Some(floor)) => question.cap.is_some_and(|cap| floor > cap.saturating_add(model.error_resolution(cap))),
        (None, None) => false,
    }
}

fn is_least(network: &Network, model: &PathModel, best: &Weighed, floor: i128) -> bool {
    let error = best.error;
    let resolution = model.error_resolution(error);
    if error <= network.error_dust() || floor >= error.saturating_add(resolution) {
        return true;
    }
    // What a path of the least weight costs may be more than dust, and yet less than the solver sees. Then every
    // rival that it takes for as good has to be weighed.
    let has_lightest_path = best.routes.iter().any(|route| route.weight == network.min_weight);
    let is_unseen = has_lightest_path && !model.sees_least_weight();
    floor >= error - resolution && is_resolved(network, model, error) && !is_unseen
}

/// Whether the solver can tell such an error from none, and see what the smallest value adds to it.
fn is_resolved(network: &Network, model: &PathModel, error: i128) -> bool {
    let errors = &network.errors;
    let smallest = i128::from(network.smallest_value());
    let of_smallest = match errors.objective {
        Some(Objective::SquaredError) => smallest.saturating_mul(smallest).saturating_mul(errors.weight_parts),
        Some(Objective::AbsoluteError) => smallest * errors.weight_parts,
        _ => smallest,
    };
    model.error_resolution(error) <= error.min(of_smallest) / RESOLUTIONS_PER_ERROR
}
