//! JSON with LALRPOP and its own lexer.

lalrpop_util::lalrpop_mod!(json);

fn count(text: &str) -> Result<usize, String> {
    json::ValueParser::new().parse(text).map_err(|error| error.to_string())
}

include!("../../main.rs");
