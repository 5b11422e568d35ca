//! Parsing a large document in pieces. serde_yaml holds all events of its text at once, and works
//! on one core; in pieces it needs little memory, and all cores.
//!
//! A *piece* is a run of entries of one list or map. A *mark* is an entry that we make up, in the
//! style of that collection. The *frame* is the document with a mark in place of each piece. The
//! frame is parsed, and so is each piece between two marks; then the entries of each piece replace
//! its mark. If anything is amiss, the caller parses the document whole, so every error comes from
//! there.
//!
//! # Why the tree is that of the whole document
//!
//! The cuts are guesses, and the parser confirms each. A mark counts only if its value comes back
//! as a scalar at exactly its place, and as an entry of the right kind of collection. So it is in
//! no comment, quote or longer scalar. Its comma shows the style too, since a comma ends a plain
//! scalar in a flow collection and nowhere else.
//!
//! 1. The mark in the frame shows that where the piece begins, the parser is between two entries of
//!    a collection of this style and indentation. It is just so after the first mark of the piece.
//! 2. The last mark of the piece is an entry of the same collection as the first. So the piece
//!    closes all that it opens and nothing else, and ends between two entries, which is where the
//!    frame goes on.
//! 3. A scalar before a cut ends there whether a mark or the real text follows: at the comma, or at
//!    a line that is equally indented and is neither blank nor a comment.
//! 4. The rest of the document bears on an entry only through [`FAR_REACHING`] signs and the limit
//!    on depth, and both are checked. No collection is a key, since keys are read as text.

mod cuts;
#[cfg(test)]
mod tests;

use std::iter::Peekable;
use std::{mem, vec};

use super::nesting;
use super::node::{Kind, Node, UNPLACED};
use super::tree::{self, Numerals};
use crate::base::{Span, parallel};
use cuts::{Piece, Style};

/// With any of these a document is not cut: an anchor, without which there is no alias; a
/// directive; an explicit key, after which the parser may pass over a bracket; and a tab, which is
/// judged by the indentation of outer collections.
const FAR_REACHING: [char; 4] = ['&', '%', '?', '\t'];
/// The most levels of the frame and of a piece. Together they are within serde_yaml's limit of 128.
const DEEPEST: usize = 60;

/// The tree of `text`, not yet settled, from pieces of about `size` bytes. `None` if it has to be
/// parsed whole.
pub(super) fn parse(text: &str, size: usize) -> Option<Node> {
    if has_far_reaching_sign(text) {
        return None;
    }
    let pieces = cuts::pieces(text, size);
    if pieces.is_empty() {
        return None;
    }
    let mut frame = String::new();
    let mut gaps = Vec::new();
    let mut copied = 0;
    for piece in pieces {
        frame += &text[copied..piece.span.start];
        copied = piece.span.end;
        let mark = push_mark(piece.style, &mut frame);
        gaps.push(Gap { piece, mark });
    }
    frame += &text[copied..];

    let mut root = parse_shallow(&frame)?;
    let fillings = parallel::map(gaps, |gap| {
        let entries = parse_piece(text, &gap.piece)?;
        Some(Filling { gap, entries })
    });
    let fillings: Vec<Filling> = fillings.into_iter().collect::<Option<_>>()?;
    let mut filler = Filler {
        fillings: fillings.into_iter().peekable(),
        shift: Shift { from: 0, to: 0 },
    };
    filler.fill(&mut root);
    let has_met_all_marks = filler.fillings.next().is_none();
    has_met_all_marks.then_some(root)
}

fn has_far_reaching_sign(text: &str) -> bool {
    // Straight after one of these, a sign is a part of a scalar or a comment, a gap, or an error.
    let disarms = |c: char| c.is_ascii_alphanumeric() || c == '"' || c == '\'';
    FAR_REACHING.into_iter().any(|sign| {
        let mut places = text.match_indices(sign);
        places.any(|(at, _)| !text[..at].ends_with(disarms))
    })
}

/// Where a mark is in the text that the parser gets.
struct Mark {
    value: Span,
    end: usize,
}

fn push_mark(style: Style, out: &mut String) -> Mark {
    let (before, value, after) = match style {
        Style::BlockList(indent) => (" ".repeat(indent) + "- ", "x,x", "\n"),
        Style::BlockMap(indent) => (" ".repeat(indent) + "k: ", "x,x", "\n"),
        Style::FlowList => (String::new(), "x", ","),
        Style::FlowMap => ("k: ".to_owned(), "x", ","),
    };
    let start = out.len() + before.len();
    out.extend([&before, value, after]);
    Mark {
        value: start..start + value.len(),
        end: out.len(),
    }
}

/// Says that the byte `from` of a text that we made is the byte `to` of the document.
#[derive(Clone, Copy)]
struct Shift {
    from: usize,
    to: usize,
}

