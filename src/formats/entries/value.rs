//! The file that an entry stands for. Every line keeps its number, so that errors point at the
//! file that the entry is in.

use itertools::Itertools;

use super::{Entry, PLACEHOLDER, before_comment, has_content, indentation, is_comment};
use crate::automata::Alphabet;
use crate::base::{Error, Result, Source};
use crate::formats::{decode, yaml};

/// How a value is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// Lines of their own after a `|`.
    Literal,
    /// The same after a `>`, which joins them.
    Folded,
    /// It begins with a quote, which may be that of a key.
    Quoted,
    /// Text with no key in it, such as a regex.
    Plain,
    /// A map or a set, sound or not.
    Structured,
}

impl Entry {
    /// The lines of the value that are more than a comment, without their comments.
    fn uncommented(&self) -> impl Iterator<Item = &str> {
        let lines = self.typed.lines().map(|line| before_comment(line).trim());
        lines.filter(|line| !line.is_empty())
    }

    fn style(&self) -> Style {
        let first = self.uncommented().next().unwrap_or_default();
        match first.trim_end_matches(|c: char| "+-".contains(c) || c.is_ascii_digit()) {
            "|" => Style::Literal,
            ">" => Style::Folded,
            _ if first.starts_with(['"', '\'', '“', '‘', '„']) => Style::Quoted,
            _ if yaml::is_rule_list(&self.typed) => Style::Structured,
            _ if first.starts_with('{') => Style::Structured,
            _ if self.uncommented().any(|line| line.contains(':')) => Style::Structured,
            _ => Style::Plain,
        }
    }

    /// Whether nothing is written, in any of the ways that YAML has for that.
    pub fn is_blank(&self) -> bool {
        if matches!(self.style(), Style::Literal | Style::Folded) {
            let lines = self.typed.lines().skip_while(|line| !has_content(line));
            return lines.skip(1).all(|line| line.trim().is_empty());
        }
        let is_nothing = |line: &str| matches!(line, "null" | "~" | "\"\"" | "''");
        self.uncommented().all(is_nothing)
    }

    /// Whether something is left to be filled in.
    pub fn has_placeholder(&self) -> bool {
        // JSON may spell it as an escape.
        let has_one = |line: &str| line.contains(PLACEHOLDER) || line.contains("\\u2026");
        match self.style() {
            // A pasted file may have the sign in a label.
            Style::Literal => {
                let mut signs = self.uncommented().skip(1).flat_map(str::chars);
                signs.next() == Some(PLACEHOLDER) && signs.next().is_none()
            }
            _ => self.uncommented().any(has_one),
        }
    }

    /// A name for the file, whose extension settles what its content leaves open.
    pub fn file_name(&self) -> &'static str {
        match self.style() {
            Style::Structured => "entry.yaml",
            _ => "entry",
        }
    }

    /// The file's text. Whether a `#` is surely a comment depends on the `alphabet`.
    pub fn content(&self, alphabet: &Alphabet) -> Result<String> {
        let above = "\n".repeat(self.line - 1);
        let mut lines = self.typed.split('\n').collect_vec();
        let skipped = lines.iter().take_while(|line| !has_content(line)).count();
        lines[..skipped].fill("");
        let indent = " ".repeat(if skipped == 0 { self.column } else { 0 });
        let in_place = Source {
            name: self.file_name().to_owned(),
            text: format!("{above}{indent}{}\n", lines.join("\n")),
        };
        let above_value = format!("{above}{}", "\n".repeat(skipped));
        let value = &lines[skipped..];
        match self.style() {
            Style::Structured => Ok(in_place.text),
            Style::Literal => Ok(format!("{above_value}\n{}", unindented(&value[1..]))),
            Style::Folded | Style::Quoted => match scalar(&in_place)? {
                Some(text) => Ok(above_value + &text),
                None => Ok(in_place.text),
            },
            Style::Plain => {
                if alphabet.contains("#") {
                    refuse_comment(&in_place)?;
                }
                let bare = value.iter().map(|line| before_comment(line).trim_end());
                Ok(above_value + &unindented(&bare.collect_vec()))
            }
        }
    }
}

/// The text of a quoted or folded value; `None` if it is a map after all.
fn scalar(source: &Source) -> Result<Option<String>> {
    // Only JSON spells a character as two escapes.
    if let Ok(text) = serde_json::from_str(&source.text) {
        return Ok(Some(text));
    }
    let straight = Source {
        name: source.name.clone(),
        text: decode::straighten(source.text.clone()),
    };
    let node = yaml::parse(&straight.text).map_err(|error| straight.blame(error))?;
    Ok(node.text("the answer").ok().map(str::to_owned))
}

/// Fails if a comment follows a value on its line.
fn refuse_comment(source: &Source) -> Result<()> {
    let mut start = 0;
    for line in source.text.split_inclusive('\n') {
        let kept = before_comment(line).len();
        if kept < line.len() && !is_comment(line) {
            let message = "this `#` may be a symbol, or may begin a comment";
            let error = Error::at(start + kept..start + kept + 1, message);
            return Err(source.blame(error.help("put the answer in quotes")));
        }
        start += line.len();
    }
    Ok(())
}

/// The lines without the indentation that they share.
pub(crate) fn unindented(lines: &[&str]) -> String {
    let written = lines.iter().filter(|line| !line.trim().is_empty());
    let shared = written.map(|line| indentation(line)).min().unwrap_or(0);
    let mut text = String::new();
    for line in lines {
        text.extend(line.chars().skip(shared));
        text.push('\n');
    }
    text
}
