//! The CPLEX backend of `mfd`, on the bindings of [cplex_rs].

mod raw;

use cplex_rs::ffi;
use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Verdict};
use mfd_core::lower::Program;

/// The CPLEX solver. It holds one environment until it is dropped.
///
/// Parameters go by their names in the C API, such as `CPXPARAM_Emphasis_MIP`.
pub struct Cplex {
    env: raw::Env,
    params: Vec<(String, String)>,
}

impl Cplex {
    /// Opens an environment and sets the parameters.
    pub fn open(config: &Config) -> Result<Cplex, BackendError> {
        let env = raw::Env::open()?;
        config.log.iter().try_for_each(|log| env.log_to(log))?;
        env.set("CPXPARAM_Threads", &config.threads.to_string())?;
        env.set("CPXPARAM_MIP_Tolerances_MIPGap", "0")?;
        env.set("CPXPARAM_MIP_Tolerances_AbsMIPGap", "0")?;
        env.set("CPXPARAM_MIP_Tolerances_Integrality", "1e-8")?;
        let cplex = Cplex { env, params: config.params.clone() };
        cplex.limit(&Limits::default())?;
        Ok(cplex)
    }

    fn limit(&self, limits: &Limits) -> Result<(), BackendError> {
        self.env.set("CPXPARAM_TimeLimit", &limits.deadline.seconds_left().to_string())?;
        self.env.set("CPXPARAM_MIP_Limits_Nodes", &limits.nodes.unwrap_or(u64::MAX).min(1 << 62).to_string())?;
        self.params.iter().try_for_each(|(name, value)| self.env.set(name, value))
    }
}

impl Backend for Cplex {
    fn name(&self) -> &'static str {
        "cplex"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default().with_indicators().with_quadratic().with_warm_start()
    }

    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError> {
        self.limit(limits)?;
        let problem = raw::Problem::new(&self.env, program)?;
        let status = problem.optimize(&limits.deadline)?;
        let values = problem.values();
        let mut outcome = Outcome::new(match status {
            ffi::CPXMIP_OPTIMAL | ffi::CPXMIP_OPTIMAL_TOL if values.is_some() => Verdict::Optimal,
            ffi::CPXMIP_INFEASIBLE => Verdict::Infeasible,
            ffi::CPXMIP_UNBOUNDED | ffi::CPXMIP_INForUNBD => Verdict::InfeasibleOrUnbounded,
            _ => Verdict::stopped(values.is_some()),
        });
        outcome.values = values.filter(|_| outcome.verdict.has_values()).unwrap_or_default();
        outcome.bound = problem.bound().unwrap_or(outcome.bound);
        (outcome.nodes, outcome.iterations) = problem.work();
        Ok(outcome)
    }
}
