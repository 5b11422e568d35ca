//! Guessing where a document can be cut into pieces.
//!
//! This is no parser: it follows indentation, brackets and quotes as they are usually typed. A wrong
//! guess costs only time, since the parser is asked about each cut.

use crate::base::Span;
use crate::formats::yaml::scalar::closing_quote;

/// The kind of a collection, which is a list or a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    /// Entries such as `- a`, each after so many spaces.
    BlockList(usize),
    /// Entries such as `a: b`, each after so many spaces.
    BlockMap(usize),
    /// `[a, b]`
    FlowList,
    /// `{a: b, c: d}`
    FlowMap,
}

impl Style {
    fn indent(self) -> Option<usize> {
        match self {
            Self::BlockList(indent) | Self::BlockMap(indent) => Some(indent),
            Self::FlowList | Self::FlowMap => None,
        }
    }
}

/// What seems to be some entries of one collection, neither its first nor its last.
///
/// In a flow collection, both ends are just after a comma. In a block, both are at the start of a
/// line for which [`block_style`] gives `style`.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub span: Span,
    pub style: Style,
}

/// Pieces of at least `size` bytes, in the order of `text` and without overlap.
pub(super) fn pieces(text: &str, size: usize) -> Vec<Piece> {
    let mut cutter = Cutter {
        size,
        open: Vec::new(),
        pieces: Vec::new(),
    };
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if !cutter.is_in_flow()
            && let Some(style) = block_style(line)
        {
            cutter.begin_block_entry(style, start);
        }
        cutter.follow_brackets(line.as_bytes(), start);
        start += line.len();
    }
    cutter.pieces
}

/// The collection of which `line` begins an entry, if it plainly does.
fn block_style(line: &str) -> Option<Style> {
    let content = line.trim_start_matches(' ');
    let indent = line.len() - content.len();
    let begins_key = |c: char| c.is_alphanumeric() || "\"'(_".contains(c);
    if content.starts_with("- ") || content == "-\n" {
        Some(Style::BlockList(indent))
    } else if content.starts_with(begins_key) && content.contains(':') {
        Some(Style::BlockMap(indent))
    } else {
        None
    }
}

struct OpenCollection {
    style: Style,
    /// The start of the entry with which its next piece would begin.
    cut: Option<usize>,
}

struct Cutter {
    size: usize,
    /// The innermost is the last.
    open: Vec<OpenCollection>,
    pieces: Vec<Piece>,
}

impl Cutter {
    fn innermost(&self) -> Option<Style> {
        self.open.last().map(|collection| collection.style)
    }

    fn is_in_flow(&self) -> bool {
        matches!(self.innermost(), Some(Style::FlowList | Style::FlowMap))
    }

    fn begin_collection(&mut self, style: Style) {
        self.open.push(OpenCollection { style, cut: None });
    }

    fn begin_block_entry(&mut self, style: Style, at: usize) {
        while let Some(inner) = self.innermost() {
            if inner == style {
                return self.begin_later_entry(at);
            }
            // A list may be indented no further than the map that it is in.
            let is_list_of_map =
                inner.indent() == style.indent() && matches!(style, Style::BlockList(_));
            if inner.indent() < style.indent() || is_list_of_map {
                break;
            }
            self.open.pop();
        }
        self.begin_collection(style);
    }

    /// Notes that an entry of the innermost collection begins `at`, and not its first.
    fn begin_later_entry(&mut self, at: usize) {
        let Some(collection) = self.open.last_mut() else {
            return;
        };
        // Pieces may have been cut from the entry before this one.
        let taken_up_to = self.pieces.last().map_or(0, |piece| piece.span.end);
        if let Some(cut) = collection.cut.filter(|&cut| cut >= taken_up_to) {
            if at - cut < self.size {
                return;
            }
            self.pieces.push(Piece {
                span: cut..at,
                style: collection.style,
            });
        }
        collection.cut = Some(at);
    }

    /// Reads the brackets and commas of the `line` that begins at `start`.
    fn follow_brackets(&mut self, line: &[u8], start: usize) {
        let mut may_begin_value = true;
        let mut at = 0;
        while let Some(&byte) = line.get(at) {
            match byte {
                b'#' if at == 0 || line[at - 1] == b' ' => return,
                b'"' | b'\'' if may_begin_value => match closing_quote(&line[at..]) {
                    Some(length) => at += length,
                    None => return,
                },
                b'[' if may_begin_value => self.begin_collection(Style::FlowList),
                b'{' if may_begin_value => self.begin_collection(Style::FlowMap),
                b']' | b'}' if self.is_in_flow() => {
                    self.open.pop();
                }
                b',' if self.is_in_flow() => self.begin_later_entry(start + at + 1),
                _ => {}
            }
            if byte != b' ' {
                may_begin_value = matches!(byte, b'[' | b'{' | b',' | b':' | b'-');
            }
            at += 1;
        }
    }
}
