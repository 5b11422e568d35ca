//! What the command offers the library: Graphviz, a progress bar, and the names of its flags.

use nerode::{Advice, Front};

use crate::graphviz::Graphviz;
use crate::progress::Progress;

pub struct CommandFront {
    pub graphviz: Graphviz,
    pub progress: Progress,
}

impl Front for CommandFront {
    fn draw(&self, dot: &str) -> Option<String> {
        self.graphviz.svg(dot)
    }

    fn progress(&self, task: &str, done: usize, total: usize) {
        self.progress.show(task, done, total);
    }

    fn advise(&self, advice: Advice) -> Option<String> {
        let words = match advice {
            Advice::RaiseMaxStates => "raise it with --max-states",
            Advice::RaiseMaxFileSize => "raise the limit with --max-file-size",
            Advice::RaiseMaxLength => "raise --max-len to list them",
            Advice::GiveAlphabet => {
                "give --alphabet with its letters, such as ab or 01; in YAML, write `alphabet: [a, b]`"
            }
            Advice::ReadPlusAsUnion => return Some(settle_plus("union")),
            Advice::ReadPlusAsRepeat => return Some(settle_plus("repeat")),
            Advice::ReadJflapStrictly => "--jflap-strict reads it as JFLAP does",
            Advice::UseHopcroft => "use --algorithm hopcroft, which gives the same result",
            Advice::LeaveOutSteps => "leave out --explain, and use --algorithm hopcroft or none",
            Advice::WriteDot => {
                "minimize it first, or use --to dot and lay it out with Graphviz's sfdp"
            }
            Advice::SaveSymbols => "--symbols FILE saves the table",
            Advice::ReadBackWithAlphabet => "read it back with --alphabet",
            Advice::SeeClasses => "`nerode classes` shows what is known of it",
            Advice::GradeAsClass => "add --batch",
            Advice::GradeAsStudent => "for one student, leave out --batch",
            Advice::SeeUnmatchedFiles => "--html and --json list the files",
            Advice::SeeHowTaken => "--html and --json say how it was taken",
            Advice::ShowAll => "--all shows them",
            Advice::SeeJson => "which --json has",
            Advice::ReadAsPattern => {
                "for a regex as programs write it, use rx:, or for a file --from pattern"
            }
            Advice::Search => "if yours does, add --search",
            _ => return None,
        };
        Some(words.to_owned())
    }
}

fn settle_plus(meaning: &str) -> String {
    format!(
        "to settle it, give `plus: {meaning}` or --plus {meaning}, \
         or write | for union and ^+ for repetition"
    )
}
