//! What the engines and tasks share while they work on one problem.

use std::time::{Duration, Instant};

use mfd_core::{Deadline, Evidence, Imprecision, Obstacle, PathCount, Problem, Statistics};
use mfd_search::Budget;

use crate::backends::Backends;
use crate::options::{Engine, Options};

/// When the work on a problem began, and when it must end.
pub(crate) struct Clock {
    pub(super) started: Instant,
    pub(crate) deadline: Deadline,
}

impl Clock {
    pub(crate) fn start(options: &Options) -> Clock {
        Clock { started: Instant::now(), deadline: Deadline::new(options.time_limit, options.interrupt.clone()) }
    }
}

/// Who has done some of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Contributor {
    Bounds,
    Search,
    Backend { name: &'static str, small_models_only: bool },
}

impl Contributor {
    /// What answers call it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Contributor::Bounds => Evidence::Bounds.as_str(),
            Contributor::Search => Evidence::Search.as_str(),
            Contributor::Backend { name, .. } => name,
        }
    }
}

/// It holds no bound and no proof: those are passed by value, each with its evidence.
pub(super) struct Context<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) options: &'a Options,
    pub(super) backends: &'a mut Backends,
    pub(super) deadline: &'a Deadline,
    pub(super) statistics: Statistics,
    pub(super) last_contributor: Contributor,
    /// What last stood in the way of a proof, besides time.
    obstacle: Option<Obstacle>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        options: &'a Options,
        backends: &'a mut Backends,
        deadline: &'a Deadline,
    ) -> Context<'a> {
        Context {
            problem,
            options,
            backends,
            deadline,
            statistics: Statistics::default(),
            last_contributor: Contributor::Bounds,
            obstacle: None,
        }
    }

    /// All the time that is left.
    pub(super) fn budget(&self) -> Budget<'a> {
        Budget::until(self.deadline)
    }

    /// For a little work that is done even after the time limit. Only an interrupt ends it.
    pub(super) fn grace(&self) -> Deadline {
        Deadline::new(Duration::MAX, self.options.interrupt.clone())
    }

    pub(super) fn may_search(&self) -> bool {
        self.options.engine != Engine::Ilp
    }

    /// No formulation knows that two strands are one segment.
    pub(super) fn may_use_backend(&self) -> bool {
        self.options.engine != Engine::Search && !self.problem.graph().has_both_strands()
    }

    pub(super) fn has_variants(&self) -> bool {
        !self.options.extensions.variants.is_empty()
    }

    /// How many paths there must be at least: k if the rules ask for exactly k, and otherwise 0.
    pub(super) fn required_paths(&self) -> usize {
        match self.problem.rules().paths {
            PathCount::Exactly(k) => k,
            _ => 0,
        }
    }

    pub(super) fn obstacle(&self) -> Option<&Obstacle> {
        self.obstacle.as_ref()
    }

    /// Keeps an obstacle for the message. The clock tells of a time limit, and nothing matters more than a failure.
    pub(super) fn note(&mut self, obstacle: Obstacle) {
        if obstacle != Obstacle::TimeLimit && !self.has_backend_failed() {
            self.obstacle = Some(obstacle);
        }
    }

    pub(super) fn has_backend_failed(&self) -> bool {
        self.obstacle.as_ref().is_some_and(Obstacle::is_backend_failure)
    }

    /// Whether more queries to the backend are of no use.
    pub(super) fn is_stopped(&self) -> bool {
        self.has_backend_failed() || self.obstacle == Some(Obstacle::NeedsBackend) || self.deadline.expired()
    }

    /// The obstacle when a solver is not believed on the values of this problem.
    pub(super) fn imprecision(&self) -> Obstacle {
        let numbers = if !self.may_search() && !self.has_variants() {
            Imprecision::SearchIsOff
        } else if self.problem.network().is_real() {
            Imprecision::RealValues
        } else {
            Imprecision::WholeValues
        };
        Obstacle::Precision(numbers)
    }
}
