// Conflicts, and what an algorithm cannot take.

mod dangling_else {
    tablature::grammar! {
        skip " ";
        token NAME = r"[a-z]+";
        pub rule stmt {
            "if" NAME "then" stmt,
            "if" NAME "then" stmt "else" stmt,
            "pass",
        }
    }
}

mod operators {
    tablature::grammar! {
        skip " ";
        pub rule expr: i64 {
            a:expr "+" b:expr => a + b,
            a:expr "*" b:expr => a * b,
            "-" a:expr => -a,
            n:r"[0-9]+" => n.len() as i64,
        }
    }
}

mod same_input {
    tablature::grammar! {
        token NAME = r"[a-z]+";
        pub rule argument { ty, value }
        rule ty { NAME }
        rule value { NAME }
    }
}

mod lookahead {
    tablature::grammar! {
        skip " ";
        token NAME = r"[a-z]+";
        pub rule item { key ":" "=", label ":" NAME }
        rule key { NAME }
        rule label { NAME }
    }
}

mod merged {
    tablature::grammar! {
        algorithm lalr;
        pub rule s { t "a", u "a" }
        rule t { "t" x, "t" y "b" }
        rule u { "u" y, "u" x "b" }
        rule x { "x" }
        rule y { "x" }
    }
}

mod hidden_recursion {
    tablature::grammar! {
        algorithm ll1;
        pub rule list { mark list "x", "y" }
        rule mark { () }
    }
}

mod late_choice {
    tablature::grammar! {
        algorithm ll1;
        pub rule value { tuple, range }
        rule tuple { "(" tuple ")", "x" }
        rule range { "(" range "]", ".." }
    }
}

mod too_many_states {
    tablature::grammar! {
        max_states 2;
        pub rule word { "a" "b" "c" }
    }
}

mod idle {
    tablature::grammar! {
        precedence { left "+"; }
        pub rule sum { #[greedy] sum "+" "x", "x" }
    }
}

fn main() {}
