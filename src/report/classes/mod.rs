//! Whether a language is regular, and its classes, for people.

mod regular;

use itertools::Itertools;

use super::document::{Block, Cell, Detail, Document, Figure, Grid, Tone};
use super::{Report, proof};
use crate::automata::{Alphabet, Automaton, Nfa, Symbol};
use crate::base::text::counted;
use crate::base::{Advice, Warning};
use crate::classes::Extent;
use crate::evidence::Evidence;
use crate::formats::Options;
use crate::notation::setbuilder::Style;
use crate::notation::superscript;
use crate::proof::Argument;
use crate::questions::{Analysis, FamilyVerdict, Finding, Judgement, PumpJudgement, PumpVerdict};

/// How many words of the language, and how many outside it, a brief report lists.
const BRIEF_WORDS: usize = 24;
/// A longer run of one symbol is written as a power.
const LONGEST_RUN: usize = 7;

/// What is known of a language's Myhill-Nerode classes.
/// [`Language::classes`](crate::Language::classes) gives one too.
#[derive(Debug)]
pub struct Classes {
    pub(crate) analysis: Analysis,
    /// The proof of the verdict in words, if there is one.
    pub(crate) paragraph: Option<String>,
    /// Of the caller's own fooling set, if one was given.
    pub(crate) judgement: Option<Judgement>,
    /// Of the caller's own pumping argument, if one was given.
    pub(crate) pumping: Option<PumpJudgement>,
    pub(crate) options: Options,
    pub(crate) warnings: Vec<Warning>,
}

impl Report for Classes {
    /// If a fooling set or a pumping argument was given, its judgement is all that was asked for.
    fn summary(&self, detail: Detail) -> Document {
        let mut document = Document::new(detail, &self.options.outside);
        match &self.judgement {
            Some(judgement) => judged(&mut document, judgement, &self.analysis.alphabet),
            None if self.pumping.is_some() => {}
            None => analyzed(&mut document, &self.analysis),
        }
        if let Some(pumping) = &self.pumping {
            pumped(&mut document, pumping, &self.analysis.alphabet);
        }
        document
    }

