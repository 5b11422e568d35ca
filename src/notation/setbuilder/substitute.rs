//! Putting words and numbers in the place of variables, throughout a condition.
//!
//! Each quantifier has a variable of its own, so nothing that is put in can be captured.

use super::{Condition, Num, Pattern, Piece, Test, Use, Var};
use crate::presburger::Linear;

/// What to replace. Where a function gives `None`, the part stays.
#[derive(Clone, Copy)]
pub(super) struct Substitution<'a> {
    word: &'a dyn Fn(&Use) -> Option<Pattern>,
    number: &'a dyn Fn(&Num) -> Option<Num>,
}

impl Substitution<'_> {
    fn pattern(self, pattern: &Pattern) -> Pattern {
        let mut changed = Pattern::default();
        for piece in &pattern.0 {
            changed = changed.then(match piece {
                Piece::Variable(used) if let Some(value) = (self.word)(used) => value,
                Piece::Power(body, exponent) => self.pattern(body).power(self.num(exponent)),
                Piece::Letters(_) | Piece::Variable(_) => Pattern(vec![piece.clone()]),
            });
        }
        changed
    }

    fn num(self, num: &Num) -> Num {
        num.replace(&|part| (self.number)(part).or_else(|| self.measure(part)))
    }

    /// The same measure of the changed word, if `num` is a measure of a word.
    fn measure(self, num: &Num) -> Option<Num> {
        Some(match num {
            Num::Length(of) => Num::Length(self.pattern(of)),
            Num::Count(needle, of) => Num::Count(needle.clone(), self.pattern(of)),
            Num::Runs(counted, of) => Num::Runs(counted.clone(), self.pattern(of)),
            Num::Value { digits, base, of } => Num::Value {
                digits: digits.clone(),
                base: *base,
                of: self.pattern(of),
            },
            _ => return None,
        })
    }

    fn condition(self, condition: &Condition) -> Condition {
        let each = |parts: &[Condition]| parts.iter().map(|part| self.condition(part)).collect();
        match condition {
            Condition::Test(test) => test.map(|num| self.num(num)).into(),
            Condition::Equal(a, b) => Condition::Equal(self.pattern(a), self.pattern(b)),
            Condition::Has(a, part, b) => Condition::Has(self.pattern(a), *part, self.pattern(b)),
            Condition::In(word, language) => Condition::In(self.pattern(word), language.clone()),
            Condition::Not(inner) => self.condition(inner).negated(),
            Condition::And(parts) => Condition::And(each(parts)),
            Condition::Or(parts) => Condition::Or(each(parts)),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => Condition::SomePart {
                part: *part,
                var: *var,
                whole: self.pattern(whole),
                body: Box::new(self.condition(body)),
            },
            Condition::Exists(var, body) => Condition::Exists(*var, Box::new(self.condition(body))),
        }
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
    pub(super) fn with_word(&self, var: Var, value: &Self) -> Self {
        let substitution = Substitution {
            word: &|used| (used.var == var).then(|| used.applied_to(value)),
            number: &|_| None,
        };
        substitution.pattern(self)
    }

    /// With each outermost number replaced for which `replace` has a replacement.
    pub(super) fn with_numbers(&self, replace: &dyn Fn(&Num) -> Option<Num>) -> Self {
        let substitution = Substitution {
            word: &|_| None,
            number: replace,
        };
        substitution.pattern(self)
    }

    /// Whether it spells a word whatever its variables are.
    pub(super) fn always_spells(&self) -> bool {
        self.0.iter().all(|piece| match piece {
            Piece::Power(body, count) => {
                body.always_spells()
                    && (matches!(count, Num::Var(_)) || count.is_natural_constant())
            }
            Piece::Letters(_) | Piece::Variable(_) => true,
        })
    }
}

impl Num {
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
        let substitution = Substitution {
            word: &|used| (used.var == var).then(|| used.applied_to(value)),
            number: &|_| None,
        };
        substitution.condition(self)
    }

    /// With each outermost number replaced for which `replace` has a replacement.
    pub(super) fn with_numbers(&self, replace: &dyn Fn(&Num) -> Option<Num>) -> Self {
        let substitution = Substitution {
            word: &|_| None,
            number: replace,
        };
        substitution.condition(self)
    }

    /// The condition with `value` for the number variable `var`.
    pub(super) fn with_number(&self, var: Var, value: &Num) -> Self {
        self.with_numbers(&|num| (*num == Num::Var(var)).then(|| value.clone()))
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
            let replace = |num: &Num| (*num == Num::Var(var)).then(|| value.clone());
            result.push(Test::NonNegative(value.clone()).into());
            result.extend(involved.iter().map(|part| part.with_numbers(&replace)));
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
        let rest = num.replace(&|part| (*part == Num::Var(var)).then(|| 0.into()));
        match num.coefficient_of(var)? {
            1 => Some(Num::from(0).minus(rest)),
            -1 => Some(rest),
            _ => None,
        }
    }
}
