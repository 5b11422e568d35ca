//! The small changes that may mend a regex, and what to say of each. A sentence names the place and
//! the kind of slip, and leaves the rest to the student.

use itertools::{Itertools, chain, iproduct};

use super::typed::{Part, Typed};
use crate::diagnose::Diagnosis;
use crate::notation::regex::{Regex, Token};

/// A place between tokens is named by the token after it.
#[derive(Clone, Debug)]
pub(super) enum Change {
    Insert(usize, Token),
    Remove(usize),
    Replace(usize, Token),
    /// Swaps this token and the next.
    Swap(usize),
    /// Moves a star or a bracket, or a `)` with its star.
    Shift(Part, usize),
    Bracket(Part),
    /// Puts brackets and a star around the part.
    Star(Part),
    /// Takes away the brackets at the ends of the part.
    Unbracket(Part),
    /// Takes away a side of a union, and the sign beside it.
    Drop(Part),
}

/// The changes to try, the likelier slips first. Some of them give no regex.
pub(super) fn all<'a>(typed: &'a Typed<'_>) -> impl Iterator<Item = Change> + 'a {
    let tokens = &typed.tokens;
    let count = tokens.len();
    let those = move |test: fn(&Token) -> bool| (0..count).filter(move |&at| test(&tokens[at]));
    let repeats = those(Token::is_repeat);
    let operands = those(|token| matches!(token, Token::Operand(_)));
    let unions = those(|token| *token == Token::Union);
    let opens = those(|token| *token == Token::Open);
    let closes = those(|token| *token == Token::Close);
    let starts = those(Token::starts_operand);
    let ends = those(Token::ends_operand).map(|at| at + 1);
    let symbols = typed.own_alphabet().iter().map(symbol);
    let counts = [Token::STAR, Token::ONE_OR_MORE, Token::OPTIONAL];

    let rows = starts
        .clone()
        .flat_map(move |start| rows_from(tokens, start));
    let is_repeat = move |at: usize| tokens.get(at).is_some_and(Token::is_repeat);
    let pairs = closes.clone().map(move |at| typed.factor_before(at + 1));
    let insides = pairs.clone().map(|pair| pair.start + 1..pair.end - 1);
    let sides = chain([typed.all()], insides)
        .map(|part| typed.alternatives(part))
        .filter(|sides| sides.len() > 1)
        .flatten()
        .filter(|side| !side.is_empty());
    let closers = closes
        .clone()
        .filter(move |at| is_repeat(at + 1))
        .map(|at| at..at + 2);
    let singles = chain(repeats.clone(), closes).map(|at| at..at + 1);
    let inner_ends = ends
        .clone()
        .filter(move |&at| tokens.get(at).is_some_and(Token::starts_operand));

    chain![
        ends.clone().map(|at| Change::Insert(at, Token::STAR)),
        repeats.clone().map(Change::Remove),
        pairs.map(Change::Unbracket),
        sides.map(Change::Drop),
        iproduct!(operands.clone(), symbols.clone()).map(|(at, new)| Change::Replace(at, new)),
        operands.clone().map(Change::Remove),
        rows.clone().map(Change::Bracket),
        iproduct!(repeats, counts).map(|(at, new)| Change::Replace(at, new)),
        operands.map(Change::Swap),
        iproduct!(0..=count, symbols).map(|(at, new)| Change::Insert(at, new)),
        unions.map(Change::Remove),
        inner_ends.map(|at| Change::Insert(at, Token::Union)),
        iproduct!(chain(singles, closers), ends.clone()).map(|(part, to)| Change::Shift(part, to)),
        iproduct!(opens, starts).map(|(at, to)| Change::Shift(at..at + 1, to)),
        rows.map(Change::Star),
        ends.map(|at| Change::Insert(at, Token::OPTIONAL)),
    ]
}

fn symbol(name: &str) -> Token {
    Token::Operand(match name.chars().exactly_one() {
        Ok(letter) => Regex::Letter(letter),
        Err(_) => Regex::Quoted(name.to_owned()),
    })
}

/// The parts of several tokens that begin at `start`, and that brackets could go around.
fn rows_from(tokens: &[Token], start: usize) -> Vec<Part> {
    let mut rows = Vec::new();
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().skip(start) {
        match token {
            Token::Open => depth += 1,
            Token::Close if depth == 0 => break,
            Token::Close => depth -= 1,
            _ => {}
        }
        if depth == 0 && at > start && token.ends_operand() {
            rows.push(start..at + 1);
        }
    }
    rows
}

