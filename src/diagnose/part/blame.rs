//! The part of a regex that matches a word that it should not, or the place where the regex cannot
//! go on with a word that it should match.

use itertools::Itertools;

use super::mend::accepts;
use super::typed::{Part, Typed};
use crate::automata::{Alphabet, EPSILON, Nfa, NfaBuilder, Path, PathEnd, Symbol};
use crate::base::Budget;
use crate::base::text::quoted;
use crate::diagnose::astray::hopeless_prefix;
use crate::diagnose::run::shown;
use crate::diagnose::{Case, Diagnosis};
use crate::notation::regex::{Regex, Token};

/// A match is taken apart for a reader only into so many factors.
const MOST_FACTORS: usize = 4;

/// An NFA for a part of a regex, which knows the token that each symbol is read by.
struct Positions {
    nfa: Nfa,
    /// For each state, the operand that it is inside of.
    owners: Vec<Option<usize>>,
}

impl Positions {
    /// Compiles the part with a symbol of its own for each operand, and then puts the operands back.
    fn new(typed: &Typed<'_>, part: Part, budget: &Budget) -> Option<Self> {
        let mut marked = Vec::new();
        let mut marks = Vec::new();
        for at in part {
            marked.push(match &typed.tokens[at] {
                // These do not distribute over their operands.
                Token::And | Token::Not => return None,
                Token::Operand(_) => {
                    marks.push(at.to_string());
                    Token::Operand(Regex::Quoted(at.to_string()))
                }
                other => other.clone(),
            });
        }
        let marks: Alphabet = marks.into_iter().collect();
        let frame = Regex::from_tokens(marked)?.compile(&marks, budget).ok()?;

        let mut builder = NfaBuilder::with_states(frame.len());
        let mut owners = vec![None; frame.len()];
        for (source, step) in frame.transitions() {
            if step.symbol == EPSILON {
                builder.add_move(source, EPSILON, step.target);
                continue;
            }
            let at: usize = marks.name(step.symbol).parse().ok()?;
            let operand = typed.compile(vec![typed.tokens[at].clone()], budget)?;
            builder.splice(source, &operand, step.target);
            owners.resize(builder.len(), Some(at));
        }
        for &state in frame.starts() {
            builder.start(state);
        }
        for state in frame.accepting_states() {
            builder.accept(state);
        }
        let nfa = builder.build(typed.alphabet.len()).without_dead_ends();
        Some(Self { nfa, owners })
    }

    /// The token that reads each symbol on `path`.
    fn readers(&self, path: &Path) -> Vec<usize> {
        let reading = path.moves.iter().filter(|step| step.symbol != EPSILON);
        reading
            .filter_map(|step| self.owners[step.target as usize])
            .collect()
    }
}

pub(super) fn diagnose(
    case: &Case<'_>,
    typed: &Typed<'_>,
    word: &[Symbol],
    budget: &Budget,
) -> Option<Diagnosis> {
    if case.reference.accepts(word) {
        too_little(case, typed, word, budget)
    } else {
        too_much(case, typed, word, budget)
    }
}

fn too_little(
    case: &Case<'_>,
    typed: &Typed<'_>,
    word: &[Symbol],
    budget: &Budget,
) -> Option<Diagnosis> {
    let positions = Positions::new(typed, typed.all(), budget)?;
    let path = Path::find(&positions.nfa, word, budget).ok()??;
    let readers = positions.readers(&path);
    let whole = shown(case.automaton, word);
    let obstacle = match path.end {
        PathEnd::Stuck(symbol) => Some(quoted(case.automaton.label(symbol))),
        _ => None,
    };
    let Some(&last) = readers.last() else {
        let fault = match obstacle {
            Some(symbol) => format!("nothing that the regex matches begins with {symbol}"),
            None => "every way through the regex asks for at least one symbol".to_owned(),
        };
        let sentence = format!("{whole} is in the language, but {fault}.");
        return Some(typed.diagnosis(typed.all(), sentence));
    };
    let part = last..last + 1;
    let place = typed.point_at(part.clone());
    let sentence = match obstacle {
        Some(symbol) => format!(
            "{whole} is in the language, but the regex can follow it only as far as {}, with the \
             {place}. Nothing that may come next matches {symbol}.",
            shown(case.automaton, word.get(..readers.len())?)
        ),
        None => {
            let demand = match next_demand(typed, last, budget) {
                Some(factor) => format!("{} must still match something", typed.point_at(factor)),
                None => "what comes next asks for more".to_owned(),
            };
            format!(
                "{whole} is in the language, and the regex can follow all of it, up to the {place}. \
                 But it cannot stop there: {demand}."
            )
        }
    };
    Some(typed.diagnosis(part, sentence))
}

