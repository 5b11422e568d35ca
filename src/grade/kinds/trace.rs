//! "Run this automaton on a word, and give the states after each prefix."

use itertools::Itertools;

use super::{Ask, Inherits, Kind, Setting, Work, given_automata, shown};
use crate::automata::{Automaton, StateId, Stepper, Symbol, Word};
use crate::base::text::{clip, clip_front, counted, quoted};
use crate::base::{Budget, Error, Limited, Result};
use crate::formats::yaml::{self, Node};
use crate::grade::states::{Item, SetReader, StateNames};
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, short, unfinished};

pub(super) const ASK: Ask = Ask {
    name: "trace",
    keys: &[&["word"]],
    inherits: &[Inherits::Credit],
    read,
};

/// How many characters of a prefix name its step in a form.
const LONGEST_STEP: usize = 16;
const EXAMPLE: &str = "[[p], [p, q], ∅]";
const LONGEST_WORD: usize = 1000;

/// Sorted and distinct.
type Set = Vec<StateId>;

#[derive(Debug)]
struct Trace {
    automaton: Automaton,
    names: StateNames,
    word: Word,
    /// The right set for each prefix, the empty one first.
    sets: Vec<Set>,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let [automaton] = given_automata::read(setting, ASK.name, "nfa.jff")?;
    let names = shown::names(&automaton, setting)?;
    let node = setting.fields.require("word", "abba")?;
    let word = short::word(node, &automaton.alphabet)?;
    if word.len() > LONGEST_WORD {
        let message = format!("a word to trace has at most {LONGEST_WORD} symbols");
        return Err(Error::at(node.span.clone(), message).help("give a shorter one"));
    }
    let mut sets = automaton.run(&word, setting.budget)?.sets;
    sets.resize(word.len() + 1, Set::new());
    Ok(Box::new(Trace {
        automaton,
        names,
        word,
        sets,
    }))
}

impl Kind for Trace {
    fn question(&self, _: &Problem) -> String {
        let word = self.automaton.alphabet.show(&self.word);
        let mut question = format!(
            "Run the automaton on {word}. Give the set of states that it can be in at the start, \
             and after each symbol."
        );
        if self.automaton.nfa.has_epsilon_moves() {
            question.push_str(" Include the states that ε-moves lead to.");
        }
        question
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        let blanks = self.sets.iter().map(|_| "[…]").join(", ");
        vec![format!("trace: [{blanks}]")]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let Automaton { alphabet, nfa, .. } = &self.automaton;
        let name = |state| self.names.get(state).to_owned();
        let states = nfa.states().map(name).collect();
        let mut steps = vec!["at the start".to_owned()];
        for length in 1..=self.word.len() {
            let prefix = alphabet.show(&self.word[..length]);
            steps.push(format!("after {}", clip_front(&prefix, LONGEST_STEP)));
        }
        AnswerForm::only(vec![Blank::new(
            "trace",
            "The states that it can be in",
            Input::Sets { states, steps },
        )])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let budget = &problem.options.limits.budget();
        let shape = format!("`trace: {EXAMPLE}`");
        let mut rows = short::read(work, &[&["trace"]], answer, |fields, _, notes| {
            let mut reader = SetReader::new(&self.names, &shape, budget, notes);
            let filled = unfinished::up_to_first_blank(fields.require("trace", EXAMPLE)?);
            self.rows(&filled, &mut reader)
        })?;
        // A run that is stuck need not be written to its end.
        if rows.last().is_some_and(Set::is_empty) && rows.len() < self.sets.len() {
            rows.resize(self.sets.len(), Set::new());
        }
        if rows == self.sets {
            return Ok(Status::Correct);
        }
        if !rows.is_empty() && rows == self.sets[1..] {
            let reason = "The trace must begin with the states before any symbol is read.";
            answer.reasons.push(reason.to_owned());
            answer.score = problem.points_by_row(rows.len(), self.sets.len());
            return Ok(Status::Wrong);
        }
        answer.reasons.extend(self.first_fault(&rows));
        if rows.len() != self.sets.len() {
            answer.reasons.push(format!(
                "The trace has {}, and needs {}: one for the start, and one after each symbol.",
                counted(rows.len(), "set"),
                self.sets.len()
            ));
        }
        answer.score = self.credit(&rows, problem, budget)?;
        Ok(Status::Wrong)
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        Some(text)
    }

