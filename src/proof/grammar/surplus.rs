//! Showing that a grammar derives no word x uⁱ z vʲ y with i > j, or none with j > i.
//!
//! A word's *surplus* is how many more times it repeats the one block than the other. An automaton
//! for x u* z v* y with weights +1 and −1 on its two loops gives a path its surplus as its weight.
//! The greatest weight of a derived word is a least fixed point over triples of a state, a variable
//! and a state, as in the product of a grammar and an automaton by Bar-Hillel, Perles and Shamir.

use super::shape::TwoBlocks;
use crate::automata::{EPSILON, Symbol};
use crate::base::{Budget, Limited};
use crate::notation::grammar::{Element, Grammar};

/// A weight that reaches this counts as unbounded.
const MOST_SURPLUS: i32 = 40;
/// The weight where there is no path. It is less than any other.
const NO_PATH: i32 = i32::MIN;

// The states between the parts of x u* z v* y. Those within a part come after them.
const START: usize = 0;
const FIRST_LOOP: usize = 1;
const SECOND_LOOP: usize = 2;
const END: usize = 3;

/// The block whose repetitions count towards the surplus.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ahead {
    First,
    Second,
}

struct WeightedMove {
    from: usize,
    symbol: Symbol,
    to: usize,
    weight: i32,
}

/// The automaton for x u* z v* y.
struct SurplusAutomaton {
    states: usize,
    /// In the order of the parts, so that one pass follows every chain of ε-moves.
    moves: Vec<WeightedMove>,
}

/// At `[p][q]`, the most weight on a path from p to q that spells a word of one variable.
type PathWeights = Vec<Vec<i32>>;

/// Whether some derived word of the shape may have a positive surplus. A no is certain.
pub(super) fn may_have_surplus(
    grammar: &Grammar,
    shape: &TwoBlocks,
    ahead: Ahead,
    budget: &Budget,
) -> Limited<bool> {
    let automaton = SurplusAutomaton::new(shape, ahead);
    let states = automaton.states;
    budget.hold_product([grammar.variables.len(), states, states])?;
    let mut best = vec![vec![vec![NO_PATH; states]; states]; grammar.variables.len()];
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for rule in &grammar.rules {
            for start in 0..states {
                budget.spend_product([1 + rule.body.len(), states, states])?;
                let reached = automaton.read(start, &rule.body, &best);
                for (known, weight) in best[rule.head][start].iter_mut().zip(reached) {
                    if weight > *known {
                        *known = weight;
                        has_grown = true;
                    }
                }
            }
        }
    }
    Ok(best[0][START][END] > 0)
}

impl SurplusAutomaton {
    fn new(shape: &TwoBlocks, ahead: Ahead) -> Self {
        let gain = match ahead {
            Ahead::First => 1,
            Ahead::Second => -1,
        };
        let mut automaton = Self {
            states: END + 1,
            moves: Vec::new(),
        };
        automaton.add_path(START, &shape.x, FIRST_LOOP, 0);
        automaton.add_path(FIRST_LOOP, &shape.u, FIRST_LOOP, gain);
        automaton.add_path(FIRST_LOOP, &shape.z, SECOND_LOOP, 0);
        automaton.add_path(SECOND_LOOP, &shape.v, SECOND_LOOP, -gain);
        automaton.add_path(SECOND_LOOP, &shape.y, END, 0);
        automaton
    }

    /// Adds a path that spells `word`, with all of `weight` on its first move.
    fn add_path(&mut self, start: usize, word: &[Symbol], end: usize, weight: i32) {
        let labels = if word.is_empty() { &[EPSILON] } else { word };
        let mut from = start;
        for (at, &symbol) in labels.iter().enumerate() {
            let is_last = at + 1 == labels.len();
            let to = if is_last { end } else { self.add_state() };
            self.moves.push(WeightedMove {
                from,
                symbol,
                to,
                weight: if at == 0 { weight } else { 0 },
            });
            from = to;
        }
    }

    fn add_state(&mut self) -> usize {
        let state = self.states;
        self.states += 1;
        state
    }

    /// For each state, the most weight on a path to it from `start` that spells a word of `body`,
    /// going by `best` for the words of each variable.
    fn read(&self, start: usize, body: &[Element], best: &[PathWeights]) -> Vec<i32> {
        let mut reached = vec![NO_PATH; self.states];
        reached[start] = 0;
        self.follow_epsilons(&mut reached);
        for element in body {
            reached = match *element {
                Element::Terminal(symbol) => self.after_letter(&reached, symbol),
                Element::Variable(variable) => after_variable(&reached, &best[variable]),
            };
            self.follow_epsilons(&mut reached);
        }
        reached
    }

    fn after_letter(&self, reached: &[i32], symbol: Symbol) -> Vec<i32> {
        let mut next = vec![NO_PATH; self.states];
        for step in &self.moves {
            if step.symbol == symbol {
                next[step.to] = next[step.to].max(add(reached[step.from], step.weight));
            }
        }
        next
    }

    fn follow_epsilons(&self, reached: &mut [i32]) {
        for step in &self.moves {
            if step.symbol == EPSILON {
                reached[step.to] = reached[step.to].max(reached[step.from]);
            }
        }
    }
}

fn after_variable(reached: &[i32], paths: &PathWeights) -> Vec<i32> {
    let mut next = vec![NO_PATH; reached.len()];
    for (&so_far, onward) in reached.iter().zip(paths) {
        for (most, &weight) in next.iter_mut().zip(onward) {
            *most = add(so_far, weight).max(*most);
        }
    }
    next
}

/// The weight of one path and then another. Rounding up at both ends of the range keeps the weights
/// finite in number, so that the fixed point is reached, and keeps them upper bounds.
fn add(a: i32, b: i32) -> i32 {
    if a == NO_PATH || b == NO_PATH {
        NO_PATH
    } else if a == MOST_SURPLUS || b == MOST_SURPLUS {
        MOST_SURPLUS
    } else {
        (a + b).clamp(-MOST_SURPLUS, MOST_SURPLUS)
    }
}
