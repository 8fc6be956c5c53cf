//! The links that one path may take, and those that it must.

use super::Fixing;
use crate::network::Network;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Never,
    Maybe,
    Always,
}

/// For a path that takes the `anchor` link, if there is one. `order` is [`Network::link_order`].
pub(super) fn domain(
    network: &Network,
    order: &[usize],
    anchor: Option<usize>,
    fixing: Fixing,
    prune: bool,
) -> Vec<Use> {
    let links = &network.links;
    let mut uses: Vec<Use> =
        links.iter().map(|link| if prune && !network.is_usable(link) { Use::Never } else { Use::Maybe }).collect();
    let Some(anchor) = anchor else { return uses };
    if fixing == Fixing::Paths {
        uses[anchor] = Use::Always;
        let only = |found: Vec<usize>| (found.len() == 1).then(|| found[0]);
        let before =
            |&link: &usize| only((0..links.len()).filter(|&other| links[other].to == links[link].from).collect());
        let after =
            |&link: &usize| only((0..links.len()).filter(|&other| links[other].from == links[link].to).collect());
        let safe = std::iter::successors(Some(anchor), before).chain(std::iter::successors(Some(anchor), after));
        safe.for_each(|link| uses[link] = Use::Always);
        return uses;
    }

    let (mut ahead, mut behind) = (vec![false; network.nodes], vec![false; network.nodes]);
    (ahead[links[anchor].to], behind[links[anchor].from]) = (true, true);
    order
        .iter()
        .filter(|&&link| uses[link] != Use::Never)
        .for_each(|&link| ahead[links[link].to] |= ahead[links[link].from]);
    order
        .iter()
        .rev()
        .filter(|&&link| uses[link] != Use::Never)
        .for_each(|&link| behind[links[link].from] |= behind[links[link].to]);
    let on_route = |&link: &usize| {
        uses[link] != Use::Never && (link == anchor || ahead[links[link].from] || behind[links[link].to])
    };
    let open: Vec<usize> = order.iter().copied().filter(on_route).collect();
    uses.fill(Use::Never);
    // A route passes every position of the node order. So it takes a link if no other spans that link's tail.
    let mut reach = 0;
    for (at, &link) in open.iter().enumerate() {
        let alone =
            reach <= links[link].from && open.get(at + 1).is_none_or(|&next| links[next].from > links[link].from);
        uses[link] = if alone { Use::Always } else { Use::Maybe };
        reach = reach.max(links[link].to);
    }
    uses
}

/// For each link, the first of the links in series with it. A route takes all of those or none.
pub(super) fn series_leaders(network: &Network, order: &[usize]) -> Vec<usize> {
    let mut degrees = vec![(0, 0, 0); network.nodes];
    for (at, link) in network.links.iter().enumerate() {
        degrees[link.from].1 += 1;
        degrees[link.to] = (degrees[link.to].0 + 1, degrees[link.to].1, at);
    }
    let mut leaders: Vec<usize> = (0..network.links.len()).collect();
    for &link in order {
        if let (1, 1, before) = degrees[network.links[link].from] {
            leaders[link] = leaders[before];
        }
    }
    leaders
}
