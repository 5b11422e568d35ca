//! The commands and their flags. The comments here are the text of the help, and the tests run its
//! examples.
//!
//! `-h` fits a screen of 80 columns and 24 lines. It shows each comment's first paragraph, and
//! leaves the rarer flags to `--help`.

pub mod choices;
mod effects;
mod listing;
mod shared;
mod tips;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, ArgMatches, Args, FromArgMatches, Parser, Subcommand, value_parser};

use crate::pack::PackArguments;
use choices::{AlgorithmChoice, Expectation, MethodChoice, TargetChoice};
pub use listing::for_completing;
pub use shared::Shared;

/// The library refuses a greater length too, but clap names the flag.
const MAX_LEN: i64 = 100_000;

/// It has no list of options, since each command lists its own.
const LAYOUT: &str = "\
{about}

{usage-heading} nerode <COMMAND> [OPTIONS]

{subcommands}{after-help}";

const FIRST_STEPS: &str = "\
A language is a file, re:REGEX (textbook), rx:REGEX (program) or set:{…}:
  nerode equiv 're:(a|b)*' 're:(a*b*)*'
  nerode classes 'set:{ a^n b^n }' --alphabet ab
`nerode COMMAND -h` shows its flags. Exit: 0 yes, 1 no, 2 error, 3 undecided.";

const OVERVIEW: &str = "\
Give a language in one of these ways:
  FILE       an automaton (JFLAP, YAML, TikZ, a table, Graphviz and others), a
             regex, a grammar or a set-builder; - is standard input
  re:REGEX   a regex as in a textbook, such as 're:(a|b)*ab'
  rx:REGEX   a regex as in a program, such as 'rx:\\d{4}-\\d\\d'
  set:{…}    a set-builder, such as 'set:{ a^n b^n | n >= 0 }'

Examples:
  nerode equiv 're:(a|b)*' 're:(a*b*)*'
  nerode classes 'set:{ a^n b^n }' --alphabet ab

`nerode COMMAND -h` shows a command's main flags, and --help shows them all.
`nerode --version` shows the version.

Exit codes: 0 yes, 1 no, 2 bad input, 3 undecided.";

/// Compare, minimize and grade finite automata, and prove languages regular or not
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    arg_required_else_help = true,
    max_term_width = 100
)]
#[command(help_template = LAYOUT, after_help = FIRST_STEPS, after_long_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub shared: Shared,
}

/// The arguments, and clap's record of where each was typed.
pub fn parse(typed: &[OsString]) -> Result<(Arguments, ArgMatches), clap::Error> {
    let typed = shared::with_colour_spelled_out(typed.to_vec());
    let matches = listing::for_parsing()
        .try_get_matches_from(typed)
        .map_err(tips::with_tip)?;
    Ok((Arguments::from_arg_matches(&matches)?, matches))
}

