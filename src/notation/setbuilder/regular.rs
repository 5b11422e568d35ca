//! Conditions on words that are regular on their face, as automata over all of a set's letters.

use num_integer::Integer;

use super::{Condition, Interval, Num, Part, Pattern, Test, Truth, Var};
use crate::automata::{Dfa, EPSILON, NfaBuilder, StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::presburger::{Formula, Linear};

/// A test that takes a counter with more states than this is not made an automaton.
const LARGEST_COUNTER: i128 = 5_000;

/// What is counted in a word.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Length,
    Letter(Symbol),
}

impl Measure {
    /// The measure that `num` is, and the word that it measures.
    pub fn of(num: &Num) -> Option<(Self, &Pattern)> {
        match num {
            Num::Length(of) => Some((Self::Length, of)),
            Num::Count(needle, of) if let [letter] = needle[..] => Some((Self::Letter(letter), of)),
            _ => None,
        }
    }

    pub fn counts(self, symbol: Symbol) -> bool {
        self == Self::Length || self == Self::Letter(symbol)
    }

    pub fn applied_to(self, word: Pattern) -> Num {
        match self {
            Self::Length => Num::Length(word),
            Self::Letter(letter) => Num::Count(vec![letter], word),
        }
    }
}

/// That `word` is in `language`.
pub(super) struct RegularTest {
    pub word: Pattern,
    pub language: Minimal,
}

#[derive(Clone, Copy)]
pub(super) struct Languages<'a> {
    /// How many letters there are.
    pub letters: usize,
    pub budget: &'a Budget,
}

