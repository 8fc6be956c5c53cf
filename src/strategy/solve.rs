//! The steps from a problem to its solution.

use mfd_core::dsl::Rank;
use mfd_core::network::PathPrice;
use mfd_core::{Cause, Noise, Objective, Obstacle, Problem, Solution, Status};

use super::certificate::certify;
use super::context::{Clock, Context};
use super::engines::limits::first_bounds;
use super::evidence::ObjectiveBound;
use super::extras::add_extras;
use super::tasks::optimum::Optimum;
use super::tasks::polish::polish;
use super::tasks::{rules_alone, with_variants};
use super::walks::{long_walk_warning, refusal, stranded_counts};
use super::{noisy, report};
use crate::backends::Backends;
use crate::options::Options;

const NO_PRICE: &str = "no paths are the fewest, as no variant prices the errors first; give yours `Rank::BeforePaths`";

pub(crate) fn solve(problem: &Problem, options: &Options, backends: &mut Backends, clock: &Clock) -> Solution {
    let options = &*options.for_rules(problem.rules());
    if let Some(refusal) = refusal(problem, options) {
        return Solution::of_cause(Cause::NotWithWalks(refusal), options.naming);
    }
    let mut context = Context::new(problem, options, backends, &clock.deadline);
    let mut solution = match problem.rules().noisy {
        Some(noise) => noisy::solve(&mut context, noise),
        None => decompose(&mut context),
    };
    options.say_once_if_rounded(problem);
    solution.rounded = problem.is_rounded();
    solution.warnings.extend(problem.lost_value());
    solution.warnings.extend(long_walk_warning(problem, &solution.paths, options.naming));
    if solution.k().is_some() {
        solution.warnings.extend(stranded_counts(problem, options.naming));
    }
    if solution.status == Status::Unknown && problem.graph().has_both_strands() {
        solution.warnings.push(format!(
            "with an inverted repeat, no time may be enough to show that the depths have no exact decomposition; if they \
             were measured, give {}",
            (options.naming)(Noise::SETTING)
        ));
    }
    if options.statistics {
        context.statistics.seconds = clock.started.elapsed().as_secs_f64();
        solution.statistics = Some(context.statistics);
    }
    solution
}

fn decompose(context: &mut Context) -> Solution {
    let options = context.options;
    let mut optimum = if context.has_variants() {
        with_variants::optimize(context)
    } else if context.problem.rules().minimize == Some(Objective::Custom) {
        return Solution::of_cause(Cause::NoVariant, options.naming);
    } else {
        rules_alone::optimize(context)
    };

    doubt_a_lowered_cost(context, &mut optimum);

    // Where the backend is to produce every answer, its failure is an error.
    let is_spoilt = !context.may_search() && context.has_backend_failed();
    let best = optimum.bounds.best.take_if(|best| best.routes.len() <= optimum.goal.most() && !is_spoilt);
    let mut solution = match best {
        None => report::without_paths(context, &optimum),
        Some(mut best) => {
            // A variant has had its say in the weights.
            if !context.has_variants() {
                polish(context, &optimum.network, &mut best.routes);
            }
            let routes = (options.all.is_some() || options.confidence || options.support).then(|| best.routes.clone());
            let mut solution = report::with_paths(context, &optimum, best);
            if let Some(routes) = routes {
                add_extras(context, &optimum, &routes, &mut solution);
            }
            solution
        }
    };
    if is_empty_for_want_of_a_price(context, &solution) {
        solution.warnings.push(NO_PRICE.into());
    }
    if options.certificate {
        solution.certificate = certify(context, &optimum, &solution);
    }
    solution
}

/// At its true height, a path cost that was too large to count might be worth a larger error.
fn doubt_a_lowered_cost(context: &mut Context, optimum: &mut Optimum) {
    let Some(k) = optimum.bounds.upper() else { return };
    if k == 0 || optimum.network.errors.path_price.each < PathPrice::DEAREST {
        return;
    }
    let fewest = first_bounds(context, &optimum.network.without_errors()).unwrap_or_default().lower;
    if !fewest.reaches(k) {
        optimum.bounds.error = ObjectiveBound::Open(None);
        optimum.bounds.lower = fewest;
        context.note(Obstacle::PathCostTooLarge);
    }
}

fn is_empty_for_want_of_a_price(context: &Context, solution: &Solution) -> bool {
    let problem = context.problem;
    solution.k() == Some(0)
        && problem.rules().minimize == Some(Objective::Custom)
        && !context.options.extensions.has_variant_of(Rank::BeforePaths)
}
