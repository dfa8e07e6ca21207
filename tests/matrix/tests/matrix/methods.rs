//! The generated parsers, with each method behind a plain function.

use std::mem::MaybeUninit;
use std::ops::Range;
use tablature::tree::{Events, Kind};

/// A parser, inputs for it, and what it should be able to do.
pub struct Case {
    pub name: &'static str,
    /// Pieces of input, and their values.
    pub samples: &'static [(&'static str, &'static str)],
    pub methods: Vec<(&'static str, Method)>,
}

pub type Method = fn(&str) -> Outcome;

/// What a method makes of an input.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// The value, the text of the tokens, or the answer.
    pub result: Option<String>,
    /// Each error's span and expected tokens.
    pub errors: Vec<(Range<usize>, Vec<&'static str>)>,
}

impl Outcome {
    pub fn plain(result: impl Into<String>) -> Self {
        Self { result: Some(result.into()), errors: Vec::new() }
    }

    fn of<E>(result: Result<String, tablature::Error<E>>) -> Self {
        match result {
            Ok(value) => Self::plain(value),
            Err(error) => Self { result: None, errors: vec![fault(&error)] },
        }
    }

    fn recovering<E>(
        parse: impl FnOnce(&mut dyn FnMut(tablature::Report<E>)) -> Option<String>,
    ) -> Self {
        let mut errors = Vec::new();
        Self { result: parse(&mut |report| errors.push(fault(report.error()))), errors }
    }
}

fn fault<E>(error: &tablature::Error<E>) -> (Range<usize>, Vec<&'static str>) {
    (error.span(), error.expected().map(|token| token.name()).collect())
}

/// Puts the tokens' texts together.
#[derive(Default)]
struct Printer(String);

impl<K: Kind<Text: AsRef<[u8]>>> Events<K> for Printer {
    type Mark = ();

    fn mark(&mut self) {}

    fn token(&mut self, _: K, token: &K::Text, _: Range<usize>) {
        self.0 += &text(token);
    }

    fn node(&mut self, _: K, (): ()) {}
}

fn printed<K: Kind<Text: AsRef<[u8]>>>(tree: &tablature::tree::Tree<'_, K>) -> String {
    tree.root().tokens().map(|token| text(token.text())).collect()
}

macro_rules! case {
    ($samples:expr, $convert:ident, $($method:ident)*) => {
        pub fn case() -> Case {
            let methods = vec![$((
                stringify!($method),
                (|input| call!($method, str::$convert(input))) as Method,
            )),*];
            Case { name: module_path!(), samples: $samples, methods }
        }
    };
}

macro_rules! call {
    (parse, $input:expr) => {
        Outcome::of(parse_file($input, &mut Vec::new()))
    };
    (tokens, $input:expr) => {
        Outcome::of(file_parser().tokens_with_trivia($input).map(|it| Ok(text(it?.text()))).collect())
    };
    (parse_tokens, $input:expr) => {
        Outcome::of(file_parser().with_state(&mut Vec::new()).parse_tokens($input, call!(@own $input)))
    };
    (recover_tokens, $input:expr) => {
        Outcome::recovering(|sink| {
            file_parser().with_state(&mut Vec::new()).recover_tokens($input, call!(@own $input), sink)
        })
    };
    (@own $input:expr) => {
        file_parser().tokens($input).map(|token| match token {
            Ok(token) => (Some(token.kind()), token.span()),
            Err(error) => (None, error.span()),
        })
    };
    (recover, $input:expr) => {
        Outcome::recovering(|sink| file_parser().with_state(&mut Vec::new()).recover($input, sink))
    };
    (tree, $input:expr) => {
        Outcome::of(file_parser().with_owned_state(Vec::<String>::new()).tree($input).map(|tree| printed(&tree)))
    };
    (events, $input:expr) => {{
        let mut printer = Printer::default();
        Outcome::of(file_parser().with_owned_state(Vec::<String>::new()).events($input, &mut printer).map(|()| printer.0))
    }};
    (recover_tree, $input:expr) => {
        Outcome::recovering(|sink| file_parser().with_owned_state(Vec::<String>::new()).recover_tree($input, sink).as_ref().map(printed))
    };
    (recover_events, $input:expr) => {{
        let mut printer = Printer::default();
        Outcome::recovering(|sink| {
            file_parser().with_owned_state(Vec::<String>::new()).recover_events($input, &mut printer, sink).then_some(printer.0)
        })
    }};
    (stream, $input:expr) => {{
        let (mut state, mut buffer) = (Vec::new(), [MaybeUninit::uninit(); 8192]);
        call!(@bytewise file_parser().with_state(&mut state).stream(&mut buffer), $input, |value| value)
    }};
    (event_stream, $input:expr) => {{
        let mut buffer = [MaybeUninit::uninit(); 16384];
        call!(@bytewise file_parser().with_owned_state(Vec::<String>::new()).event_stream(&mut buffer, Printer::default()), $input, |it| it.0)
    }};
    (recover_stream, $input:expr) => {{
        let mut buffer = [MaybeUninit::uninit(); 8192];
        Outcome::recovering(|sink| {
            let parser = file_parser().with_owned_state(Vec::<String>::new());
            call!(@bytewise parser.recover_stream(&mut buffer, |it, _| sink(it)), $input, |value| value).result
        })
    }};
    (recover_event_stream, $input:expr) => {{
        let mut buffer = [MaybeUninit::uninit(); 16384];
        Outcome::recovering(|sink| {
            let parser = file_parser().with_owned_state(Vec::<String>::new());
            let stream = parser.recover_event_stream(&mut buffer, Printer::default(), |it, _| sink(it));
            call!(@bytewise stream, $input, |it| it.0).result
        })
    }};
    (@bytewise $stream:expr, $input:expr, $result:expr) => {{
        let (mut stream, input): (_, &[u8]) = ($stream, $input);
        let pushed = input.chunks(1).try_for_each(|byte| stream.push(byte));
        let result = pushed.and_then(|()| stream.finish());
        Outcome::of(result.map($result).map_err(|error| error.into_error()))
    }};
    (completeness, $input:expr) => {
        Outcome::plain(format!("{:?}", file_parser().with_owned_state(Vec::<String>::new()).completeness($input)))
    };
    (completions, $input:expr) => {{
        let next = file_parser().with_owned_state(Vec::<String>::new()).completions($input);
        Outcome::of(next.map(|next| next.expected().map(|it| format!(" {} ", it.name())).collect()))
    }};
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
