//! The quick reader for the AT&T files that programs write: all numbers, states without gaps, transitions by source.
//!
//! It reads stretches of the file in parallel, straight into the automaton's arrays. On anything else, errors too, it
//! gives up, and the general reader starts over.

use rayon::prelude::*;

use crate::automata::{Alphabet, Automaton, EPSILON, Move, Names, Rows, StateId};

const STRETCH: usize = 1 << 20;
/// Labels index a table. This has room for every Unicode code point.
const LABELS: u32 = 1 << 21;

/// What one stretch of lines holds, besides its moves.
#[derive(Default)]
struct Stretch {
    moves: usize,
    /// Each source, and how many of this stretch's moves come before its first.
    sources: Vec<(StateId, u32)>,
    accepting: Vec<StateId>,
    last_state: StateId,
    has_label: Vec<bool>,
}

pub(super) fn read(bytes: &[u8]) -> Option<Automaton> {
    let mut pieces = Vec::new();
    let mut rest = bytes;
    while !rest.is_empty() {
        let end = rest.iter().skip(STRETCH).position(|&byte| byte == b'\n').map_or(rest.len(), |at| STRETCH + at + 1);
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    let parse = |piece: &&[u8]| {
        let mut moves = Vec::with_capacity(piece.len() / 12);
        parse(piece, &mut moves).map(|stretch| (stretch, moves))
    };
    let parsed: Option<Vec<_>> =
        if pieces.len() > 1 { pieces.par_iter().map(parse).collect() } else { pieces.iter().map(parse).collect() };
    let (stretches, moves): (Vec<Stretch>, Vec<Vec<Move>>) = parsed?.into_iter().unzip();
    assemble(&stretches, moves.concat(), number(bytes, &mut 0)?)
}

/// The number at `at`, if it has no leading zero, with the blanks after it.
#[inline]
fn number(bytes: &[u8], at: &mut usize) -> Option<u32> {
    let (start, mut value) = (*at, 0u32);
    while let Some(digit @ 0..10) = bytes.get(*at).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        *at += 1;
    }
    let digits = *at - start;
    while matches!(bytes.get(*at), Some(b'\t' | b' ')) {
        *at += 1;
    }
    (digits == 1 || (2..10).contains(&digits) && bytes[start] != b'0').then_some(value)
}

fn parse(bytes: &[u8], moves: &mut Vec<Move>) -> Option<Stretch> {
    let (mut stretch, mut at) = (Stretch::default(), 0);
    let is_line_end = |at: usize| bytes.get(at).is_none_or(|&byte| byte == b'\n');
    while at < bytes.len() {
        let source = number(bytes, &mut at)?;
        stretch.last_state = stretch.last_state.max(source);
        if is_line_end(at) {
            stretch.accepting.push(source);
        } else {
            let (target, label) = (number(bytes, &mut at)?, number(bytes, &mut at).filter(|&label| label < LABELS)?);
            if !is_line_end(at) && (number(bytes, &mut at)? != label || !is_line_end(at)) {
                return None;
            }
            if stretch.sources.last().is_none_or(|last| last.0 != source) {
                stretch.sources.push((source, moves.len() as u32));
            }
            if stretch.has_label.len() <= label as usize {
                stretch.has_label.resize(label as usize + 1, false);
            }
            stretch.has_label[label as usize] = true;
            stretch.last_state = stretch.last_state.max(target);
            moves.push(Move { symbol: label, target });
        }
        at += 1;
    }
    stretch.moves = moves.len();
    Some(stretch)
}

fn assemble(stretches: &[Stretch], mut moves: Vec<Move>, start: StateId) -> Option<Automaton> {
    let states = stretches.iter().map(|stretch| stretch.last_state).max()? as usize + 1;
    if states > stretches.iter().map(|stretch| 2 * stretch.moves + stretch.accepting.len()).sum() {
        return None;
    }
    let mut accepting = vec![false; states];
    stretches.iter().flat_map(|stretch| &stretch.accepting).for_each(|&state| accepting[state as usize] = true);
    let (mut offsets, mut before) = (Vec::with_capacity(states + 1), 0);
    for stretch in stretches {
        for &(source, first) in &stretch.sources {
            if offsets.len() > source as usize + 1 {
                return None;
            }
            offsets.resize(source as usize + 1, before + first);
        }
        before += stretch.moves as u32;
    }
    offsets.resize(states + 1, before);

    // A number that no line mentions is not a state.
    let mut is_mentioned: Vec<bool> =
        (0..states).map(|state| accepting[state] || offsets[state] < offsets[state + 1]).collect();
    if is_mentioned.contains(&false) {
        moves.iter().for_each(|step| is_mentioned[step.target as usize] = true);
        is_mentioned.iter().all(|&is| is).then_some(())?;
    }
    let labels = stretches.iter().map(|stretch| stretch.has_label.len()).max()?;
    let used = (1..labels).filter(|&label| stretches.iter().any(|stretch| stretch.has_label.get(label) == Some(&true)));
    let alphabet: Alphabet = used.map(|label| label.to_string()).collect();
    let mut symbols = vec![EPSILON; labels];
    for (name, symbol) in alphabet.iter().zip(0..) {
        symbols[name.parse::<usize>().ok()?] = symbol;
    }
    moves.iter_mut().for_each(|step| step.symbol = symbols[step.symbol as usize]);
    let nfa = Rows::from_groups(accepting, offsets, moves).into_nfa(alphabet.len(), vec![start]);
    Some(Automaton { alphabet, nfa, names: Names::Numbered })
}
