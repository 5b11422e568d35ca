//! *Guided* templates come from a set-builder's own pattern, with the index or a small value for
//! each variable. That reaches rows far too long to be found blindly.

use itertools::{Itertools, iproduct};

use super::templates::{
    BlockExponent, MOST_FILLINGS, Template, bases, curves, is_block, pumped, usable_constants,
};
use crate::automata::Symbol;
use crate::notation::setbuilder::{Num, Pattern, Piece, Set, Use, Var, members};

/// No proof could be made of a longer row.
const MOST_PIECES: usize = 10;
/// The most values that are tried for one variable.
const MOST_VALUES: usize = 24;
/// A power with a constant exponent up to this is written out.
const MOST_WRITTEN_OUT: i64 = 3;

/// What a variable is replaced by. It may depend on the index.
enum Filler {
    Number(Num),
    Word(Pattern),
}

/// The rows that a set's pattern spells for simple values of its variables, cut after a block.
pub(super) fn guided(set: &Set, symbols: usize, constants: &[usize]) -> Vec<Template> {
    let constants = usable_constants(constants, 4);
    guided_by(
        set,
        symbols,
        number_values(set, &constants),
        &bases(&constants),
    )
}

/// The same with `numbers` as the values of the number variables, the likeliest first.
pub(super) fn guided_by(
    set: &Set,
    symbols: usize,
    numbers: Vec<Num>,
    bases: &[usize],
) -> Vec<Template> {
    let numbers: Vec<Filler> = numbers.into_iter().map(Filler::Number).collect();
    let words = word_values(symbols);

    let vars: Vec<Var> = members(set.written.vars()).collect();
    let values_each = (2..=MOST_VALUES)
        .take_while(|count| count.saturating_pow(vars.len() as u32) <= MOST_FILLINGS)
        .last()
        .unwrap_or(2);
    let values_of = |&var: &Var| {
        let values = if set.is_word(var) { &words } else { &numbers };
        values.iter().take(values_each)
    };
    let choices = vars.iter().map(values_of).multi_cartesian_product();

    let mut templates = Vec::new();
    for values in choices.take(MOST_FILLINGS) {
        let filling = Filling {
            vars: &vars,
            values,
        };
        if let Some(Pattern(row)) = filling.pattern(&set.written)
            && row.len() <= MOST_PIECES
        {
            templates.extend(cuts(&row, bases));
        }
    }
    templates
}

/// The likeliest first, since a pattern with many variables gets only the first few.
fn number_values(set: &Set, constants: &[usize]) -> Vec<Num> {
    let mut numbers = vec![Num::Var(0), Num::from(0), Num::from(1)];
    numbers.extend(curves(set));
    for &constant in constants {
        numbers.push(Num::from(constant as i64));
        numbers.push(Num::from(constant as i64 + 1));
    }
    numbers.extend([Num::affine(1, 1), Num::affine(2, 0), Num::from(2)]);
    numbers
}

/// ε, then aⁿ and a, then aⁿb, for the first few symbols.
fn word_values(symbols: usize) -> Vec<Filler> {
    let letters = 0..symbols.min(4) as Symbol;
    let run = |symbol: Symbol| pumped(&[symbol], BlockExponent::N);
    let mut words = vec![Pattern::default()];
    for a in letters.clone() {
        words.push(run(a));
        words.push(Pattern::letters(&[a]));
    }
    for (a, b) in iproduct!(letters.clone(), letters) {
        if a != b {
            words.push(run(a).then(Pattern::letters(&[b])));
        }
    }
    words.into_iter().map(Filler::Word).collect()
}

/// The row cut after each block but the last, so that both sides depend on the index.
fn cuts(row: &[Piece], bases: &[usize]) -> Vec<Template> {
    let mut blocks: Vec<usize> = row.iter().positions(is_block).collect();
    blocks.pop();
    let mut templates = Vec::new();
    for block in blocks {
        let (prefix, suffix) = row.split_at(block + 1);
        for &base in bases {
            templates.push(Template {
                prefix: Pattern(prefix.to_vec()),
                suffix: Pattern(suffix.to_vec()),
                base,
            });
        }
    }
    templates
}

/// A value for each of `vars`. Its methods put them in, and give `None` where the result would not
/// be a row.
struct Filling<'a> {
    vars: &'a [Var],
    values: Vec<&'a Filler>,
}

impl Filling<'_> {
    fn value(&self, var: Var) -> Option<&Filler> {
        let at = self.vars.iter().position(|&other| other == var)?;
        Some(self.values[at])
    }

    fn number(&self, var: Var) -> Option<&Num> {
        match self.value(var)? {
            Filler::Number(number) => Some(number),
            Filler::Word(_) => None,
        }
    }

    fn pattern(&self, Pattern(pieces): &Pattern) -> Option<Pattern> {
        let mut row = Pattern::default();
        for piece in pieces {
            let filled = match piece {
                Piece::Letters(word) => Pattern::letters(word),
                Piece::Variable(used) => self.word(used)?,
                Piece::Power(body, exponent) => {
                    let exponent = self.exponent(exponent)?;
                    flat_power(self.pattern(body)?, exponent)?
                }
            };
            row = row.then(filled);
        }
        Some(row)
    }

    fn word(&self, used: &Use) -> Option<Pattern> {
        let Filler::Word(word) = self.value(used.var)? else {
            return None;
        };
        let mut word = word.clone();
        if let Some(map) = &used.map {
            word = word.mapped(map);
        }
        if used.reversed {
            word = word.reversed();
        }
        Some(word)
    }

    /// An exponent that depends on a word, as |w| does, is not filled.
    fn exponent(&self, exponent: &Num) -> Option<Num> {
        if members(exponent.vars()).any(|var| self.number(var).is_none()) {
            return None;
        }
        Some(exponent.replace(&|part| match part {
            Num::Var(var) => self.number(*var).cloned(),
            _ => None,
        }))
    }
}

/// `body` to the power `exponent`, if that can be written with no power inside another.
fn flat_power(body: Pattern, exponent: Num) -> Option<Pattern> {
    if body.as_letters().is_some_and(<[Symbol]>::is_empty) {
        return Some(body);
    }
    if exponent.vars() != 0 {
        let simplified = match exponent.in_lengths() {
            Some(form) => Num::affine(form.coefficient(0) as i64, form.constant() as i64),
            None => exponent,
        };
        return Some(Pattern::letters(body.as_letters()?).power(simplified));
    }
    let count = exponent.at(0)?;
    if count < 0 {
        return None;
    }
    if count > MOST_WRITTEN_OUT {
        return Some(Pattern::letters(body.as_letters()?).power(count.into()));
    }
    let mut row = Pattern::default();
    for _ in 0..count {
        row = row.then(body.clone());
    }
    Some(row)
}
