//! Generated lexers, on inputs and in buffers that touch a guard page.

use crate::runs::fence::{Fence, SIDES};
use tablature::ErrorKind;

/// The start, the repeated middle and the end of a token, for each way in which one is read.
const TOKENS: [[&str; 3]; 10] = [
    ["", " ", ""],
    ["", "w", ""],
    ["", " ", "if"],
    ["", " ", "Synchronized"],
    ["", "7", ""],
    ["\"", "s", "\""],
    ["\"", "é", "\\n\""],
    ["//", "c", ""],
    ["/*", "*", "/"],
    ["[==[", "]", "]==]"],
];

/// Those tokens at every small length, and with their last character cut off.
fn inputs() -> impl Iterator<Item = String> {
    let sized = |[start, middle, end]: [&'static str; 3]| {
        (0..36).map(move |count| [start, &middle.repeat(count), end].concat())
    };
    TOKENS.into_iter().flat_map(sized).flat_map(|whole| {
        let mut cut = whole.clone();
        cut.pop();
        [whole, cut]
    })
}

tablature_tests::under_each_algorithm! {
    [descent, lr1]
    {
        skip r"[ \t\r\n]+";
        skip r"//[^\n]*";
        #[nested] skip "/*" .. "*/";
        token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
        token NUMBER = r"[0-9]+";
        token STRING = r#""([^"\\]|\\.)*""#;
        token LONG = "[" "="* "[" .. "]" "="* "]";
        #[ignore_case] token SYNCHRONIZED = "synchronized";

        pub rule length: usize { () => 0, before:length last:word => before + last }
        rule word: usize {
            text:(NAME | NUMBER | STRING | LONG) => text.len(),
            ("if" | "else" | "while" | "return" | SYNCHRONIZED) => 1000,
        }
    }
    {
        #[test]
        fn an_input_that_touches_a_guard_page_parses_as_any_other() {
            let (mut fence, mut counts) = (Fence::new(), [0; 2]);
            for input in inputs() {
                let expected = parse_length(&input);
                for side in SIDES {
                    let fenced = str::from_utf8(fence.copy(side, input.as_bytes())).unwrap();
                    assert_eq!(parse_length(fenced), expected, "{input}");
                }
                counts[usize::from(expected.is_ok())] += 1;
            }
            assert!(counts[0] > 100 && counts[1] > 500, "{counts:?}");
        }
    }
}

#[test]
fn a_stream_stays_inside_a_buffer_that_it_fills() {
    let mut fence = Fence::new();
    for (input, side) in inputs().step_by(3).zip(SIDES.into_iter().cycle()) {
        let mut stream_in = |bytes| {
            let parser = lr1::length_parser().with_growing_stack(8);
            parser.stream(fence.buffer(side, bytes)).read_to_end(input.as_bytes()).map_err(
                |error| match error {
                    tablature::stream::ReadError::Parse(error) => error.into_error(),
                    error => panic!("{error}"),
                },
            )
        };
        let expected = lr1::parse_length(&input);
        assert_eq!(stream_in(input.len() + 2), expected, "{input}");
        let tight = stream_in(input.len() / 2);
        assert!(
            tight == expected || tight.unwrap_err().kind() == &ErrorKind::BufferFull,
            "{input}"
        );
    }
}
