//! The pumps of an argument by the pumping lemma: `2`, `1 + p!/|y|`, or a list such as `[0, 2]`.

use super::state::{Parsed, Parser};
use super::undo_latex;
use crate::automata::Alphabet;
use crate::base::text::quoted;
use crate::base::{Budget, Error, Notes, Result};
use crate::notation::setbuilder::Num;

/// The numbers that a pump may use, in the order of their variables.
const NAMES: [&str; 2] = ["p", "y"];
const HOW_TO_WRITE_ONE: &str = "a pump is the k of xyᵏz, in p and |y|, such as 2 or 1 + p!/|y|";

/// Reads one pump or several. In each, variable 0 is p and variable 1 is |y|.
pub(crate) fn parse_pumps(text: &str, budget: &Budget) -> Result<Vec<Num>> {
    // A pump has no letters, so any alphabet does that has neither name.
    let alphabet = Alphabet::parse("a");
    undo_latex(text, None, &mut Notes::default(), |plain, _| {
        if let Some((name, pump)) = plain.split_once('=') {
            let message = "a pump is a number, not an equation";
            let help = format!("write just {}", quoted(pump.trim()));
            return Err(Error::at(0..name.len() + 1, message).help(help));
        }
        // This keeps every place in the text.
        let plain = plain.replace("|y|", "(y)");
        let mut parser = Parser::new(&plain, &alphabet, None, budget);
        let pumps = parser.whole(Parser::pumps)?;
        let mut places = Vec::new();
        for variable in &parser.variables {
            let place = NAMES.iter().position(|name| *name == variable.name);
            let Some(place) = place.filter(|_| !variable.is_word()) else {
                let message = format!("a pump cannot use {} like this", quoted(&variable.name));
                return Err(Error::at(variable.span.clone(), message).help(HOW_TO_WRITE_ONE));
            };
            places.push(place);
        }
        if pumps.iter().any(measures_a_word) {
            let message = "a pump can measure no word but y";
            return Err(Error::at(0..plain.len(), message).help(HOW_TO_WRITE_ONE));
        }
        let renamed = |part: &Num| match part {
            Num::Var(var) => places.get(*var).copied().map(Num::Var),
            _ => None,
        };
        Ok(pumps.iter().map(|pump| pump.replace(&renamed)).collect())
    })
}

fn measures_a_word(num: &Num) -> bool {
    match num {
        Num::Constant(_) | Num::Var(_) => false,
        Num::Unary(_, of) => measures_a_word(of),
        Num::Binary(_, left, right) => measures_a_word(left) || measures_a_word(right),
        _ => true,
    }
}

impl Parser<'_> {
    /// `pumps = list | "[" list "]" | "{" list "}"`, where `list = sum {"," sum}`
    fn pumps(&mut self) -> Parsed<Vec<Num>> {
        let closing = self.cursor.eat_from(&[("[", "]"), ("{", "}")]);
        let pumps = self.separated(",", Self::sum)?;
        if let Some(closing) = closing {
            self.need(closing)?;
        }
        Ok(pumps)
    }
}
