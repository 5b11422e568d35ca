//! The quick reader for the AT&T files that programs write: all numbers, states without gaps, transitions by source.
//!
//! It reads stretches of the file in parallel, and never holds the whole text. On anything else, errors too, it gives up,
//! and the general reader starts over.

use itertools::Itertools;

use crate::automata::{Alphabet, Automaton, EPSILON, Move, Names, Rows, StateId};
use crate::base::parallel;

const STRETCH: usize = 1 << 17;
/// How many stretches are parsed while those before them are appended.
const WAVE: usize = 8;
/// The longest line that this reader takes, with room to load eight bytes at its end.
const MARGIN: usize = 64;
/// Labels index a table. This has room for every Unicode code point.
const LABELS: u32 = 1 << 21;

/// The lines that begin in one stretch of the file. Its buffers are used again for later stretches.
#[derive(Default)]
struct Stretch {
    text: Vec<u8>,
    moves: Vec<Move>,
    /// Each source, and how many of this stretch's moves come before its first.
    sources: Vec<(StateId, u32)>,
    accepting: Vec<StateId>,
    first_state: StateId,
    last_state: StateId,
    has_label: Vec<bool>,
}

/// All stretches so far.
#[derive(Default)]
struct Table {
    moves: Vec<Move>,
    offsets: Vec<u32>,
    accepting: Vec<bool>,
    start: Option<StateId>,
    last_state: StateId,
}

/// Reads a text of `size` bytes. `fetch` fills a buffer from an offset.
pub(super) fn read(
    size: usize,
    fetch: &(impl Fn(usize, &mut [u8]) -> Option<()> + Sync),
) -> Option<Automaton> {
    let (mut table, count) = (Table::default(), size.div_ceil(STRETCH));
    let [mut parsing, mut parsed] = [(); 2].map(|()| {
        (0..WAVE.min(count))
            .map(|_| Stretch::default())
            .collect::<Vec<_>>()
    });
    if count == 1 {
        parsed[0].load(0, size, fetch)?;
        table.append(&parsed[0], size)?;
    } else {
        // Room for lines of usual length; what is never written to costs nothing.
        table.moves.reserve(size / 12);
        table.offsets.reserve(size / 12);
        let mut waiting = 0;
        for first in (0..count + WAVE).step_by(WAVE) {
            let next = count.saturating_sub(first).min(WAVE);
            let (loaded, appended) = parallel::join(
                || {
                    let stretches = parsing[..next].iter_mut().zip(first..).collect();
                    let loaded = parallel::map(stretches, |(stretch, number)| {
                        stretch.load(number * STRETCH, size, fetch)
                    });
                    loaded.into_iter().collect::<Option<()>>()
                },
                || {
                    parsed[..waiting]
                        .iter()
                        .try_for_each(|stretch| table.append(stretch, size))
                },
            );
            loaded.and(appended)?;
            (parsing, parsed, waiting) = (parsed, parsing, next);
        }
    }
    let labels = parsing
        .iter()
        .chain(&parsed)
        .flat_map(|stretch| stretch.has_label.iter().positions(|&has| has));
    table.finish(
        labels
            .filter(|&label| label > 0)
            .map(|label| label.to_string())
            .collect(),
    )
}

