//! Writing AT&T text for foma: four columns between tabs, symbols as typed, and `@0@` for ε.

use std::io::{self, Write};

use super::label::Label;
use super::write::Field;
use crate::automata::{Automaton, EPSILON, StateId};
use crate::base::text::{is_number, is_unprintable, quoted};
use crate::base::{Error, Result};

/// foma reads at most 1,023 bytes of a line, which has the symbol twice.
const LONGEST_SYMBOL: usize = 490;
/// About how many bytes are written at once.
const CHUNK_BYTES: usize = 1 << 17;

/// Fails if a symbol would be read back as something else.
pub(in crate::formats) fn require_symbols(automaton: &Automaton) -> Result<()> {
    let is_kept = |name: &str| match Label::of(name) {
        Label::Zero => true,
        Label::Symbol(read) => read == name && (name.trim() == name || name.chars().count() == 1),
        _ => false,
    };
    for name in automaton.alphabet.iter() {
        if !is_kept(name) || name.contains(is_unprintable) || name.len() > LONGEST_SYMBOL {
            let message = format!("a file for foma cannot have the symbol {}", quoted(name));
            return Err(Error::new(message).help("use another format"));
        }
    }
    Ok(())
}

/// Whether the text alone may not show that its 0 is the digit.
pub(in crate::formats) fn has_doubtful_zero(automaton: &Automaton) -> bool {
    let alphabet = &automaton.alphabet;
    alphabet.contains("0") && alphabet.iter().all(is_number) && !automaton.nfa.has_epsilon_moves()
}

pub(in crate::formats) fn write(automaton: &Automaton, out: &mut dyn Write) -> io::Result<()> {
    let nfa = automaton.nfa.with_one_start();
    // foma starts in state 0, so that and the start swap their numbers.
    let start = nfa.starts()[0];
    let swapped = |state: StateId| match state {
        0 => start,
        _ if state == start => 0,
        _ => state,
    };
    if nfa.moves(start).is_empty() && (nfa.len() > 1 || !nfa.is_accepting(start)) {
        // Other programs start in the state of the first line, and this one adds no word.
        writeln!(out, "0\t0\t@0@\t@0@")?;
    }
    let ending = |label: &str| format!("{label}\t{label}\n");
    let endings: Vec<String> = automaton.alphabet.iter().map(ending).collect();
    let epsilon_ending = ending("@0@");
    let mut text = Vec::new();
    for state in nfa.states() {
        let source = Field::new(state, b'\t');
        for step in nfa.moves(swapped(state)) {
            let ending = match step.symbol {
                EPSILON => &epsilon_ending,
                symbol => &endings[symbol as usize],
            };
            source.append_to(&mut text);
            Field::new(swapped(step.target), b'\t').append_to(&mut text);
            text.extend_from_slice(ending.as_bytes());
            write_if_full(&mut text, out)?;
        }
    }
    for state in nfa.states() {
        if nfa.is_accepting(swapped(state)) {
            Field::new(state, b'\n').append_to(&mut text);
            write_if_full(&mut text, out)?;
        }
    }
    out.write_all(&text)
}

#[inline]
fn write_if_full(text: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
    if text.len() >= CHUNK_BYTES {
        out.write_all(text)?;
        text.clear();
    }
    Ok(())
}
