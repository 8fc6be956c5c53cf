//! The extension module behind the Python package. It converts, calls the crate `mfd`, and converts back.

mod graph;
mod solution;

use std::cell::RefCell;
use std::ffi::OsString;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use mfd::{Interrupt, Options, Rules, Solver};
use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;

use graph::Graph;
use solution::Solution;

/// How often Python gets to look at its signals while the GIL is released.
const SIGNAL_CHECK: Duration = Duration::from_millis(50);

/// What happened during a call that Python must hear of.
#[derive(Default)]
struct Events {
    raised: Option<PyErr>,
    warnings: Vec<String>,
}

/// The settings of a thread's last call. A loop over graphs then parses them once, and keeps its backend open.
struct Setup {
    words: Vec<String>,
    /// What to say of the words at every call.
    doubts: Vec<String>,
    rules: Rules,
    options: Options,
    solver: Solver,
    events: Arc<Mutex<Events>>,
}

thread_local! {
    static SETUP: RefCell<Option<Setup>> = const { RefCell::new(None) };
}

impl Setup {
    fn new(words: Vec<String>) -> PyResult<Setup> {
        let settings = mfd::cli::Settings::parse(&words).map_err(PyValueError::new_err)?;
        let doubts = settings.warnings();
        let refuse = |cause| PyValueError::new_err([&[cause], &doubts[..]].concat().join("; "));
        let (rules, options) = settings.resolve().map_err(refuse)?;
        let events = Arc::new(Mutex::new(Events::default()));
        let (for_signals, for_warnings) = (Arc::clone(&events), Arc::clone(&events));
        let (caller, checked) = (std::thread::current().id(), Mutex::new(Instant::now()));
        let interrupt = Interrupt::polling(move || {
            let mut checked = (std::thread::current().id() == caller).then(|| lock(&checked));
            let Some(checked) = checked.as_mut().filter(|checked| checked.elapsed() > SIGNAL_CHECK) else {
                return false;
            };
            **checked = Instant::now();
            Python::attach(|py| py.check_signals()).map_err(|error| lock(&for_signals).raised = Some(error)).is_err()
        });
        let options = options
            .interrupt(interrupt)
            .on_warning(move |warning| lock(&for_warnings).warnings.push(warning.to_owned()));
        Ok(Setup { words, doubts, rules, solver: Solver::new(options.clone()), options, events })
    }
}

fn lock<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does the work without the GIL, under the settings that the words give.
fn with_setup<T: Send>(py: Python, words: Vec<String>, work: impl FnOnce(&mut Setup) -> T + Send) -> PyResult<T> {
    let (result, events) = py.detach(|| {
        let mut setup = match SETUP.take().filter(|setup| setup.words == words) {
            Some(setup) => setup,
            None => Setup::new(words)?,
        };
        lock(&setup.events).warnings.extend_from_slice(&setup.doubts);
        setup.options.start_run();
        let result = work(&mut setup);
        let events = std::mem::take(&mut *lock(&setup.events));
        // An interrupt stays tripped.
        SETUP.set(events.raised.is_none().then_some(setup));
        PyResult::Ok((result, events))
    })?;
    for warning in events.warnings {
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &std::ffi::CString::new(warning)?, 2)?;
    }
    events.raised.map_or(Ok(result), Err)
}

#[pyfunction]
fn solve(py: Python, graph: PyRef<Graph>, words: Vec<String>) -> PyResult<Solution> {
    let graph = &graph.0;
    let solve = |setup: &mut Setup| {
        let solution = setup.solver.solve(graph, &setup.rules);
        lock(&setup.events).warnings.extend(solution.warnings.iter().cloned());
        solution
    };
    with_setup(py, words, solve).map(Solution)
}

#[pyfunction]
fn solve_many(
    py: Python,
    graphs: Vec<PyRef<Graph>>,
    words: Vec<String>,
    threads: Option<usize>,
) -> PyResult<Vec<Solution>> {
    let graphs: Vec<&mfd::Graph> = graphs.iter().map(|graph| &graph.0).collect();
    let solve = |setup: &mut Setup| {
        let solutions = mfd::solve_many(&graphs, &setup.rules, &setup.options, threads);
        for (index, solution) in solutions.iter().enumerate() {
            let named = solution.warnings.iter().map(|warning| format!("graph {index}: {warning}"));
            lock(&setup.events).warnings.extend(named);
        }
        solutions
    };
    let solutions = with_setup(py, words, solve)?;
    Ok(solutions.into_iter().map(Solution).collect())
}

#[pyfunction]
fn run(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| mfd::cli::run(words))
}

#[pyfunction]
fn column_roles(names: Vec<String>, value_name: Option<&str>) -> Vec<Option<String>> {
    names.iter().map(|name| mfd::io::column_role(name, value_name)).collect()
}

#[pymodule]
fn _mfd(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Graph>()?;
    module.add_class::<Solution>()?;
    module.add_function(wrap_pyfunction!(solve, module)?)?;
    module.add_function(wrap_pyfunction!(solve_many, module)?)?;
    module.add_function(wrap_pyfunction!(column_roles, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
