//! The lexer alone, against logos.

use crate::Result;
use crate::options::Options;
use crate::race::{Contestant, Input, Race};

pub fn all(options: &Options) -> Result {
    [json, statements, lua].iter().try_for_each(|run| run(options))
}

pub fn json(options: &Options) -> Result {
    race("Lexing JSON", "json", super::json::inputs()?).run(options)
}

pub fn statements(options: &Options) -> Result {
    race("Lexing statements", "statements", super::statements::inputs()?).run(options)
}

pub fn lua(options: &Options) -> Result {
    race("Lexing Lua", "lua", super::lua::inputs()?).run(options)
}

fn race(title: &'static str, language: &str, inputs: Vec<Input>) -> Race {
    let contestants = vec![
        Contestant::new("tablature", &format!("ours-{language}"), "lex"),
        Contestant::new("logos", "peer-logos", &format!("lex-{language}")),
    ];
    Race { title, contestants, inputs, baselines: &["logos"] }
}
