//! Exported models, read by SCIP's own readers.

use mfd_io::{ModelFormat, write_model};
use russcip::{Model, Status, WithSolutions};

#[test]
fn scip_gets_the_same_answers_from_lp_and_mps_files() {
    let folder = tempfile::tempdir().unwrap();
    for case in mfd_core::conformance::cases() {
        for (format, file) in [(ModelFormat::Lp, "model.lp"), (ModelFormat::Mps, "model.mps")] {
            let path = folder.path().join(file);
            std::fs::write(&path, write_model(&case.model, format).unwrap()).unwrap();
            let read = Model::new().hide_output().include_default_plugins().read_prob(path.to_str().unwrap());
            let solved = read.unwrap_or_else(|code| panic!("{}, {file}: {code:?}", case.name)).solve();
            let found = (solved.status() == Status::Optimal).then(|| solved.best_sol().unwrap().obj_val());
            assert_eq!(found.map(|found| (found * 1e2).round() / 1e2), case.objective, "{}, {file}", case.name);
        }
    }
}
