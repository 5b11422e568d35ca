//! The answers to questions about given words, for people.

use super::Report;
use super::document::{Cell, Detail, Document, Tone};
use crate::automata::{Alphabet, Automaton, Word};
use crate::base::Warning;
use crate::base::text::counted;
use crate::compare::{Difference, Side};
use crate::formats::Options;
use crate::questions::Separation;

/// Whether a suffix separates two words, and the shortest that does.
#[derive(Debug)]
pub struct Distinction {
    pub(crate) alphabet: Alphabet,
    pub(crate) words: [Word; 2],
    pub(crate) separation: Separation,
    pub(crate) options: Options,
    pub(crate) warnings: Vec<Warning>,
}

impl Report for Distinction {
    fn summary(&self, detail: Detail) -> Document {
        let mut document = Document::new(detail, &self.options.outside);
        let [x, y] = self
            .words
            .each_ref()
            .map(|word| document.word(&self.alphabet, word));
        match &self.separation {
            Separation::By(difference) => {
                let suffix = document.word(&self.alphabet, &difference.word);
                let rest = format!(": {suffix} is the shortest suffix that separates {x} and {y}.");
                document.verdict(Tone::Yes, "Distinguishable", rest);
                document.lines(self.completed_words(difference, &document));
            }
            Separation::Impossible => {
                let rest = format!(": no suffix separates {x} and {y}, so they are in one class.");
                document.verdict(Tone::No, "Indistinguishable", rest);
            }
            Separation::Undecided(length) => {
                let length = counted(*length, "symbol");
                let rest = format!(": no suffix shorter than {length} separates {x} and {y}.");
                document.verdict(Tone::Open, "Undecided", rest);
            }
        }
        document
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl Distinction {
    /// Each word with the suffix, and whether that is in the language.
    fn completed_words(&self, suffix: &Difference, document: &Document) -> Vec<Vec<Cell>> {
        let mut lines = Vec::new();
        for (word, side) in self.words.iter().zip([Side::Left, Side::Right]) {
            let completed = [&word[..], &suffix.word].concat();
            let place = if side == suffix.accepted_by {
                Cell::toned("is in the language", Tone::Yes)
            } else if lines.is_empty() {
                Cell::toned("is not in the language", Tone::No)
            } else {
                Cell::toned("is not", Tone::No)
            };
            lines.push(vec![
                document.word(&self.alphabet, &completed).into(),
                place,
            ]);
        }
        lines
    }
}

/// Whether each of some words is accepted, and if asked, the states that it passes.
#[derive(Debug)]
pub struct Runs {
    pub(crate) alphabet: Alphabet,
    pub(crate) words: Vec<Word>,
    /// One for each word.
    pub(crate) accepted: Vec<bool>,
    /// The automaton whose states are to be shown.
    pub(crate) traced: Option<Automaton>,
    pub(crate) options: Options,
    pub(crate) warnings: Vec<Warning>,
}

impl Report for Runs {
    fn summary(&self, detail: Detail) -> Document {
        let mut document = Document::new(detail, &self.options.outside);
        let budget = self.options.budget();
        // Here a path has the line nearly to itself.
        let room = document.path_room().saturating_mul(2);
        let mut lines = Vec::new();
        for (word, &is_accepted) in self.words.iter().zip(&self.accepted) {
            let verdict = if is_accepted {
                Cell::toned("accepted", Tone::Yes)
            } else {
                Cell::toned("rejected", Tone::No)
            };
            let mut path = String::new();
            if let Some(automaton) = &self.traced
                && let Ok(run) = automaton.run(word, &budget)
            {
                path = automaton.trace(&run, word, room);
            }
            lines.push(vec![
                document.word(&self.alphabet, word).into(),
                verdict,
                path.into(),
            ]);
        }
        document.lines(lines);
        document
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
