//! The `words` of a spec: a finite language, read as the tree of its words' prefixes.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use itertools::Itertools;

use super::node::Node;
use crate::automata::{Alphabet, Automaton, NfaBuilder, StateId, Symbol};
use crate::base::text::spells_empty_word;
use crate::base::{Diagnostic, Notes, Result, Span};
use crate::notation::outside_alphabet;
use crate::operand::{Body, Form};

/// The state of the empty prefix.
const ROOT: StateId = 0;

struct ListedWord<'a> {
    text: &'a str,
    span: Span,
}

pub(super) fn read(list: &Node, stated: Option<&Alphabet>, notes: &mut Notes) -> Result<Body> {
    let mut words = Vec::new();
    for item in list.items() {
        let text = item.text("a word")?;
        let span = item.span.clone();
        words.push(ListedWord { text, span });
    }
    // One word alone has commas or spaces only where symbols are written with spaces between.
    let seems_several = list.as_text().is_some_and(|text| text.contains([',', ' ']));
    if seems_several && !stated.is_some_and(Alphabet::is_spaced) {
        let error = list.error("a list of words needs its brackets");
        return Err(error.help("write it as words: [ab, aa]"));
    }
    let automaton = match stated {
        Some(alphabet) => prefix_tree(&words, alphabet, alphabet.clone(), notes),
        None => {
            let splitter = guess_splitter(&words, notes);
            let symbols = words.iter().flat_map(|word| splitter.split(word.text));
            prefix_tree(&words, &splitter, symbols.unique().collect(), notes)
        }
    };
    Ok(Body::Automaton(automaton, Form::Words))
}

/// The alphabet by which words are split into symbols when none is stated. The empty one splits
/// them into characters.
fn guess_splitter(words: &[ListedWord<'_>], notes: &mut Notes) -> Alphabet {
    let Some(spaced) = words.iter().find(|word| word.text.trim().contains(' ')) else {
        return Alphabet::default();
    };
    let message = "a word has a space, so all words are read as symbols with spaces between";
    let help = "state the alphabet to settle it; between words, put commas";
    notes.warn(Diagnostic::at(spaced.span.clone(), message).help(help));
    words
        .iter()
        .flat_map(|word| word.text.split_whitespace())
        .filter(|symbol| !spells_empty_word(symbol))
        .collect()
}

fn prefix_tree(
    words: &[ListedWord<'_>],
    splitter: &Alphabet,
    alphabet: Alphabet,
    notes: &mut Notes,
) -> Automaton {
    let mut builder = NfaBuilder::with_states(1);
    builder.start(ROOT);
    let mut children: HashMap<(StateId, Symbol), StateId> = HashMap::new();
    for word in words {
        let mut state = ROOT;
        for name in splitter.split(word.text) {
            let Some(symbol) = alphabet.find(&name) else {
                notes.error(outside_alphabet(word.span.clone(), &name, &alphabet));
                break;
            };
            state = match children.entry((state, symbol)) {
                Entry::Occupied(child) => *child.get(),
                Entry::Vacant(vacancy) => {
                    let child = builder.add_state();
                    builder.add_move(state, symbol, child);
                    *vacancy.insert(child)
                }
            };
        }
        builder.accept(state);
    }
    let nfa = builder.build(alphabet.len());
    Automaton::unnamed(alphabet, nfa)
}
