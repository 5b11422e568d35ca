//! Bounds for a set whose pattern has a power of what varies, such as wⁿ, which no tagging follows.
//!
//! The set is the union of three cases: no copy of the body, one, and more. The first two are sets
//! without that power. The third lies within the set in which any word follows the first copy.

use super::{Setting, Untagged, of_set};
use crate::automata::{NfaBuilder, StateId};
use crate::base::Limited;
use crate::notation::setbuilder::{Pattern, Piece, Set, Test, Vars};

const ENTRY: StateId = 0;
const EXIT: StateId = 1;
/// Each power triples the cases, so a pattern with more is not tried.
const MOST_POWERS: usize = 3;

/// `None` unless the pattern has a few such powers.
pub(super) fn by_copies(set: &Set, setting: Setting<'_>) -> Limited<Option<Untagged>> {
    let pieces = &set.pattern.0;
    let first = pieces.iter().position(is_varying_power);
    let Some((at, Piece::Power(body, exponent))) = first.map(|at| (at, &pieces[at])) else {
        return Ok(None);
    };
    let has_room = set.variables + 2 < Vars::BITS as usize;
    if varying_powers(&set.pattern) > MOST_POWERS || !has_room {
        return Ok(None);
    }
    let case = |middle: Pattern, test: Test| {
        let mut case = set.clone();
        let before = Pattern(pieces[..at].to_vec());
        case.pattern = before.then(middle).then(Pattern(pieces[at + 1..].to_vec()));
        case.conditions.push(test.into());
        case
    };
    let beyond = |count: i64| exponent.clone().minus(count);
    let none = case(Pattern::default(), Test::Zero(beyond(0)));
    let one = case(body.clone(), Test::Zero(beyond(1)));
    let any_word = set.variables;
    let begun = body.clone().then(Pattern::variable(any_word));
    let mut more = case(begun, Test::NonNegative(beyond(2)));
    more.variables += 1;
    more.words |= 1 << any_word;

    let none = of_set(&none, setting)?;
    let one = of_set(&one, setting)?;
    let more = of_set(&more, setting)?;
    let mut upper = NfaBuilder::with_states(2);
    for case in [&none, &one, &more] {
        upper.splice(ENTRY, &case.upper, EXIT);
    }
    upper.start(ENTRY);
    upper.accept(EXIT);
    Ok(Some(Untagged {
        lower: none.lower.or(&one.lower, setting.budget)?,
        upper: upper.build(setting.builder.alphabet.len()),
    }))
}

fn is_varying_power(piece: &Piece) -> bool {
    matches!(piece, Piece::Power(body, _) if body.vars() != 0)
}

fn varying_powers(pattern: &Pattern) -> usize {
    let count = |piece: &Piece| match piece {
        Piece::Power(body, _) if is_varying_power(piece) => 1 + varying_powers(body),
        _ => 0,
    };
    pattern.0.iter().map(count).sum()
}
