//! Numbers as spreadsheets write them.

mod common;

use common::{isoquant, summary, summary_with, vertices};
use mfd_core::Graph;
use mfd_io::{Decimal, ReadOptions, read_paths, read_subpaths};

const UNBROKEN: [char; 6] = ['\u{a0}', '\u{202f}', '\u{2009}', '\u{2007}', '\'', '’'];

#[test]
fn digits_may_be_grouped_with_spaces() {
    let cells = [
        "from;to;flow\ns;a;N\n",
        "from,to,flow\ns,a,\"N\"\n",
        "from\tto\tflow\ns\ta\tN\n",
        "s;a;N\n",
        "s\ta\tN\n",
        "# g\ns;a;N\n",
        r#"{"edges":[{"source":"s","target":"a","flow":"N"}]}"#,
    ];
    let words = ["s a N\n", "# g\n2\ns a N\n", "# g\ns\ta\tN\n", "from to flow\ns a N\n"];
    for (number, value) in
        [("1_200", "1200"), ("12_345_678", "12345678"), ("1_200,500", "1200.5"), ("1_200.5", "1200.5")]
    {
        let in_cells = cells.iter().map(|form| (form, ' '));
        let anywhere = cells.iter().chain(&words).flat_map(|form| UNBROKEN.map(|mark| (form, mark)));
        for (form, mark) in in_cells.chain(anywhere) {
            let text = form.replace('N', &number.replace('_', &mark.to_string()));
            assert_eq!(summary(&text), format!("s>a={value}"), "{text:?}");
        }
    }
    assert_eq!(summary("s a 1\u{a0}200 1\u{a0}300\n"), "s>a=1200 to 1300");
    assert_eq!(summary_with("from;to;flow\ns;a;1 200\n", |it| it.decimal = Some(Decimal::Point)), "s>a=1200");
}

#[test]
fn other_spaces_group_nothing() {
    for text in ["s a 100 200\n", "# g\ns\ta\t100 200\n", "s\u{a0}a\u{a0}100\u{a0}200\n"] {
        assert_eq!(summary(text), "s>a=100 to 200", "{text:?}");
    }
    assert_eq!(summary("1 2\u{a0}300\n"), "1>2=300");
    for number in ["1 20", "1234 567", "0 200", "1 200\u{a0}300"] {
        assert!(summary(format!("from;to;flow\ns;a;{number}\n")).contains("is not a number"), "{number}");
    }
    assert!(summary("s a 1.200.300\n").contains("--decimal"));
}

#[test]
fn weights_and_demands_may_be_grouped_too() {
    let options = ReadOptions::default();
    let gene = isoquant(&[&vertices(&[("0", "1\u{202f}200")]), "u\tv\n"], &options).graph.unwrap();
    assert_eq!(gene.node_measure(0).value, Some(1200.into()));

    let line = "1\u{a0}200 a b\n".as_bytes();
    let mut graph = Graph::from_edges([("a", "b", 1200)]);
    read_subpaths(line, "list", &options).unwrap()[0].apply(&mut graph).unwrap();
    assert_eq!(graph.subpaths()[0].demand, Some(1200.into()));
    assert_eq!(read_paths(line, "paths", &options).unwrap()[0][0].weight, 1200.into());
}
