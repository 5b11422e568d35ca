//! Fractions, roots and logarithms: membership against floating point, and the translation against
//! membership.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::{Arbitrary, Gen};

use super::row::Row;
use super::translate::{Bias, Translator};
use crate::automata::Alphabet;
use crate::base::Notes;
use crate::notation::Membership;
use crate::notation::setbuilder::{Matcher, parse};
use crate::presburger::{Linear, is_valid};
use crate::testing::{below, budget, check, pick};

/// A term in n and m, and its value. One that is not finite is none.
type Term = (&'static str, fn(f64, f64) -> f64);

const RATIONAL: [Term; 20] = [
    ("m", |_, m| m),
    ("2", |_, _| 2.0),
    ("0", |_, _| 0.0),
    ("n/2", |n, _| n / 2.0),
    ("n/3 + m/2", |n, m| n / 3.0 + m / 2.0),
    ("n/m", |n, m| n / m),
    ("(n - 4)/(m - 3)", |n, m| (n - 4.0) / (m - 3.0)),
    ("⌊n/m⌋", |n, m| (n / m).floor()),
    ("⌈n/m⌉", |n, m| (n / m).ceil()),
    ("⌊(n - 4)/(m - 3)⌋", |n, m| {
        ((n - 4.0) / (m - 3.0)).floor()
    }),
    ("⌈(m - n)/3⌉", |n, m| ((m - n) / 3.0).ceil()),
    ("2⌊n/3⌋", |n, _| 2.0 * (n / 3.0).floor()),
    ("3⌈m/2⌉", |_, m| 3.0 * (m / 2.0).ceil()),
    ("min(n/2, m)", |n, m| m.min(n / 2.0)),
    ("max(n, m, 3)", |n, m| n.max(m).max(3.0)),
    ("abs(n/2 - m)", |n, m| (n / 2.0 - m).abs()),
    ("⌊√n⌋", |n, _| n.sqrt().floor()),
    ("⌈sqrt(n - 2)⌉", |n, _| (n - 2.0).sqrt().ceil()),
    ("⌈lg n⌉", |n, _| n.log2().ceil()),
    ("(n - 2)*m", |n, m| (n - 2.0) * m),
];
const IRRATIONAL: [Term; 5] = [
    ("sqrt(n)", |n, _| n.sqrt()),
    ("(1 + sqrt(m - 1))/2", |_, m| (1.0 + (m - 1.0).sqrt()) / 2.0),
    ("5 - 2√n", |n, _| 5.0 - 2.0 * n.sqrt()),
    ("log_2(n)", |n, _| n.log2()),
    ("m*lg(n)", |n, m| m * n.log2()),
];

/// A set, the word aⁿbᵐ, and whether that is in the set.
#[derive(Clone, Debug)]
struct Instance {
    text: String,
    counts: [usize; 2],
    is_member: bool,
}

impl Arbitrary for Instance {
    fn arbitrary(g: &mut Gen) -> Self {
        let counts = [below(g, 14), below(g, 7)];
        let [n, m] = counts.map(|count| count as f64);
        let ((left, of_left), (right, of_right)) = match below(g, 4) {
            0 => (pick(g, &IRRATIONAL), pick(g, &RATIONAL[..5])),
            _ => (pick(g, &RATIONAL), pick(g, &RATIONAL)),
        };
        let excess = of_left(n, m) - of_right(n, m);
        let (is_below, is_above) = (excess < -1e-9, excess > 1e-9);
        let comparisons = [
            ("=", !is_below && !is_above),
            ("!=", is_below || is_above),
            ("<", is_below),
            (">", is_above),
            ("≤", !is_above),
            ("≥", !is_below),
        ];
        let (sign, holds) = pick(g, &comparisons);
        Self {
            text: format!("{{ a^n b^m | {left} {sign} {right} }}"),
            counts,
            is_member: holds && excess.is_finite(),
        }
    }
}

#[test]
fn comparisons_mean_what_they_do_over_the_reals() {
    static SETTLED: AtomicUsize = AtomicUsize::new(0);
    fn property(instance: Instance) -> bool {
        let alphabet = Alphabet::parse("ab");
        let mut notes = Notes::default();
        let builder = parse(&instance.text, &alphabet, None, &budget(), &mut notes).unwrap();
        let [n, m] = instance.counts;
        let word = [vec![0; n], vec![1; m]].concat();
        if Matcher::new(&builder).contains(&word, &budget()).unwrap() != instance.is_member {
            return false;
        }
        let row = Row::power(&[0], Linear::var(0)).then(&Row::power(&[1], Linear::var(1)));
        let share = budget().share(1_000_000);
        let mut translator = Translator::new(&builder, 2, &share);
        let mut holds = |bias| {
            let formula = translator.member(&row, bias).ok()?;
            let [n, m] = instance.counts.map(|count| Linear::from(count as i128));
            is_valid(&formula.substitute(0, &n, 1).substitute(1, &m, 1), &share).ok()
        };
        let (Some(surely), Some(possibly)) = (holds(Bias::Under), holds(Bias::Over)) else {
            return true;
        };
        if surely == possibly {
            SETTLED.fetch_add(1, Relaxed);
        }
        surely <= instance.is_member && instance.is_member <= possibly
    }
    check(2000, property as fn(_) -> _);
    assert!(SETTLED.load(Relaxed) >= 600, "{SETTLED:?}");
}
