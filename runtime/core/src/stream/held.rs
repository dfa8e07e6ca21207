//! What a stream saves of the symbols that actions have yet to see.

use super::window::Window;
use crate::stack::{Stack, TooDeep};
use crate::text::{LineCounter, Position, Span};

/// What is saved of one symbol.
#[derive(Clone, Copy)]
pub struct Record {
    span: Span,
    is_token: bool,
    /// Where a token's text is in the buffer.
    text: usize,
    /// The positions of the span's start and end.
    positions: [Position; 2],
}

impl Record {
    const NONE: Self = Self {
        span: Span { start: 0, end: 0 },
        is_token: false,
        text: 0,
        positions: [Position::START; 2],
    };

    fn position(&self, offset: usize) -> Option<Position> {
        [self.span.start, self.span.end]
            .iter()
            .position(|&end| end == offset)
            .map(|end| self.positions[end])
    }
}

/// A record for each place on the stack of spans, and one for the last token.
///
/// Reductions leave the records alone. They are brought up to date only when the buffer slides.
pub struct Held<'m> {
    records: Stack<'m, Record>,
    /// How many records are as the last slide left them. These are in the order of the input.
    saved: usize,
    last: Record,
}

impl<'m> Held<'m> {
    pub fn new(records: Stack<'m, Record>) -> Self {
        Self { records, saved: 0, last: Record::NONE }
    }

    /// Notes that the span above `depth` others is a token's.
    #[inline]
    pub fn shift(&mut self, depth: usize, span: Span) -> Result<(), TooDeep> {
        self.resize(depth)?;
        self.records.push(Record { span, is_token: true, ..Record::NONE })
    }

    #[inline]
    fn resize(&mut self, depth: usize) -> Result<(), TooDeep> {
        while self.records.len() < depth {
            self.records.push(Record::NONE)?;
        }
        self.records.truncate(depth);
        self.saved = self.saved.min(depth);
        Ok(())
    }

    /// The text of the token at `span`, which is on the stack or was shifted last.
    #[inline]
    pub fn text<'w>(&self, window: &'w Window<'_>, span: Span) -> &'w [u8] {
        if span.start >= window.base().offset {
            window.get(window.locate(span))
        } else if span.start == span.end {
            &[]
        } else {
            let saved = &self.records.as_slice()[..self.saved];
            let found = saved.get(saved.partition_point(|record| record.span.end < span.end));
            let text = found
                .filter(|record| record.is_token && record.span == span)
                .unwrap_or(&self.last)
                .text;
            window.get(text..text + span.end - span.start)
        }
    }

    /// The position of an end of a symbol that was there at the last slide.
    pub fn position(&self, offset: usize) -> Option<Position> {
        let mut records = self.records.as_slice()[..self.saved].iter().chain([&self.last]);
        records.find_map(|record| record.position(offset))
    }

    /// Notes the positions of `spans` and `last`, and moves `counter` on to the last of them.
    pub fn locate(
        &mut self,
        spans: &[Span],
        last: Span,
        window: &Window<'_>,
        counter: &mut LineCounter,
    ) {
        // Each stack has the same depth, so this fails only if the heap does.
        self.resize(spans.len()).expect("no memory is left for a stream's stack");
        let (old_last, mut before) = (self.last, self.last);
        self.last = Record { span: last, is_token: true, ..old_last };
        let olds =
            self.records.as_mut_slice().iter_mut().zip(spans).map(|(record, &span)| (record, span));
        for (depth, (record, span)) in olds.chain([(&mut self.last, last)]).enumerate() {
            let old = if depth < self.saved { *record } else { old_last };
            let mut locate = |offset| {
                let known =
                    [&before, &old, &old_last].into_iter().find_map(|known| known.position(offset));
                known.unwrap_or_else(|| window.advance(counter, offset))
            };
            // The span of a rule that took no token ends before it starts.
            let lower = locate(span.start.min(span.end));
            let positions =
                [locate(span.start), if span.end < span.start { lower } else { locate(span.end) }];
            *record = Record {
                span,
                is_token: record.is_token && record.span == span,
                text: record.text,
                positions,
            };
            before = *record;
        }
        self.saved = spans.len();
    }

    /// Moves the texts of the tokens that have been located to the front of the buffer, over input
    /// that is about to be dropped. Gives their end.
    pub fn move_texts(&mut self, window: &mut Window<'_>) -> usize {
        let (mut end, mut before) = (0, Record::NONE);
        let tokens = self.records.as_mut_slice().iter_mut().chain([&mut self.last]);
        for record in tokens.filter(|record| record.is_token && record.span.start < record.span.end)
        {
            let (span, length) = (record.span, record.span.end - record.span.start);
            if span != before.span {
                let is_new = span.start >= window.base().offset;
                window.copy(
                    if is_new { window.locate(span) } else { record.text..record.text + length },
                    end,
                );
                end += length;
            }
            record.text = end - length;
            before = *record;
        }
        end
    }
}
