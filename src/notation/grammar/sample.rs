//! Drawing words from a grammar's rules, and how long they must be to have met every rule.

use fastrand::Rng;

use super::{Element, Grammar, Rule};
use crate::automata::Word;
use crate::base::width::Draw;
use crate::base::{Budget, Limited};

/// The steps to look at a rule, besides one for each element.
const RULE_STEPS: usize = 10;

/// A grammar, with the rules that derive some word.
pub(crate) struct Derivations<'a> {
    /// For each variable, those of its rules.
    rules: Vec<Vec<&'a Rule>>,
    /// For each variable, the rule that begins a shortest word, and that word's length.
    shortest: Vec<Option<Shortest<'a>>>,
}

#[derive(Clone, Copy)]
struct Shortest<'a> {
    rule: &'a Rule,
    length: usize,
}

impl<'a> Derivations<'a> {
    pub fn new(grammar: &'a Grammar, budget: &Budget) -> Limited<Self> {
        let mut shortest: Vec<Option<Shortest<'_>>> = vec![None; grammar.variables.len()];
        let mut rules = vec![Vec::new(); grammar.variables.len()];
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            rules.iter_mut().for_each(Vec::clear);
            for rule in &grammar.rules {
                budget.spend(RULE_STEPS + rule.body.len())?;
                let Some(length) = length_of(rule, |var| Some(shortest[var]?.length)) else {
                    continue;
                };
                rules[rule.head].push(rule);
                if shortest[rule.head].is_none_or(|known| length < known.length) {
                    shortest[rule.head] = Some(Shortest { rule, length });
                    has_changed = true;
                }
            }
        }
        Ok(Self { rules, shortest })
    }

    /// A length beyond what the rules spell without recursion. It is an estimate, for tests.
    pub fn horizon(&self, budget: &Budget) -> Limited<usize> {
        // For each variable that leads to no recursion, the length of its longest word.
        let mut longest: Vec<Option<usize>> = vec![None; self.rules.len()];
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for (var, rules) in self.rules.iter().enumerate() {
                budget.spend(RULE_STEPS * (1 + rules.len()))?;
                let mut lengths = rules.iter().map(|rule| length_of(rule, |var| longest[var]));
                let most = lengths.try_fold(0, |most: usize, length| Some(most.max(length?)));
                has_changed |= most != longest[var];
                longest[var] = most;
            }
        }
        let typical = |var: usize| longest[var].or(Some(self.shortest[var]?.length));
        let rules = self.rules.iter().flatten();
        let of_rules = rules.filter_map(|rule| length_of(rule, typical)).max();
        // A chain of variables can count as well as one long rule can.
        Ok(of_rules.unwrap_or(0).saturating_add(self.rules.len()))
    }

    /// A word of at most `longest` symbols. Each variable takes random rules `size` times, and then
    /// ends as soon as it can.
    pub fn sample(
        &self,
        size: usize,
        longest: usize,
        random: &mut Rng,
        budget: &Budget,
    ) -> Limited<Option<Word>> {
        budget.spend(RULE_STEPS * self.rules.len())?;
        let mut any_rule = |var: usize| random.one_of(&self.rules[var]).copied();
        // Keeping to one rule is what pumps a word.
        let favourites: Vec<_> = (0..self.rules.len()).map(&mut any_rule).collect();
        let keeps_to_favourites = random.bool();
        let mut uses = vec![0; self.rules.len()];
        let mut word = Word::new();
        let mut pending = vec![Element::Variable(0)];
        while let Some(element) = pending.pop() {
            let var = match element {
                Element::Variable(var) => var,
                Element::Terminal(_) if word.len() == longest => return Ok(None),
                Element::Terminal(symbol) => {
                    word.push(symbol);
                    continue;
                }
            };
            uses[var] += 1;
            let rule = if uses[var] > size {
                self.shortest[var].map(|shortest| shortest.rule)
            } else if keeps_to_favourites {
                favourites[var]
            } else {
                random.one_of(&self.rules[var]).copied()
            };
            let Some(rule) = rule else {
                return Ok(None);
            };
            budget.spend(RULE_STEPS + rule.body.len())?;
            pending.extend(rule.body.iter().rev());
        }
        Ok(Some(word))
    }
}

/// The length of a rule's body, if each of its variables has one.
fn length_of(rule: &Rule, of_variable: impl Fn(usize) -> Option<usize>) -> Option<usize> {
    let mut sum: usize = 0;
    for element in &rule.body {
        let length = match *element {
            Element::Variable(var) => of_variable(var)?,
            Element::Terminal(_) => 1,
        };
        sum = sum.saturating_add(length);
    }
    Some(sum)
}
