//! Putting words and numbers in the place of variables, throughout a condition.
//!
//! Each quantifier has a variable of its own, so nothing that is put in can be captured.

use super::{Condition, Num, Pattern, Piece, Test, Use, Var};
use crate::presburger::Linear;

/// A change to the leaves of the tree. The first three methods say what is replaced, and the others
/// carry that through.
pub(super) trait Replacement {
    /// What takes the place of this use of a word variable, unless it stays.
    fn for_use(&self, _used: &Use) -> Option<Pattern> {
        None
    }

    /// What takes the place of this number. If it stays, its parts are asked about.
    fn for_number(&self, _num: &Num) -> Option<Num> {
        None
    }

    /// The variable that a quantifier of `var` binds afterwards.
    fn for_bound(&self, var: Var) -> Var {
        var
    }

    fn pattern(&self, pattern: &Pattern) -> Pattern {
        let mut changed = Pattern::default();
        for piece in &pattern.0 {
            changed = changed.then(match piece {
                Piece::Variable(used) if let Some(value) = self.for_use(used) => value,
                Piece::Power(body, exponent) => self.pattern(body).power(self.num(exponent)),
                Piece::Letters(_) | Piece::Variable(_) => Pattern(vec![piece.clone()]),
            });
        }
        changed
    }

    fn num(&self, num: &Num) -> Num {
        if let Some(value) = self.for_number(num) {
            return value;
        }
        match num {
            Num::Constant(_) | Num::Var(_) => num.clone(),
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

    fn conditions(&self, conditions: &[Condition]) -> Vec<Condition> {
        conditions.iter().map(|part| self.condition(part)).collect()
    }

    fn condition(&self, condition: &Condition) -> Condition {
        match condition {
            Condition::Test(test) => test.map(|num| self.num(num)).into(),
            Condition::Equal(a, b) => Condition::Equal(self.pattern(a), self.pattern(b)),
            Condition::Has(a, part, b) => Condition::Has(self.pattern(a), *part, self.pattern(b)),
            Condition::In(word, language) => Condition::In(self.pattern(word), language.clone()),
            Condition::Not(inner) => self.condition(inner).negated(),
            Condition::And(parts) => Condition::And(self.conditions(parts)),
            Condition::Or(parts) => Condition::Or(self.conditions(parts)),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => {
                let var = self.for_bound(*var);
                Condition::some_part(*part, var, self.pattern(whole), self.condition(body))
            }
            Condition::Exists(var, body) => {
                Condition::Exists(self.for_bound(*var), Box::new(self.condition(body)))
            }
        }
    }
}

/// A word in the place of a word variable.
struct WordFor<'a> {
    var: Var,
    value: &'a Pattern,
}

impl Replacement for WordFor<'_> {
    fn for_use(&self, used: &Use) -> Option<Pattern> {
        (used.var == self.var).then(|| used.applied_to(self.value))
    }
}

/// A number in the place of a number variable.
struct NumberFor<'a> {
    var: Var,
    value: &'a Num,
}

impl Replacement for NumberFor<'_> {
    fn for_number(&self, num: &Num) -> Option<Num> {
        match num {
            Num::Var(var) if *var == self.var => Some(self.value.clone()),
            _ => None,
        }
    }
}

/// What a function gives in the place of each number for which it gives anything.
struct Numbers<'a>(&'a dyn Fn(&Num) -> Option<Num>);

impl Replacement for Numbers<'_> {
    fn for_number(&self, num: &Num) -> Option<Num> {
        (self.0)(num)
    }
}

impl Use {
    /// What the use spells if its variable is `value`.
    pub(super) fn applied_to(&self, value: &Pattern) -> Pattern {
        let mut word = value.clone();
        if let Some(map) = &self.map {
            word = word.mapped(map);
        }
        if self.reversed { word.reversed() } else { word }
    }
}

impl Pattern {
    /// The pattern with `value` for the word variable `var`.
    pub(super) fn with_word(&self, var: Var, value: &Self) -> Self {
        WordFor { var, value }.pattern(self)
    }

    /// The pattern with `value` for the number variable `var`.
    pub(super) fn with_number(&self, var: Var, value: &Num) -> Self {
        NumberFor { var, value }.pattern(self)
    }

    /// With each outermost number replaced for which `replace` has a replacement.
    pub(super) fn with_numbers(&self, replace: &dyn Fn(&Num) -> Option<Num>) -> Self {
        Numbers(replace).pattern(self)
    }
}

impl Num {
    /// The number with `value` for the number variable `var`, in its words' exponents too.
    pub fn with_number(&self, var: Var, value: &Self) -> Self {
        NumberFor { var, value }.num(self)
    }

    /// The k for which the number is k · `var` + something without `var`, if there is one.
    pub(super) fn coefficient_of(&self, var: Var) -> Option<i128> {
        let mut others = 0;
        let form = self.linear(&mut |leaf| {
            if *leaf == Self::Var(var) {
                return Some(Linear::var(0));
            }
            others += 1;
            (leaf.vars() >> var & 1 == 0).then(|| Linear::var(others))
        })?;
        Some(form.coefficient(0))
    }
}

impl Condition {
    /// The condition with `value`, which must spell a word, for the word variable `var`.
    pub fn with_word(&self, var: Var, value: &Pattern) -> Self {
        WordFor { var, value }.condition(self)
    }

    /// The condition with `value` for the number variable `var`.
    pub fn with_number(&self, var: Var, value: &Num) -> Self {
        NumberFor { var, value }.condition(self)
    }

    /// With each outermost number replaced for which `replace` has a replacement.
    pub(super) fn with_numbers(&self, replace: &dyn Fn(&Num) -> Option<Num>) -> Self {
        Numbers(replace).condition(self)
    }

    /// Its conjuncts, with those that a negated `or` has.
    pub(super) fn into_requirements(self) -> Vec<Self> {
        let parts = match self {
            Self::And(parts) => parts,
            Self::Not(inner) => match *inner {
                Self::Or(parts) => parts.into_iter().map(Self::negated).collect(),
                Self::Not(twice) => vec![*twice],
                other => return vec![other.negated()],
            },
            other => return vec![other],
        };
        parts
            .into_iter()
            .flat_map(Self::into_requirements)
            .collect()
    }

    /// Some value of the number `var` meets all of `parts`. Where an equation gives the value, no
    /// quantifier is needed.
    pub(super) fn for_some_number(var: Var, parts: Vec<Self>) -> Self {
        let (involved, mut result): (Vec<Self>, Vec<Self>) = parts
            .into_iter()
            .partition(|part| part.vars() >> var & 1 == 1);
        if let Some(value) = involved.iter().find_map(|part| part.solved_for(var)) {
            // The variable is a natural number, so its value must be one.
            result.push(Test::NonNegative(value.clone()).into());
            result.extend(involved.iter().map(|part| part.with_number(var, &value)));
        } else if !involved.is_empty() {
            result.push(Self::Exists(var, Box::new(Self::all_of(involved))));
        }
        Self::all_of(result)
    }

    /// The one integer that `var` can be, if this is an equation that gives it without division.
    fn solved_for(&self, var: Var) -> Option<Num> {
        let Self::Test(Test::Zero(num)) = self else {
            return None;
        };
        // The equation is k · var + rest = 0.
        let rest = num.with_number(var, &0.into());
        match num.coefficient_of(var)? {
            1 => Some(Num::from(0).minus(rest)),
            -1 => Some(rest),
            _ => None,
        }
    }
}
