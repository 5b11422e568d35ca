//! Earley's recognizer (1970), with Aycock and Horspool's treatment of ε-rules (2002). O(n³), and
//! O(n²) without ambiguity.
//!
//! A *dotted rule* is a rule with a place in its body. The *chart* has a *column* for each prefix
//! of the word. An *item* in a column says that the body up to the dot derives the symbols from the
//! item's *origin*, an earlier column or the same, to this one.
//!
//! The chart of the last word is kept, so a word costs only the columns after the prefix that the
//! two share.

use hashbrown::HashSet;

use super::{Element, Grammar};
use crate::automata::{Symbol, Word};
use crate::base::{Budget, Limited, Result};
use crate::notation::Membership;

/// What a word costs before any column is added: so much, and a step for every few symbols.
const STEPS_PER_WORD: usize = 8;
const SYMBOLS_PER_STEP: usize = 4;
/// What an item costs: so much, and more for each item that follows from it, new or not.
const STEPS_PER_ITEM: usize = 8;
const STEPS_PER_CONSEQUENCE: usize = 2;

/// What stands after the dot of a dotted rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Next {
    Element(Element),
    /// Nothing: a rule of this variable is complete.
    End(usize),
}

/// A dotted rule, as a position in [`Earley::dots`], and the column where it began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    dot: u32,
    origin: u32,
}

impl Item {
    fn advanced(self) -> Self {
        Self {
            dot: self.dot + 1,
            ..self
        }
    }
}

pub(crate) struct Earley {
    /// The bodies of all rules in a row, each followed by its end.
    dots: Vec<Next>,
    /// For each variable, where its rules begin.
    beginnings: Vec<Vec<u32>>,
    nullable: Vec<bool>,
    start: usize,
    word: Word,
    /// One column for each prefix of `word`, sorted by what its items wait for.
    chart: Vec<Vec<Item>>,
    /// The items of the column being built. It is kept here for the sake of its memory.
    seen: HashSet<Item>,
}

impl Earley {
    pub fn new(grammar: &Grammar) -> Self {
        let mut dots = Vec::new();
        let mut beginnings = vec![Vec::new(); grammar.variables.len()];
        for rule in &grammar.rules {
            beginnings[rule.head].push(dots.len() as u32);
            dots.extend(rule.body.iter().copied().map(Next::Element));
            dots.push(Next::End(rule.head));
        }
        Self {
            dots,
            beginnings,
            nullable: grammar.nullable(),
            start: 0,
            word: Vec::new(),
            chart: Vec::new(),
            seen: HashSet::new(),
        }
    }

    /// A recognizer for the words of another variable. This one must not have been asked yet.
    pub fn starting_at(self, start: usize) -> Self {
        Self { start, ..self }
    }

    /// Adds the column that follows from `items` by predicting and completing.
    fn add_column(&mut self, mut items: Vec<Item>, budget: &Budget) -> Limited<()> {
        self.seen.clear();
        self.seen.extend(&items);
        let mut at = 0;
        while let Some(&item) = items.get(at) {
            let consequences = self.add_consequences(item, &mut items);
            budget.spend(STEPS_PER_ITEM + STEPS_PER_CONSEQUENCE * consequences)?;
            at += 1;
        }
        // Of the complete items, only those that span the whole prefix are needed again.
        let next = |item: &Item| self.dots[item.dot as usize];
        items.retain(|item| item.origin == 0 || !matches!(next(item), Next::End(_)));
        items.sort_unstable_by_key(next);
        items.shrink_to_fit();
        // The chart is reckoned as if every column were as large as this one.
        budget.hold_product([items.len(), self.chart.len()])?;
        self.chart.push(items);
        Ok(())
    }

    /// Adds what follows from `item` to the new `column`. Returns how many items follow, counting
    /// those that were there already.
    #[inline]
    fn add_consequences(&mut self, item: Item, column: &mut Vec<Item>) -> usize {
        let here = self.chart.len() as u32;
        let mut count = 0;
        let mut add = |item: Item| {
            count += 1;
            if self.seen.insert(item) {
                column.push(item);
            }
        };
        match self.dots[item.dot as usize] {
            // Predict.
            Next::Element(Element::Variable(variable)) => {
                for &dot in &self.beginnings[variable] {
                    add(Item { dot, origin: here });
                }
                if self.nullable[variable] {
                    add(item.advanced());
                }
            }
            // Complete. A rule that began in this column derived ε, and predicting has already
            // stepped over its variable.
            Next::End(variable) if item.origin < here => {
                let completed = Next::Element(Element::Variable(variable));
                let origin = &self.chart[item.origin as usize];
                for parent in waiting(&self.dots, origin, completed) {
                    add(parent.advanced());
                }
            }
            Next::End(_) | Next::Element(Element::Terminal(_)) => {}
        }
        count
    }

    /// The items of column `at` that wait for `symbol`, with their dots moved over it.
    fn scan(&self, at: usize, symbol: Symbol) -> Vec<Item> {
        let next = Next::Element(Element::Terminal(symbol));
        let items = waiting(&self.dots, &self.chart[at], next);
        items.iter().map(|item| item.advanced()).collect()
    }

    /// Keeps only the columns of the prefix that `word` shares, and returns its length.
    fn keep_shared_prefix(&mut self, word: &[Symbol]) -> usize {
        let pairs = self.word.iter().zip(word);
        let shared = pairs.take_while(|(old, new)| old == new).count();
        self.word.truncate(shared);
        self.chart.truncate(shared + 1);
        shared
    }
}

/// The items of a finished `column` that have `next` after their dots.
fn waiting<'a>(dots: &[Next], column: &'a [Item], next: Next) -> &'a [Item] {
    let start = column.partition_point(|item| dots[item.dot as usize] < next);
    let rest = &column[start..];
    let count = rest.partition_point(|item| dots[item.dot as usize] == next);
    &rest[..count]
}

impl Membership for Earley {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        budget.spend(STEPS_PER_WORD + word.len() / SYMBOLS_PER_STEP)?;
        if self.chart.is_empty() {
            let beginnings = self.beginnings[self.start].iter();
            let items = beginnings.map(|&dot| Item { dot, origin: 0 }).collect();
            self.add_column(items, budget)?;
        }
        let shared = self.keep_shared_prefix(word);
        for (at, &symbol) in word.iter().enumerate().skip(shared) {
            let scanned = self.scan(at, symbol);
            if scanned.is_empty() {
                return Ok(false);
            }
            self.add_column(scanned, budget)?;
            self.word.push(symbol);
        }
        let complete = waiting(&self.dots, &self.chart[word.len()], Next::End(self.start));
        Ok(complete.iter().any(|item| item.origin == 0))
    }
}
