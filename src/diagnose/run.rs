//! What an NFA does on the shortest word that it gets wrong: the step at which an accepting path
//! goes astray, or the place where every path dies.

use itertools::Itertools;

use super::astray::{self, Astray, Why};
use super::{Case, Cause, Diagnosis};
use crate::automata::{Automaton, Path, PathEnd, StateId, Symbol, Word};
use crate::base::Budget;
use crate::base::text::quoted;
use crate::compare::{Method, equivalence};
use crate::operand::Form;

const MOST_NAMED_STATES: usize = 4;

/// A sentence, and the states that it is about.
type Finding = (String, Vec<StateId>);

pub(super) fn diagnose(case: &Case<'_>) -> Option<Diagnosis> {
    let automaton = case.automaton;
    let is_drawn = case.operand.drawn().is_some();
    let is_nfa = is_drawn && automaton.nfa.as_dfa().is_none();
    if !is_nfa && case.operand.form != Form::Generalized {
        return None;
    }
    let budget = case.budget;
    let word = first_wrong_word(case, budget)?;
    let path = Path::find(&automaton.nfa, &word, budget).ok()??;
    let (sentence, blamed) = if !is_drawn {
        (without_states(case, &word, &path, budget)?, Vec::new())
    } else if path.end == PathEnd::Accepting {
        let astray = astray::find(&automaton.nfa, &path, &word, case.reference, budget);
        match astray.ok().flatten() {
            Some(astray) => goes_astray(automaton, &word, &path, &astray)?,
            None => accepts_at_the_end(automaton, &word, &path)?,
        }
    } else {
        dies(automaton, &word, budget)?
    };
    // The states inside a regex on a transition are not the student's.
    let own_states = path.states().filter(|_| is_drawn);
    let name = |state| automaton.names.get(state).into_owned();
    Some(Diagnosis {
        cause: Cause::Run {
            word: automaton.alphabet.spell(&word),
            states: own_states.map(name).collect(),
        },
        sentence,
        blamed,
    })
}

pub(super) fn first_wrong_word(case: &Case<'_>, budget: &Budget) -> Option<Word> {
    let method = Some(Method::OnTheFly);
    let compared = equivalence(&case.automaton.nfa, case.reference, method, budget).ok()?;
    Some(compared.witness?.word)
}

pub(super) fn shown(automaton: &Automaton, word: &[Symbol]) -> String {
    super::shown(&automaton.alphabet, word)
}

fn goes_astray(
    automaton: &Automaton,
    word: &[Symbol],
    path: &Path,
    astray: &Astray,
) -> Option<Finding> {
    let step = path.moves.get(astray.moves - 1)?;
    let source = path.states().nth(astray.moves - 1)?;
    let [from, to] = [source, step.target].map(|state| quoted(&automaton.names.get(state)));
    let (prefix, rest) = word.split_at(astray.read);
    let prefix = shown(automaton, prefix);
    let why = match &astray.why {
        Why::NoSuchPrefix => {
            format!("It has then read {prefix}, and no word of the language begins so.")
        }
        Why::NoWayBack if astray.read == 0 => {
            format!("Nothing that it can accept from {to} is in the language.")
        }
        Why::NoWayBack => format!(
            "It has then read {prefix}, and nothing that it can go on to accept from {to} is in \
             the language."
        ),
        Why::RightAfter(usual) => {
            let going_on = match rest {
                [] => format!("To accept in {to}"),
                _ => format!(
                    "To go on from {to} and accept with {}",
                    shown(automaton, rest)
                ),
            };
            let usual = match usual[..] {
                [] => "at the start".to_owned(),
                _ => format!("after {}", shown(automaton, usual)),
            };
            let here = match astray.read {
                0 => "at the start".to_owned(),
                _ => format!("after {prefix}"),
            };
            format!("{going_on} is right {usual}, but not {here}.")
        }
    };
    let sentence = format!(
        "A path that accepts {} goes astray at step {}, from {from} to {to} on {}. {why}",
        shown(automaton, word),
        astray.moves,
        quoted(automaton.label(step.symbol))
    );
    Some((
        sentence,
        [source, step.target].into_iter().dedup().collect(),
    ))
}

