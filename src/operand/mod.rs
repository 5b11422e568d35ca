//! A language as the rest of the program sees it, whatever file or notation it came from.
//!
//! A [`Spec`] is what one file says. Its meaning can still depend on what it is compared with: in
//! a regex that states no alphabet, `.` ranges over the other language's symbols too. An
//! [`Operand`] is a spec once the alphabet of the whole question is known.

mod dependent;

use crate::automata::{Alphabet, Automaton};
use crate::base::{Advice, Budget, Diagnostic, Error, Result, Source};
use crate::notation::Predicate;
use crate::notation::grammar::Grammar;
use crate::notation::pattern;
use crate::notation::regex::{Regex, Written};
pub(crate) use dependent::{Dependence, Dependent};

/// How a language was written down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Automaton,
    /// An automaton with regexes for labels.
    Generalized,
    Regex,
    Pattern,
    Words,
    RegularGrammar,
    Grammar,
    SetBuilder,
}

impl Form {
    pub fn name(self) -> &'static str {
        match self {
            Self::Automaton => "an automaton",
            Self::Generalized => "an automaton with a regex on a transition",
            Self::Regex => "a regex",
            Self::Pattern => "a programmer's regex",
            Self::Words => "a list of words",
            Self::RegularGrammar => "a regular grammar",
            Self::Grammar => "a grammar that is neither left- nor right-linear",
            Self::SetBuilder => "a set-builder",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Automaton(Automaton, Form),
    /// With its stated alphabet. Without one, `.` and `~` range over the other operands' symbols too.
    Regex(Regex, Option<Alphabet>, Box<Written>),
    Pattern(pattern::Compiled),
    Predicate(Predicate),
    Dependent(Dependent),
}

impl From<Grammar> for Body {
    fn from(grammar: Grammar) -> Self {
        match grammar.as_automaton() {
            Some(automaton) => Self::Automaton(automaton, Form::RegularGrammar),
            None => Self::Predicate(Predicate::Grammar(grammar.into())),
        }
    }
}

/// A language as it was read.
#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub name: String,
    pub body: Body,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// Over the alphabet of all operands.
    Regular(Automaton),
    /// Over its own alphabet.
    Predicate(Predicate),
}

/// A language as one of a command's operands.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub name: String,
    pub form: Form,
    /// The symbols that it states or uses.
    pub own: Alphabet,
    /// The symbols of all operands.
    pub alphabet: Alphabet,
    pub meaning: Meaning,
    /// As it was written, if it is a regex.
    pub regex: Option<Regex>,
    /// The text of that regex.
    pub written: Option<Written>,
}

impl Spec {
    pub fn form(&self) -> Form {
        match &self.body {
            Body::Automaton(_, form) => *form,
            Body::Dependent(_) => Form::Automaton,
            Body::Regex(..) => Form::Regex,
            Body::Pattern(_) => Form::Pattern,
            Body::Predicate(Predicate::Grammar(_)) => Form::Grammar,
            Body::Predicate(Predicate::SetBuilder(_)) => Form::SetBuilder,
        }
    }

    /// The alphabet, unless it depends on the other operands.
    fn fixed_alphabet(&self) -> Option<&Alphabet> {
        match &self.body {
            Body::Automaton(automaton, _) => Some(&automaton.alphabet),
            Body::Pattern(pattern) => Some(&pattern.automaton.alphabet),
            Body::Dependent(dependent) => Some(&dependent.alone.alphabet),
            Body::Regex(_, stated, _) => stated.as_ref(),
            Body::Predicate(predicate) => Some(predicate.alphabet()),
        }
    }

    /// The symbols that it states or uses, among operands that have the symbols `known`.
    pub fn alphabet(&self, known: &Alphabet) -> Alphabet {
        match &self.body {
            Body::Regex(regex, None, _) => regex.symbols(known),
            _ => self.fixed_alphabet().cloned().unwrap_or_default(),
        }
    }

