//! A language is *bounded* if it lies within finitely many *shapes* u₁* … uₖ*.
//!
//! By Ginsburg and Spanier, a grammar's is just if, for each variable A, all the x with A ⇒* x A y
//! are powers of one word, and so are all the y. Then one x and one y tell those words, and the
//! shapes follow. They are built as if that were so, and then checked.

use itertools::Itertools;

use super::rule_set::{RuleSet, START};
use super::shortest::{first_word, outside};
use crate::automata::{Dfa, EPSILON, NfaBuilder, Symbol, Word, determinize};
use crate::base::{Budget, Limited};
use crate::notation::grammar::{Element, Grammar, Rule};

/// A fixed word with at most this many runs of one letter gets a block for each run.
const FEW_RUNS: usize = 2;
/// For trying to do without blocks.
const SHORTENING_STEPS: u64 = 5_000_000;

/// The words u₁ … uₖ, none of them empty.
type StarRow = Vec<Word>;

/// Shapes that have every word of the grammar, or `None` if its language is not bounded.
pub(in crate::proof) fn shapes(
    grammar: &Grammar,
    budget: &Budget,
) -> Limited<Option<Vec<Vec<Word>>>> {
    let rules = RuleSet::of(grammar, budget)?;
    let mut finder = ShapeFinder {
        rules: &rules,
        by_head: rules.by_head(),
        symbols: grammar.alphabet.len(),
        shapes: vec![Vec::new(); rules.variables],
        budget,
    };
    let uses = rules.uses();
    for component in rules.components() {
        let is_outer = |&rule: &usize| component.binary_search(&rules.rules[rule].head).is_err();
        for &variable in &component {
            if variable == START || uses[variable].iter().any(is_outer) {
                finder.shapes[variable] = finder.of_variable(variable, &component)?;
            }
        }
    }
    let mut found = finder.shapes[START].clone();
    if !finder.is_covered(&found, budget)? {
        return Ok(None);
    }
    // The shapes are right after each step, so running out only leaves them longer.
    let share = budget.share(budget.spare(SHORTENING_STEPS));
    finder.shorten(&mut found, &share).ok();
    Ok(Some(found))
}

#[derive(Clone, Copy, PartialEq)]
enum Flank {
    Left,
    Right,
}

struct ShapeFinder<'a> {
    rules: &'a RuleSet,
    by_head: Vec<Vec<&'a Rule>>,
    symbols: usize,
    /// Those of each variable that a later component uses.
    shapes: Vec<Vec<StarRow>>,
    budget: &'a Budget,
}

