//! What a solver must offer.

use std::path::PathBuf;

use crate::Deadline;
use crate::lower::Program;

/// A mixed-integer solver. It knows nothing of graphs. Check yours with [`conformance`](crate::conformance).
pub trait Backend {
    /// The name that answers carry as their engine.
    fn name(&self) -> &'static str;

    /// What it takes beyond columns and linear rows. The rest is rewritten before it gets there.
    fn capabilities(&self) -> Capabilities;

    /// Minimizes the program with a gap of zero, and says truthfully how far it got.
    fn solve(&mut self, program: &Program, limits: &Limits) -> Result<Outcome, BackendError>;
}

/// What a backend takes beyond columns and linear rows. The default is nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capabilities {
    /// Indicator constraints.
    pub indicators: bool,
    /// Squares in the objective.
    pub quadratic: bool,
    /// A known solution to start from, which may leave columns out.
    pub warm_start: bool,
}

impl Capabilities {
    /// Declares indicator constraints.
    pub fn with_indicators(self) -> Capabilities {
        Capabilities { indicators: true, ..self }
    }

    /// Declares squares in the objective.
    pub fn with_quadratic(self) -> Capabilities {
        Capabilities { quadratic: true, ..self }
    }

    /// Declares warm starts.
    pub fn with_warm_start(self) -> Capabilities {
        Capabilities { warm_start: true, ..self }
    }
}

/// How a backend is set up, once for all the programs it will solve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// The threads that it may use for one program. 1 by default.
    pub threads: usize,
    /// A file to append the solver's own log to.
    pub log: Option<PathBuf>,
    /// Parameters under the solver's own names. They override ours.
    pub params: Vec<(String, String)>,
}

impl Default for Config {
    fn default() -> Config {
        Config { threads: 1, log: None, params: Vec::new() }
    }
}

/// When a backend must stop. The default is never.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Limits {
    /// Stop within a second of its expiry.
    pub deadline: Deadline,
    /// Stop after about this many branch-and-bound nodes. Unlike time, that gives the same answer on every run.
    pub nodes: Option<u64>,
}

impl Limits {
    /// Stop at the deadline, or after this many nodes.
    pub fn new(deadline: Deadline, nodes: Option<u64>) -> Limits {
        Limits { deadline, nodes }
    }
}

/// How far a backend got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The values are proven best.
    Optimal,
    /// It stopped with values that are not proven best.
    Feasible,
    /// It proved that there are no values.
    Infeasible,
    /// It proved that the objective has no least value.
    Unbounded,
    /// One of the last two. [`Model::solve`](crate::ir::Model::solve) finds out which.
    InfeasibleOrUnbounded,
    /// It stopped with no values.
    Unknown,
}

impl Verdict {
    /// The verdict when a limit was reached.
    pub fn stopped(has_values: bool) -> Verdict {
        if has_values { Verdict::Feasible } else { Verdict::Unknown }
    }

    /// Whether it comes with values.
    pub fn has_values(self) -> bool {
        matches!(self, Verdict::Optimal | Verdict::Feasible)
    }
}

/// What a backend found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// How far it got.
    pub verdict: Verdict,
    /// The value of each column, if the verdict [has values](Verdict::has_values).
    pub values: Vec<f64>,
    /// A proven lower bound on the objective, or minus infinity.
    pub bound: f64,
    /// Branch-and-bound nodes.
    pub nodes: u64,
    /// Simplex iterations.
    pub iterations: u64,
}

impl Outcome {
    /// An outcome with nothing but its verdict.
    pub fn new(verdict: Verdict) -> Outcome {
        Outcome { verdict, values: Vec::new(), bound: f64::NEG_INFINITY, nodes: 0, iterations: 0 }
    }
}

/// Why there is no verdict. None of these says anything about the problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BackendError {
    /// This build lacks the backend, which is also the name of the cargo feature.
    #[error("this build has no {0} backend; build it with the cargo feature `{0}`")]
    NotBuilt(&'static str),
    /// The licence is missing or was refused.
    #[error("no usable licence: {0}")]
    Licence(String),
    /// The program is over a size limit: the licence's, or ours.
    #[error("the model is too large: {0}")]
    TooLarge(String),
    /// A parameter is unknown, or its value is wrong.
    #[error("cannot set the solver parameter {name:?}: {cause}")]
    Parameter {
        /// Its name.
        name: String,
        /// What is wrong.
        cause: String,
    },
    /// The model itself is malformed.
    #[error("the model is not valid: {0}")]
    Model(String),
    /// Anything else.
    #[error("the solver failed: {0}")]
    Failed(String),
}

impl BackendError {
    /// A [`BackendError::Parameter`].
    pub fn parameter(name: &str, cause: impl ToString) -> BackendError {
        BackendError::Parameter { name: name.to_owned(), cause: cause.to_string() }
    }

    /// A [`BackendError::Failed`].
    pub fn failed(cause: impl ToString) -> BackendError {
        BackendError::Failed(cause.to_string())
    }
}
