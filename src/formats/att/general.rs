//! The reader for any AT&T file. It also explains what is wrong with a file that is none.

use hashbrown::HashSet;

use super::label::Label;
use super::line::{self, Columns, Line, Transition, fault};
use super::{Zeros, in_context};
use crate::automata::{Automaton, EPSILON, StateId, Symbol};
use crate::base::text::{quoted, span_in, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::Options;
use crate::formats::sketch::Sketch;
use crate::notation::outside_alphabet;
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

/// What the lines show of the program that wrote them.
#[derive(Default)]
struct Signs<'a> {
    zeros: Zeros,
    spells_epsilon: bool,
    /// Some label is not a number.
    has_names: bool,
    has_four_columns: bool,
    /// Some label is one that foma and HFST have, and OpenFst has not.
    is_from_foma: bool,
    /// The first line in which only one of two labels is empty.
    lopsided_line: Option<&'a str>,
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
    signs: Signs<'a>,
    /// The labels that have had a warning.
    doubted: HashSet<&'a str>,
}

pub(in crate::formats) fn read_any(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let mut reader = AttReader {
        text,
        options,
        notes,
        sketch: Sketch::new(None),
        moves: Vec::new(),
        states: Vec::new(),
        signs: Signs::default(),
        doubted: HashSet::new(),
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
            self.signs.has_four_columns = true;
        } else if self.signs.lopsided_line.is_none() && line::has_one_empty_side(line) {
            self.signs.lopsided_line = Some(line);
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
        let field = transition.label;
        self.signs.has_names |= !line::is_number(field);
        match Label::of(field) {
            Label::Zero => {
                self.signs.zeros.note(transition.columns);
                Ok(Reads::Zero)
            }
            Label::Epsilon => {
                self.signs.spells_epsilon = true;
                self.signs.is_from_foma |= field.starts_with('@');
                Ok(Reads::Symbol(EPSILON))
            }
            Label::AnyOther => {
                self.signs.is_from_foma = true;
                Ok(Reads::AnyOther)
            }
            Label::Unknown => {
                let message = "this label turns one symbol into another, so this is a transducer";
                Err(fault(self.text, field, message).help("keep one side with foma's `upper-side`"))
            }
            Label::Flag => {
                let message = format!("the flag diacritic {} cannot be read", quoted(field));
                Err(fault(self.text, field, &message).help("use foma's `eliminate flags` first"))
            }
            Label::Symbol(name) if self.is_meant_as_epsilon(name, transition.columns) => {
                self.signs.spells_epsilon = true;
                Ok(Reads::Symbol(EPSILON))
            }
            Label::Symbol(name) => Ok(Reads::Symbol(self.symbol(name, field)?)),
        }
    }

    /// A label such as `ε` or `eps` is ε in three columns, which people write, and a symbol in four,
    /// which programs do. Either reading gets a warning.
    fn is_meant_as_epsilon(&mut self, name: &'a str, columns: Columns) -> bool {
        let alphabet = self.options.alphabet.as_ref();
        if name.trim().is_empty()
            || !spells_empty_word(name)
            || alphabet.is_some_and(|alphabet| alphabet.contains(name))
        {
            return false;
        }
        let is_epsilon = columns == Columns::Three;
        if self.doubted.insert(name) {
            let reading = if is_epsilon { "an ε-move" } else { "a symbol" };
            let message = format!("the label {} is read as {reading}", quoted(name));
            let warning = Diagnostic::at(span_in(self.text, name).unwrap_or_default(), message);
            self.notes
                .warn(warning.help("write <eps> for ε, or state an alphabet that has the symbol"));
        }
        is_epsilon
    }

    fn symbol(&mut self, name: &str, field: &str) -> Result<Symbol> {
        let span = span_in(self.text, field).unwrap_or_default();
        match self.options.stated() {
            Some(stated) if !stated.contains(name) => Err(outside_alphabet(span, name, stated)),
            _ => self.sketch.symbol(name, &span),
        }
    }

    fn finish(mut self, start: u64) -> Result<Body> {
        if let Some(line) = self.signs.lopsided_line
            && self.signs.has_four_columns
        {
            let message = "just one of these two labels is empty, so this is a transducer";
            return Err(fault(self.text, line, message).help("give the same label twice"));
        }
        let Signs { zeros, .. } = self.signs;
        let is_digit = self.signs.spells_epsilon || (self.signs.has_names && !zeros.in_three);
        let mut dependence = zeros.dependence();
        let mut zero = EPSILON;
        if is_digit && dependence.take().is_some() {
            zero = self.symbol("0", self.first_zero())?;
        }
        let numbers = self.numbers();
        if self.signs.is_from_foma && start != 0 && numbers.first() == Some(&0) {
            let message = format!("the start is taken to be {start}, the state of the first line");
            let help = "foma would start in 0; if that is meant, put a line of state 0 first";
            self.notes.warn(Diagnostic::new(message).help(help));
        }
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
