//! Is a language regular? The proofs are tried from the cheapest, each on a share of steps; failing all, what is likely.

use crate::automata::Word;
use crate::base::{Error, Result};
use crate::evidence::{
    Evidence, Family, Learner, Probe, Tier, challenge, find_family, find_open_family, open_family,
};
use crate::minimize::{Minimal, minimize};
use crate::notation::Predicate;
use crate::notation::setbuilder::{Binary, Num, Pattern, SetBuilder, Test};
use crate::proof::{Attempt, Check, Proof, Squeeze, by_gaps, check_dfa, prove_family};

/// The steps of one quick attempt: some tens of milliseconds.
pub(super) const ATTEMPT: u64 = 15_000_000;
/// How many families that pass their tests are put to the prover.
const MOST_FAMILIES: usize = 16;

/// Whether a language is regular, and how sure that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Proved regular.
    Regular,
    /// Proved not regular.
    Nonregular,
    /// A learned DFA passed every test, but there is no proof.
    LikelyRegular,
    /// A family was pairwise distinguishable as far as it was tested, but there is no proof.
    LikelyNonregular,
    /// There is no good evidence either way.
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Regular(Minimal, Proof),
    Nonregular(Option<Evidence>, Proof),
    LikelyRegular(Minimal),
    LikelyNonregular(Evidence),
    Unknown,
}

impl Finding {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Regular(..) => Verdict::Regular,
            Self::Nonregular(..) => Verdict::Nonregular,
            Self::LikelyRegular(_) => Verdict::LikelyRegular,
            Self::LikelyNonregular(_) => Verdict::LikelyNonregular,
            Self::Unknown => Verdict::Unknown,
        }
    }

    /// Takes over a proof of nonregularity that was found another way.
    pub fn learn_nonregular(&mut self, proof: &Proof) {
        if self.proof().is_none() {
            *self = Self::Nonregular(self.evidence().cloned(), proof.clone());
        }
    }

    pub fn proof(&self) -> Option<&Proof> {
        if let Self::Regular(_, proof) | Self::Nonregular(_, proof) = self {
            Some(proof)
        } else {
            None
        }
    }

    pub fn evidence(&self) -> Option<&Evidence> {
        if let Self::Nonregular(Some(evidence), _) | Self::LikelyNonregular(evidence) = self {
            Some(evidence)
        } else {
            None
        }
    }

    pub fn dfa(&self) -> Option<&Minimal> {
        if let Self::Regular(dfa, _) | Self::LikelyRegular(dfa) = self {
            Some(dfa)
        } else {
            None
        }
    }
}

/// `predicate` is the definition behind `probe`. Without one, there is evidence and never proof.
pub(super) fn decide(predicate: Option<&Predicate>, probe: &mut Probe<'_>) -> Result<Finding> {
    let builder = if let Some(Predicate::SetBuilder(builder)) = predicate {
        Some(&**builder)
    } else {
        None
    };
    let mut inquiry = Inquiry {
        predicate,
        builder,
        probe,
        unproved: None,
        tried: 0,
        is_misleading: false,
    };
    let steps: [Step<'_, '_>; 9] = [
        |inquiry| inquiry.squeeze(2, ATTEMPT),
        Inquiry::gaps,
        |inquiry| inquiry.families(Tier::Simple, 2 * ATTEMPT),
        |inquiry| inquiry.squeeze(6, 2 * ATTEMPT),
        Inquiry::squeeze_to_constants,
        |inquiry| inquiry.families(Tier::Varied, 2 * ATTEMPT),
        |inquiry| inquiry.families(Tier::Primes, ATTEMPT / 4),
        Inquiry::learn,
        Inquiry::settle_for_evidence,
    ];
    for (done, step) in steps.into_iter().enumerate() {
        inquiry
            .probe
            .budget
            .report("looking for a proof", done, steps.len());
        if let Some(finding) = step(&mut inquiry)? {
            return Ok(finding);
        }
    }
    Ok(Finding::Unknown)
}

type Step<'a, 'p> = fn(&mut Inquiry<'a, 'p>) -> Result<Option<Finding>>;

struct Inquiry<'a, 'p> {
    predicate: Option<&'a Predicate>,
    builder: Option<&'a SetBuilder>,
    probe: &'a mut Probe<'p>,
    /// The first family that passed its tests, and was neither proved nor refuted.
    unproved: Option<Family>,
    tried: usize,
    /// Whether a family passed its tests and was still refuted, which shows that tests do not reach far enough here.
    is_misleading: bool,
}

impl Inquiry<'_, '_> {
    /// A proved DFA, once it has been replayed against plain membership.
    fn regular(&mut self, dfa: Minimal, proof: Proof) -> Result<Option<Finding>> {
        match self
            .probe
            .within(ATTEMPT / 8, |probe| challenge(&dfa, probe))?
            .flatten()
        {
            Some(word) => Err(Error::new(format!(
                "internal error: a proved DFA is wrong on a word of length {}",
                word.len()
            ))
            .help("please report this language; no verdict is given")),
            None => Ok(Some(Finding::Regular(dfa, proof))),
        }
    }

    fn squeeze(&mut self, precision: usize, steps: u64) -> Result<Option<Finding>> {
        let budget = self.probe.budget.share(steps);
        let met = self.predicate.and_then(|predicate| {
            Squeeze::new(predicate, precision, &budget)
                .ok()?
                .meet(&budget)
        });
        met.map_or(Ok(None), |(dfa, proof)| self.regular(dfa, proof))
    }

