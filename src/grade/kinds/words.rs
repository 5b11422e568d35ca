//! "Give some words that are in this language, and some that are not."

use std::collections::HashSet;

use itertools::Itertools;

use super::{Ask, Inherits, Kind, Setting, Work};
use crate::automata::Word;
use crate::base::text::counted;
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::formats::yaml::Key;
use crate::grade::recognizer::Recognizer;
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, keys, short};
use crate::questions::{Place, Sample, Settled, sample};

pub(super) const ASK: Ask = Ask {
    name: "words",
    keys: KEYS,
    inherits: &[Inherits::Credit],
    read,
};

/// The teacher's keys, and the student's too.
const KEYS: &[Key] = &[&["in"], &["out"]];

#[derive(Debug)]
struct GiveWords {
    lists: [List; 2],
}

/// One of the two lists that a student fills in.
#[derive(Debug)]
struct List {
    place: Place,
    wanted: usize,
}

/// How a student's list fared.
struct Marked {
    /// How many different words it has, and how many of them are right.
    different: usize,
    right: usize,
    first_fault: Option<String>,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    keys::refuse_forms(setting, ASK.name)?;
    let mut lists = [Place::Inside, Place::Outside].map(|place| List { place, wanted: 0 });
    for list in &mut lists {
        list.wanted = keys::word_count(setting, list.key(), 0)?.unwrap_or(0);
        list.check_supply(setting)?;
    }
    if lists.iter().all(|list| list.wanted == 0) {
        let span = setting.fields.key("ask").unwrap_or_default();
        let error = Error::at(span, "this problem asks for no words");
        return Err(error.help("say how many, as in `in: 2` and `out: 2`"));
    }
    Ok(Box::new(GiveWords { lists }))
}

impl List {
    fn key(&self) -> &'static str {
        match self.place {
            Place::Inside => "in",
            Place::Outside => "out",
        }
    }

    fn whereabouts(&self) -> &'static str {
        match self.place {
            Place::Inside => "in the language",
            Place::Outside => "outside the language",
        }
    }

    /// Fails if there are fewer words than are wanted.
    fn check_supply(&self, setting: &mut Setting<'_>) -> Result<()> {
        // A language that is finite, or lacks only finitely many words, is regular.
        if matches!(setting.reference, Settled::Open(open) if open.is_nonregular()) {
            return Ok(());
        }
        let span = setting.fields.key(self.key()).unwrap_or_default();
        let wanted = counted(self.wanted, "word");
        let whereabouts = self.whereabouts();
        let help = "ask for fewer, or check the reference and the alphabet";
        match sample(setting.reference, self.place, self.wanted, setting.budget)? {
            Sample::Found(_) => {}
            Sample::Only(count) => {
                let supply = match count {
                    0 => "there are none".to_owned(),
                    1 => "there is only 1".to_owned(),
                    _ => format!("there are only {count}"),
                };
                let message = format!("this asks for {wanted} {whereabouts}, but {supply}");
                return Err(Error::at(span, message).help(help));
            }
            Sample::NotFound => {
                let message = format!(
                    "a search did not find {wanted} {whereabouts}, so perhaps no answer is correct"
                );
                setting.notes.warn(Diagnostic::at(span, message).help(help));
            }
        }
        Ok(())
    }

    /// Marks `words`. One that is also in the `opposite` list is a hedge, and right in neither.
    fn mark(
        &self,
        words: &[Word],
        opposite: &[Word],
        problem: &Problem,
        budget: &Budget,
    ) -> Result<Marked> {
        let mut language = Recognizer::of_reference(problem, budget)?;
        let opposite: HashSet<&Word> = opposite.iter().collect();
        let key = self.key();
        let mut marked = Marked {
            different: 0,
            right: 0,
            first_fault: None,
        };
        for word in words.iter().unique() {
            marked.different += 1;
            let fault = match (self.place, language.contains(word, budget)?) {
                (Place::Inside, false) => "it is not in the language",
                (Place::Outside, true) => "it is in the language",
                // The other list has the fault, and names it.
                _ if opposite.contains(word) => continue,
                _ => {
                    marked.right += 1;
                    continue;
                }
            };
            marked.first_fault.get_or_insert_with(|| {
                let shown = short::shown(word, problem.alphabet());
                if opposite.contains(word) {
                    format!("{shown} is in both lists, so it counts in neither.")
                } else {
                    format!("{shown} is listed under `{key}`, but {fault}.")
                }
            });
        }
        Ok(marked)
    }

    /// The feedback for a list that has too few `different` words among its `words`.
    fn shortfall(&self, words: &[Word], different: usize, problem: &Problem) -> String {
        let wanted = counted(self.wanted, "different word");
        let count = format!("`{}` needs {wanted}, and has {different}", self.key());
        match words.iter().duplicates().next() {
            Some(word) => {
                let shown = short::shown(word, problem.alphabet());
                format!("{count}: {shown} is repeated.")
            }
            None => format!("{count}."),
        }
    }
}

