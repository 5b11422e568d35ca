//! Earley's recognizer, with Aycock and Horspool's treatment of ε-rules. O(n³), and O(n²) without ambiguity.
//!
//! The chart of the last word is kept, so a word costs only the columns after the prefix that the two share.

use hashbrown::HashSet;

use super::{Element, Grammar};
use crate::automata::{Symbol, Word};
use crate::base::{Budget, Limited, Result};
use crate::notation::Membership;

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
    seen: HashSet<Item>,
}

impl Earley {
    pub fn new(grammar: &Grammar) -> Self {
        let (mut dots, mut beginnings) = (Vec::new(), vec![Vec::new(); grammar.variables.len()]);
        for rule in &grammar.rules {
            beginnings[rule.head].push(dots.len() as u32);
            dots.extend(
                rule.body
                    .iter()
                    .copied()
                    .map(Next::Element)
                    .chain([Next::End(rule.head)]),
            );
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

    /// A new recognizer for the words of another variable.
    pub fn starting_at(self, start: usize) -> Self {
        Self { start, ..self }
    }

    fn waiting<'a>(dots: &[Next], column: &'a [Item], next: Next) -> &'a [Item] {
        let column = &column[column.partition_point(|item| dots[item.dot as usize] < next)..];
        &column[..column.partition_point(|item| dots[item.dot as usize] == next)]
    }

    /// Adds the column that follows from `items` by predicting and completing.
    fn add_column(&mut self, mut items: Vec<Item>, budget: &Budget) -> Limited<()> {
        let here = self.chart.len() as u32;
        self.seen.clear();
        self.seen.extend(&items);
        let mut at = 0;
        while let Some(&item) = items.get(at) {
            let mut work = 0;
            let mut add = |item: Item| {
                work += 2;
                items.extend(self.seen.insert(item).then_some(item));
            };
            match self.dots[item.dot as usize] {
                Next::Element(Element::Variable(variable)) => {
                    self.beginnings[variable]
                        .iter()
                        .for_each(|&dot| add(Item { dot, origin: here }));
                    if self.nullable[variable] {
                        add(item.advanced());
                    }
                }
                Next::End(variable) if item.origin < here => {
                    let next = Next::Element(Element::Variable(variable));
                    let parents =
                        Self::waiting(&self.dots, &self.chart[item.origin as usize], next);
                    parents.iter().for_each(|parent| add(parent.advanced()));
                }
                _ => {}
            }
            budget.spend(8 + work)?;
            at += 1;
        }
        // Of the complete items, only those that span the whole prefix are needed again.
        items.retain(|item| {
            item.origin == 0 || !matches!(self.dots[item.dot as usize], Next::End(_))
        });
        items.sort_unstable_by_key(|item| self.dots[item.dot as usize]);
        items.shrink_to_fit();
        budget.hold(0, items.len() * self.chart.len())?;
        self.chart.push(items);
        Ok(())
    }
}

impl Membership for Earley {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        budget.spend(8 + word.len() / 4)?;
        if self.chart.is_empty() {
            self.add_column(
                self.beginnings[self.start]
                    .iter()
                    .map(|&dot| Item { dot, origin: 0 })
                    .collect(),
                budget,
            )?;
        }
        let shared = self
            .word
            .iter()
            .zip(word)
            .take_while(|(old, new)| old == new)
            .count();
        self.word.truncate(shared);
        self.chart.truncate(shared + 1);
        for (at, &symbol) in word.iter().enumerate().skip(shared) {
            let scanned = Self::waiting(
                &self.dots,
                &self.chart[at],
                Next::Element(Element::Terminal(symbol)),
            );
            if scanned.is_empty() {
                return Ok(false);
            }
            self.add_column(scanned.iter().map(|item| item.advanced()).collect(), budget)?;
            self.word.push(symbol);
        }
        Ok(
            Self::waiting(&self.dots, &self.chart[word.len()], Next::End(self.start))
                .iter()
                .any(|item| item.origin == 0),
        )
    }
}
