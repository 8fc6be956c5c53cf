//! One question about real weights to the backend.
//!
//! A floating-point solver sees neither dust nor the least weight, so it only proposes routes. An exact program
//! weighs them. If they are not as good as the solver took them to be, they are ruled out and it is asked again.

use mfd_core::Objective;
use mfd_core::backend::{BackendError, Outcome, Verdict};
use mfd_core::dsl::{Count, PathModel};
use mfd_core::network::{Network, Route, merge};
use mfd_search::{Fit, Weighed, fit_nearest, weigh};

use super::question::Reply;
use super::{Obstacle, Question, Run};

/// The solver is asked at most this often.
const MAX_PROPOSALS: usize = 200;
/// A solver's bound proves an error least only if that is this many times what it can resolve.
const RESOLUTIONS_PER_ERROR: i128 = 100;

impl Run<'_> {
    pub(super) fn ask_real(&mut self, network: &Network, question: &Question) -> Result<Reply, BackendError> {
        let seeks_least = question.least_error && network.errors.objective.is_some();
        let mut excluded = question.excluded.to_vec();
        let mut best: Option<Weighed> = None;
        let mut proven = false;
        for _ in 0..MAX_PROPOSALS {
            let start = question.start.filter(|_| excluded.is_empty());
            let Some(solved) = self.solve_model(network, &Question { excluded: &excluded, start, ..*question })? else {
                break;
            };
            let (model, outcome) = (&solved.model, &solved.outcome);
            // No solution that is left has less error than this.
            let floor = match (outcome.verdict, network.errors.objective) {
                (Verdict::Infeasible, _) => Some(i128::MAX),
                (Verdict::Optimal, Some(kind)) if solved.minimizes_error => Some(
                    (outcome.bound.min(model.ir().objective_value(&outcome.values)) * model.error_scale(kind)) as i128,
                ),
                _ => None,
            };
            let proposal = outcome.verdict.has_values().then(|| model.decode(&outcome.values)).flatten();
            let fit = proposal
                .as_ref()
                .map_or(Fit::Undecided, |routes| self.judge(network, question, model, outcome, routes));
            // The weights of a variant are the solver's, so other weights on these routes may be better.
            let is_settled = matches!(fit, Fit::Infeasible) || (matches!(fit, Fit::Found(_)) && !self.has_variants());
            if let Fit::Found(weighed) = fit
                && self.is_within_cap(model, question, &weighed)
                && best.as_ref().is_none_or(|best| weighed.error < best.error)
            {
                best = Some(weighed);
            }
            proven = match (&best, floor) {
                (Some(best), Some(floor)) if seeks_least => is_least(network, model, best.error, floor),
                (Some(_), _) if seeks_least => false,
                (Some(_), _) => {
                    outcome.verdict == Verdict::Optimal && !(solved.minimizes_error && question.fewest_paths)
                }
                (None, Some(i128::MAX)) => true,
                (None, Some(floor)) => {
                    question.cap.is_some_and(|cap| floor > cap.saturating_add(model.error_resolution(cap)))
                }
                (None, None) => false,
            };
            proven &= model.is_trusted();
            let is_answered = proven || (best.is_some() && !seeks_least);
            let can_prove =
                model.is_trusted() && best.as_ref().is_none_or(|best| is_resolved(network, model, best.error));
            let can_go_on = is_settled && question.count != Count::Unlimited && question.nodes.is_none();
            match proposal {
                Some(routes) if !is_answered && can_go_on && (can_prove || best.is_none()) => excluded.push(routes),
                _ => break,
            }
        }
        if !proven && (best.is_none() || seeks_least) && self.obstacle.is_none() && question.nodes.is_none() {
            self.obstacle = Some(Obstacle::Precision);
        }
        Ok(Reply { routes: best.map(|best| best.routes), proven })
    }

    /// The exact weights of the routes that the solver proposes.
    fn judge(
        &self,
        network: &Network,
        question: &Question,
        model: &PathModel,
        outcome: &Outcome,
        routes: &[Route],
    ) -> Fit {
        let budget = &mut self.budget();
        let counts_nodes = network.errors.objective == Some(Objective::DiscordantNodes);
        if self.has_variants() {
            return match fit_nearest(network, routes, budget) {
                Fit::Found(weighed) if !model.variants_hold(&outcome.values, &weighed.routes) => Fit::Undecided,
                Fit::Infeasible if counts_nodes => Fit::Undecided,
                fit => fit,
            };
        }
        let routes = merge(routes.to_vec());
        // Which nodes agree is a search of its own, which the solver has done already.
        if counts_nodes
            && let Fit::Found(weighed) = fit_nearest(network, &routes, budget)
            && weighed.error as f64
                <= model
                    .ir()
                    .objective_value(&outcome.values)
                    .round()
                    .max(question.cap.unwrap_or(0) as f64 * f64::from(!question.least_error))
        {
            return Fit::Found(weighed);
        }
        let fit = weigh(network, &routes, 0, budget);
        if !question.least_error && question.count != Count::Unlimited {
            return fit;
        }
        // To the solver, a path that carries nothing costs nothing.
        let mut carrying = routes.clone();
        carrying.retain(|route| route.weight > network.min_weight);
        if carrying.len() == routes.len() {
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

/// Whether a solver's bound of `floor` proves an error least.
fn is_least(network: &Network, model: &PathModel, error: i128, floor: i128) -> bool {
    let resolution = model.error_resolution(error);
    error <= network.error_dust()
        || floor >= error.saturating_add(resolution)
        || (floor >= error - resolution && is_resolved(network, model, error))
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
