//! The first word of a grammar, by Knuth's generalization of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::product::{Transducer, WritingMove, product};
use super::rule_set::{RuleSet, START};
use crate::automata::{Dfa, StateId, Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Exceeded, Limited};
use crate::notation::grammar::{Element, Grammar, Rule};

/// The shortlex-first word that the grammar derives and `dfa`, over its alphabet, rejects. One that
/// is too long to spell is an error.
pub(in crate::proof) fn shortest_outside(
    grammar: &Grammar,
    dfa: &Dfa,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let rules = RuleSet::of(grammar, budget)?;
    first_word(outside(&rules, dfa, budget)?, budget)
}

/// Useful rules for the words that `dfa` rejects.
pub(super) fn outside(rules: &RuleSet, dfa: &Dfa, budget: &Budget) -> Limited<RuleSet> {
    product(rules, &Rejected(dfa), budget)
}

/// Copies the words that a DFA rejects. Its dead state is a state like any other.
struct Rejected<'a>(&'a Dfa);

impl Transducer for Rejected<'_> {
    fn first_state(&self) -> StateId {
        self.0.start()
    }

    fn moves_from(&self, state: StateId, read: Symbol) -> Vec<WritingMove> {
        vec![WritingMove {
            written: Some(read),
            target: self.0.step(state, read),
        }]
    }

    fn may_end_in(&self, state: StateId) -> bool {
        !self.0.accepts_at(state)
    }
}

/// The shortlex-first word that the rules derive.
pub(super) fn first_word(mut rules: RuleSet, budget: &Budget) -> Limited<Option<Word>> {
    let lengths = least(&rules, |rule, known| Ok(length_of(rule, known)), budget)?;
    match lengths[START] {
        None => return Ok(None),
        Some(length) if length > WORD_LENGTH => return Err(Exceeded::Memory),
        Some(_) => {}
    }
    // Each part of a shortest word is a shortest word of its variable. The other rules go before
    // anything is spelled, so that no word is longer than the one sought.
    rules.rules.retain(|rule| {
        let is_productive = rule.variables().all(|variable| lengths[variable].is_some());
        is_productive && lengths[rule.head] == Some(length_of(rule, &lengths))
    });
    let rules = rules.trimmed(budget)?;
    let mut letters = 0;
    let spell = |rule: &Rule, known: &[Option<(usize, Word)>]| {
        let word = word_of(rule, known);
        letters += word.len();
        budget.spend(word.len())?;
        budget.hold(0, letters)?;
        Ok((word.len(), word))
    };
    let mut words = least(&rules, spell, budget)?;
    Ok(words[START].take().map(|(_, word)| word))
}

fn length_of(rule: &Rule, lengths: &[Option<usize>]) -> usize {
    let parts = rule.body.iter().map(|element| match *element {
        Element::Terminal(_) => 1,
        Element::Variable(variable) => lengths[variable].unwrap_or(usize::MAX),
    });
    parts.fold(0, usize::saturating_add)
}

fn word_of(rule: &Rule, words: &[Option<(usize, Word)>]) -> Word {
    let mut word = Word::new();
    for element in &rule.body {
        match *element {
            Element::Terminal(symbol) => word.push(symbol),
            Element::Variable(variable) => {
                if let Some((_, part)) = &words[variable] {
                    word.extend(part);
                }
            }
        }
    }
    word
}

/// The least value that each variable derives. `value_of` is asked about a rule when the values of
/// its variables are known. It must grow with each of them, and be less than none of them.
fn least<V: Ord + Clone>(
    rules: &RuleSet,
    mut value_of: impl FnMut(&Rule, &[Option<V>]) -> Limited<V>,
    budget: &Budget,
) -> Limited<Vec<Option<V>>> {
    rules.charge(budget)?;
    let uses = rules.uses();
    let mut missing = rules.variables_per_rule();
    let mut values = vec![None; rules.variables];
    let mut offers = BinaryHeap::new();
    for rule in &rules.rules {
        if rule.variables().next().is_none() {
            offers.push(Reverse((value_of(rule, &values)?, rule.head)));
        }
    }
    while let Some(Reverse((value, variable))) = offers.pop() {
        if values[variable].is_some() {
            continue;
        }
        values[variable] = Some(value);
        for &user in &uses[variable] {
            let rule = &rules.rules[user];
            missing[user] -= 1;
            if missing[user] == 0 && values[rule.head].is_none() {
                offers.push(Reverse((value_of(rule, &values)?, rule.head)));
            }
        }
    }
    Ok(values)
}
