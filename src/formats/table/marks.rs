//! The marks beside a state's name: an arrow for the start, and a star for accepting.

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Marks {
    pub is_start: bool,
    pub is_accepting: bool,
}

const START: Marks = Marks {
    is_start: true,
    is_accepting: false,
};
const ACCEPTING: Marks = Marks {
    is_start: false,
    is_accepting: true,
};
const BOTH: Marks = Marks {
    is_start: true,
    is_accepting: true,
};

/// What may stand before a name. Some courses draw an arrow that leaves an accepting state.
const BEFORE: [(&str, Marks); 19] = [
    ("<->", BOTH),
    ("↔", BOTH),
    ("⇄", BOTH),
    ("-->", START),
    ("->", START),
    ("=>", START),
    (">", START),
    ("→", START),
    ("⟶", START),
    ("⇒", START),
    ("➔", START),
    ("↦", START),
    ("▶", START),
    ("►", START),
    ("<-", ACCEPTING),
    ("←", ACCEPTING),
    ("^*", ACCEPTING),
    ("*", ACCEPTING),
    ("★", ACCEPTING),
];
const AFTER: [(&str, Marks); 3] = [("^*", ACCEPTING), ("*", ACCEPTING), ("★", ACCEPTING)];

impl Marks {
    pub fn add(&mut self, other: Self) {
        self.is_start |= other.is_start;
        self.is_accepting |= other.is_accepting;
    }

    pub fn any(self) -> bool {
        self.is_start || self.is_accepting
    }

    /// The mark that a word such as `Final` stands for.
    pub fn of_word(word: &str) -> Option<Self> {
        let word = word.trim().trim_end_matches('?').to_lowercase();
        // As in `is_final` and `Start state`.
        let core = word.trim_start_matches("is").trim_end_matches("state");
        match core.trim_matches([' ', '_']) {
            "start" | "starting" | "initial" => Some(START),
            "accept" | "accepts" | "accepting" | "final" => Some(ACCEPTING),
            _ => None,
        }
    }

    /// The marks of words in brackets, such as `(start, final)`.
    pub fn of_remark(text: &str) -> Option<Self> {
        let words = text.strip_prefix('(')?.strip_suffix(')')?;
        let mut marks = Self::default();
        for word in words.split([',', '/', '&']) {
            marks.add(Self::of_word(word)?);
        }
        Some(marks)
    }
}

/// A cell's marks, and the name that is left.
pub(super) struct MarkedName<'a> {
    pub marks: Marks,
    pub name: &'a str,
}

pub(super) fn split(text: &str) -> MarkedName<'_> {
    let mut marks = Marks::default();
    let mut name = text.trim().trim_end_matches(':');
    while let Some((mark, meaning)) = BEFORE.iter().find(|(mark, _)| name.starts_with(mark)) {
        marks.add(*meaning);
        name = name[mark.len()..].trim_start_matches([' ', ',']);
    }
    if let Some(open) = name.rfind('(').filter(|&open| open > 0)
        && let Some(meaning) = Marks::of_remark(&name[open..])
    {
        marks.add(meaning);
        name = name[..open].trim_end();
    }
    if let Some((mark, meaning)) = AFTER.iter().find(|(mark, _)| name.ends_with(mark)) {
        marks.add(*meaning);
        name = name[..name.len() - mark.len()].trim_end();
    }
    MarkedName { marks, name }
}

/// Whether `text` has no name, but perhaps marks.
pub(super) fn is_nameless(text: &str) -> bool {
    split(text).name.is_empty()
}

pub(super) fn is_part_of_mark(c: char) -> bool {
    c == '(' || BEFORE.iter().any(|(mark, _)| mark.ends_with(c) && c != '-')
}
