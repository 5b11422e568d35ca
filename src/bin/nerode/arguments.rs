//! The commands and their flags. The comments here are the text of `--help`, and the tests run its
//! examples.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{ArgAction, Args, ColorChoice, Parser, Subcommand, ValueEnum, value_parser};

use crate::choices::{
    AlgorithmChoice, Expectation, FormatChoice, MethodChoice, PlusChoice, TargetChoice,
};
use crate::pack::PackArguments;

/// The library refuses a greater length too, but clap names the flag.
const MAX_LEN: i64 = 100_000;

const OVERVIEW: &str = "\
A language is a file (YAML, JSON, JFLAP, Graphviz, AT&T, Mata, or a regex
alone), `-` for standard input, re:REGEX as in a textbook, rx:PATTERN as in a
program, or set:{SET-BUILDER}.

Exit codes: 0 yes, 1 no, 2 bad input, 3 undecided.

Examples:
  nerode equiv 're:(a|b)*' 're:(a*b*)*'
  nerode classes 'set:{ a^n b^n }' --alphabet ab";

/// Compare, minimize and grade finite automata, and prove languages regular or not
#[derive(Parser)]
#[command(name = "nerode", version, after_help = OVERVIEW, arg_required_else_help = true, max_term_width = 110)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Args)]
#[command(next_help_heading = "Shared options")]
pub struct Shared {
    /// Print one JSON object in place of text
    #[arg(long, global = true)]
    pub json: bool,
    /// Also write the result as a page with drawings
    #[arg(long, global = true, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Write to FILE what would go to standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Show long lists, words and paths in full
    #[arg(long, global = true)]
    pub all: bool,
    /// The format of the files, if it is not to be told from their content
    #[arg(long, global = true, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<FormatChoice>,
    /// The alphabet of languages that state none: ab, or 'open, close'
    #[arg(
        long,
        global = true,
        value_name = "SYMBOLS",
        allow_hyphen_values = true
    )]
    pub alphabet: Option<String>,
    /// What + means in a regex that does not say
    #[arg(long, global = true, value_name = "MEANING", ignore_case = true)]
    pub plus: Option<PlusChoice>,
    /// Let a pattern (rx:) match anywhere in a word, and not only all of it
    #[arg(long, global = true)]
    pub search: bool,
    /// Read JFLAP labels as JFLAP does: 0,1 is then three symbols in a row
    #[arg(long, global = true)]
    pub jflap_strict: bool,
    /// Give up after building N states, at most 250000000 [default: 5000000, and 100000 for a student's answer]
    #[arg(long, global = true, value_name = "N")]
    pub max_states: Option<usize>,
    /// Refuse larger files; formats other than AT&T and Mata get a sixteenth [default: 256, and 1 for a student's answer]
    #[arg(long, global = true, value_name = "MIB", value_parser = value_parser!(u16).range(1..4096))]
    pub max_file_size: Option<u16>,
    /// When to use colour; alone it means always, and NO_COLOR turns auto off
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Do two languages have the same words? If not, find the shortest on which they differ
    #[command(after_help = "Example:\n  nerode equiv 're:(ab)*a' 're:a(ba)*'")]
    Equiv {
        #[command(flatten)]
        operands: Pair,
        /// How to decide [default: canonical, and past 10,000 states on-the-fly]
        #[arg(long)]
        method: Option<MethodChoice>,
    },
    /// Is every word of A in B? If not, find the shortest that is not
    #[command(after_help = "Example:\n  nerode subset 're:(ab)*' 're:~(.*aa.*)'")]
    Subset {
        #[command(flatten)]
        operands: Pair,
    },
    /// Give the canonical minimal DFA, and if asked, the steps to it
    #[command(after_help = "Example:\n  nerode minimize 're:(a|b)*ab' --algorithm table --explain")]
    Minimize(MinimizeArguments),
    /// Show the Myhill-Nerode classes, and whether the language is regular
    #[command(
        after_help = "Examples:\n  nerode classes 'set:{ w | w = w^R }' --alphabet 01\n  nerode classes 'set:{ a^n b^n }' --alphabet ab --family 'a^n' --suffix 'b^i'"
    )]
    Classes(ClassesArguments),
    /// Find the shortest suffix that puts exactly one of two words in the language
    #[command(after_help = "Example:\n  nerode distinguish 're:(0|1)*001' 00100 101")]
    Distinguish {
        /// A file, -, re:REGEX, rx:PATTERN or set:{SET-BUILDER}
        language: String,
        /// A word; ε or '' is the empty one
        x: String,
        /// Another word
        y: String,
    },
    /// Say whether each word is accepted
    #[command(after_help = "Example:\n  nerode run 're:(a|b)*ab' aab bab --trace")]
    Run(RunArguments),
    /// Write a language in another format, after operations that apply in the order given
    #[command(after_help = "Example:\n  nerode convert 're:a*b' --reverse --complement --to regex")]
    Convert(ConvertArguments),
    /// Grade one submission, or a whole class
    #[command(
        after_help = "Example, from a checkout of nerode:\n  nerode grade specs/homework/assignment.yaml specs/homework/submissions/s01"
    )]
    Grade(GradeArguments),
    /// Start an assignment from a commented example, in assignment.yaml or the file of -o
    #[command(after_help = "It never replaces a file.\n\nExample:\n  nerode init -o week1.yaml")]
    Init,
    /// Print the blank answers.yaml for students, with each question and no reference
    #[command(
        after_help = "Example, from a checkout of nerode:\n  nerode template specs/homework/assignment.yaml"
    )]
    Template {
        /// The assignment's YAML file
        assignment: PathBuf,
    },
    /// Print model answers that get full marks, and say which problems have none
    #[command(
        after_help = "Example, from a checkout of nerode:\n  nerode solve specs/homework/assignment.yaml"
    )]
    Solve {
        /// The assignment's YAML file
        assignment: PathBuf,
    },
    /// Write a zip that grades the assignment on Gradescope, GitHub, GitLab or PrairieLearn
    #[command(
        after_help = "Example, from a checkout of nerode:\n  nerode pack specs/homework/assignment.yaml --for gradescope -o autograder.zip"
    )]
    Pack(PackArguments),
    /// Print a script that completes nerode's commands in a shell
    #[command(after_help = "Example:\n  nerode completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Gives a bare `--color` its value, so that it does not take the operand after it for one.
