//! From assembly graphs to the sequences of strains, by the command.
#![cfg(feature = "cli")]

mod assemblies;
mod common;

use std::fs;
use std::path::Path;

use assemblies::{
    K, Strain, Unitigs, bases, canonical, canonical_circle, closed, kmers, likeness, mutated, strains, turned,
};
use common::{Ran, mfd, mfd_in, seeds};
use fastrand::Rng;

fn solve(options: &str, graph: &str) -> Vec<Strain> {
    let ran = mfd(&format!("solve --format fasta {options}"), graph);
    assert_eq!(ran.code, Some(0), "{}", ran.err);
    strains(&ran.out)
}

/// Runs a command in a folder with these files.
fn with_files(line: &str, files: &[(&str, &str)]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    mfd_in(folder.path(), line, "")
}

/// The lines are parted by semicolons, and their fields by spaces.
fn gfa(text: &str) -> String {
    text.replace(' ', "\t").replace(';', "\n")
}

fn sequences(found: &[Strain], same: fn(&str) -> String) -> Vec<String> {
    found.iter().map(|strain| same(&strain.sequence)).collect()
}

/// Strains at these depths, each with a change of its own every so many bases, but not where it is `conserved`.
fn relatives(genome: &str, depths: &[f64], every: usize, conserved: impl Fn(usize) -> bool) -> Vec<(String, f64)> {
    let strain = |(at, &depth): (usize, &f64)| {
        let changes = (2 * K + at * every / depths.len()..genome.len() - 2 * K).step_by(every);
        (mutated(genome, changes.filter(|&position| !conserved(position))), depth)
    };
    depths.iter().enumerate().map(strain).collect()
}

/// 300 bases, a repeat of 80, 250 more, the repeat again, and 200 more.
fn with_repeat(random: &mut Rng, second_copy: fn(&str) -> String, depths: &[f64]) -> Vec<(String, f64)> {
    let repeat = bases(random, 80);
    let genome =
        [bases(random, 300), repeat.clone(), bases(random, 250), second_copy(&repeat), bases(random, 200)].concat();
    relatives(&genome, depths, 100, |at| (300 - K..380 + K).contains(&at) || (630 - K..710 + K).contains(&at))
}

#[test]
fn three_strains_with_a_repeat_come_back_letter_for_letter() {
    for seed in seeds(6) {
        let random = &mut Rng::with_seed(seed);
        let truth = with_repeat(random, str::to_owned, &[47.0, 29.0, 11.0]);
        let mut unitigs = Unitigs::of_strains(&truth);
        unitigs.shuffle(random);
        for text in [unitigs.gfa(), unitigs.fasta()] {
            let found = solve("", &text);
            assert_eq!(sequences(&found, canonical), Vec::from_iter(truth.iter().map(|strain| canonical(&strain.0))));
            assert!(
                found[0]
                    .header
                    .starts_with("graph0_path0 weight=47 share=0.5402 length=910 status=optimal circular=false")
            );
        }
    }
}

#[test]
fn an_inverted_repeat_leaves_only_the_direction_of_what_lies_between_open() {
    for (seed, options) in seeds(6).zip(["", "--noisy"].into_iter().cycle()) {
        let random = &mut Rng::with_seed(seed);
        let truth = with_repeat(random, turned, &[470.0, 290.0, 110.0]);
        let mut unitigs = Unitigs::of_strains(&truth);
        unitigs.shuffle(random);
        let found = solve(options, &unitigs.gfa());
        assert_eq!(found.len(), 3);
        for (strain, (true_one, _)) in found.iter().zip(&truth) {
            let inverted = [&true_one[..380], &turned(&true_one[380..630]), &true_one[630..]].concat();
            assert!([canonical(true_one), canonical(&inverted)].contains(&canonical(&strain.sequence)), "seed {seed}");
            assert_eq!(strain.field("status"), if options.is_empty() { "optimal" } else { "feasible" });
        }

        // A read across one copy settles it.
        let reads: String = truth.iter().map(|(strain, _)| unitigs.align(&turned(&strain[200..480]))).collect();
        let line = format!("solve g --format fasta --subpaths reads {options}");
        let found = strains(&with_files(&line, &[("g", &unitigs.gfa()), ("reads", &reads.repeat(20))]).out);
        assert_eq!(
            sequences(&found, canonical),
            Vec::from_iter(truth.iter().map(|strain| canonical(&strain.0))),
            "seed {seed}"
        );
    }
}

