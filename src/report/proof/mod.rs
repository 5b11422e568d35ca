//! A proof as a paragraph that a student could hand in, and as SMT-LIB.

mod bounds;
mod closure;

use itertools::Itertools;

use crate::automata::Alphabet;
use crate::base::text::printable;
use crate::evidence::Family;
use crate::notation::setbuilder::{Num, Pattern, Style};
use crate::presburger::smtlib;
use crate::proof::{
    Ahead, Argument, BoundsBy, Coverage, GapsArgument, Lasso, Proof, Pumping, Sparse, WordLies,
};
use crate::questions::{FamilyVerdict, Judgement};

/// The last sentence of every proof of nonregularity.
const NOT_REGULAR: &str = "So the language has infinitely many Myhill-Nerode classes, and no \
    finite automaton accepts it.";

/// A name for scripts.
pub(super) fn method(argument: &Argument) -> &'static str {
    match argument {
        Argument::Given(_) => "automaton",
        Argument::Bounds { by, .. } => match by {
            BoundsBy::Construction | BoundsBy::ClosedRules => "construction",
            BoundsBy::Approximation(_) | BoundsBy::NoStack => "squeeze",
        },
        Argument::Closure(_) => "closure",
        Argument::Agreement { .. } => "learning",
        Argument::Family(_) | Argument::Pumping { .. } | Argument::Separators { .. } => "family",
        Argument::Gaps(_) => "gaps",
        Argument::Lasso { basis, .. } => method(basis),
    }
}

/// The proof's arithmetic, negated, if it has any.
pub(crate) fn script(proof: &Proof, alphabet: &Alphabet) -> Option<String> {
    let sentence = proof.sentence()?;
    let paragraph = printable(&paragraph(proof.argument(), alphabet));
    let script = smtlib(&sentence.formula, &sentence.names);
    Some(format!(
        "; {paragraph}\n; The claim is negated, so `unsat` confirms it.\n{script}"
    ))
}

/// Why a user's family has its verdict.
pub(super) fn reason(judgement: &Judgement, alphabet: &Alphabet) -> String {
    let mut parts = Vec::new();
    if let FamilyVerdict::Proved(proof) = &judgement.verdict {
        parts.push(paragraph(proof.argument(), alphabet));
    }
    parts.extend(judgement.remark(alphabet));
    parts.join(" ")
}

pub(crate) fn paragraph(argument: &Argument, alphabet: &Alphabet) -> String {
    match argument {
        Argument::Given(form) => format!(
            "The language is given by {}, so it is regular; its classes are the states of its \
             minimal DFA.",
            form.name()
        ),
        Argument::Bounds { dfa, by } => bounds::paragraph(*by, dfa, alphabet),
        Argument::Closure(argument) => closure::paragraph(argument),
        Argument::Agreement { dfa, coverage } => agreement(dfa.classes(), *coverage, alphabet),
        Argument::Family(family) => format!("{} {NOT_REGULAR}", statement(family, alphabet)),
        Argument::Pumping { family, pumping } => {
            let statement = statement(family, alphabet);
            format!(
                "{statement} {} {NOT_REGULAR}",
                derivations(pumping, alphabet)
            )
        }
        Argument::Separators { prefix, suffixes } => separators(prefix, suffixes, alphabet),
        Argument::Gaps(argument) => gaps(argument, alphabet),
        Argument::Lasso { prefix, basis } => lasso(prefix, basis, alphabet),
    }
}

fn agreement(states: usize, coverage: Coverage, alphabet: &Alphabet) -> String {
    let reason = match coverage {
        Coverage::Shapes => {
            "Every word of the language is a row of repeated blocks, as its pattern shows"
                .to_owned()
        }
        Coverage::Length => {
            "Whether a word is in the language depends only on its length".to_owned()
        }
        Coverage::Letter(letter) => format!(
            "Whether a word is in the language depends only on how often {} occurs in it",
            alphabet.show(&[letter])
        ),
    };
    format!(
        "{reason}. For all numbers of repetitions, the condition holds exactly when a DFA with \
         {states} states accepts; that is a statement of linear arithmetic, and it was decided. So \
         the language is regular."
    )
}

