//! Writing patterns of letters and powers in one index, such as the words of a family.

use itertools::Itertools;

use super::{Binary, Num, Pattern, Piece, Unary};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::text::printable;
use crate::notation::superscript;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// `a^n b`, which the parser reads back.
    Notation,
    /// `aⁿb`.
    Textbook,
}

impl Pattern {
    /// The word when every variable is `index`, unless an exponent is negative or the word is over the limit.
    pub fn at(&self, index: usize) -> Option<Word> {
        let mut word = Vec::new();
        for piece in &self.0 {
            let (body, count) = match piece {
                Piece::Letters(letters) => (letters.clone(), 1),
                Piece::Power(body, exponent) => (
                    body.at(index)?,
                    usize::try_from(exponent.at(index as i64)?).ok()?,
                ),
                Piece::Variable(_) => return None,
            };
            let length = body
                .len()
                .checked_mul(count)
                .filter(|length| *length <= WORD_LENGTH - word.len())?;
            word.extend(body.into_iter().cycle().take(length));
        }
        Some(word)
    }

    /// The pattern with `index` as the name of its variable.
    pub fn text(&self, alphabet: &Alphabet, index: &str, style: Style) -> String {
        let gap = if style == Style::Notation || alphabet.is_spaced() {
            " "
        } else {
            ""
        };
        let letter = |&symbol: &Symbol| match alphabet.name(symbol) {
            name if style == Style::Textbook => printable(name),
            name if name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
                name.to_owned()
            }
            name => format!("'{name}'"),
        };
        let piece = |piece: &Piece| match piece {
            Piece::Letters(word) => {
                word.iter()
                    .map(letter)
                    .join(if alphabet.is_spaced() { " " } else { "" })
            }
            Piece::Variable(_) => "w".to_owned(),
            Piece::Power(body, exponent) => {
                let (base, count) = (body.text(alphabet, index, style), exponent.text(index, 0));
                let base = if body.as_letters().is_some_and(|word| word.len() == 1) {
                    base
                } else {
                    format!("({base})")
                };
                match superscript(&count).filter(|_| style == Style::Textbook) {
                    Some(raised) => base + &raised,
                    None if count == index || exponent.as_constant().is_some() => {
                        format!("{base}^{count}")
                    }
                    None => format!("{base}^({count})"),
                }
            }
        };
        if self.0.is_empty() {
            "ε".to_owned()
        } else {
            self.0.iter().map(piece).join(gap)
        }
    }
}

impl Num {
    /// `times · n + plus` for variable 0, without what changes nothing.
    pub fn affine(times: i64, plus: i64) -> Self {
        let scaled = if times == 1 {
            Self::Var(0)
        } else {
            Self::from(times).binary(Binary::Multiply, Self::Var(0))
        };
        match (times, plus) {
            (0, _) => plus.into(),
            (_, 0) => scaled,
            (_, ..0) => scaled.minus(-plus),
            _ => scaled.binary(Binary::Add, plus),
        }
    }

    /// The text, with `index` for every variable, in brackets if it binds more loosely than `tightness`.
    pub fn text(&self, index: &str, tightness: u8) -> String {
        let infix = |a: &Self, sign: &str, b: &Self, own: u8| {
            (
                format!("{}{sign}{}", a.text(index, own), b.text(index, own + 1)),
                own,
            )
        };
        let (text, own) = match self {
            Self::Constant(value) => (
                value.as_big().unwrap_or_default().to_string(),
                if value.sign() < 0 { 0 } else { 3 },
            ),
            Self::Unary(Unary::Abs, inner) => (format!("|{}|", inner.text(index, 0)), 3),
            Self::Unary(Unary::Factorial, inner) => (format!("{}!", inner.text(index, 3)), 2),
            Self::Unary(Unary::Fibonacci, inner) => (format!("fib({})", inner.text(index, 0)), 3),
            Self::Binary(Binary::Add, a, b) => infix(a, "+", b, 0),
            Self::Binary(Binary::Subtract, a, b) => infix(a, "-", b, 0),
            Self::Binary(Binary::Multiply, a, b) => infix(
                a,
                if matches!((&**a, &**b), (Self::Constant(_), Self::Var(_))) {
                    ""
                } else {
                    "*"
                },
                b,
                1,
            ),
            Self::Binary(Binary::Remainder, a, b) => infix(a, "%", b, 1),
            Self::Binary(Binary::Power, a, b) => {
                (format!("{}^{}", a.text(index, 3), b.text(index, 3)), 2)
            }
            Self::Binary(Binary::Gcd, a, b) => (
                format!("gcd({}, {})", a.text(index, 0), b.text(index, 0)),
                3,
            ),
            Self::Var(_) | Self::Length(_) | Self::Count(..) | Self::Value { .. } => {
                (index.to_owned(), 3)
            }
        };
        if own < tightness {
            format!("({text})")
        } else {
            text
        }
    }
}
