//! A student's automaton as rows, each for the state of the construction that its name stands for.

use std::collections::{BTreeMap, VecDeque};

use hashbrown::HashMap;

use super::{Construction, State, Wording, symbols};
use crate::automata::{Alphabet, Automaton, EPSILON, Nfa, StateId, Symbol};
use crate::base::text::quoted;
use crate::base::{Budget, Limited, Result};
use crate::formats::Constructed;
use crate::grade::states::plain;
use crate::operand::Form;

pub(super) struct Row {
    /// As the student wrote it.
    pub name: String,
    pub state: State,
    pub is_accepting: bool,
    /// The row that each symbol leads to.
    pub targets: BTreeMap<Symbol, usize>,
}

/// No two rows are for the same state.
pub(super) struct Table {
    pub rows: Vec<Row>,
    pub start: usize,
}

pub(super) enum Reading {
    Table(Table),
    /// With the reason, as sentences.
    WrongForm(String),
}

/// One of the student's states, and all that it may stand for.
struct Named {
    name: String,
    readings: Vec<State>,
}

impl Table {
    pub fn read(
        file: &Constructed,
        construction: &dyn Construction,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Reading> {
        let Wording { noun, naming, .. } = construction.wording();
        let wrong_form = |fault: String| Ok(Reading::WrongForm(fault));
        let form = file.spec.form();
        let operand = match form {
            Form::Automaton => Some(file.spec.among(alphabet, budget)?),
            _ => None,
        };
        let Some(automaton) = operand.as_ref().and_then(|operand| operand.drawn()) else {
            let form = form.name();
            return wrong_form(format!(
                "The problem asks for a DFA, and this is {form}. {naming}"
            ));
        };
        if let Some(fault) = fault_of_moves(automaton, alphabet) {
            return wrong_form(fault);
        }
        let own_symbol = |symbol| alphabet.find(automaton.label(symbol)).unwrap_or(EPSILON);
        let nfa = automaton.nfa.relabelled(alphabet.len(), own_symbol);

        let named = read_names(automaton, &file.labels, construction, budget)?;
        if let Some(unread) = named.iter().find(|named| named.readings.is_empty()) {
            let name = quoted(&unread.name);
            return wrong_form(format!("The name {name} is not a {noun}. {naming}"));
        }
        let states = choose(&nfa, &named, construction, alphabet, budget)?;
        Ok(join(&nfa, &named, states, construction, file.repeats_names))
    }
}

/// Why the automaton is no DFA over `alphabet`, if it is not.
fn fault_of_moves(automaton: &Automaton, alphabet: &Alphabet) -> Option<String> {
    let nfa = &automaton.nfa;
    let name = |state| quoted(&automaton.names.get(state));
    let asks = "The construction gives a DFA";
    if nfa.starts().len() != 1 {
        return Some(format!("{asks}, which has just one start state."));
    }
    if let Some((state, symbol)) = nfa.first_choice() {
        let state = name(state);
        let label = quoted(automaton.label(symbol));
        return Some(match symbol {
            EPSILON => format!("{asks}, but {state} has an ε-move."),
            _ => format!("{asks}, but {state} has more than one transition on {label}."),
        });
    }
    let mut transitions = nfa.transitions();
    let (state, stray) =
        transitions.find(|(_, step)| !alphabet.contains(automaton.label(step.symbol)))?;
    let state = name(state);
    let label = quoted(automaton.label(stray.symbol));
    Some(format!(
        "{state} has a transition on {label}, which is not in the alphabet {alphabet}."
    ))
}

/// A label goes before a name, since JFLAP calls its states q0, q1, … whatever they stand for.
fn read_names(
    automaton: &Automaton,
    labels: &[Option<String>],
    construction: &dyn Construction,
    budget: &Budget,
) -> Limited<Vec<Named>> {
    let nfa = &automaton.nfa;
    let has_labels = labels.iter().any(Option::is_some);
    let read = |name: &str| {
        let readings = construction.readings(name, budget)?;
        let name = name.to_owned();
        Limited::Ok(Named { name, readings })
    };
    let mut all = Vec::new();
    let mut cells = 0;
    for state in nfa.states() {
        let label = labels.get(state as usize).and_then(Option::as_deref);
        let labelled = label.map(read).transpose()?;
        let named = match labelled {
            // A label with commas is meant as the set, and any other may be a remark.
            Some(named) if !named.readings.is_empty() || named.name.contains(',') => named,
            _ => {
                let mut named = read(&automaton.names.get(state))?;
                let is_free = has_labels || named.readings.is_empty();
                // A trap state may have a name of the student's own.
                if is_free && is_trap(nfa, state) && !plain(&named.name).contains(',') {
                    named.readings.push(construction.dead());
                }
                named
            }
        };
        cells += named
            .readings
            .iter()
            .map(|state| 6 + state.len())
            .sum::<usize>();
        budget.hold(0, cells)?;
        all.push(named);
    }
    Ok(all)
}

fn is_trap(nfa: &Nfa, state: StateId) -> bool {
    let stays = nfa.moves(state).iter().all(|step| step.target == state);
    stays && !nfa.is_accepting(state) && !nfa.starts().contains(&state)
}

/// One reading of each name, in the student's favour: the one that a transition into the state calls
/// for, or else the one that its own row fits best. Each name has at least one.
fn choose(
    nfa: &Nfa,
    named: &[Named],
    construction: &dyn Construction,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Limited<Vec<State>> {
    let may_be = |own: StateId, state: &State| {
        let readings = &named[own as usize].readings;
        budget.spend(readings.len())?;
        Limited::Ok(readings.contains(state))
    };
    let misfits = |own: StateId, state: &State| {
        let mut count = usize::from(nfa.is_accepting(own) != construction.accepts(state));
        for symbol in symbols(alphabet) {
            let right = construction.step(state, symbol, budget)?;
            let fits = match nfa.moves_on(own, symbol).first() {
                Some(step) => may_be(step.target, &right)?,
                None => construction.is_optional(&right),
            };
            count += usize::from(!fits);
        }
        Limited::Ok(count)
    };

    let mut chosen: Vec<Option<State>> = vec![None; nfa.len()];
    // Takes `own` for `state` if its name allows that, and likewise for all that it leads to.
    let follow = |own: StateId, state: State, chosen: &mut [Option<State>]| {
        let mut calls = VecDeque::from([(own, state)]);
        while let Some((own, state)) = calls.pop_front() {
            if chosen[own as usize].is_some() || !may_be(own, &state)? {
                continue;
            }
            for step in nfa.moves(own) {
                let right = construction.step(&state, step.symbol, budget)?;
                calls.push_back((step.target, right));
            }
            chosen[own as usize] = Some(state);
        }
        Limited::Ok(())
    };
    for &start in nfa.starts() {
        follow(start, construction.start(), &mut chosen)?;
    }
    for own in nfa.states() {
        if chosen[own as usize].is_some() {
            continue;
        }
        let mut ranked = Vec::new();
        for state in &named[own as usize].readings {
            ranked.push((misfits(own, state)?, state));
        }
        if let Some((_, best)) = ranked.into_iter().min_by_key(|&(count, _)| count) {
            follow(own, best.clone(), &mut chosen)?;
        }
    }
    Ok(chosen.into_iter().map(Option::unwrap_or_default).collect())
}

/// Makes one row of all mentions of a state. In a drawing, which does not repeat names, two of them
/// are two states.
fn join(
    nfa: &Nfa,
    named: &[Named],
    states: Vec<State>,
    construction: &dyn Construction,
    repeats_names: bool,
) -> Reading {
    let twice = |first: &str, second: &str| {
        let [first, second] = [first, second].map(quoted);
        let noun = construction.wording().noun;
        Reading::WrongForm(format!(
            "{first} and {second} are the same {noun}. Keep one of them."
        ))
    };
    let mut rows: Vec<Row> = Vec::new();
    let mut places: HashMap<State, usize> = HashMap::new();
    let mut row_of = Vec::new();
    for (Named { name, .. }, state) in named.iter().zip(states) {
        let place = *places.entry(state.clone()).or_insert(rows.len());
        match rows.get(place) {
            Some(row) if !repeats_names && state != construction.dead() => {
                return twice(&row.name, name);
            }
            Some(_) => {}
            None => rows.push(Row {
                name: name.clone(),
                state,
                is_accepting: false,
                targets: BTreeMap::new(),
            }),
        }
        row_of.push(place);
    }
    for own in nfa.states() {
        let row = &mut rows[row_of[own as usize]];
        row.is_accepting |= nfa.is_accepting(own);
        for step in nfa.moves(own) {
            let target = row_of[step.target as usize];
            if *row.targets.entry(step.symbol).or_insert(target) != target {
                return twice(&row.name, &named[own as usize].name);
            }
        }
    }
    let start = nfa.starts().first().map_or(0, |&own| row_of[own as usize]);
    Reading::Table(Table { rows, start })
}
