//! However the input is cut, a stream gives what the whole parse does.

use super::cutting::compare_with_whole_parse;

mod actions {
    use super::*;

    tablature_tests::under_each_algorithm! {
        {
            tree ast;
            error String;
            skip r"[ \r\n]+";
            skip r"//[^\n]*";
            #[nested] skip "(*" .. "*)";
            #[max_length(12)] token NAME = r"\pL+";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
            reject r"[0-9]+x" => "no units";
            token LONG = "[" "="* "[" .. "]" "="* "]";
            token RAW = "%" "#"* "'" .. "'" "#"*;
            token BARE = "~"+ "^" .. "~"+ "^";
            #[escape("\\")] token TEXT = "'''" .. "'''";
            #[push(string)] token QUOTE = "\"";
            #[pop] token CLOSE = "}";
            mode string {
                token PLAIN = r#"[^"{]+"#;
                #[push(main)] token HOLE = "{";
                #[pop] token UNQUOTE = "\"";
            }

            pub rule all: Vec<String> { items:item* => items }
            rule item: String {
                key:NAME "=" value:item end:mark ";" => format!("{key}={value}{end}@{span:?}"),
                word:(NUMBER | LONG | RAW | BARE | TEXT | "." | "...") => word.to_owned(),
                QUOTE parts:part* UNQUOTE => parts.concat(),
                "!" inner:item "!!" => Err(format!("refused {inner}"))?,
                "?" nothing ";" => String::new(),
            }
            rule mark: String { "+"? => format!("{span:?}") }
            rule nothing { () => Err("nothing".to_owned())? }
            rule part: String { text:PLAIN => text.to_owned(), "{" inner:item "}" => inner }
        }
        {
            compare_with_whole_parse!(
                all_parser(),
                &[
                    "größe = 1.5 ;", "a=\r\n日本 = // a comment of some length\n 2 + ; ;", "7..8 ", "... ", "\n", "\r", "[==[ ]=] ]]==]",
                    "%##'a'#'##", "~~^ ~^ ~~~^", r"'''\''' \\'''", "\"é{k = \"😀\";}\n\"", "(* (*) *) a long one, and longer *)",
                ],
                &["@", "😀", ";", "3x", "(* open", "[=[ ]]", "\"", "x =", "! a = (* a comment in between *)\n 1; \n  !!", "?     (* here too *)   ;", "waytoolongforaname", "%#"]
            );
        }
    }
}

mod indentation {
    use super::*;

    tablature_tests::under_each_algorithm! {
        {
            tree ast;
            indentation { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
            #[at_start] skip r"![^\n]*";
            skip r"[ \t\n]+";
            skip r"#[^\n]*";
            token NAME = r"[a-z]+";

            pub rule all: String { lines:line* => lines.concat() }
            rule line: String {
                name:NAME ("(" NAME* ")")? end:NEWLINE => format!("{name}{end}{span:?}"),
                name:NAME ":" NEWLINE INDENT lines:line+ DEDENT => format!("{name}{lines:?}{span:?}"),
            }
        }
        {
            compare_with_whole_parse!(
                all_parser(),
                &["one\n", "if:\n  a\n  b\n", "x:\n y: # why\n\n   z\n", "f(a\n   b)\n", "# note\n"],
                &["!\n", "  deep\n", "a:\n    b\n  c\n", "a:\n", "(", "a:\n\tb\n        c\n"]
            );
        }
    }
}

mod bytes {
    use super::*;

    tablature_tests::under_each_algorithm! {
        [ll1, lr1]
        {
            tree ast;
            input bytes;
            pub rule all: Vec<Vec<u8>> { words:word* => words }
            rule word: Vec<u8> { word:("a" | "b" | r"[ab]*c" | r"\xFF[\x80-\xBF]*\x00") => word.to_vec() }
        }
        {
            compare_with_whole_parse!(all_parser(), &[&b"ab"[..], b"ababababa\xFF\0", b"c", b"\xFF\x80\x81\0"], &[&b"\xFE"[..], b"\xFF\x80"]);
        }
    }
}

mod line_endings {
    use super::*;

    tablature::grammar! {
        tree ast;
        skip r"[ \r]+";
        pub rule all { ("a" "b" "\n")* }
    }

    compare_with_whole_parse!(all_parser(), &["ab\r\n", "a\rb\n", "\r"], &["a\r\n", "\r\n", "\rb"]);
}