#[test]
fn renaming_and_flipping_change_no_sequence_even_among_ties() {
    for (seed, options) in seeds(8).zip(["", "--noisy"].into_iter().cycle()) {
        let random = &mut Rng::with_seed(seed);
        let mut truth = with_repeat(random, if seed % 4 < 2 { str::to_owned } else { turned }, &[60.0, 60.0, 60.0]);
        let is_circular = seed % 8 >= 4;
        if is_circular {
            truth.iter_mut().for_each(|strain| strain.0 = closed(&strain.0));
        }
        let mut unitigs = Unitigs::of_strains(&truth);
        let mut answers = Vec::new();
        for _ in 0..3 {
            unitigs.shuffle(random);
            answers.push(sequences(
                &solve(options, &unitigs.gfa()),
                if is_circular { canonical_circle } else { canonical },
            ));
        }
        assert!(!answers[0].is_empty() && answers.iter().all(|answer| *answer == answers[0]), "seed {seed}");
    }
}

#[test]
fn flipping_does_not_choose_between_overlaps_that_differ() {
    let one = solve("", &gfa("S a AACCG DP:i:1;S b CTTT DP:i:1;L a + b + 2M"));
    let other = solve("", &gfa("S a CGGTT DP:i:1;S b AAAG DP:i:1;L a - b - 2M"));
    assert_eq!(sequences(&one, canonical), sequences(&other, canonical));
}

#[test]
fn a_circle_is_opened_where_each_strain_passes_once() {
    for (seed, options) in seeds(8).zip(["", "--noisy"].into_iter().cycle()) {
        let random = &mut Rng::with_seed(seed);
        let truth = match seed % 8 / 2 {
            0 => relatives(&bases(random, 900), &[470.0, 290.0, 110.0], 150, |_| false),
            1 => with_repeat(random, str::to_owned, &[470.0, 290.0, 110.0]),
            2 => with_repeat(random, str::to_owned, &[200.0]),
            _ => vec![(bases(random, 300), 80.0)],
        };
        let closed: Vec<_> = truth.iter().map(|(strain, depth)| (closed(strain), *depth)).collect();
        let mut unitigs = Unitigs::of_strains(&closed);
        unitigs.shuffle(random);
        let found = solve(options, &unitigs.fasta());
        assert_eq!(
            sequences(&found, canonical_circle),
            Vec::from_iter(truth.iter().map(|strain| canonical_circle(&strain.0))),
            "seed {seed}"
        );
        assert!(found.iter().all(|strain| strain.field("circular") == "true"));
    }
}

#[test]
fn two_strains_of_equal_depth_are_no_repeat() {
    let truth = relatives(&bases(&mut Rng::with_seed(1), 900), &[50.0, 50.0], 200, |_| false);
    let closed: Vec<_> = truth.iter().map(|(strain, depth)| (closed(strain), *depth)).collect();
    let found = solve("", &Unitigs::of_strains(&closed).gfa());
    assert_eq!(Vec::from_iter(found.iter().map(|strain| strain.field("length"))), ["900", "900"]);
}

const CIRCLE: &str = "S a AACCG DP:i:8;S b GTTT DP:i:5;S c GCAT DP:i:3;S d TGGA DP:i:8;\
                      L a + b + 1M;L a + c + 1M;L b + d + 1M;L c + d + 1M;L d + a + 1M";

