//! From input to tokens.
//!
//! Every lexer has tables, which can find any token and explain any error. Generated code adds a
//! [`Scanner`] that finds the usual tokens directly, and hands the rest to the tables. A [`Cursor`]
//! puts the two together and follows the modes, and a [`Layout`] adds indentation on top. Neither
//! holds the input: a [`Lexer`] does.

mod alone;
mod cursor;
mod delimiter;
mod dfa;
mod external;
mod fault;
mod keywords;
mod layout;
mod lexeme;
mod lexer;
mod lexicon;
mod lookup;
mod modes;
mod relex;
mod runs;

pub use alone::Token;
pub use cursor::Cursor;
pub(crate) use delimiter::Closing;
pub use delimiter::{Counted, Delimiter};
pub use dfa::{Dfa, Match, Trails};
pub use fault::LexicalError;
pub use keywords::{Keyword, Keywords};
pub use layout::{Layout, LayoutTokens};
pub use lexeme::{Lexeme, Span, Text, Tokens};
pub use lexer::{Function, Lexer, Scanner};
pub use lexicon::{Ending, Kind, Lexicon, Part};
pub use modes::Move;
pub use relex::Relex;
pub use runs::{block, run_of, run_until};
