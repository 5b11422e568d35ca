//! Parsing the lines that begin in one stretch of the file.
//!
//! A line is read in the first of three ways that fits it:
//! - it has numbers alone;
//! - its *tail*, which is all that follows its states, has been seen before, and so says the same;
//! - by the parser of the general reader, after which its tail is known.

use hashbrown::HashMap;

use super::Input;
use super::labels::{Code, FIRST_SAMPLE, Numerals};
use super::lines::Lines;
use super::numbering::first_large;
use super::numeral::{numeral, short_numeral};
use crate::formats::att::line::{self, Columns, Line};
use crate::formats::decode::is_normal_line;

/// How far a line may reach beyond its stretch. foma's own lines are shorter.
const MARGIN: usize = 1024;
/// Room to load a numeral's bytes at the very end of the text.
const PADDING: usize = 16;
/// How many tails of each sort are remembered.
const MOST_TAILS: usize = 1 << 13;

/// Its buffers are used again for later stretches.
#[derive(Default)]
pub(super) struct Stretch {
    text: Vec<u8>,
    pub lines: Lines,
    /// This and the fields below are never cleared, so they also tell of the earlier stretches.
    pub numerals: Numerals,
    /// Whether some line has more than numbers.
    pub has_other_lines: bool,
    codes_by_tail: HashMap<Box<[u8]>, Code>,
    accepts_by_tail: HashMap<Box<[u8]>, bool>,
}

/// How far a line could be read as numbers.
#[derive(Clone, Copy)]
enum Opening {
    Nothing,
    /// One number, and the offset of the tail after it.
    State {
        state: u64,
        tail: usize,
    },
    /// Two numbers with the same separator after each. The tail begins with the second of those,
    /// since tabs and spaces are not read alike.
    Transition {
        source: u64,
        target: u64,
        tail: usize,
    },
}

impl Stretch {
    /// Fetches and parses the stretch at `offset`.
    pub fn load(&mut self, offset: usize, input: &Input<'_>) -> Option<()> {
        // The byte before the stretch tells whether a line begins with it, and the margin after it
        // has the rest of its last line.
        let from = offset.saturating_sub(1);
        let end = input.size.min(offset.saturating_add(input.stretch_size));
        let length = input.size.min(end.saturating_add(MARGIN)) - from;
        let mut text = std::mem::take(&mut self.text);
        text.resize(length + PADDING, 0);
        (input.fetch)(from, &mut text[..length])?;
        text[length..].fill(0);
        if from + length == input.size {
            // The file's last line need not have an end of its own.
            text[length] = b'\n';
        }

        self.lines.clear(first_large(input.size));
        let mut at = if offset == 0 {
            0
        } else {
            line_end(&text, 0)? + 1
        };
        while at < end - from {
            at = match self.numbers_alone(&text, at) {
                Ok(next) => next,
                Err(opening) => {
                    self.has_other_lines = true;
                    match self.by_known_tail(&text, opening) {
                        Some(next) => next,
                        None => self.any_line(&text, at, opening, from, input)?,
                    }
                }
            };
        }
        self.text = text;
        Some(())
    }

    /// Takes the line at `at` if it has numbers alone, and tells where the next one begins.
    #[inline(always)]
    fn numbers_alone(&mut self, text: &[u8], mut at: usize) -> Result<usize, Opening> {
        let source = numeral(text, &mut at).ok_or(Opening::Nothing)?;
        if source.ends_line() {
            self.lines.add_state(source.value, true);
            return Ok(at);
        }
        let one_number = Opening::State {
            state: source.value,
            tail: at - 1,
        };
        if !source.ends_field() {
            return Err(one_number);
        }
        let target = numeral(text, &mut at).filter(|target| target.ends_field());
        let target = target.ok_or(one_number)?;
        let tail = at - 1;
        if let Some((label, columns)) = numeric_label(text, &mut at) {
            self.numerals.note(label, columns);
            self.lines.add_transition(source.value, target.value, label);
            return Ok(at);
        }
        if source.after != target.after {
            return Err(Opening::Nothing);
        }
        Err(Opening::Transition {
            source: source.value,
            target: target.value,
            tail,
        })
    }

