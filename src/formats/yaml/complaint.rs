//! Turning the YAML parser's complaint into an error that names the cause.
//!
//! A complaint has no type, only its words, which are mostly libyaml's. In them a *flow* is a list
//! or a map in brackets, and a *simple key* is a key without a `?` before it.

use super::nesting::too_deep;
use super::traps::quote_advice;
use crate::base::text::{quoted, span_in};
use crate::base::{Diagnostic, Error, Span};

/// These two are our own words, which come back to us inside a complaint.
pub(super) const EXPECTED: &str = "plain text";
pub(super) const TOO_MANY_ALIASES: &str =
    "aliases expand this file to over 16 times its size, which is the limit";
/// How many lines are searched, upwards, for a bracket that is not closed.
const BRACKET_SEARCH_LINES: usize = 20;

/// Both count from 1, the column in characters.
#[derive(Clone, Copy)]
pub(super) struct LineAndColumn {
    pub line: usize,
    pub column: usize,
}

impl LineAndColumn {
    fn start_of(line: usize) -> Self {
        Self { line, column: 1 }
    }
}

pub(super) fn explain(text: &str, words: &str, place: Option<LineAndColumn>) -> Error {
    let noticed = place.unwrap_or(LineAndColumn::start_of(1));
    let complaint = Complaint {
        text,
        words,
        noticed,
        began: where_it_began(words).unwrap_or(noticed),
    };
    // A complaint may fit several causes. The surer ones come first.
    complaint
        .limit_reached()
        .or_else(|| complaint.fault_of_file())
        .or_else(|| complaint.fault_of_layout())
        .or_else(|| complaint.unquoted_expression())
        .or_else(|| complaint.fault_of_scalar())
        .unwrap_or_else(|| complaint.fault_of_structure())
}

/// An unclosed bracket or quote, or a key without its colon, is noticed lines later. The complaint
/// then ends like `while parsing a flow mapping at line 3 column 7`.
fn where_it_began(words: &str) -> Option<LineAndColumn> {
    let is_noticed_late = ["flow", "quoted", "simple key"]
        .iter()
        .any(|part| words.contains(part));
    if !is_noticed_late || !words.contains("while ") {
        return None;
    }
    let (_, place) = words.rsplit_once(" at line ")?;
    let (line, column) = place.split_once(" column ")?;
    Some(LineAndColumn {
        line: line.parse().ok()?,
        column: column.parse().ok()?,
    })
}

struct Complaint<'a> {
    /// The whole file.
    text: &'a str,
    words: &'a str,
    /// Where the parser gave up.
    noticed: LineAndColumn,
    /// Where the thing began that it could not finish, or else the same as `noticed`.
    began: LineAndColumn,
}