    /// The meaning among operands that have the symbols `context`.
    pub fn among(&self, context: &Alphabet, budget: &Budget) -> Result<Operand> {
        let mut own = self.alphabet(context);
        require_characters(&own, context).map_err(|error| error.in_file(&self.name))?;
        let mut alphabet = own.union(context);
        let meaning = match &self.body {
            Body::Automaton(automaton, _) | Body::Pattern(pattern::Compiled { automaton, .. }) => {
                automaton.hold_over(&alphabet, budget)?;
                Meaning::Regular(automaton.over(&alphabet))
            }
            Body::Regex(regex, stated, _) => {
                let range = stated.as_ref().unwrap_or(&alphabet);
                let nfa = regex
                    .compile(range, budget)
                    .map_err(|exceeded| Error::from(exceeded).in_file(&self.name))?;
                if regex.is_open_ended() {
                    own = range.clone();
                }
                Meaning::Regular(Automaton::unnamed(range.clone(), nfa).over(&alphabet))
            }
            Body::Dependent(dependent) => {
                let automaton = dependent.among(context, budget)?;
                automaton.hold_over(&alphabet, budget)?;
                own = automaton.alphabet.clone();
                alphabet = alphabet.union(&own);
                Meaning::Regular(automaton.over(&alphabet))
            }
            Body::Predicate(predicate) => Meaning::Predicate(predicate.clone()),
        };
        Ok(Operand {
            name: self.name.clone(),
            form: self.form(),
            own,
            alphabet,
            meaning,
            regex: match &self.body {
                Body::Regex(regex, ..) => Some(regex.clone()),
                _ => None,
            },
            written: match &self.body {
                Body::Regex(_, _, written) => Some(Written::clone(written)),
                _ => None,
            },
        })
    }

    /// The warnings that hold when it is compared with `other`.
    pub fn warnings_beside(&self, other: &Self) -> Vec<Diagnostic> {
        let mut warnings = self.warnings.clone();
        if let Body::Dependent(Dependent { on, .. }) = &self.body {
            let none = Alphabet::default();
            if let Some(alone) = on.warning(&none) {
                warnings.retain(|warning| warning.message != alone.message);
            }
            if let Some(mut warning) = on.warning(&other.alphabet(&none)) {
                let source = Source {
                    name: self.name.clone(),
                    text: String::new(),
                };
                source.locate(&mut warning);
                warnings.push(warning);
            }
        }
        let is_advised = |warning: &Diagnostic| warning.advice == Some(Advice::ReadAsPattern);
        if let (Body::Regex(_, _, written), Body::Pattern(_)) = (&self.body, &other.body)
            && !warnings.iter().any(is_advised)
            && let Some(mut warning) = written.unlike_a_pattern()
        {
            warning.file = Some(self.name.clone());
            warnings.push(warning);
        }
        warnings
    }

    pub fn alone(&self, budget: &Budget) -> Result<Operand> {
        self.among(&Alphabet::default(), budget)
    }

    /// Both meanings, over the union of the two alphabets.
    pub fn beside(&self, other: &Self, budget: &Budget) -> Result<[Operand; 2]> {
        let known = [self, other]
            .into_iter()
            .filter_map(Self::fixed_alphabet)
            .fold(Alphabet::default(), |all, own| all.union(own));
        for spec in [self, other] {
            if let Body::Regex(_, _, written) = &spec.body {
                let quoted = written.require_quotes(&known);
                quoted.map_err(|error| error.in_file(&spec.name))?;
            }
        }
        let mut union = self.alphabet(&known).union(&other.alphabet(&known));
        // A label that turns out to be the digit 0 needs a class of its own in both.
        let is_dependent = |spec: &Self| matches!(spec.body, Body::Dependent(_));
        if union.classes().is_some() && (is_dependent(self) || is_dependent(other)) {
            union = union.union(&Alphabet::parse("0"));
        }
        Ok([self.among(&union, budget)?, other.among(&union, budget)?])
    }
}

/// Fails if one alphabet is all of Unicode, and the other has a symbol that is no character.
fn require_characters(left: &Alphabet, right: &Alphabet) -> Result<()> {
    let has_classes = left.classes().is_some() || right.classes().is_some();
    if has_classes && (left.is_spaced() || right.is_spaced()) {
        let message = "a pattern reads characters, and cannot be compared over longer symbols";
        return Err(Error::new(message).help("use a textbook's regex, with such symbols in quotes"));
    }
    Ok(())
}

impl Operand {
    /// The same language, among operands that have the symbols `more` too.
    pub fn over(mut self, more: &Alphabet) -> Self {
        self.alphabet = self.alphabet.union(more);
        if let Meaning::Regular(automaton) = &mut self.meaning {
            *automaton = automaton.over(&self.alphabet);
        }
        self
    }

    /// The automaton, if the user drew it, so that its states mean something to them.
    pub fn drawn(&self) -> Option<&Automaton> {
        match &self.meaning {
            Meaning::Regular(automaton)
                if matches!(self.form, Form::Automaton | Form::RegularGrammar) =>
            {
                Some(automaton)
            }
            _ => None,
        }
    }
}
