//! Tables as R writes them: with `NA`, and with row names.

mod common;

use common::{assert_clean, assert_one, isoquant, read_with, summary, summary_with, vertices, warnings};
use mfd_core::Graph;
use mfd_io::{ReadOptions, read_subpaths};

#[test]
fn na_is_no_value() {
    for text in [
        "from,to,flow\nu,v,NA\nv,t,3\n",
        "from;to;flow\nu;v;#N/A\nv;t;3\n",
        "from to flow\nu v NA\nv t 3\n",
        "from,to,low,high\nu,v,NA,NA\nv,t,3,3\n",
        "from,to,flow,length,error_weight,ignore\nu,v,NA,NA,NA,NA\nv,t,3,NA,NA,NA\n",
        "u,v,NA\nv,t,3\n",
        "u\tv\tNA\nv\tt\t3\n",
        "u v NA\nv t 3\n",
        "# g\n3\nu v NA NA\nv t 3\n",
        "# g\nu,v,NA\nv,t,3\n",
        r#"{"edges":[{"source":"u","target":"v","flow":null,"length":null},{"source":"v","target":"t","flow":3}]}"#,
        r#"{"edges":[{"source":"u","target":"v","flow":"NA"},{"source":"v","target":"t","flow":3}]}"#,
    ] {
        assert_eq!(summary(text), "u>v=* v>t=3", "{text:?}");
        assert_clean(text);
    }
    let columns = Some(["from", "to", "flow"].map(String::from).to_vec());
    assert_eq!(summary_with("a,b,NA\nb,t,3\n", |it| it.columns = columns.clone()), "a>b=* b>t=3");
    assert_eq!(summary("from,to,flow\nHA,NA,3\n"), "HA>NA=3");
    assert!(summary("from,to,low,high\na,b,1,NA\n").contains("only one end"));
    assert!(summary("from,to,flow\na,b,\n").contains("write NA"));
}

#[test]
fn nodes_and_demands_may_be_na_too() {
    let options = ReadOptions::default();
    let gene = isoquant(&[&vertices(&[("a", "NA"), ("b", "3")]), "u\tv\na\tb\n"], &options);
    let text = read_with(b"# g\n#NODES\na NA\nb 3\n#EDGES\na b *\n", &options).remove(0);
    for graph in [gene.graph.unwrap(), text.graph.unwrap()] {
        assert_eq!([graph.node_measure(0).value, graph.node_measure(1).value], [None, Some(3.into())]);
    }
    let mut graph = Graph::from_edges([("a", "b", 2)]);
    read_subpaths(&b"NA a b\n"[..], "list", &options).unwrap()[0].apply(&mut graph).unwrap();
    assert_eq!(graph.subpaths()[0].demand, None);
}

#[test]
fn row_names_are_passed_over() {
    for (form, edges) in [
        ("'from'|'to'|'flow'\n'1'|1|2|3\n'2'|2|4|3\n", "1>2=3 2>4=3"),
        ("'from'|'to'|'flow'\n'7'|1|2|NA\n'e 2'|2|4|3\n", "1>2=* 2>4=3"),
        ("'from'|'to'|'flow'\n'e1'|'s'|'a b'|3\n'e2'|'a b'|'t'|3\n", "s>a b=3 a b>t=3"),
        ("from|to|flow\n3|s|a|3\n8|a|t|3\n", "s>a=3 a>t=3"),
        ("''|'from'|'to'|'flow'\n'1'|1|2|3\n'2'|2|4|3\n", "1>2=3 2>4=3"),
        ("'gene'|'from'|'to'|'flow'\n'1'|'g'|'s'|'a'|3\n'2'|'h'|'s'|'a'|4\n", "s>a=3 / s>a=4"),
    ] {
        for delimiter in ["\t", " ", ",", ";"] {
            let text = form.replace('\'', "\"").replace('|', delimiter);
            assert_eq!(summary(&text), edges, "{text:?}");
            assert_clean(&text);
        }
    }
}

#[test]
fn row_names_that_could_be_nodes_get_a_warning() {
    let text = "from\tto\tflow\n1\t1\t2\t3\n2\t2\t4\t3\n";
    assert_eq!(summary(text), "1>2=3 2>4=3");
    assert_one(&warnings(text), &["line 1", "row name"]);
}

#[test]
fn a_stray_separator_makes_no_row_name() {
    for text in [
        "from,to,flow\n1,2,10,5\n2,3,10,5\n",
        "\"from\",\"to\",\"flow\"\n\"s\",\"a\",1,5\n\"a\",\"t\",1,5\n",
        "from\tto\tflow\ns\ta\t3\t7\na\tt\t3\t7\n",
        "from to flow\nexon 1 t 3\n",
        "from\tto\tflow\nx\ts\ta\t3\nx\ta\tt\t3\n",
        "from\tto\tflow\n1\ts\ta\t3\na\tt\t3\n",
    ] {
        assert!(summary(text).contains("4 cells, not 3"), "{text:?}: {}", summary(text));
    }
}

#[test]
fn isoquant_tables_may_have_row_names() {
    let vertices = vertices(&[("0", "3"), ("1", "3"), ("2", "3")]);
    let record = isoquant(&[&vertices, "\"u\"\t\"v\"\n\"1\"\t0\t1\n\"2\"\t1\t2\n"], &ReadOptions::default());
    let ends: Vec<_> = record.graph.unwrap().edges().iter().map(|edge| (edge.from, edge.to)).collect();
    assert_eq!((ends, record.warnings), (vec![(0, 1), (1, 2)], vec![]));
}
