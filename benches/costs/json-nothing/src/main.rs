//! The program around the parser, whose size is taken off the others'.

fn count(text: &str) -> Result<usize, String> {
    std::hint::black_box(Ok(text.len()))
}

include!("../../main.rs");
