//! Telling a file's format: by its content first, and by its extension where that leaves a doubt.
//!
//! Each format needs evidence of its own, and `signs/` says what that is. This file has the order
//! in which the evidence counts: first what only a sound file of a format shows, and then what a
//! faulty one still does, so that it gets its own reader's advice.

use std::path::Path;

use super::signs::{Head, Unread, expressions, unread};
use super::{mermaid, table, tikz, yaml};
use crate::base::{Diagnostic, Error, Notes, Result};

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
    /// A programmer's regex alone. A file is taken for one only if it begins with `rx:`.
    Pattern,
    /// A Mermaid state diagram or flowchart.
    Mermaid,
    /// A TikZ picture, alone or in a LaTeX document.
    Tikz,
    /// A transition table: plain text, Markdown, CSV or LaTeX.
    Table,
}

/// What a text shows itself to be.
#[derive(Clone, Copy)]
pub(super) enum Evidence {
    Of(Format),
    Unread(Unread),
}

pub(super) const FORMATS_READ: &str = "the formats are a spec in YAML or JSON, with keys such as \
    `regex:` or `transitions:`; JFLAP, Graphviz, TikZ, Mermaid, a transition table, AT&T, Mata and \
    Doty's; and a grammar, a set-builder or a one-line regex alone, with no title";

pub(super) fn detect(name: &str, text: &str, notes: &mut Notes) -> Result<Format> {
    let head = Head::of(text);
    match evidence(name, &head) {
        Some(Evidence::Of(format)) => return Ok(format),
        Some(Evidence::Unread(unread)) => return Err(unread.refusal()),
        None => {}
    }
    // This is no evidence in a document, where a block such as `{a, b}` may show an alphabet.
    if expressions::is_bare_set(&head) {
        return Ok(Format::Set);
    }
    match by_extension(name) {
        Some(_) if head.may_be_regex() => {
            let message = "this file is read as a regex, whatever its extension says";
            notes.warn(Diagnostic::new(message).help("name it .re or .txt"));
            Ok(Format::Regex)
        }
        Some(format) => Ok(format),
        // A word alone is a regex, so one line needs no other sign.
        None if head.is_one_line() => Ok(Format::Regex),
        None => Err(Error::new("this file is in no known format").help(FORMATS_READ)),
    }
}

/// `name` is empty for a part of a document.
pub(super) fn evidence(name: &str, head: &Head<'_>) -> Option<Evidence> {
    let named = by_extension(name);
    let unread_by_opening = || unread::by_opening(head).map(Evidence::Unread);
    let unread_by_lines = || unread::by_lines(head, &extension(name)).map(Evidence::Unread);
    unread_by_opening()
        .or_else(|| by_sure_sign(head, named).map(Evidence::Of))
        .or_else(|| picture_or_table(head.whole).map(Evidence::Of))
        .or_else(unread_by_lines)
        .or_else(|| by_weak_sign(head, named).map(Evidence::Of))
}

fn by_sure_sign(head: &Head<'_>, named: Option<Format>) -> Option<Format> {
    if head.is_xml() {
        Some(Format::Jff)
    } else if mermaid::is_shown_by(head.whole) {
        // Before Graphviz, since a flowchart may begin with `graph`.
        Some(Format::Mermaid)
    } else if head.begins_with_graph() {
        // Before YAML, since a label in a graph may look like a key.
        Some(Format::Dot)
    } else if head.has_defining_key() || yaml::is_rule_list(head.whole) {
        Some(Format::Yaml)
    } else if head.begins_as_mata() {
        Some(Format::Mata)
    } else if head.is_doty() {
        Some(Format::Doty)
    } else if matches!(named, Some(Format::Regex | Format::Att)) {
        // These two have signs so slight that the extension has a say.
        by_key_or_heading(head).or(named)
    } else if head.is_all_att() {
        Some(Format::Att)
    } else if expressions::is_set_builder(head) && !head.has_spec_key() {
        Some(Format::Set)
    } else if expressions::is_all_rules(head) {
        Some(Format::Grammar)
    } else {
        None
    }
}

/// The formats whose readers know their own signs. The first that is shown counts.
pub(super) fn by_own_reader(text: &str) -> Option<Format> {
    if mermaid::is_shown_by(text) {
        Some(Format::Mermaid)
    } else {
        picture_or_table(text)
    }
}

/// Tables come last, since their signs are the slightest.
fn picture_or_table(text: &str) -> Option<Format> {
    if tikz::is_shown_by(text) {
        Some(Format::Tikz)
    } else if table::is_shown_by(text) {
        Some(Format::Table)
    } else {
        None
    }
}

/// The format of a file that has a title or another fault, if one line gives it away.
fn by_key_or_heading(head: &Head<'_>) -> Option<Format> {
    if head.has_spec_key() {
        Some(Format::Yaml)
    } else if head.has_graph() {
        Some(Format::Dot)
    } else if head.has_mata_heading() {
        Some(Format::Mata)
    } else if head.has_doty_key() {
        Some(Format::Doty)
    } else {
        None
    }
}

/// The same, or if most of its lines do.
fn by_weak_sign(head: &Head<'_>, named: Option<Format>) -> Option<Format> {
    if let Some(format) = by_key_or_heading(head) {
        Some(format)
    } else if head.is_mostly_att() {
        Some(Format::Att)
    } else if head.has_keys_and_values() {
        Some(named.unwrap_or(Format::Yaml))
    } else if expressions::is_mostly_rules(head) {
        Some(Format::Grammar)
    } else {
        None
    }
}

/// In lower case, and empty if there is none.
pub(super) fn extension(name: &str) -> String {
    let extension = Path::new(name).extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

fn by_extension(name: &str) -> Option<Format> {
    match extension(name).as_str() {
        "yaml" | "yml" | "json" | "dfa" | "nfa" => Some(Format::Yaml),
        "jff" | "jflap" | "xml" => Some(Format::Jff),
        "re" | "regex" => Some(Format::Regex),
        "dot" | "gv" => Some(Format::Dot),
        "mmd" | "mermaid" => Some(Format::Mermaid),
        "csv" | "tsv" => Some(Format::Table),
        "tikz" => Some(Format::Tikz),
        "att" => Some(Format::Att),
        "mata" => Some(Format::Mata),
        _ => None,
    }
}
