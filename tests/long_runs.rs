//! Runs that are stopped, killed, resumed, sharded, or lose their output.
#![cfg(all(feature = "cli", target_os = "linux"))]

mod common;

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use common::process::Running;
use common::{command, mfd_in, random};
use fastrand::Rng;
use tempfile::TempDir;

fn easy(graphs: u64) -> String {
    (0..graphs)
        .map(|seed| random::catfish(&format!("g{seed}"), &random::flow(&mut Rng::with_seed(seed), 8, 6, 300).0))
        .collect()
}

/// No engine proves this one in any time that a test has.
fn hard() -> String {
    random::catfish("hard", &random::braid(&mut Rng::with_seed(0), 12, 4, 16, 5000))
}

fn folder_with(graphs: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), graphs).unwrap();
    folder
}

fn wait_for_output(path: &Path, running: &mut Running) {
    running.wait_until(|child| {
        assert!(child.try_wait().unwrap().is_none());
        path.metadata().is_ok_and(|metadata| metadata.len() >= 200)
    });
}

#[test]
#[should_panic(expected = "gave up waiting")]
fn a_process_that_does_not_end_fails_its_test() {
    // Its input stays open.
    Running::with_patience(&mut command(Path::new("."), "solve"), Duration::from_millis(50)).finish();
}

#[test]
fn a_killed_and_resumed_run_writes_the_same_bytes() {
    let folder = folder_with(&easy(6000));
    for format in ["text", "jsonl", "tsv"] {
        let (whole, out) =
            (mfd_in(folder.path(), &format!("solve in --format {format} -t 3"), "").out, folder.path().join(format));
        let line = format!("solve in --format {format} -o {format} --resume -t 1");
        let mut running = Running::start(&mut command(folder.path(), &line));
        wait_for_output(&out, &mut running);
        running.child.kill().unwrap();
        running.finish();
        assert!(out.metadata().unwrap().len() < whole.len() as u64);
        fs::File::options().append(true).open(&out).unwrap().write_all(b"half a rec").unwrap();
        for _ in 0..2 {
            let ran = mfd_in(folder.path(), &line, "");
            assert!(
                ran.code == Some(0) && ran.err.contains("6000 optimal") && fs::read_to_string(&out).unwrap() == whole,
                "{}",
                ran.err
            );
        }
    }
}

#[test]
fn resuming_refuses_another_input_other_options_or_a_changed_output() {
    let folder = folder_with(&easy(5));
    mfd_in(folder.path(), "solve in -o out", "");
    let before = fs::read_to_string(folder.path().join("out")).unwrap();
    fs::write(folder.path().join("other"), easy(6)).unwrap();
    for (line, cause) in [("other", "input differs"), ("in --tolerance 0.1", "options differ"), ("-", "pipe")] {
        let ran = mfd_in(folder.path(), &format!("solve {line} -o out --resume"), "");
        assert!(
            ran.code == Some(2)
                && ran.err.contains(cause)
                && fs::read_to_string(folder.path().join("out")).unwrap() == before,
            "{}",
            ran.err
        );
    }
    fs::write(folder.path().join("out"), before.replace("g0", "g9")).unwrap();
    assert!(mfd_in(folder.path(), "solve in -o out --resume", "").err.contains("was changed"));
}

#[test]
fn a_signal_stops_a_run_and_leaves_whole_records() {
    let folder = folder_with(&(easy(3) + &hard() + &easy(3)));
    for (signal, engine) in [("INT", "auto"), ("TERM", "ilp --backend microlp")] {
        let out = folder.path().join(signal);
        let line = format!("solve in --format jsonl -o {signal} --time-limit 1e9 --engine {engine}");
        // A shell starts a job in the background so, with SIGINT ignored.
        let mut job = Command::new("sh");
        job.args(["-c", &format!("trap '' INT; exec \"$0\" {line} 2>/dev/null"), env!("CARGO_BIN_EXE_mfd")]);
        let mut running = Running::start(job.current_dir(folder.path()));
        wait_for_output(&out, &mut running);
        let kill = format!("kill -{signal} {}", running.child.id());
        assert_eq!(Running::start(Command::new("sh").args(["-c", &kill])).finish().code, Some(0));
        assert_eq!(running.finish().code, Some(130));
        let text = fs::read_to_string(out).unwrap();
        assert!(
            text.ends_with("}\n") && text.lines().count() <= 3 && text.lines().all(|line| line.contains("\"optimal\""))
        );
    }
}

