//! The rules for quantifiers: over numbers and words, and over the parts and runs of a word.

use super::state::{Failed, Parsed, Parser, VariableKind};
use crate::automata::Symbol;
use crate::notation::setbuilder::runs::CountedRuns;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Var, Vars};

const PARTS: [(&str, Part); 3] = [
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
/// With more variables than this in one quantifier, not every mix of numbers and words is tried.
const MOST_MIXED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantifier {
    Some,
    Every,
    No,
}

impl Quantifier {
    /// What a value must meet to settle the question: the body or, for `every`, its opposite.
    fn sought(self, body: Condition) -> Condition {
        match self {
            Self::Some | Self::No => body,
            Self::Every => body.negated(),
        }
    }

    /// The quantified condition, given the one that a sought value is `found`.
    fn verdict(self, found: Condition) -> Condition {
        match self {
            Self::Some => found,
            Self::Every | Self::No => found.negated(),
        }
    }
}

/// A quantifier's variables, and what it says of them before its body.
struct Head {
    vars: Vec<Var>,
    restrictions: Vec<Condition>,
}

/// Which of a quantifier's variables are words.
#[derive(Clone, Copy)]
enum Kinds {
    /// Bit k is set if variable k of the list is one.
    Listed(Vars),
    /// Those that books use for words are: the last letters of the alphabet, and Greek ones.
    ByName,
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
        self.variables_of_any_kind(quantifier)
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
        self.need_body()?;
        let body = self.implication()?;
        self.end_scope(&[var]);
        let sought = self.where_positions_exist(var, quantifier.sought(body));
        let some_part = |part| Condition::SomePart {
            part,
            var,
            whole: whole.clone(),
            body: Box::new(sought.clone()),
        };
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
            self.need_body()?;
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

    /// The variables are numbers if the text can be read so. Otherwise each mix of numbers and
    /// words is tried. A number can stand between bars too, so there words win if they read more.
    fn variables_of_any_kind(&mut self, quantifier: Quantifier) -> Parsed<Condition> {
        let start = self.cursor.at;
        let variables = self.variables.clone();
        let warnings = self.warnings.len();
        let read =
            |parser: &mut Self, kinds| parser.attempt(|parser| parser.variables(quantifier, kinds));
        let as_numbers = read(self, Kinds::Listed(0))?;
        if let Some(condition) = &as_numbers
            && !self.has_number_between_bars(variables.len(), start)
        {
            return Ok(condition.clone());
        }
        let numbers_end = self.cursor.at;
        let mixes = (1..1 << MOST_MIXED).rev().map(Kinds::Listed);
        let listed = self.listed_names(start);
        let is_new = |kinds: &Kinds| matches!(kinds, Kinds::Listed(bits) if bits.checked_shr(listed) == Some(0));
        let first_guesses = [Kinds::ByName, Kinds::Listed(Vars::MAX)];
        for kinds in first_guesses.into_iter().chain(mixes.filter(is_new)) {
            self.cursor.at = start;
            self.variables.clone_from(&variables);
            self.warnings.truncate(warnings);
            if let Some(condition) = read(self, kinds)?
                && self.cursor.at > numbers_end
            {
                return Ok(condition);
            }
        }
        if as_numbers.is_none() {
            return Err(Failed);
        }
        self.cursor.at = start;
        self.variables = variables;
        self.warnings.truncate(warnings);
        self.variables(quantifier, Kinds::Listed(0))
    }

    /// At least as many as the quantifier at `start` has variables.
    fn listed_names(&mut self, start: usize) -> u32 {
        self.cursor.at = start;
        let head = self.cursor.peek_while(|&c| c != ':');
        1 + head.matches(',').count().min(MOST_MIXED) as u32
    }

    /// Whether a variable from `first` on stands alone between bars, in the text from `start` on.
    fn has_number_between_bars(&self, first: Var, start: usize) -> bool {
        let text = self.cursor.text_from(start).replace(' ', "");
        let numbers = self.variables[first..]
            .iter()
            .filter(|variable| !variable.is_word());
        let mut names = numbers.filter_map(|variable| variable.former_name.as_ref());
        names.any(|name| text.contains(&format!("|{name}|")))
    }

    /// `variables = head body`
    fn variables(&mut self, quantifier: Quantifier, kinds: Kinds) -> Parsed<Condition> {
        let Head { vars, restrictions } = match self.attempt(|parser| parser.plain_head(kinds))? {
            Some(head) => head,
            None => self.head(kinds)?,
        };
        let mut body = self.implication()?;
        let mut words: Vars = 0;
        for &var in vars.iter().filter(|&&var| self.variables[var].is_word()) {
            words |= 1 << var;
        }
        if words != 0 {
            body = self.with_later_conditions_on(words, body)?;
        }
        // In `exists x: w = 1 x`, a number x would leave the body to end after the 1.
        if self.cursor.peek().is_some_and(|next| !",)}".contains(next)) {
            let help = "join conditions with a comma, and close the set with `}`";
            return self.expected("`,`, `and`, `or` or `}`", help);
        }
        self.end_scope(&vars);
        let mut found = Condition::all_of([restrictions, vec![quantifier.sought(body)]].concat());
        for var in vars.into_iter().rev() {
            found = self.for_some_value(var, found)?;
        }
        Ok(quantifier.verdict(found))
    }

    /// A word's scope goes on past commas, up to the last condition that speaks of one of `words`.
    fn with_later_conditions_on(&mut self, words: Vars, body: Condition) -> Parsed<Condition> {
        let mut parts = vec![body];
        let up_to_next_use = |parser: &mut Self| {
            let mut more = Vec::new();
            while parser.cursor.eat(",") {
                more.push(parser.implication()?);
                if Condition::vars_of_all(&more) & words != 0 {
                    return Ok(more);
                }
            }
            Err(Failed)
        };
        while let Some(more) = self.attempt(up_to_next_use)? {
            parts.extend(more);
        }
        Ok(Condition::all_of(parts))
    }

    /// `plain_head = bound_variable {"," bound_variable} ":"`
    fn plain_head(&mut self, kinds: Kinds) -> Parsed<Head> {
        let mut vars = vec![self.bound_variable(kinds, 0)?];
        while self.cursor.eat(",") {
            vars.push(self.bound_variable(kinds, vars.len())?);
        }
        self.need(":")?;
        let restrictions = Vec::new();
        Ok(Head { vars, restrictions })
    }

    /// `head = bound_variable [restriction] {"," bound_variable [restriction]} need_body`
    ///
    /// A restriction holds of each variable since the one before. As a comma may also begin the
    /// body, the list goes on only with a name that has no meaning yet.
    fn head(&mut self, kinds: Kinds) -> Parsed<Head> {
        let mut vars = Vec::new();
        let mut restrictions = Vec::new();
        let mut restricted = 0;
        loop {
            vars.push(self.bound_variable(kinds, vars.len())?);
            if self.sees_restriction() {
                let start = self.cursor.at;
                for &var in &vars[restricted..] {
                    self.cursor.at = start;
                    restrictions.push(self.restriction(var)?);
                }
                restricted = vars.len();
            }
            if !self.eat_comma_before_variable() {
                self.need_body()?;
                return Ok(Head { vars, restrictions });
            }
        }
    }

    fn sees_restriction(&self) -> bool {
        ["in", "<", ">", "!="]
            .iter()
            .any(|sign| self.cursor.sees(sign))
    }

    /// `restriction = word_relation | number_relation`, of `var`.
    fn restriction(&mut self, var: Var) -> Parsed<Condition> {
        let start = self.cursor.at;
        let tests = if self.variables[var].is_word() {
            self.word_relation(vec![Pattern::variable(var)], start)?
        } else {
            self.number_relation(&[Num::Var(var)], start)?
        };
        self.refuse_positions(Condition::vars_of_all(&tests), start)?;
        Ok(Condition::all_of(tests))
    }

    fn eat_comma_before_variable(&mut self) -> bool {
        let start = self.cursor.at;
        if self.cursor.eat(",") {
            let after_comma = self.cursor.at;
            let is_new = self
                .cursor
                .name()
                .is_some_and(|name| self.find(&name).is_none());
            let ends = [",", ":", "such"].iter().any(|end| self.cursor.sees(end));
            if is_new && (ends || self.sees_restriction()) {
                self.cursor.at = after_comma;
                return true;
            }
        }
        self.cursor.at = start;
        false
    }

    /// `need_body = ":" | "," | "such that" | "with"`, or nothing before another quantifier.
    fn need_body(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        if self.quantifier().is_some() {
            self.cursor.at = start;
            return Ok(());
        }
        if self.cursor.eat("such") {
            return self.need("that");
        }
        if self.cursor.eat_any(&[",", "with"]) {
            return Ok(());
        }
        self.need(":")
    }

    /// `bound_variable = NAME`, which stands at `place` in its quantifier's list.
    fn bound_variable(&mut self, kinds: Kinds, place: usize) -> Parsed<Var> {
        let start = self.cursor.at;
        let name = self.variable_name()?;
        let is_word = match kinds {
            Kinds::Listed(bits) => bits
                .checked_shr(place as u32)
                .is_some_and(|rest| rest & 1 == 1),
            Kinds::ByName => name.as_str() >= "s",
        };
        if !is_word {
            return self.declare(name, VariableKind::Number, start);
        }
        if self.alphabet.contains(&name) {
            let message = format!("`{name}` is a letter of the alphabet");
            return self.fail(start, &message, "name the word by another letter");
        }
        self.declare(name, VariableKind::Word, start)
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

    fn variable_name(&mut self) -> Parsed<String> {
        match self.cursor.name() {
            Some(name) => Ok(name),
            None => {
                let help = "a variable is one letter, as in `exists k: n = 2k`";
                self.expected("a variable", help)
            }
        }
    }

    fn end_scope(&mut self, vars: &[Var]) {
        for &var in vars {
            let variable = &mut self.variables[var];
            variable.former_name = Some(std::mem::take(&mut variable.name));
        }
    }
}