    fn page(&self, _: Detail) -> Document {
        let mut document = Document::new(Detail::Whole, &self.options.outside);
        if let Some(judgement) = &self.judgement {
            judged(&mut document, judgement, &self.analysis.alphabet);
        }
        if let Some(pumping) = &self.pumping {
            pumped(&mut document, pumping, &self.analysis.alphabet);
        }
        analyzed(&mut document, &self.analysis);
        document
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

fn judged(document: &mut Document, judgement: &Judgement, alphabet: &Alphabet) {
    let mut words = judgement.family.prefix.text(alphabet, "n", Style::Textbook);
    match judgement.verdict {
        FamilyVerdict::Proved(_) => {
            let rest = format!(": {words} is a fooling set, so the language is not regular.");
            document.verdict(Tone::Yes, "Proved", rest);
        }
        FamilyVerdict::Refuted { .. } => {
            if let Some(suffix) = &judgement.family.suffix {
                words += " with the suffix ";
                words += &suffix.text(alphabet, "i", Style::Textbook);
            }
            document.verdict(
                Tone::No,
                "Refuted",
                format!(": {words} is not a fooling set."),
            );
        }
        FamilyVerdict::Undecided(_) => {
            let rest = format!(": {words} is neither proved nor refuted as a fooling set.");
            document.verdict(Tone::Open, "Undecided", rest);
        }
    }
    document.say(proof::reason(judgement, alphabet));
}

fn pumped(document: &mut Document, judgement: &PumpJudgement, alphabet: &Alphabet) {
    let word = judgement.claim.word.text(alphabet, "p", Style::Notation);
    let (tone, verdict, outcome) = match judgement.verdict {
        PumpVerdict::Proved(_) => (
            Tone::Yes,
            "Proved",
            "shows that the language is not regular",
        ),
        PumpVerdict::Refuted(_) => (Tone::No, "Refuted", "in this way proves nothing"),
        PumpVerdict::Undecided => (Tone::Open, "Undecided", "in this way may or may not work"),
    };
    document.verdict(tone, verdict, format!(": pumping {word} {outcome}."));
    document.say(proof::pumping_reason(judgement, alphabet));
}

fn analyzed(document: &mut Document, analysis: &Analysis) {
    let Analysis {
        alphabet,
        finding,
        classes,
        ..
    } = analysis;
    verdict(document, finding, alphabet);
    if let Some(evidence) = finding.evidence() {
        first_members(document, evidence, alphabet);
    }
    document.heading(format!(
        "Classes of the words up to length {}",
        classes.longest
    ));
    document.push(Block::Growth(classes.growth()));
    extent(document, analysis);
    match &analysis.regular {
        Some(regular) => regular::describe(document, analysis, regular),
        None => representatives(document, analysis),
    }
    if let Finding::LikelyRegular(dfa) = finding {
        let learned = Automaton::unnamed(alphabet.clone(), Nfa::clone(dfa));
        document.push(Block::Figures(vec![Figure::new(
            "The learned DFA",
            &learned,
        )]));
    }
}

fn verdict(document: &mut Document, finding: &Finding, alphabet: &Alphabet) {
    match finding {
        Finding::Regular(dfa, proof) => {
            let classes = counted(dfa.classes(), "class");
            let states = counted(dfa.classes(), "state");
            let rest = format!(" It has {classes}, so its minimal DFA has {states}.");
            document.verdict(Tone::Yes, "Regular (proved).", rest);
            // That an automaton's language is regular goes without saying.
            if !matches!(proof.argument(), Argument::Given(_)) {
                document.say(proof::paragraph(proof.argument(), alphabet));
            }
        }
        Finding::RegularUnbuilt(proof) => {
            document.verdict(
                Tone::Yes,
                "Regular (proved).",
                " Its minimal DFA was not built.",
            );
            document.say(proof::paragraph(proof.argument(), alphabet));
        }
        Finding::Nonregular(_, proof) => {
            document.verdict(Tone::Fact, "Not regular (proved).", "");
            document.say(proof::paragraph(proof.argument(), alphabet));
        }
        Finding::LikelyRegular(dfa) => {
            let states = counted(dfa.classes(), "state");
            document.verdict(Tone::Open, "Likely regular (not proved).", "");
            document.say(format!(
                "A learned DFA with {states} agrees with the language on every word that was tried."
            ));
        }
        Finding::LikelyNonregular(evidence) => {
            document.verdict(Tone::Open, "Likely not regular (not proved).", "");
            document.say(format!(
                "{} This held for every pair that was tried, which does not prove it for all.",
                proof::statement(&evidence.family, alphabet)
            ));
        }
        Finding::Unknown => {
            let rest = ": the tests confirmed neither a DFA for the language nor a family that rules one out.";
            document.verdict(Tone::Open, "Unknown", rest);
        }
    }
}

/// What the list of classes shows, and what it may miss.
fn extent(
    document: &mut Document,
    Analysis {
        finding, classes, ..
    }: &Analysis,
) {
    let found = classes.list.len();
    let shows = if found == 1 {
        "No suffix that was tried tells any two words apart.".to_owned()
    } else {
        format!(
            "These {found} words are pairwise distinguishable, \
             so any DFA needs at least {found} states."
        )
    };
    match classes.extent {
        Extent::Exact => {
            let all = finding.dfa().map_or(found, |dfa| dfa.classes());
            if all > found {
                let others = counted(all - found, "class");
                let advice = document.advice(Advice::RaiseMaxLength);
                document.say(format!(
                    "Only longer words reach the other {others}; {advice}."
                ));
            }
        }
        Extent::Filled => document.say(shows),
        Extent::Searched => document.say(format!(
            "{shows} The table was searched and not filled, so there may be more."
        )),
        Extent::CutShort(length) => document.say(format!(
            "{shows} The search was cut short at length {length}, so there may be many more."
        )),
    }
}

fn representatives(
    document: &mut Document,
    Analysis {
        alphabet, classes, ..
    }: &Analysis,
) {
    let most = document.at_most(BRIEF_WORDS);
    let mut lines = Vec::new();
    for (label, is_accepting) in [("in the language", true), ("outside it", false)] {
        let listed = classes
            .list
            .iter()
            .filter(|class| class.accepting == is_accepting);
        let words = listed.map(|class| &class.representative).collect_vec();
        if words.is_empty() {
            continue;
        }
        let mut shown = words
            .iter()
            .take(most)
            .map(|word| alphabet.show(word))
            .join(", ");
        if words.len() > most {
            let advice = document.advice(Advice::ShowAll);
            shown += &format!(", … and {} more; {advice}", words.len() - most);
        }
        lines.push(vec![label.into(), shown.into()]);
    }
    document.lines(lines);
}

/// A word with its long runs written as powers: a¹⁰⁰b.
fn compact(word: &[Symbol], alphabet: &Alphabet) -> String {
    if word.is_empty() {
        return alphabet.show(word);
    }
    let show_run = |run: &[Symbol]| match superscript(&run.len().to_string()) {
        Some(count) if run.len() > LONGEST_RUN => alphabet.show(&run[..1]) + &count,
        _ => alphabet.show(run),
    };
    let gap = if alphabet.is_spaced() { " " } else { "" };
    word.chunk_by(|a, b| a == b).map(show_run).join(gap)
}

fn first_members(document: &mut Document, evidence: &Evidence, alphabet: &Alphabet) {
    let mut grid = Grid::new(&[""]);
    for (suffix, _) in &evidence.grid {
        grid.head.push(compact(suffix, alphabet));
    }
    for (at, member) in evidence.members.iter().enumerate() {
        let mut row = vec![compact(member, alphabet).into()];
        for (_, is_accepted) in &evidence.grid {
            row.push(Cell::tick(is_accepted[at]));
        }
        grid.rows.push(row);
    }
    document.heading("The first members, and whether each suffix puts them in the language");
    document.push(Block::Table(grid));
}
