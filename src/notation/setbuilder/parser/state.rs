//! What the rules of the grammar share: backtracking, failures, and the variables in scope.
//!
//! A *reading* is one rule tried at one place. A reading that *fails* leaves others to be tried,
//! and if all fail, the failure that reached furthest into the text is reported. A reading that
//! *refuses* has found a fault that no other reading could mend, and ends the parse.

use hashbrown::HashMap;
use itertools::Itertools;

use super::clauses::Clause;
use super::cursor::Cursor;
use super::operands::InnerVariable;
use super::positions::Position;
use crate::automata::Alphabet;
use crate::base::limits::NESTING;
use crate::base::text::quoted;
use crate::base::{Budget, Diagnostic, Error, Result, Span};
use crate::notation::regex::Plus;
use crate::notation::setbuilder::{Expression, MOST_VARIABLES, Surroundings, Var};
use crate::notation::too_deep;

/// Backtracking could take exponential time on nested brackets; no real set-builder comes near
/// this many attempts.
const MOST_ATTEMPTS: usize = 200_000;

/// Which forms are read. Each wording has those of the one before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wording {
    Strict,
    /// With the forms of `products`, `counting` and `clauses`.
    Loose,
    /// With the sentences of `english`.
    Prose,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum VariableKind {
    Word,
    Number,
}

#[derive(Clone)]
pub(super) struct Variable {
    /// Empty if the text cannot name the variable: it is out of scope, or the parser made it up.
    pub name: String,
    /// The name that it had, once its quantifier's scope has ended.
    pub former_name: Option<String>,
    pub kind: VariableKind,
    /// Where it first stands.
    pub span: Span,
    /// The position, if it stands for the letter at one.
    pub position: Option<Position>,
    /// Whether a quantifier has named it.
    pub is_quantified: bool,
    /// Whether the text calls it an integer, and so may expect it to be negative too.
    pub is_called_integer: bool,
    /// Whether it is all of the set's pattern, and so what `it` means.
    pub is_whole_pattern: bool,
}

impl Variable {
    pub fn is_word(&self) -> bool {
        self.kind == VariableKind::Word
    }
}

/// A reading has failed or refused. The error to report is in [`Parser::failure`].
pub(super) struct Failed;

pub(super) type Parsed<T> = std::result::Result<T, Failed>;

#[derive(Clone)]
struct FurthestFailure {
    error: Error,
    /// The offset in the text that another failure must pass to replace this one.
    reach: usize,
    /// Nothing replaces a refusal.
    is_refusal: bool,
}

