//! An automaton inside Markdown or LaTeX.
//!
//! A *piece* is a fenced block, a picture or a table. A *candidate* is a piece that shows signs of a
//! language, whether or not it can be read: so a faulty one keeps its number, and is never passed
//! over for another. All but the chosen one is blanked, so that lines and columns stay as they are.

mod beside;
mod candidate;
mod latex;
mod markdown;
mod messages;
mod path;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::signs::Head;
use super::{Format, Options, decode, detect};
use crate::base::width::saturated;
use crate::base::{Diagnostic, Notes, Result, Source, Span};
use candidate::Content;
pub(crate) use path::file_of;
pub(super) use path::{Choice, split_path};

/// Up to so many pictures are each looked at together with the preamble.
const MOST_IN_CONTEXT: usize = 16;

/// The text for a reader, and its format if the document has settled that.
pub(super) struct Part {
    pub text: String,
    pub format: Option<Format>,
}

#[derive(Clone, PartialEq)]
enum Kind {
    /// With the language that its fence names, in lower case.
    Block(String),
    Picture,
    Table,
    /// What LaTeX is told to skip.
    Unprinted,
}

struct Piece {
    kind: Kind,
    span: Span,
    /// Where the text begins that may define its styles and commands.
    context: usize,
}

impl Piece {
    /// One on which nothing before it bears.
    fn alone(kind: Kind, span: Span) -> Self {
        let context = span.start;
        Self {
            kind,
            span,
            context,
        }
    }
}

struct Candidate<'a> {
    piece: &'a Piece,
    content: Content,
}

/// The part of `text` to read: all of it, unless it is a document.
pub(super) fn part(
    name: &str,
    text: String,
    choice: Choice,
    options: &Options,
    notes: &mut Notes,
) -> Result<Part> {
    let source = Source {
        name: name.to_owned(),
        text: decode::unfenced(text),
    };
    // A longer text is in one of the formats that have no such limit, or is refused.
    let is_short = source.text.len() <= options.limits.tree_bytes();
    let document = Document {
        source: &source,
        pieces: if is_short {
            pieces(name, &source.text)
        } else {
            Vec::new()
        },
    };
    let chosen = document.choose(choice, options.format, notes);
    Ok(match chosen.map_err(|error| source.blame(error))? {
        Some(part) => part,
        None => Part {
            text: source.text,
            format: None,
        },
    })
}

/// The pieces in the order of the text. None overlaps another.
fn pieces(name: &str, text: &str) -> Vec<Piece> {
    let head = Head::of(text);
    if head.is_self_contained() {
        return Vec::new();
    }
    let extension = detect::extension(name);
    let before_fences = text.split("```").next().unwrap_or_default();
    let is_named_latex = extension == "tex" && !text.contains("\n```");
    if is_named_latex || before_fences.contains("\\begin{document}") {
        return latex::pieces(text, 0..text.len());
    }
    let is_spec = head.has_defining_key() && !matches!(extension.as_str(), "md" | "markdown");
    if is_spec && !text.contains("```") {
        return Vec::new();
    }
    markdown::pieces(text)
}

struct Document<'a> {
    source: &'a Source,
    pieces: Vec<Piece>,
}

