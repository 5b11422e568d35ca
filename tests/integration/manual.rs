//! The manual's links lead somewhere, and the examples in its tables mean what the tables say.

use std::path::{Path, PathBuf};

use nerode::{Format, Language, Options};
use regex::Regex;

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

fn pages() -> Vec<PathBuf> {
    let files = std::fs::read_dir(crate::project("docs")).unwrap();
    let mut pages: Vec<PathBuf> = files.map(|file| file.unwrap().path()).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.push(crate::project("README.md"));
    pages
}

/// The page without its blocks of code.
fn prose(page: &Path) -> String {
    let text = std::fs::read_to_string(page).unwrap();
    text.split("```").step_by(2).collect()
}

/// The name that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase();
    let kept = title
        .chars()
        .filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let link = Regex::new(r"\]\(([\w./-]*)(?:#([\w-]+))?\)").unwrap();
    let mut links = 0;
    for page in pages() {
        for found in link.captures_iter(&prose(&page)) {
            let target = match &found[1] {
                "" => page.clone(),
                file => page.with_file_name(file),
            };
            assert!(target.exists(), "{page:?}: {}", &found[0]);
            if let Some(wanted) = found.get(2) {
                let text = prose(&target);
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                let is_there = headings.any(|heading| anchor(heading) == wanted.as_str());
                assert!(is_there, "{page:?}: {}", &found[0]);
            }
            links += 1;
        }
    }
    assert!(links >= 100);
}

#[test]
fn the_readme_lists_every_page() {
    let readme = prose(&crate::project("README.md"));
    for page in pages().iter().filter(|page| !page.ends_with("README.md")) {
        let name = page.file_name().unwrap().display();
        assert!(readme.contains(&format!("](docs/{name}) |")), "{name}");
    }
}
