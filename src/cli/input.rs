//! The options that say how to read graphs, and the graphs that they give.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;
use mfd_io::{Decimal, Entry, InputFormat, Mark, ReadError, ReadOptions, Reader, Record, SubpathList, read_subpaths};

use super::settings::choice;
use super::{Failure, say};

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub(super) struct InputArgs {
    /// Subpaths in a file of their own: a count, then one a line, with its demand first
    #[arg(short, long, value_name = "FILE")]
    pub(super) subpaths: Option<PathBuf>,
    /// The format of the graphs [default: from their content]
    #[arg(long, value_name = "FORMAT", value_parser = choice(&[
        ("catfish", InputFormat::Catfish), ("table", InputFormat::Table), ("csv", InputFormat::Table), ("tsv", InputFormat::Table), ("json", InputFormat::Json),
    ]))]
    input_format: Option<InputFormat>,
    /// The text encoding, such as windows-1250 [default: UTF-8 or UTF-16, else Windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark [default: from the content]
    #[arg(long, value_name = "MARK", value_parser = choice(&[("point", Decimal::Point), ("comma", Decimal::Comma)]))]
    decimal: Option<Decimal>,
    /// What a table's columns are, in order: graph, from, to, flow, low, high, length, error_weight, ignore, or -
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    columns: Option<Vec<String>>,
    /// The column or JSON attribute that holds the values
    #[arg(long, value_name = "NAME")]
    value_name: Option<String>,
    /// Ignore the value of the edges between two nodes
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"])]
    ignore_edge: Vec<String>,
    /// Ignore the value of a node
    #[arg(long, value_name = "NODE")]
    ignore_node: Vec<String>,
    /// Ignore the values of all edges, or all nodes
    #[arg(long, value_name = "WHERE", value_parser = ["edges", "nodes"])]
    ignore_values: Option<String>,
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
}

/// Reads graphs, and applies the command line's remarks to them.
pub(super) struct Input {
    pub(super) options: ReadOptions,
    subpaths: Option<Vec<SubpathList>>,
    /// Each with whether any graph had what it names.
    marks: Vec<(Mark, AtomicBool)>,
    ignore_values: Option<String>,
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn cannot_open(path: &Path, cause: std::io::Error) -> Failure {
    Failure::Call(format!("cannot open {}: {cause}", path.display()))
}

/// Reads a whole file that is not a graph file. A fault in it is a wrong call.
pub(super) fn read_file<T>(
    path: &Path,
    read: impl FnOnce(Box<dyn Read + Send>, &str) -> Result<T, ReadError>,
) -> Result<T, Failure> {
    let read = match is_stdin(path) {
        true => read(Box::new(std::io::stdin()), "standard input"),
        false => read(
            Box::new(std::fs::File::open(path).map_err(|cause| cannot_open(path, cause))?),
            &path.to_string_lossy(),
        ),
    };
    read.map_err(|error| Failure::Call(error.to_string()))
}

impl Input {
    pub(super) fn new(args: &InputArgs) -> Result<Input, Failure> {
        let mut options = ReadOptions::default();
        (options.format, options.encoding, options.decimal) = (args.input_format, args.encoding.clone(), args.decimal);
        (options.columns, options.value_name) = (args.columns.clone(), args.value_name.clone());
        (options.max_line_length, options.max_edges) = (args.max_line_length, args.max_edges);
        options.ignore_subpaths = args.ignore_subpaths;
        options.check()?;
        let subpaths = args
            .subpaths
            .as_ref()
            .map(|path| read_file(path, |file, name| read_subpaths(file, name, &options)))
            .transpose()?;
        let mut marks: Vec<Mark> =
            args.ignore_edge.chunks(2).map(|ends| Mark::Ignore(ends[0].clone(), Some(ends[1].clone()))).collect();
        marks.extend(args.ignore_node.iter().map(|node| Mark::Ignore(node.clone(), None)));
        marks.extend(args.start.iter().cloned().map(Mark::Start).chain(args.end.iter().cloned().map(Mark::End)));
        for words in args.error_weight.chunks(3) {
            let factor = words[2]
                .parse::<mfd_core::Number>()
                .map_err(|cause| format!("the factor {:?} of --error-weight {cause}", words[2]))?;
            marks.push(Mark::ErrorWeight(words[0].clone(), Some(words[1].clone()), factor.to_f64()));
        }
        let marks = marks.into_iter().map(|mark| (mark, AtomicBool::new(false))).collect();
        Ok(Input { options, subpaths, marks, ignore_values: args.ignore_values.clone() })
    }