pub fn with_colour_spelled_out(mut typed: Vec<OsString>) -> Vec<OsString> {
    let is_colour_choice =
        |argument: &OsString| ColorChoice::from_str(&argument.to_string_lossy(), false).is_ok();
    for at in 0..typed.len() {
        if typed[at] == "--" {
            break;
        }
        if typed[at] == "--color" && !typed.get(at + 1).is_some_and(is_colour_choice) {
            typed[at] = "--color=always".into();
        }
    }
    typed
}

impl Command {
    /// The operands, which may be files.
    pub fn inputs(&self) -> Vec<&Path> {
        match self {
            Self::Equiv { operands, .. } | Self::Subset { operands } => {
                vec![operands.a.as_ref(), operands.b.as_ref()]
            }
            Self::Minimize(MinimizeArguments { language, .. })
            | Self::Convert(ConvertArguments { language, .. })
            | Self::Run(RunArguments { language, .. })
            | Self::Distinguish { language, .. } => vec![language.as_ref()],
            Self::Classes(classes) => classes.language.iter().map(AsRef::as_ref).collect(),
            Self::Grade(grade) => {
                let mut inputs: Vec<&Path> = vec![&grade.assignment, &grade.path];
                inputs.extend(grade.moodle_worksheet.as_deref());
                inputs
            }
            Self::Template { assignment } | Self::Solve { assignment } => vec![assignment],
            Self::Pack(pack) => vec![&pack.assignment],
            Self::Init | Self::Completions { .. } => Vec::new(),
        }
    }

