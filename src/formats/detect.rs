//! Telling a file's format: by its content first, and by its extension where that leaves a doubt.

use std::path::Path;

use super::{doty, yaml};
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
}

fn by_extension(name: &str) -> Option<Format> {
    Some(
        match Path::new(name)
            .extension()?
            .to_str()?
            .to_lowercase()
            .as_str()
        {
            "yaml" | "yml" | "json" | "dfa" | "nfa" => Format::Yaml,
            "jff" | "jflap" | "xml" => Format::Jff,
            "re" | "regex" => Format::Regex,
            "dot" | "gv" => Format::Dot,
            "att" => Format::Att,
            "mata" => Format::Mata,
            _ => return None,
        },
    )
}

/// A sign is looked for on each of the first lines, so that a file with a title gets its own reader's advice.
pub(super) fn detect(name: &str, text: &str, notes: &mut Notes) -> Format {
    let text = text.trim_start();
    let head = &text[..text.floor_char_boundary(1 << 16)];
    let lines: Vec<&str> = head
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(200)
        .collect();
    let any = |sign: &dyn Fn(&str) -> bool| {
        lines
            .iter()
            .any(|line| sign(&line[..line.floor_char_boundary(200)].to_lowercase()))
    };
    let (extension, is_one_line) = (by_extension(name), lines.len() == 1);
    let is_move = |line: &str| {
        let fields: Vec<&str> = line.split_whitespace().collect();
        fields.len() >= 3
            && fields[..2]
                .iter()
                .all(|field| field.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let is_graph = |line: &str| {
        let rest = line
            .trim_start_matches("strict")
            .trim_start()
            .trim_start_matches("di")
            .strip_prefix("graph");
        rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == ':'))
            && head.contains('{')
    };

    if any(&|line| {
        ["<?xml", "<structure", "<!doctype", "<html", "<svg"]
            .iter()
            .any(|start| line.starts_with(start))
    }) || head.starts_with('<') && head.contains("<structure")
    {
        Format::Jff
    } else if lines
        .first()
        .is_some_and(|line| is_graph(&line.to_lowercase()))
    {
        Format::Dot
    } else if any(&|line| {
        line.split_once(':')
            .is_some_and(|(key, _)| yaml::is_key(key))
    }) {
        Format::Yaml
    } else if any(&is_graph) {
        Format::Dot
    } else if !is_one_line && any(&|line| line.starts_with('@') || line.starts_with("%initial")) {
        Format::Mata
    } else if any(&|line| {
        line.split_once('=')
            .is_some_and(|(key, _)| doty::is_key(key))
    }) {
        Format::Doty
    } else if extension == Some(Format::Regex) {
        Format::Regex
    } else if extension == Some(Format::Att) || !is_one_line && any(&is_move) {
        Format::Att
    } else if head.starts_with('{')
        && !head.contains("\":")
        && !head.contains("':")
        && head.contains(['|', '^'])
    {
        Format::Set
    } else if head.starts_with(['{', '"']) && head.contains(':') || any(&|line| line.contains(": "))
    {
        extension.unwrap_or(Format::Yaml)
    } else if any(&|line| line.contains("->") || line.contains('→')) {
        Format::Grammar
    } else if let Some(format) = extension
        .filter(|_| !is_one_line || head.starts_with(['#', '<', '@']) || head.starts_with("--"))
    {
        format
    } else {
        if extension.is_some() {
            notes.warn(
                Diagnostic::new("this file is read as a regex, whatever its extension says")
                    .help("name it .re or .txt"),
            );
        }
        Format::Regex
    }
}
