//! A first route for a new walk.

use std::collections::BinaryHeap;

use mfd_core::network::Neighbour;

use super::terrain::Terrain;
use crate::heuristics::local::Loss;

/// A walk through some arc, and the least room of its arcs.
pub(super) struct Widest {
    pub(super) times: Vec<i64>,
    pub(super) room: f64,
}

/// A strand that other walks take less than its other has this share of its segment's room.
const ROOM_AGAINST_THE_OTHERS: f64 = 0.9;

/// The widest walk that loads the arc. Where segments have two strands, it keeps to those that have the `loads` of the
/// other walks, as only walks on the same strand can exchange their pieces.
pub(super) fn widest_beside<L: Loss>(
    terrain: &Terrain<L>,
    arc: usize,
    mut room: Vec<f64>,
    loads: &[f64],
) -> Option<Widest> {
    for pair in &terrain.rules.pairs {
        for strand in pair.strands {
            let share = if 2.0 * loads[strand] < loads[pair.counter] { ROOM_AGAINST_THE_OTHERS } else { 1.0 };
            room[strand] = room[strand].min(share * room[pair.counter]);
        }
    }
    let shared_load =
        |widest: &Widest| -> f64 { widest.times.iter().zip(loads).map(|(&times, load)| times as f64 * load).sum() };
    let on_each_strand = terrain.arcs_that_load(arc).into_iter().filter_map(|arc| widest_through(terrain, arc, &room));
    on_each_strand.max_by(|a, b| shared_load(a).total_cmp(&shared_load(b)))
}

/// Of the ways from the source to the arc, and on to the sink, those whose least `room` is the most. If that is no
/// walk under the rules, the shortest ways. No room is below 0.
fn widest_through<L: Loss>(terrain: &Terrain<L>, arc: usize, room: &[f64]) -> Option<Widest> {
    // Floats of one sign are in the order of their bits.
    let by_room = |so_far: u64, next: usize| so_far.min(room[next].to_bits());
    let by_length = |so_far: u64, next: usize| so_far.saturating_sub(terrain.rules.passages[next].length as u64);
    let times = through(terrain, arc, &by_room).or_else(|| through(terrain, arc, &by_length))?;
    let taken = times.iter().zip(room).filter(|&(&times, _)| times > 0);
    Some(Widest { room: taken.map(|(&times, room)| room / times as f64).fold(f64::INFINITY, f64::min), times })
}

/// `extend` gives the merit of a way with one more arc, which is never higher.
fn through<L: Loss>(terrain: &Terrain<L>, arc: usize, extend: &impl Fn(u64, usize) -> u64) -> Option<Vec<i64>> {
    let network = terrain.landscape.network;
    if terrain.most_times[arc] == 0 {
        return None;
    }
    let mut times = vec![0; terrain.arc_count()];
    times[arc] = 1;
    let adjacency = &terrain.adjacency;
    add_best_way(terrain, &adjacency.incoming, [network.arcs[arc].from, 0], extend, &mut times)?;
    add_best_way(terrain, &adjacency.outgoing, [network.arcs[arc].to, network.sink()], extend, &mut times)?;
    terrain.count_passes(&mut times);
    terrain.is_walk(&times).then_some(times)
}

/// By Dijkstra's method, over the arcs that the walk may take once more.
fn add_best_way<L: Loss>(
    terrain: &Terrain<L>,
    neighbours: &[Vec<Neighbour>],
    [start, end]: [usize; 2],
    extend: &impl Fn(u64, usize) -> u64,
    times: &mut [i64],
) -> Option<()> {
    let mut ways_in: Vec<Option<Neighbour>> = vec![None; neighbours.len()];
    let mut queue = BinaryHeap::new();
    let mut node = start;
    let mut merit = u64::MAX;
    while node != end {
        for next in neighbours[node].iter().filter(|next| times[next.arc] < terrain.most_times[next.arc]) {
            queue.push((extend(merit, next.arc), next.node, next.arc, node));
        }
        let is_new = |node: usize| node != start && ways_in[node].is_none();
        let (its_merit, next, arc, before) = std::iter::from_fn(|| queue.pop()).find(|&(_, next, ..)| is_new(next))?;
        ways_in[next] = Some(Neighbour { arc, node: before });
        node = next;
        merit = its_merit;
    }
    while let Some(way_in) = ways_in[node] {
        times[way_in.arc] += 1;
        node = way_in.node;
    }
    Some(())
}
