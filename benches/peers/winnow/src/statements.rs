use crate::{Input, Parsed, Sum, mark, space};
use winnow::ascii::digit1;
use winnow::combinator::{
    Infix, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

pub fn statements(input: &mut Input<'_>) -> Parsed<usize> {
    repeat(0.., statement).map(|Sum(count)| count).parse_next(input)
}

fn statement(input: &mut Input<'_>) -> Parsed<usize> {
    let start = *input;
    let ended = || terminated(expression, mark(b';'));
    let otherwise = preceded(word.verify(|word: &[u8]| word == b"else"), block);
    let inside = match opt(word).parse_next(input)? {
        Some(b"let") => preceded((word, mark(b'=')), ended()).parse_next(input),
        Some(b"return") => ended().parse_next(input),
        Some(b"while") => (expression, block).map(|(a, b)| a + b).parse_next(input),
        Some(b"if") => (expression, block, opt(otherwise))
            .map(|(a, b, c)| a + b + c.unwrap_or(0))
            .parse_next(input),
        _ => {
            *input = start;
            ended().parse_next(input)
        }
    };
    Ok(1 + inside?)
}

fn block(input: &mut Input<'_>) -> Parsed<usize> {
    delimited(mark(b'{'), statements, mark(b'}')).parse_next(input)
}

fn expression(input: &mut Input<'_>) -> Parsed<usize> {
    winnow::combinator::expression(operand).infix(terminated(operator, space)).parse_next(input)
}

fn operator<'a>(input: &mut Input<'a>) -> Parsed<Infix<Input<'a>, usize, EmptyError>> {
    let join = |_: &mut Input<'a>, a, b| Ok(1 + a + b);
    let pair =
        |second: u8, long, short| opt(second).map(move |found| found.map_or(short, |_| long));
    let ordering =
        |same| opt(one_of((same, b'='))).map(move |found| 7 + i64::from(found == Some(same)));
    let level = dispatch! {any;
        b'|' => pair(b'|', 1, 3),
        b'&' => pair(b'&', 2, 5),
        b'^' => empty.value(4),
        b'=' | b'!' => b'='.value(6),
        same @ (b'<' | b'>') => ordering(same),
        b'+' | b'-' => empty.value(9),
        b'/' | b'%' => empty.value(10),
        b'*' => pair(b'*', 11, 10),
        _ => fail,
    }
    .parse_next(input)?;
    Ok(if level == 11 { Infix::Right(2 * level, join) } else { Infix::Left(2 * level, join) })
}

fn operand(input: &mut Input<'_>) -> Parsed<usize> {
    let arguments = || delimited(mark(b'('), separated(0.., expression, mark(b',')), mark(b')'));
    dispatch! {peek(any);
        b'0'..=b'9' => (digit1, space).value(1),
        sign @ (b'-' | b'!') => preceded(mark(sign), operand).map(|count| 1 + count),
        b'(' => delimited(mark(b'('), expression, mark(b')')),
        _ => preceded(word, opt(arguments())).map(|call| call.map_or(1, |Sum(count)| 1 + count)),
    }
    .parse_next(input)
}

fn word<'a>(input: &mut Input<'a>) -> Parsed<&'a [u8]> {
    let letter = (b'a'..=b'z', b'A'..=b'Z', b'_');
    let word = (one_of(letter.clone()), take_while(0.., (letter, b'0'..=b'9'))).take();
    terminated(word, space).parse_next(input)
}
