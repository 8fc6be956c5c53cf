//! Best routes, in a network whose links are sorted by their tails.

use mfd_core::network::{Link, Network, Piece};

/// The route with the greatest value, and that value. `extend` gives the value of a partial route with one more
/// link, or None if it may not take the link.
pub(crate) fn best_route<V: Copy + PartialOrd>(
    network: &Network,
    start: V,
    extend: impl FnMut(V, usize) -> Option<V>,
) -> Option<(V, Vec<usize>)> {
    best_route_in(network, 0..network.links.len(), start, extend)
}

/// The same in any network, given its [`Network::link_order`].
pub(crate) fn best_route_in<V: Copy + PartialOrd>(
    network: &Network,
    order: impl Iterator<Item = usize>,
    start: V,
    mut extend: impl FnMut(V, usize) -> Option<V>,
) -> Option<(V, Vec<usize>)> {
    let best: &mut [Option<(V, usize)>] = &mut crate::Small::from_elem(None, network.nodes);
    best[0] = Some((start, 0));
    for at in order {
        let link = &network.links[at];
        let Some(value) = best[link.from].and_then(|(value, _)| extend(value, at)) else { continue };
        if best[link.to].is_none_or(|(other, _)| value > other) {
            best[link.to] = Some((value, at));
        }
    }
    best[network.sink()]?;
    let (mut links, mut node) = (Vec::with_capacity(network.nodes.min(16)), network.sink());
    while node != 0 {
        links.push(best[node]?.1);
        node = network.links[best[node]?.1].from;
    }
    links.reverse();
    Some((best[network.sink()]?.0, links))
}

/// A route with room that contains the piece. Of the ways to each node that gain most, it takes the widest.
pub(crate) fn roomy_holder(
    network: &Network,
    order: impl Iterator<Item = usize>,
    piece: &Piece,
    room: &[i64],
) -> Option<Vec<usize>> {
    let worth = |(gained, width): (i64, i64), link: usize| {
        (room[link] >= network.min_weight).then(|| (gained + piece.gain(link), width.min(room[link])))
    };
    let ((gained, _), links) = best_route_in(network, order, (0, i64::MAX), worth)?;
    (gained >= piece.needed).then_some(links)
}

/// For each link, whether some route through it contains the piece.
///
/// If `needed` is the most that a route can gain, every route over such links contains the piece.
pub(crate) fn holders(network: &Network, piece: &Piece) -> Vec<bool> {
    let (mut before, mut after) = (vec![i64::MIN / 4; network.nodes], vec![i64::MIN / 4; network.nodes]);
    (before[0], after[network.sink()]) = (0, 0);
    let links = || network.links.iter().enumerate().map(|(at, link)| (link, piece.gain(at)));
    links().for_each(|(link, gain)| before[link.to] = before[link.to].max(before[link.from] + gain));
    links().rev().for_each(|(link, gain)| after[link.from] = after[link.from].max(after[link.to] + gain));
    links().map(|(link, gain)| before[link.from] + gain + after[link.to] >= piece.needed).collect()
}

/// Whether no route takes both links because they span a common gap of the node order. Every route crosses each
/// gap once.
pub(crate) fn overlap(a: &Link, b: &Link) -> bool {
    a.from < b.to && b.from < a.to
}

/// Those of the `open` links that every route over them takes: the ones that overlap no other. Each open link must
/// lie on such a route.
pub(crate) fn unavoidable(links: &[Link], open: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    let (mut open, mut reach) = (open.peekable(), 0);
    std::iter::from_fn(move || {
        loop {
            let at = open.next()?;
            let alone = reach <= links[at].from && open.peek().is_none_or(|&next| links[next].from > links[at].from);
            reach = reach.max(links[at].to);
            if alone {
                return Some(at);
            }
        }
    })
}
