//! The dialects of assembly graphs and of alignments, and what is wrong with some.

use mfd_core::{Graph, Path};
use mfd_io::{ReadFault, ReadOptions, Reader, Record, SubpathFile, read_subpath_file};

/// The lines are parted by semicolons, and their fields by spaces.
fn gfa(text: &str) -> String {
    text.replace(' ', "\t").replace(';', "\n")
}

fn read_with(text: &str, options: &ReadOptions) -> Vec<Record> {
    Reader::new(text.as_bytes(), "f", options).map(|entry| entry.parse()).collect()
}

fn read(text: &str) -> Record {
    read_with(text, &ReadOptions::default()).remove(0)
}

fn depth(record: &Record, segment: &str) -> Option<f64> {
    let graph = record.graph.as_ref().unwrap();
    let node = graph.node(&format!("{segment}+")).or(graph.node(&format!("{segment}-"))).unwrap();
    graph.node_measure(node).value.map(|value| value.low.to_f64())
}

/// That of a graph with one edge.
fn sequence(record: &Record) -> String {
    let edge = &record.graph.as_ref().unwrap().edges()[0];
    record.component.as_ref().unwrap().sequence(&Path::new(1, vec![edge.from, edge.to], vec![0])).unwrap()
}

#[test]
fn every_tag_gives_its_depth_and_is_named() {
    for (tags, wanted, note) in [
        ("DP:f:2.5", 2.5, "DP:f;"),
        ("DP:i:7 KC:i:60", 7.0, "DP:i;"),
        ("dp:i:7", 7.0, "dp:i;"),
        ("dp:f:1.5", 1.5, "dp:f, and only their ratios count"),
        ("KC:i:60 km:f:9.5", 9.5, "km:f;"),
        ("kc:f:60", 10.0, "kc:f, divided by the length less an overlap of 2;"),
        ("RC:i:60", 7.5, "RC:i, divided by the length;"),
        ("RC:i:2", 0.25, "RC:i, divided by the length, and only their ratios count"),
        ("xx:z:odd FC:i:80", 10.0, "FC:i, divided by the length;"),
    ] {
        let record = read(&gfa(&format!("S a ACGTACGT {tags};S b GTAAAAAA {tags};L a + b + 2M")));
        assert_eq!(depth(&record, "a"), Some(wanted), "{tags}");
        assert!(record.notes[0].starts_with(&format!("f: depths are from the tag {note}")), "{:?}", record.notes);
    }
    for (name, wanted) in [("kc", 15.0), ("KC:i", 15.0), ("rd", 3.0)] {
        let mut options = ReadOptions::default();
        options.value_name = Some(name.into());
        assert_eq!(depth(&read_with(&gfa("S a * LN:i:4 DP:f:7 KC:i:60 rd:i:3"), &options)[0], "a"), Some(wanted));
    }
}

#[test]
fn each_component_is_a_graph_and_a_link_given_twice_is_one() {
    let text = gfa("X odd line;L b - a - 1M;S c T DP:i:1;S a ACG DP:i:2;L a + b + 1M;S b GTT DP:i:2");
    let records = read_with(&text, &ReadOptions::default());
    let sizes = records
        .iter()
        .map(|record| record.graph.as_ref().unwrap())
        .map(|graph| (graph.node_count(), graph.edges().len()));
    assert_eq!(Vec::from_iter(sizes), [(2, 1), (1, 0)]);
    assert_eq!(sequence(&records[0]), "ACGTT");
}

