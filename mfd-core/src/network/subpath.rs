//! A subpath constraint of the network.

use super::read::{Piece, Read, ReadStep, tally};
use super::route::Route;

/// A subpath constraint. A route contains it when the gains of its arcs add up to `needed`. That one form
/// holds parallel edges, partial coverage and contracted arcs. A walk could collect a gain twice, so for walks it has a
/// `read` in place of gains.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubpathConstraint {
    /// Sorted by arc, and all positive.
    pub gains: Vec<(usize, i64)>,
    pub needed: i64,
    /// The least total weight of the routes that contain it. None if no route may.
    pub demand: Option<i64>,
    pub read: Option<Box<Read>>,
    /// The subpath on each strand, if either will do. It then has no steps of its own, so what looks only at those
    /// works on a relaxation.
    strands: Option<Box<[SubpathConstraint; 2]>>,
}

impl SubpathConstraint {
    pub fn new(gains: Vec<(usize, i64)>, needed: i64, demand: Option<i64>) -> SubpathConstraint {
        SubpathConstraint { gains, needed, demand, read: None, strands: None }
    }

    pub fn of_read(read: Read, needed: i64, demand: Option<i64>) -> SubpathConstraint {
        SubpathConstraint { gains: Vec::new(), needed, demand, read: Some(Box::new(read)), strands: None }
    }

    /// A subpath of walks that a walk contains if it contains one of these.
    pub fn on_either_strand(strands: [SubpathConstraint; 2], demand: Option<i64>) -> SubpathConstraint {
        SubpathConstraint { strands: Some(Box::new(strands)), ..SubpathConstraint::of_read(Read::default(), 0, demand) }
    }

    /// The subpaths of which a route must contain one: those on each strand, or else this one.
    pub fn forms(&self) -> &[SubpathConstraint] {
        self.strands.as_deref().map_or(std::slice::from_ref(self), |strands| strands)
    }

    /// The same subpath of walks, with each of its reads changed.
    pub fn with_reads(&self, change: &impl Fn(&Read) -> Read) -> SubpathConstraint {
        SubpathConstraint {
            read: self.read.as_deref().map(change).map(Box::new),
            strands: self.strands.as_ref().map(|both| Box::new(both.each_ref().map(|form| form.with_reads(change)))),
            ..self.with_gains(Vec::new())
        }
    }

    /// Every arc that its reads name, perhaps more than once.
    pub fn named_arcs(&self) -> impl Iterator<Item = usize> {
        self.forms().iter().flat_map(|form| &form.read).flat_map(|read| read.arcs())
    }

    pub fn with_demand(&self, demand: Option<i64>) -> SubpathConstraint {
        SubpathConstraint { demand, ..self.clone() }
    }

    /// The same, with other gains.
    pub fn with_gains(&self, gains: Vec<(usize, i64)>) -> SubpathConstraint {
        SubpathConstraint::new(gains, self.needed, self.demand)
    }

    /// Those of its read.
    pub fn steps(&self) -> &[ReadStep] {
        self.read.as_ref().map_or(&[], |read| &read.steps)
    }

    pub fn pieces(&self) -> &[Piece] {
        self.read.as_ref().map_or(&[], |read| &read.pieces)
    }

    /// Whether a walk that takes each arc so many times has the steps for it, in whatever order.
    pub fn may_be_in(&self, times: &[i64]) -> bool {
        self.has_steps_in(|arc| times[arc])
    }

    /// The same, where `times` says how often it takes an arc.
    pub fn has_steps_in(&self, times: impl Fn(usize) -> i64) -> bool {
        self.forms().iter().any(|form| form.read.as_ref().map_or(0, |read| read.coverage(&times)) >= form.needed)
    }

    pub fn gain(&self, arc: usize) -> i64 {
        match self.gains.binary_search_by_key(&arc, |&(arc, _)| arc) {
            Ok(at) => self.gains[at].1,
            Err(_) => 0,
        }
    }

    pub fn is_in(&self, arcs: &[usize]) -> bool {
        if let Some(strands) = &self.strands {
            return strands.iter().any(|form| form.is_in(arcs));
        }
        let Some(read) = &self.read else {
            return arcs.iter().map(|&arc| self.gain(arc)).sum::<i64>() >= self.needed;
        };
        if !read.pieces.iter().all(|piece| piece.is_in(arcs)) {
            return false;
        }
        let taken = tally(arcs);
        let times = |arc: usize| taken.binary_search_by_key(&arc, |&(arc, _)| arc).map_or(0, |at| taken[at].1);
        read.coverage(times) >= self.needed
    }

    /// The weight of the routes that contain it.
    pub fn carried(&self, routes: &[Route]) -> i128 {
        routes.iter().filter(|route| self.is_in(&route.arcs)).map(|route| i128::from(route.weight)).sum()
    }

    pub fn is_met(&self, routes: &[Route]) -> bool {
        let carried = self.carried(routes);
        match self.demand {
            Some(demand) => carried > 0 && carried >= demand.into(),
            None => carried == 0,
        }
    }
}
