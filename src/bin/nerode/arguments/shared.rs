//! The flags that several commands share. `listing.rs` says which command shows which.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, ValueEnum, value_parser};

use super::choices::{FormatChoice, PlusChoice};

const READING: &str = "Reading";
const LIMITS: &str = "Limits";

// A comment's first paragraph is all that `-h` shows, in one line of an 80-column screen.
#[derive(Args)]
pub struct Shared {
    /// The alphabet, where none is stated: ab, or 'x, y'
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// Print one JSON object in place of text
    #[arg(long)]
    pub json: bool,
    /// Also write the result as a page with drawings
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Write to FILE in place of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Show long lists, words and paths in full
    #[arg(long, hide_short_help = true)]
    pub all: bool,
    /// When to use colour; alone it means always, and NO_COLOR turns auto off
    #[arg(
        long,
        value_name = "WHEN",
        default_value = "auto",
        hide_short_help = true
    )]
    pub color: ColorChoice,
    /// The format of the files, if it is not to be told from their content
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(help_heading = READING, hide_short_help = true)]
    pub from: Option<FormatChoice>,
    /// What + means in a regex that does not say
    #[arg(long, value_name = "MEANING", ignore_case = true)]
    #[arg(help_heading = READING, hide_short_help = true)]
    pub plus: Option<PlusChoice>,
    /// Let a pattern (rx:) match anywhere in a word, and not only all of it
    #[arg(long, help_heading = READING, hide_short_help = true)]
    pub search: bool,
    /// Read JFLAP labels as JFLAP does: 0,1 is then three symbols in a row
    #[arg(long, help_heading = READING, hide_short_help = true)]
    pub jflap_strict: bool,
    /// Give up after building N states, at most 250000000
    ///
    /// [default: 5000000, and 100000 for a student's answer]
    #[arg(long, value_name = "N", help_heading = LIMITS, hide_short_help = true)]
    pub max_states: Option<usize>,
    /// Refuse larger files; formats other than AT&T and Mata get a sixteenth
    ///
    /// [default: 256, and 1 for a student's answer]
    #[arg(long, value_name = "MIB", value_parser = value_parser!(u16).range(1..4096))]
    #[arg(help_heading = LIMITS, hide_short_help = true)]
    pub max_file_size: Option<u16>,
}

/// Gives a bare `--color` its value, so that it does not take the operand after it for one.
pub(super) fn with_colour_spelled_out(mut typed: Vec<OsString>) -> Vec<OsString> {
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
