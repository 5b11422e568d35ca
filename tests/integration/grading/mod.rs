//! `grade`: finding answers, statuses, reports, and submissions that misbehave.

mod assignments;
mod classes;
mod credit;
mod defaults;
mod finding;
mod guesses;
mod statuses;
mod untrusted;

use std::io::Write;

use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::Sandbox;

const EVEN: &str = "start: e\naccept: [e]\ntransitions:\n  e: {a: o, b: e}\n  o: {a: e, b: o}\n";
const ODD: &str = "start: e\naccept: [o]\ntransitions:\n  e: {a: o, b: e}\n  o: {a: e, b: o}\n";

/// One problem, q1, about the words with an even number of a.
fn class(keys: &str, files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new(files);
    sandbox.write("secret.yaml", EVEN);
    sandbox.write(
        "hw.yaml",
        format!(
            "alphabet: ab\nproblems:\n  - {{id: q1, reference: secret.yaml, points: 10, {keys}}}\n"
        ),
    );
    sandbox
}

fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        match content.strip_prefix(b"-> ") {
            Some(target) => writer
                .add_symlink(
                    name,
                    String::from_utf8_lossy(target),
                    SimpleFileOptions::default(),
                )
                .unwrap(),
            None => writer
                .start_file(name, SimpleFileOptions::default())
                .map(|()| writer.write_all(content).unwrap())
                .unwrap(),
        }
    }
    writer.finish().unwrap().into_inner()
}

/// Each student, with the status of their first answer.
fn statuses(report: &Value) -> String {
    let entry = |entry: &Value| {
        format!(
            "{}={}",
            entry["student"].as_str().unwrap(),
            entry["problems"][0]["status"].as_str().unwrap()
        )
    };
    itertools::join(
        report["submissions"]
            .as_array()
            .unwrap_or_else(|| panic!("{report}"))
            .iter()
            .map(entry),
        " ",
    )
}

/// One student's result for the assignment `homework`, who hands in `files`.
fn graded(homework: &str, files: &[(&str, &str)]) -> Value {
    let sandbox = Sandbox::new(&[("hw.yaml", homework)]);
    for (name, text) in files {
        sandbox.write(&format!("s/{name}"), text);
    }
    let report = sandbox.run("grade hw.yaml s --json").json();
    assert!(report["submissions"].is_array(), "{homework}: {report}");
    report["submissions"][0].clone()
}

/// What each answer of a `submission` has under `key`, with spaces between.
fn each(submission: &Value, key: &str) -> String {
    let answers = submission["problems"].as_array().unwrap().iter();
    let shown = answers.map(|answer| match &answer[key] {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    });
    itertools::join(shown, " ")
}

/// All that the student is told.
fn told(submission: &Value) -> String {
    each(submission, "feedback") + &each(submission, "warnings")
}
