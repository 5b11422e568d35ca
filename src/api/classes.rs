//! Exploring classes, and judging a fooling set or a pumping argument.

use super::Language;
use super::task::Task;
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Error, Source};
use crate::formats::Options;
use crate::formats::yaml::{FamilyPart, FamilyParts};
use crate::notation::Membership;
use crate::notation::setbuilder::Style;
use crate::proof::{Proof, PumpClaim};
use crate::questions::{
    Analysis, FamilyVerdict, Judgement, PumpJudgement, PumpVerdict, Settled, UserFamily, Verdict,
    analyze, analyze_membership, judge, judge_pumping, read_pump_word, read_pumps,
};
use crate::report::Classes;
use crate::report::proof::{paragraph, script};

/// What to find out about a language's classes.
#[derive(Clone, Debug)]
pub struct Exploration {
    max_len: usize,
    fooling_set: Option<Typed>,
    suffix: Option<Typed>,
    pump_word: Option<Typed>,
    pump: Option<Typed>,
}

/// A pattern, and what messages call it.
#[derive(Clone, Debug)]
struct Typed {
    name: String,
    text: String,
}

impl Exploration {
    /// Lists the classes of the words up to length `max_len`, which is at most 100,000.
    pub fn up_to(max_len: usize) -> Self {
        Self {
            max_len,
            fooling_set: None,
            suffix: None,
            pump_word: None,
            pump: None,
        }
    }

    /// Also judges whether the words of a pattern such as `a^n` are pairwise distinguishable.
    /// Messages call the pattern `name`.
    #[must_use]
    pub fn with_fooling_set(mut self, name: &str, pattern: &str) -> Self {
        self.fooling_set = Some(Typed::new(name, pattern));
        self
    }

    /// Claims that a suffix such as `b^i` separates the members of the fooling set.
    #[must_use]
    pub fn with_suffix(mut self, name: &str, pattern: &str) -> Self {
        self.suffix = Some(Typed::new(name, pattern));
        self
    }

    /// Also judges an argument by the pumping lemma, whose word is a pattern in p such as
    /// `a^p b^p`. Messages call the pattern `name`. It needs [`Self::with_pump`].
    ///
    /// ```
    /// use nerode::{Exploration, Language, Ruling};
    ///
    /// let language = Language::set_builder("{ a^n b^n }", "ab")?;
    /// let claim = Exploration::up_to(2).with_pump_word("word", "a^p b^p").with_pump("pump", "2");
    /// assert_eq!(language.explore(&claim)?.pumping(), Some(Ruling::Proved));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn with_pump_word(mut self, name: &str, pattern: &str) -> Self {
        self.pump_word = Some(Typed::new(name, pattern));
        self
    }

    /// Claims that xyᵏz is outside the language for this k: a number, an expression in `p` and
    /// `|y|`, or a list such as `0, 2` of which one serves for each split.
    #[must_use]
    pub fn with_pump(mut self, name: &str, pump: &str) -> Self {
        self.pump = Some(Typed::new(name, pump));
        self
    }

    fn pump_claim(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Option<PumpClaim>, Error> {
        let (word, pump) = match (&self.pump_word, &self.pump) {
            (None, None) => return Ok(None),
            (Some(word), Some(pump)) => (word, pump),
            _ => return Err(Error::new("a pumping argument needs a word and a pump")),
        };
        let word =
            read_pump_word(&word.text, alphabet, budget).map_err(|error| word.blame(error))?;
        let mut pumps = Vec::new();
        read_pumps(&pump.text, &mut pumps, budget).map_err(|error| pump.blame(error))?;
        Ok(Some(PumpClaim { word, pumps }))
    }

    fn family(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Option<UserFamily>, Error> {
        let Some(fooling_set) = &self.fooling_set else {
            if self.suffix.is_some() {
                return Err(Error::new(
                    "a suffix needs the fooling set that it separates",
                ));
            }
            return Ok(None);
        };
        let read = |typed: &Typed, part| {
            UserFamily::pattern(&typed.text, part, alphabet, budget)
                .map_err(|error| typed.blame(error))
        };
        let members = read(fooling_set, FamilyPart::Members)?;
        let suffix = self.suffix.as_ref();
        let suffix = suffix
            .map(|suffix| read(suffix, FamilyPart::Suffix))
            .transpose()?;
        Ok(Some(UserFamily::new(FamilyParts { members, suffix })))
    }
}

impl Typed {
    fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: text.to_owned(),
        }
    }

    fn blame(&self, error: Error) -> Error {
        let Self { name, text } = self.clone();
        Source { name, text }.blame(error)
    }
}

/// What came of a claim that the caller made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ruling {
    /// It is true.
    Proved,
    /// It is false.
    Refuted,
    /// It held as far as it was tried, but there is no proof.
    Undecided,
}

/// A language that is known only by its answers, and that is best asked about many words at once,
/// as another process is.
pub trait Oracle {
    /// For each word, whether it is in the language. An error ends the exploration.
    fn contains_each(&mut self, words: &[String]) -> Result<Vec<bool>, Error>;
}

