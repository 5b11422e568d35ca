//! The words and signs of typed sets of states, from YAML's lists and from text alike.

use crate::base::{Error, Result, Span};
use crate::formats::yaml::{Kind, Node};

/// The most characters of an arrow with its label.
const LONGEST_ARROW: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sign {
    Word,
    Open,
    Close,
    Comma,
    /// `|`, `;` or an arrow, which stands between two sets.
    Bar,
}

#[derive(Debug)]
pub(super) struct Token<'a> {
    pub sign: Sign,
    /// Empty for the brackets that stand for the ends of a YAML scalar.
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    fn new(sign: Sign, text: &'a str, span: &Span) -> Self {
        let span = span.clone();
        Self { sign, text, span }
    }
}

/// The sign that `rest` begins with, and its length.
fn leading_sign(rest: &str) -> Option<(Sign, usize)> {
    let first = rest.chars().next()?;
    let sign = match first {
        '{' | '[' | '(' => Sign::Open,
        '}' | ']' | ')' => Sign::Close,
        ',' => Sign::Comma,
        '|' | ';' | '→' => Sign::Bar,
        '-' if rest.starts_with("->") => return Some((Sign::Bar, 2)),
        _ => return None,
    };
    Some((sign, first.len_utf8()))
}

/// The length of the arrow with a label, such as `─a→` or `-a->`, that `rest` begins with.
fn labelled_arrow(rest: &str) -> Option<usize> {
    if !rest.starts_with(['─', '-']) {
        return None;
    }
    let characters = rest.char_indices().take(LONGEST_ARROW);
    let mut unbroken = characters.take_while(|&(_, c)| c != ' ' || rest.starts_with('─'));
    let (at, head) =
        unbroken.find(|&(at, c)| c == '→' || (c == '>' && rest[..at].ends_with('-')))?;
    Some(at + head.len_utf8())
}

pub(super) fn tokens_of_text<'a>(text: &'a str, span: &Span) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let arrow = labelled_arrow(rest).map(|length| (Sign::Bar, length));
        let (sign, length) = leading_sign(rest).or(arrow).unwrap_or_else(|| {
            let ends_word = |&(at, c): &(usize, char)| {
                c.is_whitespace() || (c == '─' && at > 0) || leading_sign(&rest[at..]).is_some()
            };
            let end = rest.char_indices().find(ends_word);
            (Sign::Word, end.map_or(rest.len(), |(at, _)| at))
        });
        tokens.push(Token::new(sign, &rest[..length], span));
        rest = rest[length..].trim_start();
    }
    tokens
}

pub(super) fn is_balanced(tokens: &[Token<'_>]) -> bool {
    let mut depth: usize = 0;
    for token in tokens {
        match token.sign {
            Sign::Open => depth += 1,
            Sign::Close if depth == 0 => return false,
            Sign::Close => depth -= 1,
            _ => {}
        }
    }
    depth == 0
}

pub(super) fn push_tokens<'a>(node: &'a Node, tokens: &mut Vec<Token<'a>>) -> Result<()> {
    let span = &node.span;
    let [open, close] = match &node.kind {
        Kind::List(_) => ["[", "]"],
        Kind::Map(entries) => {
            let mut values = entries.iter().map(|(_, value)| value);
            if let Some(value) = values.find(|value| !matches!(value.kind, Kind::Empty)) {
                let message = "a set of states has no colons";
                return Err(Error::at(value.span.clone(), message));
            }
            ["{", "}"]
        }
        Kind::Text(_) | Kind::Empty => {
            let own = tokens_of_text(node.text("a set of states")?, span);
            // YAML cuts an unquoted `(p, r)` in two, and the halves must meet again.
            if own.len() == 1 || !is_balanced(&own) {
                tokens.extend(own);
            } else {
                tokens.push(Token::new(Sign::Open, "", span));
                tokens.extend(own);
                tokens.push(Token::new(Sign::Close, "", span));
            }
            return Ok(());
        }
    };
    tokens.push(Token::new(Sign::Open, open, span));
    for (at, item) in node.items().into_iter().enumerate() {
        if at > 0 {
            tokens.push(Token::new(Sign::Comma, ",", span));
        }
        push_tokens(item, tokens)?;
    }
    tokens.push(Token::new(Sign::Close, close, span));
    Ok(())
}