/// What a family claims, as a sentence.
pub(super) fn statement(family: &Family, alphabet: &Alphabet) -> String {
    let show = |pattern: &Pattern, index: &str| pattern.text(alphabet, index, Style::Textbook);
    let members = show(&family.prefix, "n");
    let (range, pairs) = match family.from {
        _ if family.over_primes => (", n prime,".to_owned(), "primes i < j".to_owned()),
        0 => (String::new(), "i < j".to_owned()),
        from => (format!(", n ≥ {from},"), format!("{from} ≤ i < j")),
    };
    let opening = format!("The words {members}{range} are pairwise distinguishable");
    let Some(claim) = &family.claim else {
        return format!("{opening}, each pair by a suffix of its own.");
    };
    let suffix = show(&claim.suffix, claim.taken_at.of("i", "j"));
    let space = if alphabet.is_spaced() { " " } else { "" };
    let inside = show(&family.prefix, claim.accepted.of("i", "j"));
    let outside = show(&family.prefix, claim.accepted.of("j", "i"));
    format!(
        "{opening}: for {pairs}, the suffix {suffix} puts {inside}{space}{suffix} in the \
         language and {outside}{space}{suffix} outside it."
    )
}

fn derivations(pumping: &Pumping, alphabet: &Alphabet) -> String {
    let variable = printable(&pumping.variable);
    let u = alphabet.show(&pumping.u);
    let v = alphabet.show(&pumping.v);
    let (more, fewer) = match pumping.ahead {
        Ahead::First => ("first", "second"),
        Ahead::Second => ("second", "first"),
    };
    format!(
        "The one is derived by repeating a derivation of {variable} from itself that adds {u} to \
         the first block and {v} to the second. The other is not derived: by induction on the \
         rules, no word of this shape repeats its {more} block more often than its {fewer}."
    )
}

fn separators(prefix: &Pattern, suffixes: &[Pattern], alphabet: &Alphabet) -> String {
    let show = |pattern: &Pattern, index| pattern.text(alphabet, index, Style::Textbook);
    let members = show(prefix, "n");
    let smaller = show(prefix, "i");
    let larger = show(prefix, "j");
    let suffixes = suffixes
        .iter()
        .flat_map(|suffix| [show(suffix, "i"), show(suffix, "j")])
        .unique()
        .join(", ");
    format!(
        "The words {members} are pairwise distinguishable: for i < j, one of the suffixes \
         {suffixes} puts exactly one of {smaller} and {larger} in the language. {NOT_REGULAR}"
    )
}

fn gaps(argument: &GapsArgument, alphabet: &Alphabet) -> String {
    let GapsArgument {
        slice,
        set,
        tested,
        lies,
        from,
    } = argument;
    let word = slice.pattern().text(alphabet, "n", Style::Textbook);
    let prefix = slice.prefix().text(alphabet, "n", Style::Textbook);
    let number = Num::affine(tested.coefficient(0) as i64, tested.constant() as i64).text("n", 0);
    let range = if *from == 0 {
        String::new()
    } else {
        format!(" ≥ {from}")
    };
    let side = match lies {
        WordLies::Inside => "in",
        WordLies::Outside => "outside",
    };
    let (kind, reason) = match set {
        Sparse::Primes => (
            "prime".to_owned(),
            "There are infinitely many such n, with gaps of every length between them, as \
             m!+2, …, m!+m are all composite",
        ),
        Sparse::Image { function, guards } => {
            let guard = if guards.is_empty() {
                ""
            } else {
                " for a k that the condition allows"
            };
            (
                format!("of the form {}{guard}", function.text("k", 0)),
                "There are infinitely many such n, and the gaps between them grow without bound",
            )
        }
    };
    format!(
        "For all n{range}, {word} is {side} the language exactly when {number} is {kind}. {reason}. If \
         two of the words {prefix} were in one class, membership would repeat with a \
         fixed period from there on, and then these n would be finitely many or have gaps of \
         bounded length. {NOT_REGULAR}"
    )
}

fn lasso(prefix: &Pattern, basis: &Argument, alphabet: &Alphabet) -> String {
    let proof = paragraph(basis, alphabet);
    let is_about_these_words = match basis {
        Argument::Family(family) | Argument::Pumping { family, .. } => {
            family.from == 0 && !family.over_primes && family.prefix == *prefix
        }
        Argument::Gaps(gaps) => gaps.slice.prefix() == *prefix,
        _ => false,
    };
    let Some(lasso) = Lasso::of(prefix).filter(|_| !is_about_these_words) else {
        return proof;
    };
    let all = lasso.pattern(1).text(alphabet, "n", Style::Textbook);
    let own = prefix.text(alphabet, "n", Style::Textbook);
    format!(
        "{proof} If any two of the words {all} were in one class, the classes would repeat from there \
         on, and be finitely many; so all of {own} are pairwise distinguishable."
    )
}
