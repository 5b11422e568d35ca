//! Where outputs go, and what is left of child processes and drafts.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use crate::Sandbox;

fn homework() -> Sandbox {
    Sandbox::new(&[
        ("hw.yaml", "problems: [{id: q1, reference: ref.re}]"),
        (
            "bad.yaml",
            "problems: [{id: q1, reference: ref.re, pionts: 1}]",
        ),
        ("ref.re", "a*"),
        ("s/q1.re", "a*"),
    ])
}

#[test]
fn two_outputs_never_share_a_place() {
    let sandbox = homework();
    for line in [
        "equiv re:a re:a --json --html -",
        "equiv re:a re:a --html /dev/stdout -o -",
        "convert re:a --to att --symbols /dev/fd/1",
        "convert re:a --html new/x -o ./new/x",
        "grade hw.yaml s --csv - --junit /dev/stdout",
        "grade hw.yaml s --csv x --junit s/../x",
    ] {
        let run = sandbox.run(line);
        assert!(run.exit == 2 && run.err.contains("both go to"), "{run:?}");
    }
    let run = sandbox.run("grade hw.yaml s --csv /dev/null --junit /dev/null");
    assert_eq!(run.exit, 0, "{run:?}");
}

#[test]
fn a_report_has_standard_output_to_itself() {
    let sandbox = homework();
    for place in ["-", "/dev/stdout"] {
        let run = sandbox.run(&format!("grade hw.yaml s --github --gradescope {place}"));
        assert_eq!(run.json()["tests"][0]["status"], "passed");
        assert!(run.err.contains("q1"), "{run:?}");
        let run = sandbox.run(&format!("grade bad.yaml s --gradescope {place}"));
        assert_eq!(run.json()["score"], 0);
    }
}

#[test]
fn the_placeholder_for_gradescope_replaces_results_and_no_reference() {
    let sandbox = homework();
    for assignment in ["hw.yaml", "bad.yaml"] {
        let run = sandbox.run(&format!("grade {assignment} s --gradescope ref.re"));
        assert_eq!((run.exit, sandbox.read("ref.re").as_str()), (2, "a*"));
    }
    assert_eq!(sandbox.run("grade hw.yaml s --gradescope r.json").exit, 0);
    assert_eq!(sandbox.run("grade bad.yaml s --gradescope r.json").exit, 2);
    assert!(sandbox.read("r.json").contains("could not run"));
}

/// The oracle's child holds a named pipe open, so the pipe ends when that process does. If it is
/// left alone, it says so there.
#[test]
fn an_oracles_children_end_with_the_command() {
    for signal in [None, Some(15)] {
        let sandbox = Sandbox::new(&[]);
        let made = Command::new("mkfifo").arg(sandbox.path("pipe")).status();
        assert!(made.unwrap().success());
        let oracle = "(echo up; /bin/sleep 20; echo alive) > pipe & wait";
        let patience = if signal.is_some() { "60" } else { "1" };
        let mut command = sandbox.command(&["classes", "--alphabet", "a", "--oracle", oracle]);
        let mut nerode = command
            .args(["--oracle-timeout", patience])
            .spawn()
            .unwrap();
        let mut pipe = BufReader::new(std::fs::File::open(sandbox.path("pipe")).unwrap());
        let mut said = String::new();
        pipe.read_line(&mut said).unwrap();
        if let Some(signal) = signal {
            let kill = format!("kill -{signal} {}", nerode.id());
            Command::new("/bin/sh")
                .args(["-c", &kill])
                .status()
                .unwrap();
        }
        assert_eq!(nerode.wait().unwrap().signal(), signal);
        pipe.read_to_string(&mut said).unwrap();
        assert_eq!(said, "up\n");
    }
}

#[test]
fn a_stalled_graphviz_gives_way_to_the_built_in_layout() {
    let sandbox = Sandbox::new(&[("bin/dot", "#!/bin/sh\n/bin/sleep 60\n")]);
    let executable = std::fs::Permissions::from_mode(0o755);
    std::fs::set_permissions(sandbox.path("bin/dot"), executable).unwrap();
    let mut command = sandbox.command(&["convert", "re:a", "--to", "svg"]);
    let output = command.env("PATH", sandbox.path("bin")).output().unwrap();
    let built_in = sandbox.run("convert re:a --to svg").out;
    assert_eq!(String::from_utf8_lossy(&output.stdout), built_in);
    assert!(String::from_utf8_lossy(&output.stderr).contains("took too long"));
}
