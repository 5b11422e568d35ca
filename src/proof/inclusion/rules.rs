//! The rules, and the order in which they are tried.

use super::alike::is_within;
use super::by_counts::{FirstsByCounts, as_grammar};
use super::cycles::{rows_of, words_of_all};
use super::excess::{Excess, Grounds, Lead};
use super::least::{Solution, first_in_row};
use super::spelled_counts::spelled_counts;
use super::subject::{Subject, has_word, starred};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Exceeded, Limited};
use crate::minimize::Minimal;
use crate::notation::grammar::Grammar;
use crate::presburger::{Formula, simplify};
use crate::proof::context_free;
use crate::proof::row::Row;
use crate::proof::shapes::variable_count;
use crate::proof::translate::Bias;

/// The steps that one rule may take.
const STEPS_PER_RULE: u64 = 100_000_000;
/// The steps for finding out whether a rule applies.
const STEPS_TO_APPLY: u64 = 10_000_000;

/// The question whether `left` is within `right`. All is over one alphabet.
pub(crate) struct Inclusion<'a> {
    pub left: &'a Subject,
    pub right: &'a Subject,
    /// A superset of the excess.
    pub suspects: &'a Minimal,
}

/// What a rule shows, if it applies.
type Ruling = Limited<Option<Excess>>;

impl Inclusion<'_> {
    /// The most that any rule shows.
    pub fn excess(&self, budget: &Budget) -> Excess {
        if self.suspects.is_empty() {
            return Excess::Empty(Grounds::Bounds);
        }
        let rules = [
            Self::by_likeness,
            Self::by_product,
            Self::by_counts,
            Self::by_left_rows,
            Self::by_suspect_rows,
            Self::by_right_rows,
            Self::by_spelled_counts,
            Self::by_parikh,
        ];
        let mut furthest = Lead::default();
        for rule in rules {
            match rule(self, &budget.share(STEPS_PER_RULE)) {
                Ok(Some(Excess::Open(lead))) if !lead.is_exact => furthest = furthest.max(lead),
                Ok(Some(settled)) => return settled,
                Ok(None) | Err(_) => {}
            }
        }
        Excess::Open(furthest)
    }

    pub(super) fn by_likeness(&self, budget: &Budget) -> Ruling {
        let budget = &budget.share(STEPS_TO_APPLY);
        let is_alike = match (self.left, self.right) {
            (Subject::SetBuilder(left, _), Subject::SetBuilder(right, _)) => {
                is_within(left, right, budget)?
            }
            (Subject::Grammar(left), Subject::Grammar(right)) => {
                context_free::are_alike(left, right, budget)?
                    || context_free::is_within(left, right, budget)?
            }
            _ => false,
        };
        Ok(is_alike.then_some(Excess::Empty(Grounds::Likeness)))
    }

    /// The first word of a grammar outside a regular language.
    pub(super) fn by_product(&self, budget: &Budget) -> Ruling {
        let Subject::Grammar(grammar) = self.left else {
            return Ok(None);
        };
        let lead = if let Subject::Regular(dfa) = self.right {
            context_free::shortest_outside(grammar, dfa, budget)?.map(Lead::exactly)
        } else {
            let budget = &budget.share(STEPS_TO_APPLY);
            let cleared = self.suspects.not(budget)?;
            context_free::shortest_outside(grammar, &cleared, budget)?.map(not_before)
        };
        Ok(Some(Excess::new(lead, Grounds::Product)))
    }

    /// If neither side minds the order of letters, the excess has each of its words in sorted
    /// order too, and that comes no later.
    pub(super) fn by_counts(&self, budget: &Budget) -> Ruling {
        if !self.left.ignores_order(budget)? || !self.right.ignores_order(budget)? {
            return Ok(None);
        }
        let lead = self.in_rows(&[sorted_row(self.suspects.symbols(), budget)?], budget)?;
        Ok(Some(Excess::new(lead, Grounds::Counts)))
    }

    pub(super) fn by_left_rows(&self, budget: &Budget) -> Ruling {
        let Some(rows) = self.left.rows(&budget.share(STEPS_TO_APPLY))? else {
            return Ok(None);
        };
        let lead = self.in_rows(&rows, budget)?;
        Ok(Some(Excess::new(lead, Grounds::Rows)))
    }

    pub(super) fn by_suspect_rows(&self, budget: &Budget) -> Ruling {
        let Some(rows) = rows_of(self.suspects, &budget.share(STEPS_TO_APPLY))? else {
            return Ok(None);
        };
        let lead = self.in_rows(&rows, budget)?;
        Ok(Some(Excess::new(lead, Grounds::Rows)))
    }

    /// The excess is what it has in the right side's rows, and all words of the left outside them.
    pub(super) fn by_right_rows(&self, budget: &Budget) -> Ruling {
        let Some(rows) = self.right.rows(&budget.share(STEPS_TO_APPLY))? else {
            return Ok(None);
        };
        let spelled = words_of_all(&rows, self.suspects.symbols(), budget)?;
        let outside = match self.left {
            Subject::Regular(dfa) => {
                let word = dfa.minus(&spelled, budget)?.shortest_word();
                word.map(Lead::exactly)
            }
            Subject::Grammar(grammar) => {
                context_free::shortest_outside(grammar, &spelled, budget)?.map(Lead::exactly)
            }
            Subject::SetBuilder(..) => {
                let word = self.suspects.minus(&spelled, budget)?.shortest_word();
                word.map(not_before)
            }
        };
        let inside = self.in_rows(&rows, budget)?;
        let lead = outside.into_iter().chain(inside).min();
        Ok(Some(Excess::new(lead, Grounds::Rows)))
    }

    /// The right side asks only about counts, and the left's patterns may not allow any wrong ones.
    pub(super) fn by_spelled_counts(&self, budget: &Budget) -> Ruling {
        let budget = &budget.share(STEPS_TO_APPLY);
        let Subject::SetBuilder(builder, alphabet) = self.left else {
            return Ok(None);
        };
        if !self.right.ignores_order(budget)? {
            return Ok(None);
        }
        let row = sorted_row(alphabet.len(), budget)?;
        let in_right = self
            .right
            .has_row(&row, alphabet.len(), Bias::Under, budget)?;
        let may_be_excess = spelled_counts(builder, alphabet, budget)? & !in_right.formula;
        let length = least_length(&row, &may_be_excess, budget)?;
        Ok(Some(Excess::new(
            length.map(Lead::not_below),
            Grounds::Parikh,
        )))
    }

    /// Where a set-builder asks only about counts, the excess is the words of some grammar that
    /// have certain counts.
    pub(super) fn by_parikh(&self, budget: &Budget) -> Ruling {
        let (counting, other, wanted) = match (self.left, self.right) {
            (Subject::SetBuilder(..), Subject::Regular(_)) => (self.left, self.right, true),
            _ => (self.right, self.left, false),
        };
        let Subject::SetBuilder(builder, alphabet) = counting else {
            return Ok(None);
        };
        if !counting.ignores_order(budget)? {
            return Ok(None);
        }
        let grammar = match other {
            Subject::Grammar(grammar) => grammar,
            Subject::Regular(dfa) if wanted => &as_grammar(&dfa.not(budget)?, alphabet),
            Subject::Regular(dfa) => &as_grammar(dfa, alphabet),
            Subject::SetBuilder(..) => return Ok(None),
        };
        let arithmetic = budget.share(STEPS_PER_RULE / 2);
        let by_arithmetic = match parikh_lead(grammar, counting, wanted, alphabet, &arithmetic) {
            Ok(None) => return Ok(Some(Excess::Empty(Grounds::Parikh))),
            Ok(Some(lead)) => lead,
            Err(_) => Lead::default(),
        };
        let mut words = FirstsByCounts::new(grammar, budget)?;
        while let Ok(next) = words.next(budget) {
            let Some(word) = next else {
                return Ok(Some(Excess::Empty(Grounds::Parikh)));
            };
            match has_word(builder, alphabet, &word, budget) {
                Some(has) if has == wanted => return Ok(Some(Excess::Open(Lead::exactly(word)))),
                Some(_) => {}
                None => break,
            }
        }
        let lead = by_arithmetic.max(Lead::not_below(words.reached as u64));
        Ok(Some(Excess::Open(lead)))
    }

    /// A lead on the excess among the words of `rows`, unless there is none. Each side is asked
    /// about the word that a row spells, so it does not matter how else that can be spelled.
    fn in_rows(&self, rows: &[Row], budget: &Budget) -> Limited<Option<Lead>> {
        let free = variable_count(rows);
        let mut leads = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            budget.spend_product([at, row.size()])?;
            if rows[..at].contains(row) {
                continue;
            }
            let in_left = self.left.has_row(row, free, Bias::Over, budget)?;
            let in_right = self.right.has_row(row, free, Bias::Under, budget)?;
            let is_excess = in_left.formula & !in_right.formula;
            if let Some(lead) = first_in_row(row, &is_excess, free, budget)? {
                let is_exact = in_left.is_exact && in_right.is_exact;
                leads.push(Lead { is_exact, ..lead });
            }
        }
        Ok(leads.into_iter().min())
    }
}

