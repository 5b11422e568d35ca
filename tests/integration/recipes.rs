//! The CI recipes of `docs/grading.md`: their own `nerode` commands, run where their systems would put the files.

use crate::{Sandbox, project};

/// Runs the one `nerode grade` line of the code block that mentions `marker`.
fn run_recipe(sandbox: &Sandbox, marker: &str) -> crate::Run {
    let page = std::fs::read_to_string(project("docs/grading.md")).unwrap();
    let block = page
        .split("```")
        .skip(1)
        .step_by(2)
        .find(|block| block.contains(marker))
        .unwrap();
    let line = block
        .lines()
        .find_map(|line| line.split_once("nerode grade "))
        .unwrap()
        .1;
    sandbox.run(&format!("grade {}", line.trim_end_matches(" || true")))
}

fn laid_out(assignment: &str, student: &str, submission: &str) -> Sandbox {
    let sandbox = Sandbox::new(&[]);
    for file in ["assignment.yaml", "multiples-of-3.yaml"] {
        sandbox.copy(
            &format!("specs/homework/{file}"),
            &format!("{assignment}/{file}"),
        );
    }
    sandbox.copy(&format!("specs/homework/submissions/{student}"), submission);
    sandbox
}

#[test]
fn github_actions() {
    let sandbox = laid_out(".grading", "s04", ".");
    let run = run_recipe(&sandbox, "runs-on");
    assert!(
        run.exit == 1
            && run
                .out
                .contains("::error file=q2.yaml,line=6,col=20,title=q2 is unreadable::"),
        "{run:?}"
    );
    assert!(
        sandbox
            .read(".summary.md")
            .starts_with("# Homework 3: 0 of 30 points.")
    );
}

#[test]
fn gitlab_ci() {
    let sandbox = laid_out(".grading", "s01", ".");
    assert_eq!(run_recipe(&sandbox, "artifacts").exit, 0);
    assert_eq!(sandbox.read("report.xml").matches("<testcase").count(), 4);
}

#[test]
fn gradescope() {
    let sandbox = laid_out("source", "s02", "submission");
    run_recipe(&sandbox, "results.json");
    let results: serde_json::Value =
        serde_json::from_str(&sandbox.read("results/results.json")).unwrap();
    let tests = serde_json::json!([{"status": "failed"}, {"score": 0}, {"status": "passed", "score": 5}, {"visibility": "visible"}]);
    assert!(crate::includes(&results["tests"], &tests), "{results}");
}
