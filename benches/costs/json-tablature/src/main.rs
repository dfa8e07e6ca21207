//! JSON with `grammar!`.

tablature::grammar!("../../ours/json/src/json.grammar");

fn count(text: &str) -> Result<usize, String> {
    parse_value(text).map_err(|error| error.to_string())
}

include!("../../main.rs");
