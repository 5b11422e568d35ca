//! The parser of set-builders: recursive descent that backtracks, and reports the failure that got
//! furthest.
//!
//! Each rule of the grammar is the method of the same name, and the method's comment gives the form
//! that it reads. There `"x"` is literal text, `A | B` is a choice, `[A]` is optional, `{A}` is any
//! number of `A`, and a word in capitals is read by the cursor. Text is given in its plain
//! spelling: `≥` and `\geq` are `>=` by the time that a rule sees them.
//!
//! ```text
//! file          its main rules          what they read
//! sets          language, family        { a^n | … } union { … }*
//! words         pattern                 a^n x^R map(x, '01', '10')
//! domains       domain                  {a, b}*       Σ^+             /a*b*/
//! conditions    condition, word_test    … or …        exists k: …     x contains y
//! quantifiers   quantified              exists x: …   every run r of 0 in w: …
//! positions     position                w[i]
//! comparisons   number_test             1 <= n <= 5   m = n (mod 3)   prime(n)
//! numbers       sum, atom               2n + 1        gcd(m, n)
//! measures      length, count, value    |w|           #a(w)           val(w)
//! ```
//!
//! Beneath the rules, `cursor` has the characters, `letters` turns them into symbols, and `state`
//! has backtracking, failures and variables. `slips` looks for what is legal but hardly meant.

mod bound_variables;
mod comparisons;
mod conditions;
mod cursor;
mod domains;
mod hidden_words;
mod letters;
mod measures;
mod numbers;
mod positions;
mod quantifiers;
mod sets;
mod slips;
mod state;
mod trailing;
mod words;

use super::{Pattern, SetBuilder};
use crate::automata::Alphabet;
use crate::base::{Budget, Error, Notes, Result};
use crate::notation::outside_alphabet;
use crate::notation::regex::Plus;
use state::Parser;

/// Reads a `language`. `plus` says what `+` means in the regexes inside it.
pub(crate) fn parse(
    text: &str,
    alphabet: &Alphabet,
    plus: Option<Plus>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<SetBuilder> {
    let mut parser = Parser::new(text, alphabet, plus, budget)?;
    let language = parser.whole(Parser::language)?;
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
) -> Result<(Pattern, usize)> {
    let mut parser = Parser::new(text, alphabet, None, budget)?;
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
