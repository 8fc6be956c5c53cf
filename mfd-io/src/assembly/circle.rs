//! Whether a component is a circle, and where to open it.
//!
//! Each strain should pass the opening once. The deepest segment is one that they all share, unless it is a repeat, or
//! lies where the two ends of a genome meet.

use super::profile::{Profile, first_greatest};

/// A circle has at least this share of its component's mass. The rest is tips.
const MASS_OF_A_CIRCLE: f64 = 0.75;
/// The ways in and out are a linear genome's if they have this share of the opening's depth, without the tips, which
/// have less than the second share each.
const DEPTH_OF_ENDS: f64 = 0.75;
const DEPTH_OF_TIPS: f64 = 0.05;
/// This share is enough if they are as deep as each other, as only exact depths are.
const DEPTH_OF_EQUAL_ENDS: f64 = 0.1;
const EQUAL_SHARES: f64 = 1e-12;
/// They are also if each has a segment with this share of the circle's length.
const LENGTH_OF_ENDS: f64 = 0.25;

/// So many segments are tried at each step, as each try takes a look at the whole component.
const MAX_TRIES: usize = 32;
/// A segment with less than this share of the greatest depth is taken for an error, and closes no cycle.
const DEPTH_OF_ERRORS: f64 = 0.02;
/// A cycle with less than this share of the way round the circle is a tandem repeat.
const LENGTH_OF_A_SMALL_LOOP: f64 = 0.25;
/// The opening has at least this share of the greatest depth that is no repeat's.
const DEPTH_OF_AN_OPENING: f64 = 0.6;
/// Openings that leave up to this many times the least mass on cycles are equally good.
const ABOUT_THE_LEAST: f64 = 1.5;

/// An *arm* lies between two copies of a repeat. Each has this share of the mass, and together they have the second.
/// Smaller ones are the alleles of strains that are equally deep.
const MASS_OF_AN_ARM: f64 = 0.1;
const MASS_OF_ALL_ARMS: f64 = 0.5;
/// A repeat's depth is a multiple of its arms', to within this many copies.
const COPIES_TOLERANCE: f64 = 0.25;

/// None unless the component is a circle.
pub(super) fn opening(profile: &Profile) -> Option<usize> {
    let circle = first_greatest(profile.cycles(|_| true), |nodes| profile.mass(nodes))?;
    let all: Vec<usize> = (0..profile.node_count()).collect();
    if profile.mass(&circle) < MASS_OF_A_CIRCLE * profile.mass(&all) {
        return None;
    }
    let candidates = deep_nodes(profile, circle.clone());
    let mut opening = least_bypassed(profile, &candidates);
    while let Some(on_arm) = on_an_arm_beside(profile, &circle, opening) {
        opening = on_arm;
    }
    (!is_within_a_line(profile, &circle, opening)).then_some(opening)
}

/// The deepest of some nodes, in descending order, without those of tandem repeats. There is at least one.
fn deep_nodes(profile: &Profile, mut nodes: Vec<usize>) -> Vec<usize> {
    nodes.sort_by(|&a, &b| profile.depth(b).total_cmp(&profile.depth(a)));
    let is_on_a_small_loop = |&node: &usize| {
        let reach = profile.reach(node, DEPTH_OF_ERRORS * profile.depth(node));
        reach.shortest_cycle.is_some_and(|length| length < LENGTH_OF_A_SMALL_LOOP * reach.farthest)
    };
    let first = nodes.iter().take(MAX_TRIES).position(|node| !is_on_a_small_loop(node)).unwrap_or_default();
    let least_depth = DEPTH_OF_AN_OPENING * profile.depth(nodes[first]);
    let deep = nodes[first + 1..].iter().copied().take_while(|&node| profile.depth(node) >= least_depth);
    let others = deep.take(MAX_TRIES).filter(|node| !is_on_a_small_loop(node));
    std::iter::once(nodes[first]).chain(others).collect()
}

