//! The Gurobi backend of `mfd`, on [grb]. It needs a licence that allows use from compiled programs.

mod errors;
mod parameters;
mod raw;
mod status;
mod translate;

use errors::{error, halt};
use grb::callback::{CbResult, Where};
use grb::prelude::*;
use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Halt, Limits, Outcome, Verdict};
use mfd_core::lower::Program;

/// The Gurobi solver. It holds one environment, and so one licence token, until it is dropped.
pub struct Gurobi {
    env: raw::Environment,
}

impl Gurobi {
    /// Takes a licence and sets the parameters.
    pub fn open(config: &Config) -> Result<Gurobi, BackendError> {
        // A default environment would print a banner, and write gurobi.log.
        let mut env = Env::empty().map_err(error)?;
        parameters::set_ours(&mut env, config).map_err(error)?;
        // Some parameters say where the licence is, so all are set first. They are judged only once Gurobi has
        // started: if it cannot, they may be meant for the next backend.
        let taken: Vec<_> = config.params.iter().map(|(name, value)| parameters::set(&mut env, name, value)).collect();
        let env = raw::Environment::start(env).map_err(error)?;
        taken.into_iter().collect::<Result<(), _>>()?;
        Ok(Gurobi { env })
    }

    fn run(&self, program: &Program, limits: &Limits) -> Result<Outcome, Halt> {
        let mut model = self.env.model().map_err(halt)?;
        let variables = translate::translate(&mut model, program, limits)?;
        optimize(&mut model, limits).map_err(halt)?;
        let status = status::read(&model)?;
        outcome(&model, status, variables).map_err(halt)
    }
}

/// Solves within our limits and within those that the parameters set.
fn optimize(model: &mut Model, limits: &Limits) -> grb::Result<()> {
    model.set_param(param::TimeLimit, limits.deadline.seconds_left().min(model.get_param(param::TimeLimit)?))?;
    if let Some(nodes) = limits.nodes {
        model.set_param(param::NodeLimit, (nodes as f64).min(model.get_param(param::NodeLimit)?))?;
    }
    model.optimize_with_callback(&mut |place: Where| -> CbResult {
        match place {
            _ if !limits.deadline.expired() => {}
            Where::Polling(context) => context.terminate(),
            Where::PreSolve(context) => context.terminate(),
            Where::Simplex(context) => context.terminate(),
            Where::MIP(context) => context.terminate(),
            Where::Barrier(context) => context.terminate(),
            _ => {}
        }
        Ok(())
    })
}

fn outcome(model: &Model, status: i32, variables: Vec<Var>) -> grb::Result<Outcome> {
    let mut outcome = status::outcome(status, model.get_attr(attr::SolCount)? > 0);
    if outcome.verdict.has_values() {
        outcome.values = model.get_obj_attr_batch(attr::X, variables)?;
    }
    let bound = model.get_attr(attr::ObjBound).ok().filter(|bound| bound.abs() < 1e20);
    outcome.bound = bound.unwrap_or(outcome.bound);
    if outcome.verdict == Verdict::Optimal {
        // A model with no whole column may have no bound but its objective.
        let objective = model.get_attr(attr::ObjVal)?;
        outcome.bound = bound.unwrap_or(objective);
        if model.get_param(param::MIPGap)? > 0.0 || model.get_param(param::MIPGapAbs)? > 0.0 {
            outcome.check_gap(objective);
        }
    }
    outcome.nodes = model.get_attr(attr::NodeCount).unwrap_or(0.0) as u64;
    outcome.iterations = model.get_attr(attr::IterCount).unwrap_or(0.0) as u64;
    Ok(outcome)
}

impl Backend for Gurobi {
    fn name(&self) -> &'static str {
        "gurobi"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default().with_indicators().with_quadratic().with_warm_start()
    }

    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError> {
        self.run(program, limits).or_else(Halt::into_outcome)
    }
}
