//! Writing AT&T text. OpenFst wants positive integers as labels, so any other alphabet is numbered
//! from 1. Label 0 is ε.
//!
//! The format knows the start only as the state of the first line, so its lines come first. The
//! other states follow in *chunks*, each formatted into a buffer and written at once.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::mpsc;

use crate::automata::{Alphabet, Automaton, DEAD, Nfa, PARALLEL, StateId};
use crate::base::text::printable;
use crate::base::width::product;

/// About how many lines are in a chunk.
const LINES: usize = 16_000;
/// How many formatted chunks may wait to be written.
const WAITING_CHUNKS: usize = 4;
/// The ten digits of the largest `u32`, and the byte after them.
const LONGEST_FIELD: usize = 11;
/// How many bytes are copied for a field, whatever its length.
const FIELD_BYTES: usize = 16;

/// The label of each symbol.
fn labels(alphabet: &Alphabet) -> Vec<u32> {
    if is_numeric(alphabet) {
        alphabet.iter().flat_map(str::parse).collect()
    } else {
        (1..).take(alphabet.len()).collect()
    }
}

/// Whether each symbol can be its own label, and would be read back as the same text.
fn is_numeric(alphabet: &Alphabet) -> bool {
    alphabet.iter().all(|symbol| {
        !symbol.starts_with(['0', '+']) && symbol.parse::<i32>().is_ok_and(i32::is_positive)
    })
}

/// OpenFst's table of symbols and their labels, and whether any label differs from its symbol.
pub(crate) fn symbol_table(alphabet: &Alphabet) -> (String, bool) {
    let mut table = "<eps>\t0\n".to_owned();
    for (symbol, label) in alphabet.iter().zip(labels(alphabet)) {
        let name = printable(symbol).replace(' ', "<space>");
        table.push_str(&format!("{name}\t{label}\n"));
    }
    (table, !is_numeric(alphabet))
}

pub(in crate::formats) fn write(automaton: &Automaton, out: &mut dyn Write) -> io::Result<()> {
    let nfa = automaton.nfa.with_one_start();
    let endings: Vec<Field> = labels(&automaton.alphabet)
        .into_iter()
        .chain([0])
        .map(|label| Field::new(label, b'\n'))
        .collect();
    let start = nfa.starts()[0];
    if nfa.moves(start).is_empty() && !nfa.is_accepting(start) {
        // Only a line can name the start, and this one adds no word.
        writeln!(out, "{start}\t{start}\t0")?;
    }
    let mut text = Vec::new();
    out.write_all(lines(&nfa, start..start + 1, DEAD, &endings, &mut text))?;

    let is_large = nfa.len() + nfa.move_count() >= PARALLEL;
    if cfg!(feature = "parallel") && is_large {
        return write_on_two_threads(&nfa, start, &endings, out);
    }
    for states in chunks(&nfa) {
        out.write_all(lines(&nfa, states, start, &endings, &mut text))?;
    }
    Ok(())
}

/// All the states, in ranges of about [`LINES`] lines.
fn chunks(nfa: &Nfa) -> impl Iterator<Item = Range<StateId>> {
    let most_lines = nfa.len() + nfa.move_count();
    let per_chunk = (product([LINES, nfa.len()]) / most_lines as u64).max(1) as usize;
    let end = nfa.len() as StateId;
    let firsts = nfa.states().step_by(per_chunk);
    firsts.map(move |first| first..end.min(first + per_chunk as StateId))
}

/// Writes the lines of all states but `start`. Another thread fills buffers, while this one writes
/// them out and sends them back to be used again.
fn write_on_two_threads(
    nfa: &Nfa,
    start: StateId,
    endings: &[Field],
    out: &mut dyn Write,
) -> io::Result<()> {
    std::thread::scope(|scope| {
        let (send_filled, filled) = mpsc::sync_channel(WAITING_CHUNKS);
        let (send_spare, spare) = mpsc::channel::<Vec<u8>>();
        std::thread::Builder::new().spawn_scoped(scope, move || {
            for states in chunks(nfa) {
                let mut text = spare.try_recv().unwrap_or_default();
                let length = lines(nfa, states, start, endings, &mut text).len();
                if send_filled.send((text, length)).is_err() {
                    // Writing has failed, and nobody takes buffers any more.
                    break;
                }
            }
        })?;
        for (text, length) in filled {
            out.write_all(&text[..length])?;
            // This fails only when the other thread is done, and needs no more buffers.
            let _ = send_spare.send(text);
        }
        Ok(())
    })
}

/// A number in decimal, and the byte after it. All of `bytes` is copied, which is quicker than
/// copying just `length` of them; the next field overwrites the excess.
#[derive(Clone, Copy)]
pub(super) struct Field {
    bytes: [u8; FIELD_BYTES],
    length: usize,
}

