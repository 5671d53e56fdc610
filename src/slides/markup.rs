//! Reads `**bold**`, `*italics*`, `$LaTeX$`, `{value}` and `{thing|words in its colour}`.

use crate::figure::Palette;
use crate::mesh::Rgb;

const MAX_LETTERS: usize = 2000;

pub const COLOURED_THINGS: [&str; 11] = [
    "near", "far", "probe", "x", "y", "z", "frustum", "right", "wrong", "dim", "text",
];

pub fn colour_of(thing: &str, palette: &Palette) -> Option<Rgb> {
    let [x, y, z] = palette.axes;
    let colours = [
        palette.near,
        palette.far,
        palette.probe,
        x,
        y,
        z,
        palette.frustum,
        palette.good,
        palette.error,
        palette.weak,
        palette.text,
    ];
    Some(colours[COLOURED_THINGS.iter().position(|name| *name == thing)?])
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Words(String),
    Formula(String),
    Value(String),
    SwitchBold,
    SwitchItalics,
    BeginColour(String),
    EndColour,
    LineBreak,
}

/// Up to the first `end` that no backslash makes plain, and what follows it.
fn split_at_sign(text: &str, end: char) -> Option<(&str, &str)> {
    let mut is_escaped = false;
    let at = text.find(|letter| {
        let is_end = letter == end && !is_escaped;
        is_escaped = letter == '\\' && !is_escaped;
        is_end
    })?;
    Some((&text[..at], &text[at + 1..]))
}

/// A sign that is never closed stays as it is.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut rest = &text[..text.floor_char_boundary(4 * MAX_LETTERS)];
    let mut tokens = Vec::new();
    let mut is_bold = false;
    let mut is_italic = false;
    let mut open_colours = 0;
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        let opens = |rest: &str, sign: &str| !rest.starts_with(' ') && rest.contains(sign);
        let token = match letter {
            '\\' if rest.starts_with(['\\', '$', '*', '{', '}']) => {
                let (sign, after) = rest.split_at(1);
                rest = after;
                Token::Words(sign.to_owned())
            }
            '$' if let Some((formula, after)) = rest
                .strip_prefix('$')
                .and_then(|rest| rest.split_once("$$")) =>
            {
                rest = after;
                Token::Formula(format!("\\displaystyle {formula}"))
            }
            '$' if let Some((formula, after)) = split_at_sign(rest, '$') => {
                rest = after;
                Token::Formula(formula.to_owned())
            }
            '*' if let Some(after) = rest.strip_prefix('*')
                && (is_bold || opens(after, "**")) =>
            {
                rest = after;
                is_bold = !is_bold;
                Token::SwitchBold
            }
            '*' if is_italic || opens(rest, "*") => {
                is_italic = !is_italic;
                Token::SwitchItalics
            }
            '{' if let Some((inside, after)) = split_at_sign(rest, '}') => {
                match inside.split_once('|') {
                    Some((thing, _)) => {
                        rest = &rest[thing.len() + 1..];
                        open_colours += 1;
                        Token::BeginColour(thing.trim().to_owned())
                    }
                    None => {
                        rest = after;
                        Token::Value(inside.to_owned())
                    }
                }
            }
            '}' if open_colours > 0 => {
                open_colours -= 1;
                Token::EndColour
            }
            '\n' => Token::LineBreak,
            _ if letter.is_control() => Token::Words(" ".to_owned()),
            _ => Token::Words(letter.to_string()),
        };
        match (tokens.last_mut(), token) {
            (Some(Token::Words(words)), Token::Words(more)) => *words += &more,
            (_, token) => tokens.push(token),
        }
    }
    tokens
}

/// The words without their markup, for menus and tooltips. Formulas and values stand as they were written.
pub fn plain_text(text: &str) -> String {
    let plain = |token| match token {
        Token::Words(words) | Token::Formula(words) | Token::Value(words) => words,
        Token::LineBreak => " ".to_owned(),
        _ => String::new(),
    };
    tokens(text).into_iter().map(plain).collect()
}
