//! Names that pest and ANTLR define for their users, and what to write for each here.

/// Each of pest's rules for a character, and a pattern that matches the same.
const CHARACTERS: [(&str, &str); 12] = [
    ("ANY", "(?s)."),
    ("ASCII", r"[\x00-\x7F]"),
    ("ASCII_ALPHA", "[a-zA-Z]"),
    ("ASCII_ALPHA_LOWER", "[a-z]"),
    ("ASCII_ALPHA_UPPER", "[A-Z]"),
    ("ASCII_ALPHANUMERIC", "[a-zA-Z0-9]"),
    ("ASCII_BIN_DIGIT", "[01]"),
    ("ASCII_DIGIT", "[0-9]"),
    ("ASCII_HEX_DIGIT", "[0-9a-fA-F]"),
    ("ASCII_NONZERO_DIGIT", "[1-9]"),
    ("ASCII_OCT_DIGIT", "[0-7]"),
    ("NEWLINE", r"\r\n|\r|\n"),
];

/// The help for the undefined `name`, if another tool has it built in.
pub fn help(name: &str) -> Option<String> {
    if matches!(name, "SOI" | "EOI" | "EOF") {
        return Some("remove it: a `pub` rule always has to match the whole input".to_owned());
    }
    let (_, pattern) = CHARACTERS.iter().find(|(own, _)| *own == name)?;
    Some(format!("no token is built in: define it with `token {name} = r\"{pattern}\";`"))
}
