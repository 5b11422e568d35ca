//! The library gives all that the command gives, from bytes and files in memory.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::sync::{Arc, Mutex};

use nerode::*;

use crate::{Sandbox, project};

fn json(report: &impl Report) -> String {
    to_json(report, report.warnings()).unwrap()
}

fn regex(text: &str) -> Language {
    let name = format!("re:{text}");
    Language::from_text(&name, text, Format::Regex, &Options::default()).unwrap()
}

fn copy_into(files: &mut MemoryFiles, from: &Path, to: &Path) {
    for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_into(files, &entry.path(), &target);
        } else {
            files.insert(target, std::fs::read(entry.path()).unwrap());
        }
    }
}

#[test]
fn each_report_has_the_commands_json_and_text() {
    fn assert_same(line: &str, report: &impl Report) {
        let sandbox = Sandbox::new(&[]);
        assert_eq!(sandbox.run(&format!("{line} --json")).out, json(report));
        let text = report.summary(Detail::Brief).text(Colour::None);
        assert_eq!(sandbox.run(line).out, text);
    }
    let language = regex("(a|b)*ab");
    let other = regex("c*");
    let steps = Minimization::default()
        .with_algorithm(Algorithm::Table)
        .with_steps();
    assert_same(
        "equiv re:(a|b)*ab re:c*",
        &language.equivalence(&other, None).unwrap(),
    );
    assert_same(
        "subset re:(a|b)*ab re:c*",
        &language.inclusion(&other).unwrap(),
    );
    assert_same(
        "distinguish re:(a|b)*ab a b",
        &language.distinguish("a", "b").unwrap(),
    );
    assert_same(
        "run re:(a|b)*ab ab z --trace",
        &language.trace(&["ab", "z"]).unwrap(),
    );
    assert_same("classes re:(a|b)*ab", &language.classes(8).unwrap());
    assert_same(
        "minimize re:(a|b)*ab --algorithm table --explain",
        &language.minimize_with(steps).unwrap(),
    );
}

#[test]
fn a_class_in_memory_gets_the_grades_that_it_gets_on_disk() {
    let mut files = MemoryFiles::new();
    copy_into(&mut files, &project("specs/homework"), Path::new("hw"));
    let assignment = Assignment::open(&files, "./hw/assignment.yaml", &Options::default()).unwrap();
    let book = assignment
        .gradebook(&files, "hw/submissions/", Scope::Class)
        .unwrap();

    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/homework", "hw");
    let run = sandbox.run("grade hw/assignment.yaml hw/submissions --batch --json --csv all.csv");
    assert_eq!(json(&book), run.out);
    assert_eq!(
        book.export(Export::Csv).unwrap().content,
        sandbox.read("all.csv")
    );
}

#[test]
fn a_reference_in_memory_is_not_taken_for_the_answer() {
    let mut files = MemoryFiles::new();
    files.insert("hw.yaml", "problems: [{id: q1, reference: keys/../q1.txt}]");
    files.insert("q1.txt", "a*");
    let assignment = Assignment::open(&files, "hw.yaml", &Options::default()).unwrap();
    let book = assignment.gradebook(&files, ".", Scope::Student).unwrap();
    assert_eq!(book.submissions()[0].answers()[0].status(), Status::Missing);
}

#[test]
fn files_in_memory_are_refused_as_files_on_disk_are() {
    let mut files = MemoryFiles::new();
    files.insert("week/even.yaml", "regex: (aa)*");
    files.insert("week-2/odd.yaml", "regex: a(aa)*");
    for (path, says) in [
        ("week", "week is a folder"),
        ("week/evn.yaml", "did you mean `even.yaml`?"),
        ("wee", "there is no file wee"),
    ] {
        let error = Language::open(&files, path, &Options::default()).unwrap_err();
        assert!(error.to_string().contains(says), "{error}");
    }
}

#[test]
fn a_built_automaton_is_written_in_every_format_and_read_back() {
    let mut builder = AutomatonBuilder::new();
    builder.start("p").accept("r").symbol("3");
    builder
        .transition("p", "2", "p")
        .transition("p", "1", "q")
        .epsilon("q", "r");
    let automaton = builder.build().unwrap();
    assert_eq!(automaton.alphabet().collect::<Vec<_>>(), ["1", "2", "3"]);
    let ways_out = |state| {
        let steps = automaton.transitions(state);
        steps
            .map(|step| (step.symbol(), step.target()))
            .collect::<Vec<_>>()
    };
    assert_eq!(ways_out(0), [(Some("1"), 2), (Some("2"), 0)]);
    assert_eq!(ways_out(2), [(None, 1)]);
    assert_eq!(ways_out(3), []);
    assert_eq!(automaton.starts().collect::<Vec<_>>(), [0]);
    assert!(automaton.is_accepting(1) && !automaton.is_accepting(3));

    let options = Options::default();
    let readable = [
        Target::Yaml,
        Target::Json,
        Target::Regex,
        Target::Jff,
        Target::Dot,
        Target::Att,
        Target::Mata,
    ];
    for target in readable {
        let text = automaton.write(target, &options).unwrap().to_string();
        let read = Language::read("file", text.as_bytes(), &options).unwrap();
        assert_eq!(
            read.equivalent_to(&regex("2*1")).unwrap(),
            Comparison::Holds,
            "{text}"
        );
    }
    for (target, mark) in [(Target::Svg, "<svg"), (Target::Tikz, "tikzpicture")] {
        let text = automaton.write(target, &options).unwrap().to_string();
        assert!(text.contains(mark), "{text}");
    }
}

