//! Subpaths in a file of their own, as MFD-ILP writes them: a count, then one a line with its demand first.

use std::io::Read;
use std::sync::Arc;

use mfd_core::Graph;

use super::catfish::add_subpath;
use super::detect::{is_blank, is_count};
use super::lines::Lines;
use super::split::comment;
use super::{Decimal, ReadError, ReadOptions, digit_groups, numbers};

/// The subpaths for one graph.
#[derive(Clone, Debug)]
pub struct SubpathList {
    file: Arc<str>,
    decimal: Option<Decimal>,
    lines: Vec<(usize, String)>,
}

impl SubpathList {
    /// Adds them to the graph.
    pub fn apply(&self, graph: &mut Graph) -> Result<(), ReadError> {
        self.lines.iter().try_for_each(|(number, line)| {
            let words = digit_groups::split(line, ..1);
            let demand =
                numbers::demand(&words[0].0, self.decimal).map_err(|cause| format!("{cause}: the demand comes first"));
            demand
                .and_then(|demand| add_subpath(graph, &words[1..], demand))
                .map_err(|cause| ReadError::new(&self.file, *number, line, cause))
        })
    }
}

/// One list for each graph, in order. A run of `#` lines, or a count, starts a list.
pub fn read_subpaths(
    source: impl Read + Send,
    name: &str,
    options: &ReadOptions,
) -> Result<Vec<SubpathList>, ReadError> {
    let mut lines = Lines::new(Box::new(source), name, options);
    let (mut lists, mut in_header): (Vec<SubpathList>, _) = (Vec::new(), false);
    for (at, line) in lines.rest()?.lines().enumerate().filter(|line| !is_blank(line.1)) {
        let (is_comment, is_count) = (comment(line).is_some(), is_count(line));
        if lists.is_empty() || ((is_comment || is_count) && !in_header) {
            lists.push(SubpathList { file: Arc::clone(&lines.file), decimal: options.decimal, lines: Vec::new() });
        }
        in_header = is_comment;
        lists
            .last_mut()
            .into_iter()
            .filter(|_| !is_comment && !is_count)
            .for_each(|list| list.lines.push((at + 1, line.to_owned())));
    }
    Ok(lists)
}