impl Field {
    /// Works on all ten digits at once, as the bytes of one word with the first digit lowest.
    #[inline]
    pub fn new(number: u32, after: u8) -> Self {
        const TEN_ASCII_ZEROS: u128 = 0x3030_3030_3030_3030_3030;
        let high = u128::from(number / 100_000_000);
        let low = u128::from(eight_digits(number % 100_000_000));
        let digits = (high / 10) | ((high % 10) << 8) | (low << 16);
        // A bit in the tenth byte stops the count there, so that the number 0 keeps one digit.
        let leading_zeros = (digits | (1 << 72)).trailing_zeros() / 8;
        let padded = digits | TEN_ASCII_ZEROS | (u128::from(after) << 80);
        let text = padded >> (8 * leading_zeros);
        Self {
            bytes: text.to_le_bytes(),
            length: LONGEST_FIELD - leading_zeros as usize,
        }
    }

    #[inline]
    pub fn append_to(&self, text: &mut Vec<u8>) {
        let end = text.len() + self.length;
        text.extend_from_slice(&self.bytes);
        text.truncate(end);
    }
}

/// The digits of a number below 10⁸, one in each byte, with the first digit lowest.
///
/// The number is halved three times, into lanes of 32, 16 and 8 bits: 1234 5678, then 12 34 56 78,
/// then 1 2 3 4 5 6 7 8. A product and a shift divide all lanes at once, and a mask then clears
/// what the shift brought in from the next lane.
#[inline]
fn eight_digits(number: u32) -> u64 {
    let number = u64::from(number);
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    // For x below 10,000, x / 100 is x · 10,486 / 2²⁰, both rounded down.
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | ((fours - hundreds * 100) << 16);
    // For x below 100, x / 10 is x · 103 / 2¹⁰, both rounded down.
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((pairs - tens * 10) << 8)
}

/// The lines of `states` other than `skipped`, in `text`. `endings` has the last field of a line
/// for each symbol, and then the one for an ε-move.
fn lines<'t>(
    nfa: &Nfa,
    states: Range<StateId>,
    skipped: StateId,
    endings: &[Field],
    text: &'t mut Vec<u8>,
) -> &'t [u8] {
    // Three fields for each move, and one in case the state accepts.
    let most_fields: usize = states
        .clone()
        .map(|state| 3 * nfa.moves(state).len() + 1)
        .sum();
    let room = most_fields * LONGEST_FIELD + FIELD_BYTES;
    if text.len() < room {
        text.resize(room, 0);
    }
    let mut end = 0;
    let mut put = |field: &Field| {
        text[end..end + FIELD_BYTES].copy_from_slice(&field.bytes);
        end += field.length;
    };
    for state in states.filter(|&state| state != skipped) {
        let mut source = Field::new(state, b'\t');
        for step in nfa.moves(state) {
            // `EPSILON` is above every symbol, so it gets the last ending.
            let ending = (step.symbol as usize).min(endings.len() - 1);
            put(&source);
            put(&Field::new(step.target, b'\t'));
            put(&endings[ending]);
        }
        if nfa.is_accepting(state) {
            source.bytes[source.length - 1] = b'\n';
            put(&source);
        }
    }
    &text[..end]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::Rows;

    #[test]
    fn a_large_automaton_is_written_in_order() {
        let states = PARALLEL as StateId;
        let mut rows = Rows::with_capacity(0, 0);
        let mut expected = String::new();
        for state in 0..states {
            let next = (state + 1) % states;
            rows.push(0, next);
            rows.end_row(true);
            expected.push_str(&format!("{state}\t{next}\t1\n{state}\n"));
        }
        let automaton = Automaton::unnamed(Alphabet::parse("a"), rows.into_nfa(1, vec![0]));
        let mut written = Vec::new();
        write(&automaton, &mut written).unwrap();
        assert!(written == expected.as_bytes());

        // A failure to write ends the other thread too.
        let mut too_short = [0; 100];
        assert!(write(&automaton, &mut too_short.as_mut_slice()).is_err());
    }

    #[test]
    fn a_field_is_its_number_in_decimal() {
        let mut numbers: Vec<u32> = (0..=u32::MAX).step_by(99_991).collect();
        numbers.push(u32::MAX);
        for power in 0..10 {
            numbers.push(10u32.pow(power) - 1);
            numbers.push(10u32.pow(power));
        }
        for number in numbers {
            let field = Field::new(number, b' ');
            let expected = format!("{number} ");
            assert_eq!(&field.bytes[..field.length], expected.as_bytes());
        }
    }
}
