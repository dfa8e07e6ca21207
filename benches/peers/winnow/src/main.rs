//! winnow, on bytes, dispatching on the next one, with errors that carry nothing.

mod json;
mod statements;

use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::take_while;
use worker::Task;

type Input<'a> = &'a [u8];
type Parsed<T> = winnow::Result<T, EmptyError>;

#[inline]
fn space(input: &mut Input<'_>) -> Parsed<()> {
    take_while(0.., (b' ', b'\t', b'\r', b'\n')).void().parse_next(input)
}

/// `byte`, and the space after it.
#[inline]
fn mark<'a>(byte: u8) -> impl Parser<Input<'a>, (), EmptyError> {
    (byte, space).void()
}

fn whole<'a, T>(text: &'a str, parser: impl Parser<Input<'a>, T, EmptyError>) -> T {
    (space, parser).parse(text.as_bytes()).unwrap().1
}

fn main() {
    worker::serve([
        Task::counting("json", |text| whole(text, json::count)),
        json_value::task("json-value", |text| {
            whole(text, |input: &mut _| json::build(text, input))
        }),
        Task::counting("statements", |text| whole(text, statements::statements)),
    ]);
}

/// Lets `repeat` and `separated` add up counts.
struct Sum(usize);

impl winnow::stream::Accumulate<usize> for Sum {
    fn initial(_: Option<usize>) -> Self {
        Self(0)
    }

    fn accumulate(&mut self, count: usize) {
        self.0 += count;
    }
}
