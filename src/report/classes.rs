//! The result of `classes`.

use itertools::Itertools;
use serde_json::{Value, json};

use super::document::{Block, Cell, Document, Figure, Tone};
use crate::automata::{Alphabet, Automaton, Names, Nfa, StateId, Word};
use crate::base::text::counted;
use crate::classes::{Class, Description, Extent};
use crate::draw::Picture;
use crate::evidence::Evidence;
use crate::formats::spec_json;
use crate::notation::setbuilder::Style;
use crate::notation::superscript;
use crate::proof::Proof;
use crate::questions::{Analysis, FamilyVerdict, Finding, Judgement, Regular, Verdict};

/// The classes whose pairs the terminal's table of separators shows.
const SHOWN_SEPARATED: usize = 12;

fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Regular => "regular",
        Verdict::Nonregular => "nonregular",
        Verdict::LikelyRegular => "likely-regular",
        Verdict::LikelyNonregular => "likely-nonregular",
        Verdict::Unknown => "unknown",
    }
}

fn proof_json(proof: &Proof) -> Value {
    json!({ "method": proof.method, "text": proof.text })
}

fn separators_json(
    separators: &[([usize; 2], Word)],
    words: &[String],
    alphabet: &Alphabet,
) -> Value {
    separators
        .iter()
        .map(|([x, y], suffix)| json!({ "x": words[*x], "y": words[*y], "suffix": alphabet.spell(suffix) }))
        .collect()
}

pub(crate) fn json(analysis: &Analysis, judgement: Option<&Judgement>) -> Value {
    let Analysis {
        alphabet,
        finding,
        classes,
        regular,
    } = analysis;
    let spell = |word: &Word| alphabet.spell(word);
    let class = |(at, class): (usize, &Class)| {
        let mut entry =
            json!({ "representative": spell(&class.representative), "accepting": class.accepting });
        if let Some((regular, description)) = regular
            .as_ref()
            .and_then(|regular| Some((regular, regular.descriptions.get(at)?)))
        {
            let state = |(state, regex): &(StateId, Option<String>)| json!({ "name": regular.names.get(*state), "regex": regex });
            (entry["regex"], entry["quotient"]) =
                (json!(description.regex), json!(description.quotient));
            entry["states"] = description.states.iter().map(state).collect();
        }
        entry
    };
    let family = finding.evidence().map(|Evidence { family, members, separators, .. }| {
        let members = members.iter().map(spell).collect_vec();
        json!({
            "prefix": family.prefix.text(alphabet, "n", Style::Notation),
            "suffix": family.claim.as_ref().map(|claim| claim.suffix.text(alphabet, claim.taken_at.of("i", "j"), Style::Notation)),
            "indices": family.indices().take(members.len()).collect_vec(),
            "members": members,
            "separators": separators_json(separators, &members, alphabet),
        })
    });
    let mut body = json!({
        "verdict": verdict_name(finding.verdict()),
        "minimal_states": finding.dfa().map(|dfa| dfa.classes()),
        "alphabet": alphabet.iter().collect_vec(),
        "suffixes": classes.suffixes.iter().map(spell).collect_vec(),
        "growth": classes.growth(),
        "extent": match classes.extent {
            Extent::Exact => "exact",
            Extent::Filled => "filled",
            Extent::Searched => "searched",
            Extent::CutShort(_) => "cut-short",
        },
        "family": family,
        "proof": finding.proof().map(proof_json),
    });
    body["classes"] = classes.list.iter().enumerate().map(class).collect();
    if let Some(regular) = regular {
        let words = classes
            .list
            .iter()
            .take(regular.separators.len() + 1)
            .map(|class| spell(&class.representative))
            .collect_vec();
        body["separators"] = separators_json(&regular.separators, &words, alphabet);
    }
    if let Finding::LikelyRegular(dfa) = finding {
        body["learned"] = spec_json(&Automaton::unnamed(alphabet.clone(), Nfa::clone(dfa)));
    }
    if let Some(judgement) = judgement {
        let (verdict, pair) = match &judgement.verdict {
            FamilyVerdict::Proved(_) => ("proved", None),
            FamilyVerdict::Refuted { pair: [x, y], .. } => {
                ("refuted", Some(json!({ "x": spell(x), "y": spell(y) })))
            }
            FamilyVerdict::Undecided(_) => ("undecided", None),
        };
        (
            body["family_verdict"],
            body["family_reason"],
            body["family_pair"],
        ) = (
            verdict.into(),
            judgement.reason(alphabet).into(),
            pair.into(),
        );
    }
    body
}

