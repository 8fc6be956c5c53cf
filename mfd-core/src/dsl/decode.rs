//! From a solver's values back to routes.

use super::PathModel;
use crate::ir::Var;
use crate::network::{Route, UNBOUNDED};

#[doc(hidden)]
impl PathModel<'_> {
    /// The routes, with their weights rounded to the network's steps. They are yet to be checked.
    pub fn decode(&self, values: &[f64]) -> Option<Vec<Route>> {
        let value = |var: Option<Var>| var.map_or(0.0, |var| values[var.index()]);
        let steps = |amount: f64| ((amount * self.units.steps).round() as i64).clamp(0, UNBOUNDED / 2);
        let mut outgoing = vec![Vec::new(); self.network.nodes];
        self.network.links.iter().enumerate().for_each(|(at, link)| outgoing[link.from].push(at));
        let follow = |flow: &dyn Fn(usize) -> f64, least: f64| {
            let (mut links, mut node) = (Vec::new(), 0);
            while node != self.network.sink() {
                let link = outgoing[node].iter().copied().max_by(|&a, &b| flow(a).total_cmp(&flow(b)))?;
                links.push(Some(link).filter(|&link| flow(link) > least)?);
                node = self.network.links[link].to;
            }
            Some(links)
        };
        let mut routes = Vec::new();
        for path in self.paths.iter().filter(|path| values[path.used.index()] > 0.5) {
            let links = follow(&|link| value(path.uses[link]), 0.5)?;
            let weight = steps(values[path.weight.index()]).max(self.network.min_weight);
            routes.push(Route { links, weight, slack: steps(value(path.slack)) });
        }
        let mut rest: Vec<f64> = self.remainder.iter().map(|&flow| value(flow)).collect();
        let dust = self.units.of(self.network.min_weight) / 2.0;
        while let Some(links) = follow(&|link| rest.get(link).copied().unwrap_or(0.0), dust) {
            let weight = links.iter().map(|&link| rest[link]).fold(f64::INFINITY, f64::min);
            links.iter().for_each(|&link| rest[link] -= weight);
            routes.push(Route::new(links, steps(weight).max(self.network.min_weight)));
        }
        Some(routes)
    }
}
