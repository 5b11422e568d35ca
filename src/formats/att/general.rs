//! The reader for any AT&T file. It also explains what is wrong with a file that is none.

use super::in_context;
use super::line::{self, Columns, Line, Transition, fault};
use super::meaning::{Dialect, Meaning};
use crate::automata::{Automaton, EPSILON, StateId, Symbol};
use crate::base::{Error, Notes, Result, Span};
use crate::formats::Options;
use crate::formats::sketch::Sketch;
use crate::operand::{Body, Dependence};

/// A transition between the file's own numbers, which may have gaps.
struct NumberedMove {
    source: u64,
    reads: Reads,
    target: u64,
}

#[derive(Clone, Copy)]
enum Reads {
    /// It may be [`EPSILON`].
    Symbol(Symbol),
    /// The label 0, whose meaning depends on the rest of the file.
    Zero,
    AnyOther,
    /// Its weight is infinite.
    Nothing,
}

struct AttReader<'a> {
    text: &'a str,
    options: &'a Options,
    notes: &'a mut Notes,
    /// It has only the symbols that are on some line.
    sketch: Sketch,
    moves: Vec<NumberedMove>,
    /// The lines for a state, and whether they say that it accepts.
    states: Vec<(u64, bool)>,
    dialect: Dialect<'a>,
    has_four_columns: bool,
    /// The first line in which only one of two labels is empty.
    lopsided_line: Option<&'a str>,
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut reader = AttReader {
        text,
        options,
        notes,
        sketch: Sketch::new(None),
        moves: Vec::new(),
        states: Vec::new(),
        dialect: Dialect::new(text, options),
        has_four_columns: false,
        lopsided_line: None,
    };
    // The first state that the file names is the start.
    let mut start = None;
    for line in text.lines() {
        let content = line.trim_start();
        if content.is_empty() || content.starts_with('#') {
            continue;
        }
        let outcome = reader.line(line);
        match reader.notes.keep(outcome) {
            Some(state) => start = start.or(Some(state)),
            None if reader.notes.is_full() => break,
            None => {}
        }
    }
    reader.notes.check()?;
    let Some(start) = start else {
        let error = Error::at(0..0, "this file has no states");
        return Err(error.help("write a transition as `0 1 a`"));
    };
    reader.finish(start)
}

impl<'a> AttReader<'a> {
    /// Reads a line, and gives the state that it begins with.
    fn line(&mut self, line: &'a str) -> Result<u64> {
        let transition = match line::parse(self.text, line)? {
            Line::State { state, accepts } => {
                self.states.push((state, accepts));
                return Ok(state);
            }
            Line::Transition(transition) => transition,
        };
        if transition.columns == Columns::Four {
            self.has_four_columns = true;
        } else if self.lopsided_line.is_none() && line::has_one_empty_side(line) {
            self.lopsided_line = Some(line);
        }
        let mut reads = self.reads(&transition)?;
        if !transition.is_open {
            reads = Reads::Nothing;
        }
        let Transition { source, target, .. } = transition;
        self.moves.push(NumberedMove {
            source,
            reads,
            target,
        });
        Ok(source)
    }

    fn reads(&mut self, transition: &Transition<'a>) -> Result<Reads> {
        Ok(match self.dialect.meaning(transition, self.notes)? {
            Meaning::Symbol(name) => Reads::Symbol(self.symbol(name)?),
            Meaning::Epsilon => Reads::Symbol(EPSILON),
            Meaning::Zero => Reads::Zero,
            Meaning::AnyOther => Reads::AnyOther,
        })
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        // The sketch has no stated alphabet, and so no error to place.
        self.sketch.symbol(name, &Span::default())
    }

    fn finish(mut self, start: u64) -> Result<Body> {
        if let Some(line) = self.lopsided_line
            && self.has_four_columns
        {
            let message = "just one of these two labels is empty, so this is a transducer";
            return Err(fault(self.text, line, message).help("give the same label twice"));
        }
        let mut dependence = self.dialect.dependence();
        let mut zero = EPSILON;
        if self.dialect.has_digit_zero() {
            self.dialect.require_allowed("0", self.first_zero())?;
            zero = self.symbol("0")?;
        }
        let numbers = self.numbers();
        let lowest = numbers.first().copied().unwrap_or(start);
        self.dialect.check_start(start, lowest, self.notes);
        let (automaton, on_others) = self.assemble(&numbers, start, zero);
        if !on_others.is_empty() {
            dependence = Some(Dependence::AnyOther(on_others));
        }
        in_context(automaton, dependence, self.options, self.notes)
    }

    /// The first label that is 0, for an error to point at.
    fn first_zero(&self) -> &'a str {
        let zero_of = |line| match line::parse(self.text, line) {
            Ok(Line::Transition(Transition { label, .. })) if label == "0" => Some(label),
            _ => None,
        };
        self.text.lines().find_map(zero_of).unwrap_or_default()
    }

    /// The states are the numbers that the file mentions, in order.
    fn numbers(&self) -> Vec<u64> {
        let mut numbers: Vec<u64> = self.states.iter().map(|&(number, _)| number).collect();
        numbers.extend(
            self.moves
                .iter()
                .flat_map(|step| [step.source, step.target]),
        );
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// The automaton, and apart from it the moves on any other symbol.
    fn assemble(
        &mut self,
        numbers: &[u64],
        start: u64,
        zero: Symbol,
    ) -> (Automaton, Vec<(StateId, StateId)>) {
        let mut sketch = std::mem::replace(&mut self.sketch, Sketch::new(None));
        for number in numbers {
            sketch.state(&number.to_string());
        }
        let state = |number: u64| numbers.partition_point(|&other| other < number) as StateId;
        let builder = &mut sketch.builder;
        builder.start(state(start));

        // Of several lines for one state, the last counts.
        let mut is_accepting = vec![false; numbers.len()];
        for &(number, accepts) in &self.states {
            is_accepting[state(number) as usize] = accepts;
        }
        for (state, accepts) in (0..).zip(is_accepting) {
            if accepts {
                builder.accept(state);
            }
        }
        let mut on_others = Vec::new();
        for step in std::mem::take(&mut self.moves) {
            let source = state(step.source);
            let target = state(step.target);
            match step.reads {
                Reads::Symbol(symbol) => builder.add_move(source, symbol, target),
                Reads::Zero => builder.add_move(source, zero, target),
                Reads::AnyOther => on_others.push((source, target)),
                Reads::Nothing => {}
            }
        }
        (sketch.into_automaton(), on_others)
    }
}
