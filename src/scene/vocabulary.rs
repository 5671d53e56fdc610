//! A lesson's own words for what the app writes on its slides.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Vocabulary {
    /// By the English word or phrase.
    pub words: BTreeMap<String, String>,
    pub decimal_comma: bool,
}

impl Vocabulary {
    pub fn is_english(&self) -> bool {
        self.words.is_empty() && !self.decimal_comma
    }

    /// Whole words and phrases are replaced, the longest first.
    pub fn translated(&self, english: &str) -> String {
        let numbered = self.with_own_numbers(english);
        let mut rest = numbered.as_str();
        let mut text = String::new();
        let mut is_in_word = false;
        while let Some(letter) = rest.chars().next() {
            let fits = |phrase: &str| {
                rest.strip_prefix(phrase).is_some_and(|after| {
                    !phrase.is_empty() && !after.starts_with(char::is_alphabetic)
                })
            };
            match self
                .words
                .iter()
                .filter(|(phrase, own)| !is_in_word && !own.is_empty() && fits(phrase))
                .max_by_key(|(phrase, _)| phrase.len())
            {
                Some((phrase, own)) => {
                    text.extend(own.chars().filter(|letter| !letter.is_control()));
                    rest = &rest[phrase.len()..];
                }
                None => {
                    text.push(letter);
                    is_in_word = letter.is_alphabetic();
                    rest = &rest[letter.len_utf8()..];
                }
            }
        }
        text
    }

    /// With the decimal comma, thousands are set apart by a space, and the numbers of a list by a semicolon.
    pub fn with_own_numbers(&self, english: &str) -> String {
        if !self.decimal_comma {
            return english.to_owned();
        }
        let letters: Vec<char> = english.chars().collect();
        let is_digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
        let own = |(at, &letter): (usize, &char)| match letter {
            _ if !is_digit(at.wrapping_sub(1)) => letter,
            '.' if is_digit(at + 1) => ',',
            ',' if is_digit(at + 1) => '\u{202F}',
            ',' if is_digit(at + 2) || letters.get(at + 2) == Some(&'−') => ';',
            _ => letter,
        };
        letters.iter().enumerate().map(own).collect()
    }
}

/// The runs of words in what the app writes, without its numbers and single letters: what a lesson may translate.
pub fn phrases_in(english: &str) -> Vec<String> {
    let runs =
        english.split(|letter: char| !letter.is_ascii_alphabetic() && !" -'".contains(letter));
    let phrases = runs.map(|run| run.trim_matches([' ', '-']));
    phrases
        .filter(|phrase| phrase.split(' ').any(|word| word.len() > 1))
        .map(str::to_owned)
        .collect()
}

/// Text with the signs of markup made plain.
pub fn escaped(plain: &str) -> String {
    let mut text = String::new();
    for letter in plain.chars() {
        if "\\$*{}".contains(letter) {
            text.push('\\');
        }
        text.push(letter);
    }
    text
}
