//! Word variables outside the pattern that no quantifier introduces, and the removal of all hidden
//! words from a set.
//!
//! In `{ xy | xay in /(01)*/, |a| = 1 }`, `a` is a word because it stands before `in`. A set that
//! can be read without such words is read so.

use super::slips::is_only_denied;
use super::state::{Failed, Parsed, Parser, VariableKind};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error};
use crate::notation::setbuilder::hidden::{Remover, Stuck};
use crate::notation::setbuilder::regular::Languages;
use crate::notation::setbuilder::{Condition, Pattern, Set, Vars, members};

/// What may stand just before a list of words that are `in` a set.
const BEFORE_WORDS: [&str; 5] = [" and ", " or ", " implies ", "|", ":"];
/// What follows one of these is no pattern, though `in` may come next.
const BINDERS: [&str; 8] = [
    "run", "runs", "exists", "forall", "∀", "for", "some", "every",
];
/// A name in `n in {1, 2}` may be a number after all. So many names are given up in turn.
const MOST_DOUBTED: usize = 6;

/// A name that stands before `in`.
#[derive(Clone)]
struct Candidate {
    name: String,
    start: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn languages(&self) -> Languages<'a> {
        Languages {
            letters: self.letters.len(),
            budget: self.budget,
        }
    }

    /// Reads a set by `rule`, if need be with the names that stand before `in` as words.
    pub(super) fn with_unbound_words(&mut self, rule: fn(&mut Self) -> Parsed<Set>) -> Parsed<Set> {
        self.variables.clear();
        if let Some(set) = self.attempt(rule)? {
            return Ok(set);
        }
        let candidates = self.names_before_in();
        if candidates.is_empty() {
            return Err(Failed);
        }
        let doubted = (0..candidates.len().min(MOST_DOUBTED)).map(Some);
        for left_out in std::iter::once(None).chain(doubted) {
            let read = |parser: &mut Self| {
                let start = parser.cursor.at;
                for (at, Candidate { name, start }) in candidates.iter().enumerate() {
                    if Some(at) != left_out {
                        parser.cursor.at = start + name.chars().count();
                        parser.declare(name.clone(), VariableKind::Word, *start)?;
                    }
                }
                parser.cursor.at = start;
                rule(parser)
            };
            if let Some(set) = self.attempt(read)? {
                return Ok(set);
            }
        }
        Err(Failed)
    }

    /// The names, in the set that begins here, that stand in a pattern before `in` and are neither
    /// letters nor exponents.
    fn names_before_in(&mut self) -> Vec<Candidate> {
        let start = self.cursor.at;
        let mut depth = 1;
        let is_inside = |c: &&char| {
            depth += i32::from(**c == '{') - i32::from(**c == '}');
            depth > 0
        };
        let text: String = self.cursor.rest().iter().take_while(is_inside).collect();
        let mut found: Vec<Candidate> = Vec::new();
        for (end, _) in text.match_indices(" in") {
            let after = &text[end + " in".len()..];
            if after.starts_with(|c: char| c.is_ascii_lowercase())
                || after.trim_start().starts_with(['N', 'ℕ'])
            {
                continue;
            }
            let words = words_at_end(&text[..end]);
            self.cursor.at = start + text[..end - words.len()].chars().count();
            let words_end = self.cursor.at + words.trim_end().chars().count();
            for candidate in self.names_up_to(words_end) {
                if found.iter().all(|known| known.name != candidate.name) {
                    found.push(candidate);
                }
            }
        }
        self.cursor.at = start;
        found
    }

    fn names_up_to(&mut self, end: usize) -> Vec<Candidate> {
        let mut found = Vec::new();
        while self.cursor.at < end && self.cursor.peek().is_some() {
            if self.cursor.eat_any(&["not", "map"]) {
                continue;
            }
            if self.cursor.eat("^") {
                if self.cursor.eat("(") {
                    self.cursor.take_until(')');
                } else if self.cursor.eat("{") {
                    self.cursor.take_until('}');
                } else {
                    self.cursor.name();
                }
                continue;
            }
            self.cursor.take(0);
            let start = self.cursor.at;
            match self.cursor.name() {
                Some(name) if self.alphabet.contains(&name) || name == "ε" => {}
                Some(name) => found.push(Candidate { name, start }),
                None => {
                    self.cursor.take(1);
                }
            }
        }
        found
    }

    /// A word that no quantifier introduces may be a slip. If nothing ties it to the pattern, it is.
    pub(super) fn check_unbound_words(
        &mut self,
        pattern: &Pattern,
        conditions: &[Condition],
    ) -> Parsed<()> {
        let mut tied = pattern.vars();
        for _ in conditions {
            let linked = conditions
                .iter()
                .map(Condition::vars)
                .filter(|vars| vars & tied != 0);
            tied |= linked.fold(0, |all, vars| all | vars);
        }
        let unbound = Condition::vars_of_all(conditions) & self.word_variables() & !pattern.vars();
        for var in members(unbound) {
            let variable = &self.variables[var];
            let name = quoted(&variable.name);
            let span = variable.span.clone();
            let alphabet = self.alphabet;
            let mut former_names = self
                .variables
                .iter()
                .map(|other| other.former_name.as_ref());
            if former_names.any(|former| former == Some(&variable.name)) {
                let message = format!("{name} is outside the scope of its quantifier");
                let help = "join the conditions on it with `and`, inside the quantifier";
                return self.refuse(Error::at(span, message).help(help));
            }
            if tied >> var & 1 == 0 {
                let message = format!(
                    "{name} is neither a letter of the alphabet {alphabet} nor a word of the pattern"
                );
                let help = "no condition ties it to the pattern; is it misspelled?";
                return self.refuse(Error::at(span, message).help(help));
            }
            let uses = conditions.iter().filter(|part| part.vars() >> var & 1 == 1);
            if uses.count() == 1 && variable.name.as_str() < "s" {
                let message =
                    format!("{name} is not in the alphabet {alphabet}, so it stands for any word");
                let help = "if it is a letter, add it to the alphabet";
                self.warnings.push(Diagnostic::at(span, message).help(help));
            } else if !variable.is_quantified && is_only_denied(var, conditions) {
                let message =
                    format!("{name} is not in the pattern, so it stands for any word that fits");
                let help = "say which is meant, by `exists` or `forall`";
                self.warnings.push(Diagnostic::at(span, message).help(help));
            }
        }
        Ok(())
    }

    pub(super) fn remover(&self) -> Remover<'a> {
        let symbols = self.alphabet.len();
        let variables = self.variables.len();
        Remover::new(self.languages(), symbols, variables, self.word_variables())
    }

    /// The same set, with conditions on what the word shows in the place of its hidden words.
    pub(super) fn without_hidden_words(&mut self, mut set: Set) -> Parsed<Set> {
        let mut remover = self.remover();
        let shown: Vars = set.pattern.vars();
        set.conditions = match remover.remove_all(shown, set.conditions) {
            Ok(conditions) => conditions,
            Err(Stuck::Limit(exceeded)) => return self.refuse(exceeded.into()),
            Err(Stuck::NoRule) => {
                let message = "cannot decide a quantifier over words in this set";
                let help = "tie its word to the pattern by an equation, as in w = xy; or only put \
                    it in regular languages, and compare its length or one count";
                return self.refuse(Error::undecided(message).help(help));
            }
        };
        if set.written.vars() & set.words & !shown != 0 {
            set.written = set.pattern.clone();
        }
        set.variables = remover.variables;
        set.words = remover.words;
        Ok(set)
    }
}

/// The list of patterns that `text` ends with, as the `x, y` of `|w| = 2, x, y`.
fn words_at_end(text: &str) -> &str {
    let mut clause = text;
    for before in BEFORE_WORDS {
        clause = clause.rsplit(before).next().unwrap_or(clause);
    }
    let mut items = clause.rsplit(',');
    let last = items.next().unwrap_or_default();
    if last.split([' ', '(']).any(|word| BINDERS.contains(&word)) {
        return "";
    }
    let is_name = |item: &&str| {
        let mut after_letter = item.trim().chars().skip(1);
        after_letter.all(|c| c == '_' || c.is_ascii_digit())
    };
    let listed: usize = items
        .take_while(is_name)
        .map(|item| item.len() + ",".len())
        .sum();
    &clause[clause.len() - last.len() - listed..]
}
