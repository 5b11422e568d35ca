//! The tests that a guess must pass, beyond those that made it, before it is called likely.
//!
//! A language's *horizon* is a count beyond its constants and what they multiply or exponentiate
//! to. Up to there it may pass for another. Each function here runs all of its tests or fails: a
//! test that was not run has not been passed.

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::challenge::{Thinning, first_mistake, reach_of};
use super::family::Family;
use super::probe::Probe;
use crate::automata::{Dfa, Symbol, Word, words};
use crate::base::width::Draw;
use crate::base::{Budget, Limited, Result};
use crate::minimize::Minimal;
use crate::notation::Predicate;
use crate::notation::grammar::Derivations;

/// Tests cannot get beyond a horizon that is further than this.
const FURTHEST: usize = 1500;
/// A family is also tested at this multiple of the horizon.
const DISTANT: usize = 5;
/// How many words are drawn from a definition at each size, if words are cheap, and at least.
const DRAWS: usize = 32;
const FEWEST_DRAWS: usize = 3;
/// How many long members of a DFA are tried, and how many long non-members.
const LONG_WORDS: usize = 6;
/// Up to here every size is drawn at.
const SMALL_SIZES: usize = 12;

/// A horizon that tests can get beyond.
#[derive(Clone, Copy)]
pub(crate) struct Horizon(pub(super) usize);

/// What the far tests make of a DFA.
pub(crate) enum Trial {
    Passed,
    WrongOn(Word),
    /// It accepts no long word, as it would not if the members were only too sparse to be found.
    NoLongMembers,
}

impl Horizon {
    /// `None` if it is out of reach. A language without a definition has no known constants.
    pub fn of(predicate: Option<&Predicate>, budget: &Budget) -> Option<Self> {
        let count = match predicate {
            None => 0,
            Some(Predicate::SetBuilder(builder)) => builder.horizon(),
            Some(Predicate::Grammar(grammar)) => {
                let derivations = Derivations::new(grammar, budget).ok()?;
                derivations.horizon(budget).ok()?
            }
        };
        (count <= FURTHEST).then_some(Self(count))
    }

    /// The first index beyond the horizon, paired with enough later ones to show any period that
    /// the constants make. Before them come a few pairs much further out, as the sums of large
    /// numbers have gaps for long.
    pub(super) fn pairs(self) -> impl Iterator<Item = [usize; 2]> {
        let first = self.0 + 1;
        let distant = [1, 2, 6].map(|gap| [DISTANT * first, DISTANT * first + gap]);
        let near = (first + 1..=2 * first).map(move |later| [first, later]);
        distant.into_iter().chain(near)
    }

