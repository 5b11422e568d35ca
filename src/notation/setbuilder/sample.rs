//! Drawing words from a set's own pattern, to find members where random words never would.
//!
//! The variables get random values of about one size. Then each comparison in turn is *mended*: one
//! of its leaves is given the value that would make the two sides equal. The word need not be a
//! member, and whoever draws it must ask.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::values::Values;
use super::{Interval, Num, Pattern, Set, Test, Var};
use crate::automata::{Symbol, Word};
use crate::base::width::Draw;
use crate::base::{Budget, Limited};

/// The steps to give a variable a value, besides one for each symbol.
const VALUE_STEPS: usize = 50;

impl Set {
    /// A word of at most `longest` symbols, of which there are `symbols`, if the values spell one.
    pub fn sample(
        &self,
        size: usize,
        longest: usize,
        symbols: usize,
        random: &mut Rng,
        budget: &Budget,
    ) -> Limited<Option<Word>> {
        let mut sample = Sample {
            values: Values::default(),
            longest,
            symbols: symbols as Symbol,
            random,
        };
        sample.values.open_all(self.variables);
        for var in 0..self.variables {
            let size = sample.near(size);
            sample.values.numbers[var] = Interval::point(size as i64);
            sample.values.work += VALUE_STEPS;
            if self.is_word(var) {
                let word = sample.any_word(size);
                sample.assign(var, &word);
            }
        }
        for test in self.tests() {
            if let Test::Zero(num) | Test::NonNegative(num) = test
                && (matches!(test, Test::Zero(_)) || sample.random.u8(..4) == 0)
            {
                sample.mend(num);
                sample.values.charge(budget)?;
            }
        }
        let word = sample.spell(&self.written);
        sample.values.charge(budget)?;
        Ok(word)
    }
}

struct Sample<'a> {
    values: Values,
    longest: usize,
    symbols: Symbol,
    random: &'a mut Rng,
}

impl Sample<'_> {
    /// Mostly `size` itself, since variables are often meant to be equal.
    fn near(&mut self, size: usize) -> usize {
        match self.random.u8(..8) {
            0 => size + 1,
            1 | 2 => self.random.below(4),
            _ => size,
        }
    }

    /// One symbol repeated, or random ones.
    fn any_word(&mut self, length: usize) -> Word {
        if self.symbols == 0 {
            return Word::new();
        }
        if self.random.bool() {
            return vec![self.random.u32(..self.symbols); length];
        }
        (0..length)
            .map(|_| self.random.u32(..self.symbols))
            .collect()
    }

    fn assign(&mut self, var: Var, word: &[Symbol]) {
        let start = self.values.text.len();
        self.values.work += VALUE_STEPS + word.len();
        self.values.text.extend_from_slice(word);
        self.values.words[var] = Some(start..start + word.len());
    }

    /// Changes a random leaf so that `num` is 0, as it will be if it is linear in that leaf.
    fn mend(&mut self, num: &Num) -> Option<()> {
        let mut leaves = Vec::new();
        num.visit(&mut |part| {
            if !matches!(part, Num::Constant(_) | Num::Unary(..) | Num::Binary(..)) {
                leaves.push(part);
            }
        });
        let leaf = self.random.one_of(leaves)?;
        let at_zero = self.value_with(num, leaf, 0)?;
        let fall = &at_zero - self.value_with(num, leaf, 1)?;
        if fall.is_zero() {
            return None;
        }
        self.give(leaf, &(at_zero / fall))
    }

    fn value_with(&mut self, num: &Num, leaf: &Num, value: i64) -> Option<BigInt> {
        let changed = num.replace(&|part| (part == leaf).then(|| value.into()));
        changed.range(&mut self.values)?.as_point()?.as_big()
    }

    /// Makes `value` the value of `leaf`, if that is a variable or a measure of one.
    fn give(&mut self, leaf: &Num, value: &BigInt) -> Option<()> {
        if value.is_negative() {
            return None;
        }
        let count = value.to_usize().filter(|&count| count <= self.longest);
        let (of, mut word) = match leaf {
            Num::Var(var) => {
                self.values.numbers[*var] = Interval::exactly(value.clone().into());
                return Some(());
            }
            Num::Length(of) => (of, self.any_word(count?)),
            Num::Count(needle, of) => (of, self.with_count(of, needle, count?)?),
            Num::Value { digits, base, of } => (of, numeral(value, digits, *base)?),
            Num::Runs(..) => return None,
            Num::Constant(_) | Num::Unary(..) | Num::Binary(..) => return None,
        };
        let used = of.as_use()?;
        if used.reversed {
            word.reverse();
        }
        self.assign(used.var, &word);
        Some(())
    }

    /// The word `of` without the symbols of `needle`, and then `count` copies of that.
    fn with_count(&mut self, of: &Pattern, needle: &[Symbol], count: usize) -> Option<Word> {
        let mut word = self.spell(of)?;
        word.retain(|symbol| !needle.contains(symbol));
        word.extend(needle.repeat(count));
        Some(word)
    }

    fn spell(&mut self, pattern: &Pattern) -> Option<Word> {
        let length = self.values.weight(pattern, None)?.as_small()?;
        if length > self.longest as i64 {
            return None;
        }
        let stretch = self.values.spell(pattern).ok()?;
        let word = &self.values.text[stretch];
        let is_over_alphabet = word.iter().all(|&symbol| symbol < self.symbols);
        is_over_alphabet.then(|| word.to_vec())
    }
}

/// `digits` has the digit that each symbol is.
fn numeral(value: &BigInt, digits: &[Option<u32>], base: u32) -> Option<Word> {
    if !(2..=256).contains(&base) {
        return None;
    }
    let mut word = Word::new();
    for digit in value.magnitude().to_radix_be(base) {
        let symbol = digits.iter().position(|&own| own == Some(digit.into()))?;
        word.push(symbol as Symbol);
    }
    Some(word)
}
