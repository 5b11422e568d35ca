//! Whether two regexes are one regex, spelled in two ways.
//!
//! Spelling is the choice of signs and brackets, the order of alternatives and any repeats among
//! them, an ε or ∅ that changes nothing, and shorthand: `r?`, `r^+`, `r{3}`, `[ab]` and `.`. No other
//! law is applied, so `(a*b*)*` is not a spelling of `(a|b)*`.

use hashbrown::HashMap;

use super::Regex;
use crate::automata::Alphabet;
use crate::base::{Budget, Limited};

/// The number of a shape. Equal shapes have one number.
type Id = usize;

const EMPTY_WORD: Id = 0;
const EMPTY_SET: Id = 1;

/// A regex without its spelling.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Symbol(String),
    /// No part is a concatenation.
    Concat(Vec<Id>),
    /// Sorted and distinct, and no part is a union.
    Union(Vec<Id>),
    And(Vec<Id>),
    Not(Id),
    Star(Id),
}

impl Regex {
    pub fn is_respelling_of(
        &self,
        other: &Self,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Limited<bool> {
        let mut shapes = Shapes {
            list: Vec::new(),
            ids: HashMap::new(),
            cells: 0,
            alphabet,
            budget,
        };
        // These get the numbers `EMPTY_WORD` and `EMPTY_SET`.
        shapes.id(Shape::Concat(Vec::new()));
        shapes.id(Shape::Union(Vec::new()));
        Ok(shapes.of(self)? == shapes.of(other)?)
    }
}

struct Shapes<'a> {
    list: Vec<Shape>,
    ids: HashMap<Shape, Id>,
    /// The parts of all shapes so far.
    cells: usize,
    alphabet: &'a Alphabet,
    budget: &'a Budget,
}

impl Shapes<'_> {
    fn id(&mut self, shape: Shape) -> Id {
        *self.ids.entry(shape).or_insert_with_key(|shape| {
            self.list.push(shape.clone());
            self.list.len() - 1
        })
    }

    fn of(&mut self, regex: &Regex) -> Limited<Id> {
        match regex {
            Regex::Letter(letter) => Ok(self.id(Shape::Symbol(letter.to_string()))),
            Regex::Quoted(text) if self.alphabet.contains(text) => {
                Ok(self.id(Shape::Symbol(text.clone())))
            }
            Regex::Quoted(text) => {
                let symbols = self.symbols(text.chars().map(String::from));
                self.concat(&symbols)
            }
            Regex::Class { negated, letters } => {
                let mut names: Vec<String> = letters.iter().map(char::to_string).collect();
                if *negated {
                    let others = self.alphabet.iter().map(str::to_owned);
                    names = others.filter(|name| !names.contains(name)).collect();
                }
                let symbols = self.symbols(names.into_iter());
                self.union(&symbols)
            }
            Regex::Concat(parts) => {
                let parts = self.of_each(parts)?;
                self.concat(&parts)
            }
            Regex::Union(parts) => {
                let parts = self.of_each(parts)?;
                self.union(&parts)
            }
            Regex::And(first, others) => {
                let mut parts = self.of_each(others)?;
                parts.push(self.of(first)?);
                parts.sort_unstable();
                parts.dedup();
                Ok(match parts[..] {
                    [only] => only,
                    _ => self.id(Shape::And(parts)),
                })
            }
            Regex::Not(inner) => {
                let inner = self.of(inner)?;
                Ok(match self.list[inner] {
                    Shape::Not(twice_negated) => twice_negated,
                    _ => self.id(Shape::Not(inner)),
                })
            }
            Regex::Repeat { inner, least, most } => {
                let inner = self.of(inner)?;
                self.repeat(inner, *least, *most)
            }
        }
    }

    fn of_each(&mut self, parts: &[Regex]) -> Limited<Vec<Id>> {
        parts.iter().map(|part| self.of(part)).collect()
    }

    fn symbols(&mut self, names: impl Iterator<Item = String>) -> Vec<Id> {
        names.map(|name| self.id(Shape::Symbol(name))).collect()
    }

    /// The parser has limited the counts.
    fn repeat(&mut self, inner: Id, least: u64, most: Option<u64>) -> Limited<Id> {
        let mut parts = vec![inner; least as usize];
        match (most, &self.list[inner]) {
            (Some(most), _) => {
                let optional = self.union(&[inner, EMPTY_WORD])?;
                parts.resize(most as usize, optional);
            }
            (None, _) if inner == EMPTY_WORD || inner == EMPTY_SET => {}
            (None, Shape::Star(_)) => parts.push(inner),
            (None, _) => parts.push(self.id(Shape::Star(inner))),
        }
        self.concat(&parts)
    }

    fn concat(&mut self, parts: &[Id]) -> Limited<Id> {
        if parts.contains(&EMPTY_SET) {
            return Ok(EMPTY_SET);
        }
        let mut flat = Vec::new();
        for &part in parts {
            match &self.list[part] {
                Shape::Concat(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
            self.budget.hold(0, self.cells + flat.len())?;
        }
        self.joined(flat, Shape::Concat)
    }

    fn union(&mut self, parts: &[Id]) -> Limited<Id> {
        let mut flat = Vec::new();
        for &part in parts {
            match &self.list[part] {
                Shape::Union(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        self.joined(flat, Shape::Union)
    }

    /// The `shape` of `parts`, or the part itself if there is only one.
    fn joined(&mut self, parts: Vec<Id>, shape: fn(Vec<Id>) -> Shape) -> Limited<Id> {
        self.cells += parts.len();
        self.budget.hold(0, self.cells)?;
        Ok(match parts[..] {
            [only] => only,
            _ => self.id(shape(parts)),
        })
    }
}
