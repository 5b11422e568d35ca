//! Screening a template on concrete indices, so that the prover sees only likely families.

use itertools::Itertools;

use super::family::{Claim, Family, Index, LONGEST_TESTED, MEMBERS};
use super::probe::Probe;
use super::templates::Template;
use crate::base::Result;

/// The charge for making a template, which no question to the language pays for.
const STEPS_PER_TEMPLATE: usize = 150;

/// The numbers that a family's index runs over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum IndexRange {
    Naturals,
    Primes,
}

/// The family with the claim that the template supports, if it survives tests near the template's
/// base, far from it, and beyond every constant of the language.
///
/// The claim is read off one pair of members, at which most templates fail.
pub(super) fn screen(
    template: &Template,
    range: IndexRange,
    probe: &mut Probe<'_>,
) -> Result<Option<Family>> {
    probe.budget.spend(STEPS_PER_TEMPLATE)?;
    // A little way out, as the very first members are often exceptions.
    let [i, j] = match range {
        IndexRange::Naturals => [template.base + 3, template.base + 4],
        IndexRange::Primes => [3, 5],
    };
    let (Some(x), Some(y)) = (template.prefix.at(i), template.prefix.at(j)) else {
        return Ok(None);
    };
    for taken_at in [Index::Smaller, Index::Larger] {
        let z = match template.suffix.at(taken_at.of(i, j)) {
            Some(z) if y.len() + z.len() <= LONGEST_TESTED => z,
            _ => continue,
        };
        let accepted = match (probe.ask(&x, &z)?, probe.ask(&y, &z)?) {
            (true, false) => Index::Smaller,
            (false, true) => Index::Larger,
            _ => continue,
        };
        let claim = Claim {
            suffix: template.suffix.clone(),
            taken_at,
            accepted,
        };
        let mut family = Family {
            prefix: template.prefix.clone(),
            claim: Some(claim),
            from: match range {
                IndexRange::Naturals => i,
                IndexRange::Primes => 0,
            },
            over_primes: range == IndexRange::Primes,
        };
        if survives(&family, &test_pairs(&family, &probe.constants), probe)? {
            begin_earlier(&mut family, template.base.saturating_sub(2), probe)?;
            return Ok(Some(family));
        }
    }
    Ok(None)
}

/// All pairs of the first indices; then, unless only primes count, some that are far out, far
/// apart, or on either side of a constant.
fn test_pairs(family: &Family, constants: &[usize]) -> Vec<[usize; 2]> {
    let first = family.indices().take(MEMBERS + 1);
    let mut pairs: Vec<[usize; 2]> = first.array_combinations().collect();
    if family.over_primes {
        return pairs;
    }
    let i = family.from;
    pairs.extend([[i, i + 12], [i + 1, i + 31], [i + 23, i + 24]]);
    for &c in constants {
        if i < c && c < LONGEST_TESTED / 4 {
            pairs.extend([[c + 1, c + 2], [i, i + c], [i, c]]);
        }
    }
    pairs
}

/// Lowers the first index, down to `lowest`, while the claim holds for the member that this adds.
fn begin_earlier(family: &mut Family, lowest: usize, probe: &mut Probe<'_>) -> Result<()> {
    if family.over_primes {
        return Ok(());
    }
    while family.from > lowest {
        let earlier = family.from - 1;
        let pairs: [_; MEMBERS] = std::array::from_fn(|offset| [earlier, family.from + offset]);
        if !survives(family, &pairs, probe)? {
            break;
        }
        family.from = earlier;
    }
    Ok(())
}

/// Whether the claim fails for none of `pairs`, and at least one could be tried.
fn survives(family: &Family, pairs: &[[usize; 2]], probe: &mut Probe<'_>) -> Result<bool> {
    let mut is_any_tried = false;
    for &[i, j] in pairs {
        match family.holds(i, j, probe)? {
            Some(false) => return Ok(false),
            Some(true) => is_any_tried = true,
            None => {}
        }
    }
    Ok(is_any_tried)
}
