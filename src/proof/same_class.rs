//! Proving that no suffix separates two given words, in a language that need not be regular.

use super::bounded::shapes;
use super::row::{Row, find};
use super::translate::{Bias, Translator};
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::notation::Membership;
use crate::notation::setbuilder::{
    Condition, Expression, Matcher, Num, Part, Pattern, Set, SetBuilder, Test, Use,
};
use crate::presburger::{Linear, is_valid};

pub(crate) fn same_class(
    builder: &SetBuilder,
    x: &[Symbol],
    y: &[Symbol],
    budget: &Budget,
) -> bool {
    by_state(builder, &builder.language, [x, y], budget)
        || by_shape(builder, [x, y], budget).unwrap_or(false)
}

/// Where all words of the language are runs of single letters in a fixed order, so is every suffix that matters.
fn by_shape(builder: &SetBuilder, words: [&[Symbol]; 2], budget: &Budget) -> Limited<bool> {
    let Some(rows) = shapes(builder) else {
        return Ok(false);
    };
    for row in rows {
        if row
            .0
            .iter()
            .any(|block| block.word.len() > 1 && block.count != 1.into())
        {
            return Ok(false);
        }
        let letters = row.0.iter().flat_map(|block| &block.word);
        let suffix = letters
            .clone()
            .zip(0..)
            .fold(Row::default(), |suffix, (&letter, var)| {
                suffix.then(&Row::power(&[letter], Linear::var(var)))
            });
        let [x, y] = words.map(|word| Row::letters(word).then(&suffix));
        let mut translator = Translator::new(builder, letters.count(), budget);
        for (first, second) in [(&x, &y), (&y, &x)] {
            if !is_valid(
                &translator
                    .member(first, Bias::Over)?
                    .implies(translator.member(second, Bias::Under)?),
                budget,
            )? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// In `{ w | … }`, all that the conditions remember of the two words is the same: each counter, and each matcher's state.
fn by_state(
    builder: &SetBuilder,
    language: &Expression,
    words: [&[Symbol]; 2],
    budget: &Budget,
) -> bool {
    match language {
        Expression::Union(parts) => parts
            .iter()
            .all(|part| by_state(builder, part, words, budget)),
        Expression::Set(set) => set.pattern.as_use().is_some_and(|used| {
            used.is_plain()
                && set.conditions.iter().all(|condition| {
                    Reader {
                        builder,
                        set,
                        word: used,
                        words,
                        budget,
                    }
                    .agrees(condition)
                })
        }),
        Expression::Star(_) => false,
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    builder: &'a SetBuilder,
    set: &'a Set,
    /// The variable that stands for the word read so far.
    word: &'a Use,
    words: [&'a [Symbol]; 2],
    budget: &'a Budget,
}

impl Reader<'_> {
    fn is_word(&self, pattern: &Pattern) -> bool {
        pattern.as_use() == Some(self.word)
    }

    /// How much of `needle` each word ends with, and how often it has it.
    fn progress(&self, needle: &[Symbol]) -> [(u32, i128); 2] {
        let step = |(read, count): (u32, i128), &symbol: &Symbol| {
            (
                find(needle, read, symbol).0,
                count + i128::from(find(needle, read, symbol).1),
            )
        };
        self.words.map(|word| word.iter().fold((0, 0), step))
    }

    /// By how much `num` differs between the two words, if every suffix keeps it so.
    fn difference(&self, num: &Num) -> Option<i128> {
        let mut gaps = Vec::new();
        let form = num.linear(&mut |leaf| {
            gaps.push(match leaf {
                Num::Length(of) if self.is_word(of) => {
                    self.words[0].len() as i128 - self.words[1].len() as i128
                }
                Num::Count(needle, of) if self.is_word(of) => Some(self.progress(needle))
                    .filter(|[x, y]| x.0 == y.0)
                    .map(|[x, y]| x.1 - y.1)?,
                _ => return None,
            });
            Some(Linear::var(gaps.len() - 1))
        })?;
        Some(
            form.terms()
                .iter()
                .map(|&(leaf, factor)| factor * gaps[leaf])
                .sum(),
        )
    }

    fn holds_on_both_or_neither(&self, condition: &Condition) -> bool {
        let set = Set {
            pattern: Pattern::variable(self.word.var),
            conditions: vec![condition.clone()],
            ..self.set.clone()
        };
        let alone = SetBuilder {
            alphabet: self.builder.alphabet.clone(),
            letters: self.builder.letters.clone(),
            language: Expression::Set(Box::new(set)),
        };
        matches!(self.words.map(|word| Matcher::new(&alone).contains(word, self.budget)), [Ok(a), Ok(b)] if a == b)
    }

    fn agrees(&self, condition: &Condition) -> bool {
        match condition {
            Condition::Test(test) if let Some(cases) = test.cases() => {
                self.budget.spend(1000).is_ok() && self.agrees(&cases)
            }
            Condition::Test(Test::Divides(divisor, num)) => divisor
                .as_constant()
                .zip(self.difference(num))
                .is_some_and(|(modulus, gap)| {
                    gap == 0 || modulus != 0 && gap % i128::from(modulus) == 0
                }),
            Condition::Test(test) => test.numbers().all(|num| self.difference(num) == Some(0)),
            Condition::In(word, dfa) => {
                self.is_word(word) && dfa.walk(0, self.words[0]) == dfa.walk(0, self.words[1])
            }
            Condition::Not(inner) => self.agrees(inner),
            Condition::And(parts) | Condition::Or(parts) => {
                parts.iter().all(|part| self.agrees(part))
            }
            Condition::SomePart {
                part: Part::Prefix,
                var,
                whole,
                body,
            } => {
                let prefix = Use {
                    var: *var,
                    reversed: false,
                    map: None,
                };
                self.is_word(whole)
                    && Reader {
                        word: &prefix,
                        ..*self
                    }
                    .agrees(body)
                    && self.holds_on_both_or_neither(condition)
            }
            _ => false,
        }
    }
}
