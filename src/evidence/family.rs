//! Families of words that are pairwise distinguishable, such as aⁿ against bⁱ, and tests of them on concrete indices.

use itertools::Itertools;

use super::Probe;
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::Result;
use crate::notation::setbuilder::{Num, Pattern, Piece, Style};

/// How many members are spelled out.
const MEMBERS: usize = 6;
/// A test skips words longer than this.
const LONGEST_TESTED: usize = 12_000;
const PRIMES: [usize; 10] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

/// Which of two members i < j.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Index {
    Smaller,
    Larger,
}

impl Index {
    pub fn of<T>(self, smaller: T, larger: T) -> T {
        if self == Self::Smaller {
            smaller
        } else {
            larger
        }
    }
}

/// "For all i < j, the suffix at one of the two puts one of the two members in the language, and not the other."
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub suffix: Pattern,
    pub taken_at: Index,
    pub accepted: Index,
}

/// The words `prefix` for each index from `from` on. Both patterns have variable 0 as the index.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub prefix: Pattern,
    /// `None` where each pair needs a suffix of its own.
    pub claim: Option<Claim>,
    pub from: usize,
    /// Whether only primes are indices.
    pub over_primes: bool,
}

/// A family, with its first members and a separating suffix for each pair of them.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub family: Family,
    pub members: Vec<Word>,
    pub separators: Vec<([usize; 2], Word)>,
    /// The distinct separators, and for each whether it puts each member in the language.
    pub grid: Vec<(Word, Vec<bool>)>,
}

impl Family {
    /// The indices, or the first few of them.
    pub fn indices(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        let (from, over_primes) = (self.from, self.over_primes);
        PRIMES
            .into_iter()
            .zip(from..)
            .map(move |(prime, plain)| if over_primes { prime } else { plain })
    }

    /// The parts of a prefix of the form u vⁿ, with any exponent.
    pub fn lasso(prefix: &Pattern) -> Option<(&[Symbol], &[Symbol], &Num)> {
        match &prefix.0[..] {
            [Piece::Power(body, exponent)] => Some((&[], body.as_letters()?, exponent)),
            [Piece::Letters(start), Piece::Power(body, exponent)] => {
                Some((start, body.as_letters()?, exponent))
            }
            _ => None,
        }
    }

    /// What the family claims, as a sentence.
    pub fn statement(&self, alphabet: &Alphabet) -> String {
        let show = |pattern: &Pattern, index: &str| pattern.text(alphabet, index, Style::Textbook);
        let (members, pairs) = match self.from {
            _ if self.over_primes => (", n prime,".to_owned(), "primes ".to_owned()),
            0 => (String::new(), String::new()),
            from => (format!(", n ≥ {from},"), format!("{from} ≤ ")),
        };
        let opening = format!(
            "The words {}{members} are pairwise distinguishable",
            show(&self.prefix, "n")
        );
        let Some(Claim {
            suffix,
            taken_at,
            accepted,
        }) = &self.claim
        else {
            return format!("{opening}, each pair by a suffix of its own.");
        };
        let suffix = show(suffix, taken_at.of("i", "j"));
        let word = |index: &str| {
            [show(&self.prefix, index), suffix.clone()].join(if alphabet.is_spaced() {
                " "
            } else {
                ""
            })
        };
        let (inside, outside) = (word(accepted.of("i", "j")), word(accepted.of("j", "i")));
        format!(
            "{opening}: for {pairs}i < j, the suffix {suffix} puts {inside} in the language and {outside} outside it."
        )
    }

    /// Whether the claim holds for i < j, unless a word is too long to try.
    pub fn holds(&self, i: usize, j: usize, probe: &mut Probe<'_>) -> Result<Option<bool>> {
        let Some(Claim {
            suffix,
            taken_at,
            accepted,
        }) = &self.claim
        else {
            return Ok(None);
        };
        let spell = |pattern: &Pattern, index| {
            pattern
                .at(index)
                .filter(|word| word.len() <= LONGEST_TESTED)
        };
        let (Some(x), Some(y), Some(z)) = (
            spell(&self.prefix, i),
            spell(&self.prefix, j),
            spell(suffix, taken_at.of(i, j)),
        ) else {
            return Ok(None);
        };
        Ok(Some(
            probe.ask(accepted.of(&x, &y), &z)? && !probe.ask(accepted.of(&y, &x), &z)?,
        ))
    }

