//! Trying an argument on plain words before it becomes a proof.
//!
//! The rules share little with the code that decides whether a word is in a language, so a fault in
//! a rule has a good chance of showing here. Which words are tried is fixed by the argument alone,
//! and every one must be decided: a replay that runs out of steps has not passed.

use itertools::Itertools;

use super::argument::{Argument, Checked, GapsArgument, Refusal, WordLies};
use super::closure::ClosureArgument;
use super::lengths::lengths_of;
use super::pumping_lemma::PumpingArgument;
use super::sparse::Sparse;
use crate::automata::{Dfa, StateId, Symbol, Word, words};
use crate::base::Budget;
use crate::evidence::{Family, Index};
use crate::notation::setbuilder::{
    Condition, Expression, MOST_VARIABLES, Matcher, Num, Pattern, Set, SetBuilder, Test,
};
use crate::notation::{Membership, Predicate};

/// How many of the shortest words a DFA is tried on.
const SHORT_WORDS: usize = 128;
/// How many of its states, spread evenly over them all, are tried.
const STATES: usize = 24;
/// On how many symbols each of them is left.
const SYMBOLS: usize = 3;
/// How many members of a family are tried pair by pair.
const MEMBERS: usize = 4;
/// How many words of a slice are tried.
const SLICE_WORDS: u64 = 32;
/// At how many p every split of a pumping argument is tried, and the largest such p.
const PUMPING_LENGTHS: usize = 3;
const LARGEST_P: usize = 24;
/// A longer word is not tried, as deciding one can take time cubic in its length.
const LONGEST: usize = 400;

pub(super) fn replay(predicate: &Predicate, argument: &Argument, budget: &Budget) -> Checked<()> {
    let mut replay = Replay {
        language: predicate.membership(),
        predicate,
        budget,
    };
    let agrees = replay.agrees(argument)?;
    debug_assert!(
        agrees,
        "a rule accepted {argument:?}, which plain words refute"
    );
    if agrees {
        Ok(())
    } else {
        Err(Refusal::Unproved)
    }
}

struct Replay<'a> {
    language: Box<dyn Membership + 'a>,
    predicate: &'a Predicate,
    budget: &'a Budget,
}

