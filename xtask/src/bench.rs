//! Comparisons: with flowpaths, and among formulations and backends. Everything runs on one thread.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, Subcommand};
use serde_json::Value;

use crate::accuracy::Accuracy;
use crate::graphs::{self, Run, is_proven, k, seconds};
use crate::shell::run;
use crate::solvers::{default_build, full_build};
use crate::{assemblies, cactus, python, scale};

/// Objectives that are this near are equal, as flowpaths gives floats.
const SAME_OBJECTIVE: f64 = 1e-3;

/// Some graphs of a dataset.
#[derive(Args)]
pub struct Sample {
    /// A Catfish file, plain or gzipped
    dataset: PathBuf,
    /// Take a seeded sample of this many graphs [default: all]
    #[arg(long)]
    sample: Option<usize>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Leave out the graphs at these positions
    #[arg(long, value_delimiter = ',')]
    skip: Vec<usize>,
    /// The seconds for each graph
    #[arg(long, default_value_t = 10.0)]
    time_limit: f64,
}

/// An error model, and the graphs to try it on.
#[derive(Args)]
pub struct ErrorModel {
    #[arg(long, default_value = "path-error", value_parser = ["absolute-error", "path-error"])]
    minimize: String,
    #[arg(long, default_value_t = 0)]
    min_width: usize,
    #[arg(long, default_value_t = 0)]
    min_edges: usize,
}

#[derive(Subcommand)]
pub enum Bench {
    /// The default build against flowpaths
    Peer {
        #[command(flatten)]
        graphs: Sample,
        /// Plot the graphs solved against time, as SVG
        #[arg(long)]
        plot: Option<PathBuf>,
    },
    /// The default build against flowpaths on graphs with cycles, without their subpaths
    Cycles {
        #[command(flatten)]
        graphs: Sample,
    },
    /// The default build alone: what it proves, and its slowest graph
    Alone {
        #[command(flatten)]
        graphs: Sample,
        /// The planted paths, to count the graphs that got no more than those
        #[arg(long)]
        truth: Option<PathBuf>,
        /// More options for mfd solve
        #[arg(long, default_value = "", allow_hyphen_values = true)]
        options: String,
    },
    /// Formulations and backends against each other, by range of k
    Formulations {
        #[command(flatten)]
        graphs: Sample,
        /// Take only the graphs that need this many paths
        #[arg(long, default_value_t = 0)]
        min_k: usize,
        /// The options of one contender; give it once for each
        #[arg(long = "run", allow_hyphen_values = true, default_values = [
            "--engine ilp --backend scip --formulation paper", "--engine ilp --backend scip --formulation tight",
        ])]
        runs: Vec<String>,
    },
    /// An error model at k = the width, against flowpaths
    Errors {
        #[command(flatten)]
        graphs: Sample,
        #[command(flatten)]
        choice: ErrorModel,
    },
    /// How many true paths come back from noisy counts
    Accuracy(Accuracy),
    /// A Python loop over networkx graphs, against the same loop with flowpaths
    Python {
        #[command(flatten)]
        graphs: Sample,
    },
    /// Ten copies of a dataset, two threads, and two huge graphs
    Scale { dataset: PathBuf },
    /// The strains of real assembly graphs, and a GFA of a million segments
    Assemblies {
        /// The folder that holds data/ and tools/strains.py
        folder: PathBuf,
    },
}

impl Sample {
    /// The positions of the sample among those graphs that `keep` takes.
    fn pick(&self, count: usize, keep: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut picked: Vec<usize> = (0..count).filter(|at| keep(*at) && !self.skip.contains(at)).collect();
        fastrand::Rng::with_seed(self.seed).shuffle(&mut picked);
        picked.truncate(self.sample.unwrap_or(usize::MAX));
        picked.sort_unstable();
        picked
    }

    fn file(&self) -> Result<PathBuf> {
        let all = graphs::read(&self.dataset)?;
        graphs::write("sample.graph", self.pick(all.len(), |_| true).iter().map(|&at| &all[at]))
    }

    fn options(&self) -> String {
        format!("--threads 1 --time-limit {}", self.time_limit)
    }
}

fn proven(records: &[Value]) -> usize {
    records.iter().filter(|record| is_proven(record)).count()
}

fn total(records: &[Value]) -> f64 {
    records.iter().map(seconds).sum()
}

