//! Matching a power whose body is not yet known, such as wⁿ or (aⁿbⁿ)ᵐ.
//!
//! The first copy of the body is cut off the row and matched. One or two copies are then exact. Of
//! more, only a consequence is said: the first copy can be moved to the end without changing the
//! word. With the lengths, that is exact for copies of one or two letters.

use super::{Bias, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Num, Piece};
use crate::presburger::{Formula, Linear};
use crate::proof::row::Row;

/// The least number of copies that is approximated.
const MANY: i128 = 3;

/// A number of copies, and what the row is like if it has that many.
struct Copies {
    count: Linear,
    fits: Formula,
}

impl Translator<'_> {
    /// `piece`, which `values` do not spell, spells `row`, and `then` holds.
    pub(super) fn unspelled(
        &mut self,
        piece: &Piece,
        row: &Row,
        values: &Values,
        bias: Bias,
        then: &mut dyn FnMut(&mut Self, &Values) -> Limited<Formula>,
    ) -> Limited<Formula> {
        let Piece::Power(body, exponent) = piece else {
            return Ok(self.unknown(bias));
        };
        // With no copy, the body's variables get no values here.
        let none = Copies {
            count: Linear::from(0),
            fits: Formula::zero(row.length()) & self.unknown(bias),
        };
        let has_none = self.with_copies(none, exponent, values, bias, then)?;

        let many = self.fresh();
        let has_some = self.some_cut(row, &mut |this, first, rest| {
            this.pieces(&body.0, &first, values, bias, &mut |this, values| {
                let mut cases = Vec::new();
                for copies in this.copies(&first, &rest, Linear::var(many), bias)? {
                    cases.push(this.with_copies(copies, exponent, values, bias, then)?);
                }
                Ok(Formula::exists(many, Formula::any(cases)))
            })
        })?;
        Ok(has_none | has_some)
    }

    /// The ways in which `first` and then `rest` are copies of `first`: one, two, or `many`.
    fn copies(
        &mut self,
        first: &Row,
        rest: &Row,
        many: Linear,
        bias: Bias,
    ) -> Limited<[Copies; 3]> {
        let one = Copies {
            count: Linear::from(1),
            fits: Formula::zero(rest.length()),
        };
        let two = Copies {
            count: Linear::from(2),
            fits: self.equal(rest, first)?,
        };
        // Copies of the empty word are empty.
        let has_room = Formula::at_least(rest.length(), first.length() * (MANY - 1))
            & (Formula::at_least(first.length(), 1) | Formula::zero(rest.length()));
        let with_length = |length: i128| {
            Formula::equal(first.length(), length)
                & Formula::equal(rest.length(), (many.clone() - 1) * length)
        };
        let is_open = Formula::at_least(first.length(), 3) | Formula::zero(first.length());
        let lengths_fit = with_length(1) | with_length(2) | (is_open & self.unknown(bias));
        let may_fit = lengths_fit & Formula::at_least(many.clone(), MANY) & has_room;
        let fits = self.and(may_fit, |this| {
            this.equal(&first.clone().then(rest), &rest.clone().then(first))
        })?;
        Ok([one, two, Copies { count: many, fits }])
    }

    /// The row fits `copies`, `exponent` is their number, and `then` holds.
    fn with_copies(
        &mut self,
        Copies { count, fits }: Copies,
        exponent: &Num,
        values: &Values,
        bias: Bias,
        then: &mut dyn FnMut(&mut Self, &Values) -> Limited<Formula>,
    ) -> Limited<Formula> {
        self.and(fits, |this| {
            match (this.linear(exponent, values), exponent) {
                (Some(known), _) => {
                    this.and(Formula::equal(known, count), |this| then(this, values))
                }
                (None, Num::Var(var)) if values.numbers[*var].is_none() => {
                    then(this, &values.with_number(*var, count))
                }
                (None, _) => Ok(this.unknown(bias)),
            }
        })
    }
}
