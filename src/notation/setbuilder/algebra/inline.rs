//! "This word is in that language", as a condition.
//!
//! `x in { a^n y | … }` is `some suffix y of x: exists n: x = a^n y and …`. A word variable that
//! stands in the pattern is a part of the word, so no quantifier ranges over all words.

use std::sync::Arc;

use super::{Algebra, Variables, is_one_word};
use crate::base::Limited;
use crate::notation::setbuilder::substitute::Replacement;
use crate::notation::setbuilder::{
    Condition, Expression, Num, Operation, Part, Pattern, Piece, Set, Var, members,
};

/// The steps for each node of a condition that is made.
const STEPS_PER_NODE: usize = 1000;

impl Algebra<'_> {
    /// The condition that `word` spells a word of `language`. Its quantifiers add to `variables`.
    /// There is none for a grammar, a star that is no automaton, or a variable that a map or a
    /// power hides.
    pub fn is_in(
        self,
        word: &Pattern,
        language: &Expression,
        variables: &mut Variables,
    ) -> Limited<Option<Condition>> {
        if let Some(dfa) = self.plain_automaton(language)? {
            return Ok(Some(Condition::In(word.clone(), Arc::new(dfa))));
        }
        let operation = match language {
            Expression::Set(set) => {
                let steps = [STEPS_PER_NODE, language.size(), 1 + word.size()];
                self.budget.spend_product(steps)?;
                return Ok(self.is_in_set(word, set, variables));
            }
            Expression::Union(parts) => {
                let cases = self.is_in_each(word, parts, variables)?;
                return Ok(cases.map(Condition::any_of));
            }
            Expression::Star(_) => return Ok(None),
            Expression::Operation(operation) => &**operation,
        };
        match operation {
            Operation::Intersection(parts) => {
                let tests = self.is_in_each(word, parts, variables)?;
                Ok(tests.map(Condition::all_of))
            }
            Operation::Complement(inner) => {
                let is_inside = self.is_in(word, inner, variables)?;
                Ok(is_inside.map(|test| self.over_alphabet(word, test.negated())))
            }
            Operation::Concatenation(parts) => self.is_in_concatenation(word, parts, variables),
            Operation::Grammar(_) => Ok(None),
        }
    }

    fn is_in_each(
        self,
        word: &Pattern,
        languages: &[Expression],
        variables: &mut Variables,
    ) -> Limited<Option<Vec<Condition>>> {
        let tests = languages
            .iter()
            .map(|language| self.is_in(word, language, variables));
        tests.collect()
    }

    /// `condition`, and that `word` spells a word over the alphabet, where that could fail.
    fn over_alphabet(self, word: &Pattern, condition: Condition) -> Condition {
        let has_other_letters = self.letters.len() > self.alphabet.len();
        if !has_other_letters && !Num::Length(word.clone()).may_lack_value() {
            return condition;
        }
        let is_word = Condition::In(word.clone(), Arc::new(self.everything()));
        Condition::And(vec![is_word, condition])
    }

    fn is_in_concatenation(
        self,
        word: &Pattern,
        [left, right]: &[Expression; 2],
        variables: &mut Variables,
    ) -> Limited<Option<Condition>> {
        let (Some(prefix), Some(suffix)) = (variables.add_word(), variables.add_word()) else {
            return Ok(None);
        };
        let first = Pattern::variable(prefix);
        let second = Pattern::variable(suffix);
        let begins_well = self.is_in(&first, left, variables)?;
        let ends_well = self.is_in(&second, right, variables)?;
        let (Some(begins_well), Some(ends_well)) = (begins_well, ends_well) else {
            return Ok(None);
        };
        let is_cut = Condition::Equal(word.clone(), first.then(second));
        let rest = Condition::And(vec![is_cut, ends_well]);
        let has_rest = Condition::some_part(Part::Suffix, suffix, word.clone(), rest);
        let both = Condition::And(vec![begins_well, has_rest]);
        Ok(Some(Condition::some_part(
            Part::Prefix,
            prefix,
            word.clone(),
            both,
        )))
    }

    fn is_in_set(self, word: &Pattern, set: &Set, variables: &mut Variables) -> Option<Condition> {
        let mut renaming = variables.make_room_for(set)?;
        let mut free = set.pattern.vars() | Condition::vars_of_all(&set.conditions);
        let mut parts = Vec::new();
        let only_word = set.pattern.as_use().filter(|_| is_one_word(set));
        if let Some(used) = only_word {
            renaming = renaming.replacing(used.var, word);
            free &= !(1 << used.var);
        } else {
            let spelled = renaming.pattern(&set.pattern);
            parts.push(Condition::Equal(word.clone(), spelled));
        }
        parts.extend(renaming.conditions(&set.conditions));

        let mut condition = Condition::all_of(parts);
        for var in members(free & !set.words) {
            condition = Condition::Exists(renaming.var(var), Box::new(condition));
        }
        for var in members(free & set.words) {
            let (part, whole) = place_of(var, &set.pattern, word)?;
            let var = renaming.var(var);
            let body = self.over_alphabet(&Pattern::variable(var), condition);
            condition = Condition::some_part(part, var, whole, body);
        }
        if only_word.is_some() {
            condition = self.over_alphabet(word, condition);
        }
        Some(condition)
    }
}

/// Which part of which word `var` is, given that `pattern` spells `word`.
fn place_of(var: Var, pattern: &Pattern, word: &Pattern) -> Option<(Part, Pattern)> {
    let forwards = (pattern.clone(), word.clone());
    let backwards = (pattern.clone().reversed(), word.clone().reversed());
    let is_var = |piece: &Piece| match piece {
        Piece::Variable(used) => used.var == var && used.is_plain(),
        Piece::Letters(_) | Piece::Power(..) => false,
    };
    for (Pattern(pieces), whole) in [forwards, backwards] {
        if pieces.first().is_some_and(is_var) {
            return Some((Part::Prefix, whole));
        }
        if pieces.last().is_some_and(is_var) {
            return Some((Part::Suffix, whole));
        }
        if pieces.iter().any(is_var) {
            return Some((Part::Substring, whole));
        }
    }
    None
}
