//! Patterns to a minimal DFA.
