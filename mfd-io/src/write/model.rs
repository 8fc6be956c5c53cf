//! Models for other solvers, and for people.

use mfd_core::backend::{BackendError, Capabilities};
use mfd_core::ir::Model;
use mfd_core::lower::Program;

use crate::read::{MODEL_FORMAT, MODEL_VERSION};
use crate::words::visible;

/// A format for models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// CPLEX's LP format.
    Lp,
    /// Free MPS.
    Mps,
    /// The IR itself, with a version. [`read_model`](crate::read_model) loads it.
    Json,
    /// Mathematics to read, grouped by family.
    Text,
}

/// The model as text. LP and MPS keep indicators and squares as they are.
pub fn write_model(model: &Model, format: ModelFormat) -> Result<String, BackendError> {
    let named = || model.lower(Capabilities::default().with_indicators().with_quadratic()).map(with_safe_names);
    // Some readers have a limit on the length of a line, and take only ASCII.
    let ascii = |note: &String| {
        visible(note)
            .chars()
            .flat_map(|c| if c.is_ascii() { vec![c] } else { c.escape_default().collect() })
            .take(250)
            .collect::<String>()
    };
    let notes = |mark: &str| model.notes.iter().map(|note| format!("{mark} {}\n", ascii(note))).collect::<String>();
    Ok(match format {
        ModelFormat::Lp => notes("\\") + &super::lp::write(&named()?),
        ModelFormat::Mps => notes("*") + &super::mps::write(&super::mps::settle_fixed_indicators(named()?)),
        ModelFormat::Json => {
            let model = serde_json::to_string(model).map_err(BackendError::failed)?;
            format!("{{\"format\":\"{MODEL_FORMAT}\",\"version\":{MODEL_VERSION},\"model\":{model}}}\n")
        }
        ModelFormat::Text => model.to_string(),
    })
}

/// Makes the names unique, and such that no reader takes them for numbers or keywords.
fn with_safe_names(mut program: Program) -> Program {
    const KEYWORDS: &str = "objective constant bin binaries binary bound bounds end free gen general generals inf infinity int integer integers \
        max maximize maximum min minimize minimum nan semi semis sos st subject such";
    let mut taken: rustc_hash::FxHashSet<String> = KEYWORDS.split_whitespace().map(str::to_owned).collect();
    let rows = program.rows.iter_mut().chain(program.indicators.iter_mut().map(|indicator| &mut indicator.row));
    for (at, name) in
        program.columns.iter_mut().map(|column| &mut column.name).chain(rows.map(|row| &mut row.name)).enumerate()
    {
        let mut safe: String =
            name.chars().take(200).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        let exponent = safe.starts_with(['e', 'E']) && !safe[1..].starts_with(|c: char| c.is_ascii_alphabetic());
        if exponent || !safe.starts_with(|c: char| c.is_ascii_alphabetic()) {
            safe.insert(0, 'n');
        }
        while !taken.insert(safe.to_lowercase()) {
            safe += &format!("_{at}");
        }
        *name = safe;
    }
    program
}
