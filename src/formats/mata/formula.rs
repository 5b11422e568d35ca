//! The Boolean formulas after `%Initial`, `%Final` and `%Epsilon`, where they are as good as a list.

use std::borrow::Cow;

use super::tokens::Token;

pub(super) enum Listed<'a> {
    /// `p q`, `p | q` or `\false`.
    These(Vec<Cow<'a, str>>),
    /// `!p & !q` or `\true`.
    AllBut(Vec<Cow<'a, str>>),
}

/// `None` for any other formula.
pub(super) fn listed<'a>(formula: &[Token<'a>]) -> Option<Listed<'a>> {
    match formula {
        [only] if is(only, "\\true") => Some(Listed::AllBut(Vec::new())),
        [only] if is(only, "\\false") => Some(Listed::These(Vec::new())),
        [first, ..] if is(first, "!") => negations(formula).map(Listed::AllBut),
        _ => disjunction(formula).map(Listed::These),
    }
}

fn disjunction<'a>(formula: &[Token<'a>]) -> Option<Vec<Cow<'a, str>>> {
    let is_separator = |token: &Token<'_>| ["|", "(", ")"].iter().any(|sign| is(token, sign));
    let names = formula.iter().filter(|token| !is_separator(token));
    names.map(name).collect()
}

fn negations<'a>(formula: &[Token<'a>]) -> Option<Vec<Cow<'a, str>>> {
    let negated = |literal: &[Token<'a>]| match literal {
        [sign, token] if is(sign, "!") => name(token),
        _ => None,
    };
    formula.split(|token| is(token, "&")).map(negated).collect()
}

fn name<'a>(token: &Token<'a>) -> Option<Cow<'a, str>> {
    let is_odd =
        token.text.starts_with(['|', '&', '!', '(', ')', '\\']) || token.text.contains(',');
    (token.is_quoted || !is_odd).then(|| token.text.clone())
}

fn is(token: &Token<'_>, sign: &str) -> bool {
    !token.is_quoted && token.text == sign
}