pub(super) struct Parser<'a> {
    pub cursor: Cursor,
    pub alphabet: &'a Alphabet,
    /// The alphabet's symbols, then any others that a `map` yields.
    pub letters: Vec<String>,
    pub plus: Option<Plus>,
    pub budget: &'a Budget,
    /// The variables of the set being read. A [`Var`] is a position here.
    pub variables: Vec<Variable>,
    /// Whether an unknown letter is a new word variable, as it is in a set's own pattern.
    pub is_binding: bool,
    pub wording: Wording,
    /// The furthest place that a sentence was read to.
    pub english_reach: usize,
    pub last_clause: Option<Clause>,
    pub warnings: Vec<Diagnostic>,
    pub surroundings: Surroundings<'a>,
    /// The named languages that have been met, by their position in `surroundings`.
    pub languages_used: HashMap<usize, Expression>,
    /// The place after the name of a language that was read last.
    pub name_ends_at: usize,
    /// The place after the amount that was read last, such as `at least two 0s`.
    pub amount_ends_at: usize,
    /// The variables of the sets in the conditions of the one being read.
    pub inner_variables: Vec<InnerVariable>,
    failure: FurthestFailure,
    depth: usize,
    attempts: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &str, alphabet: &'a Alphabet, plus: Option<Plus>, budget: &'a Budget) -> Self {
        let cursor = Cursor::new(text, alphabet);
        // In any text but the empty one, every failure reaches further than this.
        let failure = FurthestFailure {
            error: Error::at(0..0, "this is empty"),
            reach: 0,
            is_refusal: false,
        };
        Self {
            letters: all_letters(&cursor, alphabet),
            cursor,
            alphabet,
            plus,
            budget,
            variables: Vec::new(),
            is_binding: false,
            wording: Wording::Strict,
            english_reach: 0,
            last_clause: None,
            warnings: Vec::new(),
            surroundings: Surroundings::default(),
            languages_used: HashMap::new(),
            name_ends_at: 0,
            amount_ends_at: 0,
            inner_variables: Vec::new(),
            failure,
            depth: 0,
            attempts: 0,
        }
    }

    /// Reads `rule`, and then the end of the text.
    pub fn whole<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Result<T> {
        if let Ok(value) = rule(self)
            && self.end().is_ok()
        {
            return Ok(value);
        }
        let error = self.failure.error.clone();
        if self.is_prose() && !self.failure.is_refusal {
            return Err(self.blame_english(error, self.failure.reach));
        }
        Err(error)
    }

    pub fn is_loose(&self) -> bool {
        self.wording != Wording::Strict
    }

    pub fn is_prose(&self) -> bool {
        self.wording == Wording::Prose
    }

    /// Reads the end of the text.
    fn end(&mut self) -> Parsed<()> {
        if self.cursor.peek().is_none() && !self.failure.is_refusal {
            return Ok(());
        }
        let help =
            "the operations on languages are A ∪ B, A ∩ B, A - B, A B, A / B, ~A, A*, A^2 and A^R";
        self.expected("the end", help)
    }

    /// Fails at the text from `start` to here. Another reading may still succeed.
    pub fn fail<T>(&mut self, start: usize, message: &str, help: &str) -> Parsed<T> {
        let span = self.cursor.span_from(start);
        if !self.failure.is_refusal && span.end > self.failure.reach {
            self.failure.reach = span.end;
            self.failure.error = Error::at(span, message).help(help);
        }
        Err(Failed)
    }

    /// Fails for good.
    pub fn refuse<T>(&mut self, error: Error) -> Parsed<T> {
        if !self.failure.is_refusal {
            self.failure.is_refusal = true;
            self.failure.error = error;
        }
        Err(Failed)
    }

    /// Fails for good at the text from `start` to here.
    pub fn refuse_from<T>(&mut self, start: usize, message: &str, help: &str) -> Parsed<T> {
        let span = self.cursor.span_from(start);
        self.refuse(Error::at(span, message).help(help))
    }

    /// Fails because `what` does not come next.
    pub fn expected<T>(&mut self, what: &str, help: &str) -> Parsed<T> {
        let word = self.cursor.peek_while(|c| c.is_alphanumeric());
        let found = match self.cursor.peek() {
            Some(next) if word.is_empty() => quoted(&next.to_string()),
            Some(_) => quoted(&word),
            None => {
                // At the end of the text a span is empty, and would lose to the failures just
                // before it. So it wins a tie.
                if self.failure.reach == self.cursor.next_span().end {
                    self.failure.reach = self.failure.reach.saturating_sub(1);
                }
                "the end".to_owned()
            }
        };
        let message = format!("expected {what}, found {found}");
        self.fail(self.cursor.at, &message, help)
    }

    /// Warns of the text from `start` to here, unless the reading is given up.
    pub fn warn_from(&mut self, start: usize, message: &str, help: &str) {
        let span = self.cursor.span_from(start);
        self.warnings.push(Diagnostic::at(span, message).help(help));
    }

    /// Reads `text`.
    pub fn need(&mut self, text: &str) -> Parsed<()> {
        if self.cursor.eat(text) {
            return Ok(());
        }
        let help = "add it here, or look for a slip just before";
        self.expected(&format!("`{text}`"), help)
    }

    /// Reads `[rule]`: if the rule fails, goes back and gives `None`. A refusal is passed on.
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        let start = self.cursor.at;
        let variables = self.variables.clone();
        let warnings = self.warnings.len();
        let last_clause = self.last_clause.clone();
        self.attempts += 1;
        if self.attempts > MOST_ATTEMPTS {
            return self.refuse(too_deep(self.cursor.next_span()));
        }
        let parsed = rule(self).ok();
        if parsed.is_none() {
            self.cursor.at = start;
            self.variables = variables;
            self.warnings.truncate(warnings);
            self.last_clause = last_clause;
        }
        if self.failure.is_refusal {
            return Err(Failed);
        }
        Ok(parsed)
    }

    /// Like [`Self::attempt`], but no failure inside `rule` is ever reported.
    pub fn attempt_quietly<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let failure = self.failure.clone();
        let parsed = self.attempt(rule)?;
        self.failure = failure;
        Ok(parsed)
    }

    /// Reads `rule` one level deeper. Every cycle of rules must pass through here, since that is
    /// what bounds the stack.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= NESTING {
            return self.refuse(too_deep(self.cursor.next_span()));
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    /// Reads `rule close`, one level deeper. The caller has read the opening bracket.
    pub fn bracketed<T>(
        &mut self,
        close: &str,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let inner = self.nested(rule)?;
        self.need(close)?;
        Ok(inner)
    }

    /// Reads `rule {separator rule}`.
    pub fn separated<T>(
        &mut self,
        separator: &str,
        rule: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![rule(self)?];
        while self.cursor.eat(separator) {
            items.push(rule(self)?);
        }
        Ok(items)
    }

    /// The innermost variable of this name that is in scope.
    pub fn find(&self, name: &str) -> Option<Var> {
        self.variables
            .iter()
            .rposition(|variable| variable.name == name)
    }

    /// A new variable, whose name was read from `start` to here.
    pub fn declare(&mut self, name: String, kind: VariableKind, start: usize) -> Parsed<Var> {
        if self.variables.len() == MOST_VARIABLES {
            let message = format!("a set is limited to {MOST_VARIABLES} variables");
            return self.refuse_from(start, &message, "split it into a union");
        }
        let span = self.cursor.span_from(start);
        self.variables.push(Variable {
            name,
            former_name: None,
            kind,
            span,
            position: None,
            is_quantified: false,
            is_called_integer: false,
            is_whole_pattern: false,
        });
        Ok(self.variables.len() - 1)
    }

    /// A new number variable that the text does not name.
    pub fn declare_unnamed(&mut self, start: usize) -> Parsed<Var> {
        self.declare(String::new(), VariableKind::Number, start)
    }
}

/// The alphabet's symbols, then the others that some `map(…, '…', '…')` yields. They are found
/// before parsing, because maps and domains are tables over all the letters.
fn all_letters(cursor: &Cursor, alphabet: &Alphabet) -> Vec<String> {
    let text: String = cursor.rest().iter().collect();
    let mut letters: Vec<String> = alphabet.iter().map(String::from).collect();
    // Quoted stretches are at the odd places; the one in question stands between `',` and `)`.
    let parts: Vec<&str> = text.split('\'').collect();
    for at in (3..parts.len()).step_by(2) {
        let before = parts[at - 1].trim();
        let after = parts.get(at + 1).map_or("", |after| after.trim_start());
        if before == "," && after.starts_with(')') {
            letters.extend(parts[at].chars().map(String::from));
        }
    }
    letters.into_iter().unique().collect()
}
