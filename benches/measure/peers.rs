//! nerode beside foma and OpenFst, and beside the *floor*: the time to read the input's bytes and
//! write the output's, with no work in between.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;
use std::time::Instant;

use itertools::Itertools;

use crate::workloads::Automaton;
use crate::{Measured, NERODE, TIME, is_installed, median, once, write};

/// The argument that leaves OpenFst out.
const NO_OPENFST: &str = "--no-openfst";
/// How often nerode and foma run, and the floor is measured.
const ROUNDS: usize = 3;
/// The floor reads and writes this many bytes at a time.
const BLOCK: usize = 1 << 17;

const INPUT: &str = "in.att";
const SECOND_INPUT: &str = "second.att";
const OUR_OUTPUT: &str = "ours.att";
const FOMA_OUTPUT: &str = "foma.att";

/// What is to be done, and what makes the text of each input.
#[derive(Clone, Copy)]
enum Task {
    MinimizeDfa(fn() -> String),
    MinimizeNfa(fn() -> String),
    /// A DFA whose symbols are [`NAMES`].
    MinimizeNamed(fn() -> String),
    Compare(fn() -> String, fn() -> String),
}

const NAMES: [&str; 2] = ["é", "+Noun"];

fn million() -> Automaton {
    Automaton::random(1_000_000, 2)
}

const WORKLOADS: [(&str, Task); 15] = [
    (
        "random, 100,000 states, 2 symbols",
        Task::MinimizeDfa(|| Automaton::random(100_000, 2).att()),
    ),
    (
        "random, 100,000 states, 26 symbols",
        Task::MinimizeDfa(|| Automaton::random(100_000, 26).att()),
    ),
    (
        "random, 1,000,000 states, 2 symbols",
        Task::MinimizeDfa(|| million().att()),
    ),
    (
        "the same with its lines shuffled",
        Task::MinimizeDfa(|| million().shuffled_att()),
    ),
    (
        "the same with gaps and named symbols",
        Task::MinimizeNamed(|| million().gapped_att(&NAMES)),
    ),
    (
        "`equiv` of the tidy file and a copy on 2,000,000 states",
        Task::Compare(|| million().att(), || million().disguised().att()),
    ),
    (
        "Fibonacci cycle, 832,040 states",
        Task::MinimizeDfa(|| Automaton::fibonacci(800_000, 1).att()),
    ),
    (
        "the same with a second symbol",
        Task::MinimizeDfa(|| Automaton::fibonacci(800_000, 2).att()),
    ),
    (
        "the same with loops on a second symbol, renumbered",
        Task::MinimizeDfa(|| Automaton::cycle_with_loops(800_000).renumbered().att()),
    ),
    (
        "two counters, 1,003,883 states, renumbered",
        Task::MinimizeDfa(|| Automaton::counters(991, 1013).renumbered().att()),
    ),
    (
        "chain, 1,000,000 states",
        Task::MinimizeDfa(|| Automaton::chain(1_000_000).att()),
    ),
    (
        "tree of 350,000 made-up words",
        Task::MinimizeDfa(|| Automaton::trie(350_000).att()),
    ),
    (
        "NFA for the 20th symbol from the end",
        Task::MinimizeNfa(|| Automaton::from_end(20).att()),
    ),
    (
        "NFA for 5,000 made-up keywords",
        Task::MinimizeNfa(|| Automaton::keywords(5_000).att()),
    ),
    (
        "NFA for 26 bases with up to 5 errors",
        Task::MinimizeNfa(|| Automaton::near_matches(26, 5).att()),
    ),
];

impl Task {
    /// Writes the inputs, and names them.
    fn prepare(self, folder: &Path) -> &'static [&'static str] {
        match self {
            Self::MinimizeDfa(text) | Self::MinimizeNfa(text) => write(folder, INPUT, &text()),
            Self::MinimizeNamed(text) => {
                write(folder, INPUT, &text());
                let [first, second] = NAMES;
                write(
                    folder,
                    "symbols",
                    &format!("<eps> 0\n{first} 1\n{second} 2\n"),
                );
            }
            Self::Compare(first, second) => {
                write(folder, INPUT, &first());
                write(folder, SECOND_INPUT, &second());
                return &[INPUT, SECOND_INPUT];
            }
        }
        &[INPUT]
    }

    fn nerode(self) -> Vec<&'static str> {
        let minimize = [NERODE, "minimize", INPUT, "--trim", "-o", OUR_OUTPUT];
        match self {
            Self::MinimizeDfa(_) | Self::MinimizeNfa(_) => minimize.to_vec(),
            // Like foma, it then writes the names.
            Self::MinimizeNamed(_) => [&minimize[..], &["--to", "foma"]].concat(),
            Self::Compare(..) => vec![NERODE, "equiv", INPUT, SECOND_INPUT],
        }
    }

    fn foma(self) -> Vec<&'static str> {
        let steps: &[&str] = match self {
            Self::Compare(..) => &["read att in.att", "read att second.att", "test equivalent"],
            _ => &[
                "read att in.att",
                "determinize net",
                "minimize net",
                "write att foma.att",
            ],
        };
        let mut command = vec!["foma", "-q"];
        command.extend(steps.iter().flat_map(|&step| ["-e", step]));
        command.push("-s");
        command
    }

    fn openfst(self) -> Vec<&'static str> {
        let script = match self {
            Self::MinimizeDfa(_) => "fstcompile in.att | fstminimize | fstprint > fst.att",
            Self::MinimizeNfa(_) => {
                "fstcompile in.att | fstdeterminize | fstminimize | fstprint > fst.att"
            }
            Self::MinimizeNamed(_) => {
                "fstcompile --isymbols=symbols --osymbols=symbols --keep_isymbols --keep_osymbols \
                 in.att | fstminimize | fstprint > fst.att"
            }
            Self::Compare(..) => {
                "fstcompile in.att a.fst && fstcompile second.att b.fst && fstequivalent a.fst b.fst"
            }
        };
        vec!["sh", "-c", script]
    }

    fn has_output(self) -> bool {
        !matches!(self, Self::Compare(..))
    }
}

