//! What the subset and the product construction share: the answer is a DFA whose states are named
//! for states of the given automata, and it is judged row by row.
//!
//! `table` works out which state each name stands for, and `rows` compares each row with what the
//! construction makes of that state. So a wrong target costs its own row, and the row of that
//! target can still be right.

mod rows;
mod table;
#[cfg(test)]
mod tests;

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use hashbrown::HashSet;
use itertools::Itertools;

use super::{Kind, Setting, Work};
use crate::automata::{Alphabet, StateId, Symbol};
use crate::base::text::counted;
use crate::base::{Budget, Exceeded, Limited, Result};
use crate::formats;
use crate::grade::short::in_quotes;
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, unfinished};
use table::{Reading, Table};

/// A problem whose answer needs more rows is refused.
const MOST_ROWS: usize = 2000;

/// A state of a construction: a set or a pair of given states.
pub(super) type State = Vec<StateId>;

/// Whether an answer has a state accept.
pub(super) struct Mark<'a> {
    pub state: &'a State,
    pub is_accepting: bool,
}

pub(super) struct Wording {
    pub question: String,
    /// A state's name in a blank answer.
    pub blank_name: &'static str,
    /// What a name stands for.
    pub noun: &'static str,
    /// A sentence on how to name states.
    pub naming: &'static str,
}

pub(super) trait Construction: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn wording(&self) -> Wording;

    fn start(&self) -> State;

    fn step(&self, state: &State, symbol: Symbol, budget: &Budget) -> Limited<State>;

    fn accepts(&self, state: &State) -> bool;

    /// The state that a missing move leads to.
    fn dead(&self) -> State;

    /// Whether [`Self::dead`] may stand in for `state`.
    fn is_optional(&self, state: &State) -> bool;

    fn name(&self, state: &State) -> String;

    /// All the states that a student may mean by `name`.
    fn readings(&self, name: &str, budget: &Budget) -> Limited<Vec<State>>;

    /// This and the next two end a sentence, and do not give the right state away.
    fn why_not_start(&self, written: &State) -> String;

    fn why_not_target(&self, written: &State, right: &State) -> String;

    fn rule_of_marks(&self) -> String;

    /// A sentence that names the other rule which these wrong marks all follow, if there is one.
    fn mix_up(&self, marks: &[Mark<'_>]) -> Option<String>;
}

#[derive(Debug)]
struct CarryOut {
    construction: Box<dyn Construction>,
    /// The states that an answer must have, breadth first.
    needed: Vec<State>,
}

/// The problem of carrying out `construction`.
pub(super) fn kind(
    construction: impl Construction + 'static,
    setting: &Setting<'_>,
) -> Result<Box<dyn Kind>> {
    let budget = setting.budget.attempt(MOST_ROWS, u64::MAX);
    let needed = match needed(&construction, setting.reference.alphabet(), &budget) {
        Err(Exceeded::States(most)) => {
            let message = format!("an answer would need more than {}", counted(most, "row"));
            return Err(setting.fault(&message, "give fewer states").into());
        }
        needed => needed?,
    };
    let construction = Box::new(construction);
    Ok(Box::new(CarryOut {
        construction,
        needed,
    }))
}

fn symbols(alphabet: &Alphabet) -> std::ops::Range<Symbol> {
    0..alphabet.len() as Symbol
}

fn needed(
    construction: &dyn Construction,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Limited<Vec<State>> {
    let mut states = vec![construction.start()];
    let mut seen: HashSet<State> = states.iter().cloned().collect();
    let mut next = 0;
    while let Some(state) = states.get(next).cloned() {
        for symbol in symbols(alphabet) {
            let target = construction.step(&state, symbol, budget)?;
            if !construction.is_optional(&target) && seen.insert(target.clone()) {
                states.push(target);
                budget.hold(states.len(), 0)?;
            }
        }
        next += 1;
    }
    Ok(states)
}

impl Kind for CarryOut {
    fn question(&self, _: &Problem) -> String {
        self.construction.wording().question
    }

    fn shapes(&self, problem: &Problem) -> Vec<String> {
        let name = in_quotes(self.construction.wording().blank_name);
        let cell = |symbol| format!("{}: {name}", in_quotes(symbol));
        let cells = problem.alphabet().iter().map(cell).join(", ");
        vec![format!(
            "start: {name}\naccept: [{name}]\ntransitions:\n  {name}: {{{cells}}}"
        )]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let Wording {
            noun, blank_name, ..
        } = self.construction.wording();
        let label = format!("A row for each {noun}, written as {blank_name}");
        AnswerForm::only(vec![Blank::whole(label, Input::Transitions)])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let construction = &*self.construction;
        let budget = &problem.options.limits.budget();
        let file = formats::read_constructed(work.name, work.bytes, &problem.options)?;
        answer.note(&file.spec.warnings);
        let table = match Table::read(&file, construction, problem.alphabet(), budget)? {
            Reading::Table(table) => table,
            Reading::WrongForm(reason) => {
                answer.reasons.push(reason);
                return Ok(Status::WrongForm);
            }
        };
        let tally = rows::check(
            &table,
            construction,
            &self.needed,
            problem.alphabet(),
            budget,
        )?;
        if tally.reasons.is_empty() {
            return Ok(Status::Correct);
        }
        answer.score = problem.points_by_row(tally.right, tally.all);
        answer.reasons.extend(tally.reasons);
        Ok(Status::Wrong)
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        unfinished::without_blank_rows(&text)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let construction = &self.construction;
        let name = |state: &State| in_quotes(&construction.name(state));
        // Given states with commas in their names can make two sets look alike.
        if !self.needed.iter().map(name).all_unique() {
            return Ok(None);
        }
        let alphabet = problem.alphabet();
        let accepting = self
            .needed
            .iter()
            .filter(|state| construction.accepts(state));
        let mut lines = vec![
            format!("start: {}", name(&construction.start())),
            format!("accept: [{}]", accepting.map(name).join(", ")),
            "transitions:".to_owned(),
        ];
        // These would be read as ε or as a list, unless the alphabet is stated.
        let is_odd = |symbol: &str| symbol.len() > 1;
        if alphabet.iter().any(is_odd) {
            let stated = alphabet.iter().map(in_quotes).join(", ");
            lines.insert(0, format!("alphabet: [{stated}]"));
        }
        for state in &self.needed {
            let mut cells = Vec::new();
            for symbol in symbols(alphabet) {
                let target = construction.step(state, symbol, budget)?;
                if !construction.is_optional(&target) {
                    let label = in_quotes(alphabet.name(symbol));
                    cells.push(format!("{label}: {}", name(&target)));
                }
            }
            lines.push(format!("  {}: {{{}}}", name(state), cells.join(", ")));
        }
        Ok(Some(lines.join("\n")))
    }
}
