//! Any unknown letter is a variable, so a slip would silently give another language. These are the
//! likely ones.

use super::comparisons::Comparator;
use super::state::{Parsed, Parser};
use crate::base::Diagnostic;
use crate::notation::setbuilder::{
    Condition, Num, Pattern, Piece, Test, Truth, Var, Vars, members,
};

impl Parser<'_> {
    /// In `{ w | … w … }`, a `w` that is a letter of the alphabet would silently make the set at
    /// most one word. The set's pattern was read from `start` to here.
    pub(super) fn refuse_letter_as_variable(&mut self, start: usize) -> Parsed<()> {
        let pattern = self.cursor.text_from(start);
        let is_letter = pattern.len() == 1
            && pattern.chars().all(char::is_alphabetic)
            && self.alphabet.contains(&pattern);
        if !is_letter {
            return Ok(());
        }
        let rest_of_set = self.cursor.peek_while(|&c| c != '}');
        let mut words = rest_of_set.split(|c: char| !c.is_alphabetic());
        let is_used_as_word = self.cursor.sees("in") || words.any(|word| word == pattern);
        if !is_used_as_word {
            return Ok(());
        }
        let message =
            format!("`{pattern}` is a letter of the alphabet, so it cannot stand for a word");
        let help = "name the word by a letter that is not in the alphabet";
        self.refuse_from(start, &message, help)
    }

    /// Some books mean by `1 <= i, j <= 5` that both bounds hold for both variables. The `1 <= i`,
    /// whose sign is `comparator`, was read from `start` to here.
    pub(super) fn warn_of_split_range(&mut self, comparator: Comparator, start: usize) {
        let sign = match comparator {
            Comparator::Less | Comparator::AtMost => '<',
            Comparator::Greater | Comparator::AtLeast => '>',
            Comparator::Equal | Comparator::Unequal => return,
        };
        let ahead: String = self.cursor.ahead().iter().collect();
        let after_comma = ahead.strip_prefix(',').unwrap_or_default();
        if let Some((listed, _)) = after_comma.split_once(sign)
            && listed.split(',').all(is_one_quantity)
        {
            let message = "this is read as two conditions, with one bound each";
            let help = "to bound both variables on both sides, write 1 <= i <= 5, 1 <= j <= 5";
            self.warn_from(start, message, help);
        }
    }

    /// In `w ends with a b`, the `a` that comes next is a letter, but may be meant as the article.
    /// So may an `an` that the alphabet spells.
    pub(super) fn warn_of_article(&mut self) {
        let ahead: String = self.cursor.ahead().iter().collect();
        let Some((article @ ("a" | "an"), after_a)) = ahead.split_once(' ') else {
            return;
        };
        let is_letters = |text: &str| {
            let mut letters = text.trim_matches('\'').chars().peekable();
            letters.peek().is_some() && letters.all(|c| self.alphabet.find_char(c).is_some())
        };
        let up_to_joint = after_a.split([',', ';', ')', '}']).next();
        let mut words = up_to_joint.unwrap_or_default().split_whitespace();
        // In `a b a` the spaces only part the letters.
        let is_before_one_word =
            words.next().is_some_and(is_letters) && !words.next().is_some_and(is_letters);
        if is_letters(article) && is_before_one_word {
            let message = match article {
                "a" => "this `a` is read as a letter, not as the article",
                _ => "this `an` is read as letters, not as the article",
            };
            let help = "if it is the article, leave it out; if not, leave out the space";
            self.warn_from(self.cursor.at, message, help);
        }
    }

    /// In `not n = 2k for some k`, the `not` that comes next may be meant to deny all of it.
    pub(super) fn warn_of_leading_not(&mut self) {
        if self.cursor.sees("not") {
            let message = "this `not` is read as standing inside the quantifier that follows";
            let help = "put the quantifier in front: `not exists k: …` or `exists k: not …`";
            self.warn_from(self.cursor.at, message, help);
        }
    }

    /// In `i - j = 3k for some integer k`, k is never negative. That is a slip unless one of the
    /// `conditions` on `var` plainly rules out negative values anyway, as `n = 2k + 1` does.
    pub(super) fn warn_of_negative_values(&mut self, var: Var, conditions: &[&Condition]) {
        if !self.variables[var].is_called_integer {
            return;
        }
        let negative = Num::from(-1).minus(Num::Var(var));
        let rules_out = |condition: &&Condition| match condition.with_number(var, &negative) {
            Condition::Test(test) => test.truth_by_form() == Truth::False,
            _ => false,
        };
        if !conditions.iter().any(rules_out) {
            let message = "this integer is read as one of 0, 1, 2, …, and is never negative";
            let help = "if that is meant, call it natural; if not, write (i - j) in its place";
            let span = self.variables[var].span.clone();
            self.warnings.push(Diagnostic::at(span, message).help(help));
        }
    }

    /// In `a in Σ`, a letter of the alphabet was likely meant as a variable. The `words` and the
    /// `in` were read from `start` to here.
    pub(super) fn warn_of_letter_in_set(&mut self, words: &[Pattern], start: usize) {
        for word in words {
            if let Some(&[letter]) = word.as_letters() {
                let name = &self.letters[letter as usize];
                let message = format!("`{name}` is a letter of the alphabet, and not a variable");
                self.warn_from(start, &message, "name a variable by another letter");
            }
        }
    }

    /// In `exists k: n = 2k, m = 3k` the second k is not the first. `name`, which is not in scope,
    /// was read from `start` to here.
    pub(super) fn warn_of_ended_scope(&mut self, name: &str, start: usize) {
        let mut variables = self.variables.iter();
        if variables.any(|variable| variable.former_name.as_deref() == Some(name)) {
            let message = format!(
                "`{name}` is outside the scope of its quantifier here, \
                 so it is read as a new variable, for any number that fits"
            );
            let help = format!(
                "a comma or a closing bracket ends the scope; \
                 to mean the same `{name}`, join the conditions with `and` inside it"
            );
            self.warn_from(start, &message, &help);
        }
    }

    /// Warns of the variables of a set that were hardly meant as they are read.
    pub(super) fn warn_of_slips(&mut self, pattern: &Pattern, conditions: &[Condition]) {
        let constrained = Condition::vars_of_all(conditions);
        self.warn_of_misspelled_reversals(pattern);
        self.warn_of_stray_words(pattern, pattern.vars() & !constrained);
        self.warn_of_stray_numbers(
            conditions,
            constrained & !pattern.vars() & !self.word_variables(),
        );
    }

    /// `w^r` and `w^T` are reversals in some books.
    fn warn_of_misspelled_reversals(&mut self, pattern: &Pattern) {
        for piece in &pattern.0 {
            if let Some(var) = self.misspelled_reversal(piece) {
                let reading = "is read as a number of repetitions";
                self.warn_of_variable(var, reading, "reversal is written ^R");
            }
        }
    }

    /// The exponent, if `piece` is like `w^r`.
    fn misspelled_reversal(&self, piece: &Piece) -> Option<Var> {
        let Piece::Power(body, Num::Var(var)) = piece else {
            return None;
        };
        let is_reversal_sign = matches!(self.variables[*var].name.as_str(), "r" | "T");
        (is_reversal_sign && body.vars() != 0).then_some(*var)
    }

    /// A word variable that is in no condition may be a letter that the alphabet lacks.
    fn warn_of_stray_words(&mut self, pattern: &Pattern, unconstrained: Vars) {
        let raised = self.raised_words(pattern);
        for var in members(unconstrained) {
            let variable = &self.variables[var];
            let name = variable.name.as_str();
            // Books name words by the last letters of the alphabet, or by Greek ones.
            let has_usual_name = name >= "s";
            let is_raised = raised >> var & 1 == 1;
            if !variable.is_word() || (has_usual_name && !is_raised) {
                continue;
            }
            let help = match name {
                "R" => "reversal is written ^R",
                "i" | "j" | "k" | "l" | "m" | "n" => {
                    "an exponent needs its ^, as in a^n; a letter must be in the alphabet"
                }
                _ => "if it is a letter, add it to the alphabet",
            };
            let alphabet = self.alphabet;
            let reading = format!("is not in the alphabet {alphabet}, so it stands for any word");
            self.warn_of_variable(var, &reading, help);
        }
    }

    /// The word variables that stand alone under a variable exponent, as letters mostly do.
    fn raised_words(&self, pattern: &Pattern) -> Vars {
        let mut raised = 0;
        for piece in &pattern.0 {
            if let Piece::Power(body, exponent) = piece
                && exponent.vars() != 0
                && self.misspelled_reversal(piece).is_none()
                && let Some(used) = body.as_use()
            {
                raised |= 1 << used.var;
            }
        }
        raised
    }

    /// A number variable that is only in the conditions may be a misspelling, or meant as a letter.
    fn warn_of_stray_numbers(&mut self, conditions: &[Condition], outside_pattern: Vars) {
        for var in members(outside_pattern) {
            self.warn_of_negative_values(var, &Vec::from_iter(conditions));
            let name = &self.variables[var].name;
            // Books write `w[i] = 0, 1 <= i <= n` and mean every i.
            let may_mean_all = !self.variables[var].is_quantified
                && (self.is_in_an_index(var) || is_only_denied(var, conditions));
            if may_mean_all || is_idle(var, conditions) || self.alphabet.contains(name) {
                let reading = "is not in the pattern, so it stands for any number that fits";
                let help = format!("if that is meant, write `exists {name}: …`");
                self.warn_of_variable(var, reading, &help);
            }
        }
    }

    fn warn_of_variable(&mut self, var: Var, reading: &str, help: &str) {
        let variable = &self.variables[var];
        let message = format!("`{}` {reading}", variable.name);
        let warning = Diagnostic::at(variable.span.clone(), message).help(help);
        self.warnings.push(warning);
    }
}

