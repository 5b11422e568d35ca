//! Moving the variables of one set in among those of another.

use crate::notation::setbuilder::{Condition, Num, Pattern, Piece, Set, Use, Var, Vars};

/// Each has a bit in a [`Vars`], and the provers need one more.
const MOST_VARIABLES: usize = Vars::BITS as usize - 1;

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

    pub fn pattern(&self, pattern: &Pattern) -> Pattern {
        let mut renamed = Pattern::default();
        for piece in &pattern.0 {
            renamed = renamed.then(match piece {
                Piece::Letters(word) => Pattern::letters(word),
                Piece::Variable(used) => self.used(used),
                Piece::Power(body, exponent) => self.pattern(body).power(self.num(exponent)),
            });
        }
        renamed
    }

    fn used(&self, used: &Use) -> Pattern {
        let mut word = match &self.replaced {
            Some((var, word)) if *var == used.var => word.clone(),
            _ => Pattern::variable(self.var(used.var)),
        };
        if used.reversed {
            word = word.reversed();
        }
        match &used.map {
            Some(map) => word.mapped(map),
            None => word,
        }
    }

    fn num(&self, num: &Num) -> Num {
        match num {
            Num::Constant(_) => num.clone(),
            Num::Var(var) => Num::Var(self.var(*var)),
            Num::Unary(operator, inner) => Num::Unary(*operator, Box::new(self.num(inner))),
            Num::Binary(operator, left, right) => self.num(left).binary(*operator, self.num(right)),
            Num::Length(of) => Num::Length(self.pattern(of)),
            Num::Count(needle, of) => Num::Count(needle.clone(), self.pattern(of)),
            Num::Runs(counted, of) => Num::Runs(counted.clone(), self.pattern(of)),
            Num::Value { digits, base, of } => Num::Value {
                digits: digits.clone(),
                base: *base,
                of: self.pattern(of),
            },
        }
    }

    pub fn conditions(&self, conditions: &[Condition]) -> Vec<Condition> {
        conditions.iter().map(|part| self.condition(part)).collect()
    }

    fn condition(&self, condition: &Condition) -> Condition {
        let boxed = |inner: &Condition| Box::new(self.condition(inner));
        match condition {
            Condition::Test(test) => test.map(|num| self.num(num)).into(),
            Condition::Equal(left, right) => {
                Condition::Equal(self.pattern(left), self.pattern(right))
            }
            Condition::Has(whole, part, word) => {
                Condition::Has(self.pattern(whole), *part, self.pattern(word))
            }
            Condition::In(word, language) => Condition::In(self.pattern(word), language.clone()),
            Condition::Not(inner) => Condition::Not(boxed(inner)),
            Condition::And(parts) => Condition::And(self.conditions(parts)),
            Condition::Or(parts) => Condition::Or(self.conditions(parts)),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => Condition::SomePart {
                part: *part,
                var: self.var(*var),
                whole: self.pattern(whole),
                body: boxed(body),
            },
            Condition::Exists(var, body) => Condition::Exists(self.var(*var), boxed(body)),
        }
    }
}
