//! A set while it is rewritten: its exponents stand in its pattern, as they were written.

use super::substitute::Substitution;
use super::{Context, logic, patterns};
use crate::base::Limited;
use crate::notation::setbuilder::{
    Binary, Condition, MOST_VARIABLES, Num, Pattern, Piece, Set, Test, Var, Vars, members,
};

/// The set in it has only `written` for a pattern, and no condition that names an exponent.
#[derive(Clone)]
pub(super) struct Draft(Set);

impl Draft {
    /// `None` unless `set` is just its written pattern with names for the exponents.
    pub fn of(set: &Set) -> Option<Self> {
        let names = set.pattern.vars() & !set.written.vars();
        let mut draft = set.clone();
        draft.conditions.clear();
        for condition in &set.conditions {
            if condition.vars() & names == 0 {
                draft.conditions.push(condition.clone());
                continue;
            }
            let Condition::Test(Test::Zero(Num::Binary(Binary::Subtract, name, exponent))) =
                condition
            else {
                return None;
            };
            let Num::Var(name) = **name else {
                return None;
            };
            if draft.pattern.vars() & names & (1 << name) == 0 {
                return None;
            }
            draft.pattern = with_exponent(&draft.pattern, name, exponent);
        }
        if draft.pattern != set.written {
            return None;
        }
        draft.pattern = Pattern::default();
        // The names are the last variables, so naming the exponents again can reuse them.
        while draft.variables > 0 && names >> (draft.variables - 1) & 1 == 1 {
            draft.variables -= 1;
        }
        Some(Self(draft))
    }

    /// `None` if it would have too many variables.
    pub fn into_set(self) -> Option<Set> {
        let Self(mut set) = self;
        set.pattern = set.written.clone();
        set.with_plain_exponents()
    }

    pub fn written(&self) -> &Pattern {
        &self.0.written
    }

    pub fn conditions(&self) -> &[Condition] {
        &self.0.conditions
    }

    pub fn words(&self) -> Vars {
        self.0.words
    }

    /// The word variables of the pattern.
    pub fn pattern_words(&self) -> Vec<Var> {
        members(self.written().vars() & self.words()).collect()
    }

    pub fn is_plainly_empty(&self) -> bool {
        self.conditions().iter().any(logic::is_false)
    }

    pub fn tidy(&mut self, context: Context<'_>) -> Limited<()> {
        let all = Condition::And(std::mem::take(&mut self.0.conditions));
        let tidied = logic::tidied(all, context)?;
        self.0.conditions = tidied.conjuncts().into_iter().cloned().collect();
        self.0.written = patterns::tidied(self.written(), context.budget)?;
        Ok(())
    }

    pub fn with_conditions(&self, conditions: Vec<Condition>) -> Self {
        let mut draft = self.clone();
        draft.0.conditions = conditions;
        draft
    }

    /// A number variable that the set does not have yet, if there is room for one.
    pub fn new_number(&mut self) -> Option<Var> {
        new_number(&mut self.0)
    }

    pub fn substituted(&self, substitution: &Substitution<'_>) -> Self {
        let conditions = self.conditions().iter();
        let changed = conditions.map(|condition| substitution.in_condition(condition));
        let mut draft = self.with_conditions(changed.collect());
        draft.0.written = substitution.in_pattern(self.written());
        draft.0.words &= !(1 << substitution.var);
        draft
    }
}

impl Set {
    /// The set with a variable of its own for each exponent of `pattern` that is not a variable or
    /// a natural constant. `None` if that takes too many variables.
    pub fn with_plain_exponents(mut self) -> Option<Self> {
        let mut pattern = std::mem::take(&mut self.pattern);
        name_exponents(&mut pattern, &mut self)?;
        self.pattern = pattern;
        Some(self)
    }
}

fn name_exponents(pattern: &mut Pattern, set: &mut Set) -> Option<()> {
    for piece in &mut pattern.0 {
        let Piece::Power(body, exponent) = piece else {
            continue;
        };
        name_exponents(body, set)?;
        if matches!(exponent, Num::Var(_)) || exponent.is_natural_constant() {
            continue;
        }
        let name = Num::Var(new_number(set)?);
        let written = std::mem::replace(exponent, name.clone());
        set.conditions.push(Test::Zero(name.minus(written)).into());
    }
    Some(())
}

fn new_number(set: &mut Set) -> Option<Var> {
    if set.variables >= MOST_VARIABLES {
        return None;
    }
    set.variables += 1;
    Some(set.variables - 1)
}

/// The pattern with `written` for each exponent that is just the variable `name`.
fn with_exponent(pattern: &Pattern, name: Var, written: &Num) -> Pattern {
    let mut pattern = pattern.clone();
    for piece in &mut pattern.0 {
        if let Piece::Power(body, exponent) = piece {
            *body = with_exponent(body, name, written);
            if *exponent == Num::Var(name) {
                *exponent = written.clone();
            }
        }
    }
    pattern
}
