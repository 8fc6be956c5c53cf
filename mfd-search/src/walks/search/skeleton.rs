//! What all searches on one network share.

use mfd_core::budget::Budget;
use mfd_core::network::walks::{Keeps, Repeats};
use mfd_core::network::{Adjacency, Network, SubpathConstraint, WalkRules};

use crate::reduce::Stretches;
use crate::walks::condensation::anchors;

pub(in crate::walks) struct Skeleton {
    pub(in crate::walks) network: Network,
    /// Those of that network.
    pub(in crate::walks) rules: WalkRules,
    /// Which solutions the search can find.
    pub(in crate::walks) keeps: Keeps,
    /// Stretches, each of which needs a walk of its own.
    pub(in crate::walks) anchors: Vec<usize>,
    pub(super) stretches: Stretches,
    /// Of the stretches, like all that follows.
    pub(super) adjacency: Adjacency,
    pub(super) most_times: Vec<i64>,
    /// The positions of the subpaths that name each.
    pub(super) subpaths_on: Vec<Vec<usize>>,
    /// The positions of the pairs of strands that each has an arc of.
    pub(super) pairs_on: Vec<Vec<usize>>,
    /// For each subpath, whether a walk can take all its steps and still not contain it.
    pub(super) depends_on_order: Vec<bool>,
}

impl Skeleton {
    /// Of a network of walks.
    pub(in crate::walks) fn new(network: Network, budget: &mut Budget) -> Skeleton {
        let rules = network.walk_rules().clone();
        let repeats = Repeats::new(&network, &rules);
        let stretches = Stretches::new(&network);
        let most_of =
            |stretch: usize| stretches.members(stretch).iter().map(|&arc| repeats.most[arc]).min().unwrap_or(0);
        let mut subpaths_on = vec![Vec::new(); stretches.count()];
        for (at, subpath) in stretches.network.subpaths.iter().enumerate() {
            for stretch in subpath.named_arcs() {
                if subpaths_on[stretch].last() != Some(&at) {
                    subpaths_on[stretch].push(at);
                }
            }
        }
        let mut pairs_on = vec![Vec::new(); stretches.count()];
        for (at, pair) in stretches.network.strand_pairs().iter().enumerate() {
            for stretch in [pair.counter, pair.strands[0], pair.strands[1]] {
                pairs_on[stretch].push(at);
            }
        }
        let mut is_on_cycle = vec![false; network.nodes];
        for arc in network.arcs.iter().filter(|arc| repeats.components.is_inner(arc)) {
            is_on_cycle[arc.from] = true;
        }
        let passes_a_cycle = |subpath: &SubpathConstraint| {
            let pieces = subpath.forms().iter().flat_map(SubpathConstraint::pieces);
            let mut later_letters = pieces.flat_map(|piece| &piece.letters()[1..]);
            later_letters.any(|&arc| is_on_cycle[network.arcs[arc].from])
        };
        Skeleton {
            keeps: repeats.keeps,
            anchors: anchors(&stretches.network, budget),
            adjacency: Adjacency::of_arcs(stretches.network.nodes, &stretches.network.arcs),
            most_times: (0..stretches.count()).map(most_of).collect(),
            subpaths_on,
            pairs_on,
            depends_on_order: network.subpaths.iter().map(passes_a_cycle).collect(),
            stretches,
            rules,
            network,
        }
    }

    /// The network of the stretches.
    pub(super) fn reduced(&self) -> &Network {
        &self.stretches.network
    }
}
