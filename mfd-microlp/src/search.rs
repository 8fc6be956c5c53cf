//! Running microlp so that its work does not depend on the clock.
//!
//! microlp cannot be cancelled. If its time runs out within an LP, it resumes along another course, and forgets a warm
//! start. A pause between nodes changes nothing. So it has all the time that is left, and runs a few nodes at a time.

use std::time::Duration;

use mfd_core::backend::detach::Reporter;
use mfd_core::backend::{BackendError, Limits, Outcome, Stop, Verdict};
use microlp::{Error, Problem, ResumeOptions, SolveOptions, SolveOutcome, TerminationReason, Variable};

const NODES_PER_TURN: u64 = 16;

/// A problem, ready to solve.
pub(crate) struct Search {
    pub(crate) problem: Problem,
    pub(crate) variables: Vec<Variable>,
    pub(crate) options: SolveOptions,
}

impl Search {
    pub(crate) fn run(&self, limits: &Limits, reporter: &Reporter) -> Result<Outcome, BackendError> {
        match self.take_turns(limits, reporter) {
            Ok(outcome) => Ok(outcome),
            Err(Error::Infeasible) => Ok(Outcome::new(Verdict::Infeasible)),
            Err(Error::Unbounded) => Ok(Outcome::new(Verdict::InfeasibleOrUnbounded)),
            Err(other) => Err(BackendError::failed(other)),
        }
    }

    fn take_turns(&self, limits: &Limits, reporter: &Reporter) -> Result<Outcome, Error> {
        let time_left = || Some(Duration::from_secs_f64(limits.deadline.seconds_left()));
        let mut options = self.options.clone();
        options.time_limit = time_left();
        // The first turn is the root alone, so that the warm start is reported soon.
        options.node_limit = Some(0);
        let mut state = self.problem.solve_with(options)?;
        loop {
            let mut outcome = self.outcome(&state);
            let nodes_left = limits.nodes.unwrap_or(u64::MAX).saturating_sub(outcome.nodes);
            if outcome.stop != Some(Stop::Nodes) || nodes_left == 0 {
                return Ok(outcome);
            }
            if let Some(stop) = limits.expiry() {
                outcome.stop = Some(stop);
                return Ok(outcome);
            }
            reporter.progress(outcome);
            let mut turn = ResumeOptions::default();
            turn.time_limit = time_left();
            turn.node_limit = Some(nodes_left.min(NODES_PER_TURN));
            turn.mip_gap = Some(self.options.mip_gap);
            state = state.resume_with(turn)?;
        }
    }

    fn outcome(&self, state: &SolveOutcome) -> Outcome {
        let stopped = |stop| Outcome::stopped(stop, state.solution().is_some());
        let mut outcome = match state.termination_reason() {
            TerminationReason::ProvenOptimal => Outcome::new(Verdict::Optimal),
            TerminationReason::MipGap => stopped(Stop::Gap),
            TerminationReason::TimeLimit => stopped(Stop::Time),
            TerminationReason::NodeLimit => stopped(Stop::Nodes),
            _ => stopped(Stop::OtherLimit),
        };
        let stats = state.stats();
        outcome.nodes = stats.nodes_solved;
        outcome.iterations = stats.lp_iterations;
        outcome.bound = stats.best_bound.unwrap_or(f64::NEG_INFINITY);
        if let Some(solution) = state.solution() {
            outcome.values = self.variables.iter().map(|&variable| solution.var_value(variable)).collect();
        }
        outcome
    }
}
