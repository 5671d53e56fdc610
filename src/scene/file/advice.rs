//! Adds to the TOML parser's message what the person who typed the line can do about it.

pub fn advised(message: &str, line: &str) -> String {
    let says = |words: &str| message.contains(words);
    let decimal_comma = line
        .as_bytes()
        .windows(3)
        .any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
        && !says("unknown");
    let advice = if says("`gap`, `mistake`") {
        ", `format`, `title`, `step`, or a step's `caption`"
    } else if says("expected u8") {
        ". A colour is three whole numbers from 0 to 255"
    } else if says("expected struct") {
        ". This is a group of fields: set each one as group.field = value"
    } else if says("invalid time") {
        ". Put a ratio in quotes, as in \"16:9\""
    } else if decimal_comma || says("mantissa") {
        ". Write a decimal as in 0.5"
    } else if line.contains('\\') && (says("escape") || says("unicode")) {
        ". In a path, write / for each \\"
    } else {
        ""
    };
    format!("{message}{advice}")
}
