//! Writing AT&T text. OpenFst wants positive integers as labels, so any other alphabet is numbered from 1.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::automata::{Alphabet, Automaton, Nfa, PARALLEL, StateId};
use crate::base::text::printable;

/// The label of each symbol.
fn labels(alphabet: &Alphabet) -> Vec<String> {
    if is_numeric(alphabet) {
        alphabet.iter().map(String::from).collect()
    } else {
        (1..=alphabet.len()).map(|label| label.to_string()).collect()
    }
}

fn is_numeric(alphabet: &Alphabet) -> bool {
    alphabet.iter().all(|symbol| !symbol.starts_with(['0', '+']) && symbol.parse::<i32>().is_ok_and(i32::is_positive))
}

/// OpenFst's table of symbols and their labels, and whether any label differs from its symbol.
pub(crate) fn symbol_table(alphabet: &Alphabet) -> (String, bool) {
    let line = |(symbol, label): (&str, String)| format!("{}\t{label}\n", printable(symbol).replace(' ', "<space>"));
    (
        format!("<eps>\t0\n{}", alphabet.iter().zip(labels(alphabet)).map(line).collect::<String>()),
        !is_numeric(alphabet),
    )
}

pub(in crate::formats) fn write(automaton: &Automaton, out: &mut dyn Write) -> io::Result<()> {
    let nfa = automaton.nfa.with_one_start();
    let endings: Vec<String> = labels(&automaton.alphabet).iter().map(|label| format!("\t{label}\n")).collect();
    let start = nfa.starts()[0];
    if nfa.moves(start).is_empty() && !nfa.is_accepting(start) {
        // Only a line can name the start, and this one adds no word.
        writeln!(out, "{start}\t{start}\t0")?;
    }
    out.write_all(&lines(&nfa, [start].into_iter(), &endings))?;
    let per_chunk = (PARALLEL * nfa.len() / (nfa.len() + nfa.move_count())).max(1);
    let chunk = |&first: &StateId| {
        lines(&nfa, (first..nfa.len() as StateId).take(per_chunk).filter(|&state| state != start), &endings)
    };
    let firsts: Vec<StateId> = nfa.states().step_by(per_chunk).collect();
    for batch in firsts.chunks(8) {
        let texts: Vec<Vec<u8>> =
            if firsts.len() > 1 { batch.par_iter().map(chunk).collect() } else { batch.iter().map(chunk).collect() };
        texts.iter().try_for_each(|text| out.write_all(text))?;
    }
    Ok(())
}

fn lines(nfa: &Nfa, states: impl Iterator<Item = StateId>, endings: &[String]) -> Vec<u8> {
    let (mut text, mut source, mut target) = (Vec::new(), itoa::Buffer::new(), itoa::Buffer::new());
    for state in states {
        let source = source.format(state).as_bytes();
        for step in nfa.moves(state) {
            text.extend_from_slice(source);
            text.push(b'\t');
            text.extend_from_slice(target.format(step.target).as_bytes());
            text.extend_from_slice(endings.get(step.symbol as usize).map_or(b"\t0\n", String::as_bytes));
        }
        if nfa.is_accepting(state) {
            text.extend_from_slice(source);
            text.push(b'\n');
        }
    }
    text
}