    /// The files that it writes beside what it prints, each with its flag.
    pub fn side_outputs<'a>(&'a self, shared: &'a Shared) -> Vec<(&'static str, &'a Path)> {
        let mut flags = match self {
            Self::Minimize(minimize) => vec![("--symbols", &minimize.writing.symbols)],
            Self::Convert(convert) => vec![("--symbols", &convert.writing.symbols)],
            Self::Classes(classes) => vec![("--certificate", &classes.certificate)],
            Self::Grade(grade) => grade.outputs(),
            _ => Vec::new(),
        };
        flags.push(("--html", &shared.html));
        flags
            .into_iter()
            .filter_map(|(flag, path)| Some((flag, path.as_deref()?)))
            .collect()
    }

    /// The files that it writes and that must not replace an input.
    pub fn reports<'a>(&'a self, shared: &'a Shared) -> Vec<&'a Path> {
        let side_outputs = self.side_outputs(shared);
        let mut paths: Vec<&Path> = side_outputs.into_iter().map(|(_, path)| path).collect();
        // A new form of the operand may replace the old one.
        if shared.json || !self.prints_its_operand() {
            paths.extend(shared.output.as_deref());
        }
        paths
    }

    /// Whether it prints an automaton in some format, and not text for people.
    pub fn prints_an_automaton(&self) -> bool {
        match self {
            Self::Minimize(minimize) => !minimize.explain,
            Self::Convert(_) => true,
            _ => false,
        }
    }

    /// Whether all that it prints is an automaton, in a format that can be read back.
    fn prints_its_operand(&self) -> bool {
        let writing = match self {
            Self::Minimize(minimize) if !minimize.explain => &minimize.writing,
            Self::Convert(convert) => &convert.writing,
            _ => return false,
        };
        !matches!(writing.to, Some(TargetChoice::Svg | TargetChoice::Tikz))
    }

    /// Where its JSON has the verdict `undecided`, the keys that are null beside it when a limit
    /// is reached.
    pub fn undecided_keys(&self) -> &'static [&'static str] {
        match self {
            Self::Equiv { .. } => &[
                "witness",
                "searched_below",
                "minimal_states",
                "diagnosis",
                "hint",
            ],
            Self::Subset { .. } => &["witness", "searched_below"],
            Self::Distinguish { .. } => &["suffix", "searched_below"],
            _ => &[],
        }
    }
}

#[derive(Args)]
pub struct Pair {
    /// A file, -, re:REGEX, rx:PATTERN or set:{SET-BUILDER}
    pub a: String,
    /// Another
    pub b: String,
}

#[derive(Args)]
pub struct Writing {
    /// The format to write [default: by the extension of -o, else yaml]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<TargetChoice>,
    /// Save the table of symbols and their numbers in AT&T text
    #[arg(long, value_name = "FILE")]
    pub symbols: Option<PathBuf>,
}

#[derive(Args)]
pub struct MinimizeArguments {
    /// A file, -, re:REGEX, rx:PATTERN or set:{SET-BUILDER}
    pub language: String,
    /// Use this algorithm alone; all give the same result [default: the fastest, and hopcroft to explain]
    #[arg(long, ignore_case = true)]
    pub algorithm: Option<AlgorithmChoice>,
    /// Show the algorithm's steps
    #[arg(long)]
    pub explain: bool,
    /// Leave out the dead state
    #[arg(long)]
    pub trim: bool,
    /// Keep unreachable states in the steps, as some books do
    #[arg(long)]
    pub keep_unreachable: bool,
    #[command(flatten)]
    pub writing: Writing,
}

#[derive(Args)]
pub struct ClassesArguments {
    /// A file, -, re:REGEX or set:{SET-BUILDER}
    #[arg(required_unless_present = "oracle")]
    pub language: Option<String>,
    /// List the classes of the words up to this length
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = value_parser!(u32).range(..=MAX_LEN))]
    pub max_len: u32,
    /// Exit 0 if this is proved, 1 if the opposite is, and 3 if neither
    #[arg(long)]
    pub expect: Option<Expectation>,
    /// Judge your own fooling set, such as 'a^n'
    #[arg(long, value_name = "PATTERN")]
    pub family: Option<String>,
    /// The suffix that you claim separates its members, such as 'b^i'
    #[arg(long, value_name = "PATTERN", requires = "family")]
    pub suffix: Option<String>,
    /// Judge your own argument by the pumping lemma, with a word such as 'a^p b^p'
    #[arg(long, value_name = "PATTERN", requires = "pump")]
    pub pump_word: Option<String>,
    /// The k that takes xy^kz out of the language, such as 2, '0, 2' or '1 + p!/|y|'
    #[arg(long, value_name = "K", requires = "pump_word")]
    pub pump: Option<String>,
    /// A program in place of the language: it reads a word a line, and answers 1 or 0 a line
    #[arg(long, value_name = "COMMAND", conflicts_with = "language")]
    pub oracle: Option<String>,
    /// How long to wait for one of the oracle's answers
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = value_parser!(u32).range(1..))]
    pub oracle_timeout: u32,
    /// Write the proof's arithmetic as SMT-LIB, for z3 or cvc5 to answer `unsat`
    #[arg(long, value_name = "FILE")]
    pub certificate: Option<PathBuf>,
}

