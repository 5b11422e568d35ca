//! The names of a given automaton's states: showing them, and finding them among typed tokens.

use hashbrown::HashMap;
use itertools::Itertools;

use super::tokens::{Sign, Token, is_balanced, tokens_of_text};
use crate::automata::StateId;
use crate::base::lists::first_few;
use crate::base::text::{clip, printable, quoted, suggest};
use crate::base::{Budget, Limited, Span};

/// Feedback shows at most this many characters of a set.
const SHOWN_WIDTH: usize = 80;
const MOST_LISTED: usize = 12;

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
pub(in crate::grade) struct StateNames {
    names: Vec<String>,
    /// By first token, the longest first.
    spellings: HashMap<String, Vec<Spelling>>,
    /// The state that completes a DFA. Students may call it what they like.
    pub(super) dead: Option<StateId>,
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

    /// The help for a `word` that is no state's name.
    pub(super) fn help_for(&self, word: &str) -> String {
        let given = (0..self.names.len() as StateId).filter(|&state| Some(state) != self.dead);
        let listed = first_few(given.map(|state| self.quoted(state)), MOST_LISTED);
        let otherwise = format!("its states are {listed}");
        if word.chars().all(char::is_alphanumeric) && word.len() > 1 {
            suggest(word, self.names.iter().map(String::as_str), &otherwise)
        } else {
            otherwise
        }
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

    /// The state with the longest name that `tokens` begin with, and the tokens after that name.
    pub(super) fn split_first<'t, 'a>(
        &self,
        tokens: &'t [Token<'a>],
        budget: &Budget,
    ) -> Limited<Option<(StateId, &'t [Token<'a>])>> {
        let Some(first) = tokens.first() else {
            return Ok(None);
        };
        let rivals = self.beginning_with(first);
        budget.spend(1 + rivals.len())?;
        let is_here =
            |name: &&Spelling| name.tokens.len() <= tokens.len() && name.agrees_with(tokens);
        let found = rivals.iter().find(is_here);
        Ok(found.map(|name| (name.state, &tokens[name.tokens.len().max(1)..])))
    }

    /// The states of `pq`, if each letter is the name of another. Digits make a number instead.
    pub(super) fn run_together(&self, word: &str) -> Option<Vec<StateId>> {
        if !word.chars().all(char::is_alphabetic) || !word.chars().all_unique() {
            return None;
        }
        let state = |letter: char| {
            let shortest = self.spellings.get(&letter.to_string())?.last()?;
            (shortest.tokens.len() == 1).then_some(shortest.state)
        };
        word.chars().map(state).collect()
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
