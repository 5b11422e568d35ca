//! The quick reader for the AT&T files that programs write: all numbers, states without gaps,
//! transitions in the order of their sources.
//!
//! It never holds the whole text. The file is cut into *stretches* of equal size, and a line
//! belongs to the stretch that it begins in. A *wave* of stretches is parsed in parallel, while the
//! wave before it is appended to the result.
//!
//! Throughout, `None` means giving up. The reader does so on any other kind of file, errors too,
//! and the general reader starts over.

use itertools::Itertools;

use super::line::Columns;
use super::{Numeric, Zeros};
use crate::automata::{Alphabet, Automaton, DEAD, EPSILON, Move, Names, Rows, StateId, Symbol};
use crate::base::parallel;

/// The bytes in a stretch.
const STRETCH: usize = 1 << 17;
/// The stretches in a wave.
const WAVE: usize = 8;
/// The longest line that this reader takes, with room to load eight bytes at its end.
const MARGIN: usize = 64;
/// Labels index a table. This has room for every Unicode code point.
const LABELS: u32 = 1 << 21;
/// A low guess at the bytes in a line of a large file.
const USUAL_LINE: usize = 12;

/// The lines that begin in one stretch of the file. Its buffers are used again for later stretches.
#[derive(Default)]
struct Stretch {
    text: Vec<u8>,
    /// Their symbols are still the file's labels.
    moves: Vec<Move>,
    row_starts: Vec<RowStart>,
    accepting: Vec<StateId>,
    /// The state that the first line begins with.
    first_state: StateId,
    highest_state: StateId,
    /// Never cleared, so it also has the labels of the earlier stretches that used these buffers.
    has_label: Vec<bool>,
    /// Never cleared either.
    zeros: Zeros,
}

/// A place where the source of the transitions changes.
struct RowStart {
    source: StateId,
    /// How many of the stretch's moves come before.
    offset: u32,
}

/// All stretches so far, in the arrays that [`Rows::from_groups`] takes.
#[derive(Default)]
struct Appended {
    moves: Vec<Move>,
    /// Where each row begins, up to that of the latest source.
    offsets: Vec<u32>,
    accepting: Vec<bool>,
    start: Option<StateId>,
    highest_state: StateId,
}

/// Reads a text of `size` bytes. `fetch` fills a buffer from an offset.
pub(super) fn read(
    size: usize,
    fetch: &(impl Fn(usize, &mut [u8]) -> Option<()> + Sync),
) -> Option<Numeric> {
    let count = size.div_ceil(STRETCH);
    let mut appended = Appended::default();
    let mut parsing = empty_stretches(count.min(WAVE));
    let mut parsed = empty_stretches(count.min(WAVE));
    if count == 1 {
        // A small file starts no thread.
        parsed[0].load(0, size, fetch)?;
        appended.append(&parsed[..1], size)?;
    } else {
        // Room that is never written to costs nothing.
        appended.moves.reserve(size / USUAL_LINE);
        appended.offsets.reserve(size / USUAL_LINE);
        let mut to_append = 0;
        // The last turn parses nothing, and appends the last wave.
        for first in (0..count + WAVE).step_by(WAVE) {
            let to_parse = count.saturating_sub(first).min(WAVE);
            let (was_loaded, was_appended) = parallel::join(
                || load_wave(&mut parsing[..to_parse], first, size, fetch),
                || appended.append(&parsed[..to_append], size),
            );
            was_loaded?;
            was_appended?;
            std::mem::swap(&mut parsing, &mut parsed);
            to_append = to_parse;
        }
    }
    let alphabet = parsing
        .iter()
        .chain(&parsed)
        .flat_map(|stretch| stretch.has_label.iter().positions(|&has| has))
        // Label 0 is ε.
        .filter(|&label| label > 0)
        .map(|label| label.to_string())
        .collect();
    let mut zeros = Zeros::default();
    for stretch in parsing.iter().chain(&parsed) {
        zeros.in_three |= stretch.zeros.in_three;
        zeros.in_four |= stretch.zeros.in_four;
    }
    let automaton = appended.finish(alphabet)?;
    Some(Numeric { automaton, zeros })
}

fn empty_stretches(count: usize) -> Vec<Stretch> {
    (0..count).map(|_| Stretch::default()).collect()
}