fn accepts_at_the_end(automaton: &Automaton, word: &[Symbol], path: &Path) -> Option<Finding> {
    let last = path.states().last()?;
    let name = quoted(&automaton.names.get(last));
    let word = shown(automaton, word);
    let remedy = if path.moves.is_empty() {
        "be the start".to_owned()
    } else {
        format!("be reached by {word}")
    };
    let sentence = format!(
        "A path for {word} ends in {name}, which accepts, but {word} is not in the language. \
         Either {name} should not accept, or it should not {remedy}."
    );
    Some((sentence, vec![last]))
}

/// Why no path accepts `word`.
fn dies(automaton: &Automaton, word: &[Symbol], budget: &Budget) -> Option<Finding> {
    let sets = automaton.run(word, budget).ok()?.sets;
    let is_live = automaton.nfa.reversed().reachable();
    let is_hopeless = |set: &Vec<StateId>| set.iter().all(|&state| !is_live[state as usize]);
    let whole = shown(automaton, word);
    let Some(death) = sets.iter().position(is_hopeless) else {
        let last = sets.last()?;
        let verdict = match last.len() {
            1 => "which does not accept",
            _ => "and none of these accepts",
        };
        let sentence = format!(
            "{whole} is in the language, but every path that reads all of it ends in {}, {verdict}.",
            one_of(automaton, last)
        );
        return Some((sentence, last.clone()));
    };
    let Some(read) = death.checked_sub(1) else {
        let sentence = format!(
            "{whole} is in the language, but no path leads from the start to an accepting state."
        );
        return Some((sentence, automaton.nfa.starts().to_vec()));
    };
    let when = match read {
        0 => "At the start".to_owned(),
        _ => format!("After {}", shown(automaton, &word[..read])),
    };
    let symbol = quoted(automaton.label(word[read]));
    let obstacle = match &sets[death][..] {
        [] => format!("there is no move on {symbol} from there"),
        traps => format!(
            "{symbol} leads only to {}, from where nothing is accepted",
            one_of(automaton, traps)
        ),
    };
    let sentence = format!(
        "{whole} is in the language, but every path for it dies. {when} it can only be in {}, and \
         {obstacle}.",
        one_of(automaton, &sets[read])
    );
    Some((sentence, sets[read].clone()))
}

/// "`p`, `q` or `r`".
fn one_of(automaton: &Automaton, states: &[StateId]) -> String {
    let name = |&state: &StateId| quoted(&automaton.names.get(state));
    let mut names = states
        .iter()
        .take(MOST_NAMED_STATES)
        .map(name)
        .collect_vec();
    if states.len() > MOST_NAMED_STATES {
        names.pop();
        names.push(format!("one of {} others", states.len() - names.len()));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// How far into `word` all is well, for an answer whose states mean nothing to its author.
pub(super) fn without_states(
    case: &Case<'_>,
    word: &[Symbol],
    path: &Path,
    budget: &Budget,
) -> Option<String> {
    let show = |word: &[Symbol]| shown(case.automaton, word);
    let whole = show(word);
    if path.end == PathEnd::Accepting {
        if word.is_empty() {
            return Some(format!(
                "It can get from start to end without reading a symbol, but {whole} is not in the language."
            ));
        }
        if let Some(prefix) = astray::hopeless_prefix(word, case.reference) {
            let prefix = show(prefix);
            return Some(format!(
                "It allows {whole}, but no word of the language begins with {prefix}."
            ));
        }
        return Some(format!(
            "It stops too early: it allows {whole}, which is not a whole word of the language."
        ));
    }
    let live = case.automaton.nfa.without_dead_ends();
    let furthest = Path::find(&live, word, budget).ok()??;
    let read = furthest.read_by(furthest.moves.len());
    Some(match word.get(..=read) {
        Some(prefix) => format!(
            "{whole} is in the language, but it allows no word that begins with {}.",
            show(prefix)
        ),
        None => format!("{whole} is in the language, but it does not let a word end there."),
    })
}
