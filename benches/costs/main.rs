/// Prints the number of values in the JSON on standard input, or the error.
fn main() {
    match count(&std::io::read_to_string(std::io::stdin()).unwrap()) {
        Ok(count) => println!("{count}"),
        Err(error) => println!("{error}"),
    }
}