impl Replay<'_> {
    fn agrees(&mut self, argument: &Argument) -> Checked<bool> {
        match argument {
            Argument::Given(_) => Ok(true),
            Argument::Bounds { dfa, .. } | Argument::Agreement { dfa, .. } => self.dfa(dfa),
            Argument::Closure(closure) => self.closure(closure),
            Argument::Family(family)
            | Argument::Parikh(family)
            | Argument::Pumping { family, .. } => self.family(family),
            Argument::Separators { prefix, suffixes } => self.separators(prefix, suffixes),
            Argument::Gaps(gaps) => self.gaps(gaps),
            Argument::Lengths(gaps) => self.lengths(gaps),
            Argument::PumpingLemma(argument) => self.pumping_lemma(argument),
            Argument::Lasso { basis, .. } => self.agrees(basis),
        }
    }

    fn contains(&mut self, x: &[Symbol], z: &[Symbol]) -> Checked<bool> {
        let answer = self.language.contains(&[x, z].concat(), self.budget);
        answer.map_err(|_| Refusal::Unproved)
    }

    fn dfa(&mut self, dfa: &Dfa) -> Checked<bool> {
        self.budget
            .spend_product([20, dfa.len() + dfa.move_count()])?;
        for word in words_for(dfa) {
            if self.contains(&word, &[])? != dfa.accepts(&word) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// All that plain words can refute is a bound on their length, and only a small one.
    fn closure(&mut self, closure: &ClosureArgument) -> Checked<bool> {
        let Some(Ok(longest @ ..LONGEST)) = closure.longest().map(usize::try_from) else {
            return Ok(true);
        };
        let symbols = self.predicate.alphabet().len().min(SYMBOLS) as Symbol;
        for (first, second) in itertools::iproduct!(0..symbols, 0..symbols) {
            let half = longest / 2 + 1;
            if self.contains(&vec![first; half], &vec![second; half])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn family(&mut self, family: &Family) -> Checked<bool> {
        let Some(claim) = &family.claim else {
            return Ok(false);
        };
        for [i, j] in family.indices().take(MEMBERS).array_combinations() {
            let inside = short_word(&family.prefix, claim.accepted.of(i, j));
            let outside = short_word(&family.prefix, claim.accepted.of(j, i));
            let suffix = short_word(&claim.suffix, claim.taken_at.of(i, j));
            let (Some(inside), Some(outside), Some(suffix)) = (inside, outside, suffix) else {
                continue;
            };
            if !self.contains(&inside, &suffix)? || self.contains(&outside, &suffix)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn separators(&mut self, prefix: &Pattern, suffixes: &[Pattern]) -> Checked<bool> {
        for [i, j] in (0..MEMBERS).array_combinations() {
            let (Some(x), Some(y)) = (short_word(prefix, i), short_word(prefix, j)) else {
                continue;
            };
            // The one suffix that works may be one that is not tried.
            let mut may_be_separated = false;
            for (suffix, index) in itertools::iproduct!(suffixes, [Index::Smaller, Index::Larger]) {
                may_be_separated |= match short_word(suffix, index.of(i, j)) {
                    Some(z) => self.contains(&x, &z)? != self.contains(&y, &z)?,
                    None => true,
                };
            }
            if !may_be_separated {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn pumping_lemma(&mut self, argument: &PumpingArgument) -> Checked<bool> {
        let claim = &argument.claim;
        let covered = (1..=LARGEST_P).filter(|&p| argument.covers(p));
        for p in covered.take(PUMPING_LENGTHS) {
            if short_word(&claim.word, p).is_none() || !claim.pumps_within(p, LONGEST) {
                break;
            }
            let flaw = claim.flaw_at(p, &mut *self.language, self.budget);
            if flaw.map_err(|_| Refusal::Unproved)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn gaps(&mut self, gaps: &GapsArgument) -> Checked<bool> {
        let pattern = gaps.slice.pattern();
        let last = gaps.from.saturating_add(SLICE_WORDS).min(LONGEST as u64);
        for n in gaps.from..last {
            let Some(word) = short_word(&pattern, n as usize) else {
                break;
            };
            let tested = gaps.tested.coefficient(0) * i128::from(n) + gaps.tested.constant();
            let is_expected = self.is_in(&gaps.set, tested)? == (gaps.lies == WordLies::Inside);
            if self.contains(&word, &[])? != is_expected {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The argument is about the language of the lengths, so it is tried on that.
    fn lengths(&self, gaps: &GapsArgument) -> Checked<bool> {
        let Predicate::SetBuilder(builder) = self.predicate else {
            return Err(Refusal::Unproved);
        };
        let lengths = lengths_of(builder).ok_or(Refusal::Unproved)?;
        let predicate = Predicate::SetBuilder(lengths.into());
        let mut replay = Replay {
            language: predicate.membership(),
            predicate: &predicate,
            budget: self.budget,
        };
        replay.gaps(gaps)
    }

    /// Whether `number` is in `set`. It is asked as whether ε is in `{ ε | number is in the set }`.
    fn is_in(&self, set: &Sparse, number: i128) -> Checked<bool> {
        let number = Num::from(i64::try_from(number).map_err(|_| Refusal::Unproved)?);
        let conditions: Vec<Condition> = match set {
            Sparse::Primes => vec![Test::Prime(number).into()],
            Sparse::Slow { test, .. } => {
                vec![test.map(|num| num.with_number(0, &number)).into()]
            }
            Sparse::Intervals { low, high, guards } => {
                let margins = [
                    number.clone().minus(low.clone()),
                    high.clone().minus(number),
                ];
                let is_between = margins.map(|margin| Test::NonNegative(margin).into());
                guards.iter().cloned().chain(is_between).collect()
            }
            Sparse::Image { function, guards } => {
                let is_value = Test::Zero(number.minus(function.clone()));
                guards.iter().cloned().chain([is_value.into()]).collect()
            }
        };
        let set = Set {
            pattern: Pattern::default(),
            conditions,
            written: Pattern::default(),
            variables: MOST_VARIABLES,
            words: 0,
        };
        let Predicate::SetBuilder(builder) = self.predicate else {
            return Err(Refusal::Unproved);
        };
        let question = SetBuilder {
            alphabet: builder.alphabet.clone(),
            letters: builder.letters.clone(),
            language: Expression::Set(Box::new(set)),
        };
        let answer = Matcher::new(&question).contains(&[], self.budget);
        answer.map_err(|_| Refusal::Unproved)
    }
}

fn short_word(pattern: &Pattern, index: usize) -> Option<Word> {
    pattern.at(index).filter(|word| word.len() <= LONGEST)
}

/// The shortest words; and the words that lead to some states and one step on, each also with the
/// shortest suffix that is then accepted.
fn words_for(dfa: &Dfa) -> Vec<Word> {
    let symbols = dfa.symbols();
    let mut tried = words(symbols, LONGEST).take(SHORT_WORDS).collect_vec();
    let (order, access) = dfa.breadth_first();
    let completions = Completions::of(dfa);
    for at in (0..order.len()).step_by(order.len().div_ceil(STATES)) {
        let reaching = access.word(at);
        if reaching.len() > LONGEST {
            break;
        }
        for symbol in 0..symbols.min(SYMBOLS) as Symbol {
            let word = [&reaching[..], &[symbol]].concat();
            tried.extend(completions.complete(&word));
            tried.push(word);
        }
        tried.push(reaching);
    }
    tried.retain(|word| word.len() <= LONGEST);
    tried
}

/// For each state, the first symbol of a shortest way to acceptance.
struct Completions<'a> {
    dfa: &'a Dfa,
    first_symbol: Vec<Option<Symbol>>,
}

impl<'a> Completions<'a> {
    fn of(dfa: &'a Dfa) -> Self {
        let incoming = dfa.reversed();
        let mut first_symbol = vec![None; dfa.len()];
        let mut queue: Vec<StateId> = dfa.accepting_states().collect();
        let mut at = 0;
        while let Some(&state) = queue.get(at) {
            for step in incoming.moves(state) {
                let source = step.target;
                if !dfa.is_accepting(source) && first_symbol[source as usize].is_none() {
                    first_symbol[source as usize] = Some(step.symbol);
                    queue.push(source);
                }
            }
            at += 1;
        }
        Self { dfa, first_symbol }
    }

    /// `word` and then a shortest suffix with which it is accepted, if it needs one and has one.
    fn complete(&self, word: &[Symbol]) -> Option<Word> {
        let mut completed = word.to_vec();
        let mut state = self.dfa.walk(self.dfa.start(), word);
        while let Some(&Some(symbol)) = self.first_symbol.get(state as usize) {
            completed.push(symbol);
            state = self.dfa.step(state, symbol);
        }
        (completed.len() > word.len()).then_some(completed)
    }
}
