//! Is a language regular? The proofs are tried from the cheapest, each on a share of the steps.
//! Failing all, the answer says what is likely.
//!
//! Regularity is proved by a *squeeze*, in which a regular subset and a regular superset turn out
//! equal, or by checking a learned DFA against the definition. Nonregularity is proved by *gaps*
//! that grow between the lengths of words, or by a *family* of infinitely many words that are
//! pairwise distinguishable (Myhill and Nerode).

use super::finding::Finding;
use super::learning::{Learned, learn_and_check};
use crate::automata::Word;
use crate::base::{Budget, Result};
use crate::evidence::{
    Evidence, Family, FamilyChoice, Horizon, Obstacle, Probe, Tier, find_family, find_open_family,
    open_family,
};
use crate::notation::Predicate;
use crate::notation::setbuilder::{Binary, Set, SetBuilder, Test};
use crate::proof::{Certificate, Proof, PumpedSlice, Refusal, check};
use crate::search::{
    closure_of, meeting_bounds, periodic_family, slices_for_gaps, unscreened_family,
};

/// The steps of one quick attempt: some tens of milliseconds.
pub(super) const ATTEMPT: u64 = 15_000_000;
/// The steps of all tactics together. At the default limits, that leaves as many for a second
/// operand, and enough for the search for a witness after it.
const ALL_TACTICS: u64 = 64 * ATTEMPT;
/// The steps for trying a proved DFA on plain words.
const REPLAY: u64 = 8 * ATTEMPT;
/// How many families that pass their tests are put to the prover.
const MOST_FAMILIES: usize = 16;

/// The precision of the first squeeze. A higher one follows counts further, and costs more.
pub(super) const COARSE_PRECISION: usize = 2;
/// The precision of the second. Any later one takes its precision from the language's constants.
const FINE_PRECISION: usize = 6;
/// No squeeze tries to count up to a larger constant.
const LARGEST_COUNTED: usize = 1_000_000;
/// A constant below this may be the factor of another.
const FACTORS_BELOW: usize = 12;
/// What a squeeze is given for each unit of its precision.
const STEPS_PER_PRECISION: u64 = 200_000;

/// `predicate` is the definition behind `probe`. Without one, there is evidence and never proof.
pub(super) fn decide(predicate: Option<&Predicate>, probe: &mut Probe<'_>) -> Result<Finding> {
    let finding = probe.find_within(ALL_TACTICS, |probe| try_tactics(predicate, probe))?;
    Ok(finding.unwrap_or(Finding::Unknown))
}

fn try_tactics(predicate: Option<&Predicate>, probe: &mut Probe<'_>) -> Result<Option<Finding>> {
    let mut inquiry = Inquiry {
        predicate,
        builder: predicate.and_then(set_builder),
        probe,
        families: FamiliesTried::default(),
    };
    let tactics: [Tactic<'_, '_>; 15] = [
        |inquiry| inquiry.by_squeeze(COARSE_PRECISION, ATTEMPT),
        Inquiry::by_closure,
        Inquiry::by_growing_gaps,
        |inquiry| inquiry.by_unscreened_family(Obstacle::Inverse),
        |inquiry| inquiry.by_family(Tier::Simple, 2 * ATTEMPT),
        |inquiry| inquiry.by_squeeze(FINE_PRECISION, 2 * ATTEMPT),
        Inquiry::by_periodic_family,
        |inquiry| inquiry.by_unscreened_family(Obstacle::LargeConstant),
        Inquiry::by_squeeze_to_constants,
        |inquiry| inquiry.by_family(Tier::Varied, 2 * ATTEMPT),
        |inquiry| inquiry.by_family(Tier::Primes, ATTEMPT / 4),
        |inquiry| inquiry.by_unscreened_family(Obstacle::Gcd),
        Inquiry::by_lengths,
        Inquiry::by_learning,
        Inquiry::settle_for_evidence,
    ];
    for (done, tactic) in tactics.into_iter().enumerate() {
        let budget = &inquiry.probe.budget;
        budget.report("looking for a proof", done, tactics.len());
        if let Some(finding) = tactic(&mut inquiry)? {
            return Ok(Some(finding));
        }
    }
    Ok(None)
}

/// One way to a finding. `None` leaves the question to the next.
type Tactic<'a, 'p> = fn(&mut Inquiry<'a, 'p>) -> Result<Option<Finding>>;

