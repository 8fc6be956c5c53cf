//! Files that can be read, but may not say what their writer meant, and clean files that resemble them.

mod common;

use common::{assert_clean, assert_one, isoquant, read_with, summary, summary_with, vertices, warnings};
use mfd_core::Graph;
use mfd_io::{Decimal, ReadOptions, read_subpaths};

#[test]
fn names_that_look_alike_are_pointed_out() {
    for (one, other) in [
        ("exon1", "Exon1"),
        ("exon 1", "exon\u{a0}1"),
        ("exon 1", "exon  1"),
        ("exon1", "exon 1"),
        ("exon1", "exon1\u{200b}"),
        ("é", "e\u{301}"),
        ("É", "é"),
        ("12", "１２"),
        ("12", "12.0"),
        ("5'utr-1", "5’utr–1"),
    ] {
        let names = format!("{one:?} and {other:?}");
        for form in [
            "from,to,flow\ns,ONE,3\nOTHER,t,3\n",
            "# g\ns \"ONE\" 3\n\"OTHER\" t 3\n",
            r#"{"edges":[{"source":"s","target":"ONE","flow":3},{"source":"OTHER","target":"t","flow":3}]}"#,
            "gene,from,to,flow\nONE,s,a,3\nOTHER,a,t,3\n",
        ] {
            assert_one(&warnings(&form.replace("ONE", one).replace("OTHER", other)), &[&names]);
        }
        let files = [&vertices(&[(one, "3"), (other, "3")]), &format!("u\tv\n{one}\t{other}\n")];
        assert_one(&isoquant(&files.map(String::as_str), &ReadOptions::default()).warnings, &[&names]);
    }
    assert_eq!(summary("s exon1 3\nExon1 t 3\n"), "s>exon1=3 Exon1>t=3");
    assert_one(&warnings("a A 1\nb B 1\n"), &["2 such pairs"]);
    assert_clean("from,to,flow\nStart,Exon 1,3\nExon 1,Exon 11,3\nExon 11,é,3\né,e,3\n");
}

