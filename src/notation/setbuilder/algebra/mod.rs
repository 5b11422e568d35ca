//! Operations on languages, each giving the plainest expression that means exactly the same.
//!
//! On automata an operation is carried out at once. On sets it gives one set where it can, since
//! the provers know most about those: `{ a^n b^n } { a^n }` is `{ a^n b^n a^m }`. Only what is
//! left becomes an [`Operation`].
//!
//! `renaming` keeps the variables of two sets apart, `inline` says "this word is in that language"
//! as a condition, and `quotient` has the right quotient, with the arithmetic of `blocks`.

mod blocks;
mod inline;
mod quotient;
mod renaming;

use std::sync::Arc;

use super::named::{Named, Prover};
use super::substitute::Replacement;
use super::{Condition, Expression, Operation, Pattern, Set, SetBuilder};
use crate::automata::{Alphabet, Nfa, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::Predicate;
use crate::notation::grammar::{Element, Grammar};
pub(super) use renaming::Variables;

/// A concatenation of unions is multiplied out into at most this many sets.
const MOST_PRODUCTS: usize = 16;
/// Two patterns are joined only up to this size. Matching recurses once for each piece.
const LONGEST_JOINED: usize = 64;
/// The steps for the automaton of a star.
const STAR_STEPS: u64 = 5_000_000;

/// Every automaton here is over `letters`.
#[derive(Clone, Copy)]
pub(super) struct Algebra<'a> {
    pub alphabet: &'a Alphabet,
    pub letters: &'a [String],
    pub prover: Option<Prover>,
    pub budget: &'a Budget,
}

impl From<Set> for Expression {
    fn from(set: Set) -> Self {
        Self::Set(Box::new(set))
    }
}

/// `{ w | w in language }`
impl From<Minimal> for Expression {
    fn from(language: Minimal) -> Self {
        let condition = Condition::In(Pattern::variable(0), Arc::new(language));
        Variables::ONE_WORD
            .set(Pattern::variable(0), vec![condition])
            .into()
    }
}

