//! The labels that OpenFst, foma and HFST give a meaning of their own.

pub(super) enum Label<'a> {
    /// ε to OpenFst, and the digit to foma.
    Zero,
    Epsilon,
    /// Any symbol that the automaton does not name.
    AnyOther,
    /// One such symbol, turned into another.
    Unknown,
    /// A flag diacritic such as `@P.case.nom@`, which sets or tests a variable and reads nothing.
    Flag,
    Symbol(&'a str),
}

impl<'a> Label<'a> {
    pub fn of(field: &'a str) -> Self {
        match field {
            "0" => Self::Zero,
            "" | "<eps>" | "<epsilon>" | "@0@" | "@_EPSILON_SYMBOL_@" => Self::Epsilon,
            "@_IDENTITY_SYMBOL_@" => Self::AnyOther,
            "@_UNKNOWN_SYMBOL_@" => Self::Unknown,
            "@_SPACE_@" => Self::Symbol(" "),
            "@_TAB_@" => Self::Symbol("\t"),
            "@_COLON_@" => Self::Symbol(":"),
            _ if is_flag(field) => Self::Flag,
            _ => Self::Symbol(field),
        }
    }
}

fn is_flag(field: &str) -> bool {
    matches!(field.as_bytes(), [b'@', action, b'.', _, .., b'@'] if b"PNRDCUE".contains(action))
}
