//! Gurobi's status, as a number.
//!
//! grb panics on a status above 15, and has no way to read the number. Gurobi's JSON report has it, so that is read
//! wherever a parameter makes such a status possible.

use grb::parameter::Parameter;
use grb::prelude::*;
use mfd_core::backend::{BackendError, Halt, Outcome, Stop, Verdict};

use crate::errors::halt;

const OPTIMAL: i32 = 2;
const INFEASIBLE: i32 = 3;
const INF_OR_UNBD: i32 = 4;
const UNBOUNDED: i32 = 5;
const NODE_LIMIT: i32 = 8;
const TIME_LIMIT: i32 = 9;
const INTERRUPTED: i32 = 11;
const NUMERIC: i32 = 12;
const SUBOPTIMAL: i32 = 13;
const MEM_LIMIT: i32 = 17;

pub(crate) fn read(model: &Model) -> Result<i32, Halt> {
    if !may_be_new_to_grb(model).map_err(halt)? {
        return Ok(model.status().map_err(halt)? as i32);
    }
    let cannot_read =
        |cause| BackendError::failed(format!("cannot read Gurobi's status from a temporary file: {cause}"));
    let folder = tempfile::tempdir().map_err(cannot_read)?;
    let path = folder.path().join("report.json");
    model.write(&path).map_err(halt)?;
    let report = std::fs::read_to_string(&path).map_err(cannot_read)?;
    Ok(in_report(&report).ok_or_else(|| BackendError::failed("Gurobi's report has no status"))?)
}

/// Status 16 needs a `WorkLimit`, 17 a `SoftMemLimit`, and 18 and 19 an `OptimalityTarget`.
fn may_be_new_to_grb(model: &Model) -> grb::Result<bool> {
    let limits_work = model.get_param(param::WorkLimit)? < INFINITY;
    let limits_memory = model.get_param(param::SoftMemLimit)? < INFINITY;
    // Gurobi 12 has no such parameter.
    let target: i32 = model.get_param(&Parameter::new("OptimalityTarget")?).unwrap_or(0);
    Ok(limits_work || limits_memory || target > 0)
}

fn in_report(report: &str) -> Option<i32> {
    let (_, rest) = report.split_once("\"Status\":")?;
    rest.split([',', '}']).next()?.trim().parse().ok()
}

pub(crate) fn outcome(status: i32, has_values: bool) -> Outcome {
    let stopped = |stop| Outcome::stopped(stop, has_values);
    match status {
        OPTIMAL => Outcome::new(Verdict::Optimal),
        INFEASIBLE => Outcome::new(Verdict::Infeasible),
        // Gurobi's "unbounded" is a ray, and does not say that there is a solution.
        INF_OR_UNBD | UNBOUNDED => Outcome::new(Verdict::InfeasibleOrUnbounded),
        NODE_LIMIT => stopped(Stop::Nodes),
        TIME_LIMIT => stopped(Stop::Time),
        INTERRUPTED => stopped(Stop::Interrupted),
        NUMERIC | SUBOPTIMAL => stopped(Stop::Numerical),
        MEM_LIMIT => stopped(Stop::Memory),
        _ => stopped(Stop::OtherLimit),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_statuses_that_grb_lacks_are_limits() {
        for (status, stop) in [(16, Stop::OtherLimit), (17, Stop::Memory), (99, Stop::OtherLimit)] {
            let report = format!(r#"{{ "SolutionInfo": {{ "Status": {status}, "Runtime": 4.9e-04, "Work": 0 }} }}"#);
            let status = in_report(&report).unwrap();
            assert_eq!(outcome(status, true), Outcome::stopped(stop, true));
            assert_eq!(outcome(status, false).verdict, Verdict::Unknown);
        }
        assert_eq!(in_report("{}"), None);
    }

    #[test]
    fn our_numbers_are_those_of_grb() {
        let stopped = |stop| Outcome::stopped(stop, true);
        for (status, expected) in [
            (Status::Optimal, Outcome::new(Verdict::Optimal)),
            (Status::Infeasible, Outcome::new(Verdict::Infeasible)),
            (Status::InfOrUnbd, Outcome::new(Verdict::InfeasibleOrUnbounded)),
            (Status::Unbounded, Outcome::new(Verdict::InfeasibleOrUnbounded)),
            (Status::CutOff, stopped(Stop::OtherLimit)),
            (Status::NodeLimit, stopped(Stop::Nodes)),
            (Status::TimeLimit, stopped(Stop::Time)),
            (Status::SolutionLimit, stopped(Stop::OtherLimit)),
            (Status::Interrupted, stopped(Stop::Interrupted)),
            (Status::Numeric, stopped(Stop::Numerical)),
            (Status::SubOptimal, stopped(Stop::Numerical)),
        ] {
            assert_eq!(outcome(status as i32, true), expected, "{status:?}");
        }
    }
}
