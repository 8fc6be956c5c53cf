//! The settings themselves, and the rules and options that they stand for.

use std::fs::File;
use std::path::PathBuf;
use std::time::Duration;

use mfd_core::backend::Config;
use mfd_core::dsl::{Fixing, Formulation, KSearch, Linearization};
use mfd_core::{
    Coverage, Noise, Number, Objective, PathCount, Precision, RouteKind, RuleError, Rules, Setting, SubpathOrder,
    Weights,
};

use super::doubt::Doubt;
use super::error::SettingsError;
use super::tolerance::Tolerance;
use crate::backends::Backends;
use crate::{BackendKind, Engine, Options};

/// All that a user can say about what to solve and how, for a program that takes it from its own users.
///
/// The fields have the names of Python's keywords, which are the command's flags in snake case.
///
/// ```
/// use mfd::settings::Choice;
/// use mfd::{Graph, Objective, Settings, Solver};
///
/// let mut settings = Settings::default();
/// settings.minimize = Some(Objective::from_name("absolute-error")?);
/// settings.max_paths = Some(1);
///
/// let graph = Graph::from_edges([("s", "a", 5), ("a", "t", 9)]);
/// let solution = Solver::new(settings.options()?).solve(&graph, &settings.rules()?);
/// assert_eq!(solution.objective, Some(4.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The numbers that a weight may be.
    pub weights: Weights,
    /// The least real weight, as a fraction of the largest value.
    pub min_weight: Option<f64>,
    /// How finely the values were rounded.
    pub precision: Precision,
    /// Exactly this many paths. Not with `max_paths`.
    pub paths: Option<u32>,
    /// The fewest paths, and at most this many.
    pub max_paths: Option<u32>,
    /// Widens each value f to f·(1 ± tolerance).
    pub tolerance: Tolerance,
    /// The most that any one error may be.
    pub max_edge_error: Option<Number>,
    /// The most that the errors may add up to.
    pub max_total_error: Option<Number>,
    /// An error to minimize before the number of paths.
    pub minimize: Option<Objective>,
    /// What each path adds to the error that is minimized.
    pub path_cost: Option<Number>,
    /// The φ of a variance max(f, 1) + φ·f², by which the error of each value f is weighted.
    pub variance_weights: Option<f64>,
    /// Whether to take the values for noisy counts, and seek their likeliest paths. The next four are its [`Noise`].
    pub noisy: bool,
    /// The φ of a count's variance μ + φ·μ². By default it is estimated from each graph.
    pub dispersion: Option<f64>,
    /// The mean count that stray reads may give an edge or node that no path takes.
    pub background: Option<f64>,
    /// The cost of each read that no path contains.
    pub read_cost: Option<f64>,
    /// The length over which an edge or node is worth one count more.
    pub read_length: Option<f64>,
    /// A path contains a subpath if it takes this fraction of its edges. Not with `subpath_length_coverage`.
    pub subpath_coverage: Option<f64>,
    /// A path contains a subpath if it takes this fraction of its length.
    pub subpath_length_coverage: Option<f64>,

    /// What a path may be in a graph with cycles.
    pub routes: RouteKind,
    /// Whether a path may take the steps of a subpath in any order, in a graph with cycles.
    pub subpaths_as_sets: bool,
    /// The most that the lengths of a path's edges may add up to.
    pub max_length: Option<u64>,
    /// Whether to list every optimal decomposition.
    pub all: bool,
    /// The most that `all` lists. 1000 by default.
    pub max_solutions: u32,
    /// Whether to find what all optimal decompositions share.
    pub confidence: bool,
    /// Whether to give each path the chance that it is true.
    pub support: bool,
    /// A factor on the work of `noisy` and `support`. 1 by default.
    pub effort: Option<f64>,
    /// Whether to give each answer a [`Certificate`](crate::Certificate).
    pub certificate: bool,
    /// Whether to report the size of the models and the work of the backend.
    pub statistics: bool,

    /// The time for each graph, all stages together.
    pub time_limit: Duration,
    /// What does the solving.
    pub engine: Engine,
    /// The only backend to use. By default, the best that is built in and starts.
    pub backend: Option<BackendKind>,
    /// Parameters for the backend, each under the backend's own name.
    pub param: Vec<(String, String)>,
    /// The threads that the backend may use for one model, up to [`Settings::MAX_SOLVER_THREADS`].
    pub solver_threads: u16,
    /// A file to append the backend's own log to.
    pub solver_log: Option<PathBuf>,
    /// The most paths times edges of a model.
    pub max_model_size: usize,

    /// How a problem is written for the backend. The fields below replace single parts of it.
    pub formulation: Formulation,
    /// How weights are tied to edges.
    pub linearization: Option<Linearization>,
    /// Whether interchangeable paths are ordered by weight.
    pub symmetry_breaking: Option<bool>,
    /// What is fixed in advance.
    pub fixing: Option<Fixing>,
    /// How the least number of paths is found.
    pub k_search: Option<KSearch>,
    /// Whether the graph is contracted and split first.
    pub reductions: Option<bool>,
    /// Whether the width and a heuristic bound k, and give a warm start.
    pub bounds: Option<bool>,
    /// Whether a row says of each edge with flow that some path takes it.
    pub cuts: Option<bool>,
    /// Whether a graph with few routes gets one optional path for each.
    pub route_list: Option<bool>,
}

