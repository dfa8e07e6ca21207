//! Rust names for the user's rules.

use proc_macro2::Ident;
use quote::format_ident;

/// `name` in snake case, as part of an identifier. Textbook names need care: `E'` is `e_prime`.
pub fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (position, &letter) in letters.iter().enumerate() {
        let (before, after) = (letters[..position].last(), letters.get(position + 1));
        let starts_word = before.is_some_and(|before| {
            before.is_lowercase()
                || before.is_alphanumeric() && after.is_some_and(|after| after.is_lowercase())
        });
        match letter {
            '\'' | '’' => snake += "_prime",
            _ if letter.is_uppercase() && starts_word => {
                snake.extend(['_'].into_iter().chain(letter.to_lowercase()))
            }
            _ if can_be_in_identifier(letter) => snake.extend(letter.to_lowercase()),
            _ => snake.push('_'),
        }
    }
    let words: Vec<&str> = snake.split('_').filter(|word| !word.is_empty()).collect();
    match words.join("_") {
        snake if snake.starts_with(char::is_alphabetic) => snake,
        snake => format!("rule{snake}"),
    }
}

/// Letters and digits, but not those such as `₁` and `ⓐ` that Rust refuses.
fn can_be_in_identifier(letter: char) -> bool {
    let is_decorated = matches!(letter as u32, 0x37A | 0x2460..=0x24FF | 0x2E2F | 0xFC5E..=0xFE7F | 0x1F100..=0x1F1FF);
    letter.is_ascii_alphanumeric() || letter.is_alphabetic() && !is_decorated
}

/// The items that a `pub` rule gives.
pub struct EntryNames {
    /// `parse_name`
    pub parse: Ident,
    /// `name_parser`
    pub parser: Ident,
    /// `name_rule`
    pub alias: Ident,
    /// The hidden type that stands for the rule.
    pub marker: Ident,
}

impl EntryNames {
    /// The names for the rule called `rule`.
    pub fn new(rule: &str) -> Self {
        let name = snake_case(rule);
        Self {
            parse: format_ident!("parse_{name}"),
            parser: format_ident!("{name}_parser"),
            alias: format_ident!("{name}_rule"),
            marker: format_ident!("__{name}_rule"),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_rule_name_makes_an_identifier() {
        let names =
            ["expr", "IfStmt", "JSONValue", "E'", "<digit list>", "S1", "S₁", "1st", "+", "größe"];
        let snake = [
            "expr",
            "if_stmt",
            "json_value",
            "e_prime",
            "digit_list",
            "s1",
            "s",
            "rule1st",
            "rule",
            "größe",
        ];
        assert_eq!(names.map(super::snake_case), snake);
    }
}
