//! The tagged words of one pattern, and the logic of bounds on them.

use std::cell::Cell;

use super::bounds::Bounds;
use super::values::{Feature, Value, View};
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Ceilings, SetBuilder, Use};
use crate::presburger::{Connective, Linear};
use crate::proof::Looseness;

/// The tagged words of one pattern. The symbol `tag · letters + a` is the letter a with that tag.
pub(super) struct Tagged<'a> {
    pub builder: &'a SetBuilder,
    pub precision: usize,
    pub budget: &'a Budget,
    pub looseness: &'a Cell<Looseness>,
    /// What the set's conditions bound by constants. It only suggests which cases to split.
    pub ceilings: &'a Ceilings,
    /// All words that the pattern spells, if repeated variables are taken as different ones. Every
    /// bound is a subset of it.
    pub shape: Minimal,
    /// How many tags there are without marks.
    pub plain_tags: usize,
    /// The value of each variable. Nothing is assumed about one that has none.
    pub values: Vec<Option<Value>>,
    /// Variable i of a linear form is `features[i]`.
    pub features: Vec<Feature>,
}

impl Tagged<'_> {
    pub fn letters(&self) -> usize {
        self.builder.letters.len()
    }

    /// How to read this use of a word variable, if the variable has a value.
    pub fn view(&self, used: &Use) -> Option<View> {
        let Some(Value::Word(view)) = &self.values[used.var] else {
            return None;
        };
        Some(View {
            tag: view.tag,
            reversed: view.reversed != used.reversed,
            map: view.map.iter().map(|&symbol| used.image(symbol)).collect(),
        })
    }

    /// The variable that stands for `feature` in linear forms.
    pub fn feature(&mut self, feature: Feature) -> Linear {
        if let Some(known) = self.features.iter().position(|known| *known == feature) {
            return Linear::var(known);
        }
        self.features.push(feature);
        Linear::var(self.features.len() - 1)
    }

    pub fn no_words(&self) -> Minimal {
        Minimal::nothing(self.shape.symbols())
    }

    /// The bounds of a condition that always holds.
    pub fn always(&self) -> Bounds {
        Bounds::exact(self.shape.clone())
    }

    /// Bounds that claim nothing, and so are right for any condition.
    pub fn unknown(&self) -> Bounds {
        self.note(|loose| loose.ignores_a_part = true);
        Bounds {
            lower: self.no_words(),
            upper: self.shape.clone(),
        }
    }

    /// Records an approximation, for the words of the proof.
    pub fn note(&self, record: impl FnOnce(&mut Looseness)) {
        let mut looseness = self.looseness.get();
        record(&mut looseness);
        self.looseness.set(looseness);
    }

    /// The bounds of one condition. If they are equal, it is a finite machine by itself, and what
    /// was approximated on the way is forgotten.
    pub fn by_itself(
        &mut self,
        bounds_of: impl FnOnce(&mut Self) -> Limited<Bounds>,
    ) -> Limited<Bounds> {
        let before = self.looseness.get();
        let bounds = bounds_of(self)?;
        if bounds.is_exact() {
            self.looseness.set(before);
        }
        Ok(bounds)
    }

    /// The sides change places: a word surely fails if it is not among those that may pass, and may
    /// fail if it is not among those that surely pass.
    pub fn not(&self, bounds: &Bounds) -> Limited<Bounds> {
        let complements = bounds.map(&|words| self.shape.minus(words, self.budget))?;
        Ok(Bounds {
            lower: complements.upper,
            upper: complements.lower,
        })
    }

    /// The conjunction or the disjunction of what `bounds_of` gives for each item. It stops early
    /// only when no further item could change either side.
    pub fn join<T>(
        &mut self,
        connective: Connective,
        items: impl IntoIterator<Item = T>,
        mut bounds_of: impl FnMut(&mut Self, T) -> Limited<Bounds>,
    ) -> Limited<Bounds> {
        let mut joined = match connective {
            Connective::And => self.always(),
            Connective::Or => Bounds::exact(self.no_words()),
        };
        let mut items = items.into_iter();
        for item in items.by_ref() {
            let next = bounds_of(self, item)?;
            joined = match connective {
                Connective::And => joined.and(&next, self.budget)?,
                Connective::Or => joined.or(&next, self.budget)?,
            };
            let is_settled = match connective {
                Connective::And => joined.upper.is_empty(),
                Connective::Or => joined.lower == self.shape,
            };
            if is_settled {
                break;
            }
        }
        if items.next().is_some() {
            self.note(|loose| loose.ignores_a_part = true);
        }
        Ok(joined)
    }
}
