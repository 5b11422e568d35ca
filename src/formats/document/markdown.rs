//! The fenced blocks and pipe tables of Markdown, and the LaTeX in and between them.

use super::{Kind, Piece, latex};
use crate::base::Span;

/// A line, with its line end.
struct Line<'a> {
    span: Span,
    /// Without its indentation and the marks of a quotation.
    content: &'a str,
}

/// A run of backticks or tildes that opens a block.
struct Fence<'a> {
    marks: &'a str,
    tag: String,
}

pub(super) fn pieces(text: &str) -> Vec<Piece> {
    let lines = lines(text);
    let mut pieces = Vec::new();
    let mut prose_start = 0;
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        let rest = &lines[at..];
        let (length, found) = if let Some(fence) = opening_fence(line.content) {
            block(text, rest, fence)
        } else if line.content.starts_with("<!--") {
            let last = rest.iter().position(|line| line.content.contains("-->"));
            (last.map_or(rest.len(), |last| last + 1), Vec::new())
        } else if let Some(length) = table_length(rest) {
            let span = line.span.start..rest[length - 1].span.end;
            (length, vec![Piece::alone(Kind::Table, span)])
        } else {
            at += 1;
            continue;
        };
        pieces.extend(latex::pieces(text, prose_start..line.span.start));
        pieces.extend(found);
        prose_start = rest[length - 1].span.end;
        at += length;
    }
    pieces.extend(latex::pieces(text, prose_start..text.len()));
    pieces
}

fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        lines.push(Line {
            span: start..start + line.len(),
            content: line.trim_start_matches([' ', '\t', '>']).trim(),
        });
        start += line.len();
    }
    lines
}

fn opening_fence(line: &str) -> Option<Fence<'_>> {
    let is_list_mark = |c: char| c.is_ascii_digit() || "-*+.) ".contains(c);
    let line = line.trim_start_matches(is_list_mark);
    let mark = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let info = line.trim_start_matches(mark);
    let marks = &line[..line.len() - info.len()];
    // With tildes, `~~~a*` is a regex's complement.
    let is_regex = mark == '~' && info.contains(['*', '|', '(']);
    if marks.len() < 3 || info.contains(mark) || is_regex {
        return None;
    }
    let mut words = info.split(|c: char| !c.is_alphanumeric());
    let tag = words
        .find(|word| !word.is_empty())
        .unwrap_or_default()
        .to_lowercase();
    Some(Fence { marks, tag })
}

/// How many of `lines` belong to the block that the first opens, and the pieces in it.
fn block(text: &str, lines: &[Line<'_>], fence: Fence<'_>) -> (usize, Vec<Piece>) {
    let closes = |line: &Line<'_>| {
        line.content.starts_with(fence.marks) && line.content.trim_matches(['`', '~']).is_empty()
    };
    let start = lines[0].span.end;
    let (length, end) = match lines.iter().skip(1).position(closes) {
        Some(inside) => (inside + 2, lines[inside + 1].span.start),
        None if lines.len() == 1 => return (1, Vec::new()),
        None => (lines.len(), text.len()),
    };
    let may_be_latex = matches!(fence.tag.as_str(), "" | "latex" | "tex" | "tikz" | "text");
    if may_be_latex {
        let inner = latex::pieces(text, start..end);
        if inner.len() > 1 || inner.iter().any(|piece| piece.kind == Kind::Picture) {
            return (length, inner);
        }
    }
    (
        length,
        vec![Piece::alone(Kind::Block(fence.tag), start..end)],
    )
}

/// How many of `lines` make a table, if the first is the header of one.
fn table_length(lines: &[Line<'_>]) -> Option<usize> {
    if !begins_table(lines) {
        return None;
    }
    let mut length = 2;
    for (at, line) in lines.iter().enumerate().skip(2) {
        let follows_gap = at > length;
        if line.content.is_empty() {
            continue;
        }
        // Rows that blank lines have parted from their table still belong to it.
        let is_row = if follows_gap {
            line.content.starts_with('|') && !begins_table(&lines[at..])
        } else {
            line.content.contains('|') || line.content.starts_with("+-")
        };
        if !is_row {
            break;
        }
        length = at + 1;
    }
    Some(length)
}

fn begins_table(lines: &[Line<'_>]) -> bool {
    let [header, rule, ..] = lines else {
        return false;
    };
    let is_rule = rule.content.chars().all(|c| "|-: \t".contains(c));
    is_rule
        && rule.content.contains('-')
        && rule.content.contains('|')
        && header.content.contains('|')
}

/// The text at `span`. If each of its lines is quoted with `>`, spaces stand for those marks.
pub(super) fn unquoted(text: &str, span: Span) -> String {
    let own = &text[span];
    let is_quoted = own.lines().all(|line| line.trim_start().starts_with('>'));
    if !is_quoted {
        return own.to_owned();
    }
    own.split_inclusive('\n')
        .map(|line| line.replacen('>', " ", 1))
        .collect()
}
