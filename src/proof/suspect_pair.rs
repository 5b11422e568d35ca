//! Asking arithmetic for two members of a family that a suffix does not separate.
//!
//! No verdict rests on this: a pair refutes a suffix only once plain membership confirms it.

use super::separation::AllPairs;
use super::translate::{Bias, Translator, Values};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Pattern, SetBuilder};
use crate::presburger::{Formula, Linear, solve};

/// Two indices i < j.
pub(crate) enum SuspectPair {
    /// They spell different words, which the suffix separates neither at i nor at j.
    Sure([u128; 2]),
    /// The sentence fails there, but perhaps only for what it could not say.
    Possible([u128; 2]),
}

/// A merely possible pair is sought only from index `tested` on, as the caller knows the others.
pub(crate) fn suspect_pair(
    builder: &SetBuilder,
    prefix: &Pattern,
    suffix: &Pattern,
    tested: usize,
    budget: &Budget,
) -> Limited<Option<SuspectPair>> {
    let suffixes = std::slice::from_ref(suffix);
    let mut pairs = AllPairs::new(builder, &[prefix, suffix], 0, budget);
    let Some(are_members) = pairs.are_two_members(prefix) else {
        return Ok(None);
    };
    let has_true_exponents = pairs.is_exact();
    let may_separate = pairs.some_suffix_separates(prefix, suffixes, Bias::Over)?;
    if let Some(indices) = pairs.find(are_members.clone() & !may_separate)? {
        if has_true_exponents {
            return Ok(Some(SuspectPair::Sure(indices)));
        }
        return Ok(Some(SuspectPair::Possible(indices)));
    }
    if pairs.is_exact() {
        return Ok(None);
    }
    let separates = pairs.some_suffix_separates(prefix, suffixes, Bias::Under)?;
    let found = pairs.find(are_members & AllPairs::reaches(tested) & !separates)?;
    Ok(found.map(SuspectPair::Possible))
}

/// Whether these two indices are a sure pair. No word is spelled, so they may be far out; and
/// every exponent is a number here, so it need not be linear.
pub(crate) fn is_sure_pair(
    builder: &SetBuilder,
    prefix: &Pattern,
    suffix: &Pattern,
    indices: [usize; 2],
    budget: &Budget,
) -> Limited<bool> {
    let mut translator = Translator::new(builder, 0, budget);
    let values = indices.map(|index| Values::new(1).with_number(0, Linear::from(index as i128)));
    let [Some(x), Some(y)] = values.each_ref().map(|at| translator.spell(prefix, at)) else {
        return Ok(false);
    };
    let differ = !Formula::equal(x.row.length(), y.row.length());
    let mut fails = x.is_defined & y.is_defined & differ;
    for at in &values {
        let Some(z) = translator.spell(suffix, at) else {
            return Ok(false);
        };
        if z.is_defined.is(false) {
            continue;
        }
        let rows = [&x.row, &y.row].map(|member| member.clone().then(&z.row));
        fails = translator.and(fails, |translator| {
            let mut both_inside = Formula::from(true);
            let mut both_outside = Formula::from(true);
            for row in &rows {
                both_inside = both_inside & translator.member(row, Bias::Under)?;
                both_outside = both_outside & !translator.member(row, Bias::Over)?;
            }
            Ok(both_inside | both_outside)
        })?;
    }
    Ok(solve(&fails, budget)?.is_some())
}
