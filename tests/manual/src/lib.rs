//! The manual's programs and grammars, compiled and run as tests.

#[cfg(test)]
include!(concat!(env!("OUT_DIR"), "/snippets.rs"));
