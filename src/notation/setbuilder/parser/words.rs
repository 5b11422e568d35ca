//! The rules for patterns: letters and word variables, reversed, mapped and raised to powers.

use itertools::Itertools;

use super::state::{Failed, Parsed, Parser, VariableKind};
use crate::automata::Symbol;
use crate::base::text::quoted;
use crate::notation::setbuilder::{Binary, Num, Pattern, members};

/// Matching recurses once for each piece.
const MOST_PIECES: usize = 256;
/// A constant power of up to this many letters or pieces is written out.
const WRITTEN_OUT: usize = 16;
/// Signs that need no quotes to be letters, as no rule could take them for something else.
const FREE_SIGNS: &str = "#$@&?_.;";
/// Signs that need no quotes in a set's own pattern, where no arithmetic can follow.
const PATTERN_SIGNS: &str = "+-=<>![]";

impl Parser<'_> {
    /// `pattern = item {further_item}`
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let Some(mut pattern) = self.attempt(Self::item)? else {
            let help = "quote any other symbol of the alphabet, as in '('";
            return self.expected("a letter or a word variable", help);
        };
        while let Some(item) = self.attempt(Self::further_item)? {
            pattern = pattern.then(item);
        }
        if pattern.piece_count() > MOST_PIECES {
            let message = format!("a pattern is limited to {MOST_PIECES} parts");
            return self.refuse_from(start, &message, "use exponents");
        }
        Ok(pattern)
    }

    /// `further_item = ["·"] item`
    fn further_item(&mut self) -> Parsed<Pattern> {
        if self.sees_concatenation() {
            self.cursor.take(1);
        }
        self.item()
    }

    fn sees_concatenation(&self) -> bool {
        let is_letter = self
            .cursor
            .peek()
            .is_some_and(|c| !c.is_ascii() && self.letter_of_char(c).is_some());
        self.cursor.sees_typed(&['·', '∘']) && !is_letter
    }

    /// ```text
    /// item = base
    ///      | base ("^R" | "^ R" | "^(R)" | "^{R}")
    ///      | base ("*" | "^*" | "^+")                only in a set's own pattern
    ///      | base "^" exponent
    /// ```
    fn item(&mut self) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let base = self.base()?;
        let base = self.position(base, start)?;
        if self.sees_concatenation() {
            return Ok(base);
        }
        if self.cursor.eat_any(&["^R", "^ R", "^(R)", "^{R}"]) {
            return Ok(base.reversed());
        }
        if self.is_binding && self.cursor.eat_any(&["*", "^*"]) {
            let count = self.star_count(&base, start)?;
            return Ok(base.power(count));
        }
        if self.is_binding && self.cursor.eat("^+") {
            let count = self.star_count(&base, start)?;
            return Ok(base.power(count.binary(Binary::Add, 1)));
        }
        if self.cursor.eat("^") {
            let exponent = self.exponent(start)?;
            return self.raise(base, exponent, start);
        }
        Ok(base)
    }

    /// The exponent that a star on `base` stands for: a variable without a name.
    fn star_count(&mut self, base: &Pattern, start: usize) -> Parsed<Num> {
        if base.as_letters().is_none() {
            let message = "only letters can be starred inside a pattern";
            return self.refuse_from(start, message, "star the whole set: { … }*");
        }
        Ok(Num::Var(self.declare_unnamed(start)?))
    }

    /// `base` to the power `exponent`, for the item that began at `start`.
    fn raise(&mut self, base: Pattern, exponent: Num, start: usize) -> Parsed<Pattern> {
        // Under a power, a star's variable would have one value in every repetition.
        let has_star = members(base.vars()).any(|var| self.variables[var].name.is_empty());
        if self.is_binding && has_star {
            let help = "use a regex, as in { w | w in /(a*b){2}/ }, or star a whole set";
            return self.refuse_from(start, "a star cannot stand under a power", help);
        }
        let size = match base.as_letters() {
            Some(word) => word.len(),
            None => base.piece_count(),
        };
        let most_copies = (WRITTEN_OUT / size.max(1)) as i64;
        if let Some(count) = exponent.as_constant()
            && (1..=most_copies).contains(&count)
        {
            let mut copies = Pattern::default();
            for _ in 0..count {
                copies = copies.then(base.clone());
            }
            return Ok(copies);
        }
        Ok(base.power(exponent))
    }

    /// `exponent = atom`, for the item that began at `item_start`.
    fn exponent(&mut self, item_start: usize) -> Parsed<Num> {
        let start = self.cursor.at;
        // A word in an exponent, as in `a^|x|`, introduces no variable.
        let was_binding = std::mem::replace(&mut self.is_binding, false);
        let exponent = self.atom();
        self.is_binding = was_binding;
        let exponent = exponent?;
        self.refuse_unclear_exponent(&exponent, item_start, start)?;
        Ok(exponent)
    }

    /// Refuses `a^2n` and `a^n+1`, where the next character could be meant as more of the exponent
    /// that was read from `start` to here.
    fn refuse_unclear_exponent(
        &mut self,
        exponent: &Num,
        item_start: usize,
        start: usize,
    ) -> Parsed<()> {
        let next = match *self.cursor.rest() {
            [] | ['!', '=', ..] => return Ok(()),
            [next, ..] => next,
        };
        let is_letter = self.letter_of_char(next).is_some();
        let text = self.cursor.text_from(start);
        let is_numeral = text.ends_with(|c: char| c.is_ascii_digit()) && exponent.vars() == 0;
        if is_numeral && next.is_ascii_alphabetic() && !is_letter {
            let base = self.cursor.text_between(item_start, start);
            self.cursor.take(1);
            let message = format!("`{base}{text}{next}` is ambiguous");
            let help = format!(
                "write {base}({text}{next}) for one exponent, or {base}{text} {next} for two parts"
            );
            return self.refuse_from(item_start, &message, &help);
        }
        let is_operator = matches!(next, '!' | '+' | '-' | '*') && !is_letter;
        if next == '^' || (self.is_binding && is_operator) {
            self.cursor.take(1);
            let help = "put the whole exponent in brackets, as in a^(n+1) or a^(n^2), \
                or end it with a space";
            return self.refuse_from(item_start, "it is not clear where this exponent ends", help);
        }
        Ok(())
    }

    /// ```text
    /// base = "map(" map ")"
    ///      | "(" pattern ")"
    ///      | quoted_word
    ///      | "ε" | "epsilon" | "eps" | "lambda"      unless the alphabet spells it
    ///      | letter_or_variable
    ///      | SIGN                                    of the alphabet, if it needs no quotes
    /// ```
    ///
    /// Where none of these comes next it reports nothing: a pattern may simply end there, and then
    /// it is for the caller to say what should follow.
    fn base(&mut self) -> Parsed<Pattern> {
        let Some(next) = self.cursor.peek() else {
            return Err(Failed);
        };
        if self.cursor.sees_keyword() {
            return Err(Failed);
        }
        if self.cursor.eat("map(") {
            return self.bracketed(")", Self::map);
        }
        if self.cursor.eat("(") {
            return self.bracketed(")", Self::pattern);
        }
        if next == '\'' && !self.is_at_english() {
            return Ok(Pattern::letters(&self.quoted_word()?));
        }
        let symbol = self.letter_of_char(next);
        // The alphabet's own symbol, as opposed to one that only a map yields.
        let own_symbol = symbol.filter(|&symbol| (symbol as usize) < self.alphabet.len());
        if own_symbol.is_none() && self.cursor.eat("ε") {
            return Ok(Pattern::default());
        }
        if matches!(next, 'e' | 'l')
            && !self.is_spelled_by_letters()
            && self.cursor.eat_any(&["epsilon", "eps", "lambda"])
        {
            return Ok(Pattern::default());
        }
        if self.is_at_english() {
            return Err(Failed);
        }
        if next.is_alphanumeric() {
            let symbol = if self.is_binding { own_symbol } else { symbol };
            return self.letter_or_variable(next, symbol);
        }
        if let Some(symbol) = own_symbol
            && self.needs_no_quotes(next)
        {
            self.cursor.take(1);
            return Ok(Pattern::letters(&[symbol]));
        }
        Err(Failed)
    }

    fn is_at_english(&self) -> bool {
        self.is_prose() && !self.is_binding && self.sees_english()
    }

    fn needs_no_quotes(&self, sign: char) -> bool {
        !sign.is_ascii()
            || FREE_SIGNS.contains(sign)
            || (self.is_binding && PATTERN_SIGNS.contains(sign))
    }

    /// Whether the run of characters ahead is all letters of the alphabet.
    fn is_spelled_by_letters(&self) -> bool {
        let run = self.cursor.peek_while(|c| c.is_alphabetic());
        run.chars().all(|c| self.alphabet.find_char(c).is_some())
    }

    /// ```text
    /// letter_or_variable = LETTER      of the alphabet, with a name of several characters
    ///                    | NAME        of a word variable
    ///                    | LETTER      of one character
    ///                    | NAME        of a new word variable, only in a set's own pattern
    /// ```
    ///
    /// `next` is the next character, and `symbol` the letter that it would be alone.
    fn letter_or_variable(&mut self, next: char, symbol: Option<Symbol>) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let run = self.cursor.peek_while(|c| c.is_alphanumeric());
        if run.len() > next.len_utf8() && self.alphabet.contains(&run) {
            self.cursor.take(run.chars().count());
            return Ok(Pattern::letters(self.alphabet.find(&run).as_slice()));
        }
        let is_english = self.is_english(&run);
        let name = self.cursor.name();
        if let Some(name) = &name
            && let Some(var) = self.find(name)
            && self.variables[var].is_word()
        {
            return Ok(Pattern::variable(var));
        }
        let has_subscript = name.as_ref().is_some_and(|name| name.contains(['_', '′']));
        if let Some(symbol) = symbol
            && !has_subscript
        {
            self.cursor.at = start;
            self.cursor.take(1);
            return Ok(Pattern::letters(&[symbol]));
        }
        if self.is_binding {
            return match name {
                Some(name) => self.new_word_variable(name, start),
                None => self.refuse_stray_letter(&next.to_string(), start),
            };
        }
        if run == "e" && name.as_deref() == Some("e") && self.follows_equals_sign(start) {
            self.warn_from(start, "`e` is read as the empty word", "write ε or eps");
            return Ok(Pattern::default());
        }
        if is_english {
            return self.fail_at_english(&run, start);
        }
        let name = name.unwrap_or_else(|| next.to_string());
        self.fail_at_unknown_name(&name, start)
    }

    /// Whether the `e` at `start` is the right side of an equation, and no variable.
    fn follows_equals_sign(&self, start: usize) -> bool {
        self.find("e").is_none() && self.cursor.text_between(0, start).ends_with('=')
    }

    /// Whether `run`, which is just ahead, looks like an English word. Before a bracket it is a
    /// function, which another reading will take.
    fn is_english(&self, run: &str) -> bool {
        run.len() > 2
            && run.chars().all(|c| c.is_ascii_lowercase())
            && self.cursor.ahead().get(run.len()) != Some(&'(')
    }

    /// Declares `name`, which was read from `start` to here and is no word variable yet.
    fn new_word_variable(&mut self, name: String, start: usize) -> Parsed<Pattern> {
        if self.find(&name).is_some() {
            let message = format!("`{name}` is used both as a number and as a word");
            return self.refuse_from(start, &message, "rename one of them");
        }
        let var = self.declare(name, VariableKind::Word, start)?;
        Ok(Pattern::variable(var))
    }

    fn fail_at_english(&mut self, word: &str, start: usize) -> Parsed<Pattern> {
        self.cursor.at = start;
        self.cursor.take(word.len());
        let message = format!("{} means nothing in a set-builder", quoted(word));
        let help = "a condition is a formula, such as #a(w) = #b(w), |w| >= 2 or w contains ab";
        self.fail(start, &message, help)
    }

    fn fail_at_unknown_name(&mut self, name: &str, start: usize) -> Parsed<Pattern> {
        let message = format!(
            "{} is neither a letter of the alphabet {} nor a word of the pattern",
            quoted(name),
            self.alphabet
        );
        let help = "a word variable must stand in the pattern, as x does in { x x^R | |x| >= 1 }";
        self.fail(start, &message, help)
    }

    /// `map = pattern "," quoted_word "," quoted_word`
    fn map(&mut self) -> Parsed<Pattern> {
        let inner = self.pattern()?;
        let comma = self.cursor.at;
        self.need(",")?;
        let sources = self.quoted_word()?;
        self.need(",")?;
        let targets = self.quoted_word()?;
        if sources.len() != targets.len() || !sources.iter().all_unique() {
            let message = "this map does not give each letter one image";
            let help = "list each letter once, and as many images: map(w, '01', '10')";
            return self.refuse_from(comma + 1, message, help);
        }
        // A letter that is not listed is its own image.
        let mut images: Vec<Symbol> = (0..self.letters.len() as Symbol).collect();
        for (source, target) in sources.into_iter().zip(targets) {
            images[source as usize] = target;
        }
        Ok(inner.mapped(&images))
    }
}