struct Inquiry<'a, 'p> {
    predicate: Option<&'a Predicate>,
    /// The predicate again, if it is a set-builder.
    builder: Option<&'a SetBuilder>,
    probe: &'a mut Probe<'p>,
    families: FamiliesTried,
}

impl Inquiry<'_, '_> {
    fn by_squeeze(&mut self, precision: usize, steps: u64) -> Result<Option<Finding>> {
        let Some(predicate) = self.predicate else {
            return Ok(None);
        };
        let budget = &self.probe.budget;
        let Some(dfa) = meeting_bounds(predicate, precision, &budget.share(steps)) else {
            return Ok(None);
        };
        // The checker makes the bounds again, and then replays the DFA.
        let checking = budget.share(steps + REPLAY);
        let certificate = Certificate::Bounds {
            dfa: dfa.clone(),
            precision,
        };
        let proof = check(predicate, certificate, &checking).ok();
        Ok(proof.map(|proof| Finding::Regular(dfa, proof)))
    }

    /// Once the form of a set-builder shows it regular, all that is left to look for is its DFA.
    fn by_closure(&mut self) -> Result<Option<Finding>> {
        let (Some(predicate), Some(builder)) = (self.predicate, self.builder) else {
            return Ok(None);
        };
        let budget = &self.probe.budget;
        let Some(certificate) = closure_of(builder, &budget.share(ATTEMPT)) else {
            return Ok(None);
        };
        let Ok(proof) = check(predicate, certificate, &budget.share(ATTEMPT + REPLAY)) else {
            return Ok(None);
        };
        // No family can be a fooling set, so none is looked for.
        self.families.count = MOST_FAMILIES;
        let tactics: [Tactic<'_, '_>; 3] = [
            |inquiry| inquiry.by_squeeze(FINE_PRECISION, 2 * ATTEMPT),
            Inquiry::by_squeeze_to_constants,
            Inquiry::by_learning,
        ];
        for tactic in tactics {
            if let Some(finding @ Finding::Regular(..)) = tactic(self)? {
                return Ok(Some(finding));
            }
        }
        Ok(Some(Finding::RegularUnbuilt(proof)))
    }

    fn by_squeeze_to_constants(&mut self) -> Result<Option<Finding>> {
        // A family that passed its tests makes it unlikely that any squeeze will succeed.
        let mut most_steps = if self.families.unproved.is_some() {
            2 * ATTEMPT
        } else {
            20 * ATTEMPT
        };
        for precision in precisions_for(&self.probe.constants) {
            if precision <= FINE_PRECISION {
                continue;
            }
            let steps = 2 * ATTEMPT + STEPS_PER_PRECISION * precision as u64;
            let steps_before = self.probe.budget.steps_left();
            if let Some(finding) = self.by_squeeze(precision, steps.min(most_steps))? {
                return Ok(Some(finding));
            }
            // Where one squeeze took all of them, a finer one would take more.
            most_steps = most_steps.saturating_sub(steps_before - self.probe.budget.steps_left());
        }
        Ok(None)
    }

    fn by_growing_gaps(&mut self) -> Result<Option<Finding>> {
        let (Some(predicate), Some(builder)) = (self.predicate, self.builder) else {
            return Ok(None);
        };
        let proving = self.probe.budget.share(4 * ATTEMPT);
        for slice in slices_for_gaps(builder) {
            if let Ok(proof) = check(predicate, Certificate::Gaps(slice.clone()), &proving) {
                let illustrate = |probe: &mut Probe<'_>| evidence_of_gaps(&slice, probe);
                let evidence = self.probe.find_within(8 * ATTEMPT, illustrate)?;
                return Ok(Some(Finding::Nonregular(evidence, proof)));
            }
        }
        Ok(None)
    }

    /// This proof has no family to show, so it comes after those that have one.
    fn by_lengths(&mut self) -> Result<Option<Finding>> {
        let Some(predicate) = self.predicate else {
            return Ok(None);
        };
        let proving = self.probe.budget.share(ATTEMPT);
        let proof = check(predicate, Certificate::Lengths, &proving).ok();
        Ok(proof.map(|proof| Finding::Nonregular(None, proof)))
    }

