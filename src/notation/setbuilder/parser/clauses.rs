//! Loose forms of English clauses: a subject that is left out, an article, and `for k >= 1`.

use super::phrases::denied;
use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Condition, Num, Pattern};

const JOINTS: [&str; 5] = ["and", "or", ",", ", and", ", or"];
const VERBS: [&str; 6] = ["contains", "starts", "ends", "has", "is", "not"];

/// A test on a word, whose subject the next test may share.
#[derive(Clone)]
pub(super) struct Clause {
    /// There are several only in prose.
    pub subjects: Vec<Pattern>,
    /// The place after it.
    end: usize,
    /// Whether it has a `not` that could reach into the next test.
    pub is_negated: bool,
    /// Whether that `not` stands before the subject.
    pub follows_not: bool,
}

impl Parser<'_> {
    /// Notes the test on `words` that was read from `start` to here.
    pub(super) fn note_clause(&mut self, words: &[Pattern], start: usize) {
        if !self.is_loose() {
            return;
        }
        let text = self.cursor.text_from(start);
        let follows_not = self.cursor.text_between(0, start).ends_with("not");
        let is_negated = follows_not || text.split_whitespace().any(|word| word == "not");
        let is_named = |word: &Pattern| {
            let used = word.as_use();
            used.is_some_and(|used| !self.variables[used.var].name.is_empty())
        };
        let is_shared = words.iter().all(is_named) && (words.len() == 1 || self.is_prose());
        self.last_clause = is_shared.then(|| Clause {
            subjects: words.to_vec(),
            end: self.cursor.at,
            is_negated,
            follows_not,
        });
    }

    /// The clause that ended just before the last `and`, `or` or comma.
    pub(super) fn clause_before(&self) -> Option<Clause> {
        let clause = self.last_clause.as_ref()?;
        let between = self.cursor.text_from(clause.end.min(self.cursor.at));
        let joint = between.split_whitespace().collect::<Vec<_>>().join(" ");
        JOINTS.contains(&joint.as_str()).then(|| clause.clone())
    }

    /// `continued = predicate | amount`, about the subject of the clause before, if one comes next.
    pub(super) fn continued_clause(&mut self) -> Parsed<Option<Condition>> {
        let Some(clause) = self.clause_before().filter(|_| !self.is_prose()) else {
            return Ok(None);
        };
        let start = self.cursor.at;
        let words = clause.subjects;
        let has_own_verb = ["not", "is", "has"]
            .iter()
            .any(|verb| self.cursor.sees(verb));
        let test = if VERBS.iter().any(|verb| self.cursor.sees(verb)) {
            self.attempt(|parser| parser.predicate(words.clone(), start))?
        } else if clause.end == self.amount_ends_at {
            self.attempt(|parser| parser.amount(&words[0]))?
        } else {
            // In `w starts with 1 or at least two 0s`, the verb to share is not `has`.
            None
        };
        if test.is_none() {
            return Ok(None);
        }
        if clause.is_negated && !has_own_verb {
            let message = "it is ambiguous whether the `not` before this denies it too";
            return self.refuse_from(start, message, "name the word again, as in w ends with 0");
        }
        self.note_clause(&words, start);
        Ok(test)
    }

    /// `counting = ["not"] ("has" | "have" | "contains") amount`, about each of `words`.
    pub(super) fn counting(&mut self, words: &[Pattern]) -> Parsed<Condition> {
        let is_negated = self.cursor.eat("not");
        if !self.is_loose() || !self.cursor.eat_any(&["has", "have", "contains"]) {
            return Err(Failed);
        }
        let after_verb = self.cursor.at;
        let mut tests = Vec::new();
        for word in words {
            self.cursor.at = after_verb;
            let test = self.amount(word)?;
            tests.push(if is_negated {
                denied(test, &Num::Length(word.clone()))
            } else {
                test
            });
        }
        Ok(Condition::all_of(tests))
    }

    /// Takes the `a` of `begins with a 1`, where it can be no letter and no variable.
    pub(super) fn skip_article(&mut self) {
        let ['a', ' ', after @ ..] = self.cursor.ahead() else {
            return;
        };
        let next = after.iter().find(|c| !c.is_whitespace());
        let is_before_symbol = next.is_some_and(|&c| c.is_ascii_digit() || c == '\'');
        let is_taken = self.letter("a").is_some() || self.find("a").is_some();
        if self.is_loose() && is_before_symbol && !is_taken {
            self.cursor.take(1);
        }
    }

    /// Takes the `for` of `for k >= 1`. Unless `k` is one of the first `declared_before`
    /// variables, `for all` could be meant, and so this warns.
    pub(super) fn eat_plain_for(&mut self, declared_before: usize) -> bool {
        let start = self.cursor.at;
        if !self.is_loose() || !self.cursor.eat("for") {
            return false;
        }
        let after_for = self.cursor.at;
        let next = self.cursor.peek_while(char::is_ascii_alphabetic);
        if next.len() > 1 {
            self.cursor.at = start;
            return false;
        }
        let var = self.cursor.name().and_then(|name| self.find(&name));
        self.cursor.at = after_for;
        if var.is_none_or(|var| var >= declared_before) {
            let help = "write `for some` or `for all`";
            self.warn_from(start, "this `for` is read as `for some`", help);
        }
        true
    }
}
