//! What gives a format away. A *sign* is what a line of one format has and those of the others
//! seldom do. Only the head of a file is looked at, so the time does not grow with the file.
//!
//! This file has the signs of the formats for automata; `expressions` has those of regexes,
//! set-builders and grammars; and `unread` those of what is known but not read.

pub(super) mod expressions;
pub(super) mod unread;

pub(super) use unread::Unread;

use super::{doty, yaml};
use crate::base::text::is_number;

/// How many bytes of a file are looked at, how many lines of those, and how many bytes of a line.
const HEAD_BYTES: usize = 1 << 16;
const HEAD_LINES: usize = 200;
const LINE_BYTES: usize = 200;

/// The keys of which a spec needs one.
const DEFINING_KEYS: [&str; 9] = [
    "transitions",
    "delta",
    "δ",
    "regex",
    "language",
    "grammar",
    "words",
    "pattern",
    "fooling_set",
];
/// Keys of a spec that all sorts of other files have too.
const COMMON_KEYS: [&str; 3] = ["name", "description", "type"];

/// The part of a file that is looked at.
pub(super) struct Head<'a> {
    pub whole: &'a str,
    text: &'a str,
    /// The lines that are not blank, trimmed.
    lines: Vec<&'a str>,
}

impl<'a> Head<'a> {
    pub fn of(whole: &'a str) -> Self {
        let file = whole.trim_start();
        let text = &file[..file.floor_char_boundary(HEAD_BYTES)];
        let lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .take(HEAD_LINES)
            .collect();
        Self { whole, text, lines }
    }

    /// Whether some line has a sign. `has_sign` is given the start of each, in lower case.
    fn has_line(&self, has_sign: impl Fn(&str) -> bool) -> bool {
        self.lines.iter().any(|line| has_sign(&start_of(line)))
    }

