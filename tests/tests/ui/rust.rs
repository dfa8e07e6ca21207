// A fault in an action is the only error: the other actions and the functions are still there.

mod returns {
    tablature::grammar! {
        error core::num::ParseIntError;
        pub rule count: usize {
            digits:r"[0-9]+" => {
                if digits.len() > 9 {
                    return digits.len();
                }
                digits.parse()?
            }
        }
    }
}

mod returns_a_literal {
    tablature::grammar! {
        error core::num::ParseIntError;
        pub rule count: usize { "one" => { return 1; } }
    }
}

mod half_typed {
    fn twice(count: usize) -> usize {
        2 * count
    }

    tablature::grammar! {
        pub rule length: usize {
            a:"a" => a.len(),
            a:"b" => twice(a.),
            "c" => 3
            "d" => ,
        }
    }
}

fn main() {
    let _ = returns::parse_count("one");
    let _ = half_typed::parse_length("a");
}
