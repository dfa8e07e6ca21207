//! Making room in a stream's buffer.

use super::{Failed, Feeder};
use crate::drive::Grammar;
use crate::error::ErrorKind;
use crate::recover::Patience;
use crate::source::Rest;
use crate::stream::consumer::Consumer;
use crate::stream::mode::{Mode, Run};
use crate::text::Position;

impl<G: Grammar, M: Mode<G>> Feeder<'_, G, M> {
    /// Room for at least one more byte.
    pub(super) fn room<To: Consumer<G>>(&mut self, to: &mut To) -> Result<&mut [u8], Failed<G, To>>
    where
        M: Run<G, To::Error>,
    {
        if self.window.room().is_empty() {
            if self.next_run > 0 {
                self.run(Rest::Coming, Patience::Wait, to)?;
            }
            self.slide(self.needed(to), to);
        }
        while self.window.room().is_empty() {
            let (base, before) = (self.window.base().offset, self.lexer.offset());
            let needed = if M::READS_AHEAD {
                self.run(Rest::Coming, Patience::MakeRoom, to)?;
                (self.lexer.offset() > before).then(|| self.needed(to))
            } else {
                let can_drop = self.lexer.can_drop_trivia() && to.needed().is_none();
                let trivia = self.suspended.filter(|it| can_drop && it.start == before);
                trivia.and_then(|it| it.needed_at_least(G::LEXICON, base)).filter(|&it| it > base)
            };
            match needed {
                Some(needed) => self.slide(needed, to),
                None => {
                    return Err(self.fail(G::error_of(ErrorKind::BufferFull, self.unread()), to));
                }
            }
        }
        if !self.window.can_count() {
            return Err(self.refuse(ErrorKind::TooLarge, 0, to));
        }
        Ok(self.window.room())
    }

    /// Where the input starts that is still needed.
    fn needed(&self, to: &impl Consumer<G>) -> usize {
        let needed = self.lexer.needed().min(to.needed().unwrap_or(usize::MAX));
        needed.max(self.window.base().offset)
    }

    /// Drops the input before `needed`.
    fn slide(&mut self, needed: usize, to: &mut impl Consumer<G>) {
        // All positions come first, as they are counted in input that the texts then overwrite.
        self.locate_starts();
        if let Some(gap) = self.mode.gap().filter(|&gap| gap >= self.window.base().offset) {
            self.gap = (gap, self.window.advance(&mut self.window.base(), gap));
        }
        let (base, mut counter) = (self.window.base(), self.window.base());
        to.locate(&self.window, &mut counter);
        if counter.offset > needed {
            counter = base;
        }
        if (counter.offset..needed).contains(&self.lexer.offset()) {
            self.dropped = self.window.advance(&mut counter, self.lexer.offset());
        }
        self.window.advance(&mut counter, needed);
        let front = to.move_texts(&mut self.window);
        self.window.slide(counter, front);
    }

    /// Notes the position of each symbol of the outline.
    fn locate_starts(&mut self) {
        let (known, mut counter) = (self.starts, self.window.base());
        self.starts.truncate(0);
        for symbol in self.driver.outline.top(usize::MAX) {
            self.starts.push((symbol.span.start, Position::START));
        }
        for (offset, found) in self.starts.iter_mut().rev() {
            let earlier = known.iter().find(|(at, _)| at == offset).map(|it| it.1);
            *found = earlier.unwrap_or_else(|| self.window.advance(&mut counter, *offset));
        }
    }
}