    /// Searches a tier for `steps` steps. The prover has steps of its own.
    fn by_family(&mut self, tier: Tier, steps: u64) -> Result<Option<Finding>> {
        if !self.is_worth_searching(tier) {
            return Ok(None);
        }
        let sets = self.predicate.map(sets_of).unwrap_or_default();
        let proving = self.probe.budget.share(6 * ATTEMPT);
        let choose = |family| self.families.try_to_prove(family, self.predicate, &proving);
        let Some(proved) = find_family(self.probe, &sets, tier, steps, choose)? else {
            return Ok(None);
        };
        let evidence = self.spell_out(proved.family)?;
        Ok(Some(Finding::Nonregular(evidence, proved.proof)))
    }

    fn by_unscreened_family(&mut self, obstacle: Obstacle) -> Result<Option<Finding>> {
        let proving = self.probe.budget.share(4 * ATTEMPT);
        let search = |predicate| unscreened_family(predicate, obstacle, &proving);
        self.illustrated(self.predicate.and_then(search))
    }

    fn by_periodic_family(&mut self) -> Result<Option<Finding>> {
        let proving = self.probe.budget.share(6 * ATTEMPT);
        let search = |predicate| periodic_family(predicate, &proving);
        self.illustrated(self.predicate.and_then(search))
    }

    /// The finding for a proved family, with its first members if they are short enough to show.
    fn illustrated(&mut self, proved: Option<(Family, Proof)>) -> Result<Option<Finding>> {
        let Some((family, proof)) = proved else {
            return Ok(None);
        };
        let evidence = if family.is_testable() {
            self.spell_out(family)?
        } else {
            None
        };
        Ok(Some(Finding::Nonregular(evidence, proof)))
    }

    fn is_worth_searching(&self, tier: Tier) -> bool {
        if self.families.count >= MOST_FAMILIES {
            return false;
        }
        // With nothing to prove it from, a second family is no better than the first.
        if self.predicate.is_none() && self.families.unproved.is_some() {
            return false;
        }
        tier != Tier::Primes || self.builder.is_some_and(is_about_primes)
    }

    fn spell_out(&mut self, family: Family) -> Result<Option<Evidence>> {
        let spell = |probe: &mut Probe<'_>| Evidence::of(family, &[], probe);
        self.probe.find_within(20 * ATTEMPT, spell)
    }

    fn by_learning(&mut self) -> Result<Option<Finding>> {
        // No DFA is likely to fit a language in which a family has passed its tests.
        if self.families.unproved.is_some() {
            return Ok(None);
        }
        let proving = self.probe.budget.share(4 * ATTEMPT);
        let learn = |probe: &mut Probe<'_>| learn_and_check(self.predicate, probe, &proving);
        let Some(learned) = self.probe.find_within(8 * ATTEMPT, learn)? else {
            return self.by_family(Tier::Large, 4 * ATTEMPT);
        };
        let dfa = match learned {
            Learned::Proved(dfa, proof) => return Ok(Some(Finding::Regular(dfa, proof))),
            Learned::Likely(dfa) => dfa,
        };
        // The learner's tests can miss the few words that make a language nonregular, which a
        // family is made of.
        if let Some(finding) = self.by_family(Tier::Large, ATTEMPT)? {
            return Ok(Some(finding));
        }
        if self.families.unproved.is_some() {
            return Ok(None);
        }
        Ok(Some(Finding::LikelyRegular(dfa)))
    }

    fn settle_for_evidence(&mut self) -> Result<Option<Finding>> {
        if let Some(family) = self.families.unproved.take()
            && self.holds_far_out(&family)?
            && let Some(evidence) = self.spell_out(family)?
        {
            return Ok(Some(Finding::LikelyNonregular(evidence)));
        }
        if self.families.are_tests_misleading {
            return Ok(None);
        }
        likely_by_open_family(self.predicate, self.probe)
    }

    fn holds_far_out(&mut self, family: &Family) -> Result<bool> {
        let Some(horizon) = horizon_for_families(self.predicate, self.probe) else {
            return Ok(false);
        };
        let test = |probe: &mut Probe<'_>| horizon.confirms(family, probe).map(Some);
        Ok(self.probe.find_within(4 * ATTEMPT, test)? == Some(true))
    }
}

