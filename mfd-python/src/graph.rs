//! Graphs from Python.

use mfd::io::Mark;
use mfd::{Number, Value};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyTuple};

/// A graph whose nodes have distinct names. The Python side keeps the objects that they stand for.
#[pyclass(module = "mfd._mfd")]
pub(crate) struct Graph(pub(crate) mfd::Graph);

fn number(object: &Bound<PyAny>) -> PyResult<Number> {
    let whole = (!object.is_instance_of::<PyFloat>()).then(|| object.extract::<i64>().ok()).flatten();
    whole.map_or_else(|| object.extract::<f64>().map(Number::from), |whole| Ok(whole.into()))
}

/// A number, a pair of them, or None.
fn value(object: &Bound<PyAny>, place: impl Fn() -> String) -> PyResult<Option<Value>> {
    let value = match object.cast::<PyTuple>() {
        _ if object.is_none() => return Ok(None),
        Ok(pair) if pair.len() == 2 => {
            number(&pair.get_item(0)?).and_then(|low| Ok((low..=number(&pair.get_item(1)?)?).into()))
        }
        _ => number(object).map(Value::from),
    };
    value.map(Some).map_err(|_| {
        PyValueError::new_err(format!("{}: its value {object:?} is no number, and no (low, high) pair", place()))
    })
}

fn wrong(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

#[pymethods]
impl Graph {
    #[new]
    fn new(names: Vec<String>, edges: Vec<(usize, usize, Bound<PyAny>)>) -> PyResult<Graph> {
        let mut graph = mfd::Graph::with_capacity(edges.len());
        names.iter().for_each(|name| _ = graph.add_node(name));
        for (from, to, amount) in edges {
            let (from, to) =
                names.get(from).zip(names.get(to)).ok_or_else(|| wrong("an edge's end is not among the nodes"))?;
            let edge = graph.add_free_edge(from, to);
            graph.edge_measure_mut(edge).value = value(&amount, || format!("edge {from:?} -> {to:?}"))?;
        }
        Ok(Graph(graph))
    }

    fn set_node_value(&mut self, node: &str, amount: &Bound<PyAny>) -> PyResult<()> {
        self.0.node_measure_mut(self.0.node(node).map_err(wrong)?).value = value(amount, || format!("node {node:?}"))?;
        Ok(())
    }

    fn add_subpath(&mut self, pieces: Vec<Vec<String>>, demand: Option<Bound<PyAny>>) -> PyResult<()> {
        self.0.add_subpath_pieces(&pieces).map_err(wrong)?.demand = demand.as_ref().map(number).transpose()?;
        Ok(())
    }

    fn warnings(&self) -> Vec<String> {
        mfd::io::graph_warnings(&self.0)
    }

    fn allow_start(&mut self, node: String) -> PyResult<()> {
        Mark::Start(node).apply(&mut self.0).map_err(wrong)
    }

    fn allow_end(&mut self, node: String) -> PyResult<()> {
        Mark::End(node).apply(&mut self.0).map_err(wrong)
    }

    fn ignore(&mut self, first: String, second: Option<String>) -> PyResult<()> {
        Mark::Ignore(first, second).apply(&mut self.0).map_err(wrong)
    }

    fn weigh_error(&mut self, first: String, second: Option<String>, factor: f64) -> PyResult<()> {
        Mark::ErrorWeight(first, second, factor).apply(&mut self.0).map_err(wrong)
    }

    fn set_length(&mut self, first: String, second: String, length: u32) -> PyResult<()> {
        Mark::Length(first, second, length).apply(&mut self.0).map_err(wrong)
    }
}
