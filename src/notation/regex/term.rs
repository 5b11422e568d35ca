//! Regexes on their way out. The constructors apply the identities that a person would, so the text stays short.

use std::rc::Rc;

use itertools::Itertools;

use crate::automata::{Alphabet, Symbol};
use crate::base::text::{is_epsilon, straight};
use crate::notation::from_superscript;

/// A regex of a language that is not empty.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    /// Symbols and operators in the text.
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

impl Term {
    fn new(node: Node) -> Self {
        let (parts, operators) = match &node {
            Node::Symbol(_) => (&[][..], 1),
            Node::Concat(parts) => (&parts[..], 0),
            Node::Union(parts) => (&parts[..], parts.len() + 1),
            Node::Star(inner) => (std::slice::from_ref(inner), 1),
        };
        let size = operators + parts.iter().map(|part| part.size).sum::<usize>();
        Self {
            size,
            depth: parts.iter().map(|part| part.depth + 1).max().unwrap_or(0),
            node: Rc::new(node),
        }
    }

    pub fn symbol(symbol: Symbol) -> Self {
        Self::new(Node::Symbol(symbol))
    }

    pub fn epsilon() -> Self {
        Self::new(Node::Concat(Vec::new()))
    }

    fn factors(&self) -> &[Self] {
        if let Node::Concat(parts) = &*self.node {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }

    fn alternatives(&self) -> &[Self] {
        if let Node::Union(parts) = &*self.node {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }

    fn starred(&self) -> Option<&Self> {
        if let Node::Star(inner) = &*self.node {
            Some(inner)
        } else {
            None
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
        if self == other || self.size == 0 && other.is_nullable() {
            return true;
        }
        match (&*self.node, &*other.node) {
            (Node::Union(parts), _) | (Node::Concat(parts), Node::Star(_))
                if parts.iter().all(|part| part.is_within(other)) =>
            {
                !parts.is_empty()
            }
            (Node::Star(inner), Node::Star(_)) => inner.is_within(other),
            (_, Node::Star(inner)) => inner.alternatives().contains(self),
            _ => false,
        }
    }

    pub fn concat<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut row: Vec<Self> = Vec::new();
        for part in parts.into_iter().flat_map(Self::factors) {
            // x*x* = x*x? = x?x* = x*
            let absorbs = |star: &Self, other: &Self| {
                star.starred().is_some() && other.is_nullable() && other.is_within(star)
            };
            while row.last().is_some_and(|last| absorbs(part, last)) {
                row.pop();
            }
            match row.last().map(|last| (last, Self::denest(last, part))) {
                Some((last, _)) if absorbs(last, part) => {}
                Some((_, Some(merged))) => row.splice(row.len() - 1.., [merged]).for_each(drop),
                _ => row.push(part.clone()),
            }
        }
        <[Self; 1]>::try_from(row).map_or_else(|row| Self::new(Node::Concat(row)), |[only]| only)
    }

    /// x*(yx*)* = (x*y)*x* = (x|y)*
    fn denest(first: &Self, second: &Self) -> Option<Self> {
        let (x, y) = (first.starred()?, second.starred()?);
        match (x.factors().split_first(), y.factors().split_last()) {
            (_, Some((last, rest))) if last == first => Some(x.or(&Self::concat(rest)).star()),
            (Some((head, rest)), _) if head == second => Some(y.or(&Self::concat(rest)).star()),
            _ => None,
        }
    }

    pub fn or(&self, other: &Self) -> Self {
        let mut parts = self.alternatives().to_vec();
        for new in other.alternatives() {
            let mut new = new.clone();
            while let Some((at, merged)) = parts
                .iter()
                .enumerate()
                .find_map(|(at, old)| Some((at, old.merge(&new)?)))
            {
                parts.remove(at);
                new = merged;
            }
            parts.extend_from_slice(new.alternatives());
        }
        Self::union(parts)
    }

    fn union(mut parts: Vec<Self>) -> Self {
        parts.sort_unstable();
        parts.dedup();
        <[Self; 1]>::try_from(parts)
            .map_or_else(|parts| Self::new(Node::Union(parts)), |[only]| only)
    }

    /// One term for two alternatives, if it is no longer than they are.
    fn merge(&self, other: &Self) -> Option<Self> {
        let (small, large) = if self.size <= other.size {
            (self, other)
        } else {
            (other, self)
        };
        if small.is_within(large) || large.is_within(small) {
            return Some(if small.is_within(large) { large } else { small }.clone());
        }
        let (a, b) = (small.factors(), large.factors());
        if a.is_empty() {
            // ε|xx* = ε|x*x = x*
            let is_plus = |&(star, rest): &(&Self, &[Self])| {
                star.starred().is_some_and(|inner| inner.factors() == rest)
            };
            return [b.split_first(), b.split_last()]
                .into_iter()
                .flatten()
                .find(is_plus)
                .map(|(star, _)| star.clone());
        }
        // xyz|xwz = x(y|w)z
        let front = a.iter().zip(b).take_while(|(x, y)| x == y).count();
        let back = a[front..]
            .iter()
            .rev()
            .zip(b[front..].iter().rev())
            .take_while(|(x, y)| x == y)
            .count();
        (front + back > 0).then(|| {
            let middle = Self::concat(&a[front..a.len() - back])
                .or(&Self::concat(&b[front..b.len() - back]));
            Self::concat(
                a[..front]
                    .iter()
                    .chain([&middle])
                    .chain(&a[a.len() - back..]),
            )
        })
    }

    pub fn star(&self) -> Self {
        // Under a star, x*, x? and a row of such parts are as good as x.
        let (mut parts, mut pending) = (Vec::new(), vec![self]);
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

    /// The text, in brackets if it binds more loosely than `tightness`: 0 for a union, 1 for a row, 2 under `*` or `?`.
    pub fn text(&self, alphabet: &Alphabet, tightness: u8) -> String {
        let (text, own) = match &*self.node {
            Node::Symbol(symbol) => (literal(alphabet.name(*symbol)), 2),
            Node::Concat(parts) if parts.is_empty() => (
                if alphabet.contains("ε") { "()" } else { "ε" }.to_owned(),
                2,
            ),
            Node::Concat(parts) => (
                parts
                    .iter()
                    .map(|part| part.text(alphabet, 1))
                    .join(if alphabet.is_spaced() { " " } else { "" }),
                1,
            ),
            Node::Union(parts) if parts[0].size == 0 => {
                (Self::union(parts[1..].to_vec()).text(alphabet, 2) + "?", 1)
            }
            Node::Union(parts) => (parts.iter().map(|part| part.text(alphabet, 0)).join("|"), 0),
            Node::Star(inner) => (inner.text(alphabet, 2) + "*", 1),
        };
        if own < tightness {
            format!("({text})")
        } else {
            text
        }
    }
}

/// A symbol, quoted if it could be read as anything else.
fn literal(name: &str) -> String {
    let is_plain = |c: char| {
        c.is_alphanumeric()
            && straight(c) == c
            && !is_epsilon(c)
            && !"ΣØ".contains(c)
            && from_superscript(c).is_none()
    };
    match name.chars().exactly_one() {
        Ok(c) if is_plain(c) => name.to_owned(),
        _ => format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'")),
    }
}
