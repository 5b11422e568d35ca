//! The checker accepts true certificates, and refuses each of them once it is spoiled.
//!
//! Every spoiled certificate here claims something false, so no better checker could accept it.

use std::sync::Arc;

use super::{Certificate, PumpedSlice, check};
use crate::automata::{Alphabet, Dfa, Nfa, NfaBuilder, StateId};
use crate::base::Notes;
use crate::evidence::{Claim, Family, Index};
use crate::minimize::Minimal;
use crate::notation::Predicate;
use crate::notation::grammar::tests::grammar;
use crate::notation::regex::{self, Syntax};
use crate::notation::setbuilder::{self, Pattern, parse_pumped};
use crate::testing::{budget, minimal};

fn ab() -> Alphabet {
    Alphabet::parse("ab")
}

fn language(text: &str) -> Predicate {
    if text.contains("->") {
        return Predicate::Grammar(Arc::new(grammar(text)));
    }
    let builder = setbuilder::parse(text, &ab(), None, &budget(), &mut Notes::default());
    Predicate::SetBuilder(Arc::new(builder.unwrap()))
}

fn dfa(text: &str) -> Minimal {
    let syntax = Syntax {
        alphabet: Some(&ab()),
        ..Syntax::default()
    };
    let regex = regex::parse(text, syntax, &mut Notes::default()).unwrap();
    minimal(&regex.compile(&ab(), &budget()).unwrap())
}

fn pattern(text: &str) -> Pattern {
    let (pattern, _) = parse_pumped(text, &ab(), &budget()).unwrap();
    pattern
}

/// The claim that `suffix` at i puts member i in the language, for all `from` ≤ i < j.
fn family(prefix: &str, suffix: &str, from: usize) -> Family {
    let claim = Claim {
        suffix: pattern(suffix),
        taken_at: Index::Smaller,
        accepted: Index::Smaller,
    };
    Family {
        prefix: pattern(prefix),
        claim: Some(claim),
        from,
        over_primes: false,
    }
}

fn gaps(u: &str, v: &str, r: &str) -> Certificate {
    let [u, v, r] = [u, v, r].map(|word| ab().read(word).unwrap());
    Certificate::Gaps(PumpedSlice { u, v, r })
}

fn is_accepted(text: &str, certificate: &Certificate) -> bool {
    check(&language(text), certificate.clone(), &budget()).is_ok()
}

#[track_caller]
fn assert_only_true_one_passes(text: &str, true_one: &Certificate, spoiled: &[Certificate]) {
    assert!(is_accepted(text, true_one), "{text}: {true_one:?}");
    for certificate in spoiled {
        assert!(!is_accepted(text, certificate), "{text}: {certificate:?}");
    }
}

/// `dfa` with the mark of `toggled` changed, and with its transition number `moved` led to `target`.
fn changed(dfa: &Dfa, toggled: Option<StateId>, moved: Option<(usize, StateId)>) -> Nfa {
    let mut builder = NfaBuilder::with_states(dfa.len());
    builder.start(dfa.start());
    for state in dfa.states() {
        if dfa.is_accepting(state) != (toggled == Some(state)) {
            builder.accept(state);
        }
    }
    for (number, (source, step)) in dfa.transitions().enumerate() {
        let target = match moved {
            Some((at, target)) if at == number => target,
            _ => step.target,
        };
        builder.add_move(source, step.symbol, target);
    }
    builder.build(dfa.symbols())
}

/// Every other language that is one change away, and one that differs only far beyond any replay.
fn near_misses(right: &Minimal) -> Vec<Minimal> {
    let complete = right.complete(&budget()).unwrap();
    let mut wrong = Vec::new();
    for state in complete.states() {
        wrong.push(minimal(&changed(&complete, Some(state), None)));
        for transition in 0..complete.move_count() {
            wrong.push(minimal(&changed(
                &complete,
                None,
                Some((transition, state)),
            )));
        }
    }
    wrong.push(right.or(&dfa("a{1001}"), &budget()).unwrap());
    wrong.push(right.minus(&dfa("a{1000}"), &budget()).unwrap());
    wrong.retain(|dfa| dfa != right);
    assert!(wrong.len() >= 5);
    wrong
}