/// The time to read `inputs`, and to write as much as nerode did.
fn floor(folder: &Path, inputs: &[&str], output_size: usize) -> std::io::Result<Measured> {
    let mut block = vec![b'\n'; BLOCK];
    let copy = folder.join("floor.att");
    let start = Instant::now();
    for input in inputs {
        let mut file = File::open(folder.join(input))?;
        while file.read(&mut block)? > 0 {}
    }
    let mut file = File::create(&copy)?;
    for written in (0..output_size).step_by(BLOCK) {
        file.write_all(&block[..BLOCK.min(output_size - written)])?;
    }
    drop(file);
    let seconds = start.elapsed().as_secs_f64();
    fs::remove_file(copy)?;
    Ok(Measured { seconds, mib: None })
}

/// How many states can be reached in an AT&T file that starts in 0. foma keeps the others too.
fn state_count(path: &Path) -> usize {
    let text = fs::read_to_string(path).expect("a result");
    let mut targets: HashMap<&str, Vec<&str>> = HashMap::new();
    for line in text.lines() {
        if let Some((source, target)) = line.split('\t').next_tuple() {
            targets.entry(source).or_default().push(target);
        }
    }
    let mut seen = HashSet::from(["0"]);
    let mut stack = vec!["0"];
    while let Some(state) = stack.pop() {
        for target in targets.remove(state).unwrap_or_default() {
            if seen.insert(target) {
                stack.push(target);
            }
        }
    }
    seen.len()
}

/// Which of the other programs run.
#[derive(Clone, Copy)]
struct Programs {
    foma: bool,
    openfst: bool,
    time: bool,
}

struct Row {
    floor: Measured,
    nerode: Measured,
    foma: Option<Measured>,
    openfst: Option<Measured>,
}

fn measure(folder: &Path, name: &str, task: Task, programs: Programs) -> Row {
    let inputs = task.prepare(folder);
    let run = |command: Vec<&str>| once(folder, &command, 0, programs.time);
    let mut floors = Vec::new();
    let mut ours = Vec::new();
    let mut fomas = Vec::new();
    // The programs take turns, so that a busy moment does not fall on one alone.
    for _ in 0..ROUNDS {
        // Nobody is charged for freeing an earlier result, or credited with it.
        for output in [OUR_OUTPUT, FOMA_OUTPUT] {
            let _ = fs::remove_file(folder.join(output));
        }
        ours.push(run(task.nerode()));
        if programs.foma {
            fomas.push(run(task.foma()));
        }
        let output_size = fs::metadata(folder.join(OUR_OUTPUT)).map_or(0, |file| file.len());
        floors.push(floor(folder, inputs, output_size as usize).expect("temporary files"));
    }
    if programs.foma && task.has_output() {
        let [our_states, foma_states] =
            [OUR_OUTPUT, FOMA_OUTPUT].map(|output| state_count(&folder.join(output)));
        assert_eq!(
            our_states, foma_states,
            "nerode's states and foma's, for: {name}"
        );
    }
    Row {
        floor: median(floors),
        nerode: median(ours),
        foma: programs.foma.then(|| median(fomas)),
        // It is slow enough to run once.
        openfst: programs.openfst.then(|| run(task.openfst())),
    }
}

pub fn table(folder: &Path) {
    let wants_openfst = std::env::args().all(|argument| argument != NO_OPENFST);
    let programs = Programs {
        foma: is_installed("foma"),
        openfst: wants_openfst && is_installed("fstminimize"),
        time: is_installed(TIME),
    };
    let cell = |run: Option<Measured>| run.map_or("not run".to_owned(), |run| run.to_string());
    println!("| Workload | floor | nerode | foma | OpenFst | foma ÷ nerode |");
    println!("|---|---|---|---|---|---|");
    let mut ratios = Vec::new();
    for (name, task) in WORKLOADS {
        let row = measure(folder, name, task, programs);
        let ratio = row.foma.map(|foma| foma.seconds / row.nerode.seconds);
        println!(
            "| {name} | {} | {} | {} | {} | {} |",
            row.floor,
            row.nerode,
            cell(row.foma),
            cell(row.openfst),
            ratio.map_or(String::new(), |ratio| format!("{ratio:.1}"))
        );
        ratios.extend(ratio);
    }
    if let Some(least) = ratios.iter().copied().reduce(f64::min) {
        let mean = ratios
            .iter()
            .product::<f64>()
            .powf(1.0 / ratios.len() as f64);
        println!("| geometric mean | | | | | {mean:.1} |");
        println!("| least | | | | | {least:.1} |");
    }
}
