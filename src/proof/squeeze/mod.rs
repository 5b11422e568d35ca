//! A regular subset and a regular superset of a set-builder's language. Where they meet, it is regular.
//!
//! Each letter of a word is tagged with the piece of the pattern that spells it. Over tagged words each condition is a pair
//! of DFAs, for the words that surely meet it and those that may: equal for what is regular by construction, and apart
//! where a counter outgrows the precision or two long words are compared. Erasing the tags gives the bounds.

mod counters;
mod numbers;
mod words;

use itertools::Itertools;

use super::translate::inverse;
use super::{Proof, Squeeze};
use crate::automata::{EPSILON, Nfa, NfaBuilder, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{
    Condition, Expression, Interval, Num, Pattern, Piece, Set, SetBuilder, members,
};
use crate::presburger::{Formula, Linear};
use counters::Feature;

/// Tag 0 is for letters that no variable needs.
type Tag = usize;

#[derive(Clone)]
struct Bounds {
    lower: Minimal,
    upper: Minimal,
}

impl Bounds {
    fn exact(language: Minimal) -> Self {
        Self {
            lower: language.clone(),
            upper: language,
        }
    }

    fn map(&self, change: impl Fn(&Minimal) -> Limited<Minimal>) -> Limited<Self> {
        let lower = change(&self.lower)?;
        Ok(if self.lower == self.upper {
            Self::exact(lower)
        } else {
            Self {
                lower,
                upper: change(&self.upper)?,
            }
        })
    }

    fn and(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        Ok(Self {
            lower: self.lower.and(&other.lower, budget)?,
            upper: self.upper.and(&other.upper, budget)?,
        })
    }

    fn or(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        Ok(Self {
            lower: self.lower.or(&other.lower, budget)?,
            upper: self.upper.or(&other.upper, budget)?,
        })
    }
}

/// A word that is read off the letters with one tag.
#[derive(Clone)]
struct View {
    tag: Tag,
    reversed: bool,
    /// The image of each letter.
    map: Vec<Symbol>,
}

#[derive(Clone)]
enum Value {
    Word(View),
    /// A linear form in the features.
    Number(Linear),
    /// A number that the pattern does not fix, and that is beyond those tried one by one.
    Beyond(Interval),
}

/// The tagged words of one pattern. The tagged letter `tag · letters + a` is the letter a.
struct Tagged<'a> {
    builder: &'a SetBuilder,
    precision: usize,
    budget: &'a Budget,
    /// All words that the pattern spells, if repeated variables are taken as different ones.
    shape: Minimal,
    values: Vec<Option<Value>>,
    features: Vec<Feature>,
}

pub(super) fn squeeze(builder: &SetBuilder, precision: usize, budget: &Budget) -> Limited<Squeeze> {
    let mut is_exact = true;
    let (lower, upper) = language(builder, &builder.language, precision, &mut is_exact, budget)?;
    let proof = if is_exact {
        Proof::new(
            "construction",
            "Each condition can be checked with a finite memory while the word is read, and an automaton can guess where each part of \
             the pattern begins. Regular languages are closed under the operations that join these, so the language is regular.",
        )
    } else {
        let text = format!(
            "Follow each count only up to {precision} beyond its constant, and compare repeated words only by their first and last few \
             letters. The words that then surely belong form a regular subset of the language, and those that may belong a regular \
             superset. The two have the same minimal DFA, so the language equals both, and is regular."
        );
        Proof::new("squeeze", text)
    };
    Ok(Squeeze {
        lower,
        upper,
        proof,
    })
}

