//! The flags that say how to read graphs.

use std::path::PathBuf;

use clap::Args;
use mfd_core::Number;
use mfd_io::{Decimal, InputFormat, Mark, ReadOptions};

use super::choice::{ValuePlace, choice};
use crate::cli::exit::Failure;
use crate::cli::messages::flag;

const ASSEMBLIES: &str = "Assembly graphs";

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputArgs {
    /// Subpaths in a file of their own: reads aligned to an assembly graph (GAF), or a count, then one a line, with its demand first
    #[arg(short, long, value_name = "FILE")]
    pub(crate) subpaths: Option<PathBuf>,
    /// The format of the graphs [default: from their content]
    #[arg(long, value_name = "FORMAT", value_parser = choice::<InputFormat>())]
    input_format: Option<InputFormat>,
    /// The text encoding, such as windows-1250 [default: UTF-8 or UTF-16, else Windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark [default: from the content]
    #[arg(long, value_name = "MARK", value_parser = choice::<Decimal>())]
    decimal: Option<Decimal>,
    /// What a table's columns are, in order: graph, from, to, flow, low, high, length, error_weight, ignore, or -
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    columns: Option<Vec<String>>,
    /// The column, JSON attribute or GFA tag that holds the values
    #[arg(long, value_name = "NAME")]
    value_name: Option<String>,
    /// Ignore the value of the edges between two nodes
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"])]
    ignore_edge: Vec<String>,
    /// Ignore the value of a node
    #[arg(long, value_name = "NODE")]
    ignore_node: Vec<String>,
    /// Ignore the values of all edges, or all nodes
    #[arg(long, value_name = "WHERE", value_parser = choice::<ValuePlace>())]
    pub(crate) ignore_values: Option<ValuePlace>,
    /// Ignore the subpaths in the graph files
    #[arg(long)]
    ignore_subpaths: bool,
    /// Multiply the error of the edges between two nodes by a factor
    #[arg(long, num_args = 3, value_names = ["FROM", "TO", "FACTOR"])]
    error_weight: Vec<String>,
    /// Let paths start at this node too
    #[arg(long, value_name = "NODE")]
    start: Vec<String>,
    /// Let paths end at this node too
    #[arg(long, value_name = "NODE")]
    end: Vec<String>,
    /// Refuse a line of more bytes than this
    #[arg(long, value_name = "N", default_value_t = ReadOptions::default().max_line_length)]
    max_line_length: usize,
    /// Refuse a graph with more edges than this
    #[arg(long, value_name = "N", default_value_t = ReadOptions::default().max_edges)]
    max_edges: usize,
    /// Open a circular component at this segment [default: one that its strains share]
    #[arg(long, value_name = "SEGMENT", help_heading = ASSEMBLIES)]
    open_at: Vec<String>,
    /// Take no other component for a circle
    #[arg(long, help_heading = ASSEMBLIES)]
    linear: bool,
    /// Leave out the components that have no segment this deep
    #[arg(long, value_name = "DEPTH", help_heading = ASSEMBLIES)]
    min_depth: Option<Number>,
    /// Leave out the components with fewer bases than this
    #[arg(long, value_name = "N", help_heading = ASSEMBLIES)]
    min_bases: Option<u64>,
    /// Take the P and W lines of a GFA for subpaths
    #[arg(long, conflicts_with = "ignore_subpaths", help_heading = ASSEMBLIES)]
    paths_as_subpaths: bool,
}

impl InputArgs {
    pub(crate) fn read_options(&self) -> Result<ReadOptions, Failure> {
        let mut options = ReadOptions::default();
        options.format = self.input_format;
        options.encoding = self.encoding.clone();
        options.decimal = self.decimal;
        options.columns = self.columns.clone();
        options.value_name = self.value_name.clone();
        options.ignore_subpaths = self.ignore_subpaths;
        options.max_line_length = self.max_line_length;
        options.max_edges = self.max_edges;
        options.open_at = self.open_at.clone();
        options.linear = self.linear;
        options.min_depth = self.min_depth.map_or(0.0, Number::to_f64);
        options.min_bases = self.min_bases.unwrap_or(0);
        options.paths_as_subpaths = self.paths_as_subpaths;
        options.naming = Some(flag);
        options.validate().map_err(|fault| Failure::Call(fault.describe(flag)))?;
        Ok(options)
    }

    /// What the flags say of single edges and nodes.
    pub(crate) fn marks(&self) -> Result<Vec<Mark>, Failure> {
        let mut marks = Vec::new();
        // clap gives the values of all uses of a flag in one list.
        let (ignored_edges, _) = self.ignore_edge.as_chunks();
        for [from, to] in ignored_edges {
            marks.push(Mark::Ignore(from.clone(), Some(to.clone())));
        }
        for node in &self.ignore_node {
            marks.push(Mark::Ignore(node.clone(), None));
        }
        marks.extend(self.start.iter().cloned().map(Mark::Start));
        marks.extend(self.end.iter().cloned().map(Mark::End));
        let (weighted_edges, _) = self.error_weight.as_chunks();
        for [from, to, factor] in weighted_edges {
            let refuse = |cause| Failure::Call(format!("the factor {factor:?} of --error-weight {cause}"));
            let factor: Number = factor.parse().map_err(refuse)?;
            marks.push(Mark::ErrorWeight(from.clone(), Some(to.clone()), factor.to_f64()));
        }
        Ok(marks)
    }
}
