//! Membership of a row of blocks as arithmetic, for a search that solves for the exponents.

use super::translate::{Bias, Translator, Values};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Pattern, SetBuilder};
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

/// A formula that holds only if `row` spells a word on `side`. The row's variable k has the value
/// `exponents[k]`, a form in as many variables as there are exponents.
pub(crate) fn row_formula(
    builder: &SetBuilder,
    row: &Pattern,
    exponents: &[Linear],
    side: Side,
    budget: &Budget,
) -> Limited<Formula> {
    let mut translator = Translator::new(builder, exponents.len(), budget);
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