#[derive(Subcommand)]
pub enum Command {
    /// Are two languages equal? If not, find a word that shows it
    ///
    /// The word is the shortest on which they differ. A hint then says what may be wrong with A,
    /// taking B to be right.
    #[command(after_help = "\
Examples:
  nerode equiv 're:(ab)*a' 're:a(ba)*'
  nerode equiv 'rx:[0-9]+' 'rx:[0-9][0-9]*'")]
    Equiv {
        #[command(flatten)]
        operands: Pair,
        /// How to decide [default: canonical, and past 10,000 states on-the-fly]
        #[arg(long, hide_short_help = true)]
        method: Option<MethodChoice>,
    },
    /// Is every word of A in B? If not, find the shortest that is not
    #[command(after_help = "Example:\n  nerode subset 're:(ab)*' 're:~(.*aa.*)'")]
    Subset {
        #[command(flatten)]
        operands: Pair,
    },
    /// Give the minimal DFA, and if asked, the steps to it
    ///
    /// It is canonical: one language over one alphabet always gives the same text.
    #[command(after_help = "Example:\n  nerode minimize 're:(a|b)*ab' --algorithm table --explain")]
    Minimize(MinimizeArguments),
    /// Prove a language regular or not; show its Myhill-Nerode classes
    #[command(after_help = "\
Examples:
  nerode classes 'set:{ w | w = w^R }' --alphabet 01
  nerode classes 'set:{ a^n b^n }' --alphabet ab --family 'a^n' --suffix 'b^i'")]
    Classes(ClassesArguments),
    /// Find the shortest suffix that tells two words apart
    ///
    /// That is a word z with exactly one of Xz and Yz in the language. To tell states apart, use
    /// `minimize --algorithm table --explain`.
    #[command(after_help = "Example:\n  nerode distinguish 're:(0|1)*001' 00100 101")]
    Distinguish {
        /// A file, re:REGEX, rx:REGEX or set:{…}
        language: String,
        /// A word; ε or '' is the empty one
        #[arg(allow_negative_numbers = true)]
        x: String,
        /// Another word
        #[arg(allow_negative_numbers = true)]
        y: String,
    },
    /// Say whether each word is accepted
    #[command(after_help = "Example:\n  nerode run 're:(a|b)*ab' aab bab --trace")]
    Run(RunArguments),
    /// Write a language in another format, or transform it
    ///
    /// The operations apply in the order in which they are given.
    #[command(after_help = "Example:\n  nerode convert 're:a*b' --reverse --complement --to regex")]
    Convert(ConvertArguments),
    /// Start an assignment from a commented example
    #[command(after_help = "It never replaces a file.\n\nExample:\n  nerode init -o week1.yaml")]
    Init,
    /// Print an assignment's blank answers.yaml, for students
    ///
    /// It has each question, and no reference.
    #[command(after_help = "\
Example, from a checkout of nerode:
  nerode template specs/homework/assignment.yaml")]
    Template {
        /// The assignment's YAML file
        assignment: PathBuf,
    },
    /// Print an assignment's model answers
    ///
    /// They get full marks. A warning names the problems that have none.
    #[command(after_help = "\
Example, from a checkout of nerode:
  nerode solve specs/homework/assignment.yaml")]
    Solve {
        /// The assignment's YAML file
        assignment: PathBuf,
    },
    /// Grade one submission, or a whole class
    #[command(after_help = "\
Example, from a checkout of nerode:
  nerode grade specs/homework/assignment.yaml specs/homework/submissions/s01")]
    Grade(GradeArguments),
    /// Make an autograder for Gradescope, GitHub, GitLab, PrairieLearn
    #[command(after_help = "\
Example, from a checkout of nerode:
  nerode pack specs/homework/assignment.yaml --for gradescope -o autograder.zip")]
    Pack(PackArguments),
    /// Print a script that completes nerode's commands in a shell
    #[command(after_help = "Example:\n  nerode completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Pair {
    /// A file, re:REGEX, rx:REGEX or set:{…}; put your own answer first
    pub a: String,
    /// Another language, given in any of those ways
    pub b: String,
}

#[derive(Args)]
pub struct Writing {
    /// The format [default: by -o's extension, or yaml]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<TargetChoice>,
    /// Save the table of symbols and their numbers in AT&T text
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub symbols: Option<PathBuf>,
}

#[derive(Args)]
pub struct MinimizeArguments {
    /// A file, re:REGEX, rx:REGEX or set:{…}
    pub language: String,
    /// Show the algorithm's steps
    #[arg(long)]
    pub explain: bool,
    /// Use this algorithm alone
    ///
    /// All give the same result. [default: the fastest, and hopcroft to explain]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub algorithm: Option<AlgorithmChoice>,
    /// Leave out the dead state
    #[arg(long)]
    pub trim: bool,
    /// Keep unreachable states in the steps, as some books do
    #[arg(long, hide_short_help = true)]
    pub keep_unreachable: bool,
    #[command(flatten)]
    pub writing: Writing,
}