#[test]
fn the_user_may_name_the_opening_and_its_strand() {
    let circle = gfa(CIRCLE);
    assert_eq!(sequences(&solve("--open-at d", &circle), str::to_owned), ["TGGAACCGTT", "TGGAACCGCA"]);
    assert_eq!(sequences(&solve("--open-at a-", &circle), str::to_owned), ["CGGTTCCAAA", "CGGTTCCATG"]);
    assert!(mfd("solve", &circle).err.contains("it is circular, and is opened at segment"));
    assert!(mfd("solve --open-at e", &circle).err.contains("--open-at has no effect, as there is no segment \"e\""));
    assert!(mfd("solve --open-at a", &gfa("S a AC DP:i:1")).err.contains("no strain can come round to it"));
    assert!(mfd("solve --open-at a", "a b 1").err.contains("no graph is from a GFA"));
}

/// Each path as its weight, its length and whether it is circular. A segment is `name:length:depth`.
fn outline(options: &str, segments: &str, links: &str) -> Vec<String> {
    let random = &mut Rng::with_seed(1);
    let mut text = String::new();
    for segment in segments.split(' ').map(|segment| Vec::from_iter(segment.split(':'))) {
        text += &format!("S\t{}\t{}\tDP:f:{}\n", segment[0], bases(random, segment[1].parse().unwrap()), segment[2]);
    }
    text.extend(links.split(' ').map(|link| format!("L\t{}\t+\t{}\t+\t0M\n", &link[..1], &link[1..])));
    let weight = |strain: &Strain| strain.field("weight").parse::<f64>().unwrap();
    let line =
        |strain: &Strain| format!("{:.0} {} {}", weight(strain), strain.field("length"), strain.field("circular"));
    solve(options, &text).iter().map(line).collect()
}

#[test]
fn a_genome_with_an_end_is_not_opened() {
    assert_eq!(outline("", "a:100:100 r:300:200 b:8000:100", "ar rb br"), ["100 8700 false"]);
    assert_eq!(outline("", "r:300:200 b:8000:100 c:100:100", "rb br rc"), ["100 8700 false"]);
    assert_eq!(outline("", "a:100:10 r:300:120 b:3000:110 c:100:10", "ar rb br rc"), ["10 36800 false"]);
    assert_eq!(outline("--noisy", "a:100:55 r:300:200 b:8000:100 c:100:65", "ar rb br rc"), ["99 8800 false"]);
    let faint_ends = "a:100:20 r:300:200 b:8000:100 c:100:30";
    assert_eq!(outline("--noisy", faint_ends, "ar rb br rc").len(), 1);
    assert!(outline("--noisy --linear", faint_ends, "ar rb br rc").iter().all(|strain| strain.ends_with("false")));
}

#[test]
fn only_arms_of_equal_depth_make_a_repeat() {
    let two_loops = "ra ar rb br";
    assert_eq!(outline("", "r:3000:200 a:1000:100 b:1500:100", two_loops), ["100 8500 true"]);
    assert_eq!(outline("", "r:500:91 a:2000:50 b:2000:41", two_loops), ["50 2500 true", "41 2500 true"]);
    assert_eq!(outline("--noisy", "r:500:1003 a:2000:550 b:2000:450", two_loops), ["550 2500 true", "450 2500 true"]);
    let with_bubble = "r:300:20 a:60:10 b:150:10 x:50:7 y:50:3 c:150:10";
    assert_eq!(outline("", with_bubble, "ra ar rb bx by xc yc cr"), ["7 1010 true", "3 1010 true"]);
}

#[test]
fn each_strain_takes_its_own_turn_of_a_loop() {
    // Without variants between the copies, light strains could take the turns of the heavy one.
    let segments = "a:200:126 x:30:101 y:30:18 z:30:7 r:100:252 b:900:126 c:200:126";
    let links = "ax ay az xr yr zr rb br rc";
    assert_eq!(outline("", segments, links), ["101 1530 false", "18 1530 false", "7 1530 false"]);
}

