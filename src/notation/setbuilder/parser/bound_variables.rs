//! The rules for quantifiers over numbers and words, whose use shows which of the two each is.

use super::quantifiers::{Link, Quantifier};
use super::state::{Failed, Parsed, Parser, VariableKind};
use super::trailing::{EarlierBody, Outside, Reach};
use crate::notation::setbuilder::{Condition, Num, Pattern, Var, Vars};

/// With more variables than this in one quantifier, not every mix of numbers and words is tried.
const MOST_MIXED: usize = 4;

/// A quantifier's variables, and what it says of them before its body.
struct Head {
    vars: Vec<Var>,
    restrictions: Vec<Condition>,
}

impl Head {
    fn all_vars(&self) -> Vars {
        self.vars.iter().fold(0, |all, var| all | 1 << var)
    }
}

/// Which of a quantifier's variables are words.
#[derive(Clone, Copy)]
enum Kinds {
    /// Bit k is set if variable k of the list is one.
    Listed(Vars),
    /// Those that books use for words are: the last letters of the alphabet, and Greek ones.
    ByName,
}

impl Parser<'_> {
    /// The variables are numbers if the text can be read so. Otherwise each mix of numbers and
    /// words is tried. A number can stand between bars too, but there words win unless they read less.
    pub(super) fn variables_of_any_kind(
        &mut self,
        quantifier: Quantifier,
        body: Option<EarlierBody>,
    ) -> Parsed<Condition> {
        let start = self.cursor.at;
        let variables = self.variables.clone();
        let warnings = self.warnings.len();
        let read = |parser: &mut Self, kinds| {
            parser.attempt(|parser| parser.variables(quantifier, kinds, body))
        };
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
            let Some(condition) = read(self, kinds)? else {
                continue;
            };
            let has_lengths = !self.has_number_between_bars(variables.len(), start);
            if self.cursor.at > numbers_end || (self.cursor.at == numbers_end && has_lengths) {
                return Ok(condition);
            }
        }
        if as_numbers.is_none() {
            return Err(Failed);
        }
        self.cursor.at = start;
        self.variables = variables;
        self.warnings.truncate(warnings);
        self.variables(quantifier, Kinds::Listed(0), body)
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

    /// `variables = head link after_link`, or only the head if the body is `earlier`.
    fn variables(
        &mut self,
        quantifier: Quantifier,
        kinds: Kinds,
        earlier: Option<EarlierBody>,
    ) -> Parsed<Condition> {
        let (Head { vars, restrictions }, Reach { body, outside }) = match earlier {
            Some(body) => self.head_after(body, kinds)?,
            None => self.head_and_body(quantifier, kinds)?,
        };
        // In `exists x: w = 1 x`, a number x would leave the body to end after the 1.
        let is_at_joint = ["where", "with"].iter().any(|word| self.cursor.sees(word));
        if !is_at_joint
            && self
                .cursor
                .peek()
                .is_some_and(|next| !",;)}".contains(next))
        {
            let help = "join conditions with a comma, and close the set with `}`";
            return self.expected("`,`, `and`, `or` or `}`", help);
        }
        self.end_scope(&vars);
        let mut found = Condition::all_of([restrictions, vec![quantifier.sought(body)]].concat());
        for var in vars.into_iter().rev() {
            found = self.for_some_value(var, found)?;
        }
        let mut condition = quantifier.verdict(found);
        for other in outside {
            condition = other.joined_to(condition);
        }
        Ok(condition)
    }

    fn head_and_body(&mut self, quantifier: Quantifier, kinds: Kinds) -> Parsed<(Head, Reach)> {
        let mut head = match self.attempt(|parser| parser.plain_head(kinds))? {
            Some(head) => head,
            None => self.head(kinds)?,
        };
        let link = self.link()?;
        let linked = self.after_link(link, head.all_vars())?;
        head.restrictions.extend(linked.restriction);

        let start = self.cursor.at;
        let later = self.later_conditions_on(head.all_vars() & self.word_variables())?;
        // In `for all x, A, B` a reader may take A to restrict x, or to be claimed of every x.
        if quantifier == Quantifier::Every && link != Link::Colon && !later.is_empty() {
            let message = "it is ambiguous where the claim of this `for all` begins";
            let help = "write `forall x: A implies B`, or `forall x: A and B`";
            return self.refuse_from(start, message, help);
        }
        let reach = Reach {
            body: Condition::all_of([vec![linked.body], later].concat()),
            outside: Vec::new(),
        };
        Ok((head, reach))
    }

    /// The head of a trailing quantifier. Conditions on its variables that follow restrict them.
    fn head_after(&mut self, body: EarlierBody, kinds: Kinds) -> Parsed<(Head, Reach)> {
        let start = self.cursor.at;
        let mut head = self.head(kinds)?;
        for &var in &head.vars {
            let name = &self.variables[var].name;
            let mut earlier = self.variables[..var].iter();
            if earlier.any(|other| other.name == *name) {
                return self.fail_at_second_meaning(var, start);
            }
        }
        let vars = head.all_vars();
        let mut reach = self.earlier_body(body, vars)?;
        let later = Condition::And(self.later_conditions_on(vars)?);
        for condition in later.into_requirements() {
            // As a restriction, a condition on other things would make `for all` true where it fails.
            if condition.vars() & vars == 0 {
                reach.outside.push(Outside::And(condition));
            } else {
                head.restrictions.push(condition);
            }
        }
        Ok((head, reach))
    }

    /// Fails at a trailing quantifier, read from `start`, as the name of its `var` is taken.
    pub(super) fn fail_at_second_meaning<T>(&mut self, var: Var, start: usize) -> Parsed<T> {
        let message = format!("`{}` already has a meaning here", self.variables[var].name);
        let help = "put the quantifier before all conditions on it, as in `exists k: … and …`";
        self.fail(start, &message, help)
    }

    /// Reads on past commas, up to the last condition that speaks of one of `vars`.
    fn later_conditions_on(&mut self, vars: Vars) -> Parsed<Vec<Condition>> {
        let mut later = Vec::new();
        if vars == 0 {
            return Ok(later);
        }
        while let Some(more) = self.attempt(|parser| parser.conditions_up_to_use(vars))? {
            later.extend(more);
        }
        Ok(later)
    }

    fn conditions_up_to_use(&mut self, vars: Vars) -> Parsed<Vec<Condition>> {
        let mut conditions = Vec::new();
        while self.cursor.eat_any(&[",", ";", "where", "with"]) {
            self.cursor.eat_any(&["and", "where", "with"]);
            conditions.push(self.implication()?);
            // A quantifier that is left unread names one of `vars` again, for a variable of its own.
            if self.sees_quantifier() {
                break;
            }
            if Condition::vars_of_all(&conditions) & vars != 0 {
                return Ok(conditions);
            }
        }
        Err(Failed)
    }

    /// `plain_head = bound_variable {"," bound_variable}`, before a colon.
    fn plain_head(&mut self, kinds: Kinds) -> Parsed<Head> {
        let mut vars = vec![self.bound_variable(kinds, 0)?];
        while self.cursor.eat(",") {
            vars.push(self.bound_variable(kinds, vars.len())?);
        }
        if !self.cursor.sees(":") {
            return Err(Failed);
        }
        let restrictions = Vec::new();
        Ok(Head { vars, restrictions })
    }

    /// `head = bound_variable [restriction] {"," bound_variable [restriction]}`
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
                return Ok(Head { vars, restrictions });
            }
        }
    }

    pub(super) fn sees_restriction(&self) -> bool {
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
            let ends = [",", ":", ")", "}"].iter().any(|end| self.cursor.sees(end));
            if is_new && (ends || self.sees_restriction()) {
                self.cursor.at = after_comma;
                return true;
            }
        }
        self.cursor.at = start;
        false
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
        if is_word && self.alphabet.contains(&name) {
            let message = format!("`{name}` is a letter of the alphabet");
            return self.fail(start, &message, "name the word by another letter");
        }
        let kind = if is_word {
            VariableKind::Word
        } else {
            VariableKind::Number
        };
        let var = self.declare(name, kind, start)?;
        self.variables[var].is_quantified = true;
        Ok(var)
    }
}