#[test]
fn overlaps_are_removed_however_they_are_written() {
    let shared = "GATTACAGATTCC";
    for overlap in ["13M", "13=", "3M10M", "*"] {
        let record = read(&gfa(&format!("S a TT{shared} DP:i:1;S b {shared}c DP:i:1;L a + b + {overlap}")));
        assert_eq!((sequence(&record), record.warnings.len()), (format!("TT{shared}c"), 0));
    }
    assert_eq!(sequence(&read(&gfa("S a ACGG DP:i:1;S b GGT DP:i:1;L a + b + *"))), "ACGGGGT");
    assert_eq!(sequence(&read("S a AAAAC DP:i:1\r\nS b rynG DP:i:1\r\nL a + b - 1M\r\n")), "AAAACnry");
    assert_eq!(sequence(&read("S\ta\tGGGUA\tDP:i:1\nS\tb\tAAU\tDP:i:1\nL a + b -\t1M\n")), "GGGUAUU");
    assert_eq!(sequence(&read(">7 km:f:3 L:+:9:-\nAACC\nGT\n>9 km:f:3 L:+:7:-\nTACG\n")), "AACCGTA");
}

#[test]
fn an_edge_list_with_nodes_named_as_the_lines_of_gfa_keeps_its_meaning() {
    for text in [
        "S\tL\t5\nL\tH\t5\n",
        "S\ta\t*\nL\tS\t3\n",
        "S\tA\tNA\nA\tL\t3\n",
        "S a 5 7\nL a 2\n",
        "H S 5\nS P 5\nP W 5\n",
        "# g\nS + 5\n+ - 5\nL + 0\n",
        "S\tfrom\tto\tflow\n1\tS\tL\t5\n",
        "S a title\nfrom,to,flow\nS,L,5\n",
        ">a >b 5\n>b c 5\n",
        ">a title\nsecond\nfrom,to,flow\na,b,1\n",
    ] {
        let record = read(text);
        assert!(record.component.is_none() && record.graph.is_ok_and(|graph| !graph.edges().is_empty()), "{text}");
    }
    assert!(read(&gfa("L u + v + 0M;S u A DP:i:1;S v C DP:i:1")).component.is_some());
}

#[test]
fn bad_input_gets_its_line_its_cause_and_a_remedy() {
    let two = "S a ACG DP:i:1;S b CGTT DP:i:1";
    let of_gfa = [
        (format!("{two};L a + c + 0M"), 3, "segment \"c\" is not defined"),
        ("H VN:Z:1.0;S a ACG LN:i:3 rd:i:4".into(), 2, "no segment has a depth"),
        (format!("{two};L a + b + 1M1I1M"), 3, "is no plain match"),
        (format!("{two};L a + b + 2"), 3, "is no plain match"),
        (format!("{two};L a + b + 4M"), 3, "longer than segment \"a\", which has 3"),
        (format!("{two};L a + b"), 3, "a link needs"),
        (format!("{two};L a + b x 0M"), 3, "is no strand"),
        (format!("{two};S a T DP:i:1"), 3, "is defined on line 1 already"),
        (format!("{two};S c"), 3, "a segment needs"),
        (format!("{two};S c AC-T DP:i:1"), 3, "which is no base"),
        (format!("{two};S c ACT LN:i:9 DP:i:1"), 3, "its LN tag says 9"),
        (format!("{two};S c ACT DP:f:-1"), 3, "the tag DP: \"-1\" is negative"),
        ("S a * KC:i:9".into(), 1, "whose length is not given"),
        ("H VN:Z:2.0;S a 3 ACG".into(), 1, "this is GFA 2"),
        ("S a 3 ACG;S b 3 * DP:i:4;E * a+ b+ 1 3$ 0 2 *".into(), 1, "this is GFA 2"),
        ("H VN:Z:1.0".into(), 0, "has no segments"),
    ];
    let of_fasta = [
        (">EDGE_1_length_3_cov_2:EDGE_2_length_3_cov_2';\nACG\n", 1, "this is FASTG"),
        ("#FASTG:begin;\n#FASTG:version=1.0;\n", 1, "this is FASTG"),
        (">contig\nACGT\n", 1, "no segment has a depth"),
        (">0 km:f:1 L:+:1:+\nACGT\n", 1, "segment \"1\" is not defined"),
        (">0 km:f:1 L:+:1\nACGT\n", 1, "is no link"),
        (">0 km:f:1 L:+:1:+\nAAAA\n>1 km:f:1\nCCCC\n", 1, "do not share any bases"),
        (">0 km:f:1\nAAAA\n>1 km:f:1\n", 3, "has no sequence"),
    ];
    let of_gfa = of_gfa.into_iter().map(|(text, line, cause)| (gfa(&text), line, cause));
    for (text, line, cause) in of_gfa.chain(of_fasta.map(|(text, line, cause)| (text.into(), line, cause))) {
        let error = read(&text).graph.unwrap_err();
        assert!(error.line == line && error.cause.contains(cause), "{text}\n{error}");
    }
    assert_eq!(read(&gfa("S a A;L a + b + 0M")).graph.unwrap_err().fault, ReadFault::UndefinedSegment("b".into()));
}

