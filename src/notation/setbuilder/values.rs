//! The values that the variables have during a match, and the words and numbers that follow.
//!
//! A variable that has no value yet is *open*. The *weight* of a pattern is its length or, given a
//! letter, the count of that letter.

use std::num::Saturating;
use std::ops::Range;

use hashbrown::HashMap;
use num_bigint::{BigInt, BigUint};

use super::integer::Int;
use super::linear::word_weight;
use super::range::{Leaves, steps_for};
use super::{Binary, Interval, Num, Pattern, Piece, Truth, Use, Var};
use crate::automata::{Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::width::saturated;
use crate::base::{Budget, Limited};

/// Counting in a stretch longer than this goes by prefix sums.
const LONG: usize = 64;
/// The most symbols that may be spelled after the input at one time.
const MOST_SPELLED: usize = 8 * WORD_LENGTH;
/// A value of fewer bits than this is computed in an `i64`.
const SMALL_VALUE_BITS: u32 = 63;

/// The steps to spell a pattern, besides one for each symbol.
const SPELLING_STEPS: usize = 4;
/// The steps to look up a leaf.
const LEAF_STEPS: usize = 8;

/// A word, as a stretch of [`Values::text`].
pub(super) type Stretch = Range<usize>;

#[derive(Default)]
pub(super) struct Values {
    /// The *input*, which is the word in question, then a stack of words spelled along the way.
    pub text: Word,
    input_length: usize,
    /// For each variable, its value if it is a word and has one.
    pub words: Vec<Option<Stretch>>,
    /// For each variable, its range if it is a number. An open one has all the natural numbers.
    pub numbers: Vec<Interval>,
    /// For a word that is counted, how often it starts before each place of the input.
    occurrences: HashMap<Word, Vec<u32>>,
    /// Steps not yet charged to a budget.
    pub work: Saturating<usize>,
}

/// Why a pattern spells no one word.
#[derive(Clone, Copy)]
pub(super) enum Unspelled {
    /// An exponent is negative or has no value.
    NoWord,
    /// A variable is open, or the word is too long to spell.
    Unknown,
}

impl Unspelled {
    /// The truth of any claim about the word.
    pub fn truth(self) -> Truth {
        match self {
            Self::NoWord => Truth::False,
            Self::Unknown => Truth::Unknown,
        }
    }
}

type Spelled<T> = Result<T, Unspelled>;

impl Values {
    /// Makes `word` the input.
    pub fn load(&mut self, word: &[Symbol]) {
        self.text.clear();
        self.text.extend_from_slice(word);
        self.input_length = word.len();
        self.occurrences.clear();
    }

    /// Begins on a set with this many variables, all of them open.
    #[inline]
    pub fn open_all(&mut self, variables: usize) {
        self.words.clear();
        self.words.resize(variables, None);
        self.numbers.clear();
        self.numbers.resize(variables, Interval::at_least(0));
    }

    /// Takes the value of `var` away.
    #[inline]
    pub fn open(&mut self, var: Var) {
        self.words[var] = None;
        self.numbers[var] = Interval::at_least(0);
    }

    pub fn charge(&mut self, budget: &Budget) -> Limited<()> {
        budget.spend(std::mem::take(&mut self.work).0)
    }

    /// The word that `pattern` spells. It may be pushed onto `text`, which the caller cuts back.
    pub fn spell(&mut self, pattern: &Pattern) -> Spelled<Stretch> {
        if let Some(used) = pattern.as_use()
            && used.is_plain()
        {
            return self.words[used.var].clone().ok_or(Unspelled::Unknown);
        }
        let start = self.text.len();
        self.push(pattern)?;
        let word = start..self.text.len();
        self.work += SPELLING_STEPS + word.len();
        Ok(word)
    }

    fn push(&mut self, pattern: &Pattern) -> Spelled<()> {
        for piece in &pattern.0 {
            match piece {
                Piece::Letters(word) => self.text.extend_from_slice(word),
                Piece::Variable(used) => self.push_use(used)?,
                Piece::Power(body, exponent) => self.push_power(body, exponent)?,
            }
            if self.text.len() > self.input_length + MOST_SPELLED {
                return Err(Unspelled::Unknown);
            }
        }
        Ok(())
    }

    fn push_use(&mut self, used: &Use) -> Spelled<()> {
        let word = self.words[used.var].clone().ok_or(Unspelled::Unknown)?;
        let start = self.text.len();
        self.text.extend_from_within(word);
        let copy = &mut self.text[start..];
        for symbol in copy.iter_mut() {
            *symbol = used.image(*symbol);
        }
        if used.reversed {
            copy.reverse();
        }
        Ok(())
    }

    fn push_power(&mut self, body: &Pattern, exponent: &Num) -> Spelled<()> {
        let count = self.repetitions(exponent).ok_or(Unspelled::NoWord)?;
        let start = self.text.len();
        self.push(body)?;
        let period = self.text.len() - start;
        // Every power of ε is ε, so it is enough to know that the exponent has a value.
        if period == 0 && !count.partial {
            return Ok(());
        }
        let count = count.as_small().ok_or(Unspelled::Unknown)?;
        let length = period.saturating_mul(saturated(count));
        if length > WORD_LENGTH {
            return Err(Unspelled::Unknown);
        }
        // One copy is there already, which is one too many if the count is 0.
        self.text.truncate(start + length);
        for at in start + period..start + length {
            self.text.push(self.text[at - period]);
        }
        Ok(())
    }

    /// The range of an exponent, without the negative values, for which there is no word.
    #[inline]
    pub fn repetitions(&mut self, exponent: &Num) -> Option<Interval> {
        exponent.range(self)?.natural()
    }

    /// The range of the weight, or `None` if there is no word. Nothing is spelled, so variables may
    /// be open.
    pub fn weight(&mut self, pattern: &Pattern, letter: Option<Symbol>) -> Option<Interval> {
        let mut sum = Interval::point(0);
        for piece in &pattern.0 {
            let weight = match piece {
                Piece::Letters(word) => Interval::point(word_weight(word, letter) as i64),
                Piece::Variable(used) => self.use_weight(used, letter),
                Piece::Power(body, exponent) => {
                    let once = self.weight(body, letter)?;
                    let count = self.repetitions(exponent)?;
                    once.binary(Binary::Multiply, count)?
                }
            };
            // Most patterns are one variable, and they need no addition.
            if pattern.0.len() == 1 {
                return Some(weight);
            }
            sum = sum.binary(Binary::Add, weight)?;
        }
        Some(sum)
    }

    #[inline]
    fn use_weight(&mut self, used: &Use, letter: Option<Symbol>) -> Interval {
        let Some(word) = self.words[used.var].clone() else {
            return Interval::at_least(0);
        };
        let Some(letter) = letter else {
            return Interval::point(word.len() as i64);
        };
        if used.map.is_none() {
            return Interval::point(self.count(&[letter], word));
        }
        self.work += word.len();
        let images = self.text[word].iter().map(|&symbol| used.image(symbol));
        Interval::point(images.filter(|&image| image == letter).count() as i64)
    }

    /// How often `needle`, which is not empty, occurs in `word`.
    fn count(&mut self, needle: &[Symbol], word: Stretch) -> i64 {
        let is_short = word.len() <= LONG.max(needle.len());
        // The sums cover only the input, since the rest of the text keeps changing.
        if is_short || word.end > self.input_length {
            self.work += word.len() / 2;
            return count_by_scanning(needle, &self.text[word]) as i64;
        }
        let input = &self.text[..self.input_length];
        let entry = self.occurrences.entry_ref(needle);
        let starts_before = entry.or_insert_with(|| {
            self.work += input.len();
            prefix_sums(needle, input)
        });
        let last_start = word.end - needle.len();
        i64::from(starts_before[last_start + 1] - starts_before[word.start])
    }

    /// The number that `word` is in `base`, or `None` if it has a letter that is no digit.
    fn value(&mut self, digits: &[Option<u32>], base: u32, word: Stretch) -> Option<Interval> {
        // Converting a long numeral takes quadratic time.
        self.work += word.len().saturating_mul(2 + word.len() / 256);
        let word = &self.text[word];
        let bits_per_digit = base.ilog2() + 1;
        if word.len() as u32 * bits_per_digit < SMALL_VALUE_BITS {
            let mut value = 0;
            for &symbol in word {
                value = value * i64::from(base) + i64::from(digits[symbol as usize]?);
            }
            return Some(Interval::point(value));
        }
        let mut numeral = Vec::with_capacity(word.len());
        for &symbol in word {
            numeral.push(digits[symbol as usize]? as u8);
        }
        let value = BigInt::from(BigUint::from_radix_be(&numeral, base)?);
        Some(Interval::exactly(Int::from(value)))
    }
}

impl Leaves for Values {
    fn leaf(&mut self, num: &Num) -> Option<Interval> {
        self.work += LEAF_STEPS;
        let mark = self.text.len();
        let range = match num {
            Num::Var(var) => Some(self.numbers[*var].clone()),
            Num::Length(of) => self.weight(of, None),
            Num::Count(needle, of) if needle.len() == 1 => self.weight(of, Some(needle[0])),
            Num::Count(needle, of) => match self.spell(of) {
                Ok(word) => Some(Interval::point(self.count(needle, word))),
                Err(Unspelled::NoWord) => None,
                Err(Unspelled::Unknown) => Some(Interval::unknown()),
            },
            Num::Runs(counted, of) => match self.spell(of) {
                Ok(word) => {
                    self.work += 2 * word.len();
                    Some(Interval::point(counted.count(&self.text[word]) as i64))
                }
                Err(Unspelled::NoWord) => None,
                Err(Unspelled::Unknown) => Some(Interval::unknown()),
            },
            Num::Value { digits, base, of } => match self.spell(of) {
                Ok(word) => self.value(digits, *base, word),
                Err(Unspelled::NoWord) => None,
                Err(Unspelled::Unknown) => Some(Interval::unknown()),
            },
            Num::Constant(_) | Num::Unary(..) | Num::Binary(..) => num.range(self),
        };
        self.text.truncate(mark);
        range
    }

    #[inline]
    fn worked(&mut self, bits: u64) {
        self.work += steps_for(bits);
    }
}

#[inline]
fn count_by_scanning(needle: &[Symbol], word: &[Symbol]) -> usize {
    if let [letter] = *needle {
        return word_weight(word, Some(letter));
    }
    let windows = word.windows(needle.len());
    windows.filter(|window| window.iter().eq(needle)).count()
}

/// How often `needle` starts before each place of `input`, and before its end.
fn prefix_sums(needle: &[Symbol], input: &[Symbol]) -> Vec<u32> {
    let mut sums = Vec::with_capacity(input.len() + 1);
    let mut sum = 0;
    sums.push(sum);
    for at in 0..input.len() {
        sum += u32::from(input[at..].starts_with(needle));
        sums.push(sum);
    }
    sums
}
