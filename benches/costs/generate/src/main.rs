//! Generates and formats the parser for a grammar file, as a build script would.

fn main() {
    let path = std::env::args().nth(1).expect("a grammar file is given");
    std::hint::black_box(tablature_generator::Builder::new(path).generate().unwrap());
}
