//! One question to the backend: formulate, lower, solve, decode, and check exactly.

use mfd_core::backend::{BackendError, Limits, Verdict};
use mfd_core::dsl::{Count, Fixing, Layout, PathModel};
use mfd_core::network::{Network, Route, merge};
use mfd_search::{fit, required_antichain};

use super::{Obstacle, Run};
use crate::Engine;

#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(super) count: Count,
    pub(super) start: Option<&'a [Route]>,
    /// The most that the error may be.
    pub(super) cap: Option<i128>,
    pub(crate) least_error: bool,
    pub(super) fewest_paths: bool,
    /// Solutions that do not count.
    pub(super) excluded: &'a [Vec<Route>],
    /// Whether two paths may not share a route, where they cannot just be merged.
    pub(super) distinct: bool,
    pub(super) nodes: Option<u64>,
}

impl Question<'_> {
    /// Is there a decomposition with this many paths?
    pub(crate) fn new(count: Count) -> Question<'static> {
        Question {
            count,
            start: None,
            cap: None,
            least_error: false,
            fewest_paths: false,
            excluded: &[],
            distinct: false,
            nodes: None,
        }
    }
}

#[derive(Default)]
pub(super) struct Reply {
    /// They meet every rule of the network, exactly.
    pub(super) routes: Option<Vec<Route>>,
    /// Whether they are proven best, or, if there are none, that there can be none.
    pub(super) proven: bool,
}

impl Run<'_> {
    pub(super) fn has_strong_backend(&mut self) -> bool {
        matches!(self.backends.get(0, self.options), Ok(Some(backend)) if backend.name() != "microlp")
    }

    /// Whether the paths beyond those for subpaths can be modelled as a plain flow.
    pub(super) fn can_be_unlimited(&self, network: &Network) -> bool {
        !self.has_variants()
            && network.pieces.iter().all(|piece| piece.demand.is_some())
            && network.errors.objective != Some(mfd_core::Objective::PathError)
    }

    fn layout<'l>(&self, count: Count, antichain: &'l [usize], start: Option<&'l [Route]>) -> Layout<'l> {
        Layout { count, antichain, start, step: self.problem.step(), any_weight: self.has_variants() }
    }

    pub(super) fn lists_routes(&self, network: &Network, most: usize) -> bool {
        self.layout(Count::AtMost(most), &[], None).lists_routes(network, &self.options.formulation)
    }

    /// About how many columns the model will have.
    pub(super) fn columns(&self, network: &Network, count: Count) -> usize {
        let (layout, formulation) = (self.layout(count, &[], None), &self.options.formulation);
        if layout.lists_routes(network, formulation) {
            network.route_count()
        } else {
            layout.size(network, formulation)
        }
    }

    /// The model for a question, and whether it minimizes the error.
    pub(crate) fn formulate<'n>(
        &self,
        network: &'n Network,
        question: &Question,
    ) -> Result<(PathModel<'n>, bool), BackendError> {
        let (formulation, limit) = (&self.options.formulation, self.options.max_model_size);
        let size = self.layout(question.count, &[], None).size(network, formulation);
        if size > limit {
            return Err(BackendError::TooLarge(format!(
                "it has {size} paths times edges, over the limit of {limit}; raise --max-model-size"
            )));
        }
        let antichain = (formulation.fixing != Fixing::None)
            .then(|| required_antichain(network, &mut self.budget()))
            .flatten()
            .unwrap_or_default();
        let mut model = PathModel::new(network, formulation, &self.layout(question.count, &antichain, question.start));
        let minimizes = model.price_errors(question.cap, question.least_error);
        if question.fewest_paths && !minimizes {
            let count = model.count();
            model.ir_mut().minimize(count);
        }
        question.excluded.iter().for_each(|routes| model.exclude(routes));
        if question.distinct {
            model.separate_routes();
        }
        self.options.variants.iter().for_each(|variant| variant.apply(&mut model, self.problem.graph()));
        Ok((model, minimizes))
    }

    pub(super) fn ask(&mut self, network: &Network, question: &Question) -> Reply {
        if self.options.engine == Engine::Search {
            self.obstacle = Some(Obstacle::NeedsBackend);
            return Reply::default();
        }
        self.try_ask(network, question).unwrap_or_else(|error| {
            self.obstacle = Some(Obstacle::Backend(error));
            Reply::default()
        })
    }

    fn try_ask(&mut self, network: &Network, question: &Question) -> Result<Reply, BackendError> {
        if self.deadline.expired() {
            return Ok(Reply::default());
        }
        let (model, minimizes) = self.formulate(network, question)?;
        let limits = Limits::new(self.deadline.clone(), question.nodes);
        let outcome;
        (self.engine, outcome) = self.backends.solve(model.ir(), &limits, self.options, &mut self.statistics)?;
        let mut proven = matches!(outcome.verdict, Verdict::Optimal | Verdict::Infeasible);
        let claimed = proven;
        let mut routes = None;
        if outcome.verdict.has_values() {
            routes = model.decode(&outcome.values).and_then(|routes| fit(network, routes, &mut self.budget()));
            let error = routes.as_ref().map_or(0, |routes| network.error(routes));
            if let Some(kind) = network.errors.objective {
                let (scale, reported) = (model.error_scale(kind), model.ir().objective_value(&outcome.values));
                // Whole errors differ by 1 or more. Real ones count as equal within the solver's tolerance.
                let noise =
                    |error: i128| if network.is_real() { (2e-6 * scale + 2e-7 * error as f64) as i128 } else { 0 };
                proven &= !minimizes || error as f64 - outcome.bound.min(reported) * scale < 0.75 + noise(error) as f64;
                if question.cap.is_some_and(|cap| error > cap + noise(cap)) {
                    (routes, proven) = (None, proven && minimizes);
                } else {
                    proven &= routes.is_some() && !(minimizes && question.fewest_paths);
                }
            } else {
                proven &= routes.is_some();
            }
        }
        proven &= model.is_trusted();
        if claimed && !proven && (routes.is_none() || question.least_error || !model.is_trusted()) {
            self.obstacle = Some(Obstacle::Precision);
        }
        Ok(Reply { routes: if self.has_variants() || question.distinct { routes } else { routes.map(merge) }, proven })
    }
}
