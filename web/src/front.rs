//! The library's advice, in terms of the page's controls.

use nerode::{Advice, Front};

pub struct PageFront;

impl Front for PageFront {
    fn advise(&self, advice: Advice) -> Option<String> {
        let words = match advice {
            Advice::RaiseMaxStates => "raise it under Options",
            Advice::RaiseMaxFileSize => "the nerode command can read larger files",
            Advice::GiveAlphabet => "fill in the Alphabet, as in ab",
            Advice::ReadPlusAsUnion | Advice::ReadPlusAsRepeat => {
                "to settle it, say under Options what + means, \
                 or write | for union and ^+ for repetition"
            }
            Advice::ReadJflapStrictly => "under Options, you can have it read as JFLAP does",
            Advice::SeeClasses => "the tab “Regular?” shows what is known of it",
            Advice::RaiseMaxLength => "raise the length above to list them",
            Advice::GradeAsStudent => "for one student's work, put its folder into another",
            Advice::Search => "under Options, you can have a pattern match anywhere",
            Advice::ShowAll => "the JSON has them",
            Advice::ReadAsPattern => "for a regex as programs write it, type rx: before it",
            _ => return None,
        };
        Some(words.to_owned())
    }
}

/// An answer to a problem has no Options and no Alphabet beside it.
pub struct PracticeFront;

impl Front for PracticeFront {
    fn advise(&self, advice: Advice) -> Option<String> {
        let words = match advice {
            Advice::ReadJflapStrictly => "what is graded is the drawing as you see it",
            Advice::RaiseMaxStates | Advice::RaiseMaxFileSize => "give a smaller automaton",
            _ => return None,
        };
        Some(words.to_owned())
    }
}
