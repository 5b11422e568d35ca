//! From labels to symbols.
//!
//! What a label means can depend on the whole file, so a move first gets a *code*. In a line of
//! numbers alone that is the label itself. Of any other label the first line is kept as a *sample*,
//! and the code tells which. In the end each sample is read as the general reader reads every line.

use hashbrown::HashMap;
use itertools::Itertools;

use super::transitions::Groups;
use crate::automata::{Alphabet, EPSILON, StateId, Symbol};
use crate::base::Notes;
use crate::formats::Options;
use crate::formats::att::Zeros;
use crate::formats::att::line::{self, Columns, Line, Transition};
use crate::formats::att::meaning::{Dialect, Meaning};

pub(super) type Code = u32;

/// The code of the first sample. The numbers below it have room for every Unicode code point.
pub(super) const FIRST_SAMPLE: Code = 1 << 21;
/// Comments are kept, so a file with more is left to the general reader.
const MOST_COMMENTS: usize = 100_000;

/// These two stand for symbols until their moves are taken out of the rows.
const ANY_OTHER: Symbol = EPSILON - 1;
const NOTHING: Symbol = EPSILON - 2;

/// The labels that are their own codes.
#[derive(Default)]
pub(super) struct Numerals {
    is_used: Vec<bool>,
    zeros: Zeros,
}

impl Numerals {
    #[inline]
    pub fn note(&mut self, label: Code, columns: Columns) {
        if label == 0 {
            self.zeros.note(columns);
        }
        if self.is_used.len() <= label as usize {
            self.is_used.resize(label as usize + 1, false);
        }
        self.is_used[label as usize] = true;
    }

    pub fn add(&mut self, other: &Self) {
        self.zeros.add(other.zeros);
        if self.is_used.len() < other.is_used.len() {
            self.is_used.resize(other.is_used.len(), false);
        }
        for (is_used, &by_other) in self.is_used.iter_mut().zip(&other.is_used) {
            *is_used |= by_other;
        }
    }
}

/// A line, and where it begins in the file.
pub(super) struct Sample {
    pub offset: usize,
    pub line: String,
}

/// All of a transition but its states.
#[derive(PartialEq, Eq, Hash)]
struct Kind {
    label: String,
    columns: Columns,
    is_open: bool,
}

#[derive(Default)]
pub(super) struct Samples {
    /// Places in `transitions`.
    places: HashMap<Kind, u32>,
    transitions: Vec<Sample>,
    comments: Vec<Sample>,
}

impl Samples {
    /// The code for `transition`, which is in `line` at `offset`.
    pub fn code(&mut self, transition: &Transition<'_>, line: &str, offset: usize) -> Code {
        let kind = Kind {
            label: transition.label.to_owned(),
            columns: transition.columns,
            is_open: transition.is_open,
        };
        let sample = || Sample {
            offset,
            line: line.to_owned(),
        };
        let fresh = self.transitions.len() as u32;
        let place = *self.places.entry(kind).or_insert(fresh);
        match self.transitions.get_mut(place as usize) {
            None => self.transitions.push(sample()),
            // Another thread may have met a later line first.
            Some(known) if offset < known.offset => *known = sample(),
            Some(_) => {}
        }
        FIRST_SAMPLE + place
    }

    pub fn add_comment(&mut self, line: &str, offset: usize) -> Option<()> {
        let line = line.to_owned();
        self.comments.push(Sample { offset, line });
        (self.comments.len() <= MOST_COMMENTS).then_some(())
    }

    pub fn all(&self) -> impl Iterator<Item = &Sample> {
        self.transitions.iter().chain(&self.comments)
    }
}

/// What a sample's label means, and whether its transition can be taken.
#[derive(Clone, Copy)]
struct Sampled<'a> {
    meaning: Meaning<'a>,
    is_open: bool,
}

/// The symbol for each code.
pub(super) struct Symbols {
    pub alphabet: Alphabet,
    of_numerals: Vec<Symbol>,
    of_samples: Vec<Symbol>,
}

