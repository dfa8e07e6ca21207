tablature::grammar! {
    error core::num::ParseIntError;
    skip r"[ \n]+";
    token NUMBER = r"[0-9]+";

    pub rule sum: u32 { term, a:sum "+" b:term => a + b }
    rule term: u32 { digits:NUMBER => digits.parse()?, "(" inner:sum ")" => inner }
}
