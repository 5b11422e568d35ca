//! The parts of a language that are neither a set, a union nor a star. They are what is left of an
//! operation on languages where `algebra` can make no single set of it.

use std::sync::Arc;

use super::{Condition, Expression, Pattern, Piece, SetBuilder};
use crate::notation::grammar::Grammar;

#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Concatenation([Expression; 2]),
    Intersection([Expression; 2]),
    /// The other words over the alphabet.
    Complement(Expression),
    /// A named grammar, over the set-builder's alphabet.
    Grammar(Arc<Grammar>),
}

impl From<Operation> for Expression {
    fn from(operation: Operation) -> Self {
        Self::Operation(Box::new(operation))
    }
}

impl Operation {
    pub fn operands(&self) -> &[Expression] {
        match self {
            Self::Concatenation(operands) | Self::Intersection(operands) => operands,
            Self::Complement(operand) => std::slice::from_ref(operand),
            Self::Grammar(_) => &[],
        }
    }
}

impl SetBuilder {
    /// Whether a grammar is a part of it, so that its sets do not tell all.
    pub fn has_grammar(&self) -> bool {
        self.language
            .has_operation(&|operation| matches!(operation, Operation::Grammar(_)))
    }
}

impl Expression {
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Set(_) => &[],
            Self::Union(parts) => parts,
            Self::Star(inner) => std::slice::from_ref(inner),
            Self::Operation(operation) => operation.operands(),
        }
    }

    /// Whether some operation in it passes `is_sought`.
    pub fn has_operation(&self, is_sought: &dyn Fn(&Operation) -> bool) -> bool {
        let mut operands = self.operands().iter();
        matches!(self, Self::Operation(operation) if is_sought(operation))
            || operands.any(|operand| operand.has_operation(is_sought))
    }

    pub(super) fn height(&self) -> usize {
        1 + self.operands().iter().map(Self::height).max().unwrap_or(0)
    }

    /// About how many nodes its tree has.
    pub(super) fn size(&self) -> usize {
        let Self::Set(set) = self else {
            return 1 + self.operands().iter().map(Self::size).sum::<usize>();
        };
        let mut size = 1 + set.pattern.size();
        for condition in &set.conditions {
            size += condition.size();
        }
        size
    }
}

impl Pattern {
    /// How many pieces it has, with those under its powers.
    pub(super) fn piece_count(&self) -> usize {
        let mut count = self.0.len();
        for piece in &self.0 {
            if let Piece::Power(body, _) = piece {
                count += body.piece_count();
            }
        }
        count
    }

    /// The same, but each letter counts as a piece.
    pub(super) fn size(&self) -> usize {
        let size_of = |piece: &Piece| match piece {
            Piece::Letters(word) => word.len(),
            Piece::Variable(_) => 1,
            Piece::Power(body, _) => 1 + body.size(),
        };
        self.0.iter().map(size_of).sum()
    }
}

impl Condition {
    /// About how many nodes its tree has.
    pub(super) fn size(&self) -> usize {
        let mut size = 1;
        match self {
            Self::And(parts) | Self::Or(parts) => {
                size += parts.iter().map(Self::size).sum::<usize>();
            }
            Self::Not(body) | Self::Exists(_, body) | Self::SomePart { body, .. } => {
                size += body.size();
            }
            Self::Equal(left, right) | Self::Has(left, _, right) => {
                size += left.size() + right.size();
            }
            Self::In(word, _) => size += word.size(),
            _ => self.visit(&mut |_| size += 1),
        }
        size
    }
}
