//! All of Unicode as an alphabet of a few symbols.
//!
//! A *class* is a set of characters that no operand tells apart, and it is one symbol. The symbol's
//! name is the class's *example*, a member that spells it in words; its *label* lists all members.
//! The algorithms need not know of this, since any member of a class leads where the example does.

use hashbrown::HashMap;
use itertools::Itertools;

use super::char_set::{predecessor, successor};
use super::{Alphabet, Automaton, CharSet, EPSILON, Nfa, NfaBuilder, Symbol};
use crate::base::{Budget, Limited};

/// The memory that a move takes while an automaton is built.
const CELLS_PER_MOVE: usize = 5;

/// A partition of the characters, in the order of the examples.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CharClasses {
    classes: Vec<Class>,
    /// Where each range of a class begins, in order, from the very first character.
    starts: Vec<(char, Symbol)>,
}

#[derive(Debug, PartialEq, Eq)]
struct Class {
    example: char,
    label: String,
    members: CharSet,
}

impl CharClasses {
    /// The fewest classes such that each of `sets` is a union of some.
    pub fn telling_apart(sets: &[CharSet]) -> Self {
        // A piece is the range from one cut up to the next. No set has only a part of one.
        let mut cuts = vec!['\0'];
        for (first, last) in sets.iter().flat_map(CharSet::ranges) {
            cuts.push(first);
            cuts.extend(successor(last));
        }
        cuts.sort_unstable();
        cuts.dedup();

        // Each set moves the pieces that it has out of their blocks, into new ones.
        let mut block_of = vec![0; cuts.len()];
        let mut blocks = 1_u64;
        for set in sets {
            let mut split_off = HashMap::new();
            for (first, last) in set.ranges() {
                let from = cuts.partition_point(|&cut| cut < first);
                let to = cuts.partition_point(|&cut| cut <= last);
                for block in &mut block_of[from..to] {
                    *block = *split_off.entry(*block).or_insert_with(|| {
                        blocks += 1;
                        blocks
                    });
                }
            }
        }

        let ends = cuts[1..].iter().filter_map(|&cut| predecessor(cut));
        let pieces = cuts.iter().copied().zip(ends.chain([char::MAX]));
        let grouped = block_of.into_iter().zip(pieces).into_group_map();
        Self::of(grouped.into_values().map(CharSet::from_iter))
    }

    /// `parts` must be a partition.
    fn of(parts: impl Iterator<Item = CharSet>) -> Self {
        let mut classes = Vec::new();
        for members in parts {
            classes.extend(members.example().map(|example| Class {
                example,
                label: members.label(),
                members,
            }));
        }
        classes.sort_unstable_by_key(|class| class.example);
        let mut starts = Vec::new();
        for (class, symbol) in classes.iter().zip(0..) {
            starts.extend(class.members.ranges().map(|(first, _)| (first, symbol)));
        }
        starts.sort_unstable();
        Self { classes, starts }
    }

    pub fn examples(&self) -> impl Iterator<Item = char> {
        self.classes.iter().map(|class| class.example)
    }

    pub fn sets(&self) -> impl Iterator<Item = &CharSet> {
        self.classes.iter().map(|class| &class.members)
    }

    pub fn label(&self, symbol: Symbol) -> &str {
        &self.classes[symbol as usize].label
    }

    pub fn class_of(&self, c: char) -> Symbol {
        // The first range begins at the first character, so some range begins no later than `c`.
        let after = self.starts.partition_point(|&(first, _)| first <= c);
        self.starts[after - 1].1
    }

