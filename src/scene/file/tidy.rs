//! Mends what happens to a lesson in a chat, an email or a word processor. Line numbers stay as they were.

use toml_parser::lexer::TokenKind;

const ODD_SPACES: [char; 8] = [
    '\u{A0}', '\u{2002}', '\u{2003}', '\u{2007}', '\u{2009}', '\u{200B}', '\u{202F}', '\u{3000}',
];

/// For text that is no TOML as it stands.
pub fn tidied(text: &str) -> String {
    let spaced = with_plain_spaces(text);
    if toml::de::DeTable::parse(&spaced).is_ok() {
        return spaced;
    }
    without_fences(text).map_or(spaced, |unfenced| with_plain_spaces(&unfenced))
}

/// Prose around a Markdown fence becomes comments. None if there is no fence.
fn without_fences(text: &str) -> Option<String> {
    let is_fence = |line: &str| {
        ["```", "~~~"]
            .iter()
            .any(|fence| line.trim_start().starts_with(fence))
    };
    text.lines().find(|line| is_fence(line))?;
    let mut is_inside = false;
    let mut unfenced = String::new();
    for line in text.lines() {
        if is_fence(line) {
            is_inside = !is_inside;
        } else if is_inside {
            unfenced += line;
        } else if !line.trim().is_empty() {
            unfenced += "# ";
            unfenced += line;
        }
        unfenced.push('\n');
    }
    Some(unfenced)
}

/// Strings and comments keep their no-break spaces.
fn with_plain_spaces(text: &str) -> String {
    // Each becomes as many spaces as it has bytes, so that the tokens' places hold for the text too.
    let mut blanked = text.to_owned();
    for space in ODD_SPACES {
        blanked = blanked.replace(space, &" ".repeat(space.len_utf8()));
    }
    let mut plain = String::new();
    for token in toml_parser::Source::new(&blanked).lex() {
        let written = text
            .get(token.span().start()..token.span().end())
            .unwrap_or_default();
        match token.kind() {
            TokenKind::Whitespace => plain += &written.replace(ODD_SPACES, " "),
            _ => plain += written,
        }
    }
    plain
}
