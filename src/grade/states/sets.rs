//! Sets of a given automaton's states, as people type them: `[p, q]`, `"{p,q}"`, `pq`, `∅`.
//!
//! A state's name may have commas, spaces and brackets, as `{p, q}` and `(p, r)` do. So YAML's lists
//! and the text in them all become one row of *tokens*. At each place the longest name is taken, and
//! only the brackets that are left over make groups.

use itertools::Itertools;

use super::names::StateNames;
use super::nothing::{is_dead_state, is_empty_set};
use super::tokens::{Sign, Token, push_tokens, tokens_of_text};
use crate::automata::StateId;
use crate::base::text::quoted;
use crate::base::{Budget, Diagnostic, Error, Notes, Result, Span};
use crate::formats::yaml::Node;

const DEEPEST: usize = 16;

/// A state, or what was in one pair of brackets.
#[derive(Debug)]
pub(in crate::grade) enum Item {
    State(StateId),
    Group(Vec<Item>),
}

impl Item {
    /// The states in it at any depth, as typed.
    pub fn states(&self) -> Vec<StateId> {
        match self {
            Self::State(state) => vec![*state],
            Self::Group(items) => items.iter().flat_map(Self::states).collect(),
        }
    }

    /// The same, sorted and distinct.
    pub fn set(&self) -> Vec<StateId> {
        let states = self.states().into_iter();
        states.sorted_unstable().dedup().collect()
    }

    /// Whether it is at most one set, and has no sets in it.
    pub fn is_flat(&self) -> bool {
        match self {
            Self::State(_) => true,
            Self::Group(items) => items.iter().all(|item| matches!(item, Self::State(_))),
        }
    }

    /// Items that stand together without brackets.
    fn joined(items: Vec<Self>) -> Self {
        match <[Self; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => Self::Group(items),
        }
    }
}

/// A group whose closing bracket is still to come.
#[derive(Default)]
struct OpenGroup {
    has_bracket: bool,
    /// One item for each stretch that a bar has ended.
    parts: Vec<Item>,
    items: Vec<Item>,
}

impl OpenGroup {
    fn end_part(&mut self) {
        if !self.items.is_empty() {
            let items = std::mem::take(&mut self.items);
            self.parts.push(Item::joined(items));
        }
    }

    fn close(mut self) -> Item {
        if !self.parts.is_empty() {
            self.end_part();
            // `p | q` is two sets, and not one of two states.
            let sets = self.parts.into_iter().map(|part| Item::Group(vec![part]));
            Item::Group(sets.collect())
        } else if self.has_bracket {
            Item::Group(self.items)
        } else {
            Item::joined(self.items)
        }
    }
}

/// Reads the sets of one answer.
pub(in crate::grade) struct SetReader<'a> {
    names: &'a StateNames,
    /// An example of an answer, for errors.
    shape: &'a str,
    budget: &'a Budget,
    notes: &'a mut Notes,
    /// What this student calls the dead state.
    dead_name: Option<String>,
}

impl<'a> SetReader<'a> {
    pub fn new(
        names: &'a StateNames,
        shape: &'a str,
        budget: &'a Budget,
        notes: &'a mut Notes,
    ) -> Self {
        Self {
            names,
            shape,
            budget,
            notes,
            dead_name: None,
        }
    }

    /// An error that shows the shape that is wanted.
    pub fn malformed(&self, span: &Span, message: &str) -> Error {
        Error::at(span.clone(), message).help(format!("write it as in {}", self.shape))
    }

    pub fn node(&mut self, node: &Node) -> Result<Item> {
        let mut tokens = Vec::new();
        let help = format!("write it as in {}", self.shape);
        push_tokens(node, &mut tokens).map_err(|error| error.help(help))?;
        self.item(&tokens, &node.span)
    }

    /// Reads a part of the scalar at `span`.
    pub fn text(&mut self, text: &str, span: &Span) -> Result<Item> {
        self.item(&tokens_of_text(text, span), span)
    }

    fn item(&mut self, mut tokens: &[Token<'_>], span: &Span) -> Result<Item> {
        let mut outer: Vec<OpenGroup> = Vec::new();
        let mut group = OpenGroup::default();
        while let Some(token) = tokens.first() {
            if let Some((state, rest)) = self.names.split_first(tokens, self.budget)? {
                group.items.push(Item::State(state));
                tokens = rest;
                continue;
            }
            match token.sign {
                Sign::Word => group.items.push(self.other_word(token)?),
                Sign::Comma => {}
                Sign::Bar => group.end_part(),
                Sign::Open if outer.len() == DEEPEST => {
                    return Err(self.malformed(&token.span, "there are too many brackets here"));
                }
                Sign::Open => {
                    outer.push(std::mem::take(&mut group));
                    group.has_bracket = !token.text.is_empty();
                }
                Sign::Close => {
                    let Some(parent) = outer.pop() else {
                        return Err(self.malformed(&token.span, "a bracket here closes nothing"));
                    };
                    let closed = std::mem::replace(&mut group, parent).close();
                    group.items.push(closed);
                }
            }
            tokens = &tokens[1..];
        }
        if !outer.is_empty() {
            return Err(self.malformed(span, "a bracket here is not closed"));
        }
        Ok(group.close())
    }

    /// What a word means that is no state's name.
    fn other_word(&mut self, token: &Token<'_>) -> Result<Item> {
        let word = token.text;
        if let Some(dead) = self.names.dead
            && (is_dead_state(word) || self.dead_name.as_deref() == Some(word))
        {
            self.dead_name.get_or_insert_with(|| word.to_owned());
            return Ok(Item::State(dead));
        }
        if is_empty_set(word) {
            return Ok(Item::Group(Vec::new()));
        }
        if let Some(states) = self.names.run_together(word) {
            return Ok(Item::Group(states.into_iter().map(Item::State).collect()));
        }
        if let Some(dead) = self.names.dead
            && self.dead_name.is_none()
            && word.starts_with(char::is_alphanumeric)
        {
            let message = format!(
                "the automaton has no state {}, so that is read as a dead state that you added",
                quoted(word)
            );
            self.notes.warn(Diagnostic::at(token.span.clone(), message));
            self.dead_name = Some(word.to_owned());
            return Ok(Item::State(dead));
        }
        let message = format!("the automaton has no state {}", quoted(word));
        Err(Error::at(token.span.clone(), message).help(self.names.help_for(word)))
    }
}
