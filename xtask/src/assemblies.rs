//! Assembly graphs: how well their strains come back, and how time and memory grow with their size.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result};

use crate::graphs::{Run, scratch};
use crate::shell::{command, output, run};
use crate::solvers::default_build;

/// Each graph of the datasets, its true strains, and the least score that it must have.
pub const SAMPLES: [(&str, &str, f64); 3] = [
    ("hiv5.unitigs.fa.gz", "hiv5.truth.fa", 0.95),
    ("measles3.unitigs.fa.gz", "measles3.truth.fa", 0.95),
    ("hiv5.gfa.gz", "hiv5.truth.fa", 0.92),
];

const BASES_PER_SEGMENT: usize = 100;
/// The chance that a component is dust, and the bubbles of one that is not.
const SHARE_OF_DUST: f64 = 0.9;
const BUBBLES: usize = 3;

pub struct Recovered {
    /// The mean F1 of the strains' k-mers.
    pub score: f64,
    pub sequences: usize,
    pub strains: usize,
    pub seconds: f64,
}

/// Finds the strains of a graph in `folder`, and has the tool there judge them.
pub fn recover(mfd: &Path, folder: &Path, graph: &str, truth: &str) -> Result<Recovered> {
    let data = folder.join("data/assemblies");
    let found = scratch("strains.fa")?;
    let mut solve = command(mfd);
    solve.arg("solve").arg(data.join(graph)).args(["--noisy", "--format", "fasta", "--threads", "1"]);
    let started = Instant::now();
    run(solve.stdout(File::create(&found)?).stderr(Stdio::null()))?;
    let seconds = started.elapsed().as_secs_f64();

    let verdict = output(command("python3").arg(folder.join("tools/strains.py")).arg(data.join(truth)).arg(&found))?;
    let score = verdict.lines().find_map(|line| line.strip_prefix("mean ")?.split(';').next()?.parse().ok());
    let count = |path: &Path| Ok::<_, anyhow::Error>(fs::read_to_string(path)?.matches('>').count());
    Ok(Recovered {
        score: score.context("no score")?,
        sequences: count(&found)?,
        strains: count(&data.join(truth))?,
        seconds,
    })
}

pub fn measure(folder: &Path) -> Result<()> {
    let mfd = default_build()?;
    for (graph, truth, _) in SAMPLES {
        let Recovered { score, sequences, strains, seconds } = recover(&mfd, folder, graph, truth)?;
        println!("{graph}: {score:.3}, with {sequences} sequences for {strains} strains, in {seconds:.2} s");
    }
    let small = metagenome("small.gfa", 100_000)?;
    let large = metagenome("large.gfa", 1_000_000)?;
    let megabytes = large.metadata()?.len() as f64 / f64::from(1 << 20);
    for options in ["--threads 1", "--threads 1 --noisy"] {
        let of_small = Run::steady(&mfd, &small, options)?;
        let of_large = Run::steady(&mfd, &large, options)?;
        println!(
            "a million segments with {options}: {:.1} s, {:.1} times as long as a tenth, and {:.2} times its {megabytes:.0} MB",
            of_large.seconds,
            of_large.seconds / of_small.seconds,
            of_large.megabytes / megabytes
        );
    }
    Ok(())
}

/// Writes a GFA of about so many segments. Most components are dust, and the others have two strains.
fn metagenome(name: &str, segments: usize) -> Result<PathBuf> {
    let path = scratch(name)?;
    let mut file = BufWriter::new(File::create(&path)?);
    let mut random = fastrand::Rng::with_seed(1);
    let mut written = 0;
    while written < segments {
        let heavy = random.u32(30..100);
        let light = random.u32(10..30);
        let bubbles = if random.f64() < SHARE_OF_DUST { 0 } else { BUBBLES };
        let mut depths = vec![if bubbles == 0 { 1 } else { heavy + light }];
        for bubble in 0..bubbles {
            depths.extend([heavy, light, heavy + light]);
            let fork = written + 3 * bubble;
            for (from, to) in [(0, 1), (0, 2), (1, 3), (2, 3)] {
                writeln!(file, "L\t{}\t+\t{}\t+\t0M", fork + from, fork + to)?;
            }
        }
        for depth in depths {
            let bases: String = (0..BASES_PER_SEGMENT).filter_map(|_| random.choice(['A', 'C', 'G', 'T'])).collect();
            writeln!(file, "S\t{written}\t{bases}\tDP:f:{depth}")?;
            written += 1;
        }
    }
    file.flush()?;
    Ok(path)
}