pub(crate) fn judgement_document(judgement: &Judgement, alphabet: &Alphabet) -> Document {
    let (mut document, words) = (
        Document::default(),
        judgement.family.prefix.text(alphabet, "n", Style::Textbook),
    );
    match judgement.verdict {
        FamilyVerdict::Proved(_) => document.verdict(
            Tone::Yes,
            "Proved",
            format!(": {words} is a fooling set, so the language is not regular."),
        ),
        FamilyVerdict::Refuted { .. } => {
            let suffix = judgement.family.suffix.as_ref().map(|suffix| {
                format!(
                    " with the suffix {}",
                    suffix.text(alphabet, "i", Style::Textbook)
                )
            });
            document.verdict(
                Tone::No,
                "Refuted",
                format!(
                    ": {words}{} is not a fooling set.",
                    suffix.unwrap_or_default()
                ),
            );
        }
        FamilyVerdict::Undecided(_) => document.verdict(
            Tone::Open,
            "Undecided",
            format!(": {words} is neither proved nor refuted as a fooling set."),
        ),
    }
    document.say(judgement.reason(alphabet));
    document
}

pub(crate) fn document(analysis: &Analysis, is_whole: bool) -> Document {
    let Analysis {
        alphabet,
        finding,
        classes,
        regular,
    } = analysis;
    let (mut document, found) = (Document::default(), classes.list.len());
    match finding {
        Finding::Regular(dfa, proof) => {
            document.verdict(
                Tone::Yes,
                "Regular (proved).",
                format!(
                    " It has {}, so its minimal DFA has {}.",
                    counted(dfa.classes(), "class"),
                    counted(dfa.classes(), "state")
                ),
            );
            (proof.method != "automaton").then(|| document.say(&proof.text));
        }
        Finding::Nonregular(_, proof) => {
            document.verdict(Tone::No, "Not regular (proved).", "");
            document.say(&proof.text);
        }
        Finding::LikelyRegular(dfa) => {
            document.verdict(Tone::Open, "Likely regular (not proved).", "");
            document.say(format!(
                "A learned DFA with {} agrees with the language on every word that was tried.",
                counted(dfa.classes(), "state")
            ));
        }
        Finding::LikelyNonregular(evidence) => {
            document.verdict(Tone::Open, "Likely not regular (not proved).", "");
            document.say(format!(
                "{} This held for every pair that was tried, which does not prove it for all.",
                evidence.family.statement(alphabet)
            ));
        }
        Finding::Unknown => {
            document.verdict(
                Tone::Open,
                "Unknown",
                ": no DFA was found that fits the language, and no family that would rule one out.",
            );
        }
    }
    finding
        .evidence()
        .inspect(|evidence| grid(&mut document, evidence, alphabet));

    document.heading(format!(
        "Classes of the words up to length {}",
        classes.longest
    ));
    document.0.push(Block::Growth(classes.growth()));
    let proves = if found == 1 {
        "No suffix that was tried tells any two words apart.".to_owned()
    } else {
        format!(
            "These {found} words are pairwise distinguishable, so any DFA needs at least {found} states."
        )
    };
    match (
        classes.extent,
        finding.dfa().map(|dfa| dfa.classes() - found),
    ) {
        (Extent::Exact, Some(0) | None) => {}
        (Extent::Exact, Some(more)) => document.say(format!(
            "Only longer words reach the other {}; raise --max-len to list them.",
            counted(more, "class")
        )),
        (Extent::Filled, _) => document.say(proves),
        (Extent::Searched, _) => document.say(format!(
            "{proves} The table was searched and not filled, so there may be more."
        )),
        (Extent::CutShort(length), _) => document.say(format!(
            "{proves} The search was cut short at length {length}, so there may be many more."
        )),
    }
    match regular {
        Some(regular) => describe(&mut document, analysis, regular, is_whole),
        None => {
            let words = |accepting: bool| {
                classes
                    .list
                    .iter()
                    .filter(move |class| class.accepting == accepting)
                    .map(|class| alphabet.show(&class.representative))
            };
            let most = if is_whole { usize::MAX } else { 24 };
            let line = |(label, accepting): (&str, bool)| {
                let rest = words(accepting).count().saturating_sub(most);
                let ending = if rest > 0 {
                    format!(", … and {rest} more; --all shows them")
                } else {
                    String::new()
                };
                words(accepting).next().map(|_| {
                    vec![
                        label.into(),
                        (words(accepting).take(most).join(", ") + &ending).into(),
                    ]
                })
            };
            document.lines(
                [("in the language", true), ("outside it", false)]
                    .into_iter()
                    .filter_map(line),
            );
        }
    }
    if let Finding::LikelyRegular(dfa) = finding {
        document.figures([Figure::new(
            "The learned DFA",
            &Automaton::unnamed(alphabet.clone(), Nfa::clone(dfa)),
            |_| {},
        )]);
    }
    document
}