/// The finding that an open family makes likely, if there is one.
pub(super) fn likely_by_open_family(
    predicate: Option<&Predicate>,
    probe: &mut Probe<'_>,
) -> Result<Option<Finding>> {
    let Some(horizon) = horizon_for_families(predicate, probe) else {
        return Ok(None);
    };
    let evidence = find_open_family(probe, horizon, 3 * ATTEMPT)?;
    Ok(evidence.map(Finding::LikelyNonregular))
}

/// `None` if no test can tell a family that goes on for ever from one that ends or repeats.
fn horizon_for_families(predicate: Option<&Predicate>, probe: &Probe<'_>) -> Option<Horizon> {
    let builder = predicate.and_then(set_builder);
    if builder.is_some_and(SetBuilder::may_hide_a_period) {
        return None;
    }
    Horizon::of(predicate, &probe.budget.share(ATTEMPT))
}

/// A family, and a proof that its members are pairwise distinguishable.
struct ProvedFamily {
    family: Family,
    proof: Proof,
}

/// What became of the families that passed their tests.
#[derive(Default)]
struct FamiliesTried {
    count: usize,
    /// The first that was neither proved nor refuted.
    unproved: Option<Family>,
    /// Whether one was refuted, which shows that tests do not reach far enough in this language.
    are_tests_misleading: bool,
}

impl FamiliesTried {
    fn try_to_prove(
        &mut self,
        family: Family,
        predicate: Option<&Predicate>,
        proving: &Budget,
    ) -> FamilyChoice<ProvedFamily> {
        self.count += 1;
        let checked = match predicate {
            Some(predicate) => check(
                predicate,
                Certificate::Family(family.clone()),
                &proving.share(3 * ATTEMPT),
            ),
            None => Err(Refusal::Unproved),
        };
        match checked {
            Ok(proof) => return FamilyChoice::Take(ProvedFamily { family, proof }),
            Err(Refusal::Unproved) if self.unproved.is_none() => self.unproved = Some(family),
            Err(Refusal::Unproved) => {}
            Err(_) => self.are_tests_misleading = true,
        }
        if proving.steps_left() == 0 || self.count >= MOST_FAMILIES || predicate.is_none() {
            FamilyChoice::GiveUp
        } else {
            FamilyChoice::Next
        }
    }
}

/// A count that is bounded at all is most likely bounded by the largest constant, or by a small
/// multiple of it. These precisions reach just past the two.
fn precisions_for(constants: &[usize]) -> [usize; 2] {
    let largest_below = |bound: usize| {
        let below = constants.iter().filter(|&&constant| constant < bound);
        below.copied().max().unwrap_or(0)
    };
    let largest = largest_below(LARGEST_COUNTED + 1);
    let factor = largest_below(largest.min(FACTORS_BELOW)).max(2);
    [largest + 2, factor * largest + 2]
}

/// Illustrates a proof by the gaps among the words u vⁿ r: the first words u vⁿ, each pair
/// separated by some vᵏ r.
fn evidence_of_gaps(slice: &PumpedSlice, probe: &mut Probe<'_>) -> Result<Option<Evidence>> {
    let PumpedSlice { v, r, .. } = slice;
    // The first members may differ only far out, where the sparse set begins.
    for longest in [200, 12_000] {
        let pool: Vec<Word> = (0..longest / v.len())
            .map(|count| [&v.repeat(count), &r[..]].concat())
            .collect();
        if let Some(evidence) = open_family(slice.prefix(), &pool, probe)? {
            return Ok(Some(evidence));
        }
    }
    Ok(None)
}

/// Whether it tests for primes or takes a gcd. Only then may prime indices work where others fail.
fn is_about_primes(builder: &SetBuilder) -> bool {
    builder.has_test(&|test: &Test| {
        matches!(test, Test::Prime(_)) || test.numbers().any(|num| num.has_operator(Binary::Gcd))
    })
}

pub(super) fn set_builder(predicate: &Predicate) -> Option<&SetBuilder> {
    match predicate {
        Predicate::SetBuilder(builder) => Some(builder),
        Predicate::Grammar(_) => None,
    }
}

/// The sets in a definition, whose patterns guide the search for a family. A grammar has none.
pub(super) fn sets_of(predicate: &Predicate) -> Vec<&Set> {
    set_builder(predicate).map_or(Vec::new(), SetBuilder::sets)
}
