//! The names in a zip that are not UTF-8. They are in the code page of the computer that packed it,
//! which the zip does not state, so it is guessed from all of them together.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, WINDOWS_874, WINDOWS_1251, WINDOWS_1252,
};
use itertools::Itertools;
use yore::code_pages::{CP437, CP850, CP852};

use crate::base::text::nfc;

/// Those of the detector's answers that zips are packed in.
const USUAL: [&Encoding; 7] = [
    IBM866,
    SHIFT_JIS,
    GBK,
    BIG5,
    EUC_KR,
    WINDOWS_1251,
    WINDOWS_874,
];
/// So many different words are enough to guess from.
const MOST_WORDS: usize = 5000;
/// No name in the Latin script has more accented letters in a row.
const MOST_ACCENTS: usize = 3;

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    Dos437,
    Dos850,
    Dos852,
    Other(&'static Encoding),
}

impl CodePage {
    /// The likeliest for those of `names` that are not UTF-8, if there are any.
    pub fn guess(names: &[Vec<u8>]) -> Option<Self> {
        let legacy = names.iter().filter(|name| str::from_utf8(name).is_err());
        // No code page has these bytes as the second of a character.
        let words = legacy.flat_map(|name| name.split(|&byte| byte < b'@'));
        let words = words.filter(|word| !word.is_ascii()).unique();
        let sample = words.take(MOST_WORDS).collect_vec().join(&b' ');
        if sample.is_empty() {
            return None;
        }

        let latin = [
            Self::Dos437,
            Self::Dos850,
            Self::Dos852,
            Self::Other(WINDOWS_1252),
        ];
        let best_latin = latin
            .into_iter()
            .min_by_key(|page| page.oddities(&sample))?;
        let accents = sample.iter().filter(|byte| !byte.is_ascii()).count();
        if is_mostly_ascii(&sample) && best_latin.oddities(&sample) * 4 <= accents {
            return Some(best_latin);
        }

        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, true);
        let detected = detector.guess(None, Utf8Detection::Deny);
        let mut pages = [IBM866, GBK, SHIFT_JIS].map(Self::Other).to_vec();
        pages.push(best_latin);
        let place = if USUAL.contains(&detected) {
            0
        } else {
            pages.len()
        };
        pages.insert(place, Self::Other(detected));
        // Of equally good ones, the first wins.
        pages.into_iter().min_by_key(|page| page.oddities(&sample))
    }

    fn oddities(self, sample: &[u8]) -> usize {
        oddities(&self.decode(sample))
    }

    fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Dos437 => CP437.decode(bytes).into_owned(),
            Self::Dos850 => CP850.decode(bytes).into_owned(),
            Self::Dos852 => CP852.decode(bytes).into_owned(),
            Self::Other(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }

    /// The text of a name in a zip whose other names are in this code page.
    pub fn read(self, name: &[u8]) -> String {
        let Ok(text) = str::from_utf8(name) else {
            return self.decode(name);
        };
        // A short name may by chance be UTF-8 too, for accents or the letters of another script.
        let is_wide = matches!(self, Self::Other(encoding) if !encoding.is_single_byte());
        let is_narrow = text.chars().all(|c| c.len_utf8() <= 2);
        let is_foreign = is_wide && is_narrow && text.chars().any(is_foreign_letter);
        if (is_foreign || oddities(&nfc(text)) > 0) && self.oddities(name) == 0 {
            return self.decode(name);
        }
        text.to_owned()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Dos437 => "code page 437",
            Self::Dos850 => "code page 850",
            Self::Dos852 => "code page 852",
            Self::Other(encoding) => encoding.name(),
        }
    }
}

/// How many signs there are that `text` is not words.
fn oddities(text: &str) -> usize {
    let is_odd = |&c: &char| {
        let is_letter = c.is_alphabetic() && !"ªºµⁿƒ".contains(c);
        !c.is_ascii() && !is_letter && !is_wide_punctuation(c)
    };
    let is_odd_pair = |&(first, second): &(char, char)| {
        let is_special = !first.is_ascii() || !second.is_ascii();
        let mixes_scripts = (first.is_ascii_alphabetic() && is_foreign_letter(second))
            || (second.is_ascii_alphabetic() && is_foreign_letter(first));
        is_special && (mixes_scripts || (first.is_lowercase() && second.is_uppercase()))
    };
    let odd_pairs = text.chars().tuple_windows().filter(is_odd_pair);
    let is_second_capital = |&(first, second, third): &(char, char, char)| {
        first.is_uppercase() && second.is_uppercase() && !second.is_ascii() && third.is_lowercase()
    };
    let second_capitals = text.chars().tuple_windows().filter(is_second_capital);
    text.chars().filter(is_odd).count() + odd_pairs.count() + second_capitals.count()
}

/// Whether `sample` is like words in the Latin script, with an accent here and there.
fn is_mostly_ascii(sample: &[u8]) -> bool {
    let letters = sample.iter().filter(|it| it.is_ascii_alphabetic()).count();
    let others = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let mut runs = sample.split(u8::is_ascii);
    letters > others && runs.all(|run| run.len() <= MOST_ACCENTS)
}

/// Greek, Cyrillic and the other alphabets, whose words hold no Latin letter.
fn is_foreign_letter(c: char) -> bool {
    ('\u{370}'..'\u{1000}').contains(&c)
}

fn is_wide_punctuation(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{303f}' | '\u{30fb}' | '\u{ff01}'..='\u{ff5e}')
}