impl ShapeFinder<'_> {
    /// A derivation from `top` stays in the component down to some variable, and leaves it by a
    /// rule of that one. On the way it puts powers of one word on the left, and then a part of that
    /// word which depends on the variable alone. So it does on the right.
    fn of_variable(&self, top: usize, component: &[usize]) -> Limited<Vec<StarRow>> {
        let is_inner = |variable: usize| component.binary_search(&variable).is_ok();
        let leaves = |rule: &&&Rule| !rule.variables().any(is_inner);
        let is_recursive = !self.by_head[top].iter().all(|rule| leaves(&rule));
        let (mut left_loop, mut right_loop) = (Word::new(), Word::new());
        if is_recursive {
            left_loop = self.loop_word(top, component, Flank::Left)?;
            right_loop = self.loop_word(top, component, Flank::Right)?;
        }
        let mut shapes = Vec::new();
        for &bottom in component {
            for rule in self.by_head[bottom].iter().filter(leaves) {
                let mut body = rule.body.clone();
                if bottom != top {
                    let left = self.flank_word(top, bottom, component, Flank::Left)?;
                    let right = self.flank_word(top, bottom, component, Flank::Right)?;
                    body = [left, body, right].concat();
                }
                for middle in self.of_body(&body)? {
                    let blocks = [vec![left_loop.clone()], middle, vec![right_loop.clone()]];
                    add_shape(&mut shapes, blocks.concat(), self.budget)?;
                }
            }
        }
        Ok(shapes)
    }

    fn of_body(&self, body: &[Element]) -> Limited<Vec<StarRow>> {
        let mut shapes = vec![StarRow::new()];
        for piece in body.chunk_by(|a, b| terminal(a).is_some() && terminal(b).is_some()) {
            let endings = match piece[0] {
                Element::Variable(variable) => &self.shapes[variable],
                Element::Terminal(_) => &vec![fixed(piece.iter().filter_map(terminal).collect())],
            };
            let mut longer = Vec::new();
            for (shape, ending) in shapes.iter().cartesian_product(endings) {
                add_shape(&mut longer, [&shape[..], ending].concat(), self.budget)?;
            }
            shapes = longer;
        }
        Ok(shapes)
    }

    /// The word whose powers `variable` puts on one side of itself. It is empty if they all are.
    fn loop_word(&self, variable: usize, component: &[usize], flank: Flank) -> Limited<Word> {
        let flanks = self.flanks(variable, variable, component, flank);
        let only_empty = self.automaton(&[StarRow::new()], self.budget)?;
        let not_empty = outside(&flanks, &only_empty, self.budget)?;
        let word = first_word(not_empty, self.budget)?;
        Ok(root(word.unwrap_or_default()))
    }

    /// The shortest word that `top` puts on one side of `bottom`. The others are it and loops.
    fn flank_word(
        &self,
        top: usize,
        bottom: usize,
        component: &[usize],
        flank: Flank,
    ) -> Limited<Vec<Element>> {
        let word = first_word(self.flanks(top, bottom, component, flank), self.budget)?;
        Ok(word.into_iter().flatten().map(Element::Terminal).collect())
    }

    /// Rules for the x, or for the y, with `top` ⇒* x `bottom` y.
    fn flanks(&self, top: usize, bottom: usize, component: &[usize], flank: Flank) -> RuleSet {
        // Each variable has a twin, which derives its flanks of `bottom`. No variable of a flank
        // can be the start, as that is now to derive the twin of `top`; so the start gets a copy.
        let variables = self.rules.variables;
        let copy = |variable: usize| 1 + variable;
        let twin = |variable: usize| 1 + variables + variable;
        let mut rules = Vec::new();
        let mut add = |head, body| rules.push(Rule { head, body });
        add(START, vec![Element::Variable(twin(top))]);
        add(twin(bottom), Vec::new());
        for rule in &self.rules.rules {
            let mut body = rule.body.clone();
            for element in &mut body {
                if let Element::Variable(variable) = element {
                    *variable = copy(*variable);
                }
            }
            for (at, element) in rule.body.iter().enumerate() {
                let Element::Variable(next) = *element else {
                    continue;
                };
                if component.binary_search(&next).is_ok() {
                    let below = [Element::Variable(twin(next))];
                    let parts = match flank {
                        Flank::Left => [&body[..at], &below],
                        Flank::Right => [&below, &body[at + 1..]],
                    };
                    add(twin(rule.head), parts.concat());
                }
            }
            add(copy(rule.head), body);
        }
        let variables = twin(variables);
        RuleSet { variables, rules }
    }

    /// Drops each shape, and then each block, that the language can do without.
    fn shorten(&self, shapes: &mut Vec<StarRow>, budget: &Budget) -> Limited<()> {
        for shape in (0..shapes.len()).rev() {
            let mut fewer = shapes.clone();
            fewer.remove(shape);
            if self.is_covered(&fewer, budget)? {
                *shapes = fewer;
                continue;
            }
            for block in (0..shapes[shape].len()).rev() {
                let mut shorter = shapes.clone();
                shorter[shape].remove(block);
                if self.is_covered(&shorter, budget)? {
                    *shapes = shorter;
                }
            }
        }
        let mut merged = Vec::new();
        for shape in shapes.iter() {
            add_shape(&mut merged, shape.clone(), budget)?;
        }
        *shapes = merged;
        Ok(())
    }

    fn is_covered(&self, shapes: &[StarRow], budget: &Budget) -> Limited<bool> {
        let dfa = self.automaton(shapes, budget)?;
        Ok(outside(self.rules, &dfa, budget)?.rules.is_empty())
    }

    fn automaton(&self, shapes: &[StarRow], budget: &Budget) -> Limited<Dfa> {
        let mut builder = NfaBuilder::default();
        let start = builder.add_state();
        builder.start(start);
        for shape in shapes {
            let mut last = start;
            for word in shape {
                budget.spend(20 * word.len())?;
                let hub = builder.add_state();
                builder.add_move(last, EPSILON, hub);
                builder.add_path(hub, word, hub);
                last = hub;
            }
            builder.accept(last);
        }
        determinize(&builder.build(self.symbols), budget)
    }
}

fn terminal(element: &Element) -> Option<Symbol> {
    match *element {
        Element::Terminal(symbol) => Some(symbol),
        Element::Variable(_) => None,
    }
}

/// A shape that has `word`.
fn fixed(word: Word) -> StarRow {
    let runs = word.iter().dedup().map(|&letter| vec![letter]);
    let runs = runs.take(FEW_RUNS + 1).collect_vec();
    if runs.len() <= FEW_RUNS {
        return runs;
    }
    vec![root(word)]
}

/// The shortest word of which `word` is a power.
fn root(mut word: Word) -> Word {
    let whole = word.len();
    let is_period =
        |&length: &usize| whole.is_multiple_of(length) && word[length..] == word[..whole - length];
    let length = (1..whole).find(is_period).unwrap_or(whole);
    word.truncate(length);
    word
}

/// Adds a shape, and keeps none whose blocks are among those of another, in order.
fn add_shape(shapes: &mut Vec<StarRow>, mut shape: StarRow, budget: &Budget) -> Limited<()> {
    shape.retain(|word| !word.is_empty());
    shape.dedup();
    let size = |shape: &StarRow| shape.iter().map(|word| 10 + word.len()).sum::<usize>();
    let cells = size(&shape) + shapes.iter().map(size).sum::<usize>();
    budget.spend(10 + cells)?;
    budget.hold(0, cells)?;
    if !shapes.iter().any(|known| is_among(&shape, known)) {
        shapes.retain(|known| !is_among(known, &shape));
        shapes.push(shape);
    }
    Ok(())
}

fn is_among(shape: &StarRow, longer: &StarRow) -> bool {
    let mut rest = longer.iter();
    shape.iter().all(|word| rest.any(|other| other == word))
}
