//! Reading rules such as `S -> ε | a S b`.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::{Element, Grammar, Rule};
use crate::automata::Alphabet;
use crate::base::text::{is_epsilon, quoted, span_in, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::notation::outside_alphabet;

const ARROWS: [&str; 6] = ["-->", "->", "→", "⟶", "::=", "–>"];
/// The longest name that is recognised without spaces around it.
const LONGEST_NAME: usize = 40;

#[derive(Debug)]
pub(crate) enum Written {
    Variable(String),
    Terminal(String),
}

/// Rules whose names have no numbers yet. The first head is the start.
#[derive(Debug, Default)]
pub(crate) struct Draft(pub Vec<(String, Vec<Written>)>);

impl Draft {
    /// `stated` must have every terminal.
    pub fn finish(self, stated: Option<&Alphabet>) -> Grammar {
        let terminals =
            self.0
                .iter()
                .flat_map(|rule| &rule.1)
                .filter_map(|written| match written {
                    Written::Terminal(name) => Some(name.as_str()),
                    Written::Variable(_) => None,
                });
        let alphabet = stated
            .cloned()
            .unwrap_or_else(|| terminals.unique().collect());
        let (mut numbers, mut variables) = (HashMap::new(), Vec::new());
        let mut number = |name: String| {
            *numbers.entry(name).or_insert_with_key(|name| {
                variables.push(name.clone());
                variables.len() - 1
            })
        };
        let mut rules = Vec::new();
        for (head, body) in self.0 {
            let head = number(head);
            let body = body.into_iter().filter_map(|written| match written {
                Written::Variable(name) => Some(Element::Variable(number(name))),
                Written::Terminal(name) => alphabet.find(&name).map(Element::Terminal),
            });
            rules.push(Rule {
                head,
                body: body.collect(),
            });
        }
        Grammar {
            alphabet,
            variables,
            rules,
        }
    }
}

pub(crate) fn parse_rules(
    text: &str,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<Grammar> {
    let span = |part: &str| span_in(text, part).unwrap_or_default();
    let mut lines: Vec<(&str, &str)> = Vec::new();
    for line in text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let continued = line
            .strip_prefix('|')
            .zip(lines.last())
            .map(|(bodies, last)| (last.0, bodies));
        match continued.or_else(|| split_at_arrow(line)) {
            Some((head, _)) if head.is_empty() || head.contains(char::is_whitespace) => notes
                .error(
                    Error::at(span(line), "the left side of a rule must be one variable")
                        .help("write it as S -> a S b"),
                ),
            Some((head, _)) if stated.is_some_and(|alphabet| alphabet.contains(head)) => notes
                .error(
                    Error::at(
                        span(head),
                        format!("{} is both a variable and a symbol", quoted(head)),
                    )
                    .help("rename the variable"),
                ),
            Some((_, bodies))
                if split_at_arrow(bodies).is_some_and(|(before, _)| !before.ends_with('\'')) =>
            {
                notes.error(
                    Error::at(span(bodies), "this line has more than one arrow")
                        .help("give each rule a line of its own, under `grammar: |`"),
                )
            }
            Some(rule) => lines.push(rule),
            None => notes.error(
                Error::at(span(line), "this line is not a rule").help("write it as S -> a S b | ε"),
            ),
        }
    }
    let heads: HashSet<&str> = lines.iter().map(|line| line.0).collect();
    let mut reader = BodyReader {
        text,
        heads: &heads,
        stated,
        notes,
    };
    let mut draft = Draft::default();
    for (head, bodies) in lines {
        draft.0.extend(
            reader
                .alternatives(bodies)
                .into_iter()
                .map(|body| (head.to_owned(), body)),
        );
    }
    notes.check()?;
    if draft.0.is_empty() {
        return Err(Error::at(0..0, "this grammar has no rules")
            .help("write one a line, as in S -> a S b | ε"));
    }
    Ok(draft.finish(stated))
}

fn split_at_arrow(line: &str) -> Option<(&str, &str)> {
    let (at, arrow) = ARROWS
        .iter()
        .filter_map(|arrow| Some((line.find(arrow)?, arrow)))
        .min_by_key(|found| found.0)?;
    Some((line[..at].trim(), &line[at + arrow.len()..]))
}

struct BodyReader<'a> {
    text: &'a str,
    heads: &'a HashSet<&'a str>,
    stated: Option<&'a Alphabet>,
    notes: &'a mut Notes,
}

impl BodyReader<'_> {
    fn is_symbol(&self, name: &str) -> bool {
        self.stated.is_some_and(|alphabet| alphabet.contains(name))
    }

    fn alternatives(&mut self, mut rest: &str) -> Vec<Vec<Written>> {
        let (mut bodies, mut body, mut is_word_start) = (Vec::new(), Vec::new(), true);
        while let Some(c) = rest.chars().next() {
            let is_gap = |c: char| c.is_whitespace() || c == '|';
            let length = if is_gap(c) {
                c.len_utf8()
            } else {
                self.element(rest, is_word_start, &mut body)
            };
            if c == '|' {
                bodies.push(std::mem::take(&mut body));
            }
            (rest, is_word_start) = (&rest[length..], is_gap(c));
        }
        bodies.push(body);
        bodies
    }

    /// Reads the element at the start of `rest`, and returns its length. The longest name wins, so `aSb` needs no spaces.
    fn element(&mut self, rest: &str, is_word_start: bool, body: &mut Vec<Written>) -> usize {
        let near = if is_word_start {
            rest
        } else {
            &rest[..rest.floor_char_boundary(LONGEST_NAME)]
        };
        let word = near
            .split(|c: char| c.is_whitespace() || c == '|')
            .next()
            .unwrap_or_default();
        let prefixes = (1..=word.len().min(LONGEST_NAME))
            .chain([word.len()])
            .rev()
            .filter_map(|end| word.get(..end));
        let name = prefixes
            .into_iter()
            .find(|name| self.heads.contains(name) || self.is_symbol(name));
        if is_word_start && name != Some(word) && (spells_empty_word(word) || word == "\"\"") {
            return word.len();
        }
        if let Some(name) = name {
            body.push(if self.heads.contains(name) {
                Written::Variable
            } else {
                Written::Terminal
            }(name.to_owned()));
            return name.len();
        }
        let quoted = ['\'', '"']
            .into_iter()
            .find_map(|quote| rest.strip_prefix(quote)?.split_once(quote));
        let (letters, length) = match quoted {
            Some((inside, _)) if self.is_symbol(inside) => {
                body.push(Written::Terminal(inside.to_owned()));
                return inside.len() + 2;
            }
            Some((inside, _)) => (inside, inside.len() + 2),
            None => (
                &rest[..rest.ceil_char_boundary(1)],
                rest.ceil_char_boundary(1),
            ),
        };
        let span = span_in(self.text, &rest[..length]).unwrap_or_default();
        for letter in letters
            .chars()
            .filter(|&letter| quoted.is_some() || !is_epsilon(letter))
        {
            match self.stated {
                Some(alphabet) if alphabet.find_char(letter).is_none() && !self.notes.is_full() => {
                    self.notes.error(outside_alphabet(
                        span.clone(),
                        &letter.to_string(),
                        alphabet,
                    ));
                }
                None if letter.is_uppercase() && quoted.is_none() => self.notes.warn(
                    Diagnostic::at(
                        span.clone(),
                        format!("`{letter}` has no rule, so it is read as a symbol"),
                    )
                    .help("add its rule, or quote it if the symbol is meant"),
                ),
                _ => {}
            }
            body.push(Written::Terminal(letter.into()));
        }
        length
    }
}
