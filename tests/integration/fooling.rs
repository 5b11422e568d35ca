//! A user's own fooling set and suffix, under `classes --family` and under `grade`.

use quickcheck::Gen;
use serde_json::Value;

use crate::Sandbox;

const ANBN: &str = "set:{ a^n b^n }";
const ANBN_GRAMMAR: &str = "anbn.txt";
const NOT_RESTING: &str = "the proof does not rest on it";

fn judge(language: &str, family: &str, suffix: &str) -> Value {
    let sandbox = Sandbox::new(&[(ANBN_GRAMMAR, "S -> a S b | ε")]);
    let question = ["classes", language, "--alphabet", "ab", "--max-len", "1"];
    let claim = ["--json", "--family", family, "--suffix", suffix];
    sandbox
        .run_with(&[&question[..], &claim].concat(), "")
        .json()
}

fn reason(report: &Value) -> &str {
    report["family_reason"].as_str().unwrap()
}

#[test]
fn a_right_suffix_is_proved_by_itself() {
    for (language, family, suffix) in [
        ("set:{ a^n b^m | m <= 10^n }", "a^n", "b^(10^j)"),
        (ANBN, "a^(n+20001)", "b^(i+20001)"),
        (ANBN, "a^(n-3)", "b^(i-3)"),
        (ANBN, "a^(2n + n%2)", "b^(2i + i%2)"),
        (ANBN, "a^(n+5)", "b^(|0-i-5|)"),
        (ANBN, "a^(6n + gcd(n,6))", "b^(6i + gcd(i,6))"),
    ] {
        let report = judge(language, family, suffix);
        let reason = reason(&report);
        assert_eq!(report["family_verdict"], "proved", "{suffix}: {reason}");
        assert!(!reason.contains(NOT_RESTING), "{suffix}: {reason}");
    }
}

#[test]
fn a_false_suffix_is_refuted_however_late_it_fails() {
    for (language, family, suffix) in [
        (ANBN, "a^n", "b^(i%8)"),
        (ANBN, "a^n", "b^(i%5000)"),
        (ANBN, "a^n", "b^(300 - |300 - i|)"),
        (ANBN, "a^(n^2)", "b^((i%90)^2)"),
        (ANBN, "a^n", "b^(i-2)"),
        (ANBN_GRAMMAR, "a^n", "b^(i%100)"),
        ("set:{ a^n b^n | n != 700, n != 900 }", "a^(2n)", "b^(2i)"),
        ("set:{ a^(n^2) }", "a^(n+20001)", "ε"),
        ("re:(aaa)*", "a^(n+20001)", "a^(2i)"),
    ] {
        let report = judge(language, family, suffix);
        let reason = reason(&report);
        assert_eq!(report["family_verdict"], "refuted", "{suffix}: {reason}");
    }
}

#[test]
fn a_suffix_that_is_out_of_reach_is_undecided() {
    for (family, suffix) in [
        ("a^n", "b^(10^9 - |10^9 - i|)"),
        ("a^n", "b^(i % 2000000)"),
        ("a^(2^n)", "b^(2^(i%30))"),
        ("a^(n + 10^7)", "b^(i!)"),
    ] {
        let report = judge(ANBN, family, suffix);
        let reason = reason(&report);
        assert_eq!(report["family_verdict"], "undecided", "{suffix}: {reason}");
    }
}

#[test]
fn a_length_or_a_count_in_an_exponent_is_read_as_its_number() {
    for (family, suffix, verdict) in [
        ("{ a^n | n >= 3 }", "b^(|a^i|)", "proved"),
        ("{ a^n | n >= 3 }", "b^(|a^i| + 3)", "refuted"),
        ("{ a^n b^(#a((ab)^n)) | n >= 1 }", "b", "refuted"),
    ] {
        let report = judge(ANBN, family, suffix);
        let reason = reason(&report);
        assert_eq!(report["family_verdict"], verdict, "{suffix}: {reason}");
    }
    let doubled = judge(ANBN, "a^(2n)", "b^(|(ab)^i|)");
    assert!(reason(&doubled).contains("the suffix b²ⁱ"), "{doubled}");
    let refused = judge(ANBN, "a^n", "b^(#ab((ab)^i))");
    assert!(refused.to_string().contains("cannot measure"), "{refused}");
}

