//! Proving that no suffix separates two given words, in a language that need not be regular.

use super::row::{Block, Row, find};
use super::shapes::shapes;
use super::translate::{Bias, Translator};
use crate::automata::{StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::notation::Membership;
use crate::notation::setbuilder::{
    Condition, Expression, Matcher, Num, Part, Pattern, Set, SetBuilder, Test, Use,
};
use crate::presburger::{Linear, is_valid};

/// Whether `x` and `y` were proved to be in one Myhill-Nerode class.
pub(crate) fn same_class(
    builder: &SetBuilder,
    x: &[Symbol],
    y: &[Symbol],
    budget: &Budget,
) -> bool {
    by_state(builder, &builder.language, x, y, budget)
        || by_shape(builder, x, y, budget).unwrap_or(false)
}

/// Where all words of the language are runs of single letters in a fixed order, so is every suffix
/// that matters.
fn by_shape(builder: &SetBuilder, x: &[Symbol], y: &[Symbol], budget: &Budget) -> Limited<bool> {
    let Some(shapes) = shapes(builder) else {
        return Ok(false);
    };
    for shape in shapes {
        let Some(suffix) = letter_runs(&shape) else {
            return Ok(false);
        };
        let with_x = Row::letters(x).then(&suffix);
        let with_y = Row::letters(y).then(&suffix);
        let mut translator = Translator::new(builder, shape.size(), budget);
        for (first, second) in [(&with_x, &with_y), (&with_y, &with_x)] {
            let may_have_first = translator.member(first, Bias::Over)?;
            let has_second = translator.member(second, Bias::Under)?;
            if !is_valid(&may_have_first.implies(has_second), budget)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The shape with each letter repeated by a variable of its own, which spells every suffix of the
/// shape's words. There is none if a block repeats several letters together.
fn letter_runs(shape: &Row) -> Option<Row> {
    let mut runs = Row::default();
    let mut var = 0;
    for Block { word, count } in &shape.blocks {
        if word.len() > 1 && count.as_constant() != Some(1) {
            return None;
        }
        for &letter in word {
            runs = runs.then(&Row::power(&[letter], Linear::var(var)));
            var += 1;
        }
    }
    Some(runs)
}

/// In `{ w | … }`, all that the conditions remember of the two words is the same: each counter, and
/// each matcher's state.
fn by_state(
    builder: &SetBuilder,
    language: &Expression,
    x: &[Symbol],
    y: &[Symbol],
    budget: &Budget,
) -> bool {
    match language {
        Expression::Union(parts) => parts
            .iter()
            .all(|part| by_state(builder, part, x, y, budget)),
        Expression::Set(set) => {
            let Some(word) = set.pattern.as_use().filter(|used| used.is_plain()) else {
                return false;
            };
            let pair = PrefixPair {
                builder,
                set,
                word,
                x,
                y,
                budget,
            };
            pair.agrees_on_all(&set.conditions)
        }
        Expression::Star(_) | Expression::Operation(_) => false,
    }
}

/// Two words x and y, as beginnings of a variable's value.
#[derive(Clone, Copy)]
struct PrefixPair<'a> {
    builder: &'a SetBuilder,
    set: &'a Set,
    /// The variable that stands for x z or y z, for some suffix z.
    word: &'a Use,
    x: &'a [Symbol],
    y: &'a [Symbol],
    budget: &'a Budget,
}

impl PrefixPair<'_> {
    fn agrees_on_all(&self, conditions: &[Condition]) -> bool {
        conditions.iter().all(|condition| self.agrees(condition))
    }

    /// Whether for every suffix z, `condition` provably says the same of x z as of y z.
    fn agrees(&self, condition: &Condition) -> bool {
        match condition {
            Condition::Test(test) => self.agrees_on_test(test),
            Condition::In(word, dfa) => {
                self.is_word(word) && dfa.walk(0, self.x) == dfa.walk(0, self.y)
            }
            Condition::Not(inner) => self.agrees(inner),
            Condition::And(parts) | Condition::Or(parts) => self.agrees_on_all(parts),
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
                let as_prefixes = PrefixPair {
                    word: &prefix,
                    ..*self
                };
                // A prefix either reaches into the suffix, or ends within x or y.
                self.is_word(whole)
                    && as_prefixes.agrees(body)
                    && self.holds_on_both_or_neither(condition)
            }
            _ => false,
        }
    }

    fn agrees_on_test(&self, test: &Test) -> bool {
        if let Some(cases) = test.cases() {
            return self.budget.spend(1000).is_ok() && self.agrees(&cases);
        }
        let Test::Divides(divisor, num) = test else {
            return test.numbers().all(|num| self.difference(num) == Some(0));
        };
        match (divisor.as_constant(), self.difference(num)) {
            (Some(0), Some(difference)) => difference == 0,
            (Some(modulus), Some(difference)) => difference % i128::from(modulus) == 0,
            _ => false,
        }
    }

    fn is_word(&self, pattern: &Pattern) -> bool {
        pattern.as_use() == Some(self.word)
    }

    /// By how much `num` differs between the two words, if every suffix keeps it so.
    fn difference(&self, num: &Num) -> Option<i128> {
        // Each leaf is a variable, lest a product of two leaves pass for linear.
        let mut differences = Vec::new();
        let form = num.linear(&mut |leaf| {
            let var = differences.len();
            differences.push(self.leaf_difference(leaf)?);
            Some(Linear::var(var))
        })?;
        let terms = form.terms().iter();
        Some(terms.map(|&(var, factor)| factor * differences[var]).sum())
    }

    fn leaf_difference(&self, leaf: &Num) -> Option<i128> {
        match leaf {
            Num::Length(of) if self.is_word(of) => {
                Some(self.x.len() as i128 - self.y.len() as i128)
            }
            Num::Count(needle, of) if self.is_word(of) => {
                let in_x = NeedleCount::new(needle, self.x);
                let in_y = NeedleCount::new(needle, self.y);
                // Otherwise some suffix completes an occurrence after only one of the two.
                (in_x.begun == in_y.begun).then_some(in_x.count - in_y.count)
            }
            _ => None,
        }
    }

    /// Whether `condition` says the same of x and y themselves.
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
        let on_x = Matcher::new(&alone).contains(self.x, self.budget);
        let on_y = Matcher::new(&alone).contains(self.y, self.budget);
        matches!((on_x, on_y), (Ok(on_x), Ok(on_y)) if on_x == on_y)
    }
}

/// What counting a needle remembers of a word.
struct NeedleCount {
    /// How much of the needle the word ends with.
    begun: StateId,
    count: i128,
}

impl NeedleCount {
    fn new(needle: &[Symbol], word: &[Symbol]) -> Self {
        let mut begun = 0;
        let mut count = 0;
        for &symbol in word {
            let (next, is_complete) = find(needle, begun, symbol);
            begun = next;
            count += i128::from(is_complete);
        }
        Self { begun, count }
    }
}
