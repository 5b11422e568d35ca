//! Writing AT&T text. OpenFst wants positive integers as labels, so any other alphabet is numbered from 1.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::mpsc;

use crate::automata::{Alphabet, Automaton, DEAD, Nfa, PARALLEL, StateId};
use crate::base::text::printable;

/// About how many lines are written at a time.
const LINES: usize = 16_000;

/// The label of each symbol.
fn labels(alphabet: &Alphabet) -> Vec<u32> {
    if is_numeric(alphabet) {
        alphabet.iter().flat_map(str::parse).collect()
    } else {
        (1..).take(alphabet.len()).collect()
    }
}

fn is_numeric(alphabet: &Alphabet) -> bool {
    alphabet.iter().all(|symbol| {
        !symbol.starts_with(['0', '+']) && symbol.parse::<i32>().is_ok_and(i32::is_positive)
    })
}

/// OpenFst's table of symbols and their labels, and whether any label differs from its symbol.
pub(crate) fn symbol_table(alphabet: &Alphabet) -> (String, bool) {
    let line = |(symbol, label): (&str, u32)| {
        format!("{}\t{label}\n", printable(symbol).replace(' ', "<space>"))
    };
    (
        format!(
            "<eps>\t0\n{}",
            alphabet
                .iter()
                .zip(labels(alphabet))
                .map(line)
                .collect::<String>()
        ),
        !is_numeric(alphabet),
    )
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
    let per_chunk = (LINES * nfa.len() / (nfa.len() + nfa.move_count())).max(1);
    let chunks = nfa
        .states()
        .step_by(per_chunk)
        .map(|first| first..(first + per_chunk as StateId).min(nfa.len() as StateId));
    if nfa.len() + nfa.move_count() < PARALLEL {
        return chunks
            .into_iter()
            .try_for_each(|states| out.write_all(lines(&nfa, states, start, &endings, &mut text)));
    }
    // Another thread fills buffers while this one writes them out and sends them back.
    std::thread::scope(|scope| {
        let ((fill, filled), (free, freed)) = (mpsc::sync_channel(4), mpsc::channel());
        let (nfa, endings) = (&nfa, &endings);
        std::thread::Builder::new().spawn_scoped(scope, move || {
            chunks.into_iter().try_for_each(|states| {
                let mut text = freed.try_recv().unwrap_or_default();
                let length = lines(nfa, states, start, endings, &mut text).len();
                fill.send((text, length))
            })
        })?;
        filled
            .into_iter()
            .try_for_each(|(text, length): (Vec<u8>, usize)| {
                out.write_all(&text[..length])
                    .map(|()| drop(free.send(text)))
            })
    })
}

/// A number and the byte after it. It is copied as a whole, which is quicker than copying just its length.
#[derive(Clone, Copy)]
struct Field {
    bytes: [u8; 16],
    length: usize,
}

impl Field {
    #[inline]
    fn new(number: u32, after: u8) -> Self {
        let (high, low) = (
            u128::from(number / 100_000_000),
            u64::from(number % 100_000_000),
        );
        // Halve the eight low digits three times, in lanes of 32, 16 and 8 bits, the first digit in the first byte.
        let fours = (low / 10_000) | (low % 10_000) << 32;
        let hundreds = (fours * 10_486) >> 20 & 0x0000_007f_0000_007f;
        let pairs = hundreds | (fours - hundreds * 100) << 16;
        let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
        let digits =
            (high / 10) | (high % 10) << 8 | u128::from(tens | (pairs - tens * 10) << 8) << 16;
        let zeros = (digits | 1 << 72).trailing_zeros() / 8;
        let text = (digits | 0x3030_3030_3030_3030_3030 | u128::from(after) << 80) >> (8 * zeros);
        Self {
            bytes: text.to_le_bytes(),
            length: 11 - zeros as usize,
        }
    }
}

/// The lines of `states` other than `skipped`, in `text`. The last of `endings` is that of an ε-move.
fn lines<'t>(
    nfa: &Nfa,
    states: Range<StateId>,
    skipped: StateId,
    endings: &[Field],
    text: &'t mut Vec<u8>,
) -> &'t [u8] {
    let most: usize = states
        .clone()
        .map(|state| 11 + 33 * nfa.moves(state).len())
        .sum();
    text.resize(text.len().max(most + 16), 0);
    let mut end = 0;
    let mut put = |field: &Field| {
        text[end..end + 16].copy_from_slice(&field.bytes);
        end += field.length;
    };
    for state in states.filter(|&state| state != skipped) {
        let mut source = Field::new(state, b'\t');
        for step in nfa.moves(state) {
            put(&source);
            put(&Field::new(step.target, b'\t'));
            put(&endings[(step.symbol as usize).min(endings.len() - 1)]);
        }
        if nfa.is_accepting(state) {
            source.bytes[source.length - 1] = b'\n';
            put(&source);
        }
    }
    &text[..end]
}

#[cfg(test)]
#[test]
fn a_field_is_its_number_in_decimal() {
    let edges = (0..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
    for number in edges
        .chain((0..=u32::MAX).step_by(99_991))
        .chain([u32::MAX])
    {
        let field = Field::new(number, b' ');
        assert_eq!(
            &field.bytes[..field.length],
            format!("{number} ").as_bytes()
        );
    }
}
