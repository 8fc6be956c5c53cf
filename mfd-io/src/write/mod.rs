//! Writing results, graphs, pictures and models.

mod dot;
mod graph;
mod gtf;
mod jsonl;
mod layout;
mod lp;
mod model;
mod mps;
mod plot;
mod svg;
mod text;
mod tsv;

use mfd_core::{Graph, Number, Path, Solution};

pub use dot::dot;
pub use graph::write_graph;
pub use model::{ModelFormat, write_model};
pub use plot::error_plot;
pub use svg::svg;
pub use tsv::text_cell;

use crate::{Record, words};

/// A format for results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Catfish's: a header line, then a weight and its nodes on each line.
    #[default]
    Text,
    /// One JSON object for each graph.
    Jsonl,
    /// One row for each path.
    Tsv,
    /// Transcripts, for graphs with genome coordinates.
    Gtf,
}

impl OutputFormat {
    /// What comes before the first record.
    pub fn header(self) -> &'static str {
        if self == OutputFormat::Tsv { tsv::HEADER } else { "" }
    }
}

/// Appends the answer for the graph at position `index` of the input.
///
/// Fails, and appends nothing, only for GTF: if the graph has no coordinates, or a path is no transcript.
pub fn write_solution(
    out: &mut String,
    format: OutputFormat,
    index: usize,
    record: &Record,
    solution: &Solution,
) -> Result<(), String> {
    let empty = Graph::new();
    let answer = Answer { index, record, graph: record.graph.as_ref().unwrap_or(&empty), solution };
    match format {
        OutputFormat::Text => text::write(out, &answer),
        OutputFormat::Jsonl => jsonl::write(out, &answer),
        OutputFormat::Tsv => tsv::write(out, &answer),
        OutputFormat::Gtf => out.push_str(&gtf::transcripts(&answer)?),
    }
    Ok(())
}

struct Answer<'a> {
    index: usize,
    record: &'a Record,
    graph: &'a Graph,
    solution: &'a Solution,
}

impl Answer<'_> {
    /// Each decomposition to write: all that were listed, or else the one.
    fn decompositions(&self) -> &[Vec<Path>] {
        self.solution
            .solutions
            .as_deref()
            .filter(|all| !all.is_empty())
            .unwrap_or(std::slice::from_ref(&self.solution.paths))
    }

    fn push_nodes(&self, out: &mut String, nodes: &[usize]) {
        separated(out, nodes, " ", |out, &node| words::push(out, self.graph.name(node)));
    }

    /// The safe pieces of a path of the first decomposition, as node sequences with `|` between them.
    fn safe_pieces(&self, path: usize) -> Option<String> {
        let (mut out, nodes) = (String::new(), &self.solution.paths.get(path)?.nodes);
        let pieces = self.solution.confidence.as_ref()?.safe.get(path)?;
        separated(&mut out, pieces, " | ", |out, piece| self.push_nodes(out, &nodes[piece.start..=piece.end]));
        Some(out)
    }
}

fn separated<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut push: impl FnMut(&mut String, T),
) {
    for (at, item) in items.into_iter().enumerate() {
        if at > 0 {
            words::push_short(out, separator);
        }
        push(out, item);
    }
}

fn push_count(out: &mut String, count: usize) {
    words::push_short(out, itoa::Buffer::new().format(count));
}

fn push_number(out: &mut String, number: Number) {
    match number {
        Number::Integer(whole) => out.push_str(itoa::Buffer::new().format(whole)),
        _ => out.push_str(&number.to_string()),
    }
}

/// The colour of a path. The first are Okabe and Ito's, which colour-blind readers can tell apart.
fn colour(path: usize) -> &'static str {
    const COLOURS: [&str; 18] = [
        "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#d9c400", "#332288", "#882255", "#7fbf3f",
        "#8c564b", "#9467bd", "#00c2c7", "#ff4f6e", "#4d4d4d", "#6b6b00", "#ffb3a7", "#1b5e20",
    ];
    COLOURS[path % COLOURS.len()]
}
