//! Proving a user's family from another that has the same loop.
//!
//! A *lasso* is a pattern u vᵉ, for words u and v and any exponent e. If two of the words u vⁿ were
//! in one class, the classes would repeat from there on, and be finitely many. So once some of
//! these words are shown to be in infinitely many classes, all are pairwise distinguishable,
//! whichever of them the user's exponent picks.

use crate::automata::Symbol;
use crate::base::Result;
use crate::evidence::{Family, FamilyChoice, Probe, find_suffix};
use crate::notation::Predicate;
use crate::notation::setbuilder::{Num, Pattern, Piece, Style};
use crate::proof::{Attempt, Proof, prove_family};
use crate::questions::finding::Finding;
use crate::questions::regularity::{ATTEMPT, ProvedFamily, sets_of};
use crate::questions::settled::Open;

/// The k for which u vᵏⁿ is tried. One suffix may serve every second or third word, and not all.
const STRIDES: [i64; 4] = [1, 2, 3, 6];

/// A proof that the words of `prefix` are pairwise distinguishable, if it is a lasso.
pub(super) fn by_lasso(
    prefix: &Pattern,
    language: &Open,
    probe: &mut Probe<'_>,
) -> Result<Option<Proof>> {
    let Some(lasso) = Lasso::of(prefix) else {
        return Ok(None);
    };
    let mut proved = already_proved(lasso, &language.finding);
    if proved.is_none() {
        proved = prove_some_stride(lasso, &language.predicate, probe)?;
    }
    let Some(ProvedFamily { family, mut proof }) = proved else {
        return Ok(None);
    };
    let is_users_own = family.from == 0 && !family.over_primes && family.prefix == *prefix;
    if !is_users_own {
        let alphabet = language.predicate.alphabet();
        let all = lasso.pattern(1).text(alphabet, "n", Style::Textbook);
        let own = prefix.text(alphabet, "n", Style::Textbook);
        proof.text += &format!(
            " If any two of the words {all} were in one class, the classes would repeat from there \
             on, and be finitely many; so all of {own} are pairwise distinguishable."
        );
    }
    Ok(Some(proof))
}

/// The family that proved the language nonregular, if it has this loop.
fn already_proved(lasso: Lasso<'_>, finding: &Finding) -> Option<ProvedFamily> {
    let family = &finding.evidence()?.family;
    if !lasso.is_tail_of(Lasso::of(&family.prefix)?) {
        return None;
    }
    Some(ProvedFamily {
        family: family.clone(),
        proof: finding.proof()?.clone(),
    })
}

fn prove_some_stride(
    lasso: Lasso<'_>,
    predicate: &Predicate,
    probe: &mut Probe<'_>,
) -> Result<Option<ProvedFamily>> {
    let sets = sets_of(predicate);
    let proving = probe.budget.share(6 * ATTEMPT);
    let choose = |family: Family| match prove_family(predicate, &family, &proving) {
        Attempt::Proved(proof) => FamilyChoice::Take(ProvedFamily { family, proof }),
        Attempt::Refuted(_) | Attempt::Open => FamilyChoice::Next,
    };
    for stride in STRIDES {
        let prefix = lasso.pattern(stride);
        if let Some(proved) = find_suffix(probe, &sets, &prefix, ATTEMPT / 2, choose)? {
            return Ok(Some(proved));
        }
    }
    Ok(None)
}

/// The words u vⁿ for all n. In a family v is not empty, since its members grow.
#[derive(Clone, Copy)]
struct Lasso<'a> {
    u: &'a [Symbol],
    v: &'a [Symbol],
}

impl<'a> Lasso<'a> {
    fn of(Pattern(pieces): &'a Pattern) -> Option<Self> {
        let (u, body): (&[Symbol], _) = match &pieces[..] {
            [Piece::Power(body, _)] => (&[], body),
            [Piece::Letters(u), Piece::Power(body, _)] => (u, body),
            _ => return None,
        };
        let v = body.as_letters()?;
        Some(Self { u, v })
    }

    /// u vᵏⁿ, where k is `stride`.
    fn pattern(self, stride: i64) -> Pattern {
        let pumped = Pattern::letters(self.v).power(Num::affine(stride, 0));
        Pattern::letters(self.u).then(pumped)
    }

    /// Whether these are the words of `other` from some n on.
    fn is_tail_of(self, other: Lasso<'_>) -> bool {
        let Some(rest) = self.u.strip_prefix(other.u) else {
            return false;
        };
        self.v == other.v && rest.chunks(self.v.len()).all(|chunk| chunk == self.v)
    }
}
