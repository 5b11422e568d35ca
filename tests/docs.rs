//! Runs the commands that the README, the docs and the snapshots show, and compares their output.
//! `TRYCMD=overwrite cargo test --test docs` writes the new output into the pages.

use std::path::Path;

fn copy(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            std::fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

#[test]
fn the_pages_show_real_output() {
    // Some commands write files, so they run beside a copy of the examples.
    let (project, sandbox) = (
        Path::new(env!("CARGO_MANIFEST_DIR")),
        tempfile::tempdir().unwrap(),
    );
    copy(&project.join("specs"), &sandbox.path().join("specs"));
    std::env::set_current_dir(&sandbox).unwrap();
    let cases = trycmd::TestCases::new();
    cases
        .register_bin("nerode", Path::new(env!("CARGO_BIN_EXE_nerode")))
        .env("PATH", "");
    for pages in ["README.md", "docs/*.md", "tests/snapshots/*.md"] {
        cases.case(project.join(pages));
    }
    cases.run();
}