    /// The graphs of all the files. Each is opened in its turn, but one that is missing is reported now.
    pub(super) fn entries(
        &self,
        files: &[PathBuf],
    ) -> Result<impl Iterator<Item = Result<Entry, Failure>> + Send + use<>, Failure> {
        let files = if files.is_empty() { vec![PathBuf::from("-")] } else { files.to_vec() };
        for path in files.iter().filter(|path| !is_stdin(path)) {
            // Opening a pipe twice would lose its content.
            let found = if path.is_file() {
                std::fs::File::open(path).map(drop)
            } else if path.is_dir() {
                path.join("vertices.tsv").metadata().map(drop).or_else(|_| Reader::open(path, &self.options).map(drop))
            } else {
                path.metadata().map(drop)
            };
            found.map_err(|cause| cannot_open(path, cause))?;
        }
        let options = self.options.clone();
        Ok(files.into_iter().flat_map(move |path| {
            let reader = if is_stdin(&path) {
                Ok(Reader::new(std::io::stdin(), "standard input", &options))
            } else {
                Reader::open(&path, &options)
            };
            let (reader, failure) =
                reader.map_or_else(|cause| (None, Some(cannot_open(&path, cause))), |reader| (Some(reader), None));
            reader.into_iter().flatten().map(Ok).chain(failure.map(Err))
        }))
    }

    /// Parses the graph at this position of the input.
    pub(super) fn record(&self, index: usize, entry: Entry) -> Record {
        let mut record = entry.parse();
        let Ok(graph) = &mut record.graph else { return record };
        // What a subpath means depends on where the file has its values, so this comes before any is ignored.
        let listed = match self.subpaths.as_ref().map(|lists| lists.get(index)) {
            Some(Some(list)) => {
                record.warnings.extend(list.warnings(graph));
                list.apply(graph)
            }
            Some(None) => {
                record.warnings.push("the subpath file has no list for this graph".into());
                Ok(())
            }
            None => Ok(()),
        };
        match self.ignore_values.as_deref() {
            Some("edges") => (0..graph.edges().len()).for_each(|edge| graph.edge_measure_mut(edge).value = None),
            Some(_) => (0..graph.node_count()).for_each(|node| graph.node_measure_mut(node).value = None),
            None => {}
        }
        self.marks
            .iter()
            .filter(|(mark, _)| mark.apply(graph).is_ok())
            .for_each(|(_, used)| used.store(true, Ordering::Relaxed));
        if let Err(error) = listed {
            record.graph = Err(error);
        }
        record
    }

    /// What was given but never applied, after this many graphs.
    pub(super) fn leftovers(&self, graphs: usize) -> Vec<String> {
        let unused = self.marks.iter().filter(|(_, used)| !used.load(Ordering::Relaxed));
        let lists = self.subpaths.as_ref().map(Vec::len).filter(|&lists| lists > graphs);
        let unused = unused.map(|(mark, _)| unused_option(mark));
        let extra = lists.map(|lists| format!("the subpath file has {lists} lists, but there are {graphs} graphs"));
        unused.chain(extra).chain((graphs == 0).then(|| "the input has no graph".into())).collect()
    }
}

/// Says that no graph has what an option names.
fn unused_option(mark: &Mark) -> String {
    let node = |name: &str| format!("the node {name:?}");
    let edge = |from: &str, to: &str| format!("an edge from {from:?} to {to:?}");
    let (option, named) = match mark {
        Mark::Start(name) => ("--start", node(name)),
        Mark::End(name) => ("--end", node(name)),
        Mark::Ignore(name, None) => ("--ignore-node", node(name)),
        Mark::Ignore(from, Some(to)) => ("--ignore-edge", edge(from, to)),
        Mark::ErrorWeight(from, Some(to), _) => ("--error-weight", edge(from, to)),
        _ => ("an option", "what it names".to_owned()),
    };
    format!("{option} has no effect, as no graph has {named}; check the spelling")
}

/// Where a graph starts.
pub(super) fn place(record: &Record) -> String {
    if record.line == 0 { record.file.to_string() } else { format!("{}, line {}", record.file, record.line) }
}

/// Names a graph, for a message that says where it is.
pub(super) fn label(index: usize, record: &Record) -> String {
    let name: String = record.name.chars().take(80).collect();
    if name.is_empty() { format!("graph {index}") } else { format!("graph {index} {name:?}") }
}

/// Says the warnings about a graph. Those that start with their own place need no other.
pub(super) fn say_warnings(index: usize, record: &Record) {
    for warning in &record.warnings {
        let name = if warning.starts_with(&*record.file) { label(index, record) } else { describe(index, record) };
        say(&format!("warning: {name}: {warning}"));
    }
}

/// Names a graph for any other message. If it could not be read, the error says where.
pub(super) fn describe(index: usize, record: &Record) -> String {
    if record.graph.is_ok() { format!("{} ({})", label(index, record), place(record)) } else { label(index, record) }
}