#[test]
fn bounds_vouch_for_no_other_dfa() {
    for (text, regex) in [
        ("{ w | even(#a(w)) }", "b*(ab*ab*)*"),
        ("{ w | #ab(w) = #ba(w) }", "ε|a|b|a.*a|b.*b"),
        ("{ w x w^R | |w| >= 1, |x| >= 1 }", "a..*a|b..*b"),
        ("S -> a S a | ε", "(aa)*"),
        ("S -> a S | S b | S S | ab", "a.*b"),
    ] {
        let bounds = |dfa| Certificate::Bounds { dfa, precision: 2 };
        let spoiled: Vec<_> = near_misses(&dfa(regex)).into_iter().map(bounds).collect();
        assert_only_true_one_passes(text, &bounds(dfa(regex)), &spoiled);
    }
}

#[test]
fn a_lower_bound_is_not_taken_for_the_language() {
    for text in ["{ a^n b^n }", "{ a^n b^n | n <= 900 }", "S -> a S b | ε"] {
        let lower = super::Squeeze::new(&language(text), 2, &budget())
            .unwrap()
            .lower;
        assert!(!is_accepted(
            text,
            &Certificate::Bounds {
                dfa: lower.clone(),
                precision: 2
            }
        ));
        assert!(!is_accepted(text, &Certificate::Agreement { dfa: lower }));
    }
}

#[test]
fn arithmetic_vouches_for_no_other_dfa() {
    for (text, regex) in [
        ("{ x y | |x| = |y| }", "(..)*"),
        ("{ a^n a^m b^k | n = m }", "(aa)*b*"),
        ("{ x y | #a(x) = #a(y) }", "b*(ab*ab*)*"),
    ] {
        let agreement = |dfa| Certificate::Agreement { dfa };
        let spoiled: Vec<_> = near_misses(&dfa(regex))
            .into_iter()
            .map(agreement)
            .collect();
        assert_only_true_one_passes(text, &agreement(dfa(regex)), &spoiled);
    }
}

#[test]
fn a_family_is_refused_with_any_part_changed() {
    for (text, prefix, suffix, from) in [
        ("{ a^n b^n | n >= 3 }", "a^n", "b^n", 3),
        ("{ w w | |w| >= 3 }", "a^n b", "a^n b", 2),
        ("S -> a S b | ab", "a^n", "b^n", 1),
    ] {
        let right = family(prefix, suffix, from);
        let with_claim = |change: fn(&mut Claim)| {
            let mut family = right.clone();
            change(family.claim.as_mut().unwrap());
            family
        };
        let spoiled = [
            family(prefix, suffix, from - 1),
            family(&format!("b {prefix}"), suffix, from),
            family(prefix, &format!("{suffix} b"), from),
            family(prefix, &suffix.replace('n', "(2n)"), from),
            // True of the first thousand members.
            family(prefix, &suffix.replace('n', "(n % 1000)"), from),
            family("a", suffix, from),
            with_claim(|claim| claim.accepted = Index::Larger),
            with_claim(|claim| claim.taken_at = Index::Larger),
            Family {
                claim: None,
                prefix: pattern("a"),
                ..right.clone()
            },
        ];
        let spoiled = spoiled.map(Certificate::Family);
        assert_only_true_one_passes(text, &Certificate::Family(right), &spoiled);
    }
}

#[test]
fn a_family_over_primes_is_refused_over_all_numbers() {
    let text = "{ a^n b^m | gcd(n, m) > 1 }";
    let over_all = family("a^n", "b^n", 2);
    let over_primes = Family {
        over_primes: true,
        ..over_all.clone()
    };
    let spoiled = [Certificate::Family(over_all)];
    assert_only_true_one_passes(text, &Certificate::Family(over_primes), &spoiled);
}

