//! A model answer to `ask: language`. The reference is written in each form that there is for it,
//! and the first that the problem itself judges correct is taken.

use itertools::Itertools;
use serde_json::Value;

use super::{Kind, Work};
use crate::automata::{Alphabet, Automaton, Nfa};
use crate::base::{Budget, Result};
use crate::formats::yaml_text;
use crate::grade::assignment::Require;
use crate::grade::{Answer, Problem, Status};
use crate::minimize::{Minimal, canonical};
use crate::notation::Predicate;
use crate::notation::grammar::{Element, Grammar, Rule};
use crate::notation::regex::to_regex;
use crate::questions::Settled;

/// Symbols and operators in a regex.
const LONGEST_REGEX: usize = 100_000;

#[derive(Clone, Copy)]
enum Draft {
    MinimalDfa,
    CompleteDfa,
    /// The reference's own automaton, which may have fewer states than any DFA.
    Reference,
    /// The minimal DFA of the reversed language, reversed. The same holds of it.
    Backwards,
    Regex,
    Grammar,
}

pub(super) fn find(kind: &dyn Kind, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
    use Draft::{Backwards, CompleteDfa, Grammar, MinimalDfa, Reference, Regex};
    let drafts: &[Draft] = match problem.require {
        Require::Any => &[MinimalDfa, Regex, Reference, Backwards, Grammar],
        Require::Nfa => &[MinimalDfa, Reference, Backwards],
        Require::Dfa | Require::MinimalDfa => &[CompleteDfa, MinimalDfa],
        Require::CompleteDfa => &[CompleteDfa],
        Require::Regex => &[Regex],
        Require::RegularGrammar | Require::Grammar => &[Grammar],
        Require::FoolingSet => &[],
    };
    let mut texts = drafts
        .iter()
        .filter_map(|draft| draft.text(problem, budget));
    Ok(texts.find(|text| is_correct(text, kind, problem)))
}

fn is_correct(text: &str, kind: &dyn Kind, problem: &Problem) -> bool {
    let work = Work {
        name: "solution.yaml",
        bytes: text.into(),
        problem,
        gives_hints: false,
    };
    let status = kind.judge(work, &mut Answer::unjudged(problem, &[]));
    matches!(status, Ok(Status::Correct))
}

impl Draft {
    /// `None` if the reference has no such form, or it is out of reach.
    fn text(self, problem: &Problem, budget: &Budget) -> Option<String> {
        let reference = match (&problem.reference, self) {
            (Settled::Regular(automaton), _) => &automaton.nfa,
            (Settled::Open(open), Self::Grammar) => match &open.predicate {
                Predicate::Grammar(grammar) => return Some(grammar_text(grammar)),
                Predicate::SetBuilder(_) => return None,
            },
            (Settled::Open(_), _) => return None,
        };
        let alphabet = problem.alphabet();
        let minimal = problem.minimal.as_ref()?;
        let nfa = match self {
            Self::MinimalDfa => Nfa::clone(minimal),
            Self::CompleteDfa => Nfa::clone(&*minimal.complete(budget).ok()?),
            Self::Reference => reference.clone(),
            Self::Backwards => {
                let half = budget.share(budget.steps_left() / 2);
                canonical(&reference.reversed(), &half).ok()?.reversed()
            }
            Self::Regex => {
                let regex = Value::from(to_regex(reference, alphabet, LONGEST_REGEX, budget)?);
                return Some(format!("{}regex: {regex}", alphabet_line(alphabet)));
            }
            Self::Grammar => return Some(grammar_text(&right_linear(minimal, alphabet))),
        };
        let text = yaml_text(&Automaton::unnamed(alphabet.clone(), nfa));
        Some(text.trim_end().to_owned())
    }
}

/// A name of several characters is one symbol only where the alphabet is stated.
fn alphabet_line(alphabet: &Alphabet) -> String {
    if !alphabet.is_spaced() {
        return String::new();
    }
    format!("alphabet: {}\n", Value::from_iter(alphabet.iter()))
}

/// One variable for each state.
fn right_linear(dfa: &Minimal, alphabet: &Alphabet) -> Grammar {
    let mut rules = Vec::new();
    for state in dfa.states() {
        let head = state as usize;
        for step in dfa.moves(state) {
            let next = Element::Variable(step.target as usize);
            let body = vec![Element::Terminal(step.symbol), next];
            rules.push(Rule { head, body });
        }
        if dfa.is_accepting(state) {
            let body = Vec::new();
            rules.push(Rule { head, body });
        }
    }
    Grammar {
        alphabet: alphabet.clone(),
        variables: dfa.states().map(|state| format!("Q{state}")).collect(),
        rules,
    }
}

fn grammar_text(grammar: &Grammar) -> String {
    let element_text = |element: &Element| match *element {
        Element::Variable(variable) => grammar.variables[variable].clone(),
        Element::Terminal(symbol) => terminal_text(grammar.alphabet.name(symbol)),
    };
    let mut bodies = vec![Vec::new(); grammar.variables.len()];
    for rule in &grammar.rules {
        bodies[rule.head].push(match &rule.body[..] {
            [] => "ε".to_owned(),
            body => body.iter().map(element_text).join(" "),
        });
    }
    let mut text = alphabet_line(&grammar.alphabet) + "grammar: |";
    for (variable, mut bodies) in grammar.variables.iter().zip(bodies) {
        // A variable without a rule would be read as a symbol.
        if bodies.is_empty() {
            bodies.push(variable.clone());
        }
        text += &format!("\n  {variable} -> {}", bodies.join(" | "));
    }
    text
}

fn terminal_text(name: &str) -> String {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
    // A lone `e` may be taken for the empty word.
    if name.chars().all(is_plain) && name != "e" {
        name.to_owned()
    } else if name.contains('\'') {
        format!("\"{name}\"")
    } else {
        format!("'{name}'")
    }
}
