//! Generates the parser.

fn main() {
    tablature_generator::build("src/count.grammar");
}
