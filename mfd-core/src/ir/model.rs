//! A whole model.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Comparison, Constraint, Expansion, Expr, Family, Var};

/// The definition of a variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Variable {
    /// Its name, which need not be unique.
    pub name: String,
    /// Whether it is whole.
    pub integer: bool,
    /// Its least value, if it has one.
    pub lower: Option<f64>,
    /// Its greatest value, if it has one.
    pub upper: Option<f64>,
    /// Its value in a known solution, for a warm start.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<f64>,
}

/// Variables, constraints, and a linear or convex quadratic objective to minimize.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    /// Lines for a human reader, such as what the names stand for.
    pub notes: Vec<String>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) objective: Expr,
    pub(crate) squares: Vec<(Var, f64)>,
}

impl Model {
    /// A model with nothing in it.
    pub fn new() -> Model {
        Model::default()
    }

    pub(crate) fn variable(&mut self, name: impl Into<String>, integer: bool, lower: f64, upper: f64) -> Var {
        let finite = |bound: f64| (!bound.is_infinite()).then_some(bound);
        self.variables.push(Variable {
            name: name.into(),
            integer,
            lower: finite(lower),
            upper: finite(upper),
            start: None,
        });
        Var(self.variables.len() - 1)
    }

    /// Adds a variable that is 0 or 1.
    pub fn binary(&mut self, name: impl Into<String>) -> Var {
        self.variable(name, true, 0.0, 1.0)
    }

    /// Adds a whole variable. Its bounds may be infinite.
    pub fn integer(&mut self, name: impl Into<String>, lower: f64, upper: f64) -> Var {
        self.variable(name, true, lower, upper)
    }

    /// Adds a real variable. Its bounds may be infinite.
    pub fn continuous(&mut self, name: impl Into<String>, lower: f64, upper: f64) -> Var {
        self.variable(name, false, lower, upper)
    }

    /// Adds a constraint of any family.
    pub fn add(&mut self, constraint: impl Into<Constraint>) {
        self.constraints.push(constraint.into());
    }

    /// Adds a linear term to the objective.
    pub fn minimize(&mut self, expr: impl Into<Expr>) {
        self.objective += expr;
    }

    /// Adds `factor × var²` to the objective. The factor must be positive.
    pub fn minimize_square(&mut self, var: Var, factor: f64) {
        self.squares.push((var, factor));
    }

    /// Gives a variable's value in a known solution.
    pub fn start_at(&mut self, var: Var, value: f64) {
        self.variables[var.0].start = Some(value);
    }

    /// The value of an expression in the known solution, if all its variables have one.
    pub fn start_of(&self, expr: &Expr) -> Option<f64> {
        expr.terms
            .iter()
            .try_fold(expr.constant, |sum, (var, factor)| Some(sum + self.variables[var.0].start? * factor))
    }

    /// The variables, in the order of [`Var::index`].
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The constraints.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The objective at the given values of the variables.
    pub fn objective_value(&self, values: &[f64]) -> f64 {
        self.objective.value(values)
            + self.squares.iter().map(|(var, factor)| factor * values[var.0].powi(2)).sum::<f64>()
    }

    fn name(&self, index: usize) -> &str {
        self.variables.get(index).map_or("?", |variable| &variable.name)
    }

    fn sum(&self, terms: impl IntoIterator<Item = (String, f64)>) -> String {
        let mut text = String::new();
        for (name, factor) in terms {
            text += match (text.is_empty(), factor < 0.0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &if factor.abs() == 1.0 { name } else { format!("{} {name}", factor.abs()) };
        }
        if text.is_empty() { "0".into() } else { text }
    }

    fn named_terms(&self, expr: &Expr) -> impl Iterator<Item = (String, f64)> {
        expr.collected().into_iter().map(|(index, factor)| (self.name(index).to_owned(), factor))
    }

    fn condition(&self, Comparison { expr, sense }: &Comparison) -> String {
        format!("{} {} {}", self.sum(self.named_terms(expr)), sense.symbol(), 0.0 - expr.constant)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notes.iter().try_for_each(|note| writeln!(f, "# {note}"))?;
        let squares = self.squares.iter().map(|(var, factor)| (format!("{}^2", self.name(var.0)), *factor));
        write!(f, "minimize {}", self.sum(self.named_terms(&self.objective).chain(squares)))?;
        if self.objective.constant != 0.0 {
            write!(f, " {:+}", self.objective.constant)?;
        }
        let mut title = "";
        for constraint in &self.constraints {
            if std::mem::replace(&mut title, constraint.title()) != title {
                write!(f, "\n{title}")?;
            }
            let mut expansion = Expansion::default();
            constraint.expand(&mut expansion);
            for row in &expansion.rows {
                write!(f, "\n  {}: {}", row.name, self.condition(&row.condition))?;
            }
            for it in &expansion.indicators {
                write!(f, "\n  {}: if {} then {}", it.name, self.name(it.when.0), self.condition(&it.condition))?;
            }
        }
        writeln!(f, "\nvariables")?;
        self.variables.iter().try_for_each(|Variable { name, integer, lower, upper, .. }| {
            let (lower, upper) = (lower.unwrap_or(f64::NEG_INFINITY), upper.unwrap_or(f64::INFINITY));
            writeln!(f, "  {lower} <= {name} <= {upper}{}", if *integer { ", integer" } else { "" })
        })
    }
}
