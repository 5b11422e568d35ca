//! XML, parsed within limits.

use roxmltree::{Document, Node};

use crate::base::limits::NESTING;
use crate::base::text::nfc;
use crate::base::{Error, Result};
use crate::notation::too_deep;

pub(super) fn parse(source: &str) -> Result<Document<'_>> {
    let start = source.len() - source.trim_start().len();
    let head = source[start..source.floor_char_boundary(start + 2000)].to_lowercase();
    if let Some((_, kind)) = [("<html", "a web page"), ("<svg", "an SVG picture")]
        .into_iter()
        .find(|(tag, _)| head.contains(tag))
    {
        return Err(Error::new(format!("this is {kind}, not a language"))
            .help("give the file that JFLAP saved; from a website, download the raw file"));
    }
    if !head.starts_with('<') {
        return Err(
            Error::at(start..start + 1, "there is text before the XML begins")
                .help("remove all before the first `<`"),
        );
    }
    check_nesting(source)?;
    Document::parse(source).map_err(|error| {
        let line = source
            .split_inclusive('\n')
            .take(error.pos().row as usize - 1)
            .map(str::len)
            .sum::<usize>();
        let at = line
            + source[line..]
                .char_indices()
                .nth(error.pos().col as usize - 1)
                .map_or(0, |(at, _)| at);
        match error {
            roxmltree::Error::DtdDetected => Error::at(
                at..at + 1,
                "this XML has a DOCTYPE, which JFLAP never writes",
            )
            .help("remove it"),
            _ => Error::at(at..at + 1, format!("this is not well-formed XML: {error}"))
                .help("the file may be cut short or edited by hand; save it from JFLAP again"),
        }
    })
}

/// The parser recurses on elements, so their depth is checked first.
fn check_nesting(source: &str) -> Result<()> {
    let (mut depth, mut rest) = (0usize, source);
    while let Some((_, tag)) = rest.split_once('<') {
        if let Some((_, end)) = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(start, _)| tag.starts_with(start))
        {
            rest = tag.split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let is_end = |c: char| {
            quote = if "\"'".contains(c) && quote.is_none_or(|open| open == c) {
                quote.xor(Some(c))
            } else {
                quote
            };
            c == '>' && quote.is_none()
        };
        let (inside, after) = tag.split_once(is_end).unwrap_or((tag, ""));
        depth = if inside.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!inside.ends_with('/'))
        };
        if depth > NESTING {
            return Err(too_deep(
                source.len() - tag.len() - 1..source.len() - after.len(),
            ));
        }
        rest = after;
    }
    Ok(())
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

/// All the text inside an element.
pub(super) fn text(node: Node<'_, '_>) -> String {
    nfc(&node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect::<String>())
    .into_owned()
}
