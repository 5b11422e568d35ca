//! The parser of set-builders: recursive descent that backtracks, and reports the failure that got
//! furthest.
//!
//! Each rule of the grammar is the method of the same name, and the method's comment gives the form
//! that it reads. There `"x"` is literal text, `A | B` is a choice, `[A]` is optional, `{A}` is any
//! number of `A`, and a word in capitals is read by the cursor. Text is given in its plain
//! spelling: `≥` and `is at least` are `>=` by the time that a rule sees them, and LaTeX is undone.
//!
//! ```text
//! file          its main rules          what they read
//! operators     language                A union B*    A ∩ ~B          A B / C
//! operands      operand                 {11, 111}     Σ               A
//! sets          set, family             { a^n | … }
//! words         pattern                 a^n x^R map(x, '01', '10')
//! domains       domain                  {a, b}*       Σ^+             /a*b*/
//! conditions    condition               … or …        not …           if … then …
//! word_tests    word_test               x = y         x in A          x contains y
//! quantifiers   quantified              exists x: …   every run r of 0 in w: …
//! trailing      trailing                … for all i
//! for_some      test_for_some           … for some integer k and …
//! positions     position                w[i]
//! comparisons   number_test             1 <= n <= 5   m = n (mod 3)   prime(n)
//! numbers       sum, atom               2n + 1        gcd(m, n)
//! functions     function                min(m, n)       ⌊n/2⌋           sqrt(n)
//! measures      length, count, value    |w|           #a(w)           val(w)
//! phrases       number_phrase           n is odd      x is a prefix of y
//! counting      amount                  w has even length       w contains at least three 1s
//! clauses       continued_clause        w begins with a 1 and ends with a 0
//! products      fibonacci               pq              n lg n          F_n
//! english       sentence                the third symbol of w is a 0
//! naturals      naturals                ℕ             ℕ_{>0}          ℕ - {0}
//! ```
//!
//! `bound_variables` and `hidden_words` tell which variables are words, and `reals` brings fractions
//! and roots down to integers.
//!
//! Beneath the rules, `cursor` has the characters, `letters` turns them into symbols, and `state`
//! has backtracking, failures and variables. `slips` looks for what is legal but hardly meant.
//! `spellings` has the English that the cursor respells, and `guess` finds an alphabet left out.

mod bound_variables;
mod clauses;
mod comparisons;
mod conditions;
mod counting;
mod cursor;
mod domains;
mod english;
mod for_some;
mod functions;
mod guess;
mod hidden_words;
mod letters;
mod measures;
mod naturals;
mod numbers;
mod operands;
mod operators;
mod phrases;
mod positions;
mod products;
mod pumps;
mod quantifiers;
mod reals;
mod sets;
mod slips;
mod spellings;
mod state;
mod trailing;
mod word_tests;
mod words;

use super::{Pattern, SetBuilder, Surroundings};
use crate::automata::Alphabet;
use crate::base::limits::SET_BUILDER_SIZE;
use crate::base::{Budget, Error, Notes, Result};
use crate::notation::latex::{self, Notation};
use crate::notation::regex::Plus;
use crate::notation::{Reading, outside_alphabet};
use cursor::Cursor;
pub(crate) use pumps::parse_pumps;
use state::{Parser, Wording};

