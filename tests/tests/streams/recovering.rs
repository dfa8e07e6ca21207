//! Streams and other lexers recover as `recover` does.

use super::buffer;
use super::damage::compare_with_recover;
use tablature_tests::allocations_in;

tablature_tests::under_each_algorithm! {
    [ll1, lr1]
    {
        tree ast;
        error String;
        skip r"[ \r\n]+";
        skip r"//[^\n]*";
        token NAME = r"\pL+";
        token TEXT = r#""[^"\n]*""#;

        pub rule all: Vec<String> { statement* }
        rule statement: String {
            "let" name:NAME "=" value:value ";" => format!("{name}={value}@{span:?}"),
            #[message("assign with `=`")]
            "let" name:NAME ":=" value ";" => name.to_owned(),
            "{" body:all "}" => format!("{body:?}"),
            "!" value:value ";" => Err(format!("refused {value}"))?,
        }
        rule value: String {
            text:(NAME | TEXT) => format!("{text}{}", if is_inserted(text) { "?" } else { "" }),
            "[" items:value ** "," "]" => format!("{items:?}"),
            "(" inner:value ")" => inner,
            "(" cause:error ")" => format!("<{span:?} {:?}>", cause.span()),
        }
    }
    {
        compare_with_recover!(
            all_parser(),
            &["let größe = \"日本\";\r\n", "{ let a = [b,\n (c), []];\n}", "// a comment\n", "let d\r= ((e)) ; ", "{}"],
            &["@", "😀", ";", "(", "[", "{", "}", "\"", " lte ", "let a\n := [b,\n c];", "! [a,\n b];", "= = = = = ="]
        );
    }
}

mod indentation {
    use super::*;

    tablature::grammar! {
        tree ast;
        indentation { newline NEWLINE; indent INDENT; dedent DEDENT; }
        skip r"[ \r\n]+";
        #[joins_lines] skip "\\\n";
        token NAME = r"[a-z]+";

        pub rule all: String { lines:line* => lines.concat() }
        rule line: String {
            name:NAME NEWLINE => format!("{name}{span:?}"),
            name:NAME ":" NEWLINE INDENT lines:line+ DEDENT => format!("{name}{lines:?}{span:?}"),
        }
    }

    compare_with_recover!(
        all_parser(),
        &["one\n", "if:\r  a\r  b\r", "x:\r\n y:\n\n   z\n", "x:\n y\n\\\n z\n"],
        &[":", " ", "\n", "?", "\n   deep\n"]
    );
}

mod allocation {
    use super::*;
    use std::ops::Range;
    use tablature::tree::{Events, Kind};

    /// How many tokens have come.
    struct Count(usize);

    impl<K: Kind> Events<K> for Count {
        type Mark = ();
        fn mark(&mut self) {}
        fn token(&mut self, _: K, _: &K::Text, _: Range<usize>) {
            self.0 += 1;
        }
        fn node(&mut self, _: K, (): ()) {}
    }

    fn is_type((): &mut (), name: &str) -> bool {
        name == "T"
    }

    fn counted(opening: &str, _: &str) -> Option<usize> {
        opening.parse().ok()
    }

    tablature::grammar! {
        tree ast;
        state ();
        soft "do";
        contextual ">>";
        skip " ";
        token NAME = r"[A-Za-z]+";
        token TYPE = NAME if is_type;
        token COUNTED = r"[0-9]" with counted;

        pub rule all: usize { () => 0, count:all item ";" => count + 1 }
        rule item { "do" NAME, NAME ">>" COUNTED, ty NAME }
        rule ty { TYPE ("<" ty ">")? }
    }

    #[test]
    fn no_way_to_parse_or_recover_allocates() {
        let right = "do do;do>>2;;;T<T<T>>a;".repeat(40);
        let wrong = format!("{right}do a a;{right}");
        let (mut buffer, mut reports) = (buffer(1024), 0);
        let tokens = |input| all_parser().tokens(input).flatten().map(|it| (it.kind(), it.span()));
        let allocations = allocations_in(|| {
            let stream = all_parser().stream(&mut buffer);
            assert_eq!(stream.read_to_end(right.as_bytes()).unwrap(), 120);
            let stream = all_parser().event_stream(&mut buffer, Count(0));
            assert_eq!(stream.read_to_end(right.as_bytes()).unwrap().0, 40 * 17);
            assert_eq!(all_parser().parse_tokens(&right, tokens(&right)), Ok(120));
            assert!(all_parser().completions(&right).is_ok());

            assert_eq!(all_parser().recover(&wrong, |_| reports += 1), Some(241));
            assert!(all_parser().recover_events(&wrong, &mut Count(0), |_| reports += 1));
            let value = all_parser().recover_tokens(&wrong, tokens(&wrong), |_| reports += 1);
            assert_eq!(value, Some(241));
            let stream = all_parser().recover_stream(&mut buffer, |_, _| reports += 1);
            assert_eq!(stream.read_to_end(wrong.as_bytes()).unwrap(), 241);
            let stream =
                all_parser().recover_event_stream(&mut buffer, Count(0), |_, _| reports += 1);
            assert_eq!(stream.read_to_end(wrong.as_bytes()).unwrap().0, 80 * 17 + 6);
        });
        assert_eq!((allocations, reports), (0, 5));
    }
}
