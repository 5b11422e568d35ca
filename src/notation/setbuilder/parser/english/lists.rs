//! Lists inside a sentence, such as `00 or 11`, and how far a `not` reaches over them.
//!
//! A list binds more tightly than the connectives between sentences. It has one kind of joint, as
//! English gives `and` no rank above `or`.

use itertools::Itertools;

use super::super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::Condition;

pub(super) const WORDS_MAY_BE_SHARED: &str = "it is ambiguous which words these share";
const SAY_EACH_IN_FULL: &str = "say each in full, as in w contains 01 and w contains 10";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Polarity {
    Affirmed,
    Denied,
}

impl Polarity {
    pub fn applied_to(self, condition: Condition) -> Condition {
        match self {
            Self::Affirmed => condition,
            Self::Denied => condition.negated(),
        }
    }
}

/// Where an item stands.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// If not, a variable here may begin the next test, as x does in `w has 0 and x, y in A`.
    pub follows_verb: bool,
    /// Whether a `not` reaches over it. The list applies that, and the item does not.
    pub polarity: Polarity,
}

/// What an item could share with its neighbours.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// `01`
    Bare,
    /// `01 as a substring`, which needs no last words from the item before.
    Substring,
    /// `the substring 01`, which can share only what comes after.
    Introduced,
    /// `at least two 0s`, whose first words could go on to the next item.
    Headed,
    /// `no 00`, which could deny the next item too.
    Negative,
    /// `01 as a suffix`, whose last words could go to the item before or after.
    Tailed,
    Closed,
}

pub(super) struct Item {
    pub condition: Condition,
    pub shape: Shape,
}

impl Shape {
    pub fn of(self, condition: Condition) -> Item {
        let shape = self;
        Item { condition, shape }
    }

    fn is_a_word(self) -> bool {
        self.lacks_head() || self == Self::Introduced
    }

    fn lacks_head(self) -> bool {
        matches!(self, Self::Bare | Self::Substring)
    }

    /// Whether it is open to doubt what this item and the `next` share.
    fn blurs_with(self, next: Self) -> bool {
        match self {
            Self::Bare | Self::Substring | Self::Introduced => next == Self::Tailed,
            Self::Headed => next.lacks_head(),
            Self::Negative => next.is_a_word() || next == Self::Tailed,
            Self::Tailed => matches!(next, Self::Bare | Self::Introduced),
            Self::Closed => false,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Comma,
    And,
    Or,
    Nor,
}

const JOINTS: [(&str, Joint); 3] = [("and", Joint::And), ("or", Joint::Or), ("nor", Joint::Nor)];
const OPENERS: [(&str, Joint); 3] = [
    ("both", Joint::And),
    ("either", Joint::Or),
    ("neither", Joint::Nor),
];

/// An item after the first.
struct Link {
    joint: Joint,
    /// `Denied` if it has a `not` of its own.
    polarity: Polarity,
    item: Item,
}

pub(super) type ItemRule<'r, 'a> = &'r dyn Fn(&mut Parser<'a>, Slot) -> Parsed<Item>;

impl<'a> Parser<'a> {
    /// `["not"]`
    pub(super) fn polarity(&mut self) -> Polarity {
        if self.says("not") {
            Polarity::Denied
        } else {
            Polarity::Affirmed
        }
    }

    /// `list = element {joint ["not"] element} ["but" "not" "both"]`, with `polarity` applied.
    pub(super) fn list(&mut self, polarity: Polarity, rule: ItemRule<'_, 'a>) -> Parsed<Condition> {
        let start = self.cursor.at;
        let follows_verb = true;
        let first = self.element(
            Slot {
                follows_verb,
                polarity,
            },
            rule,
        )?;
        let mut links = Vec::new();
        while let Some(link) = self.attempt(|parser| parser.next_link(polarity, rule))? {
            links.push(link);
        }
        self.refuse_blurred(&first, &links, start)?;
        if links.last().is_some_and(|link| link.item.shape.is_a_word())
            && self.sees_word_as_subject()?
        {
            let message = "it is ambiguous where this list ends and the next sentence begins";
            return self.refuse_from(start, message, "put each sentence in brackets");
        }
        let joint = self.one_joint(&links, start)?;
        let denies_each = links.iter().all(|link| link.polarity == Polarity::Denied);
        let denies_none = links.iter().all(|link| link.polarity == Polarity::Affirmed);
        let mut parts = vec![first.condition];
        let later = links.into_iter();
        parts.extend(later.map(|link| link.polarity.applied_to(link.item.condition)));
        match (polarity, joint) {
            (Polarity::Affirmed, Joint::Or) => Ok(self.any_or_just_one(parts)),
            (Polarity::Affirmed, Joint::And) => Ok(Condition::all_of(parts)),
            (Polarity::Affirmed, _) => Err(Failed),
            (Polarity::Denied, Joint::And) if denies_each => {
                parts[0] = parts[0].clone().negated();
                Ok(Condition::all_of(parts))
            }
            (Polarity::Denied, Joint::Or | Joint::Nor) if denies_none => {
                Ok(Condition::any_of(parts).negated())
            }
            (Polarity::Denied, _) => {
                let message =
                    "it is ambiguous whether the `not` denies each of these, or all at once";
                let help = "write `neither … nor …` for each, or `not … both … and …` for all";
                self.refuse_from(start, message, help)
            }
        }
    }

    /// A `list` that is all of an item in `slot`. The list around it applies the `not`.
    pub(super) fn inner_list(&mut self, slot: Slot, rule: ItemRule<'_, 'a>) -> Parsed<Condition> {
        let list = self.nested(|parser| parser.list(slot.polarity, rule))?;
        Ok(slot.polarity.applied_to(list))
    }