#[derive(Args)]
pub struct RunArguments {
    /// A file, -, re:REGEX, rx:PATTERN or set:{SET-BUILDER}
    pub language: String,
    /// Words; ε or '' is the empty one
    #[arg(required = true, value_name = "WORD")]
    pub words: Vec<String>,
    /// Show the states passed
    #[arg(long)]
    pub trace: bool,
}

#[derive(Args)]
pub struct ConvertArguments {
    /// A file, -, re:REGEX, rx:PATTERN or set:{SET-BUILDER}
    pub language: String,
    /// Apply the subset construction
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "true")]
    pub determinize: Vec<bool>,
    /// Turn every word around
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "true")]
    pub reverse: Vec<bool>,
    /// Take all other words over the alphabet
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "true")]
    pub complement: Vec<bool>,
    /// Take what may follow WORD
    #[arg(long, value_name = "WORD")]
    pub quotient: Vec<String>,
    #[command(flatten)]
    pub writing: Writing,
}

const REPORTS: &str = "Reports";
const GRADEBOOKS: &str = "Gradebooks, with --batch";
const AUTOGRADERS: &str = "Autograders and CI";

#[derive(Args)]
pub struct GradeArguments {
    /// The assignment's YAML file
    pub assignment: PathBuf,
    /// A student's folder, zip or file; with --batch, a class's folder or zip
    pub path: PathBuf,
    /// Grade a class: a folder for each student, or a course platform's download
    #[arg(long)]
    pub batch: bool,
    /// Leave out the hints that say why an answer is wrong
    #[arg(long)]
    pub no_hints: bool,
    /// Write a row for each student, for a spreadsheet
    #[arg(long, value_name = "FILE", help_heading = REPORTS)]
    pub csv: Option<PathBuf>,
    /// Write the report as Markdown
    #[arg(long, value_name = "FILE", help_heading = REPORTS)]
    pub markdown: Option<PathBuf>,
    /// Write a page for each student, named so that Canvas and Moodle take them as feedback files
    #[arg(long, value_name = "DIR", help_heading = REPORTS)]
    pub feedback: Option<PathBuf>,
    /// Write grades for Canvas's gradebook to import
    #[arg(long, value_name = "FILE", help_heading = GRADEBOOKS)]
    pub canvas: Option<PathBuf>,
    /// Write grades and comments as a grading worksheet for Moodle
    #[arg(long, value_name = "FILE", help_heading = GRADEBOOKS)]
    pub moodle: Option<PathBuf>,
    /// The worksheet that you downloaded, in any language; --moodle then writes it filled in
    #[arg(long, value_name = "FILE", requires = "moodle", help_heading = GRADEBOOKS)]
    pub moodle_worksheet: Option<PathBuf>,
    /// Annotate files and write the step summary in GitHub Actions
    #[arg(long, help_heading = AUTOGRADERS)]
    pub github: bool,
    /// Write JUnit XML, for GitLab and others
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS)]
    pub junit: Option<PathBuf>,
    /// Write Gradescope's results.json
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS)]
    pub gradescope: Option<PathBuf>,
    /// Write PrairieLearn's results.json, for one student
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS)]
    pub prairielearn: Option<PathBuf>,
    /// Write Classroom 50's result.json, for one student
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS)]
    pub classroom50: Option<PathBuf>,
}

impl GradeArguments {
    /// Its own flags that name an output.
    pub fn outputs(&self) -> Vec<(&'static str, &Option<PathBuf>)> {
        vec![
            ("--junit", &self.junit),
            ("--gradescope", &self.gradescope),
            ("--csv", &self.csv),
            ("--markdown", &self.markdown),
            ("--canvas", &self.canvas),
            ("--moodle", &self.moodle),
            ("--feedback", &self.feedback),
            ("--prairielearn", &self.prairielearn),
            ("--classroom50", &self.classroom50),
        ]
    }
}
