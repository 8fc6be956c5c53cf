//! The SCIP backend of `mfd`, on [russcip].

mod raw;

use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Verdict};
use mfd_core::lower::{LinearRow, Program};
use russcip::prelude::*;
use russcip::{ParamSetting, ProblemCreated, Retcode, Status, Variable};

/// The SCIP solver. It uses one thread.
pub struct Scip {
    config: Config,
}

fn failed(code: Retcode) -> BackendError {
    BackendError::failed(format!("SCIP returned {code:?}"))
}

impl Scip {
    /// Checks that SCIP starts and takes the parameters.
    pub fn open(config: &Config) -> Result<Scip, BackendError> {
        let scip = Scip { config: config.clone() };
        if !config.params.is_empty() {
            scip.model(&Limits::default())?;
        }
        Ok(scip)
    }

    fn model(&self, limits: &Limits) -> Result<Model<ProblemCreated>, BackendError> {
        let model = Model::try_new().map_err(failed)?;
        raw::direct_output(&model, self.config.log.as_deref())?;
        let model = model.include_default_plugins().create_prob("mfd");
        // On these models, SCIP's default cuts, heuristics and restarts cost more time than they save.
        let model = model
            .set_separating(ParamSetting::Fast)
            .set_heuristics(ParamSetting::Fast)
            .set_presolving(ParamSetting::Fast);
        let (seconds, nodes) =
            (limits.deadline.seconds_left().to_string(), limits.nodes.map_or(-1, i128::from).to_string());
        let ours = [
            ("display/verblevel", if self.config.log.is_some() { "4" } else { "0" }),
            ("misc/catchctrlc", "false"),
            // The tolerance is relative: at the default, a row near 1e6 can be off by one.
            ("numerics/feastol", "1e-7"),
            ("limits/gap", "0"),
            ("limits/time", &seconds),
            ("limits/totalnodes", &nodes),
            ("nlp/disable", "true"),
            ("presolving/maxrestarts", "0"),
        ];
        let theirs = self.config.params.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        ours.into_iter().chain(theirs).try_for_each(|(name, value)| raw::set_parameter(&model, name, value))?;
        Ok(model)
    }
}

impl Backend for Scip {
    fn name(&self) -> &'static str {
        "scip"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default().with_indicators().with_quadratic().with_warm_start()
    }

    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError> {
        let mut model = self.model(limits)?;
        let variables = translate(&mut model, program);
        model.include_eventhdlr("deadline", "stops at the deadline", Box::new(raw::Watch(limits.deadline.clone())));
        let solved = model.try_solve().map_err(failed)?;
        let best = solved.best_sol();
        let mut outcome = Outcome::new(match solved.status() {
            Status::Optimal => Verdict::Optimal,
            Status::Infeasible => Verdict::Infeasible,
            Status::Unbounded => Verdict::Unbounded,
            Status::Inforunbd => Verdict::InfeasibleOrUnbounded,
            _ => Verdict::stopped(best.is_some()),
        });
        if let Some(best) = best.filter(|_| outcome.verdict.has_values()) {
            outcome.values = variables.iter().map(|variable| best.val(variable)).collect();
        }
        if solved.best_bound().abs() < 1e20 {
            outcome.bound = solved.best_bound();
        }
        (outcome.nodes, outcome.iterations) = raw::work(&solved);
        Ok(outcome)
    }
}

/// Columns and rows go by number, since SCIP cannot take every name.
fn translate(model: &mut Model<ProblemCreated>, program: &Program) -> Vec<Variable> {
    let mut variables = Vec::new();
    for (at, column) in program.columns.iter().enumerate() {
        let kind = match (column.is_binary(), column.integer) {
            (true, _) => VarType::Binary,
            (false, true) => VarType::Integer,
            (false, false) => VarType::Continuous,
        };
        variables.push(model.add_var(column.lower, column.upper, column.cost, &format!("c{at}"), kind));
    }
    let terms = |row: &LinearRow| -> (Vec<&Variable>, Vec<f64>) {
        row.terms.iter().map(|&(column, factor)| (&variables[column], factor)).unzip()
    };
    for (at, row) in program.rows.iter().enumerate() {
        let ((columns, factors), (low, high)) = (terms(row), row.range());
        model.add_cons(columns, &factors, low, high, &format!("r{at}"));
    }
    for (at, indicator) in program.indicators.iter().enumerate() {
        let (columns, mut factors) = terms(&indicator.row);
        model.add_cons_indicator(
            &variables[indicator.binary],
            columns,
            &mut factors,
            indicator.row.rhs,
            &format!("i{at}"),
        );
    }
    let mut start: Vec<(Variable, f64)> =
        program.start().into_iter().map(|(column, value)| (variables[column].clone(), value)).collect();
    let complete = start.len() == variables.len() && program.indicators.is_empty();
    // SCIP's objective is linear, so each square is a variable held up by a quadratic constraint.
    for &(column, factor) in &program.squares {
        let (square, base) =
            (model.add_var(0.0, f64::INFINITY, factor, &format!("s{column}"), VarType::Continuous), &variables[column]);
        model.add_cons_quadratic(
            vec![&square],
            &mut [-1.0],
            vec![base],
            vec![base],
            &mut [1.0],
            f64::NEG_INFINITY,
            0.0,
            &format!("q{column}"),
        );
        start.extend(program.columns[column].start.map(|value| (square, value * value)));
    }
    if !start.is_empty() {
        let solution = if complete { model.create_orig_sol() } else { model.create_partial_sol() };
        start.iter().for_each(|(variable, value)| solution.set_val(variable, *value));
        // A start that SCIP rejects is only a lost hint.
        model.add_sol(solution).ok();
    }
    variables
}