    /// The classes that make up `set`, which must be a union of some.
    pub fn within(&self, set: &CharSet) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (first, last) in set.ranges() {
            let from = self.starts.partition_point(|&(start, _)| start < first);
            let to = self.starts.partition_point(|&(start, _)| start <= last);
            symbols.extend(self.starts[from..to].iter().map(|&(_, symbol)| symbol));
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// Charges for telling `sets` apart, and for asking which classes are within each.
    pub fn charge_for(sets: &[CharSet], budget: &Budget) -> Limited<()> {
        let ranges: usize = sets.iter().map(|set| set.ranges().len()).sum();
        let mut pieces = 0_usize;
        for (first, last) in sets.iter().flat_map(CharSet::ranges) {
            let width = (u32::from(last) - u32::from(first)) as usize + 1;
            pieces = pieces.saturating_add(width.min(2 * ranges));
        }
        let classes = sets.len().saturating_mul(2 * ranges);
        budget.hold(0, pieces.min(classes))?;
        budget.spend(pieces.min(classes))
    }

    /// For each class, the symbols of `other` whose names are in it.
    fn spread_over(&self, other: &Alphabet) -> Vec<Vec<Symbol>> {
        let mut symbols = vec![Vec::new(); self.classes.len()];
        for (name, symbol) in other.iter().zip(0..) {
            if let Ok(c) = name.chars().exactly_one() {
                symbols[self.class_of(c) as usize].push(symbol);
            }
        }
        symbols
    }
}

/// `nfa` with each move on `a` replaced by one on each of `replacements[a]`.
fn substituted(nfa: &Nfa, replacements: &[Vec<Symbol>], symbols: usize) -> Nfa {
    let mut builder = NfaBuilder::with_states(nfa.len());
    for &state in nfa.starts() {
        builder.start(state);
    }
    for state in nfa.accepting_states() {
        builder.accept(state);
    }
    for (source, step) in nfa.transitions() {
        if step.symbol == EPSILON {
            builder.add_move(source, EPSILON, step.target);
            continue;
        }
        for &symbol in &replacements[step.symbol as usize] {
            builder.add_move(source, symbol, step.target);
        }
    }
    builder.build(symbols)
}

/// Fails if the result of [`substituted`] would be too large.
fn hold_substituted(nfa: &Nfa, replacements: &[Vec<Symbol>], budget: &Budget) -> Limited<()> {
    let mut moves = 0_usize;
    for (_, step) in nfa.transitions() {
        let copies = replacements.get(step.symbol as usize).map_or(1, Vec::len);
        moves = moves.saturating_add(copies);
    }
    budget.hold(0, moves.saturating_mul(CELLS_PER_MOVE))
}

impl Automaton {
    /// The automaton in which each symbol `a` of this one reads any character of `sets[a]`.
    pub(crate) fn reading_sets(&self, sets: &[CharSet], budget: &Budget) -> Limited<Self> {
        CharClasses::charge_for(sets, budget)?;
        let classes = CharClasses::telling_apart(sets);
        let replacements: Vec<_> = sets.iter().map(|set| classes.within(set)).collect();
        hold_substituted(&self.nfa, &replacements, budget)?;
        Ok(self.replaced(&replacements, classes.into()))
    }

    /// [`Self::over`] for an automaton whose symbols are `classes`: each symbol of `other` leads
    /// where the class with its name does.
    pub(super) fn spread(&self, classes: &CharClasses, other: &Alphabet) -> Self {
        self.replaced(&classes.spread_over(other), other.clone())
    }

    /// Fails if splitting this automaton's classes into the symbols of `wider` makes too many moves.
    pub(crate) fn hold_over(&self, wider: &Alphabet, budget: &Budget) -> Limited<()> {
        match self.alphabet.classes() {
            Some(classes) => hold_substituted(&self.nfa, &classes.spread_over(wider), budget),
            None => Ok(()),
        }
    }

    /// The same language, with the classes joined that its minimal DFA treats alike.
    pub(crate) fn with_classes_joined(&self, minimal: &Nfa) -> Self {
        let Some(classes) = self.alphabet.classes() else {
            return self.clone();
        };
        let mut columns = vec![Vec::new(); self.alphabet.len()];
        for (source, step) in minimal.transitions() {
            columns[step.symbol as usize].push((source, step.target));
        }
        let alike = columns.into_iter().zip(classes.sets()).into_group_map();
        let join = |sets: Vec<&CharSet>| sets.into_iter().flat_map(CharSet::ranges).collect();
        let joined = CharClasses::of(alike.into_values().map(join));
        self.spread(classes, &joined.into())
    }

    fn replaced(&self, replacements: &[Vec<Symbol>], alphabet: Alphabet) -> Self {
        Self {
            nfa: substituted(&self.nfa, replacements, alphabet.len()),
            alphabet,
            names: self.names.clone(),
            positions: self.positions.clone(),
        }
    }
}
