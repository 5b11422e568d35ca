//! The values that flags take, and what each is in the library. Their names are promised, and their
//! comments are the text of `--help`.

use clap::ValueEnum;
use nerode::{Algorithm, Format, Method, Plus, Target};

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatChoice {
    /// A spec, also with the keys of automata-lib and of Doty's simulator
    Yaml,
    /// A spec as JSON, or a file of automatonsimulator.com
    Json,
    /// JFLAP 4 to 8
    #[value(alias = "jflap")]
    Jff,
    /// A regex alone
    #[value(alias = "re")]
    Regex,
    /// A programmer's regex alone, less its last line break
    #[value(alias = "rx")]
    Pattern,
    /// A set-builder alone
    Set,
    /// A grammar's rules alone
    Grammar,
    /// Graphviz
    #[value(alias = "gv")]
    Dot,
    /// A Mermaid state diagram or flowchart
    Mermaid,
    /// AT&T text, as OpenFst and foma write it
    #[value(alias = "foma")]
    Att,
    /// Mata's explicit format
    Mata,
    /// Doty's older text format
    Doty,
    /// A TikZ picture, alone or in a LaTeX document
    Tikz,
    /// A transition table: plain text, Markdown, CSV or LaTeX
    Table,
}

impl From<FormatChoice> for Format {
    fn from(choice: FormatChoice) -> Self {
        match choice {
            FormatChoice::Yaml => Self::Yaml,
            FormatChoice::Json => Self::Json,
            FormatChoice::Jff => Self::Jff,
            FormatChoice::Regex => Self::Regex,
            FormatChoice::Pattern => Self::Pattern,
            FormatChoice::Set => Self::Set,
            FormatChoice::Grammar => Self::Grammar,
            FormatChoice::Dot => Self::Dot,
            FormatChoice::Mermaid => Self::Mermaid,
            FormatChoice::Att => Self::Att,
            FormatChoice::Mata => Self::Mata,
            FormatChoice::Doty => Self::Doty,
            FormatChoice::Tikz => Self::Tikz,
            FormatChoice::Table => Self::Table,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TargetChoice {
    /// A spec
    #[value(alias = "yml")]
    Yaml,
    /// A spec as JSON
    Json,
    /// A regex, by state elimination
    #[value(alias = "re")]
    Regex,
    /// JFLAP 7
    Jff,
    /// Graphviz
    #[value(alias = "gv")]
    Dot,
    /// A picture, by Graphviz if it is installed
    Svg,
    /// A LaTeX document with a TikZ picture
    #[value(alias = "tex")]
    Tikz,
    /// AT&T text in three columns of numbers, for OpenFst
    Att,
    /// AT&T text in four columns, with symbols as typed, for foma
    Foma,
    /// Mata's explicit format
    Mata,
}

impl From<TargetChoice> for Target {
    fn from(choice: TargetChoice) -> Self {
        match choice {
            TargetChoice::Yaml => Self::Yaml,
            TargetChoice::Json => Self::Json,
            TargetChoice::Regex => Self::Regex,
            TargetChoice::Jff => Self::Jff,
            TargetChoice::Dot => Self::Dot,
            TargetChoice::Svg => Self::Svg,
            TargetChoice::Tikz => Self::Tikz,
            TargetChoice::Att => Self::Att,
            TargetChoice::Foma => Self::Foma,
            TargetChoice::Mata => Self::Mata,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum AlgorithmChoice {
    /// Split blocks by splitters, keeping the smaller half
    Hopcroft,
    /// Refine the partition in rounds
    Moore,
    /// Mark the distinguishable pairs in a triangular table
    Table,
    /// Reverse and determinize, twice
    Brzozowski,
}

impl From<AlgorithmChoice> for Algorithm {
    fn from(choice: AlgorithmChoice) -> Self {
        match choice {
            AlgorithmChoice::Hopcroft => Self::Hopcroft,
            AlgorithmChoice::Moore => Self::Moore,
            AlgorithmChoice::Table => Self::Table,
            AlgorithmChoice::Brzozowski => Self::Brzozowski,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodChoice {
    /// Minimize both, and compare the results
    Canonical,
    /// Explore both together, only as far as needed
    OnTheFly,
}

impl From<MethodChoice> for Method {
    fn from(choice: MethodChoice) -> Self {
        match choice {
            MethodChoice::Canonical => Self::Canonical,
            MethodChoice::OnTheFly => Self::OnTheFly,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum PlusChoice {
    /// Either side, as in textbooks and JFLAP
    Union,
    /// One or more, as in programming languages
    Repeat,
}

impl From<PlusChoice> for Plus {
    fn from(choice: PlusChoice) -> Self {
        match choice {
            PlusChoice::Union => Self::Union,
            PlusChoice::Repeat => Self::Repeat,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Expectation {
    Regular,
    Nonregular,
}
