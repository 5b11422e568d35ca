//! The LaTeX commands that are read, by their names without the backslash.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Command {
    /// It prints this one character.
    Sign(char),
    /// It opens with this sign, as `\lvert` does, so the spaces after it mean nothing.
    Opening(char),
    /// It closes with this sign, so the spaces before it mean nothing.
    Closing(char),
    /// It stands for this text, in a set-builder alone.
    Words(&'static str),
    /// A function of numbers, whose arguments follow in brackets.
    Function(&'static str),
    /// It takes an argument between each two of these texts, in a set-builder alone.
    Form(&'static [&'static str]),
    Space,
    /// A space that parts two formulas.
    WideSpace,
    /// It changes the look of what follows.
    Style,
    /// It changes the look of its argument.
    Font,
    /// Its argument is no part of the formula, but a colour, a length or a label.
    Setting,
    /// `\textcolor`: a setting, and then an argument.
    Colour,
    /// It sizes the bracket that follows.
    Left,
    Right,
    Blackboard,
    Overline,
    Not,
    Begin,
    End,
    /// The dots of a list that the reader is to go on with.
    Dots,
}

use Command::{Closing, Form, Function, Opening, Sign, Words};

/// The names of each command, with spaces between.
const COMMANDS: &[(&str, Command)] = &[
    ("epsilon varepsilon eps lambda Lambda", Sign('ε')),
    ("textepsilon upvarepsilon upepsilon", Sign('ε')),
    ("emptyset varnothing empty", Sign('∅')),
    ("Sigma varSigma", Sign('Σ')),
    ("cup bigcup", Sign('∪')),
    ("cap bigcap", Sign('∩')),
    ("setminus smallsetminus backslash", Sign('∖')),
    ("cdot bullet", Sign('·')),
    ("circ", Sign('∘')),
    ("times", Sign('×')),
    ("div", Sign('/')),
    ("ast star textasteriskcentered", Sign('*')),
    ("sim", Sign('~')),
    ("prime", Sign('′')),
    ("mid vert textbar", Sign('|')),
    ("colon", Sign(':')),
    ("sharp", Sign('#')),
    ("geq ge geqslant geqq", Sign('≥')),
    ("leq le leqslant leqq", Sign('≤')),
    ("gt textgreater", Sign('>')),
    ("lt textless", Sign('<')),
    ("neq ne", Sign('≠')),
    ("equiv", Sign('≡')),
    ("in", Sign('∈')),
    ("notin", Sign('∉')),
    ("neg lnot", Sign('¬')),
    ("land wedge", Sign('∧')),
    ("lor vee", Sign('∨')),
    ("to rightarrow longrightarrow", Sign('→')),
    ("implies Rightarrow Longrightarrow", Sign('⇒')),
    ("iff Leftrightarrow Longleftrightarrow", Sign('⇔')),
    ("leftrightarrow", Sign('↔')),
    ("exists", Sign('∃')),
    ("forall", Sign('∀')),
    ("N", Sign('ℕ')),
    ("Z", Sign('ℤ')),
    ("lbrace textbraceleft", Sign('{')),
    ("rbrace textbraceright", Sign('}')),
    ("lvert", Opening('|')),
    ("rvert", Closing('|')),
    ("lfloor", Opening('⌊')),
    ("rfloor", Closing('⌋')),
    ("lceil", Opening('⌈')),
    ("rceil", Closing('⌉')),
    ("langle", Opening('<')),
    ("rangle", Closing('>')),
    ("mod bmod", Words(" mod ")),
    ("nmid", Words(" does not divide ")),
    ("nexists", Words(" not exists ")),
    ("coloneqq triangleq", Words("=")),
    ("choose", Words(",")),
    ("log", Function("log")),
    ("lg", Function("lg")),
    ("min", Function("min")),
    ("max", Function("max")),
    ("gcd", Function("gcd")),
    ("lcm", Function("lcm")),
    ("frac dfrac tfrac", Form(&["((", ")/(", "))"])),
    ("binom dbinom tbinom", Form(&["binom(", ",", ")"])),
    ("sqrt", Form(&["sqrt(", ")"])),
    ("pmod", Form(&[" (mod ", ")"])),
    ("space enspace thinspace medspace", Command::Space),
    ("thickspace negthinspace hfill", Command::Space),
    ("quad qquad", Command::WideSpace),
    ("displaystyle textstyle scriptstyle", Command::Style),
    ("tt rm bf it sf cal nonumber notag", Command::Style),
    ("big Big bigg Bigg bigm Bigm biggm middle", Command::Style),
    ("Biggm allowbreak nobreak strut mathstrut", Command::Style),
    ("ttfamily bfseries itshape normalfont", Command::Style),
    ("text mbox hbox textrm textnormal textup", Command::Font),
    ("texttt textbf textit textsf textsc emph", Command::Font),
    ("mathrm mathtt mathbf mathit mathsf", Command::Font),
    ("mathcal mathscr boldsymbol bm mathnormal", Command::Font),
    ("operatorname mathop mathrel mathbin", Command::Font),
    ("ensuremath mathord textsl textmd boxed", Command::Font),
    ("color hspace label tag phantom", Command::Setting),
    ("vspace vphantom hphantom", Command::Setting),
    ("textcolor", Command::Colour),
    ("left mleft bigl Bigl biggl Biggl", Command::Left),
    ("right mright bigr Bigr biggr Biggr", Command::Right),
    ("mathbb Bbb mathds", Command::Blackboard),
    ("overline bar", Command::Overline),
    ("not", Command::Not),
    ("begin", Command::Begin),
    ("end", Command::End),
    ("dots ldots cdots dotsc dotsb dotsm dotso", Command::Dots),
    ("alpha", Sign('α')),
    ("beta", Sign('β')),
    ("gamma", Sign('γ')),
    ("delta", Sign('δ')),
    ("zeta", Sign('ζ')),
    ("eta", Sign('η')),
    ("theta vartheta", Sign('θ')),
    ("iota", Sign('ι')),
    ("kappa", Sign('κ')),
    ("mu", Sign('μ')),
    ("nu", Sign('ν')),
    ("xi", Sign('ξ')),
    ("pi", Sign('π')),
    ("rho", Sign('ρ')),
    ("sigma", Sign('σ')),
    ("tau", Sign('τ')),
    ("upsilon", Sign('υ')),
    ("phi varphi", Sign('φ')),
    ("chi", Sign('χ')),
    ("psi", Sign('ψ')),
    ("omega", Sign('ω')),
    ("ell", Sign('ℓ')),
];

