//! Subpaths that skip nodes, and subpaths that are ignored.

mod common;

use common::{isoquant, read_with, summary, summary_with, vertices};
use mfd_core::{Graph, Step};
use mfd_io::{ReadOptions, read_subpaths};

const ON_NODES: &str = "4\n#NODES\na 5\nb 5\nc 5\nd 5\n#EDGES\na b 5\nb c 5\nc d 5\n";

fn graph(text: &str) -> Graph {
    read_with(text.as_bytes(), &ReadOptions::default()).remove(0).graph.unwrap()
}

#[test]
fn where_values_are_on_nodes_a_subpath_may_skip_some() {
    for (nodes, steps) in [
        ("a c", vec![Step::Node(0), Step::Node(2)]),
        ("a b", vec![Step::Between(0, 1)]),
        ("a b d", vec![Step::Between(0, 1), Step::Node(3)]),
        ("a c d", vec![Step::Node(0), Step::Between(2, 3)]),
    ] {
        let mut listed = graph(ON_NODES);
        let lists = read_subpaths(format!("1\n2 {nodes}\n").as_bytes(), "list", &ReadOptions::default()).unwrap();
        lists[0].apply(&mut listed).unwrap();
        let in_header = graph(&format!("# g\n#S {nodes}\n{ON_NODES}"));
        let at_end = graph(&format!("# g\n{ON_NODES}subpaths\n{nodes} 2\n"));
        for graph in [listed, in_header, at_end] {
            assert_eq!(graph.subpaths()[0].steps, steps, "{nodes}");
        }
    }
    assert!(summary(format!("# g\n#S a x\n{ON_NODES}")).contains("no node \"x\""));
    assert!(summary("# g\n#S a c\na b 1\nb c 1\n").contains("put | where it skips"));
}

#[test]
fn an_ignored_subpath_is_not_checked() {
    let text = "# g\n#S a c\n#S x y\n#IGNORE b c\na b 1\nb c 1\nsubpaths\nno demand\n";
    assert_eq!(summary_with(text, |it| it.ignore_subpaths = true), "a>b=1 b>c=*");
}

#[test]
fn isoquant_reads_may_skip_vertices_or_be_ignored() {
    let vertices = vertices(&[("0", "3"), ("1", "3"), ("2", "3")]);
    let edges = "u\tv\n0\t1\n1\t2\n";
    let mut options = ReadOptions::default();
    let graph = isoquant(&[&vertices, edges, "status\tpath_simple\nok\t0,2\n"], &options).graph.unwrap();
    assert_eq!(graph.subpaths()[0].steps, [Step::Node(0), Step::Node(2)]);

    options.ignore_subpaths = true;
    let record = isoquant(&[&vertices, edges, "status\tpath_simple\nok\t0,9\npartial\t0\n"], &options);
    assert!(record.graph.unwrap().subpaths().is_empty() && record.warnings.is_empty());
}
