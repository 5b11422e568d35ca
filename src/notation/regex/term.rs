//! Regexes on their way out. The constructors apply the identities that a person would, so the text
//! stays short.
//!
//! A *row* is a concatenation, and its parts are *factors*. The parts of a union are
//! *alternatives*. A term is *nullable* if it has the empty word.

use std::rc::Rc;

use itertools::Itertools;

use crate::automata::{Alphabet, Symbol};
use crate::base::text::{is_epsilon, straight};
use crate::notation::from_superscript;

/// A regex of a language that is not empty. Terms are ordered by size first, so ε is the least.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    /// Symbols and operators in the text. Only ε has none.
    pub size: usize,
    pub depth: usize,
    node: Rc<Node>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    Symbol(Symbol),
    /// No part is a concatenation. With no parts, ε.
    Concat(Vec<Term>),
    /// Two or more parts, sorted, none a union.
    Union(Vec<Term>),
    Star(Term),
}

impl Node {
    fn parts(&self) -> &[Term] {
        match self {
            Self::Symbol(_) => &[],
            Self::Concat(parts) | Self::Union(parts) => parts,
            Self::Star(inner) => std::slice::from_ref(inner),
        }
    }

    /// The size of the text, without that of the parts.
    fn own_size(&self) -> usize {
        match self {
            Self::Symbol(_) | Self::Star(_) => 1,
            Self::Concat(_) => 0,
            // The bars between the parts, and two brackets.
            Self::Union(parts) => parts.len() + 1,
        }
    }
}

/// How tightly a term's text holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Union,
    /// A row, or a term with `*` or `?` after it.
    Row,
    Atom,
}

impl Term {
    fn new(node: Node) -> Self {
        let mut size = node.own_size();
        let mut depth = 0;
        for part in node.parts() {
            size += part.size;
            depth = depth.max(part.depth + 1);
        }
        Self {
            size,
            depth,
            node: Rc::new(node),
        }
    }

    /// The `node` of `parts`, or the part itself if there is only one.
    fn joined(parts: Vec<Self>, node: fn(Vec<Self>) -> Node) -> Self {
        match <[Self; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => Self::new(node(parts)),
        }
    }

    pub fn symbol(symbol: Symbol) -> Self {
        Self::new(Node::Symbol(symbol))
    }

    pub fn epsilon() -> Self {
        Self::new(Node::Concat(Vec::new()))
    }

    fn is_epsilon(&self) -> bool {
        self.size == 0
    }

