//! "For each state of this automaton, which words lead to it?"

use itertools::Itertools;

use super::{Ask, Inherits, Kind, Setting, Work, given_automata};
use crate::automata::{Automaton, StateId};
use crate::base::text::{clip, counted, is_unprintable, quoted};
use crate::base::{Budget, Error, Notes, Result};
use crate::compare::{Difference, Side};
use crate::formats::yaml::{self, Fields, Key, Node};
use crate::grade::short::in_quotes;
use crate::grade::states::plain;
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, short};
use crate::notation::regex::to_regex;
use crate::operand::{Meaning, Spec};
use crate::questions::{Decision, Question, Settled, Unseen, compare_described};

pub(super) const ASK: Ask = Ask {
    name: "invariants",
    keys: &[],
    inherits: &[Inherits::Credit],
    read,
};

const KEYS: [Key; 1] = [&["states", "invariants"]];
const EXAMPLE: &str = "{p: \"{ w | … }\", q: \"a regex\"}";
/// Each invariant may need a proof, so an answer cannot have many.
const MOST_STATES: usize = 100;
/// The most symbols in a regex of a solution.
const LONGEST_REGEX: usize = 5000;
/// The most characters of a word that feedback shows.
const SHOWN_WORD: usize = 200;

#[derive(Debug)]
struct GiveInvariants {
    given: Automaton,
    /// For each state, whether some word leads to it. The others need no invariant.
    is_reachable: Vec<bool>,
}

/// How one invariant fared, and a sentence on why.
enum Verdict {
    Right,
    Wrong(String),
    Undecided(String),
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let [given] = given_automata::read(setting, ASK.name, "dfa.jff")?;
    if given.nfa.len() > MOST_STATES {
        let message = format!("an answer would need more than {MOST_STATES} invariants");
        return Err(setting.fault(&message, "give fewer states").into());
    }
    let is_reachable = given.nfa.reachable();
    Ok(Box::new(GiveInvariants {
        given,
        is_reachable,
    }))
}

impl Kind for GiveInvariants {
    fn question(&self, _: &Problem) -> String {
        "For each state of the given automaton, describe exactly the words that lead to it, \
         by a set-builder or a regex."
            .to_owned()
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        let row = |state| format!("  {}: \"…\"", in_quotes(&self.given.names.get(state)));
        let rows = self.given.nfa.states().map(row).join("\n");
        vec![format!("states:\n{rows}")]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let name = |state| self.given.names.get(state).into_owned();
        let states = self.given.nfa.states().map(name).collect();
        let label = "The words that lead to each state";
        AnswerForm::only(vec![Blank::new(
            "states",
            label,
            Input::TextByState { states },
        )])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let invariants = short::read(work, &KEYS, answer, |fields, source, notes| {
            self.invariants(fields, source, problem, notes)
        })?;
        let budget = problem.options.limits.budget();
        let mut right = 0;
        let mut wrong = Vec::new();
        let mut undecided = Vec::new();
        for (invariant, state) in invariants.iter().zip(0..) {
            let is_needed = self.is_reachable[state as usize];
            // One hard invariant leaves enough for the others.
            let share = budget.share(budget.steps_left() / 2);
            let verdict = match invariant {
                Some(spec) => self.verdict(state, spec, &share)?,
                None if is_needed => {
                    Verdict::Wrong(format!("{} has no invariant.", self.name(state)))
                }
                None => Verdict::Right,
            };
            match verdict {
                Verdict::Right => right += usize::from(is_needed),
                Verdict::Wrong(reason) => wrong.push(reason),
                Verdict::Undecided(reason) => undecided.push(reason),
            }
        }

        let status = match (wrong.len(), undecided.len()) {
            (0, 0) => return Ok(Status::Correct),
            (0, _) => Status::Undecided,
            _ => Status::Wrong,
        };
        answer.score = problem.points_by_row(right, right + wrong.len() + undecided.len());
        answer.reasons.extend(wrong.first().cloned());
        if wrong.len() > 1 {
            let more = counted(wrong.len() - 1, "more state");
            answer.reasons.push(format!("There is a fault at {more}."));
        }
        answer.reasons.extend(undecided);
        Ok(status)
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        Some(text)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let alphabet = problem.alphabet();
        if alphabet
            .iter()
            .any(|symbol| symbol.contains(is_unprintable))
        {
            return Ok(None);
        }
        let mut lines = vec!["states:".to_owned()];
        for state in self.given.nfa.states() {
            let words = self.words_to(state);
            let Some(regex) = to_regex(&words.nfa, alphabet, LONGEST_REGEX, budget) else {
                return Ok(None);
            };
            let name = in_quotes(&self.given.names.get(state));
            lines.push(format!("  {name}: {}", in_quotes(&regex)));
        }
        Ok(Some(lines.join("\n")))
    }
}

