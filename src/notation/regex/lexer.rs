//! The tokens of a regex. They are listed before parsing, because the meaning of one `+` depends on all the others.

use super::{Regex, Syntax};
use crate::base::limits::{RANGE, REGEX_SIZE};
use crate::base::text::{is_epsilon, quoted, straight};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::notation::{from_superscript, outside_alphabet};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Operand(Regex),
    Repeat(u64, Option<u64>),
    Plus,
    Union,
    Concat,
    And,
    Not,
    Open,
    Close,
}

impl Token {
    pub fn starts_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Open | Self::Not)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Close | Self::Repeat(..))
    }
}

const EPSILON: Token = Token::Operand(Regex::Concat(Vec::new()));
const LATEX: [(&str, char); 10] = [
    ("varepsilon", 'ε'),
    ("epsilon", 'ε'),
    ("lambda", 'ε'),
    ("emptyset", '∅'),
    ("varnothing", '∅'),
    ("Sigma", 'Σ'),
    ("cup", '∪'),
    ("cap", '∩'),
    ("cdot", '·'),
    ("circ", '∘'),
];

pub(super) fn tokens(
    text: &str,
    syntax: Syntax<'_>,
    notes: &mut Notes,
) -> Result<Vec<(Token, Span)>> {
    let mut lexer = Lexer {
        text,
        at: 0,
        start: 0,
        syntax,
        notes,
    };
    let mut tokens = Vec::new();
    while let Some(c) = lexer.next_char() {
        if !straight(c).is_whitespace() {
            lexer.start = lexer.at - c.len_utf8();
            let token = if syntax.jflap {
                lexer.jflap_token(c)
            } else {
                lexer.token(c)
            }?;
            tokens.push((token, lexer.span()));
        }
    }
    Ok(tokens)
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Where the current token starts.
    start: usize,
    syntax: Syntax<'a>,
    notes: &'a mut Notes,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span(&self) -> Span {
        self.start..self.at
    }

    fn next_char(&mut self) -> Option<char> {
        self.rest()
            .chars()
            .next()
            .inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest()
            .starts_with(text)
            .then(|| self.at += text.len())
            .is_some()
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(test).len()];
        self.at += taken.len();
        taken
    }

    fn is_stated(&self, c: char) -> bool {
        self.syntax
            .alphabet
            .is_some_and(|alphabet| alphabet.find_char(c).is_some())
    }

    fn error(&self, message: impl AsRef<str>, help: impl AsRef<str>) -> Error {
        Error::at(self.span(), message).help(help)
    }

    fn warn(&mut self, message: impl AsRef<str>, help: &str) {
        self.notes
            .warn(Diagnostic::at(self.span(), message).help(help));
    }

    fn check(&self, c: char) -> Result<char> {
        match self.syntax.alphabet {
            Some(alphabet) if !self.is_stated(c) => {
                let error = outside_alphabet(self.span(), &c.to_string(), alphabet);
                let long = alphabet
                    .iter()
                    .find(|symbol| self.text[self.start..].starts_with(symbol));
                Err(long.map_or(error.clone(), |symbol| {
                    error.help(format!("quote a long symbol: '{symbol}'"))
                }))
            }
            _ => Ok(c),
        }
    }

    fn letter(&self, c: char) -> Result<Token> {
        Ok(Token::Operand(Regex::Letter(self.check(c)?)))
    }

    fn jflap_token(&mut self, c: char) -> Result<Token> {
        match straight(c) {
            '+' | '*' | '(' | ')' => self.token(c),
            plain if (plain == '!' || is_epsilon(plain)) && !self.is_stated(c) => Ok(EPSILON),
            plain => {
                if "|∪?.[]{}^,∅".contains(plain) {
                    let help = "JFLAP's only operators are + for union, * and round brackets";
                    self.warn(
                        format!("`{c}` is read as a symbol, as JFLAP reads it"),
                        help,
                    );
                }
                self.letter(c)
            }
        }
    }

    fn token(&mut self, c: char) -> Result<Token> {
        if !c.is_ascii() && self.is_stated(c) {
            return self.letter(c);
        }
        Ok(match straight(c) {
            '|' | '∪' => Token::Union,
            '&' | '∩' => Token::And,
            '~' | '¬' => Token::Not,
            '·' | '∘' => Token::Concat,
            '+' => Token::Plus,
            '*' => Token::Repeat(0, None),
            '?' => Token::Repeat(0, Some(1)),
            '⁺' => Token::Repeat(1, None),
            '(' => Token::Open,
            ')' => Token::Close,
            '.' | 'Σ' => Token::Operand(Regex::Class {
                negated: true,
                letters: Vec::new(),
            }),
            '∅' | '⌀' | 'Ø' => Token::Operand(Regex::Union(Vec::new())),
            '"' if self.eat("\"") => EPSILON,
            '^' if self.text[..self.start].trim().is_empty() => {
                return Err(self.error(
                    "there are no anchors such as `^` and `$`",
                    "remove them: a regex always describes the whole word",
                ));
            }
            '^' => self.exponent()?,
            '{' => self.count()?,
            '[' => self.class()?,
            '\'' => self.quoted()?,
            '\\' => self.escape()?,
            ']' | '}' => {
                return Err(self.error(
                    format!("this `{c}` closes nothing"),
                    format!("for the symbol, write \\{c}"),
                ));
            }
            plain if is_epsilon(plain) => EPSILON,
            _ if from_superscript(c).is_some() => {
                self.at = self.start;
                let raised = self.take_while(|c| from_superscript(c).is_some());
                self.exactly(
                    &raised
                        .chars()
                        .filter_map(from_superscript)
                        .collect::<String>(),
                )?
            }
            plain => {
                let is_apart = self.text[..self.start].ends_with([' ', ')'])
                    && self.rest().starts_with([' ', '(']);
                if self.syntax.alphabet.is_none()
                    && (plain == 'U' && is_apart || ",\"$#=".contains(plain))
                {
                    let advice = if "U,".contains(plain) {
                        "union is written |"
                    } else {
                        "write the regex alone, with no name, quotes or comment"
                    };
                    self.warn(
                        format!("`{c}` is read as a symbol"),
                        &format!("{advice}; if the symbol is meant, put \\ before it"),
                    );
                }
                self.letter(plain)?
            }
        })
    }

    fn number(&self, digits: &str) -> Result<u64> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let help = "write a{3}, a{2,5}, a^3, a^* or a^+; a set of symbols is (a|b), and a^n needs a set-builder";
            return Err(self.error(
                format!("{} is not a count", quoted(&self.text[self.span()])),
                help,
            ));
        }
        digits
            .parse()
            .ok()
            .filter(|&count| count <= REGEX_SIZE)
            .ok_or_else(|| {
                self.error(
                    format!("this count is over the limit of {REGEX_SIZE}"),
                    "use a smaller count, or a set-builder",
                )
            })
    }

    fn exactly(&self, digits: &str) -> Result<Token> {
        self.number(digits)
            .map(|count| Token::Repeat(count, Some(count)))
    }

    fn exponent(&mut self) -> Result<Token> {
        let close = [("{", "}"), ("(", ")")]
            .into_iter()
            .find(|(open, _)| self.eat(open))
            .map(|(_, close)| close);
        let token = match self.rest().chars().next().map(straight) {
            Some(sign @ ('*' | '+')) => self
                .next_char()
                .map_or(EPSILON, |_| Token::Repeat((sign == '+').into(), None)),
            _ => {
                let digits = self.take_while(|c| c.is_ascii_digit());
                self.exactly(digits)?
            }
        };
        match close {
            Some(close) if !self.eat(close) => {
                Err(self.error("this exponent is not closed", format!("add `{close}`")))
            }
            _ => Ok(token),
        }
    }

    fn count(&mut self) -> Result<Token> {
        let inside = self.take_while(|c| c != '}');
        if !self.eat("}") {
            return Err(self.error(
                "this `{` is never closed",
                "write a count as {2}, {2,} or {2,5}, and the symbol as \\{",
            ));
        }
        let Some((least, most)) = inside.split_once(',') else {
            return self.exactly(inside.trim());
        };
        let (least, most) = (self.number(least.trim())?, most.trim());
        let most = if most.is_empty() {
            None
        } else {
            Some(self.number(most)?)
        };
        if most.is_some_and(|most| most < least) {
            return Err(self.error(
                "this count runs backwards",
                "put the smaller number first; a set of symbols is (0|1)",
            ));
        }
        Ok(Token::Repeat(least, most))
    }

    fn class(&mut self) -> Result<Token> {
        let (negated, mut letters) = (self.eat("^"), Vec::new());
        while !self.eat("]") {
            if !self.take_while(char::is_whitespace).is_empty() {
                continue;
            }
            if self.rest().starts_with(',') && !self.is_stated(',') {
                self.warn(
                    "the comma in this class is read as a symbol",
                    "list symbols with nothing between: [ab]",
                );
            }
            let first = self.class_member()?;
            let mut ahead = self.rest().chars().map(straight);
            let last = if ahead.next() == Some('-') && ahead.next() != Some(']') {
                self.next_char();
                self.class_member()?
            } else {
                first
            };
            if last < first || letters.len() + (last as usize - first as usize) >= RANGE {
                let message = format!(
                    "the range {first}-{last} runs backwards, or is over the limit of {RANGE} symbols"
                );
                return Err(self.error(message, "write a range as [a-c], and a hyphen as \\-"));
            }
            for letter in first..=last {
                letters.push(self.check(letter)?);
            }
        }
        Ok(Token::Operand(Regex::Class { negated, letters }))
    }

    fn class_member(&mut self) -> Result<char> {
        self.eat("\\");
        self.next_char().ok_or_else(|| {
            self.error(
                "this `[` is never closed",
                "add `]`, or write the symbol as \\[",
            )
        })
    }

    fn quoted(&mut self) -> Result<Token> {
        let is_straight = self.text[self.span()].is_ascii();
        let mut text = String::new();
        loop {
            match self.next_char() {
                None => {
                    return Err(self.error(
                        "this quote is never closed",
                        "add `'`, or write the symbol as \\'",
                    ));
                }
                Some(c) if c == '\'' || !is_straight && straight(c) == '\'' => break,
                Some('\\')
                    if self.rest().starts_with(['\'', '\\']) && self.rest()[1..].contains('\'') =>
                {
                    text.extend(self.next_char());
                }
                Some(c) => text.push(c),
            }
        }
        if !self
            .syntax
            .alphabet
            .is_some_and(|alphabet| alphabet.contains(&text))
        {
            match self.syntax.alphabet.filter(|alphabet| alphabet.is_spaced()) {
                Some(alphabet) if text.chars().any(|c| !self.is_stated(c)) => {
                    return Err(outside_alphabet(self.span(), &text, alphabet));
                }
                _ => text.chars().try_for_each(|c| self.check(c).map(drop))?,
            }
        }
        Ok(Token::Operand(Regex::Quoted(text)))
    }

    fn escape(&mut self) -> Result<Token> {
        if let Some((_, meaning)) = LATEX.into_iter().find(|(name, _)| self.eat(name)) {
            return if meaning == 'ε' {
                Ok(EPSILON)
            } else {
                self.token(meaning)
            };
        }
        let c = self
            .next_char()
            .ok_or_else(|| self.error("nothing follows this `\\`", "write the symbol as \\\\"))?;
        if c.is_ascii_alphabetic() {
            self.warn(
                format!("`\\{c}` is read as the letter {c}"),
                "there are no classes such as \\d; write [0-9]",
            );
        }
        self.letter(c)
    }
}
