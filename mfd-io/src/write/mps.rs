//! The free MPS format.

use mfd_core::Number;
use mfd_core::ir::Sense;
use mfd_core::lower::Program;

/// A binary with a fixed value is only an integer in MPS, and SCIP takes no indicator on that. So an indicator that
/// always holds becomes a row, and one that never does is dropped.
pub(super) fn settle_fixed_indicators(mut program: Program) -> Program {
    for indicator in std::mem::take(&mut program.indicators) {
        let binary = &program.columns[indicator.binary];
        if binary.lower < binary.upper {
            program.indicators.push(indicator);
        } else if binary.lower == 1.0 {
            program.rows.push(indicator.row);
        }
    }
    program
}

pub(super) fn write(program: &Program) -> String {
    let rows = || program.rows.iter().chain(program.indicators.iter().map(|indicator| &indicator.row));
    let mut out = String::from("NAME mfd\nROWS\n N  objective\n");
    let mut entries = vec![Vec::new(); program.columns.len()];
    for row in rows() {
        let sense = match row.sense {
            Sense::AtMost => 'L',
            Sense::Equal => 'E',
            Sense::AtLeast => 'G',
        };
        out += &format!(" {sense}  {}\n", row.name);
        row.terms.iter().for_each(|&(column, factor)| entries[column].push((row.name.as_str(), factor)));
    }
    let entry = |owner: &str, name: &str, number: f64| format!("    {owner:<9} {name:<9} {}\n", Number::from(number));
    out += "COLUMNS\n";
    for (column, mut entries) in program.columns.iter().zip(entries) {
        entries.extend((column.cost != 0.0 || entries.is_empty()).then_some(("objective", column.cost)));
        out.extend(column.integer.then_some("    MARKER    'MARKER'                 'INTORG'\n"));
        out.extend(entries.into_iter().map(|(row, factor)| entry(&column.name, row, factor)));
        out.extend(column.integer.then_some("    MARKER    'MARKER'                 'INTEND'\n"));
    }
    out += "RHS\n";
    out.extend((program.offset != 0.0).then(|| entry("RHS", "objective", -program.offset)));
    out.extend(rows().filter(|row| row.rhs != 0.0).map(|row| entry("RHS", &row.name, row.rhs)));
    out += "BOUNDS\n";
    for column in &program.columns {
        // SCIP takes an indicator only on a column that is declared binary.
        if column.is_binary() && column.lower < column.upper {
            out += &format!(" BV BOUND     {}\n", column.name);
            continue;
        }
        for (bound, finite, infinite) in [(column.lower, "LO", "MI"), (column.upper, "UP", "PL")] {
            out += &match bound.is_finite() {
                true => format!(" {finite} BOUND     {:<9} {}\n", column.name, Number::from(bound)),
                false => format!(" {infinite} BOUND     {}\n", column.name),
            };
        }
    }
    let name = |column: usize| program.columns[column].name.as_str();
    out.extend((!program.squares.is_empty()).then_some("QUADOBJ\n"));
    out.extend(program.squares.iter().map(|&(column, factor)| entry(name(column), name(column), 2.0 * factor)));
    out.extend((!program.indicators.is_empty()).then_some("INDICATORS\n"));
    out.extend(program.indicators.iter().map(|it| format!(" IF {:<9} {:<9} 1\n", it.row.name, name(it.binary))));
    out + "ENDATA\n"
}