/// The number at `at`, if it has at most eight digits and no leading zero, and the byte after it, which is skipped too.
#[inline]
fn number(text: &[u8], at: &mut usize) -> Option<(u32, u8)> {
    const ONES: u64 = u64::MAX / 255;
    let bytes: &[u8; 9] = text.get(*at..)?.first_chunk()?;
    // All eight bytes at once: a digit becomes its value, and any other byte gets a bit in its upper half.
    let values = u64::from_le_bytes(*bytes.first_chunk()?) ^ (ONES * u64::from(b'0'));
    let digits =
        ((values | values.wrapping_add(ONES * 6)) & (ONES * 0xf0)).trailing_zeros() as usize / 8;
    if digits == 0 || digits > 1 && bytes[0] == b'0' {
        return None;
    }
    let pairs =
        (values << (64 - 8 * digits)).wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    *at += digits + 1;
    Some((
        (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32,
        bytes[digits],
    ))
}

impl Stretch {
    fn load(
        &mut self,
        offset: usize,
        size: usize,
        fetch: &impl Fn(usize, &mut [u8]) -> Option<()>,
    ) -> Option<()> {
        // The byte before the stretch tells whether a line begins with it, and the file ends with a line end in any case.
        let (from, end) = (offset.saturating_sub(1), size.min(offset + STRETCH));
        let length = size.min(end + MARGIN) - from;
        self.text.resize(length + MARGIN, 0);
        fetch(from, &mut self.text[..length])?;
        self.text[length..].fill(0);
        self.text[length] = if from + length == size { b'\n' } else { 0 };
        let first = if offset == 0 {
            0
        } else {
            self.text.iter().position(|&byte| byte == b'\n')? + 1
        };
        self.first_state = number(&self.text, &mut { first }).map_or(0, |(state, _)| state);
        self.parse(first, end - from)
    }

    fn parse(&mut self, mut at: usize, end: usize) -> Option<()> {
        let Self {
            text,
            moves,
            sources,
            accepting,
            has_label,
            ..
        } = self;
        moves.clear();
        sources.clear();
        accepting.clear();
        let is_blank = |byte: u8| byte == b'\t' || byte == b' ';
        let (mut last_state, mut last_source) = (0, StateId::MAX);
        while at < end {
            let (source, after) = number(text, &mut at)?;
            last_state = last_state.max(source);
            if after == b'\n' {
                accepting.push(source);
                continue;
            }
            let ((target, between), (label, ending)) =
                (number(text, &mut at)?, number(text, &mut at)?);
            let is_ended =
                ending == b'\n' || is_blank(ending) && number(text, &mut at)? == (label, b'\n');
            if !(is_blank(after) && is_blank(between) && is_ended && label < LABELS) {
                return None;
            }
            if source != last_source {
                sources.push((source, moves.len() as u32));
                last_source = source;
            }
            if has_label.len() <= label as usize {
                has_label.resize(label as usize + 1, false);
            }
            has_label[label as usize] = true;
            last_state = last_state.max(target);
            moves.push(Move {
                symbol: label,
                target,
            });
        }
        self.last_state = last_state;
        Some(())
    }
}

impl Table {
    fn append(&mut self, stretch: &Stretch, size: usize) -> Option<()> {
        self.start = self.start.or(Some(stretch.first_state));
        self.last_state = Some(self.last_state.max(stretch.last_state))
            .filter(|&last| (last as usize) < size / 2)?;
        self.accepting.resize(self.last_state as usize + 1, false);
        stretch
            .accepting
            .iter()
            .for_each(|&state| self.accepting[state as usize] = true);
        for &(source, first) in &stretch.sources {
            if self.offsets.len() > source as usize + 1 {
                return None;
            }
            while self.offsets.len() <= source as usize {
                self.offsets.push(self.moves.len() as u32 + first);
            }
        }
        self.moves.extend_from_slice(&stretch.moves);
        Some(())
    }

    fn finish(self, alphabet: Alphabet) -> Option<Automaton> {
        let Self {
            mut moves,
            mut offsets,
            accepting,
            start,
            ..
        } = self;
        offsets.resize(accepting.len() + 1, moves.len() as u32);
        // A number that no line mentions is not a state.
        let is_listed = || {
            offsets
                .windows(2)
                .zip(&accepting)
                .map(|(row, &accepts)| accepts | (row[0] < row[1]))
        };
        if !is_listed().all(|is| is) {
            let mut is_mentioned: Vec<bool> = is_listed().collect();
            moves
                .iter()
                .for_each(|step| is_mentioned[step.target as usize] = true);
            is_mentioned.iter().all(|&is| is).then_some(())?;
        }
        let labels: Vec<usize> = alphabet
            .iter()
            .map(|name| name.parse().ok())
            .collect::<Option<_>>()?;
        let mut symbols = vec![EPSILON; labels.iter().max().map_or(1, |last| last + 1)];
        labels
            .into_iter()
            .zip(0..)
            .for_each(|(label, symbol)| symbols[label] = symbol);
        moves
            .iter_mut()
            .for_each(|step| step.symbol = symbols[step.symbol as usize]);
        let nfa =
            Rows::from_groups(accepting, offsets, moves).into_nfa(alphabet.len(), vec![start?]);
        Some(Automaton {
            alphabet,
            nfa,
            names: Names::Numbered,
        })
    }
}
