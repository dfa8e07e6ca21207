//! What a stream needs, and what it refuses.

use super::buffer;
use std::io::{self, Read};
use tablature::stream::{ReadError, Stream};
use tablature::{ErrorKind, LexicalError};
use tablature_tests::allocations_in;

tablature_tests::under_each_algorithm! {
    [descent, lr1]
    {
        state usize;
        skip r"\s+";
        skip r"//[^\n]*";
        skip COMMENT = "(*" .. "*)";
        skip "{" "="* "{" .. "}" "="* "}";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        token STRING = r#""[^"]*""#;
        token BLOCK = "<<" .. ">>";

        pub rule all { item* }
        rule item { text:(STRING | BLOCK | "/" | "a" | r"a*c") => *state += text.len(), "[" all "]" }
    }
    {
        /// The total length of the tokens, or the error.
        fn run(input: impl AsRef<[u8]>, bytes: usize, chunk: usize) -> Result<usize, (ErrorKind, String)> {
            let (mut total, mut buffer) = (0, buffer(bytes));
            let mut stream = all_parser().with_state(&mut total).stream(&mut buffer);
            let result = input.as_ref().chunks(chunk).try_for_each(|chunk| stream.push(chunk)).and_then(|()| stream.finish());
            result.map(|()| total).map_err(|error| (error.kind().clone(), error.to_string()))
        }

        #[test]
        fn a_stream_can_be_kept_in_a_struct_and_allocates_nothing() {
            struct Connection<'m>(Stream<'m, all_rule, &'m mut usize>);
            fn is_send(_: &impl Send) {}
            let (mut total, mut buffer) = (0, buffer(512));
            let count = allocations_in(|| {
                let mut connection = Connection(all_parser().with_state(&mut total).stream(&mut buffer));
                is_send(&connection);
                (0..5000).for_each(|_| connection.0.push("[\"é\"] ").unwrap());
                assert_eq!(*connection.0.state(), 20_000);
                assert_eq!(connection.0.push("]]").unwrap_err().position().column, 30_001);
                assert_eq!(connection.0.push("").unwrap_err().kind(), &ErrorKind::AlreadyFailed);
                assert!(connection.0.finish().is_err());
            });
            assert_eq!(count, 0);
        }

        #[test]
        fn skipped_tokens_need_not_fit() {
            let long = " ".repeat(5000);
            assert_eq!(run(format!("/*{long}*/a{long}//{long}\n(*{long}*)/{long}"), 256, 7), Ok(2));
            let unclosed = ErrorKind::Lexical(LexicalError::Unclosed { token: "comment" });
            assert_eq!(run(format!("\n a (*\n{long}"), 256, 7), Err((unclosed, "2:4: unclosed comment".into())));
            assert_eq!(run(format!("a /*{long}"), 256, 7).unwrap_err().0, ErrorKind::BufferFull);
        }

        #[test]
        fn what_does_not_fit_is_an_error() {
            let full = Err((ErrorKind::BufferFull, "2:2: a token is too long for the buffer".into()));
            assert_eq!(run(format!("a\n \"{}\"", "x".repeat(200)), 256, 7), full);
            assert_eq!(run(format!("a\n <<{}>>", "x".repeat(200)), 256, 7), full);
            assert_eq!(run("[".repeat(200), 256, 7).unwrap_err().0, ErrorKind::TooDeep);
            let fitting = (0..100).filter_map(|bytes| Some((bytes, run("[\"é\"]", bytes, 1).ok()?)));
            assert!(fitting.clone().count() > 10 && fitting.into_iter().all(|(bytes, total)| bytes > 10 && total == 4));
        }

        #[test]
        fn bytes_that_are_no_text_are_an_error() {
            let invalid = Err((ErrorKind::InvalidUtf8, "1:3: the input is not valid UTF-8".into()));
            for (input, chunk) in [(&b"\"\xC3\xA9\xFF\""[..], 1), (b"\"a\xE2\x82a\"", 100), (b"a \xE2\x82", 1)] {
                assert_eq!(run(input, 256, chunk), invalid);
            }
            assert_eq!(run(b"] \xFF", 256, 100).unwrap_err().0, ErrorKind::UnexpectedToken);
        }

        // If any of these were quadratic, it would take hours.
        #[test]
        fn no_byte_is_read_many_times() {
            let long = "a".repeat(100_000);
            assert_eq!(run(format!("\"{long}\"<<{long}>>{long} "), 1 << 19, 1), Ok(300_006));
            let repeats = "=".repeat(100_000);
            assert_eq!(run(format!("{{{repeats}{{}}{repeats}}}"), 256 << 10, 1), Ok(0));
        }

        #[test]
        fn a_reader_is_read_to_its_end() {
            struct Failing(Vec<io::ErrorKind>);
            impl Read for Failing {
                fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                    self.0.pop().map_or(Ok(0), |kind| Err(kind.into()))
                }
            }
            let read = |failure| {
                let (mut total, mut buffer) = (0, buffer(256));
                let reader = b"[a".chain(Failing(vec![failure])).chain(io::repeat(b' ').take(1000)).chain(&b"a]"[..]);
                all_parser().with_state(&mut total).stream(&mut buffer).read_to_end(reader).map(|()| total)
            };
            assert_eq!(read(io::ErrorKind::Interrupted).unwrap(), 2);
            assert!(matches!(read(io::ErrorKind::TimedOut), Err(ReadError::Io(_))));
        }
    }
}

mod mistakes {
    use super::*;
    use tablature::tree::{Events, Kind};

    struct Ignored;

    impl<K: Kind> Events<K> for Ignored {
        type Mark = ();
        fn mark(&mut self) {}
        fn token(&mut self, _: K, _: &K::Text, _: std::ops::Range<usize>) {}
        fn node(&mut self, _: K, (): ()) {}
    }

    tablature_tests::under_each_algorithm! {
        [ll1, lr1]
        {
            tree ast;
            skip r"\s+";
            pub rule all { item* }
            rule item { "word", #[message("no")] "?" "==" }
        }
        {
            #[test]
            fn a_known_mistake_has_its_position_once_its_text_is_dropped() {
                let input = "word\n ? ==\n  word word";
                for bytes in 9..30 {
                    let (mut buffer, parser) = (buffer(bytes), || all_parser().with_growing_stack(9));
                    let error = parser().event_stream(&mut buffer, Ignored).push(input).unwrap_err();
                    assert_eq!(error.to_string(), "2:2: no", "events in {bytes} bytes");
                    let error = parser().stream(&mut buffer).push(input).unwrap_err();
                    assert_eq!(error.to_string(), "2:2: no", "actions in {bytes} bytes");
                }
            }
        }
    }
}
