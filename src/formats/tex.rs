//! The text that a piece of LaTeX prints, for the labels and names in pictures and tables.

use crate::base::{Error, Span};
use crate::notation::{LatexCommand as Command, latex_command};

/// A command whose output is not known.
#[derive(Debug, PartialEq)]
pub(super) struct UnknownMacro {
    /// Its name, without the backslash.
    pub name: String,
}

impl UnknownMacro {
    pub fn at(self, span: &Span) -> Error {
        let message = format!("it is not known what `\\{}` prints", self.name);
        Error::at(span.clone(), message).help("write what it stands for in its place")
    }
}

/// The commands of running text, which formulas have no use for.
const IN_TEXT: &[(&str, Command)] = &[
    ("tiny scriptsize footnotesize small", Command::Style),
    ("normalsize large Large LARGE huge Huge", Command::Style),
    ("ttfamily rmfamily sffamily bfseries", Command::Style),
    ("itshape upshape scshape normalfont em", Command::Style),
    ("scriptscriptstyle boldmath centering", Command::Style),
    ("strut mathstrut relax xspace protect", Command::Style),
    ("ensuremath textsubscript textsl mathnormal", Command::Font),
    ("shortstack substack makecell mathfrak", Command::Font),
    ("vspace vphantom hphantom cellcolor", Command::Setting),
    ("scalebox raisebox colorbox", Command::Colour),
    ("textepsilon textlambda upvarepsilon", Command::Sign('ε')),
    ("textrightarrow", Command::Sign('→')),
    ("textasteriskcentered", Command::Sign('*')),
    ("textdollar", Command::Sign('$')),
    ("textunderscore", Command::Sign('_')),
    ("textvisiblespace", Command::Sign('␣')),
    ("sqcup", Command::Sign('⊔')),
    ("bot perp", Command::Sign('⊥')),
    ("top", Command::Sign('⊤')),
    ("Gamma", Command::Sign('Γ')),
    ("Delta", Command::Sign('Δ')),
    ("Phi", Command::Sign('Φ')),
    ("vdots ddots textellipsis", Command::Dots),
];

/// Whether the command `name` is one of TeX's conditionals, which a `\fi` ends.
pub(super) fn is_conditional(name: &str) -> bool {
    name.starts_with("if") && !matches!(name, "iff" | "ifthenelse")
}

/// What `tex` prints. `\\` is a line break, a subscript stands on the line, and any dots are `…`.
pub(super) fn printed(tex: &str) -> Result<String, UnknownMacro> {
    let mut text = String::new();
    let mut rest = tex;
    while let Some(character) = take_character(&mut rest) {
        match character {
            '\\' => print_command(&mut rest, &mut text)?,
            '$' | '{' | '}' => {}
            '_' => rest = rest.trim_start(),
            '~' | '\n' => text.push(' '),
            _ => text.push(character),
        }
    }
    let text = text.replace("^′", "′").replace("^*", "*");
    let lines: Vec<String> = text
        .split('\n')
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|line| !line.is_empty())
        .collect();
    Ok(lines.join("\n"))
}