#[test]
fn separators_must_serve_every_pair() {
    let separators = |prefix: &str, suffixes: &[&str]| Certificate::Separators {
        prefix: pattern(prefix),
        suffixes: suffixes.iter().map(|suffix| pattern(suffix)).collect(),
    };
    // The first two members need the suffix of a later one, or one of their own.
    assert_only_true_one_passes(
        "{ a^n b^n | n >= 2 } ∪ { aba }",
        &separators("a^n", &["b^n", "ba"]),
        &[
            separators("a^n", &["b^n"]),
            separators("a^n", &["ba", "bb"]),
            separators("a^n", &[]),
            separators("b^n", &["b^n", "ba"]),
        ],
    );
}

#[test]
fn gaps_are_refused_on_a_slice_that_is_regular() {
    let spoiled = [
        gaps("", "a", ""),
        gaps("a", "b", ""),
        gaps("a", "", "b"),
        gaps("b", "a", "b"),
    ];
    assert_only_true_one_passes("{ a^(n^2) b }", &gaps("", "a", "b"), &spoiled);
    let even_lengths = [gaps("", "aa", ""), gaps("aaa", "aaaaaa", "")];
    assert_only_true_one_passes("{ a^n | prime(n) }", &gaps("a", "aa", ""), &even_lengths);
}

#[test]
fn a_lasso_needs_a_true_basis_with_its_own_loop() {
    let lasso = |prefix: &str, basis: Certificate| Certificate::Lasso {
        prefix: pattern(prefix),
        basis: Box::new(basis),
    };
    let right = || Certificate::Family(family("a^n", "b^n", 0));
    assert_only_true_one_passes(
        "{ a^n b^n }",
        &lasso("aa a^(n^2)", right()),
        &[
            lasso("b^n", right()),
            lasso("b a^n", right()),
            lasso("(ab)^n", right()),
            lasso("a^n ba", right()),
            lasso("a^(n % 5)", right()),
            lasso("b^n", Certificate::Family(family("b^n", "a^n", 0))),
        ],
    );
    let regular = Certificate::Bounds {
        dfa: dfa("a*"),
        precision: 2,
    };
    assert!(!is_accepted("{ a^n }", &lasso("a^n", regular)));
}

#[test]
fn a_certificate_is_refused_for_a_language_that_differs_only_far_out() {
    let anbn = Certificate::Family(family("a^n", "b^n", 0));
    let everything = Certificate::Bounds {
        dfa: dfa(".*"),
        precision: 2,
    };
    let even = Certificate::Agreement { dfa: dfa("(..)*") };
    for (certificate, right, wrong) in [
        (anbn, "{ a^n b^n }", "{ a^n b^n | n <= 5000 }"),
        (gaps("", "a", ""), "{ a^(n^2) }", "{ a^(n^2) | n <= 5000 }"),
        (
            gaps("", "a", ""),
            "{ a^n | prime(n) }",
            "{ a^n | prime(n) or n > 5000 }",
        ),
        (everything, "{ w | |w| >= 0 }", "{ w | |w| != 5000 }"),
        (
            even,
            "{ x y | |x| = |y| }",
            "{ x y | |x| = |y|, |x| != 5000 }",
        ),
    ] {
        assert!(is_accepted(right, &certificate), "{right}");
        assert!(!is_accepted(wrong, &certificate), "{wrong}");
    }
}

#[test]
fn no_certificate_is_accepted_on_one_step_less_than_it_takes() {
    for (text, certificate) in [
        ("{ a^n b^n }", Certificate::Family(family("a^n", "b^n", 0))),
        ("{ a^(n^2) }", gaps("", "a", "")),
        (
            "{ x y | |x| = |y| }",
            Certificate::Agreement { dfa: dfa("(..)*") },
        ),
        (
            "S -> a S a | ε",
            Certificate::Bounds {
                dfa: dfa("(aa)*"),
                precision: 2,
            },
        ),
    ] {
        let predicate = language(text);
        let ample = budget();
        check(&predicate, certificate.clone(), &ample).unwrap();
        // The last steps are those of the replay.
        let needed = budget().steps_left() - ample.steps_left();
        assert!(
            check(&predicate, certificate, &budget().share(needed - 1)).is_err(),
            "{text}"
        );
    }
}
