//! Generates the parser.

fn main() {
    tablature_generator::build("../json/src/json.grammar");
}