/// Prints the command whose backslash stands before `rest`.
fn print_command(rest: &mut &str, text: &mut String) -> Result<(), UnknownMacro> {
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &rest[..rest.len() - after.len()];
    if name.is_empty() {
        return print_escape(rest, text);
    }
    *rest = after;
    let unknown = || UnknownMacro {
        name: name.to_owned(),
    };
    match find(name).ok_or_else(unknown)? {
        Command::Sign(sign) | Command::Opening(sign) | Command::Closing(sign) => text.push(sign),
        Command::Space | Command::WideSpace => text.push(' '),
        Command::Dots => text.push('…'),
        Command::Style | Command::Blackboard => *rest = rest.trim_start(),
        Command::Font => {
            if matches!(name, "shortstack" | "makecell") {
                take_between(rest, '[', ']');
            }
            *rest = rest.trim_start();
        }
        Command::Left | Command::Right => *rest = rest.strip_prefix('.').unwrap_or(rest),
        Command::Setting | Command::Colour => {
            *rest = rest.strip_prefix('*').unwrap_or(rest);
            take_between(rest, '[', ']');
            take_between(rest, '{', '}').ok_or_else(unknown)?;
        }
        // These only stack lines.
        Command::Begin | Command::End => match take_between(rest, '{', '}') {
            Some("array" | "tabular") if name == "begin" => {
                take_between(rest, '[', ']');
                take_between(rest, '{', '}');
            }
            Some("array" | "tabular" | "matrix" | "gathered") => {}
            _ => return Err(unknown()),
        },
        Command::Words(_)
        | Command::Function(_)
        | Command::Form(_)
        | Command::Overline
        | Command::Not => return Err(unknown()),
    }
    Ok(())
}

/// Prints a command that is named by one character other than a letter.
fn print_escape(rest: &mut &str, text: &mut String) -> Result<(), UnknownMacro> {
    match take_character(rest) {
        Some('\\') => {
            // `\\[2pt]` widens the gap, but `\\[a]` begins a line.
            let mut after = *rest;
            let gap = take_between(&mut after, '[', ']').unwrap_or_default();
            if ["pt", "ex", "em", "mm", "cm"]
                .iter()
                .any(|unit| gap.ends_with(unit))
            {
                *rest = after;
            }
            text.push('\n');
        }
        Some(sign @ ('{' | '}' | '$' | '#' | '%' | '&' | '_')) => text.push(sign),
        None | Some(',' | ';' | ':' | '>' | ' ' | '\n' | '\t') => text.push(' '),
        Some('(' | ')' | '!' | '/') => {}
        Some(other) => return Err(UnknownMacro { name: other.into() }),
    }
    Ok(())
}

fn find(name: &str) -> Option<Command> {
    let mut in_text = IN_TEXT.iter();
    match in_text.find(|(names, _)| names.split(' ').any(|known| known == name)) {
        Some((_, command)) => Some(*command),
        None => latex_command(name),
    }
}

fn take_character(rest: &mut &str) -> Option<char> {
    let mut characters = rest.chars();
    let first = characters.next()?;
    *rest = characters.as_str();
    Some(first)
}

/// Takes a short argument in these brackets, if one comes next, and gives what is inside.
fn take_between<'a>(rest: &mut &'a str, opening: char, closing: char) -> Option<&'a str> {
    const LONGEST: usize = 200;
    let inside = rest.trim_start().strip_prefix(opening)?;
    let mut depth = 0_usize;
    for (offset, character) in inside.char_indices().take(LONGEST) {
        if character == opening {
            depth += 1;
        } else if character == closing && depth > 0 {
            depth -= 1;
        } else if character == closing {
            *rest = &inside[offset + closing.len_utf8()..];
            return Some(&inside[..offset]);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::printed;

    #[test]
    fn latex_prints_as_text() {
        for (tex, text) in [
            ("$q_{0}$", "q0"),
            (r"\(\varepsilon\)", "ε"),
            (r"$\{q_0,\, q_1\}$", "{q0, q1}"),
            (r"$\to \emptyset$", "→ ∅"),
            (r"\small\texttt{a}, {\bf b}", "a, b"),
            (r"\textcolor{red}{\$}", "$"),
            (r"a \\[2pt] b\\", "a\nb"),
            (r"$\begin{array}{c} 0 \\ 1 \end{array}$", "0\n1"),
            (r"$q^\prime, \ldots$", "q′, …"),
        ] {
            assert_eq!(printed(tex).as_deref(), Ok(text), "{tex}");
        }
    }

    #[test]
    fn an_unknown_command_is_named() {
        assert_eq!(printed(r"$a, \blank$").unwrap_err().name, "blank");
        assert_eq!(printed(r"$\bar a$").unwrap_err().name, "bar");
    }
}