/// A word with its long runs written as powers: a¹⁰⁰b.
fn compact(word: &Word, alphabet: &Alphabet) -> String {
    let run = |run: &[u32]| match superscript(&run.len().to_string()) {
        Some(count) if run.len() > 7 => alphabet.show(&run[..1]) + &count,
        _ => alphabet.show(run),
    };
    if word.is_empty() {
        alphabet.show(word)
    } else {
        word.chunk_by(|a, b| a == b)
            .map(run)
            .join(if alphabet.is_spaced() { " " } else { "" })
    }
}

fn grid(document: &mut Document, evidence: &Evidence, alphabet: &Alphabet) {
    document.heading("The first members, and whether each suffix puts them in the language");
    let head = [String::new()].into_iter().chain(
        evidence
            .grid
            .iter()
            .map(|(suffix, _)| compact(suffix, alphabet)),
    );
    let row = |(at, member): (usize, &Word)| {
        [compact(member, alphabet).into()]
            .into_iter()
            .chain(
                evidence
                    .grid
                    .iter()
                    .map(|(_, column)| Cell::tick(column[at])),
            )
            .collect()
    };
    document.table(head, evidence.members.iter().enumerate().map(row));
}

fn describe(
    document: &mut Document,
    Analysis {
        alphabet, classes, ..
    }: &Analysis,
    regular: &Regular,
    is_whole: bool,
) {
    let word = |at: usize| Cell {
        group: Some(at),
        ..alphabet.show(&classes.list[at].representative).into()
    };
    let (has_regexes, has_states) = (
        regular
            .descriptions
            .iter()
            .any(|class| class.regex.is_some() || class.quotient.is_some()),
        regular
            .descriptions
            .iter()
            .any(|class| !class.states.is_empty()),
    );
    let columns = [
        ("class", true),
        ("accepts", true),
        ("its words", has_regexes),
        ("what may follow (u⁻¹L)", has_regexes),
        ("states", has_states),
    ];
    let regex = |regex: &Option<String>| regex.clone().unwrap_or("(long)".to_owned());
    let row = |(at, class): (usize, &Description)| {
        let states = class
            .states
            .iter()
            .map(|(state, _)| regular.names.get(*state))
            .join(", ");
        let cells = [
            word(at),
            Cell::tick(classes.list[at].accepting),
            regex(&class.regex).into(),
            regex(&class.quotient).into(),
            states.into(),
        ];
        cells
            .into_iter()
            .zip(columns)
            .filter_map(|(cell, (_, is_shown))| is_shown.then_some(cell))
            .collect()
    };
    document.heading("Each class, by its shortest word u");
    document.list(
        columns
            .into_iter()
            .filter_map(|(name, is_shown)| is_shown.then_some(name)),
        regular.descriptions.iter().enumerate().map(row),
    );
    let colour = |picture: &mut Picture| {
        (0..classes.list.len()).for_each(|at| picture.colour(at as StateId, at))
    };
    let mut minimal = regular.minimal.clone();
    if classes.list.len() == minimal.nfa.len() {
        minimal.names = Names::distinct(
            classes
                .list
                .iter()
                .map(|class| alphabet.show(&class.representative))
                .collect(),
        );
    }
    document.figures([Figure::new(
        "The minimal DFA: one state for each class",
        &minimal,
        colour,
    )]);

    if regular
        .descriptions
        .iter()
        .any(|class| class.states.len() > 1 && class.states[0].1.is_some())
    {
        document.heading("The automaton's states split the classes further");
        let states = regular
            .descriptions
            .iter()
            .enumerate()
            .flat_map(|(at, class)| class.states.iter().map(move |state| (at, state)));
        document.list(
            ["class", "state", "the words that reach it"],
            states.map(|(at, (state, words))| {
                vec![
                    word(at),
                    regular.names.get(*state).into(),
                    regex(words).into(),
                ]
            }),
        );
    }
    let count = regular
        .separators
        .last()
        .map_or(0, |([_, last], _)| last + 1);
    let shown = if is_whole {
        count
    } else {
        count.min(SHOWN_SEPARATED)
    };
    if shown > 1 {
        document.heading(if shown == regular.minimal.nfa.len() {
            "A suffix separates each pair, so no smaller DFA exists".to_owned()
        } else {
            format!("A suffix for each pair among the first {shown}")
        });
        let suffixes = |row: usize| {
            regular
                .separators
                .iter()
                .filter(move |([_, y], _)| *y == row)
                .map(|(_, suffix)| compact(suffix, alphabet).into())
        };
        let head = [String::new()]
            .into_iter()
            .chain((0..shown - 1).map(|at| word(at).text));
        document.table(
            head,
            (1..shown).map(|row| [word(row)].into_iter().chain(suffixes(row)).collect()),
        );
    }
}
