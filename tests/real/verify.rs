//! An exact check of weighted paths against a model.

use std::collections::BTreeSet;

use mfd::{Objective, PathCount};

use super::failures::{Fault, require};
use super::math::{Rational, sum, to_f64};
use super::model::{Model, Place, PlaceKind};

/// The routes of a decomposition, as positions in the model's list.
pub type RouteSet = BTreeSet<usize>;

#[derive(Clone)]
pub struct ExactPath {
    pub route: usize,
    pub weight: Rational,
    pub slack: Rational,
}

pub fn route_set(paths: &[ExactPath]) -> RouteSet {
    paths.iter().map(|path| path.route).collect()
}

/// The distance of a place's load from its value.
pub fn error(place: &Place, paths: &[ExactPath]) -> Rational {
    let load = sum(paths_on(&place.routes, paths).map(|path| path.weight.clone()));
    (&place.low - &load).max(&load - &place.high).max(Rational::ZERO)
}

/// The objective of paths that meet every rule. Each weight, load and sum of slacks may be off by `allowance`.
pub fn verify(model: &Model, paths: &[ExactPath], allowance: &Rational) -> Result<Rational, Fault> {
    check_count(model, paths)?;
    for path in paths {
        require!(&path.weight + allowance >= model.least_weight, "the weight {} is too light", to_f64(&path.weight));
        require!(path.slack >= Rational::ZERO, "a slack is negative");
    }
    check_subpaths(model, paths, allowance)?;
    check_errors(model, paths, allowance)?;
    Ok(objective(model, paths, allowance))
}

fn paths_on<'a>(routes: &[usize], paths: &'a [ExactPath]) -> impl Iterator<Item = &'a ExactPath> {
    paths.iter().filter(|path| routes.contains(&path.route))
}

fn check_count(model: &Model, paths: &[ExactPath]) -> Result<(), Fault> {
    let k = paths.len();
    if let PathCount::Exactly(wanted) = model.paths {
        require!(k == wanted, "there are {k} paths, not {wanted}");
        return Ok(());
    }
    if let PathCount::AtMost(most) = model.paths {
        require!(k <= most, "there are {k} paths, more than {most}");
    }
    require!(route_set(paths).len() == k, "two paths share a route");
    Ok(())
}

fn check_subpaths(model: &Model, paths: &[ExactPath], allowance: &Rational) -> Result<(), Fault> {
    for (at, subpath) in model.subpaths.iter().enumerate() {
        let weights: Vec<_> = paths_on(&subpath.routes, paths).map(|path| path.weight.clone()).collect();
        require!(!weights.is_empty(), "no path contains subpath {at}");
        require!(sum(weights) + allowance >= subpath.demand, "the demand of subpath {at} is not met");
    }
    Ok(())
}

fn check_errors(model: &Model, paths: &[ExactPath], allowance: &Rational) -> Result<(), Fault> {
    let mut total = Rational::ZERO;
    for place in &model.places {
        let error = error(place, paths);
        let weighted = (&error - allowance).max(Rational::ZERO) * &place.error_weight;
        let is_within_bound = model.max_edge_error.as_ref().is_none_or(|bound| weighted <= *bound);
        require!(is_within_bound, "a load misses its value {} by {:e}", to_f64(&place.low), to_f64(&error));
        if model.objective == Some(Objective::PathError) {
            let slack = sum(paths_on(&place.routes, paths).map(|path| path.slack.clone()));
            require!(weighted <= slack + allowance, "the error {:e} exceeds its paths' slack", to_f64(&error));
        }
        total += weighted;
    }
    if let Some(bound) = &model.max_total_error {
        require!(total <= *bound, "the errors exceed their total bound by {:e}", to_f64(&(&total - bound)));
    }
    Ok(())
}

fn objective(model: &Model, paths: &[ExactPath], allowance: &Rational) -> Rational {
    let places = model.places.iter();
    match model.objective {
        None => Rational::ZERO,
        Some(Objective::AbsoluteError) => sum(places.map(|place| error(place, paths) * &place.error_weight)),
        Some(Objective::SquaredError) => sum(places.map(|place| error(place, paths).sqr() * &place.error_weight)),
        Some(Objective::PathError) => sum(paths.iter().map(|path| path.slack.clone())),
        Some(Objective::DiscordantNodes) => {
            places.filter(|place| place.kind == PlaceKind::Node && error(place, paths) > *allowance).count().into()
        }
        Some(other) => panic!("the brute force does not know {other:?}"),
    }
}
