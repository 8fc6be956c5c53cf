//! One row for each path, and one for a graph with none.

use super::{Answer, push_count, separated};
use crate::words::{looks_like_formula, push_json, visible};

pub(super) const HEADER: &str = "index\tname\tstatus\tk\tlower_bound\tengine\tobjective\tsolution\tpath\tweight\tslack\tnodes\tedges\tsafe\tunique\tcomplete\tmessage\n";

pub(super) fn write(out: &mut String, answer: &Answer) {
    fn or_empty(cell: Option<impl ToString>) -> String {
        cell.map_or_else(String::new, |cell| cell.to_string())
    }
    let (solution, confidence) = (answer.solution, answer.solution.confidence.as_ref());
    let listed = solution.solutions.as_ref().map(|_| solution.complete);
    for (number, paths) in answer.decompositions().iter().enumerate() {
        for at in 0..paths.len().max(1) {
            let (path, mut nodes, mut edges) = (paths.get(at), String::new(), String::new());
            path.iter().for_each(|path| answer.push_nodes(&mut nodes, &path.nodes));
            separated(&mut edges, path.iter().flat_map(|path| &path.edges), " ", |out, &edge| push_count(out, edge));
            let cells = [
                answer.index.to_string(),
                text_cell(&answer.record.name),
                solution.status.to_string(),
                or_empty(solution.k()),
                or_empty(solution.k().map(|_| solution.lower_bound)),
                or_empty(solution.engine),
                or_empty(solution.objective),
                or_empty(path.map(|_| number)),
                or_empty(path.map(|_| at)),
                or_empty(path.map(|path| path.weight)),
                or_empty(path.and_then(|path| path.slack)),
                names(nodes),
                edges,
                names(answer.safe_pieces(at).filter(|_| number == 0).unwrap_or_default()),
                or_empty(confidence.and_then(|confidence| confidence.unique)),
                or_empty([listed, confidence.map(|confidence| confidence.complete)].into_iter().flatten().min()),
                text_cell(solution.message.as_deref().unwrap_or("")),
            ];
            separated(out, cells, "\t", |out, cell| out.push_str(&cell));
            out.push('\n');
        }
    }
}

/// Free text as one cell of a TSV file, which a spreadsheet will not take for a formula.
pub fn text_cell(text: &str) -> String {
    quote(format!("{}{}", if looks_like_formula(text.trim_start()) { "'" } else { "" }, visible(text)))
}

/// A line of names. If the first looks like a formula it is put in quotes, which read back as the same name.
fn names(line: String) -> String {
    if !looks_like_formula(&line) {
        return quote(line);
    }
    let (first, rest) = line.split_at(line.find(' ').unwrap_or(line.len()));
    let mut quoted = String::new();
    push_json(&mut quoted, first);
    quote(quoted + rest)
}

/// R's `read.table` takes all three characters for syntax.
fn quote(cell: String) -> String {
    if cell.contains(['"', '\'', '#']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}
