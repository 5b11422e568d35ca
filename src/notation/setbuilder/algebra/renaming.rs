//! Moving the variables of one set in among those of another.

use crate::notation::setbuilder::substitute::Replacement;
use crate::notation::setbuilder::{Condition, MOST_VARIABLES, Num, Pattern, Set, Use, Var, Vars};

/// The variables of a set that is being made.
#[derive(Clone, Copy, Default)]
pub(in crate::notation::setbuilder) struct Variables {
    pub count: usize,
    /// Those that are words.
    pub words: Vars,
}

impl Variables {
    /// Variable 0 alone, which is a word.
    pub(super) const ONE_WORD: Self = Self { count: 1, words: 1 };

    pub(super) fn of(set: &Set) -> Self {
        Self {
            count: set.variables,
            words: set.words,
        }
    }

    /// A new number variable, if there is room.
    pub(super) fn add_number(&mut self) -> Option<Var> {
        if self.count >= MOST_VARIABLES {
            return None;
        }
        self.count += 1;
        Some(self.count - 1)
    }

    /// A new word variable, if there is room.
    pub(super) fn add_word(&mut self) -> Option<Var> {
        let var = self.add_number()?;
        self.words |= 1 << var;
        Some(var)
    }

    /// Adds a new variable for each one of `set`, if there is room.
    pub(super) fn make_room_for(&mut self, set: &Set) -> Option<Renaming> {
        let shift = self.count;
        if shift + set.variables > MOST_VARIABLES {
            return None;
        }
        self.count += set.variables;
        self.words |= set.words << shift;
        Some(Renaming {
            shift,
            replaced: None,
        })
    }

    /// The set with these variables. Each exponent of `pattern` must be a constant or a variable.
    pub(super) fn set(self, pattern: Pattern, conditions: Vec<Condition>) -> Set {
        let conjuncts = conditions.iter().flat_map(Condition::conjuncts);
        Set {
            written: pattern.clone(),
            pattern,
            conditions: conjuncts.cloned().collect(),
            variables: self.count,
            words: self.words,
        }
    }
}

pub(super) struct Renaming {
    /// What is added to each variable's number.
    shift: usize,
    /// A word variable by its old number, and the pattern that takes its place.
    replaced: Option<(Var, Pattern)>,
}

impl Renaming {
    pub fn replacing(self, var: Var, word: &Pattern) -> Self {
        Self {
            replaced: Some((var, word.clone())),
            ..self
        }
    }

    pub fn var(&self, var: Var) -> Var {
        var + self.shift
    }
}

impl Replacement for Renaming {
    fn for_use(&self, used: &Use) -> Option<Pattern> {
        Some(match &self.replaced {
            Some((var, word)) if *var == used.var => used.applied_to(word),
            _ => used.applied_to(&Pattern::variable(self.var(used.var))),
        })
    }

    fn for_number(&self, num: &Num) -> Option<Num> {
        match num {
            Num::Var(var) => Some(Num::Var(self.var(*var))),
            _ => None,
        }
    }

    fn for_bound(&self, var: Var) -> Var {
        self.var(var)
    }
}
