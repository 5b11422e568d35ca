//! Tests of the command and of the public library, as their users meet them.

mod arithmetic;
mod beyond;
mod commands;
mod constructions;
mod diagnoses;
mod documents;
mod downloads;
mod drawings;
mod editors;
mod exercises;
mod files;
mod first_format;
mod fooling;
mod free_marks;
mod gradebooks;
mod grading;
mod hand_runs;
mod help;
mod library;
mod likely;
mod limits;
mod line_formats;
mod manual;
mod markup;
mod nonregular_rules;
mod notation;
mod operations;
#[cfg(unix)]
mod oracle;
#[cfg(unix)]
mod outputs;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod packs;
mod pages;
mod pasted;
mod patterns;
mod positions;
mod pumping;
mod regular_or_not;
mod regular_rules;
mod sheets;
mod slips;
mod spellings;
mod tables;
mod word_problems;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// A folder to run the command in.
struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    exit: i32,
    out: String,
    err: String,
}

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Sandbox {
    fn new(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        files
            .iter()
            .for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    /// Copies a file or a folder of the project.
    fn copy(&self, from: &str, to: &str) {
        match std::fs::read_dir(project(from)) {
            Ok(entries) => entries
                .map(|entry| entry.unwrap().file_name().into_string().unwrap())
                .for_each(|name| self.copy(&format!("{from}/{name}"), &format!("{to}/{name}"))),
            Err(_) => self.write(to, std::fs::read(project(from)).unwrap()),
        }
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The command with no other program on its PATH, so that drawings are our own.
    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env("PATH", "")
            .env("GITHUB_STEP_SUMMARY", self.path(".summary.md"));
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run_with(&self, arguments: &[&str], input: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run {
            exit: output
                .status
                .code()
                .unwrap_or_else(|| panic!("{arguments:?} was killed: {err}")),
            out,
            err,
        }
    }

    /// Runs the arguments in `line`, split as a shell would.
    fn run(&self, line: &str) -> Run {
        self.run_with(
            &shlex::split(line)
                .unwrap()
                .iter()
                .map(String::as_str)
                .collect::<Vec<_>>(),
            "",
        )
    }
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

/// Whether `got` has all that `expected` has. Objects may have more keys.
fn includes(got: &Value, expected: &Value) -> bool {
    match (got, expected) {
        (Value::Object(got), Value::Object(expected)) => expected
            .iter()
            .all(|(key, value)| got.get(key).is_some_and(|got| includes(got, value))),
        (Value::Array(got), Value::Array(expected)) => {
            got.len() == expected.len() && got.iter().zip(expected).all(|(a, b)| includes(a, b))
        }
        _ => got == expected,
    }
}

/// What is amiss with `got`, a problem's JSON. A case is an answer, its status and score, and
/// perhaps a part of its feedback.
fn misgraded(case: &[&str], got: &Value) -> Option<String> {
    let status = got["status"].as_str().unwrap();
    let grade = format!("{status} {}", got["score"].as_f64().unwrap());
    let feedback = format!("{} {}", got["feedback"], got["warnings"]);
    if grade != case[1] || !feedback.contains(case.get(2).unwrap_or(&"")) {
        return Some(format!("{case:?}: {grade} {feedback}"));
    }
    None
}