    /// Takes a line if its tail is known, and tells where the next one begins.
    #[inline(always)]
    fn by_known_tail(&mut self, text: &[u8], opening: Opening) -> Option<usize> {
        match opening {
            Opening::Nothing => None,
            Opening::State { state, tail } => {
                let end = line_end(text, tail)?;
                let accepts = *self.accepts_by_tail.get(&text[tail..end])?;
                self.lines.add_state(state, accepts);
                Some(end + 1)
            }
            Opening::Transition {
                source,
                target,
                tail,
            } => {
                let end = line_end(text, tail)?;
                let code = *self.codes_by_tail.get(&text[tail..end])?;
                self.lines.add_transition(source, target, code);
                Some(end + 1)
            }
        }
    }

    /// Takes the line at `at`, and tells where the next one begins. `text` is the file's from the
    /// offset `from` on.
    #[inline(never)]
    fn any_line(
        &mut self,
        text: &[u8],
        at: usize,
        opening: Opening,
        from: usize,
        input: &Input<'_>,
    ) -> Option<usize> {
        let end = line_end(text, at)?;
        let line = str::from_utf8(&text[at..end]).ok()?;
        let line = line.strip_suffix('\r').unwrap_or(line);
        if !is_normal_line(line) {
            return None;
        }
        let offset = from + at;
        let samples = || input.samples.lock().ok();
        let content = line.trim_start();
        if content.is_empty() {
            return Some(end + 1);
        }
        if content.starts_with('#') {
            samples()?.add_comment(line, offset)?;
            return Some(end + 1);
        }
        match line::parse(line, line).ok()? {
            Line::State { state, accepts } => {
                self.lines.add_state(state, accepts);
                if let Opening::State { tail, .. } = opening {
                    remember(&mut self.accepts_by_tail, &text[tail..end], accepts);
                }
            }
            Line::Transition(transition) => {
                // Whether this is a fault depends on the other lines.
                if transition.columns == Columns::Three && line::has_one_empty_side(line) {
                    return None;
                }
                let code = samples()?.code(&transition, line, offset);
                self.lines
                    .add_transition(transition.source, transition.target, code);
                if let Opening::Transition { tail, .. } = opening {
                    remember(&mut self.codes_by_tail, &text[tail..end], code);
                }
            }
        }
        Some(end + 1)
    }
}

fn remember<T>(known: &mut HashMap<Box<[u8]>, T>, tail: &[u8], value: T) {
    if known.len() < MOST_TAILS {
        known.insert(tail.into(), value);
    }
}

/// Reads the rest of a line, if that is a number that can be its own code. It may stand twice, as in
/// a transducer that copies its input.
#[inline(always)]
fn numeric_label(text: &[u8], at: &mut usize) -> Option<(Code, Columns)> {
    let start = *at;
    let label = short_numeral(text, at)?;
    if label.value >= u64::from(FIRST_SAMPLE) {
        return None;
    }
    if label.ends_line() {
        return Some((label.value as Code, Columns::Three));
    }
    // To compare the bytes is quicker than to read them. A code has at most seven digits, so one
    // word holds them and the byte after, which has to be the line's end the second time.
    let word = |from: usize| Some(u64::from_le_bytes(*text.get(from..)?.first_chunk()?));
    let length = *at - start;
    let difference = (word(start)? ^ word(*at)?) << (64 - 8 * length);
    // The difference if the digits are the same, and `\n` follows the second ones.
    let at_line_end = u64::from(label.after ^ b'\n') << 56;
    *at += length;
    let is_copy = label.ends_field() && difference == at_line_end;
    is_copy.then_some((label.value as Code, Columns::Four))
}

/// The offset of the first `\n` from `at` on.
#[inline(always)]
fn line_end(text: &[u8], at: usize) -> Option<usize> {
    let length = text.get(at..)?.iter().position(|&byte| byte == b'\n')?;
    Some(at + length)
}
