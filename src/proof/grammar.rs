//! Proofs about context-free grammars. Whether one is regular is undecidable, so these are sufficient conditions only.

use std::collections::HashSet;

use itertools::{Itertools, iproduct};

use super::{Proof, Squeeze};
use crate::automata::{EPSILON, Nfa, NfaBuilder, StateId, Symbol, Word};
use crate::base::text::printable;
use crate::base::{Budget, Limited};
use crate::evidence::{Family, Index};
use crate::minimize::{Minimal, canonical};
use crate::notation::Membership;
use crate::notation::grammar::{Earley, Element, Grammar, Rule};
use crate::notation::setbuilder::{Pattern, Piece};

/// A surplus beyond this counts as unbounded.
const MOST_SURPLUS: i32 = 40;

/// From below: each variable's language grows by solving the rules as if they were right-linear, then left-linear, with
/// the languages so far for the variables elsewhere in a body. If a round adds nothing, no derivation gives more.
pub(super) fn squeeze(grammar: &Grammar, rounds: usize, budget: &Budget) -> Limited<Squeeze> {
    let mut languages = vec![Minimal::nothing(grammar.alphabet.len()); grammar.variables.len()];
    let text = "Solving the left- and right-recursive rules gives each variable a regular set of words that it derives. Applying any \
                rule to these sets gives no new word, so they are all that the variables derive, and the language is regular.";
    let is_by_length = ignores_letters(grammar);
    for round in 0..2 * rounds.min(4) {
        let grown = solve_linear(grammar, &languages, round % 2 == 1, is_by_length, budget)?;
        if grown == languages {
            let lower = languages.swap_remove(0);
            return Ok(Squeeze {
                upper: Nfa::clone(&lower),
                lower,
                proof: Proof::new("construction", text),
            });
        }
        languages = grown;
    }
    let text = "A regular set of words that the grammar derives equals the regular set that it would derive if a variable could return to \
                any place where it is used. The language lies between the two, so it is regular.";
    Ok(Squeeze {
        lower: languages.swap_remove(0),
        upper: without_stack(grammar),
        proof: Proof::new("squeeze", text),
    })
}

fn solve_linear(
    grammar: &Grammar,
    languages: &[Minimal],
    is_left: bool,
    is_by_length: bool,
    budget: &Budget,
) -> Limited<Vec<Minimal>> {
    let outer = languages.len() as StateId;
    let mut builder = NfaBuilder::with_states(languages.len() + 1);
    let known =
        (0..languages.len()).map(|variable| (variable, vec![Element::Variable(variable)], false));
    for (head, mut body, is_rule) in grammar
        .rules
        .iter()
        .map(|rule| (rule.head, rule.body.clone(), true))
        .chain(known)
    {
        if is_by_length {
            // Where only lengths matter the order does not, so any recursion can be made right-recursion.
            body.sort_by_key(|element| {
                (
                    matches!(element, Element::Variable(_)),
                    *element == Element::Variable(head),
                )
            });
        }
        let (other, middle) = match if is_left {
            body.split_first()
        } else {
            body.split_last()
        } {
            Some((&Element::Variable(variable), rest)) if is_rule => (variable as StateId, rest),
            _ => (outer, &body[..]),
        };
        let (mut at, end) = if is_left {
            (other, head as StateId)
        } else {
            (head as StateId, other)
        };
        for element in middle {
            let next = builder.add_state();
            match *element {
                Element::Terminal(symbol) => builder.add_move(at, symbol, next),
                Element::Variable(variable) => builder.splice(at, &languages[variable], next),
            }
            budget.hold(builder.len(), builder.cells())?;
            at = next;
        }
        builder.add_move(at, EPSILON, end);
    }
    let nfa = builder.build(grammar.alphabet.len());
    let language = |variable: StateId| {
        budget.spend(nfa.len())?;
        let (start, end) = if is_left {
            (outer, variable)
        } else {
            (variable, outer)
        };
        canonical(&nfa.starting_at(vec![start]).accepting_only(end), budget)
    };
    (0..outer).map(language).collect()
}