impl Default for Settings {
    fn default() -> Settings {
        let options = Options::default();
        Settings {
            weights: Weights::default(),
            min_weight: None,
            precision: Precision::default(),
            paths: None,
            max_paths: None,
            tolerance: Tolerance::Fraction(0.0),
            max_edge_error: None,
            max_total_error: None,
            minimize: None,
            path_cost: None,
            variance_weights: None,
            noisy: false,
            dispersion: None,
            background: None,
            read_cost: None,
            read_length: None,
            subpath_coverage: None,
            subpath_length_coverage: None,
            routes: RouteKind::default(),
            subpaths_as_sets: false,
            max_length: None,
            all: false,
            max_solutions: 1000,
            confidence: false,
            support: false,
            effort: None,
            certificate: false,
            statistics: false,
            time_limit: options.time_limit,
            engine: Engine::default(),
            backend: None,
            param: Vec::new(),
            solver_threads: 1,
            solver_log: None,
            max_model_size: options.max_model_size,
            formulation: Formulation::default(),
            linearization: None,
            symmetry_breaking: None,
            fixing: None,
            k_search: None,
            reductions: None,
            bounds: None,
            cuts: None,
            route_list: None,
        }
    }
}

impl Settings {
    /// The most that `solver_threads` may be.
    pub const MAX_SOLVER_THREADS: u16 = 1024;

    /// What to solve.
    pub fn rules(&self) -> Result<Rules, SettingsError> {
        let mut rules = Rules::default();
        rules.weights = self.weights;
        rules.min_weight = self.min_weight;
        rules.precision = self.precision;
        rules.paths = self.path_count()?;
        rules.tolerance = self.tolerance.fraction();
        rules.max_edge_error = self.max_edge_error;
        rules.max_total_error = self.max_total_error;
        rules.minimize = self.minimize;
        rules.path_cost = self.path_cost;
        rules.variance_weights = self.variance_weights;
        rules.coverage = self.coverage()?;
        rules.noisy = self.noise()?;
        rules.routes = self.routes;
        rules.subpath_order = if self.subpaths_as_sets { SubpathOrder::AsSets } else { SubpathOrder::InOrder };
        rules.max_length = self.max_length;
        match rules.validate() {
            Ok(()) => Ok(rules),
            Err(RuleError::NotWithNoisy(setting)) => Err(SettingsError::Conflict(Noise::SETTING, setting)),
            Err(error) => Err(SettingsError::Rule(error)),
        }
    }

    /// How to solve.
    ///
    /// So that a mistake shows before the first graph, this creates the `solver_log`, and tries the backend if one
    /// is named or given parameters.
    pub fn options(&self) -> Result<Options, SettingsError> {
        check_count("max_solutions", self.max_solutions, u32::MAX)?;
        let mut options = Options::default()
            .confidence(self.confidence)
            .support(self.support)
            .effort(self.checked_effort()?)
            .certificate(self.certificate)
            .statistics(self.statistics)
            .time_limit(self.time_limit)
            .engine(self.engine)
            .config(self.config()?)
            .max_model_size(self.max_model_size)
            .formulation(self.whole_formulation());
        if self.all {
            options = options.all(self.max_solutions as usize);
        }
        if let Some(backend) = self.backend {
            options = options.backend(backend);
        }
        if self.noisy
            && let Some(setting) = options.beyond_one_search()
        {
            return Err(SettingsError::Conflict(Noise::SETTING, setting));
        }
        self.try_backend(&options)?;
        Ok(options)
    }

