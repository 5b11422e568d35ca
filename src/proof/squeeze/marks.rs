//! Quantifiers over parts whose body speaks of other variables too, as those over positions do.
//!
//! This is Büchi's construction for the logic of positions. The tags are doubled, so that each
//! letter may carry a *mark*, and the marked letters are the part. The body is bounded over marked
//! words, and erasing the marks then says "for some part". Erasing is monotone, so it keeps both
//! inclusions.

use super::bounds::Bounds;
use super::tagged::Tagged;
use super::values::{Value, View, covers};
use crate::automata::{DEAD, Dfa, StateId, Symbol};
use crate::base::Limited;
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{Condition, Part, Pattern, Var};

/// Each mark doubles the tagged letters. There are never more than this many.
const MOST_SYMBOLS: usize = 1 << 14;

/// How far the marked stretch has come among the letters of the whole.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// It may begin at the next letter.
    Before,
    /// It has not begun, and cannot begin at the next letter.
    Barred,
    Within,
    After,
}

impl Phase {
    /// The phase after a letter of the whole, unless the marks are then no such `part`.
    fn next(self, part: Part, letter: Symbol, is_marked: bool) -> Option<Self> {
        let continues_run = part == Part::Run(letter);
        if is_marked {
            let fits = continues_run || !matches!(part, Part::Run(_));
            return (fits && matches!(self, Self::Before | Self::Within)).then_some(Self::Within);
        }
        match self {
            Self::Before | Self::Barred if part == Part::Prefix => Some(Self::After),
            Self::Before | Self::Barred if continues_run => Some(Self::Barred),
            Self::Before | Self::Barred => Some(Self::Before),
            Self::Within if part == Part::Suffix || continues_run => None,
            Self::Within | Self::After => Some(Self::After),
        }
    }

    /// Any part but a run may be empty.
    fn may_end(self, part: Part) -> bool {
        !matches!(part, Part::Run(_)) || matches!(self, Self::Within | Self::After)
    }
}

impl Tagged<'_> {
    /// Some such `part` of `whole` meets `body`, which calls it `var`.
    pub(super) fn some_marked_part(
        &self,
        part: Part,
        var: Var,
        whole: &Pattern,
        body: &Condition,
    ) -> Limited<Bounds> {
        let symbols = self.shape.symbols();
        let Some(view) = whole.as_use().and_then(|used| self.view(used)) else {
            return Ok(self.unknown());
        };
        if part == Part::Subsequence || symbols == 0 || 2 * symbols > MOST_SYMBOLS {
            return Ok(self.unknown());
        }
        let mut marked = Self {
            shape: self.marked_shape(part, &view)?,
            values: self.values.clone(),
            features: self.features.clone(),
            ..*self
        };
        let tag = view.tag + symbols / self.letters();
        marked.values[var] = Some(Value::Word(View { tag, ..view }));
        marked.condition(body)?.map(&|words| {
            let erased = words.relabelled(symbols, |symbol| symbol % symbols as Symbol);
            canonical(&erased, self.budget)
        })
    }

    /// The words of the shape, with such a `part` of `view` marked in every way.
    fn marked_shape(&self, part: Part, view: &View) -> Limited<Minimal> {
        let part = match part {
            Part::Prefix if view.reversed => Part::Suffix,
            Part::Suffix if view.reversed => Part::Prefix,
            other => other,
        };
        let symbols = self.shape.symbols();
        let letters = self.letters();
        let step = |&(place, phase): &(StateId, Phase), symbol: Symbol| {
            let is_marked = symbol as usize >= symbols;
            let unmarked = symbol as usize % symbols;
            let next_place = self.shape.step(place, unmarked as Symbol);
            if next_place == DEAD {
                return None;
            }
            if !covers(view.tag, unmarked / letters, self.plain_tags) {
                return (!is_marked).then_some((next_place, phase));
            }
            let next_phase = phase.next(part, view.map[unmarked % letters], is_marked)?;
            Some((next_place, next_phase))
        };
        let accepts = |&(place, phase): &(StateId, Phase)| {
            self.shape.is_accepting(place) && phase.may_end(part)
        };
        let start = (self.shape.start(), Phase::Before);
        let (dfa, _) = Dfa::explore(2 * symbols, start, step, accepts, self.budget)?;
        canonical(&dfa, self.budget)
    }
}
