//! Arcs in series, as one. A route takes each of them as often as the others, so they have one load, under any rules.

use std::collections::{BTreeMap, BTreeSet};

use mfd_core::network::{Arc, Network, Passage, Read, ReadStep, SubpathConstraint, Target, WalkRules};

/// The unbranched stretches of a network.
pub(crate) struct Stretches {
    /// An arc for each stretch, for paths in order of their tails. It has the limits and the subpaths, but no errors.
    /// The reads of walks lack their pieces.
    pub(crate) network: Network,
    /// The targets on each stretch.
    pub(crate) targets: Vec<Vec<Target>>,
    /// The arcs of each stretch, in order.
    members: Vec<Vec<usize>>,
    /// The stretch of each arc.
    of_arc: Vec<usize>,
}

impl Stretches {
    pub(crate) fn new(network: &Network) -> Stretches {
        let onward = onward_arcs(network);
        let mut numbers = Vec::with_capacity(network.nodes);
        let mut nodes = 0;
        for onward in &onward {
            numbers.push(nodes);
            nodes += usize::from(onward.is_none());
        }

        let mut arcs: Vec<Arc> = Vec::new();
        let mut members: Vec<Vec<usize>> = Vec::new();
        let mut of_arc = vec![0; network.arcs.len()];
        let order = if network.has_walks() { (0..network.arcs.len()).collect() } else { network.arc_order() };
        for first in order.into_iter().filter(|&at| onward[network.arcs[at].from].is_none()) {
            let series: Vec<usize> = std::iter::successors(Some(first), |&at| onward[network.arcs[at].to]).collect();
            let mut merged = Arc { from: numbers[network.arcs[first].from], ..network.arcs[first] };
            for &at in &series {
                let arc = network.arcs[at];
                merged.to = numbers[arc.to];
                merged.min = merged.min.max(arc.min);
                merged.max = merged.max.min(arc.max);
                of_arc[at] = arcs.len();
            }
            arcs.push(merged);
            members.push(series);
        }

        let mut targets = vec![Vec::new(); arcs.len()];
        for target in &network.errors.targets {
            targets[of_arc[target.arc]].push(*target);
        }
        let walks = network.walks.as_ref().map(|rules| rules_on_stretches(rules, &members, &of_arc));
        let mut merged = network.with_arcs_and_walks(nodes, arcs, walks);
        merged.subpaths = network.subpaths.iter().map(|subpath| on_stretches(subpath, &of_arc)).collect();
        Stretches { network: merged, targets, members, of_arc }
    }

    pub(crate) fn count(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn of_arc(&self, arc: usize) -> usize {
        self.of_arc[arc]
    }

    /// The arcs of a stretch, in order.
    pub(crate) fn members(&self, stretch: usize) -> &[usize] {
        &self.members[stretch]
    }

    /// How often a walk takes each stretch, from how often it takes each arc.
    pub(crate) fn project_times(&self, times: &[i64]) -> Vec<i64> {
        self.members.iter().map(|members| times[members[0]]).collect()
    }

    /// The reverse.
    pub(crate) fn lift_times(&self, times: &[i64]) -> Vec<i64> {
        self.of_arc.iter().map(|&stretch| times[stretch]).collect()
    }

    /// The stretches of a path over arcs.
    pub(crate) fn project(&self, arcs: &[usize]) -> Vec<usize> {
        let mut stretches: Vec<usize> = arcs.iter().map(|&arc| self.of_arc[arc]).collect();
        stretches.dedup();
        stretches
    }

    /// The arcs of a route over stretches.
    pub(crate) fn lift(&self, stretches: &[usize]) -> Vec<usize> {
        stretches.iter().flat_map(|&stretch| &self.members[stretch]).copied().collect()
    }
}

/// For each node within a stretch, the arc out of it. Those are the nodes with one arc in and one out, but for one on
/// each cycle of such nodes.
fn onward_arcs(network: &Network) -> Vec<Option<usize>> {
    let mut arcs_in = vec![0; network.nodes];
    let mut arcs_out = vec![0; network.nodes];
    for arc in &network.arcs {
        arcs_out[arc.from] += 1;
        arcs_in[arc.to] += 1;
    }
    let mut onward = vec![None; network.nodes];
    for (at, arc) in network.arcs.iter().enumerate() {
        if arcs_in[arc.from] == 1 && arcs_out[arc.from] == 1 {
            onward[arc.from] = Some(at);
        }
    }
    if network.has_walks() {
        open_rings(network, &mut onward);
    }
    onward
}

fn open_rings(network: &Network, onward: &mut [Option<usize>]) {
    let mut is_seen = vec![false; network.nodes];
    for start in 0..network.nodes {
        let mut node = start;
        while let Some(arc) = onward[node]
            && !is_seen[node]
        {
            is_seen[node] = true;
            node = network.arcs[arc].to;
            if node == start {
                onward[start] = None;
            }
        }
    }
}

fn rules_on_stretches(rules: &WalkRules, members: &[Vec<usize>], of_arc: &[usize]) -> WalkRules {
    let passage = |arcs: &Vec<usize>| Passage {
        steps: arcs.iter().map(|&arc| rules.passages[arc].steps).sum(),
        length: arcs.iter().map(|&arc| rules.passages[arc].length).sum(),
    };
    rules.on_other_arcs(members.iter().map(passage).collect(), |arc| of_arc[arc])
}

fn on_stretches(subpath: &SubpathConstraint, of_arc: &[usize]) -> SubpathConstraint {
    if subpath.read.is_some() {
        let step = |step: &ReadStep| {
            let arcs: BTreeSet<usize> = step.arcs.iter().map(|&arc| of_arc[arc]).collect();
            ReadStep { arcs: arcs.into_iter().collect(), ..*step }
        };
        return subpath.with_reads(&|read| Read { steps: read.steps.iter().map(step).collect(), pieces: Vec::new() });
    }
    let mut gains = BTreeMap::new();
    for &(arc, gain) in &subpath.gains {
        *gains.entry(of_arc[arc]).or_insert(0) += gain;
    }
    subpath.with_gains(gains.into_iter().collect())
}
