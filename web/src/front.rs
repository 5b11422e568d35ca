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
            Advice::SeeClasses => "the Classes view shows what is known of it",
            Advice::RaiseMaxLength => "raise the length above to list them",
            Advice::GradeAsStudent => "for one student's work, put its folder into another",
            Advice::ShowAll => "the JSON has them",
            Advice::ReadAsPattern => "for a regex as programs write it, put rx: before it",
            _ => return None,
        };
        Some(words.to_owned())
    }
}