impl GiveWords {
    fn asked_for(&self) -> impl Iterator<Item = &List> {
        self.lists.iter().filter(|list| list.wanted > 0)
    }

    /// The student's words under `in` and under `out`.
    fn read_answer(&self, work: Work<'_>, answer: &mut Answer) -> Result<[Vec<Word>; 2]> {
        let alphabet = work.problem.alphabet();
        short::read(work, KEYS, answer, |fields, _, notes| {
            if self
                .lists
                .iter()
                .all(|list| fields.get(list.key()).is_none())
            {
                for list in self.asked_for() {
                    fields.require(list.key(), "[…]")?;
                }
            }
            let mut words_under = |key| match fields.get(key) {
                Some(node) => short::words(node, alphabet, notes),
                None => Ok(Vec::new()),
            };
            Ok([words_under("in")?, words_under("out")?])
        })
    }
}

impl Kind for GiveWords {
    fn question(&self, problem: &Problem) -> String {
        let part = |list: &List| format!("{} {}", counted(list.wanted, "word"), list.whereabouts());
        let parts = self.asked_for().map(part).join(" and ");
        format!("Give {parts}, over the alphabet {}.", problem.alphabet())
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        let line = |list: &List| format!("{}: […]", list.key());
        vec![self.asked_for().map(line).join("\n")]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let blank = |list: &List| {
            let label = format!("Words {}", list.whereabouts());
            let count = Some(list.wanted);
            Blank::new(list.key(), label, Input::Words { count })
        };
        AnswerForm::only(self.asked_for().map(blank).collect())
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let budget = &problem.options.limits.budget();
        let [inside, outside] = &self.read_answer(work, answer)?;
        let mut right_rows = 0;
        let mut all_rows = 0;
        let mut has_failed_list = false;
        let sides = [[inside, outside], [outside, inside]];
        for (list, [words, opposite]) in self.lists.iter().zip(sides) {
            let marked = list.mark(words, opposite, problem, budget)?;
            answer.reasons.extend(marked.first_fault);
            if marked.different < list.wanted {
                let reason = list.shortfall(words, marked.different, problem);
                answer.reasons.push(reason);
            }
            // Each wrong word is a row, and a right one beyond those wanted is none. So a long
            // list gains nothing.
            let right = marked.right.min(list.wanted);
            let wrong = marked.different - marked.right;
            right_rows += right;
            all_rows += list.wanted.max(right + wrong);
            has_failed_list |= list.wanted > 0 && right == 0;
        }
        if right_rows == all_rows {
            return Ok(Status::Correct);
        }
        // Most languages have nearly all words on one side, so one list alone shows nothing.
        if !has_failed_list {
            answer.score = problem.points_by_row(right_rows, all_rows);
        }
        Ok(Status::Wrong)
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        Some(text)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let mut lines = Vec::new();
        for list in self.asked_for() {
            let found = sample(&problem.reference, list.place, list.wanted, budget)?;
            let Sample::Found(words) = found else {
                return Ok(None);
            };
            let typed = short::typed_words(&words, problem.alphabet());
            lines.push(format!("{}: {typed}", list.key()));
        }
        Ok(Some(lines.join("\n")))
    }
}
