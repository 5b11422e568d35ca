//! Advice that only the front can put exactly, since it knows which controls its user has.

/// Something that the user could do about an error, a warning or a result that was cut short.
///
/// The library never names a flag or a button. [`Front::advise`](crate::Front::advise) may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// A limit on states, steps or memory was reached.
    RaiseMaxStates,
    /// A file is over the limit on size.
    RaiseMaxFileSize,
    /// Some classes have only words that are longer than those listed.
    RaiseMaxLength,
    /// A language cannot be read without its alphabet.
    GiveAlphabet,
    /// A `+` in a regex was taken for union, as a guess.
    ReadPlusAsUnion,
    /// A `+` in a regex was taken for repetition, as a guess.
    ReadPlusAsRepeat,
    /// A label was not read as JFLAP would read it.
    ReadJflapStrictly,
    /// The chosen algorithm cannot finish.
    UseHopcroft,
    /// An automaton is too large for its steps to be shown.
    LeaveOutSteps,
    /// An automaton is too large to draw.
    WriteDot,
    /// A file has numbers in place of the symbols.
    SaveSymbols,
    /// A written regex has symbols that are longer than a character.
    ReadBackWithAlphabet,
    /// A language has no automaton, or none that is known.
    SeeClasses,
    /// One submission looks like a whole class.
    GradeAsClass,
    /// A class has no students in it.
    GradeAsStudent,
    /// Some files of a submission answer nothing.
    SeeUnmatchedFiles,
    /// A file's name could be meant for either of two problems.
    SeeHowTaken,
    /// A list, a table or a word was cut short.
    ShowAll,
    /// A table is too long even for a page.
    SeeJson,
    /// A textbook's regex looks like a programmer's.
    ReadAsPattern,
    /// Patterns were compared on whole strings, and a search would give another answer.
    Search,
}

impl Advice {
    /// The advice for one who hands a file in, and has no say in how it is read.
    pub(super) fn words_for_author(self) -> Option<&'static str> {
        match self {
            Self::GiveAlphabet => Some("add `alphabet: [a, b]` to the file"),
            Self::ReadPlusAsUnion | Self::ReadPlusAsRepeat => {
                Some("to settle it, write | for union and ^+ for repetition")
            }
            _ => None,
        }
    }

    /// The advice for a reader whose controls are not known.
    pub(super) fn plain_words(self) -> &'static str {
        match self {
            Self::RaiseMaxStates => "raise the limit on states",
            Self::RaiseMaxFileSize => "raise the limit on a file's size",
            Self::RaiseMaxLength => "raise the length to list them",
            Self::GiveAlphabet => {
                "add `alphabet: [a, b]` to the file, or give the alphabet beside it"
            }
            Self::ReadPlusAsUnion => {
                "to settle it, give `plus: union`, or write | for union and ^+ for repetition"
            }
            Self::ReadPlusAsRepeat => {
                "to settle it, give `plus: repeat`, or write | for union and ^+ for repetition"
            }
            Self::ReadJflapStrictly => "a strict reading takes it as JFLAP does",
            Self::UseHopcroft => "use Hopcroft's algorithm, which gives the same result",
            Self::LeaveOutSteps => "minimize it without the steps, by Hopcroft's algorithm",
            Self::WriteDot => {
                "minimize it first, or write it as DOT and lay it out with Graphviz's sfdp"
            }
            Self::SaveSymbols => "keep the table of symbols with it",
            Self::ReadBackWithAlphabet => "read it back with its alphabet",
            Self::SeeClasses => "its classes show what is known of it",
            Self::GradeAsClass => "grade it as a class",
            Self::GradeAsStudent => "or else grade it as one student",
            Self::SeeUnmatchedFiles => "the full report lists the files",
            Self::SeeHowTaken => "the full report says how it was taken",
            Self::ShowAll => "the full report shows them",
            Self::SeeJson => "which the JSON has",
            Self::ReadAsPattern => "for a regex as programs write it, use `pattern:`",
            Self::Search => "if yours does, compare them as searches",
        }
    }
}
