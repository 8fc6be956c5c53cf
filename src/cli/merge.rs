//! `mfd merge`: the results of shards and retries, as one run would have written them.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use mfd_core::Status;
use mfd_io::OutputFormat;

use super::args::Merge;
use super::input::cannot_open;
use super::output::{Output, named, protect};
use super::{Failure, Outcome};

fn status(word: &str) -> Option<Status> {
    Status::ALL.iter().copied().find(|status| status.as_str() == word)
}

/// The index and the status of a jsonl record.
pub(super) fn json_head(line: &str) -> Option<(usize, Status)> {
    #[derive(serde::Deserialize)]
    struct Head<'a> {
        index: usize,
        status: &'a str,
    }
    let head: Head = serde_json::from_str(line).ok()?;
    Some((head.index, status(head.status)?))
}

fn tsv_head(line: &str) -> Option<(usize, Status)> {
    let mut cells = line.split('\t');
    Some((cells.next()?.parse().ok()?, status(cells.nth(1)?)?))
}

struct Results<'a> {
    path: &'a Path,
    reader: BufReader<File>,
    number: usize,
    is_tsv: bool,
    /// The next line, with its index and status.
    next: Option<(usize, Status, String)>,
}

impl Results<'_> {
    fn advance(&mut self) -> Result<(), Failure> {
        let mut line = String::new();
        self.reader.read_line(&mut line).map_err(|cause| cannot_open(self.path, cause))?;
        self.number += 1;
        if self.number == 1 && line == OutputFormat::Tsv.header() {
            self.is_tsv = true;
            return self.advance();
        }
        let head = if self.is_tsv { tsv_head(&line) } else { json_head(&line) };
        let in_order =
            |head: &(usize, Status)| line.ends_with('\n') && self.next.as_ref().is_none_or(|before| before.0 <= head.0);
        self.next = match head.filter(in_order) {
            Some((index, status)) => Some((index, status, line)),
            None if line.is_empty() => None,
            None => {
                let place = format!("{}, line {}", self.path.display(), self.number);
                return Err(format!(
                    "{place}: this is no whole record in order; merge takes the output of --format jsonl or tsv"
                )
                .into());
            }
        };
        Ok(())
    }

    /// The status and the lines of a graph, if it is next.
    fn take(&mut self, wanted: usize) -> Result<Option<(Status, String)>, Failure> {
        let mut record: Option<(Status, String)> = None;
        while let Some((_, status, line)) = self.next.as_ref().filter(|next| next.0 == wanted) {
            record.get_or_insert((*status, String::new())).1.push_str(line);
            self.advance()?;
        }
        Ok(record)
    }
}

pub(super) fn merge(Merge { files, output }: &Merge) -> Outcome {
    protect(files, &[output.as_ref()])?;
    let mut sources = Vec::new();
    for path in files {
        let reader = BufReader::new(File::open(path).map_err(|cause| cannot_open(path, cause))?);
        sources.push_mut(Results { path, reader, number: 0, is_tsv: false, next: None }).advance()?;
    }
    let is_tsv = sources.iter().any(|source| source.is_tsv);
    if let Some(odd) = sources.iter().find(|source| source.is_tsv != is_tsv && source.next.is_some()) {
        return Err(format!("{} is jsonl, but others are tsv; merge one format at a time", odd.path.display()).into());
    }
    let (mut output, mut text) =
        (Output::open(named(output.as_ref()), 0)?, String::from(if is_tsv { OutputFormat::Tsv.header() } else { "" }));
    let mut index = 0;
    while sources.iter().any(|source| source.next.is_some()) {
        let records: Vec<_> = sources.iter_mut().rev().map(|source| source.take(index)).collect::<Result<_, _>>()?;
        let best = records.into_iter().flatten().min_by_key(|record| record.0);
        text +=
            &best.ok_or_else(|| format!("no file has a result for graph {index}; give the results of every shard"))?.1;
        if text.len() > 1 << 16 {
            output.write(std::mem::take(&mut text).as_bytes())?;
        }
        index += 1;
    }
    output.write(text.as_bytes()).map(|()| true)
}
