//! Telling a file's format: by its content first, and by its extension where that leaves a doubt.
//!
//! A *sign* is what a line of one format has and the lines of the others seldom do. Signs are
//! looked for on each of the first lines, so that a file with a title gets its own reader's advice.

use std::path::Path;

use super::{doty, table, yaml};
use crate::base::{Diagnostic, Notes};

/// A format that a language can be read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A spec, also with the keys of automata-lib and of Doty's simulator.
    Yaml,
    /// A spec as JSON, or a file of automatonsimulator.com.
    Json,
    /// JFLAP 4 to 8.
    Jff,
    /// A regex alone.
    Regex,
    /// A set-builder alone.
    Set,
    /// A grammar's rules alone.
    Grammar,
    /// Graphviz.
    Dot,
    /// AT&T text, as OpenFst and foma write it.
    Att,
    /// Mata's explicit format.
    Mata,
    /// Doty's older text format.
    Doty,
    /// A programmer's regex alone. No file is taken for one by its content.
    Pattern,
    /// A transition table: plain text, Markdown, CSV or LaTeX.
    Table,
}

/// How many bytes of a file are looked at, how many lines of those, and how many bytes of a line.
const HEAD_BYTES: usize = 1 << 16;
const HEAD_LINES: usize = 200;
const LINE_BYTES: usize = 200;

pub(super) fn detect(name: &str, text: &str, notes: &mut Notes) -> Format {
    let head = FileHead::of(text);
    if let Some(format) = by_sure_sign(&head) {
        return format;
    }
    if table::is_shown_by(text) {
        return Format::Table;
    }
    let extension = by_extension(name);
    if let Some(format) = by_weak_sign(&head, extension) {
        return format;
    }
    if let Some(format) = extension {
        if !head.may_be_regex() {
            return format;
        }
        let warning = Diagnostic::new("this file is read as a regex, whatever its extension says");
        notes.warn(warning.help("name it .re or .txt"));
    }
    Format::Regex
}

/// The format whose sign overrules any extension.
fn by_sure_sign(head: &FileHead<'_>) -> Option<Format> {
    if head.is_xml() {
        Some(Format::Jff)
    } else if head.begins_with_graph() {
        // Before YAML, since a label in a graph may look like a key.
        Some(Format::Dot)
    } else if head.has_line(has_spec_key) {
        Some(Format::Yaml)
    } else if head.has_line(opens_graph) && head.text.contains('{') {
        Some(Format::Dot)
    } else if !head.is_one_line() && head.has_line(is_mata_heading) {
        Some(Format::Mata)
    } else if head.has_line(has_doty_key) {
        Some(Format::Doty)
    } else {
        None
    }
}

/// The format by signs that a regex may have too, so that the extension has a say.
fn by_weak_sign(head: &FileHead<'_>, extension: Option<Format>) -> Option<Format> {
    if matches!(extension, Some(Format::Regex | Format::Att)) {
        extension
    } else if !head.is_one_line() && head.has_line(is_att_move) {
        Some(Format::Att)
    } else if head.is_set_builder() {
        Some(Format::Set)
    } else if head.has_keys_and_values() {
        Some(extension.unwrap_or(Format::Yaml))
    } else if head.has_line(|line| line.contains("->") || line.contains('→')) {
        Some(Format::Grammar)
    } else {
        None
    }
}

fn by_extension(name: &str) -> Option<Format> {
    let extension = Path::new(name).extension()?.to_str()?;
    match extension.to_lowercase().as_str() {
        "yaml" | "yml" | "json" | "dfa" | "nfa" => Some(Format::Yaml),
        "jff" | "jflap" | "xml" => Some(Format::Jff),
        "re" | "regex" => Some(Format::Regex),
        "dot" | "gv" => Some(Format::Dot),
        "att" => Some(Format::Att),
        "mata" => Some(Format::Mata),
        _ => None,
    }
}

/// The part of a file that is looked at.
struct FileHead<'a> {
    text: &'a str,
    /// The lines that are not blank, trimmed.
    lines: Vec<&'a str>,
}

impl<'a> FileHead<'a> {
    fn of(file: &'a str) -> Self {
        let file = file.trim_start();
        let text = &file[..file.floor_char_boundary(HEAD_BYTES)];
        let lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .take(HEAD_LINES)
            .collect();
        Self { text, lines }
    }

    /// Whether some line has a sign. `has_sign` is given the start of each, in lower case.
    fn has_line(&self, has_sign: fn(&str) -> bool) -> bool {
        self.lines.iter().any(|line| {
            let start = &line[..line.floor_char_boundary(LINE_BYTES)];
            has_sign(&start.to_lowercase())
        })
    }

    fn is_one_line(&self) -> bool {
        self.lines.len() == 1
    }

    fn is_xml(&self) -> bool {
        self.has_line(opens_xml) || (self.text.starts_with('<') && self.text.contains("<structure"))
    }

    fn begins_with_graph(&self) -> bool {
        let Some(first) = self.lines.first() else {
            return false;
        };
        opens_graph(&first.to_lowercase()) && self.text.contains('{')
    }

    /// JSON begins with a brace too, but has keys in quotes.
    fn is_set_builder(&self) -> bool {
        let has_quoted_key = self.text.contains("\":") || self.text.contains("':");
        self.text.starts_with('{') && !has_quoted_key && self.text.contains(['|', '^'])
    }

    fn has_keys_and_values(&self) -> bool {
        let is_like_json = self.text.starts_with(['{', '"']) && self.text.contains(':');
        is_like_json || self.has_line(|line| line.contains(": "))
    }

    /// One line that does not begin as a comment, a tag, a section or a YAML document does.
    fn may_be_regex(&self) -> bool {
        let is_markup = self.text.starts_with(['#', '<', '@']) || self.text.starts_with("--");
        self.is_one_line() && !is_markup
    }
}

/// Web pages and SVG count too: the reader of JFLAP's XML says what they are.
fn opens_xml(line: &str) -> bool {
    ["<?xml", "<structure", "<!doctype", "<html", "<svg"]
        .iter()
        .any(|start| line.starts_with(start))
}

/// `graph` or `digraph`, perhaps after `strict`, as a word of its own and not as a key.
fn opens_graph(line: &str) -> bool {
    let keyword = line.trim_start_matches("strict").trim_start();
    let Some(rest) = keyword.trim_start_matches("di").strip_prefix("graph") else {
        return false;
    };
    !rest.starts_with(|c: char| c.is_alphanumeric() || c == ':')
}

fn has_spec_key(line: &str) -> bool {
    line.split_once(':')
        .is_some_and(|(key, _)| yaml::is_key(key) || yaml::is_family_key(key))
}

fn has_doty_key(line: &str) -> bool {
    line.split_once('=')
        .is_some_and(|(key, _)| doty::is_key(key))
}

fn is_mata_heading(line: &str) -> bool {
    line.starts_with('@') || line.starts_with("%initial")
}

/// The numbers of two states, and then a label.
fn is_att_move(line: &str) -> bool {
    let is_number = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let fields: Vec<&str> = line.split_whitespace().collect();
    matches!(fields[..], [source, target, _, ..] if is_number(source) && is_number(target))
}
