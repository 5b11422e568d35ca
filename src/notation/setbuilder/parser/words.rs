//! Patterns, and the regular sets that a word can be `in`.

use std::sync::Arc;

use itertools::Itertools;

use super::cursor::Cursor;
use super::{Failed, Parsed, Parser};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::text::{quoted, spells_empty_word};
use crate::base::{Diagnostic, Limited, Notes};
use crate::minimize::{Minimal, canonical};
use crate::notation::outside_alphabet;
use crate::notation::regex::{self, Syntax};
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, members};

/// Matching recurses once for each piece.
const MOST_PIECES: usize = 256;
/// A constant power of up to this many letters or pieces is written out.
const WRITTEN_OUT: usize = 16;

/// The alphabet's symbols, then the others that some `map(…, '…', '…')` yields.
pub(super) fn letters(cursor: &Cursor, alphabet: &Alphabet) -> Vec<String> {
    let text: String = cursor.rest().iter().collect();
    // Quoted stretches are at the odd places; the one in question stands between `',` and `)`.
    let parts = text.split('\'').collect_vec();
    let is_image = |&at: &usize| {
        parts[at - 1].trim() == ","
            && parts
                .get(at + 1)
                .is_some_and(|after| after.trim_start().starts_with(')'))
    };
    let images = (3..parts.len())
        .step_by(2)
        .filter(is_image)
        .flat_map(|at| parts[at].chars());
    alphabet
        .iter()
        .map(String::from)
        .chain(images.map(String::from))
        .unique()
        .collect()
}