#[test]
fn a_read_may_cross_the_opening() {
    let graph = "S a A DP:i:2;S b C DP:i:1;S c G DP:i:1;S d T DP:i:2;S e AA DP:i:1;S f CC DP:i:1;L a + b + 0M;L a + c + 0M;\
                 L b + d + 0M;L c + d + 0M;L d + e + 0M;L d + f + 0M;L e + a + 0M;L f + a + 0M";
    for (read, wanted) in [("e+,a+,b+", "1 a+ b+ d+ e+\n"), ("c-,a-,e-", "1 a+ c+ d+ e+\n")] {
        let ran = mfd("solve --open-at a --paths-as-subpaths", &gfa(&format!("{graph};P p {read} *")));
        assert!(ran.out.contains(wanted) && ran.out.contains("paths = 2"), "{}{}", ran.out, ran.err);
    }
}

#[test]
fn walks_start_and_end_in_a_cycle_where_there_is_no_source_or_sink() {
    let paths = |text: &str| mfd("solve", &gfa(text)).out.lines().skip(1).collect::<Vec<_>>().join(";");
    let tail = "S t AAAAAAAAAAAA DP:i:4;S r CC DP:i:8;S b GGG DP:i:4;L r + b + 0M;L b + r + 0M";
    assert_eq!(paths(&format!("{tail};L t + r + 0M")), "4 t+ r+ b+ r+");
    assert_eq!(paths(&format!("{tail};L r + t + 0M")), "4 r+ b+ r+ t+");
    assert_eq!(paths("S a A DP:i:3;S b C DP:i:3;S c G DP:i:0;L a + b + 0M;L b + c + 0M"), "3 a+ b+");
}

#[test]
fn a_long_tandem_repeat_is_no_circle() {
    let graph = gfa("S a ACGTACGT DP:i:2;S r CCAG DP:i:80;S c TTGATTGA DP:i:2;L a + r + 0M;L r + r + 0M;L r + c + 0M");
    assert_eq!(sequences(&solve("", &graph), str::to_owned), [format!("ACGTACGT{}TTGATTGA", "CCAG".repeat(40))]);
    let graph = gfa(
        "S a * LN:i:500 DP:i:50;S r * LN:i:4 DP:i:10000;S c * LN:i:500 DP:i:50;L a + r + 0M;L r + r + 0M;L r + c + 0M",
    );
    assert!(mfd("solve --noisy", &graph).out.contains("paths = 1"));
}

/// Reads of 100 bases, of which some have an error. The depth falls towards the ends of a linear genome.
fn sequenced(random: &mut Rng, truth: &[(String, f64)], is_circular: bool) -> Unitigs {
    let mut reads = Vec::new();
    for (strain, depth) in truth {
        let template = if is_circular { format!("{strain}{}", &strain[..99]) } else { strain.clone() };
        for _ in 0..(depth * strain.len() as f64 / 80.0) as usize {
            let start = random.usize(..=template.len() - 100);
            reads.push(mutated(&template[start..start + 100], (random.u16(..400) == 0).then(|| random.usize(..100))));
        }
    }
    reads.extend((0..5).map(|_| bases(random, 100)));
    Unitigs::of_counts(reads.iter().flat_map(|read| kmers(read).map(|kmer| (kmer, 1.0))))
}

#[test]
fn tips_dust_and_the_ends_of_a_genome_add_no_strain() {
    for seed in seeds(4) {
        let random = &mut Rng::with_seed(seed);
        let truth = relatives(&bases(random, 1500), &[300.0, 140.0, 60.0][..2 + seed as usize % 2], 130, |_| false);
        let ran = mfd("solve --noisy --support --format fasta", &sequenced(random, &truth, seed % 4 >= 2).gfa());
        let found = strains(&ran.out);
        assert_eq!(found.len(), truth.len(), "seed {seed}");
        for (strain, (true_one, depth)) in found.iter().zip(&truth) {
            let weight: f64 = strain.field("weight").parse().unwrap();
            assert!(likeness(&strain.sequence, true_one) > 0.95 && (weight / depth - 1.0).abs() < 0.15, "seed {seed}");
            assert!((0.0..=1.0).contains(&strain.field("support").parse::<f64>().unwrap()));
        }
        assert!(ran.err.contains("no path was found in 5 components") && !ran.err.contains("warning"), "{}", ran.err);
    }
}

