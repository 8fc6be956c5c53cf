//! The HiGHS backend of `mfd`, on [highs], linked statically.

mod objective;
mod raw;

use highs::{HighsModelStatus, HighsSolutionStatus, Model, RowProblem, SolvedModel};
use mfd_core::backend::detach;
use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Halt, Limits, Outcome, Stop, Verdict};
use mfd_core::lower::Program;
use objective::{Kind, Objective};

/// The HiGHS solver.
pub struct Highs {
    config: Config,
}

fn failed(status: highs::HighsStatus) -> BackendError {
    BackendError::failed(format!("HiGHS returned {status:?}"))
}

/// Whether HiGHS may presolve. Its presolve has often been reported to lose solutions, so it may find one, but
/// it gets no say in a bound or a proof.
#[derive(Clone, Copy)]
enum Presolve {
    On,
    Off,
}

impl Highs {
    /// Checks that HiGHS takes the parameters.
    pub fn open(config: &Config) -> Result<Highs, BackendError> {
        raw::guard_exit();
        let highs = Highs { config: config.clone() };
        highs.model(RowProblem::new(), Objective::of(&Program::default()), Presolve::Off, &Limits::default())?;
        Ok(highs)
    }

    fn model(
        &self,
        problem: RowProblem,
        objective: Objective,
        presolve: Presolve,
        limits: &Limits,
    ) -> Result<Model, BackendError> {
        let mut model = problem.try_optimise(highs::Sense::Minimise).map_err(failed)?;
        let log = self.config.log.as_ref().map(|path| path.to_string_lossy().into_owned());
        let presolve = match presolve {
            Presolve::On => "choose",
            Presolve::Off => "off",
        };
        let ours = [
            ("log_to_console", "false".to_owned()),
            ("output_flag", log.is_some().to_string()),
            ("log_file", log.unwrap_or_default()),
            ("threads", self.config.threads.to_string()),
            ("mip_rel_gap", "0".into()),
            ("mip_abs_gap", objective.closed_gap().to_string()),
            ("mip_feasibility_tolerance", "1e-7".into()),
            ("presolve", presolve.into()),
            ("time_limit", limits.deadline.seconds_left().to_string()),
            ("mip_max_nodes", limits.nodes.unwrap_or(u64::MAX).min(i32::MAX as u64).to_string()),
        ];
        let theirs = self.config.params.iter().map(|(name, value)| (name.as_str(), objective.option(name, value)));
        for (name, value) in ours.into_iter().chain(theirs) {
            // The setter for text reads a value of any type.
            if format!("{name}{value}").contains('\0') || model.try_set_option(name, value.as_str()).is_err() {
                let cause = format!("HiGHS has no such option, or not the value {value:?}");
                return Err(BackendError::parameter(name, cause));
            }
        }
        Ok(model)
    }

    fn run(&self, program: &Program, presolve: Presolve, limits: &Limits) -> Result<Outcome, Halt> {
        let objective = Objective::of(program);
        let mut problem = translate(program, objective, limits)?;
        let mut start = program.start();
        if objective.kind != Kind::Zero {
            // The column that hides a whole objective.
            problem.add_column(1.0, 0.0..=0.0);
            if !start.is_empty() {
                start.push((program.columns.len(), 0.0));
            }
        }
        let is_mip = program.columns.iter().any(|column| column.integer);
        let highs = Highs { config: self.config.clone() };
        let mut outcome = detach::run(self.name(), limits, move |limits, reporter| {
            let model = highs.model(problem, objective, presolve, limits)?;
            let solved = raw::solve(model, &start, &limits.deadline, reporter).map_err(failed)?;
            let mut outcome = outcome(&solved);
            if is_mip {
                add_tree(&mut outcome, &solved);
            }
            // Freeing a large model takes long, and the caller may leave before that is done.
            reporter.progress(outcome.clone());
            Ok(outcome)
        })?;
        outcome.values.truncate(program.columns.len());
        outcome.bound = objective.bound(outcome.bound);
        if self.config.params.iter().any(|(name, _)| name == "mip_rel_gap" || name == "mip_abs_gap") {
            outcome.check_gap(program.objective(&outcome.values));
        }
        Ok(outcome)
    }

    /// Looks for any solution with presolve, which is faster. Anything short of one must be confirmed without it.
    fn find_any(&self, program: &Program, limits: &Limits) -> Result<Outcome, Halt> {
        match self.run(program, Presolve::On, limits) {
            Ok(outcome) if outcome.verdict.has_values() || outcome.verdict == Verdict::Unknown => Ok(outcome),
            _ => self.run(program, Presolve::Off, limits),
        }
    }
}

fn translate(program: &Program, objective: Objective, limits: &Limits) -> Result<RowProblem, Stop> {
    let mut problem = RowProblem::new();
    let mut columns = Vec::new();
    limits.for_each(&program.columns, |column| {
        let cost = column.cost * objective.scale;
        columns.push(problem.add_column_with_integrality(cost, column.lower..=column.upper, column.integer));
    })?;
    limits.for_each(&program.rows, |row| {
        let (low, high) = row.range();
        problem.add_row(low..=high, row.terms.iter().map(|&(column, factor)| (columns[column], factor)));
    })?;
    Ok(problem)
}

/// The outcome in HiGHS's own columns and units.
fn outcome(solved: &SolvedModel) -> Outcome {
    // It returns values even when it has no solution.
    let stopped = |stop| Outcome::stopped(stop, solved.primal_solution_status() == HighsSolutionStatus::Feasible);
    let mut outcome = match solved.status() {
        HighsModelStatus::Optimal => Outcome::new(Verdict::Optimal),
        HighsModelStatus::Infeasible => Outcome::new(Verdict::Infeasible),
        HighsModelStatus::Unbounded | HighsModelStatus::UnboundedOrInfeasible => {
            Outcome::new(Verdict::InfeasibleOrUnbounded)
        }
        HighsModelStatus::ReachedTimeLimit => stopped(Stop::Time),
        HighsModelStatus::ReachedInterrupt => stopped(Stop::Interrupted),
        HighsModelStatus::ReachedMemoryLimit => stopped(Stop::Memory),
        HighsModelStatus::ReachedSolutionLimit
        | HighsModelStatus::ReachedIterationLimit
        | HighsModelStatus::ObjectiveBound
        | HighsModelStatus::ObjectiveTarget => stopped(Stop::OtherLimit),
        _ => stopped(Stop::Numerical),
    };
    if outcome.verdict.has_values() {
        outcome.values = solved.get_solution().columns().to_vec();
    }
    if outcome.verdict == Verdict::Optimal {
        outcome.bound = solved.objective_value();
    }
    outcome.iterations = solved.int_info_value(c"simplex_iteration_count").unwrap_or(0).max(0) as u64;
    outcome
}

/// Adds what only a solve with whole columns has.
fn add_tree(outcome: &mut Outcome, solved: &SolvedModel) {
    if let Ok(bound) = solved.double_info_value(c"mip_dual_bound")
        && bound.is_finite()
    {
        outcome.bound = bound;
    }
    outcome.nodes = raw::nodes(solved);
    // One status stands for its limits on nodes, leaves and solutions.
    if outcome.stop == Some(Stop::OtherLimit) && outcome.nodes >= raw::max_nodes(solved) {
        outcome.stop = Some(Stop::Nodes);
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
        let outcome = match Objective::of(program).kind {
            Kind::Zero => self.find_any(program, limits),
            Kind::Whole | Kind::Real => self.run(program, Presolve::Off, limits),
        };
        outcome.or_else(Halt::into_outcome)
    }
}
