//! A regex as it was typed, so that feedback can point into it and try small changes to it.

use super::token::{PlacedToken, Token};
use super::{Plus, Regex, Syntax, lexer, parser, readings};
use crate::automata::Alphabet;
use crate::base::Notes;
use crate::notation::latex::{self, Notation};

/// The text of a regex, and its [`Syntax`].
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub text: String,
    pub alphabet: Option<Alphabet>,
    plus: Option<Plus>,
    jflap: bool,
}

impl Written {
    pub fn new(text: &str, syntax: Syntax<'_>) -> Self {
        Self {
            text: text.to_owned(),
            alphabet: syntax.alphabet.cloned(),
            plus: syntax.plus,
            jflap: syntax.jflap,
        }
    }

    /// The tokens that it was parsed from, with their places in `text`.
    pub fn tokens(&self) -> Option<Vec<PlacedToken>> {
        let mut tokens = self.unsettled_tokens()?;
        readings::settle_plus(&mut tokens, self.syntax(), &mut Notes::default()).ok()?;
        Some(tokens)
    }

    /// The same, with each `+` left as [`Token::Plus`].
    pub fn unsettled_tokens(&self) -> Option<Vec<PlacedToken>> {
        let notes = &mut Notes::default();
        if self.jflap {
            return lexer::tokens(&self.text, self.syntax(), notes).ok();
        }
        let lex = |plain: &str, notes: &mut Notes| lexer::tokens(plain, self.syntax(), notes);
        let stated = self.alphabet.as_ref();
        latex::read_tokens(&self.text, Notation::Regex, stated, lex, |token| {
            &mut token.span
        })
        .ok()
    }

    pub fn is_jflap(&self) -> bool {
        self.jflap
    }

    fn syntax(&self) -> Syntax<'_> {
        Syntax {
            alphabet: self.alphabet.as_ref(),
            plus: self.plus,
            jflap: self.jflap,
        }
    }
}

impl Regex {
    /// The regex that `tokens` spell, if they spell one.
    pub fn from_tokens(tokens: impl IntoIterator<Item = Token>) -> Option<Self> {
        let unplaced = |token| PlacedToken { token, span: 0..0 };
        parser::parse_tokens("", tokens.into_iter().map(unplaced).collect()).ok()
    }
}
