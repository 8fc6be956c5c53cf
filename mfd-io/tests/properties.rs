//! Seeded properties: the readers never panic, and what is written reads back the same.

use fastrand::Rng;
use mfd_core::{Graph, Number, Path, Problem, Rules, Solution, Status};
use mfd_io::{InputFormat, OutputFormat, ReadOptions, Reader, Record};

const PARTS: [&str; 44] = [
    "\n",
    "\n",
    "\r",
    " ",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "'",
    "#",
    "#S ",
    "#NODES",
    "#EDGES",
    "#IGNORE ",
    "#LENGTH ",
    "subpaths",
    "a",
    "é",
    "0",
    "1",
    "2.5",
    "1,500",
    "1e999",
    "-",
    "=",
    "*",
    "|",
    "(",
    ")",
    "[",
    "{",
    "}",
    "\\",
    "<&",
    "from",
    "to",
    "flow",
    "\"edges\":",
    "name",
    "\u{feff}",
    "\u{a0}",
    "\u{1}",
    "index",
];

fn text(random: &mut Rng, most: usize) -> String {
    (0..random.usize(..=most)).map(|_| PARTS[random.usize(..PARTS.len())]).collect()
}

#[test]
fn the_readers_never_panic() {
    let mut graphs = 0;
    for seed in 0..12_000 {
        let (random, mut options) = (&mut Rng::with_seed(seed), ReadOptions::default());
        let start =
            ["", "# g\n2\na b 1\n", "from,to,flow\na,b,1\n", "{\"edges\":[{\"source\":1,\"target\":2,\"flow\":3}]}"]
                [random.usize(..4)];
        let mut bytes = (start.to_owned() + &text(random, 14)).into_bytes();
        if !bytes.is_empty() && random.u8(..4) == 0 {
            let at = random.usize(..bytes.len());
            bytes[at] = random.u8(..);
        }
        options.format = [InputFormat::Catfish, InputFormat::Table, InputFormat::Json].get(random.usize(..9)).copied();
        for graph in Reader::new(&bytes[..], "file", &options).filter_map(|entry| entry.parse().graph.ok()) {
            graphs += usize::from(Problem::new(&graph, &Rules::default()).is_ok());
        }
        mfd_io::read_paths(&bytes[..], "file", &options).ok();
        mfd_io::read_model(&bytes[..], "file", &options).ok();
        mfd_io::read_subpaths(&bytes[..], "file", &options)
            .into_iter()
            .flatten()
            .for_each(|list| drop(list.apply(&mut Graph::new())));
    }
    assert!(graphs > 1000, "{graphs}");
}

/// A chain with awkward names, and every feature that a file can hold.
fn chain(random: &mut Rng) -> Graph {
    let names: std::collections::BTreeSet<String> =
        (0..5).map(|_| text(random, 3)).chain(["x".into(), "y".into()]).collect();
    let (names, mut graph) = (Vec::from_iter(names), Graph::new());
    for pair in names.windows(2) {
        let value = [Number::from(random.i64(0..1 << 60)), (random.f64() * 1e-9).into(), (random.f64() * 1e3).into()]
            [random.usize(..3)];
        let edge = match random.u8(..4) {
            0 => graph.add_free_edge(&pair[0], &pair[1]),
            1 => graph.add_edge(&pair[0], &pair[1], Number::from(0)..=value),
            _ => graph.add_edge(&pair[0], &pair[1], value),
        };
        graph.set_length(edge, random.u32(1..3));
        graph.edge_measure_mut(edge).error_weight = [1.0, 0.125][random.usize(..2)];
    }
    if random.bool() {
        graph.set_node_value(&names[1], 7);
    }
    if names.len() > 3 {
        graph.allow_start(1);
        graph.add_subpath_pieces(&[&names[..2], &names[3..]]).unwrap();
        graph.add_subpath(&names[1..]).unwrap().demand = Some(2.into());
    }
    graph
}

#[test]
fn a_written_graph_reads_back_the_same() {
    for seed in 0..3000 {
        let (graph, mut text) = (chain(&mut Rng::with_seed(seed)), String::new());
        mfd_io::write_graph(&mut text, 0, &Record::new("g", Graph::new()), &graph);
        let read: Vec<_> =
            Reader::new(text.as_bytes(), "file", &ReadOptions::default()).map(|entry| entry.parse().graph).collect();
        assert!(read == [Ok(graph)], "seed {seed}:\n{text}\n{:?}", read[0].as_ref().err());
    }
}

#[test]
fn written_paths_read_back_the_same() {
    for (seed, format) in
        (0..3000).zip([OutputFormat::Text, OutputFormat::Jsonl, OutputFormat::Tsv].into_iter().cycle())
    {
        let random = &mut Rng::with_seed(seed);
        let (graph, mut solution) = (chain(random), Solution::new(Status::Feasible, Some(text(random, 5))));
        let path = Path::new(random.f64() * 1e3, (0..graph.node_count()).collect(), (0..graph.edges().len()).collect());
        solution.paths.push(path.clone());
        let (record, mut out) = (Record::new(text(random, 4), graph.clone()), format.header().to_owned());
        for (index, solution) in [Solution::new(Status::Infeasible, None), solution].iter().enumerate() {
            mfd_io::write_solution(&mut out, format, index, &record, solution).unwrap();
        }
        let lists = mfd_io::read_paths(out.as_bytes(), "file", &ReadOptions::default()).unwrap();
        assert_eq!((lists.len(), lists[0].len(), lists[1][0].weight), (2, 0, path.weight), "{out}");
        assert_eq!(lists[1][0].nodes, path.names(&graph), "{out}");
        if format == OutputFormat::Tsv {
            assert!(
                out.lines()
                    .all(|line| line.split('\t').count() == 17 && !line.contains("\t=") && !line.contains("\t-")),
                "{out}"
            );
        }
    }
}

#[test]
fn names_stay_text_in_drawings() {
    let name = "</text><script>\"\\N&\u{1}";
    let (graph, path) = (Graph::from_edges([(name, "t", 1)]), Path::new(1, vec![0, 1], vec![0]));
    let (svg, dot) =
        (mfd_io::svg(&graph, std::slice::from_ref(&path), name).unwrap(), mfd_io::dot(&graph, &[path], name));
    assert!(
        !svg.contains("<script") && !svg.contains('\u{1}') && svg.contains("&lt;/text&gt;&lt;script&gt;\"\\N&amp;")
    );
    assert!(dot.contains(r#"n0 [label="</text><script>\"\\N&amp;\\u{1}"]"#), "{dot}");
}