/// The upper bound stays an NFA, as it is often far harder to determinize than to compare with the lower.
fn language(
    builder: &SetBuilder,
    whole: &Expression,
    precision: usize,
    is_exact: &mut bool,
    budget: &Budget,
) -> Limited<(Minimal, Nfa)> {
    let symbols = builder.alphabet.len();
    let (parts, is_star) = match whole {
        Expression::Union(parts) => (&parts[..], false),
        Expression::Star(inner) => (std::slice::from_ref(&**inner), true),
        Expression::Set(set) => {
            let Some(bounds) = Tagged::set(builder, set, precision, budget)? else {
                *is_exact = false;
                return Ok((
                    Minimal::nothing(symbols),
                    Nfa::clone(&Minimal::everything(symbols)),
                ));
            };
            *is_exact &= bounds.lower == bounds.upper;
            let untagged = |tagged: &Minimal| {
                tagged.relabelled(symbols, |symbol| symbol % builder.letters.len() as Symbol)
            };
            return Ok((
                canonical(&untagged(&bounds.lower), budget)?,
                untagged(&bounds.upper),
            ));
        }
    };
    let (mut lower, mut upper) = (Minimal::nothing(symbols), NfaBuilder::with_states(2));
    for part in parts {
        let (part_lower, part_upper) = language(builder, part, precision, is_exact, budget)?;
        lower = lower.or(&part_lower, budget)?;
        upper.splice(0, &part_upper, 1);
    }
    upper.start(0);
    upper.accept(1);
    if is_star {
        upper.add_move(1, EPSILON, 0);
        upper.accept(0);
        lower = lower.star(budget)?;
    }
    Ok((lower, upper.build(symbols)))
}

impl<'a> Tagged<'a> {
    /// The bounds of a set's tagged words, unless its pattern is beyond this method.
    fn set(
        builder: &'a SetBuilder,
        set: &Set,
        precision: usize,
        budget: &'a Budget,
    ) -> Limited<Option<Bounds>> {
        let (Pattern(pieces), letters) = (&set.pattern, builder.letters.len());
        let symbols = letters * (pieces.len() + 1);
        budget.spend(100 * symbols * pieces.len())?;
        let mut shape = Minimal::word(symbols, &[]);
        for (piece, tag) in pieces.iter().zip(1..) {
            let Some(next) = words_of(piece, tag, builder, symbols, budget)? else {
                return Ok(None);
            };
            shape = shape.then(&next, budget)?;
        }
        let mut tagged = Self {
            builder,
            precision,
            budget,
            shape,
            values: vec![None; set.variables + 1],
            features: Vec::new(),
        };
        let mut bounds = tagged.constant(true);
        // A piece's letters give a new variable its value, or must agree with the value that an old one has.
        for (piece, tag) in pieces.iter().zip(1..) {
            match piece {
                Piece::Variable(used) if tagged.values[used.var].is_none() => {
                    let Some(mut map) = inverse(used, builder) else {
                        return Ok(None);
                    };
                    map.extend(map.len() as Symbol..letters as Symbol);
                    tagged.values[used.var] = Some(Value::Word(View {
                        tag,
                        reversed: used.reversed,
                        map,
                    }));
                }
                Piece::Variable(_) => {
                    tagged.values[set.variables] = Some(Value::Word(View::plain(tag, letters)));
                    bounds = bounds.and(
                        &tagged.compare(
                            &Pattern::variable(set.variables),
                            None,
                            &Pattern(vec![piece.clone()]),
                        )?,
                        budget,
                    )?;
                }
                Piece::Power(_, Num::Var(var)) => {
                    let count = tagged.feature(Feature::length(tag, letters));
                    match tagged.values[*var].clone() {
                        Some(Value::Number(first)) => {
                            bounds = bounds
                                .and(&tagged.formula(&Formula::equal(first, count))?, budget)?
                        }
                        _ => tagged.values[*var] = Some(Value::Number(count)),
                    }
                }
                _ => {}
            }
        }
        let used = set
            .conditions
            .iter()
            .fold(0, |vars, condition| vars | condition.vars())
            & !set.words;
        let open = members(used)
            .filter(|&var| tagged.values[var].is_none())
            .collect_vec();
        bounds
            .and(
                &tagged.exists(&open, &set.conditions.iter().collect_vec())?,
                budget,
            )
            .map(Some)
    }

    fn letters(&self) -> usize {
        self.builder.letters.len()
    }

    fn constant(&self, truth: bool) -> Bounds {
        Bounds::exact(if truth {
            self.shape.clone()
        } else {
            Minimal::nothing(self.shape.symbols())
        })
    }

