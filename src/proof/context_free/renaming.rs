//! Renaming one grammar's variables so that its useful rules become rules of another. A renaming
//! that keeps the start turns each derivation into one of the same word.

use std::mem::take;

use super::rule_set::{RuleSet, START};
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::notation::grammar::{Element, Grammar, Rule};

/// The grammars are the same, up to the names of variables, and the order, repeats and useless ones
/// of rules. Symbols are compared by name.
pub(in crate::proof) fn are_alike(a: &Grammar, b: &Grammar, budget: &Budget) -> Limited<bool> {
    can_rename(a, b, Likeness::Same, budget)
}

/// Some renaming, which may merge variables, makes each useful rule of `a` a rule of `b`. Then `b`
/// derives every word that `a` does.
pub(in crate::proof) fn is_within(a: &Grammar, b: &Grammar, budget: &Budget) -> Limited<bool> {
    can_rename(a, b, Likeness::Within, budget)
}

#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    /// No two variables get one name, and each has as many rules as its namesake.
    Same,
    Within,
}

fn can_rename(a: &Grammar, b: &Grammar, likeness: Likeness, budget: &Budget) -> Limited<bool> {
    let source = RuleSet::of(a, budget)?;
    let target = RuleSet::of(b, budget)?;
    let mut renaming = VariableRenaming {
        likeness,
        source: source.by_head(),
        target: target.by_head(),
        symbols: a.alphabet.positions_in(&b.alphabet),
        names: vec![None; source.variables],
        is_taken: vec![false; target.variables],
        named: Vec::new(),
    };
    if !renaming.name(START, START) {
        return Ok(false);
    }
    renaming.complete(&depth_first(&source), budget)
}

/// The rules, each after one that mentions its head. A variable's rules follow its first mention
/// at once, so that a wrong name for it is soon found out.
fn depth_first(rules: &RuleSet) -> Vec<&Rule> {
    let mut unlisted = rules.by_head();
    let mut pending = take(&mut unlisted[START]);
    let mut order = Vec::new();
    while let Some(rule) = pending.pop() {
        order.push(rule);
        for variable in rule.variables() {
            pending.append(&mut unlisted[variable]);
        }
    }
    order
}

struct VariableRenaming<'a> {
    likeness: Likeness,
    source: Vec<Vec<&'a Rule>>,
    target: Vec<Vec<&'a Rule>>,
    /// The target's symbol for each of the source's.
    symbols: Vec<Option<Symbol>>,
    /// The target's variable for each of the source's, so far.
    names: Vec<Option<usize>>,
    is_taken: Vec<bool>,
    /// The variables that have names, in the order in which they got them.
    named: Vec<usize>,
}

/// Which of its namesake's rules a rule is matched with.
#[derive(Clone, Copy)]
struct RuleChoice {
    image: usize,
    /// How many variables had names before.
    named: usize,
}

impl VariableRenaming<'_> {
    /// Finds an image for each of `rules`, by backtracking.
    fn complete(&mut self, rules: &[&Rule], budget: &Budget) -> Limited<bool> {
        let mut choices = Vec::new();
        let mut image = 0;
        while let Some(rule) = rules.get(choices.len()) {
            budget.spend(10 + 4 * rule.body.len())?;
            let named = self.named.len();
            let candidate = self.names[rule.head].and_then(|head| self.target[head].get(image));
            let failed = match candidate.copied() {
                Some(candidate) if self.matches(rule, candidate) => {
                    choices.push(RuleChoice { image, named });
                    image = 0;
                    continue;
                }
                Some(_) => Some(RuleChoice { image, named }),
                None => choices.pop(),
            };
            let Some(failed) = failed else {
                return Ok(false);
            };
            self.forget_after(failed.named);
            image = failed.image + 1;
        }
        Ok(true)
    }

    /// Names variables so that `rule` becomes `image`. On failure some may have got names.
    fn matches(&mut self, rule: &Rule, image: &Rule) -> bool {
        let mut pairs = rule.body.iter().zip(&image.body);
        rule.body.len() == image.body.len()
            && pairs.all(|pair| match pair {
                (&Element::Variable(from), &Element::Variable(to)) => self.name(from, to),
                (&Element::Terminal(from), &Element::Terminal(to)) => {
                    self.symbols[from as usize] == Some(to)
                }
                _ => false,
            })
    }

    fn name(&mut self, variable: usize, name: usize) -> bool {
        if let Some(known) = self.names[variable] {
            return known == name;
        }
        let has_as_many_rules = self.source[variable].len() == self.target[name].len();
        if self.likeness == Likeness::Same && (self.is_taken[name] || !has_as_many_rules) {
            return false;
        }
        self.names[variable] = Some(name);
        self.is_taken[name] = true;
        self.named.push(variable);
        true
    }

    fn forget_after(&mut self, kept: usize) {
        for variable in self.named.drain(kept..) {
            if let Some(name) = self.names[variable].take() {
                self.is_taken[name] = false;
            }
        }
    }
}
