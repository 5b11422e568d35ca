//! The rules for quantifiers: their phrases, and those over the parts and runs of a word.

use super::state::{Failed, Parsed, Parser, VariableKind};
use crate::automata::Symbol;
use crate::notation::setbuilder::runs::CountedRuns;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Var, Vars};

pub(super) const PARTS: [(&str, Part); 3] = [
    ("prefix", Part::Prefix),
    ("suffix", Part::Suffix),
    ("substring", Part::Substring),
];
const RUN: [&str; 2] = ["runs", "run"];
/// Longer phrases come before those that they start with.
const PHRASES: [(&[&str], Quantifier); 16] = [
    (&["exists"], Quantifier::Some),
    (&["some"], Quantifier::Some),
    (&["for", "some"], Quantifier::Some),
    (&["there", "exists", "no"], Quantifier::No),
    (&["there", "is", "no"], Quantifier::No),
    (&["there", "exists"], Quantifier::Some),
    (&["there", "exist"], Quantifier::Some),
    (&["there", "is"], Quantifier::Some),
    (&["∄"], Quantifier::No),
    (&["no"], Quantifier::No),
    (&["every"], Quantifier::Every),
    (&["forall"], Quantifier::Every),
    (&["∀"], Quantifier::Every),
    (&["for", "all"], Quantifier::Every),
    (&["for", "every"], Quantifier::Every),
    (&["for", "each"], Quantifier::Every),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantifier {
    Some,
    Every,
    No,
}

impl Quantifier {
    /// What a value must meet to settle the question: the body or, for `every`, its opposite.
    pub(super) fn sought(self, body: Condition) -> Condition {
        match self {
            Self::Some | Self::No => body,
            Self::Every => body.negated(),
        }
    }

    /// The quantified condition, given the one that a sought value is `found`.
    pub(super) fn verdict(self, found: Condition) -> Condition {
        match self {
            Self::Some => found,
            Self::Every | Self::No => found.negated(),
        }
    }
}

/// What stands between a quantifier's variables and its first condition.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Link {
    /// Or nothing, before another quantifier.
    Colon,
    Comma,
    /// Or `with`, or `where`.
    SuchThat,
}

/// What follows a [`Link`].
pub(super) struct Linked {
    pub restriction: Option<Condition>,
    pub body: Condition,
}

/// The runs that a quantifier or a count ranges over.
struct Runs {
    var: Var,
    letters: Vec<Symbol>,
    whole: Pattern,
}

