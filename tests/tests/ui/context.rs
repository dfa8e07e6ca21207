// Faults in tokens that depend on context, and what they do not combine with.

mod soft_without_a_name {
    tablature::grammar! { soft "+" "nil"; pub rule a { "+" } }
}

mod soft_with_an_effect {
    tablature::grammar! {
        soft END;
        #[pop] token END = "end";
        pub rule a { END r"[a-z]+" }
    }
}

mod contextual_with_an_effect {
    tablature::grammar! {
        contextual CLOSE;
        #[pop] token CLOSE = "}";
        pub rule a { CLOSE }
    }
}

mod contextual_too_late {
    tablature::grammar! {
        contextual "\n" "}}";
        skip r"\s+";
        #[pop] token CLOSE = "}";
        pub rule a { "\n" CLOSE "}}" }
    }
}

mod contextual_tie {
    tablature::grammar! {
        contextual HEX;
        token NAME = r"[a-z]+";
        token HEX = r"[0-9a-f]+";
        pub rule a { NAME, HEX }
    }
}

mod hook_without_state {
    tablature::grammar! {
        token NAME = r"[a-z]+";
        token TYPE = NAME if is_type;
        pub rule a { TYPE NAME }
    }
}

fn main() {}