#[test]
fn a_family_without_words_is_not_said_to_have_long_ones() {
    let report = judge(ANBN, "a^n b^(0-1)", "b^i");
    assert!(reason(&report).starts_with("No two members"), "{report}");
}

fn homework(answer: &str) -> Sandbox {
    let problem = "{id: q1, require: fooling-set, reference: {language: '{ a^n b^n }'}}";
    let assignment = format!("alphabet: ab\nproblems: [{problem}]");
    Sandbox::new(&[("hw.yaml", &assignment), ("q1.yaml", answer)])
}

#[test]
fn answers_are_graded_in_either_style_of_yaml() {
    for (answer, exit) in [
        ("{fooling_set: a^n, suffix: b^i}", 0),
        ("{ suffix: b^i, fooling_set: a^n }", 0),
        ("{fooling_set: a^n}", 0),
        ("{fooling_set: b^n}", 1),
        ("fooling_set: a^n\nsuffix: b^(i%8)", 1),
        ("fooling_set: a^n\nsuffix: b^(i%1000)", 1),
    ] {
        let run = homework(answer).run("grade hw.yaml q1.yaml");
        assert_eq!(run.exit, exit, "{answer}: {run:?}");
    }
}

#[test]
fn every_report_says_that_the_proof_does_not_rest_on_a_tested_suffix() {
    // The exponent is i, but not by any rule that the prover has.
    let suffix = "b^(gcd(i, i*i))";
    let report = judge(ANBN, "a^n", suffix);
    assert_eq!(report["family_verdict"], "proved");
    assert!(reason(&report).contains(NOT_RESTING));

    let sandbox = homework(&format!("fooling_set: a^n\nsuffix: {suffix}"));
    let run = sandbox.run("grade hw.yaml q1.yaml --junit j.xml --gradescope g.json");
    assert_eq!(run.exit, 0, "{run:?}");
    for text in [run.out, sandbox.read("j.xml"), sandbox.read("g.json")] {
        assert!(text.contains(NOT_RESTING), "{text}");
    }
}

#[test]
fn slips_in_a_set_builder_are_named() {
    let sandbox = Sandbox::new(&[]);
    let warnings = |set: &str, alphabet: &str| {
        let run = sandbox.run_with(&["run", set, "--alphabet", alphabet, ""], "");
        run.err
    };
    for (set, alphabet, said) in [
        (
            "set:{ a^n b^m | exists k: n = 2k, m = 3k }",
            "ab",
            "`k` is outside",
        ),
        (
            "set:{ a^n b^m | (exists k: n = 2k) or m = 3k }",
            "ab",
            "`k` is outside",
        ),
        (
            "set:{ w | val(map(w, 'ab', '02')) = 1 }",
            "ab",
            "`2` is not a digit",
        ),
        ("set:{ w | val(w) = 1 }", "#012", "`2` is not a digit"),
    ] {
        assert!(warnings(set, alphabet).contains(said), "{set}");
    }
    for set in [
        "set:{ a^n b^m | exists k: n = 2k and m = 3k }",
        "set:{ a^n b^m | exists k: n = 2k, exists k: m = 3k }",
        "set:{ w | val(1 map(w, 'ab', '01')) = 1 }",
    ] {
        assert!(!warnings(set, "ab01").contains("`k`"), "{set}");
        assert!(!warnings(set, "ab01").contains("digit"), "{set}");
    }
}

