//! From a set's pattern to its tagged words, and to the values that they give its variables.

use super::Setting;
use super::bounds::Bounds;
use super::tagged::Tagged;
use super::values::{Feature, Tag, Value, View, alone, fixed_word};
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{
    Ceilings, Condition, Num, Pattern, Piece, Set, SetBuilder, Truth, Use, Var, members,
};
use crate::presburger::Formula;
use crate::proof::translate::inverse;

/// Charged for each piece and each tagged letter, before anything is built.
const STEPS_PER_PIECE_AND_SYMBOL: usize = 100;
/// The steps for finding a set's ceilings, which it can do without.
const CEILING_STEPS: u64 = 1_000_000;

/// The bounds of a set's tagged words, unless its pattern is beyond this method.
pub(super) fn tagged_bounds(set: &Set, setting: Setting<'_>) -> Limited<Option<Bounds>> {
    let Setting {
        builder,
        precision,
        budget,
        looseness,
    } = setting;
    let Some(shape) = shape_of(&set.pattern, builder, budget)? else {
        return Ok(None);
    };
    let all = Condition::And(set.conditions.clone());
    let ceilings = Ceilings::default().extended(&all, Truth::False, &budget.share(CEILING_STEPS));
    let ceilings = ceilings.unwrap_or_default();
    let mut tagged = Tagged {
        looseness,
        ceilings: &ceilings,
        builder,
        precision,
        budget,
        plain_tags: set.pattern.0.len() + 1,
        shape,
        // One more than the set has: see `Tagged::spells_again`.
        values: vec![None; set.variables + 1],
        features: Vec::new(),
    };
    let Some(consistent) = tagged.bind_variables(set)? else {
        return Ok(None);
    };
    let open = tagged.open_numbers(set);
    let conditions: Vec<&Condition> = set.conditions.iter().collect();
    let allowed = tagged.exists(&open, &conditions)?;
    Ok(Some(consistent.and(&allowed, budget)?))
}

/// The tagged words of each piece, one after another.
fn shape_of(pattern: &Pattern, builder: &SetBuilder, budget: &Budget) -> Limited<Option<Minimal>> {
    let Pattern(pieces) = pattern;
    let symbols = builder.letters.len() * (pieces.len() + 1);
    budget.spend_product([STEPS_PER_PIECE_AND_SYMBOL, symbols, pieces.len()])?;
    let mut shape = Minimal::word(symbols, &[]);
    for (piece, tag) in pieces.iter().zip(1..) {
        let Some(next) = words_of(piece, tag, builder, symbols, budget)? else {
            return Ok(None);
        };
        shape = shape.then(&next, budget)?;
    }
    Ok(Some(shape))
}

/// Exactly the tagged words of one piece, if it is a variable, a fixed word, or a power of one.
fn words_of(
    piece: &Piece,
    tag: Tag,
    builder: &SetBuilder,
    symbols: usize,
    budget: &Budget,
) -> Limited<Option<Minimal>> {
    let alphabet = builder.alphabet.len() as Symbol;
    let offset = (tag * builder.letters.len()) as Symbol;
    let is_over_alphabet = |word: &[Symbol]| word.iter().all(|&symbol| symbol < alphabet);
    match piece {
        Piece::Variable(_) => {
            let tagged_letters = offset..offset + alphabet;
            Ok(Some(Minimal::over(symbols, tagged_letters, true)))
        }
        Piece::Power(body, Num::Var(_)) => {
            let word = body.as_letters().filter(|word| is_over_alphabet(word));
            let Some([first, rest @ ..]) = word else {
                return Ok(None);
            };
            // Only the first letter has the tag, so the tag counts the repetitions.
            let once = [&[offset + first], rest].concat();
            Ok(Some(Minimal::word(symbols, &once).star(budget)?))
        }
        _ => {
            let word = fixed_word(&alone(piece)).filter(|word| is_over_alphabet(word));
            Ok(word.map(|word| Minimal::word(symbols, &word)))
        }
    }
}

impl Tagged<'_> {
    /// Gives each variable of the pattern the value that its first piece spells. The result bounds
    /// the words whose later pieces agree. It is `None` if some first piece does not fix a value.
    fn bind_variables(&mut self, set: &Set) -> Limited<Option<Bounds>> {
        let Pattern(pieces) = &set.pattern;
        let mut consistent = self.always();
        for (piece, tag) in pieces.iter().zip(1..) {
            let agrees = match piece {
                Piece::Variable(used) if self.values[used.var].is_none() => {
                    let Some(view) = self.view_undoing(used, tag) else {
                        return Ok(None);
                    };
                    self.values[used.var] = Some(Value::Word(view));
                    continue;
                }
                Piece::Variable(_) => self.spells_again(piece, tag, set.variables)?,
                Piece::Power(_, Num::Var(var)) => {
                    let count = self.feature(Feature::length(tag, self.letters()));
                    let Some(Value::Number(first)) = self.values[*var].clone() else {
                        self.values[*var] = Some(Value::Number(count));
                        continue;
                    };
                    self.formula(&Formula::equal(first, count))?
                }
                _ => continue,
            };
            consistent = consistent.and(&agrees, self.budget)?;
        }
        Ok(Some(consistent))
    }

    /// The variable itself, given that the letters with `tag` spell this use of it. That takes a
    /// map which permutes the alphabet.
    fn view_undoing(&self, used: &Use, tag: Tag) -> Option<View> {
        let mut map = inverse(used, self.builder)?;
        // No piece spells a letter beyond the alphabet, so any image will do for those.
        map.extend(map.len() as Symbol..self.letters() as Symbol);
        Some(View {
            tag,
            reversed: used.reversed,
            map,
        })
    }

    /// The letters with `tag` are what `piece` spells with the value that its variable already has.
    /// `spare` is a variable that the set does not use, and names those letters.
    fn spells_again(&mut self, piece: &Piece, tag: Tag, spare: Var) -> Limited<Bounds> {
        self.values[spare] = Some(Value::Word(View::plain(tag, self.letters())));
        self.equal(&Pattern::variable(spare), &alone(piece))
    }

    /// The number variables that the conditions mention and the pattern does not fix.
    fn open_numbers(&self, set: &Set) -> Vec<Var> {
        let mut mentioned = 0;
        for condition in &set.conditions {
            mentioned |= condition.vars();
        }
        members(mentioned & !set.words)
            .filter(|&var| self.values[var].is_none())
            .collect()
    }
}
