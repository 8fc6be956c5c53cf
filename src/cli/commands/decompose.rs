//! The job of `solve` and `cover`: finding each graph's paths, and writing them.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use mfd_core::{Rules, Solution, Status};
use mfd_io::{OutputFormat, Record, try_write_solution};

use crate::cli::args::settings::options;
use crate::cli::batch::{Job, Messages, Report, Values};
use crate::cli::exit::Failure;
use crate::cli::messages::{counted, flag, place};
use crate::{Options, Settings, Solver};

/// What the paths are to do.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Add up to the values.
    Flow,
    /// Take every edge and node that has a value.
    Cover,
}

pub(super) struct Decompose {
    goal: Goal,
    rules: Rules,
    options: Options,
    format: OutputFormat,
    solver_log: Option<PathBuf>,
    components_with_no_path: AtomicUsize,
}

impl Decompose {
    pub(super) fn new(goal: Goal, settings: &Settings, format: OutputFormat) -> Result<Decompose, Failure> {
        let rules = settings.rules()?;
        let options = options(settings)?;
        let format =
            if format == OutputFormat::Tsv && settings.support { OutputFormat::TsvWithSupport } else { format };
        Ok(Decompose {
            goal,
            rules,
            options,
            format,
            solver_log: settings.solver_log.clone(),
            components_with_no_path: AtomicUsize::new(0),
        })
    }

    /// The message of an error says where the graph is.
    fn solution(&self, solver: &mut Solver, record: &Record) -> Solution {
        let graph = match &record.graph {
            Ok(graph) => graph,
            Err(error) => return Solution::new(Status::Error, Some(error.to_string())),
        };
        let mut solution = match self.goal {
            Goal::Flow => solver.solve(graph, &self.rules),
            Goal::Cover => solver.cover(graph, &self.rules),
        };
        if solution.status == Status::Error {
            solution.message = solution.message.map(|message| format!("{}: {message}", place(record)));
        }
        solution
    }
}

impl Job for Decompose {
    fn work(&self, solver: &mut Solver, index: usize, record: &Record, out: &mut String) -> Report {
        if let Err(error) = self.format.check(record) {
            return Report::error(error.describe(flag));
        }
        let solution = self.solution(solver, record);
        if record.component.is_some() && self.rules.noisy.is_some() && solution.k() == Some(0) {
            self.components_with_no_path.fetch_add(1, Ordering::Relaxed);
        }
        match try_write_solution(out, self.format, index, record, &solution) {
            Ok(()) => Report::from(solution),
            Err(error) => Report::error(error.describe(flag)),
        }
    }

    fn options(&self) -> &Options {
        &self.options
    }

    fn header(&self) -> &'static str {
        self.format.header()
    }

    fn side_outputs(&self) -> Vec<PathBuf> {
        self.solver_log.iter().cloned().collect()
    }

    /// A metagenome has too many of these for a message each.
    fn closing_note(&self) -> Option<String> {
        let count = self.components_with_no_path.load(Ordering::Relaxed);
        (count > 0).then(|| {
            format!(
                "no path was found in {}, which is usual for stray reads; --min-depth \
                 leaves such components out, and a lower --path-cost finds fainter paths",
                counted(count, "component")
            )
        })
    }

    fn values(&self) -> Values {
        match self.goal {
            Goal::Flow => Values::Required,
            Goal::Cover => Values::Optional,
        }
    }

    fn messages(&self) -> Messages {
        match self.format {
            OutputFormat::Jsonl | OutputFormat::Tsv | OutputFormat::TsvWithSupport => Messages::AlsoInOutput,
            _ => Messages::OnlySaid,
        }
    }
}
