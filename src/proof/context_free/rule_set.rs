//! Grammars without names, and their *useful* rules: those that derive some word of the language.

use std::mem::take;

use crate::base::{Budget, Limited};
use crate::notation::grammar::{Element, Grammar, Rule};

pub(super) const START: usize = 0;

/// Charged for each pass over a rule, and for each element of its body.
const STEPS_PER_ELEMENT: usize = 20;

/// There is always a variable [`START`], though it may have no rule.
#[derive(Clone)]
pub(super) struct RuleSet {
    pub variables: usize,
    pub rules: Vec<Rule>,
}

impl RuleSet {
    /// The grammar's useful rules, each once.
    pub fn of(grammar: &Grammar, budget: &Budget) -> Limited<Self> {
        let mut rules = grammar.rules.clone();
        rules.retain(|rule| rule.body != [Element::Variable(rule.head)]);
        rules.sort_by(|a, b| (a.head, &a.body).cmp(&(b.head, &b.body)));
        rules.dedup_by(|a, b| a.head == b.head && a.body == b.body);
        let variables = grammar.variables.len().max(1);
        Self { variables, rules }.trimmed(budget)
    }

    /// Charges for one pass over the rules.
    pub fn charge(&self, budget: &Budget) -> Limited<()> {
        let elements: usize = self.rules.iter().map(|rule| 1 + rule.body.len()).sum();
        budget.spend(STEPS_PER_ELEMENT * (self.variables + elements))
    }

    /// For each variable, the rules that have it as their head.
    pub fn by_head(&self) -> Vec<Vec<&Rule>> {
        let mut by_head = vec![Vec::new(); self.variables];
        for rule in &self.rules {
            by_head[rule.head].push(rule);
        }
        by_head
    }

    /// For each variable, the rules that have it in their bodies, once for each time.
    pub fn uses(&self) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.variables];
        for (index, rule) in self.rules.iter().enumerate() {
            for variable in rule.variables() {
                uses[variable].push(index);
            }
        }
        uses
    }

    /// The useful rules, with their variables numbered anew.
    pub fn trimmed(mut self, budget: &Budget) -> Limited<Self> {
        self.charge(budget)?;
        let is_productive = self.productive();
        self.rules
            .retain(|rule| rule.variables().all(|variable| is_productive[variable]));

        let by_head = self.by_head();
        let mut numbers = vec![None; self.variables];
        numbers[START] = Some(START);
        let mut reached = vec![START];
        let mut rules = Vec::new();
        let mut head = START;
        while let Some(&old_head) = reached.get(head) {
            for rule in &by_head[old_head] {
                let mut body = rule.body.clone();
                for element in &mut body {
                    if let Element::Variable(variable) = element {
                        *variable = *numbers[*variable].get_or_insert_with(|| {
                            reached.push(*variable);
                            reached.len() - 1
                        });
                    }
                }
                rules.push(Rule { head, body });
            }
            head += 1;
        }
        let variables = reached.len();
        Ok(Self { variables, rules })
    }

    /// For each variable, whether it derives a word.
    fn productive(&self) -> Vec<bool> {
        let mut uses = self.uses();
        let mut missing = self.variables_per_rule();
        let mut ready: Vec<usize> = (0..missing.len()).filter(|&r| missing[r] == 0).collect();
        let mut is_productive = vec![false; self.variables];
        while let Some(rule) = ready.pop() {
            let head = self.rules[rule].head;
            is_productive[head] = true;
            for user in take(&mut uses[head]) {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(user);
                }
            }
        }
        is_productive
    }

    pub fn variables_per_rule(&self) -> Vec<usize> {
        let rules = self.rules.iter();
        rules.map(|rule| rule.variables().count()).collect()
    }

    /// The *components* of a trimmed set: the groups of variables that all lead to one another.
    /// Each is sorted, and comes after those that it leads to. This is Kosaraju's algorithm.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let uses = self.uses();
        let mut is_placed = vec![false; self.variables];
        let mut components = Vec::new();
        for root in self.postorder().into_iter().rev() {
            let mut component = Vec::new();
            let mut pending = vec![root];
            while let Some(variable) = pending.pop() {
                if !is_placed[variable] {
                    is_placed[variable] = true;
                    component.push(variable);
                    pending.extend(uses[variable].iter().map(|&rule| self.rules[rule].head));
                }
            }
            if !component.is_empty() {
                component.sort_unstable();
                components.push(component);
            }
        }
        components.reverse();
        components
    }

    /// The variables in the order in which a depth-first search from the start is done with them.
    fn postorder(&self) -> Vec<usize> {
        let mut untried = vec![Vec::new(); self.variables];
        for rule in &self.rules {
            untried[rule.head].extend(rule.variables());
        }
        let mut is_seen = vec![false; self.variables];
        is_seen[START] = true;
        let mut path = vec![START];
        let mut order = Vec::new();
        while let Some(&variable) = path.last() {
            match untried[variable].pop() {
                Some(next) if is_seen[next] => {}
                Some(next) => {
                    is_seen[next] = true;
                    path.push(next);
                }
                None => order.extend(path.pop()),
            }
        }
        order
    }
}