impl Languages<'_> {
    /// The values of `var` that meet `condition`, if that speaks of nothing else and is regular.
    pub fn of_condition(self, condition: &Condition, var: Var) -> Limited<Option<Minimal>> {
        let parts = match condition {
            Condition::Test(test) => return self.of_test(test, var),
            Condition::Not(inner) => {
                let inner = self.of_condition(inner, var)?;
                return inner.map(|inner| inner.not(self.budget)).transpose();
            }
            Condition::And(parts) | Condition::Or(parts) => parts,
            _ => {
                let test = self.as_regular_test(condition)?;
                let is_on_var = |test: &RegularTest| test.word == Pattern::variable(var);
                return Ok(test.filter(is_on_var).map(|test| test.language));
            }
        };
        let is_conjunction = matches!(condition, Condition::And(_));
        let mut joined = Minimal::over(self.letters, 0..self.letters as Symbol, is_conjunction);
        for part in parts {
            let Some(next) = self.of_condition(part, var)? else {
                return Ok(None);
            };
            joined = if is_conjunction {
                joined.and(&next, self.budget)?
            } else {
                joined.or(&next, self.budget)?
            };
        }
        Ok(Some(joined))
    }

    /// The condition as membership, if it is that, or compares with a fixed word, or denies either.
    pub fn as_regular_test(self, condition: &Condition) -> Limited<Option<RegularTest>> {
        let fixed = |word: &Pattern| {
            let letters = (word.vars() == 0).then(|| word.at(0))??;
            Some(Minimal::word(self.letters, &letters))
        };
        let (word, language) = match condition {
            Condition::In(word, language) => (word.clone(), Minimal::clone(language)),
            Condition::Equal(a, b) if let Some(language) = fixed(b) => (a.clone(), language),
            Condition::Equal(a, b) if let Some(language) = fixed(a) => (b.clone(), language),
            Condition::Has(whole, part, word) if let Some(parts) = fixed(word) => {
                (whole.clone(), part.wholes(&parts, self.budget)?)
            }
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => match self.of_condition(body, *var)? {
                Some(parts) => (whole.clone(), part.wholes(&parts, self.budget)?),
                None => return Ok(None),
            },
            Condition::Not(inner) => match self.as_regular_test(inner)? {
                Some(test) if test.word.always_spells() => {
                    (test.word, test.language.not(self.budget)?)
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        Ok(Some(RegularTest { word, language }))
    }

    /// A test that is linear in one measure of `var` repeats from some value on.
    fn of_test(self, test: &Test, var: Var) -> Limited<Option<Minimal>> {
        let mut measure = None;
        let formula = test.formula(&mut |leaf| {
            let (own, of) = Measure::of(leaf)?;
            let is_the_one = *of == Pattern::variable(var) && *measure.get_or_insert(own) == own;
            is_the_one.then(|| Linear::var(0))
        });
        let Some(Repetition { from, period }) = formula.as_ref().and_then(Repetition::of) else {
            return Ok(None);
        };
        let measure = measure.unwrap_or(Measure::Length);
        let step = |&count: &i128, symbol| {
            let next = count + i128::from(measure.counts(symbol));
            Some(if next == from + period { from } else { next })
        };
        let accepts = |&count: &i128| {
            test.truth(&mut |_: &Num| Some(Interval::point(count as i64))) == Truth::True
        };
        let (counter, _) = Dfa::explore(self.letters, 0, step, accepts, self.budget)?;
        canonical(&counter, self.budget).map(Some)
    }
}

/// The truth of a formula in one variable repeats with `period`, `from` some value on.
struct Repetition {
    from: i128,
    period: i128,
}

impl Repetition {
    fn of(formula: &Formula) -> Option<Self> {
        let mut found = Self { from: 0, period: 1 };
        let mut pending = vec![formula];
        while let Some(formula) = pending.pop() {
            match formula {
                Formula::Zero(form) | Formula::NonNegative(form) if form.is_modest() => {
                    found.from = found.from.max(form.constant().abs() + 1);
                }
                Formula::Divides(modulus @ 1..=LARGEST_COUNTER, _) => {
                    found.period = found.period.lcm(modulus);
                }
                Formula::Not(inner) => pending.push(inner),
                Formula::And(parts) | Formula::Or(parts) => pending.extend(parts),
                _ => return None,
            }
            if found.from + found.period > LARGEST_COUNTER {
                return None;
            }
        }
        Some(found)
    }
}

impl Part {
    /// The words that have a word of `parts` as such a part.
    pub fn wholes(self, parts: &Minimal, budget: &Budget) -> Limited<Minimal> {
        let symbols = parts.symbols();
        let any = Minimal::everything(symbols);
        match self {
            Self::Prefix => parts.then(&any, budget),
            Self::Suffix => any.then(parts, budget),
            Self::Substring => any.then(&parts.then(&any, budget)?, budget),
            Self::Run(letter) => {
                let one = Minimal::word(symbols, &[letter]);
                let runs = one.then(&one.star(budget)?, budget)?.and(parts, budget)?;
                let before = any.then(&one, budget)?.not(budget)?;
                let after = one.then(&any, budget)?.not(budget)?;
                before.then(&runs.then(&after, budget)?, budget)
            }
            Self::Subsequence => with_moves_added(parts, budget, &|nfa, state| {
                for symbol in 0..symbols as Symbol {
                    nfa.add_move(state, symbol, state);
                }
            }),
        }
    }
}

/// The subsequences of the words of `language`.
pub(super) fn subsequences(language: &Minimal, budget: &Budget) -> Limited<Minimal> {
    with_moves_added(language, budget, &|nfa, state| {
        for step in language.moves(state) {
            nfa.add_move(state, EPSILON, step.target);
        }
    })
}

/// The language of `dfa` once `add` has given each state more moves.
fn with_moves_added(
    dfa: &Minimal,
    budget: &Budget,
    add: &dyn Fn(&mut NfaBuilder, StateId),
) -> Limited<Minimal> {
    budget.spend_product([dfa.len(), dfa.symbols()])?;
    let mut nfa = NfaBuilder::with_states(dfa.len());
    nfa.start(dfa.start());
    for state in dfa.states() {
        for step in dfa.moves(state) {
            nfa.add_move(state, step.symbol, step.target);
        }
        if dfa.is_accepting(state) {
            nfa.accept(state);
        }
        add(&mut nfa, state);
    }
    canonical(&nfa.build(dfa.symbols()), budget)
}