    /// The family with the claim that `suffix` supports, if it survives tests near `base`, far from it, and beyond every
    /// constant of the language.
    pub(super) fn test(
        prefix: &Pattern,
        suffix: &Pattern,
        base: usize,
        over_primes: bool,
        probe: &mut Probe<'_>,
    ) -> Result<Option<Self>> {
        probe.budget.spend(150)?;
        let (i, j) = if over_primes {
            (3, 5)
        } else {
            (base + 3, base + 4)
        };
        let (Some(x), Some(y)) = (prefix.at(i), prefix.at(j)) else {
            return Ok(None);
        };
        for taken_at in [Index::Smaller, Index::Larger] {
            let Some(z) = suffix
                .at(taken_at.of(i, j))
                .filter(|z| z.len() + y.len() <= LONGEST_TESTED)
            else {
                continue;
            };
            let accepted = match (probe.ask(&x, &z)?, probe.ask(&y, &z)?) {
                (true, false) => Index::Smaller,
                (false, true) => Index::Larger,
                _ => continue,
            };
            let claim = Some(Claim {
                suffix: suffix.clone(),
                taken_at,
                accepted,
            });
            let mut family = Self {
                prefix: prefix.clone(),
                claim,
                from: i,
                over_primes,
            };
            let beyond = probe
                .constants
                .iter()
                .filter(|&&c| c > i && c < LONGEST_TESTED / 4)
                .flat_map(|&c| [[c + 1, c + 2], [i, i + c], [i, c]]);
            let far = [[i, i + 12], [i + 1, i + 31], [i + 23, i + 24]]
                .into_iter()
                .chain(beyond)
                .filter(|_| !over_primes)
                .collect_vec();
            if family.survives(
                family
                    .indices()
                    .take(MEMBERS + 1)
                    .array_combinations()
                    .chain(far),
                probe,
            )? {
                while !over_primes
                    && family.from > base.saturating_sub(2)
                    && family.survives(
                        (0..MEMBERS).map(|step| [family.from - 1, family.from + step]),
                        probe,
                    )?
                {
                    family.from -= 1;
                }
                return Ok(Some(family));
            }
        }
        Ok(None)
    }

    fn survives(
        &self,
        pairs: impl Iterator<Item = [usize; 2]>,
        probe: &mut Probe<'_>,
    ) -> Result<bool> {
        let mut tried = 0;
        for [i, j] in pairs {
            match self.holds(i, j, probe)? {
                Some(false) => return Ok(false),
                outcome => tried += usize::from(outcome.is_some()),
            }
        }
        Ok(tried > 0)
    }

    /// Spells out the first members, and finds each pair a separator: the claim's, or else the first in `pool`.
    pub fn evidence(self, pool: &[Word], probe: &mut Probe<'_>) -> Result<Option<Evidence>> {
        let indices = self.indices().take(MEMBERS).collect_vec();
        let Some(members) = indices
            .iter()
            .map(|&index| self.prefix.at(index))
            .collect::<Option<Vec<Word>>>()
        else {
            return Ok(None);
        };
        let mut separators = Vec::new();
        for [i, j] in (0..MEMBERS).array_combinations() {
            let claimed = self
                .claim
                .as_ref()
                .and_then(|claim| claim.suffix.at(indices[claim.taken_at.of(i, j)]));
            let candidates = if self.claim.is_some() {
                claimed.as_slice()
            } else {
                pool
            };
            let Some(suffix) = probe.separator(&members[i], &members[j], candidates)? else {
                return Ok(None);
            };
            separators.push(([i, j], suffix.clone()));
        }
        let own = self
            .claim
            .iter()
            .flat_map(|claim| indices.iter().filter_map(|&index| claim.suffix.at(index)));
        let mut grid = Vec::new();
        for suffix in own
            .chain(separators.iter().map(|(_, suffix)| suffix.clone()))
            .unique()
            .sorted_by_key(Vec::len)
        {
            let column = members
                .iter()
                .map(|member| probe.ask(member, &suffix))
                .collect::<Result<_>>()?;
            grid.push((suffix, column));
        }
        Ok(Some(Evidence {
            family: self,
            members,
            separators,
            grid,
        }))
    }
}

impl Evidence {
    /// The separators, and the endings of the words that they complete, for members up to about length `longest`.
    pub fn telling_suffixes(&self, longest: usize) -> Vec<Word> {
        let Family {
            prefix,
            claim,
            from,
            ..
        } = &self.family;
        let whole =
            |index: usize| Some([prefix.at(index)?, claim.as_ref()?.suffix.at(index)?].concat());
        let completed = (*from..=from + longest.min(32))
            .filter_map(whole)
            .filter(|word| word.len() <= 200);
        let endings = completed
            .flat_map(|word| (0..=word.len().min(longest)).map(move |cut| word[cut..].to_vec()));
        endings
            .chain(
                self.separators
                    .iter()
                    .map(|(_, suffix)| suffix.clone())
                    .filter(|suffix| suffix.len() <= 200),
            )
            .collect()
    }
}