/// The first factor after the token `at` that cannot be skipped.
fn next_demand(typed: &Typed<'_>, at: usize, budget: &Budget) -> Option<Part> {
    let is_demanding = |factor: &Part| {
        let nfa = typed.compile(typed.tokens[factor.clone()].to_vec(), budget);
        nfa.is_some_and(|nfa| accepts(&nfa, &[], budget) == Some(false))
    };
    let mut demand = None;
    let mut inside = typed.all();
    loop {
        let side = typed
            .alternatives(inside)
            .into_iter()
            .find(|side| side.contains(&at))?;
        let mut factors = typed.factors(side).into_iter();
        let own = factors.find(|factor| factor.contains(&at))?;
        demand = factors.find(is_demanding).or(demand);
        match own.clone().rfind(|&end| typed.tokens[end] == Token::Close) {
            Some(close) => inside = own.start + 1..close,
            None => return demand,
        }
    }
}

fn too_much(
    case: &Case<'_>,
    typed: &Typed<'_>,
    word: &[Symbol],
    budget: &Budget,
) -> Option<Diagnosis> {
    let part = matching_alternative(typed, word, budget)?;
    let positions = Positions::new(typed, part.clone(), budget)?;
    let path = Path::find(&positions.nfa, word, budget).ok()??;
    let readers = positions.readers(&path);
    let show = |word: &[Symbol]| shown(case.automaton, word);
    let subject = if part == typed.all() {
        "The regex".to_owned()
    } else {
        format!("The alternative {}", typed.point_at(part.clone()))
    };
    let claim = format!(
        "{subject} matches {}, which is not in the language.",
        show(word)
    );

    if let Some(prefix) = hopeless_prefix(word, case.reference)
        && let Some(&reader) = readers.get(prefix.len() - 1)
    {
        let sentence = format!(
            "{claim} No word of the language begins with {}, so look at the {}, which lets a word \
             begin that way.",
            show(prefix),
            typed.point_at(reader..reader + 1)
        );
        return Some(typed.diagnosis(part, sentence));
    }

    let factors = typed.factors(part.clone());
    let share = |factor: &Part| {
        let read = word.iter().zip(&readers);
        let own = read.filter(|(_, reader)| factor.contains(reader));
        own.map(|(&symbol, _)| symbol).collect_vec()
    };
    let has_choice = factors.iter().any(|factor| factor.len() > 1);
    let how = if has_choice && (2..=MOST_FACTORS).contains(&factors.len()) {
        let describe = |factor: &Part| match &share(factor)[..] {
            [] => format!("{} takes nothing", typed.quote(factor.clone())),
            own => format!("{} takes {}", typed.quote(factor.clone()), show(own)),
        };
        format!(
            " In that match, {}.",
            factors.iter().map(describe).join(", ")
        )
    } else if let Some(&last) = readers.last() {
        format!(" It can stop after the {}.", typed.point_at(last..last + 1))
    } else if part.is_empty() {
        String::new()
    } else {
        format!(" {} can match nothing at all.", typed.quote(part.clone()))
    };
    Some(typed.diagnosis(part, claim + &how))
}

/// The innermost side of a union that is a whole way for the regex to match `word`.
fn matching_alternative(typed: &Typed<'_>, word: &[Symbol], budget: &Budget) -> Option<Part> {
    let matches = |part: &Part| {
        let nfa = typed.compile(typed.tokens[part.clone()].to_vec(), budget);
        nfa.is_some_and(|nfa| accepts(&nfa, word, budget) == Some(true))
    };
    let mut found = typed.all();
    let mut inside = typed.all();
    loop {
        let alternatives = typed.alternatives(inside);
        let is_union = alternatives.len() > 1;
        let part = alternatives.into_iter().find(matches)?;
        if is_union && !part.is_empty() {
            found = part.clone();
        }
        let is_bracket = matches!(typed.tokens[part.clone()], [Token::Open, .., Token::Close]);
        if !is_bracket || typed.factors(part.clone()).len() != 1 {
            return Some(found);
        }
        inside = part.start + 1..part.end - 1;
    }
}