/// The commands that people type in a regex or a grammar that is otherwise plain.
const IN_PLAIN_TEXT: [&str; 10] = [
    "varepsilon",
    "epsilon",
    "lambda",
    "emptyset",
    "varnothing",
    "Sigma",
    "cup",
    "cap",
    "cdot",
    "circ",
];
/// The commands that a letter may follow with no space, as in `a\cupb`. Longer names come first.
const EVERYDAY: &str = "varepsilon varnothing emptyset epsilon implies exists lambda notin Sigma \
    equiv times wedge cdot circ land lnot cap cup geq leq lor mid neg neq vee ge in le ne";

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().flat_map(|(names, _)| names.split(' '))
}

pub(crate) fn find(name: &str) -> Option<Command> {
    let mut commands = COMMANDS.iter();
    let (_, command) = commands.find(|(names, _)| names.split(' ').any(|known| known == name))?;
    Some(*command)
}

/// The everyday command that `letters` starts with.
pub(super) fn everyday_prefix(letters: &str) -> Option<&'static str> {
    EVERYDAY.split(' ').find(|name| letters.starts_with(name))
}

/// The letters at the start of `text`, which after a backslash are a command's name.
pub(super) fn leading_name(text: &str) -> &str {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    &text[..text.len() - after.len()]
}

/// Whether `text` has a command that only LaTeX would have.
pub(super) fn shows_latex(text: &str) -> bool {
    // A doubled backslash begins no command.
    let stretches = text.split("\\\\");
    let mut names = stretches.flat_map(|stretch| stretch.split('\\').skip(1).map(leading_name));
    names.any(|name| name.len() > 1 && !IN_PLAIN_TEXT.contains(&name) && find(name).is_some())
}
