//! The quick reader, for the AT&T files that programs write: lines in any order, any numbers for
//! states, and any labels.
//!
//! It never holds the whole text. The file is cut into *stretches* of equal size, and a line
//! belongs to the stretch that it begins in. A *wave* of stretches is parsed in parallel, while the
//! wave before it is appended to the result. Until the last line is seen, an *id* stands for each
//! state's number (`numbering`), and a *code* for each label (`labels`).
//!
//! Throughout, `None` means giving up. The reader does so on every fault and on a few rarities, and
//! the general reader starts over.

mod bits;
mod labels;
mod lines;
mod numbering;
mod numeral;
mod stretch;
mod transitions;

use std::sync::Mutex;

use itertools::Itertools;

use super::in_context;
use super::meaning::Dialect;
use crate::automata::{Automaton, Names, Rows};
use crate::base::{Diagnostic, Notes, Result, parallel};
use crate::formats::Options;
use crate::operand::{Body, Dependence};
use labels::{Numerals, Samples, Symbols};
use numbering::Mentions;
use stretch::Stretch;
use transitions::Transitions;

/// The bytes in a stretch.
pub(super) const STRETCH: usize = 1 << 17;
/// The stretches in a wave.
const WAVE: usize = 8;
/// A low guess at the bytes in a line of a large file.
const USUAL_LINE: usize = 12;

/// Fills a buffer from an offset in the file.
pub(super) type Fetch<'a> = &'a (dyn Fn(usize, &mut [u8]) -> Option<()> + Sync);

pub(super) fn fetch_from(bytes: &[u8]) -> impl Fn(usize, &mut [u8]) -> Option<()> + Sync {
    |offset, buffer| {
        buffer.copy_from_slice(bytes.get(offset..)?.get(..buffer.len())?);
        Some(())
    }
}

/// What all stretches share.
struct Input<'a> {
    size: usize,
    fetch: Fetch<'a>,
    stretch_size: usize,
    samples: Mutex<Samples>,
}

/// All lines of a file, in ids and codes.
pub(super) struct Scan {
    mentions: Mentions,
    transitions: Transitions,
    numerals: Numerals,
    samples: Samples,
    /// Whether every line is of the first sort that `stretch` names.
    has_numbers_alone: bool,
}

/// What a file says, before the alphabet of the question has a say.
pub(super) struct Reading {
    automaton: Automaton,
    dependence: Option<Dependence>,
    warnings: Vec<Diagnostic>,
}

/// Parses a text of `size` bytes.
pub(super) fn scan(size: usize, fetch: Fetch<'_>, stretch_size: usize) -> Option<Scan> {
    // Offsets into the moves have 32 bits.
    u32::try_from(size).ok()?;
    let input = Input {
        size,
        fetch,
        stretch_size,
        samples: Mutex::default(),
    };
    let mut mentions = Mentions::new(size);
    // Room that is never written to costs nothing.
    let mut transitions = Transitions::with_capacity(size / USUAL_LINE);
    let mut append = |stretches: &mut [Stretch]| {
        for stretch in stretches {
            mentions.add(&mut stretch.lines);
            transitions.append(&stretch.lines);
        }
    };

    let count = size.div_ceil(stretch_size);
    let mut parsing = empty_stretches(count.min(WAVE));
    let mut parsed = empty_stretches(count.min(WAVE));
    if count == 1 {
        // A small file starts no thread.
        parsed[0].load(0, &input)?;
        append(&mut parsed);
    } else {
        let mut to_append = 0;
        // The last turn parses nothing, and appends the last wave.
        for first in (0..count + WAVE).step_by(WAVE) {
            let to_parse = count.saturating_sub(first).min(WAVE);
            let (was_loaded, ()) = parallel::join(
                || load_wave(&mut parsing[..to_parse], first, &input),
                || append(&mut parsed[..to_append]),
            );
            was_loaded?;
            std::mem::swap(&mut parsing, &mut parsed);
            to_append = to_parse;
        }
    }

    let mut numerals = Numerals::default();
    let mut has_numbers_alone = true;
    for stretch in parsing.iter().chain(&parsed) {
        numerals.add(&stretch.numerals);
        has_numbers_alone &= !stretch.has_other_lines;
    }
    Some(Scan {
        mentions,
        transitions,
        numerals,
        samples: input.samples.into_inner().ok()?,
        has_numbers_alone,
    })
}

fn empty_stretches(count: usize) -> Vec<Stretch> {
    (0..count).map(|_| Stretch::default()).collect()
}

/// Loads the stretches from number `first` on into `wave`.
fn load_wave(wave: &mut [Stretch], first: usize, input: &Input<'_>) -> Option<()> {
    let numbered = wave.iter_mut().zip(first..).collect();
    let outcomes = parallel::map(numbered, |(stretch, number)| {
        stretch.load(number * input.stretch_size, input)
    });
    outcomes.into_iter().collect()
}

impl Scan {
    /// Whether the file can be in no other format: it has a transition, and every line has just
    /// numbers, with one space or tab between them, and no weight.
    pub fn is_plainly_att(&self) -> bool {
        // With one number on each line, it is more likely a list of words.
        self.has_numbers_alone && !self.transitions.moves().is_empty()
    }

    /// From `offset` on, the comments and the first line of each label that is more than a number.
    pub fn samples_from(&self, offset: usize) -> impl Iterator<Item = &str> {
        let later = self.samples.all().filter(|sample| sample.offset >= offset);
        let in_order = later.sorted_by_key(|sample| sample.offset);
        in_order.map(|sample| sample.line.as_str())
    }

    /// `text` is the file's, or some of its first lines. The reader gives up if a warning would
    /// point beyond them.
    pub fn finish(mut self, text: &str, options: &Options) -> Option<Reading> {
        let mut notes = Notes::default();
        let mut dialect = Dialect::new(text, options);
        let symbols = Symbols::settle(
            &self.numerals,
            &self.samples,
            text,
            options,
            &mut dialect,
            &mut notes,
        )?;

        let numbering = self.mentions.into_numbering(self.transitions.moves())?;
        dialect.check_start(
            numbering.number(numbering.start),
            numbering.number(0),
            &mut notes,
        );
        if numbering.has_gaps() {
            self.transitions.renumber(|id| numbering.state(id));
        }
        let is_in_order = self.transitions.is_in_order();
        let mut groups = self.transitions.into_groups(numbering.len());
        let on_others = symbols.replace_codes(&mut groups);
        let dependence = if on_others.is_empty() {
            dialect.dependence()
        } else {
            Some(Dependence::AnyOther(on_others))
        };

        // A state that is added later gets the next number in a tidy file, and a name in any other.
        let is_tidy = self.has_numbers_alone && is_in_order && !numbering.has_gaps();
        let names = if is_tidy && options.stated().is_none() {
            Names::Numbered
        } else {
            numbering.names()
        };
        let rows = Rows::from_groups(numbering.accepting(), groups.offsets, groups.moves);
        let automaton = Automaton {
            nfa: rows.into_nfa(symbols.alphabet.len(), vec![numbering.start]),
            alphabet: symbols.alphabet,
            names,
            positions: Default::default(),
        };
        Some(Reading {
            automaton,
            dependence,
            warnings: notes.warnings,
        })
    }
}

impl Reading {
    pub fn into_body(self, options: &Options, notes: &mut Notes) -> Result<Body> {
        for warning in self.warnings {
            notes.warn(warning);
        }
        in_context(self.automaton, self.dependence, options, notes)
    }
}
