//! Reads the definition of a macro, by LaTeX's `\newcommand` or by TeX's `\def` and `\let`.

use super::tokens::{Cursor, Token, text_of};
use crate::base::Result;

/// TeX's limit.
const MOST_PARAMETERS: usize = 9;
/// What follows the name in a `\def` begins like this, unless its parameters are delimited.
const PLAIN_PARAMETERS: &str = "#1#2#3#4#5#6#7#8#9";

/// A kind of command that defines a macro.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Definer {
    /// `\newcommand{\name}[count][default]{body}`
    NewCommand,
    /// The same, but it leaves a macro that exists as it is.
    ProvideCommand,
    /// `\def\name#1#2{body}`
    Def,
    /// `\let\name=\other`
    Let,
}

pub(super) struct Macro<'a> {
    pub parameters: usize,
    /// The value of the first parameter, if that is optional.
    pub default: Option<Vec<Token<'a>>>,
    pub body: Vec<Token<'a>>,
}

pub(super) struct Definition<'a> {
    pub name: &'a str,
    /// `None` if its parameters are not understood, as delimited ones are not.
    pub meaning: Option<Macro<'a>>,
}

impl Definer {
    pub fn of(command: &str) -> Option<Self> {
        match command {
            "newcommand" | "renewcommand" | "DeclareRobustCommand" => Some(Self::NewCommand),
            "providecommand" => Some(Self::ProvideCommand),
            "def" | "gdef" => Some(Self::Def),
            "let" => Some(Self::Let),
            _ => None,
        }
    }

    /// Reads what follows the command. `None` if that names no macro.
    pub fn read<'a>(self, cursor: &mut Cursor<'_, 'a>) -> Result<Option<Definition<'a>>> {
        cursor.eat("*");
        let Some(name) = Cursor::new(cursor.argument()?).take_command() else {
            return Ok(None);
        };
        let mut default = None;
        let parameters = match self {
            Self::NewCommand | Self::ProvideCommand => {
                let count = count_in_brackets(cursor)?;
                default = cursor.group('[')?.map(|tokens| tokens.to_vec());
                count
            }
            Self::Def => count_of_pattern(cursor),
            Self::Let => {
                cursor.eat("=");
                Some(0)
            }
        };
        let body = cursor.argument()?.to_vec();
        let meaning = parameters.map(|parameters| Macro {
            parameters,
            default,
            body,
        });
        Ok(Some(Definition { name, meaning }))
    }
}

/// Reads a number of parameters such as `[2]`, which may be left out.
fn count_in_brackets(cursor: &mut Cursor<'_, '_>) -> Result<Option<usize>> {
    let Some(text) = cursor.group_text('[')? else {
        return Ok(Some(0));
    };
    let count = text.parse().ok();
    Ok(count.filter(|&count| count <= MOST_PARAMETERS))
}

/// Reads parameters such as `#1#2`, up to the body, and counts them.
fn count_of_pattern(cursor: &mut Cursor<'_, '_>) -> Option<usize> {
    let before_body = cursor.rest.iter().take_while(|token| !token.is('{'));
    let (pattern, rest) = cursor.rest.split_at(before_body.count());
    cursor.rest = rest;
    let pattern = text_of(pattern);
    let is_plain = PLAIN_PARAMETERS.starts_with(&pattern);
    is_plain.then_some(pattern.len() / "#1".len())
}
