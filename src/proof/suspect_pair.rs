//! Asking arithmetic for two members of a family that a suffix does not separate.
//!
//! No verdict rests on this: a pair refutes a suffix only once plain membership confirms it.

use super::separation::AllPairs;
use super::translate::Bias;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Pattern, SetBuilder};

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
