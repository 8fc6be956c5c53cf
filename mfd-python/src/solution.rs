//! Solutions for Python.

use mfd::{Number, Path};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::graph::Graph;

/// A solution, in terms of the numbers of nodes and edges.
#[pyclass(module = "mfd._mfd", frozen)]
pub(crate) struct Solution(pub(crate) mfd::Solution);

/// The weight, the nodes, the edges and the slack.
type Row = (Py<PyAny>, Vec<usize>, Vec<usize>, Option<Py<PyAny>>);

fn number(py: Python, number: Number) -> PyResult<Py<PyAny>> {
    match number {
        Number::Integer(whole) => whole.into_py_any(py),
        other => other.to_f64().into_py_any(py),
    }
}

fn rows(py: Python, paths: &[Path]) -> PyResult<Vec<Row>> {
    let row = |path: &Path| {
        Ok((
            number(py, path.weight)?,
            path.nodes.clone(),
            path.edges.clone(),
            path.slack.map(|slack| number(py, slack)).transpose()?,
        ))
    };
    paths.iter().map(row).collect()
}

#[pymethods]
impl Solution {
    /// The status, k, the lower bound, the engine and the message.
    fn summary(&self) -> (&str, Option<usize>, Option<usize>, Option<&str>, Option<&str>) {
        let it = &self.0;
        (it.status.as_str(), it.k(), it.k().map(|_| it.lower_bound), it.engine, it.message.as_deref())
    }

    fn objective(&self, py: Python) -> PyResult<Option<Py<PyAny>>> {
        self.0.objective.map(|objective| number(py, objective)).transpose()
    }

    fn paths(&self, py: Python) -> PyResult<Vec<Row>> {
        rows(py, &self.0.paths)
    }

    /// Every solution that was listed, and whether those are all.
    fn solutions(&self, py: Python) -> PyResult<Option<(Vec<Vec<Row>>, bool)>> {
        self.0
            .solutions
            .as_ref()
            .map(|all| Ok((all.iter().map(|paths| rows(py, paths)).collect::<PyResult<_>>()?, self.0.complete)))
            .transpose()
    }

    /// The nodes of each path's safe pieces, whether the optimum is unique, and whether no limit cut that short.
    #[allow(clippy::type_complexity, reason = "the Python side names the parts")]
    fn confidence(&self) -> Option<(Vec<Vec<Vec<usize>>>, Option<bool>, bool)> {
        let confidence = self.0.confidence.as_ref()?;
        let pieces =
            self.0.paths.iter().zip(&confidence.safe).map(|(path, pieces)| {
                pieces.iter().map(|piece| path.nodes[piece.start..=piece.end].to_vec()).collect()
            });
        Some((pieces.collect(), confidence.unique, confidence.complete))
    }

    fn statistics(&self) -> Option<Vec<(&str, f64)>> {
        let it = self.0.statistics?;
        let counts = [
            ("models", it.models),
            ("columns", it.columns as u64),
            ("rows", it.rows as u64),
            ("nonzeros", it.nonzeros as u64),
            ("nodes", it.nodes),
            ("iterations", it.iterations),
        ];
        Some(
            counts
                .into_iter()
                .map(|(name, count)| (name, count as f64))
                .chain([("solver_seconds", it.solver_seconds), ("seconds", it.seconds)])
                .collect(),
        )
    }

    fn svg(&self, graph: PyRef<Graph>, title: &str) -> Option<String> {
        mfd::io::svg(&graph.0, &self.0.paths, title)
    }
}
