//! The HiGHS backend of `mfd`, on [highs], linked statically.

mod raw;

use highs::{HighsModelStatus, HighsSolutionStatus, Model, RowProblem};
use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Verdict};
use mfd_core::lower::Program;

/// The HiGHS solver.
pub struct Highs {
    config: Config,
}

fn failed(status: highs::HighsStatus) -> BackendError {
    BackendError::failed(format!("HiGHS returned {status:?}"))
}

impl Highs {
    /// Checks that HiGHS takes the parameters.
    pub fn open(config: &Config) -> Result<Highs, BackendError> {
        let highs = Highs { config: config.clone() };
        highs.model(RowProblem::new(), &Limits::default(), true)?;
        Ok(highs)
    }

    fn model(&self, problem: RowProblem, limits: &Limits, presolve: bool) -> Result<Model, BackendError> {
        let mut model = problem.try_optimise(highs::Sense::Minimise).map_err(failed)?;
        let log = self.config.log.as_ref().map(|path| path.to_string_lossy().into_owned());
        let ours = [
            ("log_to_console", "false".to_owned()),
            ("output_flag", log.is_some().to_string()),
            ("log_file", log.unwrap_or_default()),
            ("threads", self.config.threads.to_string()),
            ("mip_rel_gap", "0".into()),
            ("mip_abs_gap", "0".into()),
            ("mip_feasibility_tolerance", "1e-7".into()),
            ("presolve", if presolve { "choose" } else { "off" }.into()),
            ("time_limit", limits.deadline.seconds_left().to_string()),
            ("mip_max_nodes", limits.nodes.unwrap_or(u64::MAX).min(i32::MAX as u64).to_string()),
        ];
        let theirs = self.config.params.iter().map(|(name, value)| (name.as_str(), value.clone()));
        for (name, value) in ours.into_iter().chain(theirs) {
            // The setter for text reads a value of any type.
            let taken = !format!("{name}{value}").contains('\0') && model.try_set_option(name, value.as_str()).is_ok();
            taken.then_some(()).ok_or_else(|| {
                BackendError::parameter(name, format!("HiGHS has no such option, or not the value {value:?}"))
            })?;
        }
        Ok(model)
    }

    fn run(&self, program: &Program, limits: &Limits, presolve: bool) -> Result<Outcome, BackendError> {
        let mut problem = RowProblem::new();
        let columns: Vec<_> = program
            .columns
            .iter()
            .map(|it| problem.add_column_with_integrality(it.cost, it.lower..=it.upper, it.integer))
            .collect();
        for row in &program.rows {
            problem.add_row(
                row.range().0..=row.range().1,
                row.terms.iter().map(|&(column, factor)| (columns[column], factor)),
            );
        }
        let solved =
            raw::solve(self.model(problem, limits, presolve)?, &program.start(), &limits.deadline).map_err(failed)?;
        let mut outcome = Outcome::new(match solved.status() {
            HighsModelStatus::Optimal => Verdict::Optimal,
            HighsModelStatus::Infeasible => Verdict::Infeasible,
            HighsModelStatus::Unbounded | HighsModelStatus::UnboundedOrInfeasible => Verdict::InfeasibleOrUnbounded,
            // It returns values even when it has no solution.
            _ => Verdict::stopped(solved.primal_solution_status() == HighsSolutionStatus::Feasible),
        });
        if outcome.verdict.has_values() {
            outcome.values = solved.get_solution().columns().to_vec();
        }
        if outcome.verdict == Verdict::Optimal {
            outcome.bound = solved.objective_value();
        }
        if program.columns.iter().any(|column| column.integer) {
            outcome.bound = solved
                .double_info_value(c"mip_dual_bound")
                .ok()
                .filter(|bound| bound.is_finite())
                .unwrap_or(outcome.bound);
            outcome.nodes = raw::nodes(&solved);
        }
        outcome.iterations = solved.int_info_value(c"simplex_iteration_count").unwrap_or(0).max(0) as u64;
        Ok(outcome)
    }
}

impl Backend for Highs {
    fn name(&self) -> &'static str {
        "highs"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default().with_warm_start()
    }

    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError> {
        match self.run(program, limits, true) {
            // Its presolve has been reported to deny models that have solutions, so it gets no say in that.
            Ok(outcome) if outcome.verdict == Verdict::Infeasible && outcome.nodes == 0 => {
                self.run(program, limits, false)
            }
            Err(BackendError::Failed(_)) => self.run(program, limits, false),
            outcome => outcome,
        }
    }
}
