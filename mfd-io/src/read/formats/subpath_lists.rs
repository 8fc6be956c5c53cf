//! Subpaths in a file of their own, as MFD-ILP writes them: a count, then one a line with its demand first.

use std::io::Read;

use mfd_core::Graph;

use super::subpaths::add_subpath;
use crate::read::doubts::points::Points;
use crate::read::error::{Cause, Origin, ReadError};
use crate::read::options::ReadOptions;
use crate::read::text::digit_groups;
use crate::read::text::line_kinds::{comment, count, is_blank, is_count};
use crate::read::text::lines::Lines;
use crate::read::text::numbers::{self, Decimal};
use crate::words::Word;

/// The subpaths for one graph.
#[derive(Clone, Debug)]
pub struct SubpathList {
    origin: Origin,
    decimal: Option<Decimal>,
    announced: Option<Announced>,
    lines: Vec<SubpathLine>,
}

/// How many subpaths a list says that it has, and where.
#[derive(Clone, Copy, Debug)]
struct Announced {
    count: usize,
    line: usize,
}

/// A line that is not blank.
#[derive(Clone, Debug)]
struct SubpathLine {
    number: usize,
    text: String,
}

impl SubpathLine {
    /// The demand, and then the nodes.
    fn words(&self) -> Vec<Word<'_>> {
        digit_groups::split(&self.text, ..1)
    }
}

impl SubpathList {
    /// Adds them to the graph.
    pub fn apply(&self, graph: &mut Graph) -> Result<(), ReadError> {
        for line in &self.lines {
            self.add(graph, line).map_err(|cause| self.origin.error(line.number, &line.text, cause))?;
        }
        Ok(())
    }

    /// What is doubtful about the list, as one for this graph.
    pub fn warnings(&self, graph: &Graph) -> Vec<String> {
        [self.wrong_count(), self.doubtful_demand(graph)].into_iter().flatten().collect()
    }

    fn add(&self, graph: &mut Graph, line: &SubpathLine) -> Result<(), Cause> {
        let words = line.words();
        let demand = numbers::demand(&words[0].text, self.decimal)
            .map_err(|fault| Cause::from(fault).followed_by(": the demand comes first"))?;
        add_subpath(graph, &words[1..], demand)
    }

    fn wrong_count(&self) -> Option<String> {
        let Announced { count, line } = self.announced?;
        let found = self.lines.len();
        if count == found {
            return None;
        }
        let doubt = format!(
            "the count is {count}, but the list has {found}; a # line among subpaths starts the next graph's list, \
            so remove any such line, or correct the count"
        );
        Some(self.origin.warning(line, "", &doubt))
    }

    fn doubtful_demand(&self, graph: &Graph) -> Option<String> {
        let mut points = Points::new(self.decimal);
        let mut values = graph.edges().iter().filter_map(|edge| edge.measure.value);
        if values.all(|value| value.low.to_i64().is_some()) {
            points.see_whole();
        }
        for line in &self.lines {
            points.see(&line.words()[0].text, line.number);
        }
        let doubtful = points.doubtful()?;
        Some(self.origin.warning(doubtful.place, "", &doubtful.warning(self.origin.naming)))
    }
}

/// One list for each graph, in order. A run of `#` lines, or a count, starts a list.
pub fn read_subpaths(
    source: impl Read + Send,
    name: &str,
    options: &ReadOptions,
) -> Result<Vec<SubpathList>, ReadError> {
    read(Lines::new(Box::new(source), name, options), options)
}

pub(super) fn read(mut lines: Lines, options: &ReadOptions) -> Result<Vec<SubpathList>, ReadError> {
    let text = lines.rest()?;
    let empty = SubpathList { origin: lines.origin, decimal: options.decimal, announced: None, lines: Vec::new() };
    let mut lists: Vec<SubpathList> = Vec::new();
    let mut is_in_header = false;
    for (number, line) in (1..).zip(text.lines()) {
        if is_blank(line) {
            continue;
        }
        let is_comment = comment(line).is_some();
        let is_count = is_count(line);
        let starts_list = (is_comment || is_count) && !is_in_header;
        is_in_header = is_comment;

        let list = match lists.last_mut() {
            Some(list) if !starts_list => list,
            _ => lists.push_mut(empty.clone()),
        };
        if is_count {
            list.announced = count(line).map(|count| Announced { count, line: number });
        } else if !is_comment {
            list.lines.push(SubpathLine { number, text: line.to_owned() });
        }
    }
    Ok(lists)
}
