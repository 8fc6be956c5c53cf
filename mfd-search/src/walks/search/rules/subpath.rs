//! The walks that hold a subpath take its steps, and weigh enough. Their order is left to the leaves.

use mfd_core::network::{ReadStep, SubpathConstraint};
use smallvec::SmallVec;

use crate::integer::interval::Interval;
use crate::walks::search::skeleton::Skeleton;
use crate::walks::search::store::{Conflict, Narrowed, Store, Variable};

pub(in crate::walks::search) fn narrow(store: &mut Store, skeleton: &Skeleton, at: usize) -> Narrowed {
    let subpath = &skeleton.reduced().subpaths[at];
    for walk in 0..store.walks {
        let holds = Variable::Holds { walk, subpath: at };
        if subpath.demand.is_some() && store.get(holds).high == 0 {
            continue;
        }
        let mut possible: SmallVec<[_; 2]> =
            subpath.forms().iter().map(|form| (form, coverage(store, walk, form))).collect();
        possible.retain(|(form, coverage)| coverage.high >= form.needed);
        if possible.is_empty() {
            store.at_most(holds, 0)?;
        }
        if !skeleton.depends_on_order[at] && possible.iter().any(|(form, coverage)| coverage.low >= form.needed) {
            store.at_least(holds, 1)?;
        }
        if let [(form, coverage)] = possible[..]
            && store.get(holds).low == 1
        {
            take_steps(store, walk, form, coverage.high - form.needed)?;
        }
    }
    subpath.demand.map_or(Ok(()), |demand| meet_demand(store, at, demand))
}

/// How often the walk takes a step.
fn passes(store: &Store, walk: usize, step: &ReadStep) -> Interval {
    let mut passes = Interval::exactly(0);
    for times in step.arcs.iter().map(|&stretch| store.times(walk, stretch)) {
        passes.low = passes.low.saturating_add(times.low);
        passes.high = passes.high.saturating_add(times.high.min(step.passes));
    }
    passes
}

/// The worth of the steps that the walk must take often enough, and of those that it may.
fn coverage(store: &Store, walk: usize, subpath: &SubpathConstraint) -> Interval {
    let mut coverage = Interval::exactly(0);
    for step in subpath.steps() {
        let passes = passes(store, walk, step);
        coverage.low += if passes.low >= step.passes { step.worth } else { 0 };
        coverage.high += if passes.high >= step.passes { step.worth } else { 0 };
    }
    coverage
}

/// The walk can spare only so much of the worth that it may still take.
fn take_steps(store: &mut Store, walk: usize, subpath: &SubpathConstraint, spare: i64) -> Narrowed {
    for step in subpath.steps().iter().filter(|step| step.worth > spare) {
        let most = passes(store, walk, step).high;
        if most < step.passes {
            continue;
        }
        for &stretch in &step.arcs {
            let by_others = most - store.times(walk, stretch).high.min(step.passes);
            store.at_least(Variable::Times { walk, stretch }, step.passes - by_others)?;
        }
    }
    Ok(())
}

fn meet_demand(store: &mut Store, subpath: usize, demand: i64) -> Narrowed {
    let most_of = |store: &Store, walk: usize| {
        i128::from(store.get(Variable::Holds { walk, subpath }).high * store.weight(walk).high)
    };
    let most: i128 = (0..store.walks).map(|walk| most_of(store, walk)).sum();
    if most < demand.into() {
        return Err(Conflict);
    }
    for walk in 0..store.walks {
        let need = i128::from(demand) - (most - most_of(store, walk));
        if need > 0 {
            store.at_least(Variable::Holds { walk, subpath }, 1)?;
            store.at_least(Variable::Weight(walk), need)?;
        }
    }
    Ok(())
}