    fn factors(&self) -> &[Self] {
        match &*self.node {
            Node::Concat(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    fn alternatives(&self) -> &[Self] {
        match &*self.node {
            Node::Union(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The x of x*.
    fn starred(&self) -> Option<&Self> {
        match &*self.node {
            Node::Star(inner) => Some(inner),
            _ => None,
        }
    }

    fn is_nullable(&self) -> bool {
        match &*self.node {
            Node::Symbol(_) => false,
            Node::Concat(parts) => parts.iter().all(Self::is_nullable),
            Node::Union(parts) => parts.iter().any(Self::is_nullable),
            Node::Star(_) => true,
        }
    }

    /// Whether the shapes alone show that `other` has all of this term's words.
    fn is_within(&self, other: &Self) -> bool {
        if self == other || (self.is_epsilon() && other.is_nullable()) {
            return true;
        }
        let all_within = |parts: &[Self]| parts.iter().all(|part| part.is_within(other));
        match (&*self.node, &*other.node) {
            (Node::Union(parts), _) if all_within(parts) => true,
            // A star is closed under concatenation, and so under star.
            (Node::Concat(parts), Node::Star(_)) if all_within(parts) => true,
            (Node::Star(inner), Node::Star(_)) => inner.is_within(other),
            (_, Node::Star(inner)) => inner.alternatives().contains(self),
            _ => false,
        }
    }

    pub fn concat<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut row = Vec::new();
        for factor in parts.into_iter().flat_map(Self::factors) {
            Self::append(&mut row, factor);
        }
        Self::joined(row, Node::Concat)
    }

    fn append(row: &mut Vec<Self>, factor: &Self) {
        while row.last().is_some_and(|last| factor.absorbs(last)) {
            row.pop();
        }
        if let Some(last) = row.last_mut() {
            if last.absorbs(factor) {
                return;
            }
            if let Some(merged) = Self::denest(last, factor) {
                *last = merged;
                return;
            }
        }
        row.push(factor.clone());
    }

    /// Whether this is a star to which a `neighbour` in a row adds nothing:
    /// x*x* = x*x? = x?x* = x*
    fn absorbs(&self, neighbour: &Self) -> bool {
        self.starred().is_some() && neighbour.is_nullable() && neighbour.is_within(self)
    }

    /// One star for two in a row, by the denesting rule.
    fn denest(first: &Self, second: &Self) -> Option<Self> {
        let in_first = first.starred()?;
        let in_second = second.starred()?;
        // x*(yx*)* = (x|y)*
        if let Some((last, y)) = in_second.factors().split_last()
            && last == first
        {
            return Some(in_first.or(&Self::concat(y)).star());
        }
        // (x*y)*x* = (x|y)*
        if let Some((head, y)) = in_first.factors().split_first()
            && head == second
        {
            return Some(in_second.or(&Self::concat(y)).star());
        }
        None
    }

    pub fn or(&self, other: &Self) -> Self {
        let mut parts = self.alternatives().to_vec();
        for new in other.alternatives() {
            let mut new = new.clone();
            // What comes of one merge may allow another.
            while let Some((at, merged)) = Self::first_merge(&parts, &new) {
                parts.remove(at);
                new = merged;
            }
            parts.extend_from_slice(new.alternatives());
        }
        Self::union(parts)
    }

    /// The place of the first of `parts` that merges with `new`, and what they merge to.
    fn first_merge(parts: &[Self], new: &Self) -> Option<(usize, Self)> {
        for (at, old) in parts.iter().enumerate() {
            if let Some(merged) = old.merge(new) {
                return Some((at, merged));
            }
        }
        None
    }

    fn union(mut parts: Vec<Self>) -> Self {
        parts.sort_unstable();
        parts.dedup();
        Self::joined(parts, Node::Union)
    }

    /// One term for two alternatives, if it is no longer than they are.
    fn merge(&self, other: &Self) -> Option<Self> {
        let (small, large) = if self.size <= other.size {
            (self, other)
        } else {
            (other, self)
        };
        if small.is_within(large) {
            Some(large.clone())
        } else if large.is_within(small) {
            Some(small.clone())
        } else if small.is_epsilon() {
            large.star_of_plus().cloned()
        } else {
            Self::factor_out(small.factors(), large.factors())
        }
    }

    /// The x* of xx* or x*x, because ε|xx* = ε|x*x = x*
    fn star_of_plus(&self) -> Option<&Self> {
        let factors = self.factors();
        let ends = [factors.split_first()?, factors.split_last()?];
        for (end, rest) in ends {
            if end.starred().is_some_and(|inner| inner.factors() == rest) {
                return Some(end);
            }
        }
        None
    }

    /// The union of two rows, if they begin or end alike: xyz|xwz = x(y|w)z
    fn factor_out(left: &[Self], right: &[Self]) -> Option<Self> {
        let from_front = left.iter().zip(right);
        let prefix_length = from_front.take_while(|(a, b)| a == b).count();
        let (prefix, left) = left.split_at(prefix_length);
        let right = &right[prefix_length..];

        let from_back = left.iter().rev().zip(right.iter().rev());
        let suffix_length = from_back.take_while(|(a, b)| a == b).count();
        let (left, suffix) = left.split_at(left.len() - suffix_length);
        let right = &right[..right.len() - suffix_length];

        if prefix.is_empty() && suffix.is_empty() {
            return None;
        }
        let middle = Self::concat(left).or(&Self::concat(right));
        Some(Self::concat(prefix.iter().chain([&middle]).chain(suffix)))
    }

    pub fn star(&self) -> Self {
        // Under a star, x*, x? and a row of such parts are as good as x.
        let mut parts = Vec::new();
        let mut pending = vec![self];
        while let Some(term) = pending.pop() {
            match &*term.node {
                Node::Star(inner) => pending.push(inner),
                Node::Union(inner) => pending.extend(inner),
                Node::Concat(inner) if term.is_nullable() => pending.extend(inner),
                _ => parts.push(term.clone()),
            }
        }
        if parts.is_empty() {
            Self::epsilon()
        } else {
            Self::new(Node::Star(Self::union(parts)))
        }
    }

    /// The text, without brackets around it.
    pub fn text(&self, alphabet: &Alphabet) -> String {
        match &*self.node {
            Node::Symbol(symbol) => literal(alphabet.name(*symbol)),
            Node::Concat(parts) if parts.is_empty() => {
                let spelling = if alphabet.contains("ε") { "()" } else { "ε" };
                spelling.to_owned()
            }
            Node::Concat(parts) => {
                let gap = if alphabet.is_spaced() { " " } else { "" };
                let factor = |part: &Self| part.operand_text(alphabet, Tightness::Row);
                parts.iter().map(factor).join(gap)
            }
            Node::Union(parts) if parts[0].is_epsilon() => {
                let others = Self::union(parts[1..].to_vec());
                others.operand_text(alphabet, Tightness::Atom) + "?"
            }
            Node::Union(parts) => parts.iter().map(|part| part.text(alphabet)).join("|"),
            Node::Star(inner) => inner.operand_text(alphabet, Tightness::Atom) + "*",
        }
    }

    /// The text, in brackets if it holds together less tightly than is `needed`.
    fn operand_text(&self, alphabet: &Alphabet, needed: Tightness) -> String {
        let text = self.text(alphabet);
        if self.tightness() < needed {
            format!("({text})")
        } else {
            text
        }
    }

    fn tightness(&self) -> Tightness {
        match &*self.node {
            Node::Symbol(_) => Tightness::Atom,
            Node::Concat(parts) if parts.is_empty() => Tightness::Atom,
            Node::Concat(_) | Node::Star(_) => Tightness::Row,
            Node::Union(parts) if parts[0].is_epsilon() => Tightness::Row,
            Node::Union(_) => Tightness::Union,
        }
    }
}

/// A symbol, quoted if it could be read as anything else.
fn literal(name: &str) -> String {
    if name.chars().exactly_one().is_ok_and(is_read_as_itself) {
        return name.to_owned();
    }
    let escaped = name.replace('\\', "\\\\").replace('\'', "\\'");
    format!("'{escaped}'")
}

fn is_read_as_itself(c: char) -> bool {
    c.is_alphanumeric()
        && straight(c) == c
        && !is_epsilon(c)
        && !matches!(c, 'Σ' | 'Ø')
        && from_superscript(c).is_none()
}