/// Whether `var` hardly constrains anything. In `|w| = 2k`, k means something. With nothing else,
/// or in one inequality, it hardly can.
fn is_idle(var: Var, conditions: &[Condition]) -> bool {
    let uses: Vec<&Condition> = conditions
        .iter()
        .filter(|condition| condition.vars() >> var & 1 == 1)
        .collect();
    match uses[..] {
        [Condition::Test(Test::NonNegative(_)) | Condition::Not(_)] => true,
        _ => uses.iter().all(|condition| condition.vars() == 1 << var),
    }
}

/// Whether all that ties `var` to other variables is denials. In `n != k^2, k >= 0` some k always
/// fits, and "for all" is likely meant.
pub(super) fn is_only_denied(var: Var, conditions: &[Condition]) -> bool {
    let is_tie = |condition: &&Condition| {
        let vars = condition.vars();
        vars >> var & 1 == 1 && vars != 1 << var
    };
    let ties: Vec<&Condition> = conditions.iter().filter(is_tie).collect();
    !ties.is_empty() && ties.iter().all(|tie| matches!(tie, Condition::Not(_)))
}

/// Whether `text` looks like one variable, length or count, such as `n_1`, `|x|` or `#a(w)`.
fn is_one_quantity(text: &str) -> bool {
    let text = text.trim();
    text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '|' | '#'))
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "_′|#()".contains(c))
}
