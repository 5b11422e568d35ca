//! Judging a user's own family: is every pair of its words distinguishable, by the suffix given if there is one?

use hashbrown::HashMap;
use itertools::Itertools;

use super::regularity::ATTEMPT;
use super::{Finding, Separation, Settled, distinguish};
use crate::automata::{Alphabet, Word, words};
use crate::base::text::clip;
use crate::base::{Budget, Error, Result};
use crate::evidence::{Claim, Family, Index, Probe, find_suffix};
use crate::minimize::canonical;
use crate::notation::setbuilder::{Num, Pattern, Piece, SetBuilder, Style, parse_pumped};
use crate::notation::{Membership, Predicate};
use crate::proof::{Attempt, Proof, is_unbounded, prove_family, prove_separated};

/// How many of the first members are compared pair by pair.
const TESTED: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct UserFamily {
    pub prefix: Pattern,
    pub suffix: Option<Pattern>,
}

#[derive(Clone, Debug)]
pub(crate) enum FamilyVerdict {
    Proved(Proof),
    /// Two different members that the given suffixes, or with none given any suffix at all, fail to separate.
    Refuted {
        pair: [Word; 2],
        suffixes: Vec<Word>,
    },
    /// With the first pair for which no separator was found, if there is one.
    Undecided(Option<[Word; 2]>),
}

#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    pub family: UserFamily,
    pub verdict: FamilyVerdict,
}

impl Judgement {
    /// Why the verdict is what it is.
    pub fn reason(&self, alphabet: &Alphabet) -> String {
        let show = |word: &Word| clip(&alphabet.show(word), 200).into_owned();
        match &self.verdict {
            FamilyVerdict::Proved(proof) => proof.text.clone(),
            FamilyVerdict::Refuted {
                pair: [x, y],
                suffixes,
            } if suffixes.is_empty() => {
                format!(
                    "The members {} and {} are in one class: no suffix separates them.",
                    show(x),
                    show(y)
                )
            }
            FamilyVerdict::Refuted {
                pair: [x, y],
                suffixes,
            } => {
                let suffixes = suffixes.iter().map(show).join(", nor by ");
                format!(
                    "The members {} and {} are not separated by the suffix {suffixes}.",
                    show(x),
                    show(y)
                )
            }
            FamilyVerdict::Undecided(Some([x, y])) => {
                format!(
                    "No suffix was found that separates {} and {}, and no proof that there is none.",
                    show(x),
                    show(y)
                )
            }
            FamilyVerdict::Undecided(None) => {
                "No pair that was tried fails, but there is no proof for all pairs.".to_owned()
            }
        }
    }
}

impl UserFamily {
    /// From the two patterns as [`Self::pattern`] reads them. The index is shifted so that it begins at 0.
    pub fn new((prefix, first): (Pattern, usize), suffix: Option<(Pattern, usize)>) -> Self {
        fn shifted(Pattern(pieces): Pattern, by: usize) -> Pattern {
            let index = |part: &Num| (*part == Num::Var(0)).then(|| Num::affine(1, by as i64));
            let shift = |piece| {
                if let Piece::Power(body, exponent) = piece {
                    Piece::Power(shifted(body, by), exponent.replace(&index))
                } else {
                    piece
                }
            };
            Pattern(pieces.into_iter().map(shift).collect())
        }
        Self {
            prefix: shifted(prefix, first),
            suffix: suffix.map(|(suffix, _)| shifted(suffix, first)),
        }
    }