impl Algebra<'_> {
    /// All words over the alphabet.
    fn everything(self) -> Minimal {
        Minimal::over(self.letters.len(), 0..self.alphabet.len() as Symbol, true)
    }

    /// The automaton of a language that is made of words and automata by union and star.
    pub fn plain_automaton(self, language: &Expression) -> Limited<Option<Minimal>> {
        let symbols = self.letters.len();
        match language {
            Expression::Set(set) => Ok(match &set.conditions[..] {
                [] => set
                    .pattern
                    .as_letters()
                    .map(|word| Minimal::word(symbols, word)),
                [Condition::In(word, dfa)] if *word == set.pattern && is_one_word(set) => {
                    Some(Minimal::clone(dfa))
                }
                _ => None,
            }),
            Expression::Union(parts) => {
                let mut union = Minimal::nothing(symbols);
                for part in parts {
                    let Some(dfa) = self.plain_automaton(part)? else {
                        return Ok(None);
                    };
                    union = union.or(&dfa, self.budget)?;
                }
                Ok(Some(union))
            }
            Expression::Star(inner) => {
                let inner = self.plain_automaton(inner)?;
                inner.map(|dfa| dfa.star(self.budget)).transpose()
            }
            Expression::Operation(_) => Ok(None),
        }
    }

    /// The automaton of any language that is soon proved regular.
    pub fn proved_automaton(self, language: &Expression) -> Limited<Option<Minimal>> {
        if let Some(dfa) = self.plain_automaton(language)? {
            return Ok(Some(dfa));
        }
        // The provers speak only of the words over the alphabet, and a map may spell others.
        if self.letters.len() > self.alphabet.len() {
            return Ok(None);
        }
        let builder = SetBuilder {
            alphabet: self.alphabet.clone(),
            letters: self.letters.to_vec(),
            language: language.clone(),
        };
        Ok(self.prove(&Predicate::SetBuilder(builder.into())))
    }

    fn prove(self, predicate: &Predicate) -> Option<Minimal> {
        self.prover.and_then(|prove| prove(predicate, self.budget))
    }

    /// A named language. `None` for a set-builder with other letters that is not proved regular.
    pub fn named(self, named: &Named) -> Limited<Option<Expression>> {
        let predicate = match named {
            Named::Regular(automaton) => {
                return self.adopted(&automaton.nfa, &automaton.alphabet).map(Some);
            }
            Named::Predicate(predicate) => predicate,
        };
        if let Some(dfa) = self.prove(predicate) {
            return self.adopted(&dfa, predicate.alphabet()).map(Some);
        }
        Ok(match predicate {
            Predicate::SetBuilder(builder) => {
                let is_alike =
                    builder.alphabet == *self.alphabet && builder.letters == self.letters;
                is_alike.then(|| builder.language.clone())
            }
            Predicate::Grammar(grammar) => Some(self.adopted_grammar(grammar)),
        })
    }

    /// Our symbol for each symbol of `own`, which is a part of the alphabet.
    fn positions(self, own: &Alphabet) -> Vec<Symbol> {
        let positions = own.positions_in(self.alphabet);
        positions.into_iter().flatten().collect()
    }

    fn adopted(self, nfa: &Nfa, own: &Alphabet) -> Limited<Expression> {
        let positions = self.positions(own);
        let nfa = nfa.relabelled(self.letters.len(), |symbol| positions[symbol as usize]);
        Ok(canonical(&nfa, self.budget)?.into())
    }

    fn adopted_grammar(self, grammar: &Grammar) -> Expression {
        let positions = self.positions(&grammar.alphabet);
        let mut adopted = grammar.clone();
        adopted.alphabet = self.alphabet.clone();
        for element in adopted.rules.iter_mut().flat_map(|rule| &mut rule.body) {
            if let Element::Terminal(symbol) = element {
                *symbol = positions[*symbol as usize];
            }
        }
        Operation::Grammar(adopted.into()).into()
    }

    /// The sets whose union is `language`, if it is such a union or a plain automaton.
    fn sets_of(self, language: &Expression) -> Limited<Option<Vec<Set>>> {
        if let Expression::Set(set) = language {
            return Ok(Some(vec![Set::clone(set)]));
        }
        if let Some(dfa) = self.plain_automaton(language)? {
            return self.sets_of(&dfa.into());
        }
        let Expression::Union(parts) = language else {
            return Ok(None);
        };
        let mut sets = Vec::new();
        for part in parts {
            let Some(more) = self.sets_of(part)? else {
                return Ok(None);
            };
            sets.extend(more);
        }
        Ok(Some(sets))
    }

    fn both_plain(self, left: &Expression, right: &Expression) -> Limited<Option<[Minimal; 2]>> {
        let Some(left) = self.plain_automaton(left)? else {
            return Ok(None);
        };
        Ok(self.plain_automaton(right)?.map(|right| [left, right]))
    }

    /// An automaton where one is soon made: the provers know all of that, and of a star only a part.
    pub fn star(self, language: Expression) -> Expression {
        let star = Expression::Star(Box::new(language));
        let budget = &self.budget.share(STAR_STEPS);
        match (Algebra { budget, ..self }).plain_automaton(&star) {
            Ok(Some(dfa)) => dfa.into(),
            Ok(None) | Err(_) => star,
        }
    }

    pub fn concatenation(self, left: Expression, right: Expression) -> Limited<Expression> {
        let are_words = is_fixed_word(&left) && is_fixed_word(&right);
        if !are_words && let Some([left, right]) = self.both_plain(&left, &right)? {
            return Ok(left.then(&right, self.budget)?.into());
        }
        if let (Some(firsts), Some(seconds)) = (self.sets_of(&left)?, self.sets_of(&right)?)
            && firsts.len().saturating_mul(seconds.len()) <= MOST_PRODUCTS
        {
            let pairs = itertools::iproduct!(&firsts, &seconds);
            let products: Option<Vec<Set>> = pairs.map(|(a, b)| joined(a, b)).collect();
            if let Some(products) = products {
                return Ok(union_of(products));
            }
        }
        if let Some([left, right]) = self.both_plain(&left, &right)? {
            return Ok(left.then(&right, self.budget)?.into());
        }
        Ok(Operation::Concatenation([left, right]).into())
    }

    pub fn intersection(self, left: Expression, right: Expression) -> Limited<Expression> {
        if let Some([left, right]) = self.both_plain(&left, &right)? {
            return Ok(left.and(&right, self.budget)?.into());
        }
        let is_simple = self.tests_one_word(&left)? && self.tests_one_word(&right)?;
        self.flattened(Operation::Intersection([left, right]), is_simple)
    }

    pub fn complement(self, language: Expression) -> Limited<Expression> {
        if let Some(dfa) = self.plain_automaton(&language)? {
            return Ok(self.everything().minus(&dfa, self.budget)?.into());
        }
        let is_simple = self.tests_one_word(&language)?;
        self.flattened(Operation::Complement(language), is_simple)
    }

    /// Unless both sides are automata, it has only words over the alphabet, as a complement does.
    pub fn difference(self, left: Expression, right: Expression) -> Limited<Expression> {
        if let Some([left, right]) = self.both_plain(&left, &right)? {
            return Ok(left.minus(&right, self.budget)?.into());
        }
        self.intersection(left, self.complement(right)?)
    }

    /// Whether `language` is a union of sets of the form `{ w | … }`.
    fn tests_one_word(self, language: &Expression) -> Limited<bool> {
        let sets = self.sets_of(language)?;
        Ok(sets.is_some_and(|sets| sets.iter().all(is_one_word)))
    }

    /// `operation`, as one set `{ w | … }` if it `is_simple`.
    fn flattened(self, operation: Operation, is_simple: bool) -> Limited<Expression> {
        let language = operation.into();
        let mut variables = Variables::ONE_WORD;
        let word = Pattern::variable(0);
        if is_simple && let Some(condition) = self.is_in(&word, &language, &mut variables)? {
            return Ok(variables.set(word, vec![condition]).into());
        }
        Ok(language)
    }

    pub fn reversal(self, language: Expression) -> Limited<Expression> {
        if let Some(dfa) = self.plain_automaton(&language)? {
            return Ok(dfa.mirrored(self.budget)?.into());
        }
        Ok(match language {
            Expression::Set(mut set) => {
                set.pattern = set.pattern.reversed();
                set.written = set.written.reversed();
                Expression::Set(set)
            }
            Expression::Union(parts) => {
                let reversed = parts.into_iter().map(|part| self.reversal(part));
                Expression::Union(reversed.collect::<Limited<_>>()?)
            }
            Expression::Star(inner) => Expression::Star(Box::new(self.reversal(*inner)?)),
            Expression::Operation(operation) => self.reversed_operation(*operation)?.into(),
        })
    }

    fn reversed_operation(self, operation: Operation) -> Limited<Operation> {
        Ok(match operation {
            Operation::Concatenation([left, right]) => {
                Operation::Concatenation([self.reversal(right)?, self.reversal(left)?])
            }
            Operation::Intersection([left, right]) => {
                Operation::Intersection([self.reversal(left)?, self.reversal(right)?])
            }
            Operation::Complement(inner) => Operation::Complement(self.reversal(inner)?),
            Operation::Grammar(grammar) => {
                let mut reversed = Grammar::clone(&grammar);
                for rule in &mut reversed.rules {
                    rule.body.reverse();
                }
                Operation::Grammar(reversed.into())
            }
        })
    }
}

