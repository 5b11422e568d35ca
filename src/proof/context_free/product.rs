//! The product of a grammar and a finite machine, after Bar-Hillel, Perles and Shamir.
//!
//! Its variables are *stretches*: a part of the grammar, read from one state to another. As in
//! Earley's parser, a stretch is made only when the start needs it and it derives a word.

use hashbrown::{HashMap, HashSet};

use super::rule_set::{RuleSet, START};
use crate::automata::{StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::notation::grammar::{Element, Rule};

/// Charged for each rule of the product.
const STEPS_PER_RULE: usize = 100;
/// The memory of one such rule, and of the stretch that it may bring.
const CELLS_PER_RULE: usize = 40;

/// A finite machine that reads a word and writes another. It may have a choice of moves.
pub(super) trait Transducer {
    fn first_state(&self) -> StateId;
    fn moves_from(&self, state: StateId, read: Symbol) -> Vec<WritingMove>;
    fn may_end_in(&self, state: StateId) -> bool;
}

#[derive(Clone, Copy)]
pub(super) struct WritingMove {
    pub written: Option<Symbol>,
    pub target: StateId,
}

/// The useful rules of a grammar for all that `machine` can write on reading a word of `source`.
pub(super) fn product(
    source: &RuleSet,
    machine: &impl Transducer,
    budget: &Budget,
) -> Limited<RuleSet> {
    source.charge(budget)?;
    let mut rules_of = vec![Vec::new(); source.variables];
    for (index, rule) in source.rules.iter().enumerate() {
        rules_of[rule.head].push(index);
    }
    let mut chart = ProductChart {
        source,
        rules_of,
        numbers: HashMap::new(),
        pending: Vec::new(),
        begun: HashSet::new(),
        waiting: HashMap::new(),
        finished: HashMap::new(),
        rules: Vec::new(),
        budget,
    };
    let whole = (START, machine.first_state());
    chart.begin(whole)?;
    while let Some((stretch, number)) = chart.pending.pop() {
        match stretch.part {
            GrammarPart::Prefix(prefix) => chart.extend(prefix, stretch, number, machine)?,
            GrammarPart::Variable(variable) => chart.finish(variable, stretch, number)?,
        }
    }
    let mut rules = chart.rules;
    for (end, number) in chart.finished.remove(&whole).unwrap_or_default() {
        if machine.may_end_in(end) {
            let body = vec![Element::Variable(number)];
            rules.push(Rule { head: START, body });
        }
    }
    let variables = chart.numbers.len() + 1;
    RuleSet { variables, rules }.trimmed(budget)
}

/// The first `length` elements of a rule's body.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct BodyPrefix {
    rule: usize,
    length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum GrammarPart {
    Variable(usize),
    Prefix(BodyPrefix),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ReadStretch {
    part: GrammarPart,
    from: StateId,
    to: StateId,
}

/// A variable of the source, and the state from which it is read.
type Call = (usize, StateId);

/// The stretch with this `number` becomes `longer`, once a variable has been read after it.
#[derive(Clone, Copy)]
struct Caller {
    number: usize,
    longer: GrammarPart,
    from: StateId,
}

struct ProductChart<'a> {
    source: &'a RuleSet,
    rules_of: Vec<Vec<usize>>,
    /// Each stretch's variable in the product. None is its start.
    numbers: HashMap<ReadStretch, usize>,
    pending: Vec<(ReadStretch, usize)>,
    begun: HashSet<Call>,
    waiting: HashMap<Call, Vec<Caller>>,
    /// The states in which a call can end, each with the number of that stretch.
    finished: HashMap<Call, Vec<(StateId, usize)>>,
    rules: Vec<Rule>,
    budget: &'a Budget,
}

impl ProductChart<'_> {
    fn add(&mut self, stretch: ReadStretch, body: Vec<Element>) -> Limited<()> {
        let fresh = self.numbers.len() + 1;
        let head = *self.numbers.entry(stretch).or_insert(fresh);
        if head == fresh {
            self.pending.push((stretch, head));
        }
        self.rules.push(Rule { head, body });
        self.budget.spend(STEPS_PER_RULE)?;
        self.budget.hold(0, CELLS_PER_RULE * self.rules.len())
    }

    fn begin(&mut self, call: Call) -> Limited<()> {
        if !self.begun.insert(call) {
            return Ok(());
        }
        let (variable, from) = call;
        for rule in self.rules_of[variable].clone() {
            let part = GrammarPart::Prefix(BodyPrefix { rule, length: 0 });
            let to = from;
            self.add(ReadStretch { part, from, to }, Vec::new())?;
        }
        Ok(())
    }

    /// Reads whatever follows `prefix` in its rule.
    fn extend(
        &mut self,
        prefix: BodyPrefix,
        stretch: ReadStretch,
        number: usize,
        machine: &impl Transducer,
    ) -> Limited<()> {
        let rule = &self.source.rules[prefix.rule];
        let mut body = vec![Element::Variable(number)];
        let from = stretch.from;
        let length = prefix.length + 1;
        let longer = GrammarPart::Prefix(BodyPrefix { length, ..prefix });
        match rule.body.get(prefix.length) {
            None => {
                let part = GrammarPart::Variable(rule.head);
                self.add(ReadStretch { part, ..stretch }, body)
            }
            Some(&Element::Terminal(symbol)) => {
                for WritingMove { written, target } in machine.moves_from(stretch.to, symbol) {
                    body.truncate(1);
                    body.extend(written.map(Element::Terminal));
                    let read = ReadStretch {
                        part: longer,
                        from,
                        to: target,
                    };
                    self.add(read, body.clone())?;
                }
                Ok(())
            }
            Some(&Element::Variable(variable)) => {
                let call = (variable, stretch.to);
                let caller = Caller {
                    number,
                    longer,
                    from,
                };
                self.waiting.entry(call).or_default().push(caller);
                for (end, callee) in self.finished.get(&call).cloned().unwrap_or_default() {
                    self.resume(caller, end, callee)?;
                }
                self.begin(call)
            }
        }
    }

    /// A caller and a stretch of its variable are joined when the later of them is met, so once.
    fn finish(&mut self, variable: usize, stretch: ReadStretch, number: usize) -> Limited<()> {
        let call = (variable, stretch.from);
        let ends = self.finished.entry(call).or_default();
        ends.push((stretch.to, number));
        for caller in self.waiting.get(&call).cloned().unwrap_or_default() {
            self.resume(caller, stretch.to, number)?;
        }
        Ok(())
    }

    fn resume(&mut self, caller: Caller, end: StateId, callee: usize) -> Limited<()> {
        let stretch = ReadStretch {
            part: caller.longer,
            from: caller.from,
            to: end,
        };
        let body = [caller.number, callee].map(Element::Variable);
        self.add(stretch, body.to_vec())
    }
}
