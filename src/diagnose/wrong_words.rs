//! The words that an answer gets wrong: all of them if they are few, and otherwise the first.

use super::{Case, Cause, Diagnosis, listed, shown};
use crate::automata::{Alphabet, Dfa, Symbol, Word, WordTree, determinize, shortlex, words};
use crate::base::{Budget, Limited};
use crate::notation::Membership;
use crate::operand::Operand;
use crate::questions::accepts_each;

/// More wrong words than this are not listed in full.
const MOST_LISTED: usize = 6;
/// How many examples are given of each way to be wrong.
const EXAMPLES: usize = 4;
/// Without DFAs, so many of the first words are tried.
const TRIED_WORDS: usize = 128;

#[derive(Default)]
struct WrongWords {
    accepted: Vec<Word>,
    rejected: Vec<Word>,
}

impl WrongWords {
    /// At most `most` of each kind.
    fn first(case: &Case<'_>, most: usize) -> Limited<Self> {
        let own = determinize(&case.automaton.nfa, case.budget)?;
        let first_of = |is_wanted: fn(bool, bool) -> bool| {
            let product = own.product(case.reference, is_wanted, case.budget)?;
            first_words(&product, most, case.budget)
        };
        Ok(Self {
            accepted: first_of(|own, right| own && !right)?,
            rejected: first_of(|own, right| !own && right)?,
        })
    }

    fn len(&self) -> usize {
        self.accepted.len() + self.rejected.len()
    }

    /// "wrongly accepts a and b, and wrongly rejects c".
    fn in_words(&self, alphabet: &Alphabet) -> String {
        let mut clauses = Vec::new();
        for (verb, words) in [("accepts", &self.accepted), ("rejects", &self.rejected)] {
            let words: Vec<String> = words.iter().map(|word| shown(alphabet, word)).collect();
            if !words.is_empty() {
                clauses.push(format!("wrongly {verb} {}", listed(&words)));
            }
        }
        clauses.join(", and ")
    }

    fn as_examples(&self, alphabet: &Alphabet, sentence: String) -> Diagnosis {
        let spell = |words: &[Word]| words.iter().map(|word| alphabet.spell(word)).collect();
        Diagnosis {
            cause: Cause::Examples {
                accepted: spell(&self.accepted),
                rejected: spell(&self.rejected),
            },
            sentence,
            blamed: Vec::new(),
        }
    }
}

/// The first `most` words of `dfa` in shortlex order, or all if it has fewer.
fn first_words(dfa: &Dfa, most: usize, budget: &Budget) -> Limited<Vec<Word>> {
    let mut found = Vec::new();
    let mut queue = vec![dfa.start()];
    let mut tree = WordTree::new();
    // A word is no prefix of any that is wanted, if `most` earlier ones lead to its state.
    let mut visits = vec![0; dfa.len()];
    let mut at = 0;
    while let Some(&state) = queue.get(at)
        && found.len() < most
    {
        if dfa.is_accepting(state) {
            found.push(tree.word(at));
        }
        budget.spend(4 * (1 + dfa.moves(state).len()))?;
        for step in dfa.moves(state) {
            if visits[step.target as usize] < most {
                visits[step.target as usize] += 1;
                queue.push(step.target);
                tree.push(at, step.symbol);
            }
        }
        at += 1;
    }
    Ok(found)
}

/// All the wrong words, if they are few.
pub(super) fn only(case: &Case<'_>) -> Option<Diagnosis> {
    let alphabet = &case.automaton.alphabet;
    let wrong = WrongWords::first(case, MOST_LISTED + 1).ok()?;
    // A class of characters stands for many words.
    if wrong.len() > MOST_LISTED || alphabet.classes().is_some() {
        return None;
    }
    let mut all = [&wrong.accepted[..], &wrong.rejected].concat();
    all.sort_by(|x, y| shortlex(x, y));
    let sentence = match &all[..] {
        [] => return None,
        [word] => format!(
            "The only word that it gets wrong is {}. Treat that word as a case of its own, and \
             keep the rest.",
            shown(alphabet, word)
        ),
        _ => format!(
            "It gets only {} words wrong: it {}. Treat those as cases of their own, and keep the \
             rest.",
            all.len(),
            wrong.in_words(alphabet)
        ),
    };
    let words = all.iter().map(|word| alphabet.spell(word)).collect();
    Some(Diagnosis {
        cause: Cause::Only { words },
        sentence,
        blamed: Vec::new(),
    })
}

/// The first wrong words, and whether the answer errs on one side only.
pub(super) fn examples(case: &Case<'_>) -> Option<Diagnosis> {
    let alphabet = &case.automaton.alphabet;
    let wrong = WrongWords::first(case, EXAMPLES).ok()?;
    let (extent, sought) = match (wrong.accepted.is_empty(), wrong.rejected.is_empty()) {
        (true, true) => return None,
        (false, true) => (
            "It accepts every word of the language, but others too",
            "the condition that these break",
        ),
        (true, false) => (
            "Every word that it accepts is in the language, but it misses some",
            "the case that these belong to",
        ),
        (false, false) => (
            "It allows too much in one way and too little in another",
            "what the words of each kind have in common",
        ),
    };
    let examples = wrong.in_words(alphabet);
    let sentence = format!("{extent}: it {examples}. Look for {sought}.");
    Some(wrong.as_examples(alphabet, sentence))
}

/// The `witness`, and other wrong words among the very first.
pub(super) fn by_trial(
    operand: &Operand,
    witness: &[Symbol],
    language: &mut dyn Membership,
    budget: &Budget,
) -> Option<Diagnosis> {
    let alphabet = &operand.alphabet;
    let first = words(alphabet.len(), TRIED_WORDS).take(TRIED_WORDS);
    let mut tried = vec![witness.to_vec()];
    tried.extend(first.filter(|word| word != witness));
    let verdicts = accepts_each(operand, &tried, budget).ok()?;

    let mut wrong = WrongWords::default();
    for (at, (word, is_accepted)) in tried.into_iter().zip(verdicts).enumerate() {
        let kind = if is_accepted {
            &mut wrong.accepted
        } else {
            &mut wrong.rejected
        };
        let is_witness = at == 0;
        let mut is_wrong = || {
            let verdict = language.contains(&word, budget);
            verdict.is_ok_and(|is_member| is_member != is_accepted)
        };
        if kind.len() < EXAMPLES && (is_witness || is_wrong()) {
            kind.push(word);
        }
    }
    let advice = if wrong.len() == 1 {
        "Follow that word through your answer, and see where it parts from the problem"
    } else {
        "Look for what such words have in common"
    };
    let sentence = format!("It {}. {advice}.", wrong.in_words(alphabet));
    Some(wrong.as_examples(alphabet, sentence))
}
