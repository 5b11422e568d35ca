//! What the labels of a file mean. Both readers ask here, so they cannot differ.

use hashbrown::HashSet;

use super::Zeros;
use super::label::Label;
use super::line::{Columns, Transition, fault};
use crate::base::text::{is_number, quoted, span_in, spells_empty_word};
use crate::base::{Diagnostic, Notes, Result};
use crate::formats::Options;
use crate::notation::outside_alphabet;
use crate::operand::Dependence;

#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    Symbol(&'a str),
    Epsilon,
    /// The label 0, whose meaning depends on the rest of the file.
    Zero,
    AnyOther,
}

/// What the labels so far show of the program that wrote them.
pub(super) struct Dialect<'a> {
    /// The text that errors and warnings point into.
    text: &'a str,
    options: &'a Options,
    pub zeros: Zeros,
    spells_epsilon: bool,
    /// Some label is not a number.
    has_names: bool,
    /// Some label is one that foma and HFST have, and OpenFst has not.
    is_from_foma: bool,
    /// The labels that have had a warning.
    doubted: HashSet<&'a str>,
}

impl<'a> Dialect<'a> {
    pub fn new(text: &'a str, options: &'a Options) -> Self {
        Self {
            text,
            options,
            zeros: Zeros::default(),
            spells_epsilon: false,
            has_names: false,
            is_from_foma: false,
            doubted: HashSet::new(),
        }
    }

    pub fn meaning(
        &mut self,
        transition: &Transition<'a>,
        notes: &mut Notes,
    ) -> Result<Meaning<'a>> {
        let field = transition.label;
        self.has_names |= !is_number(field);
        match Label::of(field) {
            Label::Zero => {
                self.zeros.note(transition.columns);
                Ok(Meaning::Zero)
            }
            Label::Epsilon => {
                self.spells_epsilon = true;
                self.is_from_foma |= field.starts_with('@');
                Ok(Meaning::Epsilon)
            }
            Label::AnyOther => {
                self.is_from_foma = true;
                Ok(Meaning::AnyOther)
            }
            Label::Unknown => {
                let message = "this label turns one symbol into another, so this is a transducer";
                Err(fault(self.text, field, message).help("keep one side with foma's `upper-side`"))
            }
            Label::Flag => {
                let message = format!("the flag diacritic {} cannot be read", quoted(field));
                Err(fault(self.text, field, &message).help("use foma's `eliminate flags` first"))
            }
            Label::Symbol(name) if self.is_meant_as_epsilon(name, transition.columns, notes) => {
                self.spells_epsilon = true;
                Ok(Meaning::Epsilon)
            }
            Label::Symbol(name) => {
                self.require_allowed(name, field)?;
                Ok(Meaning::Symbol(name))
            }
        }
    }

    /// A label such as `ε` or `eps` is ε in three columns, which people write, and a symbol in four,
    /// which programs do. Either reading gets a warning.
    fn is_meant_as_epsilon(&mut self, name: &'a str, columns: Columns, notes: &mut Notes) -> bool {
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
            notes.warn(warning.help("write <eps> for ε, or state an alphabet that has the symbol"));
        }
        is_epsilon
    }

    /// Fails if an alphabet is stated, and lacks the symbol that `field` names.
    pub fn require_allowed(&self, name: &str, field: &str) -> Result<()> {
        match self.options.stated() {
            Some(stated) if !stated.contains(name) => {
                let span = span_in(self.text, field).unwrap_or_default();
                Err(outside_alphabet(span, name, stated))
            }
            _ => Ok(()),
        }
    }

    /// Whether the file has the label 0, and shows that it is the digit.
    pub fn has_digit_zero(&self) -> bool {
        let is_digit = self.spells_epsilon || (self.has_names && !self.zeros.in_three);
        is_digit && self.zeros.dependence().is_some()
    }

    /// What the file leaves open about the label 0.
    pub fn dependence(&self) -> Option<Dependence> {
        self.zeros.dependence().filter(|_| !self.has_digit_zero())
    }

    /// Warns if foma would start elsewhere. `lowest` is the lowest number that a state has.
    pub fn check_start(&self, start: u64, lowest: u64, notes: &mut Notes) {
        if self.is_from_foma && start != 0 && lowest == 0 {
            let message = format!("the start is taken to be {start}, the state of the first line");
            let help = "foma would start in 0; if that is meant, put a line of state 0 first";
            notes.warn(Diagnostic::new(message).help(help));
        }
    }
}
