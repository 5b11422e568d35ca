//! The first word of a grammar whose counts of letters pass a test.
//!
//! Of the words that a part of a rule derives with the same counts, only the first can matter:
//! putting it in place of another keeps the counts of the whole, and makes the whole no later. And
//! no word comes before its parts. So words can be settled in shortlex order, as in Knuth's
//! generalization of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::grammar::{Element, Grammar, Rule};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Deriver {
    Variable(usize),
    /// The first `read` elements of a rule's body.
    Body {
        rule: usize,
        read: usize,
    },
}

/// Ordered by its word, in shortlex order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Derived {
    length: usize,
    word: Rc<[Symbol]>,
    counts: Vec<u32>,
    by: Deriver,
}

/// The words of a grammar in shortlex order, but of those with the same counts only the first.
pub(super) struct FirstsByCounts<'a> {
    grammar: &'a Grammar,
    queue: BinaryHeap<Reverse<Derived>>,
    firsts: HashMap<(Deriver, Vec<u32>), Rc<[Symbol]>>,
    /// For each variable, its settled words.
    settled: Vec<Vec<Derived>>,
    /// For each variable, the settled words of the bodies that go on with it.
    waiting: Vec<Vec<Derived>>,
    cells: usize,
    /// All shorter words have been given.
    pub reached: usize,
}

impl<'a> FirstsByCounts<'a> {
    pub fn new(grammar: &'a Grammar, budget: &Budget) -> Limited<Self> {
        let mut this = Self {
            grammar,
            queue: BinaryHeap::new(),
            firsts: HashMap::new(),
            settled: vec![Vec::new(); grammar.variables.len()],
            waiting: vec![Vec::new(); grammar.variables.len()],
            cells: 0,
            reached: 0,
        };
        for rule in 0..grammar.rules.len() {
            let counts = vec![0; grammar.alphabet.len()];
            this.offer(Deriver::Body { rule, read: 0 }, [&[], &[]], counts, budget)?;
        }
        Ok(this)
    }

    /// It must not be asked again after an error.
    pub fn next(&mut self, budget: &Budget) -> Limited<Option<Word>> {
        while let Some(Reverse(derived)) = self.queue.pop() {
            let first = &self.firsts[&(derived.by, derived.counts.clone())];
            if !Rc::ptr_eq(first, &derived.word) {
                continue;
            }
            self.reached = derived.length;
            self.settle(&derived, budget)?;
            if derived.by == Deriver::Variable(0) {
                return Ok(Some(derived.word.to_vec()));
            }
        }
        Ok(None)
    }

    fn settle(&mut self, derived: &Derived, budget: &Budget) -> Limited<()> {
        let (rule, read) = match derived.by {
            Deriver::Body { rule, read } => (rule, read),
            Deriver::Variable(variable) => {
                self.settled[variable].push(derived.clone());
                for before in self.waiting[variable].clone() {
                    self.join(&before, derived, budget)?;
                }
                return Ok(());
            }
        };
        let Rule { head, body } = &self.grammar.rules[rule];
        let mut counts = derived.counts.clone();
        match body.get(read) {
            None => self.offer(
                Deriver::Variable(*head),
                [&derived.word, &[]],
                counts,
                budget,
            ),
            Some(&Element::Terminal(symbol)) => {
                counts[symbol as usize] += 1;
                let read = read + 1;
                let parts = [&derived.word[..], &[symbol]];
                self.offer(Deriver::Body { rule, read }, parts, counts, budget)
            }
            Some(&Element::Variable(variable)) => {
                self.waiting[variable].push(derived.clone());
                for after in self.settled[variable].clone() {
                    self.join(derived, &after, budget)?;
                }
                Ok(())
            }
        }
    }

    /// Extends a word of a body by one of the variable that comes next.
    fn join(&mut self, before: &Derived, after: &Derived, budget: &Budget) -> Limited<()> {
        let Deriver::Body { rule, read } = before.by else {
            return Ok(());
        };
        let read = read + 1;
        let pairs = before.counts.iter().zip(&after.counts);
        let counts = pairs.map(|(x, y)| x + y).collect();
        let parts = [&before.word[..], &after.word];
        self.offer(Deriver::Body { rule, read }, parts, counts, budget)
    }

    fn offer(
        &mut self,
        by: Deriver,
        parts: [&[Symbol]; 2],
        counts: Vec<u32>,
        budget: &Budget,
    ) -> Limited<()> {
        let length = parts[0].len() + parts[1].len();
        budget.spend(60 + counts.len() + length / 8)?;
        let word = parts.concat();
        let key = (by, counts.clone());
        if self.firsts.get(&key).is_some_and(|first| **first <= *word) {
            return Ok(());
        }
        self.cells += 50 + 3 * counts.len() + length;
        budget.hold(0, self.cells)?;
        budget.spend(100 + length / 2)?;
        let word: Rc<[Symbol]> = word.into();
        self.firsts.insert(key, word.clone());
        self.queue.push(Reverse(Derived {
            length,
            word,
            counts,
            by,
        }));
        Ok(())
    }
}

/// The right-linear grammar whose variables are the states. The start of a minimal DFA is state 0.
pub(super) fn as_grammar(dfa: &Minimal, alphabet: &Alphabet) -> Grammar {
    let mut rules = Vec::new();
    for state in dfa.states() {
        let head = state as usize;
        if dfa.is_accepting(state) {
            let body = Vec::new();
            rules.push(Rule { head, body });
        }
        for step in dfa.moves(state) {
            let target = Element::Variable(step.target as usize);
            let body = vec![Element::Terminal(step.symbol), target];
            rules.push(Rule { head, body });
        }
    }
    Grammar {
        alphabet: alphabet.clone(),
        variables: dfa.states().map(|state| format!("Q{state}")).collect(),
        rules,
    }
}
