//! The command keeps reading the files in version 1 of each notation.

use crate::json;
use serde_json::json;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tests/released");

#[test]
fn a_yacc_file_keeps_its_meaning() {
    let path = format!("{FOLDER}/yacc-1.y");
    let checked = json("check", &[&path]);
    // Bison 3.8 gives the same, with its one more state.
    let counts = ["rules", "states", "shift_reduce", "reduce_reduce"].map(|key| &checked[key]);
    assert_eq!(counts, [12, 21, 1, 0]);
    assert_eq!((&checked["algorithm"], &checked["diagnostics"]), (&json!("lr1"), &json!([])));

    let parsed = json("parse", &[&path, "-t", "- NUMBER ^ NUMBER ;"]);
    let number = json!(["expr", "NUMBER"]);
    let power = json!(["expr", ["expr", "-", number], "^", number]);
    assert_eq!(parsed["tree"], json!(["statement", power, ";"]));
}

#[test]
fn the_others_have_no_diagnostics() {
    for name in ["text-1.grammar", "bytes-1.grammar", "wide-1.grammar", "textbook-1.bnf"] {
        assert_eq!(
            json("check", &[&format!("{FOLDER}/{name}")])["diagnostics"],
            json!([]),
            "{name}"
        );
    }
}
