//! The LP format.

use mfd_core::Number;
use mfd_core::lower::{LinearRow, Program};

const TERMS_PER_LINE: usize = 8;

pub(super) fn write(program: &Program) -> String {
    let name = |column: usize| program.columns[column].name.as_str();
    let condition = |row: &LinearRow| {
        let terms = row.terms.iter().map(|&(column, factor)| (name(column).to_owned(), factor));
        format!("{} {} {}", sum(terms), row.sense.symbol(), Number::from(row.rhs))
    };
    // A column exists only if a row or the objective names it.
    let mut named = vec![false; program.columns.len()];
    program.rows.iter().flat_map(|row| &row.terms).for_each(|term| named[term.0] = true);
    let costs = program.columns.iter().zip(named).filter(|(column, named)| column.cost != 0.0 || !named);
    // Readers differ on a constant in the objective, so it is the cost of a fixed column.
    let constant = (program.offset != 0.0).then(|| ("constant".to_owned(), program.offset));
    let mut objective: Vec<_> =
        costs.map(|(column, _)| (column.name.clone(), column.cost)).chain(constant.clone()).collect();
    // GLPK takes no empty objective, and no model without rows.
    if objective.is_empty() {
        objective.push((name(0).to_owned(), 0.0));
    }
    let mut out = format!("Minimize\n objective:{}", sum(objective.into_iter()));
    if !program.squares.is_empty() {
        out += &format!(
            "\n + [{} ] / 2",
            sum(program.squares.iter().map(|&(column, factor)| (format!("{} ^2", name(column)), 2.0 * factor)))
        );
    }
    out += "\nSubject To\n";
    if program.rows.is_empty() && program.indicators.is_empty() {
        out += &format!(" 0 {} = 0\n", name(0));
    }
    out.extend(program.rows.iter().map(|row| format!(" {}:{}\n", row.name, condition(row))));
    out.extend(
        program
            .indicators
            .iter()
            .map(|it| format!(" {}: {} = 1 ->{}\n", it.row.name, name(it.binary), condition(&it.row))),
    );
    out += "Bounds\n";
    let bound = |bound: f64| if bound.is_finite() { Number::from(bound).to_string() } else { format!("{bound:+}") };
    let is_free_binary = |column: &&mfd_core::lower::Column| column.is_binary() && column.lower < column.upper;
    let bounded = program.columns.iter().filter(|column| !is_free_binary(column));
    out.extend(
        bounded.map(|column| format!(" {} <= {} <= {}\n", bound(column.lower), column.name, bound(column.upper))),
    );
    out.extend(constant.map(|_| " constant = 1\n"));
    for (section, binary) in [("Binaries\n", true), ("Generals\n", false)] {
        let columns = program.columns.iter().filter(|column| column.integer && column.is_binary() == binary);
        out.extend(
            columns.enumerate().map(|(at, column)| format!("{} {}\n", if at == 0 { section } else { "" }, column.name)),
        );
    }
    out + "End\n"
}

fn sum(terms: impl Iterator<Item = (String, f64)>) -> String {
    let term = |(at, (name, factor)): (usize, (String, f64))| {
        let wrap = if at > 0 && at % TERMS_PER_LINE == 0 { "\n  " } else { "" };
        let sign = if factor < 0.0 {
            " -"
        } else if at > 0 {
            " +"
        } else {
            ""
        };
        let size = if factor.abs() == 1.0 { String::new() } else { format!(" {}", Number::from(factor.abs())) };
        format!("{wrap}{sign}{size} {name}")
    };
    terms.enumerate().map(term).collect()
}