impl Symbols {
    /// `text` has the file's first lines, or all.
    pub fn settle<'a>(
        numerals: &Numerals,
        samples: &'a Samples,
        text: &'a str,
        options: &Options,
        dialect: &mut Dialect<'a>,
        notes: &mut Notes,
    ) -> Option<Self> {
        dialect.zeros = numerals.zeros;
        let sampled = read_samples(&samples.transitions, text, dialect, notes)?;

        // Label 0 is ε unless the file shows otherwise.
        let used = numerals.is_used.iter().positions(|&is_used| is_used);
        let labels = used
            .filter(|&label| label > 0)
            .chain(dialect.has_digit_zero().then_some(0));
        let numbered: Vec<(usize, String)> =
            labels.map(|label| (label, label.to_string())).collect();
        let mut names: Vec<&str> = numbered.iter().map(|(_, name)| name.as_str()).collect();
        for name in &names {
            dialect.require_allowed(name, name).ok()?;
        }
        let mut has_any_other = false;
        for sample in &sampled {
            match sample.meaning {
                Meaning::Symbol(name) => names.push(name),
                Meaning::AnyOther => has_any_other = true,
                Meaning::Epsilon | Meaning::Zero => {}
            }
        }
        let alphabet = match options.stated() {
            // This spares a copy of the moves. But "any other" needs to know the file's own symbols.
            Some(stated) if !has_any_other && dialect.dependence().is_none() => stated.clone(),
            _ => names.into_iter().collect(),
        };

        let mut of_numerals = vec![EPSILON; numerals.is_used.len().max(1)];
        for (label, name) in &numbered {
            of_numerals[*label] = alphabet.find(name)?;
        }
        let mut of_samples = Vec::new();
        for sample in sampled {
            of_samples.push(match sample.meaning {
                _ if !sample.is_open => NOTHING,
                Meaning::Symbol(name) => alphabet.find(name)?,
                Meaning::Epsilon => EPSILON,
                Meaning::Zero => of_numerals[0],
                Meaning::AnyOther => ANY_OTHER,
            });
        }
        Some(Self {
            alphabet,
            of_numerals,
            of_samples,
        })
    }

    /// Gives each move its symbol. Those on any other symbol are taken out, and their sources and
    /// targets returned.
    pub fn replace_codes(&self, groups: &mut Groups) -> Vec<(StateId, StateId)> {
        for step in &mut groups.moves {
            step.symbol = match step.symbol.checked_sub(FIRST_SAMPLE) {
                Some(place) => self.of_samples[place as usize],
                None => self.of_numerals[step.symbol as usize],
            };
        }
        let is_no_symbol = |symbol| symbol == ANY_OTHER || symbol == NOTHING;
        if !self.of_samples.iter().copied().any(is_no_symbol) {
            return Vec::new();
        }
        let taken = groups.extract(is_no_symbol).into_iter();
        let on_others = taken.filter(|(_, step)| step.symbol == ANY_OTHER);
        on_others
            .map(|(source, step)| (source, step.target))
            .collect()
    }
}

/// Reads the samples in the order of the file, which is that of the warnings.
fn read_samples<'a>(
    samples: &'a [Sample],
    text: &'a str,
    dialect: &mut Dialect<'a>,
    notes: &mut Notes,
) -> Option<Vec<Sampled<'a>>> {
    let mut sampled = vec![None; samples.len()];
    let in_order = samples
        .iter()
        .enumerate()
        .sorted_by_key(|(_, sample)| sample.offset);
    for (place, sample) in in_order {
        let in_text = text.get(sample.offset..sample.offset + sample.line.len());
        // Only a slice of `text` lets a warning point at its line.
        let line = in_text.unwrap_or(&sample.line);
        let Ok(Line::Transition(transition)) = line::parse(text, line) else {
            return None;
        };
        let warnings = notes.warnings.len();
        let meaning = dialect.meaning(&transition, notes).ok()?;
        if in_text.is_none() && notes.warnings.len() > warnings {
            return None;
        }
        let is_open = transition.is_open;
        sampled[place] = Some(Sampled { meaning, is_open });
    }
    sampled.into_iter().collect()
}
