//! However the input is cut, a stream gives what the whole parse does.

use super::buffer;
use std::ops::Range;
use tablature::ErrorKind;
use tablature::tree::{Events, Kind};
use tablature_tests::random::Rng;

/// Every event, as text.
#[derive(Debug, Default, PartialEq)]
struct Log(Vec<String>);

impl<K: Kind> Events<K> for Log {
    type Mark = usize;

    fn mark(&mut self) -> usize {
        self.0.len()
    }

    fn token(&mut self, kind: K, text: &K::Text, span: Range<usize>) {
        self.0.push(format!("{kind:?} {text:?} {span:?}"));
    }

    fn node(&mut self, kind: K, start: usize) {
        self.0.push(format!("{kind:?} from {start}"));
    }
}

fn cut<'a>(mut input: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    let longest = rng.pick(&[2, 5, 40]);
    let chunks = std::iter::from_fn(|| {
        input
            .split_off(..rng.below(longest).min(input.len()))
            .filter(|chunk| !chunk.is_empty() || !input.is_empty())
    });
    chunks.collect()
}

/// Pushes `chunks`, flushes after some of them, and finishes.
macro_rules! feed {
    ($stream:expr, $chunks:ident, $rng:ident) => {{
        let mut stream = $stream;
        let pushed = $chunks.iter().try_for_each(|chunk| {
            stream.push(chunk)?;
            if $rng.one_in(3) { stream.flush() } else { Ok(()) }
        });
        pushed.and_then(|()| stream.finish())
    }};
}

/// Defines the test for a grammar with `pub rule all`, on inputs made of `right` and `wrong` pieces.
macro_rules! compare_with_whole_parse {
    ($right:expr, $wrong:expr) => {
        #[test]
        fn any_cuts_give_the_whole_parse() {
            let (mut rng, mut counts) = (Rng(5), [0; 3]);
            for _ in 0..400 {
                let mut pieces: Vec<_> = (0..rng.below(12)).map(|_| rng.pick($right)).collect();
                if rng.one_in(2) {
                    pieces.insert(rng.below(pieces.len() + 1), rng.pick($wrong));
                }
                let input = pieces.concat();
                let (chunks, mut text) =
                    (cut(input.as_ref(), &mut rng), buffer(24 + rng.below(40)));

                let whole = parse_all(&input).map_err(|error| (error.position(&input), error));
                let parser = all_parser().with_growing_stack(100);
                let result = feed!(parser.stream(&mut text), chunks, rng);
                if result.as_ref().is_err_and(|error| *error.kind() == ErrorKind::BufferFull) {
                    counts[2] += 1;
                } else {
                    assert_eq!(
                        result.map_err(|error| (error.position(), error.into_error())),
                        whole,
                        "{input:?}"
                    );
                    counts[usize::from(whole.is_ok())] += 1;
                }

                let (mut log, mut text) = (Log::default(), buffer(60 + rng.below(20)));
                let whole = all_parser()
                    .events(&input, &mut log)
                    .map_err(|error| (error.position(&input), error));
                let parser = all_parser().with_growing_stack(100);
                let result = feed!(parser.event_stream(&mut text, Log::default()), chunks, rng);
                if result.as_ref().is_err_and(|error| *error.kind() == ErrorKind::BufferFull) {
                    counts[2] += 1;
                } else {
                    assert_eq!(
                        result.map_err(|error| (error.position(), error.into_error())),
                        whole.map(|()| log),
                        "{input:?}"
                    );
                }
            }
            assert!(counts[0] > 100 && counts[1] > 150 && counts[2] < 50, "{counts:?}");
        }
    };
}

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
            compare_with_whole_parse!(&[&b"ab"[..], b"ababababa\xFF\0", b"c", b"\xFF\x80\x81\0"], &[&b"\xFE"[..], b"\xFF\x80"]);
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

    compare_with_whole_parse!(&["ab\r\n", "a\rb\n", "\r"], &["a\r\n", "\r\n", "\rb"]);
}