impl Shift {
    /// Moves `node` and all below it, which are not before `from`.
    fn apply(self, node: &mut Node) {
        match &mut node.kind {
            Kind::List(items) => {
                for item in items {
                    self.apply(item);
                }
            }
            Kind::Map(entries) => {
                for (key, value) in entries {
                    self.apply(key);
                    self.apply(value);
                }
            }
            Kind::Text(_) if node.span != UNPLACED => {
                let start = self.to + node.span.start.saturating_sub(self.from);
                node.span = start..start + node.span.len();
            }
            Kind::Text(_) | Kind::Empty => {}
        }
    }
}

/// The list or map of the entries of `piece`, with their places in `text`.
fn parse_piece(text: &str, piece: &Piece) -> Option<Kind> {
    let (opener, closer) = match piece.style {
        Style::BlockList(_) | Style::BlockMap(_) => ("", ""),
        Style::FlowList => ("[", "]"),
        Style::FlowMap => ("{", "}"),
    };
    let mut marked = opener.to_owned();
    let first_mark = push_mark(piece.style, &mut marked);
    marked += &text[piece.span.clone()];
    let last_mark = push_mark(piece.style, &mut marked);
    marked += closer;

    let mut root = parse_shallow(&marked)?;
    let (first, last) = match &mut root.kind {
        Kind::List(items) => take_ends(items)?,
        Kind::Map(entries) => {
            let ((_, first_value), (_, last_value)) = take_ends(entries)?;
            (first_value, last_value)
        }
        Kind::Text(_) | Kind::Empty => return None,
    };
    if first.span != first_mark.value || last.span != last_mark.value {
        return None;
    }
    let shift = Shift {
        from: first_mark.end,
        to: piece.span.start,
    };
    shift.apply(&mut root);
    Some(root.kind)
}

/// Takes out the first entry and the last, if there are two.
fn take_ends<T>(entries: &mut Vec<T>) -> Option<(T, T)> {
    let last = entries.pop()?;
    if entries.is_empty() {
        return None;
    }
    Some((entries.remove(0), last))
}

/// `None` if `text` has an error, or more than [`DEEPEST`] levels.
fn parse_shallow(text: &str) -> Option<Node> {
    nesting::check(text).ok()?;
    let root = tree::parse_unsettled(text, Numerals::LookedUp).ok()?;
    (depth(&root) <= DEEPEST).then_some(root)
}

fn depth(node: &Node) -> usize {
    let below = match &node.kind {
        Kind::List(items) => items.iter().map(depth).max(),
        Kind::Map(entries) => entries.iter().map(|(_, value)| depth(value)).max(),
        Kind::Text(_) | Kind::Empty => None,
    };
    1 + below.unwrap_or(0)
}

/// A piece, and its mark in the frame.
struct Gap {
    piece: Piece,
    mark: Mark,
}

struct Filling {
    gap: Gap,
    entries: Kind,
}

/// Walks the frame in the order of its text.
struct Filler {
    /// Those whose marks are still to come.
    fillings: Peekable<vec::IntoIter<Filling>>,
    /// For the text since the last mark.
    shift: Shift,
}

impl Filler {
    fn fill(&mut self, node: &mut Node) {
        match &mut node.kind {
            Kind::List(items) => self.fill_list(items),
            Kind::Map(entries) => self.fill_map(entries),
            Kind::Text(_) | Kind::Empty => self.shift.apply(node),
        }
    }

    fn fill_list(&mut self, items: &mut Vec<Node>) {
        for mut item in mem::take(items) {
            let is_list = |entries: &Kind| matches!(entries, Kind::List(_));
            if let Some(Kind::List(found)) = self.take_marked(&item, is_list) {
                items.extend(found);
            } else {
                self.fill(&mut item);
                items.push(item);
            }
        }
    }

    fn fill_map(&mut self, entries: &mut Vec<(Node, Node)>) {
        for (mut key, mut value) in mem::take(entries) {
            // A first entry may be a map only by itself, as in `[a, k: x, b]`.
            let fits = |found: &Kind| matches!(found, Kind::Map(_)) && !entries.is_empty();
            if let Some(Kind::Map(found)) = self.take_marked(&value, fits) {
                entries.extend(found);
            } else {
                self.fill(&mut key);
                self.fill(&mut value);
                entries.push((key, value));
            }
        }
    }

    /// The entries of the next piece, if `value` is that of its mark and they fit there.
    fn take_marked(&mut self, value: &Node, fits: impl Fn(&Kind) -> bool) -> Option<Kind> {
        let is_due = |next: &Filling| next.gap.mark.value == value.span && fits(&next.entries);
        let Filling { gap, entries } = self.fillings.next_if(is_due)?;
        self.shift = Shift {
            from: gap.mark.end,
            to: gap.piece.span.end,
        };
        Some(entries)
    }
}
