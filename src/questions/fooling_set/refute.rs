//! Looking for two members of a user's family that no suffix at all separates.

use hashbrown::HashMap;

use super::judgement::{Doubt, Failure, FamilyVerdict};
use super::spelling::{Spelling, spell};
use super::user_family::{FamilyMember, SPARE_INDICES};
use crate::automata::{Alphabet, Automaton, Symbol, Word, words};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Result};
use crate::evidence::Probe;
use crate::minimize::canonical;
use crate::notation::setbuilder::Pattern;
use crate::questions::distinguish::{Separation, distinguish};
use crate::questions::regularity::ATTEMPT;
use crate::questions::settled::Settled;

/// With more states than this, the search may stop before two members meet.
const MOST_PIGEONHOLES: usize = 20_000;
/// Several indices may spell one member.
const INDICES_PER_MEMBER: usize = 4;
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

/// In a regular language, two members must lead to one state of the minimal DFA.
pub(super) fn by_pigeonhole(
    prefix: &Pattern,
    automaton: &Automaton,
    budget: &Budget,
) -> Result<FamilyVerdict> {
    let dfa = canonical(&automaton.nfa, budget)?;
    // One more than there are states, counting the dead one, which is not stored.
    let enough = dfa.len().min(MOST_PIGEONHOLES) + 2;
    let member = |index| spell(prefix, index, WORD_LENGTH, budget);
    // Indices are kept, since all the members together may not fit in memory.
    let mut index_at = HashMap::new();
    for index in 0..INDICES_PER_MEMBER * enough + SPARE_INDICES {
        let Spelling::Word(word) = member(index)? else {
            continue;
        };
        budget.spend(word.len())?;
        if let Some(earlier) = index_at.insert(dfa.walk(0, &word), index)
            && let Spelling::Word(earlier) = member(earlier)?
            && earlier != word
        {
            return Ok(in_one_class([earlier, word]));
        }
    }
    Ok(FamilyVerdict::Undecided(Doubt::NoPairInReach))
}

/// Looks among `members` for two that no suffix at all separates.
pub(super) fn by_pair_in_one_class(
    members: &[FamilyMember],
    language: Option<&Settled>,
    alphabet: &Alphabet,
    probe: &mut Probe<'_>,
) -> Result<FamilyVerdict> {
    if members.len() < 2 {
        return Ok(FamilyVerdict::Undecided(Doubt::Untried));
    }
    let pool = common_suffixes(alphabet.len());
    let mut first_in_doubt = None;
    let mut searches = 0;
    for pair in pairs(members) {
        if searches == MOST_SEARCHES {
            break;
        }
        let [x, y] = pair.map(|member| &member.word);
        let steps = probe.budget.spare(ATTEMPT);
        let from_pool = probe.find_within(steps, |probe| probe.separator(x, y, &pool))?;
        if from_pool.is_some() {
            continue;
        }
        searches += 1;
        if let Some(language) = language {
            let steps = (3 * ATTEMPT).min(probe.budget.steps_left() / 2);
            let search = |probe: &mut Probe<'_>| {
                distinguish(language, alphabet, [x, y], &probe.budget).map(Some)
            };
            match probe.find_within(steps, search)? {
                Some(Separation::Impossible) => return Ok(in_one_class([x.clone(), y.clone()])),
                Some(Separation::By(_)) => continue,
                Some(Separation::Undecided(_)) | None => {}
            }
        }
        if first_in_doubt.is_none() {
            first_in_doubt = Some([x.clone(), y.clone()]);
        }
    }
    let doubt = first_in_doubt.map_or(Doubt::NoProof, Doubt::NoSeparator);
    Ok(FamilyVerdict::Undecided(doubt))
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
        failure: Failure::InOneClass,
    }
}
