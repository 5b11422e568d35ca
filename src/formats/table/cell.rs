//! Lines and cells, and the text that a cell shows once its markup is undone.

use crate::base::text::span_in;
use crate::base::{Notes, Span};
use crate::formats::tex;

/// What draws a line between two columns.
pub(super) const BARS: [char; 4] = ['|', '│', '┃', '║'];

/// Markdown's and HTML's spellings, and what each shows.
const MARKUP: [(&str, &str); 16] = [
    ("<sub>", ""),
    ("</sub>", ""),
    ("<sup>", ""),
    ("</sup>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("&rarr;", "→"),
    ("&larr;", "←"),
    ("&gt;", ">"),
    ("&ast;", "*"),
    ("&empty;", "∅"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&delta;", "δ"),
    ("&nbsp;", " "),
    ("&emsp;", " "),
];

/// A line that is neither blank nor a rule.
pub(super) struct Line<'a> {
    pub text: &'a str,
    /// Where it begins in the file.
    pub offset: usize,
    pub follows_blank: bool,
    pub follows_rule: bool,
}

impl Line<'_> {
    pub fn span(&self) -> Span {
        self.offset..self.offset + self.text.len()
    }

    /// The cell that `part`, a slice of this line, holds.
    pub fn cell(&self, part: &str) -> Cell {
        let typed = part.trim();
        let within = span_in(self.text, typed).unwrap_or_default();
        let span = self.offset + within.start..self.offset + within.end;
        let text = without_markup(typed);
        if is_formula(&text) {
            return Cell::of_latex(&text, span);
        }
        Cell {
            text: unescaped(text),
            span,
            unknown_macro: None,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub text: String,
    pub span: Span,
    /// The name of a LaTeX command that could not be undone. It does no harm in a title.
    pub unknown_macro: Option<String>,
}

impl Cell {
    pub fn of_latex(latex: &str, span: Span) -> Self {
        let (text, unknown_macro) = match tex::printed(latex) {
            Ok(text) => (text, None),
            Err(unknown) => (latex.to_owned(), Some(unknown.name)),
        };
        Self {
            text,
            span,
            unknown_macro,
        }
    }

    /// Notes an error if it is not known what this cell shows.
    pub fn check(&self, notes: &mut Notes) {
        if let Some(name) = self.unknown_macro.clone() {
            notes.error(tex::UnknownMacro { name }.at(&self.span));
        }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut follows_blank = false;
    let mut follows_rule = false;
    let mut offset = 0;
    for line in text.split('\n') {
        if line.trim().is_empty() || line.starts_with("```") {
            follows_blank = true;
        } else if is_rule(line) {
            follows_rule = true;
        } else {
            lines.push(Line {
                text: line,
                offset,
                follows_blank,
                follows_rule,
            });
            follows_blank = false;
            follows_rule = false;
        }
        offset += line.len() + 1;
    }
    lines
}

/// Such as `|---|:-:|` and `──┼──`.
fn is_rule(line: &str) -> bool {
    let is_box_drawing = |c: char| ('\u{2500}'..='\u{257f}').contains(&c);
    let is_of_rule = |c: char| c.is_whitespace() || "-=_+|:".contains(c) || is_box_drawing(c);
    line.chars().all(is_of_rule)
}

/// A cell without a CSV's quotes, HTML, and Markdown's bold face and code.
fn without_markup(typed: &str) -> String {
    let mut text = match between(typed, '"') {
        Some(inside) => inside.replace("\"\"", "\""),
        None => typed.to_owned(),
    };
    if text.chars().count() <= 1 {
        return text.trim().to_owned();
    }
    if text.contains(['<', '&']) {
        for (markup, meaning) in MARKUP {
            text = text.replace(markup, meaning);
        }
    }
    // An escaped star is set aside, so that it is not taken for half of a bold face.
    text = text.replace("\\*", "∗").replace('`', "");
    if text.matches("**").count() == 2 {
        text = text.replace("**", "");
    }
    text.replace('∗', "*").replace("\\|", "|")
}

fn is_formula(text: &str) -> bool {
    text.matches('$').count() >= 2 || text.contains("\\(")
}

/// `text` without Markdown's backslashes.
fn unescaped(mut text: String) -> String {
    if !text.contains('\\') {
        return text.trim().to_owned();
    }
    for escaped in ["\\{", "\\}", "\\[", "\\]", "\\_", "\\>", "\\-"] {
        text = text.replace(escaped, &escaped[1..]);
    }
    text.trim().to_owned()
}

pub(super) fn between(text: &str, quote: char) -> Option<&str> {
    text.strip_prefix(quote)?.strip_suffix(quote)
}

/// `text` cut at each separator that is not escaped, and is outside quotes and brackets. A bracket
/// that is never closed, such as the symbol `(`, is an ordinary character; so is one that stands
/// alone between separators.
pub(super) fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let last_closer = text.rfind(['}', ']', ')']).unwrap_or(0);
    let last_quote = text.rfind('"').unwrap_or(0);
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut is_quoted = false;
    let mut before = ' ';
    for (at, c) in text.char_indices() {
        if c == '"' {
            is_quoted = !is_quoted && at < last_quote;
        } else if is_quoted {
            continue;
        } else if matches!(c, '{' | '[' | '(') && at < last_closer {
            let is_symbol = c != '{' && text[at + 1..].starts_with(&is_separator);
            depth += usize::from(!is_symbol);
        } else if matches!(c, '}' | ']' | ')') {
            depth = depth.saturating_sub(1);
        } else if depth == 0 && is_separator(c) && !(before == '\\' && c == '|') {
            parts.push(&text[start..at]);
            start = at + c.len_utf8();
        }
        before = c;
    }
    parts.push(&text[start..]);
    parts
}
