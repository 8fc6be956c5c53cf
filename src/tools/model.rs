//! Models to export.

use mfd_core::backend::BackendError;
use mfd_core::formulate::Count;
use mfd_core::ir::Model;
use mfd_core::{Cause, Graph, Noise, Obstacle, PathCount, Problem, ProblemError, Refusal, Rules, Setting};

use super::error::Error;
use crate::solver::Solver;
use crate::strategy;

impl Solver {
    /// The model of the whole graph for the number of paths that the rules give, with this solver's formulation and
    /// variants. It minimizes the sum of all objectives. Its notes say which edge each number in a name stands for.
    pub fn model(&mut self, graph: &Graph, rules: &Rules) -> Result<Model, Error> {
        let name = self.options.naming;
        if rules.noisy.is_some() {
            let cause = format!(
                "{} is no integer program; the nearest is {} with {} and {}",
                name(Noise::SETTING),
                name(Setting::named("minimize").set_to("squared-error")),
                name(Setting::named("variance_weights")),
                name(Setting::named("path_cost"))
            );
            return Err(ProblemError::Rule(cause).into());
        }
        let count = match rules.paths {
            PathCount::Exactly(k) => Count::Exactly(k),
            PathCount::AtMost(k) => Count::AtMost(k),
            _ => {
                let exactly = name(Setting::named("paths"));
                let at_most = name(Setting::named("max_paths"));
                let cause = format!("a model is for a number of paths; give {exactly} or {at_most}");
                return Err(ProblemError::Rule(cause).into());
            }
        };
        let problem = Problem::new(graph, rules)?;
        let of_strands = graph.has_both_strands().then_some(Refusal::BothStrandsOnlySolved);
        if let Some(refusal) = of_strands.or_else(|| strategy::refusal(&problem, &self.options)) {
            return Err(ProblemError::Rule(Cause::NotWithWalks(refusal).describe(name)).into());
        }
        self.options.say_once_if_rounded(&problem);
        let model = strategy::export(&problem, count, &self.options, &mut self.backends);
        model.map_err(|obstacle| match obstacle {
            Obstacle::Backend(error) => error.into(),
            Obstacle::ModelTooLarge { size, limit } => {
                let setting = name(Setting::named("max_model_size"));
                let cause = format!("it has {size} paths times edges, over the limit of {limit}; raise {setting}");
                BackendError::TooLarge(cause).into()
            }
            other => BackendError::failed(Cause::Failed(other).describe(name)).into(),
        })
    }
}