#[test]
fn one_bubble_is_enough_for_a_second_strain() {
    let graph = "S a ACGTA DP:f:98;S b CC DP:f:71;S c GG DP:f:29;S d TTGCA DP:f:103;S tip AAA DP:f:3;\
                 L a + b + 0M;L a + c + 0M;L b + d + 0M;L c + d + 0M;L a + tip + 0M";
    let wanted = ["ACGTACCTTGCA", "ACGTAGGTTGCA"];
    assert_eq!(sequences(&solve("--noisy", &gfa(graph)), str::to_owned), wanted);
    // Unicycler's depths are no counts.
    let relative =
        graph.replace("DP:f:98", "dp:f:0.98").replace("DP:f:103", "dp:f:1.03").replace("DP:f:3", "dp:f:0.03");
    assert_eq!(sequences(&solve("--noisy", &gfa(&relative.replace("DP:f:", "dp:f:0."))), str::to_owned), wanted);
    let ran = mfd("solve --noisy --max-length 3", &gfa(graph));
    assert!(ran.out.contains("paths = 0") && ran.err.contains("100% of its sequenced bases"), "{}", ran.err);
    assert!(mfd("solve --noisy --max-paths 1", &gfa(graph)).err.contains("no path takes, most of all on \"c"));
}

#[test]
fn dust_is_proven_to_need_no_path_only_if_none_would_pay() {
    for depth in [1, 2, 3, 5, 8, 13, 40] {
        let graph = gfa(&format!("S a * LN:i:200 DP:i:{depth}"));
        let solve = |options: &str| mfd(&format!("solve --noisy --format jsonl {options}"), &graph).records().remove(0);
        let with_none = solve("--max-paths 0 --dispersion 0.002")["objective"].as_f64().unwrap();
        // One path fits the depth exactly, and costs 10.
        let record = solve("--dispersion 0.002");
        assert_eq!(
            (record["k"] == 0, record["status"] == "optimal"),
            (with_none <= 10.0, with_none <= 10.0),
            "{record}"
        );
        assert!(record["k"] == u8::from(depth > 2), "{record}");
    }
}

#[test]
fn reads_phase_strains_of_equal_depth_and_the_support_shows_it() {
    let random = &mut Rng::with_seed(5);
    let truth = relatives(&bases(random, 1500), &[100.0, 100.0], 130, |_| false);
    let mut unitigs = Unitigs::of_strains(&truth);
    unitigs.shuffle(random);
    let windows = truth.iter().flat_map(|(strain, _)| (0..1300).step_by(20).map(|at| &strain[at..at + 200]));
    let reads: String = windows.map(|read| unitigs.align(read)).collect();
    let run = |options: &str| {
        let line = format!("solve g --format fasta --support {options}");
        strains(&with_files(&line, &[("g", &unitigs.gfa()), ("reads", &reads)]).out)
    };
    let support = |strain: &Strain| strain.field("support").parse::<f64>().unwrap();
    assert!(run("--noisy").iter().all(|strain| support(strain) < 0.01));
    for options in ["--subpaths reads", "--subpaths reads --noisy"] {
        let found = run(options);
        assert_eq!(found.len(), 2);
        assert!(
            truth.iter().all(|(true_one, _)| sequences(&found, canonical).contains(&canonical(true_one))),
            "{options}"
        );
        assert!(found.iter().all(|strain| support(strain) > 0.9), "{options}");
    }
}