/// Whether each rule is there with any other letter in each place too, as always over one letter. Then a variable derives
/// all the words of a length or none.
fn ignores_letters(grammar: &Grammar) -> bool {
    let rules: HashSet<(usize, &[Element])> = grammar
        .rules
        .iter()
        .map(|rule| (rule.head, &rule.body[..]))
        .collect();
    rules.iter().all(|&(head, body)| {
        let places = body
            .iter()
            .positions(|element| matches!(element, Element::Terminal(_)));
        iproduct!(
            places,
            (0..grammar.alphabet.len() as Symbol).map(Element::Terminal)
        )
        .all(|(at, letter)| {
            body[at] == letter
                || rules.contains(&(
                    head,
                    &[&body[..at], &[letter], &body[at + 1..]].concat()[..],
                ))
        })
    })
}

/// From above: the rules as an automaton in which a finished variable may return to any of its uses.
fn without_stack(grammar: &Grammar) -> Nfa {
    let (entry, exit) = (
        |variable: usize| 2 * variable as StateId,
        |variable: usize| 2 * variable as StateId + 1,
    );
    let mut builder = NfaBuilder::with_states(2 * grammar.variables.len());
    for rule in &grammar.rules {
        let end = rule.body.iter().fold(entry(rule.head), |at, element| {
            let next = builder.add_state();
            match *element {
                Element::Terminal(symbol) => builder.add_move(at, symbol, next),
                Element::Variable(variable) => {
                    builder.add_move(at, EPSILON, entry(variable));
                    builder.add_move(exit(variable), EPSILON, next);
                }
            }
            next
        });
        builder.add_move(end, EPSILON, exit(rule.head));
    }
    builder.start(entry(0));
    builder.accept(exit(0));
    builder.build(grammar.alphabet.len())
}

/// Why the family's claim holds, if its words are x uⁱ z vⁱ y, a variable pumps u and v together, and no derivation gives
/// one of the two a surplus.
pub(super) fn prove_family(
    grammar: &Grammar,
    family: &Family,
    budget: &Budget,
) -> Limited<Option<String>> {
    let Some(claim) = family
        .claim
        .as_ref()
        .filter(|claim| claim.accepted == claim.taken_at && !family.over_primes)
    else {
        return Ok(None);
    };
    let (Some([x, u, between]), Some([z, v, y])) = (
        lasso(&family.prefix, family.from),
        lasso(&claim.suffix, family.from),
    ) else {
        return Ok(None);
    };
    let parts = [x, u, [between, z].concat(), v, y];
    // The member outside has the larger index where the suffix has the smaller, and the other way round.
    let gain = if claim.taken_at == Index::Smaller {
        1
    } else {
        -1
    };
    let Some(variable) = pumping_variable(grammar, &parts, budget)? else {
        return Ok(None);
    };
    Ok((surplus(grammar, &parts, gain, budget)? <= 0).then(|| {
        let [u, v] = [1, 3].map(|at| grammar.alphabet.show(&parts[at]));
        let (more, fewer) = if gain > 0 { ("first", "second") } else { ("second", "first") };
        format!(
            "The one is derived by repeating a derivation of {0} from itself that adds {u} to the first block and {v} to the second. The other \
             is not derived: by induction on the rules, no word of this shape repeats its {more} block more often than its {fewer}.",
            printable(&grammar.variables[variable])
        )
    }))
}

/// The pattern from index `from` on as x uⁿ y, if it has one pumped block and that grows evenly.
fn lasso(pattern: &Pattern, from: usize) -> Option<[Word; 3]> {
    let at = pattern
        .0
        .iter()
        .positions(|piece| piece.vars() != 0)
        .exactly_one()
        .ok()?;
    let Piece::Power(body, exponent) = &pattern.0[at] else {
        return None;
    };
    let step = usize::try_from(exponent.in_lengths()?.coefficient(0))
        .ok()
        .filter(|step| (1..=16).contains(step))?;
    let parts = [
        Pattern(pattern.0[..=at].to_vec()).at(from)?,
        body.as_letters()?.repeat(step),
        Pattern(pattern.0[at + 1..].to_vec()).at(from)?,
    ];
    (parts.iter().map(Vec::len).sum::<usize>() <= 40).then_some(parts)
}

