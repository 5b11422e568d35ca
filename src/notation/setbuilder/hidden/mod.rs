//! Word variables outside the pattern, which are *hidden*: the word does not show their values.
//!
//! There are infinitely many values to try, so each quantifier over words is replaced, as the set
//! is read, by an equivalent condition without it. Membership and proofs never see one. Until then
//! it is a [`Condition::Exists`] whose variable is a word.
//!
//! - `absorb` moves those into the pattern that an equation ties to it.
//! - `equations` removes a variable that is equal to a known word, or is a part of one.
//! - `states` removes those that stand in regular languages, by guessing the automata's states.
//! - `few_values` tries each value, where few matter.
//! - `letter_counts` puts numbers in the place of a word whose letters are only counted.
//! - `amounts` says which lengths or counts the words of a regular language have.

mod absorb;
mod amounts;
mod equations;
mod few_values;
mod letter_counts;
mod states;

use super::regular::Languages;
use super::{Condition, MOST_VARIABLES, Num, Pattern, Var, Vars, members};
use crate::automata::Symbol;
use crate::base::Exceeded;
use crate::base::limits::NESTING;
use crate::minimize::Minimal;

/// How many conditions the removal may handle. Splitting into cases can give very many.
const MOST_CONDITIONS: usize = 200_000;

/// Why a quantifier stays.
pub(super) enum Stuck {
    /// No rule fits, or its result would be too large.
    NoRule,
    Limit(Exceeded),
}

impl From<Exceeded> for Stuck {
    fn from(exceeded: Exceeded) -> Self {
        Self::Limit(exceeded)
    }
}

type Removed<T = Condition> = Result<T, Stuck>;

/// Removes the hidden words of one set.
pub(super) struct Remover<'a> {
    languages: Languages<'a>,
    /// The size of the alphabet, over which the words range.
    symbols: usize,
    /// How many variables the set has, with those made up here.
    pub variables: usize,
    /// The word variables.
    pub words: Vars,
    conditions_handled: usize,
    depth: usize,
}

/// That some values of `vars` meet all `parts`.
#[derive(Clone)]
struct Claim {
    vars: Vars,
    parts: Vec<Condition>,
}

impl Claim {
    fn new(vars: Vars, parts: Vec<Condition>) -> Self {
        let mut claim = Self {
            vars,
            parts: Vec::new(),
        };
        for part in parts {
            claim.add(part);
        }
        claim
    }

    /// The claim that `condition` makes, with all that it says to exist. Copies of one quantifier,
    /// which a set after `in` may bring, stay where they are.
    fn of(condition: Condition) -> Self {
        let mut claim = Self::new(0, Vec::new());
        let parts = condition.into_requirements();
        let has_own_quantifiers = Condition::have_own_quantifiers(&parts);
        for (part, may_move) in parts.into_iter().zip(has_own_quantifiers) {
            if may_move && let Condition::Exists(var, body) = part {
                let inner = Self::of(*body);
                claim.vars |= 1 << var | inner.vars;
                claim.parts.extend(inner.parts);
            } else {
                claim.parts.push(part);
            }
        }
        claim
    }

    fn add(&mut self, condition: Condition) {
        self.parts.extend(condition.into_requirements());
    }

    fn substitute(&mut self, var: Var, value: &Pattern) {
        self.vars &= !(1 << var);
        for part in &mut self.parts {
            *part = part.with_word(var, value);
        }
    }
}

impl<'a> Remover<'a> {
    pub fn new(languages: Languages<'a>, symbols: usize, variables: usize, words: Vars) -> Self {
        Self {
            languages,
            symbols,
            variables,
            words,
            conditions_handled: 0,
            depth: 0,
        }
    }

    /// A set's own `conditions` without hidden words. `shown` are the variables of its pattern.
    ///
    /// Where no rule fits, words that the set as a whole says to exist are left as they are: the
    /// matcher can still find short values for them.
    pub fn remove_all(
        &mut self,
        shown: Vars,
        conditions: Vec<Condition>,
    ) -> Removed<Vec<Condition>> {
        let free = Condition::vars_of_all(&conditions) & !shown;
        let mut kept = Vec::new();
        let mut involved = Vec::new();
        for condition in conditions {
            let condition = self.remove_within(condition)?;
            if condition.vars() & free & self.words == 0 {
                kept.push(condition);
            } else {
                involved.push(condition);
            }
        }
        if involved.is_empty() {
            return Ok(kept);
        }
        let own_numbers = free & !Condition::vars_of_all(&kept);
        match self.remove(Claim::new(own_numbers, involved.clone())) {
            Ok(condition) => kept.extend(condition.conjuncts().into_iter().cloned()),
            Err(Stuck::NoRule) => kept.extend(involved),
            Err(limit) => return Err(limit),
        }
        Ok(kept)
    }

    fn begins_with_hidden_word(&self, mut condition: &Condition) -> bool {
        while let Condition::Exists(var, body) = condition {
            if self.words >> var & 1 == 1 {
                return true;
            }
            condition = body;
        }
        false
    }

    /// `condition` without the quantifiers over words in it.
    pub fn remove_within(&mut self, condition: Condition) -> Removed {
        if self.begins_with_hidden_word(&condition) {
            let Claim { vars, parts } = Claim::of(condition);
            let parts = self.remove_within_each(parts)?;
            return self.remove(Claim::new(vars, parts));
        }
        Ok(match condition {
            Condition::Not(inner) => Condition::Not(Box::new(self.remove_within(*inner)?)),
            Condition::And(parts) => Condition::And(self.remove_within_each(parts)?),
            Condition::Or(parts) => Condition::Or(self.remove_within_each(parts)?),
            Condition::Exists(var, body) => {
                let body = self.remove_within(*body)?;
                few_values::with_each_exponent(var, &body)
                    .unwrap_or(Condition::Exists(var, Box::new(body)))
            }
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => Condition::some_part(part, var, whole, self.remove_within(*body)?),
            atom => atom,
        })
    }

