//! The links of a flowchart: `-->`, `-.->`, `==>`, `---`, `<-->` and `~~~`, of any length. A label
//! stands inside, as in `-- a -->`, or after, as in `-->|a|`.

use crate::formats::drawing::Line;

pub(super) struct Link<'a> {
    pub line: Line,
    pub label: Option<&'a str>,
}

/// The link that `text` begins with, and the text after it.
pub(super) fn split_link(text: &str) -> Option<(Link<'_>, &str)> {
    let after_tail = text.strip_prefix(['<', 'o', 'x']);
    let (mut link, mut rest) = split_line(after_tail.unwrap_or(text))?;
    if after_tail.is_some() {
        if link.line != Line::Arrow {
            return None;
        }
        link.line = Line::TwoHeaded;
    }
    if link.label.is_none()
        && let Some(inside) = rest.trim_start_matches([' ', '\t']).strip_prefix('|')
    {
        let (label, after) = split_text(inside, "|")?;
        link.label = Some(label);
        rest = &after[1..];
    }
    Some((link, rest))
}

/// A link from its first stroke to its head.
fn split_line(text: &str) -> Option<(Link<'_>, &str)> {
    if let Some((line, rest)) = split_strokes(text) {
        return Some((Link { line, label: None }, rest));
    }
    let (opening, inside) = text.split_at_checked(2)?;
    let closing = match opening {
        "--" | "==" => opening,
        "-." => ".-",
        _ => return None,
    };
    let (label, after) = split_text(inside, closing)?;
    let (line, rest) = split_strokes(after)?;
    let label = Some(label);
    Some((Link { line, label }, rest))
}

/// Strokes and perhaps a head, unless they only open a label.
fn split_strokes(text: &str) -> Option<(Line, &str)> {
    if text.starts_with("~~~") {
        return Some((Line::Invisible, text.trim_start_matches('~')));
    }
    let is_dotted = text.starts_with("-.") || text.starts_with('.');
    let rest = if is_dotted {
        let dots = text.strip_prefix('-').unwrap_or(text);
        dots.trim_start_matches('.').strip_prefix('-')?
    } else if text.starts_with("--") {
        text.trim_start_matches('-')
    } else if text.starts_with("==") {
        text.trim_start_matches('=')
    } else {
        return None;
    };
    // Two strokes alone, as in `-- a -->`, only open a label.
    let is_whole = is_dotted || text.len() - rest.len() > 2;
    if let Some(after) = rest.strip_prefix('>') {
        return Some((Line::Arrow, after));
    }
    // In `--x-->` and `--x,y-->` the letter is a label, and no cross.
    let ends_link = |after: &str| after.starts_with([' ', '|']) && !after.starts_with(" --");
    if let Some(after) = rest.strip_prefix(['o', 'x'])
        && (is_whole || ends_link(after))
    {
        return Some((Line::Arrow, after));
    }
    is_whole.then_some((Line::Headless, rest))
}

/// The text before `closing`, and the rest from there on. Only quotes can hold a line break or
/// `closing` itself.
pub(super) fn split_text<'a>(text: &'a str, closing: &str) -> Option<(&'a str, &'a str)> {
    let after_quotes = match text.trim_start_matches([' ', '\t']).strip_prefix('"') {
        Some(inside) => inside.split_once('"')?.1,
        None => text,
    };
    let length = after_quotes.find(closing)?;
    if after_quotes[..length].contains('\n') {
        return None;
    }
    Some(text.split_at(text.len() - after_quotes.len() + length))
}
