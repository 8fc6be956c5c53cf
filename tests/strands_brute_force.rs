//! Where a walk can pass a segment on both strands, the fewest walks equal a brute force.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use common::seeds;
use fastrand::Rng;
use mfd::io::{ReadOptions, Reader};
use mfd::{Graph, Options, Problem, Rules, Solution, Solver, Status, Weights};

/// A segment, and whether it is read forwards.
type Step = (usize, bool);

fn name((segment, is_forward): Step) -> String {
    format!("{segment}{}", if is_forward { '+' } else { '-' })
}

fn turned(names: &[String]) -> Vec<String> {
    mfd::io::on_other_strand(names).unwrap()
}

struct Case {
    text: String,
    graph: Graph,
    rules: Rules,
    /// The least and the most load of each segment, by its name.
    limits: BTreeMap<String, (i64, i64)>,
    /// Each with its demand.
    reads: Vec<(Vec<String>, i64)>,
}

/// The depths are those of a few walks, times the `scale`. Sometimes one is off. None if only one strand is needed.
fn case(seed: u64, scale: f64) -> Option<Case> {
    let random = &mut Rng::with_seed(seed);
    let inner = random.usize(1..=4);
    let mut depths = BTreeMap::new();
    let mut links = BTreeSet::new();
    let mut walks = Vec::new();
    for _ in 0..random.usize(1..=3) {
        let mut walk = vec![(inner + random.usize(..2), true)];
        walk.extend((0..random.usize(1..=4)).map(|_| (random.usize(..inner), random.u8(..3) > 0)));
        // Some walks come back to their start, on the other strand, and some close a circle.
        let is_circle = seed.is_multiple_of(5);
        let end = if random.u8(..4) == 0 { (walk[0].0, false) } else { (inner + 2, true) };
        if is_circle {
            walk[0].0 = inner;
            links.insert([walk[walk.len() - 1], walk[0]]);
        } else {
            walk.push(end);
        }
        let weight = random.i64(1..=3);
        walk.iter().for_each(|step| *depths.entry(step.0).or_insert(0) += weight);
        links.extend(walk.array_windows::<2>());
        walks.push(walk);
    }
    if random.u8(..5) == 0 {
        *depths.values_mut().next()? += 1;
    }

    let mut text = String::new();
    for (segment, depth) in &depths {
        text += &format!("S\t{segment}\t*\tLN:i:{}\tDP:f:{}\n", random.u32(1..=3), *depth as f64 * scale);
    }
    for link in links {
        let [from, to] = link.map(name).map(|name| format!("{}\t{}", &name[..1], &name[1..]));
        text += &format!("L\t{from}\t{to}\t0M\n");
    }
    let records: Vec<_> =
        Reader::new(text.as_bytes(), "case", &ReadOptions::default()).map(|entry| entry.parse()).collect();
    let [record] = &records[..] else { return None };
    let mut graph = record.graph.clone().ok().filter(Graph::has_both_strands)?;

    let mut rules = Rules::default();
    let tolerance = if random.u8(..4) == 0 { 0.25 } else { 0.0 };
    rules.tolerance = tolerance;
    rules.max_length = (random.u8(..5) == 0).then(|| random.u64(6..14));
    if random.u8(..5) == 0 {
        rules = rules.max_paths(random.usize(1..=2));
    }
    let within =
        |depth: i64| ((depth as f64 * (1.0 - tolerance)).ceil() as i64, (depth as f64 * (1.0 + tolerance)) as i64);
    let mut limits: BTreeMap<_, _> =
        depths.iter().map(|(segment, &depth)| (segment.to_string(), within(depth))).collect();
    if random.u8(..8) == 0 && graph.node("0-").is_ok() {
        graph.node_measure_mut(graph.node("0-").unwrap()).value = None;
        limits.insert("0".into(), (0, i64::MAX));
    }
    let mut reads = Vec::new();
    for _ in 0..random.usize(..=2) {
        let walk = &walks[random.usize(..walks.len())];
        let start = random.usize(..walk.len() - 1);
        let names: Vec<String> = walk[start..random.usize(start + 2..=walk.len())].iter().copied().map(name).collect();
        let names = if random.bool() { turned(&names) } else { names };
        let demand = if random.u8(..4) == 0 { 2 } else { 1 };
        if let Ok(subpath) = graph.add_subpath(&names)
            && subpath.pieces().len() == 1
        {
            subpath.demand = (demand > 1).then(|| (demand as f64 * scale).into());
            reads.push((names, demand));
        } else {
            // It crosses the opening of a circle.
            return None;
        }
    }
    Some(Case { text: format!("seed {seed}\n{text}{rules:?}\n{reads:?}\n"), graph, rules, limits, reads })
}

/// What a walk adds to each segment, and then to each read, for each unit of its weight.
type Column = Vec<i64>;

