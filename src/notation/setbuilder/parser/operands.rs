//! The rules for what operations on languages work on: sets, lists, names, regexes and letters.

use super::operators::{Brackets, Position};
use super::state::{Parsed, Parser, Variable};
use crate::automata::Symbol;
use crate::base::text::{quoted, spells_empty_word, suggest};
use crate::base::{Diagnostic, Error};
use crate::minimize::Minimal;
use crate::notation::setbuilder::algebra::fixed_word;
use crate::notation::setbuilder::{Expression, Set};

/// A variable of a set that stands in the condition of another.
pub(super) struct InnerVariable {
    variable: Variable,
    is_in_pattern: bool,
}

/// A named language just ahead.
struct NameAhead {
    /// Its position among the named languages.
    index: usize,
    /// How many characters spell it.
    length: usize,
}

impl Parser<'_> {
    /// ```text
    /// operand = "(" joined ")"
    ///         | "{" [listed_word {"," listed_word}] "}"
    ///         | "{" set
    ///         | "/" regex
    ///         | NAME                  of a language
    ///         | quoted_word | LETTER
    ///         | "Σ" | "ε" | "∅"
    /// ```
    pub(super) fn operand(&mut self, position: Position) -> Parsed<Expression> {
        let start = self.cursor.at;
        if self.cursor.eat("(") {
            return self.bracketed(")", |parser| parser.joined(position, Brackets::Inside));
        }
        if self.cursor.eat("{") {
            return self.braced(position);
        }
        if self.cursor.eat("/") {
            return Ok(self.regex(start)?.into());
        }
        if self.cursor.sees("'") {
            return Ok(fixed_word(&self.quoted_word()?));
        }
        if self.cursor.eat("Σ") {
            let symbols = 0..self.alphabet.len() as Symbol;
            let letters = symbols.map(|symbol| fixed_word(&[symbol])).collect();
            return self.as_one_automaton(letters);
        }
        if !self.sees_operand() {
            return self.fail_at_no_operand(position);
        }
        let run = self.cursor.peek_while(|c| c.is_alphanumeric());
        if let Some(name) = self.name_at(self.cursor.ahead()) {
            self.cursor.take(name.length);
            self.name_ends_at = self.cursor.at;
            return self.named_language(name.index, start);
        }
        if let Some(symbol) = self.letter(&run) {
            self.cursor.take(run.chars().count());
            return Ok(fixed_word(&[symbol]));
        }
        let next = self.cursor.take(1);
        Ok(match self.letter(&next) {
            Some(symbol) => fixed_word(&[symbol]),
            None if next == "ε" => fixed_word(&[]),
            None => Minimal::nothing(self.letters.len()).into(),
        })
    }

    fn fail_at_no_operand<T>(&mut self, position: Position) -> Parsed<T> {
        let run = self.cursor.peek_while(|c| c.is_alphanumeric() || *c == '_');
        if run.starts_with(|c: char| c.is_ascii_uppercase()) {
            let start = self.cursor.at;
            self.cursor.take(run.chars().count());
            let names = self.surroundings.languages.iter();
            let otherwise = "name it in the spec first, as in let: {A: given.jff}";
            let help = suggest(&run, names.map(|(name, _)| name.as_str()), otherwise);
            let message = format!("no language is named {}", quoted(&run));
            return self.fail(start, &message, &help);
        }
        if position == Position::Domain {
            let help = "write {a,b}*, Σ^+ or a regex between slashes: /a*b*/";
            return self.expected("a set of words", help);
        }
        let help = "a set-builder needs its braces: { a^n b^n | n >= 0 }";
        self.expected("`{`", help)
    }

    /// Whether an operand comes next, other than a regex between slashes.
    pub(super) fn sees_operand(&self) -> bool {
        match self.cursor.peek() {
            Some('(' | '{' | '~' | '\'' | 'Σ' | 'ε' | '∅') => true,
            Some(next) if next.is_alphanumeric() => {
                !self.cursor.sees_keyword() && self.sees_only_operands()
            }
            Some(next) => "#$@".contains(next) && self.letter_of_char(next).is_some(),
            None => false,
        }
    }

    /// Whether the run of characters ahead is all names and letters, and so no English word.
    fn sees_only_operands(&self) -> bool {
        if self
            .letter(&self.cursor.peek_while(|c| c.is_alphanumeric()))
            .is_some()
        {
            return true;
        }
        let mut ahead = self.cursor.ahead();
        while let Some(&next) = ahead.first().filter(|c| c.is_alphanumeric()) {
            let length = match self.name_at(ahead) {
                Some(name) => name.length,
                None if matches!(next, 'Σ' | 'ε') || self.letter_of_char(next).is_some() => 1,
                None => return false,
            };
            ahead = &ahead[length..];
        }
        true
    }

    /// The longest name that `text` begins with, where no digit follows. `L1` may be spelled `L_1`
    /// or `L_{1}`.
    fn name_at(&self, text: &[char]) -> Option<NameAhead> {
        let mut found = Vec::new();
        for (index, (name, _)) in self.surroundings.languages.iter().enumerate() {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let digits = &name[stem.len()..];
            let mut spellings = vec![name.clone()];
            if !digits.is_empty() {
                spellings.extend([format!("{stem}_{digits}"), format!("{stem}_{{{digits}}}")]);
            }
            for spelling in spellings {
                let length = spelling.len();
                let runs_on = text
                    .get(length)
                    .is_some_and(|c| c.is_ascii_digit() || *c == '_');
                if !runs_on && text.iter().copied().take(length).eq(spelling.chars()) {
                    found.push(NameAhead { index, length });
                }
            }
        }
        found.into_iter().max_by_key(|name| name.length)
    }

    /// The language at `index`, whose name was read from `start` to here.
    fn named_language(&mut self, index: usize, start: usize) -> Parsed<Expression> {
        if let Some(language) = self.languages_used.get(&index) {
            return Ok(language.clone());
        }
        let (name, named) = &self.surroundings.languages[index];
        let language = self.algebra().named(named);
        let Some(language) = self.within_budget(language)? else {
            let message = format!("`{name}` is a set-builder with other letters than this one");
            return self.refuse_from(start, &message, "state the same alphabet for both");
        };
        self.languages_used.insert(index, language.clone());
        Ok(language)
    }

    /// What follows a `{`: a list of words, or a set.
    fn braced(&mut self, position: Position) -> Parsed<Expression> {
        if self.cursor.eat("}") {
            return self.as_one_automaton(Vec::new());
        }
        let fewest = match position {
            // Here `{ w }` is a set, of all words.
            Position::Outermost => 2,
            Position::Domain => 1,
        };
        if self
            .listed_words_ahead()
            .is_some_and(|count| count >= fewest)
        {
            let words = self.bracketed("}", |parser| parser.separated(",", Self::listed_word))?;
            return self.as_one_automaton(words.iter().map(|word| fixed_word(word)).collect());
        }
        let set = match position {
            Position::Outermost => self.with_unbound_words(Self::set)?,
            Position::Domain => self.nested(Self::inner_set)?,
        };
        Ok(set.into())
    }

    /// The union of some fixed words.
    fn as_one_automaton(&mut self, words: Vec<Expression>) -> Parsed<Expression> {
        let union = Expression::Union(words);
        let dfa = self.algebra().plain_automaton(&union);
        Ok(self.within_budget(dfa)?.map_or(union, Expression::from))
    }

    /// How many words are listed from here to a `}`, unless something else stands there.
    fn listed_words_ahead(&mut self) -> Option<usize> {
        let start = self.cursor.at;
        let mut count = 0;
        let mut is_closed = false;
        while self.skip_listed_word() {
            count += 1;
            if !self.cursor.eat(",") {
                is_closed = self.cursor.sees("}");
                break;
            }
        }
        self.cursor.at = start;
        is_closed.then_some(count)
    }

    fn skip_listed_word(&mut self) -> bool {
        if self.cursor.eat("'") {
            return self.cursor.take_until('\'').is_some();
        }
        let text = self.cursor.take_while(|c| !matches!(c, ',' | '}' | ' '));
        // A stray letter is let through, as the list has the better message for it.
        let is_letter = |c: char| c.is_alphanumeric() || self.letter_of_char(c).is_some();
        text.chars().all(is_letter) || self.letter(&text).is_some() || spells_empty_word(&text)
    }

    /// `inner_set = set`, in the condition of another. It has variables of its own.
    fn inner_set(&mut self) -> Parsed<Set> {
        let outer = std::mem::take(&mut self.variables);
        let siblings = std::mem::take(&mut self.inner_variables);
        let set = self.with_unbound_words(Self::set);
        self.is_binding = false;
        let own = std::mem::replace(&mut self.variables, outer);
        self.inner_variables.extend(siblings);
        let set = set?;
        for (var, variable) in own.into_iter().enumerate() {
            let mut known = self.inner_variables.iter();
            if !variable.name.is_empty() && !known.any(|seen| seen.variable.span == variable.span) {
                self.inner_variables.push(InnerVariable {
                    variable,
                    is_in_pattern: set.written.vars() >> var & 1 == 1,
                });
            }
        }
        Ok(set)
    }

    /// In `{ a^n x | x in { b^m | m > n } }` the second n is surely meant to be the first, which it
    /// cannot be. In `x in { b^n }` it may be.
    pub(super) fn mind_inner_variables(&mut self) -> Parsed<()> {
        for at in 0..self.inner_variables.len() {
            let inner = &self.inner_variables[at];
            let Variable { name, span, .. } = &inner.variable;
            let is_namesake =
                |outer: &Variable| outer.name == *name || outer.former_name.as_ref() == Some(name);
            if !self.variables.iter().any(is_namesake) {
                continue;
            }
            let help = "rename one of them; or to share it, write an equation such as x = b^n";
            if !inner.is_in_pattern {
                let message = format!("a set inside a condition cannot use the outer `{name}`");
                let error = Error::at(span.clone(), message).help(help);
                return self.refuse(error);
            }
            let message =
                format!("this `{name}` belongs to the inner set, and is not the outer one");
            self.warnings
                .push(Diagnostic::at(span.clone(), message).help(help));
        }
        Ok(())
    }
}
