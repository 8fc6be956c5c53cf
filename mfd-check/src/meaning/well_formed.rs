//! Refuses input that has no meaning, so that the rest need not ask.

use std::ops::RangeInclusive;

use crate::exact::Number;
use crate::input::{
    Coverage, Edge, Graph, InputError, Interpretation, Node, Parameter, Place, Precision, Rules, Step, Strands,
    Subpath, Value,
};

const TOLERANCES: RangeInclusive<f64> = 0.0..=10.0;
const FRACTIONS: RangeInclusive<f64> = 0.0..=1.0;
const DISPERSIONS: RangeInclusive<f64> = 0.0..=100.0;
const ERROR_WEIGHTS: RangeInclusive<f64> = 1e-6..=1e6;

/// What kind of numbers the values of a graph are, whether or not they count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Values {
    Whole,
    /// Whole, but for some that are taken for 0.
    WholeAndDust,
    Fractional,
}

pub(super) fn check_rules(rules: &Rules) -> Result<(), Parameter> {
    if !TOLERANCES.contains(&rules.tolerance) {
        return Err(Parameter::Tolerance);
    }
    if !rules.max_edge_error.is_none_or(Number::is_amount) || !rules.max_total_error.is_none_or(Number::is_amount) {
        return Err(Parameter::ErrorBound);
    }
    if rules.min_weight.is_some_and(|fraction| !FRACTIONS.contains(&fraction)) {
        return Err(Parameter::LeastWeight);
    }
    if rules.precision == Precision::Digits(0) {
        return Err(Parameter::Precision);
    }
    if rules.variance_weights.is_some_and(|dispersion| !DISPERSIONS.contains(&dispersion)) {
        return Err(Parameter::Dispersion);
    }
    match rules.coverage {
        Coverage::Steps(fraction) | Coverage::Length(fraction) if !FRACTIONS.contains(&fraction) => {
            Err(Parameter::Coverage)
        }
        _ => Ok(()),
    }
}

/// What one look at every value shows. It spares most graphs the checks that could find nothing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Survey {
    pub(super) values: Values,
    pub(super) has_node_values: bool,
    /// Whether every edge has a whole value above 0, or none.
    pub(super) has_only_positive_counts: bool,
}

pub(super) fn check_graph(graph: &Graph, interpretation: &Interpretation) -> Result<Survey, InputError> {
    if !graph.nodes.is_empty() && graph.nodes.len() != graph.node_count {
        return Err(InputError::Nodes);
    }
    if graph.strands == Strands::Both && !comes_in_pairs(graph) {
        return Err(InputError::Strands);
    }
    let mut survey = Survey { values: Values::Whole, has_node_values: false, has_only_positive_counts: true };
    for (position, edge) in graph.edges.iter().enumerate() {
        if edge.from.max(edge.to) >= graph.node_count {
            return Err(InputError::Edge(position));
        }
        if let Some(value) = &edge.measure.value
            && !(is_positive_count(value) && edge.measure.error_weight == 1.0)
        {
            let kind = check_value(value, edge.measure.error_weight, interpretation, graph.place(position))?;
            survey.values = survey.values.max(kind);
            survey.has_only_positive_counts &= is_positive_count(value);
        }
    }
    for (position, node) in graph.nodes.iter().enumerate() {
        if let Some(value) = &node.measure.value {
            let kind = check_value(value, node.measure.error_weight, interpretation, Place::Node(position))?;
            survey.values = survey.values.max(kind);
            survey.has_node_values = true;
        }
    }
    match graph.subpaths.iter().position(|subpath| !is_subpath_of(graph, subpath)) {
        Some(position) => Err(InputError::Subpath(position)),
        None => Ok(survey),
    }
}

fn comes_in_pairs(graph: &Graph) -> bool {
    let are_one_segment = |[one, other]: &[Node; 2]| {
        one.measure == other.measure && one.is_start == other.is_end && one.is_end == other.is_start
    };
    let are_one_link = |[one, other]: &[Edge; 2]| {
        Strands::reverse_complement(&[one.from, one.to]) == [other.from, other.to]
            && one.measure.value.or(other.measure.value).is_none()
    };
    let (segments, _) = graph.nodes.as_chunks();
    let (links, lone_edge) = graph.edges.as_chunks();
    graph.node_count.is_multiple_of(2)
        && lone_edge.is_empty()
        && segments.iter().all(are_one_segment)
        && links.iter().all(are_one_link)
}

fn is_positive_count(value: &Value) -> bool {
    matches!(*value, Value { low: Number::Integer(low @ 1..), high: Number::Integer(high) } if low <= high)
}

fn check_value(
    value: &Value,
    error_weight: f64,
    interpretation: &Interpretation,
    place: Place,
) -> Result<Values, InputError> {
    if error_weight != 0.0 && !ERROR_WEIGHTS.contains(&error_weight) {
        return Err(InputError::ErrorWeight(place));
    }
    kind_of(value, interpretation).ok_or(InputError::Value(place))
}

/// None if it is no count, and no interval of counts.
fn kind_of(value: &Value, interpretation: &Interpretation) -> Option<Values> {
    let kind = |number: Number| {
        if number.is_whole() && number.is_amount() {
            Some(Values::Whole)
        } else if number.to_f64().abs() < interpretation.zero_below {
            Some(Values::WholeAndDust)
        } else if number.is_amount() {
            Some(Values::Fractional)
        } else {
            None
        }
    };
    let kind = kind(value.low)?.max(kind(value.high)?);
    let is_reversed = match *value {
        Value { low: Number::Integer(low), high: Number::Integer(high) } => low > high,
        _ => value.low.to_f64() > value.high.to_f64(),
    };
    if is_reversed { None } else { Some(kind) }
}

fn is_subpath_of(graph: &Graph, subpath: &Subpath) -> bool {
    let exists = |step: &Step| match *step {
        Step::Between(from, to) => from.max(to) < graph.node_count,
        Step::Edge(edge) => edge < graph.edges.len(),
        Step::Node(node) => node < graph.node_count,
    };
    subpath.steps.iter().all(exists) && subpath.demand.is_none_or(Number::is_amount)
}
