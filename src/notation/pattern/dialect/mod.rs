//! Respelling a pattern so that regex-syntax reads it as the other engines do, and refusing by name
//! what is not supported.
//!
//! That crate takes `\<` for an assertion, every `{` for a count, `a++` for `(a+)+`, and `[`, `&&`,
//! `--` and `~~` in a class for operations on sets. So each character that stands for itself is
//! written as a hexadecimal escape, which has only one reading.

mod classes;
mod escapes;
mod routes;

use regex_syntax::ast;

use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result, Span};

const LOOK_AROUND_HELP: &str =
    "compare the parts one by one, or write the condition into the pattern";
const REFERENCE_HELP: &str =
    "it can match a language that is not regular; write out what it repeats";
const BACKTRACKING_HELP: &str =
    "what it matches depends on the order of backtracking; use the plain form";

/// What may follow `(` and is refused: how it begins, its name, and what to do.
const REFUSED_GROUPS: [(&str, &str, &str); 11] = [
    ("?=", "look-ahead", LOOK_AROUND_HELP),
    ("?!", "negative look-ahead", LOOK_AROUND_HELP),
    ("?<=", "look-behind", LOOK_AROUND_HELP),
    ("?<!", "negative look-behind", LOOK_AROUND_HELP),
    ("?>", "an atomic group", BACKTRACKING_HELP),
    ("?P=", "a back-reference", REFERENCE_HELP),
    (
        "?(",
        "a conditional group",
        "write the cases as alternatives",
    ),
    ("?R", "recursion", REFERENCE_HELP),
    ("?&", "recursion", REFERENCE_HELP),
    ("?P>", "recursion", REFERENCE_HELP),
    ("*", "a backtracking verb", "remove it"),
];

pub(super) struct Respelled {
    pub text: String,
    /// For each byte of `text` and for its end, where the typed token that it comes from starts.
    origins: Vec<usize>,
}

impl Respelled {
    /// Where a part of `text` was typed.
    pub fn typed(&self, span: &ast::Span) -> Span {
        let origin = |offset: usize| self.origins.get(offset).copied().unwrap_or_default();
        let start = origin(span.start.offset);
        start..origin(span.end.offset).max(start)
    }
}

pub(super) fn respell(text: &str, notes: &mut Notes) -> Result<Respelled> {
    let mut speller = Speller {
        text,
        at: 0,
        start: 0,
        out: Respelled {
            text: String::new(),
            origins: Vec::new(),
        },
        is_verbose: false,
        verbose_outside: Vec::new(),
        follows_count: false,
        notes,
    };
    while let Some(c) = speller.begin_token() {
        speller.token(c)?;
    }
    speller.out.origins.push(text.len());
    Ok(speller.out)
}

struct Speller<'a> {
    text: &'a str,
    /// The first byte that is not read yet.
    at: usize,
    /// Where the current token starts.
    start: usize,
    out: Respelled,
    /// Whether `(?x)` is set; and whether it was, outside each group that is open.
    is_verbose: bool,
    verbose_outside: Vec<bool>,
    /// Whether the last thing written is `*`, `+`, `?` or a count in braces.
    follows_count: bool,
    notes: &'a mut Notes,
}

