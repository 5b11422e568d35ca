//! "Carry out the product construction on these two DFAs."
//!
//! Where a given DFA has no move, its half of a pair is its dead state, written ∅.

use super::construction::{self, Construction, Mark, State, Wording};
use super::{Ask, Inherits, Kind, Setting, given_automata};
use crate::automata::{Automaton, DEAD, Dfa, Names, StateId, Symbol};
use crate::base::{Budget, Limited, Result};
use crate::grade::states::{self, Spellings};

pub(super) const ASK: Ask = Ask {
    name: "product",
    keys: &[&["op", "operation"]],
    inherits: &[Inherits::Credit],
    read,
};

/// Which pairs accept.
#[derive(Clone, Copy, Debug)]
struct Operation {
    name: &'static str,
    accepts: fn(bool, bool) -> bool,
    /// The same in words, after "a pair accepts when".
    rule: &'static str,
}

const UNION: Operation = Operation {
    name: "union",
    accepts: |first, second| first || second,
    rule: "at least one of its states does",
};
const INTERSECTION: Operation = Operation {
    name: "intersection",
    accepts: |first, second| first && second,
    rule: "both of its states do",
};
const DIFFERENCE: Operation = Operation {
    name: "difference",
    accepts: |first, second| first && !second,
    rule: "its first state does and its second does not",
};
/// What may be built in place of the one that is asked for.
const MIX_UPS: [Operation; 5] = [
    UNION,
    INTERSECTION,
    DIFFERENCE,
    Operation {
        name: "difference the other way round",
        accepts: |first, second| second && !first,
        rule: "its second state does and its first does not",
    },
    Operation {
        name: "symmetric difference",
        accepts: |first, second| first != second,
        rule: "just one of its states does",
    },
];

#[derive(Debug)]
struct Factor {
    dfa: Dfa,
    names: Names,
    spellings: Spellings,
}

/// A state of the construction has two members: one of each factor, or [`DEAD`].
#[derive(Debug)]
struct Product {
    factors: [Factor; 2],
    operation: Operation,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let [first, second] = given_automata::read(setting, ASK.name, "[a.jff, b.jff]")?;
    let factors = [
        Factor::new(first, "first", setting)?,
        Factor::new(second, "second", setting)?,
    ];
    setting.fields.require("op", "union")?;
    let choices = [UNION, INTERSECTION, DIFFERENCE].map(|operation| (operation.name, operation));
    let operation = setting.fields.choice("op", &choices)?.unwrap_or(UNION);
    construction::kind(Product { factors, operation }, setting)
}

impl Factor {
    fn new(automaton: Automaton, which: &str, setting: &Setting<'_>) -> Result<Self> {
        let Some(dfa) = automaton.nfa.as_dfa() else {
            let message = format!("a product is made of DFAs, and the {which} of these is not one");
            return Err(setting.fault(&message, "give a DFA for it").into());
        };
        Ok(Self {
            dfa,
            spellings: Spellings::of(&automaton).with_dead(),
            names: automaton.names,
        })
    }

    fn name(&self, state: StateId) -> String {
        if state == DEAD {
            return "∅".to_owned();
        }
        self.names.get(state).into_owned()
    }
}

impl Product {
    fn accepts_under(&self, operation: Operation, pair: &State) -> bool {
        let [first, second] = &self.factors;
        (operation.accepts)(
            first.dfa.accepts_at(pair[0]),
            second.dfa.accepts_at(pair[1]),
        )
    }

    /// The pairs that `name` spells, with the factors in this `order`.
    fn pairs(&self, name: &str, order: [usize; 2], budget: &Budget) -> Limited<Vec<State>> {
        let next = |states: &[StateId]| Some(&self.factors[*order.get(states.len())?].spellings);
        let mut pairs = Spellings::split(name, next, budget)?;
        pairs.retain(|states| states.len() == 2);
        for pair in &mut pairs {
            *pair = vec![pair[order[0]], pair[order[1]]];
        }
        Ok(pairs)
    }
}

/// Which of the given DFAs `written` is wrong about, and that it does not do `what`.
fn blame(written: &State, right: &State, what: &str) -> String {
    match (written[0] == right[0], written[1] == right[1]) {
        (false, false) => format!("neither DFA {what} there"),
        (false, true) => format!("the first DFA {what} elsewhere"),
        (true, _) => format!("the second DFA {what} elsewhere"),
    }
}

impl Construction for Product {
    fn wording(&self) -> Wording {
        let mut question = format!(
            "Carry out the product construction for the {} of the two given DFAs. Name each \
             state for its pair. The pairs that no word reaches may be left out.",
            self.operation.name
        );
        if self.factors.iter().any(|factor| !factor.dfa.is_complete()) {
            question += " Where a DFA has no move, write ∅ for its state.";
        }
        Wording {
            question,
            blank_name: "(…,…)",
            noun: "pair of the given DFAs' states",
            naming: "Name each state for its pair, as in (p,r), p,r or pr, \
                     with ∅ for a DFA that has had no move.",
        }
    }

    fn start(&self) -> State {
        let starts = self.factors.iter().map(|factor| factor.dfa.start());
        starts.collect()
    }

    fn step(&self, pair: &State, symbol: Symbol, budget: &Budget) -> Limited<State> {
        budget.spend(16)?;
        let halves = self.factors.iter().zip(pair);
        let targets = halves.map(|(factor, &state)| factor.dfa.step(state, symbol));
        Ok(targets.collect())
    }

    fn accepts(&self, pair: &State) -> bool {
        self.accepts_under(self.operation, pair)
    }

    fn dead(&self) -> State {
        vec![DEAD, DEAD]
    }

    /// Whether a dead half keeps the pair from ever accepting, whatever the other half does.
    fn is_optional(&self, pair: &State) -> bool {
        let verdicts = |state: StateId| [false, state != DEAD];
        let mut both = itertools::iproduct!(verdicts(pair[0]), verdicts(pair[1]));
        !both.any(|(first, second)| (self.operation.accepts)(first, second))
    }

    fn name(&self, pair: &State) -> String {
        let [first, second] = &self.factors;
        format!("({},{})", first.name(pair[0]), second.name(pair[1]))
    }

    fn readings(&self, name: &str, budget: &Budget) -> Limited<Vec<State>> {
        let name = states::plain(name);
        let mut pairs = self.pairs(&name, [0, 1], budget)?;
        if pairs.is_empty() {
            pairs = self.pairs(&name, [1, 0], budget)?;
        }
        if states::is_nothing(&name) {
            pairs.push(self.dead());
        }
        Ok(pairs)
    }

    fn why_not_start(&self, written: &State) -> String {
        blame(written, &self.start(), "starts")
    }

    fn why_not_target(&self, written: &State, right: &State) -> String {
        if *written == self.dead() && right.contains(&DEAD) {
            return "one DFA goes on, though the other has no move".to_owned();
        }
        blame(written, right, "goes")
    }

    fn rule_of_marks(&self) -> String {
        let Operation { name, rule, .. } = self.operation;
        format!("in the {name} a pair accepts when {rule}")
    }

    fn mix_up(&self, marks: &[Mark<'_>]) -> Option<String> {
        let built = MIX_UPS.into_iter().find(|&operation| {
            let follows =
                |mark: &Mark<'_>| mark.is_accepting == self.accepts_under(operation, mark.state);
            marks.iter().all(follows)
        })?;
        Some(format!(
            "By its accepting states this is the {}, and the problem asks for the {}.",
            built.name, self.operation.name
        ))
    }
}
