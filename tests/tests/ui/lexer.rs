// Faults in tokens and their patterns.

mod patterns {
    tablature::grammar! {
        fragment DIGIT = r"[0-9]";
        fragment EARLY = r"{LATE}";
        fragment LATE = "x";
        pub rule a {
            r"[a-z]+(x",
            r"+",
            r"{DIGIT}\p{Klingon}",
            r"{DIGT}+",
            r"(?-u:\xFF)",
        }
    }
}

mod unsupported {
    tablature::grammar! { pub rule a { r"^a", r"if\b", r"a(?!b)", r"/\*.*?\*/", r"(a)\1" } }
}

mod empty {
    tablature::grammar! { skip r"\s*"; pub rule a { "a" } }
}

mod tie {
    tablature::grammar! {
        token NAME = r"[a-z]+";
        token HEX = r"[0-9a-f]{2}";
        pub rule a { NAME, HEX }
    }
}

mod never_wins {
    tablature::grammar! {
        token SIGN = r"[+-]";
        token DOC = r"/\*\*[a-z]*";
        skip "/*" .. "*/";
        pub rule a { SIGN, DOC, "+", "-" }
    }
}

mod too_large {
    tablature::grammar! { token T = r"[a-z]{1000000}"; pub rule a { T } }
}

mod delimiters {
    tablature::grammar! {
        token A = "a" "b"*;
        token B = "<" .. r">+";
        token C = "[" "="* "[" .. "]" "-"* "]";
        token D = "[" "=="* "[" .. "]" "=="* "]";
        token E = "[" "="* "[" .. "=" "="* "]";
        token F = "<" "="* .. "="*;
        skip " "; #[nested] token G = "|" .. "|";
        skip "_"; #[escape("'")] token H = "'" .. "'";
        pub rule a { "a" }
    }
}

mod declarations {
    tablature::grammar! {
        input utf16;
        fragment A = "a";
        fragment A = "b";
        mode one { }
        #[start] mode two { }
        #[start] mode three { }
        token A = "a";
        #[pop] #[push(one)] token B = "b";
        indentation { indent IN; }
        pub rule a { "a" }
    }
}

mod unknown_names {
    tablature::grammar! {
        indentation { newline _NEWLINE; indent _INDENT; dedent _DEDENT; brackets "(" ")"; }
        #[push(strnig)] token QUOTE = "'";
        mode string { token TEXT = r"[^']+"; }
        pub rule a { "(" QUOTE TEXT }
    }
}

mod never_entered {
    tablature::grammar! {
        mode string { token TEXT = r"[^']+"; }
        pub rule a { "'" TEXT }
    }
}

mod function {
    fn finish(rest: &str) -> usize {
        rest.len()
    }

    tablature::grammar! { token A = "a" with finish; pub rule a { A } }
}

mod too_long {
    tablature::grammar! {
        fragment C = "cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc";
        fragment D = r"{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}{C}";
        fragment E = r"{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}{D}";
        pub rule a {
            r"{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}x",
            r"{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}{E}",
        }
    }
}

mod too_many_classes {
    tablature::grammar! {
        fragment A = r"\s\s\s\s\s\s\s\s\s\s\s\s\s\s\s\s\s\s\s\s";
        fragment B = r"{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}{A}";
        pub rule a { r"{B}{B}{B}{B}{B}{B}{B}{B}{B}{B}{B}{B}" }
    }
}

mod two_indentations {
    tablature::grammar! {
        indentation { newline A; indent B; dedent C; }
        indentation { newline D; indent E; dedent F; }
        pub rule a { "a" }
    }
}

fn main() {}