#[test]
fn results_wait_for_a_slow_graph_and_come_in_order() {
    let folder = folder_with(&(hard() + &easy(6000)));
    let records = mfd_in(folder.path(), "solve in --format jsonl --time-limit 2 -t 2 --backend microlp", "").records();
    assert!(records.len() == 6001 && records.iter().enumerate().all(|(at, record)| record["index"] == at));
    let slow = &records[0];
    assert!(
        slow["status"] == "feasible"
            && slow["lower_bound"].as_u64() < slow["k"].as_u64()
            && slow["message"].as_str().unwrap().contains("--time-limit")
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let folder = folder_with(&easy(3000));
    let mut running = Running::start(&mut command(folder.path(), "solve in"));
    let mut pipe = running.child.stdout.take().unwrap();
    let reader = std::thread::spawn(move || pipe.read_exact(&mut [0; 10]));
    let ran = running.finish();
    reader.join().unwrap().unwrap();
    assert_eq!((ran.code, ran.err.as_str()), (Some(0), ""));
    let ran = mfd_in(folder.path(), "solve in -o /dev/full", "");
    assert!(ran.code == Some(2) && ran.err.contains("cannot write /dev/full"), "{}", ran.err);
}

#[test]
fn shards_and_retries_merge_to_the_single_run() {
    let folder = folder_with(&(easy(40) + "# bad\na b\n"));
    let run = |line: &str| mfd_in(folder.path(), line, "");
    for (format, shards) in [("jsonl", [1, 2, 3]), ("tsv", [0, 1, 2])] {
        shards
            .iter()
            .for_each(|shard| _ = run(&format!("solve in --format {format} --shard {shard}/3 -o {}", shard % 3)));
        assert_eq!(run("merge 2 0 1").out, run(&format!("solve in --format {format}")).out);
        assert!(run("merge 0 1").err.contains("no file has a result for graph 2"));
    }
    let hurried = run("solve in --format jsonl --time-limit 0").out;
    assert!(hurried.contains("\"feasible\""));
    fs::write(folder.path().join("first"), hurried).unwrap();
    run("solve in --format jsonl --retry first -o second");
    assert_eq!(run("merge first second").out, run("solve in --format jsonl").out);
}

#[test]
fn results_of_different_inputs_are_not_merged() {
    let folder = folder_with("# same\ns t 1\n# A\ns t 3\ns t 4\n");
    fs::write(folder.path().join("other"), "# same\ns t 1\n# B\nx y 9\n").unwrap();
    let run = |line: &str| mfd_in(folder.path(), line, "");
    for format in ["jsonl", "tsv"] {
        let first = run(&format!("solve in --format {format}")).out;
        let second = run(&format!("solve other --format {format}")).out;
        let joined = format!("{first}{}\n", second.lines().last().unwrap());
        for (name, text) in [("a", &first), ("b", &second), ("joined", &joined), ("out", &first)] {
            fs::write(folder.path().join(name), text).unwrap();
        }
        for (files, other) in [("a b", "\"B\" in b, line"), ("joined", "\"B\" in joined, line")] {
            let ran = run(&format!("merge {files} -o out"));
            assert!(
                ran.code == Some(2) && ran.err.contains("graph 1 is \"A\"") && ran.err.contains(other),
                "{}",
                ran.err
            );
            assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), first);
        }
        assert_eq!(run("merge a a").out, first);
    }
}