/// `{ word }`
pub(super) fn fixed_word(word: &[Symbol]) -> Expression {
    let set = Variables::default().set(Pattern::letters(word), Vec::new());
    set.into()
}

fn is_fixed_word(language: &Expression) -> bool {
    matches!(language, Expression::Set(set)
        if set.conditions.is_empty() && set.pattern.as_letters().is_some())
}

/// Whether the pattern is one word variable, as it is.
fn is_one_word(set: &Set) -> bool {
    set.pattern.as_use().is_some_and(|used| used.is_plain())
}

fn union_of(sets: Vec<Set>) -> Expression {
    let mut parts: Vec<Expression> = sets.into_iter().map(Expression::from).collect();
    if parts.len() == 1 {
        return parts.remove(0);
    }
    Expression::Union(parts)
}

/// The concatenation of two sets as one, unless that is too large.
fn joined(first: &Set, second: &Set) -> Option<Set> {
    if first.pattern.size() + second.pattern.size() > LONGEST_JOINED {
        return None;
    }
    let mut variables = Variables::of(first);
    let renaming = variables.make_room_for(second)?;
    let mut conditions = first.conditions.clone();
    conditions.extend(renaming.conditions(&second.conditions));
    let pattern = first.pattern.clone();
    let written = first.written.clone();
    let set = variables.set(pattern.then(renaming.pattern(&second.pattern)), conditions);
    Some(Set {
        written: written.then(renaming.pattern(&second.written)),
        ..set
    })
}
