//! Submissions that misbehave.

use serde_json::json;

use super::{EVEN, class, statuses, zip};
use crate::includes;

#[test]
fn a_bad_zip_entry_costs_only_its_own_answer() {
    let (sandbox, bomb) = (class("", &[]), vec![b' '; 30 << 20]);
    sandbox.write(
        "all.zip",
        zip(&[
            ("bomb/q1.yaml", &bomb),
            ("fine/q1.yaml", EVEN.as_bytes()),
            ("link/q1.yaml", b"-> ../../secret.yaml"),
            ("up/../fine/q1.yaml", EVEN.as_bytes()),
        ]),
    );
    assert_eq!(
        statuses(&sandbox.run("grade hw.yaml all.zip --batch --json").json()),
        "bomb=unreadable fine=correct link=unreadable up=unreadable"
    );
}

#[cfg(unix)]
#[test]
fn a_link_may_not_leave_its_submission() {
    let sandbox = class(
        "",
        &[
            ("c/own/draft.yaml", EVEN),
            ("c/peer/x", ""),
            ("c/reference/x", ""),
            ("c/folder/x", ""),
        ],
    );
    for (link, target) in [
        ("own/q1.yaml", "draft.yaml"),
        ("peer/q1.yaml", "../own/draft.yaml"),
        ("reference/q1.yaml", "../../secret.yaml"),
        ("folder/q1", ".."),
    ] {
        std::os::unix::fs::symlink(target, sandbox.path(&format!("c/{link}"))).unwrap();
    }
    assert_eq!(
        statuses(&sandbox.run("grade hw.yaml c --batch --json").json()),
        "folder=unreadable own=correct peer=unreadable reference=unreadable"
    );
}

#[test]
fn students_text_stays_text_in_every_report() {
    let name = "<img src=x> ##[error] [x](y) | \\n::stop-commands::x";
    let answer =
        format!("start: \"{name}\"\naccept: []\ntransitions:\n  \"{name}\": {{a: \"{name}\"}}\n");
    let sandbox = class("", &[("c/=1+1/q1.yaml", &answer), ("c/@all/q1.yaml", EVEN)]);
    let runs = [
        "c --batch --html r.html --csv r.csv --junit r.xml --markdown r.md --github",
        "c/=1+1 --github --gradescope r.json",
        "c/=1+1 --github --json",
    ];
    for run in runs.map(|flags| sandbox.run(&format!("grade hw.yaml {flags}"))) {
        let log = run.out + &run.err;
        let commands: Vec<&str> = log
            .lines()
            .filter(|line| line.trim_start().starts_with("::"))
            .collect();
        assert!(
            !log.contains("##[")
                && commands.len() == 1
                && commands[0].starts_with("::error file=c/=1+1/q1.yaml,line=1"),
            "{log}"
        );
    }
    ["r.html", "r.md", ".summary.md", "r.xml"]
        .into_iter()
        .for_each(|file| {
            assert!(
                !sandbox.read(file).contains("<img") && sandbox.read(file).contains("img"),
                "{file}"
            )
        });
    assert!(!sandbox.read("r.md").contains("[x](y)") && !sandbox.read("r.md").contains("@all"));
    assert_eq!(
        sandbox.read("r.csv"),
        "\u{feff}student,id,late,score,max_score,q1,q1 status\n'=1+1,,,0,10,0,wrong\n'@all,,,10,10,10,correct\n"
    );
    assert_eq!(
        roxmltree::Document::parse(&sandbox.read("r.xml"))
            .unwrap()
            .descendants()
            .filter(|node| node.has_tag_name("failure"))
            .count(),
        1
    );
    let results = json!({"score": 0, "output_format": "text", "tests": [{"name": "q1", "max_score": 10, "status": "failed", "output_format": "text"}]});
    assert!(includes(
        &serde_json::from_str(&sandbox.read("r.json")).unwrap(),
        &results
    ));
}
