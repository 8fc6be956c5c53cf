//! Files that can be read, but may not say what their writer meant, and clean files that resemble them.

mod common;

use common::{assert_clean, assert_one, isoquant, summary, vertices, warnings};
use mfd_io::ReadOptions;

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