impl Change {
    pub fn apply(&self, tokens: &[Token]) -> Vec<Token> {
        let mut tokens = tokens.to_vec();
        match self.clone() {
            Self::Insert(at, token) => tokens.insert(at, token),
            Self::Remove(at) => drop(tokens.remove(at)),
            Self::Replace(at, token) => tokens[at] = token,
            Self::Swap(at) => {
                if let Some(Token::Operand(_)) = tokens.get(at + 1) {
                    tokens.swap(at, at + 1);
                }
            }
            Self::Shift(part, to) if to < part.start => {
                tokens[to..part.end].rotate_right(part.len());
            }
            Self::Shift(part, to) => tokens[part.start..to.max(part.end)].rotate_left(part.len()),
            Self::Bracket(part) => {
                tokens.insert(part.end, Token::Close);
                tokens.insert(part.start, Token::Open);
            }
            Self::Star(part) => {
                tokens.splice(part.end..part.end, [Token::Close, Token::STAR]);
                tokens.insert(part.start, Token::Open);
            }
            Self::Unbracket(part) => {
                tokens.remove(part.end - 1);
                tokens.remove(part.start);
            }
            Self::Drop(side) if tokens.get(side.end) == Some(&Token::Union) => {
                tokens.drain(side.start..=side.end);
            }
            Self::Drop(side) => {
                tokens.drain(side.start - 1..side.end);
            }
        }
        tokens
    }

    pub fn describe(&self, typed: &Typed<'_>) -> Diagnosis {
        let (part, slip) = self.slip(typed);
        typed.diagnosis(part, format!("One change would make it right: {slip}."))
    }

    /// The part to blame, and what is wrong with it.
    fn slip(&self, typed: &Typed<'_>) -> (Part, String) {
        let about = |part: Part, opening: &str, ending: &str| {
            let slip = format!("{opening}{}{ending}", typed.point_at(part.clone()));
            (part, slip)
        };
        let is_repeat = |at: usize| typed.tokens.get(at).is_some_and(Token::is_repeat);
        let ending_with = |at: usize| typed.factor_before(at + 1);
        match self.clone() {
            Self::Insert(at, token) if token == Token::STAR => {
                about(typed.factor_before(at), "", " needs a star after it")
            }
            Self::Insert(at, token) if token.is_repeat() => {
                about(typed.factor_before(at), "", " should be optional")
            }
            Self::Insert(at, token) => {
                let missing = match token {
                    Token::Union => "a sign for union",
                    _ => "a symbol",
                };
                let place = if at == typed.tokens.len() {
                    "at the very end".to_owned()
                } else {
                    typed.place(at)
                };
                let beside = at.min(typed.tokens.len().saturating_sub(1));
                (beside..beside + 1, format!("{missing} is missing {place}"))
            }
            Self::Remove(at) if is_repeat(at) => {
                let sign = typed.quote(at..at + 1);
                about(
                    ending_with(at),
                    &format!("the {sign} that ends "),
                    " is one too many",
                )
            }
            Self::Remove(at) if typed.stands_alone(at) => {
                about(at..at + 1, "the ", " should be the empty word")
            }
            Self::Remove(at) => about(at..at + 1, "the ", " is one too many"),
            Self::Replace(at, token) if token == Token::STAR => {
                about(ending_with(at), "", " should allow any number, even none")
            }
            Self::Replace(at, token) if token == Token::ONE_OR_MORE => {
                about(ending_with(at), "", " should ask for one or more")
            }
            Self::Replace(at, token) if token.is_repeat() => {
                about(ending_with(at), "", " should allow one or none")
            }
            Self::Replace(at, _) => about(at..at + 1, "the ", " should be another symbol"),
            Self::Swap(at) => about(at..at + 2, "the symbols ", " are in the wrong order"),
            Self::Shift(part, to) => {
                let side = if to < part.start { "left" } else { "right" };
                about(part, "the ", &format!(" belongs further to the {side}"))
            }
            Self::Bracket(part) if is_repeat(part.end) => {
                let ending = " repeats too little. It should also take in what comes before, \
                              which needs brackets";
                about(ending_with(part.end), "", ending)
            }
            Self::Bracket(part) => about(part, "", " needs brackets around it"),
            Self::Drop(side) => about(side, "the alternative ", " is one too many"),
            Self::Star(part) => about(part, "", " should be repeated as a whole"),
            Self::Unbracket(part) if is_repeat(part.end) => {
                let ending = " repeats too much. Look at how far its brackets reach";
                about(ending_with(part.end), "", ending)
            }
            Self::Unbracket(part) => about(part, "", " should not be in brackets"),
        }
    }
}