#[derive(Args)]
pub struct ClassesArguments {
    /// A file, re:REGEX or set:{…}
    #[arg(required_unless_present = "oracle")]
    pub language: Option<String>,
    /// List classes up to this length
    #[arg(long, value_name = "N", default_value_t = 8)]
    #[arg(value_parser = value_parser!(u32).range(..=MAX_LEN))]
    pub max_len: u32,
    /// Exit 0 if this is proved, 1 if the opposite is, and 3 if neither
    #[arg(long, hide_short_help = true)]
    pub expect: Option<Expectation>,
    /// Judge your own fooling set, such as 'a^n'
    #[arg(long, value_name = "PATTERN")]
    pub family: Option<String>,
    /// The suffix that separates its members: 'b^i'
    #[arg(long, value_name = "PATTERN", requires = "family")]
    pub suffix: Option<String>,
    /// Judge a pumping argument with this word: 'a^p b^p'
    #[arg(long, value_name = "PATTERN", requires = "pump")]
    pub pump_word: Option<String>,
    /// The k that takes xy^kz out of the language: 2
    ///
    /// It may be a list such as '0, 2', or an expression such as '1 + p!/|y|'.
    #[arg(long, value_name = "K", requires = "pump_word")]
    pub pump: Option<String>,
    /// A program in place of the language: it reads a word a line, and answers 1 or 0 a line
    #[arg(
        long,
        value_name = "COMMAND",
        conflicts_with = "language",
        hide_short_help = true
    )]
    pub oracle: Option<String>,
    /// How long to wait for one of the oracle's answers
    #[arg(
        long,
        value_name = "SECONDS",
        default_value_t = 10,
        hide_short_help = true
    )]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    pub oracle_timeout: u32,
    /// Write the proof's arithmetic as SMT-LIB, for z3 or cvc5 to answer `unsat`
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub certificate: Option<PathBuf>,
}

#[derive(Args)]
pub struct RunArguments {
    /// A file, re:REGEX, rx:REGEX or set:{…}
    pub language: String,
    /// Words; ε or '' is the empty one
    #[arg(required = true, value_name = "WORD", allow_negative_numbers = true)]
    pub words: Vec<String>,
    /// Show the states passed
    #[arg(long)]
    pub trace: bool,
}

#[derive(Args)]
pub struct ConvertArguments {
    /// A file, re:REGEX, rx:REGEX or set:{…}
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

const GRADEBOOKS: &str = "Gradebooks, with --batch";
const AUTOGRADERS: &str = "Autograders and CI";

#[derive(Args)]
pub struct GradeArguments {
    /// The assignment's YAML file
    pub assignment: PathBuf,
    /// A student's folder, zip or file; with --batch, a class's
    pub path: PathBuf,
    /// Grade a class: folders, or a platform's download
    #[arg(long)]
    pub batch: bool,
    /// Leave out the hints that say why an answer is wrong
    #[arg(long, hide_short_help = true)]
    pub no_hints: bool,
    /// Write a row for each student, for a spreadsheet
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
    /// Write the report as Markdown
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub markdown: Option<PathBuf>,
    /// Write a page for each student
    ///
    /// They are named so that Canvas and Moodle take them as feedback files.
    #[arg(long, value_name = "DIR")]
    pub feedback: Option<PathBuf>,
    /// Write grades for Canvas's gradebook to import
    #[arg(long, value_name = "FILE", help_heading = GRADEBOOKS)]
    pub canvas: Option<PathBuf>,
    /// Write grades and comments as a worksheet for Moodle
    #[arg(long, value_name = "FILE", help_heading = GRADEBOOKS)]
    pub moodle: Option<PathBuf>,
    /// The worksheet that you downloaded, in any language; --moodle then writes it filled in
    #[arg(long, value_name = "FILE", requires = "moodle")]
    #[arg(help_heading = GRADEBOOKS, hide_short_help = true)]
    pub moodle_worksheet: Option<PathBuf>,
    /// Annotate files and write the step summary in GitHub Actions
    #[arg(long, help_heading = AUTOGRADERS, hide_short_help = true)]
    pub github: bool,
    /// Write JUnit XML, for GitLab and others
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS, hide_short_help = true)]
    pub junit: Option<PathBuf>,
    /// Write Gradescope's results.json
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS, hide_short_help = true)]
    pub gradescope: Option<PathBuf>,
    /// Write PrairieLearn's results.json, for one student
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS, hide_short_help = true)]
    pub prairielearn: Option<PathBuf>,
    /// Write Classroom 50's result.json, for one student
    #[arg(long, value_name = "FILE", help_heading = AUTOGRADERS, hide_short_help = true)]
    pub classroom50: Option<PathBuf>,
}
