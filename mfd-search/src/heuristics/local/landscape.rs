//! What the local search minimizes.

use std::ops::RangeInclusive;
use std::rc::Rc;

use mfd_core::network::{Network, Route, SubpathConstraint};

use crate::reduce::Stretches;

/// The shape of a loss at one load.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bend {
    pub(crate) slope: f64,
    /// That of a parabola which is a fair guide from here to the least loss.
    pub(crate) curvature: f64,
}

/// What the load of each arc costs. It should be convex, or a descent may miss its least value.
pub(crate) trait Loss {
    fn value(&self, arc: usize, load: f64) -> f64;

    fn bend(&self, arc: usize, load: f64) -> Bend;

    /// Near the value, and quicker. It only decides which moves are tried.
    fn rough_value(&self, arc: usize, load: f64) -> f64 {
        self.value(arc, load)
    }

    /// A load at which the value is least. None if every load is.
    fn ideal_load(&self, arc: usize) -> Option<f64>;
}

/// A route, as the loads see it.
pub(crate) trait Passes {
    /// Each of its arcs once, with how often it takes that.
    fn passes(&self) -> impl ExactSizeIterator<Item = (usize, f64)>;
}

impl Passes for Rc<[usize]> {
    fn passes(&self) -> impl ExactSizeIterator<Item = (usize, f64)> {
        self.iter().map(|&arc| (arc, 1.0))
    }
}

/// A subpath, and what it costs if no path contains it.
pub(crate) struct Wish {
    pub(crate) subpath: SubpathConstraint,
    pub(crate) cost: f64,
}

pub(crate) struct Landscape<'a, L> {
    /// For paths, its arcs are in order of their tails.
    pub(crate) network: &'a Network,
    pub(crate) loss: L,
    pub(crate) path_cost: f64,
    /// The costliest first.
    pub(crate) wishes: &'a [Wish],
    pub(crate) least_weight: f64,
    /// How many paths there may be.
    pub(crate) paths: RangeInclusive<usize>,
    /// Scores that differ by less than this are as good as equal.
    pub(crate) tolerance: f64,
}

/// Distinct routes, with their best weights.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mixture {
    pub(crate) routes: Vec<Rc<[usize]>>,
    pub(crate) weights: Vec<f64>,
    /// The loss, the cost of the paths, and that of the wishes which they do not meet.
    pub(crate) score: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct WeightedRoute {
    pub(crate) route: Rc<[usize]>,
    pub(crate) weight: f64,
}

impl WeightedRoute {
    pub(super) fn add_to(&self, loads: &mut [f64]) {
        for &arc in self.route.iter() {
            loads[arc] += self.weight;
        }
    }
}

impl Mixture {
    /// Routes over the arcs that the stretches are made of. `step` is what a step of their weights stands for.
    pub(crate) fn of_routes(routes: &[Route], stretches: &Stretches, step: f64) -> Mixture {
        Mixture {
            routes: routes.iter().map(|route| stretches.project(&route.arcs).into()).collect(),
            weights: routes.iter().map(|route| route.weight as f64 * step).collect(),
            score: f64::INFINITY,
        }
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = WeightedRoute> {
        self.routes.iter().zip(&self.weights).map(|(route, &weight)| WeightedRoute { route: Rc::clone(route), weight })
    }
}

impl<L: Loss> Landscape<'_, L> {
    pub(crate) fn loads(&self, routes: &[impl Passes], weights: &[f64]) -> Vec<f64> {
        let mut loads = vec![0.0; self.network.arcs.len()];
        for (route, weight) in routes.iter().zip(weights) {
            for (arc, times) in route.passes() {
                loads[arc] += times * weight;
            }
        }
        loads
    }

    pub(crate) fn total_loss(&self, loads: &[f64]) -> f64 {
        loads.iter().enumerate().map(|(arc, &load)| self.loss.value(arc, load)).sum()
    }

    /// The positions of the wishes that a route meets.
    pub(crate) fn wishes_met_by(&self, route: &[usize]) -> Vec<usize> {
        // A route's arcs are in ascending order.
        let gain = |&(arc, gain): &(usize, i64)| if route.binary_search(&arc).is_ok() { gain } else { 0 };
        let is_met = |subpath: &SubpathConstraint| subpath.gains.iter().map(gain).sum::<i64>() >= subpath.needed;
        (0..self.wishes.len()).filter(|&at| is_met(&self.wishes[at].subpath)).collect()
    }
}
