//! Hidden words in regular languages: the closure constructions, all in one.
//!
//! x y z is in the language of a DFA just if, for some states p and q, x leads from the start to p,
//! y from p to q, and z from q to acceptance. Each choice of states is a *case*, in which every
//! hidden word has a regular language to itself. Some value exists if that language is not empty.
//! If tests on numbers speak of the word's length or of one count, that number must be one which
//! the language has. So quotients, halves and deleting a letter need no rules of their own.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::amounts::{MeasuredCopies, is_amount};
use super::{Claim, Removed, Remover, Stuck, for_some_numbers};
use crate::automata::{DEAD, Dfa, StateId, Symbol};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::regular::{Measure, RegularTest, subsequences};
use crate::notation::setbuilder::{
    Binary, Condition, Num, Part, Pattern, Piece, Use, Var, Vars, members,
};

#[derive(Clone)]
struct Case {
    /// The values that each hidden word may have. None of these is empty.
    languages: BTreeMap<Var, Minimal>,
    /// What the case requires of the other variables.
    conditions: Vec<Condition>,
}

/// A case, and the state to which the pieces read so far lead in it.
struct Progress {
    case: Case,
    state: StateId,
}

/// The one measure of a hidden word that tests speak of, and the number that stands for it.
struct Amount {
    word: Var,
    measure: Measure,
    number: Var,
}

