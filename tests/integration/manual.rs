//! The examples in the manual's tables mean what the tables say.

use nerode::{Format, Language, Options};

#[test]
fn each_set_builder_has_one_word_and_lacks_the_other() {
    let page = std::fs::read_to_string(crate::project("docs/notation.md")).unwrap();
    let (tables, _) = page.split_once("## Pasting LaTeX").unwrap();
    let options = Options::default()
        .with_alphabet("01")
        .with_format(Format::Set);
    let mut examples = 0;
    for row in tables.lines().filter(|line| line.contains(" | `")) {
        let [_, text, words] = row.split('`').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let text = text.replace(r"\|", "|");
        let language = Language::read("example", text.as_bytes(), &options).unwrap();
        let words = words.split([' ', '|']).filter(|word| !word.is_empty());
        let answers: Vec<bool> = words.map(|word| language.accepts(word).unwrap()).collect();
        assert_eq!(answers, [true, false], "{row}");
        assert_eq!(language.warnings(), Vec::<String>::new(), "{row}");
        examples += 1;
    }
    assert!(examples >= 30);
}
