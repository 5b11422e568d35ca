//! Numbers as linear forms in the features. A form is exact; where none is, the answer is `None`.
//!
//! A *leaf* is a part of a number that is no sum and no constant multiple.

use super::tagged::Tagged;
use super::values::{Feature, FeatureKind, Value};
use crate::automata::Symbol;
use crate::notation::setbuilder::{Interval, Num, Pattern, Use};
use crate::presburger::Linear;

impl Tagged<'_> {
    /// A variable, length, count or value as a form in the features, or another leaf as a constant.
    pub(super) fn leaf(&mut self, num: &Num) -> Option<Linear> {
        match num {
            Num::Var(var) => match &self.values[*var] {
                Some(Value::Number(form)) => Some(form.clone()),
                _ => None,
            },
            Num::Length(of) => self.weight(of, None),
            Num::Count(needle, of) => match needle[..] {
                [letter] => self.weight(of, Some(letter)),
                // A longer needle could straddle two pieces, so it is sought in one variable only.
                _ => self.occurrences(needle, of.as_use()?),
            },
            Num::Runs(counted, of) => {
                let view = self.view(of.as_use()?)?;
                Some(self.feature(Feature {
                    tag: view.tag,
                    map: view.map,
                    kind: FeatureKind::Runs(counted.clone()),
                }))
            }
            Num::Value { digits, base, of } => self.numeral_value(digits, *base, of.as_use()?),
            // A constant is a leaf only when it is too large for a form.
            Num::Constant(_) => None,
            Num::Unary(..) | Num::Binary(..) => self.evaluate(num),
        }
    }

    /// The length of a pattern or, given a `letter`, its count.
    fn weight(&mut self, of: &Pattern, letter: Option<Symbol>) -> Option<Linear> {
        let values = self.values.clone();
        let mut of_exponent = |exponent: &Num| match exponent {
            Num::Var(var) if let Some(Value::Number(form)) = &values[*var] => Some(form.clone()),
            _ => {
                let count = exponent.as_constant().filter(|&count| count >= 0)?;
                Some(Linear::from(i128::from(count)))
            }
        };
        let mut of_variable = |used: &Use| {
            let view = self.view(used)?;
            let feature = match letter {
                Some(letter) => Feature::count(&view, letter),
                None => Feature::length(view.tag, view.map.len()),
            };
            Some(self.feature(feature))
        };
        of.weight(letter, &mut of_variable, &mut of_exponent)
    }

    fn occurrences(&mut self, needle: &[Symbol], used: &Use) -> Option<Linear> {
        let view = self.view(used)?;
        let mut needle = needle.to_vec();
        if view.reversed {
            needle.reverse();
        }
        Some(self.feature(Feature {
            tag: view.tag,
            map: view.map,
            kind: FeatureKind::Count(needle),
        }))
    }

    /// A letter that is no digit counts as 0. That misleads nobody, since whoever uses the form
    /// also asks [`Self::has_digits`].
    fn numeral_value(&mut self, digits: &[Option<u32>], base: u32, used: &Use) -> Option<Linear> {
        let view = self.view(used)?;
        let digit = |&image: &Symbol| digits[image as usize].unwrap_or(0);
        Some(self.feature(Feature {
            tag: view.tag,
            map: view.map.iter().map(digit).collect(),
            kind: FeatureKind::Value {
                base: base.into(),
                reversed: view.reversed,
            },
        }))
    }

    /// The value of a number such as 2ⁿ, if all of its variables stand for constants.
    fn evaluate(&mut self, num: &Num) -> Option<Linear> {
        let mut as_point = |leaf: &Num| {
            let constant = self.leaf(leaf)?.as_constant()?;
            Some(Interval::point(i64::try_from(constant).ok()?))
        };
        let value = num.range(&mut as_point)?.as_small()?;
        Some(Linear::from(i128::from(value)))
    }
}