    fn unknown(&self) -> Bounds {
        Bounds {
            upper: self.shape.clone(),
            ..self.constant(false)
        }
    }

    fn not(&self, bounds: &Bounds) -> Limited<Bounds> {
        let Bounds { lower, upper } =
            bounds.map(|language| self.shape.minus(language, self.budget))?;
        Ok(Bounds {
            lower: upper,
            upper: lower,
        })
    }

    /// The conjunction or the disjunction of what `bounds` gives for each item.
    fn join<T>(
        &mut self,
        is_and: bool,
        items: impl IntoIterator<Item = T>,
        mut bounds: impl FnMut(&mut Self, T) -> Limited<Bounds>,
    ) -> Limited<Bounds> {
        let mut joined = self.constant(is_and);
        for item in items {
            let next = bounds(self, item)?;
            joined = if is_and {
                joined.and(&next, self.budget)
            } else {
                joined.or(&next, self.budget)
            }?;
            if if is_and {
                joined.upper.is_empty()
            } else {
                joined.lower == self.shape
            } {
                break;
            }
        }
        Ok(joined)
    }

    fn condition(&mut self, condition: &Condition) -> Limited<Bounds> {
        match condition {
            Condition::Test(test) => self.test(test),
            Condition::Equal(a, b) => self.compare(a, None, b),
            Condition::Has(whole, kind, part) => self.compare(whole, Some(*kind), part),
            Condition::In(word, language) => self.is_in(word, language),
            Condition::Not(inner) => self.condition(inner).and_then(|inner| self.not(&inner)),
            Condition::And(parts) => self.join(true, parts, Self::condition),
            Condition::Or(parts) => self.join(false, parts, Self::condition),
            Condition::Exists(..) => {
                let (mut vars, mut body) = (Vec::new(), condition);
                while let Condition::Exists(var, inner) = body {
                    vars.push(*var);
                    body = inner;
                }
                self.exists(&vars, &body.conjuncts())
            }
            Condition::SomePart { var, body, .. } if body.vars() & !(1 << var) != 0 => {
                Ok(self.unknown())
            }
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => {
                // The body speaks of the part alone, so it is a language of its own, with one tag.
                let (shape, values) = (
                    Minimal::everything(self.letters()),
                    vec![None; self.values.len()],
                );
                let mut alone = Self {
                    shape,
                    values,
                    features: Vec::new(),
                    ..*self
                };
                alone.values[*var] = Some(Value::Word(View::plain(0, self.letters())));
                let wholes = alone
                    .condition(body)?
                    .map(|parts| words::having(Some(*part), parts, self.budget))?;
                Ok(Bounds {
                    lower: self.is_in(whole, &wholes.lower)?.lower,
                    upper: self.is_in(whole, &wholes.upper)?.upper,
                })
            }
        }
    }
}

/// The tagged words of one piece. Of a repeated word only the first letter has the tag, so the tag counts the repetitions.
fn words_of(
    piece: &Piece,
    tag: Tag,
    builder: &SetBuilder,
    symbols: usize,
    budget: &Budget,
) -> Limited<Option<Minimal>> {
    let (alphabet, base) = (
        builder.alphabet.len() as Symbol,
        (tag * builder.letters.len()) as Symbol,
    );
    let is_spelled = |word: &&[Symbol]| word.iter().all(|&symbol| symbol < alphabet);
    Ok(match piece {
        Piece::Variable(_) => Some(Minimal::over(symbols, base..base + alphabet, true)),
        Piece::Power(body, Num::Var(_)) => match body.as_letters().filter(is_spelled) {
            Some([first, rest @ ..]) => {
                Some(Minimal::word(symbols, &[&[base + first], rest].concat()).star(budget)?)
            }
            _ => None,
        },
        _ => Pattern(vec![piece.clone()])
            .at(0)
            .filter(|word| piece.vars() == 0 && is_spelled(&&word[..]))
            .map(|word| Minimal::word(symbols, &word)),
    })
}

impl View {
    fn plain(tag: Tag, letters: usize) -> Self {
        Self {
            tag,
            reversed: false,
            map: (0..letters as Symbol).collect(),
        }
    }
}
