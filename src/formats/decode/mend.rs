//! Mending what other programs do to a text before a parser sees it. Every line keeps its number,
//! so that errors still point at the file.

use itertools::Itertools;

use crate::base::text::{is_invisible, straight};

/// The length of two escapes such as `\ud835\udc4e`.
const SURROGATE_PAIR_LENGTH: usize = 12;

/// The text without the Markdown fence that it was copied with.
pub(in crate::formats) fn unfenced(text: String) -> String {
    let is_fenced = text.trim_start().starts_with("```") && text.trim_end().ends_with("\n```");
    let fences = || text.lines().filter(|line| line.starts_with("```"));
    if !is_fenced || fences().count() > 2 {
        return text;
    }
    text.lines()
        .map(|line| if line.starts_with("```") { "" } else { line })
        .join("\n")
}

/// Undoes what a word processor or a PDF does to quotes, spaces, dashes and asterisks. What stands
/// between straight quotes is left as it is, which is the way to keep such a character.
pub(in crate::formats) fn straighten(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    let mut out = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        straighten_line(line, &mut out);
    }
    out
}

fn straighten_line(line: &str, out: &mut String) {
    let keeps_curly_quotes = has_prose_value(line);
    let is_kept = |c: char| c.is_ascii() || (keeps_curly_quotes && "“”‘’".contains(c));
    let mut open_quote = None;
    let mut before = ' ';
    for c in line.chars() {
        if open_quote.is_some() {
            if open_quote == Some(c) && before != '\\' {
                open_quote = None;
            }
        } else if opens_quote(before, c) {
            open_quote = Some(c);
        } else if !is_kept(c) {
            push_plain(c, out);
            before = c;
            continue;
        }
        out.push(c);
        // An escaped character has no effect on the next, so any ordinary one stands in for it.
        before = if before == '\\' { '_' } else { c };
    }
}

/// A quote opens only where a value can begin, so that the one in `q'` does not.
fn opens_quote(before: char, c: char) -> bool {
    matches!(c, '"' | '\'') && (before.is_whitespace() || "[{,:=".contains(before))
}

/// Whether the line is like `name: “Even” words`. Made straight, its quotes would end the value
/// early.
fn has_prose_value(line: &str) -> bool {
    let Some((_, rest)) = line.split_once(": ") else {
        return false;
    };
    let value = rest
        .split_once(" #")
        .map_or(rest, |(value, _)| value)
        .trim();
    value.starts_with(['“', '‘']) && value.ends_with(|c: char| c.is_alphanumeric() || c == '.')
}

/// Appends what was typed where `c` stands, which for an invisible character is nothing.
fn push_plain(c: char, out: &mut String) {
    if !is_invisible(c) {
        out.push(if c.is_whitespace() { ' ' } else { straight(c) });
    }
}

/// JSON writes a character beyond U+FFFF as two escapes, which YAML does not read. This puts in the
/// character itself.
pub(in crate::formats) fn join_surrogates(text: String) -> String {
    if !text.trim_start().starts_with('{') || !text.contains("\\u") {
        return text;
    }
    let mut out = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(at) = rest.find('\\') {
        if let Some(joined) = surrogate_pair(&rest[at..]) {
            out += &rest[..at];
            out.push(joined);
            rest = &rest[at + SURROGATE_PAIR_LENGTH..];
        } else {
            // The escaped character is copied too, since it may be another backslash.
            let end = rest.ceil_char_boundary(at + 2);
            out += &rest[..end];
            rest = &rest[end..];
        }
    }
    out + rest
}

/// The character of the two escapes that `text` begins with. Nothing else of their length is one
/// character in JSON.
fn surrogate_pair(text: &str) -> Option<char> {
    let escapes = text.get(..SURROGATE_PAIR_LENGTH)?;
    serde_json::from_str(&format!("\"{escapes}\"")).ok()
}

#[derive(Clone, Copy, PartialEq)]
enum XmlRegion {
    BetweenTags,
    Tag,
    AttributeValue,
}

/// [`straighten`] for XML, where the users' own text lies between the tags and in the values of
/// attributes.
pub(in crate::formats) fn straighten_tags(mut text: String) -> String {
    put_declaration_first(&mut text);
    if text.is_ascii() {
        return text;
    }
    let mut out = String::with_capacity(text.len());
    let mut region = XmlRegion::BetweenTags;
    for c in text.chars() {
        region = match (region, c) {
            (_, '<') | (XmlRegion::AttributeValue, '"') => XmlRegion::Tag,
            (XmlRegion::Tag, '"') => XmlRegion::AttributeValue,
            (XmlRegion::Tag, '>') => XmlRegion::BetweenTags,
            _ => region,
        };
        if region == XmlRegion::Tag && !c.is_ascii() {
            push_plain(c, &mut out);
        } else {
            out.push(c);
        }
    }
    out
}

/// XML allows nothing before its declaration, not even the blank lines that pasting adds. So they
/// are moved behind it, where they keep every later line in place.
fn put_declaration_first(text: &mut String) {
    let start = text.len() - text.trim_start().len();
    if start == 0 || !text[start..].starts_with("<?xml") {
        return;
    }
    let Some(closer) = text.find("?>") else {
        return;
    };
    let end = closer + "?>".len();
    let blank_lines = "\n".repeat(text[..start].matches('\n').count());
    let swapped = format!("{}{blank_lines}", &text[start..end]);
    text.replace_range(..end, &swapped);
}