impl GiveInvariants {
    fn name(&self, state: StateId) -> String {
        quoted(&self.given.names.get(state))
    }

    fn words_to(&self, state: StateId) -> Automaton {
        let nfa = self.given.nfa.clone().accepting_only(state);
        Automaton::unnamed(self.given.alphabet.clone(), nfa)
    }

    /// The invariant of each state, where the answer has one.
    fn invariants(
        &self,
        fields: &Fields<'_>,
        source: &str,
        problem: &Problem,
        notes: &mut Notes,
    ) -> Result<Vec<Option<Spec>>> {
        let node = fields.require("states", EXAMPLE)?;
        let yaml::Kind::Map(entries) = &node.kind else {
            let error = Error::at(node.span.clone(), "`states` must map states to their words");
            return Err(error.help(format!("write `states: {EXAMPLE}`")));
        };
        let mut invariants = vec![None; self.given.nfa.len()];
        let mut is_mentioned = vec![false; self.given.nfa.len()];
        for (key, value) in entries {
            let state = self.state(key)?;
            if std::mem::replace(&mut is_mentioned[state as usize], true) {
                let message = format!("{} is given twice", self.name(state));
                return Err(Error::at(key.span.clone(), message).help("keep one"));
            }
            // What is still as the blank answer has it costs only its own row.
            if value.text("").is_ok_and(|text| text.trim() == "…") {
                continue;
            }
            let body = yaml::read_set_or_regex(key, value, source, &problem.options, notes)?;
            invariants[state as usize] = Some(Spec {
                name: self.given.names.get(state).into_owned(),
                body,
                warnings: Vec::new(),
            });
        }
        Ok(invariants)
    }

    /// The state that `key` names: exactly, or else but for spaces, brackets and subscripts.
    fn state(&self, key: &Node) -> Result<StateId> {
        let typed = key.text("a state")?;
        let Automaton { nfa, names, .. } = &self.given;
        let exact = nfa.states().find(|&state| names.get(state) == typed);
        let plainly = plain(typed);
        let is_alike = |state: &StateId| plain(&names.get(*state)) == plainly;
        let found = exact.or_else(|| nfa.states().filter(is_alike).exactly_one().ok());
        found.ok_or_else(|| {
            let message = format!("the given automaton has no state {}", quoted(typed));
            let all = nfa.states().map(|state| self.name(state)).join(", ");
            let help = format!("its states are {}", clip(&all, SHOWN_WORD));
            Error::at(key.span.clone(), message).help(help)
        })
    }

    fn verdict(&self, state: StateId, invariant: &Spec, budget: &Budget) -> Result<Verdict> {
        match self.compare(state, invariant, budget) {
            Err(error) if error.is_undecided() => Ok(Verdict::Undecided(format!(
                "The invariant of {} cannot be decided within the limits.",
                self.name(state)
            ))),
            verdict => verdict,
        }
    }

    fn compare(&self, state: StateId, invariant: &Spec, budget: &Budget) -> Result<Verdict> {
        let operand = invariant.among(&self.given.alphabet, budget)?;
        let predicate = match &operand.meaning {
            Meaning::Predicate(predicate) => Some(predicate),
            Meaning::Regular(_) => None,
        };
        let claimed = Settled::new(&operand, budget)?;
        let actual = Settled::Regular(self.words_to(state));
        let question = Question::Equivalent(None);
        let compared = compare_described([&claimed, &actual], [predicate, None], question, budget)?;

        let name = self.name(state);
        let fault = match compared.outcome {
            Decision::Holds => return Ok(Verdict::Right),
            Decision::Undecided(length) => {
                return Ok(Verdict::Undecided(format!(
                    "The invariant of {name} is right on all words shorter than {length}, \
                     and beyond that it cannot be decided."
                )));
            }
            Decision::Fails(difference)
            | Decision::FailsUnseen(Unseen::NotFirst(difference), _) => {
                let Difference { word, accepted_by } = difference;
                let word = quoted_word(&compared.alphabet.show(&word));
                match accepted_by {
                    Side::Left => format!("has {word}, which does not lead to {name}"),
                    Side::Right => format!("leaves out {word}, which leads to {name}"),
                }
            }
            Decision::FailsUnseen(Unseen::Nonregular(_), _) => {
                "is not regular, and the words that lead to a state always are".to_owned()
            }
            Decision::FailsUnseen(Unseen::OfLength(_, length), _) => {
                format!("is wrong about a word of length {length}")
            }
        };
        Ok(Verdict::Wrong(format!("The invariant of {name} {fault}.")))
    }
}

fn quoted_word(word: &str) -> String {
    format!("`{}`", clip(word, SHOWN_WORD))
}
