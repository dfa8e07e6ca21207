//! The parser of a grammar with `input tokens`.

use super::{Parser, with_memory};
use crate::drive::StateArgument;
use crate::stream::{Completeness, Completions};
use crate::tokens::private::{self as run, ErrorOf, ReportOf, TokenEntry, TokenGrammar};
use crate::tokens::{IntoToken, Tokens};
use core::convert::Infallible;

impl<G: TokenGrammar, R: TokenEntry<Grammar = G>, State> Parser<'_, R, State, Tokens> {
    /// Parses all of `tokens`, and gives the rule's value. No token is read past the first wrong one.
    ///
    /// # Errors
    /// A [`TokenError`](crate::tokens::TokenError), at the first mistake in the tokens, error of the
    /// lexer or action that fails, or when the stack is full.
    ///
    /// # Examples
    /// ```
    #[doc = example!("total")]
    /// assert_eq!(total_parser().parse(lex("1+(2+3)")), Ok(6));
    /// assert_eq!(total_parser().parse([(0, Tok::Number(7), 1)]), Ok(7));
    /// # }
    /// ```
    pub fn parse(
        &mut self,
        tokens: impl IntoIterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
    ) -> Result<R::Output, ErrorOf<G, G::Error>>
    where
        State: StateArgument<G::State>,
    {
        let (tokens, state) = (tokens.into_iter(), self.state.lend_state());
        with_memory::<G, _>(&mut self.memory, |memory| run::parse::<G, R>(tokens, state, memory))
    }

    /// Parses all of `tokens`, goes on after each mistake, and hands a
    /// [`TokenReport`](crate::tokens::TokenReport) of it to `sink`. Each token is taken from `tokens`
    /// once, up to 512 ahead of the actions.
    ///
    /// It gives the rule's value for the repaired tokens. An inserted token has the default of its
    /// type. There is no value if an action wanted one that has no default, an action failed, the stack
    /// was full or no chosen strategy helped, and then `sink` has had at least one report.
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut messages = Vec::new();
    /// let value = total_parser().recover(lex("(1+2"), |it| messages.push(it.to_string()));
    /// assert_eq!(value, Some(3));
    /// assert_eq!(messages, ["unclosed `(`: missing `)` at 0"]);
    /// # }
    /// ```
    pub fn recover(
        &mut self,
        tokens: impl IntoIterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
        mut sink: impl FnMut(ReportOf<G>),
    ) -> Option<R::Output>
    where
        State: StateArgument<G::State>,
    {
        let (input, state) = ((tokens.into_iter(), self.recovery), self.state.lend_state());
        with_memory::<G, _>(&mut self.memory, |memory| {
            run::recover::<G, R>(input, state, memory, &mut sink)
        })
    }

    /// Whether `tokens` parse, or more could make them. It runs no action.
    ///
    /// ```
    #[doc = example!("total")]
    /// use tablature::stream::Completeness;
    /// assert_eq!(total_parser().completeness(lex("(1+")), Completeness::Incomplete);
    /// assert_eq!(total_parser().completeness(lex("1)")), Completeness::Wrong);
    /// # }
    /// ```
    pub fn completeness(
        &mut self,
        tokens: impl IntoIterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
    ) -> Completeness {
        with_memory::<G, _>(&mut self.memory, |memory| {
            run::completeness::<G>(R::START, tokens.into_iter(), memory)
        })
    }

    /// The kinds of token that may come after `tokens`. It runs no action.
    ///
    /// # Errors
    /// At the first mistake in the tokens or error of the lexer, or when the stack is full.
    ///
    /// # Examples
    /// ```
    #[doc = example!("total")]
    /// let next = total_parser().completions(lex("1+")).unwrap();
    /// assert!(next.expected().map(|kind| kind.name()).eq(["NUMBER", "("]));
    /// # }
    /// ```
    pub fn completions(
        &mut self,
        tokens: impl IntoIterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
    ) -> Result<Completions<G::Set>, ErrorOf<G, Infallible>> {
        with_memory::<G, _>(&mut self.memory, |memory| {
            run::completions::<G>(R::START, tokens.into_iter(), memory)
        })
    }
}