impl Remover<'_> {
    pub(super) fn guess_states(&mut self, claim: Claim) -> Removed {
        let hidden = claim.vars & self.words;
        let mut cases = vec![Case {
            languages: members(hidden).map(|var| (var, self.all_words())).collect(),
            conditions: Vec::new(),
        }];
        let mut tests = Vec::new();
        let mut others = Vec::new();
        for part in claim.parts {
            if part.vars() & hidden == 0 {
                others.push(part);
            } else if let Some((var, language)) = self.as_language(&part, hidden)? {
                let word = Pattern::variable(var);
                tests.insert(0, RegularTest { word, language });
            } else if let Some(test) = self.languages.as_regular_test(&part)? {
                tests.push(test);
            } else {
                others.push(part);
            }
        }
        for test in &tests {
            cases = self.split(cases, test, hidden)?;
        }
        self.settle_subsequences(&mut cases, &mut others, hidden)?;

        let mut numbers = claim.vars & !hidden;
        let mut amounts = Vec::new();
        for word in members(Condition::vars_of_all(&others) & hidden) {
            let amount = self.name_the_amount(word, &mut others)?;
            numbers |= 1 << amount.number;
            amounts.push(amount);
        }
        let mut alternatives = Vec::new();
        for case in cases {
            let mut parts = others.clone();
            for amount in &amounts {
                let language = case.languages.get(&amount.word).ok_or(Stuck::NoRule)?;
                let number = Num::Var(amount.number);
                parts.push(is_amount(
                    &number,
                    amount.measure,
                    language,
                    self.languages.budget,
                )?);
            }
            parts.splice(0..0, case.conditions);
            self.count_conditions(parts.len())?;
            let alternative = for_some_numbers(numbers, parts);
            if !alternatives.contains(&alternative) {
                alternatives.push(alternative);
            }
        }
        Ok(Condition::any_of(alternatives))
    }

    /// The cases in which `test` holds.
    fn split(&mut self, cases: Vec<Case>, test: &RegularTest, hidden: Vars) -> Removed<Vec<Case>> {
        let dfa = &test.language;
        let state = dfa.start();
        let mut reached: Vec<_> = cases
            .into_iter()
            .map(|case| Progress { case, state })
            .collect();
        let is_known = |piece: &Piece| piece.vars() & hidden == 0;
        let mut segments = test
            .word
            .0
            .chunk_by(|a, b| is_known(a) && is_known(b))
            .peekable();
        while let Some(segment) = segments.next() {
            let segment = Pattern(segment.to_vec());
            let is_last = segments.peek().is_none();
            let mut next = Vec::new();
            for Progress { case, state } in reached {
                let from_here = dfa.at(state);
                if is_last {
                    let case = self.narrowed(&case, &segment, &from_here, hidden)?;
                    next.extend(case.map(|case| Progress { case, state }));
                    continue;
                }
                for target in dfa.states() {
                    let to_target = from_here.accepting_where(|end| end == target);
                    let case = self.narrowed(&case, &segment, &to_target, hidden)?;
                    next.extend(case.map(|case| Progress {
                        case,
                        state: target,
                    }));
                }
            }
            reached = next;
        }
        Ok(reached.into_iter().map(|progress| progress.case).collect())
    }

    /// `case` with `segment` in the language of `dfa`, unless that cannot be.
    fn narrowed(
        &mut self,
        case: &Case,
        segment: &Pattern,
        dfa: &Dfa,
        hidden: Vars,
    ) -> Removed<Option<Case>> {
        let budget = self.languages.budget;
        self.count_conditions(dfa.len() / 8)?;
        if let Some(word) = segment.as_letters() {
            return Ok(dfa.accepts(word).then(|| case.clone()));
        }
        let language = canonical(dfa, budget)?;
        if language.is_empty() {
            return Ok(None);
        }
        let mut case = case.clone();
        if segment.vars() & hidden == 0 {
            case.conditions
                .push(Condition::In(segment.clone(), Arc::new(language)));
            return Ok(Some(case));
        }
        let used = segment.as_use().ok_or(Stuck::NoRule)?;
        let values = case.languages.get_mut(&used.var).ok_or(Stuck::NoRule)?;
        *values = values.and(&self.preimage(used, language)?, budget)?;
        Ok((!values.is_empty()).then_some(case))
    }

    /// The values for which `used` spells a word of `language`.
    fn preimage(&self, used: &Use, mut language: Minimal) -> Removed<Minimal> {
        let budget = self.languages.budget;
        if used.reversed {
            language = language.mirrored(budget)?;
        }
        if used.map.is_none() {
            return Ok(language);
        }
        let step = |&state: &StateId, symbol: Symbol| {
            Some(language.step(state, used.image(symbol))).filter(|&next| next != DEAD)
        };
        let accepts = |&state: &StateId| language.is_accepting(state);
        let (dfa, _) = Dfa::explore(language.symbols(), language.start(), step, accepts, budget)?;
        Ok(canonical(&dfa, budget)?)
    }

    /// Where all else that is said of a hidden word is that it has a known word as a subsequence,
    /// or is a subsequence of one, the known word is in a regular language.
    fn settle_subsequences(
        &self,
        cases: &mut [Case],
        others: &mut Vec<Condition>,
        hidden: Vars,
    ) -> Removed<()> {
        let budget = self.languages.budget;
        for var in members(hidden) {
            let mentions = |part: &Condition| part.vars() >> var & 1 == 1;
            let uses: Vec<&Condition> = others.iter().filter(|part| mentions(part)).collect();
            let [Condition::Has(whole, Part::Subsequence, part)] = uses[..] else {
                continue;
            };
            let is_whole = *whole == Pattern::variable(var);
            let (own, known) = if is_whole {
                (whole, part)
            } else {
                (part, whole)
            };
            if *own != Pattern::variable(var) || known.vars() & hidden != 0 {
                continue;
            }
            for case in cases.iter_mut() {
                let values = case.languages.get(&var).ok_or(Stuck::NoRule)?;
                let language = if is_whole {
                    subsequences(values, budget)?
                } else {
                    Part::Subsequence.wholes(values, budget)?
                };
                case.conditions
                    .push(Condition::In(known.clone(), Arc::new(language)));
            }
            others.retain(|part| !mentions(part));
        }
        Ok(())
    }

    /// Puts a number in the place of the measure of `word` in `parts`, which must say nothing else
    /// of it.
    fn name_the_amount(&mut self, word: Var, parts: &mut [Condition]) -> Removed<Amount> {
        let number = self.fresh_number()?;
        let found = Cell::new(None);
        let replace = |num: &Num| {
            let MeasuredCopies {
                measure,
                copies,
                rest,
            } = MeasuredCopies::of(num, word)?;
            // Two measures of one word depend on each other, which one number cannot say.
            if found.get().is_some_and(|other| other != measure) {
                return None;
            }
            found.set(Some(measure));
            let own = Num::from(copies).binary(Binary::Multiply, Num::Var(number));
            Some(match rest {
                Some(rest) => own.binary(Binary::Add, rest),
                None => own,
            })
        };
        for part in parts.iter_mut() {
            *part = part.with_numbers(&replace);
        }
        match found.get() {
            Some(measure) if Condition::vars_of_all(parts) >> word & 1 == 0 => Ok(Amount {
                word,
                measure,
                number,
            }),
            _ => Err(Stuck::NoRule),
        }
    }
}