#[test]
fn a_builder_refuses_what_is_no_automaton() {
    let mut startless = AutomatonBuilder::new();
    startless.accept("p");
    let mut nameless = AutomatonBuilder::new();
    nameless.start("p").transition("p", "", "p");
    for (builder, says) in [(startless, "no start state"), (nameless, "cannot be empty")] {
        assert!(builder.build().unwrap_err().to_string().contains(says));
    }
}

#[derive(Clone, Default)]
struct Recorder(Arc<Mutex<Vec<String>>>);

impl Front for Recorder {
    fn draw(&self, dot: &str) -> Option<String> {
        Some(format!(
            "<svg id=\"own\" data-arrows=\"{}\"/>",
            dot.matches("->").count()
        ))
    }

    fn progress(&self, task: &str, _: usize, _: usize) {
        self.0.lock().unwrap().push(task.to_owned());
    }

    fn advise(&self, advice: Advice) -> Option<String> {
        (advice == Advice::RaiseMaxStates).then(|| "move the slider".to_owned())
    }
}

#[test]
fn a_front_draws_hears_and_advises() {
    let recorder = Recorder::default();
    let options = Options::default()
        .with_alphabet("ab")
        .with_front(recorder.clone());
    let read =
        |text, format, options: &Options| Language::from_text("it", text, format, options).unwrap();

    let classes = read("{ w | even(|w|) }", Format::Set, &options)
        .classes(2)
        .unwrap();
    let page = classes.page(Detail::Whole).html("even");
    assert!(page.contains("<svg id=\"own\" data-arrows=\"3\"/>"));
    assert!(
        recorder
            .0
            .lock()
            .unwrap()
            .contains(&"looking for a proof".to_owned())
    );

    let blow_up = read(
        "(a|b)*a(a|b){20}",
        Format::Regex,
        &options.with_max_states(100),
    );
    assert!(
        blow_up
            .minimize()
            .unwrap_err()
            .to_string()
            .ends_with("; move the slider")
    );
}

#[test]
fn without_a_front_no_message_names_a_flag() {
    let few_states = Limits::default().with_max_states(100);
    let long_word = "a".repeat(500);
    let said = [
        regex("(a|b)*a(a|b){20}")
            .with_limits(few_states)
            .minimize()
            .unwrap_err()
            .to_string(),
        Language::parse("{ w | w = w^R }").unwrap_err().to_string(),
        regex("a+b").warnings().concat(),
        regex("a{9}")
            .classes(2)
            .unwrap()
            .summary(Detail::Brief)
            .text(Colour::None),
        regex("a*")
            .run(&[&long_word])
            .unwrap()
            .summary(Detail::Brief)
            .text(Colour::None),
    ];
    for text in said {
        assert!(text.contains("; ") && !text.contains("--"), "{text}");
    }
}

#[test]
fn an_error_keeps_the_warnings_before_it() {
    let blow_up = regex("(a|b)*a(a|b){20}").with_limits(Limits::default().with_max_states(100));
    let error = blow_up
        .equivalence(&regex("c"), Some(Method::Canonical))
        .unwrap_err();
    assert!(error.is_undecided());
    assert!(
        error.warnings()[0]
            .to_string()
            .contains("the alphabets differ")
    );
}

#[test]
fn an_oracle_must_answer_every_word() {
    struct Silent;
    impl Oracle for Silent {
        fn contains_each(&mut self, _: &[String]) -> Result<Vec<bool>, Error> {
            Ok(Vec::new())
        }
    }
    let explored = Classes::of_oracle(
        "a",
        &mut Silent,
        &Exploration::up_to(2),
        &Options::default(),
    );
    assert!(
        explored
            .unwrap_err()
            .to_string()
            .contains("one answer for each word")
    );
}

/// Callers may rely on these, so losing one would break them. The compiler checks this.
const _: () = {
    const fn is_shareable<T: Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    is_shareable::<(Language, MinimalDfa, Classes, Comparison, Error)>();
    is_shareable::<(Assignment, Submission, Answer, Options, Automaton)>();
};

#[test]
fn an_upload_may_have_the_name_of_a_reference_among_other_files() {
    let mut course = MemoryFiles::new();
    course.insert("a.yaml", "problems: [{id: q1, reference: q1.txt}]");
    course.insert("q1.txt", "(0|1)*01");
    let assignment = Assignment::open(&course, "a.yaml", &Options::default()).unwrap();
    let graded = |files: &MemoryFiles, path: &str| {
        let book = assignment.gradebook(files, path, Scope::Student).unwrap();
        let submission = &book.submissions()[0];
        (
            submission.student().to_owned(),
            submission.answers()[0].status(),
        )
    };

    let mut upload = MemoryFiles::new();
    upload.insert("q1.txt", "(0*1*)*01");
    assert_eq!(graded(&upload, "q1.txt"), ("q1".into(), Status::Correct));
    assert_eq!(graded(&upload, "."), (String::new(), Status::Correct));
    assert_eq!(graded(&course, ".").1, Status::Missing);
}

#[test]
fn a_builder_refuses_a_symbol_that_no_word_could_spell() {
    let built = |symbol| {
        let mut builder = AutomatonBuilder::new();
        builder.start("p").transition("p", symbol, "p").build()
    };
    assert!(built("SYN_ACK").is_ok() && built(" ").is_ok());
    let error = built("SYN ACK").unwrap_err();
    assert!(format!("{error:?}").starts_with("the symbol `SYN ACK` has a space"));
}

#[test]
fn a_minimal_dfa_is_a_language_again() {
    let minimal = Language::from(regex("a*a*").minimize().unwrap());
    let same = minimal.equivalent_to(&regex("a*")).unwrap();
    assert_eq!(same.witness(), None);
    let different = minimal.equivalent_to(&regex("(aa)*")).unwrap();
    assert_eq!(different.witness().map(Witness::word), Some("a"));
}