impl Bench {
    pub fn run(self) -> Result<()> {
        match self {
            Bench::Peer { graphs, plot } => against_peer(&graphs, plot.as_deref()),
            Bench::Cycles { graphs } => on_cycles(&graphs),
            Bench::Alone { graphs, truth, options } => alone(&graphs, truth.as_deref(), &options),
            Bench::Formulations { graphs, min_k, runs } => formulations(&graphs, min_k, &runs),
            Bench::Errors { graphs, choice } => errors(&graphs, &choice),
            Bench::Accuracy(accuracy) => accuracy.measure(),
            Bench::Python { graphs } => {
                python::install(python::Purpose::Release)?;
                run(python::tool("python")?
                    .args(["xtask/peer.py", "loop"])
                    .arg(graphs.file()?)
                    .args([graphs.time_limit.to_string(), "0".into()]))
            }
            Bench::Scale { dataset } => scale::measure(&dataset),
            Bench::Assemblies { folder } => assemblies::measure(&folder.canonicalize()?),
        }
    }
}

fn against_peer(sample: &Sample, plot: Option<&Path>) -> Result<()> {
    let mfd = default_build()?;
    let file = sample.file()?;
    let run = Run::steady(&mfd, &file, &sample.options())?;
    let ours = Run::new(&mfd, "solve", &file, &(sample.options() + " --statistics"))?.records()?;
    let theirs = python::peer("exact", &file, sample.time_limit, None)?;
    let slowest = ours.iter().map(seconds).fold(0.0, f64::max);
    println!(
        "mfd: {} of {} proven in {:.3} s and {:.0} MB; slowest graph {slowest:.3} s",
        proven(&ours),
        ours.len(),
        run.seconds,
        run.megabytes
    );
    println!(
        "flowpaths: {} proven in {:.1} s; ratio {:.0}",
        proven(&theirs),
        total(&theirs),
        total(&theirs) / run.seconds
    );
    let both = || ours.iter().zip(&theirs).filter(|(a, b)| is_proven(a) && is_proven(b));
    println!(
        "where both finish, flowpaths has more paths on {} and fewer on {}",
        both().filter(|(a, b)| k(a) < k(b)).count(),
        both().filter(|(a, b)| k(a) > k(b)).count()
    );
    let times = |records: &[Value]| records.iter().filter(|record| is_proven(record)).map(seconds).collect();
    let title = sample.dataset.file_name().unwrap_or_default().to_string_lossy();
    let picture = cactus::plot(
        title.split('.').next().unwrap_or(""),
        ours.len(),
        [("mfd", times(&ours)), ("flowpaths", times(&theirs))],
    );
    Ok(plot.map(|path| std::fs::write(path, picture)).transpose().map(drop)?)
}

/// The ratio is of the graphs that flowpaths finishes. Its time is that of the solving alone, and ours of the whole run.
fn on_cycles(sample: &Sample) -> Result<()> {
    let file = sample.file()?;
    let theirs = python::peer("cycles", &file, sample.time_limit, None)?;
    let sampled = graphs::read(&file)?;
    let (finished, theirs): (Vec<&String>, Vec<Value>) =
        sampled.iter().zip(theirs).filter(|(_, record)| is_proven(record)).unzip();
    let finished = graphs::write("finished.graph", finished)?;
    let run = Run::steady(&default_build()?, &finished, &(sample.options() + " --ignore-subpaths"))?;
    let ours = run.records()?;
    println!("flowpaths: {} of {} proven in {:.1} s", theirs.len(), sampled.len(), total(&theirs));
    println!(
        "mfd: {} of those proven in {:.3} s and {:.0} MB; ratio {:.0}; the numbers of walks differ on {}",
        proven(&ours),
        run.seconds,
        run.megabytes,
        total(&theirs) / run.seconds,
        ours.iter().zip(&theirs).filter(|(a, b)| k(a) != k(b)).count()
    );
    Ok(())
}

