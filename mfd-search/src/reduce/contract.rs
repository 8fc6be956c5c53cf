//! Contraction of nodes with one link in, or one out. Routes map one to one.
//!
//! Every path through the links on the far side also takes the lone link, whose load is the sum of theirs. So it
//! can be prefixed to each of them and dropped, if their limits imply its own. In an exact flow they always do.
//! For two links in series, the limits are intersected.
//!
//! Real values are tiny intervals, whose sum is a little wider than the lone link's. Dropping it then only relaxes the
//! problem, which [`Keep::LowerBound`] allows.

use mfd_core::network::{Link, Network, UNBOUNDED, is_narrow};

use super::{Arc, Keep, Trails};
use crate::{Failure, Small};

const NONE: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Ports {
    near_count: usize,
    near: usize,
    first_far: usize,
}

/// One pass each way is enough: neither lowers a degree that the other has left above 1.
pub(super) fn contract(network: &Network, arcs: &mut Vec<Arc>, trails: &mut Trails, keep: Keep) -> Result<(), Failure> {
    for forward in [true, false] {
        if arcs.iter().all(|arc| arc.link.from == 0 && arc.link.to == network.sink()) {
            break;
        }
        pass(network, arcs, trails, keep, forward)?;
    }
    Ok(())
}

fn pass(network: &Network, arcs: &mut Vec<Arc>, trails: &mut Trails, keep: Keep, forward: bool) -> Result<(), Failure> {
    let mut ports: Small<_> = smallvec::smallvec![Ports { near_count: 0, near: NONE, first_far: NONE }; network.nodes];
    let mut next: Small<_> = smallvec::smallvec![NONE; arcs.len()];
    let (ports, next) = (&mut ports[..], &mut next[..]);
    for (at, Arc { link, .. }) in arcs.iter().enumerate() {
        let (start, end) = if forward { (link.from, link.to) } else { (link.to, link.from) };
        next[at] = std::mem::replace(&mut ports[start].first_far, at);
        (ports[end].near_count, ports[end].near) = (ports[end].near_count + 1, at);
    }
    for step in 1..network.sink() {
        let Ports { near_count: 1, near, first_far } = ports[if forward { step } else { network.sink() - step }] else {
            continue;
        };
        let lone = arcs[near];
        let far = || std::iter::successors(Some(first_far), |&at| Some(next[at]).filter(|&at| at != NONE));
        if next[first_far] == NONE {
            intersect(&mut arcs[first_far].link, &lone.link)?;
        } else {
            let sum = |limit: fn(&Link) -> i64| far().fold(0i64, |sum, at| sum.saturating_add(limit(&arcs[at].link)));
            let least = sum(|link| link.min);
            let most = sum(|link| link.max).min(UNBOUNDED);
            let is_implied = lone.link.min <= least && most <= lone.link.max;
            let is_nearly_implied = || is_narrow(least, most) && lone.link.min <= most && least <= lone.link.max;
            let can_drop = is_implied || (keep == Keep::LowerBound && is_nearly_implied());
            if !can_drop {
                continue;
            }
        }
        for at in far() {
            let arc = &mut arcs[at];
            if forward {
                (arc.link.from, arc.trail) = (lone.link.from, trails.join(lone.trail, arc.trail));
            } else {
                (arc.link.to, arc.trail) = (lone.link.to, trails.join(arc.trail, lone.trail));
            }
        }
        arcs[near].trail = NONE;
    }
    arcs.retain(|arc| arc.trail != NONE);
    Ok(())
}

fn intersect(link: &mut Link, other: &Link) -> Result<(), Failure> {
    link.min = link.min.max(other.min);
    link.max = link.max.min(other.max);
    if link.min > link.max { Err(Failure::Infeasible) } else { Ok(()) }
}
