//! Files that can be read, but may not say what their writer meant, and clean files that resemble them.

mod common;

use common::{assert_clean, assert_one, isoquant, read_with, summary, summary_with, vertices, warnings};
use mfd_io::{Decimal, ReadOptions};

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
