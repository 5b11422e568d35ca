//! What is said when a document has no automaton, several, or not the one that was asked for.

use super::{Candidate, Choice, Document, Kind, Piece};
use crate::base::text::counted;
use crate::base::{Diagnostic, Error, Notes};
use crate::formats::detect::FORMATS_READ;

/// How many pieces a message lists.
const MOST_LISTED: usize = 8;

/// Whether a list gives the numbers by which a path can choose.
#[derive(Clone, Copy)]
enum Numbers {
    Shown,
    Hidden,
}

impl Document<'_> {
    pub(super) fn warn_of_passed(&self, passed: &[&Piece], notes: &mut Notes) {
        if passed.is_empty() {
            return;
        }
        let list = self.list(passed.iter().copied(), Numbers::Hidden);
        let message = format!("passed over, as no automaton is seen there: {list}");
        let help = "if one is meant, mark its start and accepting states";
        notes.warn(Diagnostic::new(message).help(help));
    }

    pub(super) fn nothing_known(&self) -> Error {
        let all = self.list(self.pieces.iter(), Numbers::Hidden);
        let message = format!("nothing in this document is in a known format: not {all}");
        Error::new(message).help(FORMATS_READ)
    }

    pub(super) fn several(&self, choice: Choice, candidates: &[Candidate<'_>]) -> Error {
        let refusal = |numbers| {
            let count = candidates.len();
            let list = self.list(candidates.iter().map(|candidate| candidate.piece), numbers);
            Error::new(format!("this document holds {count} automata: {list}"))
        };
        if choice == Choice::Impossible {
            return refusal(Numbers::Hidden).help("keep one in each file");
        }
        refusal(Numbers::Shown).help(format!("choose one, as in {}#2", self.source.name))
    }

    pub(super) fn no_such(&self, number: u64, candidates: &[Candidate<'_>]) -> Error {
        let error = Error::new(format!("there is no automaton #{number} in this file"));
        if candidates.is_empty() {
            return error.help("no block, picture or table in it holds one; leave out the number");
        }
        let pieces = candidates.iter().map(|candidate| candidate.piece);
        let list = self.list(pieces, Numbers::Shown);
        error.help(format!("it has {list}"))
    }

    fn list<'a>(
        &self,
        pieces: impl ExactSizeIterator<Item = &'a Piece>,
        numbers: Numbers,
    ) -> String {
        let unlisted = pieces.len().saturating_sub(MOST_LISTED);
        let mut items = Vec::new();
        for (at, piece) in pieces.take(MOST_LISTED).enumerate() {
            let line = self.source.text[..piece.span.start].matches('\n').count() + 1;
            let kind = match piece.kind {
                Kind::Block(_) => "block",
                Kind::Picture => "picture",
                Kind::Table => "table",
                Kind::Unprinted => "comment",
            };
            let number = match numbers {
                Numbers::Shown => format!("#{} ", at + 1),
                Numbers::Hidden => String::new(),
            };
            items.push(format!("{number}the {kind} at line {line}"));
        }
        if unlisted > 0 {
            items.push(format!("and {}", counted(unlisted, "other")));
        }
        items.join(", ")
    }
}