/// The steps charged for a call of a closure, for each symbol that it or an oracle is given, for a
/// word put to an oracle, and for waiting on an oracle, which takes far longer.
const CALL: usize = 100;
const SYMBOL: usize = 10;
const WORD: usize = 200;
const ROUND_TRIP: usize = 2000;

struct ByClosure<'a> {
    alphabet: &'a Alphabet,
    contains: &'a mut dyn FnMut(&str) -> bool,
}

impl Membership for ByClosure<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Error> {
        budget.spend(CALL + SYMBOL * word.len())?;
        Ok((self.contains)(&self.alphabet.spell(word)))
    }
}

struct ByOracle<'a> {
    alphabet: &'a Alphabet,
    oracle: &'a mut dyn Oracle,
}

impl Membership for ByOracle<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Error> {
        Ok(self.contains_each(&[word.to_vec()], budget)? == [true])
    }

    fn contains_each(&mut self, words: &[Word], budget: &Budget) -> Result<Vec<bool>, Error> {
        if words.is_empty() {
            return Ok(Vec::new());
        }
        let symbols: usize = words.iter().map(Vec::len).sum();
        budget.spend(ROUND_TRIP + WORD * words.len() + SYMBOL * symbols)?;
        let spelled: Vec<String> = words.iter().map(|word| self.alphabet.spell(word)).collect();
        let answers = self.oracle.contains_each(&spelled)?;
        if answers.len() != words.len() {
            return Err(Error::new(
                "the oracle did not give one answer for each word",
            ));
        }
        Ok(answers)
    }
}

impl Language {
    /// The Myhill-Nerode classes of the words up to length `max_len` (at most 100,000), and whether
    /// the language is regular.
    pub fn classes(&self, max_len: usize) -> Result<Classes, Error> {
        self.explore(&Exploration::up_to(max_len))
    }

    /// The same, and perhaps the judgement of a fooling set.
    ///
    /// ```
    /// use nerode::{Exploration, Language, Ruling};
    ///
    /// let language = Language::set_builder("{ a^n b^n }", "ab")?;
    /// let claim = Exploration::up_to(2).with_fooling_set("my set", "b^n");
    /// assert_eq!(language.explore(&claim)?.fooling_set(), Some(Ruling::Refuted));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn explore(&self, exploration: &Exploration) -> Result<Classes, Error> {
        self.ask(|task| {
            let budget = &task.budget;
            let operand = self.spec.alone(budget)?;
            let alphabet = &operand.alphabet;
            if alphabet.classes().is_some() {
                let message = "the Myhill-Nerode classes are not listed over all of Unicode";
                let help = "this language is regular; minimize it, and each state is one class";
                return Err(Error::new(message).help(help).in_file(&operand.name));
            }
            let family = exploration.family(alphabet, budget)?;
            let claim = exploration.pump_claim(alphabet, budget)?;
            let analysis = analyze(&operand, exploration.max_len, budget)?;
            let mut judgement = None;
            if let Some(family) = family {
                let settled = Settled::found(&operand, analysis.finding.clone(), budget);
                let mut membership = settled.membership(alphabet, budget)?;
                judgement = Some(judge(
                    family,
                    Some(&settled),
                    &mut *membership,
                    alphabet,
                    budget,
                )?);
            }
            let pumping = claim.map(|claim| {
                let settled = Settled::found(&operand, analysis.finding.clone(), budget);
                judge_pumping(claim, &settled, budget)
            });
            Ok(Classes::new(
                analysis,
                judgement,
                pumping,
                &self.options,
                task,
            ))
        })
    }
}