impl Case {
    /// None if there are too many walks to try.
    fn columns(&self) -> Option<Vec<Column>> {
        let graph = &self.graph;
        let mut columns = BTreeSet::new();
        let starts = (0..graph.node_count()).filter(|&node| graph.may_start(node));
        let mut pending: Vec<(Vec<usize>, u64)> = starts.map(|node| (vec![node], 0)).collect();
        for _ in 0..20_000 {
            let Some((walk, length)) = pending.pop() else { return Some(columns.into_iter().collect()) };
            let names: Vec<String> = walk.iter().map(|&node| graph.name(node).to_owned()).collect();
            let passes = |segment: &String| names.iter().filter(|name| name.starts_with(segment)).count() as i64;
            let is_too_often = self.limits.iter().any(|(segment, &(_, most))| passes(segment) > most);
            if is_too_often || self.rules.max_length.is_some_and(|most| length > most) {
                continue;
            }
            if walk.len() > 40 {
                return None;
            }
            let last = walk[walk.len() - 1];
            if graph.may_end(last) {
                let has = |run: &[String]| names.windows(run.len()).any(|window| window == run);
                let of_reads = self.reads.iter().map(|(run, _)| i64::from(has(run) || has(&turned(run))));
                columns.insert(self.limits.keys().map(passes).chain(of_reads).collect::<Column>());
            }
            for edge in graph.edges_from(last).map(|edge| &graph.edges()[edge]) {
                pending.push(([&walk[..], &[edge.to]].concat(), length + u64::from(edge.length)));
            }
        }
        None
    }

    /// The fewest walks of whole weight, breadth first over the loads. The inner None is for no decomposition.
    fn fewest(&self) -> Option<Option<usize>> {
        let columns = self.columns()?;
        let of_reads = self.reads.iter().map(|&(_, demand)| (demand, i64::MAX));
        let limits: Vec<(i64, i64)> = self.limits.values().copied().chain(of_reads).collect();
        let heaviest = limits.iter().map(|&(least, _)| least).max()?;
        let mut seen = BTreeSet::from([vec![0; limits.len()]]);
        let mut level: Vec<Column> = seen.iter().cloned().collect();
        let most = if let mfd::PathCount::AtMost(most) = self.rules.paths { most } else { usize::MAX };
        for walks in 0..=most {
            if level.iter().any(|loads| loads.iter().zip(&limits).all(|(load, (least, _))| load >= least)) {
                return Some(Some(walks));
            }
            if level.is_empty() {
                break;
            }
            if level.len() * columns.len() > 40_000 {
                return None;
            }
            let mut next = Vec::new();
            for (loads, column) in level.iter().flat_map(|loads| columns.iter().map(move |column| (loads, column))) {
                for weight in 1..=heaviest {
                    let add = |at: usize| match (loads[at] + weight * column[at], limits[at]) {
                        (load, (least, i64::MAX)) => Some(load.min(least)),
                        (load, (_, most)) => (load <= most).then_some(load),
                    };
                    let Some(more) = (0..limits.len()).map(add).collect::<Option<Column>>() else { break };
                    if seen.insert(more.clone()) {
                        next.push(more);
                    }
                }
            }
            level = next;
        }
        Some(None)
    }

    fn solve(&self, rules: &Rules, seconds: f64) -> Solution {
        let options = Options::default().time_limit(Duration::from_secs_f64(seconds)).on_warning(|_| {});
        let solution = Solver::new(options).solve(&self.graph, rules);
        assert_ne!(solution.status, Status::Error, "{}{solution:?}", self.text);
        solution
    }
}

#[test]
fn whole_weights_equal_the_brute_force() {
    let mut feasible = 0;
    let mut infeasible = 0;
    for case in seeds(300).filter_map(|seed| case(seed, 1.0)) {
        let Some(fewest) = case.fewest() else { continue };
        // Only trying each number of walks shows that no whole weights will do, where real ones would.
        let solution = case.solve(&case.rules, if fewest.is_some() { 60.0 } else { 0.1 });
        match (solution.status, fewest) {
            (Status::Optimal, Some(_)) => feasible += 1,
            (Status::Infeasible, None) => infeasible += 1,
            (Status::Unknown, None) => {}
            _ => panic!("{}{fewest:?}, but {solution:?}", case.text),
        }
        assert_eq!(solution.k(), fewest, "{}{solution:?}", case.text);
    }
    assert!(feasible > 75 && infeasible > 15, "{feasible} {infeasible}");
}

#[test]
fn real_weights_need_no_more_walks_than_whole_ones() {
    let mut compared = 0;
    for (seed, scale) in seeds(100).zip([0.37, 1e-4 / 3.0, 1e9 + 0.5].into_iter().cycle()) {
        let Some(fewest) = case(seed, 1.0).and_then(|case| case.fewest()).flatten() else { continue };
        let Some(case) = case(seed, scale) else { continue };
        let solution = case.solve(&case.rules.clone().weights(Weights::Real), 0.5);
        assert!(solution.status != Status::Infeasible && solution.lower_bound <= fewest, "{}{solution:?}", case.text);
        compared += usize::from(solution.status == Status::Optimal);
    }
    assert!(compared > 20, "{compared}");
}

#[test]
fn the_verifier_counts_both_strands_and_takes_either() {
    let mut checked = 0;
    for case in seeds(100).filter_map(|seed| case(seed, 1.0)).filter(|case| case.rules == Rules::default()) {
        let mut paths = case.solve(&case.rules, 0.3).paths;
        let Some(first) = paths.first_mut() else { continue };
        for numbers in [&mut first.nodes, &mut first.edges] {
            *numbers = numbers.iter().rev().map(|number| number ^ 1).collect();
        }
        let problem = Problem::new(&case.graph, &case.rules).unwrap();
        assert_eq!(problem.verify(&paths), Ok(None), "{}", case.text);
        paths.push(paths[0].clone());
        assert!(problem.verify(&paths).is_err(), "{}", case.text);
        checked += 1;
    }
    assert!(checked > 10, "{checked}");
}
