//! The Gurobi backend of `mfd`, on [grb]. It needs a licence that allows use from compiled programs.
#![forbid(unsafe_code)]

use grb::callback::{CbResult, Where};
use grb::constr::IneqExpr;
use grb::expr::{LinExpr, QuadExpr};
use grb::parameter::Parameter;
use grb::prelude::*;
use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Verdict};
use mfd_core::ir::Sense;
use mfd_core::lower::{LinearRow, Program};

// From Gurobi's reference.
const NO_LICENSE: i32 = 10009;
const SIZE_LIMIT_EXCEEDED: i32 = 10010;

/// The Gurobi solver. It holds one environment, and so one licence token, until it is dropped.
pub struct Gurobi {
    env: Env,
}

fn error(error: grb::Error) -> BackendError {
    match error {
        grb::Error::FromAPI(message, NO_LICENSE) => BackendError::Licence(format!(
            "Gurobi says {message:?} (error {NO_LICENSE}); point GRB_LICENSE_FILE at your licence"
        )),
        grb::Error::FromAPI(message, SIZE_LIMIT_EXCEEDED) => {
            BackendError::TooLarge(format!("Gurobi says {message:?}; try another backend"))
        }
        other => BackendError::failed(other),
    }
}

impl Gurobi {
    /// Takes a licence and sets the parameters.
    pub fn open(config: &Config) -> Result<Gurobi, BackendError> {
        // A default environment would print a banner, and write gurobi.log.
        let mut env = Env::empty().map_err(error)?;
        let mut set_up = || -> grb::Result<()> {
            env.set(param::LogToConsole, 0)?.set(param::OutputFlag, config.log.is_some().into())?;
            if let Some(log) = &config.log {
                env.set(param::LogFile, log.to_string_lossy().into_owned())?;
            }
            env.set(param::Threads, config.threads.min(1024) as i32)?
                .set(param::MIPGap, 0.0)?
                .set(param::MIPGapAbs, 0.0)?;
            env.set(param::IntFeasTol, 1e-7)?.set(param::IntegralityFocus, 1).map(drop)
        };
        set_up().map_err(error)?;
        for (name, value) in &config.params {
            // Gurobi refuses a setter of the wrong type, so the first that it takes is the right one.
            let parameter = Parameter::new(name.as_str()).map_err(|cause| BackendError::parameter(name, cause))?;
            let taken = value.parse::<i32>().is_ok_and(|whole| env.set(&parameter, whole).is_ok())
                || value.parse::<f64>().is_ok_and(|real| env.set(&parameter, real).is_ok());
            if !taken {
                env.set(&parameter, value.clone()).map_err(|cause| BackendError::parameter(name, cause))?;
            }
        }
        Ok(Gurobi { env: env.start().map_err(error)? })
    }

    fn run(&self, program: &Program, limits: &Limits) -> grb::Result<Outcome> {
        let mut model = Model::with_env("mfd", &self.env)?;
        let variables = translate(&mut model, program)?;
        model.set_param(param::TimeLimit, limits.deadline.seconds_left().min(model.get_param(param::TimeLimit)?))?;
        if let Some(nodes) = limits.nodes {
            model.set_param(param::NodeLimit, nodes as f64)?;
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
        })?;

        // grb panics on the statuses that are newer than it is. They all mean that a limit was reached.
        let status = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| model.status())).ok().transpose()?;
        let mut outcome = Outcome::new(match status {
            Some(Status::Optimal) => Verdict::Optimal,
            Some(Status::Infeasible) => Verdict::Infeasible,
            // Gurobi's "unbounded" is a ray, and does not say that there is a solution.
            Some(Status::InfOrUnbd | Status::Unbounded) => Verdict::InfeasibleOrUnbounded,
            _ => Verdict::stopped(model.get_attr(attr::SolCount)? > 0),
        });
        if outcome.verdict.has_values() {
            outcome.values = model.get_obj_attr_batch(attr::X, variables)?;
        }
        let proven = || model.get_attr(attr::ObjVal).ok().filter(|_| status == Some(Status::Optimal));
        outcome.bound = model
            .get_attr(attr::ObjBound)
            .ok()
            .filter(|bound| bound.abs() < 1e20)
            .or_else(proven)
            .unwrap_or(outcome.bound);
        outcome.nodes = model.get_attr(attr::NodeCount).unwrap_or(0.0) as u64;
        outcome.iterations = model.get_attr(attr::IterCount).unwrap_or(0.0) as u64;
        Ok(outcome)
    }
}

impl Backend for Gurobi {
    fn name(&self) -> &'static str {
        "gurobi"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default().with_indicators().with_quadratic().with_warm_start()
    }

    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError> {
        self.run(program, limits).map_err(error)
    }
}

fn translate(model: &mut Model, program: &Program) -> grb::Result<Vec<Var>> {
    let mut variables = Vec::new();
    for column in &program.columns {
        let kind = match (column.is_binary(), column.integer) {
            (true, _) => Binary,
            (false, true) => Integer,
            (false, false) => Continuous,
        };
        variables.push(model.add_var("", kind, 0.0, column.lower.max(-INFINITY), column.upper.min(INFINITY), [])?);
    }
    // grb refuses a variable until Gurobi has processed it.
    model.update()?;
    let inequality = |row: &LinearRow| {
        let mut sum = LinExpr::new();
        row.terms.iter().for_each(|&(column, factor)| _ = sum.add_term(factor, variables[column]));
        let sense = match row.sense {
            Sense::AtMost => ConstrSense::Less,
            Sense::Equal => ConstrSense::Equal,
            Sense::AtLeast => ConstrSense::Greater,
        };
        IneqExpr { lhs: sum.into(), sense, rhs: row.rhs.into() }
    };
    for row in &program.rows {
        model.add_constr("", inequality(row))?;
    }
    for indicator in &program.indicators {
        model.add_genconstr_indicator("", variables[indicator.binary], true, inequality(&indicator.row))?;
    }
    let mut objective = QuadExpr::new();
    program
        .columns
        .iter()
        .zip(&variables)
        .for_each(|(column, &variable)| _ = objective.add_term(column.cost, variable));
    program
        .squares
        .iter()
        .for_each(|&(column, factor)| _ = objective.add_qterm(factor, variables[column], variables[column]));
    model.set_objective(objective, Minimize)?;
    model.set_obj_attr_batch(
        attr::Start,
        program.start().into_iter().map(|(column, value)| (variables[column], value)),
    )?;
    Ok(variables)
}
