//! The pure-Rust [microlp] backend of `mfd`. It needs nothing installed, and suits small models.
#![forbid(unsafe_code)]

use std::io::Write;
use std::time::Duration;

use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Verdict};
use mfd_core::ir::Sense;
use mfd_core::lower::{Column, Program};
use microlp::{ComparisonOp, Error, OptimizationDirection, Problem, ResumeOptions, SolveOptions, Variable};

/// microlp cannot be cancelled, so it runs this long at a time.
const SLICE: Duration = Duration::from_millis(100);

/// The microlp solver. Its parameters are `presolve`, `int_tol` and `mip_gap`.
pub struct Microlp {
    options: SolveOptions,
    log: Option<std::fs::File>,
}

impl Microlp {
    /// Checks the parameters and opens the log.
    pub fn open(config: &Config) -> Result<Microlp, BackendError> {
        let mut options = SolveOptions::default();
        options.mip_gap = 0.0;
        for (name, value) in &config.params {
            match name.as_str() {
                "presolve" => options.presolve = value.parse().map_err(|cause| BackendError::parameter(name, cause))?,
                "int_tol" => options.int_tol = value.parse().map_err(|cause| BackendError::parameter(name, cause))?,
                "mip_gap" => options.mip_gap = value.parse().map_err(|cause| BackendError::parameter(name, cause))?,
                _ => return Err(BackendError::parameter(name, "microlp has only presolve, int_tol and mip_gap")),
            }
        }
        let log = config.log.as_ref().map(|path| std::fs::File::options().create(true).append(true).open(path));
        Ok(Microlp {
            options,
            log: log.transpose().map_err(|cause| BackendError::failed(format!("cannot open its log: {cause}")))?,
        })
    }

    fn run(
        &self,
        problem: &Problem,
        variables: &[Variable],
        program: &Program,
        limits: &Limits,
    ) -> Result<Outcome, Error> {
        let slice = || Some(SLICE.min(Duration::from_secs_f64(limits.deadline.seconds_left())));
        let mut options = self.options.clone();
        (options.time_limit, options.node_limit) = (slice(), limits.nodes);
        let start: Vec<_> = program.start().into_iter().map(|(column, value)| (variables[column], value)).collect();
        options.warm_start = (!start.is_empty()).then_some(start);
        let mut state = problem.solve_with(options)?;
        while matches!(state.termination_reason(), microlp::TerminationReason::TimeLimit) && !limits.deadline.expired()
        {
            let mut resume = ResumeOptions::default();
            resume.time_limit = slice();
            resume.node_limit = limits.nodes.map(|nodes| nodes.saturating_sub(state.stats().nodes_solved));
            state = state.resume_with(resume)?;
        }
        let stats = state.stats();
        let mut outcome = Outcome::new(if state.is_optimal() {
            Verdict::Optimal
        } else {
            Verdict::stopped(state.solution().is_some())
        });
        (outcome.nodes, outcome.iterations) = (stats.nodes_solved, stats.lp_iterations);
        outcome.bound = stats.best_bound.unwrap_or(f64::NEG_INFINITY);
        if let Some(solution) = state.solution() {
            outcome.values = variables.iter().map(|&variable| solution.var_value(variable)).collect();
        }
        Ok(outcome)
    }
}

impl Backend for Microlp {
    fn name(&self) -> &'static str {
        "microlp"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default().with_warm_start()
    }

    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let variables: Vec<Variable> =
            program.columns.iter().map(|column| add(&mut problem, column)).collect::<Result<_, _>>()?;
        for row in &program.rows {
            let comparison = match row.sense {
                Sense::AtMost => ComparisonOp::Le,
                Sense::Equal => ComparisonOp::Eq,
                Sense::AtLeast => ComparisonOp::Ge,
            };
            problem.add_constraint(
                row.terms.iter().map(|&(column, factor)| (variables[column], factor)),
                comparison,
                row.rhs,
            );
        }
        let outcome = match self.run(&problem, &variables, program, limits) {
            Ok(outcome) => outcome,
            Err(Error::Infeasible) => Outcome::new(Verdict::Infeasible),
            Err(Error::Unbounded) => Outcome::new(Verdict::InfeasibleOrUnbounded),
            Err(other) => return Err(BackendError::failed(other)),
        };
        if let Some(log) = &mut self.log {
            let (columns, rows, Outcome { verdict, nodes, .. }) = (variables.len(), program.rows.len(), &outcome);
            let line = format!("microlp: {columns} columns, {rows} rows: {verdict:?} after {nodes} nodes\n");
            log.write_all(line.as_bytes())
                .map_err(|cause| BackendError::failed(format!("cannot write its log: {cause}")))?;
        }
        Ok(outcome)
    }
}

fn add(problem: &mut Problem, column: &Column) -> Result<Variable, BackendError> {
    if !column.integer {
        return Ok(problem.add_var(column.cost, (column.lower, column.upper)));
    } else if [column.lower, column.upper].iter().any(|bound| bound.is_finite() && bound.abs() > i32::MAX.into()) {
        return Err(BackendError::TooLarge(format!(
            "microlp's integers have 32 bits, too few for {}; try another backend",
            column.name
        )));
    }
    Ok(problem.add_integer_var(column.cost, (column.lower as i32, column.upper as i32)))
}
