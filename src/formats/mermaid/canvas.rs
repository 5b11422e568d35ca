//! A Mermaid diagram while it is being read, and what both kinds of diagram share: ids, texts and
//! the statements that only style or describe.

use hashbrown::HashMap;

use super::{DIRECTIONS, after_comment, first_line, first_word};
use crate::base::text::{quoted, span_in};
use crate::base::{Diagnostic, Notes, Span};
use crate::formats::drawing::{Drawing, Node, Remedies, markup};

/// Only so much of a class's name is looked at, since one statement can give it to many nodes.
const CLASS_BYTES: usize = 32;

pub(super) struct Canvas<'a> {
    text: &'a str,
    pub drawing: Drawing,
    /// The place in the drawing's nodes of each id.
    numbers: HashMap<&'a str, usize>,
    /// The ids that have a class such as `accepting`.
    styled_accepting: Vec<&'a str>,
}

impl<'a> Canvas<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            drawing: Drawing::default(),
            numbers: HashMap::new(),
            styled_accepting: Vec::new(),
        }
    }

    /// Where a part of the text stands.
    pub fn span(&self, part: &str) -> Span {
        span_in(self.text, part).unwrap_or_default()
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.numbers.get(id).copied()
    }

    /// The node with this id, which is added if it is new.
    pub fn node(&mut self, id: &'a str) -> usize {
        if let Some(number) = self.find(id) {
            return number;
        }
        let number = self.add_node(id);
        self.numbers.insert(id, number);
        number
    }

    /// A new node that no statement can refer to.
    pub fn add_node(&mut self, name: &str) -> usize {
        self.drawing.nodes.push(Node {
            id: name.to_owned(),
            ..Node::default()
        });
        self.drawing.nodes.len() - 1
    }

    pub fn give_class(&mut self, id: &'a str, class: &str) {
        let class = class[..class.floor_char_boundary(CLASS_BYTES)].to_lowercase();
        if class.starts_with("accept") || class.starts_with("final") {
            self.styled_accepting.push(id);
        }
    }

    /// The text after a comment or a statement that draws nothing, if `text` begins with one.
    pub fn after_decoration(&mut self, text: &'a str) -> Option<&'a str> {
        if let Some(rest) = after_comment(text) {
            return Some(rest);
        }
        let (keyword, rest) = split_id(text);
        let arguments = rest.trim_start_matches([' ', '\t']);
        // A state may have the name of a keyword.
        let has_name = arguments.len() < rest.len() && !split_id(arguments).0.is_empty();
        match keyword {
            "accDescr" if arguments.starts_with('{') => {
                Some(arguments.split_once('}').map_or("", |(_, after)| after))
            }
            "accTitle" | "accDescr" if arguments.starts_with(':') => Some(first_line(rest).1),
            "direction" => {
                let (direction, after) = first_word(arguments);
                DIRECTIONS.contains(&direction).then_some(after)
            }
            "classDef" | "style" | "linkStyle" | "click" if has_name => {
                Some(first_statement(arguments).1)
            }
            "class" if has_name => {
                let (statement, after) = first_statement(arguments);
                let (ids, class) = statement.trim().rsplit_once(char::is_whitespace)?;
                for id in ids.split(',') {
                    self.give_class(id.trim(), class);
                }
                Some(after)
            }
            _ => None,
        }
    }

    /// The drawing. If it has no other sign of accepting states, classes tell them.
    pub fn finish(mut self, remedies: &Remedies, notes: &mut Notes) -> Drawing {
        let has_accepting = self.drawing.nodes.iter().any(|node| node.is_accepting);
        for &id in &self.styled_accepting {
            let Some(number) = self.find(id) else {
                continue;
            };
            if self.drawing.nodes[number].is_accepting {
                continue;
            }
            let message = if has_accepting {
                format!("{} does not accept, whatever its class says", quoted(id))
            } else {
                self.drawing.nodes[number].is_accepting = true;
                "states are taken to accept by the name of their class".to_owned()
            };
            notes.warn(Diagnostic::at(self.span(id), message).help(remedies.none_accepting));
        }
        self.drawing
    }
}

/// What comes before a line break or `;`, and the text from there on.
pub(super) fn first_statement(text: &str) -> (&str, &str) {
    text.split_at(text.find(['\n', ';']).unwrap_or(text.len()))
}

/// The id that `text` begins with, which may be empty, and the text after it.
pub(super) fn split_id(text: &str) -> (&str, &str) {
    let is_id_char = |c: char| {
        let is_beyond_ascii = !c.is_ascii() && !c.is_whitespace() && c != '→';
        c.is_alphanumeric() || is_beyond_ascii || "_'".contains(c)
    };
    let mut rest = text.trim_start_matches(is_id_char);
    // A hyphen or a dot is part of an id only inside it, where it begins no link.
    while rest.len() < text.len()
        && let Some(after) = rest.strip_prefix(['-', '.'])
        && after.starts_with(is_id_char)
    {
        rest = after.trim_start_matches(is_id_char);
    }
    text.split_at(text.len() - rest.len())
}

/// What a node or an edge with this text shows.
pub(super) fn shown(typed: &str) -> String {
    let mut text = typed.trim();
    for mark in ["\"", "`", "$$", "**"] {
        let inside = text
            .strip_prefix(mark)
            .and_then(|rest| rest.strip_suffix(mark));
        if let Some(inside) = inside
            && !inside.is_empty()
            && !inside.contains(mark)
        {
            text = inside;
        }
    }
    if text == "\"\"" {
        return String::new();
    }
    markup::shown(&with_html_entities(text).replace("\\n", "\n"))
}

/// Mermaid writes the entities `&#949;` and `&epsilon;` as `#949;` and `#epsilon;`.
fn with_html_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_number = markup::entity(&format!("#{piece}")).is_some();
        if is_number && !out.ends_with('&') {
            out += "&#";
        } else if markup::entity(piece).is_some() {
            out += "&";
        } else {
            out += "#";
        }
        out += piece;
    }
    out
}
