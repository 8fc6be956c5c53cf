//! An upper bound for long graphs: carry the paths from node to node, and split one only when no set of them fills
//! a link. The greedy bound needs a pass over the graph for each path, and its paths multiply with the length.

use mfd_core::network::{Network, Route};

use crate::Budget;
use crate::subset_sum::{Item, SubsetSum};

const STEPS_PER_LINK: usize = 2000;

/// Routes that add up to `flow`, to within `slop` on each link. When the budget runs out, it takes whichever paths
/// come first, in linear time.
pub(crate) fn sweep(network: &Network, flow: &[i64], slop: i64, budget: &mut Budget) -> Vec<Route> {
    // A walker is a weight and its last step; a step is a link and the step before.
    let mut waiting: Vec<Vec<(i64, Option<usize>)>> = vec![Vec::new(); network.nodes];
    let mut steps: Vec<(usize, Option<usize>)> = Vec::new();
    let mut order: Vec<usize> = (0..flow.len()).filter(|&at| flow[at] > slop).collect();
    order.sort_by_key(|&at| (network.links[at].from, flow[at]));
    let mut sums = SubsetSum::default();
    for at in order {
        let link = &network.links[at];
        let mut here = std::mem::take(&mut waiting[link.from]);
        if link.from == 0 {
            here.push((flow[at], None));
        }
        let careful = budget.spend(20 * here.len() + STEPS_PER_LINK);
        let mut send = |(weight, before)| {
            steps.push((at, before));
            waiting[link.to].push((weight, Some(steps.len() - 1)));
            weight
        };
        let mut left = flow[at];
        if careful {
            here.sort_unstable();
            sums.load(here.iter().enumerate().map(|(owner, walker)| Item { low: walker.0, high: walker.0, owner }));
            // They come heaviest first, so removing one moves none of the others.
            let chosen = sums.find(left - slop, left + slop, STEPS_PER_LINK).unwrap_or_default();
            chosen.into_iter().for_each(|walker| left -= send(here.swap_remove(walker)));
        }
        while left > slop && !here.is_empty() {
            let enough = if careful { here.partition_point(|walker| walker.0 < left) } else { usize::MAX };
            let mut chosen = enough.min(here.len() - 1);
            let weight = here[chosen].0;
            let mut share = if weight > left + slop { left } else { weight };
            // A near miss would leave a crumb below the least weight. Part of another path goes first, then.
            if (slop + 1..network.min_weight).contains(&(weight - left).abs())
                && let Some(other) =
                    (0..here.len()).rfind(|&other| other != chosen && here[other].0 / 2 >= network.min_weight)
                && left / 2 >= network.min_weight
            {
                chosen = other;
                share = here[other].0.min(left) / 2;
            }
            let (weight, before) = here.swap_remove(chosen);
            if share < weight {
                here.push((weight - share, before));
            }
            left -= send((share, before));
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
