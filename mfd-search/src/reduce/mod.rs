//! Reductions: a smaller network with the same least number of paths, in independent parts.
//!
//! They hold for every network without [`Errors`](mfd_core::network::Errors).

mod balance;
mod contract;
mod prune;
mod split;
mod unit_pairs;

pub use balance::{Imbalance, worst_imbalance};
use mfd_core::network::{Link, Network, Piece, Route, UNBOUNDED, WeightKind, is_conserved};

use crate::{Budget, Failure};

/// What the reductions must preserve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// No more than the least number of paths. Routes that are lifted back may need other weights, or have none.
    LowerBound,
    /// The least number of paths.
    OneOptimum,
    /// Every decomposition, one to one, in a single part.
    Everything,
}

/// A link of the shrinking network.
#[derive(Clone, Copy)]
struct Arc {
    link: Link,
    trail: usize,
}

/// The runs of original links that arcs stand for. Trails below `links` are the links themselves; the rest join two.
struct Trails {
    links: usize,
    joins: Vec<(usize, usize)>,
}

impl Trails {
    fn join(&mut self, first: usize, second: usize) -> usize {
        self.joins.push((first, second));
        self.links + self.joins.len() - 1
    }

    fn unfold(&self, trails: impl DoubleEndedIterator<Item = usize>) -> Vec<usize> {
        let mut pending: crate::Small<usize> = trails.rev().collect();
        let mut links = Vec::with_capacity(self.links.min(32));
        while let Some(mut trail) = pending.pop() {
            while let Some(join) = trail.checked_sub(self.links) {
                pending.push(self.joins[join].1);
                trail = self.joins[join].0;
            }
            links.push(trail);
        }
        links
    }

    /// The piece's gain on each trail.
    fn gains(&self, piece: &Piece) -> Vec<i64> {
        let mut gains = vec![0; self.links];
        piece.gains.iter().for_each(|&(link, gain)| gains[link] = gain);
        self.joins.iter().for_each(|&(first, second)| gains.push(gains[first] + gains[second]));
        gains
    }
}

/// How to turn routes of the parts back into routes of the whole.
pub struct Reduction {
    trails: Trails,
    /// For each part, the trail of each of its links.
    parts: Vec<Vec<usize>>,
    /// Required links from the source to the sink. Each is a path of its own.
    direct: Vec<Arc>,
    min_weight: i64,
    weights: WeightKind,
}

impl Reduction {
    /// Reduces a network. The links of each part are sorted by their tails, and each lies on some route.
    pub fn new(network: &Network, keep: Keep, budget: &mut Budget) -> Result<(Reduction, Vec<Network>), Failure> {
        let mut arcs: Vec<Arc> = network.links.iter().enumerate().map(|(trail, &link)| Arc { link, trail }).collect();
        let exact = network.is_exact();
        if exact && !is_conserved(network.nodes, &network.links) {
            return Err(Failure::Infeasible);
        }
        prune::prune(network, &mut arcs, exact && network.min_weight == 1)?;
        let mut trails = Trails {
            links: network.links.len(),
            joins: Vec::with_capacity(network.links.len() + network.links.len() / 2),
        };
        contract::contract(network, &mut arcs, &mut trails, keep)?;
        if keep == Keep::OneOptimum && network.pieces.is_empty() && !network.is_real() {
            while budget.spend(100 * arcs.len()) && unit_pairs::join(network, &mut arcs, &mut trails) {
                prune::prune(network, &mut arcs, exact)?;
                contract::contract(network, &mut arcs, &mut trails, keep)?;
            }
        }
        if arcs.iter().filter(|arc| arc.link.from == 0).map(|arc| i128::from(arc.link.min)).sum::<i128>()
            >= UNBOUNDED.into()
        {
            return Err(Failure::Overflow);
        }
        let mut reduction = Reduction {
            trails,
            parts: Vec::new(),
            direct: Vec::new(),
            min_weight: network.min_weight,
            weights: network.weights,
        };
        let parts = split::split(network, arcs, keep, &mut reduction);
        Ok((reduction, parts))
    }

    /// How many paths the reductions settled alone.
    pub fn settled(&self) -> usize {
        self.direct.len()
    }

    /// Makes a last part of the settled paths, for an engine that must produce every path itself.
    pub fn unsettle(&mut self, network: &Network) -> Network {
        let direct = std::mem::take(&mut self.direct);
        self.parts.push(direct.iter().map(|arc| arc.trail).collect());
        network.with_links(2, direct.iter().map(|arc| Link { to: 1, ..arc.link }).collect())
    }

    /// The routes of the whole network, given those of each part in turn.
    pub fn lift<'a>(&self, parts: impl IntoIterator<Item = &'a [Route]>) -> Vec<Route> {
        let direct = |arc: &Arc| {
            // The ends of a real interval are dust.
            let is_centred = self.weights == WeightKind::Real && arc.link.max < UNBOUNDED;
            let weight = if is_centred { arc.link.centre() } else { arc.link.min };
            Route::new(self.trails.unfold([arc.trail].into_iter()), weight.max(self.min_weight))
        };
        let mut routes: Vec<Route> = self.direct.iter().map(direct).collect();
        for (trails, part) in self.parts.iter().zip(parts) {
            let lift = |route: &Route| {
                Route::new(self.trails.unfold(route.links.iter().map(|&link| trails[link])), route.weight)
            };
            routes.extend(part.iter().map(lift));
        }
        routes
    }
}