impl Document<'_> {
    /// `None` if the text is to be read as a whole.
    fn choose(
        &self,
        choice: Choice,
        asked: Option<Format>,
        notes: &mut Notes,
    ) -> Result<Option<Part>> {
        let (candidates, doubtful) = self.candidates(asked);
        let has_asked_format =
            |candidate: &&Candidate<'_>| asked.is_some() && candidate.content.format() == asked;
        let chosen = match (choice, &candidates[..]) {
            (Choice::Number(number), _) => {
                let index = saturated(number).checked_sub(1);
                match index.and_then(|at| candidates.get(at)) {
                    Some(chosen) => chosen,
                    None if number == 1 => return self.whole(asked),
                    None => return Err(self.no_such(number, &candidates)),
                }
            }
            (_, []) => return self.whole(asked),
            (_, [only]) => only,
            _ => match candidates.iter().filter(has_asked_format).exactly_one() {
                Ok(only) => only,
                Err(_) => return Err(self.several(choice, &candidates)),
            },
        };
        // What comes after a numbered piece cannot have been meant.
        let is_numbered = matches!(choice, Choice::Number(_));
        let passed = doubtful
            .into_iter()
            .filter(|piece| !is_numbered || piece.span.start < chosen.piece.span.start);
        self.warn_of_passed(&passed.collect_vec(), notes);
        self.cut(chosen, asked, notes).map(Some)
    }

    /// The candidates, and the other pieces that might have been meant as automata.
    fn candidates(&self, asked: Option<Format>) -> (Vec<Candidate<'_>>, Vec<&Piece>) {
        let mut candidates = Vec::new();
        let mut doubtful = Vec::new();
        for piece in &self.pieces {
            let mut content = candidate::content(&piece.kind, &self.own_text(piece));
            let may_need_preamble = piece.kind == Kind::Picture && content == Content::Doubtful;
            if may_need_preamble
                && self.pieces.len() <= MOST_IN_CONTEXT
                && let Some(format) = detect::by_own_reader(&self.isolated(piece))
            {
                content = Content::Shown(format);
            }
            let is_only_block = matches!(piece.kind, Kind::Block(_)) && self.pieces.len() == 1;
            match (content, asked) {
                (Content::Doubtful | Content::Unrelated, Some(format)) if is_only_block => {
                    let content = Content::Shown(format);
                    candidates.push(Candidate { piece, content });
                }
                (Content::Doubtful, _) => doubtful.push(piece),
                (Content::Unrelated, _) => {}
                _ => candidates.push(Candidate { piece, content }),
            }
        }
        (candidates, doubtful)
    }

    /// With no candidate, the text may still be a language as a whole, unless it has blocks or
    /// several pieces, of which a reader might take any.
    fn whole(&self, asked: Option<Format>) -> Result<Option<Part>> {
        let is_block = |piece: &Piece| matches!(piece.kind, Kind::Block(_) | Kind::Unprinted);
        let is_document = self.pieces.len() > 1 || self.pieces.iter().any(is_block);
        let is_own_file = matches!(asked, Some(Format::Yaml | Format::Grammar));
        if !is_document || is_own_file {
            return Ok(None);
        }
        Err(self.nothing_known())
    }

    fn cut(
        &self,
        chosen: &Candidate<'_>,
        asked: Option<Format>,
        notes: &mut Notes,
    ) -> Result<Part> {
        let text = self.isolated(chosen.piece);
        let place = chosen.piece.span.clone();
        let format = match chosen.content {
            _ if asked.is_some() => asked,
            Content::Unread(unread) => {
                let refusal = unread.refusal();
                return Err(refusal.map(|fault| fault.span = Some(place.clone())));
            }
            Content::Guessed(format) => {
                let tag = if format == Format::Regex {
                    "regex"
                } else {
                    "grammar"
                };
                let warning = Diagnostic::at(place, format!("this block is read as a {tag}"));
                let help = format!("if it is one, write `{tag}` after its opening fence");
                notes.warn(warning.help(help));
                Some(format)
            }
            content => content.format().or_else(|| detect::by_own_reader(&text)),
        };
        let text = match format {
            Some(Format::Table) => {
                self.warn_of_remarks(chosen.piece, notes);
                self.table_with_statements(chosen.piece)
            }
            _ => text,
        };
        Ok(Part { text, format })
    }

    fn own_text(&self, piece: &Piece) -> String {
        markdown::unquoted(&self.source.text, piece.span.clone())
    }

    /// The text up to the end of `chosen`, with all but it and its context blanked.
    fn isolated(&self, chosen: &Piece) -> String {
        let text = &self.source.text;
        let mut isolated = blank(&text[..chosen.context]);
        let mut at = chosen.context;
        for other in &self.pieces {
            if (at..chosen.span.start).contains(&other.span.start) {
                isolated.push_str(&text[at..other.span.start]);
                isolated.push_str(&blank(&text[other.span.clone()]));
                at = other.span.end;
            }
        }
        isolated.push_str(&text[at..chosen.span.start]);
        // Blanked lines are left empty, so that no reader takes their spaces for cells.
        let mut trimmed = String::with_capacity(isolated.len());
        for line in isolated.split_inclusive('\n') {
            if line.ends_with('\n') {
                trimmed.push_str(line.trim_end());
                trimmed.push('\n');
            } else {
                // The piece goes on in this line, and keeps its column.
                trimmed.push_str(line);
            }
        }
        trimmed + &self.own_text(chosen)
    }
}

/// As many lines and columns, with nothing in them.
fn blank(text: &str) -> String {
    text.chars()
        .map(|c| if c == '\n' { c } else { ' ' })
        .collect()
}
