//! The JSON of `classes`.

use std::borrow::Cow;

use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::automata::{Alphabet, Automaton, Names, Nfa, Word};
use crate::classes::{Description, Extent};
use crate::evidence::{Claim, Evidence};
use crate::formats::SpecJson;
use crate::notation::setbuilder::Style;
use crate::proof::{Flaw, Proof, PumpFailure};
use crate::questions::{
    Analysis, FamilyVerdict, Finding, Judgement, PumpJudgement, PumpVerdict, Verdict,
};
use crate::report::Classes;
use crate::report::proof::{method, paragraph, pumping_reason, reason};

#[derive(Serialize)]
struct ClassesJson<'a> {
    verdict: &'static str,
    minimal_states: Option<usize>,
    alphabet: Vec<&'a str>,
    suffixes: Vec<String>,
    growth: Vec<usize>,
    extent: &'static str,
    family: Option<FamilyJson>,
    proof: Option<ProofJson>,
    classes: Vec<ClassJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    separators: Option<Vec<SeparatorJson>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    learned: Option<SpecJson<'a>>,
    #[serde(flatten)]
    judgement: Option<JudgementJson>,
    #[serde(flatten)]
    pumping: Option<PumpingJson>,
}

#[derive(Serialize)]
struct FamilyJson {
    prefix: String,
    suffix: Option<String>,
    indices: Vec<usize>,
    members: Vec<String>,
    separators: Vec<SeparatorJson>,
}

#[derive(Serialize)]
struct SeparatorJson {
    x: String,
    y: String,
    suffix: String,
}

#[derive(Serialize)]
struct ProofJson {
    method: &'static str,
    text: String,
}

#[derive(Serialize)]
struct ClassJson<'a> {
    representative: String,
    accepting: bool,
    #[serde(flatten)]
    description: Option<DescriptionJson<'a>>,
}

#[derive(Serialize)]
struct DescriptionJson<'a> {
    regex: Option<&'a str>,
    quotient: Option<&'a str>,
    states: Vec<StateJson<'a>>,
}

#[derive(Serialize)]
struct StateJson<'a> {
    name: Cow<'a, str>,
    regex: Option<&'a str>,
}

#[derive(Serialize)]
struct JudgementJson {
    family_verdict: &'static str,
    family_reason: String,
    family_pair: Option<MembersJson>,
}

#[derive(Serialize)]
struct MembersJson {
    x: String,
    y: String,
}

#[derive(Serialize)]
struct PumpingJson {
    pump_verdict: &'static str,
    pump_reason: String,
    pump_failure: Option<PumpFailureJson>,
}

#[derive(Serialize)]
struct PumpFailureJson {
    p: usize,
    kind: &'static str,
    word: Option<String>,
    split: Option<[String; 3]>,
}

fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Regular => "regular",
        Verdict::Nonregular => "nonregular",
        Verdict::LikelyRegular => "likely-regular",
        Verdict::LikelyNonregular => "likely-nonregular",
        Verdict::Unknown => "unknown",
    }
}

fn extent_name(extent: Extent) -> &'static str {
    match extent {
        Extent::Exact => "exact",
        Extent::Filled => "filled",
        Extent::Searched => "searched",
        Extent::CutShort(_) => "cut-short",
    }
}

/// Each pair of `pairs` is two places in `words`.
fn separators(
    pairs: &[([usize; 2], Word)],
    words: &[&Word],
    alphabet: &Alphabet,
) -> Vec<SeparatorJson> {
    let json = |([x, y], suffix): &([usize; 2], Word)| SeparatorJson {
        x: alphabet.spell(words[*x]),
        y: alphabet.spell(words[*y]),
        suffix: alphabet.spell(suffix),
    };
    pairs.iter().map(json).collect()
}

fn family(evidence: &Evidence, alphabet: &Alphabet) -> FamilyJson {
    let Evidence {
        family, members, ..
    } = evidence;
    let suffix = |claim: &Claim| {
        let index = claim.taken_at.of("i", "j");
        claim.suffix.text(alphabet, index, Style::Notation)
    };
    FamilyJson {
        prefix: family.prefix.text(alphabet, "n", Style::Notation),
        suffix: family.claim.as_ref().map(suffix),
        indices: family.indices().take(members.len()).collect(),
        members: members.iter().map(|word| alphabet.spell(word)).collect(),
        separators: separators(
            &evidence.separators,
            &members.iter().collect_vec(),
            alphabet,
        ),
    }
}

