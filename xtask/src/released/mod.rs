//! Holds today's code to what was released: its public interface, its tests and its examples.

mod interface;
mod release;
mod skipped;
mod tests;

use anyhow::Result;
use clap::ValueEnum;

#[derive(Clone, Copy, ValueEnum)]
pub enum Part {
    /// Only compile the tool that compares interfaces
    Tool,
    /// The public items of the library crates
    Interface,
    /// The Rust tests and examples
    Rust,
    /// The Python tests
    Python,
}

/// Checks one part, or else all.
pub fn check(only: Option<Part>) -> Result<()> {
    if !release::is_in_history() {
        println!("SKIPPED the checks against the release: this clone lacks commit {}", release::COMMIT);
        return Ok(());
    }
    let parts = if only.is_some() { only.as_slice() } else { Part::value_variants() };
    for part in parts {
        match part {
            Part::Tool => drop(interface::install_tool()?),
            Part::Interface => interface::check()?,
            Part::Rust => tests::rust()?,
            Part::Python => tests::python()?,
        }
    }
    Ok(())
}