    /// Whether `or 11 occurs` comes next, whose subject may have begun earlier.
    fn sees_word_as_subject(&mut self) -> Parsed<bool> {
        let start = self.cursor.at;
        let subject = self.attempt(|parser| {
            parser.must_say("and/or/nor")?;
            parser.labelled_noun()?;
            parser.must_say("is/are/not/never/occurs/occur/appears/appear")
        })?;
        self.cursor.at = start;
        Ok(subject.is_some())
    }

    fn any_or_just_one(&mut self, parts: Vec<Condition>) -> Condition {
        let start = self.cursor.at;
        self.cursor.eat(",");
        if parts.len() == 2 && self.says("and not both") {
            let not_both = Condition::And(parts.clone()).negated();
            return Condition::And(vec![Condition::Or(parts), not_both]);
        }
        self.cursor.at = start;
        Condition::any_of(parts)
    }

    fn next_link(&mut self, outer: Polarity, rule: ItemRule<'_, 'a>) -> Parsed<Link> {
        let joint = self.joint()?;
        // `does not` begins the next sentence.
        let polarity = if self.sees_singular_verb() {
            Polarity::Affirmed
        } else {
            self.polarity()
        };
        let slot = Slot {
            follows_verb: false,
            polarity: if polarity == Polarity::Denied {
                polarity
            } else {
                outer
            },
        };
        let item = self.up_to_end(|parser| parser.element(slot, rule))?;
        Ok(Link {
            joint,
            polarity,
            item,
        })
    }

    /// `joint = "," | [","] ("and" | "or" | "nor")`
    fn joint(&mut self) -> Parsed<Joint> {
        let comma = self.cursor.eat(",").then_some(Joint::Comma);
        self.says_from(&JOINTS).or(comma).ok_or(Failed)
    }

    /// `element = ("both" | "either" | "neither") item {joint item} | item`
    fn element(&mut self, slot: Slot, rule: ItemRule<'_, 'a>) -> Parsed<Item> {
        let start = self.cursor.at;
        let Some(kind) = self.says_from(&OPENERS) else {
            return rule(self, slot);
        };
        // The opening word shows that a list follows, so a variable in it begins no other test.
        let inner = Slot {
            follows_verb: slot.follows_verb,
            polarity: Polarity::Affirmed,
        };
        let first = rule(self, inner)?;
        let mut links: Vec<Link> = Vec::new();
        let next_link = |parser: &mut Self, is_closed: bool| {
            let joint = parser.joint()?;
            if joint != kind && (joint != Joint::Comma || is_closed) {
                return Err(Failed);
            }
            let follows_verb = inner.follows_verb && !is_closed;
            let slot = Slot {
                follows_verb,
                ..inner
            };
            let item = parser.up_to_end(|parser| rule(parser, slot))?;
            let polarity = Polarity::Affirmed;
            Ok(Link {
                joint,
                polarity,
                item,
            })
        };
        let mut is_closed = false;
        while let Some(link) = self.attempt(|parser| next_link(parser, is_closed))? {
            is_closed = link.joint == kind;
            links.push(link);
        }
        // One item may hold the whole choice, as `2 or 3` does.
        let is_one_choice = links.is_empty() && kind == Joint::Or;
        if !is_closed && !is_one_choice {
            return Err(Failed);
        }
        self.refuse_blurred(&first, &links, start)?;
        // Bare words may still borrow from the items around them.
        let last = links.last().map_or(first.shape, |link| link.item.shape);
        let shape = match last {
            Shape::Bare | Shape::Introduced => Shape::Introduced,
            _ => Shape::Closed,
        };
        let mut parts = vec![first.condition];
        parts.extend(links.into_iter().map(|link| link.item.condition));
        Ok(shape.of(match kind {
            Joint::Or => self.any_or_just_one(parts),
            Joint::Nor => Condition::Or(parts).negated(),
            Joint::And | Joint::Comma => Condition::And(parts),
        }))
    }

    fn refuse_blurred(&mut self, first: &Item, links: &[Link], start: usize) -> Parsed<()> {
        let mut before = first.shape;
        for link in links {
            if before.blurs_with(link.item.shape) {
                return self.refuse_from(start, WORDS_MAY_BE_SHARED, SAY_EACH_IN_FULL);
            }
            before = match link.polarity {
                Polarity::Affirmed => link.item.shape,
                Polarity::Denied => Shape::Negative,
            };
        }
        Ok(())
    }

    /// What all of `links` are joined by. A comma means what the last joint does.
    fn one_joint(&mut self, links: &[Link], start: usize) -> Parsed<Joint> {
        let Some(last) = links.last() else {
            return Ok(Joint::And);
        };
        let joints = links.iter().map(|link| link.joint);
        let has_comma = joints.clone().contains(&Joint::Comma);
        if !joints.filter(|&joint| joint != Joint::Comma).all_equal() {
            let message = "it is ambiguous whether `and` or `or` comes first in this list";
            let help = "say each in full, with brackets: \
                w contains 0 and (w contains 1 or w contains 11)";
            return self.refuse_from(start, message, help);
        }
        // Between sentences a comma means `and`, so only a list of words can give it another sense.
        let is_of_words = links.iter().all(|link| link.item.shape.lacks_head());
        let has_or = links
            .iter()
            .any(|link| link.joint != Joint::And && link.joint != Joint::Comma);
        let is_open = match last.joint {
            Joint::Comma => is_of_words || has_or || self.cursor.sees("or"),
            _ => has_comma && has_or && !is_of_words,
        };
        if is_open {
            let message = "it is ambiguous whether these commas mean `and` or `or`";
            return self.refuse_from(start, message, "write each `and` and `or`");
        }
        Ok(match last.joint {
            Joint::Comma => Joint::And,
            joint => joint,
        })
    }
}
