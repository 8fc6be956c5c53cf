//! How to solve.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use mfd_core::backend::Config;
use mfd_core::dsl::{
    Formulation, PathEncoding, PathModel, Rank, SymmetryRule, Tolerates, Variant, WalkEncoding, WeightLinearization,
};
use mfd_core::formulate::Extensions;
use mfd_core::formulations::PathCost;
use mfd_core::lower::Rewrite;
use mfd_core::{Graph, Interrupt, Naming, Objective, Precision, Problem, Rules, Setting};
use mfd_search::SpareThreads;

use crate::backends::{BackendKind, Pools, Setup};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);
const DEFAULT_MAX_MODEL_SIZE: usize = 200_000;

/// What does the solving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The exact search, and the backend where that helps.
    #[default]
    Auto,
    /// The exact search alone. It cannot prove discordant nodes with whole weights, or an error model on a huge graph.
    Search,
    /// The backend produces every answer, even where the bounds meet.
    Ilp,
}

/// How to solve. The default suits most uses, and each method changes one thing.
#[derive(Clone)]
pub struct Options {
    pub(crate) engine: Engine,
    pub(crate) backend: Option<BackendKind>,
    pub(crate) config: Config,
    pub(crate) formulation: Formulation,
    pub(crate) time_limit: Duration,
    pub(crate) all: Option<usize>,
    pub(crate) confidence: bool,
    pub(crate) support: bool,
    pub(crate) effort: f64,
    pub(crate) certificate: bool,
    pub(crate) statistics: bool,
    pub(crate) max_model_size: usize,
    pub(crate) extensions: Extensions,
    pub(crate) interrupt: Interrupt,
    pub(crate) warn: Arc<dyn Fn(&str) + Send + Sync>,
    pub(crate) naming: Naming,
    // Clones share these three.
    said_rounded: Arc<AtomicBool>,
    pub(crate) pools: Pools,
    pub(crate) spare: SpareThreads,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            engine: Engine::Auto,
            backend: None,
            config: Config::default(),
            formulation: Formulation::tight(),
            time_limit: DEFAULT_TIME_LIMIT,
            all: None,
            confidence: false,
            support: false,
            effort: 1.0,
            certificate: false,
            statistics: false,
            max_model_size: DEFAULT_MAX_MODEL_SIZE,
            extensions: Extensions::default(),
            interrupt: Interrupt::new(),
            warn: Arc::new(|warning| eprintln!("mfd: warning: {warning}")),
            naming: default_naming,
            said_rounded: Arc::default(),
            pools: Pools::default(),
            spare: SpareThreads::default(),
        }
    }
}

impl Options {
    /// What does the solving.
    pub fn engine(self, engine: Engine) -> Options {
        Options { engine, ..self }
    }

    /// Uses this backend and no other. By default, the best that is built in and starts.
    pub fn backend(self, backend: BackendKind) -> Options {
        Options { backend: Some(backend), pools: Pools::default(), ..self }
    }

    /// The backend's threads, log and parameters.
    pub fn config(self, config: Config) -> Options {
        // Backends that were started with another configuration cannot be shared.
        Options { config, pools: Pools::default(), ..self }
    }

    /// How problems are written for the backend.
    pub fn formulation(self, formulation: Formulation) -> Options {
        Options { formulation, ..self }
    }

    /// The time for each graph, all stages together. 60 seconds by default.
    pub fn time_limit(self, time_limit: Duration) -> Options {
        Options { time_limit, ..self }
    }

    /// Lists every optimal decomposition, up to this many.
    pub fn all(self, max_solutions: usize) -> Options {
        Options { all: Some(max_solutions.max(1)), ..self }
    }

    /// Finds what all optimal decompositions share.
    pub fn confidence(self, confidence: bool) -> Options {
        Options { confidence, ..self }
    }

