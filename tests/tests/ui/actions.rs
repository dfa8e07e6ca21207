// rustc's own errors point into the action or the alternative at fault.

tablature::grammar! {
    state Vec<u8>;
    pub rule sum: u32 {
        a:sum "+" b:term => a + b.size,
        term,
    }
    rule term: String { t:"x" => t }
}

fn main() {
    let _ = sum_parser().parse("x");
}