#[test]
fn a_name_on_a_path_may_have_a_comma() {
    let mut options = ReadOptions::default();
    options.paths_as_subpaths = true;
    let records = read_with(&gfa("S a,b A DP:i:1;S c C DP:i:1;L a,b + c - 0M;P p a,b+,c- *"), &options);
    assert_eq!(records[0].graph.as_ref().unwrap().subpaths().len(), 1);
}

#[test]
fn what_is_passed_over_gets_a_warning() {
    for (text, warning) in [
        ("S a AC DP:i:1;S b GG DP:i:1;J a + b + 100", "line 3: no path follows a jump"),
        ("S a AC DP:i:1;S b GG DP:i:1;L a + b + 1M", "line 3: the segments differ where they overlap"),
        ("S a AC DP:i:1;S b CG DP:i:1;L a + b + 1M;L b - a - 0M", "are linked with two overlaps"),
        ("S a AC DP:i:1;S b GG;L a + b + 0M", "line 2: the segment has no DP tag"),
    ] {
        assert!(read(&gfa(text)).warnings[0].contains(warning), "{text}");
    }
}

fn align(paths: &[&str], graph: &str) -> Record {
    let gaf: String = paths.iter().map(|path| format!("r\t9\t0\t9\t+\t{path}\t9\t0\t9\t9\t9\t60\n")).collect();
    let SubpathFile::Alignments(alignments) =
        read_subpath_file(gaf.as_bytes(), "gaf", &ReadOptions::default()).unwrap()
    else {
        panic!("it is GAF")
    };
    let mut record = read(graph);
    alignments.apply(&mut record);
    record
}

#[test]
fn alignments_along_the_same_segments_are_one_subpath() {
    let graph = gfa("S a A DP:i:1;S b C DP:i:1;S c G DP:i:1;L a + b - 0M;L b - c + 0M");
    let record = align(&[">a<b>c", "*", "<c>b<a", ">a", "b", "<b>c"], &graph);
    let reads =
        |graph: &Graph| Vec::from_iter(graph.subpaths().iter().map(|subpath| (subpath.steps.len(), subpath.reads)));
    assert_eq!((reads(&record.graph.unwrap()), record.warnings.len()), (vec![(2, Some(2)), (1, Some(1))], 0));

    let error = |paths: &[&str], graph: &str| align(paths, graph).graph.unwrap_err().to_string();
    assert!(error(&[">a<b", ">a>c"], &graph).starts_with("gaf, line 2"));
    assert!(error(&[">a>b"], &graph).contains("(\">a>b\"): the graph has no edge from \"a+\" to \"b+\""));
    assert!(error(&["<a<z"], &graph).contains("segment \"z\" is not defined"));
    assert!(error(&["<z<a"], &graph).contains("segment \"z\" is not defined"));
    assert!(error(&[">a>b"], "a b 1").contains("alignments need the GFA"));
    assert!(align(&[">y>z"], &graph).warnings[0].contains("line 1: the graph has no segment"));
    assert!(align(&["chr1"], &graph).warnings[0].contains("no read spans a link"));

    let cut_short = read_subpath_file(&b"r\t9\t0\t9\t+\t>a<b\t9\n"[..], "gaf", &ReadOptions::default());
    assert!(cut_short.unwrap_err().cause.contains("this has 7"));
    assert!(matches!(read_subpath_file(&b"1\n2 a b\n"[..], "f", &ReadOptions::default()), Ok(SubpathFile::Lists(_))));
}
