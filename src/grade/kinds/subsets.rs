//! "Carry out the subset construction on this NFA."

use itertools::Itertools;

use super::construction::{self, Construction, Mark, State, Wording};
use super::{Ask, Inherits, Kind, Setting, given_automata};
use crate::automata::{Automaton, EPSILON, StateId, Stepper, Symbol};
use crate::base::text::quoted;
use crate::base::{Budget, Limited, Result};
use crate::grade::states::{self, Spellings};

pub(super) const ASK: Ask = Ask {
    name: "subsets",
    keys: &[],
    inherits: &[Inherits::Credit],
    read,
};

/// A state of the construction is a sorted set of the NFA's.
#[derive(Debug)]
struct Subsets {
    given: Automaton,
    spellings: Spellings,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let [given] = given_automata::read(setting, ASK.name, "nfa.jff")?;
    if given.nfa.as_dfa().is_some() {
        let message = "this is a DFA already, so handing it back is a correct answer";
        let warning = setting.fault(message, "give an NFA");
        setting.notes.warn(warning);
    }
    let spellings = Spellings::of(&given);
    construction::kind(Subsets { given, spellings }, setting)
}

impl Subsets {
    fn stepper(&self, budget: &Budget) -> Limited<Stepper<'_>> {
        let nfa = &self.given.nfa;
        budget.spend(nfa.len() + nfa.move_count() + nfa.symbols())?;
        Ok(Stepper::new(nfa))
    }

    /// What sets `written` apart from `right`, where both should hold the states that `source`.
    fn difference(&self, written: &[StateId], right: &[StateId], source: &str) -> String {
        if let Some(&extra) = written.iter().find(|state| !right.contains(state)) {
            let extra = quoted(&self.given.names.get(extra));
            return format!("{extra} is not among the states that {source}");
        }
        let nfa = &self.given.nfa;
        let mut epsilon_moves = written
            .iter()
            .flat_map(|&state| nfa.moves_on(state, EPSILON));
        if epsilon_moves.any(|step| !written.contains(&step.target)) {
            return "an ε-move leads out of that set".to_owned();
        }
        format!("that leaves out a state that {source}")
    }
}

impl Construction for Subsets {
    fn wording(&self) -> Wording {
        Wording {
            question: "Carry out the subset construction on the given automaton. Name each state \
                       for its set. ∅ and the sets that no word reaches may be left out."
                .to_owned(),
            blank_name: "{…}",
            noun: "set of the given automaton's states",
            naming: "Name each state for its set, as in {p,q}, p,q or pq, and the empty set ∅.",
        }
    }

    fn start(&self) -> State {
        Stepper::new(&self.given.nfa).start()
    }

    fn step(&self, set: &State, symbol: Symbol, budget: &Budget) -> Limited<State> {
        Ok(self.stepper(budget)?.step(set, symbol))
    }

    fn accepts(&self, set: &State) -> bool {
        self.given.nfa.any_accepting(set)
    }

    fn dead(&self) -> State {
        State::new()
    }

    fn is_optional(&self, set: &State) -> bool {
        set.is_empty()
    }

    fn name(&self, set: &State) -> String {
        if set.is_empty() {
            return "∅".to_owned();
        }
        let mut members = set.iter().map(|&state| self.given.names.get(state));
        format!("{{{}}}", members.join(","))
    }

    fn readings(&self, name: &str, budget: &Budget) -> Limited<Vec<State>> {
        let name = states::plain(name);
        let has_no_repeat = |states: &[StateId]| match states.split_last() {
            Some((last, others)) => !others.contains(last),
            None => true,
        };
        let next = |states: &[StateId]| has_no_repeat(states).then_some(&self.spellings);
        let mut sets = Spellings::split(&name, next, budget)?;
        sets.retain(|states| has_no_repeat(states));
        for set in &mut sets {
            set.sort_unstable();
        }
        if states::is_nothing(&name) {
            sets.push(State::new());
        }
        Ok(sets)
    }

    fn why_not_start(&self, written: &State) -> String {
        self.difference(written, &self.start(), "the given automaton can start in")
    }

    fn why_not_target(&self, written: &State, right: &State) -> String {
        self.difference(written, right, "its members lead to")
    }

    fn rule_of_marks(&self) -> String {
        "a set accepts when at least one of its members does".to_owned()
    }

    fn mix_up(&self, marks: &[Mark<'_>]) -> Option<String> {
        let nfa = &self.given.nfa;
        let all_accept = |set: &State| set.iter().all(|&state| nfa.is_accepting(state));
        let follows = |mark: &Mark<'_>| mark.is_accepting == all_accept(mark.state);
        let says = "Only the sets whose members all accept are marked, but one member is enough.";
        marks.iter().all(follows).then(|| says.to_owned())
    }
}
