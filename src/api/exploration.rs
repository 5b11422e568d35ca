//! What a caller asks about a language's classes: a length, and claims to be judged.

use crate::automata::Alphabet;
use crate::base::{Budget, Error, Source};
use crate::formats::yaml::{FamilyPart, FamilyParts};
use crate::proof::PumpClaim;
use crate::questions::{UserFamily, read_pump_word, read_pumps};

/// What to find out about a language's classes.
#[derive(Clone, Debug)]
pub struct Exploration {
    pub(super) max_len: usize,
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

    pub(super) fn pump_claim(
        &self,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Option<PumpClaim>, Error> {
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

    pub(super) fn family(
        &self,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Option<UserFamily>, Error> {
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
