//! Membership of a row of blocks as arithmetic, for a search that solves for the exponents.

use super::translate::{Bias, Translator, Values};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Expression, Num, Pattern, Piece, Set, SetBuilder};
use crate::presburger::{Formula, Linear};

/// Where a word lies with respect to a language.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Inside,
    Outside,
}

impl Side {
    pub fn other(self) -> Self {
        match self {
            Self::Inside => Self::Outside,
            Self::Outside => Self::Inside,
        }
    }
}

/// A formula for `row` spelling a word on `side`. The row's variable k has the value `exponents[k]`,
/// a form in as many variables as there are exponents.
///
/// It guides a search and proves nothing: of a set's own row, only the plain reading is considered.
pub(crate) fn row_formula(
    builder: &SetBuilder,
    row: &Pattern,
    exponents: &[Linear],
    side: Side,
    budget: &Budget,
) -> Limited<Formula> {
    let mut translator = Translator::new(builder, exponents.len(), budget);
    // Matching a row against itself in every way would make a far larger formula.
    if let Expression::Set(set) = &builder.language
        && let Some(values) = plain_reading(set, row, exponents)
    {
        return Ok(match side {
            Side::Inside => translator.meets_conditions(set, &values, Bias::Under)?,
            Side::Outside => !translator.meets_conditions(set, &values, Bias::Over)?,
        });
    }
    let mut values = Values::new(exponents.len());
    for (var, form) in exponents.iter().enumerate() {
        values = values.with_number(var, form.clone());
    }
    let Some(spelled) = translator.spell(row, &values) else {
        return Ok(false.into());
    };
    let is_on_side = match side {
        Side::Inside => translator.member(&spelled.row, Bias::Under)?,
        Side::Outside => !translator.member(&spelled.row, Bias::Over)?,
    };
    Ok(spelled.is_defined & is_on_side)
}

/// The values of the set's variables, if its pattern is `row` with a variable of its own for each
/// exponent.
fn plain_reading(set: &Set, row: &Pattern, exponents: &[Linear]) -> Option<Values> {
    if set.pattern.0.len() != row.0.len() {
        return None;
    }
    let mut values = Values::new(set.variables);
    let mut seen = Vec::new();
    for pieces in set.pattern.0.iter().zip(&row.0) {
        match pieces {
            (Piece::Letters(own), Piece::Letters(word)) if own == word => {}
            (Piece::Power(own, Num::Var(var)), Piece::Power(body, Num::Var(block)))
                if own == body && !seen.contains(var) =>
            {
                seen.push(*var);
                values = values.with_number(*var, exponents.get(*block)?.clone());
            }
            _ => return None,
        }
    }
    Some(values)
}
