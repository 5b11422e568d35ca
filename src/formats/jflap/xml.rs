//! XML, parsed within limits, and the ways to find things in JFLAP's. The case of a tag's name does
//! not matter.

use roxmltree::{Document, Node, TextPos};

use crate::base::limits::NESTING;
use crate::base::text::nfc;
use crate::base::{Error, Result};
use crate::notation::too_deep;

/// The tags that give away other kinds of markup.
const FOREIGN_TAGS: [(&str, &str); 2] = [("<html", "a web page"), ("<svg", "an SVG picture")];
/// How many bytes are searched for those tags.
const HEAD: usize = 2000;
/// What begins with `<` and is no element: how it goes on, and how it ends.
const NON_ELEMENTS: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];

pub(super) fn parse(source: &str) -> Result<Document<'_>> {
    check_beginning(source)?;
    check_nesting(source)?;
    Document::parse(source).map_err(|error| explain(source, &error))
}

fn check_beginning(source: &str) -> Result<()> {
    let start = source.len() - source.trim_start().len();
    let head = source[start..source.floor_char_boundary(start + HEAD)].to_lowercase();
    if let Some((_, kind)) = FOREIGN_TAGS.iter().find(|(tag, _)| head.contains(tag)) {
        return Err(Error::new(format!("this is {kind}, not a language"))
            .help("give the file that JFLAP saved; from a website, download the raw file"));
    }
    if !head.starts_with('<') {
        let error = Error::at(start..start + 1, "there is text before the XML begins");
        return Err(error.help("remove all before the first `<`"));
    }
    Ok(())
}

/// The parser recurses on elements, so their depth is checked first.
fn check_nesting(source: &str) -> Result<()> {
    let mut depth = 0usize;
    let mut rest = source;
    while let Some((_, tag)) = rest.split_once('<') {
        if let Some((_, end)) = NON_ELEMENTS
            .iter()
            .find(|(start, _)| tag.starts_with(start))
        {
            rest = tag.split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let (inside, after) = split_at_tag_end(tag);
        if inside.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !inside.ends_with('/') {
            depth += 1;
        }
        if depth > NESTING {
            let start = source.len() - tag.len() - 1;
            let end = source.len() - after.len();
            return Err(too_deep(start..end));
        }
        rest = after;
    }
    Ok(())
}

/// What comes before and after the first `>` that is not in quotes.
fn split_at_tag_end(tag: &str) -> (&str, &str) {
    let mut open_quote = None;
    for (at, byte) in tag.bytes().enumerate() {
        match (open_quote, byte) {
            (None, b'>') => return (&tag[..at], &tag[at + 1..]),
            (None, b'"' | b'\'') => open_quote = Some(byte),
            (Some(quote), _) if byte == quote => open_quote = None,
            _ => {}
        }
    }
    (tag, "")
}

fn explain(source: &str, error: &roxmltree::Error) -> Error {
    let at = offset(source, error.pos());
    let span = at..at + 1;
    if matches!(error, roxmltree::Error::DtdDetected) {
        let message = "this XML has a DOCTYPE, which JFLAP never writes";
        return Error::at(span, message).help("remove it");
    }
    Error::at(span, format!("this is not well-formed XML: {error}"))
        .help("the file may be cut short or edited by hand; save it from JFLAP again")
}

/// The byte at a row and a column, which count lines and characters from 1.
fn offset(source: &str, position: TextPos) -> usize {
    let lines_above = source.split_inclusive('\n').take(position.row as usize - 1);
    let line_start: usize = lines_above.map(str::len).sum();
    let character = source[line_start..]
        .char_indices()
        .nth(position.col as usize - 1);
    line_start + character.map_or(0, |(at, _)| at)
}

pub(super) fn children<'a, 'x>(
    node: Node<'a, 'x>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| is_named(child, name))
}

pub(super) fn child<'a, 'x>(node: Node<'a, 'x>, name: &str) -> Option<Node<'a, 'x>> {
    node.children().find(|child| is_named(child, name))
}

fn is_named(node: &Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(super) fn required<'a, 'x>(node: Node<'a, 'x>, name: &str) -> Result<Node<'a, 'x>> {
    child(node, name).ok_or_else(|| {
        Error::at(node.range(), format!("this has no <{name}>"))
            .help("save the file from JFLAP again")
    })
}

/// The child `<structure type="kind">` of a version 8 file.
pub(super) fn part<'a, 'x>(structure: Node<'a, 'x>, kind: &str) -> Option<Node<'a, 'x>> {
    children(structure, "structure").find(|node| node.attribute("type") == Some(kind))
}

/// A property that one version writes as an attribute and another as an element.
pub(super) fn property(node: Node<'_, '_>, name: &str) -> Option<String> {
    match node.attribute(name) {
        Some(value) => Some(nfc(value).into_owned()),
        None => child(node, name).map(text),
    }
}

/// All the text inside an element. It is normalized again, since an entity may spell an accent.
pub(super) fn text(node: Node<'_, '_>) -> String {
    let pieces = node.descendants().filter(Node::is_text);
    let joined: String = pieces.filter_map(|piece| piece.text()).collect();
    nfc(&joined).into_owned()
}
