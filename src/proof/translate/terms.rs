//! The row that a pattern spells, and the form that a number has, given the values of variables.
//!
//! Nothing here is approximated: where there is no such row or form, the answer is `None`.

use super::{SpelledRow, Translator, Values};
use crate::notation::setbuilder::{Interval, Num, Pattern, Piece};
use crate::presburger::{Formula, Linear};
use crate::proof::row::Row;

/// Where `guard` holds, a term has the form `form`.
pub(super) struct GuardedForm {
    pub guard: Formula,
    pub form: Linear,
}

impl Translator<'_> {
    pub fn spell(&self, pattern: &Pattern, values: &Values) -> Option<SpelledRow> {
        let mut row = Row::default();
        let mut is_defined = Formula::from(true);
        for piece in &pattern.0 {
            let next = self.spell_piece(piece, values)?;
            row = row.then(&next.row);
            is_defined = is_defined & next.is_defined;
        }
        Some(SpelledRow { row, is_defined })
    }

    fn spell_piece(&self, piece: &Piece, values: &Values) -> Option<SpelledRow> {
        let mut is_defined = Formula::from(true);
        let row = match piece {
            Piece::Letters(word) => Row::letters(word),
            Piece::Variable(used) => {
                let value = values.words[used.var].as_ref()?;
                let word = value.mapped(&|symbol| used.image(symbol));
                if used.reversed { word.reversed() } else { word }
            }
            Piece::Power(body, exponent) => {
                let body = self.spell(body, values)?;
                let count = self.linear(exponent, values)?;
                is_defined = body.is_defined;
                // A variable's value is a natural number, though its form may not show it.
                if !matches!(exponent, Num::Var(_)) {
                    is_defined = is_defined & Formula::non_negative(count.clone());
                }
                body.row.repeated(count)?
            }
        };
        Some(SpelledRow { row, is_defined })
    }

    /// The row of a pattern that is sure to spell one.
    pub(super) fn row(&self, pattern: &Pattern, values: &Values) -> Option<Row> {
        let spelled = self.spell(pattern, values)?;
        spelled.is_defined.is(true).then_some(spelled.row)
    }

    pub(super) fn linear(&self, num: &Num, values: &Values) -> Option<Linear> {
        num.linear(&mut |leaf| self.leaf(leaf, values))
    }

    /// The form of a number that is not a sum or a constant multiple.
    pub(super) fn leaf(&self, num: &Num, values: &Values) -> Option<Linear> {
        if let Some(form) = values.settled_form(num) {
            return Some(form.clone());
        }
        if let Some((_, form)) = self.parameters.iter().find(|(huge, _)| huge == num) {
            return Some(form.clone());
        }
        match num {
            Num::Var(var) => values.numbers[*var].clone(),
            Num::Length(of) => Some(self.row(of, values)?.length()),
            Num::Count(needle, of) if let [letter] = needle[..] => {
                Some(self.row(of, values)?.count(|symbol| symbol == letter))
            }
            // A constant comes here only if it is too large; the other two need cases.
            Num::Constant(_) | Num::Count(..) | Num::Runs(..) | Num::Value { .. } => None,
            Num::Unary(..) | Num::Binary(..) => {
                if let Some(constant) = self.constant(num, values) {
                    return Some(constant);
                }
                let points = self.curve_points(num, values)?;
                let point = points.into_iter().find(|point| point.guard.is(true))?;
                Some(point.form)
            }
        }
    }

    /// The form of a variable, a length or a count, which is never negative.
    pub(super) fn natural(&self, num: &Num, values: &Values) -> Option<Linear> {
        match num {
            Num::Var(_) | Num::Length(_) | Num::Count(..) => self.leaf(num, values),
            _ => None,
        }
    }

    /// The value of a number whose leaves are all constant here.
    fn constant(&self, num: &Num, values: &Values) -> Option<Linear> {
        let mut point = |leaf: &Num| {
            let value = self.leaf(leaf, values)?.as_constant()?;
            Some(Interval::point(value.try_into().ok()?))
        };
        let value = num.range(&mut point)?.as_small()?;
        Some(Linear::from(i128::from(value)))
    }

    /// If `num` is a root or a logarithm that undoes a curve with known values: each argument of
    /// that, guarded by its value being `num`'s operand.
    pub(super) fn inverse_points(&self, num: &Num, values: &Values) -> Option<Vec<GuardedForm>> {
        let (function, operand) = num.undone_power()?;
        let operand = self.linear(operand, values)?;
        let mut points = Vec::new();
        for point in &self.curves {
            if point.function == function {
                points.push(GuardedForm {
                    guard: Formula::equal(operand.clone(), point.value.clone()),
                    form: point.argument.clone(),
                });
            }
        }
        (!points.is_empty()).then_some(points)
    }

    /// If `num` is a curve with known values: each of them, guarded by its argument being `num`'s.
    pub(super) fn curve_points(&self, num: &Num, values: &Values) -> Option<Vec<GuardedForm>> {
        let (function, argument) = num.as_curve()?;
        if !self.curves.iter().any(|point| point.function == function) {
            return None;
        }
        let argument = self.leaf(argument, values)?;
        let mut points = Vec::new();
        for point in &self.curves {
            if point.function == function {
                points.push(GuardedForm {
                    guard: Formula::equal(argument.clone(), point.argument.clone()),
                    form: point.value.clone(),
                });
            }
        }
        Some(points)
    }
}
