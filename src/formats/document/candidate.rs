//! Whether a piece of a document holds a language.

use super::Kind;
use crate::formats::Format;
use crate::formats::detect::{Evidence, by_own_reader, evidence};
use crate::formats::signs::{Head, Unread, expressions};

/// The tags of blocks that hold a program or what it prints.
const CODE_TAGS: [&str; 24] = [
    "python",
    "py",
    "java",
    "c",
    "cpp",
    "csharp",
    "js",
    "javascript",
    "ts",
    "typescript",
    "rust",
    "go",
    "ruby",
    "haskell",
    "ocaml",
    "racket",
    "sh",
    "bash",
    "shell",
    "console",
    "powershell",
    "make",
    "diff",
    "toml",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Shown(Format),
    /// A regex or a grammar by its looks alone, which examples and traces share.
    Guessed(Format),
    /// A picture that speaks of states, though no reader knows it by itself.
    Faulty,
    /// An automaton in a format that is not read.
    Unread(Unread),
    /// No automaton is seen, but one may have been meant.
    Doubtful,
    Unrelated,
}

impl Content {
    pub fn format(self) -> Option<Format> {
        match self {
            Self::Shown(format) | Self::Guessed(format) => Some(format),
            _ => None,
        }
    }
}

pub(super) fn content(kind: &Kind, text: &str) -> Content {
    match kind {
        Kind::Block(tag) => of_block(tag, text),
        Kind::Table => by_own_reader(text).map_or(Content::Doubtful, Content::Shown),
        Kind::Picture => of_picture(text),
        Kind::Unprinted => Content::Unrelated,
    }
}

fn of_picture(text: &str) -> Content {
    let code = text.lines().filter_map(|line| line.split('%').next());
    let words: Vec<&str> = code
        .flat_map(|line| line.split(|c: char| !c.is_alphabetic()))
        .collect();
    let has_any = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    if let Some(format) = by_own_reader(text) {
        Content::Shown(format)
    } else if has_any(&["initial", "accepting"]) && has_any(&["node"]) {
        Content::Faulty
    } else if has_any(&["edge", "to", "circle", "state"]) || text.contains("->") {
        Content::Doubtful
    } else {
        Content::Unrelated
    }
}

fn of_block(tag: &str, text: &str) -> Content {
    if text.trim().is_empty() {
        return Content::Unrelated;
    }
    if let Some(format) = by_tag(tag) {
        return Content::Shown(format);
    }
    let head = Head::of(text);
    if CODE_TAGS.contains(&tag) && !head.begins_with_graph() {
        return Content::Unrelated;
    }
    if tag == "mermaid" {
        return by_own_reader(text).map_or(Content::Doubtful, Content::Shown);
    }
    match evidence("", &head) {
        Some(Evidence::Of(Format::Yaml)) if !head.describes_language() => Content::Doubtful,
        Some(Evidence::Of(Format::Grammar)) => Content::Guessed(Format::Grammar),
        Some(Evidence::Of(format)) => Content::Shown(format),
        Some(Evidence::Unread(unread @ Unread::Automaton(_))) => Content::Unread(unread),
        None if expressions::is_regex(&head) => Content::Guessed(Format::Regex),
        Some(Evidence::Unread(Unread::Other(_))) | None => Content::Doubtful,
    }
}

/// The tags that say enough. YAML, JSON, LaTeX and Mermaid hold other things too.
fn by_tag(tag: &str) -> Option<Format> {
    match tag {
        "dot" | "graphviz" | "gv" => Some(Format::Dot),
        "regex" | "regexp" | "re" => Some(Format::Regex),
        "grammar" | "cfg" | "bnf" => Some(Format::Grammar),
        "set" => Some(Format::Set),
        "jff" | "jflap" => Some(Format::Jff),
        "att" => Some(Format::Att),
        "mata" => Some(Format::Mata),
        "doty" => Some(Format::Doty),
        _ => None,
    }
}
