//! A regular subset and a regular superset of a grammar's language.
//!
//! From below, each variable's language grows in *rounds*. A round solves the rules as if they were
//! right-linear, then as if they were left-linear, with the languages so far for the variables
//! elsewhere in a body. From above, the grammar's pushdown automaton loses its stack.

use std::collections::HashSet;

use crate::automata::{EPSILON, Nfa, NfaBuilder, StateId};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::grammar::{Element, Grammar, Rule};
use crate::proof::{BoundsBy, DerivedSets, Squeeze};

const MOST_ROUNDS: usize = 4;

/// The end of a body at which a variable is solved for.
#[derive(Clone, Copy)]
enum Recursion {
    Right,
    Left,
}

/// Where a path of an automaton begins and ends.
struct PathEnds {
    from: StateId,
    to: StateId,
}

impl Recursion {
    /// The variable at this end of `body` and the rest of the body, if a variable is there.
    fn split(self, body: &[Element]) -> Option<(usize, &[Element])> {
        match (self, body) {
            (Self::Right, [rest @ .., Element::Variable(variable)])
            | (Self::Left, [Element::Variable(variable), rest @ ..]) => Some((*variable, rest)),
            _ => None,
        }
    }

    /// The path of A → w B leads from A to B, and that of A → B w from B to A.
    fn path(self, head: StateId, other: StateId) -> PathEnds {
        match self {
            Self::Right => PathEnds {
                from: head,
                to: other,
            },
            Self::Left => PathEnds {
                from: other,
                to: head,
            },
        }
    }
}

/// The bounds after at most `rounds` rounds.
pub(in crate::proof) fn squeeze(
    grammar: &Grammar,
    rounds: usize,
    budget: &Budget,
) -> Limited<Squeeze> {
    let symbols = grammar.alphabet.len();
    let mut rules = grammar.rules.clone();
    let is_by_length = ignores_letters(grammar);
    if is_by_length {
        make_right_recursive(&mut rules);
    }
    let mut languages = vec![Minimal::nothing(symbols); grammar.variables.len()];
    for _ in 0..rounds.min(MOST_ROUNDS) {
        for recursion in [Recursion::Right, Recursion::Left] {
            let grown = solve_linear(&rules, symbols, &languages, recursion, budget)?;
            // Languages that are closed under the rules hold all that any derivation gives.
            if grown == languages {
                let lower = languages[0].clone();
                let derived = DerivedSets {
                    sets: grammar.variables.iter().cloned().zip(languages).collect(),
                    is_by_length,
                };
                return Ok(Squeeze {
                    upper: Nfa::clone(&lower),
                    lower,
                    by: BoundsBy::ClosedRules(derived),
                });
            }
            languages = grown;
        }
    }
    Ok(Squeeze {
        lower: languages.swap_remove(0),
        upper: without_stack(grammar),
        by: BoundsBy::NoStack { is_by_length },
    })
}

/// Whether each rule is there with any other of the grammar's letters in each place too, as always
/// if it has one letter. Then a variable derives all such words of a length or none.
fn ignores_letters(grammar: &Grammar) -> bool {
    let rules: HashSet<(usize, &[Element])> = grammar
        .rules
        .iter()
        .map(|rule| (rule.head, &rule.body[..]))
        .collect();
    let mut letters = Vec::new();
    for element in grammar.rules.iter().flat_map(|rule| &rule.body) {
        if let Element::Terminal(letter) = element {
            letters.push(*letter);
        }
    }
    letters.sort_unstable();
    letters.dedup();
    for &(head, body) in &rules {
        for (at, &element) in body.iter().enumerate() {
            let Element::Terminal(own) = element else {
                continue;
            };
            for &letter in letters.iter().filter(|&&letter| letter != own) {
                let mut changed = body.to_vec();
                changed[at] = Element::Terminal(letter);
                if !rules.contains(&(head, &changed[..])) {
                    return false;
                }
            }
        }
    }
    true
}

/// Puts the letters of each body first, and its own head last. That keeps the language where only
/// lengths matter, for then the order does not.
fn make_right_recursive(rules: &mut [Rule]) {
    for Rule { head, body } in rules {
        body.sort_by_key(|element| match element {
            Element::Terminal(_) => 0,
            Element::Variable(variable) if variable != head => 1,
            Element::Variable(_) => 2,
        });
    }
}

/// The next language of each variable, which includes its one in `languages`.
///
/// The automaton has a state for each variable, and an *outer* one that stands in for the variable
/// where a body has none at its end.
fn solve_linear(
    rules: &[Rule],
    symbols: usize,
    languages: &[Minimal],
    recursion: Recursion,
    budget: &Budget,
) -> Limited<Vec<Minimal>> {
    let outer = languages.len() as StateId;
    let mut builder = NfaBuilder::with_states(languages.len() + 1);
    for rule in rules {
        let (other, spelled) = match recursion.split(&rule.body) {
            Some((variable, rest)) => (variable as StateId, rest),
            None => (outer, &rule.body[..]),
        };
        let ends = recursion.path(rule.head as StateId, other);
        add_path(&mut builder, ends, spelled, languages, budget)?;
    }
    for variable in 0..languages.len() {
        let ends = recursion.path(variable as StateId, outer);
        let so_far = [Element::Variable(variable)];
        add_path(&mut builder, ends, &so_far, languages, budget)?;
    }

    let nfa = builder.build(symbols);
    let mut grown = Vec::new();
    for variable in 0..outer {
        budget.spend(nfa.len())?;
        let PathEnds { from, to } = recursion.path(variable, outer);
        let paths = nfa.starting_at(vec![from]).accepting_only(to);
        grown.push(canonical(&paths, budget)?);
    }
    Ok(grown)
}

/// Adds a path that spells `elements`, with its language so far for each variable.
fn add_path(
    builder: &mut NfaBuilder,
    ends: PathEnds,
    elements: &[Element],
    languages: &[Minimal],
    budget: &Budget,
) -> Limited<()> {
    let mut at = ends.from;
    for element in elements {
        let next = builder.add_state();
        match *element {
            Element::Terminal(symbol) => builder.add_move(at, symbol, next),
            Element::Variable(variable) => builder.splice(at, &languages[variable], next),
        }
        budget.hold(builder.len(), builder.cells())?;
        at = next;
    }
    builder.add_move(at, EPSILON, ends.to);
    Ok(())
}

/// The rules as an automaton in which a finished variable may return to any of its uses.
fn without_stack(grammar: &Grammar) -> Nfa {
    let entry = |variable: usize| 2 * variable as StateId;
    let exit = |variable: usize| 2 * variable as StateId + 1;
    let mut builder = NfaBuilder::with_states(2 * grammar.variables.len());
    for rule in &grammar.rules {
        let mut at = entry(rule.head);
        for element in &rule.body {
            let next = builder.add_state();
            match *element {
                Element::Terminal(symbol) => builder.add_move(at, symbol, next),
                Element::Variable(variable) => {
                    builder.add_move(at, EPSILON, entry(variable));
                    builder.add_move(exit(variable), EPSILON, next);
                }
            }
            at = next;
        }
        builder.add_move(at, EPSILON, exit(rule.head));
    }
    builder.start(entry(0));
    builder.accept(exit(0));
    builder.build(grammar.alphabet.len())
}
