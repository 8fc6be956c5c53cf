//! From a program to SCIP's model. Columns and rows go by number, since SCIP cannot take every name.

use mfd_core::backend::{Limits, Stop};
use mfd_core::lower::{LinearRow, Program};
use russcip::prelude::*;
use russcip::{ProblemCreated, Variable};

use crate::raw;

/// Fills the model, and returns the variable of each column.
pub(crate) fn translate(
    model: &mut Model<ProblemCreated>,
    program: &Program,
    limits: &Limits,
) -> Result<Vec<Variable>, Stop> {
    let mut variables = Vec::new();
    limits.for_each(program.columns.iter().enumerate(), |(at, column)| {
        let kind = match (column.is_binary(), column.integer) {
            (true, _) => VarType::Binary,
            (false, true) => VarType::Integer,
            (false, false) => VarType::Continuous,
        };
        variables.push(model.add_var(column.lower, column.upper, column.cost, &format!("c{at}"), kind));
    })?;
    let terms = |row: &LinearRow| -> (Vec<&Variable>, Vec<f64>) {
        row.terms.iter().map(|&(column, factor)| (&variables[column], factor)).unzip()
    };
    limits.for_each(program.rows.iter().enumerate(), |(at, row)| {
        let (columns, factors) = terms(row);
        let (low, high) = row.range();
        model.add_cons(columns, &factors, low, high, &format!("r{at}"));
    })?;
    limits.for_each(program.indicators.iter().enumerate(), |(at, indicator)| {
        let (columns, mut factors) = terms(&indicator.row);
        let binary = &variables[indicator.binary];
        raw::add_indicator(model, binary, columns, &mut factors, indicator.row.rhs, &format!("i{at}"));
    })?;

    let mut start: Vec<(Variable, f64)> =
        program.start().into_iter().map(|(column, value)| (variables[column].clone(), value)).collect();
    // SCIP gives each indicator a slack variable, which the start leaves out.
    let complete = start.len() == variables.len() && program.indicators.is_empty();
    for &(column, factor) in &program.squares {
        let square = add_square(model, &variables[column], column, factor);
        if let Some(value) = program.columns[column].start {
            start.push((square, value * value));
        }
    }
    if !start.is_empty() {
        let solution = if complete { model.create_orig_sol() } else { model.create_partial_sol() };
        for (variable, value) in &start {
            solution.set_val(variable, *value);
        }
        // A start that SCIP rejects is only a lost hint.
        model.add_sol(solution).ok();
    }
    Ok(variables)
}

/// SCIP's objective is linear, so a square is a variable held up by a quadratic constraint.
fn add_square(model: &mut Model<ProblemCreated>, base: &Variable, column: usize, factor: f64) -> Variable {
    let square = model.add_var(0.0, f64::INFINITY, factor, &format!("s{column}"), VarType::Continuous);
    let name = format!("q{column}");
    model.add_cons_quadratic(
        vec![&square],
        &mut [-1.0],
        vec![base],
        vec![base],
        &mut [1.0],
        f64::NEG_INFINITY,
        0.0,
        &name,
    );
    square
}