fn alone(sample: &Sample, truth: Option<&Path>, options: &str) -> Result<()> {
    let run =
        Run::new(&default_build()?, "solve", &sample.file()?, &format!("{} --statistics {options}", sample.options()))?;
    let records = run.records()?;
    let slowest = records.iter().map(seconds).fold(0.0, f64::max);
    println!(
        "{} of {} proven in {:.2} s and {:.0} MB; slowest graph {slowest:.3} s",
        proven(&records),
        records.len(),
        run.seconds,
        run.megabytes
    );
    if let Some(truth) = truth.map(graphs::read).transpose()? {
        let planted = sample
            .pick(truth.len(), |_| true)
            .into_iter()
            .map(|at| truth[at].lines().filter(|line| !line.starts_with('#')).count());
        println!(
            "{} have no more paths than were planted",
            planted.zip(&records).filter(|(planted, record)| k(record) <= *planted).count()
        );
    }
    Ok(())
}

fn formulations(sample: &Sample, min_k: usize, runs: &[String]) -> Result<()> {
    const RANGES: [(usize, usize); 5] = [(0, 5), (6, 10), (11, 15), (16, 20), (21, usize::MAX)];
    let mfd = full_build()?;
    let all = graphs::read(&sample.dataset)?;
    let ks: Vec<usize> =
        Run::new(&mfd, "solve", &sample.dataset, "--engine search --time-limit 1")?.records()?.iter().map(k).collect();
    let picked = sample.pick(all.len(), |at| ks[at] >= min_k);
    let file = graphs::write("sample.graph", picked.iter().map(|&at| &all[at]))?;
    println!("| Options | k | Graphs | Solved | Mean, s | Total, s |\n| --- | --- | --: | --: | --: | --: |");
    for options in runs {
        let records =
            Run::new(&mfd, "solve", &file, &format!("{} --statistics {options}", sample.options()))?.records()?;
        for (low, high) in RANGES.into_iter().chain([(0, usize::MAX)]) {
            let these: Vec<Value> = records
                .iter()
                .zip(&picked)
                .filter(|(_, at)| (low..=high).contains(&ks[**at]))
                .map(|it| it.0.clone())
                .collect();
            let range = match (low, high) {
                (0, usize::MAX) => "all".into(),
                (_, usize::MAX) => format!("{low}+"),
                _ => format!("{}-{high}", low.max(1)),
            };
            if !these.is_empty() {
                println!(
                    "| `{options}` | {range} | {} | {} | {:.4} | {:.3} |",
                    these.len(),
                    proven(&these),
                    total(&these) / these.len() as f64,
                    total(&these)
                );
            }
        }
    }
    Ok(())
}

fn errors(sample: &Sample, choice: &ErrorModel) -> Result<()> {
    let mfd = default_build()?;
    let model = &choice.minimize;
    let all = graphs::read(&sample.dataset)?;
    let widths: Vec<usize> = Run::new(&mfd, "cover", &sample.dataset, "")?.records()?.iter().map(k).collect();
    let is_edge = |line: &&str| !line.starts_with('#') && line.split_whitespace().count() == 3;
    let is_wanted =
        |at: usize| widths[at] >= choice.min_width && all[at].lines().filter(is_edge).count() >= choice.min_edges;
    let mut by_width = BTreeMap::<usize, Vec<usize>>::new();
    for at in sample.pick(all.len(), is_wanted) {
        by_width.entry(widths[at]).or_default().push(at);
    }
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    let mut wall = 0.0;
    for (&width, picked) in &by_width {
        let file = graphs::write("sample.graph", picked.iter().map(|&at| &all[at]))?;
        let run =
            Run::new(&mfd, "solve", &file, &format!("{} --minimize {model} --max-paths {width}", sample.options()))?;
        wall += run.seconds;
        ours.extend(run.records()?);
        theirs.extend(python::peer(model, &file, sample.time_limit, Some(width))?);
    }
    let peer = total(&theirs);
    println!("mfd: {} of {} proven in {wall:.1} s", proven(&ours), ours.len());
    println!("flowpaths: {} proven in {peer:.1} s; ratio {:.1}", proven(&theirs), peer / wall);
    let objective = |record: &Value| record["objective"].as_f64().unwrap_or(f64::NAN);
    for ((ours, theirs), at) in ours.iter().zip(&theirs).zip(by_width.values().flatten()) {
        if is_proven(ours) && is_proven(theirs) && (objective(ours) - objective(theirs)).abs() > SAME_OBJECTIVE {
            let weightless = &theirs["weightless"];
            println!(
                "  graph {at}: mfd {}, flowpaths {} with {weightless} paths of weight 0",
                objective(ours),
                objective(theirs)
            );
        }
    }
    Ok(())
}