/// Reads a `language` that is given nothing from outside.
#[cfg(test)]
pub(crate) fn parse(
    text: &str,
    alphabet: &Alphabet,
    plus: Option<Plus>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<SetBuilder> {
    parse_among(Surroundings::default(), text, alphabet, plus, budget, notes)
}

/// Reads a `language`. `plus` says what `+` means in the regexes inside it.
pub(crate) fn parse_among(
    surroundings: Surroundings<'_>,
    text: &str,
    alphabet: &Alphabet,
    plus: Option<Plus>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<SetBuilder> {
    let parse = |plain: &str, notes: &mut Notes| {
        let plain = spellings::without_sentence(plain);
        parse_plain(surroundings, &plain, alphabet, plus, budget, notes)
    };
    match surroundings.reading {
        Reading::Full => undo_latex(text, Some(alphabet), notes, parse),
        Reading::Literal => {
            check_size(text)?;
            latex::read_as_whole(text, alphabet, notes, parse)
        }
    }
}

/// The alphabet that a set-builder shows, if it leaves no doubt.
pub(crate) fn guess_alphabet(text: &str) -> Result<Option<Alphabet>> {
    // The warnings come again when the text is parsed.
    undo_latex(text, None, &mut Notes::default(), |plain, _| {
        Ok(guess::alphabet(&spellings::without_sentence(plain)))
    })
}

/// Whether that alphabet is stated in the text, and no guess.
pub(crate) fn states_alphabet(text: &str) -> bool {
    let stated = undo_latex(text, None, &mut Notes::default(), |plain, _| {
        Ok(guess::is_stated(&spellings::without_sentence(plain)))
    });
    stated.unwrap_or(false)
}

/// Runs `parse` on the plain form of `text`, unless `text` is too long.
fn undo_latex<T>(
    text: &str,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
    parse: impl FnOnce(&str, &mut Notes) -> Result<T>,
) -> Result<T> {
    check_size(text)?;
    latex::read(text, Notation::SetBuilder, stated, notes, parse)
}

fn check_size(text: &str) -> Result<()> {
    if let Some((offset, _)) = text.char_indices().nth(SET_BUILDER_SIZE) {
        let message =
            format!("this set-builder is over the limit of {SET_BUILDER_SIZE} characters");
        let help = "write the language as a regex, a grammar or a list of words";
        return Err(Error::at(offset..offset, message).help(help));
    }
    Ok(())
}

fn parse_plain(
    surroundings: Surroundings<'_>,
    text: &str,
    alphabet: &Alphabet,
    plus: Option<Plus>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<SetBuilder> {
    let read = |wording| {
        let mut parser = Parser::new(text, alphabet, plus, budget);
        if surroundings.reading == Reading::Literal {
            parser.cursor = Cursor::with_reading(text, alphabet, Reading::Literal);
        }
        parser.surroundings = surroundings;
        parser.wording = wording;
        let language = parser.whole(Parser::language);
        language.map(|language| (parser, language))
    };
    // The freer wordings are tried last, so that they never displace another reading.
    let (parser, language) = match surroundings.reading {
        Reading::Literal => read(Wording::Strict)?,
        Reading::Full => read(Wording::Strict)
            .or_else(|_| read(Wording::Loose))
            .or_else(|_| read(Wording::Prose))?,
    };
    if parser.wording == Wording::Prose
        && parser.warnings.is_empty()
        && let Some(doubt) = english::doubt_about_parts(text)
    {
        notes.warn(doubt);
    }
    for warning in parser.warnings {
        notes.warn(warning);
    }
    Ok(SetBuilder {
        alphabet: alphabet.clone(),
        letters: parser.letters,
        language,
    })
}

/// Reads the words of a `family`, such as `a^n b` or `{ a^n b | n >= 1 }`: letters, and powers in
/// at most one variable. Also gives the variable's first value.
pub(crate) fn parse_pumped(
    text: &str,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<(Pattern, u64)> {
    undo_latex(text, Some(alphabet), &mut Notes::default(), |plain, _| {
        parse_plain_pumped(plain, alphabet, budget)
    })
}

fn parse_plain_pumped(text: &str, alphabet: &Alphabet, budget: &Budget) -> Result<(Pattern, u64)> {
    let mut parser = Parser::new(text, alphabet, None, budget);
    let family = parser.whole(Parser::family)?;
    // A family has no word variables, so what was read as one is a stray letter.
    if let Some(word) = parser.variables.iter().find(|variable| variable.is_word()) {
        return Err(outside_alphabet(word.span.clone(), &word.name, alphabet));
    }
    if let Some(second) = parser.variables.get(1) {
        let message = "a family has one index, and this is a second";
        let help = "use the same variable in each exponent, as in a^n b^(2n)";
        return Err(Error::at(second.span.clone(), message).help(help));
    }
    if parser.letters.len() > alphabet.len() {
        let message = "a family cannot leave the alphabet";
        return Err(Error::at(0..text.len(), message));
    }
    Ok((family.pattern, family.first_index))
}
