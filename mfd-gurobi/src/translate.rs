//! From a program to Gurobi's model.

use grb::constr::IneqExpr;
use grb::expr::{LinExpr, QuadExpr};
use grb::prelude::*;
use mfd_core::backend::{Halt, Limits};
use mfd_core::ir::Sense;
use mfd_core::lower::{Column, LinearRow, Program};

use crate::errors::halt;

/// Fills the model, and returns the variable of each column.
pub(crate) fn translate(model: &mut Model, program: &Program, limits: &Limits) -> Result<Vec<Var>, Halt> {
    let mut variables = Vec::new();
    limits.try_for_each(&program.columns, |column| -> Result<(), Halt> {
        variables.push(add_column(model, column).map_err(halt)?);
        Ok(())
    })?;
    // grb refuses a variable until Gurobi has processed it.
    model.update().map_err(halt)?;
    limits
        .try_for_each(&program.rows, |row| model.add_constr("", inequality(row, &variables)).map(drop).map_err(halt))?;
    limits.try_for_each(&program.indicators, |indicator| {
        let row = inequality(&indicator.row, &variables);
        model.add_genconstr_indicator("", variables[indicator.binary], true, row).map(drop).map_err(halt)
    })?;
    model.set_objective(objective(program, &variables), Minimize).map_err(halt)?;
    let start = program.start().into_iter().map(|(column, value)| (variables[column], value));
    model.set_obj_attr_batch(attr::Start, start).map_err(halt)?;
    Ok(variables)
}

fn add_column(model: &mut Model, column: &Column) -> grb::Result<Var> {
    let kind = match (column.is_binary(), column.integer) {
        (true, _) => Binary,
        (false, true) => Integer,
        (false, false) => Continuous,
    };
    model.add_var("", kind, 0.0, column.lower.max(-INFINITY), column.upper.min(INFINITY), [])
}

fn inequality(row: &LinearRow, variables: &[Var]) -> IneqExpr {
    let mut sum = LinExpr::new();
    for &(column, factor) in &row.terms {
        sum.add_term(factor, variables[column]);
    }
    let sense = match row.sense {
        Sense::AtMost => ConstrSense::Less,
        Sense::Equal => ConstrSense::Equal,
        Sense::AtLeast => ConstrSense::Greater,
    };
    IneqExpr { lhs: sum.into(), sense, rhs: row.rhs.into() }
}

fn objective(program: &Program, variables: &[Var]) -> QuadExpr {
    let mut objective = QuadExpr::new();
    for (column, &variable) in program.columns.iter().zip(variables) {
        objective.add_term(column.cost, variable);
    }
    for &(column, factor) in &program.squares {
        objective.add_qterm(factor, variables[column], variables[column]);
    }
    objective
}