    fn solution(&self, _: &Problem, _: &Budget) -> Result<Option<String>> {
        let name = |&state: &StateId| short::in_quotes(self.names.get(state));
        let list = |set: &Set| format!("[{}]", set.iter().map(name).join(", "));
        let rows = self.sets.iter().map(list).join(", ");
        Ok(Some(format!("trace: [{rows}]")))
    }
}

/// `[{p} {p,q}]` is two sets, though no comma parts them.
fn without_spare_brackets(item: &Item) -> &Item {
    let is_set = |item: &Item| matches!(item, Item::Group(_));
    if let Item::Group(items) = item
        && let [only @ Item::Group(sets)] = &items[..]
        && sets.len() > 1
        && sets.iter().all(is_set)
    {
        return only;
    }
    item
}

impl Trace {
    fn rows(&self, node: &Node, reader: &mut SetReader<'_>) -> Result<Vec<Set>> {
        let item = match &node.kind {
            yaml::Kind::Text(text) => reader.text(self.without_verdict(text), &node.span)?,
            _ => reader.node(node)?,
        };
        let is_one_set = self.word.is_empty() && item.is_flat();
        Ok(match without_spare_brackets(&item) {
            Item::Group(rows) if !is_one_set => rows.iter().map(Item::set).collect(),
            _ => vec![item.set()],
        })
    }

    /// A printed run begins with the word and its verdict.
    fn without_verdict<'a>(&self, text: &'a str) -> &'a str {
        let word = self.automaton.alphabet.show(&self.word);
        let rest = text.trim_start().strip_prefix(&word).unwrap_or_default();
        let mut verdicts = ["accepted  ", "rejected  "].into_iter();
        let path = verdicts.find_map(|verdict| rest.trim_start().strip_prefix(verdict));
        path.unwrap_or(text)
    }

    fn first_fault(&self, rows: &[Set]) -> Option<String> {
        let mut pairs = rows.iter().zip(&self.sets);
        let at = pairs.position(|(row, right)| row != right)?;
        let is_extra = |state: &&StateId| self.sets[at].binary_search(state).is_err();
        let extra = rows[at].iter().find(is_extra);
        let extra = extra.map(|&state| self.names.quoted(state));
        let row = self.names.shown(&rows[at]);
        let alphabet = &self.automaton.alphabet;
        let reminder = if self.automaton.nfa.has_epsilon_moves() {
            ", with ε-moves counted"
        } else {
            ""
        };
        let Some(before) = at.checked_sub(1) else {
            let why = match extra {
                Some(state) => format!("the automaton cannot be in {state}"),
                None => "it lacks a state that the automaton can be in".to_owned(),
            };
            return Some(format!(
                "The first set, {row}, is wrong: {why} before any symbol is read{reminder}."
            ));
        };
        let symbol = quoted(&alphabet.show(&self.word[before..at]));
        let source = self.names.shown(&rows[before]);
        let why = match extra {
            Some(state) => format!("{symbol} does not lead from {source} to {state}"),
            None => format!("it lacks a state that {symbol} leads to from {source}"),
        };
        let prefix = alphabet.show(&self.word[..at]);
        Some(format!(
            "The set after {}, {row}, is wrong: {why}{reminder}.",
            clip(&prefix, 80)
        ))
    }

    /// A set earns its share if it is right, or follows from the student's own set before it.
    fn credit(&self, rows: &[Set], problem: &Problem, budget: &Budget) -> Limited<f64> {
        let is_one_set_throughout = rows.len() > 2 && rows[1..].iter().all_equal();
        if rows.iter().all_equal() || is_one_set_throughout {
            return Ok(0.0);
        }
        let nfa = &self.automaton.nfa;
        let mut stepper = Stepper::new(nfa);
        let mut right = 0;
        let mut all = rows.len().max(self.sets.len());
        if rows.first() == self.sets.first() {
            // To copy the start states is no work.
            if self.sets[0] == nfa.starts() {
                all -= 1;
            } else {
                right += 1;
            }
        }
        let steps = rows.iter().tuple_windows().zip(&self.word);
        for (((before, row), &symbol), right_set) in steps.zip(&self.sets[1..]) {
            let follows = *row == stepper.step(before, symbol);
            // A slip into ∅ or a trap leaves nothing to work out.
            let mut symbols = 0..nfa.symbols() as Symbol;
            let is_trapped = symbols.all(|symbol| stepper.step(before, symbol) == *before);
            budget.spend(stepper.take_work())?;
            if row == right_set || (follows && !is_trapped) {
                right += 1;
            }
        }
        Ok(problem.points_by_row(right, all))
    }
}
