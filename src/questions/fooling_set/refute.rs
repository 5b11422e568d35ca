//! Looking for two members that refute a user's family.

use hashbrown::HashMap;
use itertools::Itertools;

use super::judgement::FamilyVerdict;
use super::user_family::{FamilyMember, UserFamily};
use crate::automata::{Alphabet, Automaton, Symbol, Word, words};
use crate::base::{Budget, Result};
use crate::evidence::Probe;
use crate::minimize::canonical;
use crate::notation::setbuilder::Pattern;
use crate::questions::distinguish::{Separation, distinguish};
use crate::questions::regularity::ATTEMPT;
use crate::questions::settled::Settled;

/// With more states than this, the search may stop before two members meet.
const MOST_PIGEONHOLES: usize = 20_000;
/// How many pairs get a full search for a separator, when the common suffixes fail them.
const MOST_SEARCHES: usize = 4;

/// Each pair of members, with all pairs among the earlier ones before any that has a later one.
fn pairs(members: &[FamilyMember]) -> Vec<[&FamilyMember; 2]> {
    let mut pairs = Vec::new();
    for (at, later) in members.iter().enumerate() {
        for earlier in &members[..at] {
            pairs.push([earlier, later]);
        }
    }
    pairs
}

/// The refutation by the first pair of `members` that `suffix` fails to separate.
pub(super) fn suffix_among(
    family: &UserFamily,
    suffix: &Pattern,
    members: &[FamilyMember],
    probe: &mut Probe<'_>,
) -> Result<Option<FamilyVerdict>> {
    for [x, y] in pairs(members) {
        if let Some(refuted) = suffix_at(family, suffix, [x.index, y.index], probe)? {
            return Ok(Some(refuted));
        }
    }
    Ok(None)
}

/// The refutation by members i and j, if `suffix` separates them neither at i nor at j. A user need
/// not say which of the two is meant.
pub(super) fn suffix_at(
    family: &UserFamily,
    suffix: &Pattern,
    [i, j]: [usize; 2],
    probe: &mut Probe<'_>,
) -> Result<Option<FamilyVerdict>> {
    let (Some(x), Some(y)) = (family.prefix.at(i), family.prefix.at(j)) else {
        return Ok(None);
    };
    let suffixes: Vec<Word> = [i, j]
        .into_iter()
        .filter_map(|index| suffix.at(index))
        .dedup()
        .collect();
    if x == y || suffixes.is_empty() {
        return Ok(None);
    }
    if probe.separator(&x, &y, &suffixes)?.is_some() {
        return Ok(None);
    }
    Ok(Some(FamilyVerdict::Refuted {
        pair: [x, y],
        suffixes,
    }))
}

/// In a regular language, two members must lead to one state of the minimal DFA.
pub(super) fn by_pigeonhole(
    family: &UserFamily,
    automaton: &Automaton,
    budget: &Budget,
) -> Result<FamilyVerdict> {
    let dfa = canonical(&automaton.nfa, budget)?;
    // One more than there are states, counting the dead one, which is not stored.
    let enough = dfa.len().min(MOST_PIGEONHOLES) + 2;
    let mut member_at = HashMap::new();
    for member in family.members(enough) {
        let state = dfa.walk(0, &member.word);
        if let Some(earlier) = member_at.remove(&state) {
            return Ok(in_one_class([earlier, member.word]));
        }
        member_at.insert(state, member.word);
    }
    Ok(FamilyVerdict::Undecided(None))
}

/// Looks among `members` for two that no suffix at all separates.
pub(super) fn by_pair_in_one_class(
    members: &[FamilyMember],
    language: Option<&Settled>,
    alphabet: &Alphabet,
    probe: &mut Probe<'_>,
) -> Result<FamilyVerdict> {
    let pool = common_suffixes(alphabet.len());
    let mut first_in_doubt = None;
    let mut searches = 0;
    for pair in pairs(members) {
        if searches == MOST_SEARCHES {
            break;
        }
        let [x, y] = pair.map(|member| &member.word);
        let from_pool = probe.find_within(ATTEMPT, |probe| probe.separator(x, y, &pool))?;
        if from_pool.is_some() {
            continue;
        }
        searches += 1;
        if let Some(language) = language {
            let budget = probe.budget.share(3 * ATTEMPT);
            match distinguish(language, alphabet, [x, y], &budget)? {
                Separation::Impossible => return Ok(in_one_class([x.clone(), y.clone()])),
                Separation::By(_) => continue,
                Separation::Undecided(_) => {}
            }
        }
        if first_in_doubt.is_none() {
            first_in_doubt = Some([x.clone(), y.clone()]);
        }
    }
    Ok(FamilyVerdict::Undecided(first_in_doubt))
}

/// The suffixes that separate most pairs: short words, and runs of one symbol.
fn common_suffixes(symbols: usize) -> Vec<Word> {
    let mut suffixes: Vec<Word> = words(symbols, 12).take(2000).collect();
    for symbol in 0..symbols.min(4) as Symbol {
        for length in 1..=64 {
            suffixes.push(vec![symbol; length]);
        }
    }
    suffixes
}

fn in_one_class(pair: [Word; 2]) -> FamilyVerdict {
    FamilyVerdict::Refuted {
        pair,
        suffixes: Vec::new(),
    }
}
