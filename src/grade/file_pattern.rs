//! A problem's `file`: a glob such as `*ends*`, which names match in any case.
//!
//! globset turns it into a regex. Its own matcher would bring several engines for long texts, and make
//! the web page a twentieth larger, so the plainest engine runs that regex.

use globset::GlobBuilder;
use regex_automata::nfa::thompson;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::util::syntax;

const MOST_BYTES: usize = 10 << 20;

#[derive(Debug)]
pub(super) struct FilePattern {
    pub text: String,
    matcher: PikeVM,
}

impl FilePattern {
    /// An error says what is wrong with `text`.
    pub fn new(text: &str) -> Result<Self, String> {
        let glob = GlobBuilder::new(text).case_insensitive(true).build();
        let glob = glob.map_err(|error| error.kind().to_string())?;
        // The regex is over bytes, and a name may have any.
        let over_bytes = syntax::Config::new().utf8(false).dot_matches_new_line(true);
        let limits = thompson::Config::new().nfa_size_limit(Some(MOST_BYTES));
        let matcher = PikeVM::builder()
            .syntax(over_bytes)
            .thompson(limits.utf8(false))
            .build(glob.regex())
            .map_err(|_| "this pattern is too large")?;
        let text = text.to_owned();
        Ok(Self { text, matcher })
    }

    pub fn matches(&self, name: &str) -> bool {
        let mut cache = self.matcher.create_cache();
        self.matcher.is_match(&mut cache, name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_matches_what_globset_matches() {
        let globs = ["*ends*", "q?.jff", "**/[!a-c]*.{jff,yaml}", "é*", "", "*"];
        let names = [
            "ENDS.txt", "Q1.jff", "q12.jff", "x/d.yaml", "a.jff", "é\n", "",
        ];
        let mut matched = 0;
        for (glob, name) in itertools::iproduct!(globs, names) {
            let plain = GlobBuilder::new(glob).case_insensitive(true).build();
            let expected = plain.unwrap().compile_matcher().is_match(name);
            let pattern = FilePattern::new(glob).unwrap();
            assert_eq!(pattern.matches(name), expected, "{glob} {name}");
            matched += usize::from(expected);
        }
        assert!(matched > names.len());
    }
}
