//! The backends that are built in, and the choice among them.

use std::sync::{Arc, Mutex, PoisonError};

use enum_dispatch::enum_dispatch;
use mfd_core::Statistics;
use mfd_core::backend::{Backend, BackendError, Config, Limits, Outcome};
use mfd_core::ir::Model;
#[cfg(feature = "cplex")]
use mfd_cplex::Cplex;
#[cfg(feature = "gurobi")]
use mfd_gurobi::Gurobi;
#[cfg(feature = "highs")]
use mfd_highs::Highs;
#[cfg(feature = "microlp")]
use mfd_microlp::Microlp;
#[cfg(feature = "scip")]
use mfd_scip::Scip;

use crate::Options;

/// A backend that a cargo feature of the same name can build in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BackendKind {
    /// Gurobi.
    Gurobi,
    /// IBM's CPLEX.
    Cplex,
    /// SCIP.
    Scip,
    /// HiGHS.
    Highs,
    /// microlp, in pure Rust.
    Microlp,
}

impl BackendKind {
    /// Every kind, in order of preference.
    pub const ALL: &[BackendKind] = &[Self::Gurobi, Self::Cplex, Self::Scip, Self::Highs, Self::Microlp];

    /// Its name, which is also that of its feature.
    pub fn name(self) -> &'static str {
        ["gurobi", "cplex", "scip", "highs", "microlp"][self as usize]
    }

    /// Whether this build has it.
    pub fn is_built(self) -> bool {
        [
            cfg!(feature = "gurobi"),
            cfg!(feature = "cplex"),
            cfg!(feature = "scip"),
            cfg!(feature = "highs"),
            cfg!(feature = "microlp"),
        ][self as usize]
    }

    /// Starts it. A licensed solver holds a token until the result is dropped.
    pub fn open(self, config: &Config) -> Result<Box<dyn Backend>, BackendError> {
        self.start(config).map(Dispatch::into_boxed)
    }

    #[allow(unreachable_patterns, unused_variables, reason = "which arms exist depends on the features")]
    fn start(self, config: &Config) -> Result<AnyBackend, BackendError> {
        match self {
            #[cfg(feature = "gurobi")]
            Self::Gurobi => Gurobi::open(config).map(Into::into),
            #[cfg(feature = "cplex")]
            Self::Cplex => Cplex::open(config).map(Into::into),
            #[cfg(feature = "scip")]
            Self::Scip => Scip::open(config).map(Into::into),
            #[cfg(feature = "highs")]
            Self::Highs => Highs::open(config).map(Into::into),
            #[cfg(feature = "microlp")]
            Self::Microlp => Microlp::open(config).map(Into::into),
            _ => Err(BackendError::NotBuilt(self.name())),
        }
    }
}

/// `enum_dispatch` links a trait and an enum only within one crate, so this stands in for [`Backend`].
#[enum_dispatch]
trait Dispatch {
    fn as_backend(&mut self) -> &mut dyn Backend;
    fn into_boxed(self) -> Box<dyn Backend>;
}

macro_rules! dispatch {
    ($($feature:literal $backend:ident),*) => {$(
        #[cfg(feature = $feature)]
        impl Dispatch for $backend {
            fn as_backend(&mut self) -> &mut dyn Backend {
                self
            }

            fn into_boxed(self) -> Box<dyn Backend> {
                Box::new(self)
            }
        }
    )*};
}
dispatch!("gurobi" Gurobi, "cplex" Cplex, "scip" Scip, "highs" Highs, "microlp" Microlp);

type Custom = Box<dyn Backend>;

impl Dispatch for Custom {
    fn as_backend(&mut self) -> &mut dyn Backend {
        self.as_mut()
    }

    fn into_boxed(self) -> Box<dyn Backend> {
        self
    }
}

#[enum_dispatch(Dispatch)]
enum AnyBackend {
    #[cfg(feature = "gurobi")]
    Gurobi,
    #[cfg(feature = "cplex")]
    Cplex,
    #[cfg(feature = "scip")]
    Scip,
    #[cfg(feature = "highs")]
    Highs,
    #[cfg(feature = "microlp")]
    Microlp,
    Custom,
}

/// The backends that could not start, so that the workers of a batch warn of each only once.
#[derive(Clone, Default)]
pub(crate) struct Refusals(Arc<Mutex<Vec<BackendKind>>>);

/// One worker's backends, each started when it is first needed.
pub(crate) struct Backends {
    started: Vec<AnyBackend>,
    /// Those not tried yet, the best last.
    waiting: Vec<BackendKind>,
}

impl Backends {
    pub(crate) fn new(options: &Options) -> Backends {
        let built = || BackendKind::ALL.iter().rev().copied().filter(|kind| kind.is_built()).collect();
        Backends { started: Vec::new(), waiting: options.backend.map_or_else(built, |kind| vec![kind]) }
    }

    pub(crate) fn custom(backend: Box<dyn Backend>) -> Backends {
        Backends { started: vec![backend.into()], waiting: Vec::new() }
    }

    /// The backend of this rank among those that start, if there are so many.
    pub(crate) fn get(&mut self, rank: usize, options: &Options) -> Result<Option<&mut dyn Backend>, BackendError> {
        while let Some(&kind) = self.waiting.last().filter(|_| self.started.len() <= rank) {
            let mut refused = options.refusals.0.lock().unwrap_or_else(PoisonError::into_inner);
            match (!refused.contains(&kind)).then(|| kind.start(&options.config)) {
                Some(Ok(backend)) => self.started.push(backend),
                Some(Err(error)) if options.backend.is_some() || matches!(error, BackendError::Parameter { .. }) => {
                    return Err(error);
                }
                Some(Err(error)) => {
                    (options.warn)(&format!("passing over {}: {error}", kind.name()));
                    refused.push(kind);
                }
                None => {}
            }
            self.waiting.pop();
        }
        Ok(self.started.get_mut(rank).map(Dispatch::as_backend))
    }

    /// Solves on the best backend that takes a model of this size, and says which that was.
    pub(crate) fn solve(
        &mut self,
        model: &Model,
        limits: &Limits,
        options: &Options,
        statistics: &mut Statistics,
    ) -> Result<(&'static str, Outcome), BackendError> {
        let (mut rank, mut refusal) = (0, BackendError::NotBuilt("microlp"));
        while let Some(backend) = self.get(rank, options)? {
            let name = backend.name();
            let solved =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| model.solve(backend, limits, statistics)));
            match solved.unwrap_or_else(|_| Err(BackendError::failed(format!("{name} panicked; try another backend"))))
            {
                Err(error @ BackendError::TooLarge(_)) => (rank, refusal) = (rank + 1, error),
                outcome => return Ok((name, outcome?)),
            }
        }
        Err(refusal)
    }
}
