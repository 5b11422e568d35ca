//! `classes --oracle`, with programs that need only the shell's own commands.

use crate::Sandbox;

fn classes(script: &str) -> crate::Run {
    Sandbox::new(&[]).run_with(
        &[
            "classes",
            "--alphabet",
            "ab",
            "--max-len",
            "3",
            "--json",
            "--oracle-timeout",
            "1",
            "--oracle",
            script,
        ],
        "",
    )
}

#[test]
fn an_oracle_yields_evidence_and_never_proof() {
    let json =
        classes("while read -r w; do case $w in *ab) echo 1;; *) echo 0;; esac; done").json();
    assert!(
        crate::includes(
            &json,
            &serde_json::json!({"verdict": "likely-regular", "minimal_states": 3, "proof": null})
        ),
        "{json}"
    );
}

#[test]
fn an_oracle_that_misbehaves_gets_a_clear_error() {
    for (script, says) in [
        ("exit 7", "ended (exit status: 7)"),
        ("no-such-program", "ended"),
        ("read -r w; echo 1", "ended"),
        ("while read -r w; do :; done", "stalled"),
        ("while read -r w; do echo maybe; done", "answered `maybe`"),
        ("while read -r w; do echo 0; echo 0; done", "more answers"),
    ] {
        let run = classes(script);
        assert!(
            run.exit == 2
                && run.json()["error"]["message"]
                    .as_str()
                    .unwrap()
                    .contains(says),
            "{script}: {run:?}"
        );
    }
}