/// A condition on aⁿbᵐ with a constant c, as text and as code.
type Condition = (&'static str, fn(i64, i64, i64) -> bool);
/// An exponent in i with a constant c.
type Exponent = (&'static str, fn(i64, i64) -> i64);

const CONDITIONS: [Condition; 6] = [
    ("n = m", |n, m, _| n == m),
    ("n >= m", |n, m, _| n >= m),
    ("n != m", |n, m, _| n != m),
    ("m <= n + C", |n, m, c| m <= n + c),
    ("n = m or n = C", |n, m, c| n == m || n == c),
    ("n = m, n != C, n != 2*C", |n, m, c| {
        n == m && n != c && n != 2 * c
    }),
];

const EXPONENTS: [Exponent; 9] = [
    ("i", |i, _| i),
    ("i + C", |i, c| i + c),
    ("i - C", |i, c| i - c),
    ("2i + i%2", |i, _| 2 * i + i % 2),
    ("i^2 - i", |i, _| i * i - i),
    ("i % C", |i, c| i % c),
    ("|i - C|", |i, c| (i - c).abs()),
    ("C - |C - i|", |i, c| c - (c - i).abs()),
    ("i - i % C", |i, c| i - i % c),
];

/// The exponents that a family of members may have, as positions in `EXPONENTS`.
const GROWING: [usize; 7] = [0, 0, 1, 2, 3, 4, 6];
const FAR_INDEX: i64 = 400;

/// The claim that bᶠ separates the words aᵉ, where e is `member` and f is `suffix`.
struct RandomClaim {
    condition: Condition,
    member: Exponent,
    suffix: Exponent,
    constant: i64,
}

impl RandomClaim {
    fn new(g: &mut Gen) -> Self {
        let member = EXPONENTS[*g.choose(&GROWING).unwrap()];
        let other = *g.choose(&EXPONENTS).unwrap();
        Self {
            condition: *g.choose(&CONDITIONS).unwrap(),
            member,
            suffix: *g.choose(&[member, other, other]).unwrap(),
            constant: *g.choose(&[1, 3, 9, 20, 45]).unwrap(),
        }
    }

    fn judged(&self) -> Value {
        let fill = |text: &str| text.replace('C', &self.constant.to_string());
        let language = format!("set:{{ a^n b^m | {} }}", fill(self.condition.0));
        let family = format!("a^({})", fill(self.member.0));
        judge(&language, &family, &format!("b^({})", fill(self.suffix.0)))
    }

    /// The lengths of the two members, for each pair of indices on which the claim fails.
    fn failures(&self) -> Vec<[i64; 2]> {
        let contains = |n, m| self.condition.1(n, m, self.constant);
        let mut failures = Vec::new();
        for j in 0..FAR_INDEX {
            for i in 0..j {
                let [x, y] = [i, j].map(|index| self.member.1(index, self.constant));
                let suffixes = [i, j].map(|index| self.suffix.1(index, self.constant));
                let separates = |z: i64| z >= 0 && contains(x, z) != contains(y, z);
                if x >= 0 && y >= 0 && x != y && !suffixes.into_iter().any(separates) {
                    failures.push([x, y]);
                }
            }
        }
        failures
    }
}

#[test]
fn verdicts_on_random_claims_agree_with_brute_force() {
    let seed = std::env::var("NERODE_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut g = Gen::from_size_and_seed(100, seed);
    let mut proved = 0;
    let mut refuted = 0;
    for _ in 0..60 {
        let claim = RandomClaim::new(&mut g);
        let report = claim.judged();
        let failures = claim.failures();
        let case = [claim.condition.0, claim.member.0, claim.suffix.0];
        let case = format!("{case:?}, C = {}: {}", claim.constant, reason(&report));
        if report["family_verdict"] == "refuted" {
            let length = |key| report["family_pair"][key].as_str().unwrap().len() as i64;
            assert!(failures.contains(&["x", "y"].map(length)), "{case}");
            refuted += 1;
        } else {
            assert_eq!(failures.first(), None, "{case}");
            let is_proved = report["family_verdict"] == "proved";
            proved += usize::from(is_proved && !reason(&report).contains(NOT_RESTING));
        }
    }
    assert!(proved >= 6 && refuted >= 12, "{proved} and {refuted}");
}
