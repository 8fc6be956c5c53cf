//! Whether a component is a circle, or the cycles of a linear genome.

use super::opening::shared_once;
use super::profile::{Profile, first_greatest};

/// A circle has at least this share of its component's mass. The rest is tips.
const MASS_OF_A_CIRCLE: f64 = 0.75;
/// A segment beside the cycles is a tip if it has less than this share of the depth of the strains.
const DEPTH_OF_A_TIP: f64 = 0.05;
/// The other segments on one side are a genome's end if together they have this share of that depth.
const DEPTH_OF_AN_END: f64 = 0.5;
/// One segment is an end if it has this share of the length of the cycles, and this share of their mass. So the flanks of
/// a tandem repeat are ends, however many copies make that deeper.
const LENGTH_OF_AN_END: f64 = 0.25;
const MASS_OF_AN_END: f64 = 0.02;

/// The node at which to open the component. None unless it is a circle.
pub(super) fn opening(profile: &Profile) -> Option<usize> {
    let circle = first_greatest(profile.cycles(|_| true), |nodes| profile.mass(nodes))?;
    let all: Vec<usize> = (0..profile.node_count()).collect();
    if profile.mass(&circle) < MASS_OF_A_CIRCLE * profile.mass(&all) {
        return None;
    }
    let ways = [profile.ways_in(&circle), profile.ways_out(&circle)];
    // Where the depths add up, nothing is a tip.
    if ways.iter().any(|nodes| !nodes.is_empty()) && profile.adds_up(&all) {
        return None;
    }
    let opening = shared_once(profile, &circle);
    let has_an_end = ways.iter().any(|nodes| is_an_end(profile, &circle, nodes, profile.depth(opening)));
    (!has_an_end).then_some(opening)
}

/// Whether strains of this depth in all enter or leave the cycles by the nodes on one `side` of them.
fn is_an_end(profile: &Profile, circle: &[usize], side: &[usize], depth: f64) -> bool {
    // On cycles through both strands, each way in is also a way out.
    let has_both_strands = circle.array_windows().any(|&[node, next]| profile.are_one_segment(node, next));
    let strands = if has_both_strands { 2.0 } else { 1.0 };
    let deep = || side.iter().copied().filter(|&node| profile.depth(node) >= DEPTH_OF_A_TIP * depth);
    let is_deep = deep().map(|node| profile.depth(node)).sum::<f64>() / strands >= DEPTH_OF_AN_END * depth;

    let length: f64 = circle.iter().map(|&node| profile.length(node)).sum();
    let least_mass = MASS_OF_AN_END * profile.mass(circle);
    let is_long =
        |&node: &usize| profile.length(node) >= LENGTH_OF_AN_END * length && profile.mass(&[node]) >= least_mass;
    is_deep || side.iter().any(is_long)
}