const BUBBLE: &str = "H VN:Z:1.1;# a remark;S a AACCG DP:i:8 xx:z:kept;S b AAAC DP:i:5;S c GCAT DP:i:3;S d TGGA DP:i:8;\
                      S lone GG DP:i:1;L a + b - 1M;L a + c + 1M ID:Z:x;L b - d + 1M;L c + d + 1M;P graph0_path0 a+,c+ *";

#[test]
fn results_name_the_strands_as_the_file_mostly_has_them_and_verify_takes_either() {
    let graph = gfa(BUBBLE);
    let text = "# graph number = 0 name = a paths = 2 status = optimal\n5 a+ b- d+\n3 a+ c+ d+\n\
                # graph number = 1 name = lone paths = 1 status = optimal\n1 lone+\n";
    assert_eq!(mfd("solve", &graph).out, text);
    let flipped = gfa(
        "S a CGGTT DP:i:8;S b GTTT DP:i:5;S c ATGC DP:i:3;S d TCCA DP:i:8;L a - b + 1M;L a - c - 1M;L b + d - 1M;L c - d - 1M",
    );
    assert!(mfd("solve --confidence", &flipped).out.ends_with("# safe 1: d+ c+ a+\n5 d+ b- a+\n3 d+ c+ a+\n"));

    for graph in [&graph, &flipped, &gfa("S a AC DP:i:4;S b GG DP:i:2;L a + b + 0M;L b + a - 0M"), &gfa(CIRCLE)] {
        for format in ["text", "jsonl", "tsv"] {
            let paths = mfd(&format!("solve --format {format}"), graph).out;
            assert_eq!(with_files("verify g paths", &[("g", graph), ("paths", &paths)]).code, Some(0), "{paths}");
        }
    }
    let other_strand = "# 0\n5 d- b+ a-\n3 a+ c+ d+\n# 1\n1 lone-\n";
    let ran = with_files("verify g paths --truth truth", &[("g", &graph), ("paths", other_strand), ("truth", text)]);
    assert!(ran.code == Some(0) && ran.out.ends_with("precision 1.0000, recall 1.0000\n"), "{}", ran.out);
}

#[test]
fn options_name_a_segment_on_either_strand() {
    let graph = gfa("S a AA DP:i:5;S b CC DP:i:3;L a + b + 0M");
    assert_eq!(mfd("solve", &graph).code, Some(1));
    for options in ["--end a+", "--end a", "--start a-", "--ignore-node b", "--ignore-node b+", "--ignore-node b-"] {
        let ran = mfd(&format!("solve {options}"), &graph);
        assert!(ran.code == Some(0) && !ran.err.contains("warning"), "{options}: {}", ran.err);
    }
}

#[test]
fn gfa_is_the_input_with_a_line_for_each_path() {
    let graph = gfa(BUBBLE);
    let out = mfd("solve --format gfa", &graph).out;
    let (added, kept): (Vec<&str>, Vec<&str>) = out.lines().partition(|line| line.contains("wt:f:"));
    assert_eq!(kept.iter().collect::<std::collections::BTreeSet<_>>(), Vec::from_iter(graph.lines()).iter().collect());
    assert!(out.starts_with("H\t") && kept.len() == graph.lines().count());
    assert_eq!(added[0], gfa("P graph_0_path0 a+,b-,d+ * wt:f:5 sh:f:0.625 st:Z:optimal ci:i:0"));
    assert_eq!(mfd("solve --paths-as-subpaths", &out).out, mfd("solve", &graph).out);

    let unitigs = Unitigs::of_strains(&with_repeat(&mut Rng::with_seed(1), str::to_owned, &[5.0, 3.0])).fasta();
    let as_gfa = mfd("solve --format gfa", &unitigs).out;
    assert_eq!(
        sequences(&solve("--paths-as-subpaths", &as_gfa), canonical),
        sequences(&solve("", &unitigs), canonical)
    );
}

