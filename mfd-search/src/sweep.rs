//! An upper bound for long graphs: carry the paths from node to node, and split one only when no set of them fills
//! a link. The greedy bound needs a pass over the graph for each path, and its paths multiply with the length.

use mfd_core::network::{Network, Route};

use crate::subset_sum::{Item, SubsetSum};

const STEPS_PER_LINK: usize = 2000;

/// Routes that add up to `flow`, in about linear time.
pub(crate) fn sweep(network: &Network, flow: &[i64]) -> Vec<Route> {
    // A walker is a weight and its last step; a step is a link and the step before.
    let mut waiting: Vec<Vec<(i64, Option<usize>)>> = vec![Vec::new(); network.nodes];
    let mut steps: Vec<(usize, Option<usize>)> = Vec::new();
    let mut order: Vec<usize> = (0..flow.len()).filter(|&at| flow[at] > network.slop).collect();
    order.sort_by_key(|&at| (network.links[at].from, flow[at]));
    let mut sums = SubsetSum::default();
    for at in order {
        let link = &network.links[at];
        let mut here = std::mem::take(&mut waiting[link.from]);
        if link.from == 0 {
            here.push((flow[at], None));
        }
        here.sort_unstable();
        sums.load(here.iter().enumerate().map(|(owner, walker)| Item { low: walker.0, high: walker.0, owner }));
        let mut chosen =
            sums.find(flow[at] - network.slop, flow[at] + network.slop, STEPS_PER_LINK).unwrap_or_default();
        let mut left = if chosen.is_empty() { flow[at] } else { 0 };
        while left > network.slop && chosen.len() < here.len() {
            let free = || (0..here.len()).filter(|walker| !chosen.contains(walker));
            let Some(walker) = free().find(|&walker| here[walker].0 >= left).or(free().next_back()) else { break };
            if here[walker].0 > left + network.slop {
                here.push((here[walker].0 - left, here[walker].1));
                here[walker].0 = left;
            }
            left -= here[walker].0;
            chosen.push(walker);
        }
        chosen.sort_unstable();
        for walker in chosen.into_iter().rev() {
            let (weight, before) = here.swap_remove(walker);
            steps.push((at, before));
            waiting[link.to].push((weight, Some(steps.len() - 1)));
        }
        waiting[link.from] = here;
    }
    let route = |&(weight, last): &(i64, Option<usize>)| {
        let mut links: Vec<usize> =
            std::iter::successors(last, |&step| steps[step].1).map(|step| steps[step].0).collect();
        links.reverse();
        Route::new(links, weight)
    };
    waiting[network.sink()].iter().map(route).collect()
}
