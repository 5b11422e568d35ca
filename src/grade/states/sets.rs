//! Sets of a given automaton's states, as people type them: `[p, q]`, `"{p,q}"`, `pq`, `∅`.
//!
//! A state's name may have commas, spaces and brackets, as `{p, q}` and `(p, r)` do. So YAML's lists
//! and the text in them all become one row of *tokens*. At each place the longest name is taken, and
//! only the brackets that are left over make groups.

use hashbrown::HashMap;
use itertools::Itertools;

use super::state_tokens::{Sign, Token, is_balanced, push_tokens, tokens_of_text};
use crate::automata::StateId;
use crate::base::lists::first_few;
use crate::base::text::{clip, printable, quoted, suggest};
use crate::base::{Budget, Diagnostic, Error, Limited, Notes, Result, Span};
use crate::formats::yaml::Node;

const EMPTY_SET: [&str; 8] = [
    "∅",
    "Ø",
    "ø",
    "\\emptyset",
    "\\varnothing",
    "empty",
    "stuck",
    "-",
];
/// The names for an added dead state that need no remark.
const DEAD_STATE: [&str; 6] = ["dead", "trap", "sink", "∅", "Ø", "⊥"];
const DEEPEST: usize = 16;
/// Feedback shows at most this many characters of a set.
const SHOWN_WIDTH: usize = 80;
const MOST_LISTED: usize = 12;

/// A state, or what was in one pair of brackets.
#[derive(Debug)]
pub(super) enum Item {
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

/// A state's name as the texts of its tokens.
#[derive(Debug)]
struct Spelling {
    state: StateId,
    tokens: Vec<String>,
}

impl Spelling {
    /// Whether the two agree as far as the shorter goes.
    fn agrees_with(&self, tokens: &[Token<'_>]) -> bool {
        let mut pairs = self.tokens.iter().zip(tokens);
        pairs.all(|(own, token)| own == token.text)
    }
}

/// The names of the states that an answer may speak of.
#[derive(Debug)]
pub(super) struct StateNames {
    names: Vec<String>,
    /// By first token, the longest first.
    spellings: HashMap<String, Vec<Spelling>>,
    /// The state that completes a DFA. Students may call it what they like.
    dead: Option<StateId>,
}

impl StateNames {
    pub fn new(names: Vec<String>, dead: Option<StateId>) -> Self {
        let mut spellings: HashMap<String, Vec<Spelling>> = HashMap::new();
        for (name, state) in names.iter().zip(0..) {
            let tokens = tokens_of_text(name, &Span::default());
            let tokens = tokens
                .iter()
                .map(|token| token.text.to_owned())
                .collect_vec();
            let first = tokens.first().cloned().unwrap_or_default();
            let spelling = Spelling { state, tokens };
            spellings.entry(first).or_default().push(spelling);
        }
        for rivals in spellings.values_mut() {
            rivals.sort_by_key(|spelling| std::cmp::Reverse(spelling.tokens.len()));
        }
        Self {
            names,
            spellings,
            dead,
        }
    }

    pub fn get(&self, state: StateId) -> &str {
        &self.names[state as usize]
    }

    /// A state in a message.
    pub fn quoted(&self, state: StateId) -> String {
        quoted(&printable(self.get(state)))
    }

    /// The first of the given states, for a message.
    fn listed(&self) -> String {
        let given = (0..self.names.len() as StateId).filter(|&state| Some(state) != self.dead);
        first_few(given.map(|state| self.quoted(state)), MOST_LISTED)
    }

    /// `{p, q}`.
    pub fn braced(&self, set: &[StateId]) -> String {
        format!(
            "{{{}}}",
            set.iter().map(|&state| self.get(state)).join(", ")
        )
    }

    /// A set in a message.
    pub fn shown(&self, set: &[StateId]) -> String {
        if set.is_empty() {
            return "∅".to_owned();
        }
        printable(&clip(&self.braced(set), SHOWN_WIDTH))
    }

    fn beginning_with(&self, token: &Token<'_>) -> &[Spelling] {
        self.spellings.get(token.text).map_or(&[], Vec::as_slice)
    }

    /// A state whose name could be misread in a set, as `p,q` could beside `p` and `q`.
    pub fn first_unclear(&self, budget: &Budget) -> Limited<Option<StateId>> {
        for (name, state) in self.names.iter().zip(0..) {
            let tokens = tokens_of_text(name, &Span::default());
            // The subset construction gives this name, and it then means the state.
            let is_empty_set = name == "{}";
            let has_word = tokens.iter().any(|token| token.sign == Sign::Word);
            if !(has_word || is_empty_set) || !is_balanced(&tokens) {
                return Ok(Some(state));
            }
            if has_word && self.has_other_reading(state, &tokens, budget)? {
                return Ok(Some(state));
            }
        }
        Ok(None)
    }

    /// Whether other names and signs can spell the `tokens` of `state`, or begin with them.
    fn has_other_reading(
        &self,
        state: StateId,
        tokens: &[Token<'_>],
        budget: &Budget,
    ) -> Limited<bool> {
        let mut is_reached = vec![false; tokens.len() + 1];
        is_reached[0] = true;
        for (at, token) in tokens.iter().enumerate() {
            if !is_reached[at] {
                continue;
            }
            is_reached[at + 1] |= token.sign != Sign::Word;
            let rivals = self.beginning_with(token);
            budget.spend(rivals.len())?;
            for rival in rivals {
                let is_itself = at == 0 && rival.state == state;
                if is_itself || !rival.agrees_with(&tokens[at..]) {
                    continue;
                }
                match is_reached.get_mut(at + rival.tokens.len()) {
                    Some(end) => *end = true,
                    None if at > 0 => return Ok(true),
                    // A longer name that begins with this one has its own turn.
                    None => {}
                }
            }
        }
        Ok(is_reached[tokens.len()])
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
pub(super) struct SetReader<'a> {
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
            let rivals = self.names.beginning_with(token);
            self.budget.spend(1 + rivals.len())?;
            let is_here =
                |name: &&Spelling| name.tokens.len() <= tokens.len() && name.agrees_with(tokens);
            if let Some(name) = rivals.iter().find(is_here) {
                group.items.push(Item::State(name.state));
                tokens = &tokens[name.tokens.len().max(1)..];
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
        let is_usual = DEAD_STATE
            .iter()
            .any(|name| name.eq_ignore_ascii_case(word));
        if let Some(dead) = self.names.dead
            && (is_usual || self.dead_name.as_deref() == Some(word))
        {
            self.dead_name.get_or_insert_with(|| word.to_owned());
            return Ok(Item::State(dead));
        }
        if EMPTY_SET.contains(&word) {
            return Ok(Item::Group(Vec::new()));
        }
        if let Some(states) = self.run_together(word) {
            return Ok(Item::Group(states));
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
        let names = self.names.names.iter().map(String::as_str);
        let otherwise = format!("its states are {}", self.names.listed());
        let help = if word.chars().all(char::is_alphanumeric) && word.len() > 1 {
            suggest(word, names, &otherwise)
        } else {
            otherwise
        };
        Err(Error::at(token.span.clone(), message).help(help))
    }

    /// The states of `pq`, if each letter is the name of another. Digits make a number instead.
    fn run_together(&self, word: &str) -> Option<Vec<Item>> {
        if !word.chars().all(char::is_alphabetic) || !word.chars().all_unique() {
            return None;
        }
        let state = |letter: char| {
            let shortest = self.names.spellings.get(&letter.to_string())?.last()?;
            (shortest.tokens.len() == 1).then_some(Item::State(shortest.state))
        };
        word.chars().map(state).collect()
    }
}