    fn remove_within_each(&mut self, parts: Vec<Condition>) -> Removed<Vec<Condition>> {
        let removed = parts.into_iter().map(|part| self.remove_within(part));
        removed.collect()
    }

    /// A condition that says what `claim` does, with no quantifier over words. Every cycle of
    /// rules passes through here, which bounds the stack.
    fn remove(&mut self, claim: Claim) -> Removed {
        self.count_conditions(claim.parts.len())?;
        if self.depth == NESTING {
            return Err(Stuck::NoRule);
        }
        let (parts, mut result): (Vec<Condition>, Vec<Condition>) = claim
            .parts
            .into_iter()
            .partition(|part| part.vars() & claim.vars != 0);
        let vars = claim.vars & Condition::vars_of_all(&parts);
        self.depth += 1;
        let removed = self.apply_a_rule(Claim { vars, parts });
        self.depth -= 1;
        result.extend(removed?.into_requirements());
        Ok(Condition::all_of(result))
    }

    fn apply_a_rule(&mut self, claim: Claim) -> Removed {
        if claim.vars & self.words == 0 {
            return Ok(for_some_numbers(claim.vars, claim.parts));
        }
        let mut removed = self.apply_a_general_rule(claim.clone());
        if matches!(removed, Err(Stuck::NoRule)) {
            removed = self.try_each_value(&claim);
        }
        if matches!(removed, Err(Stuck::NoRule)) {
            removed = self.count_letters(&claim);
        }
        removed
    }

    fn apply_a_general_rule(&mut self, mut claim: Claim) -> Removed {
        if self.adopt_a_number(&mut claim)? || self.rewrite_an_equation(&mut claim)? {
            return self.remove(claim);
        }
        if let Some(condition) = self.as_known_part(&claim)? {
            return Ok(condition);
        }
        if let Some(cases) = self.cases(&claim)? {
            let removed: Removed<_> = cases.into_iter().map(|case| self.remove(case)).collect();
            return Ok(Condition::any_of(removed?));
        }
        self.guess_states(claim)
    }

    /// Makes a number that one part says to exist the claim's own, to get at the words in that part.
    /// It is renamed, as cases may have copied its quantifier. Tells whether there was one.
    fn adopt_a_number(&mut self, claim: &mut Claim) -> Removed<bool> {
        let hidden = claim.vars & self.words;
        for (at, part) in claim.parts.iter().enumerate() {
            if let Condition::Exists(var, body) = part
                && body.vars() & hidden != 0
                && !is_arithmetic(body)
            {
                let fresh = self.fresh_number()?;
                let renamed = body.with_number(*var, &Num::Var(fresh));
                claim.parts.remove(at);
                claim.vars |= 1 << fresh;
                claim.add(renamed);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A claim for each alternative of the first choice that `states` could not take whole.
    fn cases(&self, claim: &Claim) -> Removed<Option<Vec<Claim>>> {
        let hidden = claim.vars & self.words;
        for (at, part) in claim.parts.iter().enumerate() {
            let alternatives = part.clone().negated().into_requirements();
            if alternatives.len() < 2
                || part.vars() & hidden == 0
                || is_arithmetic(part)
                || self.as_language(part, hidden)?.is_some()
            {
                continue;
            }
            let mut others = claim.clone();
            others.parts.remove(at);
            let with = |denied: Condition| {
                let mut case = others.clone();
                case.add(denied.negated());
                case
            };
            return Ok(Some(alternatives.into_iter().map(with).collect()));
        }
        Ok(None)
    }

    /// If `condition` speaks of one of the words `hidden` alone, and is regular: which, and how.
    fn as_language(&self, condition: &Condition, hidden: Vars) -> Removed<Option<(Var, Minimal)>> {
        let vars = condition.vars();
        let Some(var) = members(hidden).find(|var| vars == 1 << var) else {
            return Ok(None);
        };
        let language = self.languages.of_condition(condition, var)?;
        Ok(language.map(|language| (var, language)))
    }

    fn count_conditions(&mut self, count: usize) -> Removed<()> {
        self.conditions_handled += 1 + count;
        if self.conditions_handled > MOST_CONDITIONS {
            return Err(Stuck::NoRule);
        }
        Ok(())
    }

    fn fresh_number(&mut self) -> Removed<Var> {
        if self.variables >= MOST_VARIABLES {
            return Err(Stuck::NoRule);
        }
        self.variables += 1;
        Ok(self.variables - 1)
    }

    fn fresh_word(&mut self) -> Removed<Var> {
        let var = self.fresh_number()?;
        self.words |= 1 << var;
        Ok(var)
    }

    /// The words over the alphabet, which has none of the letters that only a map yields.
    fn all_words(&self) -> Minimal {
        Minimal::over(self.languages.letters, 0..self.symbols as Symbol, true)
    }
}

/// Some values of the numbers `vars` meet all of `parts`.
fn for_some_numbers(vars: Vars, mut parts: Vec<Condition>) -> Condition {
    for var in members(vars) {
        parts = Condition::for_some_number(var, parts).into_requirements();
    }
    Condition::all_of(parts)
}

/// Whether it is made of tests on numbers alone.
fn is_arithmetic(condition: &Condition) -> bool {
    match condition {
        Condition::Test(_) => true,
        Condition::Not(inner) | Condition::Exists(_, inner) => is_arithmetic(inner),
        Condition::And(parts) | Condition::Or(parts) => parts.iter().all(is_arithmetic),
        _ => false,
    }
}
