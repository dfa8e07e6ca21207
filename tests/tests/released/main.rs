//! What docs/stability.md promises. A change that needs an edit here breaks users: only add.

mod ebnf;
mod files;
mod library;
mod recovering;
mod tokens;