impl Parser<'_> {
    fn letter(&self, name: &str) -> Option<Symbol> {
        self.letters
            .iter()
            .position(|letter| letter == name)
            .map(|at| at as Symbol)
    }

    /// The symbols of `text`, which was read from `start` to here: one if the alphabet has it, else one for each character.
    pub(super) fn literal(&mut self, text: &str, start: usize) -> Parsed<Word> {
        if let Some(symbol) = self.letter(text) {
            return Ok(vec![symbol]);
        }
        let word = text
            .chars()
            .map(|c| self.letter(&c.to_string()).ok_or(c))
            .collect::<Result<Word, char>>();
        word.or_else(|c| {
            let unknown = if self.alphabet.is_spaced() {
                text.to_owned()
            } else {
                c.to_string()
            };
            self.refuse(outside_alphabet(
                self.cursor.span_from(start),
                &unknown,
                self.alphabet,
            ))
        })
    }

    pub(super) fn quoted_text(&mut self) -> Parsed<String> {
        let start = self.cursor.at;
        self.need("'")?;
        self.cursor.take_until('\'').map_or_else(
            || self.refuse_from(start, "this quote is never closed", "add the `'`"),
            Ok,
        )
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let Some(mut pattern) = self.attempt(Self::item)? else {
            return self.expected(
                "a letter or a word variable",
                "quote any other symbol of the alphabet, as in '('",
            );
        };
        while let Some(item) = self.attempt(Self::item)? {
            pattern = pattern.then(item);
        }
        if pieces(&pattern) > MOST_PIECES {
            return self.refuse_from(
                start,
                format!("a pattern is limited to {MOST_PIECES} parts"),
                "use exponents",
            );
        }
        Ok(pattern)
    }

    fn item(&mut self) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let base = self.base()?;
        if self
            .cursor
            .eat_any(&["^R", "^ R", "^(R)", "^{R}"])
            .is_some()
        {
            return Ok(base.reversed());
        }
        if self.is_binding
            && let Some(sign) = self.cursor.eat_any(&["*", "^*", "^+"])
        {
            if base.as_letters().is_none() {
                return self.refuse_from(
                    start,
                    "only letters can be starred inside a pattern",
                    "star the whole set: { … }*",
                );
            }
            let count = Num::Var(self.declare(String::new(), false, start)?);
            return Ok(base.power(if sign == "^+" {
                count.binary(Binary::Add, 1)
            } else {
                count
            }));
        }
        if !self.cursor.eat("^") {
            return Ok(base);
        }
        let exponent = self.exponent(start)?;
        // A star is a variable without a name, and under a power it would have one value in every repetition.
        if self.is_binding && members(base.vars()).any(|var| self.variables[var].name.is_empty()) {
            return self.refuse_from(
                start,
                "a star cannot stand under a power",
                "use a regex, as in { w | w in /(a*b){2}/ }, or star a whole set",
            );
        }
        let size = base
            .as_letters()
            .map_or(pieces(&base), <[Symbol]>::len)
            .max(1);
        Ok(
            match exponent
                .as_constant()
                .and_then(|count| usize::try_from(count).ok())
            {
                Some(count @ 1..) if count <= WRITTEN_OUT / size => {
                    std::iter::repeat_n(base, count).fold(Pattern::default(), Pattern::then)
                }
                _ => base.power(exponent),
            },
        )
    }

    /// The exponent of the item that began at `item`.
    fn exponent(&mut self, item: usize) -> Parsed<Num> {
        let (base, start) = (self.cursor.text_from(item), self.cursor.at);
        let was_binding = std::mem::replace(&mut self.is_binding, false);
        let exponent = self.atom();
        self.is_binding = was_binding;
        let (exponent, text) = (exponent?, self.cursor.text_from(start));
        match *self.cursor.rest() {
            [next, ..]
                if next.is_ascii_alphabetic()
                    && text.ends_with(|c: char| c.is_ascii_digit())
                    && exponent.vars() == 0 =>
            {
                if self.letter(&next.to_string()).is_some() {
                    return Ok(exponent);
                }
                self.cursor.take(1);
                let help = format!(
                    "write {base}({text}{next}) for one exponent, or {base}{text} {next} for two parts"
                );
                self.refuse_from(item, format!("`{base}{text}{next}` is ambiguous"), help)
            }
            ['!', '=', ..] => Ok(exponent),
            [next @ ('^' | '!' | '+' | '-' | '*'), ..]
                if next == '^' || was_binding && self.letter(&next.to_string()).is_none() =>
            {
                self.cursor.take(1);
                let help = "put the whole exponent in brackets, as in a^(n+1) or a^(n^2), or end it with a space";
                self.refuse_from(item, "it is not clear where this exponent ends", help)
            }
            _ => Ok(exponent),
        }
    }

    fn base(&mut self) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let next = self.cursor.peek().filter(|_| !self.cursor.sees_keyword());
        let symbol = next.and_then(|c| self.letter(&c.to_string()));
        let is_own = symbol.is_some_and(|symbol| (symbol as usize) < self.alphabet.len());
        match next {
            Some('m') if self.cursor.eat("map(") => self.bracketed(")", Self::map),
            Some('(') if self.cursor.eat("(") => self.bracketed(")", Self::pattern),
            Some('\'') => {
                let text = self.quoted_text()?;
                Ok(Pattern::letters(&self.literal(&text, start)?))
            }
            Some('ε') if !is_own && self.cursor.eat("ε") => Ok(Pattern::default()),
            Some('e' | 'l')
                if !self.is_spelled_by_letters()
                    && self.cursor.eat_any(&["epsilon", "eps", "lambda"]).is_some() =>
            {
                Ok(Pattern::default())
            }
            Some(c) if c.is_alphanumeric() => {
                self.letter_or_variable(c, symbol.filter(|_| is_own || !self.is_binding))
            }
            Some(c)
                if is_own
                    && (!c.is_ascii()
                        || "#$@&?_.;".contains(c)
                        || self.is_binding && "+-=<>![]".contains(c)) =>
            {
                self.cursor.take(1);
                Ok(Pattern::letters(symbol.as_slice()))
            }
            // A pattern may simply end here, and then it is for the caller to say what should come next.
            _ => Err(Failed),
        }
    }

    /// Whether the run of characters ahead is all letters of the alphabet.
    fn is_spelled_by_letters(&self) -> bool {
        self.cursor
            .ahead()
            .iter()
            .take_while(|c| c.is_alphabetic())
            .all(|&c| self.alphabet.find_char(c).is_some())
    }

    fn letter_or_variable(&mut self, c: char, symbol: Option<Symbol>) -> Parsed<Pattern> {
        let start = self.cursor.at;
        let run: String = self
            .cursor
            .ahead()
            .iter()
            .take_while(|c| c.is_alphanumeric())
            .collect();
        if run.len() > c.len_utf8() && self.alphabet.contains(&run) {
            self.cursor.take(run.chars().count());
            return Ok(Pattern::letters(self.alphabet.find(&run).as_slice()));
        }
        // Unless it is a function or a quantifier, which another reading will take.
        let is_english = run.len() > 2
            && run.chars().all(|c| c.is_ascii_lowercase())
            && self.cursor.ahead().get(run.len()) != Some(&'(');
        let name = self.cursor.name();
        let known = name.as_ref().and_then(|name| self.find(name));
        match (name, known, symbol) {
            (_, Some(var), _) if self.variables[var].is_word => Ok(Pattern::variable(var)),
            (name, _, Some(symbol)) if name.as_ref().is_none_or(|name| !name.contains('_')) => {
                self.cursor.at = start;
                self.cursor.take(1);
                Ok(Pattern::letters(&[symbol]))
            }
            (Some(name), None, _) if self.is_binding => {
                Ok(Pattern::variable(self.declare(name, true, start)?))
            }
            (Some(name), Some(_), _) if self.is_binding => self.refuse_from(
                start,
                format!("`{name}` is used both as a number and as a word"),
                "rename one of them",
            ),
            (None, ..) if self.is_binding => self.refuse(outside_alphabet(
                self.cursor.span_from(start),
                &c.to_string(),
                self.alphabet,
            )),
            _ if is_english => {
                self.cursor.at = start;
                self.cursor.take(run.len());
                let help =
                    "a condition is a formula, such as #a(w) = #b(w), |w| >= 2 or w contains ab";
                self.fail(
                    start,
                    format!("{} means nothing in a set-builder", quoted(&run)),
                    help,
                )
            }
            (name, ..) => {
                let name = quoted(&name.unwrap_or(c.to_string()));
                let message = format!(
                    "{name} is neither a letter of the alphabet {} nor a word of the pattern",
                    self.alphabet
                );
                self.fail(
                    start,
                    message,
                    "a word variable must stand in the pattern, as x does in { x x^R | |x| >= 1 }",
                )
            }
        }
    }

    fn map(&mut self) -> Parsed<Pattern> {
        let inner = self.pattern()?;
        let start = self.cursor.at;
        let mut sides = Vec::new();
        for _ in 0..2 {
            self.need(",")?;
            let (start, text) = (self.cursor.at, self.quoted_text()?);
            sides.push(self.literal(&text, start)?);
        }
        if sides[0].len() != sides[1].len() || !sides[0].iter().all_unique() {
            let help = "list each letter once, and as many images: map(w, '01', '10')";
            return self.refuse_from(
                start + 1,
                "this map does not give each letter one image",
                help,
            );
        }
        let mut images = (0..self.letters.len() as Symbol).collect_vec();
        sides[0]
            .iter()
            .zip(&sides[1])
            .for_each(|(&from, &to)| images[from as usize] = to);
        Ok(inner.mapped(&images))
    }

    /// `/regex/`, or `Σ` or `{a, b}` with an optional `*`, `^+` or `^3`.
    pub(super) fn domain(&mut self) -> Parsed<Arc<Minimal>> {
        let (start, symbols, budget) = (self.cursor.at, self.letters.len(), self.budget);
        if self.cursor.eat("/") {
            return self.regex(start).map(Arc::new);
        }
        let words = if self.cursor.eat("Σ") {
            (0..self.alphabet.len() as Symbol)
                .map(|symbol| vec![symbol])
                .collect()
        } else if self.cursor.eat("{") {
            self.bracketed("}", |parser| parser.separated(",", Self::listed_word))?
        } else {
            return self.expected(
                "a set of words",
                "write {a,b}*, Σ^+ or a regex between slashes: /a*b*/",
            );
        };
        let repeat = self.cursor.eat_any(&["*", "^*", "^{*}", "+", "^+", "^{+}"]);
        let count = if repeat.is_none() && self.cursor.eat("^") {
            self.atom()?.as_constant()
        } else {
            Some(1)
        };
        let Some(count @ 0..) = count else {
            return self.refuse_from(
                start,
                "this exponent must be a constant",
                "state the length apart, as in |w| = n",
            );
        };
        let build = || -> Limited<Minimal> {
            let set = words
                .iter()
                .try_fold(Minimal::nothing(symbols), |set, word| {
                    set.or(&Minimal::word(symbols, word), budget)
                })?;
            match repeat {
                Some(sign) if sign.contains('*') => set.star(budget),
                Some(_) => set.then(&set.star(budget)?, budget),
                None => (0..count).try_fold(Minimal::word(symbols, &[]), |power, _| {
                    power.then(&set, budget)
                }),
            }
        };
        build()
            .map(Arc::new)
            .or_else(|exceeded| self.refuse(exceeded.into()))
    }

    fn listed_word(&mut self) -> Parsed<Word> {
        let start = self.cursor.at;
        let is_quoted = self.cursor.sees("'");
        let text = if is_quoted {
            self.quoted_text()?
        } else {
            self.cursor.take_while(|c| !",} ".contains(*c))
        };
        if text.is_empty() && !is_quoted {
            return self.expected("a letter", "list the letters with commas: {a, b}");
        }
        if spells_empty_word(&text) && self.letter(&text).is_none() {
            Ok(Vec::new())
        } else {
            self.literal(&text, start)
        }
    }

    /// The regex after the `/` at `start`.
    fn regex(&mut self, start: usize) -> Parsed<Minimal> {
        let offset = self.cursor.span_from(start).end;
        let Some(text) = self.cursor.take_until('/') else {
            return self.refuse_from(start, "this regex is never closed", "end it with `/`");
        };
        let shift = |note: &mut Diagnostic| {
            note.span = note
                .span
                .take()
                .map(|span| span.start + offset..span.end + offset)
        };
        let (sorted, mut notes) = (self.letters.iter().collect::<Alphabet>(), Notes::default());
        let minimal = regex::parse(
            &text,
            Syntax {
                alphabet: Some(&sorted),
                plus: self.plus,
                jflap: false,
            },
            &mut notes,
        )
        .and_then(|regex| {
            let positions = sorted
                .iter()
                .filter_map(|name| self.letter(name))
                .collect_vec();
            let nfa = regex
                .compile(&sorted, self.budget)?
                .relabelled(sorted.len(), |symbol| positions[symbol as usize]);
            Ok(canonical(&nfa, self.budget)?)
        });
        notes.warnings.iter_mut().for_each(shift);
        self.warnings.extend(notes.warnings);
        minimal.or_else(|error| self.refuse(error.map(shift)))
    }
}

fn pieces(pattern: &Pattern) -> usize {
    let size = |piece: &Piece| match piece {
        Piece::Power(body, _) => 1 + pieces(body),
        _ => 1,
    };
    pattern.0.iter().map(size).sum()
}
