//! The truth of a condition for given values of the variables.

use std::ops::Range;

use hashbrown::HashMap;
use num_bigint::{BigInt, BigUint};

use super::integer::Int;
use super::interval::Leaves;
use super::{Binary, Condition, Interval, Num, Part, Pattern, Piece, Truth};
use crate::automata::{Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Limited};

/// Counting in a stretch longer than this goes by prefix sums.
const LONG: usize = 64;

/// A word, as a stretch of [`Values::text`].
pub(super) type Stretch = Range<usize>;

#[derive(Default)]
pub(super) struct Values {
    /// The word in question, then a stack of words spelled along the way.
    pub text: Word,
    pub input_length: usize,
    pub words: Vec<Option<Stretch>>,
    pub numbers: Vec<Interval>,
    /// For a word that is counted, how often it starts before each place of the input.
    occurrences: HashMap<Word, Vec<u32>>,
    /// Steps not yet charged to a budget.
    pub work: usize,
}

/// Why a pattern spells no one word: [`Truth::False`] for a negative exponent, [`Truth::Unknown`] for an open value.
type Spelled<T> = Result<T, Truth>;

impl Values {
    pub fn load(&mut self, word: &[Symbol]) {
        self.text.clear();
        self.text.extend_from_slice(word);
        self.input_length = word.len();
        self.occurrences.clear();
    }

    pub fn charge(&mut self, budget: &Budget) -> Limited<()> {
        budget.spend(std::mem::take(&mut self.work))
    }

    /// The word that `pattern` spells. It may be pushed onto `text`, which the caller cuts back.
    pub fn spell(&mut self, pattern: &Pattern) -> Spelled<Stretch> {
        if let Some(used) = pattern.as_use().filter(|used| used.is_plain()) {
            return self.words[used.var].clone().ok_or(Truth::Unknown);
        }
        let start = self.text.len();
        self.push(pattern)?;
        self.work += 4 + self.text.len() - start;
        Ok(start..self.text.len())
    }

    fn push(&mut self, pattern: &Pattern) -> Spelled<()> {
        for piece in &pattern.0 {
            let start = self.text.len();
            match piece {
                Piece::Letters(word) => self.text.extend_from_slice(word),
                Piece::Variable(used) => {
                    self.text
                        .extend_from_within(self.words[used.var].clone().ok_or(Truth::Unknown)?);
                    self.text[start..]
                        .iter_mut()
                        .for_each(|symbol| *symbol = used.image(*symbol));
                    if used.reversed {
                        self.text[start..].reverse();
                    }
                }
                Piece::Power(body, exponent) => {
                    let count = exponent
                        .range(self)
                        .and_then(Interval::natural)
                        .ok_or(Truth::False)?;
                    self.push(body)?;
                    let length = self.text.len() - start;
                    let count = if length == 0 && !count.partial {
                        Some(0)
                    } else {
                        count.as_small()
                    };
                    let total = count.and_then(|count| length.checked_mul(count as usize));
                    let total = total
                        .filter(|&total| total <= WORD_LENGTH)
                        .ok_or(Truth::Unknown)?;
                    self.text.truncate(start + total);
                    (start + length..start + total)
                        .for_each(|at| self.text.push(self.text[at - length]));
                }
            }
            if self.text.len() > self.input_length + 8 * WORD_LENGTH {
                return Err(Truth::Unknown);
            }
        }
        Ok(())
    }

    /// The length or, given a `letter`, its count. Nothing is spelled, so variables may be open.
    fn weight(&mut self, pattern: &Pattern, letter: Option<Symbol>) -> Option<Interval> {
        let mut sum = Interval::point(0);
        for piece in &pattern.0 {
            let matches = |symbol: Symbol| letter.is_none_or(|letter| letter == symbol);
            let weight = match piece {
                Piece::Letters(word) => {
                    Interval::point(word.iter().filter(|&&symbol| matches(symbol)).count() as i64)
                }
                Piece::Variable(used) => match (self.words[used.var].clone(), letter) {
                    (None, _) => Interval::at_least(0),
                    (Some(word), None) => Interval::point(word.len() as i64),
                    (Some(word), Some(letter)) if used.map.is_none() => {
                        Interval::point(self.count(&[letter], word))
                    }
                    (Some(word), _) => {
                        self.work += word.len();
                        Interval::point(
                            self.text[word]
                                .iter()
                                .filter(|&&symbol| matches(used.image(symbol)))
                                .count() as i64,
                        )
                    }
                },
                Piece::Power(body, exponent) => self
                    .weight(body, letter)?
                    .binary(Binary::Multiply, exponent.range(self)?.natural()?)?,
            };
            if pattern.0.len() == 1 {
                return Some(weight);
            }
            sum = sum.binary(Binary::Add, weight)?;
        }
        Some(sum)
    }

    fn count(&mut self, needle: &[Symbol], word: Stretch) -> i64 {
        if word.len() <= LONG.max(needle.len()) || word.end > self.input_length {
            self.work += word.len() / 2;
            let found = match needle {
                [letter] => self.text[word]
                    .iter()
                    .filter(|&symbol| symbol == letter)
                    .count(),
                _ => self.text[word]
                    .windows(needle.len())
                    .filter(|window| window.iter().eq(needle))
                    .count(),
            };
            return found as i64;
        }
        let input = &self.text[..self.input_length];
        let before = self.occurrences.entry_ref(needle).or_insert_with(|| {
            let mut before = vec![0];
            (0..input.len()).for_each(|at| {
                before.push(before[at] + u32::from(input[at..].starts_with(needle)))
            });
            before
        });
        i64::from(before[word.end + 1 - needle.len()] - before[word.start])
    }