#[test]
fn paths_and_walks_of_the_file_count_only_on_request() {
    let graph = "S a A DP:i:5;S b C DP:i:3;S c G DP:i:2;S d T DP:i:5;S e A DP:i:3;S f C DP:i:2;\
                 L a + b + 0M;L a + c + 0M;L b + d + 0M;L c + d + 0M;L d + e + 0M;L d + f + 0M";
    let with_jump = format!("{}\nP\tp\tlone+;b+,d+,f+\t*", gfa(&format!("{graph};S lone A DP:i:1")));
    assert_eq!(solve("--paths-as-subpaths", &with_jump).len(), 4);
    for line in ["P p b+,d+,f+ *", "W sample 1 chr * * <f<d<b"] {
        let text = gfa(&format!("{graph};{line}"));
        assert_eq!((solve("", &text).len(), solve("--paths-as-subpaths", &text).len()), (2, 3));
    }
}

#[test]
fn components_can_be_left_out() {
    for options in ["--min-depth 2", "--min-bases 3"] {
        let ran = mfd(&format!("solve {options}"), &gfa(BUBBLE));
        assert!(
            !ran.out.contains("lone") && ran.err.contains("1 of 2 components are left out by --min-"),
            "{}",
            ran.err
        );
    }
    assert!(mfd("solve --min-depth 9", &gfa(BUBBLE)).err.contains("every component is left out; lower --min-depth"));
}

#[test]
fn what_cannot_be_done_is_refused_by_name() {
    let says = |line: &str, graph: &str, cause: &str| {
        let ran = mfd(line, graph);
        assert!(ran.code != Some(0) && ran.err.contains(cause), "{line}: {}", ran.err);
    };
    says("solve --format fasta", &gfa("S a AC DP:i:1;S b * DP:i:2;L a + b + 0M"), "the segment on line 2 has none");
    says("solve --format gfa", "a b 1", "FASTA and GFA need");
    let hairpin = gfa("S a AC DP:i:4;S b GG DP:i:2;L a + b + 0M;L b + a - 0M");
    for option in [
        "--minimize squared-error",
        "--max-edge-error 1",
        "--paths 2",
        "--all",
        "--confidence",
        "--engine ilp",
        "--routes trails",
    ] {
        let flag = option.split(' ').next().unwrap();
        says(&format!("solve {option}"), &hairpin, &format!("an inverted repeat or a hairpin, so {flag}"));
    }
    says("correct", &hairpin, "not exported or corrected");
    says("export --paths 1", &hairpin, "not exported or corrected");
    assert!(mfd("cover", &gfa("S a AC;S b GG;L a + b + 0M;L b + a - 0M")).out.contains("paths = 1 status = optimal"));
}

const TUTORIAL: &str = include_str!("../docs/strains.md");

#[test]
fn the_tutorial_finds_its_three_strains() {
    let folder = tempfile::tempdir().unwrap();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/strains")).unwrap().flatten() {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let commands: Vec<&str> = TUTORIAL.lines().filter_map(|line| line.strip_prefix("mfd ")).collect();
    assert_eq!(commands.len(), 4);
    for command in commands {
        let ran = mfd_in(folder.path(), command, "");
        assert!(ran.code == Some(0) && !ran.err.contains("warning"), "{command}: {}", ran.err);
    }

    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let headers = |text: &str| Vec::from_iter(text.lines().filter(|line| line.starts_with('>')).map(str::to_owned));
    assert_eq!(headers(&read("strains.fa")), headers(TUTORIAL));
    for name in ["strains.fa", "phased.fa"] {
        let found = strains(&read(name));
        assert_eq!(found.len(), 3);
        for (strain, true_one) in found.iter().zip(strains(&read("truth.fa"))) {
            assert!(
                true_one.sequence.contains(&strain.sequence) || true_one.sequence.contains(&turned(&strain.sequence))
            );
        }
    }
    assert_eq!(read("strains.tsv").lines().count(), 4);
    assert_eq!(read("strains.gfa").lines().filter(|line| line.starts_with("P\t")).count(), 3);
}
