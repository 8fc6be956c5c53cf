//! Running a model on a backend.

use std::time::Instant;

use super::Program;
use crate::Statistics;
use crate::backend::{Backend, BackendError, Limits, Outcome, Verdict};
use crate::ir::Model;

/// A solver whose tolerance lets it ignore the cuts would otherwise be asked forever.
const MAX_CUT_ROUNDS: usize = 200;

impl Model {
    /// Lowers the model for `backend`, solves it, and adds the work to `statistics`.
    ///
    /// The values are those of the model's own variables, and the bound is on its whole objective.
    pub fn solve(
        &self,
        backend: &mut dyn Backend,
        limits: &Limits,
        statistics: &mut Statistics,
    ) -> Result<Outcome, BackendError> {
        let (mut program, squares) = self.lower_with_cuts(backend.capabilities())?;
        let mut best = Outcome::new(Verdict::Unknown);
        for _ in 0..MAX_CUT_ROUNDS {
            let outcome = run(backend, &program, limits, statistics)?;
            if outcome.verdict == Verdict::InfeasibleOrUnbounded {
                program.squares.clear();
                program.columns.iter_mut().for_each(|column| column.cost = 0.0);
                let verdict = run(backend, &program, limits, statistics)?.verdict;
                return Ok(Outcome::new(match verdict {
                    Verdict::Optimal | Verdict::Feasible => Verdict::Unbounded,
                    Verdict::Unknown => Verdict::Unknown,
                    _ => Verdict::Infeasible,
                }));
            }
            (best.nodes, best.iterations) = (best.nodes + outcome.nodes, best.iterations + outcome.iterations);
            best.bound = best.bound.max(outcome.bound + program.offset);
            if !outcome.verdict.has_values() {
                best.verdict = if best.verdict.has_values() { Verdict::Feasible } else { outcome.verdict };
                break;
            }
            let values = &outcome.values[..self.variables.len()];
            if !best.verdict.has_values() || self.objective_value(values) <= self.objective_value(&best.values) {
                (best.verdict, best.values) = (Verdict::Feasible, values.to_vec());
            }
            if outcome.verdict != Verdict::Optimal {
                break;
            } else if !squares.refine(&mut program, &outcome.values) {
                best.verdict = Verdict::Optimal;
                break;
            }
        }
        Ok(best)
    }
}

fn run(
    backend: &mut dyn Backend,
    program: &Program,
    limits: &Limits,
    statistics: &mut Statistics,
) -> Result<Outcome, BackendError> {
    if limits.deadline.expired() {
        return Ok(Outcome::new(Verdict::Unknown));
    }
    let started = Instant::now();
    let outcome = backend.solve(program, limits)?;
    if outcome.verdict.has_values() && outcome.values.len() != program.columns.len() {
        return Err(BackendError::failed(format!("{} did not give a value for each column", backend.name())));
    }
    let rows = program.rows.iter().chain(program.indicators.iter().map(|indicator| &indicator.row));
    statistics.absorb(&Statistics {
        models: 1,
        columns: program.columns.len(),
        rows: rows.clone().count(),
        nonzeros: rows.map(|row| row.terms.len()).sum(),
        nodes: outcome.nodes,
        iterations: outcome.iterations,
        solver_seconds: started.elapsed().as_secs_f64(),
        seconds: 0.0,
    });
    Ok(outcome)
}