impl Parser<'_> {
    /// `quantifier = "exists" | "there exists" | "some" | "forall" | "for all" | "every" | "no" | …`,
    /// if one comes next.
    pub(super) fn quantifier(&mut self) -> Option<Quantifier> {
        let start = self.cursor.at;
        for (words, quantifier) in PHRASES {
            if words.iter().all(|word| self.cursor.eat(word)) {
                return Some(quantifier);
            }
            self.cursor.at = start;
        }
        None
    }

    pub(super) fn sees_quantifier(&mut self) -> bool {
        let start = self.cursor.at;
        let is_there = self.quantifier().is_some();
        self.cursor.at = start;
        is_there
    }

    /// `link = ":" | "," | "where" | "with"`, or nothing before another quantifier.
    pub(super) fn link(&mut self) -> Parsed<Link> {
        if self.sees_quantifier() {
            return Ok(Link::Colon);
        }
        if self.cursor.eat(",") {
            return Ok(Link::Comma);
        }
        if self.cursor.sees_such_that() || self.cursor.sees("where") || self.cursor.sees("with") {
            self.cursor.eat_any(&[":", "where", "with"]);
            return Ok(Link::SuchThat);
        }
        self.need(":")?;
        Ok(Link::Colon)
    }

    /// `after_link = [implication ("," | ":")] implication`
    ///
    /// In `for all i such that A, B` the first condition restricts `vars`, if the second speaks of
    /// them. Otherwise the first is the body.
    pub(super) fn after_link(&mut self, link: Link, vars: Vars) -> Parsed<Linked> {
        let first = self.implication()?;
        if link == Link::SuchThat
            && let Some(body) = self.attempt(|parser| parser.body_after_restriction(vars))?
        {
            let restriction = Some(first);
            return Ok(Linked { restriction, body });
        }
        Ok(Linked {
            restriction: None,
            body: first,
        })
    }

    fn body_after_restriction(&mut self, vars: Vars) -> Parsed<Condition> {
        if self.cursor.sees_such_that() || !self.cursor.eat_any(&[",", ":"]) {
            return Err(Failed);
        }
        let body = self.implication()?;
        if body.vars() & vars == 0 || self.sees_quantifier() {
            return Err(Failed);
        }
        Ok(body)
    }

    /// `quantified = part_quantified | "run" runs body | variables`
    pub(super) fn quantified(&mut self, quantifier: Quantifier) -> Parsed<Condition> {
        if let Some(part) = self.cursor.eat_from(&PARTS) {
            return self.part_quantified(quantifier, part);
        }
        if self.cursor.eat_any(&RUN) {
            let Runs {
                var,
                letters,
                whole,
            } = self.runs()?;
            let parts = letters.into_iter().map(Part::Run).collect();
            return self.over_parts(quantifier, parts, var, &whole);
        }
        if self.cursor.peek_while(char::is_ascii_alphabetic).len() > 1 {
            let help =
                "write `every prefix p of w: …`, `every run r of 0 in w: …` or `exists k: …`";
            return self.expected("`prefix`, `suffix`, `substring`, `run` or a variable", help);
        }
        self.variables_of_any_kind(quantifier, None)
    }

    /// `part_quantified = ("prefix" | "suffix" | "substring") bound_variable "of" pattern body`
    fn part_quantified(&mut self, quantifier: Quantifier, part: Part) -> Parsed<Condition> {
        let var = self.part_variable()?;
        self.need("of")?;
        let whole = self.whole_of(var)?;
        self.over_parts(quantifier, vec![part], var, &whole)
    }

    /// Reads the body of a quantifier over these kinds of `parts` of `whole`.
    fn over_parts(
        &mut self,
        quantifier: Quantifier,
        parts: Vec<Part>,
        var: Var,
        whole: &Pattern,
    ) -> Parsed<Condition> {
        let link = self.link()?;
        let Linked { restriction, body } = self.after_link(link, 1 << var)?;
        self.end_scope(&[var]);
        let mut required = Vec::from_iter(restriction);
        required.push(quantifier.sought(body));
        let sought = self.where_positions_exist(var, Condition::all_of(required));
        let some_part = |part| Condition::some_part(part, var, whole.clone(), sought.clone());
        let found = Condition::any_of(parts.into_iter().map(some_part).collect());
        Ok(quantifier.verdict(found))
    }

    /// `runs = [bound_variable] ("of" LETTER "in" pattern | ("of" | "in") pattern)`
    fn runs(&mut self) -> Parsed<Runs> {
        let start = self.cursor.at;
        let var = if self.cursor.sees("of") || self.cursor.sees("in") {
            self.declare(String::new(), VariableKind::Word, start)?
        } else {
            self.part_variable()?
        };
        let has_of = !self.cursor.eat("in");
        if has_of {
            self.need("of")?;
        }
        let start = self.cursor.at;
        let mut whole = self.whole_of(var)?;
        let mut letters = (0..self.letters.len() as Symbol).collect();
        if has_of && (self.cursor.sees("in") || whole.vars() == 0) {
            let Some(&[letter]) = whole.as_letters() else {
                let help = "write `run r of 0 in w`, or `run r in w` for the runs of any letter";
                return self.refuse_from(start, "a run is of one letter", help);
            };
            self.need("in")?;
            letters = vec![letter];
            whole = self.whole_of(var)?;
        }
        Ok(Runs {
            var,
            letters,
            whole,
        })
    }

    /// `run_count = "(" "run" runs [body] ")"`, after a `#`, if one comes next.
    pub(super) fn run_count(&mut self) -> Parsed<Option<Num>> {
        let start = self.cursor.at;
        let is_run_count = self.cursor.eat("(")
            && self.cursor.eat_any(&RUN)
            && self.cursor.peek().is_some_and(char::is_alphabetic);
        if !is_run_count {
            self.cursor.at = start;
            return Ok(None);
        }
        self.bracketed(")", Self::counted_runs).map(Some)
    }

    fn counted_runs(&mut self) -> Parsed<Num> {
        let Runs {
            var,
            letters,
            whole,
        } = self.runs()?;
        let start = self.cursor.at;
        let mut body = Condition::And(Vec::new());
        if !self.cursor.sees(")") {
            self.link()?;
            body = self.condition()?;
        }
        self.end_scope(&[var]);
        let begins_with = |letter| {
            Condition::Has(
                Pattern::variable(var),
                Part::Prefix,
                Pattern::letters(&[letter]),
            )
        };
        let has_letter = Condition::Or(letters.into_iter().map(begins_with).collect());
        let counts = self.where_positions_exist(var, Condition::And(vec![has_letter, body]));
        match self.languages().of_condition(&counts, var) {
            Ok(Some(language)) if let Some(counted) = CountedRuns::new(language.clone()) => {
                Ok(Num::Runs(counted, whole))
            }
            Ok(_) => {
                let message = "runs cannot be counted by this condition";
                let help = "it may speak of the run alone, by constants, remainders and regexes, \
                    as in #(run r of 0 in w: odd(|r|) and |r| >= 3)";
                self.refuse_from(start, message, help)
            }
            Err(exceeded) => self.refuse(exceeded.into()),
        }
    }

    /// `pattern`, in which its part `var` is not in scope.
    fn whole_of(&mut self, var: Var) -> Parsed<Pattern> {
        let name = std::mem::take(&mut self.variables[var].name);
        let start = self.cursor.at;
        let whole = self.pattern()?;
        self.refuse_positions(whole.vars(), start)?;
        self.variables[var].name = name;
        Ok(whole)
    }

    fn part_variable(&mut self) -> Parsed<Var> {
        let start = self.cursor.at;
        let name = self.variable_name()?;
        if self.alphabet.contains(&name) {
            let message = format!("`{name}` is a letter of the alphabet");
            return self.refuse_from(start, &message, "name the part by another letter");
        }
        self.declare(name, VariableKind::Word, start)
    }

    pub(super) fn variable_name(&mut self) -> Parsed<String> {
        match self.cursor.name() {
            Some(name) => Ok(name),
            None => {
                let help = "a variable is one letter, as in `exists k: n = 2k`";
                self.expected("a variable", help)
            }
        }
    }

    pub(super) fn end_scope(&mut self, vars: &[Var]) {
        for &var in vars {
            let variable = &mut self.variables[var];
            variable.former_name = Some(std::mem::take(&mut variable.name));
        }
    }
}
