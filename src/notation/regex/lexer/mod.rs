//! From the text of a regex to its tokens. They are listed before parsing, because the meaning of
//! one `+` depends on all the others.
//!
//! A character is *stated* if it is a symbol of the alphabet that came with the regex. Its *plain*
//! form is what was typed before a word processor or a typesetter changed it.

mod counts;
mod literals;

use super::token::{PlacedToken, Token};
use super::{Regex, Syntax};
use crate::base::text::{is_epsilon, straight};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::notation::{from_superscript, outside_alphabet};

/// What has a meaning in other regexes, and is a symbol to JFLAP.
const SYMBOLS_TO_JFLAP: &str = "|∪?.[]{}^,∅";

pub(super) fn tokens(
    text: &str,
    syntax: Syntax<'_>,
    notes: &mut Notes,
) -> Result<Vec<PlacedToken>> {
    let mut lexer = Lexer {
        text,
        at: 0,
        start: 0,
        syntax,
        notes,
    };
    let mut tokens = Vec::new();
    while let Some(c) = lexer.next_char() {
        if straight(c).is_whitespace() {
            continue;
        }
        lexer.start = lexer.at - c.len_utf8();
        let token = if syntax.jflap {
            lexer.jflap_token(c)?
        } else {
            lexer.token(c)?
        };
        let span = lexer.span();
        tokens.push(PlacedToken { token, span });
    }
    Ok(tokens)
}

struct Lexer<'a> {
    text: &'a str,
    /// The first byte that is not read yet.
    at: usize,
    /// Where the current token starts.
    start: usize,
    syntax: Syntax<'a>,
    notes: &'a mut Notes,
}

impl<'a> Lexer<'a> {
    /// The text before the current token.
    fn before(&self) -> &'a str {
        &self.text[..self.start]
    }

    /// As much of the current token as has been read.
    fn span(&self) -> Span {
        self.start..self.at
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next_char(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    /// Reads `text`, if it comes next.
    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    fn take_while(&mut self, test: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn error(&self, message: &str, help: &str) -> Error {
        Error::at(self.span(), message).help(help)
    }

    fn warn(&mut self, message: &str, help: &str) {
        let warning = Diagnostic::at(self.span(), message).help(help);
        self.notes.warn(warning);
    }

    fn is_stated(&self, c: char) -> bool {
        self.syntax
            .alphabet
            .is_some_and(|alphabet| alphabet.find_char(c).is_some())
    }

    /// Fails if an alphabet is stated and lacks `c`.
    fn require_symbol(&self, c: char) -> Result<()> {
        let Some(alphabet) = self.syntax.alphabet else {
            return Ok(());
        };
        if self.is_stated(c) {
            return Ok(());
        }
        let error = outside_alphabet(self.span(), &c.to_string(), alphabet);
        let from_token = &self.text[self.start..];
        match alphabet.iter().find(|name| from_token.starts_with(name)) {
            Some(symbol) => Err(error.help(format!("quote a long symbol: '{symbol}'"))),
            None => Err(error),
        }
    }

    fn letter(&self, c: char) -> Result<Token> {
        self.require_symbol(c)?;
        Ok(Token::Operand(Regex::Letter(c)))
    }

    /// The token that starts with `c`, which has been read, in JFLAP's syntax.
    fn jflap_token(&mut self, c: char) -> Result<Token> {
        let plain = straight(c);
        if matches!(plain, '+' | '*' | '(' | ')') {
            return self.token(c);
        }
        if (plain == '!' || is_epsilon(plain)) && !self.is_stated(c) {
            return Ok(Token::EMPTY_WORD);
        }
        if SYMBOLS_TO_JFLAP.contains(plain) {
            self.warn(
                &format!("`{c}` is read as a symbol, as JFLAP reads it"),
                "JFLAP's only operators are + for union, * and round brackets",
            );
        }
        self.letter(c)
    }

    /// The token that starts with `c`, which has been read.
    fn token(&mut self, c: char) -> Result<Token> {
        // An alphabet may claim Σ or ε as a symbol, but never an ASCII operator.
        if !c.is_ascii() && self.is_stated(c) {
            return self.letter(c);
        }
        let plain = straight(c);
        if let Some(token) = one_character_token(plain) {
            return Ok(token);
        }
        if plain == '"' && self.eat("\"") {
            return Ok(Token::EMPTY_WORD);
        }
        match plain {
            '^' if self.before().trim().is_empty() => Err(self.error(
                "there are no anchors such as `^` and `$`",
                "remove them: a regex always describes the whole word",
            )),
            '^' => self.exponent(),
            '{' => self.count(),
            '[' => self.class(),
            '\'' => self.quoted(),
            '\\' => self.escape(),
            ']' | '}' => Err(self.error(
                &format!("this `{c}` closes nothing"),
                &format!("for the symbol, write \\{c}"),
            )),
            'e' if self.is_lone_e() => {
                self.warn("`e` is read as the empty word", "write ε or ()");
                Ok(Token::EMPTY_WORD)
            }
            _ if from_superscript(c).is_some() => self.superscript(),
            _ => {
                self.warn_if_hardly_a_symbol(c);
                self.letter(plain)
            }
        }
    }

    /// Whether the `e` just read is a whole alternative, and the stated alphabet has no such letter.
    fn is_lone_e(&self) -> bool {
        let before = self.before().trim_end().chars().next_back();
        let after = self.rest().trim_start().chars().next();
        self.syntax.alphabet.is_some()
            && !self.is_stated('e')
            && before.is_none_or(|c| "(|+∪".contains(c))
            && after.is_none_or(|c| ")|+∪".contains(c))
    }

    /// With no alphabet stated, nothing else would catch `a U b`, `a,b` or `R = ab`.
    fn warn_if_hardly_a_symbol(&mut self, c: char) {
        if self.syntax.alphabet.is_some() {
            return;
        }
        let is_apart = self.before().ends_with([' ', ')']) && self.rest().starts_with([' ', '(']);
        let advice = match straight(c) {
            'U' if is_apart => "union is written |",
            ',' => "union is written |",
            '"' | '$' | '#' | '=' => "write the regex alone, with no name, quotes or comment",
            _ => return,
        };
        self.warn(
            &format!("`{c}` is read as a symbol"),
            &format!("{advice}; if the symbol is meant, put \\ before it"),
        );
    }

    /// What follows `\`: any character, as a symbol.
    fn escape(&mut self) -> Result<Token> {
        let Some(c) = self.next_char() else {
            return Err(self.error("nothing follows this `\\`", "write the symbol as \\\\"));
        };
        if c.is_ascii_alphabetic() {
            self.warn(
                &format!("`\\{c}` is read as the letter {c}"),
                "there are no classes such as \\d; write [0-9]",
            );
        }
        self.letter(c)
    }
}

fn one_character_token(plain: char) -> Option<Token> {
    let token = match plain {
        '|' | '∪' => Token::Union,
        '&' | '∩' => Token::And,
        '~' | '¬' => Token::Not,
        '·' | '∘' => Token::Concat,
        '+' => Token::Plus,
        '*' => Token::STAR,
        '?' => Token::OPTIONAL,
        '⁺' => Token::ONE_OR_MORE,
        '(' => Token::Open,
        ')' => Token::Close,
        '.' | 'Σ' => Token::Operand(Regex::ANY_SYMBOL),
        '∅' | '⌀' | 'Ø' => Token::Operand(Regex::EMPTY_SET),
        _ if is_epsilon(plain) => Token::EMPTY_WORD,
        _ => return None,
    };
    Some(token)
}
