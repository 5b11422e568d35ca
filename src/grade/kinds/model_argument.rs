//! Model proofs of nonregularity, as lines of YAML. Each is guessed from the family that the search
//! for a proof found, and is given only once it has been read back and proved.

use itertools::{Itertools, iproduct};
use serde_json::Value;

use crate::automata::Alphabet;
use crate::base::{Budget, Result};
use crate::evidence::Family;
use crate::formats::yaml::{FamilyPart, FamilyParts};
use crate::notation::Predicate;
use crate::notation::setbuilder::Style;
use crate::proof::{Certificate, PumpClaim};
use crate::questions::{self, FamilyVerdict, Judgement, Settled, UserFamily};

const PUMPS: [&str; 4] = ["2", "0", "0, 2", "1 + p!/|y|"];
/// The indices at which a family's member and its suffix are put together.
const INDICES: [&str; 3] = ["p", "(p+1)", "(p+p!)"];

/// A fooling set, with a suffix that is proved.
pub(super) fn with_suffix(language: &Settled, budget: &Budget) -> Option<String> {
    let alphabet = language.alphabet();
    families(language).into_iter().find_map(|family| {
        let members = members(family, alphabet);
        let suffix = &family.claim.as_ref()?.suffix;
        let suffix = suffix.text(alphabet, "i", Style::Notation);
        let judgement = judged(&members, Some(&suffix), language, budget).ok()?;
        let is_proved = matches!(
            judgement.of_suffix_alone().verdict,
            FamilyVerdict::Proved(_)
        );
        is_proved.then(|| [line("fooling_set", &members), line("suffix", &suffix)].join("\n"))
    })
}

/// A fooling set alone.
pub(super) fn without_suffix(language: &Settled, budget: &Budget) -> Option<String> {
    families(language).into_iter().find_map(|family| {
        let members = members(family, language.alphabet());
        let judgement = judged(&members, None, language, budget).ok()?;
        matches!(judgement.verdict, FamilyVerdict::Proved(_)).then(|| line("fooling_set", &members))
    })
}

pub(super) fn by_pumping(language: &Settled, budget: &Budget) -> Option<String> {
    let is_proved = |word: &str, pump: &str| -> Result<bool> {
        let word = questions::read_pump_word(word, language.alphabet(), budget)?;
        let mut pumps = Vec::new();
        questions::read_pumps(pump, &mut pumps, budget)?;
        let claim = PumpClaim { word, pumps };
        Ok(questions::prove_pumping(&claim, language, budget).is_some())
    };
    let words = words_to_pump(language);
    let (pump, word) =
        iproduct!(PUMPS, &words).find(|(pump, word)| is_proved(word, pump).unwrap_or(false))?;
    Some([line("word", word), line("pump", pump)].join("\n"))
}

fn line(key: &str, text: &str) -> String {
    format!("{key}: {}", Value::from(text))
}

fn families(language: &Settled) -> Vec<&Family> {
    let Settled::Open(open) = language else {
        return Vec::new();
    };
    let mut families = Vec::new();
    if let Some(proof) = open.finding.proof()
        && let Some(Certificate::Family(family)) = proof.certificate()
    {
        families.push(family);
    }
    families.extend(open.finding.evidence().map(|evidence| &evidence.family));
    families
}

fn members(family: &Family, alphabet: &Alphabet) -> String {
    let pattern = family.prefix.text(alphabet, "n", Style::Notation);
    match family.from {
        0 => pattern,
        from => format!("{{ {pattern} | n >= {from} }}"),
    }
}

fn judged(
    members: &str,
    suffix: Option<&str>,
    language: &Settled,
    budget: &Budget,
) -> Result<Judgement> {
    let alphabet = language.alphabet();
    let read = |text, part| UserFamily::pattern(text, part, alphabet, budget);
    let suffix = suffix.map(|suffix| read(suffix, FamilyPart::Suffix));
    let family = UserFamily::new(FamilyParts {
        members: read(members, FamilyPart::Members)?,
        suffix: suffix.transpose()?,
    });
    let mut membership = language.membership(alphabet, budget)?;
    questions::judge(family, Some(language), &mut *membership, alphabet, budget)
}

/// The language's own patterns with p for every number, and members followed by suffixes.
fn words_to_pump(language: &Settled) -> Vec<String> {
    let alphabet = language.alphabet();
    let mut words = Vec::new();
    if let Settled::Open(open) = language
        && let Predicate::SetBuilder(builder) = &open.predicate
    {
        for set in builder.sets().into_iter().filter(|set| set.words == 0) {
            if builder.stays_in_alphabet() {
                words.push(set.written.text(alphabet, "p", Style::Notation));
            }
        }
    }
    for (family, first, second) in iproduct!(families(language), INDICES, INDICES) {
        let member = family.prefix.text(alphabet, first, Style::Notation);
        if let Some(claim) = &family.claim {
            let suffix = claim.suffix.text(alphabet, second, Style::Notation);
            words.push(format!("{member} {suffix}"));
        }
        words.push(member);
    }
    words.into_iter().unique().collect()
}