/// A variable A with S ⇒* αAβ, A ⇒* γ and A ⇒* u′Av′, where αγβ is x u z v y and u′ and v′ are u and v begun where A
/// begins and ends. Then every x uⁱ z vⁱ y with i ≥ 1 is derived; i = 0 is parsed on its own.
fn pumping_variable(
    grammar: &Grammar,
    [x, u, z, v, y]: &[Word; 5],
    budget: &Budget,
) -> Limited<Option<usize>> {
    let word = [&x[..], u, z, v, y].concat();
    let hole = grammar.alphabet.len() as Symbol;
    let derives =
        |parser: &mut Earley, word: &[Symbol]| parser.contains(word, budget).unwrap_or(false);
    if !derives(&mut Earley::new(grammar), &[&x[..], z, y].concat()) {
        return Ok(None);
    }
    for variable in 0..grammar.variables.len() {
        budget.spend(100 * grammar.rules.len())?;
        let rules = grammar
            .rules
            .iter()
            .cloned()
            .chain([Rule {
                head: variable,
                body: vec![Element::Terminal(hole)],
            }])
            .collect();
        let with_hole = Grammar {
            alphabet: grammar.alphabet.clone(),
            variables: grammar.variables.clone(),
            rules,
        };
        let (mut from_start, mut from_variable) = (
            Earley::new(&with_hole),
            Earley::new(&with_hole).starting_at(variable),
        );
        for (s, e) in iproduct!(0..=u.len(), 0..=v.len()) {
            let (begin, end) = (x.len() + s, word.len() - y.len() - v.len() + e);
            if derives(
                &mut from_variable,
                &[&u[s..], &u[..s], &[hole], &v[e..], &v[..e]].concat(),
            ) && derives(&mut from_variable, &word[begin..end])
                && derives(
                    &mut from_start,
                    &[&word[..begin], &[hole], &word[end..]].concat(),
                )
            {
                return Ok(Some(variable));
            }
        }
    }
    Ok(None)
}

/// The most that `gain` times (repetitions of u less repetitions of v) can be in a derived word of the shape x u* z v* y.
fn surplus(
    grammar: &Grammar,
    [x, u, z, v, y]: &[Word; 5],
    gain: i32,
    budget: &Budget,
) -> Limited<i32> {
    const NONE: i32 = i32::MIN;
    // The shape as weighted moves. It starts in state 0 and ends in state 3.
    let (mut moves, mut states) = (Vec::new(), 4);
    for (from, word, to, weight) in [
        (0, x, 1, 0),
        (1, u, 1, gain),
        (1, z, 2, 0),
        (2, v, 2, -gain),
        (2, y, 3, 0),
    ] {
        let path = [from]
            .into_iter()
            .chain(states..states + word.len().saturating_sub(1))
            .chain([to])
            .collect_vec();
        states += word.len().saturating_sub(1);
        let labels = if word.is_empty() {
            &[EPSILON]
        } else {
            &word[..]
        };
        moves.extend(labels.iter().enumerate().map(|(at, &symbol)| {
            (
                path[at],
                symbol,
                path[at + 1],
                if at == 0 { weight } else { 0 },
            )
        }));
    }
    // Rounding up at both ends keeps the values finite in number, and still upper bounds.
    let add = |a: i32, b: i32| match (a.min(b), a.max(b)) {
        (NONE, _) => NONE,
        (_, MOST_SURPLUS) => MOST_SURPLUS,
        _ => (a + b).clamp(-MOST_SURPLUS, MOST_SURPLUS),
    };
    let skip = |row: &mut Vec<i32>| {
        moves
            .iter()
            .filter(|step| step.1 == EPSILON)
            .for_each(|step| row[step.2] = row[step.2].max(row[step.0]))
    };
    // `best[A][p][q]`: the most weight on a path from p to q that spells a word of A.
    budget.hold(0, grammar.variables.len() * states * states)?;
    let mut best = vec![vec![vec![NONE; states]; states]; grammar.variables.len()];
    loop {
        let before = best.clone();
        for (rule, start) in iproduct!(&grammar.rules, 0..states) {
            budget.spend((1 + rule.body.len()) * states * states)?;
            let mut row = vec![NONE; states];
            row[start] = 0;
            skip(&mut row);
            for element in &rule.body {
                let mut next = vec![NONE; states];
                let mut follow = |from: usize, to: usize, weight: i32| {
                    next[to] = next[to].max(add(row[from], weight))
                };
                match *element {
                    Element::Terminal(symbol) => moves
                        .iter()
                        .filter(|step| step.1 == symbol)
                        .for_each(|step| follow(step.0, step.2, step.3)),
                    Element::Variable(variable) => iproduct!(0..states, 0..states)
                        .for_each(|(p, q)| follow(p, q, best[variable][p][q])),
                }
                row = next;
                skip(&mut row);
            }
            best[rule.head][start]
                .iter_mut()
                .zip(row)
                .for_each(|(old, new)| *old = new.max(*old));
        }
        if best == before {
            return Ok(best[0][0][3]);
        }
    }
}
