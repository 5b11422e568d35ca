//! What is known of a set such as the squares, near a value that a word has as an exponent: p² is
//! a square, and nothing between p² and (p+1)² is.

use super::P;
use super::terms::{Terms, linear_in_p, rises_from};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, members};
use crate::presburger::Linear;
use crate::proof::growth::is_exponential;
use crate::proof::sparse::Sparse;
use crate::proof::translate::{Landmark, Translator};

/// How many of a word's linear parts are tried as the argument of the set's function.
const MOST_ARGUMENTS: usize = 4;

/// The set of the values of `function`, where its variable meets `guards`.
struct Image<'a> {
    set: &'a Sparse,
    function: &'a Num,
    guards: &'a [Condition],
}

/// Tells `translator` of the members of `set` that the exponents of `word` name.
pub(super) fn add_landmarks(
    set: &Sparse,
    word: &Pattern,
    terms: &mut Terms,
    translator: &mut Translator<'_>,
) -> Limited<()> {
    let Sparse::Image { function, guards } = set else {
        return Ok(());
    };
    let image = Image {
        set,
        function,
        guards,
    };
    for argument in arguments(word) {
        // The next value too, which a long y may reach.
        let next = argument.clone().binary(Binary::Add, 1);
        for argument in [argument, next] {
            if let Some(landmark) = image.landmark(&argument, terms, translator)? {
                translator.landmarks.push(landmark);
            }
        }
    }
    Ok(())
}

/// The linear operands of the terms in `word` that grow with p, such as p + 1 in (p+1)!.
fn arguments(word: &Pattern) -> Vec<Num> {
    let mut arguments = Vec::new();
    word.visit(&mut |num| {
        let operands = match num {
            _ if linear_in_p(num).is_some() => return,
            Num::Unary(_, of) => vec![of],
            Num::Binary(_, left, right) => vec![left, right],
            _ => return,
        };
        for operand in operands {
            let grows = linear_in_p(operand).is_some_and(|form| form.coefficient(P) > 0);
            if grows && arguments.len() < MOST_ARGUMENTS && !arguments.contains(&**operand) {
                arguments.push(Num::clone(operand));
            }
        }
    });
    arguments
}

impl Image<'_> {
    fn at(&self, argument: &Num) -> Num {
        let put = |part: &Num| matches!(part, Num::Var(_)).then(|| argument.clone());
        self.function.replace(&put)
    }

    fn landmark(
        &self,
        argument: &Num,
        terms: &mut Terms,
        translator: &mut Translator<'_>,
    ) -> Limited<Option<Landmark>> {
        let (Some(k), Some(from), Some(index), Some(value)) = (
            members(self.function.vars()).next(),
            rises_from(self.function),
            linear_in_p(argument),
            terms.known_form(&self.at(argument)),
        ) else {
            return Ok(None);
        };
        let (Some(below), Some(above)) = (
            self.edge(argument, &value, -1, terms),
            self.edge(argument, &value, 1, terms),
        ) else {
            return Ok(None);
        };
        // Only there are the neighbours in order.
        terms.margins.push(argument.clone().minus(from as i64 + 1));
        Ok(Some(Landmark {
            set: self.set.clone(),
            is_member: translator.allows(k, index, self.guards)?,
            value,
            below,
            above,
        }))
    }

    /// The neighbour of `value` on the `side` 1 or −1, or a number that is no further away.
    fn edge(&self, argument: &Num, value: &Linear, side: i64, terms: &mut Terms) -> Option<Linear> {
        let neighbour = self.at(&argument.clone().binary(Binary::Add, side));
        if let Some(form) = terms.known_form(&neighbour) {
            return Some(form);
        }
        // The gaps of an exponential outgrow every multiple of p.
        if !is_exponential(self.function) {
            return None;
        }
        let step = neighbour.minus(self.at(argument));
        let gap = step.binary(Binary::Multiply, side);
        terms.margins.push(gap.minus(Num::affine(terms.reach, 0)));
        Some(value.clone() + Linear::var(P) * i128::from(side * terms.reach))
    }
}
