//! The best weights for given routes.

use mfd::Objective;

use super::math::{Program, Rational, Terms};
use super::model::{Model, Place, PlaceKind};

/// A route, and the least weight that it must carry.
pub struct Floor {
    pub route: usize,
    pub least: Rational,
}

/// The best weights, in the order of the routes that were given.
pub struct Fit {
    /// 0 if there is no objective.
    pub objective: Rational,
    pub weights: Vec<Rational>,
    /// The slacks, which are 0 but for the path error.
    pub slacks: Vec<Rational>,
}

/// Whether the values allow any flow, subpaths aside.
pub fn some_flow_fits(model: &Model) -> bool {
    WeightProgram::for_values(model, &any_weights(model)).solve().is_some()
}

/// Every route, with no least weight.
pub fn any_weights(model: &Model) -> Vec<Floor> {
    (0..model.routes.len()).map(|route| Floor { route, least: Rational::ZERO }).collect()
}

/// The weights of least objective that meet the values, the error bounds and the demands, if any do.
pub fn best_fit(model: &Model, floors: &[Floor]) -> Option<Fit> {
    let fit = WeightProgram::new(model, floors).solve()?;
    if model.objective == Some(Objective::DiscordantNodes) { fewest_discordant(model, floors) } else { Some(fit) }
}

/// Tries every set of nodes as the discordant ones, the small sets first.
fn fewest_discordant(model: &Model, floors: &[Floor]) -> Option<Fit> {
    let nodes: Vec<usize> = (0..model.places.len()).filter(|&at| model.places[at].kind == PlaceKind::Node).collect();
    let mut sets: Vec<u32> = (0..1 << nodes.len()).collect();
    sets.sort_by_key(|set| set.count_ones());
    sets.into_iter().find_map(|discordant| {
        let mut program = WeightProgram::new(model, floors);
        for (bit, &place) in nodes.iter().enumerate() {
            if discordant & (1 << bit) == 0 {
                program.forbid_error(place);
            }
        }
        let fit = program.solve()?;
        Some(Fit { objective: discordant.count_ones().into(), ..fit })
    })
}

/// The variables of one route.
struct PathVariables {
    route: usize,
    least: Rational,
    /// Its weight above the least.
    extra: usize,
    slack: Option<usize>,
}

struct WeightProgram {
    program: Program,
    paths: Vec<PathVariables>,
    /// For each place, a variable that is at least its error.
    errors: Vec<usize>,
}

impl WeightProgram {
    fn new(model: &Model, floors: &[Floor]) -> WeightProgram {
        let mut it = WeightProgram::for_values(model, floors);
        for subpath in &model.subpaths {
            let (extras, least) = it.load(&subpath.routes);
            it.program.at_least(extras, &subpath.demand - least);
        }
        it.add_objective(model);
        it
    }

    fn for_values(model: &Model, floors: &[Floor]) -> WeightProgram {
        let mut it = WeightProgram { program: Program::default(), paths: Vec::new(), errors: Vec::new() };
        for floor in floors {
            let extra = it.program.add_variable();
            it.paths.push(PathVariables { route: floor.route, least: floor.least.clone(), extra, slack: None });
        }
        for place in &model.places {
            it.add_error(place);
        }
        it.add_error_bounds(model);
        it
    }

    /// The total weight on some routes, as its variable part and its constant part.
    fn load(&self, routes: &[usize]) -> (Terms, Rational) {
        let mut extras = Terms::new();
        let mut least = Rational::ZERO;
        for path in self.paths.iter().filter(|path| routes.contains(&path.route)) {
            extras.push((path.extra, Rational::ONE));
            least += &path.least;
        }
        (extras, least)
    }

    /// load + error ≥ low, and load − error ≤ high.
    fn add_error(&mut self, place: &Place) {
        let error = self.program.add_variable();
        self.errors.push(error);
        let (extras, least) = self.load(&place.routes);
        let with_error = |factor: Rational| [extras.clone(), vec![(error, factor)]].concat();
        self.program.at_least(with_error(Rational::ONE), &place.low - &least);
        self.program.at_most(with_error(Rational::NEG_ONE), &place.high - &least);
    }

    fn weighted_errors(&self, model: &Model) -> Terms {
        self.errors.iter().zip(&model.places).map(|(&error, place)| (error, place.error_weight.clone())).collect()
    }

    fn add_error_bounds(&mut self, model: &Model) {
        if let Some(bound) = &model.max_edge_error {
            for weighted_error in self.weighted_errors(model) {
                self.program.at_most(vec![weighted_error], bound.clone());
            }
        }
        if let Some(bound) = &model.max_total_error {
            self.program.at_most(self.weighted_errors(model), bound.clone());
        }
    }

    fn add_objective(&mut self, model: &Model) {
        match model.objective {
            Some(Objective::AbsoluteError) => {
                for (error, error_weight) in self.weighted_errors(model) {
                    self.program.costs[error].linear = error_weight;
                }
            }
            Some(Objective::SquaredError) => {
                for (error, error_weight) in self.weighted_errors(model) {
                    self.program.costs[error].square = error_weight;
                }
            }
            Some(Objective::PathError) => self.add_slacks(model),
            _ => {}
        }
    }

    /// Each weighted error is at most the slack of the paths through its place.
    fn add_slacks(&mut self, model: &Model) {
        for path in &mut self.paths {
            let slack = self.program.add_variable();
            self.program.costs[slack].linear = Rational::ONE;
            path.slack = Some(slack);
        }
        for (place, weighted_error) in model.places.iter().zip(self.weighted_errors(model)) {
            let mut uncovered = vec![weighted_error];
            for path in self.paths.iter().filter(|path| place.routes.contains(&path.route)) {
                uncovered.push((path.slack.unwrap(), Rational::NEG_ONE));
            }
            self.program.at_most(uncovered, Rational::ZERO);
        }
    }

    fn forbid_error(&mut self, place: usize) {
        self.program.at_most(vec![(self.errors[place], Rational::ONE)], Rational::ZERO);
    }

    fn solve(&self) -> Option<Fit> {
        let point = self.program.solve()?;
        let weight = |path: &PathVariables| &path.least + &point[path.extra];
        let slack = |path: &PathVariables| path.slack.map_or(Rational::ZERO, |slack| point[slack].clone());
        Some(Fit {
            objective: self.program.cost(&point),
            weights: self.paths.iter().map(weight).collect(),
            slacks: self.paths.iter().map(slack).collect(),
        })
    }
}