    /// Whether the claim of `family` holds beyond the horizon.
    pub fn confirms(self, family: &Family, probe: &mut Probe<'_>) -> Result<bool> {
        let beyond = Self(self.0.max(family.from));
        let pairs: Vec<[usize; 2]> = if family.over_primes {
            let is_prime = |n: &usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
            let primes = (beyond.0 + 2..).filter(is_prime).take(SMALL_SIZES);
            primes.array_combinations().collect()
        } else {
            beyond.pairs().collect()
        };
        for [i, j] in pairs {
            if family.holds(i, j, probe)? != Some(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Tries `dfa` on words that are drawn from the definition, on long members and non-members of
    /// its own, on long runs, and on words with the definition's landmarks.
    pub fn try_dfa(
        self,
        dfa: &Minimal,
        predicate: Option<&Predicate>,
        probe: &mut Probe<'_>,
    ) -> Result<Trial> {
        let far = reach_of(dfa).max(self.0 + 1);
        let draws = (DRAWS / Thinning::for_dfa(dfa, probe)?.long).max(FEWEST_DRAWS);
        let budget = &probe.budget;
        let mut tests = match predicate {
            Some(predicate) => drawn_words(predicate, far, draws, budget)?,
            None => Vec::new(),
        };
        let members = long_words(dfa, far, budget)?;
        let has_long_members = !members.is_empty();
        tests.extend(members);
        tests.extend(long_words(&dfa.complement(budget)?.trimmed(), far, budget)?);
        tests.extend(self.runs(probe.symbols));
        // A short counterexample is the cheapest to find and to learn from.
        tests.sort_by_key(Vec::len);
        let mut mistake = first_mistake(dfa, &mut tests.into_iter().unique(), probe)?;
        if mistake.is_none()
            && let Some(Predicate::SetBuilder(builder)) = predicate
        {
            mistake = mistake_at_landmarks(dfa, &builder.landmarks(), far, probe)?;
        }
        Ok(match mistake {
            Some(word) => Trial::WrongOn(word),
            None if has_long_members => Trial::Passed,
            None => Trial::NoLongMembers,
        })
    }

    /// Two runs, of which one or both go beyond the horizon.
    fn runs(self, symbols: usize) -> impl Iterator<Item = Word> {
        let lengths = [1, 2, self.0 + 1, self.0 + 2, 2 * self.0 + 1];
        let letters: Vec<Word> = words(symbols, 1).skip(1).take(3).collect();
        iproduct!(letters.clone(), letters, lengths, lengths)
            .map(|(a, b, i, j)| [a.repeat(i), b.repeat(j)].concat())
    }
}

/// Tries words of two stretches, each a landmark or a letter that is repeated once or over `far`
/// times; two runs with landmarks before, between or after them; and palindromes and copies.
fn mistake_at_landmarks(
    dfa: &Minimal,
    landmarks: &[Word],
    far: usize,
    probe: &mut Probe<'_>,
) -> Result<Option<Word>> {
    if landmarks.is_empty() {
        return Ok(None);
    }
    let letters: Vec<Word> = words(probe.symbols, 1).skip(1).take(3).collect();
    // Several conditions may have to be met at once.
    let together = landmarks.concat();
    let frames = landmarks.iter().chain([&together]).unique().collect_vec();
    let counts = [0, 1, far, far + 1, 2 * far + 1];
    let mut try_on = |stretches: &[(&Word, usize)]| {
        let lengths = stretches
            .iter()
            .map(|(word, count)| word.len().saturating_mul(*count));
        probe.budget.spend(lengths.fold(0, usize::saturating_add))?;
        let parts = stretches.iter().map(|(word, count)| word.repeat(*count));
        first_mistake(dfa, &mut std::iter::once(parts.concat()), probe)
    };
    for (i, j, frame, a, b) in iproduct!(counts, counts, frames.iter().copied(), &letters, &letters)
    {
        for place in 0..3 {
            let mut stretches = vec![(a, i), (b, j)];
            stretches.insert(place, (frame, 1));
            if let Some(word) = try_on(&stretches)? {
                return Ok(Some(word));
            }
        }
    }
    // A landmark in a palindrome or a copy stands there twice.
    for (i, frame, a) in iproduct!(counts, &frames, &letters) {
        let mirrored: Word = frame.iter().rev().copied().collect();
        let palindrome = [(*frame, 1), (a, i), (a, i), (&mirrored, 1)];
        let copy = [(*frame, 1), (a, i), (*frame, 1), (a, i)];
        for stretches in [palindrome, copy] {
            if let Some(word) = try_on(&stretches)? {
                return Ok(Some(word));
            }
        }
    }
    let repeated = landmarks.iter().chain(&letters);
    for (i, j, u, v) in iproduct!(counts, counts, repeated.clone(), repeated) {
        if let Some(word) = try_on(&[(u, i), (v, j)])? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// Words of the definition with its variables at sizes up to `far`, each with a near miss.
fn drawn_words(
    predicate: &Predicate,
    far: usize,
    draws: usize,
    budget: &Budget,
) -> Limited<Vec<Word>> {
    let larger = std::iter::successors(Some(SMALL_SIZES), |size| Some(size + size / 4));
    let sizes = (0..SMALL_SIZES).chain(larger.take_while(|&size| size < far));
    let plan = iproduct!(sizes.chain([far]), 0..draws).map(|(size, _)| size);
    let mut random = Rng::with_seed(0);
    let mut drawn = Vec::new();
    match predicate {
        Predicate::SetBuilder(builder) => {
            let symbols = builder.alphabet.len();
            for (size, set) in iproduct!(plan, builder.sets()) {
                drawn.extend(set.sample(size, 4 * far, symbols, &mut random, budget)?);
            }
        }
        Predicate::Grammar(grammar) => {
            let derivations = Derivations::new(grammar, budget)?;
            for size in plan {
                drawn.extend(derivations.sample(size, 2 * far, &mut random, budget)?);
            }
        }
    }
    let near_misses = drawn
        .iter()
        .map(|word| without_a_stretch(word, &mut random));
    let near_misses: Vec<Word> = near_misses.collect();
    drawn.extend(near_misses);
    Ok(drawn)
}

fn without_a_stretch(word: &[Symbol], random: &mut Rng) -> Word {
    let start = random.below(word.len() + 1);
    let end = word.len().min(start + 1 + random.below(6));
    [&word[..start], &word[end..]].concat()
}

/// Some words of at least `length` symbols that `dfa` accepts, or none if its language is finite.
/// Every state must lead to acceptance.
fn long_words(dfa: &Dfa, length: usize, budget: &Budget) -> Limited<Vec<Word>> {
    let is_endless = endless_states(dfa, budget)?;
    let mut random = Rng::with_seed(0);
    let mut found = Vec::new();
    if is_endless.get(dfa.start() as usize) != Some(&true) {
        return Ok(found);
    }
    for _ in 0..LONG_WORDS {
        budget.spend_product([length, 20 + dfa.symbols()])?;
        budget.spend_product([20, dfa.move_count()])?;
        let mut state = dfa.start();
        let mut word = Word::new();
        for _ in 0..length {
            let moves = dfa.row(state).iter();
            let onward = moves.filter(|step| is_endless[step.target as usize]);
            if let Some(step) = random.one_of(onward.collect_vec()) {
                word.push(step.symbol);
                state = step.target;
            }
        }
        let ending = dfa.at(state).shortest_word();
        found.extend(ending.map(|ending| [word, ending].concat()));
    }
    Ok(found)
}

/// For each state, whether paths of every length begin there.
fn endless_states(dfa: &Dfa, budget: &Budget) -> Limited<Vec<bool>> {
    let mut is_endless = vec![true; dfa.len()];
    loop {
        budget.spend(dfa.len() + dfa.move_count())?;
        let goes_on = |state| {
            let mut moves = dfa.row(state).iter();
            moves.any(|step| is_endless[step.target as usize])
        };
        let next: Vec<bool> = dfa.states().map(goes_on).collect();
        if next == is_endless {
            return Ok(next);
        }
        is_endless = next;
    }
}
