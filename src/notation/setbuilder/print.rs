//! Writing patterns of letters and powers in one index, such as the words of a family.

use itertools::Itertools;

use super::{Binary, Num, Pattern, Piece, Rounding, Unary};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::text::printable;
use crate::base::width::saturated;
use crate::notation::superscript;

// How tightly each kind of number binds.
const SUM: u8 = 0;
const PRODUCT: u8 = 1;
const POWER: u8 = 2;
const ATOM: u8 = 3;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// `a^n b`, which the parser reads back.
    Notation,
    /// `aⁿb`.
    Textbook,
}

impl Pattern {
    /// The word when every number variable is `index`, unless the pattern has a word variable, an
    /// exponent is negative or the word is over the limit.
    pub fn at(&self, index: usize) -> Option<Word> {
        let mut word = Word::new();
        for piece in &self.0 {
            match piece {
                Piece::Letters(letters) => append_copies(&mut word, letters, 1)?,
                Piece::Power(body, exponent) => {
                    let body = body.at(index)?;
                    let count = u64::try_from(exponent.at(index as i64)?).ok()?;
                    append_copies(&mut word, &body, saturated(count))?;
                }
                Piece::Variable(_) => return None,
            }
        }
        Some(word)
    }

    /// The pattern with `index` as the name of its variable.
    pub fn text(&self, alphabet: &Alphabet, index: &str, style: Style) -> String {
        if self.0.is_empty() {
            return "ε".to_owned();
        }
        let mut pieces = self.0.iter().map(|piece| match piece {
            Piece::Letters(word) => letters_text(word, alphabet, style),
            Piece::Variable(_) => "w".to_owned(),
            Piece::Power(body, exponent) => power_text(body, exponent, alphabet, index, style),
        });
        let has_gaps = style == Style::Notation || alphabet.is_spaced();
        pieces.join(if has_gaps { " " } else { "" })
    }
}

/// Appends `count` copies of `body`, or gives `None` if that would take `word` over the limit.
fn append_copies(word: &mut Word, body: &[Symbol], count: usize) -> Option<()> {
    let length = body.len().checked_mul(count)?;
    if length > WORD_LENGTH - word.len() {
        return None;
    }
    word.extend(body.iter().cycle().take(length));
    Some(())
}

fn letters_text(word: &[Symbol], alphabet: &Alphabet, style: Style) -> String {
    let gap = if alphabet.is_spaced() { " " } else { "" };
    word.iter()
        .map(|&symbol| letter_text(alphabet.name(symbol), style))
        .join(gap)
}

fn letter_text(name: &str, style: Style) -> String {
    let needs_no_quotes = name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    match style {
        Style::Textbook => printable(name),
        Style::Notation if needs_no_quotes => name.to_owned(),
        Style::Notation => format!("'{name}'"),
    }
}

fn power_text(
    body: &Pattern,
    exponent: &Num,
    alphabet: &Alphabet,
    index: &str,
    style: Style,
) -> String {
    let mut base = body.text(alphabet, index, style);
    if !matches!(body.as_letters(), Some([_])) {
        base = format!("({base})");
    }
    let count = exponent.text(index, SUM);
    if style == Style::Textbook
        && let Some(raised) = superscript(&count)
    {
        return base + &raised;
    }
    if count == index || exponent.as_constant().is_some() {
        format!("{base}^{count}")
    } else {
        format!("{base}^({count})")
    }
}

impl Num {
    /// The text, with `index` for every leaf, in brackets if it binds more loosely than
    /// `tightness`. Nothing binds more loosely than 0.
    pub fn text(&self, index: &str, tightness: u8) -> String {
        let text = self.bare_text(index);
        if self.tightness() < tightness {
            format!("({text})")
        } else {
            text
        }
    }

    fn tightness(&self) -> u8 {
        match self {
            Self::Constant(value) if value.sign() < 0 => SUM,
            Self::Binary(Binary::Add | Binary::Subtract, ..) => SUM,
            Self::Binary(Binary::Multiply | Binary::Remainder, ..) => PRODUCT,
            Self::Binary(Binary::Divide(Rounding::Exact), ..) => PRODUCT,
            Self::Binary(Binary::Power, ..) | Self::Unary(Unary::Factorial, _) => POWER,
            Self::Binary(..) | Self::Unary(Unary::Abs | Unary::Fibonacci, _) => ATOM,
            Self::Constant(_) | Self::Var(_) => ATOM,
            Self::Length(_) | Self::Count(..) | Self::Runs(..) | Self::Value { .. } => ATOM,
        }
    }

    /// The text without brackets around it.
    fn bare_text(&self, index: &str) -> String {
        match self {
            Self::Constant(value) => value.as_big().unwrap_or_default().to_string(),
            Self::Unary(Unary::Abs, inner) => format!("|{}|", inner.text(index, SUM)),
            Self::Unary(Unary::Factorial, inner) => format!("{}!", inner.text(index, ATOM)),
            Self::Unary(Unary::Fibonacci, inner) => format!("fib({})", inner.text(index, SUM)),
            Self::Binary(operator, left, right) => binary_text(left, *operator, right, index),
            Self::Var(_)
            | Self::Length(_)
            | Self::Count(..)
            | Self::Runs(..)
            | Self::Value { .. } => index.to_owned(),
        }
    }
}

fn binary_text(left: &Num, operator: Binary, right: &Num, index: &str) -> String {
    // Sums and products group to the left, so their right side must bind more tightly.
    let infix = |left_tightness: u8, sign: &str, right_tightness: u8| {
        left.text(index, left_tightness) + sign + &right.text(index, right_tightness)
    };
    let is_multiple = matches!((left, right), (Num::Constant(_), Num::Var(_)));
    match operator {
        Binary::Add => infix(SUM, "+", PRODUCT),
        Binary::Subtract => infix(SUM, "-", PRODUCT),
        Binary::Multiply if is_multiple => infix(PRODUCT, "", POWER),
        Binary::Multiply => infix(PRODUCT, "*", POWER),
        Binary::Remainder => infix(PRODUCT, "%", POWER),
        Binary::Power => infix(ATOM, "^", ATOM),
        Binary::Gcd => format!("gcd({})", infix(SUM, ", ", SUM)),
        Binary::Lcm => format!("lcm({})", infix(SUM, ", ", SUM)),
        Binary::Min => format!("min({})", infix(SUM, ", ", SUM)),
        Binary::Max => format!("max({})", infix(SUM, ", ", SUM)),
        Binary::Choose => {
            let all = match right {
                Num::Binary(Binary::Subtract, all, taken) if **taken == *left => {
                    all.text(index, SUM)
                }
                _ => infix(SUM, "+", PRODUCT),
            };
            format!("binom({all}, {})", left.text(index, SUM))
        }
        Binary::Divide(rounding) => rounded_text(infix(PRODUCT, "/", POWER), rounding),
        Binary::Root(rounding) => {
            let root = match right.as_constant() {
                Some(2) => format!("sqrt({})", left.text(index, SUM)),
                _ => format!("({}))", infix(ATOM, "^(1/", ATOM)),
            };
            rounded_text(root, rounding)
        }
        Binary::Log(rounding) => {
            let log = format!("log_{}({})", right.text(index, ATOM), left.text(index, SUM));
            rounded_text(log, rounding)
        }
    }
}

fn rounded_text(text: String, rounding: Rounding) -> String {
    match rounding {
        Rounding::Exact => text,
        Rounding::Down => format!("floor({text})"),
        Rounding::Up => format!("ceil({text})"),
    }
}