    /// The lines but for comments.
    fn content(&self) -> impl Iterator<Item = &'a str> {
        let is_comment = |line: &str| line.starts_with('#') || line.starts_with("//");
        let lines = self.lines.iter().copied();
        lines.filter(move |line| !is_comment(line))
    }

    /// The start of the first line that is no comment, in lower case.
    fn opening(&self) -> String {
        start_of(self.content().next().unwrap_or_default())
    }

    pub fn is_one_line(&self) -> bool {
        self.lines.len() == 1
    }

    /// One line that does not begin as a comment, a tag, a section or a YAML document does.
    pub fn may_be_regex(&self) -> bool {
        let is_markup = self.text.starts_with(['#', '<', '@']) || self.text.starts_with("--");
        self.is_one_line() && !is_markup
    }

    pub fn is_xml(&self) -> bool {
        self.has_line(opens_xml) || (self.text.starts_with('<') && self.text.contains("<structure"))
    }

    pub fn begins_with_graph(&self) -> bool {
        let mut rest = self.text;
        while let Some(comment) = rest.strip_prefix("/*")
            && let Some((_, after)) = comment.split_once("*/")
        {
            rest = after.trim_start();
        }
        let head = Head::of(rest);
        opens_graph(&head.opening()) && !head.begins_as_flowchart() && rest.contains('{')
    }

    /// Mermaid's `graph LR` is not followed by a brace, as a graph of that name in Graphviz is.
    fn begins_as_flowchart(&self) -> bool {
        let opening = self.opening();
        let words: Vec<&str> = opening.split([' ', '\t', ';']).collect();
        let ["graph", "lr" | "rl" | "td" | "tb" | "bt", later @ ..] = &words[..] else {
            return false;
        };
        let next_word = later.iter().copied().find(|word| !word.is_empty());
        let next_line = self.content().nth(1);
        let is_brace = |text: &str| text.starts_with('{');
        !next_word.is_some_and(is_brace) && !next_line.is_some_and(is_brace)
    }

    pub fn has_graph(&self) -> bool {
        self.has_line(opens_graph) && self.text.contains('{')
    }

    /// Whether it is a file of one format, though a comment or a description in it may hold a
    /// table, a picture or a fenced block.
    pub fn is_self_contained(&self) -> bool {
        let opening = self.opening();
        let has_long_text = self.has_line(|line| {
            line.split_once(':').is_some_and(|(key, value)| {
                yaml::is_key(key) && value.trim_start().starts_with(['|', '>'])
            })
        });
        let is_spec = has_long_text && (self.has_defining_key() || self.has_key("problems"));
        let is_jflap = opening.starts_with("<?xml") || opening.starts_with("<structure");
        is_spec
            || is_jflap
            || self.is_like_json()
            || self.begins_with_graph()
            || self.begins_as_mata()
    }

    fn has_key(&self, wanted: &str) -> bool {
        self.has_line(|line| key_of(line) == Some(wanted))
    }

    pub fn has_defining_key(&self) -> bool {
        self.has_line(|line| key_of(line).is_some_and(|key| DEFINING_KEYS.contains(&key)))
    }

    pub fn has_spec_key(&self) -> bool {
        self.has_line(|line| key_of(line).is_some_and(is_spec_key))
    }

    /// Whether this YAML or JSON is about a language, and not just any data.
    pub fn describes_language(&self) -> bool {
        let is_telling = |key: &str| is_spec_key(key) && !COMMON_KEYS.contains(&key);
        let mut quoted_keys = self
            .text
            .split("\":")
            .filter_map(|before| before.rsplit('"').next());
        self.has_line(|line| key_of(line).is_some_and(is_telling))
            || (self.is_like_json() && quoted_keys.any(is_telling))
            || self.has_defining_key()
    }

    fn is_like_json(&self) -> bool {
        let inside = self.text.strip_prefix('{').unwrap_or_default();
        inside.trim_start().starts_with(['"', '\'', '“']) && inside.contains(':')
    }

    pub fn has_keys_and_values(&self) -> bool {
        let is_flow = self.text.starts_with(['{', '"']) && self.text.contains(':');
        let is_list_of_maps = self.text.starts_with('[') && self.text.contains("\":");
        let has_key = |line: &str| {
            let key = line.split_once(": ").map(|(key, _)| key);
            key.or(line.strip_suffix(':'))
                .is_some_and(|key| key.split_whitespace().count() <= 2)
        };
        let has_value = self.content().any(|line| line.contains(": "));
        // In a regex, a title would be read as symbols.
        let is_map = self.is_one_line() || is_half(self.content(), has_key);
        is_flow || is_list_of_maps || (has_value && is_map)
    }

    pub fn begins_as_mata(&self) -> bool {
        let opening = self.opening();
        let is_heading = ["@nfa", "@dfa", "@afa", "@nft"]
            .iter()
            .any(|start| opening.starts_with(start));
        is_heading && !self.is_one_line()
    }

    pub fn has_mata_heading(&self) -> bool {
        let is_heading = |line: &str| line.starts_with('@') || line.starts_with("%initial");
        !self.is_one_line() && self.has_line(is_heading)
    }

    /// Programs assign to `states` too, but do not begin so and then list moves with arrows.
    pub fn is_doty(&self) -> bool {
        is_doty_key(&self.opening()) && self.text.contains("->")
    }

    pub fn has_doty_key(&self) -> bool {
        self.has_line(is_doty_key)
    }

    pub fn is_all_att(&self) -> bool {
        // A table of numbered states begins with its symbols, such as `0 1`, and has marks.
        self.is_mostly_att()
            && self.content().all(begins_with_number)
            && !self.text.contains(['→', '{'])
    }

    pub fn is_mostly_att(&self) -> bool {
        !self.is_one_line()
            && self.has_line(is_att_move)
            && is_half(self.content(), begins_with_number)
    }
}

/// Whether some of the `lines`, and at least half of them, have a sign.
fn is_half<'a>(lines: impl Iterator<Item = &'a str>, has_sign: impl Fn(&str) -> bool) -> bool {
    let (with, without): (Vec<&str>, Vec<&str>) = lines.partition(|line| has_sign(line));
    !with.is_empty() && with.len() >= without.len()
}

fn start_of(line: &str) -> String {
    line[..line.floor_char_boundary(LINE_BYTES)].to_lowercase()
}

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

/// What stands before the first colon, without quotes.
fn key_of(line: &str) -> Option<&str> {
    let (key, _) = line.split_once(':')?;
    Some(key.trim_matches(|c: char| "{\"'“”".contains(c) || c.is_whitespace()))
}

fn is_spec_key(key: &str) -> bool {
    yaml::is_key(key) || yaml::is_family_key(key)
}

fn is_doty_key(line: &str) -> bool {
    line.split_once('=')
        .is_some_and(|(key, _)| doty::is_key(key))
}

fn begins_with_number(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(is_number)
}

/// The numbers of two states, and then a label.
fn is_att_move(line: &str) -> bool {
    let fields: Vec<&str> = line.split_whitespace().collect();
    matches!(fields[..], [source, target, _, ..] if is_number(source) && is_number(target))
}
