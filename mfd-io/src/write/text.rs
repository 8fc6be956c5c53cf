//! Catfish's output.

use super::{Answer, push_count, push_number};
use crate::words::visible;

pub(super) fn write(out: &mut String, answer: &Answer) {
    let solution = answer.solution;
    for (number, paths) in answer.decompositions().iter().enumerate() {
        push_header(out, answer.index, answer.record);
        out.push_str(" paths = ");
        push_count(out, paths.len());
        out.extend([" status = ", solution.status.as_str()]);
        out.extend(solution.objective.map(|objective| format!(" objective = {objective}")));
        out.extend(
            solution.solutions.as_ref().map(|_| format!(" solution = {number} complete = {}", solution.complete)),
        );
        out.push('\n');
        if let Some(confidence) = solution.confidence.as_ref().filter(|_| number == 0) {
            let unique = confidence.unique.map_or("unknown".into(), |unique| unique.to_string());
            out.push_str(&format!("# unique = {unique} complete = {}\n", confidence.complete));
            out.extend(
                (0..paths.len()).filter_map(|path| Some(format!("# safe {path}: {}\n", answer.safe_pieces(path)?))),
            );
        }
        if let Some(statistics) = solution.statistics.filter(|_| number == 0) {
            out.push_str(&format!("# statistics = {}\n", serde_json::json!(statistics)));
        }
        for path in paths {
            push_number(out, path.weight);
            out.push(' ');
            answer.push_nodes(out, &path.nodes);
            out.push('\n');
        }
    }
}

/// The graph's first header line, or one made up in Catfish's form.
pub(super) fn push_header(out: &mut String, index: usize, record: &crate::Record) {
    match &record.header {
        Some(header) => out.push_str(header),
        None if record.name.is_empty() => out.push_str(&format!("# graph number = {index}")),
        None => out.push_str(&format!("# graph number = {index} name = {}", visible(&record.name))),
    }
}
