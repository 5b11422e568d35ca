//! `pack`. Each pack is unzipped where its platform would put it, without run bits, and its own
//! grading step is run with nothing in the environment but the system's PATH.

use std::io::{Cursor, Read};
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::{Sandbox, includes};

const ONE_PROBLEM: &str = "problems: [{id: q1, reference: {regex: 'a*'}}]";

/// The example homework, packed and unzipped into `folder`, with a student's files in `submission`.
fn laid_out(platform: &str, folder: &str, student: &str, submission: &str) -> Sandbox {
    let teacher = Sandbox::new(&[]);
    teacher.copy("specs/homework", ".");
    let run = teacher.run(&format!(
        "pack assignment.yaml --for {platform} -o p.zip --json"
    ));
    assert_eq!(run.exit, 0, "{run:?}");
    let is_public = platform.starts_with("git");
    assert_eq!(run.json()["file"], "p.zip");
    assert_eq!(run.err.contains("students can read the ref"), is_public);

    let job = unzipped(&teacher, folder);
    job.copy(&format!("specs/homework/submissions/{student}"), submission);
    job
}

fn unzipped(teacher: &Sandbox, folder: &str) -> Sandbox {
    let job = Sandbox::new(&[]);
    let bytes = std::fs::read(teacher.path("p.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    for index in 0..zip.len() {
        let mut entry = zip.by_index(index).unwrap();
        let mut content = Vec::new();
        entry.read_to_end(&mut content).unwrap();
        let name = format!("{folder}/{}", entry.name().unwrap());
        if name.ends_with("/nerode") {
            // A program cannot start while a process forked by another test has it open for
            // writing, so a process of its own writes it.
            job.write("binary", content);
            shell(&job, &format!("cat binary > '{name}' && rm binary"));
        } else {
            job.write(&name, content);
        }
    }
    job
}

fn shell(job: &Sandbox, line: &str) -> Output {
    Command::new("/bin/sh")
        .args(["-c", line])
        .current_dir(job.path("."))
        .env_clear()
        .env("PATH", "/usr/bin:/bin")
        .env("GITHUB_STEP_SUMMARY", job.path(".summary.md"))
        .output()
        .unwrap()
}

fn yaml(job: &Sandbox, name: &str) -> Value {
    serde_yaml::from_str(&job.read(name)).unwrap()
}

fn results(job: &Sandbox) -> Value {
    serde_json::from_str(&job.read("results/results.json")).unwrap()
}

fn run_autograder(job: &Sandbox) -> Value {
    let steps = "sh source/setup.sh && cp source/run_autograder . && sh run_autograder";
    let output = shell(job, steps);
    assert!(output.status.success(), "{output:?}");
    results(job)
}

#[test]
fn gradescope() {
    let job = laid_out("gradescope", "source", "s02", "submission");
    let expected = json!({"score": 16.28, "tests": [{"status": "failed"}, {"score": 0}, {"score": 5}, {"score": 5}]});
    assert!(includes(&run_autograder(&job), &expected));

    job.write("source/nerode", "\x7fELF for another machine");
    let output = run_autograder(&job)["output"].to_string();
    assert!(output.contains("this is not a grade"), "{output}");
}

#[test]
fn github() {
    let job = laid_out("github", ".", "s04", ".");
    let workflow = yaml(&job, ".github/workflows/grade.yml");
    let output = shell(
        &job,
        workflow["jobs"]["grade"]["steps"][1]["run"]
            .as_str()
            .unwrap(),
    );
    assert_eq!(output.status.code(), Some(1));
    let log = String::from_utf8(output.stdout).unwrap();
    assert!(
        log.contains("::error file=q2.yaml,line=6,col=20,title=q2 is unreadable::"),
        "{log}"
    );
    assert!(
        job.read(".summary.md")
            .starts_with("# Homework 3: 0 of 30 points.")
    );
}

#[test]
fn gitlab() {
    let job = laid_out("gitlab", ".", "s01", ".");
    let pipeline = &yaml(&job, ".gitlab-ci.yml")["grade"];
    let output = shell(&job, pipeline["script"][0].as_str().unwrap());
    assert!(output.status.success(), "{output:?}");
    let report = job.read(pipeline["artifacts"]["reports"]["junit"].as_str().unwrap());
    assert_eq!(report.matches("<testcase").count(), 4);
}

#[test]
fn prairielearn() {
    let job = laid_out("prairielearn", ".", "s01", "student");
    // The editor hands in the blank form too, if the student only uploads files.
    job.write("student/answers.yaml", job.read("answers.yaml"));
    let info = yaml(&job, "info.json");
    assert_eq!(info["title"], "Homework 3");
    let entrypoint = info["externalGradingOptions"]["entrypoint"]
        .as_str()
        .unwrap();
    let output = shell(
        &job,
        &format!("sh {}", entrypoint.strip_prefix("/grade/").unwrap()),
    );
    assert!(output.status.success(), "{output:?}");
    assert_eq!(results(&job)["score"].as_f64(), Some(1.0));
}

#[test]
fn the_job_finds_every_named_file_and_keeps_the_flags() {
    let name = "week 1/it's $(due).yaml";
    let teacher = Sandbox::new(&[
        (
            name,
            "problems: [{id: q1, reference: refs/q1.yaml}, {id: q2, reference: ../common/q2.re}]",
        ),
        (
            "week 1/refs/q1.yaml",
            "let: {L: ../../common/inner.re}\nlanguage: 'L^R'",
        ),
        ("common/inner.re", "ab*"),
        ("common/q2.re", "a+b"),
        ("common/next-exam.re", "b*"),
    ]);
    let flags = [
        "--for",
        "gradescope",
        "-o",
        "p.zip",
        "--plus",
        "repeat",
        "--json",
    ];
    let run = teacher.run_with(&[&["pack", name], &flags[..]].concat(), "");
    assert_eq!(run.exit, 0, "{run:?}");
    let zip = std::fs::File::open(teacher.path("p.zip")).unwrap();
    let names = format!(
        "{:?}",
        zip::ZipArchive::new(zip)
            .unwrap()
            .file_names()
            .collect::<Vec<_>>()
    );
    assert!(names.contains("grade.sh") && !names.contains("next-exam"));

    let job = unzipped(&teacher, "source");
    job.write("submission/q1.re", "b*a");
    job.write("submission/q2.re", "aa*b");
    assert_eq!(run_autograder(&job)["score"], 2);
}

/// The header of a static ELF program for the processor `machine`, and then `body`.
fn elf(machine: u8, body: &str) -> Vec<u8> {
    let mut bytes = vec![0; 64];
    bytes[..7].copy_from_slice(b"\x7fELF\x02\x01\x01");
    bytes[18] = machine;
    [bytes, body.into()].concat()
}

/// The command itself, with each `old` in its bytes replaced by `new`.
fn patched(old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = std::fs::read(env!("CARGO_BIN_EXE_nerode")).unwrap();
    // What the loader reads stands near the start.
    for at in 0..100_000 {
        if bytes[at..].starts_with(old) {
            bytes[at..at + new.len()].copy_from_slice(new);
        }
    }
    bytes
}

#[test]
fn it_says_when_the_binary_will_not_run() {
    let mut cases = vec![
        (elf(62, "nerode"), 0, ""),
        (elf(183, "nerode"), 0, "not built for x86-64"),
        (elf(62, "ls"), 0, "does not seem to be nerode"),
        (
            b"MZ a Windows nerode".to_vec(),
            2,
            "not a program for Linux",
        ),
        (Vec::new(), 2, "not a program for Linux"),
    ];
    if cfg!(all(target_env = "gnu", not(target_feature = "crt-static"))) {
        cases.push((patched(b"GLIBC_2.17", b"GLIBC_2.99"), 0, "needs glibc 2.99"));
        cases.push((patched(b"/lib64/ld-", b"/nix64/ld-"), 0, "needs a loader"));
    }
    for (binary, exit, said) in cases {
        let teacher = Sandbox::new(&[("a.yaml", ONE_PROBLEM)]);
        teacher.write("other", binary);
        let run = teacher.run("pack a.yaml --for gradescope --binary other -o p.zip --json");
        assert_eq!(run.exit, exit, "{run:?}");
        assert!(run.out.contains(said), "{run:?}");
        assert_eq!(run.err.is_empty(), said.is_empty(), "{run:?}");
        assert_eq!(teacher.path("p.zip").exists(), exit == 0);
    }
}

#[test]
fn what_cannot_work_is_refused_and_nothing_is_lost() {
    let teacher = Sandbox::new(&[
        ("a.yaml", "problems: [{id: q1, reference: q1.re}]"),
        (
            "detour.yaml",
            "problems: [{id: q1, reference: other/../q1.re}]",
        ),
        ("other/notes.txt", ""),
        ("q1.re", "a*"),
        ("bad.yaml", "problems: [{id: q1, reference: q9.re}]"),
    ]);
    let absolute = teacher.path("q1.re").display().to_string();
    teacher.write(
        "absolute.yaml",
        format!("problems: [{{id: q1, reference: '{absolute}'}}]"),
    );
    teacher.write("linux", elf(62, "nerode"));
    for (arguments, said) in [
        ("a.yaml", "-o autograder.zip"),
        ("a.yaml -o -", "beside JSON"),
        ("a.yaml -o a.yaml", "would replace it"),
        ("a.yaml -o q1.re", "would replace it"),
        ("a.yaml -o linux --binary linux", "would replace it"),
        ("a.yaml -o p.zip --binary nowhere", "cannot read nowhere"),
        ("bad.yaml -o p.zip", "there is no file"),
        ("absolute.yaml -o p.zip", "only on this machine"),
        ("detour.yaml -o p.zip", "does not load once it is packed"),
    ] {
        let run = teacher.run(&format!("pack --for gitlab --json {arguments}"));
        assert!(run.exit == 2 && run.out.contains(said), "{run:?}");
    }
    assert_eq!(teacher.read("q1.re"), "a*");
    assert!(!teacher.path("p.zip").exists());
}
