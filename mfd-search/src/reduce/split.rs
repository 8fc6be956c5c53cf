//! Independent parts. Without the source and the sink, a route stays within one connected component, so the
//! components' optima add up. A subpath ties together those in which it has gains.

use mfd_core::network::{Link, Network, Piece};

use super::{Arc, Keep, Reduction};

struct Sets(Vec<usize>);

impl Sets {
    fn find(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }
}

pub(super) fn split(network: &Network, mut arcs: Vec<Arc>, keep: Keep, reduction: &mut Reduction) -> Vec<Network> {
    let sink = network.sink();
    let gains: Vec<Vec<(usize, i64)>> = {
        arcs.sort_by_key(|arc| (arc.link.from, arc.link.to));
        let on_arcs =
            |gains: Vec<i64>| arcs.iter().map(|arc| gains[arc.trail]).enumerate().filter(|gain| gain.1 > 0).collect();
        network.pieces.iter().map(|piece| on_arcs(reduction.trails.gains(piece))).collect()
    };
    // A subpath that every route contains, or none, belongs to no one component.
    let whole = keep == Keep::Everything
        || network.pieces.iter().zip(&gains).any(|(piece, gains)| piece.needed == 0 || gains.is_empty());
    if whole {
        return vec![part(network, &arcs, &(0..arcs.len()).collect::<Vec<_>>(), &gains, 0..gains.len(), reduction)];
    }
    let is_direct = |arc: &Arc| arc.link.from == 0 && arc.link.to == sink;
    if gains.is_empty() && arcs.iter().all(is_direct) {
        arcs.retain(|arc| network.is_required(&arc.link));
        reduction.direct = arcs;
        return Vec::new();
    }

    let mut sets = Sets((0..arcs.len() + network.nodes).collect());
    for (at, Arc { link, .. }) in arcs.iter().enumerate() {
        [link.from, link.to]
            .into_iter()
            .filter(|&node| node != 0 && node != sink)
            .for_each(|node| sets.unite(at, arcs.len() + node));
    }
    gains.iter().flat_map(|gains| gains.windows(2)).for_each(|pair| sets.unite(pair[0].0, pair[1].0));
    let roots: Vec<usize> = (0..arcs.len()).map(|at| sets.find(at)).collect();
    let mut members: Vec<usize> = (0..arcs.len()).collect();
    members.sort_by_key(|&at| roots[at]);
    let mut pieces: Vec<usize> = (0..gains.len()).collect();
    pieces.sort_by_key(|&piece| roots[gains[piece][0].0]);
    let (mut pieces, mut parts) = (&pieces[..], Vec::new());
    for members in members.chunk_by(|&a, &b| roots[a] == roots[b]) {
        let own;
        (own, pieces) = pieces.split_at(pieces.partition_point(|&piece| roots[gains[piece][0].0] == members[0]));
        if members.len() > 1 || !own.is_empty() {
            parts.push(part(network, &arcs, members, &gains, own.iter().copied(), reduction));
        } else if network.is_required(&arcs[members[0]].link) {
            reduction.direct.push(arcs[members[0]]);
        }
    }
    parts
}

fn part(
    network: &Network,
    arcs: &[Arc],
    members: &[usize],
    gains: &[Vec<(usize, i64)>],
    pieces: impl Iterator<Item = usize>,
    reduction: &mut Reduction,
) -> Network {
    let mut nodes: Vec<usize> = std::iter::once(0).chain(members.iter().map(|&at| arcs[at].link.from)).collect();
    nodes.dedup();
    let number = |node: usize| nodes.partition_point(|&other| other < node);
    let links = members.iter().map(|&at| arcs[at].link).map(|link| Link {
        from: number(link.from),
        to: number(link.to),
        ..link
    });
    let mut part = network.with_links(nodes.len() + 1, links.collect());
    for piece in pieces {
        let gains =
            gains[piece].iter().map(|&(arc, gain)| (members.partition_point(|&other| other < arc), gain)).collect();
        part.pieces.push(Piece { gains, needed: network.pieces[piece].needed, demand: network.pieces[piece].demand });
    }
    reduction.parts.push(members.iter().map(|&at| arcs[at].trail).collect());
    part
}