impl Classes {
    /// Explores the language that `contains` defines over an alphabet such as `"ab"`, for words up
    /// to length `max_len`. That yields evidence, never proof. It runs under the default
    /// [`Limits`](crate::Limits).
    ///
    /// ```
    /// use nerode::{Classes, Verdict};
    ///
    /// let even = Classes::of_predicate("ab", 4, |word| word.len() % 2 == 0)?;
    /// assert_eq!(even.verdict(), Verdict::LikelyRegular);
    /// assert_eq!(even.representatives(), ["", "a"]);
    ///
    /// let is_palindrome = |word: &str| word.chars().eq(word.chars().rev());
    /// let palindromes = Classes::of_predicate("ab", 4, is_palindrome)?;
    /// assert_eq!(palindromes.verdict(), Verdict::LikelyNonregular);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn of_predicate(
        alphabet: &str,
        max_len: usize,
        mut contains: impl FnMut(&str) -> bool,
    ) -> Result<Self, Error> {
        let alphabet = &Alphabet::parse(alphabet);
        let mut language = ByClosure {
            alphabet,
            contains: &mut contains,
        };
        let exploration = Exploration::up_to(max_len);
        Self::of_membership(&mut language, alphabet, &exploration, &Options::default())
    }

    /// The same for an [`Oracle`]. It can refute a fooling set's suffix, but prove nothing.
    pub fn of_oracle(
        alphabet: &str,
        oracle: &mut dyn Oracle,
        exploration: &Exploration,
        options: &Options,
    ) -> Result<Self, Error> {
        let alphabet = &Alphabet::parse(alphabet);
        let mut language = ByOracle { alphabet, oracle };
        Self::of_membership(&mut language, alphabet, exploration, options)
    }

    fn of_membership(
        language: &mut dyn Membership,
        alphabet: &Alphabet,
        exploration: &Exploration,
        options: &Options,
    ) -> Result<Self, Error> {
        Task::run(options, &[], |task| {
            let budget = &task.budget;
            let family = exploration.family(alphabet, budget)?;
            // No number of answers says what happens for all large p.
            let pumping = exploration
                .pump_claim(alphabet, budget)?
                .map(|claim| PumpJudgement {
                    claim,
                    verdict: PumpVerdict::Undecided,
                });
            let analysis = analyze_membership(language, alphabet, exploration.max_len, budget)?;
            let mut judgement = None;
            if let Some(family) = family {
                judgement = Some(judge(family, None, language, alphabet, budget)?);
            }
            Ok(Self::new(analysis, judgement, pumping, options, task))
        })
    }

    fn new(
        mut analysis: Analysis,
        judgement: Option<Judgement>,
        pumping: Option<PumpJudgement>,
        options: &Options,
        task: &Task<'_>,
    ) -> Self {
        // The caller's fooling set may succeed where our own search did not.
        if let Some(proof) = judgement.as_ref().and_then(proof_of) {
            analysis.finding.learn_nonregular(proof);
        }
        if let Some(proof) = pumping.as_ref().and_then(proof_by_pumping) {
            analysis.finding.learn_nonregular(proof);
        }
        let proof = analysis.finding.proof();
        Self {
            paragraph: proof.map(|proof| paragraph(proof.argument(), &analysis.alphabet)),
            analysis,
            judgement,
            pumping,
            options: options.clone(),
            warnings: task.warnings(),
        }
    }

    /// Whether the language is regular.
    pub fn verdict(&self) -> Verdict {
        self.analysis.finding.verdict()
    }

    /// The proof of the verdict as a paragraph, if there is one.
    pub fn proof(&self) -> Option<&str> {
        self.paragraph.as_deref()
    }

    /// The number of states of the minimal DFA, proved or learned.
    pub fn minimal_states(&self) -> Option<usize> {
        Some(self.analysis.finding.dfa()?.classes())
    }

    /// A shortest word of each class that was found, in order. No two are in one class. Unless the
    /// verdict is [`Verdict::Regular`] and the minimal DFA is known, there may be more classes
    /// within the length.
    pub fn representatives(&self) -> Vec<String> {
        let Analysis {
            alphabet, classes, ..
        } = &self.analysis;
        let words = classes.list.iter().map(|class| &class.representative);
        words.map(|word| alphabet.spell(word)).collect()
    }

    /// How many classes were found within length 0, 1, … `max_len`.
    pub fn growth(&self) -> Vec<usize> {
        self.analysis.classes.growth()
    }

    /// A family of pairwise distinguishable words as a pattern, such as `a^n`, if one was found.
    pub fn family(&self) -> Option<String> {
        let prefix = &self.analysis.finding.evidence()?.family.prefix;
        Some(prefix.text(&self.analysis.alphabet, "n", Style::Notation))
    }

    /// What came of the fooling set in the [`Exploration`], if it had one.
    pub fn fooling_set(&self) -> Option<Ruling> {
        Some(match self.judgement.as_ref()?.verdict {
            FamilyVerdict::Proved(_) => Ruling::Proved,
            FamilyVerdict::Refuted { .. } => Ruling::Refuted,
            FamilyVerdict::Undecided(_) => Ruling::Undecided,
        })
    }

    /// What came of the pumping argument in the [`Exploration`], if it had one.
    pub fn pumping(&self) -> Option<Ruling> {
        Some(match self.pumping.as_ref()?.verdict {
            PumpVerdict::Proved(_) => Ruling::Proved,
            PumpVerdict::Refuted(_) => Ruling::Refuted,
            PumpVerdict::Undecided => Ruling::Undecided,
        })
    }

    /// The arithmetic of the proof as SMT-LIB, to which z3 or cvc5 answers `unsat`. If a fooling set
    /// or else a pumping argument was given, it is that of its proof. The error says why there is none.
    pub fn smtlib(&self) -> Result<String, Error> {
        let proof = match &self.judgement {
            Some(judgement) => proof_of(judgement),
            None if let Some(pumping) = &self.pumping => proof_by_pumping(pumping),
            None => self.analysis.finding.proof(),
        };
        let Some(proof) = proof else {
            return Err(Error::undecided("there is no proof"));
        };
        script(proof, &self.analysis.alphabet)
            .ok_or_else(|| Error::undecided("this proof is not a sentence of arithmetic"))
    }
}

fn proof_of(judgement: &Judgement) -> Option<&Proof> {
    match &judgement.verdict {
        FamilyVerdict::Proved(proof) => Some(proof),
        _ => None,
    }
}

fn proof_by_pumping(judgement: &PumpJudgement) -> Option<&Proof> {
    match &judgement.verdict {
        PumpVerdict::Proved(proof) => Some(proof),
        _ => None,
    }
}
