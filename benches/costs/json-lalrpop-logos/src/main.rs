//! JSON with table-driven LALRPOP over logos.

#[path = "../../../peers/logos/src/tokens/json.rs"]
mod json;
#[path = "../../../peers/lalrpop/src/triples.rs"]
mod triples;

lalrpop_util::lalrpop_mod!(parser, "/json.rs");

fn count(text: &str) -> Result<usize, String> {
    parser::ValueParser::new().parse(triples::triples(text)).map_err(|error| format!("{error:?}"))
}

include!("../../main.rs");