#[test]
fn a_point_beside_whole_counts_may_group_thousands() {
    let table = "from\tto\treads\ns\ta\t1.500\ns\tb\t400\na\tt\t1.500\nb\tt\t400\n";
    assert_eq!(summary(table), "s>a=1.5 s>b=400 a>t=1.5 b>t=400");
    assert_one(&warnings(table), &["line 2", "1.500", "--decimal comma", "1500"]);
    for (decimal, value) in [(Decimal::Comma, "s>a=1500 "), (Decimal::Point, "s>a=1.5 ")] {
        let mut options = ReadOptions::default();
        options.decimal = Some(decimal);
        assert!(summary_with(table, |it| it.decimal = Some(decimal)).starts_with(value));
        assert!(read_with(table.as_bytes(), &options)[0].warnings.is_empty());
    }
    for text in [
        "from,to,low,high\ns,a,900,2.000\n",
        r#"{"edges":[{"source":1,"target":2,"flow":"1.500"},{"source":1,"target":3,"flow":400}]}"#,
    ] {
        assert_one(&warnings(text), &["--decimal"]);
    }
    let gene = isoquant(&[&vertices(&[("a", "400"), ("b", "1.500")]), "u\tv\na\tb\n"], &ReadOptions::default());
    assert_one(&gene.warnings, &["vertex b", "--decimal"]);

    assert_clean("from,to,flow\ns,a,1.500\ns,b,400.000\ns,c,0\n");
    assert_clean("from,to,flow\ns,a,1.125\ns,b,400\ns,c,0.5\n");
    assert_clean(r#"{"edges":[{"source":1,"target":2,"flow":1.125},{"source":1,"target":3,"flow":400}]}"#);
}

#[test]
fn input_with_nothing_to_decompose_is_pointed_out() {
    for (text, cause) in [
        ("from,to,flow\n", "no rows"),
        ("gene\tfrom\tto\tflow\n\t\t\t\n\n", "no rows"),
        ("from,to,flow\ns,t,NA\n", "no edge or node has a value"),
        (r#"{"nodes":[],"edges":[]}"#, "no edges"),
    ] {
        assert_one(&warnings(text), &[cause]);
    }
    for weights in [&[][..], &[("a", "3"), ("b", "3")]] {
        assert_one(&isoquant(&[&vertices(weights), "u\tv\n"], &ReadOptions::default()).warnings, &["no rows"]);
    }
    assert_clean(r#"{"nodes":[{"id":1,"flow":3}],"edges":[]}"#);
}

#[test]
fn a_column_that_tells_repeated_edges_apart_is_named() {
    let samples = "sample,from,to,flow\nA,s,a,3\nA,a,t,3\nB,s,a,4\nB,a,t,4\n";
    assert_one(&warnings(samples), &["line 4", "\"sample\"", "--columns graph,from,to,value"]);
    let columns = Some(["graph", "from", "to", "value"].map(String::from).to_vec());
    assert_eq!(summary_with(samples, |it| it.columns = columns.clone()), "s>a=3 a>t=3 / s>a=4 a>t=4");
    for text in [
        "from,to,flow,day\ns,t,3,1\ns,t,4,2\n",
        "name,score,chr,from,to,flow,day\nw,1,X,s,a,3,1\nx,2,X,a,t,3,1\ny,3,X,s,a,4,2\nz,1,X,a,t,4,2\n",
        "gene,day,from,to,flow\nf,1,s,a,3\ng,1,s,a,3\ng,2,s,a,4\n",
        "from\tto\tflow\tday\n1\ts\tt\t3\tx\n2\ts\tt\t4\ty\n",
        r#"{"edges":[{"source":1,"target":2,"flow":3,"day":1},{"source":1,"target":2,"flow":4,"day":2}]}"#,
    ] {
        assert_one(&warnings(text), &["another \"day\""]);
    }
    for text in [
        "from,to,flow\ns,t,3\ns,t,4\n",
        "chr,from,to,flow\nX,s,t,3\nX,s,t,4\n",
        "name,from,to,flow\nx,s,a,3\ny,s,a,4\nz,a,t,7\n",
        ",source,target,key,flow\n0,s,a,0,3\n1,s,a,1,4\n2,a,t,0,7\n",
        "gene,strand,from,to,flow\nf,+,s,t,3\ng,-,s,t,4\n",
        r#"{"edges":[{"source":1,"target":2,"flow":3,"key":0},{"source":1,"target":2,"flow":4,"key":1}]}"#,
    ] {
        assert_clean(text);
    }
}

#[test]
fn rows_that_may_be_no_edges_are_pointed_out() {
    assert_one(&warnings("from,to,flow\ns,a,3\n#s,b,4\na,t,3\n"), &["line 3", "starts with #"]);
    assert_one(&warnings("from,to,flow\n1,2,3\n2,NA,3\n"), &["line 3", "NA is read as the name"]);
    assert_one(&warnings("1,s,a,3\n2,a,t,3\n"), &["line 1", "counts the rows"]);
    assert_clean("from,to,flow\nHA,NA,3\n# a note\nNA,t,3\n");
    assert_clean("from,to,flow\n#1,#2,3\n#2,#3,3\n");
}

#[test]
fn a_comment_that_cuts_a_graph_in_two_is_pointed_out() {
    for (text, line, sign) in [
        ("# gene\n4\ns a 3\ns b 4\n# second half\na t 3\nb t 4\n", 5, "only 3 of its 4 nodes"),
        ("# gene\n4\ns a 3\n#s b 4\na t 3\n", 4, "looks like an edge"),
        ("# gene\n3\ns a 3\na t 3\n# s t 4\n# next\n2\ns t 1\n", 5, "looks like an edge"),
        ("# gene\n4\ns a 3\ns b 4\na t 3\n# last\nb t 4\n", 6, "at the node \"b\""),
        ("# gene\n3\ns a 3\na t 3\n# direct\ns t 4\n", 5, "all its nodes"),
        ("# gene\ns a 3\n# second half\na t 3\n", 3, "at the node \"a\""),
        ("# gene\n0 1 3\n# second half\n1 2 3\n", 3, "at the node \"1\""),
        ("a t 3\n# first half\ns a 3\n", 2, "at the node \"a\""),
        ("s,a,3\n# second half\na,t,3\n", 2, "at the node \"a\""),
        ("# gene\n#S s a t\ns a 3\n# second half\na t 3\n", 4, "at the node \"a\""),
        ("# gene\n2\n#NODES\na 3\nb 3\n# now the edges\n#EDGES\na b 3\n", 6, "at the node \"a\""),
        ("# graph number = 0\n2\ns t 3\n# the end\n", 4, "no edges follow"),
    ] {
        assert_one(&warnings(text), &[&format!("line {line} "), sign]);
    }
    assert_eq!(summary("# gene\n4\ns a 3\n#s b 4\na t 3\n"), "s>a=3 / a>t=3");
    for text in [
        "# one\n9\ns a 3\n# two\n9\na t 3\n",
        "# one\n0 1 3\n1 2 3\n# two\n0 1 4\n1 3 4\n# three\n0 2 5\n",
        "# one\n1 2 2\n0 1 2\n# two\n2 0 2\n1 0 2\n",
        "# one\n2\na b 3\n# two\nx y 4\n",
        "# name = one\na b 3\n# name = two\nb c 4\n",
        "#Graph 0\na b 3\n#Graph 1\nb c 4\n",
        "# 0 2 1\n2\n0 1 3\n# 1 2 1\n2\n0 1 4\n",
        "# empty\n0\n# gene number 2\na b 1\n",
    ] {
        assert_clean(text);
    }
}

#[test]
fn catfish_text_gets_the_warnings_of_tables() {
    for (text, parts) in [
        ("# g\n3\ns a 400\ns b 1.500\n", ["line 4", "--decimal"]),
        ("s b 1.500\ns a 12,5\n", ["line 1", "--decimal"]),
        ("# g\n#NODES\na 2.000\nb 400\n", ["line 3", "--decimal"]),
        ("# g\n", ["line 1", "no edges"]),
        ("# g\n5\n", ["line 1", "no edges"]),
        ("# g\ns exon\u{a0}1 3\n", ["line 2", "read as an interval"]),
        ("# g\ns\ta\t1 200\n", ["line 2", "read as an interval"]),
    ] {
        assert_one(&warnings(text), &parts);
    }
    assert!(summary("# g\nexon\u{a0}1 t 3\n").contains("no-break space, put quotes"));
    for text in ["# g\ns a 1.500\ns b 400.000\n", "# g\ns a 1 200\n", "# g\ns\ta\t1\t200\n", "s\u{a0}a\u{a0}1\u{a0}2\n"]
    {
        assert_clean(text);
    }
}

#[test]
fn a_subpath_list_is_checked_against_its_count_and_its_graph() {
    let graph = Graph::from_edges([("a", "b", 2000), ("b", "c", 2000)]);
    let warnings =
        |text: &str| read_subpaths(text.as_bytes(), "list", &ReadOptions::default()).unwrap()[0].warnings(&graph);
    assert_one(&warnings("# subpaths\n2\n1 a b\n# weak\n1 b c\n"), &["line 2", "count is 2, but the list has 1"]);
    assert_one(&warnings("1\n1.500 a b\n"), &["line 2", "--decimal"]);
    assert!(warnings("# subpaths\n2\n1.0 a b\n1 b c\n").is_empty());
}