/// The first of the nodes that leave about the least on cycles, and so have no way round them.
fn least_bypassed(profile: &Profile, nodes: &[usize]) -> usize {
    let least_depth = DEPTH_OF_ERRORS * profile.depth(nodes[0]);
    let left: Vec<f64> = nodes.iter().map(|&cut| profile.mass(&on_cycles(profile, least_depth, Some(cut)))).collect();
    let least = left.iter().copied().fold(f64::INFINITY, f64::min);
    nodes[left.iter().position(|&mass| mass <= ABOUT_THE_LEAST * least).unwrap_or_default()]
}

/// If the node is of a repeat, one that each strain passes on an arm. The arm falls off the cycles without it.
fn on_an_arm_beside(profile: &Profile, circle: &[usize], repeat: usize) -> Option<usize> {
    let least_depth = DEPTH_OF_ERRORS * profile.depth(repeat);
    let is_a_whole_part = |&node: &usize| {
        let copies = profile.depth(repeat) / profile.depth(node);
        profile.depth(node) >= least_depth && (copies - copies.round().max(2.0)).abs() <= COPIES_TOLERANCE
    };
    let mut tries: Vec<usize> = circle.iter().copied().filter(is_a_whole_part).collect();
    tries.sort_by(|&a, &b| profile.mass(&[b]).total_cmp(&profile.mass(&[a])));
    tries.truncate(MAX_TRIES);

    let whole = on_cycles(profile, least_depth, None);
    let mut on_arms = Vec::new();
    tries.retain(|&cut| {
        let left = on_cycles(profile, least_depth, Some(cut));
        let arm: Vec<usize> = whole.iter().copied().filter(|node| left.binary_search(node).is_err()).collect();
        let is_arm = profile.mass(&arm) >= MASS_OF_AN_ARM * profile.mass(&whole);
        if is_arm {
            on_arms.extend(arm);
        }
        is_arm
    });
    on_arms.sort_unstable();
    on_arms.dedup();
    let is_repeat = profile.mass(&on_arms) > MASS_OF_ALL_ARMS * profile.mass(&whole);
    first_greatest(tries.into_iter(), |&node| profile.depth(node)).filter(|_| is_repeat)
}

/// The nodes on cycles of this depth or more that avoid the segment which is `cut`, in ascending order.
fn on_cycles(profile: &Profile, least_depth: f64, cut: Option<usize>) -> Vec<usize> {
    let is_cut = |node: usize| cut.is_some_and(|cut| profile.are_one_segment(node, cut));
    let mut nodes: Vec<usize> =
        profile.cycles(|node| profile.depth(node) >= least_depth && !is_cut(node)).flatten().collect();
    nodes.sort_unstable();
    nodes
}

/// Whether the strains come into the cycles from elsewhere, and leave again.
fn is_within_a_line(profile: &Profile, circle: &[usize], opening: usize) -> bool {
    let ways = [profile.ways_in(circle), profile.ways_out(circle)];
    if ways.iter().any(Vec::is_empty) {
        return false;
    }
    // On a cycle through both strands, each way in is also a way out.
    let has_both_strands = circle.array_windows().any(|&[node, next]| profile.are_one_segment(node, next));
    let strands = if has_both_strands { 2.0 } else { 1.0 };
    let depth_from = |least: f64| {
        let share = |&node: &usize| profile.depth(node) / profile.depth(opening);
        ways.each_ref().map(|nodes| nodes.iter().map(share).filter(|&share| share >= least).sum::<f64>() / strands)
    };
    let are_deep = depth_from(DEPTH_OF_TIPS).iter().all(|&share| share >= DEPTH_OF_ENDS);
    let [entering, leaving] = depth_from(0.0);
    let are_equal = !has_both_strands && (entering - leaving).abs() < EQUAL_SHARES && entering >= DEPTH_OF_EQUAL_ENDS;
    let length: f64 = circle.iter().map(|&node| profile.length(node)).sum();
    let is_long = |&node: &usize| profile.length(node) >= LENGTH_OF_ENDS * length;
    are_deep || are_equal || ways.iter().all(|nodes| nodes.iter().any(is_long))
}
