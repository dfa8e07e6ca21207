//! Generates the parser.

fn main() {
    tablature_generator::build("src/lua.grammar");
}
