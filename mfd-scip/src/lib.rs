//! The SCIP backend of `mfd`, on [russcip].

mod raw;
mod translate;

use mfd_core::backend::detach::{self, Reporter};
use mfd_core::backend::{Backend, BackendError, Capabilities, Config, Halt, Limits, Outcome, Stop, Verdict};
use mfd_core::lower::Program;
use russcip::prelude::*;
use russcip::{ParamSetting, ProblemCreated, Retcode, Status};

const TIME_LIMIT: &str = "limits/time";

/// The SCIP solver. It uses one thread.
pub struct Scip {
    config: Config,
}

fn failed(code: Retcode) -> BackendError {
    BackendError::failed(format!("SCIP returned {code:?}"))
}

/// How SCIP scales its LPs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scaling {
    Usual,
    Aggressive,
}

impl Scaling {
    /// With the usual scaling, a weight of 1e5 beside one of 1 can cost SCIP the optimum. With the aggressive one, it
    /// has denied a model of small numbers that has a solution. So each is used where it was not seen to fail.
    fn for_program(program: &Program) -> Scaling {
        const WIDE: f64 = 1e4;
        let has_wide_column = program.columns.iter().any(|column| column.upper.is_finite() && column.upper >= WIDE);
        if has_wide_column { Scaling::Aggressive } else { Scaling::Usual }
    }
}

impl Scip {
    /// Checks that SCIP starts and takes the parameters.
    pub fn open(config: &Config) -> Result<Scip, BackendError> {
        raw::guard_exit();
        let scip = Scip { config: config.clone() };
        if !config.params.is_empty() {
            scip.model(&Limits::default(), Scaling::Usual)?;
        }
        Ok(scip)
    }

    fn model(&self, limits: &Limits, scaling: Scaling) -> Result<Model<ProblemCreated>, BackendError> {
        let model = Model::try_new().map_err(failed)?;
        raw::direct_output(&model, self.config.log.as_deref())?;
        let model = model.include_default_plugins().create_prob("mfd");
        // On these models, SCIP's default cuts, heuristics and restarts cost more time than they save.
        let model = model
            .set_separating(ParamSetting::Fast)
            .set_heuristics(ParamSetting::Fast)
            .set_presolving(ParamSetting::Fast);
        let nodes = limits.nodes.map_or(-1, |nodes| i64::try_from(nodes).unwrap_or(-1)).to_string();
        let ours = [
            ("display/verblevel", if self.config.log.is_some() { "4" } else { "0" }),
            // This heuristic completes a warm start that leaves columns out. The fast setting turns it off.
            ("heuristics/completesol/freq", "0"),
            ("heuristics/completesol/maxunknownrate", "1"),
            // Its search ignores our limit on nodes, so it is kept short.
            ("heuristics/completesol/solutions", "1"),
            ("heuristics/completesol/maxnodes", "50"),
            ("misc/catchctrlc", "false"),
            // The tolerance is relative: at the default, a row near 1e6 can be off by one.
            ("numerics/feastol", "1e-7"),
            ("lp/scaling", if scaling == Scaling::Aggressive { "2" } else { "1" }),
            ("limits/gap", "0"),
            ("limits/totalnodes", &nodes),
            ("nlp/disable", "true"),
            ("presolving/maxrestarts", "0"),
        ];
        let theirs = self.config.params.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        ours.into_iter().chain(theirs).try_for_each(|(name, value)| raw::set_parameter(&model, name, value))?;
        Ok(model)
    }

    fn run(&self, program: &Program, limits: &Limits, reporter: &Reporter) -> Result<Outcome, Halt> {
        let mut model = self.model(limits, Scaling::for_program(program))?;
        let variables = translate::translate(&mut model, program, limits)?;
        let watch = raw::Watch::new(limits.deadline.clone(), reporter.clone(), &variables);
        model.include_eventhdlr("watch", "reports solutions, and stops at the deadline", Box::new(watch));
        // SCIP's clock starts only now.
        let seconds = limits.deadline.seconds_left().min(model.real_param(TIME_LIMIT));
        raw::set_parameter(&model, TIME_LIMIT, &seconds.to_string())?;
        let solved = model.try_solve().map_err(|code| match code {
            Retcode::NoMemory => Halt::Stopped(Stop::Memory),
            _ => Halt::Failed(failed(code)),
        })?;
        let best = solved.best_sol();
        let mut outcome = outcome(solved.status(), best.is_some());
        if outcome.verdict.has_values()
            && let Some(best) = best
        {
            outcome.values = variables.iter().map(|variable| best.val(variable)).collect();
        }
        if solved.best_bound().abs() < 1e20 {
            outcome.bound = solved.best_bound();
        }
        (outcome.nodes, outcome.iterations) = raw::work(&solved);
        // Freeing a large model takes long, and the caller may leave before that is done.
        reporter.progress(outcome.clone());
        Ok(outcome)
    }
}

fn outcome(status: Status, has_values: bool) -> Outcome {
    let stopped = |stop| Outcome::stopped(stop, has_values);
    match status {
        Status::Optimal => Outcome::new(Verdict::Optimal),
        Status::Infeasible => Outcome::new(Verdict::Infeasible),
        Status::Unbounded => Outcome::new(Verdict::Unbounded),
        Status::Inforunbd => Outcome::new(Verdict::InfeasibleOrUnbounded),
        Status::TimeLimit => stopped(Stop::Time),
        Status::NodeLimit | Status::TotalNodeLimit | Status::StallNodeLimit => stopped(Stop::Nodes),
        Status::MemoryLimit => stopped(Stop::Memory),
        Status::GapLimit => stopped(Stop::Gap),
        Status::UserInterrupt | Status::Terminate => stopped(Stop::Interrupted),
        _ => stopped(Stop::OtherLimit),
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
        // SCIP's models cannot move between threads, so the program does.
        let program = program.clone();
        let scip = Scip { config: self.config.clone() };
        detach::run(self.name(), limits, move |limits, reporter| {
            scip.run(&program, limits, reporter).or_else(Halt::into_outcome)
        })
    }
}
