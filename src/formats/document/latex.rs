//! The pictures, tables and listings of LaTeX. What LaTeX would not print is skipped.

use super::{Kind, Piece};
use crate::base::Span;
use crate::formats::{table, tex};

const LISTINGS: [&str; 5] = ["verbatim", "Verbatim", "lstlisting", "minted", "dot2tex"];
/// No environment that matters here has a longer name.
const LONGEST_NAME: usize = 20;

/// The pieces within `range` of `text`, in order.
pub(super) fn pieces(text: &str, range: Span) -> Vec<Piece> {
    let context = range.start;
    let mut scanner = Scanner {
        text: &text[..range.end],
        at: range.start,
    };
    let mut pieces = Vec::new();
    // Where each open table begins. One that holds a picture only lays it out, and is forgotten.
    let mut open_tables = Vec::new();
    while let Some((start, command)) = scanner.next_command() {
        let mut found = |kind, span| {
            pieces.push(Piece {
                kind,
                span,
                context,
            })
        };
        match (command, scanner.environment(command)) {
            ("begin", "tikzpicture") => {
                scanner.skip_picture();
                open_tables.clear();
                found(Kind::Picture, start..scanner.at);
            }
            ("tikz", _) => {
                scanner.skip_short_picture();
                // A mere arrow or ring is part of the cell or the command that it stands in.
                let code = &text[start..scanner.at];
                if code.contains("edge") || code.contains("initial") {
                    open_tables.clear();
                    found(Kind::Picture, start..scanner.at);
                }
            }
            ("begin", name) if table::is_environment(name) => open_tables.push(start),
            ("end", name) if table::is_environment(name) => {
                if let Some(begin) = open_tables.pop()
                    && open_tables.is_empty()
                {
                    found(Kind::Table, begin..scanner.at);
                }
            }
            ("begin", name) if LISTINGS.contains(&name) => {
                scanner.skip_past("\n");
                let first_line = scanner.at;
                let end = scanner.skip_past(&format!("\\end{{{name}}}"));
                open_tables.clear();
                pieces.push(Piece::alone(Kind::Block(String::new()), first_line..end));
            }
            ("begin", "comment") => {
                scanner.skip_past("\\end{comment}");
                found_unprinted(&mut pieces, &open_tables, start..scanner.at);
            }
            ("iffalse", _) => {
                scanner.skip_false_branch();
                found_unprinted(&mut pieces, &open_tables, start..scanner.at);
            }
            ("end", "document") => break,
            _ => {}
        }
    }
    // A table that is never closed is faulty, and not absent.
    if let Some(&begin) = open_tables.first() {
        let span = begin..range.end;
        pieces.push(Piece {
            kind: Kind::Table,
            span,
            context,
        });
    }
    pieces
}

/// Notes what is not printed, so that it is blanked.
fn found_unprinted(pieces: &mut Vec<Piece>, open_tables: &[usize], span: Span) {
    if open_tables.is_empty() {
        pieces.push(Piece::alone(Kind::Unprinted, span));
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Goes past the next `end`, or else to the end of the text, and says where that began.
    fn skip_past(&mut self, end: &str) -> usize {
        let found = self.at + self.rest().find(end).unwrap_or(self.rest().len());
        self.at = self.text.len().min(found + end.len());
        found
    }

    /// The place and the name of the next command outside comments.
    fn next_command(&mut self) -> Option<(usize, &'a str)> {
        loop {
            let start = self.at + self.rest().find(['\\', '%'])?;
            self.at = start + 1;
            if self.text[start..].starts_with('%') {
                self.skip_past("\n");
                continue;
            }
            let rest = self.rest();
            let length = rest
                .find(|c: char| !c.is_ascii_alphabetic())
                .unwrap_or(rest.len());
            if length == 0 {
                self.at += rest.chars().next().map_or(0, char::len_utf8);
                continue;
            }
            self.at += length;
            let name = &rest[..length];
            if name == "verb"
                && let Some(delimiter) = self.rest().chars().next()
            {
                self.at += delimiter.len_utf8();
                self.skip_past(&delimiter.to_string());
                continue;
            }
            return Some((start, name));
        }
    }

    /// Takes the name in braces, if `command` is `begin` or `end`.
    fn environment(&mut self, command: &str) -> &'a str {
        let rest = self.rest().trim_start_matches(' ');
        let near = &rest[..rest.floor_char_boundary(LONGEST_NAME)];
        match near.strip_prefix('{').and_then(|near| near.split_once('}')) {
            Some((name, _)) if matches!(command, "begin" | "end") => {
                self.at = self.text.len() - rest.len() + name.len() + 2;
                name
            }
            _ => "",
        }
    }

    fn skip_picture(&mut self) {
        let mut depth = 1usize;
        while depth > 0 {
            let Some((_, command)) = self.next_command() else {
                self.at = self.text.len();
                return;
            };
            match (command, self.environment(command)) {
                ("begin", "tikzpicture") => depth += 1,
                ("end", "tikzpicture") => depth -= 1,
                _ => {}
            }
        }
    }

    /// What follows `\tikz`: options, and then a group or one path up to its `;`.
    fn skip_short_picture(&mut self) {
        let mut depth = 0usize;
        let mut is_path = false;
        for (offset, c) in self.rest().char_indices() {
            match c {
                '{' | '[' => depth += 1,
                '}' | ']' => depth = depth.saturating_sub(1),
                '\\' if depth == 0 => is_path = true,
                _ => {}
            }
            if depth == 0 && (c == ';' || (c == '}' && !is_path)) {
                self.at += offset + 1;
                return;
            }
        }
        self.at = self.text.len();
    }

    fn skip_false_branch(&mut self) {
        let mut depth = 0usize;
        while let Some((_, command)) = self.next_command() {
            match command {
                "fi" | "else" if depth == 0 => return,
                "fi" => depth -= 1,
                _ if tex::is_conditional(command) => depth += 1,
                _ => {}
            }
        }
    }
}