    /// Reads one of the two patterns, and its first index. A prefix must have infinitely many words.
    pub fn pattern(
        text: &str,
        is_prefix: bool,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<(Pattern, usize)> {
        let (pattern, first) = parse_pumped(text, alphabet, budget)?;
        let grows = |piece: &_| matches!(piece, Piece::Power(body, exponent) if body.at(1).is_some_and(|word| !word.is_empty()) && is_unbounded(exponent));
        if is_prefix && !pattern.0.iter().any(grows) {
            return Err(Error::at(
                0..text.len(),
                "a family needs an exponent that grows with its index",
            )
            .help("write it as a^n, or a^n b"));
        }
        Ok((pattern, first))
    }

    /// The first members that differ, with their indices.
    fn members(&self, count: usize) -> impl Iterator<Item = (usize, Word)> {
        (0..count + 64)
            .filter_map(|index| {
                Some((
                    index,
                    self.prefix.at(index).filter(|word| word.len() <= 20_000)?,
                ))
            })
            .unique_by(|member| member.1.clone())
            .take(count)
    }

    /// The refutation by members i and j, if the suffix at neither separates them.
    fn refutation(
        &self,
        suffix: &Pattern,
        [i, j]: [usize; 2],
        probe: &mut Probe<'_>,
    ) -> Result<Option<FamilyVerdict>> {
        let (Some(x), Some(y)) = (self.prefix.at(i), self.prefix.at(j)) else {
            return Ok(None);
        };
        let suffixes = [i, j]
            .into_iter()
            .filter_map(|index| suffix.at(index))
            .dedup()
            .collect_vec();
        let fails = x != y && !suffixes.is_empty() && probe.separator(&x, &y, &suffixes)?.is_none();
        Ok(fails.then_some(FamilyVerdict::Refuted {
            pair: [x, y],
            suffixes,
        }))
    }
}

/// `language` is `None` for an oracle, which can refute a suffix but prove nothing.
pub(crate) fn judge(
    family: UserFamily,
    language: Option<&Settled>,
    membership: &mut dyn Membership,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Judgement> {
    let open = if let Some(Settled::Open(open)) = language {
        Some(&**open)
    } else {
        None
    };
    let mut probe = Probe::new(
        membership,
        alphabet.len(),
        open.map(|open| open.predicate.constants())
            .unwrap_or_default(),
        budget,
    );
    let first = family.members(TESTED).collect_vec();
    let mut verdict = None;
    if let Some(suffix) = &family.suffix {
        let mut pairs = first
            .iter()
            .array_combinations()
            .map(|[x, y]| [x.0, y.0])
            .sorted_by_key(|&[i, j]| (j, i));
        verdict = probe
            .within(8 * ATTEMPT, |probe| {
                pairs
                    .find_map(|pair| family.refutation(suffix, pair, probe).transpose())
                    .transpose()
            })?
            .flatten();
    }
    let verdict = match (verdict, language) {
        (Some(refuted), _) => refuted,
        (None, Some(Settled::Regular(automaton))) => {
            // By the pigeonhole principle, two members lead to one state.
            let dfa = canonical(&automaton.nfa, budget)?;
            let mut seen = HashMap::new();
            let pair = family
                .members(dfa.len().min(20_000) + 2)
                .find_map(|(_, word)| {
                    seen.insert(dfa.walk(0, &word), word.clone())
                        .map(|earlier| [earlier, word])
                });
            pair.map_or(FamilyVerdict::Undecided(None), |pair| {
                FamilyVerdict::Refuted {
                    pair,
                    suffixes: Vec::new(),
                }
            })
        }
        (None, _) => {
            match open
                .map(|open| prove(&family, &open.predicate, &open.finding, &mut probe))
                .transpose()?
                .flatten()
            {
                Some(verdict) => verdict,
                None if family.suffix.is_some() => FamilyVerdict::Undecided(None),
                None => first_pair_alike(&first, language, alphabet, &mut probe)?,
            }
        }
    };
    Ok(Judgement { family, verdict })
}

/// Looks among the first members for two that are in one class.
fn first_pair_alike(
    members: &[(usize, Word)],
    language: Option<&Settled>,
    alphabet: &Alphabet,
    probe: &mut Probe<'_>,
) -> Result<FamilyVerdict> {
    let runs = (0..alphabet.len().min(4) as u32)
        .flat_map(|symbol| (1..=64).map(move |length| vec![symbol; length]));
    let (pool, mut doubt, mut searches) = (
        words(alphabet.len(), 12)
            .take(2000)
            .chain(runs)
            .collect_vec(),
        None,
        0,
    );
    for [(_, x), (_, y)] in members
        .iter()
        .array_combinations()
        .sorted_by_key(|[x, y]| (y.0, x.0))
    {
        if searches == 4
            || probe
                .within(ATTEMPT, |probe| probe.separator(x, y, &pool))?
                .flatten()
                .is_some()
        {
            continue;
        }
        searches += 1;
        match language
            .map(|language| {
                distinguish(language, alphabet, [x, y], &probe.budget.share(3 * ATTEMPT))
            })
            .transpose()?
        {
            Some(Separation::Impossible) => {
                return Ok(FamilyVerdict::Refuted {
                    pair: [x.clone(), y.clone()],
                    suffixes: Vec::new(),
                });
            }
            Some(Separation::By(_)) => {}
            _ => drop(doubt.get_or_insert([x.clone(), y.clone()])),
        }
    }
    Ok(FamilyVerdict::Undecided(doubt))
}

fn prove(
    family: &UserFamily,
    predicate: &Predicate,
    finding: &Finding,
    probe: &mut Probe<'_>,
) -> Result<Option<FamilyVerdict>> {
    let builder = if let Predicate::SetBuilder(builder) = predicate {
        Some(&**builder)
    } else {
        None
    };
    let budget = probe.budget.share(12 * ATTEMPT);
    let separated = |suffixes: &[Pattern]| {
        builder.map_or(Attempt::Open, |builder| {
            prove_separated(builder, &family.prefix, suffixes, &budget)
        })
    };
    if let Some(suffix) = &family.suffix {
        let indices = [Index::Smaller, Index::Larger];
        for (taken_at, accepted) in itertools::iproduct!(indices, indices) {
            let claimed = Family {
                prefix: family.prefix.clone(),
                claim: Some(Claim {
                    suffix: suffix.clone(),
                    taken_at,
                    accepted,
                }),
                from: 0,
                over_primes: false,
            };
            if probe.within(ATTEMPT, |probe| claimed.holds(0, 1, probe))? == Some(Some(true))
                && let Attempt::Proved(proof) = prove_family(predicate, &claimed, &budget)
            {
                return Ok(Some(FamilyVerdict::Proved(proof)));
            }
        }
        return match separated(std::slice::from_ref(suffix)) {
            Attempt::Proved(proof) => Ok(Some(FamilyVerdict::Proved(proof))),
            Attempt::Refuted(pair) => Ok(probe
                .within(20 * ATTEMPT, |probe| {
                    family.refutation(suffix, pair.map(|index| index.min(1 << 40) as usize), probe)
                })?
                .flatten()),
            Attempt::Open => Ok(by_lasso(&family.prefix, predicate, finding, probe)?.map(|mut proof| {
                proof.text +=
                    " The suffix that was given separates every pair that was tried; this proof does not rest on it.";
                FamilyVerdict::Proved(proof)
            })),
        };
    }
    if let Some(proof) = by_lasso(&family.prefix, predicate, finding, probe)? {
        return Ok(Some(FamilyVerdict::Proved(proof)));
    }
    let (sets, mut tries) = (builder.map(SetBuilder::sets).unwrap_or_default(), 0..6);
    let choose = |found: Family| {
        let suffix = found.claim.as_ref()?.suffix.clone();
        // The first few members may need the suffixes of later ones.
        let early = (found.from..found.from + 2)
            .filter_map(|index| suffix.at(index).map(|word| Pattern::letters(&word)));
        let outcome = if found.from == 0 {
            prove_family(predicate, &found, &budget)
        } else {
            separated(&[suffix.clone()].into_iter().chain(early).collect_vec())
        };
        if let Attempt::Proved(proof) = outcome {
            Some(Some(proof))
        } else {
            tries.next().is_none().then_some(None)
        }
    };
    Ok(
        find_suffix(probe, &sets, &family.prefix, 2 * ATTEMPT, choose)?
            .flatten()
            .map(FamilyVerdict::Proved),
    )
}

/// If two of the words u vⁿ were in one class, all of them would be in finitely many. So it is enough that some of them are
/// in infinitely many, whatever the user's exponent picks from them.
fn by_lasso(
    prefix: &Pattern,
    predicate: &Predicate,
    finding: &Finding,
    probe: &mut Probe<'_>,
) -> Result<Option<Proof>> {
    let Some((u, v, _)) = Family::lasso(prefix) else {
        return Ok(None);
    };
    let plain =
        |step: i64| Pattern::letters(u).then(Pattern::letters(v).power(Num::affine(step, 0)));
    let is_among = |family: &Family| {
        Family::lasso(&family.prefix).is_some_and(|(own_u, own_v, _)| {
            own_v == v
                && u.strip_prefix(own_u)
                    .is_some_and(|rest| rest.chunks(v.len()).all(|chunk| chunk == v))
        })
    };
    let mut proved = finding
        .evidence()
        .map(|evidence| evidence.family.clone())
        .filter(is_among)
        .zip(finding.proof().cloned());
    let (sets, budget) = (
        if let Predicate::SetBuilder(builder) = predicate {
            builder.sets()
        } else {
            Vec::new()
        },
        probe.budget.share(6 * ATTEMPT),
    );
    for step in [1, 2, 3, 6] {
        let prove = |family: Family| {
            if let Attempt::Proved(proof) = prove_family(predicate, &family, &budget) {
                Some((family, proof))
            } else {
                None
            }
        };
        if proved.is_none() {
            proved = find_suffix(probe, &sets, &plain(step), ATTEMPT / 2, prove)?;
        }
    }
    Ok(proved.map(|(family, mut proof)| {
        if family.from > 0 || family.over_primes || family.prefix != *prefix {
            let [all, own] = [&plain(1), prefix].map(|pattern| pattern.text(predicate.alphabet(), "n", Style::Textbook));
            proof.text += &format!(" If any two of the words {all} were in one class, the classes would repeat from there on, and be finitely many; so all of {own} are pairwise distinguishable.");
        }
        proof
    }))
}