    /// A count that is bounded at all is most likely bounded by a constant, or by a small multiple of one.
    fn squeeze_to_constants(&mut self) -> Result<Option<Finding>> {
        let largest = self
            .probe
            .constants
            .iter()
            .copied()
            .filter(|&constant| constant <= 1_000_000)
            .max()
            .unwrap_or(0);
        let multiple = self
            .probe
            .constants
            .iter()
            .copied()
            .filter(|&constant| constant < largest.min(12))
            .max()
            .unwrap_or(0)
            .max(2);
        let steps = if self.unproved.is_some() {
            2 * ATTEMPT
        } else {
            40 * ATTEMPT
        };
        let precisions = [largest + 2, multiple * largest + 2]
            .into_iter()
            .filter(|&precision| precision > 6);
        precisions
            .map(|precision| {
                self.squeeze(
                    precision,
                    steps.min(2 * ATTEMPT + 200_000 * precision as u64),
                )
            })
            .find_map(Result::transpose)
            .transpose()
    }

    fn gaps(&mut self) -> Result<Option<Finding>> {
        let found = self
            .builder
            .and_then(|builder| by_gaps(builder, &self.probe.budget.share(2 * ATTEMPT)));
        let Some((proof, [u, v, r])) = found else {
            return Ok(None);
        };
        let prefix = Pattern::letters(&u).then(Pattern::letters(&v).power(Num::Var(0)));
        let evidence = self.probe.within(8 * ATTEMPT, |probe| {
            // The first members may differ only far out, where the sparse set begins.
            for longest in [200, 12_000] {
                let pool: Vec<Word> = (0..longest / v.len())
                    .map(|count| [v.repeat(count), r.clone()].concat())
                    .collect();
                if let Some(evidence) = open_family(prefix.clone(), &pool, probe)? {
                    return Ok(Some(evidence));
                }
            }
            Ok(None)
        })?;
        Ok(Some(Finding::Nonregular(evidence.flatten(), proof)))
    }

    fn families(&mut self, stage: Tier, steps: u64) -> Result<Option<Finding>> {
        let sets = self.builder.map(SetBuilder::sets).unwrap_or_default();
        let is_on_primes = |test: &Test| {
            matches!(test, Test::Prime(_))
                || test.numbers().any(|num| num.has_operator(Binary::Gcd))
        };
        if self.tried >= MOST_FAMILIES
            || stage == Tier::Primes
                && !self
                    .builder
                    .is_some_and(|builder| builder.has_test(&is_on_primes))
            || self.predicate.is_none() && self.unproved.is_some()
        {
            return Ok(None);
        }
        let proving = self.probe.budget.share(6 * ATTEMPT);
        let choose = |family: Family| {
            self.tried += 1;
            let attempt = proving.share(3 * ATTEMPT);
            let outcome = self.predicate.map_or(Attempt::Open, |predicate| {
                prove_family(predicate, &family, &attempt)
            });
            let is_spent = proving.steps_left() == 0;
            match outcome {
                Attempt::Proved(proof) => return Some(Some((family, proof))),
                Attempt::Refuted(_) => self.is_misleading = true,
                Attempt::Open => drop(self.unproved.get_or_insert(family)),
            }
            (is_spent || self.tried >= MOST_FAMILIES || self.predicate.is_none()).then_some(None)
        };
        let Some((family, proof)) = find_family(self.probe, &sets, stage, steps, choose)?.flatten()
        else {
            return Ok(None);
        };
        Ok(Some(Finding::Nonregular(self.evidence(family)?, proof)))
    }

    fn evidence(&mut self, family: Family) -> Result<Option<Evidence>> {
        Ok(self
            .probe
            .within(20 * ATTEMPT, |probe| family.evidence(&[], probe))?
            .flatten())
    }

    /// Learns a DFA and puts it to the prover, whose counterexamples it learns from in turn.
    fn learn(&mut self) -> Result<Option<Finding>> {
        if self.unproved.is_some() {
            return Ok(None);
        }
        let (builder, mut learner, proving) = (
            self.builder,
            Learner::new(),
            self.probe.budget.share(4 * ATTEMPT),
        );
        let learned = self.probe.within(4 * ATTEMPT, |probe| {
            while let Some(dfa) = learner.learn(probe)?.as_ref().map(minimize) {
                match builder.map_or(Check::Open, |builder| check_dfa(builder, &dfa, &proving)) {
                    Check::Proved(proof) => return Ok(Some((dfa, Some(proof)))),
                    Check::Differs(word) => learner.note(word),
                    Check::Open => return Ok(Some((dfa, None))),
                }
            }
            Ok(None)
        })?;
        match learned.flatten() {
            Some((dfa, Some(proof))) => self.regular(dfa, proof),
            // The learner's tests can miss the few words that make a language nonregular, which a family is made of.
            Some((dfa, None)) => Ok(self.families(Tier::Large, ATTEMPT)?.or(self
                .unproved
                .is_none()
                .then_some(Finding::LikelyRegular(dfa)))),
            None => self.families(Tier::Large, 4 * ATTEMPT),
        }
    }

    fn settle_for_evidence(&mut self) -> Result<Option<Finding>> {
        let evidence = match self
            .unproved
            .take()
            .map(|family| self.evidence(family))
            .transpose()?
            .flatten()
        {
            None if !self.is_misleading => find_open_family(self.probe, 2 * ATTEMPT)?,
            evidence => evidence,
        };
        Ok(evidence.map(Finding::LikelyNonregular))
    }
}
