//! The automaton that the sheet shows, for the problems that run an algorithm on it by hand.

use itertools::Itertools;

use super::{Setting, given_automata};
use crate::automata::{Automaton, Dfa, Names, StateId};
use crate::base::Result;
use crate::grade::states::StateNames;

/// Nobody minimizes a larger DFA by hand.
const MOST_STATES: usize = 100;

fn own_names(automaton: &Automaton) -> Vec<String> {
    let name = |state| automaton.names.get(state).into_owned();
    automaton.nfa.states().map(name).collect()
}

/// The names of its states, if no set of them can be misread.
pub(super) fn names(automaton: &Automaton, setting: &Setting<'_>) -> Result<StateNames> {
    let names = StateNames::new(own_names(automaton), None);
    let Some(state) = names.first_unclear(setting.budget)? else {
        return Ok(names);
    };
    let message = format!(
        "in a set of states, the name {} could be read in another way",
        names.quoted(state)
    );
    let help = "rename that state, with no commas, spaces or brackets";
    Err(setting.fault(&message, help).into())
}

/// A DFA to minimize. Textbooks differ on its unreachable states and its missing moves.
#[derive(Debug)]
pub(super) struct ShownDfa {
    /// Complete.
    pub dfa: Dfa,
    pub names: StateNames,
    /// The last state, if it was added for the missing moves.
    pub dead: Option<StateId>,
    /// The states that every answer has: the given ones that some word reaches, in order.
    pub reachable: Vec<StateId>,
    pub unreachable: Vec<StateId>,
}

impl ShownDfa {
    pub fn read(setting: &Setting<'_>, ask: &str) -> Result<Self> {
        let [automaton] = &given_automata::read(setting, ask, "dfa.jff")?;
        let mut names = names(automaton, setting)?;
        let Some(given) = automaton.nfa.as_dfa() else {
            let why = match automaton.nfa.first_choice() {
                Some((state, symbol)) => {
                    let label = automaton.label(symbol);
                    format!("{} has a choice on {label}", names.quoted(state))
                }
                None => "this has not exactly one start state".to_owned(),
            };
            let message = format!("`ask: {ask}` needs a DFA, but {why}");
            return Err(setting.fault(&message, "give a DFA").into());
        };
        if given.len() > MOST_STATES {
            let message = format!("`ask: {ask}` takes at most {MOST_STATES} states");
            return Err(setting.fault(&message, "give a smaller DFA").into());
        }
        let is_reachable = given.reachable();
        let states = given.states();
        let (reachable, unreachable): (Vec<_>, Vec<_>) =
            states.partition(|&state| is_reachable[state as usize]);
        if reachable.len() < 2 {
            let message = "words reach only one state of this DFA, so there is none to tell apart";
            return Err(setting.fault(message, "give a larger DFA").into());
        }

        let dfa = given.completed(setting.budget)?;
        let dead = (!given.is_complete()).then_some(given.len() as StateId);
        if dead.is_some() {
            // It gets the name that `minimize` shows for it.
            let mut all = own_names(automaton);
            all.push("dead".to_owned());
            let distinct = Names::distinct(all);
            let all = dfa.states().map(|state| distinct.get(state).into_owned());
            names = StateNames::new(all.collect(), dead);
        }
        Ok(Self {
            dfa,
            names,
            dead,
            reachable,
            unreachable,
        })
    }

    pub fn reachable_names(&self) -> Vec<String> {
        let name = |&state: &StateId| self.names.get(state).to_owned();
        self.reachable.iter().map(name).collect()
    }

    /// The sentences of a question that say what is left to the student, each after a space.
    pub fn choices(&self) -> String {
        let unreachable = " You may leave out the states that no word reaches.";
        let dead = " You may add a state `dead` for the missing moves.";
        let unreachable = (!self.unreachable.is_empty()).then_some(unreachable);
        unreachable
            .into_iter()
            .chain(self.dead.map(|_| dead))
            .join("")
    }
}
