//! The tests of the release that today's code need not pass. Only a hidden item, a corrected fault, or a refusal of
//! what is solved today excuses one.

pub struct Skipped {
    /// Its file in the release.
    pub file: &'static str,
    pub test: &'static str,
    pub reason: &'static str,
    /// The hidden items that only this test needs, as the file's `use` lines name them.
    pub imports: &'static [&'static str],
}

pub const RUST: &[Skipped] = &[Skipped {
    file: "tests/invariance.rs",
    test: "the_model_by_weight_finds_the_same_k",
    reason: "it uses the hidden items WeightModel, Problem::network and Problem::paths",
    imports: &["WeightModel"],
}];

pub const PYTHON: &[Skipped] = &[Skipped {
    file: "python/tests/test_decompose.py",
    test: "test_bad_input_raises_an_ordinary_exception[graph0-options0-ValueError-cycle]",
    reason: "it expects a cycle to be refused",
    imports: &[],
}];

/// One expectation in a test of the release that today's code need not meet. The rest of that test still runs.
pub struct Reworded {
    pub file: &'static str,
    pub old: &'static str,
    pub new: &'static str,
    pub reason: &'static str,
}

pub const REWORDED_RUST: &[Reworded] = &[
    Reworded {
        file: "tests/command.rs",
        old: "for noisy values, try --minimize",
        new: "for noisy values, try --noisy",
        reason: "the message gives better advice",
    },
    Reworded {
        file: "tests/command.rs",
        old: r#"json!("input, line 1: the graph has a cycle: 2 -> 1 -> 2")"#,
        new: "json!(2)",
        reason: "a graph with a cycle is solved",
    },
    Reworded {
        file: "mfd-io/tests/reading.rs",
        old: r#"("a a 1", "self-loop: a -> a"),"#,
        new: "",
        reason: "a self-loop is read",
    },
];

pub const REWORDED_PYTHON: &[Reworded] = &[
    Reworded {
        file: "python/tests/test_decompose.py",
        old: r#"(list(range(1, 200)), "error")"#,
        new: r#"(list(range(1, 200)), "infeasible")"#,
        reason: "a self-loop is read, and no walk reaches this one",
    },
    Reworded {
        file: "python/tests/test_decompose.py",
        old: r#""max_line_length", "max_edges"}"#,
        new: r#""max_line_length", "max_edges", "open_at", "linear", "min_depth", "min_bases", "paths_as_subpaths"}"#,
        reason: "there are more flags about files",
    },
];

impl Skipped {
    pub fn report(&self) {
        println!("SKIPPED the released test {} of {}: {}", self.test, self.file, self.reason);
    }
}
