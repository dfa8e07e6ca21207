// A stack that could overflow the thread's is refused.

mod too_many_levels {
    tablature::grammar! { stack 1_000_000; pub rule a { "a" } }
}

mod too_large_a_value {
    tablature::grammar! { pub rule a: [u8; 100_000] { "a" => [0; 100_000] } }
}

fn main() {}
