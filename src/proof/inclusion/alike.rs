//! Set-builders that say the same up to the names of variables and the order of parts.
//!
//! Each pattern, number and condition gets a *code*, such that two with the same code mean the
//! same. A set is within another if their patterns have the same code, and it has all the other's
//! conditions.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use itertools::Itertools;

use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{
    Binary, Condition, Expression, Num, Part, Pattern, Piece, Set, SetBuilder, Test, Var, members,
};

pub(super) fn is_within(left: &SetBuilder, right: &SetBuilder, budget: &Budget) -> Limited<bool> {
    let likeness = Likeness {
        left,
        right,
        budget,
    };
    likeness.is_within(&left.language, &right.language)
}

struct Likeness<'a> {
    left: &'a SetBuilder,
    right: &'a SetBuilder,
    budget: &'a Budget,
}

impl Likeness<'_> {
    fn is_within(&self, left: &Expression, right: &Expression) -> Limited<bool> {
        self.budget.spend(10)?;
        match (left, right) {
            (Expression::Union(parts), _) => {
                for part in parts {
                    if !self.is_within(part, right)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            (_, Expression::Union(parts)) => {
                for part in parts {
                    if self.is_within(left, part)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            // A star is closed under concatenation, and has ε.
            (Expression::Star(inner), Expression::Star(_)) => self.is_within(inner, right),
            (Expression::Set(_), Expression::Star(inner)) => self.is_within(left, inner),
            (Expression::Star(_), Expression::Set(_)) => Ok(false),
            (Expression::Operation(_), _) | (_, Expression::Operation(_)) => Ok(false),
            (Expression::Set(left), Expression::Set(right)) => self.set_is_within(left, right),
        }
    }

    /// Tries each way to rename the right set's variables to the left's. Values that put a word
    /// into the left set then put it into the right one.
    fn set_is_within(&self, left: &Set, right: &Set) -> Limited<bool> {
        // A word variable ranges over its own set-builder's alphabet, and a word that a `map` takes
        // out of that alphabet is not in the set.
        let may_leave_alphabet = self.right.letters.len() > self.right.alphabet.len();
        let needs_alphabet = left.words != 0 || may_leave_alphabet;
        let is_shared = |symbol| self.right.alphabet.contains(symbol);
        self.budget.spend(20 * self.left.alphabet.len())?;
        if needs_alphabet && !self.left.alphabet.iter().all(is_shared) {
            return Ok(false);
        }
        let [left_spelling, right_spelling] = [left, right].map(spelling_vars);
        if left_spelling.len() != right_spelling.len() {
            return Ok(false);
        }
        let [left_others, right_others] = [left, right].map(other_vars);
        let right_vars = [&right_spelling[..], &right_others].concat();
        let mut codes = HashMap::new();
        let wanted = self.coded(self.right, right, right_vars, &mut codes)?;
        for chosen in left_others.iter().copied().permutations(right_others.len()) {
            let rest = left_others.iter().filter(|var| !chosen.contains(var));
            let vars = left_spelling.iter().chain(&chosen).chain(rest);
            let given = self.coded(self.left, left, vars.copied().collect(), &mut codes)?;
            if given.pattern != wanted.pattern {
                return Ok(false);
            }
            if wanted.conditions.is_subset(&given.conditions) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn coded(
        &self,
        builder: &SetBuilder,
        set: &Set,
        free: Vec<Var>,
        codes: &mut HashMap<Node, Code>,
    ) -> Limited<CodedSet> {
        let mut coder = Coder {
            builder,
            free,
            bound: Vec::new(),
            codes,
            work: 0,
        };
        let conjuncts = set.conditions.iter().flat_map(Condition::conjuncts);
        let coded = CodedSet {
            pattern: coder.pattern(&set.pattern),
            conditions: conjuncts.map(|part| coder.condition(part)).collect(),
        };
        self.budget.spend_product([50, 2 + coder.work])?;
        Ok(coded)
    }
}

/// The variables of the pattern, in the order in which they first occur.
fn spelling_vars(set: &Set) -> Vec<Var> {
    fn collect(pattern: &Pattern, vars: &mut Vec<Var>) {
        for piece in &pattern.0 {
            if let Piece::Power(body, _) = piece {
                collect(body, vars);
            }
            vars.extend(members(piece.vars()));
        }
    }
    let mut vars = Vec::new();
    collect(&set.pattern, &mut vars);
    vars.into_iter().unique().collect()
}

/// The free variables that only the conditions have.
fn other_vars(set: &Set) -> Vec<Var> {
    let conditions = set.conditions.iter();
    let used = conditions.fold(0, |vars, condition| vars | condition.vars());
    members(used & !set.pattern.vars()).collect()
}

type Code = usize;

struct CodedSet {
    pattern: Code,
    conditions: BTreeSet<Code>,
}

/// What a code stands for. Parts whose order does not matter are sorted.
#[derive(PartialEq, Eq, Hash)]
enum Node {
    Letter(String),
    Free(usize),
    /// Bound by the quantifier at this depth.
    Bound(usize),
    Constant(String),
    Digits(Vec<Option<u32>>, u32),
    Automaton(Arc<Minimal>),
    Applied(String, Vec<Code>),
}

struct Coder<'a> {
    builder: &'a SetBuilder,
    /// A free variable is known by its position here.
    free: Vec<Var>,
    bound: Vec<Var>,
    codes: &'a mut HashMap<Node, Code>,
    work: usize,
}

impl Coder<'_> {
    fn code(&mut self, node: Node) -> Code {
        self.work += 1;
        let unused = self.codes.len();
        *self.codes.entry(node).or_insert(unused)
    }

    fn applied(&mut self, operator: &str, parts: impl Into<Vec<Code>>) -> Code {
        self.code(Node::Applied(operator.to_string(), parts.into()))
    }

    fn unordered(&mut self, operator: &str, mut parts: Vec<Code>) -> Code {
        parts.sort_unstable();
        self.applied(operator, parts)
    }

    fn var(&mut self, var: Var) -> Code {
        let node = match self.bound.iter().rposition(|&other| other == var) {
            Some(depth) => Node::Bound(depth),
            None => Node::Free(self.free.iter().take_while(|&&other| other != var).count()),
        };
        self.code(node)
    }

    fn word(&mut self, word: &[Symbol]) -> Code {
        let letters = &self.builder.letters;
        let names = word.iter().map(|&symbol| letters[symbol as usize].clone());
        let codes = names.map(|name| self.code(Node::Letter(name)));
        let codes = codes.collect_vec();
        self.applied("word", codes)
    }

    /// All the letters in order, which give their meaning to a table that is indexed by symbols.
    fn letters(&mut self) -> Code {
        self.word(&(0..self.builder.letters.len() as Symbol).collect_vec())
    }

    fn pattern(&mut self, pattern: &Pattern) -> Code {
        let pieces = pattern.0.iter().map(|piece| self.piece(piece));
        let pieces = pieces.collect_vec();
        self.applied("pattern", pieces)
    }

    fn piece(&mut self, piece: &Piece) -> Code {
        match piece {
            Piece::Letters(word) => self.word(word),
            Piece::Variable(used) => {
                let mut parts = vec![self.var(used.var)];
                if let Some(map) = &used.map {
                    parts.extend([self.letters(), self.word(map)]);
                }
                self.applied(if used.reversed { "reversed" } else { "use" }, parts)
            }
            Piece::Power(body, exponent) => {
                let parts = [self.pattern(body), self.number(exponent)];
                self.applied("repeat", parts)
            }
        }
    }

    fn number(&mut self, num: &Num) -> Code {
        match num {
            Num::Constant(value) => self.code(Node::Constant(format!("{value:?}"))),
            Num::Var(var) => self.var(*var),
            Num::Unary(operator, inner) => {
                let inner = self.number(inner);
                self.applied(&format!("{operator:?}"), [inner])
            }
            Num::Binary(operator, left, right) => {
                let mut parts = [self.number(left), self.number(right)];
                if matches!(operator, Binary::Add | Binary::Multiply | Binary::Gcd) {
                    parts.sort_unstable();
                }
                self.applied(&format!("{operator:?}"), parts)
            }
            Num::Length(of) => {
                let of = self.pattern(of);
                self.applied("length", [of])
            }
            Num::Count(needle, of) => {
                let parts = [self.word(needle), self.pattern(of)];
                self.applied("count", parts)
            }
            Num::Runs(counted, of) => {
                self.work += counted.0.len() + counted.0.move_count();
                let counted = self.code(Node::Automaton(counted.0.clone()));
                let parts = [self.letters(), counted, self.pattern(of)];
                self.applied("runs", parts)
            }
            Num::Value { digits, base, of } => {
                let digits = self.code(Node::Digits(digits.clone(), *base));
                let parts = [self.letters(), digits, self.pattern(of)];
                self.applied("value", parts)
            }
        }
    }

    fn test(&mut self, test: &Test) -> Code {
        if let Test::Zero(Num::Binary(Binary::Subtract, left, right)) = test {
            let sides = vec![self.number(left), self.number(right)];
            return self.unordered("same number", sides);
        }
        let operator = match test {
            Test::Zero(_) => "zero",
            Test::NonNegative(_) => "not negative",
            Test::Divides(..) => "divides",
            Test::Prime(_) => "prime",
        };
        let numbers = test.numbers().map(|num| self.number(num)).collect_vec();
        self.applied(operator, numbers)
    }

    fn condition(&mut self, condition: &Condition) -> Code {
        match condition {
            Condition::Test(test) => self.test(test),
            Condition::Equal(left, right) => {
                let sides = vec![self.pattern(left), self.pattern(right)];
                self.unordered("same word", sides)
            }
            Condition::Has(whole, part, word) => {
                let parts = [self.pattern(whole), self.pattern(word)];
                self.applied(&format!("has {part:?}"), parts)
            }
            Condition::In(word, language) => {
                self.work += language.len() + language.move_count();
                let language = self.code(Node::Automaton(language.clone()));
                let parts = [self.letters(), language, self.pattern(word)];
                self.applied("in", parts)
            }
            Condition::Not(inner) => {
                let inner = self.condition(inner);
                self.applied("not", [inner])
            }
            Condition::And(parts) => self.connective("and", parts),
            Condition::Or(parts) => self.connective("or", parts),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => {
                let parts = [self.pattern(whole), self.binding(*var, body)];
                if let Part::Run(letter) = part {
                    let letter = self.word(&[*letter]);
                    return self.applied("some run", [letter, parts[0], parts[1]]);
                }
                self.applied(&format!("some {part:?}"), parts)
            }
            Condition::Exists(var, body) => {
                let body = self.binding(*var, body);
                self.applied("exists", [body])
            }
        }
    }

    fn connective(&mut self, name: &str, parts: &[Condition]) -> Code {
        let parts = parts.iter().map(|part| self.condition(part)).collect();
        self.unordered(name, parts)
    }

    fn binding(&mut self, var: Var, body: &Condition) -> Code {
        self.bound.push(var);
        let code = self.condition(body);
        self.bound.pop();
        code
    }
}