fn proof(proof: &Proof, alphabet: &Alphabet) -> ProofJson {
    ProofJson {
        method: method(proof.argument()),
        text: paragraph(proof.argument(), alphabet),
    }
}

fn description<'a>(description: &'a Description, names: &'a Names) -> DescriptionJson<'a> {
    let mut states = Vec::new();
    for (state, regex) in &description.states {
        states.push(StateJson {
            name: names.get(*state),
            regex: regex.as_deref(),
        });
    }
    DescriptionJson {
        regex: description.regex.as_deref(),
        quotient: description.quotient.as_deref(),
        states,
    }
}

fn classes(analysis: &Analysis) -> Vec<ClassJson<'_>> {
    let described = |at: usize| {
        let regular = analysis.regular.as_ref()?;
        Some(description(regular.descriptions.get(at)?, &regular.names))
    };
    let mut json = Vec::new();
    for (at, class) in analysis.classes.list.iter().enumerate() {
        json.push(ClassJson {
            representative: analysis.alphabet.spell(&class.representative),
            accepting: class.accepting,
            description: described(at),
        });
    }
    json
}

fn judgement(judgement: &Judgement, alphabet: &Alphabet) -> JudgementJson {
    let mut family_pair = None;
    let family_verdict = match &judgement.verdict {
        FamilyVerdict::Proved(_) => "proved",
        FamilyVerdict::Refuted { pair, .. } => {
            let [x, y] = pair.each_ref().map(|word| alphabet.spell(word));
            family_pair = Some(MembersJson { x, y });
            "refuted"
        }
        FamilyVerdict::Undecided(_) => "undecided",
    };
    JudgementJson {
        family_verdict,
        family_reason: reason(judgement, alphabet),
        family_pair,
    }
}

fn pumping(judgement: &PumpJudgement, alphabet: &Alphabet) -> PumpingJson {
    let (pump_verdict, failure) = match &judgement.verdict {
        PumpVerdict::Proved(_) => ("proved", None),
        PumpVerdict::Refuted(failure) => ("refuted", Some(failure)),
        PumpVerdict::Undecided => ("undecided", None),
    };
    PumpingJson {
        pump_verdict,
        pump_reason: pumping_reason(judgement, alphabet),
        pump_failure: failure.map(|failure| pump_failure(failure, alphabet)),
    }
}

fn pump_failure(failure: &PumpFailure, alphabet: &Alphabet) -> PumpFailureJson {
    let (kind, word, split) = match &failure.flaw {
        Flaw::NoWord => ("no-word", None, None),
        Flaw::Outside(word) => ("outside", Some(word.clone()), None),
        Flaw::TooShort(word) => ("too-short", Some(word.clone()), None),
        Flaw::Split { parts, .. } => ("split", Some(parts.concat()), Some(parts)),
    };
    PumpFailureJson {
        p: failure.p,
        kind,
        word: word.map(|word| alphabet.spell(&word)),
        split: split.map(|parts| parts.each_ref().map(|part| alphabet.spell(part))),
    }
}

impl Serialize for Classes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Analysis {
            alphabet,
            finding,
            classes: listing,
            regular,
        } = &self.analysis;
        let words = listing
            .list
            .iter()
            .map(|class| &class.representative)
            .collect_vec();
        let learned = match finding {
            Finding::LikelyRegular(dfa) => {
                Some(Automaton::unnamed(alphabet.clone(), Nfa::clone(dfa)))
            }
            _ => None,
        };
        let json = ClassesJson {
            verdict: verdict_name(finding.verdict()),
            minimal_states: finding.dfa().map(|dfa| dfa.classes()),
            alphabet: alphabet.iter().collect(),
            suffixes: listing
                .suffixes
                .iter()
                .map(|word| alphabet.spell(word))
                .collect(),
            growth: listing.growth(),
            extent: extent_name(listing.extent),
            family: finding
                .evidence()
                .map(|evidence| family(evidence, alphabet)),
            proof: finding.proof().map(|found| proof(found, alphabet)),
            classes: classes(&self.analysis),
            separators: regular
                .as_ref()
                .map(|regular| separators(&regular.separators, &words, alphabet)),
            learned: learned.as_ref().map(SpecJson),
            judgement: self.judgement.as_ref().map(|own| judgement(own, alphabet)),
            pumping: self.pumping.as_ref().map(|own| pumping(own, alphabet)),
        };
        json.serialize(serializer)
    }
}