    /// What is probably not meant. Show it also if the settings are refused, as it may say why.
    pub fn doubts(&self) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        if let Tolerance::Fraction(number) = self.tolerance
            && (1.0..f64::INFINITY).contains(&number)
        {
            doubts.push(Doubt::ToleranceAsPercentage(number));
        }
        doubts
    }

    fn path_count(&self) -> Result<PathCount, SettingsError> {
        match (self.paths, self.max_paths) {
            (None, None) => Ok(PathCount::Fewest),
            (Some(k), None) => Ok(PathCount::Exactly(k as usize)),
            (None, Some(k)) => Ok(PathCount::AtMost(k as usize)),
            (Some(_), Some(_)) => Err(conflict("paths", "max_paths")),
        }
    }

    fn noise(&self) -> Result<Option<Noise>, SettingsError> {
        if !self.noisy {
            let parameters = [
                ("dispersion", self.dispersion),
                ("background", self.background),
                ("read_cost", self.read_cost),
                ("read_length", self.read_length),
            ];
            return match parameters.into_iter().find(|(_, value)| value.is_some()) {
                Some((name, _)) => Err(SettingsError::Needs(Setting::named(name), Noise::SETTING)),
                None => Ok(None),
            };
        }
        let mut noise = Noise::default();
        noise.dispersion = self.dispersion;
        noise.background = self.background.unwrap_or(noise.background);
        noise.read_cost = self.read_cost.unwrap_or(noise.read_cost);
        noise.read_length = self.read_length.unwrap_or(noise.read_length);
        Ok(Some(noise))
    }

    fn checked_effort(&self) -> Result<f64, SettingsError> {
        let setting = Setting::named("effort");
        match self.effort {
            None => Ok(1.0),
            Some(_) if !self.noisy && !self.support => {
                Err(SettingsError::NeedsEither(setting, [Noise::SETTING, Setting::named("support")]))
            }
            Some(effort) if effort > 0.0 => Ok(effort),
            Some(_) => Err(SettingsError::NotPositive(setting)),
        }
    }

    fn coverage(&self) -> Result<Coverage, SettingsError> {
        match (self.subpath_coverage, self.subpath_length_coverage) {
            (None, None) => Ok(Coverage::Whole),
            (Some(fraction), None) => Ok(Coverage::Edges(fraction)),
            (None, Some(fraction)) => Ok(Coverage::Length(fraction)),
            (Some(_), Some(_)) => Err(conflict("subpath_coverage", "subpath_length_coverage")),
        }
    }

    fn config(&self) -> Result<Config, SettingsError> {
        check_count("solver_threads", self.solver_threads.into(), Settings::MAX_SOLVER_THREADS.into())?;
        if let Some(path) = &self.solver_log
            && let Err(cause) = File::options().create(true).append(true).open(path)
        {
            return Err(SettingsError::SolverLog { path: path.clone(), cause });
        }
        let mut config = Config::default();
        config.threads = self.solver_threads.into();
        config.log = self.solver_log.clone();
        config.params = self.param.clone();
        Ok(config)
    }

    /// The formulation, with the single parts that replace its own.
    fn whole_formulation(&self) -> Formulation {
        let mut whole = self.formulation;
        whole.linearization = self.linearization.unwrap_or(whole.linearization);
        whole.symmetry_breaking = self.symmetry_breaking.unwrap_or(whole.symmetry_breaking);
        whole.fixing = self.fixing.unwrap_or(whole.fixing);
        whole.k_search = self.k_search.unwrap_or(whole.k_search);
        whole.reductions = self.reductions.unwrap_or(whole.reductions);
        whole.bounds = self.bounds.unwrap_or(whole.bounds);
        whole.cuts = self.cuts.unwrap_or(whole.cuts);
        whole.route_list = self.route_list.unwrap_or(whole.route_list);
        whole
    }

    fn try_backend(&self, options: &Options) -> Result<(), SettingsError> {
        if self.backend.is_none() && self.param.is_empty() {
            return Ok(());
        }
        match Backends::built_in(options.backend_setup()).get(0) {
            Ok(_) => Ok(()),
            Err(error) if self.backend.is_some() => Err(SettingsError::Backend(error)),
            Err(error) => Err(SettingsError::DefaultBackend(error)),
        }
    }
}

fn conflict(one: &'static str, other: &'static str) -> SettingsError {
    SettingsError::Conflict(Setting::named(one), Setting::named(other))
}

fn check_count(name: &'static str, count: u32, limit: u32) -> Result<(), SettingsError> {
    if !(1..=limit).contains(&count) {
        return Err(SettingsError::Count { setting: Setting::named(name), limit });
    }
    Ok(())
}