    fn value(&mut self, digits: &[Option<u32>], base: u32, word: Stretch) -> Option<Interval> {
        self.work += word.len() * (2 + word.len() / 256);
        let mut digits = self.text[word]
            .iter()
            .map(|&symbol| digits[symbol as usize]);
        let value = if digits.len() as u32 * (base.ilog2() + 1) < 63 {
            digits
                .try_fold(0, |value, digit| {
                    Some(value * i64::from(base) + i64::from(digit?))
                })?
                .into()
        } else {
            let digits: Vec<u8> = digits
                .map(|digit| digit.map(|digit| digit as u8))
                .collect::<Option<_>>()?;
            Int::from(BigInt::from(BigUint::from_radix_be(&digits, base)?))
        };
        Some(Interval::exactly(value))
    }

    pub fn truth(&mut self, condition: &Condition, budget: &Budget) -> Limited<Truth> {
        self.work += 12;
        let mark = self.text.len();
        let truth = match condition {
            Condition::Test(test) => test.truth(self),
            Condition::Equal(a, b) => self.compare(a, b, true, |a, b| a == b),
            Condition::Has(whole, Part::Prefix, part) => {
                self.compare(whole, part, false, <[Symbol]>::starts_with)
            }
            Condition::Has(whole, Part::Suffix, part) => {
                self.compare(whole, part, false, <[Symbol]>::ends_with)
            }
            Condition::Has(whole, Part::Substring, part) => {
                self.compare(whole, part, false, |whole, part| {
                    part.first().is_none_or(|first| {
                        whole
                            .windows(part.len())
                            .any(|window| window[0] == *first && window == part)
                    })
                })
            }
            Condition::In(word, language) => {
                self.spell(word)
                    .map_or_else(std::convert::identity, |word| {
                        self.work += 2 * word.len();
                        language.accepts(&self.text[word]).into()
                    })
            }
            Condition::Not(inner) => !self.truth(inner, budget)?,
            Condition::And(parts) => !Self::any(parts, |part| Ok(!self.truth(part, budget)?))?,
            Condition::Or(parts) => Self::any(parts, |part| self.truth(part, budget))?,
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => match self.spell(whole) {
                Ok(Range { start, end }) => {
                    let starts = start..=if *part == Part::Prefix { start } else { end };
                    let parts = starts.flat_map(|from| {
                        (if *part == Part::Suffix { end } else { from }..=end)
                            .map(move |to| from..to)
                    });
                    Self::any(parts, |stretch| {
                        self.words[*var] = Some(stretch);
                        self.charge(budget)?;
                        self.truth(body, budget)
                    })?
                }
                Err(truth) => truth,
            },
            Condition::Exists(..) => {
                let (mut vars, mut body) = (0, condition);
                while let Condition::Exists(var, inner) = body {
                    (vars, body) = (vars | 1 << var, inner);
                }
                self.solve(vars, &[body], budget)?
            }
        };
        self.text.truncate(mark);
        Ok(truth)
    }

    pub fn any<T>(
        items: impl IntoIterator<Item = T>,
        mut truth: impl FnMut(T) -> Limited<Truth>,
    ) -> Limited<Truth> {
        let mut best = Truth::False;
        for item in items {
            best = best.max(truth(item)?);
            if best == Truth::True {
                break;
            }
        }
        Ok(best)
    }

    /// Applies `test`, which needs `b` to be no longer than `a`, or if `same_length` as long. Lengths alone settle it for
    /// most values of open variables.
    fn compare(
        &mut self,
        a: &Pattern,
        b: &Pattern,
        same_length: bool,
        test: fn(&[Symbol], &[Symbol]) -> bool,
    ) -> Truth {
        match (self.spell(a), self.spell(b)) {
            (Ok(a), Ok(b)) => {
                self.work += a.len();
                test(&self.text[a], &self.text[b]).into()
            }
            (Err(Truth::False), _) | (_, Err(Truth::False)) => Truth::False,
            _ => match self.weight(a, None).zip(self.weight(b, None)) {
                Some((a, b)) if b.low <= a.high && (!same_length || a.low <= b.high) => {
                    Truth::Unknown
                }
                _ => Truth::False,
            },
        }
    }
}

impl Leaves for Values {
    fn leaf(&mut self, num: &Num) -> Option<Interval> {
        self.work += 8;
        let mark = self.text.len();
        let range = match num {
            Num::Var(var) => Some(self.numbers[*var].clone()),
            Num::Length(of) => self.weight(of, None),
            Num::Count(needle, of) if needle.len() == 1 => self.weight(of, Some(needle[0])),
            Num::Count(_, of) | Num::Value { of, .. } => match (self.spell(of), num) {
                (Ok(word), Num::Count(needle, _)) => {
                    Some(Interval::point(self.count(needle, word)))
                }
                (Ok(word), Num::Value { digits, base, .. }) => self.value(digits, *base, word),
                (Err(Truth::False), _) => None,
                _ => Some(Interval::unknown()),
            },
            _ => num.range(self),
        };
        self.text.truncate(mark);
        range
    }

    #[inline]
    fn worked(&mut self, bits: u64) {
        self.work += 12 + (bits + bits * bits / 4096) as usize;
    }
}