/// Loads the stretches from number `first` on into `wave`.
fn load_wave(
    wave: &mut [Stretch],
    first: usize,
    size: usize,
    fetch: &(impl Fn(usize, &mut [u8]) -> Option<()> + Sync),
) -> Option<()> {
    let numbered = wave.iter_mut().zip(first..).collect();
    let outcomes = parallel::map(numbered, |(stretch, number)| {
        stretch.load(number * STRETCH, size, fetch)
    });
    outcomes.into_iter().collect()
}

/// A number in the text, and the byte after it.
struct Numeral {
    value: u32,
    after: u8,
}

impl Numeral {
    #[inline]
    fn ends_line(&self) -> bool {
        self.after == b'\n'
    }

    #[inline]
    fn ends_field(&self) -> bool {
        self.after == b'\t' || self.after == b' '
    }
}

/// Reads the number at `at`, unless it has a leading zero, and moves past the byte after it.
///
/// Eight bytes are handled at once, as the lanes of one word with the first byte lowest. Of a
/// longer number the ninth digit counts as the byte after, which then ends neither a field nor a
/// line.
#[inline]
fn numeral(text: &[u8], at: &mut usize) -> Option<Numeral> {
    /// Times a byte, this is that byte in every lane.
    const ONES: u64 = 0x0101_0101_0101_0101;
    let bytes: &[u8; 9] = text.get(*at..)?.first_chunk()?;

    // A digit becomes its value, and any other byte becomes 10 or more. Such a byte has a bit in
    // its upper half, or gets one when 6 is added. A carry can only spoil the lanes after it.
    let values = u64::from_le_bytes(*bytes.first_chunk()?) ^ (ONES * u64::from(b'0'));
    let non_digits = (values | values.wrapping_add(ONES * 6)) & (ONES * 0xf0);
    let digits = non_digits.trailing_zeros() as usize / 8;
    if digits == 0 || (digits > 1 && bytes[0] == b'0') {
        return None;
    }

    // The shift drops all that follows the number, and pads it with leading zeros to eight digits.
    let padded = values << (64 - 8 * digits);
    // Each product adds to every lane 10, 100 or 10,000 times the lane before it. The shift and the
    // mask keep every second sum, in lanes twice as wide: 1 2 3 4 5 6 7 8, 12 34 56 78, 1234 5678.
    let pairs = (padded.wrapping_mul((10 << 8) | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul((100 << 16) | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let value = (fours.wrapping_mul((10_000 << 32) | 1) >> 32) as u32;

    *at += digits + 1;
    let after = bytes[digits];
    Some(Numeral { value, after })
}

/// Reads the rest of a transition's line: `target label`, or `target label label` as a transducer
/// that copies its input has it.
#[inline]
fn rest_of_transition(text: &[u8], at: &mut usize, zeros: &mut Zeros) -> Option<Move> {
    let target = numeral(text, at)?;
    let label = numeral(text, at)?;
    if !label.ends_line() {
        let output = numeral(text, at)?;
        if !(label.ends_field() && output.value == label.value && output.ends_line()) {
            return None;
        }
    }
    if !target.ends_field() || label.value >= LABELS {
        return None;
    }
    if label.value == 0 {
        zeros.note(if label.ends_line() {
            Columns::Three
        } else {
            Columns::Four
        });
    }
    Some(Move {
        symbol: label.value,
        target: target.value,
    })
}

impl Stretch {
    /// Fetches and parses the stretch at `offset` in a file of `size` bytes.
    fn load(
        &mut self,
        offset: usize,
        size: usize,
        fetch: &impl Fn(usize, &mut [u8]) -> Option<()>,
    ) -> Option<()> {
        // The byte before the stretch tells whether a line begins with it, and the margin after it
        // has the rest of its last line.
        let from = offset.saturating_sub(1);
        let end = size.min(offset + STRETCH);
        let length = size.min(end + MARGIN) - from;
        self.text.resize(length + MARGIN, 0);
        fetch(from, &mut self.text[..length])?;
        self.text[length..].fill(0);
        if from + length == size {
            // The file's last line need not have an end of its own.
            self.text[length] = b'\n';
        }
        let first_line = if offset == 0 {
            0
        } else {
            self.text.iter().position(|&byte| byte == b'\n')? + 1
        };
        let mut peek = first_line;
        self.first_state = numeral(&self.text, &mut peek).map_or(0, |state| state.value);
        self.parse(first_line, end - from)
    }

    /// Parses the lines that begin in `text[at..end]`.
    fn parse(&mut self, mut at: usize, end: usize) -> Option<()> {
        self.moves.clear();
        self.row_starts.clear();
        self.accepting.clear();
        let mut highest_state = 0;
        let mut last_source = DEAD;
        while at < end {
            let state = numeral(&self.text, &mut at)?;
            highest_state = highest_state.max(state.value);
            if state.ends_line() {
                self.accepting.push(state.value);
                continue;
            }
            if !state.ends_field() {
                return None;
            }
            let step = rest_of_transition(&self.text, &mut at, &mut self.zeros)?;
            if state.value != last_source {
                self.row_starts.push(RowStart {
                    source: state.value,
                    offset: self.moves.len() as u32,
                });
                last_source = state.value;
            }
            let label = step.symbol as usize;
            if self.has_label.len() <= label {
                self.has_label.resize(label + 1, false);
            }
            self.has_label[label] = true;
            highest_state = highest_state.max(step.target);
            self.moves.push(step);
        }
        self.highest_state = highest_state;
        Some(())
    }
}

impl Appended {
    /// Appends the next stretches of a file of `size` bytes.
    fn append(&mut self, stretches: &[Stretch], size: usize) -> Option<()> {
        for stretch in stretches {
            if self.start.is_none() {
                self.start = Some(stretch.first_state);
            }
            self.highest_state = self.highest_state.max(stretch.highest_state);
            // It takes two bytes to mention a state, so a number this high means gaps. Giving up
            // now keeps a short file from asking for much memory.
            if self.highest_state as usize >= size / 2 {
                return None;
            }
            self.accepting
                .resize(self.highest_state as usize + 1, false);
            for &state in &stretch.accepting {
                self.accepting[state as usize] = true;
            }
            self.append_moves(stretch)?;
        }
        Some(())
    }

    fn append_moves(&mut self, stretch: &Stretch) -> Option<()> {
        for &RowStart { source, offset } in &stretch.row_starts {
            let has_later_source = self.offsets.len() > source as usize + 1;
            if has_later_source {
                return None;
            }
            // States that were skipped get empty rows. A row that goes on from the stretch before
            // has its offset already.
            while self.offsets.len() <= source as usize {
                self.offsets.push(self.moves.len() as u32 + offset);
            }
        }
        self.moves.extend_from_slice(&stretch.moves);
        Some(())
    }

    /// `alphabet` has the labels other than 0.
    fn finish(mut self, alphabet: Alphabet) -> Option<Automaton> {
        let states = self.accepting.len();
        self.offsets.resize(states + 1, self.moves.len() as u32);
        if self.has_gaps() {
            return None;
        }
        let symbols = symbols_by_label(&alphabet)?;
        for step in &mut self.moves {
            step.symbol = symbols[step.symbol as usize];
        }
        let rows = Rows::from_groups(self.accepting, self.offsets, self.moves);
        let nfa = rows.into_nfa(alphabet.len(), vec![self.start?]);
        Some(Automaton {
            alphabet,
            nfa,
            names: Names::Numbered,
            positions: Default::default(),
        })
    }

    /// Whether some number below the highest is on no line, and so is not a state.
    fn has_gaps(&self) -> bool {
        let begins_a_line = self
            .offsets
            .windows(2)
            .zip(&self.accepting)
            .map(|(bounds, &accepts)| accepts | (bounds[0] < bounds[1]));
        // Mostly every state begins a line, which spares a pass over the targets.
        if begins_a_line.clone().all(|begins| begins) {
            return false;
        }
        let mut is_mentioned: Vec<bool> = begins_a_line.collect();
        for step in &self.moves {
            is_mentioned[step.target as usize] = true;
        }
        is_mentioned.contains(&false)
    }
}

/// The symbol for each label, and ε for label 0. An alphabet is sorted as text, with 10 before 2.
fn symbols_by_label(alphabet: &Alphabet) -> Option<Vec<Symbol>> {
    let mut labels: Vec<usize> = Vec::new();
    for name in alphabet.iter() {
        labels.push(name.parse().ok()?);
    }
    let highest = labels.iter().copied().max().unwrap_or(0);
    let mut symbols = vec![EPSILON; highest + 1];
    for (label, symbol) in labels.into_iter().zip(0..) {
        symbols[label] = symbol;
    }
    Some(symbols)
}