impl Complaint<'_> {
    fn says(&self, part: &str) -> bool {
        self.words.contains(part)
    }

    /// The line of this number, or the empty end of the file. Either is a slice of the file.
    fn line(&self, number: usize) -> &str {
        let end = &self.text[self.text.len()..];
        self.text
            .split('\n')
            .nth(number.saturating_sub(1))
            .unwrap_or(end)
    }

    fn span(&self, place: LineAndColumn) -> Span {
        let line = self.line(place.line);
        let line_start = span_in(self.text, line).unwrap_or_default().start;
        let character = line.char_indices().nth(place.column.saturating_sub(1));
        let start = line_start + character.map_or(line.len(), |(at, _)| at);
        start..start + 1
    }

    fn error(&self, place: LineAndColumn, message: &str, help: &str) -> Error {
        Error::at(self.span(place), message).help(help)
    }

    fn limit_reached(&self) -> Option<Error> {
        if self.says(TOO_MANY_ALIASES) || self.says("repetition limit") {
            Some(self.error(
                self.noticed,
                TOO_MANY_ALIASES,
                "write the repeated parts out",
            ))
        } else if self.says("recursion limit") {
            Some(too_deep(self.span(self.noticed)))
        } else {
            None
        }
    }

    /// The faults for which the parser gives no line, so that the file is searched for them.
    fn fault_of_file(&self) -> Option<Error> {
        if self.says("more than one document") {
            let separator = self.text.rfind("\n---").map_or(0, |at| at + 1);
            let message = "this file holds more than one YAML document";
            let error = Error::at(separator..separator + "---".len(), message);
            return Some(error.help("keep one language to a file"));
        }
        if self.says("control characters") {
            let is_forbidden = |c: char| c.is_control() && !c.is_whitespace();
            let (at, c) = self.text.char_indices().find(|&(_, c)| is_forbidden(c))?;
            let code = u32::from(c);
            let message = format!("YAML forbids the invisible control character U+{code:04X}");
            return Some(Error::at(at..at + 1, message).help("delete it"));
        }
        None
    }

    /// A title or a tab, which is taken for the cause whatever the parser says.
    fn fault_of_layout(&self) -> Option<Error> {
        let first = self
            .text
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty() && !line.starts_with('#'))
            .unwrap_or_default();
        if !first.contains(':') && !first.starts_with(['{', '[', '-', '%']) {
            let span = span_in(self.text, first).unwrap_or_default();
            let error = Error::at(span, "this line is not `key: value`");
            return Some(error.help("if it is a title, put # before it"));
        }
        let line = self.line(self.noticed.line);
        let indentation = &line[..line.len() - line.trim_start().len()];
        let is_json = first.starts_with('{');
        if indentation.contains('\t') && !is_json {
            let place = LineAndColumn::start_of(self.noticed.line);
            let message = "this line is indented with a tab, which YAML forbids";
            return Some(self.error(place, message, "indent with spaces"));
        }
        None
    }

    fn unquoted_expression(&self) -> Option<Error> {
        let message = "YAML takes the brackets or signs of this unquoted expression for its own";
        for place in [self.began, self.noticed] {
            if let Some(advice) = quote_advice(self.line(place.line)) {
                let fault = Diagnostic::at(self.span(place), message);
                return Some(fault.quoting_help(&advice, "quote it").into());
            }
        }
        None
    }

    /// A name or a symbol that is quoted wrongly, or that needs quotes.
    fn fault_of_scalar(&self) -> Option<Error> {
        if self.says("unknown escape") || self.says("hexadecimal") {
            let message = "between double quotes, YAML reads a backslash as an escape";
            Some(self.error(
                self.noticed,
                message,
                "use single quotes, or double the backslash",
            ))
        } else if self.says("quoted scalar") {
            let message = "this quote is never closed";
            Some(self.error(self.began, message, "close it on the same line"))
        } else if self.says("invalid type: enum") {
            let help = "quote the value; a regex's complement is ~";
            Some(self.error(self.noticed, "YAML reads a `!` here as a tag", help))
        } else if self.says(EXPECTED) {
            let message = "a key cannot be a list or a map";
            Some(self.error(self.noticed, message, "quote it, as in \"a, b\": q1"))
        } else if self.is_about_reserved_sign() {
            let at = self.span(self.noticed).start;
            let sign: String = self.text[at..].chars().take(1).collect();
            let message = format!("YAML gives {} a meaning of its own here", quoted(&sign));
            Some(self.error(
                self.noticed,
                &message,
                "quote the symbol or name, as in \"*\"",
            ))
        } else {
            None
        }
    }

    fn is_about_reserved_sign(&self) -> bool {
        // On a blank line, missing content means that the file has ended within brackets.
        let is_line_blank = self.line(self.noticed.line).trim().is_empty();
        self.says("anchor")
            || self.says("alias")
            || self.says("cannot start any token")
            || (self.says("node content") && !is_line_blank)
    }

    fn fault_of_structure(&self) -> Error {
        if self.says("flow") {
            return self.unclosed_bracket();
        }
        if self.says("simple key") {
            let help = "put a colon and a space after the key, or # before a comment";
            return self.error(self.began, "this line is not `key: value`", help);
        }
        let cause = self.words.split(" at line ").next().unwrap_or(self.words);
        let help = "check the indentation, put a space after each colon, \
                    and quote a value that has a colon in it";
        self.error(
            self.noticed,
            &format!("this is not valid YAML: {cause}"),
            help,
        )
    }

    fn unclosed_bracket(&self) -> Error {
        let line_with_bracket = (1..=self.began.line)
            .rev()
            .take(BRACKET_SEARCH_LINES)
            .find(|&number| self.line(number).contains(['[', '{']));
        let place = match line_with_bracket {
            Some(number) if number < self.began.line => LineAndColumn::start_of(number),
            _ => self.began,
        };
        let help = if self.line(place.line).contains('#') {
            "an unquoted # begins a comment: write \"#\""
        } else {
            "close it, put commas between its items, and quote any symbol such as \":\""
        };
        self.error(place, "this bracket is not closed as YAML expects", help)
    }
}
