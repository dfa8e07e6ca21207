// Faults in names, rules and values.

mod names {
    tablature::grammar! {
        skip " ";
        token NUMBER = r"[0-9]+";
        token NUMBER = r"[0-7]+";
        precedence { left "+" list; right "+"; }
        pub rule expr { exrp "+" NUMBR, WORD, list<NUMBER, NUMBER>, " ", #[prec(NEGATE)] "-" expr }
        rule expr { "x" }
        pub rule list<T> { T }
    }
}

mod no_start {
    tablature::grammar! { rule a { "a" } }
}

mod values {
    tablature::grammar! {
        pub rule a: u8 {
            "(" a ")",
            x:("n" | a) => 1,
            (k:"k" v:"v")* => 2,
            x:"x" x:"y" => 3,
        }
    }
}

mod endless {
    tablature::grammar! {
        pub rule a { nest<"x"> }
        rule nest<T> { T, nest<("(" T ")")> }
    }
}

mod unproductive {
    tablature::grammar! {
        pub rule a { "x", list }
        rule list { "x" list }
    }
}

mod cycles {
    tablature::grammar! {
        pub rule a { "x", b, "[" ("y"?)* "]" }
        rule b { a "z"? }
    }
}

mod one_function {
    tablature::grammar! {
        pub rule if_stmt { "a" }
        pub rule IfStmt { "b" }
    }
}

#[deny(deprecated)]
mod unused {
    tablature::grammar! {
        token WORD = r"[a-z]+";
        precedence { left "%"; }
        pub rule a { "1" }
        rule b { "2" }
    }
}

mod no_error_type {
    type Parsed = Result<u8, core::num::ParseIntError>;

    tablature::grammar! {
        pub rule all { fails, "a" closure, "b" alias, "c" option }
        rule fails: u8 { digits:r"[0-9]+" => digits.parse()? }
        rule closure: bool { text:"x" => (|| text.chars().next()?.to_digit(10))().is_some() }
        rule alias: Parsed { text:"y" => Ok(text.parse::<u8>()? + 1) }
        rule option: Option<u32> { text:"z" => text.chars().next()?.to_digit(10) }
    }
}

fn main() {}
