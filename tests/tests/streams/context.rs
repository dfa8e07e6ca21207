//! Streams of tokens that depend on the parser, on a function or on `state`.

use super::cutting::compare_with_whole_parse;
use super::damage::compare_with_recover;

mod chosen {
    use super::*;

    /// Up to the next line that is the word of the opening.
    fn heredoc(opening: &str, rest: &str) -> Option<usize> {
        let end = format!("\n{}", &opening[1..]);
        rest.find(&end).map(|start| start + end.len())
    }

    /// All the dashes that there are, so a result on part of the input can be too short.
    fn dashes(_: &str, rest: &str) -> Option<usize> {
        Some(rest.len() - rest.trim_start_matches('-').len())
    }

    tablature_tests::under_each_algorithm! {
        [ll1, lr1]
        {
            tree ast;
            soft "match" "type";
            contextual ">>";
            skip r"[ \n]+";
            token NAME = r"\p{Ll}+";
            token HEREDOC = r"%[A-Z]\n" with heredoc;
            token RULE = "=" with dashes;

            pub rule all: Vec<String> { statement* }
            rule statement: String {
                "match" subject:expr ":" => format!("match {subject}@{span:?}"),
                "type" depth:ty ";" => format!("type {depth}"),
                value:expr ";" => value,
            }
            rule ty: usize { NAME => 0, NAME "<" inner:ty ">" => inner + 1 }
            rule expr: String {
                atom,
                left:expr operator:(">>" | ">") right:atom => format!("{left}{operator}{right}"),
                callee:expr "(" argument:expr ")" => format!("{callee}({argument})"),
            }
            rule atom: String { text:(NAME | HEREDOC | RULE) => text.to_owned(), "(" inner:expr ")" => inner }
        }
        {
            const RIGHT: &[&str] = &[
                "match (é):", "match(type);\n", "type a<b<c>>;", "type>>match>b;", "%A\né;\nA\n;", "=---;", "match =:\n", "type type;",
            ];
            const WRONG: &[&str] = &["match (a) b", "type a<b>>;", "%A\n", ">", "?", "(", "type ", "match:"];

            compare_with_whole_parse!(all_parser(), RIGHT, WRONG);
            compare_with_recover!(all_parser(), RIGHT, WRONG);
        }
    }
}

mod regex {
    use super::*;

    tablature::grammar! {
        tree ast;
        contextual REGEX;
        skip r"[ \n]+";
        skip "/*" .. "*/";
        token NAME = r"[a-z]+";
        token REGEX = r"/[^/*\n][^/\n]*/";

        pub rule all: Vec<String> { statement* }
        rule statement: String { atoms:atom ++ "/" ";" => atoms.join("÷") }
        rule atom: String { text:(NAME | REGEX) => text.to_owned() }
    }

    compare_with_whole_parse!(
        all_parser(),
        &["a /b/ c;", "/é?/ / /;/;\n", "a/b;\n", "/* / */"],
        &["/a\n", "a / ;", "?", "/a/ a"]
    );
}

mod classified {
    use super::*;

    fn is_type(types: &mut [String], name: &str) -> bool {
        name == "int" || types.iter().any(|it| it == name)
    }

    tablature_tests::under_each_algorithm! {
        [ll1, lr1]
        {
            tree ast;
            state Vec<String>;
            soft "using";
            skip r"[ \n]+";
            token NAME = r"\pL+";
            token TYPE = NAME if is_type;

            pub rule all: Vec<String> { item* }
            rule item: String {
                "using" name:NAME ";" => { state.push(name.to_owned()); format!("using {name}") }
                ty:TYPE "*" name:NAME ";" => format!("{name}: *{ty}@{span:?}"),
                left:NAME "*" right:NAME ";" => format!("{left} times {right}"),
                #[message("three names")] "!" NAME NAME NAME ";" => String::new(),
                outer:open items:all "}" => { state.truncate(outer); format!("{items:?}") }
                "(" error ")" => format!("{span:?}"),
            }
            rule open: usize { "{" => state.len() }
        }
        {
            const RIGHT: &[&str] = &["{using T;T*é;}", "T * x;\n", "int*using;", "using*a;", "{using using;\nusing*b;}", "{}"];
            const WRONG: &[&str] = &["! a\n b c;", "a*int;", "using int;", "}", "{", "?", "(a b)", "("];

            compare_with_whole_parse!(all_parser().with_owned_state(Vec::new()), RIGHT, WRONG);
            compare_with_recover!(all_parser().with_owned_state(Vec::new()), RIGHT, WRONG);
        }
    }
}
