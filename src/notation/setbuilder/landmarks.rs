//! A set-builder's *landmarks*: the long words that its conditions look for.
//!
//! A condition such as `w contains X` or `#X(w) > 2` is the same on nearly all random words, so
//! tests must be told of X. Like the horizon this is an estimate, and no proof rests on it.

use itertools::Itertools;

use super::{Condition, CountedRuns, Num, Part, Pattern, Piece, SetBuilder};
use crate::automata::{Symbol, Word};
use crate::minimize::Minimal;

/// A shorter word is common in random words.
const SHORTEST: usize = 5;
/// A longer word puts the horizon out of reach in any case.
const LONGEST: usize = 10_000;

impl SetBuilder {
    /// Each landmark once, in the order of the definition.
    pub fn landmarks(&self) -> Vec<Word> {
        let mut search = Search {
            symbols: self.alphabet.len() as Symbol,
            beyond_constants: self.constants().pop().unwrap_or(0).saturating_add(1),
            found: Vec::new(),
        };
        for set in self.sets() {
            for condition in &set.conditions {
                search.condition(condition);
            }
        }
        self.visit(&mut |num| search.number(num));
        search.found.into_iter().unique().collect()
    }
}

struct Search {
    symbols: Symbol,
    /// A value for an exponent that must be large.
    beyond_constants: usize,
    found: Vec<Word>,
}

impl Search {
    fn condition(&mut self, condition: &Condition) {
        match condition {
            Condition::Test(_) => {}
            Condition::Equal(left, right) | Condition::Has(left, _, right) => {
                self.pattern(right, left);
                self.pattern(left, right);
            }
            Condition::In(word, language) => self.language(language, word),
            Condition::Not(inner) | Condition::Exists(_, inner) => self.condition(inner),
            Condition::And(parts) | Condition::Or(parts) => {
                for part in parts {
                    self.condition(part);
                }
            }
            Condition::SomePart {
                part, whole, body, ..
            } => {
                if let Part::Run(letter) = part {
                    self.runs_near_constants(*letter, body, whole);
                }
                self.condition(body);
            }
        }
    }

    fn number(&mut self, num: &Num) {
        match num {
            Num::Count(needle, of) => self.add(needle, of),
            Num::Runs(counted, of) => self.counted_runs(counted, of),
            Num::Constant(_) | Num::Var(_) | Num::Unary(..) | Num::Binary(..) => {}
            Num::Length(_) | Num::Value { .. } => {}
        }
    }

    fn pattern(&mut self, sought: &Pattern, within: &Pattern) {
        for leaf in [1, self.beyond_constants] {
            if sought.magnitude(leaf) <= LONGEST {
                self.add(&letters_of(sought, leaf), within);
            }
        }
    }

    /// The shortest word, and the way to the furthest state and on to acceptance.
    fn language(&mut self, language: &Minimal, within: &Pattern) {
        // States are numbered as they are first reached, so the last is the furthest.
        let Some(furthest) = language.states().last() else {
            return;
        };
        let to_furthest = language.accepting_where(|state| state == furthest);
        let way_there = to_furthest.shortest_word().unwrap_or_default();
        let way_on = language.at(furthest).shortest_word().unwrap_or_default();
        self.add(&language.shortest_word().unwrap_or_default(), within);
        self.add(&[way_there, way_on].concat(), within);
    }

    /// For each letter, the shortest run that counts and the shortest that does not.
    fn counted_runs(&mut self, counted: &CountedRuns, within: &Pattern) {
        let language = &counted.0;
        for letter in 0..language.symbols() as Symbol {
            let step = |&state: &_| Some(language.step(state, letter));
            let states = std::iter::successors(Some(language.start()), step).skip(1);
            let counts = states.map(|state| language.accepts_at(state));
            let counts = counts.take(language.len() + 1).collect_vec();
            for sought in [true, false] {
                if let Some(at) = counts.iter().position(|&counts| counts == sought) {
                    self.run(letter, at + 1, within);
                }
            }
        }
    }

    fn runs_near_constants(&mut self, letter: Symbol, body: &Condition, within: &Pattern) {
        body.visit(&mut |num| {
            let length = num.as_constant().map(usize::try_from);
            if let Some(Ok(length @ ..LONGEST)) = length {
                self.run(letter, length, within);
                self.run(letter, length + 1, within);
            }
        });
    }

    /// Another letter stands on both sides, so that it stays one run of this length in any word.
    fn run(&mut self, letter: Symbol, length: usize, within: &Pattern) {
        let fence = Word::from_iter((0..self.symbols).find(|&other| other != letter));
        let run = vec![letter; length];
        self.add(&[&fence[..], &run, &fence].concat(), within);
    }

    /// Notes what each variable of `within` must have for `word` to show there.
    fn add(&mut self, word: &[Symbol], within: &Pattern) {
        if word.len() < SHORTEST {
            return;
        }
        for piece in &within.0 {
            match piece {
                Piece::Letters(_) => {}
                Piece::Power(body, _) => self.add(word, body),
                Piece::Variable(used) => {
                    let source = |&image| (0..self.symbols).find(|&own| used.image(own) == image);
                    let Some(mut value) = word.iter().map(source).collect::<Option<Word>>() else {
                        continue;
                    };
                    if used.reversed {
                        value.reverse();
                    }
                    self.found.push(value);
                }
            }
        }
    }
}

/// What `pattern` spells if its word variables are empty, and its exponents have `leaf` for theirs.
fn letters_of(pattern: &Pattern, leaf: usize) -> Word {
    let mut word = Word::new();
    for piece in &pattern.0 {
        match piece {
            Piece::Letters(letters) => word.extend(letters),
            Piece::Variable(_) => {}
            Piece::Power(body, count) => match count.magnitude(leaf) {
                // The body may then be of any length.
                0 => {}
                count => word.extend(letters_of(body, leaf).repeat(count)),
            },
        }
    }
    word
}
