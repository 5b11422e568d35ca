//! What a problem is worth and what form its answer must have: the keys that it may take over from
//! the assignment's `every_problem`, if its kind has a use for them.

use super::assignment::{Credit, Require};
use super::keys;
use super::kinds::{Ask, Inherits};
use crate::base::{Notes, Result};
use crate::formats::yaml::{Fields, Node};

const KEYS: [&[&str]; 3] = [&["require"], &["points"], &["partial_credit"]];
const REQUIREMENTS: [(&str, Require); 9] = [
    ("any", Require::Any),
    ("nfa", Require::Nfa),
    ("dfa", Require::Dfa),
    ("complete-dfa", Require::CompleteDfa),
    ("minimal-dfa", Require::MinimalDfa),
    ("regex", Require::Regex),
    ("regular-grammar", Require::RegularGrammar),
    ("grammar", Require::Grammar),
    ("fooling-set", Require::FoolingSet),
];
const CREDITS: [(&str, Credit); 5] = [
    ("true", Credit::Share),
    ("false", Credit::Nothing),
    ("yes", Credit::Share),
    ("no", Credit::Nothing),
    ("edits", Credit::Edits),
];

/// These keys as a problem, or `every_problem`, states them.
#[derive(Clone, Copy, Default)]
pub(super) struct Terms {
    require: Option<Require>,
    points: Option<f64>,
    partial_credit: Option<Credit>,
}

impl Terms {
    pub fn read(fields: &Fields<'_>) -> Result<Self> {
        let is_points = |points: &f64| (0.0..=1e9).contains(points);
        Ok(Self {
            require: fields.choice("require", &REQUIREMENTS)?,
            points: keys::number(fields, "points", is_points, "10 or 2.5")?,
            partial_credit: fields.choice("partial_credit", &CREDITS)?,
        })
    }

    /// The defaults of the assignment `root`, whose keys are `fields`.
    pub fn of_every_problem(root: &Node, fields: &Fields<'_>, notes: &mut Notes) -> Result<Self> {
        // At the top itself they are ignored, since `points` there may well be the total.
        for key in KEYS {
            let misplaced = Fields::only(root, key).key(key[0]);
            let mut warnings = notes.warnings.iter_mut();
            if let Some(warning) = warnings.find(|it| it.span.is_some() && it.span == misplaced) {
                let help = "give it in each problem, or once under `every_problem`";
                *warning = warning.clone().help(help);
            }
        }
        let Some(node) = fields.get("every_problem") else {
            return Ok(Self::default());
        };
        let example = "{require: dfa, points: 2}";
        let own = Fields::read(node, &KEYS, "`every_problem`", example, notes)?;
        Self::read(&own)
    }

    pub fn points(self, defaults: Self) -> f64 {
        self.points.or(defaults.points).unwrap_or(1.0)
    }

    pub fn require(self, defaults: Self, ask: &Ask) -> Require {
        let is_inherited = |require: &Require| {
            ask.inherits.contains(&Inherits::Require)
                || (ask.inherits.contains(&Inherits::RegularRequire) && require.shows_regular())
        };
        let inherited = defaults.require.filter(is_inherited);
        self.require.or(inherited).unwrap_or(Require::Any)
    }

    /// `has_dfa` says whether the reference has one.
    pub fn partial_credit(self, defaults: Self, ask: &Ask, has_dfa: bool) -> Option<Credit> {
        let is_inherited = ask.inherits.contains(&Inherits::Credit)
            || (ask.inherits.contains(&Inherits::CreditIfRegular) && has_dfa);
        let inherited = defaults.partial_credit.filter(|_| is_inherited);
        self.partial_credit.or(inherited)
    }
}