fn not_before(word: Word) -> Lead {
    Lead {
        is_exact: false,
        ..Lead::exactly(word)
    }
}

/// a* b* c* …, in which variable a is the count of symbol a.
fn sorted_row(symbols: usize, budget: &Budget) -> Limited<Row> {
    budget.spend_product([symbols, symbols])?;
    let letters: Vec<Word> = (0..symbols as Symbol).map(|symbol| vec![symbol]).collect();
    Ok(starred(&letters))
}

/// A lead on the words of `grammar` whose membership in `counting` is as `wanted`, unless there are
/// none. By Parikh's theorem, the counts of a grammar's words are the solutions of a formula.
fn parikh_lead(
    grammar: &Grammar,
    counting: &Subject,
    wanted: bool,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Limited<Option<Lead>> {
    let free = alphabet.len();
    let row = sorted_row(free, budget)?;
    let bias = if wanted { Bias::Over } else { Bias::Under };
    let member = counting.has_row(&row, free, bias, budget)?;
    let is_wanted = if wanted {
        member.formula
    } else {
        !member.formula
    };
    let formula = context_free::counts(grammar, free, budget)? & is_wanted;
    Ok(least_length(&row, &formula, budget)?.map(|length| Lead {
        length,
        word: None,
        is_exact: member.is_exact,
    }))
}

/// The least length of `row` for a solution of `formula`.
fn least_length(row: &Row, formula: &Formula, budget: &Budget) -> Limited<Option<u64>> {
    let formula = simplify(formula, budget)?;
    let Some(shortest) = Solution::least(&formula, &row.length(), budget)? else {
        return Ok(None);
    };
    let length = u64::try_from(shortest.value(&row.length()));
    length.map(Some).map_err(|_| Exceeded::Steps)
}
