//! The backends that are built in, and the choice among them.

mod shared;

use std::sync::Arc;
use std::time::Duration;

use mfd_core::Statistics;
use mfd_core::backend::{Backend, BackendError, Config, Limits, Outcome};
use mfd_core::ir::Model;
use shared::{Pool, Share};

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
        Ok(self.start(config)?)
    }

    #[allow(unreachable_patterns, unused_variables, reason = "which arms exist depends on the features")]
    fn start(self, config: &Config) -> Result<Box<dyn Backend + Send>, BackendError> {
        match self {
            #[cfg(feature = "gurobi")]
            Self::Gurobi => Ok(Box::new(mfd_gurobi::Gurobi::open(config)?)),
            #[cfg(feature = "cplex")]
            Self::Cplex => Ok(Box::new(mfd_cplex::Cplex::open(config)?)),
            #[cfg(feature = "scip")]
            Self::Scip => Ok(Box::new(mfd_scip::Scip::open(config)?)),
            #[cfg(feature = "highs")]
            Self::Highs => Ok(Box::new(mfd_highs::Highs::open(config)?)),
            #[cfg(feature = "microlp")]
            Self::Microlp => Ok(Box::new(mfd_microlp::Microlp::open(config)?)),
            _ => Err(BackendError::NotBuilt(self.name())),
        }
    }
}

/// The started backends of each kind, which the workers of a batch share.
#[derive(Clone, Default)]
pub(crate) struct Pools([Arc<Pool>; BackendKind::ALL.len()]);

impl Pools {
    /// Frees every backend, and so its licence token. It waits at most this long for each kind that is at work.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command leaves workers behind"))]
    pub(crate) fn close(&self, patience: Duration) {
        for pool in &self.0 {
            pool.close(patience);
        }
    }
}

/// One worker's backends, each started when it is first needed.
pub(crate) struct Backends {
    started: Vec<Box<dyn Backend>>,
    /// Those not tried yet, the best last.
    waiting: Vec<BackendKind>,
}

impl Backends {
    pub(crate) fn new(options: &Options) -> Backends {
        let built = || BackendKind::ALL.iter().rev().copied().filter(|kind| kind.is_built()).collect();
        Backends { started: Vec::new(), waiting: options.backend.map_or_else(built, |kind| vec![kind]) }
    }

    pub(crate) fn custom(backend: Box<dyn Backend>) -> Backends {
        Backends { started: vec![backend], waiting: Vec::new() }
    }

    /// The backend of this rank among those that start, if there are so many.
    pub(crate) fn get(&mut self, rank: usize, options: &Options) -> Result<Option<&mut dyn Backend>, BackendError> {
        while self.started.len() <= rank
            && let Some(&kind) = self.waiting.last()
        {
            let pool = &options.pools.0[kind as usize];
            match self.join(pool, kind, options) {
                Ok(share) => self.started.push(Box::new(share)),
                Err(error) if options.backend.is_some() || matches!(error, BackendError::Parameter { .. }) => {
                    return Err(error);
                }
                Err(error) => {
                    if pool.refuse(&error) {
                        (options.warn)(&format!("passing over {}: {error}", kind.name()));
                    }
                }
            }
            self.waiting.pop();
        }
        Ok(self.started.get_mut(rank).map(|backend| backend.as_mut() as &mut dyn Backend))
    }

    fn join(&self, pool: &Arc<Pool>, kind: BackendKind, options: &Options) -> Result<Share, BackendError> {
        let mut config = options.config.clone();
        // Parameters go by one solver's names, so they are for the first that starts.
        if !self.started.is_empty() {
            config.params.clear();
        }
        Share::new(pool, Box::new(move || kind.start(&config)), Arc::clone(&options.warn))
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
