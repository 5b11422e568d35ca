//! Tests on words, over tagged letters.

use super::{Bounds, Tagged, Value, View};
use crate::automata::{DEAD, Dfa, StateId, Stepper, Symbol, words, words_of_length};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{Num, Part, Pattern, Piece, Test, Use};

/// Two words are compared by as many letters as keeps the cases below this.
const MOST_CASES: usize = 64;

/// The words that have a word of `parts` as such a part, or with `None`, are one.
pub(super) fn having(kind: Option<Part>, parts: &Minimal, budget: &Budget) -> Limited<Minimal> {
    let any = Minimal::everything(parts.symbols());
    match kind {
        None => Ok(parts.clone()),
        Some(Part::Prefix) => parts.then(&any, budget),
        Some(Part::Suffix) => any.then(parts, budget),
        Some(Part::Substring) => {
            // Once a part is found nothing else matters, so the subsets need not tell the rest apart.
            let found = parts.then(&any, budget)?;
            let mut stepper = Stepper::new(&found);
            let step = |set: &Vec<StateId>, symbol: Symbol| {
                let next = stepper.step(&[set, &[0][..]].concat(), symbol);
                Some(
                    next.iter()
                        .find(|&&state| found.is_accepting(state))
                        .map_or(next.clone(), |&state| vec![state]),
                )
            };
            canonical(
                &Dfa::explore(
                    parts.symbols(),
                    vec![0],
                    step,
                    |set| found.any_accepting(set),
                    budget,
                )?
                .0,
                budget,
            )
        }
    }
}

impl Tagged<'_> {
    pub(super) fn view(&self, used: &Use) -> Option<View> {
        let Some(Value::Word(view)) = &self.values[used.var] else {
            return None;
        };
        Some(View {
            tag: view.tag,
            reversed: view.reversed != used.reversed,
            map: view.map.iter().map(|&symbol| used.image(symbol)).collect(),
        })
    }

    /// The tagged words in which `view` reads a word of `dfa`.
    fn lift(&self, view: &View, dfa: &Dfa) -> Limited<Minimal> {
        let mirrored = view
            .reversed
            .then(|| canonical(&dfa.reversed(), self.budget))
            .transpose()?;
        let (dfa, letters) = (mirrored.as_deref().unwrap_or(dfa), self.letters());
        let step = |&[place, state]: &[StateId; 2], symbol: Symbol| {
            let is_own = symbol as usize / letters == view.tag;
            let next = [
                self.shape.step(place, symbol),
                if is_own {
                    dfa.step(state, view.map[symbol as usize % letters])
                } else {
                    state
                },
            ];
            (!next.contains(&DEAD)).then_some(next)
        };
        let accepts = |&[place, state]: &[StateId; 2]| {
            self.shape.is_accepting(place) && dfa.is_accepting(state)
        };
        canonical(
            &Dfa::explore(
                self.shape.symbols(),
                [0, dfa.start()],
                step,
                accepts,
                self.budget,
            )?
            .0,
            self.budget,
        )
    }

    /// The word that `pattern` spells is in `language`.
    pub(super) fn is_in(&self, pattern: &Pattern, language: &Minimal) -> Limited<Bounds> {
        let budget = self.budget;
        // For each state, the tagged words on which the pieces so far lead to it.
        let mut reached = vec![(0, self.shape.clone())];
        for (at, piece) in pattern.0.iter().enumerate() {
            let mut next: Vec<(StateId, Minimal)> = Vec::new();
            for (state, words) in reached {
                match piece {
                    Piece::Variable(used) if let Some(view) = self.view(used) => {
                        // After the last piece all accepting states are as good as one.
                        let is_last = at + 1 == pattern.0.len();
                        for target in language.states().filter(|&target| {
                            !is_last || language.accepting_states().next() == Some(target)
                        }) {
                            let leads = if is_last {
                                language.at(state)
                            } else {
                                language.at(state).accepting_where(|other| other == target)
                            };
                            next.push((target, words.and(&self.lift(&view, &leads)?, budget)?));
                        }
                    }
                    _ => match Pattern(vec![piece.clone()])
                        .at(0)
                        .filter(|_| piece.vars() == 0)
                    {
                        Some(word) => next.push((language.walk(state, &word), words)),
                        None => return Ok(self.unknown()),
                    },
                }
            }
            next.retain(|(state, words)| *state != DEAD && !words.is_empty());
            next.sort_by_key(|(state, _)| *state);
            let merge = |same: &[(StateId, Minimal)]| {
                Ok((
                    same[0].0,
                    same[1..]
                        .iter()
                        .try_fold(same[0].1.clone(), |all, more| all.or(&more.1, budget))?,
                ))
            };
            reached = next
                .chunk_by(|a, b| a.0 == b.0)
                .map(merge)
                .collect::<Limited<_>>()?;
        }
        let mut accepted = reached
            .iter()
            .filter(|(state, _)| language.is_accepting(*state));
        accepted
            .try_fold(self.constant(false).lower, |all, (_, words)| {
                all.or(words, budget)
            })
            .map(Bounds::exact)
    }

    fn has(&self, whole: &Pattern, kind: Option<Part>, word: &[Symbol]) -> Limited<Bounds> {
        self.is_in(
            whole,
            &having(kind, &Minimal::word(self.letters(), word), self.budget)?,
        )
    }

    /// `part` is such a part of `whole`, or with `None`, equals it. Short words are compared in full, and long ones by
    /// their ends.
    pub(super) fn compare(
        &mut self,
        whole: &Pattern,
        kind: Option<Part>,
        part: &Pattern,
    ) -> Limited<Bounds> {
        let fixed = |pattern: &Pattern| pattern.at(0).filter(|_| pattern.vars() == 0);
        match (fixed(whole), fixed(part)) {
            (_, Some(word)) => return self.has(whole, kind, &word),
            (Some(word), _) if kind.is_none() => return self.has(part, None, &word),
            _ => {}
        }
        let (letters, budget) = (self.letters(), self.budget);
        let depth = (1..=self.precision.min(MOST_CASES))
            .take_while(|&depth| letters.saturating_pow(depth as u32) <= MOST_CASES)
            .last()
            .unwrap_or(1);
        let mut both = |words: &mut dyn Iterator<Item = Vec<Symbol>>,
                        in_part: Option<Part>,
                        in_whole: Option<Part>| {
            self.join(false, words, |this, word| {
                this.has(part, in_part, &word)?
                    .and(&this.has(whole, in_whole, &word)?, budget)
            })
        };
        let short = both(&mut words(letters, depth), None, kind)?;
        let mut ends = |end: Part| {
            both(
                &mut words_of_length(letters, depth),
                Some(end),
                Some(if kind.is_none_or(|kind| kind == end) {
                    end
                } else {
                    Part::Substring
                }),
            )
        };
        let long = ends(Part::Prefix)?.and(&ends(Part::Suffix)?, budget)?;
        let spare = Num::Length(whole.clone()).minus(Num::Length(part.clone()));
        let fits = self.test(&if kind.is_none() {
            Test::Zero(spare)
        } else {
            Test::NonNegative(spare)
        })?;
        Ok(Bounds {
            upper: long
                .upper
                .and(&fits.upper, budget)?
                .or(&short.upper, budget)?,
            lower: short.lower,
        })
    }
}
