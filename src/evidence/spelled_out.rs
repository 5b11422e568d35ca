//! A family spelled out for a reader: its first members, and the suffixes that separate them.

use itertools::Itertools;

use super::family::{Family, MEMBERS};
use super::probe::Probe;
use crate::automata::Word;
use crate::base::Result;

/// Telling suffixes come from members up to this far beyond the first.
const FURTHEST_TELLING: usize = 32;
/// Neither a telling suffix, nor the word that it is cut from, is longer than this.
const LONGEST_TELLING: usize = 200;

/// A family, with its first members and a separating suffix for each pair of them.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub family: Family,
    pub members: Vec<Word>,
    /// Each pair of positions in `members`, with its suffix.
    pub separators: Vec<([usize; 2], Word)>,
    /// The distinct separators, and for each whether it puts each member in the language.
    pub grid: Vec<(Word, Vec<bool>)>,
}

impl Evidence {
    /// Spells out the first members, and finds each pair a separator: the claim's, or for an open
    /// family the first in `pool`. `None` if some pair has none.
    pub fn of(family: Family, pool: &[Word], probe: &mut Probe<'_>) -> Result<Option<Self>> {
        let indices: Vec<usize> = family.indices().take(MEMBERS).collect();
        let spelled = indices.iter().map(|&index| family.prefix.at(index));
        let Some(members) = spelled.collect::<Option<Vec<Word>>>() else {
            return Ok(None);
        };
        let mut separators = Vec::new();
        for [i, j] in (0..MEMBERS).array_combinations() {
            let claimed;
            let candidates = match &family.claim {
                Some(claim) => {
                    claimed = claim.suffix.at(indices[claim.taken_at.of(i, j)]);
                    claimed.as_slice()
                }
                None => pool,
            };
            let Some(suffix) = probe.separator(&members[i], &members[j], candidates)? else {
                return Ok(None);
            };
            separators.push(([i, j], suffix.clone()));
        }
        // The grid has the claim's suffix at every index, even at one where no pair takes it.
        let mut suffixes = Vec::new();
        if let Some(claim) = &family.claim {
            suffixes.extend(indices.iter().filter_map(|&index| claim.suffix.at(index)));
        }
        suffixes.extend(separators.iter().map(|(_, suffix)| suffix.clone()));
        let grid = grid(&members, suffixes, probe)?;
        Ok(Some(Self {
            family,
            members,
            separators,
            grid,
        }))
    }

    /// Suffixes that are likely to separate words up to length `longest`: what is left of a member
    /// and its suffix when so short a word is cut off the front, and the separators themselves.
    pub fn telling_suffixes(&self, longest: usize) -> Vec<Word> {
        let mut suffixes = Vec::new();
        let from = self.family.from;
        for index in from..=from + longest.min(FURTHEST_TELLING) {
            if let Some(word) = self.member_with_suffix(index)
                && word.len() <= LONGEST_TELLING
            {
                for cut in 0..=word.len().min(longest) {
                    suffixes.push(word[cut..].to_vec());
                }
            }
        }
        for (_, suffix) in &self.separators {
            if suffix.len() <= LONGEST_TELLING {
                suffixes.push(suffix.clone());
            }
        }
        suffixes
    }

    fn member_with_suffix(&self, index: usize) -> Option<Word> {
        let claim = self.family.claim.as_ref()?;
        let member = self.family.prefix.at(index)?;
        let suffix = claim.suffix.at(index)?;
        Some([member, suffix].concat())
    }
}

/// Each distinct suffix, the shortest first, with the answer that it gives after each member.
fn grid(
    members: &[Word],
    suffixes: Vec<Word>,
    probe: &mut Probe<'_>,
) -> Result<Vec<(Word, Vec<bool>)>> {
    let mut grid = Vec::new();
    for suffix in suffixes.into_iter().unique().sorted_by_key(Vec::len) {
        let mut column = Vec::new();
        for member in members {
            column.push(probe.ask(member, &suffix)?);
        }
        grid.push((suffix, column));
    }
    Ok(grid)
}
