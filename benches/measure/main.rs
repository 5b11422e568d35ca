//! Whole processes, timed on workloads that it makes itself. `cargo bench` prints the tables of `docs/performance.md`;
//! `cargo bench -- peers` prints one of them. foma, OpenFst and GNU time (for memory) are used where they are installed.
//! OpenFst takes most of the time, and `cargo bench -- peers --no-openfst` leaves it out.

mod hard;
mod peers;
mod workloads;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use workloads::Automaton;

const NERODE: &str = env!("CARGO_BIN_EXE_nerode");
const TIME: &str = "/usr/bin/time";

#[derive(Clone, Copy)]
struct Measured {
    seconds: f64,
    mib: Option<f64>,
}

impl std::fmt::Display for Measured {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "{:.*} s",
            if self.seconds < 1.0 { 3 } else { 1 },
            self.seconds
        )?;
        self.mib.map_or(Ok(()), |mib| write!(out, ", {mib:.0} MiB"))
    }
}

fn is_installed(program: &str) -> bool {
    Command::new(program)
        .arg("--version")
        .stdin(Stdio::null())
        .output()
        .is_ok()
}

/// One run, which must end with the code `exit`.
fn once(folder: &Path, command: &[&str], exit: i32, has_time: bool) -> Measured {
    let command = [
        if has_time {
            &[TIME, "-f", "%M"][..]
        } else {
            &[]
        },
        command,
    ]
    .concat();
    let start = Instant::now();
    let output = Command::new(command[0])
        .args(&command[1..])
        .current_dir(folder)
        .stdout(Stdio::null())
        .output()
        .expect("it starts");
    let (seconds, log) = (
        start.elapsed().as_secs_f64(),
        String::from_utf8_lossy(&output.stderr),
    );
    assert_eq!(output.status.code(), Some(exit), "{command:?}: {log}");
    Measured {
        seconds,
        mib: log
            .lines()
            .last()
            .and_then(|kib| kib.parse().ok())
            .filter(|_| has_time)
            .map(|kib: f64| kib / 1024.0),
    }
}

fn median(mut runs: Vec<Measured>) -> Measured {
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    runs[runs.len() / 2]
}

fn nerode(folder: &Path, line: &str, exit: i32, runs: usize) -> Measured {
    let (command, has_time): (Vec<&str>, bool) = (
        [NERODE].into_iter().chain(line.split(' ')).collect(),
        is_installed(TIME),
    );
    median(
        (0..runs)
            .map(|_| once(folder, &command, exit, has_time))
            .collect(),
    )
}

fn write(folder: &Path, name: &str, text: &str) {
    let path = folder.join(name);
    std::fs::create_dir_all(path.parent().unwrap_or(folder))
        .and_then(|()| std::fs::write(path, text))
        .expect("a temporary file");
}

fn homework(folder: &Path) {
    println!("| Task | Time and memory |\n|---|---|");
    write(folder, "a.yaml", &Automaton::random(8, 2).yaml());
    let small = median(
        (0..201)
            .map(|_| {
                once(
                    folder,
                    &[NERODE, "equiv", "a.yaml", "re:(1|2)*12"],
                    1,
                    false,
                )
            })
            .collect(),
    );
    println!(
        "| `equiv` of 8 states and a regex | {:.1} ms |",
        small.seconds * 1e3
    );

    let references: Vec<Automaton> = (0..10)
        .map(|problem| Automaton::random(4 + problem % 5, 2).varied(problem as u64, 20))
        .collect();
    let problem = |at: usize| {
        format!("  - {{id: q{at}, reference: ref{at}.yaml, require: dfa, partial_credit: true}}\n")
    };
    references
        .iter()
        .enumerate()
        .for_each(|(at, reference)| write(folder, &format!("ref{at}.yaml"), &reference.yaml()));
    write(
        folder,
        "hw.yaml",
        &format!("problems:\n{}", (0..10).map(problem).collect::<String>()),
    );
    for (students, answers) in [(0..250, "2,500"), (250..2500, "25,000")] {
        // Every other answer has one or two transitions changed.
        for (student, (at, reference)) in
            itertools::iproduct!(students, references.iter().enumerate())
        {
            let answer =
                reference.varied((10 * student + at) as u64, [0, 1, 0, 2][(student + at) % 4]);
            write(
                folder,
                &format!("class/s{student}/q{at}.jff"),
                &answer.jflap(),
            );
        }
        println!(
            "| `grade --batch --json` on {answers} JFLAP answers | {} |",
            nerode(folder, "grade hw.yaml class --batch --json", 1, 3)
        );
    }
}

fn readers(folder: &Path) {
    println!("| Format | 10,000 states, words or rules | 100,000 |\n|---|---|---|");
    for (format, text) in workloads::FORMATS {
        let measure = |size: usize| {
            write(folder, "input", &text(&Automaton::random(size, 2)));
            nerode(folder, "subset re:∅ input --max-file-size 1000", 0, 3)
        };
        println!("| {format} | {} | {} |", measure(10_000), measure(100_000));
    }
}

fn blow_ups(folder: &Path) {
    println!("| Command | Gives up after |\n|---|---|");
    write(folder, "large.att", &Automaton::random(100_000, 2).att());
    write(folder, "cycle.att", &Automaton::fibonacci(100_000, 2).att());
    for line in [
        "minimize re:(a|b)*a(a|b){40}",
        "minimize re:(a|b)*a(a|b){4000}",
        "minimize re:.*a.{40} --alphabet abcdefghijklmnopqrstuvwxyz",
        "minimize re:(a?){200000}",
        "equiv re:(a|b)*a(a|b){40}a(a|b)* re:(a*b*)*a(a|b){20}(b|a){20}a(b*a*)*",
        "minimize large.att --algorithm table",
        "minimize large.att --algorithm brzozowski",
        "minimize cycle.att --algorithm moore",
    ] {
        println!(
            "| `{}` | {} |",
            line.replace('|', "\\|"),
            nerode(folder, line, 3, 1)
        );
    }
}

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let tables = [
        ("peers", peers::table as fn(&Path)),
        ("homework", homework),
        ("readers", readers),
        ("blow-ups", blow_ups),
    ];
    for (name, table) in tables
        .into_iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name))
    {
        println!("\n{name}\n");
        table(tempfile::tempdir().expect("a temporary folder").path());
    }
}
