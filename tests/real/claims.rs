//! Holds what the product says against the brute force.

use std::collections::BTreeSet;

use mfd::{Objective, Path, Solution, Status};

use super::failures::{Fault, require};
use super::math::{Rational, distance, exact, sum, to_f64};
use super::model::{Model, Place};
use super::oracle::{Lead, Optimum};
use super::verify::{ExactPath, RouteSet, error, route_set, verify};
use crate::common::safety::{EdgeLists, is_safe, safe_pieces};

/// How far a load may miss, as a share of the largest value.
const LOAD_ALLOWANCE: f64 = 1e-13;
/// Objectives are equal if they are this near in proportion, plus what [`LOAD_SHIFT`] can change.
const RELATIVE_GAP: f64 = 1e-9;
/// A change in each load, as a share of the largest value.
const LOAD_SHIFT: f64 = 1e-12;

/// Whether the product may leave a question open. What it does claim must always be right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proof {
    Required,
    Optional,
}

pub struct Judge<'a> {
    pub model: &'a Model,
    pub optimum: Option<&'a Optimum>,
    pub proof: Proof,
    /// What the product's values were multiplied by.
    pub factor: Rational,
}

impl Judge<'_> {
    /// Checks the status, the paths, the objective and the lower bound.
    pub fn check_answer(&self, solution: &Solution) -> Result<(), Fault> {
        let status = solution.status;
        let message = solution.message.as_deref().unwrap_or_default();
        let wanted = if self.optimum.is_some() { Status::Optimal } else { Status::Infeasible };
        let is_claim = matches!(status, Status::Optimal | Status::Infeasible);
        let may_differ = self.proof == Proof::Optional && !is_claim;
        require!(status == wanted || may_differ, "it is {status}, not {wanted}: {message}");
        let Some(optimum) = self.optimum else {
            require!(!status.has_paths(), "it has paths, but no paths meet the rules");
            return Ok(());
        };
        if status.has_paths() {
            self.check_paths(solution, optimum)?;
        }
        if optimum.lead == Lead::Clear {
            let k = optimum.paths.len();
            let found = solution.paths.len();
            require!(status != Status::Optimal || found == k, "k is {found}, not {k}");
            require!(solution.lower_bound <= k, "the lower bound is {}, but k is {k}", solution.lower_bound);
        }
        Ok(())
    }

    /// Checks the list of all optima and the confidence, which must both have been asked for.
    pub fn check_lists(&self, solution: &Solution) -> Result<(), Fault> {
        match self.optimum {
            Some(optimum) if optimum.lead == Lead::Clear && solution.status.has_paths() => {
                self.check_all(solution, optimum)?;
                self.check_confidence(solution, optimum)
            }
            _ => Ok(()),
        }
    }

    /// What the brute force found and what the product did, for a failure's message.
    pub fn describe(&self, solution: &Solution) -> String {
        let mut text = format!("reading: {:?}\n", self.model.reading);
        for (at, route) in self.model.routes.iter().enumerate() {
            text += &format!("route {at}: edges {:?}\n", route.edges);
        }
        if let Some(optimum) = self.optimum {
            let paths: Vec<_> = optimum.paths.iter().map(|path| (path.route, to_f64(&path.weight))).collect();
            text += &format!("wanted: objective {}, such as by {paths:?}\n", to_f64(&optimum.objective));
            text += &format!("optimal routes: {:?}, {:?}\n", optimum.route_sets, optimum.lead);
        }
        text + &format!("found: {solution:?}\n")
    }

    fn check_paths(&self, solution: &Solution, optimum: &Optimum) -> Result<(), Fault> {
        let paths = self.exact_paths(&solution.paths)?;
        let objective = verify(self.model, &paths, &self.model.share(LOAD_ALLOWANCE))?;
        require!(solution.objective.is_some() == self.model.objective.is_some(), "it has an objective only if asked");
        let reported = solution.objective.map_or(Rational::ZERO, exact) / self.objective_factor();
        let is_honest = distance(&reported, &objective) <= self.objective_margin(&objective, &paths);
        require!(is_honest, "it reports {}, but its paths have {}", to_f64(&reported), to_f64(&objective));
        if solution.status == Status::Optimal {
            self.check_least(&reported, optimum)?;
        }
        Ok(())
    }

    fn check_least(&self, objective: &Rational, optimum: &Optimum) -> Result<(), Fault> {
        let least = &optimum.objective;
        let is_least = distance(objective, least) <= self.objective_margin(least, &optimum.paths);
        require!(is_least, "the objective is {}, not {}", to_f64(objective), to_f64(least));
        Ok(())
    }

    fn check_all(&self, solution: &Solution, optimum: &Optimum) -> Result<(), Fault> {
        let mut listed = BTreeSet::new();
        for paths in solution.solutions.as_ref().ok_or("there is no list of optima")? {
            let routes = self.check_listed(paths, optimum).map_err(|fault| format!("in the list, {fault}"))?;
            require!(!listed.contains(&routes), "the routes {routes:?} are listed twice");
            listed.insert(routes);
        }
        require!(solution.complete || self.proof == Proof::Optional, "the list of optima is not complete");
        let lacking: Vec<_> = optimum.route_sets.difference(&listed).collect();
        require!(!solution.complete || lacking.is_empty(), "the complete list lacks {lacking:?}");
        Ok(())
    }

    fn check_listed(&self, paths: &[Path], optimum: &Optimum) -> Result<RouteSet, Fault> {
        let paths = self.exact_paths(paths)?;
        let objective = verify(self.model, &paths, &self.model.share(LOAD_ALLOWANCE))?;
        self.check_least(&objective, optimum)?;
        let routes = route_set(&paths);
        require!(optimum.route_sets.contains(&routes), "the routes {routes:?} are no optimum");
        Ok(routes)
    }

    fn check_confidence(&self, solution: &Solution, optimum: &Optimum) -> Result<(), Fault> {
        let confidence = solution.confidence.as_ref().ok_or("there is no confidence")?;
        require!(confidence.complete || self.proof == Proof::Optional, "the confidence is not complete");
        let count = optimum.route_sets.len();
        let may_be_open = confidence.unique.is_none() && !confidence.complete;
        let unique = confidence.unique;
        require!(unique == Some(count == 1) || may_be_open, "unique is {unique:?}, with {count} optima");

        let edge_lists = |routes: &RouteSet| routes.iter().map(|&at| self.model.routes[at].edges.clone()).collect();
        let optima: Vec<EdgeLists> = optimum.route_sets.iter().map(edge_lists).collect();
        for (path, pieces) in solution.paths.iter().zip(&confidence.safe) {
            for piece in pieces {
                let edges = &path.edges[piece.clone()];
                require!(is_safe(edges, &optima), "the edges {edges:?} are not safe");
            }
        }
        if confidence.complete {
            let wanted: Vec<_> = solution.paths.iter().map(|path| safe_pieces(&path.edges, &optima)).collect();
            require!(confidence.safe == wanted, "the safe pieces are {:?}, not {wanted:?}", confidence.safe);
        }
        Ok(())
    }

    /// The product's paths, in the units of the model.
    fn exact_paths(&self, paths: &[Path]) -> Result<Vec<ExactPath>, Fault> {
        let mut exact_paths = Vec::new();
        for path in paths {
            let route = self.model.routes.iter().position(|it| it.nodes == path.nodes && it.edges == path.edges);
            exact_paths.push(ExactPath {
                route: route.ok_or("a path follows no route")?,
                weight: exact(path.weight) / &self.factor,
                slack: path.slack.map_or(Rational::ZERO, exact) / &self.factor,
            });
        }
        Ok(exact_paths)
    }

    /// What the product's objective is multiplied by.
    fn objective_factor(&self) -> Rational {
        match self.model.objective {
            Some(Objective::SquaredError) => self.factor.sqr(),
            Some(Objective::AbsoluteError | Objective::PathError) => self.factor.clone(),
            _ => Rational::ONE,
        }
    }

    /// How far another objective may be from that of these paths, and count as the same.
    fn objective_margin(&self, objective: &Rational, paths: &[ExactPath]) -> Rational {
        let shift = self.model.share(LOAD_SHIFT);
        let change = |place: &Place| match self.model.objective {
            Some(Objective::SquaredError) => (error(place, paths) + &shift).sqr() - error(place, paths).sqr(),
            Some(Objective::AbsoluteError | Objective::PathError) => shift.clone(),
            _ => Rational::ZERO,
        };
        let by_loads = sum(self.model.places.iter().map(|place| change(place) * &place.error_weight));
        exact(RELATIVE_GAP) * objective + by_loads
    }
}