    /// Gives each path a [`support`](crate::Path::support), by the model for noisy counts.
    pub fn support(self, support: bool) -> Options {
        Options { support, ..self }
    }

    /// A factor on the work of the search for the paths of noisy counts, and for their support. 1 by default.
    pub fn effort(self, effort: f64) -> Options {
        Options { effort, ..self }
    }

    /// Gives each answer a [`Certificate`](crate::Certificate).
    pub fn certificate(self, certificate: bool) -> Options {
        Options { certificate, ..self }
    }

    /// Reports the size of the models and the work of the backend.
    pub fn statistics(self, statistics: bool) -> Options {
        Options { statistics, ..self }
    }

    /// Refuses to build a model with more than this many paths times edges. 200,000 by default.
    pub fn max_model_size(self, max_model_size: usize) -> Options {
        Options { max_model_size, ..self }
    }

    /// Adds conditions or an objective of your own. The backend then produces every answer.
    pub fn variant(mut self, variant: impl Variant + 'static) -> Options {
        self.extensions.variants.push(Arc::new(variant));
        self
    }

    /// Adds a variant, such as a closure, and ranks what it minimizes.
    ///
    /// ```
    /// use mfd::dsl::{PathModel, Rank};
    /// use mfd::{Graph, Options, Rules, Solver};
    ///
    /// let graph = Graph::from_edges([("s", "m", 5), ("s", "m", 3), ("m", "t", 5), ("m", "t", 3)]);
    /// // A read has shown edges 0 and 3 together, which is worth more than a short answer.
    /// let with_read = |model: &mut PathModel, _: &Graph| {
    ///     for path in model.paths() {
    ///         let both = model.ir_mut().binary("both");
    ///         model.require("both", (2 * both).at_most(model.uses(path, 0) + model.uses(path, 3)));
    ///         model.minimize(-both);
    ///     }
    /// };
    /// let options = Options::default().objective(Rank::BeforePaths, with_read);
    /// let solution = Solver::new(options).solve(&graph, &Rules::default());
    /// assert_eq!((solution.objective, solution.k()), (Some((-1).into()), Some(3)));
    /// ```
    pub fn objective(self, rank: Rank, variant: impl Variant + 'static) -> Options {
        self.variant(Ranked { rank, variant })
    }

    /// Uses your linearization in place of the formulation's. Like the next two, it turns the route list off, and
    /// matters only where the backend is asked: see [`Engine::Ilp`].
    pub fn linearization(mut self, linearization: impl WeightLinearization + 'static) -> Options {
        self.extensions.linearization = Some(Arc::new(linearization));
        self
    }

    /// Uses your way to write the route of a path.
    pub fn path_encoding(mut self, encoding: impl PathEncoding + 'static) -> Options {
        self.extensions.encoding = Some(Arc::new(encoding));
        self
    }

    /// Uses your way to write the route of a walk, in a graph with cycles or under a limit on length.
    pub fn walk_encoding(mut self, encoding: impl WalkEncoding + 'static) -> Options {
        self.extensions.walk_encoding = Some(Arc::new(encoding));
        self
    }

    /// Breaks symmetry by your rule, even if the formulation breaks none.
    pub fn symmetry_rule(mut self, rule: impl SymmetryRule + 'static) -> Options {
        self.extensions.symmetry = Some(Arc::new(rule));
        self
    }

    /// Adds a rewrite for constraints that a backend lacks. The first that takes a constraint gets it.
    pub fn rewrite(mut self, rewrite: impl Rewrite + 'static) -> Options {
        self.extensions.rewrites.push(Arc::new(rewrite));
        self
    }

    /// Stops all work within a second of this switch being tripped.
    pub fn interrupt(self, interrupt: Interrupt) -> Options {
        Options { interrupt, ..self }
    }

    /// Where warnings go. By default, to standard error.
    pub fn on_warning(self, warn: impl Fn(&str) + Send + Sync + 'static) -> Options {
        Options { warn: Arc::new(warn), ..self }
    }