impl<'a> Speller<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// As much of the current token as has been read.
    fn typed(&self) -> &'a str {
        &self.text[self.start..self.at]
    }

    fn next_char(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn begin_token(&mut self) -> Option<char> {
        self.start = self.at;
        self.next_char()
    }

    /// Reads `text`, if it comes next.
    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    /// Reads up to and with `closer`, or else all that is left. Returns what is before it.
    fn take_through(&mut self, closer: &str) -> &'a str {
        let rest = self.rest();
        let inner = rest.split_once(closer).map_or(rest, |(inner, _)| inner);
        self.at += inner.len();
        self.eat(closer);
        inner
    }

    /// The characters that come next and pass `test`. They are not read.
    fn ahead(&self, test: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())]
    }

    fn write(&mut self, text: &str) {
        self.out.text.push_str(text);
        self.out.origins.resize(self.out.text.len(), self.start);
        self.follows_count = false;
    }

    fn write_literal(&mut self, c: char) {
        self.write(&format!("\\x{{{:x}}}", u32::from(c)));
    }

    fn write_count(&mut self, count: &str) {
        self.write(count);
        self.follows_count = true;
    }

    fn error(&self, message: &str, help: &str) -> Error {
        Error::at(self.start..self.at, message).help(help)
    }

    fn refuse(&self, name: &str, help: &str) -> Error {
        self.error(&format!("{name} is not supported"), help)
    }

    fn warn(&mut self, message: &str, help: &str) {
        let warning = Diagnostic::at(self.start..self.at, message).help(help);
        self.notes.warn(warning);
    }

    /// The token outside a class that starts with `c`, which has been read.
    fn token(&mut self, c: char) -> Result<()> {
        match c {
            ' ' | '\t'..='\r' if self.is_verbose => {}
            '#' if self.is_verbose => {
                self.take_through("\n");
            }
            '+' if self.follows_count => {
                return Err(self.refuse("a possessive count", BACKTRACKING_HELP));
            }
            '*' | '+' | '?' => self.write_count(self.typed()),
            '{' => self.brace(),
            '(' => self.open_group()?,
            ')' => {
                self.is_verbose = self.verbose_outside.pop().unwrap_or(self.is_verbose);
                self.write(")");
            }
            '[' => self.class()?,
            '\\' => self.escape()?,
            '.' | '|' | '^' | '$' => self.write(self.typed()),
            '\u{8}' => {
                self.warn(
                    "this pattern has a backspace character, where \\b may be meant",
                    "in YAML use single quotes, and in JSON write \\\\b",
                );
                self.write_literal(c);
            }
            '\n' | '\r' => {
                self.warn(
                    "a line break in this pattern is read as a character to match",
                    "remove it, or write \\n or \\r; join alternatives with |, or begin with (?x)",
                );
                self.write_literal(c);
            }
            '/' => {
                self.warn_if_route();
                self.write_literal(c);
            }
            _ => self.write_literal(c),
        }
        Ok(())
    }

    /// What follows `{`: a count, or else the brace stands for itself.
    fn brace(&mut self) {
        let inner = self.ahead(|c| c.is_ascii_digit() || c == ',' || c == ' ');
        let is_closed = self.rest()[inner.len()..].starts_with('}');
        if !is_closed || inner.trim().is_empty() || inner.matches(',').count() > 1 {
            self.write_literal('{');
            return;
        }
        if inner.contains(' ') {
            self.warn(
                "a `{` with spaces after it is read as a character, and not as a count",
                "engines differ here; remove the spaces, or write \\{",
            );
            self.write_literal('{');
            return;
        }
        self.take_through("}");
        if inner.starts_with(',') {
            self.warn(
                &format!("{} is read as a count from 0", quoted(self.typed())),
                "to JavaScript and Go it is plain text; write the 0, or \\{",
            );
            self.write_count(&format!("{{0{inner}}}"));
        } else {
            self.write_count(self.typed());
        }
    }

    /// What follows `(`.
    fn open_group(&mut self) -> Result<()> {
        for (opening, name, help) in REFUSED_GROUPS {
            if self.eat(opening) {
                let is_look_around = help == LOOK_AROUND_HELP;
                let kind = if is_look_around { " (look-around)" } else { "" };
                return Err(self.refuse(&format!("{name}{kind}"), help));
            }
        }
        if self.eat("?#") {
            self.take_through(")");
            if !self.typed().ends_with(')') {
                return Err(self.error("this comment is never closed", "add the `)`"));
            }
            return Ok(());
        }
        if self.eat("?P<") || self.eat("?<") {
            self.group_name(">")?;
        } else if self.eat("?'") {
            self.group_name("'")?;
        } else if self.eat("?") {
            return self.flags();
        }
        self.verbose_outside.push(self.is_verbose);
        self.write("(?:");
        Ok(())
    }

    /// Passes over a name, since engines differ in which they allow and none changes the language.
    fn group_name(&mut self, closer: &str) -> Result<()> {
        let name = self.ahead(|c| c.is_alphanumeric() || "_$.[]".contains(c));
        self.at += name.len();
        if name.is_empty() || !self.eat(closer) {
            let help = "write a named group as (?<name>…)";
            return Err(self.error("this group has no proper name", help));
        }
        Ok(())
    }

    /// What follows `(?`: flags for the rest of this group, or for a new one.
    fn flags(&mut self) -> Result<()> {
        let unsigned = self.rest().trim_start_matches(['+', '-']);
        if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(self.refuse("recursion", REFERENCE_HELP));
        }
        let flags = self.ahead(|c| "aimsuxU-".contains(c));
        self.at += flags.len();
        if self.eat(":") {
            self.verbose_outside.push(self.is_verbose);
        } else if !self.eat(")") {
            self.next_char();
            let help =
                "a group begins with (, (?: or (?<name>; the flags are a, i, m, s, u, x and U";
            return Err(self.error("this is no known kind of group, and no flag", help));
        }
        let (set, cleared) = flags.split_once('-').unwrap_or((flags, ""));
        self.is_verbose = (self.is_verbose || set.contains('x')) && !cleared.contains('x');
        if !set.contains('a') {
            self.write(self.typed());
            return Ok(());
        }
        // Python's `a` is `-u` to regex-syntax.
        if set.contains('u') {
            return Err(self.error("the flags a and u contradict each other", "keep one"));
        }
        let others = set.replace('a', "");
        let cleared = cleared.replace('u', "");
        let closer = if self.typed().ends_with(':') {
            ':'
        } else {
            ')'
        };
        self.write(&format!("(?{others}-u{cleared}{closer}"));
        Ok(())
    }
}
