//! Signs that textbooks and programming languages read differently: `+`, `.` and `{0,1}`. Each gets
//! one reading, and a warning where the writer may have meant the other.

use super::token::{PlacedToken, Token};
use super::{Plus, Regex, Syntax};
use crate::automata::Alphabet;
use crate::base::text::quoted;
use crate::base::{Advice, Diagnostic, Error, Notes, Result, Span};

/// Replaces each `+` by what it means, which is the same for all of them.
pub(super) fn settle_plus(
    tokens: &mut [PlacedToken],
    syntax: Syntax<'_>,
    notes: &mut Notes,
) -> Result<()> {
    let pluses: Vec<usize> = (0..tokens.len())
        .filter(|&at| tokens[at].token == Token::Plus)
        .collect();
    let stated = if syntax.jflap {
        Some(Plus::Union)
    } else {
        syntax.plus
    };
    let plus = stated.unwrap_or_else(|| guess_plus(tokens, &pluses));

    if plus == Plus::Union {
        require_operands(tokens, &pluses)?;
    }
    // A `+` with no operand after it can only be repetition, and needs no warning.
    if stated.is_none()
        && let Some(&at) = pluses.iter().find(|&&at| has_right_operand(tokens, at))
    {
        notes.warn(guess_warning(plus, tokens[at].span.clone()));
    }
    for at in pluses {
        tokens[at].token = match plus {
            Plus::Union => Token::Union,
            Plus::Repeat => Token::ONE_OR_MORE,
        };
    }
    Ok(())
}

/// Union, if an operand follows every `+` and the regex has no other sign for union.
fn guess_plus(tokens: &[PlacedToken], pluses: &[usize]) -> Plus {
    let are_all_infix = pluses.iter().all(|&at| has_right_operand(tokens, at));
    let has_other_union = tokens.iter().any(|placed| placed.token == Token::Union);
    if are_all_infix && !has_other_union {
        Plus::Union
    } else {
        Plus::Repeat
    }
}

fn guess_warning(plus: Plus, span: Span) -> Diagnostic {
    match plus {
        Plus::Union => Diagnostic::at(span, "`+` is read as union").advise(Advice::ReadPlusAsUnion),
        Plus::Repeat => Diagnostic::at(span, "`+` is read as repetition, one or more")
            .advise(Advice::ReadPlusAsRepeat),
    }
}

/// A side of `|` may be empty, but in `a+` that would hide a mistake.
fn require_operands(tokens: &[PlacedToken], pluses: &[usize]) -> Result<()> {
    for &at in pluses {
        if !has_left_operand(tokens, at) || !has_right_operand(tokens, at) {
            let message = "`+` is union here, and needs an operand on each side";
            let help = "for the empty word write ε; one or more of a is aa*";
            return Err(Error::at(tokens[at].span.clone(), message).help(help));
        }
    }
    Ok(())
}

fn has_left_operand(tokens: &[PlacedToken], at: usize) -> bool {
    at > 0 && tokens[at - 1].token.ends_operand()
}

fn has_right_operand(tokens: &[PlacedToken], at: usize) -> bool {
    tokens
        .get(at + 1)
        .is_some_and(|next| next.token.starts_operand())
}

/// Warns of the first `.` between two operands, where some books mean concatenation.
pub(super) fn warn_of_dot(text: &str, tokens: &[PlacedToken], notes: &mut Notes) {
    for (at, PlacedToken { token, span }) in tokens.iter().enumerate() {
        // To JFLAP a dot is a letter, not a class.
        let is_class = matches!(token, Token::Operand(Regex::Class { .. }));
        let is_dot = is_class && &text[span.clone()] == ".";
        if is_dot && has_left_operand(tokens, at) && has_right_operand(tokens, at) {
            let message = "`.` is read as any one symbol, not as concatenation";
            let help = "write Σ for any symbol, and nothing or · for concatenation";
            notes.warn(Diagnostic::at(span.clone(), message).help(help));
            return;
        }
    }
}

/// Where the counts are that could be taken for sets.
pub(super) fn counts_with_comma(text: &str, tokens: &[PlacedToken]) -> Vec<Span> {
    tokens
        .iter()
        .filter(|placed| placed.token.is_repeat() && text[placed.span.clone()].contains(','))
        .map(|placed| placed.span.clone())
        .collect()
}

/// Warns of the first of `counts` whose numbers are symbols, as in `1{0,1}*`.
pub(super) fn warn_of_set(
    text: &str,
    counts: &[Span],
    regex: &Regex,
    syntax: Syntax<'_>,
    notes: &mut Notes,
) {
    if counts.is_empty() {
        return;
    }
    let alphabet = match syntax.alphabet {
        Some(stated) => stated,
        None => &regex.symbols(&Alphabet::default()),
    };
    for span in counts {
        let count = &text[span.clone()];
        let sides = count
            .split(',')
            .map(|side| side.trim_matches(['{', '}', ' ']));
        let is_like_set = match sides.filter(|side| alphabet.contains(side)).count() {
            2 => true,
            // Without a stated alphabet, the other digit may well be another operand's.
            1 => syntax.alphabet.is_none() && count.replace(' ', "") == "{0,1}",
            _ => false,
        };
        if is_like_set {
            let count = quoted(count);
            let message = format!("{count} is read as a count of repetitions, not as a set");
            let help = "a set of symbols is written (0|1)";
            notes.warn(Diagnostic::at(span.clone(), message).help(help));
            return;
        }
    }
}
