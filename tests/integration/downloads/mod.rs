//! Downloads from course platforms, and what students put into them. All names are invented.

mod contents;
mod layouts;

use std::io::{Cursor, Write};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

use crate::{Run, Sandbox, includes};

const TWO_PROBLEMS: &str = "alphabet: [a, b]\nproblems:\n\
    - {id: q1, reference: {regex: 'a*'}}\n- {id: q2, reference: {regex: 'b*'}, points: 2}\n";
const A: &[u8] = b"a*\n";
const B: &[u8] = b"b*\n";
const WRONG: &[u8] = b"ab\n";

type Entries<'a> = &'a [(&'a str, &'a [u8])];

pub fn zip(entries: Entries<'_>) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        writer
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn grade_zip(assignment: &str, bytes: &[u8]) -> Run {
    let sandbox = Sandbox::new(&[("hw.yaml", assignment)]);
    sandbox.write("class.zip", bytes);
    sandbox.run("grade hw.yaml class.zip --batch --json")
}

/// The layout, then `student#id=score` for each row.
fn rows(run: &Run) -> String {
    let report = run.json();
    let row = |row: &Value| {
        let id = row["student_id"].as_str().unwrap_or_default();
        let late = if row["late"] == true { " late" } else { "" };
        format!(
            "{}#{id}={}{late}",
            row["student"].as_str().unwrap(),
            row["score"]
        )
    };
    let submissions = report["submissions"]
        .as_array()
        .unwrap_or_else(|| panic!("{run:?}"));
    let rows: Vec<String> = submissions.iter().map(row).collect();
    format!(
        "{}: {}",
        report["layout"].as_str().unwrap(),
        rows.join(", ")
    )
}

fn warnings(run: &Run) -> String {
    run.json()["warnings"].to_string()
}

/// Checks a download as a zip and as a folder, bare and in a wrapper. An empty `warning` means none.
#[track_caller]
fn check(entries: Entries<'_>, expected: &str, warning: &str) {
    let sandbox = Sandbox::new(&[("hw.yaml", TWO_PROBLEMS)]);
    for (class, wrapper) in [("bare", ""), ("wrapped", "CS_101_2026_hw/")] {
        let names: Vec<String> = entries
            .iter()
            .map(|(name, _)| format!("{wrapper}{name}"))
            .collect();
        let contents = entries.iter().map(|(_, content)| *content);
        let wrapped: Vec<_> = names.iter().map(String::as_str).zip(contents).collect();
        sandbox.write(&format!("{class}.zip"), zip(&wrapped));
        for (name, content) in wrapped {
            sandbox.write(&format!("{class}/{name}"), content);
        }
        for path in [class.to_owned(), format!("{class}.zip")] {
            let run = sandbox.run(&format!("grade hw.yaml {path} --batch --json"));
            assert_eq!(rows(&run), expected, "{path}");
            let said = warnings(&run);
            assert!(
                said.contains(warning) && (said == "[]") == warning.is_empty(),
                "{path}: {said}"
            );
        }
    }
}
