//! A regex as the label of a transition. JFLAP cannot run one, but shows its own that way when it
//! turns an automaton into a regex, and students draw theirs the same way.

use crate::automata::{Alphabet, EPSILON, StateId, Symbol, Word};
use crate::base::text::{is_invisible, straight};
use crate::base::{Budget, Notes, Result, Span};
use crate::formats::sketch::Sketch;
use crate::notation::regex::{self, Regex, Syntax, Written};

/// Signs other than JFLAP's `+` that people write between alternatives.
const OTHER_UNIONS: [char; 3] = ['|', '∪', ','];
const SYNTAX: Syntax<'static> = Syntax {
    alphabet: None,
    plus: None,
    jflap: true,
};

/// The regex that a label without spaces is, unless there is any doubt of it.
pub(super) fn parse(packed: &str, sketch: &Sketch) -> Option<Regex> {
    let label: String = packed.chars().map(straight).collect();
    let is_operator = |c: char| "+*()!".contains(c) || OTHER_UNIONS.contains(&c);
    let is_letter = |c: char| c.is_alphanumeric() && !matches!(c, 'ø' | 'Ø' | 'Σ');
    let is_plain = label.chars().all(|c| is_letter(c) || is_operator(c));
    // Beside a bar, `+` may well mean one or more.
    let has_two_unions = label.contains('+') && label.contains(['|', '∪']);
    let spells_epsilon = label.contains("eps") || label.contains("lambda");
    let has_stated_operator = label
        .chars()
        .any(|c| !is_letter(c) && sketch.is_stated(&c.to_string()));
    if !is_plain || has_two_unions || spells_epsilon || has_stated_operator {
        return None;
    }
    let mut notes = Notes::default();
    let parsed = regex::parse(&label.replace(OTHER_UNIONS, "+"), SYNTAX, &mut notes);
    notes.finish(parsed).ok()
}

/// The words of a regex such as `a+b+λ`, which is no more than several transitions drawn as one.
pub(super) fn as_choice(
    regex: &Regex,
    span: &Span,
    sketch: &mut Sketch,
) -> Result<Option<Vec<Word>>> {
    let Regex::Union(alternatives) = regex else {
        return Ok(None);
    };
    let mut words = Vec::new();
    for alternative in alternatives {
        match alternative {
            Regex::Letter(letter) => words.push(vec![sketch.symbol(&letter.to_string(), span)?]),
            Regex::Concat(parts) if parts.is_empty() => words.push(Word::new()),
            _ => return Ok(None),
        }
    }
    Ok(Some(words))
}

/// A transition whose label is a regex.
pub(super) struct RegexEdge {
    pub source: StateId,
    pub target: StateId,
    pub regex: Regex,
    pub label: String,
    pub span: Span,
}

impl RegexEdge {
    /// The label in JFLAP's own signs, with each character in its column.
    pub fn written(&self) -> Written {
        let plain = |c: char| match straight(c) {
            _ if is_invisible(c) => ' ',
            sign if OTHER_UNIONS.contains(&sign) => '+',
            other => other,
        };
        Written::new(&self.label.chars().map(plain).collect::<String>(), SYNTAX)
    }

    /// Leads from the source to the target on the regex's words, through new states.
    pub fn add_to(&self, sketch: &mut Sketch, budget: &Budget) -> Result<()> {
        let alphabet = self.regex.symbols(&Alphabet::default());
        let symbols = alphabet
            .iter()
            .map(|name| sketch.symbol(name, &self.span))
            .collect::<Result<Vec<Symbol>>>()?;
        let nfa = self.regex.compile(&alphabet, budget)?;
        let base = sketch.builder.len() as StateId;
        for state in nfa.states() {
            // No id begins with a space.
            let key = format!(" {}", base + state);
            sketch.add_state(&key, &format!("inside a regex, {}", base + state));
        }
        for (source, step) in nfa.transitions() {
            let symbol = symbols
                .get(step.symbol as usize)
                .copied()
                .unwrap_or(EPSILON);
            sketch
                .builder
                .add_move(base + source, symbol, base + step.target);
        }
        for &start in nfa.starts() {
            sketch.builder.add_move(self.source, EPSILON, base + start);
        }
        for end in nfa.accepting_states() {
            sketch.builder.add_move(base + end, EPSILON, self.target);
        }
        Ok(())
    }
}
