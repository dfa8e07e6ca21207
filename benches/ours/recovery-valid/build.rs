//! Generates both JSON parsers.

use tablature_generator::Builder;

fn main() {
    Builder::new("../json/src/json.grammar").name("count").build();
    Builder::new("../json-value/src/json.grammar").name("value").build();
}