    /// How messages and warnings spell the settings that they advise. By default, as the library names them.
    pub fn naming(self, naming: Naming) -> Options {
        Options { naming, ..self }
    }

    /// Lets a hard graph use this many threads. 1 by default. The answer does not depend on it.
    pub fn threads(self, threads: usize) -> Options {
        let spare = SpareThreads::default();
        spare.give(threads.saturating_sub(1));
        Options { spare, ..self }
    }

    /// Lets what is said only once be said again, for a caller that reuses its options for a new run.
    #[doc(hidden)]
    pub fn start_run(&self) {
        self.said_rounded.store(false, Ordering::Relaxed);
    }

    pub(crate) fn backend_setup(&self) -> Setup {
        Setup {
            named: self.backend,
            config: self.config.clone(),
            pools: self.pools.clone(),
            warn: Arc::clone(&self.warn),
        }
    }

    /// An option that asks for an integer program, or for all that ties with the optimum.
    pub(crate) fn beyond_one_search(&self) -> Option<Setting> {
        let at_odds = [
            (self.engine == Engine::Ilp, Setting::named("engine").set_to("ilp")),
            (self.all.is_some(), Setting::named("all")),
            (self.confidence, Setting::named("confidence")),
            (!self.extensions.variants.is_empty(), Setting::named("variant")),
        ];
        at_odds.into_iter().find(|(is_given, _)| *is_given).map(|(_, setting)| setting)
    }

    /// Where variants price the errors, the cost of the paths is one variant more.
    pub(crate) fn for_rules(&self, rules: &Rules) -> Cow<'_, Options> {
        match self.cost_among_variants(rules) {
            Some(cost) => Cow::Owned(self.clone().variant(PathCost(cost))),
            None => Cow::Borrowed(self),
        }
    }

    /// The cost of a path, if the objective that the variants rank before the paths includes it.
    pub(crate) fn cost_among_variants(&self, rules: &Rules) -> Option<f64> {
        let cost = rules.path_cost?;
        let is_priced = rules.minimize == Some(Objective::Custom) && self.extensions.has_variant_of(Rank::BeforePaths);
        is_priced.then(|| cost.to_f64())
    }

    pub(crate) fn say_once_if_rounded(&self, problem: &Problem) {
        let is_assumed = problem.is_rounded() && problem.rules().precision == Precision::Auto;
        if is_assumed && !self.said_rounded.swap(true, Ordering::Relaxed) {
            let precision = Setting::named("precision");
            (self.warn)(&format!(
                "some values add up only as rounded numbers, so there each stands for the interval that rounds to it; \
                 set the precision with {}, or turn this off with {}",
                (self.naming)(precision),
                (self.naming)(precision.set_to("exact"))
            ));
        }
    }
}

/// A variant under another rank than its own.
struct Ranked<V> {
    rank: Rank,
    variant: V,
}

impl<V: Variant> Variant for Ranked<V> {
    fn apply(&self, model: &mut PathModel, graph: &Graph) {
        // It has an objective, even in a model to which it adds none.
        model.minimize(0);
        self.variant.apply(model, graph);
    }

    fn rank(&self) -> Rank {
        self.rank
    }

    fn tolerates(&self) -> Tolerates {
        self.variant.tolerates()
    }

    fn takes_walks(&self) -> bool {
        self.variant.takes_walks()
    }
}

fn default_naming(setting: Setting) -> String {
    match setting.name {
        // Released programs tell this refusal from a licence's by its flag.
        "max_model_size" => format!("{setting} ({})", setting.as_flag()),
        _ => setting.plainly(),
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Options { engine, backend, formulation, time_limit, .. } = self;
        let mut options = f.debug_struct("Options");
        options.field("engine", engine).field("backend", backend).field("formulation", formulation);
        options.field("time_limit", time_limit).finish_non_exhaustive()
    }
}
